// The statements of a step function in C, as a table look-up or as branches.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/conditions.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

constexpr Text unsigned_type(Index width) {
  return Text{"uint"} + decimal(std::uint64_t{8} * bytes_for(width)) + "_t";
}

template <class Visit>
constexpr void for_each_place(const Signals& signals, const List<CSignal>& places, Role role,
                              Visit visit) {
  for (Index at = 0; at < signals.size(); ++at) {
    if (signals[at].role == role) {
      visit(signals[at], places[at]);
    }
  }
}

/// The statements read and write the variable `id`. Branches expect every output to be off.
class CStepWriter {
 public:
  /// `places` has an entry for each signal of `machine`.
  constexpr CStepWriter(const Machine& machine, const List<CSignal>& places, Text id,
                        CodeLines& lines)
      : machine_(machine),
        places_(places),
        id_(std::move(id)),
        lines_(lines),
        bdds_(machine.bdds),
        id_type_(unsigned_type(bits_for(machine.size()))) {
    bdds_.charge(nullptr);
  }

  constexpr void write_table(const FlatLogic& flat) {
    const Index state_width = bits_for(machine_.size());
    const Text row_type = unsigned_type(flat.row_width());
    write_rows(flat, row_type);
    lines_.add(Text{"const unsigned id = "} + checked_id() + ";");
    Text index = "id";
    if (flat.input_width != 0 && machine_.size() > 1) {
      index = Text{"(id << "} + decimal(flat.input_width) + ")";
    }
    Index shift = 0;
    for_each_place(
        machine_.signals, places_, Role::input, [&](const Signal& signal, const CSignal& place) {
          if (signal.values.empty()) {
            index += Text{" | ("} + place.access + " ? " + decimal(Index{1} << shift) + "u : 0u)";
          } else {
            index += Text{" | ("} + clamped(signal, Text{"(unsigned)"} + place.access) + " << " +
                     decimal(shift) + ")";
          }
          shift += signal.width;
        });
    lines_.add(Text{"const "} + row_type + " row = rows[" + index + "];");
    lines_.add(id_ + " = (" + id_type_ + ")(row & " + mask(state_width) + ");");
    shift = state_width;
    for_each_place(
        machine_.signals, places_, Role::output, [&](const Signal& signal, const CSignal& place) {
          if (signal.values.empty()) {
            lines_.add(place.access + " = (row & " + hex_literal(std::uint64_t{1} << shift) +
                       ") != 0u;");
          } else {
            assign_code(signal, place,
                        Text{"(unsigned)(row >> "} + decimal(shift) + ") & " + mask(signal.width));
          }
          shift += signal.width;
        });
  }

  constexpr void write_branches() {
    if (machine_.size() > 1) {
      lines_.add(Text{"const "} + id_type_ + " id = (" + id_type_ + ")(" + checked_id() + ");");
    }
    write_states(0, machine_.size());
  }

 private:
  static constexpr Text mask(Index width) { return hex_literal((std::uint64_t{1} << width) - 1); }

  [[nodiscard]] constexpr Text checked_id() const {
    if (machine_.size() == 0x100 || machine_.size() == 0x10000) {
      return id_;  // Every value of its type is a state.
    }
    return id_ + " < " + decimal(machine_.size()) + "u ? " + id_ + " : 0u";
  }

  constexpr void write_rows(const FlatLogic& flat, const Text& row_type) {
    const List<std::uint64_t> rows = flat.rows();
    lines_.add(
        "/* A row for each state and input: the next state in the low bits, then the outputs. */");
    lines_.open(Text{"static const "} + row_type + " rows[" + decimal(rows.size()) + "] = {");
    for (Index state = 0; state < machine_.size(); ++state) {
      List<Text> items;
      for (Index input = 0; input < Index{1} << flat.input_width; ++input) {
        items.push_back(
            hex_literal(rows[(state << flat.input_width) | input], (flat.row_width() + 3) / 4));
      }
      items[0] = Text{"/* state "} + decimal(state) + " */ " + items[0];
      lines_.add_list(items);
    }
    lines_.close("};");
  }

  constexpr void assign_code(const Signal& signal, const CSignal& place, const Text& code) {
    const Text cast = place.access + " = (" + place.member.type + ")";
    if (signal.values.size() == Index{1} << signal.width) {
      lines_.add(cast + "(" + code + ");");
      return;
    }
    lines_.open("{");
    lines_.add(Text{"const unsigned code = "} + code + ";");
    lines_.add(cast + clamped(signal, "code") + ";");
    lines_.close();
  }

  // Halving, since on Cortex-M0 a `switch` calls a routine of the compiler's library.
  constexpr void write_states(Index first, Index end) {
    if (end - first == 1) {
      write_state(first);
      return;
    }
    const Index middle = first + (end - first) / 2;
    lines_.open(Text{"if (id < "} + decimal(middle) + "u) {");
    write_states(first, middle);
    lines_.reopen("} else {");
    write_states(middle, end);
    lines_.close();
  }

  constexpr void write_state(Index state) {
    lines_.add(Text{"/* state "} + decimal(state) + " */");
    List<const Edge*> edges;
    List<Bdd> sets;  // For each edge, its guard and then its outputs.
    Bdd open = any_letter;
    for (const Edge& edge : machine_.states[state]) {
      if (!edge.guard.is_false()) {
        edges.push_back(&edge);
        sets.push_back(bdds_.given(edge.guard, open));
        open = bdds_.without(open, edge.guard);
        for (const Bdd output : edge.outputs) {
          sets.push_back(bdds_.given(output, edge.guard));
        }
      }
    }
    const List<Text> texts = Conditions(bdds_, machine_.signals, places_, lines_).write(sets);
    const Index stride = sets.size() / edges.size();
    for (Index at = 0; at < edges.size(); ++at) {
      if (at == 0 && edges.size() > 1) {
        lines_.open(Text{"if ("} + texts[0] + ") {");
      } else if (at + 1 < edges.size()) {
        lines_.reopen(Text{"} else if ("} + texts[at * stride] + ") {");
      } else if (at != 0) {
        lines_.reopen("} else {");
      }
      write_outputs(sets, texts, at * stride + 1);
      lines_.add(id_ + " = " + decimal(edges[at]->target) + "u;");
    }
    if (edges.size() > 1) {
      lines_.close();
    }
  }

  // Output bit n is on where `sets[next + n]` holds, which C spells `texts[next + n]`.
  constexpr void write_outputs(const List<Bdd>& sets, const List<Text>& texts, Index next) {
    for_each_place(
        machine_.signals, places_, Role::output, [&](const Signal& signal, const CSignal& place) {
          Index constant = 0;
          Text code;
          for (Index bit = 0; bit < signal.width; ++bit) {
            constant |= sets[next + bit].is_true() ? Index{1} << bit : 0;
            if (!sets[next + bit].is_constant()) {
              code +=
                  Text{" | (("} + texts[next + bit] + ") ? " + decimal(Index{1} << bit) + "u : 0u)";
            }
          }
          if (signal.values.empty()) {
            if (!sets[next].is_false()) {
              lines_.add(place.access + " = " + texts[next] + ";");
            }
          } else if (code.empty()) {
            const List<Text>& names = place.member.enumerators;
            lines_.add(place.access + " = " +
                       names[constant < names.size() ? constant : names.size() - 1] + ";");
          } else {
            assign_code(signal, place, decimal(constant) + "u" + code);
          }
          next += signal.width;
        });
  }

  const Machine& machine_;
  const List<CSignal>& places_;
  Text id_;
  CodeLines& lines_;
  Bdds bdds_;
  Text id_type_;
};

/// The place of each signal in the structs `in` and `out`.
constexpr List<CSignal> c_signals(const Signals& signals, const CodeNames& names) {
  List<CSignal> places;
  for (Index at = 0; at < signals.size(); ++at) {
    places.push_back({names.access(at), names.member(at)});
  }
  return places;
}

/// Switches off every member of the struct `variable`, one by one: an initialiser may call memset.
constexpr void clear_members(const CodeNames& names, Role role, std::string_view variable,
                             CodeLines& lines) {
  bool any = false;
  for (const CodeMember& member : names.members()) {
    const std::string_view off =
        member.enumerators.empty() ? "false" : member.enumerators[0].view();
    for (Index at = 0; member.role == role && (at == 0 || at < member.length); ++at) {
      Text target = Text{variable} + "." + member.name;
      if (member.length != 0) {
        target += Text{"["} + decimal(at) + "]";
      }
      lines.add(target + " = " + off + ";");
      any = true;
    }
  }
  if (!any) {
    lines.add(Text{variable} + ".unused = false;");
  }
}

}  // namespace hintsynth::detail
