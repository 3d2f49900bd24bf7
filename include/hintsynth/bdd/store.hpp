// Reduced ordered binary decision diagrams with complemented edges (Brace, Rudell and Bryant,
// 1990). A Bdd is a set of letters; equal sets have equal handles.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/literals.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/list.hpp"

namespace hintsynth {

/// A handle into a Bdds store. The default is the empty set.
struct Bdd {
  Index id = 0;  ///< Twice the node's number, plus one if complemented.

  constexpr Bdd operator!() const { return {id ^ 1U}; }
  constexpr bool operator==(const Bdd& other) const { return id == other.id; }
  [[nodiscard]] constexpr bool is_false() const { return id == 0; }
  [[nodiscard]] constexpr bool is_true() const { return id == 1; }
  [[nodiscard]] constexpr bool is_constant() const { return id < 2; }
  [[nodiscard]] constexpr std::uint32_t hash() const {
    // Ids are dense, and would fill long runs of an open table.
    return static_cast<std::uint32_t>((id * 0x9E3779B97F4A7C15ULL) >> 32U);
  }
};

inline constexpr Bdd no_letter{0};
inline constexpr Bdd any_letter{1};

/// Owns the nodes. They are never collected, so handles stay valid, in copies of the store too.
/// Operations recurse once for each variable.
class Bdds {
 public:
  constexpr Bdds() : Bdds(List<Index>{}) {}
  /// `order` lists variables from the root down. Others follow below, by number.
  constexpr explicit Bdds(const List<Index>& order) {
    nodes_.push_back({none, 0, 0});
    resize_tables(initial_slots);
    for (const Index variable : order) {
      place(variable);
    }
  }

  /// Charges all later operations to `budget`, or to nothing. Call it again on a copy.
  constexpr void charge(Budget* budget) {
    budget_ = budget;
    claimed_ = 0;
  }

  constexpr Bdd variable(Index variable) {
    for (Index earlier = 0; variable >= levels_.size() || levels_[variable] == none; ++earlier) {
      place(earlier);
    }
    return {make(levels_[variable], 0, 1)};
  }
  constexpr Bdd literal(Index number, bool value) {
    return value ? variable(number) : !variable(number);
  }
  constexpr Bdd both(Bdd left, Bdd right) { return {conjoin(left.id, right.id)}; }
  constexpr Bdd either(Bdd left, Bdd right) { return {conjoin(left.id ^ 1U, right.id ^ 1U) ^ 1U}; }
  constexpr Bdd without(Bdd left, Bdd right) { return {conjoin(left.id, right.id ^ 1U)}; }
  constexpr Bdd choose(Bdd condition, Bdd then, Bdd otherwise) {
    const Bdd taken = both(condition, then);
    return either(taken, without(otherwise, condition));
  }
  constexpr Bdd same(Bdd left, Bdd right) { return choose(left, right, !right); }
  /// Whether some letter is in both. Builds no node.
  constexpr bool overlap(Bdd left, Bdd right) { return meets(left.id, right.id); }
  constexpr bool implies(Bdd left, Bdd right) { return !meets(left.id, right.id ^ 1U); }

  /// The letters that agree with `values` on `variables`.
  constexpr Bdd cube(const List<Index>& variables, const BitSet& values) {
    List<std::uint8_t> wanted;
    for (const Index number : variables) {
      if (number >= levels_.size() || levels_[number] == none) {
        variable(number);
      }
      wanted.resize(order_.size());
      wanted[levels_[number]] = values.test(number) ? 2 : 1;
    }
    Index result = 1;
    for (Index level = wanted.size(); level-- > 0;) {
      if (wanted[level] != 0) {
        result = wanted[level] == 2 ? make(level, 0, result) : make(level, result, 0);
      }
    }
    return {result};
  }
  /// A set of variables in the form that `exists` and `forall` take.
  constexpr Bdd variable_set(const List<Index>& variables) {
    BitSet all;
    for (const Index number : variables) {
      all.set(number);
    }
    return cube(variables, all);
  }
  constexpr Bdd exists(Bdd variables, Bdd set) { return {project(set.id, 1, variables.id)}; }
  constexpr Bdd forall(Bdd variables, Bdd set) { return !exists(variables, !set); }
  /// exists(variables, both(left, right)) without building the conjunction.
  constexpr Bdd exists_both(Bdd variables, Bdd left, Bdd right) {
    return {project(left.id, right.id, variables.id)};
  }
  /// A set that agrees with `set` inside `care` and is usually smaller (Coudert and Madre's
  /// restrict). Where `care` is a cube, this is the cofactor.
  constexpr Bdd given(Bdd set, Bdd care) { return {restrict_to(set.id, care.id)}; }

  /// `given(set, cube)`, where `cube` gives `variables` their `values`. It costs nothing for the
  /// variables that `set` does not test.
  constexpr Bdd cofactor(Bdd set, Bdd cube, const BitSet& variables, const BitSet& values) {
    while (!set.is_constant() && variables.test(top(set))) {
      set = values.test(top(set)) ? high(set) : low(set);
    }
    if (set.is_constant()) {
      return set;
    }
    if (const Index known = recall(set.id, cube.id, restrict_tag); known != none) {
      return {known};
    }
    const Bdd off = cofactor(low(set), cube, variables, values);
    const Bdd on = cofactor(high(set), cube, variables, values);
    const bool same = off == low(set) && on == high(set);
    return {
        remember(set.id, cube.id, restrict_tag, same ? set.id : make(level(set), off.id, on.id))};
  }

  /// The variable that a non-constant `set` tests first, and what remains when it is off and on.
  [[nodiscard]] constexpr Index top(Bdd set) const { return order_[nodes_[set.id / 2].level]; }
  [[nodiscard]] constexpr Bdd low(Bdd set) const {
    return {nodes_[set.id / 2].low ^ (set.id & 1U)};
  }
  [[nodiscard]] constexpr Bdd high(Bdd set) const {
    return {nodes_[set.id / 2].high ^ (set.id & 1U)};
  }
  /// The depth of `top(set)` in the order; `none` for a constant.
  [[nodiscard]] constexpr Index level(Bdd set) const { return nodes_[set.id / 2].level; }
  [[nodiscard]] constexpr bool contains(Bdd set, const BitSet& letter) const {
    Index at = set.id;
    while (at > 1) {
      const Node& node = nodes_[at / 2];
      at = (letter.test(order_[node.level]) ? node.high : node.low) ^ (at & 1U);
    }
    return at == 1;
  }
  [[nodiscard]] constexpr const List<Index>& order() const { return order_; }

 private:
  struct Node {
    Index level;
    Index low;  // Never complemented, which makes the form canonical.
    Index high;
  };
  struct Memo {
    Index left;
    Index right;
    Index operation;  // One of the tags below, or the variable set of a projection.
    Index result;
  };
  static constexpr Index conjoin_tag = none;
  static constexpr Index meets_tag = none - 1;
  static constexpr Index restrict_tag = none - 2;
  static constexpr Index initial_slots = 128;
  static constexpr Index most_memos = Index{1} << 17U;  // Larger tables miss the processor's cache.

  static constexpr Index scatter(Index first, Index second, Index third) {
    return static_cast<Index>((first * 0x9E3779B97F4A7C15ULL + second * 0xC2B2AE3D27D4EB4FULL +
                               third * 0x165667B19E3779F9ULL) >>
                              32U);
  }

  constexpr void place(Index variable) {
    if (variable >= levels_.size()) {
      levels_.resize(variable + 1, none);
    }
    if (levels_[variable] == none) {
      levels_[variable] = order_.size();
      order_.push_back(variable);
    }
  }

  constexpr void resize_tables(Index slots) {
    nodes_.reserve(slots / 2);
    slots_ = List<Index>(slots, 0);
    for (Index number = 1; number < nodes_.size(); ++number) {
      const Node& node = nodes_[number];
      Index at = scatter(node.level, node.low, node.high) & (slots - 1);
      while (slots_[at] != 0) {
        at = (at + 1) & (slots - 1);
      }
      slots_[at] = number;
    }
    if (slots <= most_memos) {
      memos_ = List<Memo>(slots, Memo{0, 0, 0, 0});
    }
    slot_mask_ = slots - 1;
    memo_mask_ = memos_.size() - 1;
  }

  constexpr bool grow() {
    const Index slots = 2 * slots_.size();
    const std::uint64_t bytes = std::uint64_t{slots} * (slots <= most_memos ? 26 : 10);
    if (budget_ != nullptr) {
      if (slots > (Index{1} << 30U) || !budget_->claim(bytes)) {
        budget_->halt(Stop::memory);
        return false;
      }
      budget_->release(claimed_);
      claimed_ = bytes;
    }
    resize_tables(slots);
    return true;
  }

  constexpr Index make(Index level, Index low, Index high) {
    if (low == high) {
      return low;
    }
    const Index complement = low & 1U;
    low ^= complement;
    high ^= complement;
    if (2 * nodes_.size() > slot_mask_ && !grow()) {
      return 0;
    }
    Index at = scatter(level, low, high) & slot_mask_;
    for (Index number = slots_[at]; number != 0; number = slots_[at]) {
      const Node& node = nodes_[number];
      if (node.level == level && node.low == low && node.high == high) {
        return 2 * number + complement;
      }
      at = (at + 1) & slot_mask_;
    }
    const Index number = nodes_.size();
    slots_[at] = number;
    nodes_.push_back({level, low, high});
    return 2 * number + complement;
  }

  // Both operands' branches on the higher of their top variables.
  struct Split {
    Index level, left_low, left_high, right_low, right_high;
  };
  [[nodiscard]] constexpr Split split(Index left, Index right) const {
    const Node& a = nodes_[left / 2];
    const Node& b = nodes_[right / 2];
    const Index level = a.level < b.level ? a.level : b.level;
    return {level, a.level == level ? a.low ^ (left & 1U) : left,
            a.level == level ? a.high ^ (left & 1U) : left,
            b.level == level ? b.low ^ (right & 1U) : right,
            b.level == level ? b.high ^ (right & 1U) : right};
  }

  // The remembered result, `none` if it must be computed, or 0 if the budget has stopped.
  constexpr Index recall(Index left, Index right, Index operation) {
    if (budget_ != nullptr && !budget_->spend()) {
      return 0;
    }
    const Memo& memo = memos_[scatter(left, right, operation) & memo_mask_];
    return memo.left == left && memo.right == right && memo.operation == operation ? memo.result
                                                                                   : none;
  }
  constexpr Index remember(Index left, Index right, Index operation, Index result) {
    if (budget_ == nullptr || !budget_->stopped()) {
      memos_[scatter(left, right, operation) & memo_mask_] = {left, right, operation, result};
    }
    return result;
  }

  constexpr Index conjoin(Index first, Index second) {
    if (const Index plain = detail::terminal_conjunction(first, second); plain != none) {
      return plain;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = recall(left, right, conjoin_tag); known != none) {
      return known;
    }
    const Split parts = split(left, right);
    const Index low = conjoin(parts.left_low, parts.right_low);
    const Index high = conjoin(parts.left_high, parts.right_high);
    return remember(left, right, conjoin_tag, make(parts.level, low, high));
  }

  constexpr bool meets(Index first, Index second) {
    if (const Index plain = detail::terminal_conjunction(first, second); plain != none) {
      return plain != 0;
    }
    const Index left = first < second ? first : second;
    const Index right = first < second ? second : first;
    if (const Index known = recall(left, right, meets_tag); known != none) {
      return known != 0;
    }
    const Split parts = split(left, right);
    const bool found =
        meets(parts.left_low, parts.right_low) || meets(parts.left_high, parts.right_high);
    return remember(left, right, meets_tag, found ? 1 : 0) != 0;
  }

  constexpr Index project(Index left, Index right, Index variables) {
    if (left == 0 || right == 0 || (left ^ right) == 1) {
      return 0;
    }
    if (left == 1 && right == 1) {
      return 1;
    }
    const Split parts = split(left, right);
    while (nodes_[variables / 2].level < parts.level) {
      variables = high({variables}).id;
    }
    if (variables < 2) {
      return conjoin(left, right);
    }
    if (const Index known = recall(left, right, variables); known != none) {
      return known;
    }
    const bool quantified = nodes_[variables / 2].level == parts.level;
    const Index low = project(parts.left_low, parts.right_low, variables);
    if (quantified && low == 1) {
      return remember(left, right, variables, 1);
    }
    const Index high = project(parts.left_high, parts.right_high, variables);
    return remember(left, right, variables,
                    quantified ? either({low}, {high}).id : make(parts.level, low, high));
  }

  constexpr Index restrict_to(Index set, Index care) {
    if (set < 2 || care < 2) {
      return set;
    }
    if (const Index known = recall(set, care, restrict_tag); known != none) {
      return known;
    }
    const Split parts = split(set, care);
    Index result = 0;
    if (parts.right_low == 0) {
      result = restrict_to(parts.left_high, parts.right_high);
    } else if (parts.right_high == 0) {
      result = restrict_to(parts.left_low, parts.right_low);
    } else if (parts.left_low == parts.left_high) {
      result = restrict_to(set, either({parts.right_low}, {parts.right_high}).id);
    } else {
      const Index low = restrict_to(parts.left_low, parts.right_low);
      result = make(parts.level, low, restrict_to(parts.left_high, parts.right_high));
    }
    return remember(set, care, restrict_tag, result);
  }

  List<Node> nodes_;   // Node 0 is the constant false.
  List<Index> slots_;  // The unique table: open addressing, at most half full.
  List<Memo> memos_;   // Direct-mapped; a collision only costs time.
  Index slot_mask_ = 0;
  Index memo_mask_ = 0;
  List<Index> order_;
  List<Index> levels_;
  Budget* budget_ = nullptr;
  std::uint64_t claimed_ = 0;
};

}  // namespace hintsynth
