// A reference to one statement of a problem, and what to call it.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

/// A statement of the problem.
struct Statement {
  enum class Kind : std::uint8_t { assumption, guarantee, preference, cover, hint, other };
  Kind kind = Kind::other;
  Index index = none;  ///< In the problem's list of that kind. A hint without one is the sketch.

  constexpr bool operator==(const Statement&) const = default;
};

namespace detail {

/// The label and the place that the user gave `statement`, which has an index.
constexpr std::pair<Text, Place> heading_of(const Problem& problem, Statement statement) {
  if (statement.kind == Statement::Kind::hint) {
    return {problem.hints[statement.index].label, problem.hints[statement.index].place};
  }
  const List<Requirement>* lists[] = {&problem.assumptions, &problem.guarantees,
                                      &problem.preferences, &problem.covers};
  const Requirement& own = (*lists[static_cast<Index>(statement.kind)])[statement.index];
  return {own.label, own.place};
}

}  // namespace detail

/// The statement's label, or else its kind and its number among that kind: `guarantee 3`.
constexpr Text label_of(const Problem& problem, Statement statement, std::string_view gap = " ") {
  constexpr std::string_view kinds[] = {"assumption", "guarantee", "preference", "cover", "hint"};
  if (statement.index == none || statement.kind == Statement::Kind::other) {
    return statement.kind == Statement::Kind::hint ? "sketch" : "";
  }
  if (Text own = detail::heading_of(problem, statement).first; !own.empty()) {
    return own;
  }
  return Text(kinds[static_cast<Index>(statement.kind)]) + gap + decimal(statement.index + 1);
}

/// Where the statement stands in its file.
constexpr Place place_of(const Problem& problem, Statement statement) {
  if (statement.index == none || statement.kind == Statement::Kind::other) {
    return {};
  }
  return detail::heading_of(problem, statement).second;
}

/// The label and the line: `grace (line 5)`.
constexpr Text cited(const Problem& problem, Statement statement) {
  if (statement.kind == Statement::Kind::other) {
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
