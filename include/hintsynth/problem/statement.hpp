// A reference to one statement of a problem, and what to call it.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

/// A statement of the problem.
struct Statement {
  enum class Kind : std::uint8_t {
    assumption,
    guarantee,
    preference,
    cover,
    hint,
    sketch,
    forbidden,
    other
  };
  Kind kind = Kind::other;
  Index index = none;  ///< In the problem's list of that kind, if it has one.

  [[nodiscard]] constexpr bool is_hint() const {
    return kind == Kind::hint || kind == Kind::sketch;
  }
  constexpr bool operator==(const Statement&) const = default;
};

namespace detail {

/// The label and the place that the user gave `statement`.
constexpr std::pair<Text, Place> heading_of(const Problem& problem, Statement statement) {
  if (statement.index == none || statement.kind == Statement::Kind::other) {
    return {};
  }
  if (statement.kind == Statement::Kind::hint) {
    return {problem.hints[statement.index].label, problem.hints[statement.index].place};
  }
  const List<Requirement>* lists[] = {&problem.assumptions, &problem.guarantees,
                                      &problem.preferences, &problem.covers};
  const Requirement& own = (*lists[static_cast<Index>(statement.kind)])[statement.index];
  return {own.label, own.place};
}

/// All that a hint, the sketch or the forbidden automaton is made of.
constexpr List<Formula> guards_of(const Problem& problem, Statement statement) {
  List<Formula> guards;
  if (statement.kind == Statement::Kind::forbidden) {
    guards = mapped(problem.forbidden.transitions, &BadBehaviours::Transition::guard);
  } else if (statement.kind == Statement::Kind::sketch) {
    for (const Sketch::Transition& transition : problem.sketch.transitions) {
      guards.append({transition.step.input, transition.step.output});
    }
  } else {
    for (const Step& step : problem.hints[statement.index].steps) {
      guards.append({step.input, step.output});
    }
  }
  return guards;
}

}  // namespace detail

/// Everything that `problem` asks of the controller. Hints and the sketch come last.
constexpr List<Statement> demands_of(const Problem& problem) {
  List<Statement> all;
  for (Index at = 0; at < problem.guarantees.size(); ++at) {
    all.push_back({Statement::Kind::guarantee, at});
  }
  if (!problem.forbidden.initial.empty()) {
    all.push_back({Statement::Kind::forbidden});
  }
  for (Index at = 0; at < problem.hints.size(); ++at) {
    all.push_back({Statement::Kind::hint, at});
  }
  if (!problem.sketch.transitions.empty()) {
    all.push_back({Statement::Kind::sketch});
  }
  return all;
}

/// `problem` with only `demands`, and unless `is_assuming` with no assumption.
constexpr Problem restricted(const Problem& problem, const List<Statement>& demands,
                             bool is_assuming = true) {
  Problem part{problem.signals, problem.semantics, problem.formulas};
  if (is_assuming) {
    part.assumptions = problem.assumptions;
  }
  part.tick = problem.tick;
  part.parameters = problem.parameters;
  part.bounds = problem.bounds;
  for (const auto [kind, index] : demands) {
    switch (kind) {
      case Statement::Kind::forbidden: part.forbidden = problem.forbidden; break;
      case Statement::Kind::hint: part.hints.push_back(problem.hints[index]); break;
      case Statement::Kind::sketch: part.sketch = problem.sketch; break;
      default: part.guarantees.push_back(problem.guarantees[index]); break;
    }
  }
  return part;
}

/// The statement's label, or else its kind and its number among that kind: `guarantee 3`.
constexpr Text label_of(const Problem& problem, Statement statement, std::string_view gap = " ") {
  constexpr std::string_view kinds[] = {"assumption", "guarantee", "preference", "cover", "hint"};
  if (statement.index == none || statement.kind == Statement::Kind::other) {
    return statement.kind == Statement::Kind::sketch ? "sketch" : "";
  }
  if (Text own = detail::heading_of(problem, statement).first; !own.empty()) {
    return own;
  }
  return Text(kinds[static_cast<Index>(statement.kind)]) + gap + decimal(statement.index + 1);
}

/// Where the statement stands in its file.
constexpr Place place_of(const Problem& problem, Statement statement) {
  return detail::heading_of(problem, statement).second;
}

/// The label and the line: `grace (line 5)`.
constexpr Text cited(const Problem& problem, Statement statement) {
  if (statement.kind >= Statement::Kind::forbidden) {
    return "the automaton of forbidden behaviours";
  }
  const Index line = place_of(problem, statement).line;
  Text text = label_of(problem, statement);
  if (line != 0) {
    text += Text(" (line ") + decimal(line) + ")";
  }
  return text;
}

}  // namespace hintsynth
