// A controller as a circuit in the AIGER format, by the conventions of the synthesis competition.
#pragma once

#include <cstdint>

#include "hintsynth/formats/bit_blast.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {

enum class AigerForm : std::uint8_t { ascii, binary };

namespace detail {

/// Seven bits a byte, lowest first; the top bit says that more follow.
constexpr void append_varint(Text& bytes, Index number) {
  for (; number >= 0x80; number >>= 7U) {
    bytes += static_cast<char>((number & 0x7FU) | 0x80U);
  }
  bytes += static_cast<char>(number);
}

/// A symbol runs to the end of its line and has no escapes, so control characters become `_`.
constexpr Text aiger_symbols(const Signals& signals, std::string_view side,
                             const List<Index>& bits) {
  Text text;
  for (Index at = 0; at < bits.size(); ++at) {
    text += Text(side) + decimal(at) + " ";
    for (const Text name = signals.bit_name(bits[at]); const char byte : name.view()) {
      text += static_cast<unsigned char>(byte) < 0x20 ? '_' : byte;
    }
    text += '\n';
  }
  return text;
}

constexpr Text aiger_text(const Circuit& circuit, const Signals& signals, AigerForm form) {
  const bool ascii = form == AigerForm::ascii;
  Text text = ascii ? "aag" : "aig";
  for (const Index count : {circuit.first_gate() - 1 + circuit.gates.size(), circuit.inputs,
                            circuit.latches.size(), circuit.outputs.size(), circuit.gates.size()}) {
    text += Text(" ") + decimal(count);
  }
  text += '\n';
  for (Index input = 1; ascii && input <= circuit.inputs; ++input) {
    text += decimal(2 * input) + "\n";
  }
  Index wire = 2 * circuit.inputs;
  for (const Index next : circuit.latches) {
    wire += 2;
    text += text_if(ascii, decimal(wire) + " ") + decimal(next) + "\n";
  }
  for (const Index output : circuit.outputs) {
    text += decimal(output) + "\n";
  }
  for (const Circuit::Gate gate : circuit.gates) {
    wire += 2;
    if (ascii) {
      text += decimal(wire) + " " + decimal(gate.left) + " " + decimal(gate.right) + "\n";
    } else {
      append_varint(text, wire - gate.left);
      append_varint(text, gate.left - gate.right);
    }
  }
  return text + aiger_symbols(signals, "i", given_bits(signals)) +
         aiger_symbols(signals, "o", signals.bits(Role::output));
}

}  // namespace detail

/// Inputs and outputs are the machine's bits, by name and in declaration order. The latches hold
/// the state and start at 0. Where the machine has a hole, the circuit goes to state 0 with its
/// outputs off.
/// Each part has latches of its own, and a register is a binary number. Internal signals are
/// outputs too, so that the circuit can be checked against the problem's formulas. A number is its
/// excess over the least of its range. Settings are further inputs, which must be held constant.
constexpr Text write_aiger(const Controller& controller, AigerForm form = AigerForm::ascii) {
  return detail::aiger_text(detail::to_circuit(controller), controller.signals, form);
}

}  // namespace hintsynth
