#include "solve.hpp"

#include <new>
#include <system_error>

#include "hintsynth/machine/assumption_monitor.hpp"
#include "hintsynth/threads.hpp"

namespace hintsynth::cli {
namespace {

// An exception cannot leave a thread, and the other search would not notice that this one ended.
class GuardedTask final : public Task {
 public:
  explicit GuardedTask(Task& task) : task_(task) {}

  void run() override {
    try {
      task_.run();
    } catch (const std::bad_alloc&) {
      give_up_now(out_of_memory);
    }
  }

 private:
  Task& task_;
};

class GuardedThreads final : public Executor {
 public:
  void run_both(Task& first, Task& second) override {
    GuardedTask guarded_first(first);
    GuardedTask guarded_second(second);
    try {
      Threads().run_both(guarded_first, guarded_second);
    } catch (const std::system_error&) {
      give_up_now("no thread could be started; leave out --threads");
    }
  }
};

bool follows_paper(const Arguments& arguments) {
  return arguments.choice("--strategy", {"natural", "paper"}) == 1;
}

}  // namespace

Solution solve(const Arguments& arguments, Watch& watch, const Problem& problem, Options options) {
  GuardedThreads threads;
  options.limits = watch.limits();
  options.supervisor = &watch;
  options.executor = arguments.count("--threads", 1, 1024) > 1 ? &threads : nullptr;
  if (follows_paper(arguments)) {
    return synthesize_controller(problem, options, Paper{});
  }
  return synthesize_controller(problem, options, Natural{});
}

List<Machine> watch_assumptions(const Problem& problem, Budget& budget) {
  return assumption_monitors(problem, budget);
}

}  // namespace hintsynth::cli
