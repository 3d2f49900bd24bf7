// The inputs or the outputs of a hint's step, as they stand between braces: `go, gear != low`.
#pragma once

#include <cstdint>

#include "hintsynth/language/value_splitter.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// The last value of an enumeration may have several codes. An example's outputs ask for the value
/// whichever they name; anywhere else the codes decide which runs the hint is about.
enum class SpareCodes : std::uint8_t { kept, admitted };

constexpr void add_listed_parts(const Formulas& formulas, const FormulaPrinter& printer,
                                Formula guard, List<Formula>& parts) {
  if (formulas.op(guard) != Op::conjunction || printer.is_value_test(guard)) {
    parts.push_back(guard);
    return;
  }
  for (const Formula operand : formulas.operands(guard)) {
    add_listed_parts(formulas, printer, operand, parts);
  }
}

/// Writes `guard` into `text`, with commas between its parts. Tells whether that shows bits.
constexpr bool print_listed(const Formulas& formulas, const Signals& signals, Formula guard,
                            bool in_signal_order, Text& text) {
  text = {};
  FormulaPrinter printer(formulas, signals, {}, text);
  List<Formula> parts;
  if (guard != true_formula) {
    add_listed_parts(formulas, printer, guard, parts);
  }
  const auto first_bit = [&](Formula part) { return formulas.atom_bit(formulas.first_leaf(part)); };
  if (in_signal_order) {
    sort(parts, [&](Formula left, Formula right) { return first_bit(left) < first_bit(right); });
  }
  for (const Formula part : parts) {
    text += text.empty() ? "" : ", ";
    printer.print(part);
  }
  return printer.printed_bits();
}

/// Makes the comparisons that the parser makes, which the printer recognises.
struct ParsedTests {
  Formulas& formulas;

  [[nodiscard]] constexpr Formula compare(const Signal& signal, Index value,
                                          Relation relation) const {
    const Formula test =
        relation <= Relation::unequal
            ? formulas.has_value(signal, value)
            : formulas.at_least(signal, value + (relation == Relation::at_most ? 1 : 0));
    return relation == Relation::equal || relation == Relation::at_least ? test
                                                                         : formulas.negation(test);
  }
};

/// `guard` in terms of values, made in `target`; or `Formula{none}` if values cannot say the same.
constexpr Formula restated_by_value(const Formulas& formulas, const Signals& signals, Formula guard,
                                    SpareCodes spare, Formulas& target) {
  Budget budget({.work = allowance::half_step});
  Bdds bdds(formulas.bits(guard));
  bdds.charge(&budget);
  const Bdd set = GuardMaker(formulas, bdds, budget)(guard);
  bdds.charge(nullptr);
  if (budget.stopped()) {
    return Formula{none};
  }
  ParsedTests tests{target};
  const Formula restated =
      ValueSplitter<ParsedTests>(bdds, signals, target, tests).by_value(set, any_letter);
  const Bdd meant = GuardMaker(target, bdds, budget)(restated);
  const bool same = spare == SpareCodes::admitted ? bdds.implies(set, meant) : set == meant;
  return same ? restated : Formula{none};
}

/// As it was written, unless that shows an enumeration's bits, as a formula made from a set can.
constexpr Text half_step_text(const Formulas& formulas, const Signals& signals, Formula guard,
                              SpareCodes spare) {
  Text text;
  if (print_listed(formulas, signals, guard, false, text)) {
    Formulas values;
    const Formula restated = restated_by_value(formulas, signals, guard, spare, values);
    if (restated.id != none) {
      print_listed(values, signals, restated, true, text);
    }
  }
  return text;
}

}  // namespace hintsynth::detail
