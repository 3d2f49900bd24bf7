// Picks a step from a set. Where it has atoms that no numbers satisfy, that becomes a fact, and
// another step is tried.
#pragma once

#include <utility>

#include "hintsynth/verify/model.hpp"

namespace hintsynth::detail::proof {

/// A least part of the items 0 to `count` - 1 that `clashes`, given that the whole does. Each
/// member takes a binary search.
template <class Clashes>
constexpr List<Index> clash_among(Index count, Clashes clashes) {
  List<Index> core;
  while (count > 0 && !clashes(core)) {
    Index enough = count;
    for (Index too_few = 0; too_few + 1 < enough;) {
      const Index middle = (too_few + enough) / 2;
      List<Index> tried = indices(middle);
      tried.append(core);
      (clashes(tried) ? enough : too_few) = middle;
    }
    count = enough - 1;
    core.push_back(count);
  }
  return core;
}

class StepPicker {
 public:
  /// Each step gives a value to all of `atoms`.
  constexpr StepPicker(Model& model, List<Index> atoms)
      : model_(model), bdds_(model.bdds), atoms_(std::move(atoms)) {}

  /// Whether it has added a fact.
  [[nodiscard]] constexpr bool has_learned() const { return !learned_.empty(); }

  /// One of `steps` that numbers allow. False if there is none.
  constexpr bool pick(Function steps, BitSet& values) {
    for (Index used = 0; model_.budget().spend();) {
      for (; used < learned_.size(); ++used) {
        steps &= learned_[used];
      }
      if (steps.is_false()) {
        return false;
      }
      values = bdds_.pick(steps);
      if (is_possible(steps, values)) {
        return true;
      }
    }
    return false;
  }

 private:
  // Only the atoms that `steps` tests on the way to `values` are held to them. The others are made
  // to agree with some numbers, so that no fact is learned about what does not matter.
  constexpr bool is_possible(Function steps, BitSet& values) {
    List<Literal> literals;
    for (; !steps.is_constant(); steps = steps.branch(values)) {
      if (const Index atom = model_.atom_of(steps.top()); atom != none) {
        literals.push_back({atom, values.test(steps.top())});
      }
    }
    const List<Row> rows = mapped(literals, [&](Literal own) { return model_.row_of(own); });
    List<Integer> numbers;
    if (model_.can_hold(rows, &numbers) != Answer::no) {
      for (const Index atom : atoms_) {
        if (!some(literals, [&](Literal own) { return own.atom == atom; })) {
          Integer sum = 0;
          for (Index at = 0; const Integer factor : model_.atoms()[atom].row) {
            sum = calculated(Operator::sum, sum,
                             calculated(Operator::product, factor, numbers[at++]));
          }
          values.set(model_.atoms()[atom].variable, sum >= 0);
        }
      }
      return true;
    }
    const List<Index> core = clash_among(rows.size(), [&](const List<Index>& tried) {
      return model_.can_hold(mapped(tried, [&](Index at) { return rows[at]; })) == Answer::no;
    });
    const List<Literal> fact = mapped(core, [&](Index at) { return literals[at]; });
    if (!model_.add_fact(fact)) {
      return true;
    }
    learned_.push_back(model_.clause_of(fact));
    return false;
  }

  Model& model_;
  BddManager& bdds_;
  List<Index> atoms_;
  List<Function> learned_;
};

}  // namespace hintsynth::detail::proof
