// The loop of the method: look at the machine, add a hint, learn again.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/decisions.hpp"
#include "hintsynth/explain/difference.hpp"
#include "hintsynth/explain/disputes.hpp"
#include "hintsynth/learn/rivals.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/session.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

namespace detail {

/// Whether `hint` is a finite example with the first steps of `longer`, or only with their inputs.
constexpr bool starts(const Hint& hint, const Hint& longer, bool inputs_only) {
  if (hint.kind != HintKind::example || hint.loop_start != none) {
    return false;
  }
  HintCursor own(hint);
  for (HintCursor other(longer); own.step() != nullptr;) {
    if (other.step() == nullptr || !(own.step()->input == other.step()->input) ||
        (!inputs_only && !(own.step()->output == other.step()->output))) {
      return false;
    }
    const Index steps = own.remaining() < other.remaining() ? own.remaining() : other.remaining();
    own.advance(steps);
    other.advance(steps);
  }
  return true;
}

}  // namespace detail

/// `problem` without the examples that its last hint, an example, repeats or continues. The first
/// `settled` hints stay.
constexpr Problem without_repetitions(Problem problem, Index settled) {
  const Hint last = problem.hints.pop_back();
  problem.hints.erase_if([&](const Hint& hint) {
    return &hint >= problem.hints.begin() + settled && detail::starts(hint, last, false);
  });
  problem.hints.push_back(last);
  return problem;
}

/// A problem, its controller, and the hints added since. With `start` and `teach`, the controller
/// is the one that `synthesize` gives for the problem. With `adopt`, the caller finds it, in any
/// way and any form.
///
/// Call `start` or `adopt` first; the rest needs it to have found a controller. The limits in the
/// options hold for each synthesis, and for the game that questions share: a call that reaches them
/// gives up, and the next call starts a new game.
class Refinement {
  // Learning starts from a new game, not the session's. The learner's result depends on what a game
  // has solved before, and the user must get the same controller again from the saved file.
  template <Strategy S>
  constexpr Solution learn(const Problem& problem, const S& strategy) {
    Synthesis result = synthesize(problem, options_, strategy);
    return {result.verdict, Controller(std::move(result.machine)), result.stop};
  }

 public:
  constexpr explicit Refinement(Problem problem, const Options& options = {})
      : problem_(std::move(problem)), options_(options) {
    options_.goal = Goal::controller;
  }

  template <Strategy S = Natural>
  constexpr Verdict start(const S& strategy = {}) {
    controller_ = {};
    return adopt(problem_, learn(problem_, strategy));
  }

  /// Goes on with `changed`, which is `problem()` with other hints. Unless the verdict is
  /// `realizable`, nothing changes.
  template <Strategy S = Natural>
  constexpr Verdict teach(Problem changed, const S& strategy = {}) {
    Solution solution = learn(changed, strategy);
    return adopt(std::move(changed), std::move(solution));
  }

  /// Likewise, with a `solution` of `changed`. The first controller starts the loop.
  constexpr Verdict adopt(Problem changed, Solution solution) {
    if (session_ && session_->budget().stopped()) {
      session_.reset();
    }
    learning_stop_ = solution.verdict == Verdict::unknown ? solution.stop : Stop::no;
    if (solution.verdict == Verdict::realizable) {
      if (!controller_.parts.empty()) {
        history_.push_back({std::move(problem_.hints), std::move(controller_)});
      }
      problem_ = std::move(changed);
      controller_ = std::move(solution.controller);
    }
    return solution.verdict;
  }

  /// Takes back the last round. Requires `rounds() > 0`.
  constexpr void undo() {
    Version last = history_.pop_back();
    problem_.hints = std::move(last.hints);
    controller_ = std::move(last.controller);
  }

  /// `problem()` with the example that shows exactly `run`, as its last hint. Here and below, a
  /// run is a List of Letter or of Stretch.
  template <class Run = List<Letter>>
  [[nodiscard]] constexpr Problem with_example(const Run& run) const {
    Problem changed = problem_;
    Hint example = detail::example_of(changed, run);
    changed.hints.push_back(std::move(example));
    return changed;
  }

  /// Likewise, but the last step insists only on the outputs whose first bit is in `corrected`.
  /// Each of the others is kept if a controller can keep it, and is otherwise left open. An example
  /// on the same inputs is replaced, unless it is among the first `settled` hints.
  template <class Run = List<Letter>>
  constexpr Problem with_correction(const Run& run, const BitSet& corrected, Index settled) {
    Problem changed = with_example(run);
    const Letter& last = letter_of(run.back());
    const Hint example = changed.hints.pop_back();
    changed.hints.erase_if([&](const Hint& hint) {
      return &hint >= changed.hints.begin() + settled && detail::starts(hint, example, true) &&
             step_count(hint) == step_count(example);
    });
    changed.hints.push_back(example);
    const auto insist_on = [&](const BitSet& bits) {
      List<Formula> values;
      for (const Index bit : bits.members()) {
        const Signal& signal = changed.signals.owner(bit);
        values.push_back(changed.formulas.has_value(signal, signal.read(last)));
      }
      changed.hints.back().steps.back().output = changed.formulas.all(std::move(values));
    };
    if (decide(changed) == Verdict::unrealizable) {
      BitSet kept = corrected;
      for (const Signal& signal : changed.signals) {
        if (signal.role == Role::output && !kept.test(signal.first_bit)) {
          kept.set(signal.first_bit);
          insist_on(kept);
          kept.set(signal.first_bit, decide(changed) == Verdict::realizable);
        }
      }
      insist_on(kept);
    }
    return changed;
  }

  /// These two need the controller to be one table.
  constexpr Reason why(const List<Letter>& inputs) {
    return hintsynth::why(session(), problem_, machine(), inputs);
  }
  constexpr Question next_question(const List<List<Letter>>& skipped = {}) {
    return hintsynth::next_question(session(), problem_, machine(), skipped);
  }

  /// The reason for the last step of `run`, a run of the controller, with the causes of its
  /// outputs.
  constexpr Reason reason_for(const List<Stretch>& run) {
    const List<Letter> steps = steps_of(run);
    if (steps.empty() || !detail::suits_session(problem_, controller_)) {
      return {.kind = Reason::Kind::by_output, .causes = causes_of(problem_, run, options_)};
    }
    Reason reason = why(steps);
    detail::CauseSearch search(problem_, options_);
    detail::name_forcing_guarantees(search, problem_.signals, reason);
    return reason;
  }

  /// The best few other controllers that fit the hints. None unless the controller is a small
  /// table.
  [[nodiscard]] constexpr List<Machine> rivals() const {
    constexpr Index most = 6;
    if (!detail::suits_session(problem_, controller_)) {
      return {};
    }
    Budget budget(options_.limits, options_.supervisor);
    const Allowance allowance(budget, detail::allowance::rivals);
    return rival_machines(problem_, budget, most);
  }

  /// What to ask the author next, other than the runs in `skipped`: the shortest run on which one
  /// of `rivals` disagrees with the controller, or else the open choice that is made most often.
  constexpr OpenChoice next_decision(const List<List<Stretch>>& skipped,
                                     const List<Machine>& rivals = {}) {
    Budget budget(options_.limits, options_.supervisor);
    detail::Committee committee(problem_, controller_, skipped, budget);
    const bool is_table = detail::suits_session(problem_, controller_);
    OpenChoice found = committee.against(rivals);
    if (found.run.empty() && !is_table) {
      found = committee.among_charts();
    }
    if (!found.run.empty()) {
      return found;
    }
    List<OpenChoice> open =
        detail::open_choices(is_table ? &session() : nullptr, problem_, controller_, options_,
                             {.skipped = skipped, .doubts_generalised = true});
    if (open.empty() && is_table) {  // Longer runs to the same edges may still be open.
      open = detail::open_choices(nullptr, problem_, controller_, options_, {.skipped = skipped});
    }
    open.resize(1);
    return open.pop_back();
  }

  [[nodiscard]] constexpr const Problem& problem() const { return problem_; }
  /// Model-checked.
  [[nodiscard]] constexpr const Controller& controller() const { return controller_; }
  /// The controller if it is one table, as after `start` and `teach`. Otherwise it has no state.
  [[nodiscard]] constexpr const Machine& machine() const {
    return controller_.is_machine() ? controller_.parts[0].machine : no_machine_;
  }
  /// How many rounds can be undone.
  [[nodiscard]] constexpr Index rounds() const { return history_.size(); }
  /// Why the last call gave up, if it did.
  [[nodiscard]] constexpr Stop stop() const {
    return session_ && learning_stop_ == Stop::no ? session_->budget().reason() : learning_stop_;
  }

 private:
  struct Version {
    List<Hint> hints{};
    Controller controller{};
  };

  constexpr Session& session() {
    learning_stop_ = Stop::no;
    if (!session_ || stop() != Stop::no) {
      session_.emplace(problem_, options_);
    }
    return *session_;
  }

  constexpr Verdict decide(const Problem& changed) {
    if (detail::suits_session(changed, controller_)) {
      return session().decide(changed);
    }
    return detail::Prober(options_).decide(changed);
  }

  static constexpr const Letter& letter_of(const Letter& letter) { return letter; }
  static constexpr const Letter& letter_of(const Stretch& stretch) { return stretch.letter; }

  Problem problem_;
  Options options_;
  detail::Box<Session> session_;
  Stop learning_stop_ = Stop::no;
  Controller controller_;
  Machine no_machine_;
  List<Version> history_;
};

}  // namespace hintsynth
