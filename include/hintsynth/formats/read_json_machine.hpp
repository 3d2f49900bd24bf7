// Reads the signals and the tables of states that write_json writes.
#pragma once

#include <span>
#include <string_view>
#include <utility>

#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/text/json.hpp"

namespace hintsynth {
namespace detail {

constexpr Integer json_integer(Scanner& in, const Json& json, const JsonValue& value) {
  std::string_view digits = json.as(value, JsonKind::number).text;
  const int sign = take_sign(digits);
  return sign * static_cast<Integer>(whole_number(in, value.offset, digits));
}

/// The position of a string among `words`; 0 after an error.
constexpr Index json_word(Scanner& in, const Json& json, const JsonValue& value,
                          std::span<const std::string_view> words) {
  List<Text> listed;
  for (Index at = 0; at < words.size(); ++at) {
    if (json.text(value) == words[at]) {
      return at;
    }
    add_once(listed, quoted(words[at]));
  }
  in.fail(value.offset, Text("expected one of ") + separated(listed, ", "));
  return 0;
}

/// Unknown members are passed over, so that later versions of the writer may add some.
class JsonMachineReader {
 public:
  constexpr JsonMachineReader(Scanner& in, const Json& json, LabelledGraph& graph)
      : in_(in), json_(json), graph_(graph) {}

  /// Reads what all versions start with, up to the signals, and returns the version.
  constexpr Index head() {
    const JsonValue& root = json_.root();
    graph_.place = in_.place(root.offset);
    const JsonValue* format = json_.find(root, "format");
    if (format == nullptr || format->text != "hintsynth-machine") {
      in_.fail(root.offset, R"(this is not a machine: it lacks "format": "hintsynth-machine")");
    }
    const JsonValue& written = json_.member(root, "version", JsonKind::number);
    const Index version = json_.index(written, max_integer);
    if (version < 1 || version > 3) {
      in_.fail(written.offset, "only versions 1 to 3 are known");
    }
    const bool moore = is_second(root, "semantics", "mealy", "moore");
    graph_.semantics = moore ? Semantics::moore : Semantics::mealy;
    for (const JsonValue& item : json_.member(root, "signals", JsonKind::array).items) {
      signal(item);
    }
    if (const JsonValue* tick = json_.find(root, "tick_microseconds")) {
      graph_.tick = whole_number(in_, tick->offset, json_.as(*tick, JsonKind::number).text);
    }
    return version;
  }

  /// Reads the states of `object`, over the signals that the graph has.
  constexpr void table(const JsonValue& object) {
    if (!graph_.signals.fit_table()) {
      in_.fail(object.offset, no_table_for(graph_.signals));
    }
    for (const JsonValue& item : json_.optional(object, "order", JsonKind::array).items) {
      if (const Index bit = find_bit(graph_.signals, json_.text(item)); bit != none) {
        graph_.order.push_back(bit);
      }
    }
    for (const JsonValue& item : json_.optional(object, "aliases", JsonKind::array).items) {
      read_inside(in_, item.offset, json_.text(item),
                  [&](Scanner& text) { guards_.define_alias(text); });
    }
    const List<JsonValue>& states = json_.member(object, "states", JsonKind::array).items;
    graph_.states.resize(states.size());
    for (Index state = 0; state < states.size(); ++state) {
      for (const JsonValue& item : json_.as(states[state], JsonKind::array).items) {
        graph_.states[state].push_back(edge(item));
      }
    }
    graph_.initial.resize(states.empty() ? 0 : 1);
  }

 private:
  [[nodiscard]] constexpr bool flag(const JsonValue& object, std::string_view key) const {
    return json_.optional(object, key, JsonKind::boolean).text == "true";
  }

  constexpr bool is_second(const JsonValue& object, std::string_view key, std::string_view first,
                           std::string_view second) {
    const JsonValue& value = json_.member(object, key, JsonKind::string);
    if (value.text != first && value.text != second) {
      in_.fail(value.offset, Text("expected ") + quoted(first) + " or " + quoted(second));
    }
    return value.text == second;
  }

  constexpr Signal range(const JsonValue& object, const Signal& named) {
    const auto number = [&](std::string_view key) {
      return json_integer(in_, json_, json_.member(object, key));
    };
    const Interval ends{number("least"), number("most")};
    if (const std::string_view fault = fault_of_range(ends); !fault.empty()) {
      in_.fail(object.offset, fault);
      return named;
    }
    Signal signal = range_signal(named.name, named.role, ends);
    if (signal.role == Role::setting) {
      signal.preset = value_named(in_, object.offset, signal, signed_decimal(number("default")));
    }
    return signal;
  }

  constexpr void signal(const JsonValue& object) {
    const JsonValue& name = json_.member(object, "name", JsonKind::string);
    if (name.text.empty()) {
      in_.fail(name.offset, "a signal needs a name");
    }
    Signal signal{.name = name.text};
    signal.role =
        static_cast<Role>(json_word(in_, json_, json_.member(object, "role"), role_words));
    if (signal.role == Role::setting || json_.find(object, "most") != nullptr) {
      signal = range(object, signal);
    }
    for (const JsonValue& item : json_.optional(object, "values", JsonKind::array).items) {
      if (signal.is_range) {
        in_.fail(item.offset, "a range lists no values");
      }
      add_listed_value(in_, item.offset, signal.values, json_.text(item));
    }
    if (const JsonValue* array = json_.find(object, "array")) {
      signal.array = json_.text(*array);
      signal.element = json_.index(json_.member(object, "element", JsonKind::number), max_integer);
    }
    signal.internal = flag(object, "internal");
    if (signal.internal && signal.role != Role::output) {
      in_.fail(object.offset, "only an output can be internal");
    }
    declare(in_, name.offset, graph_.signals, std::move(signal));
    graph_.declarations.push_back(in_.place(name.offset));
  }

  constexpr Formula formula(const JsonValue& object, std::string_view key) {
    const JsonValue& value = json_.member(object, key, JsonKind::string);
    Formula read;
    read_inside(in_, value.offset, value.text, [&](Scanner& text) { read = guards_(text); });
    return read;
  }

  constexpr Formula output(const JsonValue& value) {
    const Index index = graph_.signals.find(value.key);
    if (index == none || graph_.signals[index].role != Role::output) {
      in_.fail(value.key_offset, quoted(value.key) + " is not an output");
      return {};
    }
    const Signal& signal = graph_.signals[index];
    if (value.kind == JsonKind::object) {
      return formula(value, "formula");
    }
    if (signal.values.empty()) {
      const bool on = json_.as(value, JsonKind::boolean).text == "true";
      return graph_.formulas.has_value(signal, on ? 1 : 0);
    }
    return graph_.formulas.has_value(signal,
                                     value_named(in_, value.offset, signal, json_.text(value)));
  }

  constexpr LabelledGraph::Edge edge(const JsonValue& object) {
    List<Formula> parts{formula(object, "guard")};
    for (const JsonValue& item : json_.member(object, "outputs", JsonKind::object).items) {
      parts.push_back(output(item));
    }
    const JsonValue& target = json_.member(object, "target", JsonKind::number);
    const bool is_learned = flag(object, "learned");
    return {graph_.formulas.all(std::move(parts)), json_.index(target, graph_.states.size()), 0,
            is_learned ? Origin::example : Origin::completion,
            in_.failed() ? 0 : in_.line(object.offset)};
  }

  Scanner& in_;
  const Json& json_;
  LabelledGraph& graph_;
  GuardReader guards_{graph_};
};

}  // namespace detail

/// Reads version 1. An output that an edge does not list is open.
constexpr Result<LabelledGraph> read_json_machine(std::string_view text, std::string_view file = {},
                                                  Budget* budget = nullptr) {
  detail::SourceText source(text, file, budget);
  detail::Scanner& in = source.scanner();
  detail::skip_status(in);
  const detail::Json json(in);
  LabelledGraph graph;
  detail::JsonMachineReader reader(in, json, graph);
  if (const Index version = reader.head(); version > 1) {
    in.fail(json.member(json.root(), "version", detail::JsonKind::number).offset,
            Text("version ") + decimal(version) +
                " holds parts and registers, and one table of states is needed here");
  }
  reader.table(json.root());
  return in.result(std::move(graph));
}

}  // namespace hintsynth
