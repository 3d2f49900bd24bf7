// Gives the atoms that stand for formulas about the past their values. The past is deterministic:
// each operator needs one small number, which a step's letter updates.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/ltl/abstraction.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// The product of an automaton over signals and fresh atoms with the monitor of those atoms. Its
/// guards test only signals. A state keeps only the numbers that it may still ask about.
class PastProduct {
 public:
  /// `graph` is over `abstraction`'s atoms, with guards in `abstract_bdds`.
  constexpr PastProduct(const Formulas& formulas, const Abstraction& abstraction, Graph graph,
                        const Bdds& abstract_bdds, Bdds& bdds, Budget& budget)
      : formulas_(formulas),
        abstraction_(abstraction),
        abstract_(std::move(graph)),
        abstract_bdds_(abstract_bdds),
        bdds_(bdds),
        budget_(budget),
        lease_(budget),
        guard_of_(formulas, bdds, budget) {
    find_needed();
    for (const Index state : abstract_.initial) {
      State first(1 + operators_.size(), 0);
      first[0] = state;
      product_.initial.push_back(states_.intern(std::move(first)));
    }
  }

  /// Complete unless the budget stops. Then calling again goes on from there.
  constexpr const Graph& operator()() {
    while (product_.size() < states_.size() && !budget_.stopped()) {
      explore();
    }
    return product_;
  }

 private:
  using State = List<Index>;  // The automaton's state, then a number for each past operator.
  struct Branch {
    Bdd letters{};
    State next{};
  };

  // Adds the operators that the fresh atoms in `guard` depend on.
  constexpr void add_needed(Bdd guard, const List<BitSet>& below, BitSet& seen, BitSet& needed) {
    if (guard.is_constant() || seen.test(guard.id / 2)) {
      return;
    }
    seen.set(guard.id / 2);
    if (const Index bit = abstract_bdds_.top(guard); bit >= abstraction_.first_fresh) {
      needed |= below[bit - abstraction_.first_fresh];
    }
    add_needed(abstract_bdds_.low(guard), below, seen, needed);
    add_needed(abstract_bdds_.high(guard), below, seen, needed);
  }

  constexpr void find_needed() {
    List<BitSet> below(abstraction_.replaced.size());
    for (Index atom = 0; atom < below.size(); ++atom) {
      for (const Formula part : formulas_.subformulas(abstraction_.replaced[atom])) {
        if (formulas_.op(part) >= Op::previous) {
          below[atom].set(operators_.intern(part));
        }
      }
    }
    needed_.resize(abstract_.size());
    for (Index state = 0; state < abstract_.size(); ++state) {
      BitSet seen;
      for (const Graph::Edge& edge : abstract_.states[state]) {
        add_needed(edge.guard, below, seen, needed_[state]);
      }
    }
    for (bool grew = true; std::exchange(grew, false);) {
      for (Index state = abstract_.size(); state-- > 0;) {
        const BitSet known = needed_[state];
        for (const Graph::Edge& edge : abstract_.states[state]) {
          needed_[state] |= needed_[edge.target];
        }
        grew = grew || !(known == needed_[state]);
      }
    }
  }

  constexpr void explore() {
    present_ = states_[product_.size()];
    truths_ = {};
    List<Graph::Edge> edges;
    for (const Graph::Edge& edge : abstract_.states[present_[0]]) {
      List<Branch> branches{{concrete(edge.guard), State(present_.size(), 0)}};
      branches[0].next[0] = edge.target;
      for (Index at = 0; at < operators_.size() && !budget_.stopped(); ++at) {
        if (needed_[edge.target].test(at)) {
          branches = split(branches, at);
        }
      }
      for (Branch& branch : branches) {
        if (!branch.letters.is_false() && budget_.spend(present_.size()) && !budget_.stopped()) {
          edges.push_back({branch.letters, states_.intern(std::move(branch.next)), edge.marked});
        }
      }
    }
    if (!budget_.stopped() && lease_.claim(128 + 8 * present_.size() + 48 * edges.size())) {
      product_.states.push_back(std::move(edges));
    }
  }

  // Tells the letters apart by the next number of one operator.
  constexpr List<Branch> split(const List<Branch>& branches, Index at) {
    const Formula formula = operators_[at];
    const Op op = formulas_.op(formula);
    const Index count = present_[1 + at];
    const Bdd event = truth(op == Op::since ? formula : formulas_.operand(formula));
    const Bdd reset = op == Op::counted ? truth(formulas_.operand(formula, 1)) : !event;
    const Index most = op == Op::counted ? formulas_.number(formula)
                       : op == Op::held  ? std::max<Index>(formulas_.number(formula), 1) - 1
                                         : 1;
    const Bdd up = bdds_.without(event, reset);
    const Bdd same = bdds_.without(!event, reset);
    const std::pair<Bdd, Index> cases[] = {
        {reset, 0}, {same, count}, {up, (std::min)(count + 1, most)}};
    List<Branch> finer;
    for (const Branch& branch : branches) {
      const Index first = finer.size();
      for (const auto& [letters, number] : cases) {
        const Bdd common = bdds_.both(branch.letters, letters);
        if (common.is_false() || !budget_.spend(present_.size())) {
          continue;
        }
        if (finer.size() > first && finer.back().next[1 + at] == number) {
          finer.back().letters = bdds_.either(finer.back().letters, common);
        } else {
          finer.push_back({common, branch.next});
          finer.back().next[1 + at] = number;
        }
      }
    }
    Lease(budget_).claim(std::uint64_t{finer.size()} * 3 * (sizeof(Branch) + 4 * present_.size()));
    return finer;
  }

  constexpr Bdd concrete(Bdd guard) {
    if (guard.is_constant()) {
      return guard;
    }
    return truths_(pair_key(0, guard.id), [&] {
      const Index bit = abstract_bdds_.top(guard);
      const Bdd test = bit < abstraction_.first_fresh
                           ? bdds_.variable(bit)
                           : truth(abstraction_.replaced[bit - abstraction_.first_fresh]);
      const Bdd on = concrete(abstract_bdds_.high(guard));
      return bdds_.choose(test, on, concrete(abstract_bdds_.low(guard)));
    });
  }

  // The letters that make `formula` true in the present state.
  constexpr Bdd truth(Formula formula) {
    if (formulas_.is_boolean(formula)) {
      return guard_of_(formula);
    }
    return truths_(pair_key(1, formula.id), [&] {
      const Op op = formulas_.op(formula);
      const Index count = op >= Op::previous ? present_[1 + operators_.find(formula)] : 0;
      if (op == Op::previous) {
        return count != 0 ? any_letter : no_letter;
      }
      const List<Bdd> parts =
          mapped(formulas_.operands(formula), [&](Formula operand) { return truth(operand); });
      if (op < Op::previous) {
        return combined(bdds_, op, parts);
      }
      if (op == Op::since) {
        return bdds_.either(parts[1], count != 0 ? parts[0] : no_letter);
      }
      const Index goal = formulas_.number(formula);
      const Bdd reached = count >= goal ? any_letter : count + 1 == goal ? parts[0] : no_letter;
      return op == Op::held || goal == 0 ? reached : bdds_.without(reached, parts[1]);
    });
  }

  const Formulas& formulas_;
  const Abstraction& abstraction_;
  Graph abstract_;
  const Bdds& abstract_bdds_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  GuardMaker guard_of_;
  Interner<Formula> operators_;
  List<BitSet> needed_;  // For each state of the automaton, a set of `operators_`.
  Interner<State> states_;
  Graph product_;
  State present_;
  Memo<std::uint64_t, Bdd> truths_;  // Of guards and of formulas, in the present state.
};

}  // namespace hintsynth::detail
