#include "solve.hpp"

#include <array>
#include <new>
#include <system_error>

#include "hintsynth/explain/like.hpp"
#include "hintsynth/threads.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

class GuardedThreads final : public Executor {
 public:
  void run_both(Task& first, Task& second) override {
    try {
      threads_.run_both(first, second);
    } catch (const std::system_error&) {
      give_up_now("no thread could be started; leave out --threads");
    }
  }

 private:
  Threads threads_;
};

// The search for the fewest states may never end by itself, so it must leave time to write the
// best.
class TimeToWrite final : public Supervisor {
 public:
  explicit TimeToWrite(Watch& watch) : watch_(watch) {}

  bool proceed(const Progress& progress) override {
    return watch_.proceed(progress) && !watch_.has_used(0.8);
  }

 private:
  Watch& watch_;
};

template <Strategy S>
Solution solve_with(const Arguments& arguments, Watch& watch, const Problem& problem,
                    const Options& options) {
  if (!arguments.has("--like")) {
    return synthesize_controller(problem, options, S{});
  }
  const Controller old = load_controller(arguments, arguments.value("--like"), watch);
  if (Text mismatch = other_tick(old.tick, problem.tick); !mismatch.empty()) {
    fail_at({arguments.value("--like")}, std::move(mismatch));
  }
  return synthesize_like(problem, old, options, S{});
}

}  // namespace

Solver chosen_solver(const Arguments& arguments) {
  constexpr std::array solvers{Solver::automatic, Solver::forward, Solver::backward,
                               Solver::symbolic};
  return solvers.at(arguments.choice("--solver", {"auto", "forward", "backward", "symbolic"}));
}

Solution solve(const Arguments& arguments, Watch& watch, const Problem& problem, Options options) {
  GuardedThreads threads;
  options.limits = watch.limits();
  options.supervisor = &watch;
  options.solver = chosen_solver(arguments);
  options.executor = arguments.count("--threads", 1, 1024) > 1 ? &threads : nullptr;
  const Index strategy = arguments.choice("--strategy", {"natural", "paper", "smallest"});
  if (strategy == 1) {
    return solve_with<Paper>(arguments, watch, problem, options);
  }
  if (strategy == 0 || options.goal != Goal::controller) {
    return solve_with<Natural>(arguments, watch, problem, options);
  }
  if (arguments.has("--like")) {
    fail("--like and --strategy smallest ask for different controllers; leave out one");
  }
  TimeToWrite time_to_write(watch);
  options.supervisor = &time_to_write;
  if (!arguments.has("--timeout") && !arguments.has("--work")) {
    options.limits.work = detail::allowance::smallest;
  }
  return synthesize_controller(problem, options, Smallest{});
}

Confirmation confirm(const Arguments& arguments, Watch& watch, const Problem& problem,
                     Solution& result) {
  const bool is_required = arguments.has("--verify");
  Budget budget = watch.budget();
  const std::uint64_t work =
      is_required ? unlimited : detail::allowance::proof(result.statistics.work);
  const Proof proof = prove_within(work, problem, result.controller, budget);
  if (proof.holds == Answer::yes) {
    return {Answer::yes, budget.work()};
  }
  const bool is_named = proof.open.index != none;
  Text subject = "the problem";
  if (is_named) {
    subject = cited(problem, proof.open);
  }
  if (proof.holds == Answer::no) {
    result = {.error = Text("the independent checker found a run on which the controller breaks ") +
                       subject};
  } else if (is_required || budget.reason() == Stop::cancelled) {
    result = {.stop = budget.has_ended() ? budget.reason() : Stop::work,
              .costly_phase = Phase::verifying,
              .costly = List<Statement>(is_named ? 1 : 0, proof.open)};
  } else {
    result.notes.push_back(Text("the independent proof stopped at ") + subject +
                           ", so this controller has passed only the engine's own model check; "
                           "--verify insists on the proof");
  }
  return {Answer::no, budget.work()};
}

}  // namespace hintsynth::cli
