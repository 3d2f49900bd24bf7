// Writes terms and comparisons as text that parse_formula reads back.
#pragma once

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/number/phrase.hpp"

namespace hintsynth::detail {

/// `name(formula)` gives the text of a signal, or of a condition inside a term. What lies deeper
/// than `bytes` allow is left out, as shared terms can make the text exponentially long.
template <class Name>
constexpr Phrase term_phrase(const Formulas& formulas, Formula term, Name& name, Index bytes) {
  const Op op = formulas.op(term);
  if (op == Op::integer) {
    return {signed_decimal(formulas.range(term).least)};
  }
  if (op == Op::value || (!is_term(op) && op != Op::comparison)) {
    return {name(term)};
  }
  const Phrase first = term_phrase(formulas, formulas.operand(term), name, bytes);
  Phrase second;
  if (formulas.operands(term).size() > 1 && first.text.size() <= bytes) {
    second = term_phrase(formulas, formulas.operand(term, 1), name, bytes - first.text.size());
  }
  switch (op) {
    case Op::comparison: return {comparison_text(formulas.relation(term), first, second)};
    case Op::arithmetic: return phrase_of(formulas.operator_of(term), first, second);
    case Op::earlier: return {Text("prev(") + first.text + ")"};
    case Op::indicator: return {Text("int(") + first.text + ")"};
    default:
      return {Text(op == Op::count ? "count(" : "sampled(") + first.text + ", " + second.text +
              ")"};
  }
}

}  // namespace hintsynth::detail
