// The second half of a layered drawing: positions and curves. Everything is in whole pixels, so
// every compiler draws the same picture.
#pragma once

#include <cstdint>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/view/diagram.hpp"
#include "hintsynth/view/diagram_layers.hpp"

namespace hintsynth::detail {

using Pixels = std::int64_t;

struct Point {
  Pixels x = 0;
  Pixels y = 0;

  constexpr Point operator+(Point other) const { return {x + other.x, y + other.y}; }
  constexpr Point operator-(Point other) const { return {x - other.x, y - other.y}; }
  [[nodiscard]] constexpr Point transposed() const { return {y, x}; }
};

constexpr Pixels larger(Pixels one, Pixels other) { return one > other ? one : other; }
constexpr Pixels smaller(Pixels one, Pixels other) { return one < other ? one : other; }
constexpr Pixels length_of(Pixels value) { return larger(value, -value); }
constexpr Pixels square_root(Pixels square) {
  Pixels root = square;
  while (root > 0 && root > square / root) {
    root = (root + square / root) / 2;
  }
  return root;
}
/// The vector of this length that points the way `direction` does.
constexpr Point with_length(Point direction, Pixels length) {
  constexpr Pixels precision = 64;
  const Point fine{direction.x * precision, direction.y * precision};
  const Pixels norm = larger(1, square_root(fine.x * fine.x + fine.y * fine.y));
  const auto rounded = [&](Pixels part) {
    return (2 * part * length + (part < 0 ? -norm : norm)) / (2 * norm);
  };
  return {rounded(fine.x), rounded(fine.y)};
}

/// Something to be placed on a line, where it must not overlap its neighbours.
struct Extent {
  Pixels wanted = 0;
  Pixels size = 0;
  Pixels weight = 1;
};

/// The centres that keep extents in order and apart, and move them least (by weighted squares).
/// This is isotonic regression by pooling adjacent violators, which takes linear time.
constexpr List<Pixels> spread(const List<Extent>& extents) {
  struct Pool {
    Pixels sum = 0;
    Pixels weight = 0;
    Index end = 0;
  };
  List<Pixels> centres;  // At first, as if all extents touched.
  List<Pool> pools;
  Pixels length = 0;
  for (const Extent& one : extents) {
    centres.push_back(length + one.size / 2);
    length += one.size;
    Pool pool{(one.wanted - centres.back()) * one.weight, one.weight, centres.size()};
    while (!pools.empty() && pools.back().sum / pools.back().weight > pool.sum / pool.weight) {
      const Pool earlier = pools.pop_back();
      pool.sum += earlier.sum;
      pool.weight += earlier.weight;
    }
    pools.push_back(pool);
  }
  Index at = 0;
  for (const Pool& pool : pools) {
    for (; at < pool.end; ++at) {
      centres[at] += pool.sum / pool.weight;
    }
  }
  return centres;
}

inline constexpr Pixels node_radius = 22;
inline constexpr Pixels arrowhead_length = 10;
inline constexpr Pixels start_length = 26;  ///< Of the arrow that marks a node as initial.

struct Layout {
  Point size{};
  List<Point> nodes{};   ///< Centres.
  List<Point> starts{};  ///< For each node, the tail of the arrow that would mark it as initial.
  List<Point> labels{};  ///< Centres, one for each arrow.
  /// For each arrow: its tip, the base of its head, then cubic Bézier pieces (two control points
  /// and an end each) back to its source. Arrows that join up thus have their dashes in step.
  List<List<Point>> curves{};
};

/// Places layers from left to right. A node is a circle whose centre is drawn out by `stretch` to
/// either side, along one axis.
class Placer {
 public:
  constexpr Placer(const Diagram& diagram, const Layers& graph, const List<Point>& label_sizes,
                   Point stretch)
      : diagram_(diagram),
        graph_(graph),
        stretch_(stretch),
        sizes_(diagram.nodes.size(),
               Point{2 * (node_radius + stretch.x), 2 * (node_radius + stretch.y)}),
        centres_(graph.items.size()),
        ports_(diagram.nodes.size()) {
    sizes_.append(label_sizes);
    sizes_.resize(graph.items.size());
  }

  constexpr Layout place() {
    Layout layout;
    layout.size.y = place_within_layers();
    layout.size.x = place_layers();
    add_ports();
    for (Index node = 0; node < diagram_.nodes.size(); ++node) {
      layout.nodes.push_back(centres_[node]);
      layout.starts.push_back(centres_[node] - Point{0, node_radius + stretch_.y + start_length});
    }
    for (Index arrow = 0; arrow < diagram_.arrows.size(); ++arrow) {
      layout.labels.push_back(centres_[diagram_.nodes.size() + arrow]);
      layout.curves.push_back(curve(graph_.routes[arrow]));
    }
    return layout;
  }

 private:
  // Where an arrow meets a node's rim.
  struct Port {
    Index neighbour = 0;
    bool incoming = false;
    Point centre{};  // Of the rim's curve there.
    Point offset{};  // From that centre.
  };
  static constexpr Pixels margin = 14;
  static constexpr Pixels least_gap = 44;
  static constexpr Pixels widest_gap = 210;
  static constexpr Pixels port_spacing = 12;
  static constexpr Index sweeps = 96;

  [[nodiscard]] constexpr bool is_node(Index item) const { return item < diagram_.nodes.size(); }
  [[nodiscard]] constexpr Index layer(Index item) const { return graph_.items[item].layer; }
  // 1 if `other` is in a later layer than `item`, else -1.
  [[nodiscard]] constexpr Pixels side(Index item, Index other) const {
    return layer(other) > layer(item) ? 1 : -1;
  }
  [[nodiscard]] constexpr Pixels room(Index item) const {
    if (!is_node(item)) {
      return sizes_[item].y + 14;
    }
    const Index fan = graph_.items[item].before.size() + graph_.items[item].after.size();
    return sizes_[item].y +
           larger(diagram_.nodes[item].initial ? 2 * start_length + 8 : 30, 9 * fan);
  }

  // An item wants to be level with its neighbours. Loops and long arrows pull harder, so that the
  // first stay short and the second straight.
  [[nodiscard]] constexpr Extent extent_of(Index item) const {
    Pixels sum = 0;
    Pixels weight = 0;
    const auto degree = [&](Index of) {
      return graph_.items[of].before.size() + graph_.items[of].after.size();
    };
    for (const List<Index>* neighbours : {&graph_.items[item].before, &graph_.items[item].after}) {
      for (const Index other : *neighbours) {
        const bool is_loop = degree(is_node(item) ? other : item) == 1;
        const Pixels pull = !is_node(item) && !is_node(other) ? 24 : is_loop ? 4 : 1;
        sum += pull * centres_[other].y;
        weight += pull;
      }
    }
    return {weight == 0 ? centres_[item].y : sum / weight, room(item), larger(weight, 1)};
  }

  constexpr Pixels place_within_layers() {
    const Index count = graph_.layers.size();
    for (Index sweep = 0; sweep < sweeps; ++sweep) {
      for (Index at = 0; at < count; ++at) {
        const List<Index>& items = graph_.layers[sweep % 2 == 0 ? at : count - 1 - at];
        List<Extent> extents;
        for (const Index item : items) {
          extents.push_back(extent_of(item));
        }
        const List<Pixels> heights = spread(extents);
        for (Index position = 0; position < items.size(); ++position) {
          centres_[items[position]].y = heights[position];
        }
      }
    }
    Pixels top = centres_.empty() ? 0 : centres_[0].y;
    Pixels bottom = top;
    for (Index item = 0; item < centres_.size(); ++item) {
      top = smaller(top, centres_[item].y - room(item) / 2);
      bottom = larger(bottom, centres_[item].y + room(item) / 2);
    }
    for (Point& centre : centres_) {
      centre.y += margin - top;
    }
    return bottom - top + 2 * margin;
  }

  // The gap after a layer grows with the steepest arrow that crosses it.
  constexpr Pixels place_layers() {
    Pixels left = margin;
    for (const List<Index>& items : graph_.layers) {
      Pixels width = 0;
      Pixels gap = 0;
      for (const Index item : items) {
        width = larger(width, sizes_[item].x);
        for (const Index other : graph_.items[item].after) {
          gap = larger(gap, least_gap + length_of(centres_[other].y - centres_[item].y) / 4);
        }
      }
      for (const Index item : items) {
        // A label whose arrow turns back stays on the side that the arrow comes from.
        const Pixels slack = is_node(item) ? 0 : (width - sizes_[item].x) / 2;
        centres_[item].x = left + width / 2 + (graph_.items[item].before.empty() ? slack : 0) -
                           (graph_.items[item].after.empty() ? slack : 0);
      }
      lefts_.push_back(left);
      rights_.push_back(left + width);
      left += width + smaller(gap, widest_gap);
    }
    return left + margin;
  }

  // Where an arrow crosses the side of the layer of `item` that faces `towards`.
  [[nodiscard]] constexpr Point gate(Index item, Index towards) const {
    return {side(item, towards) > 0 ? rights_[layer(item)] : lefts_[layer(item)], centres_[item].y};
  }

  constexpr Port& port(Index node, Index neighbour, bool incoming) {
    for (Port& known : ports_[node]) {
      if (known.neighbour == neighbour && known.incoming == incoming) {
        return known;
      }
    }
    ports_[node].push_back({neighbour, incoming});
    return ports_[node].back();
  }

  constexpr void add_ports() {
    for (const List<Index>& route : graph_.routes) {
      port(route[0], route[1], false);
      port(route.back(), route[route.size() - 2], true);
    }
    for (Index node = 0; node < ports_.size(); ++node) {
      sort(ports_[node], [&](const Port& upper, const Port& lower) {
        return centres_[upper.neighbour].y < centres_[lower.neighbour].y;
      });
      fan_out(node, -1);
      fan_out(node, 1);
    }
  }

  // Each port on one side of a node faces its neighbour, as far as the other ports let it.
  constexpr void fan_out(Index node, Pixels facing) {
    const Pixels reach = node_radius - 3 + stretch_.y;
    List<Port*> fan;
    for (Port& each : ports_[node]) {
      if (side(node, each.neighbour) == facing) {
        fan.push_back(&each);
      }
    }
    List<Extent> extents;
    for (const Port* each : fan) {
      const Point way = gate(each->neighbour, node) - centres_[node];
      extents.push_back({with_length(way, reach).y, port_spacing, 1});
    }
    const List<Pixels> heights = spread(extents);
    const Pixels extent = fan.empty() ? 0 : larger(reach, larger(-heights[0], heights.back()));
    for (Index at = 0; at < fan.size(); ++at) {
      const Pixels height = heights[at] * reach / extent;
      const Pixels along = larger(-stretch_.y, smaller(height, stretch_.y));
      const Pixels y = height - along;
      fan[at]->centre = centres_[node] + Point{facing * stretch_.x, along};
      fan[at]->offset = {facing * square_root(node_radius * node_radius - y * y), y};
    }
  }

  // The control point that sends a curve straight out of a node, without leaving the gap.
  [[nodiscard]] static constexpr Point outwards(Point from, Point offset, Point to) {
    const Pixels run = length_of(to.x - from.x);
    const Pixels rise = length_of(to.y - from.y);
    Point lead = with_length(offset, smaller((run + rise / 2) / 3, run * 2 / 3));
    if (rise > 4 * node_radius) {  // It must clear the nodes that it passes.
      lead.x = (offset.x < 0 ? -1 : 1) * larger(length_of(lead.x), run / 2);
    }
    return from + lead;
  }
  [[nodiscard]] static constexpr Point level(Point from, Point to) {
    return {(from.x + to.x) / 2, from.y};
  }
  static constexpr void add_line(List<Point>& points, Point to) {
    const Point from = points.back();
    if (from.x != to.x || from.y != to.y) {
      points.append({from, to, to});
    }
  }

  constexpr List<Point> curve(const List<Index>& route) {
    const Index last = route.size() - 1;
    const Port end = port(route[last], route[last - 1], true);
    const Port start = port(route[0], route[1], false);
    const Point in = end.offset;
    const Point out = start.offset;
    const Point tip = end.centre + in;
    const Point tail = start.centre + out;
    List<Point> points{tip, tip + with_length(in, arrowhead_length - 1)};
    if (layer(route[0]) == layer(route[last])) {
      add_turn(points, route, in, start);
      return points;
    }
    for (Index at = last - 1; at > 0; --at) {
      const Point from = points.back();
      const Point to = gate(route[at], route[at + 1]);
      points.append(
          {at == last - 1 ? outwards(from, in, to) : level(from, to), level(to, from), to});
      add_line(points, gate(route[at], route[at - 1]));
    }
    points.append({level(points.back(), tail), outwards(tail, out, points.back()), tail});
    return points;
  }

  // An arrow that stays in its layer goes out to its label, and turns back behind it.
  constexpr void add_turn(List<Point>& points, const List<Index>& route, Point in,
                          const Port& start) {
    const Point head = points.back();
    const Point out = start.offset;
    const Point tail = start.centre + out;
    const Point apex = gate(route[1], route[0]);
    const Pixels bend = head.y > tail.y ? 1 : -1;
    if (route[0] == route.back() && length_of(apex.y - centres_[route[0]].y) < node_radius) {
      points.append({outwards(head, in, apex), apex + Point{0, 18 * bend}, apex});
      points.append({apex - Point{0, 18 * bend}, outwards(tail, out, apex), tail});
      return;
    }
    const Point entry = apex + Point{2 * side(route[0], route[1]), 5 * bend};
    const Point exit = entry - Point{0, 10 * bend};
    points.append({outwards(head, in, entry), level(entry, head), entry});
    add_line(points, exit);
    points.append({level(exit, tail), outwards(tail, out, exit), tail});
  }

  const Diagram& diagram_;
  const Layers& graph_;
  Point stretch_;
  List<Point> sizes_;
  List<Point> centres_;
  List<Pixels> lefts_;
  List<Pixels> rights_;
  List<List<Port>> ports_;
};

constexpr void transpose(List<Point>& points) {
  for (Point& point : points) {
    point = point.transposed();
  }
}

/// Draws from left to right, or from top to bottom where that fits a page much better. Nodes
/// are `stretch` wider to either side than a circle.
constexpr Layout lay_out(const Diagram& diagram, const Layers& graph, List<Point> label_sizes,
                         Pixels stretch = 0) {
  Layout across = Placer(diagram, graph, label_sizes, {stretch, 0}).place();
  if (across.size.x <= diagram.page_width) {
    return across;
  }
  transpose(label_sizes);
  Layout down = Placer(diagram, graph, label_sizes, {0, stretch}).place();
  down.size = down.size.transposed();
  if (4 * down.size.x > 3 * across.size.x) {
    return across;
  }
  transpose(down.nodes);
  transpose(down.starts);
  transpose(down.labels);
  for (List<Point>& curve : down.curves) {
    transpose(curve);
  }
  return down;
}

}  // namespace hintsynth::detail
