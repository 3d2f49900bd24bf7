// Unsigned integers as vectors of BDDs.
#pragma once

#include <bit>
#include <cstdint>

#include "hintsynth/bdd/manager.hpp"

namespace hintsynth::detail {

/// Lowest bit first. Bits past its end are 0.
using Word = List<Function>;

constexpr Index width_of(Index most) { return static_cast<Index>(std::bit_width(most | 1U)); }

constexpr Function bit_of(const Word& word, Index bit) {
  if (bit < word.size()) {
    return word[bit];
  }
  return {};
}

constexpr Word constant_word(BddManager& bdds, Index value) {
  Word word;
  for (; value != 0; value /= 2) {
    word.push_back(bdds.constant(value % 2 == 1));
  }
  return word;
}

constexpr Function equal(BddManager& bdds, const Word& left, const Word& right) {
  Function same = bdds.constant(true);
  for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
    same &= !(bit_of(left, bit) ^ bit_of(right, bit));
  }
  return same;
}

constexpr Function at_least(BddManager& bdds, const Word& left, const Word& right) {
  Function holds = bdds.constant(true);
  for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
    const Function own = bit_of(left, bit);
    holds = bdds.ite(own ^ bit_of(right, bit), own, holds);
  }
  return holds;
}

/// One bit wider than its operands, so it never wraps.
constexpr Word sum(BddManager& bdds, const Word& left, const Word& right) {
  Word total;
  Function carry = bdds.constant(false);
  for (Index bit = 0; bit < left.size() || bit < right.size(); ++bit) {
    const Function odd = bit_of(left, bit) ^ bit_of(right, bit);
    total.push_back(odd ^ carry);
    carry = bdds.ite(odd, carry, bit_of(left, bit));
  }
  total.push_back(carry);
  return total;
}

/// `word` plus one, or minus one, where `enabled` holds. It keeps its width.
constexpr Word stepped(const Word& word, bool up, Function enabled) {
  Word result;
  for (const Function& bit : word) {
    result.push_back(bit ^ enabled);
    if (up) {
      enabled &= bit;
    } else {
      enabled &= !bit;
    }
  }
  return result;
}

/// A function that agrees with `function` inside `care`, and is no larger.
constexpr Function simplified(BddManager& bdds, const Function& function, const Function& care) {
  Function simpler = bdds.restrict(function, care);
  if (const Index size = bdds.size(simpler); size < bdds.size(function)) {
    return simpler;
  }
  return function;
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

}  // namespace hintsynth::detail
