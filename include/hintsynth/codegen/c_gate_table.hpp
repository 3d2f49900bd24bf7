// The conditions of a large program as data and one loop. A test written as C takes five to ten
// bytes of flash, and as data two.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_expression.hpp"
#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

/// Each word of a table is eight times the number of a wire, plus one of these, plus one to negate.
/// A conjunction is `more` ... `more`, `last`. A choice is `more`, `then`, `last`.
enum class GateWord : std::uint8_t { more = 0, last = 2, then = 4 };

/// The function that runs a table of `word_type`.
constexpr void write_gate_function(std::string_view name, const Text& word_type, CodeLines& lines) {
  lines.add_comment(
      "Works out wire[next] and those after it, and returns the last. The bits of a word from 3 "
      "on\n"
      "name a wire to read, and bit 0 negates it. Words are joined by `and`, and bit 1 ends a "
      "gate.\n"
      "Bit 2 makes a choice: the gate is this word if those before it hold, and else the next "
      "word.");
  lines.open(Text{"static inline bool "} + name + "(bool *wire, uint32_t next, const " + word_type +
             " *words, uint32_t count) {");
  for (const std::string_view line :
       {"uint32_t made = next;", "uint32_t at = 0u;", "bool all = true;"}) {
    lines.add(line);
  }
  lines.open("while (at < count) {");
  lines.add("const bool chooses = (words[at] & 4u) != 0u;");
  lines.add("const uint32_t skipped = (chooses && !all) ? 1u : 0u;");
  lines.add("const uint32_t word = words[at + skipped];");
  lines.add("all = (all || chooses) && (wire[word >> 3] != ((word & 1u) != 0u));");
  lines.open("if ((word & 6u) != 0u) {");
  for (const std::string_view line : {"wire[made] = all;", "made++;", "all = true;"}) {
    lines.add(line);
  }
  lines.close();
  lines.add("at += chooses ? 2u : 1u;");
  lines.close();
  lines.add("return wire[made - 1u];");
  lines.close();
  lines.blank();
}

/// Keeps every wire in one array. Tests of signals and registers are statements, and the gates over
/// them are tables. `Context` is as for CConditions.
template <class Context>
class CGateTable {
 public:
  /// `roots` has every wire that will be written. `wires` is the array's member of `model`.
  constexpr CGateTable(const Program& program, const List<Wire>& roots, Context& context,
                       CModel& model, Index wires, const Text& function)
      : program_(program),
        context_(context),
        model_(model),
        wires_(wires),
        function_(function),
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

  /// Adds the statements that compute `roots`.
  constexpr void prepare(const List<Wire>& roots) {
    const List<Index> cone = program_.logic.cone(roots, done_);
    for (const Index gate : cone) {
      if (gate != 0 && program_.logic[gate].arity() == 0) {
        CStatement statement;
        const CExpression value = test(program_.logic[gate]);
        statement.body.assign(new_wire(gate), value.holds);
        model_.statements.push_back(std::move(statement));
      }
    }
    const Index first = model_.members[wires_].length;
    Text last;
    for (const Index gate : cone) {
      if (program_.logic[gate].arity() != 0 && !is_absorbed(gate)) {
        add_words(program_.logic[gate]);
        last = new_wire(gate);
      }
    }
    if (!last.empty()) {
      add_table(first, std::move(last));
    }
  }

  /// Requires that `wire` is prepared.
  [[nodiscard]] constexpr CExpression write(Wire wire) const {
    if (wire.is_constant()) {
      return CExpression{}.negated(wire == false_wire);
    }
    return CExpression::variable(model_.access(wires_, slots_[wire.gate()]))
        .negated(wire.is_negated());
  }

 private:
  // A conjunction whose one use is as a plain operand of another needs no wire.
  [[nodiscard]] constexpr bool is_absorbed(Index gate) const {
    return program_.logic[gate].kind == Gate::Kind::conjunction && weights_[gate] == 1;
  }

  constexpr Text new_wire(Index gate) {
    slots_[gate] = model_.members[wires_].length++;
    return model_.access(wires_, slots_[gate]);
  }

  constexpr CExpression test(const Gate& gate) {
    if (gate.kind != Gate::Kind::bit) {
      return context_.register_test(gate);
    }
    const Index signal = program_.signals.owner_index(gate.first);
    return has_bit(context_.signal(signal), gate.first - program_.signals[signal].first_bit);
  }

  constexpr void add_word(Wire wire, GateWord role) {
    const Index word =
        8 * slots_[wire.gate()] + static_cast<Index>(role) + (wire.is_negated() ? 1 : 0);
    words_ += Text{count_++ == 0 ? "" : " "} + decimal(word) + "u,";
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

  constexpr void add_table(Index first, Text last) {
    const Text count = decimal(count_);
    CStatement statement{.data_bytes = count_ * model_.gate_word_bytes, .is_barrier = true};
    statement.body.open("{");
    statement.body.open(Text{"static const "} + unsigned_type(8 * model_.gate_word_bytes) +
                        " rows[" + count + "] = {");
    statement.body.add(std::exchange(words_, {}));
    statement.body.close("};");
    statement.body.assign(std::move(last), function_ + "(" + CPiece{{}, wires_}.marked_text() +
                                               ", " + decimal(first) + "u, rows, " + count + "u)");
    statement.body.close();
    model_.statements.push_back(std::move(statement));
    model_.has_gate_table = true;
    count_ = 0;
  }

  const Program& program_;
  Context& context_;
  CModel& model_;
  Index wires_;
  const Text& function_;
  List<Index> slots_;    // Of each gate in the array.
  List<Index> weights_;  // Of each gate: 1 for each use as a plain conjunct, 2 for any other.
  List<bool> done_;
  Text words_;
  Index count_ = 0;
};

}  // namespace hintsynth::detail
