// Simple assumptions under which an unrealizable problem has a controller.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/examine/reach.hpp"
#include "hintsynth/explain/story.hpp"

namespace hintsynth {

/// Each was checked alone: with it the whole problem is realizable, the environment can still keep
/// all the assumptions whatever the controller does, and the controller still reaches every cover
/// and uses its outputs.
struct Suggestions {
  Formulas formulas{};
  List<Formula> assumptions{};
};

namespace detail {

class AssumptionSearch {
 public:
  constexpr AssumptionSearch(const Problem& problem, const Story& story, Prober& prober)
      : problem_(problem), story_(story), prober_(prober), bdds_(story.strategy.bdds) {
    if (!story.strategy.states.empty()) {
      runs_ = runs_of(bdds_, story.strategy);
    }
    // Inputs of the conflict come first, but another conflict may lie behind this one.
    const BitSet mentioned = mentioned_signals(problem);
    for (const bool in_conflict : {true, false}) {
      for (const Signal& signal : problem.signals) {
        if (signal.role == Role::input && mentioned.test(signal.first_bit) &&
            story.relevant.test(signal.first_bit) == in_conflict) {
          add_events(signal);
        }
      }
    }
  }

  /// Tries the shapes that ask least of the environment first, and stops at one that works.
  constexpr Suggestions operator()() {
    for (const Shape shape :
         {Shape::pauses, Shape::never_both, Shape::both_pause, Shape::never_twice, Shape::never}) {
      const bool pairs = shape == Shape::never_both || shape == Shape::both_pause;
      for (Index at = 0; at < events_.size() && !is_done(); ++at) {
        for (Index other = pairs ? 0 : at; other <= at; ++other) {
          if (!pairs || events_[other].first_bit != events_[at].first_bit) {
            consider(assumption(shape, events_[other], events_[at]));
          }
        }
      }
      if (!found_.empty()) {
        break;
      }
    }
    return {std::move(problem_.formulas), std::move(found_)};
  }

 private:
  // An input has some value, or does not.
  struct Event {
    Index first_bit = 0;
    Formula present{};
    Formula absent{};
  };
  enum class Shape : std::uint8_t { pauses, never_both, both_pause, never_twice, never };
  static constexpr Index most_suggestions = 3;

  constexpr void add_events(const Signal& signal) {
    Formulas& formulas = problem_.formulas;
    // A wide number has no event for each value, but one for each side of each comparison.
    const List<Formula> roots = mapped(problem_.guarantees, &Requirement::formula);
    for (const Formula part : formulas.subformulas_of_all(roots)) {
      if (signal.is_wide() && formulas.op(part) == Op::comparison && formulas.is_boolean(part) &&
          formulas.bits(part).contains(signal.first_bit) && !mentions_an_output(problem_, part)) {
        const Formula opposite = formulas.comparison(
            negated(formulas.relation(part)), formulas.operand(part), formulas.operand(part, 1));
        events_.append({{signal.first_bit, part, opposite}, {signal.first_bit, opposite, part}});
      }
    }
    for (Index value = signal.is_wide() ? 0 : signal.value_count(); value-- > 0;) {
      const Formula present = formulas.has_value(signal, value);
      const Formula absent = signal.values.empty() ? formulas.has_value(signal, 1 - value)
                                                   : formulas.negation(present);
      events_.push_back({signal.first_bit, present, absent});
    }
  }

  constexpr Formula assumption(Shape shape, const Event& one, const Event& other) {
    Formulas& formulas = problem_.formulas;
    Formula body = one.absent;
    switch (shape) {
      case Shape::pauses: body = formulas.unary(Op::eventually, one.absent); break;
      case Shape::never_both:
        body = formulas.negation(formulas.all({one.present, other.present}));
        break;
      case Shape::both_pause:
        body = formulas.unary(Op::eventually, formulas.all({one.absent, other.absent}));
        break;
      case Shape::never_twice:
        body = formulas.binary(Op::implication, one.present, formulas.unary(Op::next, one.absent));
        break;
      case Shape::never: break;
    }
    return formulas.unary(Op::always, body);
  }

  [[nodiscard]] constexpr bool is_done() const {
    return found_.size() == most_suggestions || prober_.exhausted();
  }

  constexpr void consider(Formula candidate) {
    if (is_done() || known_strategy_keeps(candidate) || known_run_keeps(candidate)) {
      return;
    }
    problem_.assumptions.push_back({candidate});
    if (prober_.decide(problem_) == Verdict::realizable && can_be_kept() && leaves_work_to_do()) {
      found_.push_back(candidate);
    }
    problem_.assumptions.pop_back();
  }

  // If the story's strategy keeps the candidate, it still wins under it, so no game need be solved.
  constexpr bool known_strategy_keeps(Formula candidate) {
    if (runs_.states.empty()) {
      return false;
    }
    Budget budget = prober_.meter();
    const Graph violations = Translator(problem_.formulas, candidate, true, bdds_, budget)();
    const bool is_kept = Product(bdds_, runs_, violations, budget).accepted_word().loop.empty();
    prober_.charge(budget.work() + problem_.formulas.size(), budget.reason());
    return is_kept && !budget.stopped();
  }

  // An assumption that the one known run keeps is unlikely to help. No shape can tell two equal
  // steps from more, so waits are cut short. A run that ends goes on in any way: it is only kept
  // from happening by an assumption that it has broken by then.
  constexpr bool known_run_keeps(Formula candidate) {
    if (!runs_.states.empty() || !story_.has_run()) {
      return false;
    }
    const auto shortened = [](const List<Stretch>& run) {
      List<Letter> letters;
      for (const auto& [letter, times] : run) {
        letters.resize(letters.size() + (times > 1 ? 2 : 1), letter);
      }
      return letters;
    };
    const List<Letter> prefix = shortened(story_.run.prefix);
    if (!story_.run.loop.empty()) {
      return holds_on(problem_.formulas, candidate, prefix, shortened(story_.run.loop));
    }
    return !SafetyTest(problem_.formulas)(candidate) ||
           holds_on(problem_.formulas, candidate, prefix, {prefix.back()});
  }

  // The cheapest way to meet a specification is an environment in which nothing happens.
  constexpr bool leaves_work_to_do() {
    const List<Answer> reached = activity_of(problem_);
    for (Index at = 0; at < reached.size(); ++at) {
      if (reached[at] != Answer::yes && (at >= problem_.signals.size() || is_expected_in_use(at))) {
        return false;
      }
    }
    return true;
  }

  // An output that the conflict is not about need only be in use if it is without the conflict.
  constexpr bool is_expected_in_use(Index signal) {
    if (story_.relevant.test(problem_.signals[signal].first_bit)) {
      return true;
    }
    if (without_conflict_.empty()) {
      Problem eased = problem_;
      eased.assumptions.pop_back();
      if (story_.broken.kind == Statement::Kind::guarantee) {
        eased.guarantees[story_.broken.index] = {};
      }
      without_conflict_ = activity_of(eased);
    }
    return without_conflict_[signal] == Answer::yes;
  }

  // For each signal and then each cover, whether the problem's controller has a run on which an
  // output leaves its first value, or the cover holds. Inputs count as `yes`.
  constexpr List<Answer> activity_of(Problem problem) {
    List<Formula> targets;
    for (const Signal& signal : problem.signals) {
      const Formula off = problem.formulas.has_value(signal, signal.value_near(0));
      targets.push_back(signal.role != Role::output ? true_formula
                                                    : problem.formulas.negation(off));
    }
    for (const Requirement& cover : problem.covers) {
      targets.push_back(cover.formula);
    }
    List<Answer> reached(targets.size(), Answer::unknown);
    const Controller controller = prober_.solve(problem, Goal::controller).controller;
    if (!controller.parts.empty()) {
      Budget meter = prober_.meter();
      const List<Witness> found = find_runs(problem, controller, targets, meter);
      prober_.charge(meter);
      for (Index at = 0; at < found.size(); ++at) {
        reached[at] = found[at].exists;
      }
    }
    return reached;
  }

  // A controller for the guarantee `false` would be one that makes the assumptions fail.
  constexpr bool can_be_kept() {
    Problem hopeless = restricted(problem_, {});
    hopeless.guarantees.push_back({false_formula});
    return prober_.decide(hopeless) == Verdict::unrealizable;
  }

  Problem problem_;
  const Story& story_;
  Prober& prober_;
  Bdds bdds_;
  Graph runs_;  // Of the story's strategy.
  List<Event> events_;
  List<Formula> found_;
  List<Answer> without_conflict_;  // An `activity_of`, found on demand.
};

}  // namespace detail
}  // namespace hintsynth
