// The value of a C integer as a function of the signals and registers.
#pragma once

#include <utility>

#include "hintsynth/controller/logic.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail::c99 {

/// An exact integer in one of three forms. Arithmetic makes terms, so that timers and comparisons
/// stay what they were in the controller. Truths and bitwise operators make bits.
struct Word {
  Integer number = 0;  ///< If it has neither of the others.
  Wire term{};
  List<Wire> bits{};  ///< Unsigned, lowest first.

  [[nodiscard]] constexpr bool is_term() const { return !term.is_false(); }
  [[nodiscard]] constexpr bool is_constant() const { return !is_term() && bits.empty(); }
  /// Whether it has bits without asking a term for them.
  [[nodiscard]] constexpr bool is_binary() const { return !is_term() && number >= 0; }
  [[nodiscard]] constexpr bool is_truth() const {
    return is_binary() && number <= 1 && bits.size() <= 1;
  }
  constexpr bool operator==(const Word&) const = default;
};

/// Each operation is exact, unless `is_too_wide` is set afterwards.
class Integers {
 public:
  constexpr explicit Integers(Logic& gates) : logic(gates) {}

  Logic& logic;
  bool is_too_wide = false;
  static constexpr const char* too_wide =
      "arithmetic past 60 bits, or bitwise operators on a number past 16";

  /// Call it when `logic` has lost gates.
  constexpr void forget() { lifted_ = {}; }

  static constexpr Word of_truth(Wire truth) {
    if (truth.is_constant()) {
      return {truth.id};
    }
    return {.bits = {truth}};
  }
  static constexpr Word of_bits(List<Wire> bits) {
    while (!bits.empty() && bits.back().is_false()) {
      bits.pop_back();
    }
    if (bits.size() > widest || !every(bits, [](Wire bit) { return bit.is_constant(); })) {
      return {.bits = std::move(bits)};
    }
    Word word;
    while (!bits.empty()) {
      word.number = 2 * word.number + bits.pop_back().id;
    }
    return word;
  }
  static constexpr Word of_unsigned(std::uint64_t number) {
    if (number >> widest == 0) {
      return {static_cast<Integer>(number)};
    }
    return {.bits = digits(number)};
  }
  constexpr Word of_term(Wire term) {
    const Interval values = logic.range(term);
    is_too_wide = is_too_wide || values.least <= -term_limit || values.most >= term_limit;
    if (values.span() == 0) {
      return {values.least};
    }
    return {.term = term};
  }

  constexpr Wire term(const Word& word) {
    if (word.bits.empty()) {
      return word.is_term() ? word.term : logic.literal(word.number);
    }
    is_too_wide = is_too_wide || word.bits.size() > widest;
    const Wire zero = logic.literal(0);
    Wire total = zero;
    for (Index at = 0; at < word.bits.size() && at < widest; ++at) {
      const Wire weight = logic.select(word.bits[at], logic.literal(Integer{1} << at), zero);
      total = logic.calculate(Operator::sum, weight, total);
    }
    return total;
  }

  /// For a word that is not negative. A term is searched by halves, at a cost linear in its range.
  constexpr List<Wire> bits(const Word& word) {
    if (!word.is_term()) {
      if (word.bits.empty()) {
        return digits(static_cast<std::uint64_t>(word.number));
      }
      return word.bits;
    }
    const Integer most = logic.range(word.term).most;
    is_too_wide = is_too_wide || most > 0xFFFF;
    return low_bits(word.term, 0, is_too_wide || most < 0 ? 0 : width_of(static_cast<Index>(most)));
  }

  constexpr Wire truth(const Word& word) { return !compare(Relation::equal, word, {}); }

  constexpr Wire compare(Relation relation, const Word& left, const Word& right) {
    if (left.is_constant() && right.is_constant()) {
      return is_related(relation, left.number, right.number) ? true_wire : false_wire;
    }
    if (relation <= Relation::unequal && left.is_binary() && right.is_binary()) {
      const Word apart = bitwise(left, right, [&](Wire a, Wire b) { return !logic.same(b, a); });
      const Wire differ = logic.any(bits(apart));
      return relation == Relation::equal ? !differ : differ;
    }
    const Wire first = term(left);
    if (relation == Relation::unequal) {
      return !compare_terms(Relation::equal, first, term(right));
    }
    return compare_terms(relation, first, term(right));
  }
  constexpr Wire lies_in(const Word& word, Interval range) {
    const Wire above = compare(Relation::at_least, word, {range.least});
    return logic.both(above, compare(Relation::at_most, word, {range.most}));
  }

  template <class Combine>
  constexpr Word bitwise(const Word& left, const Word& right, Combine combine) {
    List<Wire> first = bits(left);
    List<Wire> second = bits(right);
    first.resize((std::max)(first.size(), second.size()));
    second.resize(first.size());
    for (Index at = 0; at < first.size(); ++at) {
      first[at] = combine(first[at], second[at]);
    }
    return of_bits(std::move(first));
  }

  /// Numbers stay the leaves of a tree of terms, unless `in_bits` is asked for.
  constexpr Word select(Wire when, const Word& then, const Word& otherwise, bool in_bits = false) {
    if (when.is_constant() || then == otherwise) {
      return when.is_false() ? otherwise : then;
    }
    if (then.is_binary() && otherwise.is_binary() &&
        (in_bits || (then.is_truth() && otherwise.is_truth()) || then.bits.size() > 1 ||
         otherwise.bits.size() > 1)) {
      return bitwise(then, otherwise, [&](Wire a, Wire b) { return logic.choose(when, a, b); });
    }
    const Wire first = term(then);
    const Wire second = term(otherwise);
    // The functions `min`, `max` and `abs` have narrower ranges than the hull of their cases.
    if (logic[when.gate()].is_test() && (then.is_term() || otherwise.is_term())) {
      const Wire zero = logic.literal(0);
      if (when == logic.compare(Relation::less, first, second)) {
        return of_term(logic.calculate(Operator::minimum, first, second));
      }
      if (when == logic.compare(Relation::greater, first, second)) {
        return of_term(logic.calculate(Operator::maximum, first, second));
      }
      if (subtrahend(first, zero) == second &&
          when == logic.compare(Relation::less, second, zero)) {
        return of_term(logic.calculate(Operator::magnitude, second, zero));
      }
    }
    return of_term(logic.select(when, first, second));
  }

  /// Division rounds down, and a divisor is positive. Three identities make both cases
  /// of `floor_div` and of `floor_mod` one term, which spares a proof about two dividers.
  constexpr Word calculate(Operator op, const Word& left, const Word& right) {
    if (left.is_constant() && right.is_constant()) {
      const Integer result = calculated(op, left.number, right.number);
      is_too_wide = is_too_wide || magnitude(result) >= term_limit;
      return {result};
    }
    const Wire first = term(left);
    const Wire second = term(right);
    if (const Wire x = subtrahend(second, first); op == Operator::difference && !x.is_false()) {
      return of_term(x);  // k - (k - x)
    }
    if (const Wire x = subtrahend(first, logic.literal(-1));
        op >= Operator::quotient && !x.is_false()) {
      const Word plain = of_term(logic.calculate(op, x, second));  // (-1 - x) / d, and % d
      const Word minuend =
          of_term(op == Operator::quotient ? logic.literal(-1) : logic.plus(second, -1));
      return calculate(Operator::difference, minuend, plain);
    }
    return of_term(logic.calculate(op, first, second));
  }

  /// The values that `term` can have where all of `path` hold, by their tests against constants.
  [[nodiscard]] constexpr Interval range_on(List<Wire> path, Wire term) const {
    const auto [base, offset] = logic.shifted(term);
    const Gate own = logic[base.gate()];
    Interval found = logic.range(base);
    for (Index at = 0; at < path.size() && at < most_facts; ++at) {
      const Wire known = path[at];
      const Gate test = logic[known.gate()];
      if (test.kind == Gate::Kind::conjunction && !known.is_negated()) {
        path.append({test.operand(0), test.operand(1)});
      }
      const bool of_count = test.kind == Gate::Kind::at_least && own.kind == Gate::Kind::count &&
                            test.first == own.first;
      if (of_count ||
          (test.kind == Gate::Kind::comparison && test.operand(0) == base &&
           test.relation() != Relation::equal && logic.range(test.operand(1)).span() == 0)) {
        const Relation relation = of_count ? Relation::at_least : test.relation();
        const Integer bound = of_count ? test.second : logic.range(test.operand(1)).least;
        const Interval kept =
            solutions(1, -bound, known.is_negated() ? negated(relation) : relation);
        found = {found.nearest(kept.least), found.nearest(kept.most)};
      }
    }
    return {found.least + offset, found.most + offset};
  }

 private:
  static constexpr Index widest = 60;
  static constexpr Index most_facts = 256;  // Of a path. To read fewer only gives a wider range.

  static constexpr List<Wire> digits(std::uint64_t number) {
    List<Wire> bits;
    bits.reserve(width_of(number));
    for (; number != 0; number /= 2) {
      bits.push_back({static_cast<Index>(number % 2)});
    }
    return bits;
  }

  // `x` if `term` is `minuend - x`, and else `false_wire`.
  [[nodiscard]] constexpr Wire subtrahend(Wire term, Wire minuend) const {
    const Gate gate = logic[term.gate()];
    const bool matches = gate.kind == Gate::Kind::arithmetic &&
                         gate.operation() == Operator::difference && gate.operand(0) == minuend;
    return matches ? gate.operand(1) : false_wire;
  }

  // The `count` low bits of `term`, given that its others are those of `base`.
  constexpr List<Wire> low_bits(Wire term, Integer base, Index count) {
    if (count == 0) {
      return {};
    }
    const Integer middle = base + (Integer{1} << (count - 1));
    const Wire is_high = compare_terms(Relation::at_least, term, logic.literal(middle));
    List<Wire> bits = low_bits(term, is_high.is_true() ? middle : base, count - 1);
    if (!is_high.is_constant()) {
      const List<Wire> high = low_bits(term, middle, count - 1);
      for (Index at = 0; at < bits.size(); ++at) {
        bits[at] = logic.choose(is_high, high[at], bits[at]);
      }
    }
    bits.push_back(is_high);
    return bits;
  }

  // A test of an enumerated value becomes a condition on whatever chose the value.
  constexpr Wire compare_terms(Relation relation, Wire left, Wire right, Index depth = 0) {
    constexpr Index most_values = 256;
    const Gate gate = logic[left.gate()];
    if (gate.kind != Gate::Kind::select || logic.range(right).span() != 0 ||
        logic.range(left).span() >= most_values || depth > 4 * most_values) {
      return logic.compare(relation, left, right);
    }
    return lifted_({Gate::Kind::comparison, left.id, right.id, static_cast<Index>(relation)}, [&] {
      const Wire then = compare_terms(relation, gate.operand(1), right, depth + 1);
      const Wire otherwise = compare_terms(relation, gate.operand(2), right, depth + 1);
      return logic.choose(gate.operand(0), then, otherwise);
    });
  }

  Memo<Gate, Wire> lifted_;
};

}  // namespace hintsynth::detail::c99
