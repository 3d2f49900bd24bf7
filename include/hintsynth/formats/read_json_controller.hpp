// Reads a saved controller, in any version of the JSON format.
#pragma once

#include <algorithm>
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
      const Index most = program_.signals[program_.outputs[at].signal].last_value();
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
    if (const JsonValue* valid = json_.find(object, "valid")) {
      read_valid(*valid);
    }
  }

 private:
  struct Operand {
    Wire wire{};
    Index turn = 0;   // That of the last output that it reads.
    Index depth = 0;  // Of the terms in it, which are printed recursively.
  };

  static constexpr std::uint64_t codes = std::uint64_t{1} << 32U;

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

  constexpr Integer integer(const JsonValue& value) { return json_integer(in_, json_, value); }
  constexpr Index one_of(const JsonValue& value, std::span<const std::string_view> words) {
    return json_word(in_, json_, value, words);
  }

  constexpr void read_valid(const JsonValue& written) {
    program_.valid = wire(written).wire;
    if (in_.failed()) {
      return;
    }
    for (const Index number : program_.logic.cone({program_.valid})) {
      if (const Gate& gate = program_.logic[number];
          gate.reads_register() ||
          (gate.reads_letter() && program_.signals.owner(gate.first).role != Role::setting)) {
        in_.fail(written.offset, "'valid' can read only settings");
      }
    }
    if (!in_.failed() && !Controller(program_).accepts({})) {
      in_.fail(written.offset, "the defaults of the settings are not valid");
    }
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
    if (reg.kind == Register::Kind::number) {
      reg.least = integer(json_.member(object, "least"));
      const Integer span = integer(most) - reg.least;
      if (span < 0 || span > none) {
        in_.fail(most.offset, "'most' is from 0 to 4294967295 above 'least'");
      }
      reg.most = static_cast<Index>(span);
    } else {
      reg.most = json_.index(most, none);
    }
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

  // After an error it is a constant.
  constexpr Operand wire(const JsonValue& value, bool is_term = false) {
    if (value.kind == JsonKind::boolean && !is_term) {
      return {value.text == "true" ? true_wire : false_wire};
    }
    const std::int64_t number = integer(value);
    const std::int64_t gate = number < 0 ? -number : number;
    if (gate == 0 || gate > std::int64_t{gates_.size()}) {
      in_.fail(value.offset,
               "expected true, false or the number of an earlier gate, counted from 1");
      return {};
    }
    Operand known = gates_[static_cast<Index>(gate - 1)];
    if (program_.logic[known.wire.gate()].is_term() != is_term || (is_term && number < 0)) {
      in_.fail(value.offset, is_term ? "expected the number of a term, not a condition"
                                     : "expected a condition, but this gate is a term");
      return {};
    }
    known.wire = number < 0 ? !known.wire : known.wire;
    return known;
  }

  constexpr Operand gate(const JsonValue& written) {
    const List<JsonValue>& items = json_.as(written, JsonKind::array).items;
    if (items.empty()) {
      in_.fail(written.offset, "a gate starts with its kind");
      return {};
    }
    const auto kind =
        static_cast<Gate::Kind>(1 + one_of(items[0], std::span(gate_words).subspan(1)));
    const Index arity = Gate{kind}.arity();
    const Index operands =
        kind == Gate::Kind::leads || (arity > 0 && kind != Gate::Kind::conjunction) ? 3
        : Gate{kind}.is_term()                                                      ? 1
                                                                                    : 2;
    if (items.size() != 1 + operands) {
      in_.fail(written.offset, Text("this kind of gate has ") + counted(operands, "operand"));
      return {};
    }
    if (arity == 0) {
      return leaf(kind, items);
    }
    Operand made;
    Wire wires[3];  // With no third, a choice is a conjunction.
    const bool on_terms = kind >= Gate::Kind::comparison;
    for (Index at = 0; at < arity; ++at) {
      const Operand operand =
          wire(items[items.size() - arity + at], on_terms && (arity == 2 || at > 0));
      wires[at] = operand.wire;
      made.turn = (std::max)(made.turn, operand.turn);
      made.depth = (std::max)(made.depth, operand.depth + (on_terms ? 1 : 0));
    }
    if (made.depth > max_formula_depth) {
      in_.past_limit(written.offset, "the depth of this term", max_formula_depth);
    }
    made.wire = in_.failed() ? false_wire : combined(kind, items[1], wires);
    return made;
  }

  constexpr Wire combined(Gate::Kind kind, const JsonValue& word, const Wire (&wires)[3]) {
    Logic& logic = program_.logic;
    switch (kind) {
      case Gate::Kind::select: return logic.select(wires[0], wires[1], wires[2]);
      case Gate::Kind::comparison:
        return logic.compare(static_cast<Relation>(one_of(word, relation_names)), wires[0],
                             wires[1]);
      case Gate::Kind::arithmetic: break;
      default: return logic.choose(wires[0], wires[1], wires[2]);
    }
    const auto op = static_cast<Operator>(one_of(word, operator_names));
    if ((op == Operator::quotient || op == Operator::remainder) &&
        logic.range(wires[1]).least < 1) {
      in_.fail(word.offset, "a divisor must be sure to be positive");
      return {};
    }
    const Wire term = logic.calculate(op, wires[0], wires[1]);
    if (!Interval{1 - term_limit, term_limit - 1}.contains(logic.range(term))) {
      in_.fail(word.offset, "this term can pass 61 bits, which is the limit");
    }
    return term;
  }

  constexpr Operand leaf(Gate::Kind kind, const List<JsonValue>& items) {
    Logic& logic = program_.logic;
    if (kind == Gate::Kind::literal) {
      return {logic.literal(integer(items[1]))};
    }
    const Index first = Gate{kind}.reads_letter() ? signal(items[1]) : reg(items[1]);
    if (in_.failed()) {
      return {};
    }
    if (kind == Gate::Kind::signal) {
      return {program_.number_in(first), turns_[first]};
    }
    if (kind == Gate::Kind::bit) {
      const Signal& own = program_.signals[first];
      if (own.role == Role::setting) {
        in_.fail(items[1].offset, "a setting is read as a number, not by its bits");
      }
      return {logic.letter_bit(own.first_bit + json_.index(items[2], own.width)), turns_[first]};
    }
    if (Gate{kind}.is_term()) {
      return {program_.content(first)};
    }
    const Index other = kind == Gate::Kind::leads ? reg(items[2]) : none;
    const Index value = json_.index(items.back(), codes);
    return {kind == Gate::Kind::leads    ? logic.leads(first, other, value)
            : kind == Gate::Kind::equals ? logic.equals(first, value)
                                         : logic.at_least(first, value)};
  }

  // Those of the output whose turn is `turn`, or of a register if that is `none`.
  constexpr List<Rule> rules(const JsonValue& owner, Index most, Index turn) {
    List<Rule> found;
    for (const JsonValue& object : json_.member(owner, "rules", JsonKind::array).items) {
      Operand when = wire(json_.member(object, "when"));
      const JsonValue& action = json_.member(object, "do", JsonKind::string);
      Rule rule{when.wire, static_cast<Rule::Action>(one_of(action, action_words))};
      rule.reasons = texts(object, "reasons");
      if (rule.action == Rule::Action::set) {
        rule.value =
            json_.index(json_.member(object, "value", JsonKind::number), std::uint64_t{most} + 1);
      } else if (rule.action == Rule::Action::compute) {
        const Operand term = wire(json_.member(object, "term"), true);
        rule.value = term.wire.id;
        when.turn = (std::max)(when.turn, term.turn);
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

  constexpr void copy_source(const JsonValue& name, Index most, Rule& rule, Operand& reads) {
    const bool is_signal = rule.action == Rule::Action::copy_signal;
    rule.value = is_signal ? signal(name) : reg(name);
    if (rule.value == none) {
      return;
    }
    if (is_signal && turns_[rule.value] > reads.turn) {
      reads.turn = turns_[rule.value];
    }
    if (most < (is_signal ? program_.signals[rule.value].last_value()
                          : program_.registers[rule.value].most)) {
      in_.fail(name.offset, quoted(name.text) + " has more values than fit here");
    }
  }

  Scanner& in_;
  const Json& json_;
  Program& program_;
  Interner<Text> register_names_;
  List<Index> turns_;  // By signal: 1 for the first output that is assigned, 0 for what is not.
  List<Operand> gates_;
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

/// A table may have holes, and may leave `choices`.
constexpr Result<Controller> read_json_controller(std::string_view text,
                                                  const ReadOptions& options = {},
                                                  OpenChoices choices = OpenChoices::settle) {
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
  if (version > 1) {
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
    if (version > 1) {
      detail::read_wiring(in, json, object, head.signals, part, graph, driven);
    } else {
      graph.signals = head.signals;
      part.wiring = detail::indices(head.signals.size());
    }
    if (version > 1 && json.find(object, "states") == nullptr) {
      part.program = {std::move(graph.signals), head.semantics};
      detail::JsonProgramReader(in, json, part.program).read(object);
    } else {
      detail::JsonMachineReader(in, json, graph).table(object);
      if (in.failed()) {
        break;
      }
      Result<Machine> machine = to_machine(graph, budget, choices, options.notes);
      if (!machine) {
        return machine.error();
      }
      part.machine = std::move(*machine);
      while (part.wiring.size() < part.machine.signals.size()) {
        const Text name = Text(detail::choice_mark) + decimal(controller.signals.size());
        part.wiring.push_back(controller.signals.add(name, Role::input));
      }
    }
    in.spend(4 * sizeof(Part) + 8192);  // Even an empty store of BDDs has its tables.
    controller.parts.push_back(std::move(part));
  }
  return in.result(std::move(controller));
}

}  // namespace hintsynth
