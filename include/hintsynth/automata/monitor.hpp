// Hints, sketches and users' automata as universal co-Büchi automata. The games and the model
// checker see them only in this form.
#pragma once

#include <cstdint>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/hint_order.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// Builds one automaton from any number of parts. State 0 is the sink where a broken hint ends.
class MonitorBuilder {
 public:
  constexpr MonitorBuilder(GuardMaker& guard_of, Bdds& bdds)
      : guard_of_(guard_of), bdds_(bdds), lease_(guard_of.budget()) {
    graph_.states[add_state()].push_back({any_letter, sink, true});
  }

  /// Finite examples share their common prefixes. Each repeat of a step takes a state, so a long
  /// wait may stop the budget.
  constexpr void add(const Hint& hint) {
    if (const std::uint64_t steps = step_count(hint); steps > hint.steps.size()) {
      if (steps >= none) {
        guard_of_.budget().halt(Stop::memory);
      } else if (lease_.claim(steps * bytes_per_step)) {
        add(unrolled(hint));
      }
      return;
    }
    const bool example = hint.kind == HintKind::example;
    const bool endless = hint.loop_start < hint.steps.size();
    if (example && !endless) {
      add_to_tree(hint);
      return;
    }
    const Index first = graph_.size();
    graph_.initial.push_back(hint.steps.empty() ? sink : first);
    for (Index at = 0; at < hint.steps.size(); ++at) {
      const Index state = add_state();
      const bool last = at + 1 == hint.steps.size();
      const Index next = !last ? state + 1 : endless ? first + hint.loop_start : sink;
      if (example) {
        expect(state, hint.steps[at], next);
      } else {
        graph_.states[state].push_back({letters(hint.steps[at]), next, last && endless});
      }
    }
  }

  constexpr void add(const Sketch& sketch) {
    if (sketch.transitions.empty()) {
      return;
    }
    Interner<Index> numbers;
    graph_.initial.push_back(state_for(numbers, 0));
    for (const Sketch::Transition& transition : sketch.transitions) {
      const Index source = state_for(numbers, transition.source);
      expect(source, transition.step, state_for(numbers, transition.target));
    }
  }

  constexpr void add(const BadBehaviours& bad) {
    Interner<Index> numbers;
    for (const Index state : bad.initial) {
      graph_.initial.push_back(state_for(numbers, state));
    }
    for (const BadBehaviours::Transition& transition : bad.transitions) {
      const Index source = state_for(numbers, transition.source);
      const Index target = state_for(numbers, transition.target);
      graph_.states[source].push_back({guard_of_(transition.guard), target, transition.rejecting});
    }
  }

  /// The hints, in an order of their own, and the sketch.
  constexpr void add_hints(const Problem& problem) {
    for (const Index at : hint_order(problem)) {
      add(problem.hints[at]);
    }
    add(problem.sketch);
  }

  [[nodiscard]] constexpr const Graph& graph() const { return graph_; }
  /// For each state, the inputs on which an example has something to say.
  [[nodiscard]] constexpr const List<Bdd>& shown() const { return shown_; }

 private:
  static constexpr Index sink = 0;
  static constexpr Index bytes_per_step = 256;

  constexpr Index add_state() {
    shown_.push_back(no_letter);
    return graph_.add_state();
  }

  // The state for a user's state number. Those in `numbers` must be the newest states.
  constexpr Index state_for(Interner<Index>& numbers, Index number) {
    const Index known = numbers.size();
    const Index offset = numbers.intern(number);
    return offset == known ? add_state() : graph_.size() - known + offset;
  }

  constexpr Bdd letters(const Step& step) {
    const Bdd input = guard_of_(step.input);
    return bdds_.both(input, guard_of_(step.output));
  }

  constexpr void expect(Index state, const Step& step, Index next) {
    const Bdd input = guard_of_(step.input);
    const Bdd expected = letters(step);
    graph_.states[state].push_back({expected, next, false});
    graph_.states[state].push_back({bdds_.without(input, expected), sink, false});
    shown_[state] = bdds_.either(shown_[state], input);
  }

  constexpr void add_to_tree(const Hint& example) {
    if (root_ == none) {
      root_ = add_state();
      graph_.initial.push_back(root_);
    }
    Index state = root_;
    for (const Step& step : example.steps) {
      const Index branch = branches_.intern(pair_key(state, letters(step).id));
      if (branch == children_.size()) {
        children_.push_back(add_state());
        expect(state, step, children_.back());
      } else if (letters(step).is_false()) {
        expect(state, step, children_[branch]);
      }
      state = children_[branch];
    }
  }

  GuardMaker& guard_of_;
  Bdds& bdds_;
  Lease lease_;
  Graph graph_;
  List<Bdd> shown_;
  Index root_ = none;
  Interner<std::uint64_t> branches_;
  List<Index> children_;
};

}  // namespace hintsynth::detail
