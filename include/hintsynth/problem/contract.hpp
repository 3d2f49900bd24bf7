// The specification as guarantees, each with the assumptions that it may lean on.
#pragma once

#include <utility>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// Other tools' formats write assumptions inside a formula, as in `init -> (preset & (G a -> G
/// b))`. They count here too, in a lone guarantee and in one that is marked as conditional.
class Contract {
 public:
  /// Formulas are made in `formulas`, the problem's store or a copy of it.
  constexpr Contract(Formulas& formulas, const Problem& problem)
      : formulas_(formulas), clauses_(1) {
    for (const Requirement& assumption : problem.assumptions) {
      clauses_[0].premises.push_back(assumptions_.size());
      assumptions_.push_back(assumption.formula);
    }
    for (const Requirement& guarantee : problem.guarantees) {
      if (guarantee.conditional && formulas.op(guarantee.formula) == Op::weak_until) {
        add_strict(guarantee.formula);
      } else if (guarantee.conditional || (is_lone(problem) && has_premises(guarantee.formula))) {
        add(guarantee.formula, 0, guarantee.conditional);
      } else {
        clauses_[0].guarantees.push_back(guarantee.formula);
      }
    }
  }

  /// A quick test that needs no copy of the formulas.
  static constexpr bool may_have_assumptions(const Problem& problem) {
    bool possible = !problem.assumptions.empty() || problem.guarantees.size() == 1;
    for (const Requirement& guarantee : problem.guarantees) {
      possible = possible || guarantee.conditional;
    }
    return possible;
  }

  /// The declared ones first.
  [[nodiscard]] constexpr const List<Formula>& assumptions() const { return assumptions_; }

  [[nodiscard]] constexpr List<Formula> guarantees() const {
    List<Formula> all;
    for (const Clause& clause : clauses_) {
      all.append(clause.guarantees);
    }
    return all;
  }

  /// The specification, except that no guarantee may lean on the assumptions `dropped`, and
  /// `always` must hold whatever the environment does.
  [[nodiscard]] constexpr Formula stricter(const List<Index>& dropped, List<Formula> always) const {
    Interner<Formula> settled;
    for (const Formula formula : always) {
      settled.intern(formula);
    }
    List<bool> usable(assumptions_.size(), true);
    for (const Index at : dropped) {
      usable[at] = false;
    }
    for (const Clause& clause : clauses_) {
      List<Formula> assumed;
      for (const Index at : clause.premises) {
        if (usable[at]) {
          assumed.push_back(assumptions_[at]);
        }
      }
      List<Formula> promised = clause.guarantees;
      promised.erase_if([&](Formula formula) { return settled.find(formula) != none; });
      if (!promised.empty()) {
        const Formula premise = formulas_.all(assumed);
        always.push_back(formulas_.binary(Op::implication, premise, formulas_.all(promised)));
      }
    }
    return formulas_.all(always);
  }

 private:
  static constexpr Index most_visits = 1U << 16U;  // Shared subformulas could make far more.
  static constexpr Index most_clauses = 64;

  struct Clause {
    List<Index> premises{};
    List<Formula> guarantees{};
  };

  // A guarantee is kept even where an assumption excuses it, which must not overrule a preference.
  static constexpr bool is_lone(const Problem& problem) {
    return problem.guarantees.size() == 1 && problem.preferences.empty();
  }

  // A premise on the first steps alone, as in `a -> X b`, is part of what is guaranteed.
  constexpr bool has_premises(Formula formula, bool is_premise = false) {
    const Op op = formulas_.op(formula);
    if (!formulas_.has_future(formula) || ++visits_ > most_visits) {
      return false;
    }
    if (op == Op::conjunction) {
      for (const Formula operand : formulas_.operands(formula)) {
        if (has_premises(operand, is_premise)) {
          return true;
        }
      }
    }
    if (op == Op::implication && !is_premise) {
      return has_premises(formulas_.operand(formula), true) ||
             has_premises(formulas_.operand(formula, 1));
    }
    const bool is_bounded = op == Op::next || op == Op::delay || op == Op::bounded_always ||
                            op == Op::bounded_eventually || op == Op::bounded_until;
    return is_premise && op != Op::conjunction && op != Op::eventually && !is_bounded;
  }

  constexpr Index add_clause(Index outer, Formula premise) {
    Clause clause{clauses_[outer].premises};
    for (const Formula conjunct : conjuncts_of(formulas_, premise)) {
      clause.premises.push_back(assumptions_.size());
      assumptions_.push_back(conjunct);
    }
    clauses_.push_back(std::move(clause));
    return clauses_.size() - 1;
  }

  constexpr void add(Formula formula, Index clause, bool conditional) {
    const List<Formula> operands = formulas_.operands(formula);
    if (clauses_.size() == most_clauses || !(conditional || has_premises(formula))) {
      add_conjuncts(formulas_, formula, clauses_[clause].guarantees);
    } else if (formulas_.op(formula) == Op::implication) {
      add(operands[1], add_clause(clause, operands[0]), false);
    } else if (formulas_.op(formula) == Op::conjunction) {
      for (const Formula operand : operands) {
        add(operand, clause, false);
      }
    } else {
      clauses_[clause].guarantees.push_back(formula);
    }
  }

  // `kept W broken` implies `G !broken -> G kept`.
  constexpr void add_strict(Formula formula) {
    clauses_[0].guarantees.push_back(formula);
    const Formula unbroken = formulas_.negation(formulas_.operand(formula, 1));
    const Index clause = add_clause(0, formulas_.unary(Op::always, unbroken));
    add(formulas_.unary(Op::always, formulas_.operand(formula)), clause, false);
  }

  Formulas& formulas_;
  List<Formula> assumptions_;
  List<Clause> clauses_;  // The first is under the declared assumptions.
  Index visits_ = 0;
};

/// Whether `problem` is one formula, as other tools' problems are.
constexpr bool is_lone_formula(const Problem& problem) {
  return problem.assumptions.empty() && problem.guarantees.size() == 1;
}

/// All that `problem` assumes, wherever it is written. Made in `formulas`, its store or a copy.
constexpr Formula assumed_in(Formulas& formulas, const Problem& problem) {
  const Contract contract(formulas, problem);
  return formulas.all(contract.assumptions());
}

}  // namespace hintsynth::detail
