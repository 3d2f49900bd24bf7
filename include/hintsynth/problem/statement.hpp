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

/// The statement's label, or else its kind and its number among that kind: `guarantee 3`.
constexpr Text label_of(const Problem& problem, Statement statement) {
  const auto label = [&](const Text& own, std::string_view kind) -> Text {
    if (own.empty()) {
      return Text(kind) + " " + decimal(statement.index + 1);
    }
    return own;
  };
  const Index at = statement.index;
  if (at == none) {
    return statement.kind == Statement::Kind::hint ? "sketch" : "";
  }
  switch (statement.kind) {
    case Statement::Kind::assumption: return label(problem.assumptions[at].label, "assumption");
    case Statement::Kind::guarantee: return label(problem.guarantees[at].label, "guarantee");
    case Statement::Kind::preference: return label(problem.preferences[at].label, "preference");
    case Statement::Kind::cover: return label(problem.covers[at].label, "cover");
    case Statement::Kind::hint: return label(problem.hints[at].label, "hint");
    default: return {};
  }
}

/// Where the statement stands in its file.
constexpr Place place_of(const Problem& problem, Statement statement) {
  switch (statement.index == none ? Statement::Kind::other : statement.kind) {
    case Statement::Kind::assumption: return problem.assumptions[statement.index].place;
    case Statement::Kind::guarantee: return problem.guarantees[statement.index].place;
    case Statement::Kind::preference: return problem.preferences[statement.index].place;
    case Statement::Kind::cover: return problem.covers[statement.index].place;
    case Statement::Kind::hint: return problem.hints[statement.index].place;
    default: return {};
  }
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
