// What a problem assumes and what it guarantees in return, and the stricter problems in which the
// guarantees lean less on the assumptions.
#pragma once

#include <utility>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/safety.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// One conjunct of a guarantee.
struct Conjunct {
  Formula formula{};
  Index guarantee = 0;

  constexpr bool operator==(const Conjunct&) const = default;
};

/// Other tools' formats write assumptions inside a formula, as in `init -> (preset & (G a -> G
/// b))`. They count here too, in a lone guarantee and in one that is marked as conditional. Those
/// about settings do not, as no run can break them.
class Contract {
 public:
  /// Formulas are made in `formulas`, the problem's store or a copy of it. Both must outlive this.
  constexpr Contract(Formulas& formulas, const Problem& problem)
      : formulas_(formulas), problem_(problem) {
    for (const Requirement& assumption : problem.assumptions) {
      assume(is_restriction(problem, assumption) ? true_formula : assumption.formula);
    }
    for (; current_ < problem.guarantees.size(); ++current_) {
      const Requirement& guarantee = problem.guarantees[current_];
      if (is_opened(guarantee)) {
        open(guarantee.formula, guarantee.conditional);
      } else {
        promise(guarantee.formula);
      }
    }
  }

  /// A quick test that needs no copy of the formulas.
  static constexpr bool may_have_assumptions(const Problem& problem) {
    return declares_assumptions(problem) || problem.guarantees.size() == 1;
  }

  /// Whether the author called something an assumption, and did not just write an implication.
  static constexpr bool declares_assumptions(const Problem& problem) {
    return problem.assumptions.size() > restrictions_of(problem).size() ||
           some(problem.guarantees,
                [&](const Requirement& guarantee) { return guarantee.conditional; });
  }

  /// Whether a premise inside a guarantee may count as an assumption. Beside a preference it must
  /// be declared: keeping `G x` in `G a -> G x` where `a` is off would overrule one for `!x`.
  static constexpr bool opens_guarantees(const Problem& problem) {
    return problem.preferences.empty() ||
           some(problem.guarantees, [](const Requirement& own) { return own.conditional; });
  }

  /// Their conjuncts, each once.
  [[nodiscard]] constexpr const List<Formula>& assumptions() const { return assumptions_; }

  /// What is guaranteed if all assumptions hold, in the order written.
  [[nodiscard]] constexpr const List<Conjunct>& conjuncts() const { return conjuncts_; }

  [[nodiscard]] constexpr List<Conjunct> safety_conjuncts() const {
    List<Conjunct> found = conjuncts_;
    SafetyTest is_safety(formulas_);
    found.erase_if([&](const Conjunct& conjunct) { return !is_safety(conjunct.formula); });
    return found;
  }

  /// The problem in which `kept` must hold whatever the environment does. Its guarantees keep their
  /// positions. Assumptions that nothing leans on any more stay only `with_idle_assumptions`.
  [[nodiscard]] constexpr Problem keeping(const List<Conjunct>& kept,
                                          bool with_idle_assumptions) const {
    Problem stricter = problem_;
    List<List<Formula>> own(stricter.guarantees.size());
    List<List<Formula>> rest(own.size());
    Index next = 0;  // `kept` is in the order of `conjuncts_`.
    for (const Conjunct& conjunct : conjuncts_) {
      const bool is_kept = next < kept.size() && kept[next] == conjunct;
      next += is_kept ? 1 : 0;
      (is_kept ? own : rest)[conjunct.guarantee].push_back(conjunct.formula);
    }
    const bool needs_assumptions = with_idle_assumptions || kept.size() < conjuncts_.size();
    for (Index at = 0; at < own.size(); ++at) {
      Requirement& guarantee = stricter.guarantees[at];
      const bool has_premises = is_opened(guarantee);
      guarantee.conditional = has_premises;
      if (own[at].empty()) {
        continue;
      }
      Requirement always = guarantee;
      always.conditional = false;
      always.unconditional = true;
      if (has_premises || !rest[at].empty()) {
        always.formula = formulas_.all(own[at]);
      }
      if (has_premises ? !needs_assumptions : rest[at].empty()) {
        guarantee = std::move(always);
        continue;
      }
      // Generated code cites both halves by one name.
      guarantee.label = always.label = label_of(problem_, {Statement::Kind::guarantee, at});
      guarantee.formula = has_premises ? guarantee.formula : formulas_.all(rest[at]);
      stricter.guarantees.push_back(std::move(always));
    }
    if (!needs_assumptions) {
      stricter.assumptions = restrictions_of(problem_);
      for (Requirement& guarantee : stricter.guarantees) {
        guarantee.unconditional = false;
      }
    }
    stricter.formulas = formulas_;
    return stricter;
  }

  /// The problem that declares the assumptions other than `dropped`, and has none inside a formula.
  /// It is stricter than the given one only if that `is_flat`.
  [[nodiscard]] constexpr Problem without(const List<Formula>& dropped) const {
    Problem flat = problem_;
    flat.assumptions = restrictions_of(problem_);
    for (const Formula assumption : assumptions_) {
      if (!dropped.contains(assumption)) {
        flat.assumptions.push_back({assumption});
      }
    }
    List<List<Formula>> own(flat.guarantees.size());
    for (const Conjunct& conjunct : conjuncts_) {
      own[conjunct.guarantee].push_back(conjunct.formula);
    }
    for (Index at = 0; at < own.size(); ++at) {
      if (Requirement& guarantee = flat.guarantees[at]; is_opened(guarantee)) {
        guarantee.formula = formulas_.all(own[at]);
        guarantee.conditional = false;
      }
    }
    flat.formulas = formulas_;
    return flat;
  }

  /// Whether the problem says just that all assumptions imply all conjuncts.
  [[nodiscard]] constexpr bool is_flat() const { return is_flat_; }

 private:
  static constexpr Index most_visits = 1U << 16U;  // Shared subformulas could make far more.

  // Whether its premises count as assumptions.
  [[nodiscard]] constexpr bool is_opened(const Requirement& guarantee) const {
    Index visits = 0;
    return !guarantee.unconditional &&
           (guarantee.conditional ||
            (problem_.guarantees.size() == 1 && opens_guarantees(problem_) &&
             has_premises(guarantee.formula, visits)));
  }

  // A premise on the first steps alone, as in `a -> X b`, is part of what is guaranteed.
  constexpr bool has_premises(Formula formula, Index& visits, bool is_premise = false) const {
    const Op op = formulas_.op(formula);
    if (!formulas_.has_future(formula) || ++visits > most_visits) {
      return false;
    }
    if (op == Op::conjunction) {
      for (const Formula operand : formulas_.operands(formula)) {
        if (has_premises(operand, visits, is_premise)) {
          return true;
        }
      }
    }
    if (op == Op::implication && !is_premise) {
      return has_premises(formulas_.operand(formula), visits, true) ||
             has_premises(formulas_.operand(formula, 1), visits);
    }
    const bool is_bounded = op == Op::next || op == Op::delay || op == Op::bounded_always ||
                            op == Op::bounded_eventually || op == Op::bounded_until;
    return is_premise && op != Op::conjunction && op != Op::eventually && !is_bounded;
  }

  constexpr void assume(Formula formula) {
    for (const Formula conjunct : conjuncts_of(formulas_, formula)) {
      if (conjunct != true_formula && known_.intern(conjunct) == assumptions_.size()) {
        assumptions_.push_back(conjunct);
      }
    }
  }

  constexpr void promise(Formula formula) {
    for (const Formula conjunct : conjuncts_of(formulas_, formula)) {
      if (conjunct != true_formula) {
        conjuncts_.push_back({conjunct, current_});
      }
    }
  }

  constexpr void open(Formula formula, bool conditional) {
    const List<Formula> operands = formulas_.operands(formula);
    const Op op = formulas_.op(formula);
    const bool has_premise = conditional || has_premises(formula, visits_);
    if (conditional && op == Op::weak_until) {  // `kept W broken` implies `G !broken -> G kept`.
      assume(formulas_.unary(Op::always, opposite(formulas_, operands[1])));
      promise(formulas_.unary(Op::always, operands[0]));
      is_flat_ = false;
    } else if (has_premise && op == Op::implication) {
      for (Index at = 0; at < problem_.guarantees.size() && is_flat_; ++at) {
        is_flat_ = at == current_ || problem_.guarantees[at].unconditional;
      }
      assume(operands[0]);
      open(operands[1], false);
    } else if (has_premise && op == Op::conjunction) {
      is_flat_ = false;
      for (const Formula operand : operands) {
        open(operand, conditional && formulas_.op(operand) == Op::weak_until);
      }
    } else {
      promise(formula);
    }
  }

  Formulas& formulas_;
  const Problem& problem_;
  Interner<Formula> known_;
  List<Formula> assumptions_;
  List<Conjunct> conjuncts_;
  bool is_flat_ = true;
  Index current_ = 0;  // The guarantee that is being taken apart.
  Index visits_ = 0;
};

/// Whether `problem` is one formula, as other tools' problems are.
constexpr bool is_lone_formula(const Problem& problem) {
  return problem.assumptions.empty() && problem.guarantees.size() == 1;
}

/// Each `assume` of `problem` as it was written. Made in `formulas`, its store or a copy.
constexpr List<Formula> declared_in(Formulas& formulas, const Problem& problem) {
  List<Formula> written;
  for (const Requirement& own : problem.assumptions) {
    written.push_back(own.premise == true_formula ? own.formula
                                                  : formulas.all({own.formula, own.premise}));
  }
  return written;
}

/// All that `problem` assumes, wherever it is written. Made in `formulas`, its store or a copy.
constexpr Formula assumed_in(Formulas& formulas, const Problem& problem) {
  const Contract contract(formulas, problem);
  return formulas.all(contract.assumptions());
}

}  // namespace hintsynth::detail
