// Reduced ordered binary decision diagrams with complemented edges (Brace, Rudell and Bryant,
// 1990). A Bdd is a set of letters; equal sets have equal handles.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/recursions.hpp"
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
  constexpr Bdd both(Bdd left, Bdd right) { return {Basic::conjoin(*this, left.id, right.id)}; }
  constexpr Bdd either(Bdd left, Bdd right) { return {Basic::disjoin(*this, left.id, right.id)}; }
  constexpr Bdd without(Bdd left, Bdd right) {
    return {Basic::conjoin(*this, left.id, right.id ^ 1U)};
  }
  constexpr Bdd choose(Bdd condition, Bdd then, Bdd otherwise) {
    const Bdd taken = both(condition, then);
    return either(taken, without(otherwise, condition));
  }
  constexpr Bdd same(Bdd left, Bdd right) { return choose(left, right, !right); }
  /// Whether some letter is in both. Builds no node.
  constexpr bool overlap(Bdd left, Bdd right) { return Basic::meets(*this, left.id, right.id); }
  constexpr bool implies(Bdd left, Bdd right) {
    return !Basic::meets(*this, left.id, right.id ^ 1U);
  }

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
  constexpr Bdd exists(Bdd variables, Bdd set) {
    return {Basic::and_exists(*this, set.id, 1, variables.id)};
  }
  constexpr Bdd forall(Bdd variables, Bdd set) { return !exists(variables, !set); }
  /// exists(variables, both(left, right)) without building the conjunction.
  constexpr Bdd exists_both(Bdd variables, Bdd left, Bdd right) {
    return {Basic::and_exists(*this, left.id, right.id, variables.id)};
  }
  /// A set that agrees with `set` inside `care` and is usually smaller (Coudert and Madre's
  /// restrict). Where `care` is a cube, this is the cofactor.
  constexpr Bdd given(Bdd set, Bdd care) { return {Basic::restrict(*this, set.id, care.id)}; }

  /// `given(set, cube)`, where `cube` gives `variables` their `values`. It costs nothing for the
  /// variables that `set` does not test.
  constexpr Bdd cofactor(Bdd set, Bdd cube, const BitSet& variables, const BitSet& values) {
    while (!set.is_constant() && variables.test(top(set))) {
      set = values.test(top(set)) ? high(set) : low(set);
    }
    if (set.is_constant()) {
      return set;
    }
    if (const Index known = recall(set.id | Memo::restrict_tag, cube.id, 0); known != none) {
      return {known};
    }
    const Bdd off = cofactor(low(set), cube, variables, values);
    const Bdd on = cofactor(high(set), cube, variables, values);
    const bool same = off == low(set) && on == high(set);
    return {remember(set.id | Memo::restrict_tag, cube.id, 0,
                     same ? set.id : make(level(set), off.id, on.id))};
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
  using Basic = detail::Recursions<Bdds>;
  using Memo = detail::Computed;
  friend Basic;
  static constexpr Index initial_slots = 128;
  static constexpr Index most_memos = Index{1} << 17U;  // Larger tables miss the processor's cache.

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
      Index at = detail::scatter(node.level, node.low, node.high) & (slots - 1);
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
      if (slots > Memo::conjoin_tag || !budget_->claim(bytes)) {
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
    Index at = detail::scatter(level, low, high) & slot_mask_;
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

  // Here a variable is known by its level.
  [[nodiscard]] constexpr detail::Split split(Index left, Index right) const {
    const Node& a = nodes_[left / 2];
    const Node& b = nodes_[right / 2];
    const Index level = a.level < b.level ? a.level : b.level;
    return {level,
            level,
            a.level == level ? a.low ^ (left & 1U) : left,
            a.level == level ? a.high ^ (left & 1U) : left,
            b.level == level ? b.low ^ (right & 1U) : right,
            b.level == level ? b.high ^ (right & 1U) : right};
  }

  constexpr bool skip_to(Index& cube, Index level) const {
    while (nodes_[cube / 2].level < level) {
      cube = high({cube}).id;
    }
    return nodes_[cube / 2].level == level;
  }
  static constexpr void keep_if_cut(Index /*low*/, Index /*high*/) {}

  constexpr Index recall(Index left, Index right, Index third) {
    if (budget_ != nullptr && !budget_->spend()) {
      return 0;
    }
    const Memo& memo = memos_[detail::scatter(left, right, third) & memo_mask_];
    return memo.first == left && memo.second == right && memo.third == third ? memo.result : none;
  }
  constexpr Index remember(Index left, Index right, Index third, Index result) {
    if (budget_ == nullptr || !budget_->stopped()) {
      memos_[detail::scatter(left, right, third) & memo_mask_] = {left, right, third, result};
    }
    return result;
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
