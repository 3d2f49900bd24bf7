// The conditions of a large program as data and one loop. A test written as C takes five to ten
// bytes of flash, and as data two.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_tests.hpp"
#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

/// Each word of a table is eight times the number of a wire, plus one of these, plus one to negate.
/// A conjunction is `more` ... `more`, `last`. A choice is `more`, `then`, `last`.
enum class GateWord : std::uint8_t { more = 0, last = 2, then = 4 };

/// The function $0, which runs a table of words of type $1.
inline constexpr std::string_view c_gate_function = R"(
/*
 * Works out wire[next] and those after it, and returns the last. The bits of a word from 3 on
 * name a wire to read, and bit 0 negates it. Words are joined by `and`, and bit 1 ends a gate.
 * Bit 2 makes a choice: the gate is this word if those before it hold, and else the next word.
 */
static inline bool $0(bool *wire, uint32_t next, const $1 *words, uint32_t count) {
  uint32_t made = next;
  uint32_t at = 0u;
  bool all = true;
  while (at < count) {
    const uint32_t word = words[at];
    const bool on = wire[word >> 3] != ((word & 1u) != 0u);
    at++;
    if ((word & 4u) != 0u) {
      const uint32_t other = words[at];
      all = all ? on : (wire[other >> 3] != ((other & 1u) != 0u));
      at++;
    } else {
      all = all && on;
    }
    if ((word & 6u) != 0u) {
      wire[made] = all;
      made++;
      all = true;
    }
  }
  return wire[made - 1u];
}

)";

/// Keeps every wire in one array. Tests of signals and registers are statements, and the gates over
/// them are tables.
class CGateTable {
 public:
  /// `roots` has every wire that will be written. A word has `word_width` bits.
  constexpr CGateTable(const Program& program, const List<Wire>& roots, const CPartVariables& part,
                       CVariables& variables, Index word_width)
      : program_(program),
        part_(part),
        variables_(variables),
        step_(variables.step),
        word_width_(word_width),
        wires_(step_.add({variables.names.take_local("wire")})),
        slots_(program.logic.size(), none),
        weights_(program.logic.size(), 0) {
    for (const Wire root : roots) {
      weights_[root.gate()] += 2;
    }
    for (const Index number : program.logic.cone(roots)) {
      const Gate& gate = program.logic[number];
      for (Index at = 0; at < gate.arity(); ++at) {
        const bool is_conjunct =
            gate.kind == Gate::Kind::conjunction && !gate.operand(at).is_negated();
        weights_[gate.operand(at).gate()] += is_conjunct ? 1U : 2U;
      }
    }
  }

  /// Adds the sections that compute `roots`.
  constexpr void prepare(const List<Wire>& roots) {
    const List<Index> cone = program_.logic.cone(roots, done_);
    for (const Index gate : cone) {
      if (gate != 0 && program_.logic[gate].arity() == 0) {
        CExpression test = gate_test(program_.logic[gate], program_, part_, variables_.constants);
        slots_[gate] = step_.variables[wires_].length;
        step_.define(c_assign(step_.grow(wires_), std::move(test)));
      }
    }
    const Index first = step_.variables[wires_].length;
    for (const Index gate : cone) {
      if (program_.logic[gate].arity() != 0 && !is_absorbed(gate)) {
        add_words(program_.logic[gate]);
        slots_[gate] = step_.variables[wires_].length++;
      }
    }
    if (!words_.empty()) {
      add_table(first);
    }
  }

  /// Requires that `wire` is prepared.
  [[nodiscard]] constexpr CExpression write(Wire wire) const {
    if (wire.is_constant()) {
      return c_truth(wire == true_wire);
    }
    return c_not(step_.access(wires_, slots_[wire.gate()]), wire.is_negated());
  }

 private:
  // A conjunction whose one use is as a plain operand of another needs no wire.
  [[nodiscard]] constexpr bool is_absorbed(Index gate) const {
    return program_.logic[gate].kind == Gate::Kind::conjunction && weights_[gate] == 1;
  }

  constexpr void add_word(Wire wire, GateWord role) {
    words_.push_back(
        c_number(8 * slots_[wire.gate()] + static_cast<Index>(role) + (wire.is_negated() ? 1 : 0)));
  }

  constexpr void add_words(const Gate& gate) {
    if (gate.kind == Gate::Kind::choice) {
      add_word(gate.operand(0), GateWord::more);
      add_word(gate.operand(1), GateWord::then);
      add_word(gate.operand(2), GateWord::last);
      return;
    }
    for (List<Wire> pending{gate.operand(1), gate.operand(0)}; !pending.empty();) {
      const Wire wire = pending.pop_back();
      if (is_absorbed(wire.gate())) {
        pending.push_back(program_.logic[wire.gate()].operand(1));
        pending.push_back(program_.logic[wire.gate()].operand(0));
      } else {
        add_word(wire, pending.empty() ? GateWord::last : GateWord::more);
      }
    }
  }

  constexpr void add_table(Index first) {
    const Index count = words_.size();
    CBlock body = c_only(c_statement(CStatement::Kind::data, CExpression{COp::list}));
    body[0].declared = {"rows", c_uint(word_width_), count};
    body[0].expressions[0].operands = std::exchange(words_, {});
    body.push_back(c_assign(step_.access(wires_, step_.variables[wires_].length - 1),
                            c_call(variables_.names.helpers.gates, step_.access(wires_, none),
                                   c_number(first), c_name("rows"), c_number(count))));
    step_.define(c_around(CStatement::Kind::block, std::move(body)));
    step_.sections.back().is_barrier = true;
    step_.gate_word_width = word_width_;
  }

  const Program& program_;
  const CPartVariables& part_;
  CVariables& variables_;
  CStep& step_;
  Index word_width_;
  Index wires_;          // The array.
  List<Index> slots_;    // Of each gate in the array.
  List<Index> weights_;  // Of each gate: 1 for each use as a plain conjunct, 2 for any other.
  List<bool> done_;
  List<CExpression> words_;
};

}  // namespace hintsynth::detail
