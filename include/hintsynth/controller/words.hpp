// Signals and registers whose bits are conditions: BDDs, or the wires of a circuit.
#pragma once

#include <bit>

#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/number/binary.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Binary numbers as a StepDomain. Its `letter` and `contents` must be set.
template <BooleanAlgebra A>
class Words : public Binary<A> {
  using Base = Binary<A>;

 public:
  using Base::Base;
  using Base::constant;
  using Base::ite;
  using typename Base::Number;
  using typename Base::Truth;
  using typename Base::Value;

  List<Truth> letter{};
  List<Number> contents{};  ///< Of the registers.

  constexpr Truth test(const Gate& leaf) {
    switch (leaf.kind) {
      case Gate::Kind::bit: return letter[leaf.first];
      case Gate::Kind::equals: return this->equal(contents[leaf.first], constant(leaf.second));
      case Gate::Kind::at_least:
        return this->not_below(contents[leaf.first], constant(leaf.second));
      case Gate::Kind::leads: {
        const auto above = [&](Index reg, Integer base) {
          return number_in(reg, {base, base + (Integer{1} << contents[reg].size()) - 1});
        };
        return this->compare(Relation::at_least, above(leaf.first, 0),
                             above(leaf.second, leaf.third));
      }
      default: return {};
    }
  }

  constexpr Number literal(Index /*reg*/, Index value) { return constant(value); }
  [[nodiscard]] constexpr Number content(Index reg) const { return contents[reg]; }

  /// The bits of `signal`, which may be a code past its last value.
  [[nodiscard]] constexpr Number code_of(const Signal& signal) const {
    Number code = mapped(signal.bits(), [&](Index bit) { return letter[bit]; });
    for (Index bit = 0; bit < code.size(); ++bit) {
      if (((signal.preset >> bit) & 1U) != 0) {
        code[bit] = !code[bit];
      }
    }
    return code;
  }
  /// Such a code means the last value.
  constexpr Number read(const Signal& signal) {
    return this->capped(code_of(signal), signal.last_value());
  }
  constexpr Value number_in(const Signal& signal) { return {signal.range, read(signal)}; }
  [[nodiscard]] constexpr Value number_in(Index reg, Interval range) const {
    return {range, contents[reg]};
  }
  constexpr void write(const Signal& signal, const Number& value) {
    for (Index bit = 0; bit < signal.width; ++bit) {
      letter[signal.first_bit + bit] = Base::bit_of(value, bit);
    }
  }

  /// A chain of half adders. `word` keeps its width.
  constexpr Number counted(Index /*reg*/, Number word, Truth up, Truth down) {
    for (Truth& bit : word) {
      const Truth flips = ite(up, up, down);
      up = ite(bit, up, {});
      down = ite(bit, {}, down);
      bit = this->differ(bit, flips);
    }
    return word;
  }
};

}  // namespace hintsynth::detail
