// The order of variables that a saved machine recommends to whoever reads it into BDDs.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// With this few inputs every order will do, so declaration order is kept.
inline constexpr Index most_inputs_in_any_order = 12;

/// Every bit once. In declaration order, "output i copies input i" has a BDD of exponential size.
/// So a wide machine keeps its own order of inputs, each output following the last that it reads.
constexpr List<Index> file_order(const Machine& machine) {
  const Signals& signals = machine.signals;
  List<Index> order = indices(signals.bit_count());
  if (signals.bits(Role::input).size() <= most_inputs_in_any_order) {
    return order;
  }
  List<Index> rank(order.size(), none);
  for (Index level = 0; level < machine.bdds.order().size(); ++level) {
    if (const Index bit = machine.bdds.order()[level]; bit < rank.size()) {
      rank[bit] = 2 * level + 1;
    }
  }
  const List<Index>& outputs = signals.bits(Role::output);
  for (Index position = 0; position < outputs.size(); ++position) {
    Index after = 0;
    for (const List<Edge>& edges : machine.states) {
      for (const Edge& edge : edges) {
        for (const Index bit : support(machine.bdds, edge.outputs[position]).members()) {
          after = rank[bit] >= after ? rank[bit] + 1 : after;
        }
      }
    }
    rank[outputs[position]] = after == 0 ? none : after;
  }
  sort(order, [&](Index left, Index right) { return rank[left] < rank[right]; });
  return order;
}

/// The names of the bits in `file_order`, or nothing if that is declaration order.
constexpr List<Text> unusual_order(const Machine& machine) {
  const List<Index> order = file_order(machine);
  if (order == indices(order.size())) {
    return {};
  }
  return mapped(order, [&](Index bit) { return machine.signals.bit_name(bit); });
}

}  // namespace hintsynth::detail
