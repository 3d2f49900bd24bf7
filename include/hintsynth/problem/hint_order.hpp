// An order on hints that depends only on what they say, so that their order in a file cannot
// change the result.
#pragma once

#include <cstdint>

#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// The positions of the problem's hints, sorted by a hash of their structure.
constexpr List<Index> hint_order(const Problem& problem) {
  if (problem.hints.size() < 2) {
    return indices(problem.hints.size());
  }
  const Formulas& formulas = problem.formulas;
  List<std::uint32_t> shapes;
  for (Index id = 0; id < formulas.size(); ++id) {
    const auto [first, last] = formulas.window({id});  // Or a node's other numbers.
    std::uint32_t shape = mix(static_cast<Index>(formulas.op({id})), first) + last;
    for (const Formula operand : formulas.operands({id})) {
      shape = mix(shape, shapes[operand.id]);
    }
    shapes.push_back(shape);
  }
  List<std::uint64_t> keys;
  for (const Hint& hint : problem.hints) {
    std::uint64_t key = pair_key(hint.loop_start, static_cast<Index>(hint.kind));
    for (const Step& step : hint.steps) {
      key = key * 0x100000001B3ULL + pair_key(shapes[step.input.id], shapes[step.output.id]) +
            (step.times - 1);
    }
    keys.push_back(key);
  }
  List<Index> order = indices(keys.size());
  sort(order, [&](Index left, Index right) { return keys[left] < keys[right]; });
  return order;
}

}  // namespace hintsynth::detail
