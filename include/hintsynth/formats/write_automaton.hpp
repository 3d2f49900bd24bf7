// Automata in the Hanoi Omega-Automata format.
#pragma once

#include <utility>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/formats/hoa_text.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// The signals' bits in the order of the automaton's store, which suits a reader's BDDs too.
constexpr List<Index> automaton_order(const Automaton& automaton, const Signals& signals) {
  List<Index> order = automaton.bdds.order();
  order.append(indices(signals.bit_count()));
  BitSet placed;
  order.erase_if([&](Index bit) {
    const bool unwanted = placed.test(bit) || bit >= signals.bit_count();
    placed.set(bit);
    return unwanted;
  });
  return order;
}

/// In HOA a letter picks one edge, which names all successors, and they share its marks. So the
/// letters are split by their sets of successors, and a mark moves onto a copy of its target.
class UniversalWriter {
 public:
  constexpr UniversalWriter(const Automaton& automaton, const Signals& signals, Budget& budget)
      : automaton_(automaton), signals_(signals), budget_(budget), bdds_(automaton.bdds) {
    bdds_.charge(&budget);
  }

  constexpr Text write() {
    const Text start = successors(mapped(
        automaton_.initial, [&](Index state) { return states_.intern(pair_key(state, 0)); }));
    List<List<Branch>> states;
    while (states.size() < states_.size() && !budget_.stopped()) {
      states.push_back(branches(first_of(states_[states.size()])));
    }
    HoaWriter hoa(bdds_, signals_, automaton_order(automaton_, signals_));
    for (Index state = 0; state < states.size() && !budget_.stopped(); ++state) {
      hoa.add_state(second_of(states_[state]) == 1);
      for (const Branch& branch : states[state]) {
        hoa.add_edge(branch.guard, {}, branch.text);
      }
    }
    return hoa.file("", Text("Start: ") + start +
                            "\nacc-name: co-Buchi\nAcceptance: 1 Fin(0)\n"
                            "properties: trans-labels explicit-labels state-acc\n");
  }

 private:
  struct Branch {
    Bdd guard{};
    List<Index> targets{};
    Text text{};
  };

  constexpr List<Branch> branches(Index state) {
    List<Branch> all{{any_letter}};
    for (Index next = 0; state != none && next < automaton_.states[state].size(); ++next) {
      const Graph::Edge& edge = automaton_.states[state][next];
      const Index target = states_.intern(pair_key(edge.target, edge.marked ? 1 : 0));
      for (Index at = all.size(); at-- > 0 && budget_.spend();) {
        if (bdds_.overlap(all[at].guard, edge.guard)) {
          all.push_back({bdds_.both(all[at].guard, edge.guard), unite(all[at].targets, {target})});
          all[at].guard = bdds_.without(all[at].guard, edge.guard);
        }
      }
      all.erase_if([](const Branch& branch) { return branch.guard.is_false(); });
    }
    for (Branch& branch : all) {
      branch.text = successors(branch.targets);
    }
    return all;
  }

  // With no successor nothing is left to check: that is a state of its own, which accepts all.
  constexpr Text successors(List<Index> targets) {
    if (targets.empty()) {
      targets.push_back(states_.intern(pair_key(none, 0)));
    }
    return separated(mapped(targets, decimal), "&");
  }

  const Automaton& automaton_;
  const Signals& signals_;
  Budget& budget_;
  Bdds bdds_;
  Interner<std::uint64_t> states_;  // A state of the automaton, and 1 if entered by a marked edge.
};

}  // namespace detail

/// `automaton` read as a Büchi automaton, with its marks on edges.
constexpr Text write_buchi_hoa(const Automaton& automaton, const Signals& signals) {
  detail::HoaWriter hoa(automaton.bdds, signals, detail::automaton_order(automaton, signals));
  Text headers;
  for (const Index state : automaton.initial) {
    headers += Text("Start: ") + decimal(state) + "\n";
  }
  headers +=
      "acc-name: Buchi\nAcceptance: 1 Inf(0)\n"
      "properties: trans-labels explicit-labels trans-acc\n";
  for (const List<Graph::Edge>& edges : automaton.states) {
    hoa.add_state();
    for (const Graph::Edge& edge : edges) {
      hoa.add_edge(edge.guard, {}, decimal(edge.target) + (edge.marked ? " {0}" : ""));
    }
  }
  return hoa.file("", headers);
}

/// `automaton` read as a universal co-Büchi automaton. A state with n edges can need 2^n here, so
/// there is a budget; the text means nothing if it stops.
constexpr Text write_universal_hoa(const Automaton& automaton, const Signals& signals,
                                   Budget& budget) {
  return detail::UniversalWriter(automaton, signals, budget).write();
}

}  // namespace hintsynth
