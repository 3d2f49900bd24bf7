// Parts of a specification that share no output are separate games. There is a controller exactly
// if each part has one, and their positions add up where the whole game's would multiply.
#pragma once

#include <utility>

#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/machine/compose.hpp"
#include "hintsynth/synthesis/solve.hpp"

namespace hintsynth::detail {

struct OutputGroup {
  BitSet outputs{};
  List<Formula> conjuncts{};
};

/// An output that an assumption mentions links every guarantee under that assumption.
constexpr List<OutputGroup> independent_parts(Formulas& formulas, Formula goal,
                                              const Signals& signals, Budget& budget) {
  List<OutputGroup> parts;
  List<Index> part_of(signals.bit_count(), none);
  for (const Formula conjunct : conjuncts_of(formulas, goal)) {
    OutputGroup joined{{}, {conjunct}};
    const List<Index> bits = formulas.bits(conjunct);
    if (!budget.spend(8 * bits.size())) {
      return {};
    }
    for (const Index bit : bits) {
      if (signals.owner(bit).role == Role::output && !joined.outputs.test(bit)) {
        joined.outputs.set(bit);
        if (part_of[bit] != none) {
          joined.outputs |= parts[part_of[bit]].outputs;
          joined.conjuncts.append(std::exchange(parts[part_of[bit]].conjuncts, {}));
        }
      }
    }
    for (const Index bit : joined.outputs.members()) {
      part_of[bit] = parts.size();
    }
    parts.push_back(std::move(joined));
  }
  parts.erase_if([](const OutputGroup& part) { return part.conjuncts.empty(); });
  return parts;
}

/// The conjunction of `conjuncts`, with a premise that several of them share written once.
constexpr Formula rejoin(Formulas& formulas, List<Formula> conjuncts) {
  sort_unique(conjuncts);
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

/// For a problem with only a specification. Verdict::unknown if it is all one part.
class Splitter {
 public:
  constexpr Splitter(const Problem& problem, const Options& options, Budget& budget)
      : problem_(problem), options_(options), budget_(budget), lease_(budget) {
    Formulas formulas = problem.formulas;
    const Formula goal = specification(formulas, problem);
    parts_ = independent_parts(formulas, goal, problem.signals, budget);
    if (parts_.size() < 2 || parts_.size() > most_parts ||
        !lease_.claim(parts_.size() * Game::bytes_to_start(formulas))) {
      return;
    }
    for (const OutputGroup& part : parts_) {
      const Formula own = rejoin(formulas, part.conjuncts);
      games_.push_back({});
      games_.back().emplace(problem, formulas, own, budget, options.solver);
    }
  }

  template <Strategy S>
  constexpr Synthesis operator()(const S& strategy) {
    Synthesis result;
    result.verdict = decide_all();
    for (const Box<Game>& game : games_) {
      count(*game, result.statistics);
    }
    if (result.verdict == Verdict::realizable && options_.goal == Goal::controller) {
      finish(compose(strategy), problem_, options_, budget_, strategy, result);
    }
    return result;
  }

 private:
  static constexpr Index most_parts = 64;  // Each has its own copy of the formulas.

  // The parts take turns, since an easy one may be unrealizable.
  constexpr Verdict decide_all() {
    List<Box<Referee>> open;
    for (const Box<Game>& game : games_) {
      open.push_back({});
      open.back().emplace(*game, options_.executor);
    }
    while (!open.empty()) {
      for (Box<Referee>& referee : open) {
        const Verdict verdict = referee->round();
        if (verdict == Verdict::realizable) {
          referee.reset();
        } else if (referee->is_over()) {
          return verdict;
        }
      }
      open.erase_if([](const Box<Referee>& referee) { return !referee; });
    }
    return games_.empty() ? Verdict::unknown : Verdict::realizable;
  }

  template <Strategy S>
  constexpr Built compose(const S& strategy) {
    Built whole;
    for (Index at = 0; at < games_.size(); ++at) {
      Built part = build(*games_[at], strategy, nullptr);
      if (part.machine.states.empty()) {
        return {};
      }
      if (at > 0) {
        part.machine =
            side_by_side(std::move(whole.machine), part.machine, parts_[at].outputs, budget_);
      }
      whole.machine = std::move(part.machine);
      whole.extracted = whole.extracted || part.extracted;
    }
    if (budget_.stopped() || model_check(problem_, whole.machine, budget_).holds != Answer::yes) {
      return {};
    }
    return whole;
  }

  const Problem& problem_;
  const Options& options_;
  Budget& budget_;
  Lease lease_;
  List<OutputGroup> parts_;
  List<Box<Game>> games_;
};

}  // namespace hintsynth::detail
