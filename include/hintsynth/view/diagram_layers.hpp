// The first half of a layered drawing (Sugiyama, Tagawa and Toda, 1981): which layer everything
// is in, and in what order.
//
// Even layers hold labels and odd layers hold nodes, by their distance from the start. A label
// takes up room just as a node does, and so does an arrow where it passes through a layer. That
// is why nothing can overlap.
#pragma once

#include <cstdint>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/view/diagram.hpp"

namespace hintsynth::detail {

class Layers {
 public:
  /// A node, a label or a dummy node of a long arrow. The nodes come first, then one label for each
  /// arrow.
  struct Item {
    Index layer = 0;
    Index position = 0;  ///< Within its layer.
    List<Index> before{};
    List<Index> after{};  ///< With `before`, the items that it is joined to in adjacent layers.
  };

  constexpr explicit Layers(const Diagram& diagram) {
    add_nodes(diagram);
    add_labels(diagram);
    for (Index arrow = 0; arrow < diagram.arrows.size(); ++arrow) {
      add_route(diagram.arrows[arrow], diagram.nodes.size() + arrow);
    }
    reduce_crossings();
  }

  List<Item> items;
  List<List<Index>> layers;
  List<List<Index>> routes;  ///< For each arrow: its source, its label, dummies, its target.
  std::uint64_t crossing_count = 0;

 private:
  // Long arrows into one node share their dummy nodes, which leaves no doubt where each one ends.
  struct Lane {
    Ink ink = Ink::plain;
    List<Index> dummies{};  // Outwards from the node.
  };
  static constexpr Index sweeps = 16;

  constexpr Index add(Index layer) {
    if (layer >= layers.size()) {
      layers.resize(layer + 1);
    }
    items.push_back({layer, layers[layer].size(), {}, {}});
    layers[layer].push_back(items.size() - 1);
    return items.size() - 1;
  }

  // Breadth-first, so that no arrow goes forward by more than one node layer.
  constexpr void add_nodes(const Diagram& diagram) {
    const Index count = diagram.nodes.size();
    List<List<Index>> successors(count);
    for (const Arrow& arrow : diagram.arrows) {
      successors[arrow.source].push_back(arrow.target);
    }
    List<Index> depth(count, none);
    List<Index> queue;
    const auto reach = [&](Index node, Index distance) {
      if (depth[node] == none) {
        depth[node] = distance;
        queue.push_back(node);
      }
    };
    for (Index node = 0; node < count; ++node) {
      if (diagram.nodes[node].initial) {
        reach(node, 0);
      }
    }
    // Unreachable nodes start at the deepest layer so far, which keeps the promise above.
    for (Index next = 0, unreached = 0; next < count; ++next) {
      while (next == queue.size()) {
        reach(unreached++, queue.empty() ? 0 : depth[queue.back()]);
      }
      for (const Index target : successors[queue[next]]) {
        reach(target, depth[queue[next]] + 1);
      }
    }
    for (const Index distance : depth) {
      add(2 * distance + 1);
    }
    lanes_.resize(count);
  }

  // A label stands next to its arrow's source. If the arrow stays in its layer, either side will
  // do, and the later one is preferred until it is clearly the fuller.
  constexpr void add_labels(const Diagram& diagram) {
    List<Index> load(layers.size() + 1);
    for (const Arrow& arrow : diagram.arrows) {
      const Index from = items[arrow.source].layer;
      const Index to = items[arrow.target].layer;
      load[to < from ? from - 1 : from + 1] += to == from ? 0U : 1U;
    }
    for (const Arrow& arrow : diagram.arrows) {
      const Index from = items[arrow.source].layer;
      const Index to = items[arrow.target].layer;
      const bool earlier =
          to == from ? from == 1 || load[from - 1] + 3 < load[from + 1] : to < from;
      const Index layer = earlier ? from - 1 : from + 1;
      add(layer);
      load[layer] += to == from ? 1U : 0U;
    }
  }

  constexpr void add_route(const Arrow& arrow, Index label) {
    List<Index> route{arrow.source, label};
    const Index end = items[arrow.target].layer;
    if (items[label].layer > end + 1) {
      List<Index>& dummies = lane(arrow).dummies;
      const Index needed = items[label].layer - end - 1;
      while (dummies.size() < needed) {
        dummies.push_back(add(end + 1 + dummies.size()));
      }
      for (Index at = needed; at-- > 0;) {
        route.push_back(dummies[at]);
      }
    }
    route.push_back(arrow.target);
    for (Index at = 1; at < route.size(); ++at) {
      join(route[at - 1], route[at]);
    }
    routes.push_back(route);
  }

  constexpr Lane& lane(const Arrow& arrow) {
    for (Lane& known : lanes_[arrow.target]) {
      if (known.ink == arrow.ink) {
        return known;
      }
    }
    lanes_[arrow.target].push_back({arrow.ink, {}});
    return lanes_[arrow.target].back();
  }

  constexpr void join(Index one, Index other) {
    const Index first = items[one].layer < items[other].layer ? one : other;
    const Index second = first == one ? other : one;
    if (!items[first].after.contains(second)) {
      items[first].after.push_back(second);
      items[second].before.push_back(first);
    }
  }

  // Sweeps back and forth, and keeps the order with the fewest crossings.
  constexpr void reduce_crossings() {
    List<List<Index>> best = layers;
    crossing_count = crossings();
    for (Index sweep = 0; sweep < sweeps && crossing_count > 0; ++sweep) {
      for (Index at = 0; at < layers.size(); ++at) {
        sort_by_neighbours(layers[sweep % 2 == 0 ? at : layers.size() - 1 - at], sweep);
      }
      for (Index pass = 0; pass < sweeps && swap_neighbours(); ++pass) {
      }
      if (const std::uint64_t found = crossings(); found < crossing_count) {
        crossing_count = found;
        best = layers;
      }
    }
    layers = best;
    for (const List<Index>& layer : layers) {
      number(layer);
    }
  }

  constexpr void number(const List<Index>& layer) {
    for (Index at = 0; at < layer.size(); ++at) {
      items[layer[at]].position = at;
    }
  }

  // The mean height of an item's neighbours, as a fraction of their layer. It looks the way that
  // the sweep came from, and the other way if nothing is there.
  [[nodiscard]] constexpr std::uint64_t barycentre(const Item& item, Index sweep) const {
    const bool look_before = sweep % 2 == 0 ? !item.before.empty() : item.after.empty();
    const List<Index>& neighbours = look_before ? item.before : item.after;
    std::uint64_t sum = 0;
    for (const Index other : neighbours) {
      sum +=
          (std::uint64_t{2 * items[other].position + 1} << 16U) / layers[items[other].layer].size();
    }
    return neighbours.empty() ? 0 : sum / neighbours.size();
  }

  constexpr void sort_by_neighbours(List<Index>& layer, Index sweep) {
    List<std::uint64_t> keys;
    for (const Index item : layer) {
      keys.push_back(barycentre(items[item], sweep));
    }
    sort(layer, [&](Index left, Index right) {
      return keys[items[left].position] < keys[items[right].position];
    });
    number(layer);
  }

  [[nodiscard]] constexpr std::uint64_t inversions(const List<Index>& upper,
                                                   const List<Index>& lower) const {
    std::uint64_t count = 0;
    for (const Index one : upper) {
      for (const Index other : lower) {
        count += items[one].position > items[other].position ? 1U : 0U;
      }
    }
    return count;
  }
  [[nodiscard]] constexpr std::uint64_t crossings(Index upper, Index lower) const {
    return inversions(items[upper].before, items[lower].before) +
           inversions(items[upper].after, items[lower].after);
  }
  [[nodiscard]] constexpr std::uint64_t crossings() const {
    std::uint64_t count = 0;
    for (const List<Index>& layer : layers) {
      for (Index lower = 1; lower < layer.size(); ++lower) {
        for (Index upper = 0; upper < lower; ++upper) {
          count += inversions(items[layer[upper]].after, items[layer[lower]].after);
        }
      }
    }
    return count;
  }

  constexpr bool swap_neighbours() {
    bool changed = false;
    for (List<Index>& layer : layers) {
      for (Index at = 1; at < layer.size(); ++at) {
        const Index upper = layer[at - 1];
        const Index lower = layer[at];
        if (crossings(lower, upper) < crossings(upper, lower)) {
          layer[at - 1] = lower;
          layer[at] = upper;
          items[lower].position = at - 1;
          items[upper].position = at;
          changed = true;
        }
      }
    }
    return changed;
  }

  List<List<Lane>> lanes_;  // For each node.
};

}  // namespace hintsynth::detail
