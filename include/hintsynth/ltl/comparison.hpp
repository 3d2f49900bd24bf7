// Comparisons of sums as formulas over bits, `prev` and `count(p, r) >= n`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/sum.hpp"
#include "hintsynth/support/read_limits.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

enum class Relation : std::uint8_t { equal, unequal, less, at_most, greater, at_least };

/// The number that is 1 where `formula` holds, and 0 elsewhere.
constexpr Sum indicator_of(Formulas& formulas, Formula formula) {
  return sum_of({Quantity::Kind::table, none, {opposite(formulas, formula), formula}, {0, 1}});
}

/// Splits by value where the cases are few, which stays readable. Otherwise it adds in binary, so
/// that the size grows with the number of bits and not of values.
class Comparer {
 public:
  constexpr Comparer(Formulas& formulas, const Signals& signals)
      : formulas_(formulas), signals_(signals) {}

  /// Why a result is not valid; empty if all are.
  [[nodiscard]] constexpr std::string_view refusal() const { return refusal_; }
  /// A measure of the work done.
  [[nodiscard]] constexpr Index cases() const { return cases_; }

  /// Never a conjunction, but for a test of one signal's bits: a preference counts as one.
  constexpr Formula compare(Sum left, Relation relation, const Sum& right) {
    left.add(right, -1);
    Sum difference;
    difference.add(left, relation == Relation::at_most || relation == Relation::greater ? -1 : 1);
    const bool equality = relation == Relation::equal || relation == Relation::unequal;
    Formula holds = compare_with_zero(difference, equality);
    if (relation == Relation::unequal || relation == Relation::less ||
        relation == Relation::greater) {
      holds = opposite(formulas_, holds);
    }
    if (formulas_.op(holds) != Op::conjunction || (left.summands.size() == 1 && is_bits(holds))) {
      return holds;
    }
    List<Formula> failures = formulas_.operands(holds);
    for (Formula& part : failures) {
      part = opposite(formulas_, part);
    }
    return formulas_.negation(formulas_.any(std::move(failures)));
  }

  /// `apply(left, right)` for an operation that is not linear, as a table of its results.
  template <class Operation>
  constexpr Sum tabulated(const Sum& left, const Sum& right, Operation apply) {
    Quantity table{.kind = Quantity::Kind::table};
    const List<Integer> rights = totals(right);
    for (const Integer first : totals(left)) {
      for (Index at = 0; at < rights.size() && take_case(); ++at) {
        const Formula has_first = compare(left, Relation::equal, {.constant = first});
        const Formula has_second = compare(right, Relation::equal, {.constant = rights[at]});
        const Integer result = apply(first, rights[at]);
        if (!table.values.contains(result)) {
          table.values.push_back(result);
          table.tests.push_back(false_formula);
        }
        Formula& test = table.tests[table.values.find(result)];
        test = either(formulas_, test, both(formulas_, has_first, has_second));
      }
    }
    if (table.values.empty()) {
      return {};
    }
    return sum_of(std::move(table));
  }

 private:
  using Bits = List<Formula>;  // A number in binary, lowest bit first.
  static constexpr Index few_cases = 8;
  static constexpr Index most_cases = 100'000;

  static constexpr bool is_count(const Summand& summand) {
    return summand.quantity.kind == Quantity::Kind::count;
  }

  [[nodiscard]] constexpr bool is_bits(Formula conjunction) const {
    const Formula last = formulas_.operands(conjunction).back();
    const Formula atom = formulas_.op(last) == Op::negation ? formulas_.operand(last) : last;
    return formulas_.op(atom) == Op::atom;
  }

  constexpr bool take_case() {
    if (++cases_ > most_cases) {
      refusal_ = "this comparison is past the limit of 100000 cases";
    }
    return refusal_.empty();
  }

  [[nodiscard]] constexpr List<Integer> values_of(const Quantity& quantity) const {
    if (quantity.kind != Quantity::Kind::signal) {
      return quantity.values;
    }
    const Signal& signal = signals_[quantity.signal];
    const bool numeric = is_numeric(signal);
    List<Integer> values;
    for (const Text& name : signal.values) {
      values.push_back(numeric ? plain_number(name) : values.size());
    }
    return values;
  }

  // The values that `sum` can take, ascending.
  constexpr List<Integer> totals(const Sum& sum) {
    List<Integer> found{sum.constant};
    for (const Summand& summand : sum.summands) {
      if (is_count(summand)) {
        refusal_ = "a count can only be added, or multiplied by a number";
      }
      List<Integer> longer;
      for (const Integer value : values_of(summand.quantity)) {
        for (Index at = 0; at < found.size() && take_case(); ++at) {
          longer.push_back(found[at] + summand.factor * value);
        }
      }
      sort_unique(longer);
      found = std::move(longer);
    }
    return found;
  }

  // `sum = 0` or `sum >= 0`.
  constexpr Formula compare_with_zero(const Sum& sum, bool equality) {
    List<Summand> counts;
    summands_.clear();
    std::uint64_t cases = 1;
    for (const Summand& summand : sum.summands) {
      if (is_count(summand)) {
        counts.push_back(summand);
        if ((summand.factor > 0) != (counts[0].factor > 0)) {
          refusal_ =
              "the difference of two counts needs unbounded memory; compare each count "
              "with a number or a signal";
        }
        continue;
      }
      // The widest comes last, where it is compared with a constant and not split.
      summands_.push_back(summand);
      Summand& widest = summands_[summands_.size() > 1 ? summands_.size() - 2 : 0];
      if (value_count(widest) > value_count(summands_.back())) {
        std::swap(widest, summands_.back());
      }
      cases =
          std::min<std::uint64_t>(cases * (summands_.size() > 1 ? value_count(widest) : 1), none);
    }
    if (counts.empty() && cases > few_cases) {
      return in_binary(sum.constant, equality);
    }
    summands_.append(counts);
    return by_cases(0, sum.constant, equality);
  }

  [[nodiscard]] constexpr Index value_count(const Summand& summand) const {
    const Quantity& quantity = summand.quantity;
    return quantity.signal == none ? quantity.values.size()
                                   : signals_[quantity.signal].value_count();
  }

  // The same for `constant` plus the summands from `from` on.
  constexpr Formula by_cases(Index from, Integer constant, bool equality) {
    if (from == summands_.size() || !take_case()) {
      return constant == 0 || (constant > 0 && !equality) ? true_formula : false_formula;
    }
    const Summand& summand = summands_[from];
    if (is_count(summand)) {
      return counts_by_cases(from, constant, equality);
    }
    const List<Integer> values = values_of(summand.quantity);
    List<Formula> cases;
    BitSet sufficient;
    for (Index at = 0; at < values.size(); ++at) {
      const Formula rest = by_cases(from + 1, constant + summand.factor * values[at], equality);
      sufficient.set(at, rest == true_formula);
      if (rest != true_formula && rest != false_formula) {
        BitSet only;
        only.set(at);
        cases.push_back(both(formulas_, among(summand.quantity, only), rest));
      }
    }
    cases.push_back(among(summand.quantity, sufficient));
    return joined(formulas_, Op::disjunction, std::move(cases));
  }

  // Only counts are left, and their factors have one sign.
  constexpr Formula counts_by_cases(Index from, Integer constant, bool equality) {
    const Integer missing = summands_[from].factor > 0 ? -constant : constant;
    if (!equality && summands_[from].factor > 0) {
      return counts_reach(from, missing);
    }
    const Formula not_past = opposite(formulas_, counts_reach(from, missing + 1));
    return equality ? both(formulas_, counts_reach(from, missing), not_past) : not_past;
  }

  constexpr Formula counts_reach(Index from, Integer total) {
    if (total <= 0) {
      return true_formula;
    }
    const Summand& summand = summands_[from];
    const Integer factor = summand.factor < 0 ? -summand.factor : summand.factor;
    const Integer enough = (total + factor - 1) / factor;
    if (enough > Integer{max_integer} + 1) {
      refusal_ = "this count is past the limit of 2147483648";
    }
    const Quantity& count = summand.quantity;
    List<Formula> cases;
    for (Integer own = from + 1 == summands_.size() ? enough : 0; own <= enough && take_case();
         ++own) {
      Formula reached = true_formula;
      if (own > 0) {
        reached = formulas_.counted(count.tests[0], count.tests[1], static_cast<Index>(own));
        reached = lagged(count, reached, false);
      }
      cases.push_back(both(formulas_, reached, counts_reach(from + 1, total - factor * own)));
    }
    return joined(formulas_, Op::disjunction, std::move(cases));
  }

  constexpr Formula lagged(const Quantity& quantity, Formula test, bool at_start) {
    for (Index step = 0; step < quantity.lag; ++step) {
      test = before(formulas_, test, at_start);
    }
    return test;
  }

  // The position of the quantity's value is one of `chosen`.
  constexpr Formula among(const Quantity& quantity, const BitSet& chosen) {
    List<Formula> cases;
    if (quantity.kind == Quantity::Kind::signal) {
      cases.push_back(signal_among(signals_[quantity.signal], chosen));
    }
    for (Index at = 0; at < quantity.tests.size(); ++at) {
      cases.push_back(chosen.test(at) ? quantity.tests[at] : false_formula);
    }
    return lagged(quantity, joined(formulas_, Op::disjunction, std::move(cases)), chosen.test(0));
  }

  constexpr Formula signal_among(const Signal& signal, const BitSet& chosen) {
    const Index size = signal.value_count();
    List<Index> left_out;
    for (Index value = 0; value < size; ++value) {
      if (!chosen.test(value)) {
        left_out.push_back(value);
      }
    }
    if (left_out.size() == 1 && size > 2) {
      return formulas_.negation(formulas_.has_value(signal, left_out[0]));
    }
    left_out.push_back(size);
    List<Formula> runs;
    Index first = 0;
    for (const Index end : left_out) {
      if (end == first + 1) {
        runs.push_back(formulas_.has_value(signal, first));
      } else if (end > first) {
        const Formula past = end == size ? false_formula : formulas_.at_least(signal, end);
        const Formula below = opposite(formulas_, past);
        runs.push_back(both(formulas_, formulas_.at_least(signal, first), below));
      }
      first = end + 1;
    }
    return joined(formulas_, Op::disjunction, std::move(runs));
  }

  // Each side is a sum of numbers that are not negative, and wide enough never to wrap.
  constexpr Formula in_binary(Integer constant, bool equality) {
    Bits sides[2];
    for (const Summand& summand : summands_) {
      const List<Integer> values = values_of(summand.quantity);
      const Integer least = *std::min_element(values.begin(), values.end());
      constant += summand.factor * least;
      Bits shifted = excess(summand.quantity, values, least);
      Bits& side = sides[summand.factor > 0 ? 0 : 1];
      for (Integer rest = summand.factor; rest != 0; rest /= 2) {
        if (rest % 2 != 0) {
          side = added(side, shifted);
        }
        Bits doubled{false_formula};
        doubled.append(shifted);
        shifted = std::move(doubled);
      }
    }
    Bits number;
    for (Integer rest = constant; rest != 0; rest /= 2) {
      number.push_back(rest % 2 != 0 ? true_formula : false_formula);
    }
    sides[constant > 0 ? 0 : 1] = added(sides[constant > 0 ? 0 : 1], number);
    List<Formula> differences;
    Formula at_least = true_formula;
    for (Index at = 0; at < (std::max)(sides[0].size(), sides[1].size()); ++at) {
      if (equality) {
        differences.push_back(differing(formulas_, bit_at(sides[0], at), bit_at(sides[1], at)));
      } else {
        at_least =
            majority(bit_at(sides[0], at), opposite(formulas_, bit_at(sides[1], at)), at_least);
      }
    }
    return equality ? opposite(formulas_, joined(formulas_, Op::disjunction, differences))
                    : at_least;
  }

  // How far the quantity is above `least`.
  constexpr Bits excess(const Quantity& quantity, const List<Integer>& values, Integer least) {
    bool is_range = quantity.kind == Quantity::Kind::signal;
    Integer most = 0;
    for (Index at = 0; at < values.size(); ++at) {
      is_range = is_range && values[at] == least + at;
      most = (std::max)(most, values[at] - least);
    }
    Bits bits;
    for (Index at = 0; (most >> at) != 0; ++at) {
      BitSet on;
      for (Index value = 0; value < values.size(); ++value) {
        on.set(value, (((values[value] - least) >> at) & 1) != 0);
      }
      bits.push_back(is_range ? lagged(quantity, position_bit(signals_[quantity.signal], at), false)
                              : among(quantity, on));
    }
    return bits;
  }

  // A bit of the signal's code, with the spare codes read as the last value's.
  constexpr Formula position_bit(const Signal& signal, Index at) {
    const Index size = signal.value_count();
    const Formula code = formulas_.atom(signal.first_bit + at);
    const Formula spare =
        size >> signal.width != 0 ? false_formula : formulas_.at_least(signal, size);
    return (((size - 1) >> at) & 1U) != 0 ? either(formulas_, code, spare)
                                          : both(formulas_, code, opposite(formulas_, spare));
  }

  static constexpr Formula bit_at(const Bits& number, Index at) {
    return at < number.size() ? number[at] : false_formula;
  }

  // Names `carry` once, so that a chain of them has a text of linear length.
  constexpr Formula majority(Formula left, Formula right, Formula carry) {
    const Formula one = either(formulas_, left, right);
    if (carry == true_formula) {
      return one;
    }
    const Formula two = both(formulas_, left, right);
    return either(formulas_, two, both(formulas_, one, carry));
  }

  constexpr Bits added(const Bits& left, const Bits& right) {
    Bits sum;
    Formula carry = false_formula;
    for (Index at = 0; at < (std::max)(left.size(), right.size()) || carry != false_formula; ++at) {
      sum.push_back(
          differing(formulas_, differing(formulas_, bit_at(left, at), bit_at(right, at)), carry));
      carry = majority(bit_at(left, at), bit_at(right, at), carry);
    }
    return sum;
  }

  Formulas& formulas_;
  const Signals& signals_;
  List<Summand> summands_;  // Of the comparison at hand, with the counts last.
  Index cases_ = 0;
  std::string_view refusal_;
};

}  // namespace hintsynth::detail
