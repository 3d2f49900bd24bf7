// Conditions and terms as C expressions, of a size linear in their gates.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/c_tests.hpp"
#include "hintsynth/controller/program.hpp"

namespace hintsynth::detail {

/// Writes the conditions of one program. A part that has a name, is used twice, or is hard to read
/// gets a variable. The bits of an enumeration are put together again into tests of its value.
class CConditions {
 public:
  /// `roots` has every wire that will be written, as often as it will be.
  constexpr CConditions(const Program& program, const List<Wire>& roots, const CPartVariables& part,
                        CVariables& variables)
      : program_(program), part_(part), variables_(variables), nodes_(program.logic.size()) {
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
    for (Index at = 0; at < program.names.size(); ++at) {
      name(at);
    }
  }

  /// Adds to `definitions` what the result reads.
  constexpr CExpression write(Wire wire) {
    for (const Index gate : program_.logic.cone({wire}, done_)) {
      if (nodes_[gate].uses != 0 && !is_absorbed(gate)) {
        nodes_[gate].written = express(gate);
        keep_if_needed(gate);
      }
    }
    return condition(wire);
  }

  CBlock definitions{};
  /// The variable that the conditions decide, after which their terms are named. Without one, the
  /// terms are constants of the block.
  const CValue* decided = nullptr;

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
    CExpression written{};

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
    return number < signals ? part_.signals[number] : part_.registers[number - signals];
  }
  [[nodiscard]] constexpr bool holds_for(Wire wire, Index value) const {
    return nodes_[wire.gate()].values[value] != wire.is_negated();
  }
  [[nodiscard]] constexpr CExpression condition(Wire wire) const {
    return c_not(nodes_[wire.gate()].written, wire.is_negated());
  }

  // A named wire is kept in its variable, unless it says no more than a name does already.
  constexpr void name(Index number) {
    const Wire wire = program_.names[number].wire;
    const Gate& gate = program_.logic[wire.gate()];
    const bool is_name = gate.kind == Gate::Kind::bit ||
                         (gate.tests_register() && part_.registers[gate.first].is_bool());
    if (Node& node = nodes_[wire.gate()];
        !wire.is_constant() && !is_name && node.is_expanded() && node.name == none) {
      node.name = number;
    }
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
    if (gate.kind >= Gate::Kind::comparison) {
      return none;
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
    node.written = is_one_of(subject(about), node.values);
    node.is_value_test = test_count(node.written) <= most_value_tests;
  }

  constexpr CExpression express(Index number) {
    const Gate& gate = program_.logic[number];
    if (nodes_[number].is_value_test) {
      return nodes_[number].written;
    }
    if (gate.kind >= Gate::Kind::comparison) {
      return calculation(gate, {2 * number});
    }
    if (gate.arity() == 0) {
      return gate_test(gate, program_, part_, variables_.constants);
    }
    if (gate.kind == Gate::Kind::conjunction) {
      return joined(conjuncts(number));
    }
    const CExpression first = condition(gate.operand(0));
    const CExpression second = condition(gate.operand(1));
    if (!is_parity(gate)) {
      return c_apply(COp::choice, first, second, condition(gate.operand(2)));
    }
    const bool not_first = first.kind == COp::negation;
    const bool not_second = second.kind == COp::negation;
    return c_apply(not_first == not_second ? COp::same : COp::different, c_not(first, not_first),
                   c_not(second, not_second));
  }

  [[nodiscard]] constexpr CTerm term(Wire wire) const {
    return {nodes_[wire.gate()].written, program_.logic.range(wire)};
  }

  // The right side of a comparison, by its name if it has one.
  constexpr CTerm limit(const Gate& comparison) {
    CTerm right = term({comparison.second});
    const Gate& left = program_.logic[comparison.first / 2];
    for (const auto& [signal, constant] : program_.thresholds) {
      if (left.reads_letter() && program_.signals.owner(left.first).name == signal &&
          right.range.span() == 0 && right.range.least == constant.value) {
        right.written = variables_.constants.named(constant);
      }
    }
    return right;
  }

  constexpr CExpression calculation(const Gate& gate, Wire self) {
    switch (gate.kind) {
      case Gate::Kind::comparison:
        return CTerms::compare(gate.relation(), term({gate.first}), limit(gate));
      case Gate::Kind::literal: return c_integer(program_.logic.range(self).least);
      case Gate::Kind::arithmetic:
        return CTerms(variables_.constants)
            .calculate(gate.operation(), term({gate.first}), term({gate.second}))
            .written;
      case Gate::Kind::select:
        return CTerms::select(condition({gate.first}), term({gate.second}), term({gate.third}))
            .written;
      default: break;
    }
    const CValue& value = gate.reads_letter()
                              ? part_.signals[program_.signals.owner_index(gate.first)]
                              : part_.registers[gate.first];
    return variables_.number_in(value, program_.logic.range(self), definitions).written;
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
            test_count(one) <= most_value_tests) {
          found[positions[known]] = std::move(one);
          values[known] = std::move(both);
          continue;
        }
      } else if (node.subject != none) {
        subjects.push_back(node.subject);
        positions.push_back(found.size());
        values.push_back(std::move(both));
      }
      found.push_back(condition(wire));
    }
    return found;
  }

  // Where the conjunction would be too long for a line, its first operands go into a variable.
  constexpr CExpression joined(const List<CExpression>& operands) {
    List<CExpression> line;
    Index tests = 0;
    Index hardness = 0;
    for (Index at = 0; at < operands.size();) {
      const Index alike = decided != nullptr ? run_length(operands, at) : 1;
      const bool is_run = alike >= 2 * least_rolled - 2;
      CExpression next = operands[at];
      if (is_run) {
        next = accumulated(operands, at, alike);
      }
      at += is_run ? alike : 1;
      tests += test_count(next);
      hardness += complexity(next);
      if (line.size() > 1 &&
          (tests > 2 * most_nested_tests || hardness > 2 * most_nested_complexity)) {
        line = List<CExpression>(1, stored(c_all(line)));
        tests = 1 + test_count(next);
        hardness = complexity(next);
      }
      line.push_back(std::move(next));
    }
    return c_all(line);
  }

  static constexpr Index run_length(const List<CExpression>& operands, Index first) {
    Interner<Text> texts;
    List<std::uint64_t> model;
    add_shape(operands[first], model, texts);
    for (Index end = first + 1; end < operands.size(); ++end) {
      List<std::uint64_t> shape;
      add_shape(operands[end], shape, texts);
      if (shape != model) {
        return end - first;
      }
    }
    return operands.size() - first;
  }

  // Operands of one shape get a statement each, so that they can become a loop.
  constexpr CExpression accumulated(const List<CExpression>& operands, Index first, Index count) {
    const bool is_sum = operands[first].kind != COp::variable;  // Then it says that one fails.
    const CExpression variable = stored(c_truth(!is_sum));
    for (Index at = first; at < first + count; ++at) {
      definitions.push_back(
          c_assign(variable, c_not(c_all({c_not(variable, is_sum), operands[at]}), is_sum)));
    }
    return c_not(variable, is_sum);
  }

  constexpr CExpression stored(CExpression value, const CType& type = {}) {
    CExpression variable = c_name(Text{"t"} + decimal(definitions.size()));
    if (decided == nullptr) {
      definitions.push_back(c_declare(type, variable.text, std::move(value)));
      variable.is_signed = type.is_signed;
      variable.width = type.is_signed ? type.width : variable.width;
      return variable;
    }
    if (type.is_bool()) {
      variable = variables_.new_term(decided->access);
    } else {
      variable = variables_.new_number(decided->access, type);
    }
    definitions.push_back(c_assign(variable, std::move(value)));
    return variable;
  }

  constexpr void keep_if_needed(Index gate) {
    Node& node = nodes_[gate];
    const Gate& own = program_.logic[gate];
    if (own.is_term()) {
      if (node.written.kind != COp::integer && own.arity() > 0 &&
          (node.uses > 1 || own.kind == Gate::Kind::select)) {
        const CType type = CTerms::type_for(program_.logic.range({2 * gate}));
        if (node.written.width > type.width) {
          node.written = c_cast(type, std::move(node.written));
        }
        node.written = stored(std::move(node.written), type);
      }
      return;
    }
    const Index tests = test_count(node.written);
    const bool calculates =
        own.kind == Gate::Kind::comparison &&
        program_.logic[own.first / 2].arity() + program_.logic[own.second / 2].arity() > 0;
    const bool is_shared = node.uses > 1 && (tests > most_repeated_ || calculates);
    const bool is_hard = node.is_operand && (complexity(node.written) > most_nested_complexity ||
                                             tests > most_nested_tests);
    if (node.name != none) {
      const NamedWire& named = program_.names[node.name];
      definitions.push_back(c_assign(part_.named[node.name].access, condition(named.wire)));
      definitions.back().note({named.meaning});
      node.written = c_not(part_.named[node.name].access, named.wire.is_negated());
    } else if (!node.is_value_test && (is_shared || is_hard)) {
      const bool negated = 2 * node.negated_uses > node.uses;
      node.written = c_not(stored(c_not(node.written, negated)), negated);
    }
  }

  const Program& program_;
  const CPartVariables& part_;
  CVariables& variables_;
  List<Node> nodes_;
  List<bool> done_;
  Index most_repeated_ = 1;  // A condition with more tests is not written twice.
};

}  // namespace hintsynth::detail
