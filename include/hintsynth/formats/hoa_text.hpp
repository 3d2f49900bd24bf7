// What machines and automata share in the Hanoi Omega-Automata format: propositions and labels.
#pragma once

#include <utility>

#include "hintsynth/formats/term_printer.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Writes the labels of one file. It works on its own copy of the store.
class HoaLabels {
 public:
  /// Proposition number i is bit `order[i]`.
  constexpr HoaLabels(Bdds bdds, const Signals& signals, List<Index> order)
      : bdds_(std::move(bdds)),
        signals_(signals),
        order_(std::move(order)),
        printer_(numbers(order_), {"&", " | ", "t", "f", false}) {
    bdds_.charge(nullptr);
  }
  HoaLabels(const HoaLabels&) = delete;
  HoaLabels& operator=(const HoaLabels&) = delete;

  /// `[label]` for the letters of `guard` on which each output bit equals its function.
  constexpr Text operator()(Bdd guard, const List<Bdd>& outputs = {}) {
    List<Formula> parts;
    if (!guard.is_true()) {
      parts.push_back(maker_(guard));
    }
    for (Index position = 0; position < outputs.size(); ++position) {
      const Formula on = formulas_.atom(signals_.bits(Role::output)[position]);
      const Formula off = formulas_.negation(on);
      const Formula value = maker_(outputs[position], guard);
      if (value == true_formula || value == false_formula) {
        parts.push_back(value == true_formula ? on : off);
      } else {
        const bool negated = formulas_.op(value) == Op::negation;
        const Formula opposite = negated ? formulas_.operand(value) : formulas_.negation(value);
        parts.push_back(
            formulas_.any({formulas_.all({value, on}), formulas_.all({opposite, off})}));
      }
    }
    const Formula label = formulas_.all(std::move(parts));
    return Text("[") + printer_(formulas_, label) + "]";
  }

  /// The `AP:` line.
  [[nodiscard]] constexpr Text propositions() const {
    Text text = Text("AP: ") + decimal(order_.size());
    for (const Index bit : order_) {
      text += Text(" ") + in_quotes(signals_.bit_name(bit));
    }
    return text + "\n";
  }

  /// The `controllable-AP:` line.
  [[nodiscard]] constexpr Text controllable() const {
    Text text = "controllable-AP:";
    for (Index number = 0; number < order_.size(); ++number) {
      if (signals_.owner(order_[number]).role == Role::output) {
        text += Text(" ") + decimal(number);
      }
    }
    return text + "\n";
  }

  /// The `Alias:` lines that the labels so far need.
  [[nodiscard]] constexpr Text aliases() const {
    Text text;
    for (Index alias = 0; alias < printer_.aliases().size(); ++alias) {
      text += Text("Alias: @") + decimal(alias) + " " + printer_.aliases()[alias] + "\n";
    }
    return text;
  }

 private:
  static constexpr List<Text> numbers(const List<Index>& order) {
    List<Text> texts(order.size());
    for (Index number = 0; number < order.size(); ++number) {
      texts[order[number]] = decimal(number);
    }
    return texts;
  }

  Bdds bdds_;
  const Signals& signals_;
  List<Index> order_;
  Formulas formulas_;
  FormulaMaker maker_{bdds_, formulas_};
  TermPrinter printer_;
};

}  // namespace hintsynth::detail
