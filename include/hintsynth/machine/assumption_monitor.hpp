// A machine that watches a running controller and tells when the assumptions have been broken.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/contract.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {
namespace detail {

/// The subset construction, without marks. A letter that no run survives gets no edge.
class PrefixDeterminizer {
 public:
  constexpr PrefixDeterminizer(const Graph& graph, Bdds& bdds, Budget& budget)
      : graph_(graph), bdds_(bdds), budget_(budget), lease_(budget) {}

  constexpr Graph run() && {
    Graph result;
    if (!graph_.initial.empty()) {
      result.initial.push_back(number(graph_.initial));
    }
    for (Index at = 0; at < subsets_.size() && !budget_.stopped(); ++at) {
      List<Graph::Edge> edges;
      for (LetterClass& letters : classes(subsets_[at])) {
        if (!letters.targets.empty()) {
          edges.push_back({letters.guard, number(std::move(letters.targets))});
        }
      }
      join_edges(bdds_, edges);
      lease_.claim(128 + 48 * std::uint64_t{edges.size()} + 8 * subsets_[at].size());
      result.states.push_back(std::move(edges));
    }
    return result;
  }

 private:
  struct LetterClass {
    Bdd guard = any_letter;
    List<Index> targets{};
  };

  constexpr Index number(List<Index> subset) {
    sort_unique(subset);
    return subsets_.intern(std::move(subset));
  }

  // The letters, grouped by where they lead from `subset`.
  constexpr List<LetterClass> classes(const List<Index>& subset) {
    List<Graph::Edge> edges;
    for (const Index state : subset) {
      for (const Graph::Edge& edge : graph_.states[state]) {
        edges.push_back({edge.guard, edge.target});
      }
    }
    join_edges(bdds_, edges);
    Lease scratch(budget_);
    List<LetterClass> all(1);
    for (const Graph::Edge& edge : edges) {
      for (Index at = all.size(); at-- > 0 && budget_.spend();) {
        const Bdd inside = bdds_.both(all[at].guard, edge.guard);
        if (inside.is_false()) {
          continue;
        }
        if (inside != all[at].guard && scratch.claim(96 + 8 * std::uint64_t{edges.size()})) {
          all.push_back({bdds_.without(all[at].guard, edge.guard), all[at].targets});
        }
        all[at].guard = inside;
        all[at].targets.push_back(edge.target);
      }
    }
    return all;
  }

  const Graph& graph_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  Interner<List<Index>> subsets_;
};

/// The `watched` inputs, then the `watched` outputs as further inputs, then one output. `renaming`
/// gets each bit's new number.
constexpr Signals observed_signals(const Signals& signals, const BitSet& watched,
                                   List<Index>& renaming) {
  Signals observed;
  renaming.resize(signals.bit_count());
  for (const Role role : {Role::input, Role::output}) {
    for (Index at = 0; at < signals.size(); ++at) {
      if (signals[at].role == role && watched.test(at)) {
        Signal signal = signals[at];
        for (Index bit = 0; bit < signal.width; ++bit) {
          renaming[signal.first_bit + bit] = observed.bit_count() + bit;
        }
        signal.role = Role::input;
        observed.add(std::move(signal));
      }
    }
  }
  Text name = "holds";
  while (signals.find(name) != none) {
    name += '_';
  }
  observed.add(name, Role::output);
  return observed;
}

constexpr Machine monitor_of(const Formulas& formulas, Formula assumed, const Signals& signals,
                             const BitSet& watched, Budget& budget) {
  // Every state of this automaton accepts some word, so a prefix is viable if any run survives it.
  Automaton automaton = to_buchi(formulas, assumed, budget);
  Bdds& bdds = automaton.bdds;
  bdds.charge(&budget);
  Graph viable = PrefixDeterminizer(automaton, bdds, budget).run();
  if (budget.stopped()) {
    return {};
  }
  viable = merge_bisimilar(bdds, std::move(viable), budget);

  List<Index> renaming;
  Machine monitor{.signals = observed_signals(signals, watched, renaming)};
  List<Index> order;
  for (const Index bit : formulas.bits(assumed)) {
    order.push_back(renaming[bit]);
  }
  monitor.bdds = Bdds(order);
  BddCopier copy(bdds, monitor.bdds, std::move(renaming));
  const Index broken = viable.size();
  bool breakable = broken == 0;
  monitor.states.resize(broken);
  for (Index state = 0; state < broken; ++state) {
    Bdd rest = any_letter;
    for (const Graph::Edge& edge : viable.states[state]) {
      monitor.states[state].push_back({copy(edge.guard), {any_letter}, edge.target});
      rest = bdds.without(rest, edge.guard);
    }
    if (!rest.is_false()) {
      monitor.states[state].push_back({copy(rest), {no_letter}, broken});
      breakable = true;
    }
  }
  if (breakable) {
    monitor.states.push_back({Edge{any_letter, {no_letter}, broken}});
  }
  return monitor;
}

/// Conjuncts that are linked by the signals they mention.
struct AssumptionGroup {
  List<Formula> conjuncts{};
  BitSet signals{};
};

constexpr List<AssumptionGroup> independent_groups(const Formulas& formulas, Formula assumed,
                                                   const Signals& signals, Budget& budget) {
  List<AssumptionGroup> groups;
  List<Index> group_of(signals.size(), none);
  Interner<Formula> seen;
  seen.intern(assumed);
  for (Index next = 0; next < seen.size() && budget.spend(1 + signals.size() / 8); ++next) {
    if (formulas.op(seen[next]) == Op::conjunction) {
      for (const Formula operand : formulas.operands(seen[next])) {
        seen.intern(operand);
      }
      continue;
    }
    AssumptionGroup joined{{seen[next]}};
    for (const Index bit : formulas.bits(seen[next])) {
      const auto signal = static_cast<Index>(&signals.owner(bit) - signals.begin());
      joined.signals.set(signal);
      if (group_of[signal] != none) {
        joined.conjuncts.append(groups[group_of[signal]].conjuncts);
        joined.signals |= groups[group_of[signal]].signals;
        groups[group_of[signal]] = {};
      }
    }
    for (Index signal = 0; signal < signals.size(); ++signal) {
      group_of[signal] = joined.signals.test(signal) ? groups.size() : group_of[signal];
    }
    groups.push_back(std::move(joined));
  }
  groups.erase_if([](const AssumptionGroup& group) { return group.conjuncts.empty(); });
  return groups;
}

}  // namespace detail

/// Reads the inputs and then the outputs of `problem`. Its one output is off from the first step
/// after which no continuation meets the assumptions. No finite run breaks `G F p`, so only the
/// safety part is watched. The result means nothing if the budget has stopped.
constexpr Machine assumption_monitor(const Problem& problem, Budget& budget) {
  Formulas formulas = problem.formulas;
  const Formula assumed = detail::assumed_in(formulas, problem);
  BitSet all;
  for (Index signal = 0; signal < problem.signals.size(); ++signal) {
    all.set(signal);
  }
  return detail::monitor_of(formulas, assumed, problem.signals, all, budget);
}

/// The same monitor in parts that share no signal, and read only their own. It is on while they
/// all are. With n clients that is n small machines in place of their product.
constexpr List<Machine> assumption_monitors(const Problem& problem, Budget& budget) {
  Formulas formulas = problem.formulas;
  const Formula assumed = detail::assumed_in(formulas, problem);
  List<Machine> parts;
  for (const detail::AssumptionGroup& group :
       detail::independent_groups(formulas, assumed, problem.signals, budget)) {
    const Formula own = formulas.all(group.conjuncts);
    Machine part = detail::monitor_of(formulas, own, problem.signals, group.signals, budget);
    if (budget.stopped()) {
      return {};
    }
    if (const bool breakable = part.states.back()[0].outputs[0].is_false(); breakable) {
      parts.push_back(std::move(part));
    }
  }
  return parts;
}

}  // namespace hintsynth
