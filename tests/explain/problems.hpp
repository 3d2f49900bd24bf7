// Problems for the tests of explanations.
#pragma once

#include <string>

#include "hintsynth/language/read_hints.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace test::problems {
using namespace hintsynth;

inline Problem from(const std::string& text) {
  Result<Problem> problem = read_hints(text, {.file = "p.hints"});
  if (!CHECK(problem)) {
    std::cout << reading::shown(problem.error()) << '\n';
  }
  return *problem;
}

inline Problem case_study(const std::string& name) {
  return from(reading::source_file("examples/" + name + ".hints"));
}

inline Problem without_hints(Problem problem) {
  problem.hints.clear();
  return problem;
}

inline bool has(const Text& text, std::string_view part) {
  const bool found = text.view().find(part) != std::string_view::npos;
  if (!found) {
    std::cout << "in: " << text.view() << '\n';
  }
  return found;
}

/// Over inputs `a`, `b` and outputs `x`, `y`: several small guarantees and finite hints.
inline std::string random_text(Random& random) {
  const auto literal = [&](std::string_view names) {
    const std::string sign = random.coin() ? "!" : "";
    return sign + names[random.below(static_cast<std::uint32_t>(names.size()))];
  };
  // In a shape, i is an input, o an output and s either.
  const auto filled = [&](std::string_view shape) {
    std::string text;
    for (const char hole : shape) {
      text += hole == 'i'   ? literal("ab")
              : hole == 'o' ? literal("xy")
              : hole == 's' ? literal("abxy")
                            : std::string(1, hole);
    }
    return text;
  };
  constexpr std::string_view guarantees[] = {"G(i -> o)",   "G(i -> F o)",    "G(s -> X o)",
                                             "G(o | o)",    "G F (o & s)",    "F G o",
                                             "G(o -> X s)", "G(i -> (o U s))"};
  constexpr std::string_view steps[] = {"{i} {o}", "{a & !b} {o}", "{} {o | o}", "{i} {}"};
  std::string text = "inputs a, b\noutputs x, y\n";
  text += random.below(4) == 0 ? "semantics moore\n" : "";
  text += random.below(3) == 0 ? "assume " + filled(random.coin() ? "G F i\n" : "G(i | i)\n") : "";
  for (Index count = random.below(5); count > 0; --count) {
    text += "guarantee " + filled(guarantees[random.below(8)]) + "\n";
  }
  for (Index count = random.below(5); count > 0; --count) {
    text += random.below(5) == 0 ? "avoid " : "example ";
    for (Index length = 1 + random.below(3); length > 0; --length) {
      text += filled(steps[random.below(4)]) + (length > 1 ? " # " : "\n");
    }
  }
  return text;
}

}  // namespace test::problems
