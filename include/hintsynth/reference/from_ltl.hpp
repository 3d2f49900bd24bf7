// For a specification in LTL the paper cites a translation to a universal co-Büchi automaton. This
// file borrows the library's, and lists its letters. It is the only one here that sees a BDD.
#pragma once

#include "hintsynth/automata/translate.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/reference/counting.hpp"

namespace hintsynth::reference {

/// All values of a problem's inputs, and of its outputs, counting in binary. Each bit doubles them.
struct Valuations {
  using Input = Letter;
  using Output = Letter;
  Signals signals{};

  [[nodiscard]] constexpr List<Letter> inputs() const { return of(Role::input); }
  [[nodiscard]] constexpr List<Letter> outputs() const { return of(Role::output); }
  [[nodiscard]] constexpr List<Letter> of(Role role) const {
    List<Letter> letters(1);
    for (const Index bit : signals.bits(role)) {
      for (Letter letter : List<Letter>(letters)) {
        letter.set(bit);
        letters.push_back(letter);
      }
    }
    return letters;
  }
};

/// The automaton for "the assumptions imply the guarantees". It means nothing if the budget stops.
///
/// The library marks edges where the paper colours states. So a state here is one of the library's,
/// with whether the edge into it was marked. State 0 stands for all initial ones.
constexpr CoBuchiAutomaton<Valuations> automaton_for(const Problem& problem, Budget& budget) {
  Formulas formulas = problem.formulas;
  const Formula wanted = specification(formulas, problem);
  const Automaton marked = to_universal(formulas, wanted, budget);
  CoBuchiAutomaton<Valuations> coloured{{problem.signals}};
  List<List<Index>> stands_for{marked.initial};
  List<Index> number(2 * marked.size(), none);
  for (Index state = coloured.add_state(false); state < stands_for.size(); ++state) {
    for (const Index source : List<Index>(stands_for[state])) {
      for (const Graph::Edge& edge : marked.states[source]) {
        Index& target = number[2 * edge.target + (edge.marked ? 1 : 0)];
        if (target == none) {
          target = coloured.add_state(edge.marked);
          stands_for.push_back({edge.target});
        }
        const auto guard = [&](Letter letter, const Letter& output) {
          letter |= output;
          return marked.bdds.contains(edge.guard, letter);
        };
        coloured.add_transitions(state, guard, target);
      }
    }
  }
  return coloured;
}

}  // namespace hintsynth::reference
