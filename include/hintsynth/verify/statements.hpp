// Decides whether a program meets a problem's statements, at the real bounds and for all settings.
// docs/proof.md says what that trusts.
#pragma once

#include <algorithm>
#include <concepts>
#include <utility>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/verify/checker.hpp"
#include "hintsynth/verify/replay.hpp"

namespace hintsynth {

/// What the checker says of a controller.
struct Proof {
  /// Answer::no if it has found a run that breaks a statement. It gives up where the budget ends,
  /// or where only its own simplifications allow the run.
  Answer holds = Answer::unknown;
  Statement open{};  ///< The statement that is not proved, if it is a matter of one.
};

namespace detail::proof {

/// The part of a problem that one proof looks at. Leaving out too much can only make it fail.
struct Slice {
  List<Index> units{};  ///< See ClosedLoop.
  BitSet assumptions{};
  List<Index> lone_outputs{};  ///< To try first, each with all other outputs free.
};

/// `A` is an Adviser. `Slicer` gives the Slice for some formulas and assumptions, or else the
/// whole.
template <Adviser A, class Slicer>
class StatementChecker {
 public:
  /// Both have the same signals, and must outlive this. `program` assigns every output.
  constexpr StatementChecker(const Problem& problem, const Program& program, Budget& budget)
      : problem_(problem),
        program_(program),
        formulas_(problem.formulas),
        budget_(budget),
        slicer_(program, formulas_) {}

  constexpr Proof operator()() {
    Proof proof{is_timely() ? accepts_valid_settings() : Answer::unknown};
    for (Index at = 0; at < problem_.guarantees.size() && proof.holds == Answer::yes; ++at) {
      proof = {keeps(problem_.guarantees[at]), {Statement::Kind::guarantee, at}};
    }
    for (Index at = 0; at < problem_.hints.size() && proof.holds == Answer::yes; ++at) {
      proof = {follows(problem_.hints[at]), {Statement::Kind::hint, at}};
    }
    proof.holds = budget_.stopped() ? Answer::unknown : proof.holds;
    if (proof.holds == Answer::yes) {
      proof.open = {};
    }
    return proof;
  }

 private:
  // Under Moore semantics no output's rules may read an input.
  [[nodiscard]] constexpr bool is_timely() const {
    const auto is_input = [&](Index signal) {
      return program_.signals[signal].role == Role::input;
    };
    const auto reads_input = [&](Index number) {
      const Gate& gate = program_.logic[number];
      return gate.reads_letter() && is_input(program_.signals.owner_index(gate.first));
    };
    const auto copies_input = [&](const Rule& rule) {
      return rule.action == Rule::Action::copy_signal && is_input(rule.value);
    };
    return problem_.semantics == Semantics::mealy ||
           !some(program_.outputs, [&](const Assignment& output) {
             return some(output.rules, copies_input) ||
                    some(program_.logic.cone(wires_of(output.rules)), reads_input);
           });
  }

  // It must accept just the settings that the assumptions allow.
  constexpr Answer accepts_valid_settings() {
    const Formula allowed =
        formulas_.all(mapped(restrictions_of(problem_), [&](const Requirement& own) {
          return restriction_in(formulas_, problem_.signals, own.formula);
        }));
    return checker_for({}).is_alike(program_.valid, allowed);
  }

  constexpr Answer keeps(const Requirement& guarantee) {
    tries_lone_outputs_ = true;
    List<Formula> assumed;
    for (const Requirement& own : problem_.assumptions) {
      if (!guarantee.unconditional || is_restriction(problem_, own)) {
        assumed.append(conjuncts_of(formulas_, own.formula));
      }
    }
    const List<Formula> goals = conjuncts_of(formulas_, guarantee.formula);
    std::uint64_t cheapest = unlimited;
    for (Index at = 0; at < goals.size(); ++at) {
      const std::uint64_t start = budget_.work();
      Formula goal = goals[at];
      List<Formula> premises = assumed;
      for (; formulas_.op(goal) == Op::implication && formulas_.has_future(formulas_.operand(goal));
           goal = formulas_.operand(goal, 1)) {
        premises.append(conjuncts_of(formulas_, formulas_.operand(goal)));
      }
      goal = as_weak_until(goal);
      const Answer found =
          decide({goal}, premises, [&](Checker<A>& checker, const List<Formula>& kept) {
            return checker.keeps(kept, goal);
          });
      if (found != Answer::yes) {
        return found;
      }
      // The instances of a `forall` cost about the same, so a hopeless proof can end early.
      cheapest = (std::min)(cheapest, budget_.work() - start);
      if (at > 1 && cheapest * (goals.size() - 1 - at) > budget_.work_left()) {
        return Answer::unknown;
      }
    }
    return Answer::yes;
  }

  // `(a U b) | G a` is `a W b`, whose violation takes no guess about the future.
  constexpr Formula as_weak_until(Formula goal) {
    const List<Formula> parts = formulas_.operands(goal);
    for (Index at = 0; at < 2 && formulas_.op(goal) == Op::disjunction && parts.size() == 2; ++at) {
      if (formulas_.op(parts[at]) == Op::until && formulas_.op(parts[1 - at]) == Op::always &&
          formulas_.operand(parts[at]) == formulas_.operand(parts[1 - at])) {
        return formulas_.binary(Op::weak_until, formulas_.operand(parts[at]),
                                formulas_.operand(parts[at], 1));
      }
    }
    return goal;
  }

  // Hints are about the defaults of the settings, and lean on no assumption.
  constexpr Answer follows(const Hint& hint) {
    if (replay_.is_followed(hint)) {
      return Answer::yes;
    }
    List<Formula> defaults;
    for (const Signal& signal : problem_.signals) {
      if (signal.role == Role::setting) {
        defaults.push_back(formulas_.has_value(signal, signal.preset));
      }
    }
    return decide(mapped(hint.steps, &Step::output), defaults,
                  [&](Checker<A>& checker, const List<Formula>& kept) {
                    return checker.follows(kept, folded(hint));
                  });
  }

  // A proof on a slice counts for the whole, but a run on a slice need not.
  template <class Ask>
  constexpr Answer decide(const List<Formula>& about, const List<Formula>& assumed, Ask ask) {
    const Slice slice = slicer_(about, assumed);
    for (Index at = 0; at < slice.lone_outputs.size() && tries_lone_outputs_; ++at) {
      Subbudget own(budget_, allowance::lone_output);
      Checker<A> alone(program_, {slice.lone_outputs[at]}, formulas_, *own);
      if (ask(alone, {}) == Answer::yes && !own->stopped()) {
        return Answer::yes;
      }
    }
    tries_lone_outputs_ = false;  // The next instance of a `forall` would fare no better.
    List<Formula> kept;
    for (Index at = 0; at < assumed.size(); ++at) {
      if (slice.assumptions.test(at)) {
        kept.push_back(assumed[at]);
      }
    }
    const Answer found = ask(checker_for(slice.units), kept);
    if (found == Answer::yes || budget_.stopped() || kept.size() == assumed.size()) {
      return found;
    }
    return ask(checker_for(slicer_.whole()), assumed);
  }

  constexpr Checker<A>& checker_for(const List<Index>& units) {
    const Index number = slices_.intern(units);
    if (number == checkers_.size()) {
      checkers_.push_back({});
      checkers_.back().emplace(program_, units, formulas_, budget_);
    }
    return *checkers_[number];
  }

  const Problem& problem_;
  const Program& program_;
  Formulas formulas_;
  Budget& budget_;
  Slicer slicer_;
  bool tries_lone_outputs_ = false;
  ExampleReplay replay_{program_, formulas_, budget_};
  Interner<List<Index>> slices_;
  List<Box<Checker<A>>> checkers_;  // For each of those.
};

}  // namespace detail::proof
}  // namespace hintsynth
