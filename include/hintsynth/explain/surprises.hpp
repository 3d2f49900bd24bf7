// What a correct controller never does, although its problem suggests that it should.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/examine/reach.hpp"
#include "hintsynth/explain/warnings.hpp"

namespace hintsynth {

namespace detail {

/// The premise p of each conjunct `G(p -> q)` of `formula`.
constexpr List<Formula> triggers_of(const Formulas& formulas, Formula formula) {
  List<Formula> triggers;
  Interner<Index> seen;  // Twice a subformula's id, plus one if it stands under G.
  seen.intern(2 * formula.id);
  for (Index next = 0; next < seen.size(); ++next) {
    const Formula part{seen[next] / 2};
    const Op op = formulas.op(part);
    const bool always = seen[next] % 2 == 1 || op == Op::always;
    if (op == Op::conjunction || op == Op::always) {
      for (const Formula operand : formulas.operands(part)) {
        seen.intern(2 * operand.id + (always ? 1 : 0));
      }
    } else if (op == Op::implication && always) {
      triggers.push_back(formulas.operand(part));
    }
  }
  return triggers;
}

/// How many steps `formula` looks ahead, if that is at most `most` and only by X. Else `none`.
constexpr Index lookahead(const Formulas& formulas, Formula formula, Index most) {
  const Op op = formulas.op(formula);
  const Index own = op == Op::next ? 1 : 0;
  if (!formulas.has_future(formula)) {
    return 0;
  }
  if (own > most || (own == 0 && op != Op::negation && op != Op::conjunction)) {
    return none;
  }
  Index furthest = 0;
  for (const Formula operand : formulas.operands(formula)) {
    const Index steps = lookahead(formulas, operand, most - own);
    if (steps == none) {
      return none;
    }
    furthest = steps > furthest ? steps : furthest;
  }
  return furthest + own;
}

/// "`formula` held `steps` steps ago", with no future operator. `steps` is at least its lookahead.
constexpr Formula in_hindsight(Formulas& formulas, Formula formula, Index steps) {
  if (!formulas.has_future(formula)) {
    for (; steps > 0; --steps) {
      formula = formulas.unary(Op::previous, formula);
    }
    return formula;
  }
  if (formulas.op(formula) == Op::next) {
    return in_hindsight(formulas, formulas.operand(formula), steps - 1);
  }
  List<Formula> operands = formulas.operands(formula);
  for (Formula& operand : operands) {
    operand = in_hindsight(formulas, operand, steps);
  }
  const Formula moved = formulas.rebuilt(formula, std::move(operands));
  return formulas.all({moved, in_hindsight(formulas, true_formula, steps)});
}

/// How many of a signal's values should each be given. Nobody expects that of a wide number.
constexpr Index asked_values(const Signal& signal) {
  return signal.role == Role::output && !signal.is_wide() ? signal.value_count() : 0;
}

/// Asks, in one search, for a run to each value of each output and to each trigger.
class VacuityCheck {
 public:
  constexpr VacuityCheck(const Problem& problem, const Controller& controller, Budget& budget)
      : problem_(problem) {
    constexpr Index most_lookahead = 4;
    Problem asked = problem;
    List<Formula> targets;
    for (const Signal& signal : problem.signals) {
      for (Index value = 0; value < asked_values(signal); ++value) {
        targets.push_back(asked.formulas.has_value(signal, value));
      }
    }
    for (Index at = 0; at < problem.guarantees.size(); ++at) {
      for (const Formula trigger : triggers_of(problem.formulas, problem.guarantees[at].formula)) {
        if (const Index steps = lookahead(problem.formulas, trigger, most_lookahead);
            steps != none) {
          targets.push_back(in_hindsight(asked.formulas, trigger, steps));
          triggers_.push_back({Warning::Kind::idle_trigger, at, trigger.id});
        }
      }
    }
    found_ = find_runs(asked, controller, targets, budget, Wanted::answer);
  }

  /// Only what was proved. Signals in `reported` are left out.
  [[nodiscard]] constexpr List<Warning> warnings(const BitSet& reported) const {
    List<Warning> all;
    Index next = 0;
    for (Index at = 0; at < problem_.signals.size(); ++at) {
      const Signal& signal = problem_.signals[at];
      List<Warning> unused;
      Index used = 0;
      for (Index value = 0; value < asked_values(signal); ++value) {
        if (found_[next++].exists == Answer::no) {
          unused.push_back({Warning::Kind::unused_value, at, value});
        } else {
          used = value;
        }
      }
      if (unused.size() + 1 == signal.value_count()) {
        unused = {{Warning::Kind::constant_output, at, used}};
      }
      if (!reported.test(at)) {
        all.append(unused);
      }
    }
    for (const Warning trigger : triggers_) {
      if (found_[next++].exists == Answer::no) {
        all.push_back(trigger);
      }
    }
    return all;
  }

 private:
  const Problem& problem_;
  List<Warning> triggers_;
  List<Witness> found_;  // For the values, then for the triggers.
};

}  // namespace detail

/// All of `find_warnings`, and also triggers that never occur and values that are never given, on
/// runs that keep the assumptions. `controller` may have no part. Each search may take `effort`
/// steps of the budget.
constexpr List<Warning> find_surprises(const Problem& problem, const Controller& controller,
                                       Budget& budget, std::uint64_t effort = unlimited) {
  List<Warning> warnings;
  {
    const Allowance allowance(budget, effort / 2);
    const Machine no_table;
    warnings = find_warnings(
        problem, controller.is_machine() ? controller.parts[0].machine : no_table, budget);
  }
  BitSet reported;
  for (const Warning warning : warnings) {
    if (warning.kind == Warning::Kind::impossible_assumption) {
      return warnings;
    }
    reported.set(warning.index);
  }
  if (controller.parts.empty()) {
    return warnings;
  }
  const Allowance allowance(budget, effort);
  warnings.append(detail::VacuityCheck(problem, controller, budget).warnings(reported));
  return warnings;
}

}  // namespace hintsynth
