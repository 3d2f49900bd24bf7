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

Explanation explain_refusal(const Problem& problem, const Options& options) {
  return explain(problem, options);
}

List<List<Reason>> explain_edges(const Problem& problem, const Machine& machine,
                                 const Options& options) {
  Session session(problem, options);
  return why_each_edge(session, problem, machine);
}

List<Warning> look_for_warnings(const Problem& problem, const Machine& machine, Budget& budget) {
  return find_warnings(problem, machine, budget);
}

Verdict start_refinement(const Arguments& arguments, Refinement& refinement) {
  return follows_paper(arguments) ? refinement.start(Paper{}) : refinement.start();
}

Verdict teach_refinement(const Arguments& arguments, Refinement& refinement,
                         const Problem& extended) {
  return follows_paper(arguments) ? refinement.teach(extended, Paper{})
                                  : refinement.teach(extended);
}

Problem correct_step(Refinement& refinement, const List<Letter>& run, const BitSet& corrected,
                     Index settled) {
  return refinement.with_correction(run, corrected, settled);
}

Reason explain_step(Refinement& refinement, const List<Letter>& inputs) {
  return refinement.why(inputs);
}

Question find_question(Refinement& refinement, const List<List<Letter>>& skipped) {
  return refinement.next_question(skipped);
}

}  // namespace hintsynth::cli
