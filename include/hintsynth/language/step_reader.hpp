// Reads the halves of a hint's steps, and refuses those that no values satisfy.
#pragma once

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class StepReader {
 public:
  constexpr StepReader(Scanner& in, FormulaParser& parser, const Problem& problem)
      : in_(in), parser_(parser), formulas_(problem.formulas), signals_(problem.signals) {
    bdds_.charge(&budget_);
  }
  StepReader(const StepReader&) = delete;
  StepReader& operator=(const StepReader&) = delete;

  constexpr Formula half(Role role) {
    const Index offset = in_.offset();
    const Formula guard = parser_.guard(role);
    if (!in_.failed() && parser_.indices().live() && is_contradiction(guard)) {
      in_.fail(offset, Text("no values of the ") + (role == Role::input ? "inputs" : "outputs") +
                           " satisfy this");
    }
    return guard;
  }

 private:
  // BDD operations recurse once for each bit.
  static constexpr Index most_bdd_bits = 4096;

  // Most guards are conjunctions of literals, which need no BDD. A guard too hard for the small
  // budget passes, and then is a hint like any other.
  constexpr bool is_contradiction(Formula guard) {
    last_use_.resize(2 * signals_.bit_count());
    ++guards_read_;
    only_literals_ = true;
    if (has_opposite_literals(guard)) {
      return true;
    }
    return !only_literals_ && signals_.bit_count() <= most_bdd_bits && to_bdd_(guard).is_false() &&
           !budget_.stopped();
  }

  constexpr bool has_opposite_literals(Formula formula) {
    const Op op = formulas_.op(formula);
    if (op == Op::conjunction) {
      return some(formulas_.operands(formula),
                  [&](Formula operand) { return has_opposite_literals(operand); });
    }
    const Formula atom = op == Op::negation ? formulas_.operand(formula) : formula;
    if (formulas_.op(atom) != Op::atom) {
      only_literals_ = only_literals_ && op == Op::truth;
      return op == Op::falsity;
    }
    const Index literal = 2 * formulas_.atom_bit(atom) + (op == Op::negation ? 1 : 0);
    last_use_[literal] = guards_read_;
    return last_use_[literal ^ 1U] == guards_read_;
  }

  Scanner& in_;
  FormulaParser& parser_;
  const Formulas& formulas_;
  const Signals& signals_;
  Budget budget_{{.work = allowance::half_step}};
  Bdds bdds_;
  GuardMaker to_bdd_{formulas_, bdds_, budget_};
  List<Index> last_use_;  // For each literal, the number of the last guard that had it.
  Index guards_read_ = 0;
  bool only_literals_ = true;
};

}  // namespace hintsynth::detail
