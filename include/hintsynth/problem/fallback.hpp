// The outputs that protected code gives once its state is damaged.
#pragma once

#include <cstdint>

#include "hintsynth/ltl/abstraction.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth::detail {

/// Sets of output letters. An input or a past operator in a formula may have either value.
class OutputSets {
 public:
  constexpr explicit OutputSets(const Problem& problem) : problem_(problem) {
    bdds.charge(&budget);
  }
  OutputSets(const OutputSets&) = delete;
  OutputSets& operator=(const OutputSets&) = delete;
  constexpr ~OutputSets() = default;

  Budget budget{{.work = 20'000'000}};
  Bdds bdds;

  /// The outputs with which `formula`, which has no future operator, can hold.
  constexpr Bdd operator()(Formula formula) {
    constexpr Index most_bits = 4096;  // BDD operations recurse once for each bit.
    const Abstraction plain = abstracted(problem_.formulas, formula, Op::previous);
    List<Index> free = plain.formulas.bits(plain.formula);
    if (free.size() > most_bits) {
      budget.halt(Stop::memory);
    }
    const Bdd letters = GuardMaker(plain.formulas, bdds, budget)(plain.formula);
    free.erase_if([&](Index bit) {
      return bit < plain.first_fresh && problem_.signals.owner(bit).role == Role::output;
    });
    return bdds.exists(bdds.variable_set(free), letters);
  }

 private:
  const Problem& problem_;
};

/// Adds a `fallback` statement. Returns why it is at odds with itself or the earlier ones, if it
/// is.
constexpr std::string_view add_fallback(Problem& problem, Formula outputs, const Place& place) {
  Requirement& fallback = problem.fallback;
  const bool is_first = fallback.formula == true_formula;
  fallback.formula = is_first ? outputs : problem.formulas.all({fallback.formula, outputs});
  fallback.place = is_first ? place : fallback.place;
  OutputSets sets(problem);
  const bool is_empty = sets(fallback.formula).is_false();
  return sets.budget.stopped() ? "this fallback is too large to work out"
         : is_empty            ? "no values of the outputs satisfy the fallback"
                               : "";
}

/// The least outputs that meet the `fallback` statements and each guaranteed invariant, as far as
/// that depends on the outputs alone. Those declared first are the first to be off.
constexpr Result<Letter> fallback_outputs(const Problem& problem) {
  Problem opened{problem.signals, problem.semantics, problem.formulas};
  const Contract contract(opened.formulas, problem);
  OutputSets sets(opened);
  Bdd allowed = sets(problem.fallback.formula);
  for (const auto [formula, guarantee] : contract.conjuncts()) {
    const Formulas& formulas = opened.formulas;
    if (formulas.op(formula) != Op::always || formulas.has_future(formulas.operand(formula))) {
      continue;
    }
    allowed = sets.bdds.both(allowed, sets(formulas.operand(formula)));
    if (allowed.is_false() && !sets.budget.stopped()) {
      const Statement broken{Statement::Kind::guarantee, guarantee};
      return Diagnostic{
          problem.fallback.place,
          Text("after a flipped bit, the fallback outputs would break ") + cited(problem, broken)};
    }
  }
  Letter letter;
  for (const Signal& signal : problem.signals) {
    for (Index bit = signal.first_bit + signal.width;
         signal.role == Role::output && bit-- > signal.first_bit;) {
      const Bdd off = sets.bdds.without(allowed, sets.bdds.variable(bit));
      letter.set(bit, off.is_false());
      allowed = off.is_false() ? allowed : off;
    }
  }
  if (sets.budget.stopped()) {
    return Diagnostic{problem.fallback.place, "the fallback is too large to work out"};
  }
  return letter;
}

}  // namespace hintsynth::detail
