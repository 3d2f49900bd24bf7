// What the benchmark programs share.
#pragma once

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "hintsynth/problem/problem.hpp"

namespace bench {

inline std::string contents(const std::filesystem::path& path) {
  std::stringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

inline std::vector<std::filesystem::path> files_in(const char* folder, const char* extension) {
  std::vector<std::filesystem::path> paths;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (entry.path().extension() == extension) {
      paths.push_back(entry.path());
    }
  }
  std::ranges::sort(paths);
  return paths;
}

/// The processor time that `action` takes.
template <class Action>
double milliseconds(Action action) {
  const auto start = std::clock();
  action();
  return 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// The example that spells out every signal of `run`.
inline hintsynth::Hint example_of(hintsynth::Problem& problem,
                                  const hintsynth::List<hintsynth::Letter>& run) {
  using namespace hintsynth;
  const auto side = [&](const Letter& letter, Role role) {
    List<Formula> values;
    for (const Signal& signal : problem.signals) {
      if (signal.role == role) {
        values.push_back(problem.formulas.has_value(signal, signal.read(letter)));
      }
    }
    return problem.formulas.all(values);
  };
  Hint hint;
  for (const Letter& letter : run) {
    hint.steps.push_back({side(letter, Role::input), side(letter, Role::output)});
  }
  return hint;
}

}  // namespace bench
