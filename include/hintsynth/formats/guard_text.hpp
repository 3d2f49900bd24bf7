// Guards and outputs as people read them: `!brake & speedy`, `light = red`.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/cases.hpp"
#include "hintsynth/formats/term_printer.hpp"
#include "hintsynth/language/value_splitter.hpp"
#include "hintsynth/ltl/signal_names.hpp"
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
        printer_(mapped(indices(signals.bit_count()), [&](Index bit) {
          const Signal& signal = signals.owner(bit);
          return name_of(signal) +
                 text_if(signal.is_unlisted(), Text(".") + decimal(bit - signal.first_bit));
        })) {
    bdds_.charge(nullptr);
  }
  GuardWriter(const GuardWriter&) = delete;
  GuardWriter& operator=(const GuardWriter&) = delete;

  /// A formula that agrees with `set` inside `care`. It may use aliases.
  constexpr Text operator()(Bdd set, Bdd care = any_letter) {
    return printer_(splitter_.by_value(set, care));
  }

  /// Every output of an edge: `g1, !g2, light = red`, and `copy <-> a | b` for a function.
  constexpr Text outputs(const Edge& edge) { return separated(each_output(edge), ", "); }
  /// The same without the Booleans that are off. If none is left, an en dash.
  constexpr Text active_outputs(const Edge& edge) {
    const List<Text> on =
        filtered(each_output(edge), [](const Text& one) { return one.view()[0] != '!'; });
    return separated(on, ", ") + text_if(on.empty(), "\xE2\x80\x93");
  }

  /// One output of an edge, whose first bit is `edge.outputs[position]`.
  constexpr Text output(const Edge& edge, const Signal& signal, Index position) {
    const List<ValueCase> cases = signal_cases(bdds_, signal, edge.outputs, position, edge.guard);
    const Text name = name_of(signal);
    const Index lowest =
        signal.values.empty() ? 1 : 0;  // When a Boolean is off goes without saying.
    if (cases.size() < 2) {
      return guard_literal(name, signal.values, cases.empty() ? lowest : cases[0].value);
    }
    List<Text> claims;
    for (const auto& [when, value] : cases) {
      if (value >= lowest) {
        claims.push_back(guard_literal(name, signal.values, value) + " <-> " +
                         (*this)(when, edge.guard));
      }
    }
    return separated(claims, ", ");
  }

  /// The value that such an output has throughout the edge, or `none` if it follows the inputs.
  constexpr Index fixed_value(const Edge& edge, const Signal& signal, Index position) {
    // An edge that no input takes is described by the inputs that are all off.
    const Bdd care =
        edge.guard.is_false() ? bdds_.cube(signals_.bits(Role::input), {}) : edge.guard;
    const List<ValueCase> cases = signal_cases(bdds_, signal, edge.outputs, position, care);
    return cases.size() == 1 ? cases[0].value : none;
  }

  /// It knows what `@0`, `@1`, ... stand for. Only sets with no short formula need any.
  [[nodiscard]] constexpr const TermPrinter& printer() const { return printer_; }

 private:
  constexpr List<Text> each_output(const Edge& edge) {
    List<Text> texts;
    Index position = 0;
    for (const Signal& signal : signals_) {
      if (signal.role == Role::output) {
        texts.push_back(output(edge, signal, position));
        position += signal.width;
      }
    }
    return texts;
  }

  [[nodiscard]] constexpr Text name_of(const Signal& signal) const {
    if (names_ == Names::of_machine || signal.array.empty()) {
      return guard_name(signal.name);
    }
    return guard_name(signal.array) + "[" + decimal(signal.element) + "]";
  }

  Bdds bdds_;
  const Signals& signals_;
  Names names_;
  TermPrinter printer_;
  ValueSplitter<TermPrinter> splitter_{bdds_, signals_, printer_.formulas, printer_};
};

/// The meanings of the `@0`, `@1`, ... in what `writer` has written.
constexpr List<Text> alias_notes(const GuardWriter& writer) {
  return writer.printer().definitions();
}

/// Without examples, or read from a format that does not record them, all edges are alike.
constexpr bool has_learned_edge(const Machine& machine) {
  return some(machine.states, [](const List<Edge>& edges) {
    return some(edges, [](const Edge& edge) { return edge.origin == Origin::example; });
  });
}

/// The signals of one side as a problem file lists them: `go`, `light: {red, green}`.
constexpr Text signal_list(const Signals& signals, Role role) {
  List<Text> entries;
  for (const Signal& signal : signals) {
    if (signal.role != role) {
      continue;
    }
    const Text values = separated(mapped(signal.values, guard_name), ", ");
    entries.push_back(guard_name(signal.name) +
                      text_if(!values.empty(), Text(": {") + values + "}") +
                      text_if(signal.is_unlisted(), Text(": ") + range_text(signal.range)));
  }
  return separated(entries, ", ");
}

}  // namespace detail

/// A short formula for a set of letters, in the syntax of problem files. A set with no short
/// formula is written with named parts: `a & @0 | !a & @1 where @0 = ...`.
constexpr Text guard_text(const Bdds& bdds, const Signals& signals, Bdd set) {
  detail::GuardWriter writer(bdds, signals, detail::GuardWriter::Names::of_problem);
  const Text text = writer(set);
  return writer.printer().with_aliases(text);
}

}  // namespace hintsynth
