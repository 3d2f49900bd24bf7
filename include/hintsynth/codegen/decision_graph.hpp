// A machine as a decision graph over its input bits, from which the rows of a table follow too.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

constexpr Index bits_for(Index count) {
  return static_cast<Index>(runtime::detail::bits_for(count));
}

/// The bits that hold any number up to `most`.
constexpr Index bit_width(Index most) { return most == none ? 32 : bits_for(most + 1); }

/// The size of the smallest unsigned type with `width` bits.
constexpr Index bytes_for(Index width) {
  Index bytes = 1;
  while (8 * bytes < width) {
    bytes *= 2;
  }
  return bytes;
}

/// The contents of a runtime::Branches, which explains links and nodes.
struct DecisionGraph {
  struct Node {
    Index bit = 0;
    Index off = 0;
    Index on = 0;

    constexpr bool operator==(const Node&) const = default;
    [[nodiscard]] constexpr std::uint32_t hash() const { return mix(mix(bit, off), on); }
  };
  static constexpr Index most_rows = Index{1} << 16U;
  static constexpr Index widest_row = 64;

  Index input_width = 0;
  Index output_width = 0;
  List<Index> entries{};
  Interner<Node> nodes{};
  bool complete = true;  ///< False if some state lacks an edge for some input.

  [[nodiscard]] constexpr Index state_count() const { return entries.size(); }
  [[nodiscard]] constexpr Index row_width() const { return bits_for(state_count()) + output_width; }
  [[nodiscard]] constexpr bool fits_table() const {
    return input_width < 32 && state_count() <= (most_rows >> input_width) &&
           row_width() <= widest_row;
  }
  /// Whether a table is no larger than branches that cost `node_bytes` each.
  [[nodiscard]] constexpr bool prefers_table(Index node_bytes) const {
    return fits_table() && std::uint64_t{state_count() << input_width} * bytes_for(row_width()) <=
                               std::uint64_t{nodes.size() + state_count()} * node_bytes;
  }
  /// The size of a node of runtime::Branches.
  [[nodiscard]] constexpr Index node_bytes() const {
    return 3 * bytes_for(bits_for(state_count() + nodes.size()));
  }

  /// The rows of a runtime::Table. Requires `fits_table()`.
  [[nodiscard]] constexpr List<std::uint64_t> rows() const {
    const Index states = state_count();
    const Index state_width = bits_for(states);
    List<std::uint64_t> table(states << input_width);
    for (Index at = 0; at < table.size(); ++at) {
      Index link = entries[at >> input_width];
      while (link >= states) {
        const Node& node = nodes[link - states];
        if (node.bit >= input_width) {
          table[at] |= std::uint64_t{1} << (state_width + node.bit - input_width);
        }
        link = node.bit < input_width && ((at >> node.bit) & 1U) == 0 ? node.off : node.on;
      }
      table[at] |= link;
    }
    return table;
  }
};

/// Each state's guards become one decision graph. Below it, outputs that depend on the inputs are
/// decided one after another, so n of them cost the sum of their sizes and not the product.
class GraphMaker {
 public:
  constexpr GraphMaker(const Machine& machine, bool with_internal)
      : machine_(machine), positions_(machine.signals.bit_count()) {
    const List<Index>& inputs = machine.signals.bits(Role::input);
    for (Index at = 0; at < inputs.size(); ++at) {
      positions_[inputs[at]] = at;
    }
    graph_.input_width = inputs.size();
    const List<Index>& outputs = machine.signals.bits(Role::output);
    for (Index at = 0; at < outputs.size(); ++at) {
      if (with_internal || !machine.signals.owner(outputs[at]).internal) {
        written_.push_back(at);
      }
    }
    graph_.output_width = written_.size();
  }

  constexpr DecisionGraph run() && {
    for (const List<Edge>& edges : machine_.states) {
      List<std::uint64_t> choices;
      for (const Edge& edge : edges) {
        if (!edge.guard.is_false()) {
          choices.push_back(pair_key(edge.guard.id, take(edge)));
        }
      }
      graph_.entries.push_back(select(choices));
    }
    graph_.complete = graph_.complete && machine_.size() != 0;
    return std::move(graph_);
  }

 private:
  constexpr Index link_to(DecisionGraph::Node node) {
    return machine_.size() + graph_.nodes.intern(node);
  }

  // The link that writes the outputs of `edge` and ends in its target.
  constexpr Index take(const Edge& edge) {
    Index link = edge.target;
    for (Index output = written_.size(); output-- > 0;) {
      if (const Bdd on = edge.outputs[written_[output]]; !on.is_false()) {
        const Index written = link_to({graph_.input_width + output, link, link});
        link =
            on.is_true() ? written : select({pair_key(on.id, written), pair_key((!on).id, link)});
      }
    }
    return link;
  }

  // `choices` pairs disjoint, non-empty guards with links. The result follows the one that holds.
  constexpr Index select(const List<std::uint64_t>& choices) {
    const Bdds& bdds = machine_.bdds;
    Bdd first = any_letter;
    for (const std::uint64_t choice : choices) {
      const Bdd guard{first_of(choice)};
      if (guard.is_true()) {
        return second_of(choice);
      }
      first = bdds.level(guard) < bdds.level(first) ? guard : first;
    }
    if (choices.empty()) {
      graph_.complete = false;
      return 0;
    }
    if (const Index known = selections_.find(choices); known != none) {
      return selected_[known];
    }
    const Index off = select(cofactors(choices, bdds.level(first), false));
    const Index on = select(cofactors(choices, bdds.level(first), true));
    selections_.intern(choices);
    selected_.push_back(off == on ? off : link_to({positions_[bdds.top(first)], off, on}));
    return selected_.back();
  }

  [[nodiscard]] constexpr List<std::uint64_t> cofactors(const List<std::uint64_t>& choices,
                                                        Index level, bool value) const {
    List<std::uint64_t> remaining;
    for (const std::uint64_t choice : choices) {
      Bdd guard{first_of(choice)};
      if (machine_.bdds.level(guard) == level) {
        guard = value ? machine_.bdds.high(guard) : machine_.bdds.low(guard);
      }
      if (!guard.is_false()) {
        remaining.push_back(pair_key(guard.id, second_of(choice)));
      }
    }
    return remaining;
  }

  const Machine& machine_;
  List<Index> positions_;  // Of each input bit among the inputs.
  List<Index> written_;    // The positions in an edge of the outputs that are kept.
  Interner<List<std::uint64_t>> selections_;
  List<Index> selected_;
  DecisionGraph graph_;
};

constexpr DecisionGraph decision_graph(const Machine& machine, bool with_internal = true) {
  return GraphMaker(machine, with_internal).run();
}

}  // namespace hintsynth::detail
