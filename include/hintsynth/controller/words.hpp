// Unsigned binary numbers whose bits are conditions: BDDs, or the wires of a circuit.
#pragma once

#include <bit>

#include "hintsynth/controller/interpreter.hpp"

namespace hintsynth::detail {

constexpr Index width_of(Index most) { return static_cast<Index>(std::bit_width(most | 1U)); }

/// Arithmetic in an algebra, and with it a StepDomain. Its `letter` and `contents` must be set.
template <BooleanAlgebra A>
class Words {
 public:
  using Truth = typename A::Truth;
  using Number = List<Truth>;  ///< Lowest bit first. Bits past its end are 0.

  List<Truth> letter{};
  List<Number> contents{};  ///< Of the registers.

  constexpr explicit Words(A& algebra) : algebra_(algebra) {}

  constexpr Truth ite(const Truth& when, const Truth& then, const Truth& otherwise) {
    return algebra_.ite(when, then, otherwise);
  }

  static constexpr Truth bit_of(const Number& word, Index bit) {
    if (bit < word.size()) {
      return word[bit];
    }
    return {};
  }

  constexpr Number constant(Index value) {
    Number word;
    for (; value != 0; value /= 2) {
      word.push_back(algebra_.constant(value % 2 == 1));
    }
    return word;
  }

  constexpr Truth equal(const Number& left, const Number& right) {
    Truth same = algebra_.constant(true);
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      same = ite(differ(bit_of(left, bit), bit_of(right, bit)), {}, same);
    }
    return same;
  }

  constexpr Truth not_below(const Number& left, const Number& right) {
    Truth so_far = algebra_.constant(true);
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      so_far = majority(!bit_of(right, bit), bit_of(left, bit), so_far);
    }
    return so_far;
  }

  /// One bit wider than its operands, so it never wraps.
  constexpr Number sum(const Number& left, const Number& right) {
    Number total;
    Truth carry{};
    for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
      total.push_back(differ(differ(bit_of(left, bit), bit_of(right, bit)), carry));
      carry = majority(bit_of(right, bit), bit_of(left, bit), carry);
    }
    total.push_back(carry);
    return total;
  }

  constexpr Truth test(const Gate& leaf) {
    switch (leaf.kind) {
      case Gate::Kind::bit: return letter[leaf.first];
      case Gate::Kind::equals: return equal(contents[leaf.first], constant(leaf.second));
      case Gate::Kind::at_least: return not_below(contents[leaf.first], constant(leaf.second));
      case Gate::Kind::leads:
        return not_below(contents[leaf.first], sum(contents[leaf.second], constant(leaf.third)));
      default: return {};
    }
  }

  constexpr Number literal(Index /*reg*/, Index value) { return constant(value); }
  [[nodiscard]] constexpr Number content(Index reg) const { return contents[reg]; }

  /// The bits of `signal`, which may be a code past its last value.
  [[nodiscard]] constexpr Number code_of(const Signal& signal) const {
    Number code;
    for (Index bit = 0; bit < signal.width; ++bit) {
      code.push_back(letter[signal.first_bit + bit]);
    }
    return code;
  }
  /// Such a code means the last value.
  constexpr Number read(const Signal& signal) {
    const Number code = code_of(signal);
    const Truth is_spare = not_below(code, constant(signal.value_count()));
    return select(is_spare, constant(signal.value_count() - 1), code);
  }
  constexpr void write(const Signal& signal, const Number& value) {
    for (Index bit = 0; bit < signal.width; ++bit) {
      letter[signal.first_bit + bit] = bit_of(value, bit);
    }
  }

  constexpr Number select(const Truth& when, const Number& then, const Number& otherwise) {
    Number chosen;
    for (Index bit = 0; bit < then.size() || bit < otherwise.size(); ++bit) {
      chosen.push_back(ite(when, bit_of(then, bit), bit_of(otherwise, bit)));
    }
    return chosen;
  }

  /// A chain of half adders. `word` keeps its width.
  constexpr Number counted(Index /*reg*/, Number word, Truth up, Truth down) {
    for (Truth& bit : word) {
      const Truth flips = ite(up, up, down);
      up = ite(bit, up, {});
      down = ite(bit, {}, down);
      bit = differ(bit, flips);
    }
    return word;
  }

 private:
  constexpr Truth differ(const Truth& left, const Truth& right) { return ite(left, !right, right); }

  constexpr Truth majority(const Truth& first, const Truth& second, const Truth& third) {
    Truth either{};
    Truth both{};
    if (!first.is_false()) {
      either = ite(second, second, third);
    }
    if (!first.is_true()) {
      both = ite(second, third, {});
    }
    return ite(first, either, both);
  }

  A& algebra_;
};

}  // namespace hintsynth::detail
