// A program as the members of a JSON object. docs/formats.md describes them.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/formats/json_text.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

// In the order of Register::Kind, Rule::Action, Gate::Kind and Role.
inline constexpr std::string_view register_kind_words[] = {"bit", "enumeration", "counter", "timer",
                                                           "number"};
inline constexpr std::string_view action_words[] = {"set",         "increment",     "decrement",
                                                    "copy_signal", "copy_register", "compute"};
inline constexpr std::string_view gate_words[] = {
    "false",   "bit",     "equals", "at_least", "leads",    "and",       "if",
    "compare", "integer", "signal", "register", "register", "calculate", "select"};
inline constexpr std::string_view role_words[] = {"input", "output", "setting"};

class JsonProgramWriter {
 public:
  /// Numbers from 1 the gates that are used.
  constexpr explicit JsonProgramWriter(const Program& program)
      : program_(program), numbers_(program.logic.size(), 0) {
    List<Wire> roots = mapped(program.names, &NamedWire::wire);
    for (const Assignment& output : program.outputs) {
      roots.append(wires_of(output.rules));
    }
    for (const Register& reg : program.registers) {
      roots.append(wires_of(reg.rules));
    }
    roots.push_back(program.valid);
    List<bool> done{true};
    used_ = program.logic.cone(roots, done);
    for (Index at = 0; at < used_.size(); ++at) {
      numbers_[used_[at]] = at + 1;
    }
  }

  /// Whether version 2 cannot hold the program.
  [[nodiscard]] constexpr bool has_numbers() const {
    return some(used_, [&](Index number) { return program_.logic[number].is_term(); }) ||
           some(program_.registers,
                [](const Register& reg) { return reg.kind == Register::Kind::number; });
  }

  /// For an object whose members are indented by `indent`.
  [[nodiscard]] constexpr List<Text> members(std::string_view indent) const {
    const Text inner = Text(indent) + "  ";
    const auto table = [&](std::string_view key, const auto& items, auto write) {
      return json_member(key, json_tall_array(mapped(items, write), indent));
    };
    const auto output = [&](const Assignment& made) {
      return json_object(
          {json_member("signal", signal_name(made.signal)), rules(made.rules, inner)});
    };
    const auto name = [&](const NamedWire& named) {
      return json_object({json_string("name", named.name), json_member("when", wire(named.wire)),
                          meaning(named.meaning)});
    };
    return {table("registers", program_.registers,
                  [&](const Register& reg) { return declaration(reg, inner); }),
            table("outputs", program_.outputs, output), table("names", program_.names, name),
            text_if(!program_.valid.is_true(), json_member("valid", wire(program_.valid))),
            table("gates", used_, [&](Index number) { return gate(number); })};
  }

 private:
  [[nodiscard]] constexpr Text wire(Wire wire) const {
    if (wire.is_constant()) {
      return wire == true_wire ? "true" : "false";
    }
    return Text(wire.is_negated() ? "-" : "") + decimal(numbers_[wire.gate()]);
  }
  [[nodiscard]] constexpr Text signal_name(Index signal) const {
    return in_json_quotes(program_.signals[signal].name);
  }
  [[nodiscard]] constexpr Text register_name(Index reg) const {
    return in_json_quotes(program_.registers[reg].name);
  }
  static constexpr Text meaning(const Text& text) {
    return text_if(!text.empty(), json_string("meaning", text));
  }

  [[nodiscard]] constexpr Text gate(Index number) const {
    const Gate& gate = program_.logic[number];
    List<Text> items{in_json_quotes(gate_words[static_cast<Index>(gate.kind)])};
    if (gate.kind == Gate::Kind::bit) {
      items.push_back(signal_name(program_.signals.owner_index(gate.first)));
      items.push_back(decimal(gate.first - program_.signals.owner(gate.first).first_bit));
    } else if (gate.kind == Gate::Kind::leads) {
      items.append({register_name(gate.first), register_name(gate.second), decimal(gate.third)});
    } else if (gate.tests_register()) {
      items.append({register_name(gate.first), decimal(gate.second)});
    } else if (gate.reads_register()) {
      items.push_back(register_name(gate.first));
    } else if (gate.reads_letter()) {
      items.push_back(signal_name(program_.signals.owner_index(gate.first)));
    } else if (gate.kind == Gate::Kind::literal) {
      items.push_back(signed_decimal(program_.logic.range({2 * number}).least));
    } else if (gate.kind == Gate::Kind::comparison) {
      items.push_back(in_json_quotes(relation_names[gate.third]));
    } else if (gate.kind == Gate::Kind::arithmetic) {
      items.push_back(in_json_quotes(operator_names[gate.third]));
    }
    for (Index at = 0; at < gate.arity(); ++at) {
      items.push_back(wire(gate.operand(at)));
    }
    return json_array(items);
  }

  [[nodiscard]] constexpr Text rules(const List<Rule>& rules, std::string_view indent) const {
    List<Text> items;
    for (const Rule& rule : rules) {
      Text source;
      if (rule.action == Rule::Action::set) {
        source = json_member("value", rule.value);
      } else if (rule.action == Rule::Action::copy_signal) {
        source = json_member("from", signal_name(rule.value));
      } else if (rule.action == Rule::Action::copy_register) {
        source = json_member("from", register_name(rule.value));
      } else if (rule.action == Rule::Action::compute) {
        source = json_member("term", wire({rule.value}));
      }
      items.push_back(json_object({json_member("when", wire(rule.when)),
                                   json_string("do", action_words[static_cast<Index>(rule.action)]),
                                   source, json_strings("reasons", rule.reasons)}));
    }
    return json_member("rules", json_tall_array(items, indent));
  }

  [[nodiscard]] constexpr Text declaration(const Register& reg, std::string_view indent) const {
    const List<Text> constants = mapped(reg.constants, [](const Constant& constant) {
      return json_object(
          {json_string("name", constant.name), json_member("value", constant.value)});
    });
    return json_object(
        {json_string("name", reg.name),
         json_string("kind", register_kind_words[static_cast<Index>(reg.kind)]),
         text_if(reg.kind == Register::Kind::number, json_member("least", reg.least)),
         json_member("most", reg.range().most), meaning(reg.meaning),
         json_strings("values", reg.values),
         text_if(!constants.empty(), json_member("constants", json_array(constants))),
         rules(reg.rules, indent)});
  }

  const Program& program_;
  List<Index> used_;
  List<Index> numbers_;  // By gate.
};

}  // namespace hintsynth::detail
