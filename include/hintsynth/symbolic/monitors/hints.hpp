// Hints, sketches and users' automata as acceptance conditions. Repeated steps are counted.
#pragma once

#include <utility>

#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/future.hpp"

namespace hintsynth::detail {

class HintConditions {
 public:
  constexpr HintConditions(PastFormulas& past, FutureForms& forms, const Signals& signals)
      : past_(past), forms_(forms) {
    for (const Signal& signal : signals) {
      if (signal.role == Role::setting) {
        applies_ = past_.all({applies_, past_.store().has_value(signal, signal.preset)});
      }
    }
  }

  /// A register holds the position in the hint; one past the end, the hint has no more to say.
  constexpr Formula operator()(const Hint& written) {
    const Hint hint = folded(written);
    const bool is_example = hint.kind == HintKind::example;
    const Index end = hint.steps.size();
    if (end == 0) {
      return is_example ? true_formula : false_formula;
    }
    Index longest = 1;
    for (const Step& step : hint.steps) {
      longest = step.times > longest ? step.times : longest;
    }
    const Index position = past_.draft({.kind = Register::Kind::counter,
                                        .most = end,
                                        .noun = "position",
                                        .meaning = "the steps of the hint that are done"});
    const Index timer = past_.draft(
        {.most = longest - 1, .noun = "repeats", .meaning = "repeats of the hint's present step"});
    List<Formula> matching;
    List<Formula> wrong;
    List<Formula> repeating;
    for (Index at = 0; at < end; ++at) {
      const Step& step = hint.steps[at];
      const Formula here = past_.equals(position, at);
      const Formula shown = past_.all({here, step.input, at == 0 ? applies_ : true_formula});
      matching.push_back(is_example ? shown : past_.all({shown, step.output}));
      wrong.push_back(past_.without(shown, step.output));
      repeating.push_back(past_.without(here, past_.at_least(timer, step.times - 1)));
    }
    const Formula matches = past_.any(matching);
    const Formula repeats = past_.any(repeating);
    const Formula finishes = past_.without(past_.equals(position, end - 1), repeats);
    const bool loops = hint.loop_start < end;
    List<RegisterDraft::Rule> rules{{past_.negation(matches), Rule::Action::set, end}};
    if (loops) {
      rules.push_back({finishes, Rule::Action::set, hint.loop_start});
    }
    rules.push_back({past_.negation(repeats), Rule::Action::increment});
    past_.set_rules(position, std::move(rules));
    past_.set_rules(timer,
                    {{past_.all({matches, repeats}), Rule::Action::increment}, {true_formula}});
    if (!is_example && loops) {
      return forms_.always(forms_.eventually(past_.at_least(position, end)));
    }
    return never(is_example ? past_.any(wrong) : past_.all({matches, finishes}));
  }

  constexpr Formula operator()(const Sketch& sketch) {
    List<Arrow> arrows;
    for (const Sketch::Transition& transition : sketch.transitions) {
      const Step& step = transition.step;
      arrows.push_back({transition.source, step.input, transition.target,
                        past_.without(step.input, step.output)});
    }
    return follow({0}, std::move(arrows));
  }

  /// Whether all rejecting edges are loops on `true`, so that the automaton states safety.
  static constexpr bool is_safety(const BadBehaviours& bad) {
    const bool all_loops = every(bad.transitions, [&](const BadBehaviours::Transition& edge) {
      return !edge.rejecting || (edge.source == edge.target && edge.guard == true_formula);
    });
    return all_loops || bad.initial.empty();
  }
  /// Requires `is_safety(bad)`.
  constexpr Formula operator()(const BadBehaviours& bad) {
    BitSet sinks;
    for (const BadBehaviours::Transition& edge : bad.transitions) {
      sinks.set(edge.source, sinks.test(edge.source) || edge.rejecting);
    }
    List<Arrow> arrows;
    for (const BadBehaviours::Transition& edge : bad.transitions) {
      arrows.push_back({edge.source, edge.guard, edge.target,
                        sinks.test(edge.target) ? edge.guard : false_formula});
    }
    return follow(bad.initial, std::move(arrows));
  }

 private:
  struct Arrow {
    Index source = 0;
    Formula guard{};
    Index target = 0;
    Formula fails{};  // What must not happen in its source.
  };

  constexpr Formula never(Formula leaf) { return forms_.always(past_.negation(leaf)); }

  constexpr bool is_deterministic(const List<List<Arrow>>& leaving) {
    for (const List<Arrow>& arrows : leaving) {
      for (Index at = 0; at < arrows.size(); ++at) {
        for (Index other = 0; other < at; ++other) {
          if (arrows[at].target != arrows[other].target &&
              !past_.implies(arrows[at].guard, past_.negation(arrows[other].guard))) {
            return false;
          }
        }
      }
    }
    return true;
  }

  // Follows all paths of a graph at once: with one register if there is only ever one path, and
  // else with a bit for each state.
  constexpr Formula follow(const List<Index>& initial, List<Arrow> arrows) {
    if (initial.empty() || arrows.empty()) {
      return true_formula;
    }
    Interner<Index> states;
    for (const Index state : initial) {
      states.intern(state);
    }
    const Index initial_count = states.size();
    for (Arrow& arrow : arrows) {
      arrow.source = states.intern(arrow.source);
      arrow.target = states.intern(arrow.target);
    }
    List<List<Arrow>> leaving(states.size());
    for (const Arrow& arrow : arrows) {
      leaving[arrow.source].push_back(arrow);
    }
    const bool is_single = initial_count == 1 && is_deterministic(leaving);
    List<Index> drafts;
    List<Formula> here;
    for (Index state = 0; state < states.size(); ++state) {
      if (state == 0 || !is_single) {
        drafts.push_back(
            past_.draft({.kind = is_single ? Register::Kind::enumeration : Register::Kind::bit,
                         .most = is_single ? states.size() : 1,
                         .noun = "state",
                         .meaning = "where the run is in the graph"}));
      }
      here.push_back(is_single
                         ? past_.equals(drafts[0], state)
                         : past_.any({state < initial_count ? past_.at_start() : false_formula,
                                      past_.at_least(drafts[state], 1)}));
    }
    List<Formula> failures;
    List<List<RegisterDraft::Rule>> rules(drafts.size());
    for (const Arrow& arrow : arrows) {
      failures.push_back(past_.all({here[arrow.source], arrow.fails}));
      rules[is_single ? 0 : arrow.target].push_back({past_.all({here[arrow.source], arrow.guard}),
                                                     Rule::Action::set,
                                                     is_single ? arrow.target : 1});
    }
    for (Index at = 0; at < drafts.size(); ++at) {
      rules[at].push_back({true_formula, Rule::Action::set, is_single ? states.size() : 0});
      past_.set_rules(drafts[at], std::move(rules[at]));
    }
    return never(past_.any(failures));
  }

  PastFormulas& past_;
  FutureForms& forms_;
  Formula applies_;  // Hints speak of the default settings.
};

}  // namespace hintsynth::detail
