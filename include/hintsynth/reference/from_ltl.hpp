// From LTL to a universal co-Büchi automaton, by a tableau. The tableau gives a Büchi automaton for
// the negation: a word is bad if some run visits final states infinitely often. So it is good if no
// run does, which is the same automaton read universally, with its final states rejecting.
#pragma once

#include <algorithm>
#include <string_view>

#include "hintsynth/reference/counting.hpp"
#include "hintsynth/reference/ltl.hpp"

namespace hintsynth::reference {

/// One way to meet some subformulas on a letter. Both sets are sorted.
struct Branch {
  List<Index> next{};       ///< What must hold from the next letter on.
  List<Index> postponed{};  ///< The untils among those whose goal was put off.
};

/// The ways of `a` or of `b`. One that asks all that another does is needless.
constexpr List<Branch> branches_of_either(List<Branch> a, const List<Branch>& b) {
  const auto includes = [](const List<Index>& set, const List<Index>& subset) {
    return std::includes(set.begin(), set.end(), subset.begin(), subset.end());
  };
  const auto asks_all_of = [&](const Branch& one, const Branch& other) {
    return includes(one.next, other.next) && includes(one.postponed, other.postponed);
  };
  for (const Branch& added : b) {
    if (std::none_of(a.begin(), a.end(),
                     [&](const Branch& old) { return asks_all_of(added, old); })) {
      a.erase_if([&](const Branch& old) { return asks_all_of(old, added); });
      a.push_back(added);
    }
  }
  return a;
}

/// The ways of `a` and of `b` at once.
constexpr List<Branch> branches_of_both(const List<Branch>& a, const List<Branch>& b) {
  const auto united = [](const List<Index>& x, const List<Index>& y) {
    List<Index> all(x.size() + y.size());
    const Index* end = std::set_union(x.begin(), x.end(), y.begin(), y.end(), all.begin());
    all.resize(static_cast<Index>(end - all.begin()));
    return all;
  };
  List<Branch> all;
  for (const Branch& x : a) {
    for (const Branch& y : b) {
      all.push_back({united(x.next, y.next), united(x.postponed, y.postponed)});
    }
  }
  return branches_of_either({}, all);
}

/// The branches of each subformula on one letter, by the expansion laws
///
///   a U b  =  b | (a & X(a U b))        a R b  =  b & (a | X(a R b))
constexpr List<List<Branch>> expansions(const LtlFormula& formula, Index letter) {
  using Kind = LtlFormula::Kind;
  List<List<Branch>> of(formula.nodes.size());
  for (Index self = 0; self < of.size(); ++self) {
    const auto& [kind, a, b, holds] = formula.nodes[self];
    const List<Branch> again{{{self}, {}}};
    const List<Branch> put_off{{{self}, {self}}};
    switch (kind) {
      case Kind::atom: of[self].resize(holds[letter] ? 1 : 0); break;
      case Kind::both: of[self] = branches_of_both(of[a], of[b]); break;
      case Kind::either: of[self] = branches_of_either(of[a], of[b]); break;
      case Kind::next: of[self].push_back({{a}, {}}); break;
      case Kind::until:
        of[self] = branches_of_either(of[b], branches_of_both(of[a], put_off));
        break;
      case Kind::release:
        of[self] = branches_of_both(of[b], branches_of_either(of[a], again));
        break;
    }
  }
  return of;
}

/// No until may be postponed forever. So a run waits for each in turn to be met or not owed, and
/// its state is final whenever it has got past the last one.
struct TableauState {
  List<Index> obligations{};
  Index awaited = none;  ///< The until that the run is waiting for. `none` in a final state.

  constexpr bool operator==(const TableauState&) const = default;

  [[nodiscard]] constexpr TableauState after(const Branch& branch) const {
    for (const Index until : branch.postponed) {
      if (awaited == none || until >= awaited) {
        return {branch.next, until};
      }
    }
    return {branch.next, none};
  }
};

/// Whether a run can come back to `state`.
template <ExplicitAlphabet A>
constexpr bool is_on_cycle(const CoBuchiAutomaton<A>& automaton, Index state) {
  List<bool> seen(automaton.states.size(), false);
  for (List<Index> pending{state}; !pending.empty() && !seen[state];) {
    for (const auto& transition : automaton.states[pending.pop_back()].transitions) {
      if (!seen[transition.target]) {
        seen[transition.target] = true;
        pending.push_back(transition.target);
      }
    }
  }
  return seen[state];
}

/// The automaton of the words on which the formula `text` holds. It can be exponential in the
/// formula, so more than `most_states` are an error.
template <NamedAlphabet A>
constexpr Maybe<CoBuchiAutomaton<A>> from_ltl(const A& alphabet, std::string_view text,
                                              Index most_states = 1000) {
  const Maybe<LtlFormula> formula = parse_ltl(alphabet, text);
  if (!formula) {
    return Mistake{formula.error()};
  }
  const List<Exchange<A>> letters = letters_of(alphabet);
  List<List<List<Branch>>> on_letter;
  while (on_letter.size() < letters.size()) {
    on_letter.push_back(expansions(*formula, on_letter.size()));
  }
  CoBuchiAutomaton<A> automaton{alphabet};
  List<TableauState> states{{{formula->negative}, formula->negative}};
  for (Index source = 0; source < states.size(); ++source) {
    const TableauState state = states[source];
    automaton.add_state(state.awaited == none);
    for (Index letter = 0; letter < letters.size(); ++letter) {
      List<Branch> branches(1);
      for (const Index obligation : state.obligations) {
        branches = branches_of_both(branches, on_letter[letter][obligation]);
      }
      for (const Branch& branch : branches) {
        const TableauState target = state.after(branch);
        if (!states.contains(target)) {
          states.push_back(target);
        }
        automaton.states[source].transitions.push_back(
            {letters[letter].input, letters[letter].output, states.find(target)});
      }
    }
    if (states.size() > most_states) {
      return Mistake{Text("the automaton has over ") + decimal(most_states) + " states"};
    }
  }
  // A state that no run visits twice cannot reject a word, and would only use up the bound k.
  for (Index q = 0; q < states.size(); ++q) {
    automaton.states[q].rejecting = automaton.states[q].rejecting && is_on_cycle(automaton, q);
  }
  return automaton;
}

}  // namespace hintsynth::reference
