// The specification in LTL as other tools read it: no past, no `U[a:b]`, and only short bounds.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/ltl/lowering.hpp"
#include "hintsynth/ltl/separation.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

struct PlainLtl {
  /// The problem's, and after them any outputs that stand for memory of the past. `formula` says
  /// what those are, so it is realizable exactly if the specification is.
  Signals signals{};
  Formulas formulas{};
  Formula formula{};
};

/// Other tools write bounded operators out, so longer ones are refused.
inline constexpr Index max_plain_bound = 10'000;

namespace detail {

class PlainLtlMaker {
 public:
  constexpr explicit PlainLtlMaker(const Problem& problem)
      : problem_(problem), plain_{problem.signals, problem.formulas}, formulas_(plain_.formulas) {}
  PlainLtlMaker(const PlainLtlMaker&) = delete;
  PlainLtlMaker& operator=(const PlainLtlMaker&) = delete;

  constexpr Result<PlainLtl> operator()() {
    if (problem_.signals.has_settings()) {
      return Diagnostic{.message = "plain LTL has no settings; write each as a 'param'"};
    }
    const Formula assumed = all(problem_.assumptions);
    const Formula promised = all(problem_.guarantees);
    if (!error_.message.empty()) {
      return error_;
    }
    definitions_.push_back(problem_.assumptions.empty()
                               ? promised
                               : formulas_.binary(Op::implication, assumed, promised));
    plain_.formula = formulas_.all(definitions_);
    return std::move(plain_);
  }

 private:
  static constexpr Index most_atoms = 4000;  // Of one conjunct without its past.

  constexpr Formula all(const List<Requirement>& requirements) {
    List<Formula> parts;
    for (const Requirement& requirement : requirements) {
      place_ = &requirement.place;
      parts.push_back(plain(requirement.formula));
    }
    return formulas_.all(std::move(parts));
  }

  constexpr Formula plain(Formula formula) {
    Lowering lower(formulas_, formulas_);
    formula = formulas_.has_terms(formula) ? lower(formula) : formula;
    if (!lower.fits() && error_.message.empty()) {
      error_ = {*place_, "this count goes too far for plain LTL"};
    }
    if (!formulas_.has_future(formula) && !formulas_.has_past(formula)) {
      return formula;
    }
    formula = rewritten(formulas_, formula, [&](Formula part, List<Formula> operands) {
      return without_bounded_until(part, std::move(operands));
    });
    if (formulas_.has_past(formula) && error_.message.empty()) {
      List<Formula> conjuncts = conjuncts_of(formulas_, formula);
      for (Formula& conjunct : conjuncts) {
        const Formula future = without_past(formulas_, conjunct, most_atoms);
        conjunct = future.id != none ? future : with_registers(conjunct);
      }
      formula = joined(formulas_, Op::conjunction, std::move(conjuncts));
    }
    return formula;
  }

  // `p U[a:b] q` is `G[0:a-1] p & X[a](p U q & F[0:b-a] q)`.
  constexpr Formula without_bounded_until(Formula formula, List<Formula> operands) {
    const Window window = formulas_.window(formula);
    if (window.last > max_plain_bound) {
      if (error_.message.empty()) {
        error_ = {*place_, Text("a bound of ") + decimal(window.last) +
                               " steps is too long for plain LTL, "
                               "which takes up to " +
                               decimal(max_plain_bound) +
                               "; use a longer tick, or smaller parameters with -D"};
      }
      return true_formula;
    }
    if (formulas_.op(formula) != Op::bounded_until) {
      return formulas_.rebuilt(formula, std::move(operands));
    }
    const Formula waits = until(formulas_, {window.first, none}, operands[0], operands[1]);
    return formulas_.all({waits, during(formulas_, Op::eventually, window, operands[1])});
  }

  constexpr Formula with_registers(Formula formula) {
    return rewritten(formulas_, formula, [&](Formula part, List<Formula> operands) {
      if (formulas_.op(part) < Op::previous) {
        return formulas_.rebuilt(part, std::move(operands));
      }
      return memories_(part, [&] { return from_registers(part, operands); });
    });
  }

  // A register depends on earlier steps only, so a Moore controller can give it too.
  constexpr Formula add_register() {
    while (plain_.signals.add(Text("past_") + decimal(names_tried_++), Role::output) == none) {
    }
    return formulas_.atom(plain_.signals.bit_count() - 1);
  }

  constexpr void define(Formula bit, Formula next) {
    definitions_.push_back(formulas_.negation(bit));
    const Formula step = formulas_.binary(Op::equivalence, formulas_.unary(Op::next, bit), next);
    definitions_.push_back(formulas_.unary(Op::always, step));
  }

  constexpr Formula from_registers(Formula formula, const List<Formula>& operands) {
    const Op op = formulas_.op(formula);
    if (op == Op::held || op == Op::counted) {
      const Formula reset = op == Op::held ? opposite(formulas_, operands[0]) : operands[1];
      return counter(operands[0], reset, formulas_.number(formula));
    }
    const Formula bit = add_register();
    if (op == Op::previous) {
      define(bit, operands[0]);
      return bit;
    }
    const Formula now = either(formulas_, operands[1], both(formulas_, operands[0], bit));
    define(bit, now);
    return now;
  }

  // A binary counter that stops at `goal`.
  constexpr Formula counter(Formula event, Formula reset, Index goal) {
    if (goal == 0) {
      return true_formula;
    }
    List<Formula> bits;
    for (Index rest = goal; rest != 0; rest /= 2) {
      bits.push_back(add_register());
    }
    const auto at_least = [&](Index value) {  // Only `goal` or one less, as it never passes `goal`.
      List<Formula> ones;
      for (Index at = 0; at < bits.size(); ++at) {
        ones.push_back(((value >> at) & 1U) != 0 ? bits[at] : true_formula);
      }
      return joined(formulas_, Op::conjunction, std::move(ones));
    };
    const Formula full = at_least(goal);
    const Formula calm = opposite(formulas_, reset);
    Formula carry = both(formulas_, event, opposite(formulas_, full));
    for (const Formula bit : bits) {
      define(bit, both(formulas_, calm, differing(formulas_, bit, carry)));
      carry = both(formulas_, carry, bit);
    }
    return both(formulas_, calm,
                either(formulas_, full, both(formulas_, event, at_least(goal - 1))));
  }

  const Problem& problem_;
  PlainLtl plain_;
  Formulas& formulas_;
  List<Formula> definitions_;  // Of the registers.
  Memo<Formula, Formula> memories_;
  Index names_tried_ = 0;
  const Place* place_ = nullptr;
  Diagnostic error_;
};

}  // namespace detail

/// The assumptions and guarantees as one formula of plain LTL. It uses only the problem's signals
/// if it can stay small that way, and then the same controllers satisfy both.
constexpr Result<PlainLtl> plain_ltl(const Problem& problem) {
  return detail::PlainLtlMaker(problem)();
}

}  // namespace hintsynth
