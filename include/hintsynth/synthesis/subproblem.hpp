// Some statements of a problem, as a problem of their own on the signals that they mention.
#pragma once

#include <utility>

#include "hintsynth/problem/statement.hpp"
#include "hintsynth/problem/subformulas.hpp"

namespace hintsynth::detail {

/// A problem over some of the signals of a larger one.
struct Subproblem {
  Problem problem{};
  List<Index> wiring{};  ///< For each of its signals, that of the whole.
  BitSet driven{};       ///< Those of its signals that are its to set.
  /// For each kind of statement, their positions in the whole. Not an array, which g++ 12 would
  /// destroy twice at compile time.
  List<List<Index>> origins = List<List<Index>>(5);

  [[nodiscard]] constexpr Statement in_whole(Statement statement) const {
    if (statement.kind != Statement::Kind::other && statement.index != none) {
      const List<Index>& known = origins[static_cast<Index>(statement.kind)];
      statement.index = statement.index < known.size() ? known[statement.index] : none;
    }
    return statement;
  }
};

/// The conjunction of `conjuncts`, with a premise that several of them share written once.
constexpr Formula rejoin(Formulas& formulas, const List<Formula>& conjuncts) {
  List<Formula> premises{true_formula};
  List<List<Formula>> conclusions(1);
  for (const Formula conjunct : conjuncts) {
    const bool conditional = formulas.op(conjunct) == Op::implication;
    const Formula premise = conditional ? formulas.operand(conjunct) : true_formula;
    if (!premises.contains(premise)) {
      premises.push_back(premise);
      conclusions.push_back({});
    }
    conclusions[premises.find(premise)].push_back(conditional ? formulas.operand(conjunct, 1)
                                                              : conjunct);
  }
  for (Index at = 1; at < premises.size(); ++at) {
    const Formula conclusion = rejoin(formulas, conclusions[at]);
    conclusions[0].push_back(formulas.binary(Op::implication, premises[at], conclusion));
  }
  return formulas.all(conclusions[0]);
}

class SubproblemBuilder {
 public:
  /// `formulas` extends the store of `whole`. The subproblem has the signals `used`, or all.
  constexpr SubproblemBuilder(const Problem& whole, const Formulas& formulas, const BitSet& used,
                              bool all_signals)
      : whole_(whole),
        own_(part_.problem),
        copy_(formulas, own_.formulas, add_signals(used, all_signals)) {
    own_.semantics = whole.semantics;
    own_.tick = whole.tick;
    own_.parameters = whole.parameters;
  }
  SubproblemBuilder(const SubproblemBuilder&) = delete;
  SubproblemBuilder& operator=(const SubproblemBuilder&) = delete;

  /// Adds a statement. Of a requirement it takes only `conjuncts`, unless they are all that it has.
  /// An assumption with the index `none` is the premise of a lone formula, and stays one.
  constexpr void add(Statement statement, const List<Formula>& conjuncts, bool is_whole) {
    if (statement.kind > Kind::hint) {
      statement.kind == Kind::sketch ? add_sketch() : add_forbidden();
      return;
    }
    if (statement.kind == Kind::hint) {
      add_hint(statement.index);
    } else if (statement.index == none) {
      premise_ = own_.formulas.all(copies(conjuncts));
      return;
    } else {
      add_requirement(statement, conjuncts, is_whole);
    }
    part_.origins[static_cast<Index>(statement.kind)].push_back(statement.index);
  }

  constexpr Subproblem finish() {
    if (premise_ != true_formula && own_.guarantees.empty()) {
      own_.assumptions.push_back({premise_});
    } else if (premise_ != true_formula) {
      Formula& lone = own_.guarantees[0].formula;
      lone = own_.formulas.binary(Op::implication, premise_, lone);
    }
    for (const Definition& definition : whole_.definitions) {
      if (copy_.has_copied(definition.formula)) {
        own_.definitions.push_back({definition.name, copy_(definition.formula)});
      }
    }
    for (const WrittenBound& bound : whole_.bounds) {
      if (copy_.has_copied(bound.formula)) {
        own_.bounds.push_back({copy_(bound.formula), bound.bound});
      }
    }
    return std::move(part_);
  }

 private:
  using Kind = Statement::Kind;

  // Returns each bit's new number.
  constexpr List<Index> add_signals(const BitSet& used, bool all_signals) {
    List<Index> renaming(whole_.signals.bit_count());
    for (Index at = 0; at < whole_.signals.size(); ++at) {
      const Signal& signal = whole_.signals[at];
      if (all_signals || used.test(at)) {
        for (Index bit = 0; bit < signal.width; ++bit) {
          renaming[signal.first_bit + bit] = own_.signals.bit_count() + bit;
        }
        part_.driven.set(own_.signals.add(signal), used.test(at) && signal.role == Role::output);
        part_.wiring.push_back(at);
      }
    }
    return renaming;
  }

  constexpr List<Formula> copies(const List<Formula>& formulas) {
    return mapped(formulas, [&](Formula formula) { return copy_(formula); });
  }

  constexpr void rewrite(Step& step) {
    step.input = copy_(step.input);
    step.output = copy_(step.output);
  }

  constexpr void add_requirement(Statement statement, const List<Formula>& conjuncts,
                                 bool is_whole) {
    const auto list = statement.kind == Kind::assumption  ? &Problem::assumptions
                      : statement.kind == Kind::guarantee ? &Problem::guarantees
                                                          : &Problem::preferences;
    Requirement requirement = (whole_.*list)[statement.index];
    // Generated code cites it, and must call it what the whole problem does.
    requirement.label = label_of(whole_, statement);
    if (is_whole) {
      requirement.formula = copy_(requirement.formula);
    } else if (statement.kind == Kind::preference) {
      requirement.formula = own_.formulas.all(copies(conjuncts));
    } else {
      requirement.formula = rejoin(own_.formulas, copies(conjuncts));
      requirement.conditional = requirement.conditional && whole_.guarantees.size() > 1;
    }
    (own_.*list).push_back(std::move(requirement));
  }

  constexpr void add_hint(Index index) {
    Hint hint = whole_.hints[index];
    hint.label = label_of(whole_, {Kind::hint, index});
    for (Step& step : hint.steps) {
      rewrite(step);
    }
    own_.hints.push_back(std::move(hint));
  }

  constexpr void add_sketch() {
    own_.sketch = whole_.sketch;
    for (Sketch::Transition& transition : own_.sketch.transitions) {
      rewrite(transition.step);
    }
  }

  constexpr void add_forbidden() {
    own_.forbidden = whole_.forbidden;
    for (BadBehaviours::Transition& transition : own_.forbidden.transitions) {
      transition.guard = copy_(transition.guard);
    }
  }

  const Problem& whole_;
  Subproblem part_;
  Problem& own_;
  FormulaCopier copy_;
  Formula premise_;
};

}  // namespace hintsynth::detail
