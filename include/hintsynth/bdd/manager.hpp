// Binary decision diagrams for the symbolic engine: with garbage collection, composition and
// dynamic reordering. The guards of automata and machines live in the simpler store.hpp.
#pragma once

#include <cstdint>

#include "hintsynth/bdd/operations.hpp"
#include "hintsynth/bdd/sifting.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class BddManager;

/// A Boolean function, which keeps its nodes alive. It must not outlive its manager. The default
/// is false, and belongs to every manager.
class Function {
 public:
  constexpr Function() = default;
  constexpr Function(const Function& other) : Function(other.manager_, other.edge_) {}
  constexpr Function(Function&& other) noexcept : manager_(other.manager_), edge_(other.edge_) {
    other.edge_ = 0;
  }
  constexpr Function& operator=(Function other) noexcept {
    drop();
    manager_ = other.manager_;
    edge_ = other.edge_;
    other.edge_ = 0;
    return *this;
  }
  constexpr ~Function() { drop(); }

  constexpr Function operator!() const { return {manager_, edge_ ^ 1U}; }
  constexpr Function operator&(const Function& other) const;
  constexpr Function operator|(const Function& other) const;
  constexpr Function operator^(const Function& other) const;
  constexpr Function& operator&=(const Function& other) { return *this = *this & other; }
  constexpr Function& operator|=(const Function& other) { return *this = *this | other; }
  constexpr bool operator==(const Function& other) const { return edge_ == other.edge_; }

  [[nodiscard]] constexpr bool is_false() const { return edge_ == 0; }
  [[nodiscard]] constexpr bool is_true() const { return edge_ == 1; }
  [[nodiscard]] constexpr bool is_constant() const { return edge_ < 2; }
  /// The same for equal functions while one of them lives. That of `!f` differs in the last bit.
  [[nodiscard]] constexpr Index id() const { return edge_; }

  /// The variable that is tested first, and what remains when it is off and on. Not for constants.
  /// Any operation that builds nodes may reorder, and so change all three.
  [[nodiscard]] constexpr Index top() const;
  [[nodiscard]] constexpr Function low() const;
  [[nodiscard]] constexpr Function high() const;

  /// The one of those two that `values` select.
  [[nodiscard]] constexpr Function branch(const BitSet& values) const {
    if (values.test(top())) {
      return high();
    }
    return low();
  }

  /// Whether some assignment satisfies both. Like `implies`, it builds no node.
  [[nodiscard]] constexpr bool meets(const Function& other) const;
  [[nodiscard]] constexpr bool implies(const Function& other) const { return !meets(!other); }

 private:
  friend class BddManager;
  friend class Substitution;
  constexpr Function(BddManager* manager, Index edge);
  constexpr void drop();
  [[nodiscard]] constexpr BddManager* shared_manager(const Function& other) const {
    return manager_ != nullptr ? manager_ : other.manager_;
  }

  BddManager* manager_ = nullptr;
  Index edge_ = 0;
};

/// Functions to put in place of variables, all at once. Variables that are not set stay. Keep it
/// between calls of `compose`: results are remembered until it changes.
class Substitution {
 public:
  constexpr void set(Index variable, const Function& function);

 private:
  friend class BddManager;
  List<Function> held_;
  List<Index> edges_;
  Index stamp_ = 0;  // 0 if the function that was set last has no manager.
};

/// Owns the nodes. Collection and reordering happen as an operation starts, and depend on counts
/// alone. Once the budget has stopped, operations return at once with meaningless values.
class BddManager {
  using Basic = BddOperations::Basic;

  // Runs an operation. One that swells is cut short and tried again in a better order. It comes
  // first because clang cannot evaluate a member template that is defined after its use.
  template <class Operation>
  constexpr Function apply(Operation operation) {
    if (nodes_.used() > collect_at_ && !budget_.stopped()) {
      collect();
      if (reorders_ && is_reordering_due()) {
        sift(credit());
      }
    }
    const Index roomy = collect_at_ > least_reordered_ ? collect_at_ : least_reordered_;
    for (Index ceiling = 2 * roomy;; ceiling *= ceiling < NodeTable::most_nodes ? 4 : 1) {
      const std::uint64_t start = budget_.work();
      operations_.begin(reorders_ ? ceiling : none);
      const Index edge = operation();
      operation_work_ += budget_.work() - start;
      if (!operations_.is_cut() || budget_.stopped()) {
        return {this, edge};
      }
      // The unfinished result is what the new order has to suit.
      List<Function> parts;
      for (const Index part : operations_.unfinished()) {
        parts.push_back({this, part});
      }
      collect();
      if (is_reordering_due()) {
        sift(credit());
      }
    }
  }

 public:
  using Truth = Function;

  constexpr explicit BddManager(Budget& budget)
      : budget_(budget), nodes_(budget), operations_(nodes_, budget) {}
  BddManager(const BddManager&) = delete;
  BddManager& operator=(const BddManager&) = delete;
  constexpr ~BddManager() = default;

  /// Variables are numbered from 0 as they are added. This one goes to the bottom of the order.
  constexpr Index add_variable() { return insert_variable(variable_count()); }
  /// The new variable joins a group if it lands inside one.
  constexpr Index add_variable_after(Index variable) {
    const Index at = level(variable) + 1;
    const bool is_inside = at < variable_count() && tied_.test(nodes_.order()[at]);
    const Index added = insert_variable(at);
    tied_.set(added, is_inside);
    return added;
  }
  /// From now on `first_variable` and those just below it, `count` in all, move as one block.
  constexpr void group(Index first_variable, Index count) {
    for (Index at = 1; at < count; ++at) {
      tied_.set(nodes_.order()[level(first_variable) + at]);
    }
  }
  [[nodiscard]] constexpr Index variable_count() const { return literals_.size(); }
  [[nodiscard]] constexpr Index level(Index variable) const { return nodes_.level(variable); }
  /// The variables from the root down.
  [[nodiscard]] constexpr const List<Index>& order() const { return nodes_.order(); }

  constexpr Function variable(Index variable) { return {this, literals_[variable]}; }
  constexpr Function constant(bool value) { return {this, value ? 1U : 0U}; }
  constexpr Function ite(const Function& test, const Function& then, const Function& otherwise) {
    return apply([&] { return operations_.ite(test.edge_, then.edge_, otherwise.edge_); });
  }
  /// The conjunction of `variables`, which is how quantifiers take them.
  constexpr Function cube(const List<Index>& variables) {
    return apply([&] {
      BitSet levels;
      for (const Index number : variables) {
        levels.set(level(number));
      }
      Index edge = 1;
      for (List<Index> rest = levels.members(); !rest.empty();) {
        edge = operations_.make(nodes_.order()[rest.pop_back()], 0, edge);
      }
      return edge;
    });
  }
  /// exists(left & right, cube), without building the conjunction.
  constexpr Function and_exists(const Function& left, const Function& right, const Function& cube) {
    return apply(
        [&] { return Basic::and_exists(operations_, left.edge_, right.edge_, cube.edge_); });
  }
  constexpr Function exists(const Function& function, const Function& cube) {
    return and_exists(function, function, cube);
  }
  constexpr Function forall(const Function& function, const Function& cube) {
    return !exists(!function, cube);
  }
  /// Whether exists(left, cube) meets exists(right, cube). It builds no node.
  constexpr bool meets_apart_from(const Function& left, const Function& right,
                                  const Function& cube) {
    operations_.begin(none);
    return operations_.meets_apart_from(left.edge_, right.edge_, cube.edge_);
  }
  /// Agrees with `function` inside `care`, and is usually smaller (Coudert and Madre).
  constexpr Function restrict(const Function& function, const Function& care) {
    return apply([&] { return Basic::restrict(operations_, function.edge_, care.edge_); });
  }
  constexpr Function cofactor(const Function& function, Index variable, bool value) {
    return restrict(function, {this, literals_[variable] ^ (value ? 0U : 1U)});
  }
  constexpr Function compose(const Function& function, const Substitution& substitution) {
    const Index stamp = substitution.stamp_ != 0 ? substitution.stamp_ : ++stamps_;
    const List<Index>& edges = substitution.edges_;
    return apply([&] {
      Index end = variable_count();
      while (end > 0 && (order()[end - 1] >= edges.size() || edges[order()[end - 1]] == none)) {
        --end;
      }
      return operations_.compose(function.edge_, {edges, end, stamp});
    });
  }

  /// The variables that `function` depends on, by ascending number.
  constexpr List<Index> support(const Function& function) {
    BitSet found;
    for (const Index edge : nodes_.reachable(function.edge_)) {
      found.set(nodes_.node(edge).variable);
    }
    return found.members();
  }
  /// In nodes, without the constant.
  constexpr Index size(const Function& function) { return nodes_.reachable(function.edge_).size(); }
  [[nodiscard]] constexpr bool evaluate(const Function& function, const BitSet& values) const {
    Index edge = function.edge_;
    while (edge > 1) {
      edge = values.test(nodes_.node(edge).variable) ? nodes_.high(edge) : nodes_.low(edge);
    }
    return edge == 1;
  }
  /// The variables that are on in one satisfying assignment. Low branches are tried first.
  [[nodiscard]] constexpr BitSet pick(const Function& function) const {
    BitSet values;
    for (Index edge = function.edge_; edge > 1;) {
      const bool on = nodes_.low(edge) == 0;
      values.set(nodes_.node(edge).variable, on);
      edge = on ? nodes_.high(edge) : nodes_.low(edge);
    }
    return values;
  }

  /// Collects garbage, and counts the nodes that are left.
  constexpr Index live_nodes() {
    collect();
    return nodes_.used();
  }
  /// Whether to reorder unasked. It is on at first.
  constexpr void set_reordering(bool automatic) { reorders_ = automatic; }
  [[nodiscard]] constexpr bool is_reordering() const { return reorders_; }
  /// From now on, fewer nodes than this are not reordered unasked.
  constexpr void reorder_only_above(Index nodes) { least_reordered_ = nodes; }
  /// Sifts every variable once.
  constexpr void reorder() {
    nodes_.collect();
    sift(unlimited);
  }
  /// The part of the budget's work that reordering has taken.
  [[nodiscard]] constexpr std::uint64_t reordering_work() const { return reordering_work_; }

 private:
  friend class Function;
  friend class Substitution;
  // While it pays, reordering may take this many times the work of the operations; else as much.
  static constexpr Index paying_share = 3;
  // An order is stale once operations have taken this many times the work of the last sifting.
  static constexpr Index stale_after = 4;
  // Garbage is kept up to this many nodes, as remembered results often bring it back to life. Only
  // a collection can start a reordering, so more is kept once this much work has settled the order.
  static constexpr Index least_collected = Index{1} << 15U;
  static constexpr std::uint64_t settling_work = 3'000'000;

  constexpr Index insert_variable(Index level) {
    const Index added = nodes_.insert_variable(level);
    literals_.push_back(nodes_.has_room(1) ? nodes_.make(added, 0, 1) : 0);
    nodes_.hold(literals_.back());
    return added;
  }

  constexpr void collect() {
    nodes_.collect();
    operations_.forget(false);
    // A sweep costs as much as the table is long, so a part of it is filled before the next one.
    collect_at_ = reordering_work_ > settling_work ? 4 * least_collected : least_collected;
    for (const Index wanted : {3 * nodes_.used(), nodes_.extent() / 4}) {
      collect_at_ = wanted > collect_at_ ? wanted : collect_at_;
    }
  }

  [[nodiscard]] constexpr std::uint64_t credit() const {
    const std::uint64_t earned = operation_work_ * (patience_ == 1 ? paying_share : 1);
    return earned > reordering_work_ ? earned - reordering_work_ : 0;
  }

  // It is due when the diagrams have doubled, or much work has gone by in the same order.
  [[nodiscard]] constexpr bool is_reordering_due() const {
    const bool is_stale =
        operation_work_ - sifted_at_work_ > stale_after * patience_ * last_sift_work_;
    return nodes_.used() > least_reordered_ &&
           (nodes_.used() > 2 * sifted_size_ || (is_stale && credit() > 0));
  }

  constexpr void sift(std::uint64_t steps) {
    const std::uint64_t start = budget_.work();
    const Index before = nodes_.used();
    Sifting(nodes_, tied_, budget_).run(steps);
    operations_.forget(true);
    sifted_size_ = nodes_.used();
    patience_ = sifted_size_ < before - before / 5 ? 1 : 2 * patience_;
    sifted_at_work_ = operation_work_;
    last_sift_work_ = budget_.work() - start;
    reordering_work_ += last_sift_work_;
  }

  Budget& budget_;
  NodeTable nodes_;
  BddOperations operations_;
  List<Index> literals_;
  BitSet tied_;  // The variables that stay just below the one above them.
  Index stamps_ = 0;
  Index collect_at_ = least_collected;

  bool reorders_ = true;
  Index least_reordered_ = Index{1} << 11U;
  Index sifted_size_ = 0;
  std::uint64_t patience_ = 1;  // Doubles with each reordering in a row that gains little.
  std::uint64_t operation_work_ = 0;
  std::uint64_t reordering_work_ = 0;
  std::uint64_t sifted_at_work_ = 0;
  std::uint64_t last_sift_work_ = 0;
};

constexpr Function::Function(BddManager* manager, Index edge) : manager_(manager), edge_(edge) {
  if (edge > 1) {
    manager->nodes_.hold(edge);
  }
}
constexpr void Function::drop() {
  if (edge_ > 1) {
    manager_->nodes_.drop(edge_);
  }
}
constexpr Function Function::operator&(const Function& other) const {
  if (is_constant() || other.is_constant()) {
    return {shared_manager(other), is_true() ? other.edge_ : other.is_true() ? edge_ : 0};
  }
  return manager_->apply(
      [&] { return BddManager::Basic::conjoin(manager_->operations_, edge_, other.edge_); });
}
constexpr Function Function::operator|(const Function& other) const {
  const Function neither = (!*this) & (!other);
  return !neither;
}
constexpr Function Function::operator^(const Function& other) const {
  if (is_constant() || other.is_constant()) {
    return {shared_manager(other), edge_ ^ other.edge_};
  }
  return manager_->ite(*this, !other, other);
}
constexpr Index Function::top() const { return manager_->nodes_.node(edge_).variable; }
constexpr Function Function::low() const { return {manager_, manager_->nodes_.low(edge_)}; }
constexpr Function Function::high() const { return {manager_, manager_->nodes_.high(edge_)}; }
constexpr bool Function::meets(const Function& other) const {
  if (is_constant() || other.is_constant()) {
    return !is_false() && !other.is_false();
  }
  manager_->operations_.begin(none);
  return BddManager::Basic::meets(manager_->operations_, edge_, other.edge_);
}

constexpr void Substitution::set(Index variable, const Function& function) {
  if (variable >= edges_.size()) {
    edges_.resize(variable + 1, none);
    held_.resize(variable + 1);
  }
  edges_[variable] = function.edge_;
  held_[variable] = function;
  stamp_ = function.manager_ != nullptr ? ++function.manager_->stamps_ : 0;
}

/// A function that agrees with `function` inside `care`, and is no larger.
constexpr Function simplified(BddManager& bdds, const Function& function, const Function& care) {
  Function simpler = bdds.restrict(function, care);
  if (const Index size = bdds.size(simpler); size < bdds.size(function)) {
    return simpler;
  }
  return function;
}

/// `set` and all `parts`, whose own conjunction may be far larger.
constexpr Function within(Function set, const List<Function>& parts) {
  for (const Function& part : parts) {
    set &= part;
  }
  return set;
}

/// Combines neighbours in rounds: a running total would be rebuilt once for each operand.
constexpr Function conjunction(BddManager& bdds, List<Function> parts) {
  parts.push_back(bdds.constant(true));
  for (Index stride = 1; stride < parts.size(); stride *= 2) {
    for (Index at = 0; at + stride < parts.size(); at += 2 * stride) {
      parts[at] &= parts[at + stride];
      parts[at + stride] = {};
    }
  }
  return parts[0];
}

/// The state that `values` give to `variables`.
constexpr Function state_in(BddManager& bdds, const List<Index>& variables, const BitSet& values) {
  return conjunction(bdds, mapped(variables, [&](Index variable) {
                       return bdds.variable(variable) ^ bdds.constant(!values.test(variable));
                     }));
}

}  // namespace hintsynth::detail
