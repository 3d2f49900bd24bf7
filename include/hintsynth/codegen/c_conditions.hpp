// Wires as C expressions, of a size linear in their gates.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_expression.hpp"
#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

/// A variable's value, to be set before the code that reads it.
struct CDefinition {
  Text target{};
  Text code{};
  Text meaning{};
};

/// Writes the conditions of one program. A part that has a name, is used twice, or is hard to read
/// gets a variable. The bits of an enumeration are put together again into tests of its value.
///
/// `Context` gives `signal(n)` and `reg(n)` as a CValue, `register_test(gate)` as a CExpression,
/// `new_variable()`, and `can_accumulate`: whether such a variable may be set more than once.
template <class Context>
class CConditions {
 public:
  /// `roots` has every wire that will be written, as often as it will be.
  constexpr CConditions(const Program& program, const List<Wire>& roots, Context& context)
      : program_(program), context_(context), nodes_(program.logic.size()) {
    const List<Index> order = program.logic.cone(roots);
    most_repeated_ = order.size() > largest_read ? 1 : 3;
    for (const Index gate : order) {
      find_values(gate);
    }
    for (const Wire root : roots) {
      count_use(root, false);
    }
    for (Index at = order.size(); at-- > 0;) {
      const Gate& gate = program.logic[order[at]];
      const Index operands = is_parity(gate) ? 2 : gate.arity();
      for (Index operand = 0; nodes_[order[at]].is_expanded() && operand < operands; ++operand) {
        count_use(gate.operand(operand), true);
        nodes_[gate.operand(operand).gate()].in_conjunction =
            gate.kind == Gate::Kind::conjunction && !gate.operand(operand).is_negated();
      }
    }
  }

  /// Has `wire` kept in the variable `access`, unless it says no more than a name does already.
  constexpr void name(Wire wire, const Text& access, const Text& meaning) {
    const Gate& gate = program_.logic[wire.gate()];
    const bool is_name = gate.kind == Gate::Kind::bit ||
                         (gate.reads_register() && context_.reg(gate.first).is_bool());
    if (Node& node = nodes_[wire.gate()];
        !wire.is_constant() && !is_name && node.is_expanded() && node.name == none) {
      node.name = names_.size();
      names_.push_back({wire, access, meaning});
    }
  }

  /// Adds to `definitions` what the result reads.
  constexpr CExpression write(Wire wire) {
    for (const Index gate : program_.logic.cone({wire}, done_)) {
      if (nodes_[gate].uses != 0 && !is_absorbed(gate)) {
        nodes_[gate].text = express(gate);
        keep_if_needed(gate);
      }
    }
    return text_of(wire);
  }

  List<CDefinition> definitions{};

 private:
  static constexpr Index largest_read = 400;  // Gates. Nobody reads more, so size comes first.
  static constexpr Index most_values = 1024;  // Larger enumerations are tested bit by bit.
  static constexpr Index most_value_tests = 6;
  // The limits for an operand of another condition. A whole line may have twice as much.
  static constexpr Index most_nested_complexity = 4;
  static constexpr Index most_nested_tests = 10;

  struct Node {
    Index uses = 0;
    Index negated_uses = 0;
    bool is_operand = false;
    bool in_conjunction = false;  // If it has one use: whether that is as a plain conjunct.
    Index name = none;
    // If it depends on one enumeration only: that signal, or the number of signals plus that
    // register, and for which of its values it holds.
    Index subject = none;
    List<bool> values{};
    bool is_value_test = false;
    CExpression text{{}, {}};

    [[nodiscard]] constexpr bool is_expanded() const { return uses != 0 && !is_value_test; }
  };

  static constexpr bool is_parity(const Gate& gate) {
    return gate.kind == Gate::Kind::choice && gate.operand(1) == !gate.operand(2);
  }
  [[nodiscard]] constexpr bool is_absorbed(Index gate) const {
    const Node& node = nodes_[gate];
    return program_.logic[gate].kind == Gate::Kind::conjunction && node.uses == 1 &&
           node.in_conjunction && node.name == none && !node.is_value_test;
  }
  [[nodiscard]] constexpr const CValue& subject(Index number) const {
    const Index signals = program_.signals.size();
    return number < signals ? context_.signal(number) : context_.reg(number - signals);
  }
  [[nodiscard]] constexpr bool holds_for(Wire wire, Index value) const {
    return nodes_[wire.gate()].values[value] != wire.is_negated();
  }
  [[nodiscard]] constexpr CExpression text_of(Wire wire) const {
    return nodes_[wire.gate()].text.negated(wire.is_negated());
  }

  constexpr void count_use(Wire wire, bool as_operand) {
    Node& node = nodes_[wire.gate()];
    ++node.uses;
    node.negated_uses += wire.is_negated() ? 1U : 0U;
    node.is_operand = node.is_operand || as_operand;
  }

  [[nodiscard]] constexpr Index subject_of(const Gate& gate) const {
    if (gate.kind == Gate::Kind::bit) {
      return program_.signals.owner_index(gate.first);
    }
    if (gate.reads_register()) {
      const bool is_plain = gate.kind != Gate::Kind::leads &&
                            program_.registers[gate.first].kind == Register::Kind::enumeration;
      return is_plain ? program_.signals.size() + gate.first : none;
    }
    for (Index at = 1; at < gate.arity(); ++at) {
      if (nodes_[gate.operand(at).gate()].subject != nodes_[gate.operand(0).gate()].subject) {
        return none;
      }
    }
    return gate.arity() == 0 ? none : nodes_[gate.operand(0).gate()].subject;
  }

  [[nodiscard]] constexpr bool value_of(const Gate& gate, Index value) const {
    switch (gate.kind) {
      case Gate::Kind::bit:
        return ((value >> (gate.first - program_.signals.owner(gate.first).first_bit)) & 1U) != 0;
      case Gate::Kind::equals: return value == gate.second;
      case Gate::Kind::at_least: return value >= gate.second;
      case Gate::Kind::conjunction:
        return holds_for(gate.operand(0), value) && holds_for(gate.operand(1), value);
      default: return holds_for(gate.operand(holds_for(gate.operand(0), value) ? 1 : 2), value);
    }
  }

  constexpr void find_values(Index number) {
    const Gate& gate = program_.logic[number];
    const Index about = subject_of(gate);
    if (about == none || subject(about).is_bool() || subject(about).most >= most_values) {
      return;
    }
    Node& node = nodes_[number];
    node.subject = about;
    for (Index value = 0; value <= subject(about).most; ++value) {
      node.values.push_back(value_of(gate, value));
    }
    node.text = is_one_of(subject(about), node.values);
    node.is_value_test = node.text.tests <= most_value_tests;
  }

  constexpr CExpression express(Index number) {
    const Gate& gate = program_.logic[number];
    if (nodes_[number].is_value_test) {
      return nodes_[number].text;
    }
    switch (gate.kind) {
      case Gate::Kind::falsity: return CExpression{}.negated();
      case Gate::Kind::bit:
        return has_bit(context_.signal(program_.signals.owner_index(gate.first)),
                       gate.first - program_.signals.owner(gate.first).first_bit);
      case Gate::Kind::conjunction: return joined(conjuncts(number));
      case Gate::Kind::choice:
        if (is_parity(gate)) {
          return same_truth(text_of(gate.operand(0)), text_of(gate.operand(1)));
        }
        return choice_of(text_of(gate.operand(0)), text_of(gate.operand(1)),
                         text_of(gate.operand(2)));
      default: return context_.register_test(gate);
    }
  }

  // The operands of a chain of conjunctions, with all tests of one enumeration made one.
  [[nodiscard]] constexpr List<CExpression> conjuncts(Index number) const {
    List<CExpression> found;
    List<Index> subjects;
    List<Index> positions;
    List<List<bool>> values;
    List<Wire> pending{program_.logic[number].operand(1), program_.logic[number].operand(0)};
    while (!pending.empty()) {
      const Wire wire = pending.pop_back();
      const Node& node = nodes_[wire.gate()];
      if (is_absorbed(wire.gate())) {
        pending.push_back(program_.logic[wire.gate()].operand(1));
        pending.push_back(program_.logic[wire.gate()].operand(0));
        continue;
      }
      const Index known = node.subject == none ? none : subjects.find(node.subject);
      List<bool> both(node.values.size());
      for (Index value = 0; value < both.size(); ++value) {
        both[value] = holds_for(wire, value) && (known == none || values[known][value]);
      }
      if (known != none) {
        if (CExpression one = is_one_of(subject(node.subject), both);
            one.tests <= most_value_tests) {
          found[positions[known]] = std::move(one);
          values[known] = std::move(both);
          continue;
        }
      } else if (node.subject != none) {
        subjects.push_back(node.subject);
        positions.push_back(found.size());
        values.push_back(std::move(both));
      }
      found.push_back(text_of(wire));
    }
    return found;
  }

  // Where the conjunction would be too long for a line, its first operands go into a variable.
  constexpr CExpression joined(const List<CExpression>& operands) {
    List<CExpression> line;
    Index tests = 0;
    Index complexity = 0;
    for (Index at = 0; at < operands.size();) {
      const Index alike = Context::can_accumulate ? run_length(operands, at) : 1;
      const bool is_run = alike >= 2 * least_rolled - 2;
      const CExpression next = is_run ? accumulated(operands, at, alike) : all_of({operands[at]});
      at += is_run ? alike : 1;
      tests += next.tests;
      complexity += next.complexity();
      if (line.size() > 1 &&
          (tests > 2 * most_nested_tests || complexity > 2 * most_nested_complexity)) {
        line = {stored(all_of(line), false)};
        tests = 1 + next.tests;
        complexity = next.complexity();
      }
      line.push_back(next);
    }
    return all_of(line);
  }

  static constexpr Index run_length(const List<CExpression>& operands, Index first) {
    const Text shape = shape_of(operands[first].holds);
    Index end = first + 1;
    while (end < operands.size() && shape_of(operands[end].holds) == shape) {
      ++end;
    }
    return end - first;
  }

  // Operands of one shape get a statement each, so that they can become a loop.
  constexpr CExpression accumulated(const List<CExpression>& operands, Index first, Index count) {
    const Text access = context_.new_variable();
    CExpression all_hold = CExpression::variable(access).negated();
    definitions.push_back({access, "false"});
    for (Index at = first; at < first + count; ++at) {
      definitions.push_back({access, all_of({all_hold, operands[at]}).fails});
    }
    return all_hold;
  }

  constexpr CExpression stored(const CExpression& text, bool negated) {
    definitions.push_back({context_.new_variable(), text.negated(negated).holds});
    return CExpression::variable(definitions.back().target).negated(negated);
  }

  constexpr void keep_if_needed(Index gate) {
    Node& node = nodes_[gate];
    const bool is_shared = node.uses > 1 && node.text.tests > most_repeated_;
    const bool is_hard = node.is_operand && (node.text.complexity() > most_nested_complexity ||
                                             node.text.tests > most_nested_tests);
    if (node.name != none) {
      const NamedWire& named = names_[node.name];
      definitions.push_back({named.name, text_of(named.wire).holds, named.meaning});
      node.text = CExpression::variable(named.name).negated(named.wire.is_negated());
    } else if (!node.is_value_test && (is_shared || is_hard)) {
      node.text = stored(node.text, 2 * node.negated_uses > node.uses);
    }
  }

  const Program& program_;
  Context& context_;
  List<Node> nodes_;
  List<NamedWire> names_;  // With the variable in place of the name.
  List<bool> done_;
  Index most_repeated_ = 1;  // A condition with more tests is not written twice.
};

}  // namespace hintsynth::detail
