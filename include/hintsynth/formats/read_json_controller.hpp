// Reads a saved controller, in either version of the JSON format.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/formats/read_json_machine.hpp"
#include "hintsynth/formats/to_machine.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// The position among `signals` of the one that `name` names, or `none` after an error.
constexpr Index json_signal(Scanner& in, const Json& json, const JsonValue& name,
                            const Signals& signals, std::string_view among) {
  const Index signal = signals.find(json.text(name));
  if (signal == none) {
    in.fail(name.offset, quoted(name.text) + " is not a signal of " + among,
            nearest_signal(name.text, signals));
  }
  return in.failed() ? none : signal;
}

/// Reads what JsonProgramWriter writes, and refuses whatever breaks an invariant of Program. After
/// an error the program is incomplete, and no index that was read is used.
class JsonProgramReader {
 public:
  /// `program` has its signals.
  constexpr JsonProgramReader(Scanner& in, const Json& json, Program& program)
      : in_(in), json_(json), program_(program), turns_(program.signals.size(), 0) {}

  constexpr void read(const JsonValue& object) {
    const List<JsonValue>& registers = array(object, "registers");
    const List<JsonValue>& outputs = json_.member(object, "outputs", JsonKind::array).items;
    for (const JsonValue& item : registers) {
      declare_register(item);
    }
    for (const JsonValue& item : outputs) {
      declare_output(json_.member(item, "signal", JsonKind::string));
    }
    for (const JsonValue& item : array(object, "gates")) {
      gates_.push_back(gate(item));
      in_.spend(3 * sizeof(Gate));
    }
    for (Index at = 0; at < outputs.size() && !in_.failed(); ++at) {
      const Index most = program_.signals[program_.outputs[at].signal].value_count() - 1;
      program_.outputs[at].rules = rules(outputs[at], most, at + 1);
    }
    for (Index at = 0; at < registers.size() && !in_.failed(); ++at) {
      program_.registers[at].rules = rules(registers[at], program_.registers[at].most, none);
    }
    for (const JsonValue& item : array(object, "names")) {
      NamedWire named{wire(json_.member(item, "when")).wire};
      named.name = name_of(item).text;
      named.meaning = json_.optional(item, "meaning", JsonKind::string).text;
      program_.names.push_back(std::move(named));
    }
  }

 private:
  struct Condition {
    Wire wire{};
    Index turn = 0;  // That of the last output that it reads.
  };

  constexpr const JsonValue& name_of(const JsonValue& object) {
    const JsonValue& name = json_.member(object, "name", JsonKind::string);
    if (name.text.empty()) {
      in_.fail(name.offset, "a name cannot be empty");
    }
    return name;
  }

  [[nodiscard]] constexpr const List<JsonValue>& array(const JsonValue& object,
                                                       std::string_view key) const {
    return json_.optional(object, key, JsonKind::array).items;
  }

  [[nodiscard]] constexpr List<Text> texts(const JsonValue& object, std::string_view key) const {
    return mapped(array(object, key), [&](const JsonValue& item) { return json_.text(item); });
  }

  constexpr std::int64_t integer(const JsonValue& value) {
    std::string_view digits = json_.as(value, JsonKind::number).text;
    const int sign = take_sign(digits);
    return sign * static_cast<std::int64_t>(whole_number(in_, value.offset, digits));
  }

  constexpr Index one_of(const JsonValue& value, std::span<const std::string_view> words) {
    List<Text> listed;
    for (const std::string_view word : words) {
      if (json_.text(value) == word) {
        return listed.size();
      }
      listed.push_back(quoted(word));
    }
    in_.fail(value.offset, Text("expected one of ") + separated(listed, ", "));
    return 0;
  }

  constexpr void declare_register(const JsonValue& object) {
    const JsonValue& name = name_of(object);
    if (register_names_.intern(name.text) != program_.registers.size()) {
      in_.fail(name.offset, Text("two registers are named ") + quoted(name.text));
    }
    Register reg{.name = name.text};
    reg.kind =
        static_cast<Register::Kind>(one_of(json_.member(object, "kind"), register_kind_words));
    const JsonValue& most = json_.member(object, "most", JsonKind::number);
    reg.most = json_.index(most, none);
    reg.values = texts(object, "values");
    reg.meaning = json_.optional(object, "meaning", JsonKind::string).text;
    if (reg.kind == Register::Kind::bit && reg.most != 1) {
      in_.fail(most.offset, "the 'most' of a bit is 1");
    } else if (!reg.values.empty() && reg.values.size() - 1 != reg.most) {
      in_.fail(most.offset, "'most' must be one less than the number of 'values'");
    }
    for (const JsonValue& item : array(object, "constants")) {
      Constant constant{name_of(item).text};
      constant.value = integer(json_.member(item, "value"));
      reg.constants.push_back(std::move(constant));
    }
    program_.registers.push_back(std::move(reg));
  }

  constexpr void declare_output(const JsonValue& name) {
    const Index output = signal(name);
    if (output == none) {
      return;
    }
    if (program_.signals[output].role != Role::output) {
      in_.fail(name.offset, quoted(name.text) + " is not an output");
    } else if (turns_[output] != 0) {
      in_.fail(name.offset, quoted(name.text) + " is assigned twice");
    }
    program_.outputs.push_back({output});
    turns_[output] = program_.outputs.size();
  }

  constexpr Index signal(const JsonValue& name) {
    return json_signal(in_, json_, name, program_.signals, "this part");
  }

  constexpr Index reg(const JsonValue& name) {
    const Index found = register_names_.find(json_.text(name));
    if (found == none) {
      in_.fail(name.offset, quoted(name.text) + " is not a register of this part");
    }
    return found;
  }

  constexpr Condition wire(const JsonValue& value) {
    if (value.kind == JsonKind::boolean) {
      return {value.text == "true" ? true_wire : false_wire};
    }
    const std::int64_t number = integer(value);
    const std::int64_t gate = number < 0 ? -number : number;
    if (gate == 0 || gate > std::int64_t{gates_.size()}) {
      in_.fail(value.offset,
               "expected true, false or the number of an earlier gate, counted from 1");
      return {};
    }
    const Condition known = gates_[static_cast<Index>(gate - 1)];
    return {number < 0 ? !known.wire : known.wire, known.turn};
  }

  constexpr Condition gate(const JsonValue& written) {
    const List<JsonValue>& items = json_.as(written, JsonKind::array).items;
    if (items.empty()) {
      in_.fail(written.offset, "a gate starts with its kind");
      return {};
    }
    const auto kind =
        static_cast<Gate::Kind>(1 + one_of(items[0], std::span(gate_words).subspan(1)));
    const Index operands = kind == Gate::Kind::leads || kind == Gate::Kind::choice ? 3 : 2;
    if (items.size() != 1 + operands) {
      in_.fail(written.offset, Text("this kind of gate has ") + decimal(operands) + " operands");
      return {};
    }
    Logic& logic = program_.logic;
    if (kind == Gate::Kind::bit) {
      const Index owner = signal(items[1]);
      if (owner == none) {
        return {};
      }
      const Signal& own = program_.signals[owner];
      return {logic.letter_bit(own.first_bit + json_.index(items[2], own.width)), turns_[owner]};
    }
    if (Gate{kind}.reads_register()) {
      const Index first = reg(items[1]);
      const Index other = kind == Gate::Kind::leads ? reg(items[2]) : none;
      const Index value = json_.index(items[operands], none);
      return {kind == Gate::Kind::leads    ? logic.leads(first, other, value)
              : kind == Gate::Kind::equals ? logic.equals(first, value)
                                           : logic.at_least(first, value)};
    }
    Wire wires[3];  // With no third, a choice is a conjunction.
    Index turn = 0;
    for (Index at = 0; at < operands; ++at) {
      const Condition operand = wire(items[at + 1]);
      wires[at] = operand.wire;
      turn = operand.turn > turn ? operand.turn : turn;
    }
    return {logic.choose(wires[0], wires[1], wires[2]), turn};
  }

  // Those of the output whose turn is `turn`, or of a register if that is `none`.
  constexpr List<Rule> rules(const JsonValue& owner, Index most, Index turn) {
    List<Rule> found;
    for (const JsonValue& object : json_.member(owner, "rules", JsonKind::array).items) {
      Condition when = wire(json_.member(object, "when"));
      const JsonValue& action = json_.member(object, "do", JsonKind::string);
      Rule rule{when.wire, static_cast<Rule::Action>(one_of(action, action_words))};
      rule.reasons = texts(object, "reasons");
      if (rule.action == Rule::Action::set) {
        rule.value = json_.index(json_.member(object, "value", JsonKind::number), most + 1);
      } else if (rule.action == Rule::Action::increment || rule.action == Rule::Action::decrement) {
        if (turn != none) {
          in_.fail(action.offset, "only a register can count");
        }
      } else {
        copy_source(json_.member(object, "from", JsonKind::string), most, rule, when);
      }
      if (when.turn >= turn) {
        in_.fail(object.offset, "an output can depend only on the outputs before it");
      }
      found.push_back(std::move(rule));
    }
    return found;
  }

  constexpr void copy_source(const JsonValue& name, Index most, Rule& rule, Condition& reads) {
    const bool is_signal = rule.action == Rule::Action::copy_signal;
    rule.value = is_signal ? signal(name) : reg(name);
    if (rule.value == none) {
      return;
    }
    if (is_signal && turns_[rule.value] > reads.turn) {
      reads.turn = turns_[rule.value];
    }
    if (most < (is_signal ? program_.signals[rule.value].value_count() - 1
                          : program_.registers[rule.value].most)) {
      in_.fail(name.offset, quoted(name.text) + " has more values than fit here");
    }
  }

  Scanner& in_;
  const Json& json_;
  Program& program_;
  Interner<Text> register_names_;
  List<Index> turns_;  // By signal: 1 for the first output that is assigned, 0 for what is not.
  List<Condition> gates_;
};

/// Wires `part` to the signals that `object` lists, and gives them to `graph`. `driven` has the
/// outputs of the parts so far.
constexpr void read_wiring(Scanner& in, const Json& json, const JsonValue& object,
                           const Signals& signals, Part& part, LabelledGraph& graph,
                           BitSet& driven) {
  for (const JsonValue& name : json.member(object, "signals", JsonKind::array).items) {
    const Index signal = json_signal(in, json, name, signals, "the controller");
    if (signal == none || !in.spend(3 * sizeof(Signal) + 64 * signals[signal].values.size())) {
      return;
    }
    if (graph.signals.add(signals[signal]) == none) {
      in.fail(name.offset, quoted(name.text) + " is listed twice");
    } else if (driven.test(signal)) {
      in.fail(name.offset, quoted(name.text) + " is an output of an earlier part");
    }
    driven.set(signal, signals[signal].role == Role::output);
    part.wiring.push_back(signal);
  }
}

}  // namespace detail

/// A table may have holes, and an output that one of its edges does not list is off.
constexpr Result<Controller> read_json_controller(std::string_view text,
                                                  const ReadOptions& options = {}) {
  Budget own;
  Budget& budget = options.budget != nullptr ? *options.budget : own;
  detail::SourceText source(text, options.file, &budget);
  detail::Scanner& in = source.scanner();
  detail::skip_status(in);
  const detail::Json json(in);
  LabelledGraph head;
  const Index version = detail::JsonMachineReader(in, json, head).head();
  Controller controller;
  controller.signals = head.signals;
  controller.semantics = head.semantics;
  controller.tick = head.tick;
  std::span<const detail::JsonValue> parts(&json.root(), 1);  // In version 1, the whole document.
  if (version == 2) {
    const detail::JsonValue& listed = json.member(json.root(), "parts", detail::JsonKind::array);
    parts = {listed.items.begin(), listed.items.size()};
    if (parts.empty()) {
      in.fail(listed.offset, "a controller needs a part");
    }
  }
  BitSet driven;
  for (Index at = 0; at < parts.size() && !in.failed(); ++at) {
    const detail::JsonValue& object = parts[at];
    Part part;
    LabelledGraph graph{.semantics = head.semantics, .place = in.place(object.offset)};
    if (version == 2) {
      detail::read_wiring(in, json, object, head.signals, part, graph, driven);
    } else {
      graph.signals = head.signals;
      part.wiring = detail::indices(head.signals.size());
    }
    if (version == 2 && json.find(object, "states") == nullptr) {
      part.program = {std::move(graph.signals), head.semantics};
      detail::JsonProgramReader(in, json, part.program).read(object);
    } else {
      detail::JsonMachineReader(in, json, graph).table(object);
      if (in.failed()) {
        break;
      }
      Result<Machine> machine = to_machine(graph, budget, OpenChoices::settle, options.notes);
      if (!machine) {
        return machine.error();
      }
      part.machine = std::move(*machine);
    }
    in.spend(4 * sizeof(Part) + 8192);  // Even an empty store of BDDs has its tables.
    controller.parts.push_back(std::move(part));
  }
  return in.result(std::move(controller));
}

}  // namespace hintsynth
