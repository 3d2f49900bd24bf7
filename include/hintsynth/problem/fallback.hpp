// The outputs that protected code gives once its state is damaged.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Sets of output letters that stay the same from some step on.
class OutputSets {
 public:
  constexpr OutputSets(const Formulas& formulas, const Signals& signals)
      : formulas_(formulas), signals_(signals) {
    bdds.charge(&budget);
  }
  OutputSets(const OutputSets&) = delete;
  OutputSets& operator=(const OutputSets&) = delete;

  Budget budget{{.work = allowance::fallback_check}};
  Bdds bdds;

  /// The outputs with which `formula` holds in the long run, for some inputs that stay too. All,
  /// if that depends on the steps before.
  constexpr Bdd operator()(Formula formula) {
    constexpr Index most_bits = 4096;  // BDD operations recurse once for each bit.
    List<Formula> parts = formulas_.descend(
        {formula}, [&](Formula part) { return formulas_.op(part) != Op::comparison; });
    sort_unique(parts);
    if (formulas_.bits(formula).size() > most_bits) {
      budget.halt(Stop::memory);
    }
    GuardMaker maker(formulas_, bdds, budget);
    List<Bdd> sets(formula.id + 1);
    for (const Formula part : parts) {
      const Op op = formulas_.op(part);
      const List<Bdd> operands =
          mapped(formulas_.operands(part), [&](Formula operand) { return sets[operand.id]; });
      if (op == Op::comparison ? !is_small(part)
                               : is_term(op) || (op >= Op::until && operands.size() == 2)) {
        return any_letter;
      }
      sets[part.id] = op == Op::atom || op == Op::comparison ? maker(part)
                      : is_temporal(op)                      ? operands[0]
                                                             : combined(bdds, op, operands);
    }
    return bdds.exists(bdds.variable_set(signals_.bits(Role::input)), sets[formula.id]);
  }

 private:
  // The signals' bits are not interleaved here, so only narrow ones can be compared with each
  // other.
  [[nodiscard]] constexpr bool is_small(Formula comparison) const {
    constexpr Index most_bits = 20;
    const List<Index> bits = formulas_.bits(comparison);
    return formulas_.is_boolean(comparison) && !bits.empty() &&
           (bits.size() <= most_bits || bits.size() == signals_.owner(bits[0]).width) &&
           every(bits, [&](Index bit) { return signals_.owner(bit).role != Role::setting; });
  }

  const Formulas& formulas_;
  const Signals& signals_;
};

/// The p of `G p`, also where it is written `!F !p` or `p W false`, or starts later. Else `true`.
constexpr Formula invariant_of(Formulas& formulas, Formula formula) {
  while (formulas.op(formula) == Op::next || formulas.op(formula) == Op::delay) {
    formula = formulas.operand(formula);
  }
  const Op op = formulas.op(formula);
  if (op == Op::negation && formulas.op(formulas.operand(formula)) == Op::eventually) {
    return formulas.negation(formulas.operand(formulas.operand(formula)));
  }
  const bool is_endless = op == Op::weak_until && formulas.operand(formula, 1) == false_formula;
  return op == Op::always || is_endless ? formulas.operand(formula) : true_formula;
}

/// Adds a `fallback` statement. Returns why it is at odds with itself or the earlier ones, if it
/// is.
constexpr std::string_view add_fallback(Problem& problem, Formula outputs, const Place& place) {
  Requirement& fallback = problem.fallback;
  const bool is_first = fallback.formula == true_formula;
  fallback.formula = is_first ? outputs : problem.formulas.all({fallback.formula, outputs});
  fallback.place = is_first ? place : fallback.place;
  OutputSets sets(problem.formulas, problem.signals);
  const bool is_empty = sets(fallback.formula).is_false();
  return sets.budget.stopped() ? "this fallback is too large to work out"
         : is_empty            ? "no values of the outputs satisfy the fallback"
                               : "";
}

/// The least outputs that meet the `fallback` statements and each guaranteed invariant, as far as
/// that depends on the outputs alone. Those declared first are the first to be off.
constexpr Result<Letter> fallback_outputs(const Problem& problem) {
  Formulas formulas = problem.formulas;
  const List<Conjunct> conjuncts = Contract(formulas, problem).safety_conjuncts();
  OutputSets sets(formulas, problem.signals);
  Bdd allowed = sets(problem.fallback.formula);
  // One that spans several steps may ask the outputs to change, so it is kept only where it can be.
  for (const bool of_one_step : {true, false}) {
    for (const auto [formula, guarantee] : conjuncts) {
      const Formula invariant = invariant_of(formulas, formula);
      if (formulas.is_boolean(invariant) != of_one_step) {
        continue;
      }
      if (const Bdd kept = sets.bdds.both(allowed, sets(invariant)); !kept.is_false()) {
        allowed = kept;
      } else if (of_one_step && !sets.budget.stopped()) {
        return Diagnostic{problem.fallback.place,
                          Text("after a flipped bit, the fallback outputs would break ") +
                              cited(problem, {Statement::Kind::guarantee, guarantee})};
      }
    }
  }
  Letter letter;
  for (const Signal& signal : problem.signals) {
    // A number is not negative if it need not be, and else as near to 0 as it can be.
    const bool has_sign = signal.role == Role::output && signal.range.least < 0;
    const Bdd positive = has_sign && signal.range.most >= 0
                             ? sets(formulas.at_least(signal, signal.value_near(0)))
                             : no_letter;
    const bool is_negative = has_sign && !sets.bdds.overlap(allowed, positive);
    allowed = preferring(sets.bdds, allowed, positive);
    for (Index bit = signal.first_bit + signal.width;
         signal.role == Role::output && bit-- > signal.first_bit;) {
      allowed = preferring(sets.bdds, allowed, sets.bdds.literal(bit, is_negative));
      letter.set(bit, sets.bdds.implies(allowed, sets.bdds.variable(bit)));
    }
  }
  if (sets.budget.stopped()) {
    return Diagnostic{problem.fallback.place, "the fallback is too large to work out"};
  }
  return letter;
}

}  // namespace hintsynth::detail
