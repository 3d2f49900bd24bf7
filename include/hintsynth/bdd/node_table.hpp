// The nodes of a BddManager: unique tables, garbage collection, and the exchange of two levels.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "hintsynth/bdd/recursions.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth::detail {

/// An edge is twice a node's number, plus one if complemented. Edge 0 is false and edge 1 is true.
///
/// Only references from outside are counted, so operations do no bookkeeping, and `collect` marks
/// and sweeps. While levels are exchanged, references between nodes are counted too.
///
/// A compiler pays for each call in a constant expression, so what every step of an operation does
/// goes through plain pointers into the lists.
class NodeTable {
 public:
  struct Node {
    Index variable;  ///< `none` for the constant and for a free node.
    Index low;       ///< Never complemented, which makes the form canonical.
    Index high;
    Index next;  ///< In its bucket, or in the list of free nodes.
  };
  /// Leaves the top three bits of an edge free.
  static constexpr Index most_nodes = Index{1} << 28U;

  constexpr explicit NodeTable(Budget& budget) : budget_(budget), lease_(budget) {
    nodes_.push_back({none, 0, 0, 0});
    references_.push_back(0);
    levels_.push_back(none);
    point();
  }
  NodeTable(const NodeTable&) = delete;
  NodeTable& operator=(const NodeTable&) = delete;

  /// Makes a variable at `level`, and moves those from there on down by one.
  constexpr Index insert_variable(Index level) {
    const Index variable = order_.size();
    order_.push_back(variable);
    levels_.push_back(level);
    tables_.push_back({});
    tables_.back().clear(least_buckets);
    point();
    for (Index at = variable; at > level; --at) {
      place(order_[at - 1], at);
    }
    place(variable, level);
    return variable;
  }

  [[nodiscard]] constexpr const Node& node(Index edge) const { return node_[edge / 2]; }
  [[nodiscard]] constexpr Index low(Index edge) const { return node_[edge / 2].low ^ (edge & 1U); }
  [[nodiscard]] constexpr Index high(Index edge) const {
    return node_[edge / 2].high ^ (edge & 1U);
  }
  /// The depth of a variable in the order. That of `none`, and so of the constant, is `none`.
  [[nodiscard]] constexpr Index level(Index variable) const { return level_[variable + 1]; }
  [[nodiscard]] constexpr Index top_level(Index edge) const {
    return level_[node_[edge / 2].variable + 1];
  }
  [[nodiscard, gnu::always_inline]] constexpr Split split(Index left, Index right) const {
    const Node& a = node_[left / 2];
    const Node& b = node_[right / 2];
    const Index first = level_[a.variable + 1];
    const Index second = level_[b.variable + 1];
    if (first < second) {
      return {a.variable, first, a.low ^ (left & 1U), a.high ^ (left & 1U), right, right};
    }
    return {b.variable,
            second,
            first == second ? a.low ^ (left & 1U) : left,
            first == second ? a.high ^ (left & 1U) : left,
            b.low ^ (right & 1U),
            b.high ^ (right & 1U)};
  }
  /// Drops the variables of `cube` above `level`, and tells whether it has the one there.
  constexpr bool skip_to(Index& cube, Index level) const {
    while (level_[node_[cube / 2].variable + 1] < level) {
      cube = node_[cube / 2].high ^ (cube & 1U);
    }
    return level_[node_[cube / 2].variable + 1] == level;
  }
  /// The variables from the root down.
  [[nodiscard]] constexpr const List<Index>& order() const { return order_; }
  /// Nodes in use, counting garbage that is not collected yet.
  [[nodiscard]] constexpr Index used() const { return used_; }
  [[nodiscard]] constexpr Index used_by(Index variable) const { return table_[variable].count; }
  /// One more than the highest number that a node has had.
  [[nodiscard]] constexpr Index extent() const { return nodes_.size(); }
  [[nodiscard]] constexpr bool is_free(Index edge) const {
    return edge > 1 && node_[edge / 2].variable == none;
  }
  [[nodiscard]] constexpr bool is_held(Index edge) const { return reference_[edge / 2] != 0; }

  constexpr void hold(Index edge) { ++reference_[edge / 2]; }
  constexpr void drop(Index edge) { --reference_[edge / 2]; }

  /// Whether `count` more nodes fit. If not, the budget has stopped.
  constexpr bool has_room(Index count) { return used_ + count < capacity_ || grow(used_ + count); }

  /// The edge for "if `variable` then `high` else `low`". There must be room for one node.
  constexpr Index make(Index variable, Index low, Index high) {
    if (low == high) {
      return low;
    }
    const Index complement = low & 1U;
    low ^= complement;
    high ^= complement;
    Table& table = table_[variable];
    // The newest node has no parent yet, which saves most searches that would find nothing.
    const bool is_new = high / 2 == newest_ || low / 2 == newest_;
    for (Index number = is_new ? 0 : table.head(low, high); number != 0;) {
      const Node& known = node_[number];
      if (known.low == low && known.high == high) {
        return 2 * number + complement;
      }
      number = known.next;
    }
    Index number = free_;
    if (number == 0) {
      number = nodes_.size();
      nodes_.push_back({});
      references_.push_back(0);
    }
    free_ = node_[number].next;
    node_[number] = {variable, low, high, 0};
    newest_ = number;
    ++used_;
    link(number);
    return 2 * number + complement;
  }

  /// The nodes below and at `edge`, as plain edges, without the constant.
  constexpr List<Index> reachable(Index edge) {
    List<Index> found;
    marks_.resize(nodes_.size(), false);
    mark(edge, found);
    for (Index at = 0; at < found.size(); ++at) {
      mark(node(found[at]).low, found);
      mark(node(found[at]).high, found);
    }
    for (const Index each : found) {
      marks_[each / 2] = false;
    }
    budget_.spend(found.size() / 2);
    return found;
  }

  /// Frees the nodes that no held edge leads to. The others keep their numbers.
  constexpr void collect() {
    marks_.resize(nodes_.size(), false);
    for (Table& table : tables_) {
      table.count = 0;
    }
    List<Index> pending;
    for (Index number = 1; number < nodes_.size(); ++number) {
      if (reference_[number] != 0) {
        mark(2 * number, pending);
      }
      while (!pending.empty()) {
        const Node& live = node(pending.pop_back());
        ++table_[live.variable].count;
        mark(live.low, pending);
        mark(live.high, pending);
      }
    }
    for (Table& table : tables_) {
      table.clear(std::bit_ceil(std::exchange(table.count, 0) + least_buckets));
    }
    free_ = used_ = 0;
    for (Index number = nodes_.size(); number-- > 1;) {
      if (marks_[number]) {
        marks_[number] = false;
        ++used_;
        link(number);
      } else {
        node_[number] = {none, 0, 0, free_};
        free_ = number;
      }
    }
    budget_.spend(nodes_.size() / 8 + used_ / 2);
  }

  /// Starts or ends the counting of references between nodes. There must be no garbage.
  constexpr void count_inner_references(bool counted) {
    const Index change = counted ? 1 : none;
    for (const Node& each : nodes_) {
      reference_[each.low / 2] += change;
      reference_[each.high / 2] += change;
    }
  }

  /// Exchanges the variables at `level` and below it, which no function has both of.
  constexpr void exchange_unrelated(Index level) {
    const Index upper = order_[level];
    place(order_[level + 1], level);
    place(upper, level + 1);
  }

  /// Exchanges the variables at `level` and below it, in place: each edge keeps its function
  /// (Rudell, 1993). Inner references must be counted.
  constexpr void exchange(Index level) {
    const Index upper = order_[level];
    const Index lower = order_[level + 1];
    if (!has_room(2 * table_[upper].count)) {
      return;
    }
    std::uint64_t steps = 1 + table_[upper].count / 4;
    for (Index number = unlink_parents(upper, lower); number != 0; steps += 2) {
      const Node old = node_[number];
      const bool low_splits = node(old.low).variable == lower;
      const bool high_splits = node(old.high).variable == lower;
      const Index off = make_held(upper, low_splits ? low(old.low) : old.low,
                                  high_splits ? low(old.high) : old.high);
      const Index on = make_held(upper, low_splits ? high(old.low) : old.low,
                                 high_splits ? high(old.high) : old.high);
      release(old.low);
      release(old.high);
      node_[number] = {lower, off, on, 0};
      newest_ = none;
      link(number);
      number = old.next;
    }
    if (Table& table = table_[upper]; table.buckets.size() > 4 * (table.count + least_buckets)) {
      rehash(table, std::bit_ceil(table.count + least_buckets));
    }
    exchange_unrelated(level);
    budget_.spend(steps);
  }

 private:
  // The nodes of one variable, in chained buckets.
  struct Table {
    List<Index> buckets{};
    Index* bucket = nullptr;
    Index mask = 0;
    Index count = 0;

    // `size` is a power of two.
    constexpr void clear(Index size) {
      buckets = List<Index>(size, 0);
      bucket = buckets.data();
      mask = size - 1;
    }
    [[nodiscard]] constexpr Index& head(Index low, Index high) const {
      return bucket[((low * 0x9E3779B97F4A7C15ULL + high * 0xC2B2AE3D27D4EB4FULL) >> 32U) & mask];
    }
  };

  static constexpr Index least_buckets = 4;
  // A node, its count, its mark, its share of the buckets, and its entry in `compose`'s table.
  static constexpr std::uint64_t bytes_per_node = 40;

  constexpr void point() {
    node_ = nodes_.data();
    reference_ = references_.data();
    table_ = tables_.data();
    level_ = levels_.data();
  }

  constexpr void place(Index variable, Index level) {
    order_[level] = variable;
    level_[variable + 1] = level;
  }

  constexpr bool grow(Index needed) {
    const Index capacity = std::bit_ceil(needed + 64);
    if (capacity > most_nodes || !lease_.claim((capacity - capacity_) * bytes_per_node)) {
      budget_.halt(Stop::memory);
      return false;
    }
    capacity_ = capacity;
    nodes_.reserve(capacity);
    references_.reserve(capacity);
    point();
    return true;
  }

  constexpr void mark(Index edge, List<Index>& found) {
    if (edge > 1 && !marks_[edge / 2]) {
      marks_[edge / 2] = true;
      found.push_back(edge & ~1U);
    }
  }

  constexpr void link(Index number) {
    Node& added = node_[number];
    Table& table = table_[added.variable];
    if (table.count++ > table.mask) {
      rehash(table, 4 * (table.mask + 1));
    }
    Index& first = table.head(added.low, added.high);
    added.next = first;
    first = number;
  }

  constexpr void rehash(Table& table, Index buckets) {
    const List<Index> old = static_cast<List<Index>&&>(table.buckets);
    table.clear(buckets);
    for (Index number : old) {
      while (number != 0) {
        Node& moved = node_[number];
        Index& first = table.head(moved.low, moved.high);
        const Index next = moved.next;
        moved.next = first;
        first = number;
        number = next;
      }
    }
  }

  // Takes out the nodes of `upper` that have a child of `lower`, and returns them as a chain.
  constexpr Index unlink_parents(Index upper, Index lower) {
    Table& table = table_[upper];
    Index chain = 0;
    for (Index& first : table.buckets) {
      for (Index* from = &first; *from != 0;) {
        const Index number = *from;
        Node& each = node_[number];
        if (node(each.low).variable == lower || node(each.high).variable == lower) {
          *from = each.next;
          each.next = chain;
          chain = number;
          --table.count;
        } else {
          from = &each.next;
        }
      }
    }
    return chain;
  }

  constexpr Index make_held(Index variable, Index low, Index high) {
    const Index before = used_;
    const Index edge = make(variable, low, high);
    if (used_ != before) {
      hold(low);
      hold(high);
    }
    hold(edge);
    return edge;
  }

  // In an exchange, the children of a node that dies have new parents already, so none dies too.
  constexpr void release(Index edge) {
    const Index number = edge / 2;
    if (--reference_[number] != 0 || number == 0) {
      return;
    }
    Node& dead = node_[number];
    Table& table = table_[dead.variable];
    Index* from = &table.head(dead.low, dead.high);
    while (*from != number) {
      from = &node_[*from].next;
    }
    *from = dead.next;
    --table.count;
    --used_;
    drop(dead.low);
    drop(dead.high);
    dead = {none, 0, 0, free_};
    free_ = number;
  }

  Budget& budget_;
  Lease lease_;
  List<Node> nodes_;
  List<Index> references_;
  List<bool> marks_;  // All false between calls.
  List<Table> tables_;
  List<Index> order_;
  List<Index> levels_;  // By variable plus one, so that `none` wraps round to entry 0.
  Node* node_ = nullptr;
  Index* reference_ = nullptr;
  Table* table_ = nullptr;
  Index* level_ = nullptr;
  Index free_ = 0;
  Index newest_ = none;
  Index used_ = 0;
  Index capacity_ = 0;
};

}  // namespace hintsynth::detail
