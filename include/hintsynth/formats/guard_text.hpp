// Guards and outputs as people read them: `!brake & speedy`, `light = red`.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/formats/term_printer.hpp"
#include "hintsynth/language/value_splitter.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

/// Writes many sets of one store. It works on its own copy of the store.
class GuardWriter {
 public:
  /// An array's element is `r_0` in a machine, and `r[0]` in a problem.
  enum class Names : std::uint8_t { of_machine, of_problem };

  constexpr GuardWriter(Bdds bdds, const Signals& signals, Names names = Names::of_machine)
      : bdds_(std::move(bdds)),
        signals_(signals),
        names_(names),
        printer_(bit_names()),
        splitter_(bdds_, signals, formulas_, *this) {
    bdds_.charge(nullptr);
  }
  GuardWriter(const GuardWriter&) = delete;
  GuardWriter& operator=(const GuardWriter&) = delete;

  /// A formula that agrees with `set` inside `care`. It may use `aliases()`.
  constexpr Text operator()(Bdd set, Bdd care = any_letter) {
    return printer_(formulas_, splitter_.by_value(set, care));
  }

  /// Every output of an edge: `g1, !g2, light = red`, and `copy <-> a | b` for a function.
  constexpr Text outputs(const Edge& edge) {
    Text text;
    Index position = 0;
    for (const Signal& signal : signals_) {
      if (signal.role == Role::output) {
        text += text.empty() ? "" : ", ";
        text += output(edge, signal, position);
        position += signal.width;
      }
    }
    return text;
  }

  /// One output of an edge, whose first bit is `edge.outputs[position]`.
  constexpr Text output(const Edge& edge, const Signal& signal, Index position) {
    Text text;
    for (Index value = signal.values.empty() ? 1 : 0;
         value < (signal.values.empty() ? 2 : signal.values.size()); ++value) {
      const Bdd when = inputs_giving(edge, signal, position, value);
      Text claim = name_of(signal);
      if (!signal.values.empty()) {
        claim = claim + " = " + guard_value(signal.values[value]);
      }
      if (bdds_.implies(edge.guard, when)) {
        return claim;
      }
      if (bdds_.overlap(edge.guard, when)) {
        text += text.empty() ? "" : ", ";
        text += claim + " <-> " + (*this)(when, edge.guard);
      }
    }
    if (text.empty()) {
      return Text("!") + name_of(signal);
    }
    return text;
  }

  /// The value that such an output has throughout the edge, or `none` if it follows the inputs.
  constexpr Index fixed_value(const Edge& edge, const Signal& signal, Index position) {
    const Letter inputs = some_letter(bdds_, edge.guard);
    Letter outputs;
    for (Index bit = 0; bit < signal.width; ++bit) {
      outputs.set(signal.first_bit + bit, bdds_.contains(edge.outputs[position + bit], inputs));
    }
    const Index value = signal.read(outputs);
    return bdds_.implies(edge.guard, inputs_giving(edge, signal, position, value)) ? value : none;
  }

  /// What `@0`, `@1`, ... stand for. Only sets with no short formula need any.
  [[nodiscard]] constexpr const List<Text>& aliases() const { return printer_.aliases(); }
  /// `text`, followed by the meaning of all aliases.
  [[nodiscard]] constexpr Text with_aliases(Text text) const {
    return printer_.with_aliases(std::move(text));
  }

 private:
  friend class ValueSplitter<GuardWriter>;

  constexpr Formula compare(const Signal& signal, Index value, bool equal) {
    const Text test =
        name_of(signal) + (equal ? " = " : " != ") + guard_value(signal.values[value]);
    return formulas_.atom(printer_.add_atom(test));
  }

  [[nodiscard]] constexpr Text name_of(const Signal& signal) const {
    if (names_ == Names::of_machine || signal.array.empty()) {
      return guard_name(signal.name);
    }
    return guard_name(signal.array) + "[" + decimal(signal.element) + "]";
  }

  // The bits of an enumeration are never printed, as `by_value` takes them out.
  [[nodiscard]] constexpr List<Text> bit_names() const {
    List<Text> names;
    for (Index bit = 0; bit < signals_.bit_count(); ++bit) {
      names.push_back(name_of(signals_.owner(bit)));
    }
    return names;
  }

  constexpr Bdd inputs_giving(const Edge& edge, const Signal& signal, Index position, Index value) {
    const bool last = value + 1 == signal.values.size();
    Bdd inputs = any_letter;
    for (Index bit = 0; bit < signal.width; ++bit) {
      const Bdd on = edge.outputs[position + bit];
      if (((value >> bit) & 1U) != 0) {
        inputs = bdds_.both(inputs, on);
      } else {
        inputs = last ? bdds_.either(inputs, on) : bdds_.without(inputs, on);
      }
    }
    return inputs;
  }

  Bdds bdds_;
  const Signals& signals_;
  Names names_;
  Formulas formulas_;
  TermPrinter printer_;
  ValueSplitter<GuardWriter> splitter_;
};

/// The meanings of the `@0`, `@1`, ... in what `writer` has written.
constexpr List<Text> alias_notes(const GuardWriter& writer) {
  List<Text> notes;
  for (const Text& meaning : writer.aliases()) {
    notes.push_back(Text("@") + decimal(notes.size()) + " = " + meaning);
  }
  return notes;
}

/// Without examples, or read from a format that does not record them, all edges are alike.
constexpr bool has_learned_edge(const Machine& machine) {
  for (const List<Edge>& edges : machine.states) {
    for (const Edge& edge : edges) {
      if (edge.origin == Origin::example) {
        return true;
      }
    }
  }
  return false;
}

/// The signals of one side as a problem file lists them: `go`, `light: {red, green}`.
constexpr Text signal_list(const Signals& signals, Role role) {
  List<Text> entries;
  for (const Signal& signal : signals) {
    if (signal.role != role) {
      continue;
    }
    const List<Text> values =
        mapped(signal.values, [&](const Text& value) { return guard_name(value); });
    entries.push_back(guard_name(signal.name));
    if (!values.empty()) {
      entries.back() += Text(": {") + separated(values, ", ") + "}";
    }
  }
  return separated(entries, ", ");
}

}  // namespace detail

/// A short formula for a set of letters, in the syntax of problem files. A set with no short
/// formula is written with named parts: `a & @0 | !a & @1 where @0 = ...`.
constexpr Text guard_text(const Bdds& bdds, const Signals& signals, Bdd set) {
  detail::GuardWriter writer(bdds, signals, detail::GuardWriter::Names::of_problem);
  return writer.with_aliases(writer(set));
}

}  // namespace hintsynth
