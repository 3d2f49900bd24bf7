// A program as the members of a JSON object. docs/formats.md describes them.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/formats/json_text.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

// In the order of Register::Kind, Rule::Action and Gate::Kind.
inline constexpr std::string_view register_kind_words[] = {"bit", "enumeration", "counter",
                                                           "timer"};
inline constexpr std::string_view action_words[] = {"set", "increment", "decrement", "copy_signal",
                                                    "copy_register"};
inline constexpr std::string_view gate_words[] = {"false", "bit", "equals", "at_least",
                                                  "leads", "and", "if"};

class JsonProgramWriter {
 public:
  /// Numbers from 1 the gates that are used.
  constexpr explicit JsonProgramWriter(const Program& program)
      : program_(program), numbers_(program.logic.size(), 0) {
    List<Wire> roots = mapped(program.names, &NamedWire::wire);
    const auto add = [&](const List<Rule>& rules) {
      for (const Rule& rule : rules) {
        roots.push_back(rule.when);
      }
    };
    for (const Assignment& output : program.outputs) {
      add(output.rules);
    }
    for (const Register& reg : program.registers) {
      add(reg.rules);
    }
    List<bool> done{true};
    used_ = program.logic.cone(roots, done);
    for (Index at = 0; at < used_.size(); ++at) {
      numbers_[used_[at]] = at + 1;
    }
  }

  /// For an object whose members are indented by `indent`.
  [[nodiscard]] constexpr List<Text> members(std::string_view indent) const {
    const Text inner = Text(indent) + "  ";
    List<Text> registers;
    for (const Register& reg : program_.registers) {
      registers.push_back(register_head(reg) + rules(reg.rules, inner) + "}");
    }
    List<Text> outputs;
    for (const Assignment& output : program_.outputs) {
      outputs.push_back(Text("{\"signal\": ") + signal_name(output.signal) +
                        rules(output.rules, inner) + "}");
    }
    List<Text> names;
    for (const NamedWire& named : program_.names) {
      names.push_back(Text("{\"name\": ") + in_json_quotes(named.name) +
                      ", \"when\": " + wire(named.wire) + meaning(named.meaning) + "}");
    }
    List<Text> gates;
    for (const Index number : used_) {
      gates.push_back(gate(program_.logic[number]));
    }
    return {Text("\"registers\": ") + json_tall_array(registers, indent),
            Text("\"outputs\": ") + json_tall_array(outputs, indent),
            Text("\"names\": ") + json_tall_array(names, indent),
            Text("\"gates\": ") + json_tall_array(gates, indent)};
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
    if (text.empty()) {
      return {};
    }
    return Text(", \"meaning\": ") + in_json_quotes(text);
  }

  [[nodiscard]] constexpr Text gate(const Gate& gate) const {
    List<Text> items{in_json_quotes(gate_words[static_cast<Index>(gate.kind)])};
    if (gate.kind == Gate::Kind::bit) {
      items.push_back(signal_name(program_.signals.owner_index(gate.first)));
      items.push_back(decimal(gate.first - program_.signals.owner(gate.first).first_bit));
    } else if (gate.kind == Gate::Kind::leads) {
      items.append({register_name(gate.first), register_name(gate.second), decimal(gate.third)});
    } else if (gate.reads_register()) {
      items.append({register_name(gate.first), decimal(gate.second)});
    }
    for (Index at = 0; at < gate.arity(); ++at) {
      items.push_back(wire(gate.operand(at)));
    }
    return json_array(items);
  }

  [[nodiscard]] constexpr Text rules(const List<Rule>& rules, std::string_view indent) const {
    List<Text> items;
    for (const Rule& rule : rules) {
      Text text = Text("{\"when\": ") + wire(rule.when) +
                  ", \"do\": " + in_json_quotes(action_words[static_cast<Index>(rule.action)]);
      if (rule.action == Rule::Action::set) {
        text += Text(", \"value\": ") + decimal(rule.value);
      } else if (rule.action == Rule::Action::copy_signal) {
        text += Text(", \"from\": ") + signal_name(rule.value);
      } else if (rule.action == Rule::Action::copy_register) {
        text += Text(", \"from\": ") + register_name(rule.value);
      }
      if (!rule.reasons.empty()) {
        text += Text(", \"reasons\": ") + json_string_array(rule.reasons);
      }
      items.push_back(text + "}");
    }
    return Text(", \"rules\": ") + json_tall_array(items, indent);
  }

  static constexpr Text register_head(const Register& reg) {
    Text text = Text("{\"name\": ") + in_json_quotes(reg.name) +
                ", \"kind\": " + in_json_quotes(register_kind_words[static_cast<Index>(reg.kind)]) +
                ", \"most\": " + decimal(reg.most) + meaning(reg.meaning);
    if (!reg.values.empty()) {
      text += Text(", \"values\": ") + json_string_array(reg.values);
    }
    List<Text> constants;
    for (const Constant& constant : reg.constants) {
      const auto bits = static_cast<std::uint64_t>(constant.value);
      constants.push_back(Text("{\"name\": ") + in_json_quotes(constant.name) +
                          (constant.value < 0 ? ", \"value\": -" : ", \"value\": ") +
                          decimal(constant.value < 0 ? 0 - bits : bits) + "}");
    }
    if (!constants.empty()) {
      text += Text(", \"constants\": ") + json_array(constants);
    }
    return text;
  }

  const Program& program_;
  List<Index> used_;
  List<Index> numbers_;  // By gate.
};

}  // namespace hintsynth::detail
