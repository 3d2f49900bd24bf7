// What machines and automata share in the Hanoi Omega-Automata format: the layout and the labels.
#pragma once

#include <utility>

#include "hintsynth/formats/term_printer.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Writes one file, state by state. It works on its own copy of the store.
class HoaWriter {
 public:
  /// Proposition number i is bit `order[i]`.
  constexpr HoaWriter(Bdds bdds, const Signals& signals, List<Index> order)
      : bdds_(std::move(bdds)),
        signals_(signals),
        order_(std::move(order)),
        printer_(numbers(order_), {"&", " | ", "t", "f", false}) {
    bdds_.charge(nullptr);
  }
  HoaWriter(const HoaWriter&) = delete;
  HoaWriter& operator=(const HoaWriter&) = delete;

  constexpr void add_state(bool marked = false) {
    body_ += Text("State: ") + decimal(states_++) + (marked ? " {0}\n" : "\n");
  }

  /// An edge of the last state, for the letters of `guard` on which each output bit equals its
  /// function. `rest` follows the label.
  constexpr void add_edge(Bdd guard, const List<Bdd>& outputs, std::string_view rest) {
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
    body_ += Text("[") + printer_(label) + "] " + rest + "\n";
  }

  /// The file, with further headers `above` and `below` the propositions.
  [[nodiscard]] constexpr Text file(std::string_view above, std::string_view below) const {
    Text text = Text("HOA: v1\nStates: ") + decimal(states_) + "\n" + above +
                "AP: " + decimal(order_.size());
    for (const Index bit : order_) {
      text += Text(" ") + in_quotes(signals_.bit_name(bit));
    }
    text += Text("\n") + below;
    for (const Text& alias : printer_.definitions(" ")) {
      text += Text("Alias: ") + alias + "\n";
    }
    return text + "--BODY--\n" + body_ + "--END--\n";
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
  TermPrinter printer_;
  Formulas& formulas_ = printer_.formulas;
  FormulaMaker maker_{bdds_, formulas_};
  Text body_;
  Index states_ = 0;
};

}  // namespace hintsynth::detail
