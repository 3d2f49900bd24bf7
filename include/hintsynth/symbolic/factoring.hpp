// Conditions as products and as sums of products, with common tests made once.
#pragma once

#include <utility>

#include "hintsynth/controller/logic.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// The operands of a tree of conjunctions.
constexpr void add_factors(const Logic& logic, Wire wire, const BitSet& whole,
                           List<Wire>& factors) {
  constexpr Index most_factors = 256;
  const Gate& gate = logic[wire.gate()];
  if (gate.kind == Gate::Kind::conjunction && !wire.is_negated() && !whole.test(wire.gate()) &&
      factors.size() < most_factors) {
    add_factors(logic, {gate.first}, whole, factors);
    add_factors(logic, {gate.second}, whole, factors);
  } else if (!factors.contains(wire)) {
    factors.push_back(wire);
  }
}

/// The disjunction of `terms`, with the factor that most of them share taken out first.
constexpr Wire factored_sum(Logic& logic, const List<List<Wire>>& terms) {
  if (terms.size() == 2 && terms[0].size() == 2 && terms[1].size() == 2 &&
      every(terms[0], [&](Wire factor) { return terms[1].contains(!factor); })) {
    return logic.same(terms[0][0], terms[0][1]);
  }
  Wire common;
  Index most = 1;
  for (const List<Wire>& term : terms) {
    for (const Wire factor : term) {
      const Index count =
          total_of(terms, [&](const List<Wire>& other) { return other.contains(factor); });
      common = count > most ? factor : common;
      most = count > most ? count : most;
    }
  }
  List<List<Wire>> with;
  List<List<Wire>> without;
  Wire sum = false_wire;
  for (List<Wire> term : terms) {
    if (most == 1) {
      sum = logic.either(sum, logic.all(term));
    } else if (term.contains(common)) {
      term.erase_if([&](Wire factor) { return factor == common; });
      with.push_back(std::move(term));
    } else {
      without.push_back(std::move(term));
    }
  }
  if (most == 1) {
    return sum;
  }
  sum = logic.both(common, factored_sum(logic, with));
  return logic.either(sum, factored_sum(logic, without));
}

/// `wire`, as a sum of products, factored. The gates in `whole` are not taken apart.
constexpr Wire factored(Logic& logic, Wire wire, const BitSet& whole) {
  List<Wire> alternatives;
  add_factors(logic, !wire, whole, alternatives);
  List<List<Wire>> terms(alternatives.size());
  for (Index at = 0; at < terms.size(); ++at) {
    add_factors(logic, !alternatives[at], whole, terms[at]);
  }
  return terms.size() < 2 ? wire : factored_sum(logic, terms);
}

}  // namespace hintsynth::detail
