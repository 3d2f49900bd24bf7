// What lasts from step to step: registers, settings, and the atoms that are about those alone.
#pragma once

#include <utility>

#include "hintsynth/verify/atoms.hpp"

namespace hintsynth::detail::proof {

/// A register of the controller or of a monitor. It is held in bits, or as one unknown.
struct Store {
  Interval range{};
  Integer start = 0;
  List<Index> bits{};
  Value now{};
  Value next{};
};

/// A BDD variable whose value in each step follows from the step before.
struct Latch {
  bool is_defined = false;
  Function initial{};  ///< Holds at the first step.
  Function next{};
};

/// The steps in which a number moves one way, and those in which it may move back. It is bounded,
/// so a run with infinitely many of the first has infinitely many of the second.
struct Drift {
  Function advances{};
  Function returns{};
};

/// A BDD variable that stands for a function of the same step. What reads it stays small.
struct Abbreviation {
  Index variable = 0;
  Function meaning{};
};

class Model : public Atoms {
 public:
  /// A number with more values is an unknown, unless it is known to be read by its bits.
  static constexpr std::uint64_t most_listed = 16;

  using Atoms::Atoms;

  /// The number that `bits` give, counted from the start of `range`. Larger codes mean its end.
  constexpr Value decoded(const List<Function>& bits, Interval range) {
    Value value;
    Function rest = bdds.constant(true);
    for (Index code = 0; range.least + code < range.most && budget().spend(); ++code) {
      value.push_back({has_code(bits, code), Row(1, range.least + code)});
      rest &= !value.back().guard;
    }
    value.push_back({rest, Row(1, range.most)});
    return value;
  }

  constexpr Index declare(Interval range, Integer start, bool in_bits) {
    Store store{range, start};
    if (in_bits || range.span() < most_listed) {
      for (Index bit = 0; (range.span() >> bit) != 0; ++bit) {
        store.bits.push_back(add_variable());
      }
      store.now = decoded(functions_of(store.bits), range);
    } else {
      store.now = of(add_unknown({range, Lifetime::state}));
      store_of_.resize(unknowns().size(), none);
      store_of_.back() = stores_.size();
    }
    stores_.push_back(std::move(store));
    return stores_.size() - 1;
  }

  /// The reference lasts until the next `declare`.
  constexpr const Store& operator[](Index store) const { return stores_[store]; }

  [[nodiscard]] constexpr Index size() const { return stores_.size(); }

  constexpr Function holds(Index store, Integer number) {
    const Store& own = stores_[store];
    // A budget that stops leaves `now` with too few cases.
    if (!own.bits.empty() && own.range.contains({number, number}) && !budget().stopped()) {
      return own.now[static_cast<Index>(number - own.range.least)].guard;
    }
    return compare(Relation::equal, own.now, constant(number));
  }

  /// What a counter holds after one more, or for `way` -1 one less. It stops at its ends.
  constexpr Value counted(Index store, Integer way = 1) {
    const Store& own = stores_[store];
    const Function has_stopped = holds(store, way > 0 ? own.range.most : own.range.least);
    return choose(has_stopped, own.now, plus(own.now, way));
  }

  /// The member of `range` that is nearest to `value`.
  constexpr Value within(const Value& value, Interval range) {
    const Value above = calculate(Operator::maximum, value, constant(range.least));
    return calculate(Operator::minimum, above, constant(range.most));
  }

  /// `next` has a case for every step, and stays within the store's range.
  constexpr void assign(Index store, Value next) {
    Store& own = stores_[store];
    List<Function> on(own.bits.size());
    for (Index at = 0; at < next.size() && !on.empty(); ++at) {
      const Interval reach = range_of(next[at].sum);
      for (Integer number = own.range.nearest(reach.least); number <= own.range.nearest(reach.most);
           ++number) {
        const Function here = compare(Relation::equal, {next[at]}, constant(number));
        for (Index bit = 0; bit < on.size(); ++bit) {
          on[bit] |= here & bdds.constant((((number - own.range.least) >> bit) & 1) != 0);
        }
      }
    }
    for (Index bit = 0; bit < on.size(); ++bit) {
      const bool starts_off = (((own.start - own.range.least) >> bit) & 1) == 0;
      define(own.bits[bit], bdds.variable(own.bits[bit]) ^ bdds.constant(starts_off), on[bit]);
    }
    own.next = std::move(next);
  }

  /// The first store that is assigned just `next`, or `none`.
  [[nodiscard]] constexpr Index find(const Value& next) const {
    for (Index store = 0; store < stores_.size(); ++store) {
      if (!stores_[store].next.empty() && is_same(stores_[store].next, next)) {
        return store;
      }
    }
    return none;
  }

  static constexpr bool is_same(const Value& one, const Value& other) {
    return every(one, [&](const Case& own) {
      return some(other,
                  [&](const Case& twin) { return own.sum == twin.sum && own.guard == twin.guard; });
    });
  }

  /// `value`, with guards that read only `bits`, of which there are enough to number its cases.
  constexpr Value abbreviated(Value value, const List<Index>& bits) {
    sort(value, [](const Case& one, const Case& other) { return one.sum[0] < other.sum[0]; });
    const List<Index> used = mapped(indices(value.size() < 2 ? 0 : width_of(value.size() - 1)),
                                    [&](Index bit) { return bits[bit]; });
    for (Index bit = 0; bit < used.size(); ++bit) {
      abbreviations_.push_back({used[bit]});
      for (Index at = 0; at < value.size(); ++at) {
        abbreviations_.back().meaning |= value[at].guard & bdds.constant(((at >> bit) & 1U) != 0);
      }
    }
    const Value codes = decoded(functions_of(used), {0, Integer{value.size()} - 1});
    for (Index at = 0; at < value.size() && at < codes.size(); ++at) {
      value[at].guard = codes[at].guard;
    }
    return value;
  }

  [[nodiscard]] constexpr const List<Abbreviation>& abbreviations() const { return abbreviations_; }

  /// For each abbreviation, the steps in which it has its meaning.
  constexpr List<Function> equations() {
    return mapped(abbreviations_, [&](const Abbreviation& own) {
      return !(bdds.variable(own.variable) ^ own.meaning);
    });
  }

  /// A bit of a setting: it has any value, and keeps it.
  constexpr Function add_constant_bit() {
    const Index variable = add_variable();
    define(variable, bdds.constant(true), bdds.variable(variable));
    return bdds.variable(variable);
  }

  /// `sum` with each register's value after this step, or with its first value.
  constexpr Value after(const Row& sum) { return moved(sum, false); }
  constexpr Value at_start(const Row& sum) { return moved(sum, true); }

  /// The reference lasts until the next call.
  constexpr const Latch& latch(Index variable) {
    latches_.resize(bdds.variable_count());
    if (const Index atom = atom_of(variable); atom != none && !latches_[variable].is_defined) {
      if (const Row row = atoms()[atom].row; lifetime_of(row) != Lifetime::step) {
        const Function first = compare(Relation::at_least, at_start(row), constant(0));
        const Function next = compare(Relation::at_least, after(row), constant(0));
        define(variable, !(bdds.variable(variable) ^ first), next);
      }
    }
    return latches_[variable];
  }

  /// Upwards for `way` 1, and downwards for -1. `unknown` has Lifetime::state.
  constexpr Drift drift_of(Index unknown, Integer way) {
    Drift drift;
    for (const Case& one : after(unit(unknown))) {
      const Integer least = range_of(plus({}, way, plus(one.sum, -1, unit(unknown)))).least;
      drift.advances |= one.guard & bdds.constant(least > 0);
      drift.returns |= one.guard & bdds.constant(least < 0);
    }
    return drift;
  }

  constexpr List<Function> functions_of(const List<Index>& variables) {
    return mapped(variables, [&](Index variable) { return bdds.variable(variable); });
  }

 private:
  constexpr Function has_code(const List<Function>& bits, Index code) {
    Function all = bdds.constant(true);
    for (Index bit = bits.size(); bit-- > 0;) {
      all &= bits[bit] ^ bdds.constant(((code >> bit) & 1U) == 0);
    }
    return all;
  }

  constexpr void define(Index variable, const Function& initial, const Function& next) {
    latches_.resize(bdds.variable_count());
    latches_[variable] = {true, initial, next};
  }

  constexpr Value moved(const Row& sum, bool to_start) {
    Value whole = constant(sum[0]);
    for (Index at = 1; at < sum.size(); ++at) {
      if (sum[at] == 0) {
        continue;
      }
      Value part = of(unit(at));
      if (const Unknown own = unknowns()[at]; !own.left.empty()) {
        const Value left = moved(own.left, to_start);
        part = calculate(own.op, left, moved(own.right, to_start));
      } else if (own.lifetime == Lifetime::state && to_start) {
        part = constant(stores_[store_of_[at]].start);
      } else if (own.lifetime == Lifetime::state) {
        part = stores_[store_of_[at]].next;
        if (part.empty()) {  // It is not assigned yet.
          budget().halt(Stop::work);
        }
      }
      whole =
          calculate(Operator::sum, whole, calculate(Operator::product, part, constant(sum[at])));
    }
    return whole;
  }

  List<Store> stores_;
  List<Abbreviation> abbreviations_;
  List<Index> store_of_;  // By unknown.
  List<Latch> latches_;   // By variable.
};

}  // namespace hintsynth::detail::proof
