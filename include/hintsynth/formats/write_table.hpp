// A machine or a controller as tables for people to read.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/formats/wire_text.hpp"
#include "hintsynth/text/markup.hpp"

namespace hintsynth {
namespace detail {

/// Lines of aligned cells, less the empty ones at their ends. A very long cell sticks out, rather
/// than widen its column.
constexpr Text align_columns(const List<List<Text>>& rows) {
  constexpr Index widest = 64;
  List<Index> widths(rows[0].size(), 0);
  for (const List<Text>& row : rows) {
    for (Index column = 0; column < row.size(); ++column) {
      const Index width = screen_columns(row[column]);
      widths[column] = width > widths[column] && width <= widest ? width : widths[column];
    }
  }
  Text text;
  for (const List<Text>& row : rows) {
    Index last = row.size() - 1;
    while (last > 0 && row[last].empty()) {
      --last;
    }
    for (Index column = 0; column < last; ++column) {
      text += row[column] + padding(row[column], widths[column]) + "  ";
    }
    text += row[last] + "\n";
  }
  return text;
}

/// A program in four tables: registers, named conditions, and the rules for outputs and registers.
class ProgramTables {
 public:
  constexpr ProgramTables(const Program& program, std::uint64_t tick)
      : program_(program), tick_(tick) {}

  constexpr Text operator()() {
    start({"setting", "default", "range"});
    for (const Signal& own : program_.signals) {
      if (own.role == Role::setting) {
        rows_.push_back({own.name, own.value_name(own.preset),
                         own.value_name(0) + " to " + own.value_name(own.last_value())});
      }
    }
    start({"register", "holds", "meaning"});
    for (const Register& reg : program_.registers) {
      rows_.push_back({reg.name, range(reg), meaning(reg)});
    }
    start({"condition", "is", "meaning"});
    for (Index at = 0; at < program_.names.size(); ++at) {
      const NamedWire& named = program_.names[at];
      rows_.push_back({named.name, WireWriter(program_, tick_, at)(named.wire), named.meaning});
    }
    start({"output", "is", "when", "because"});
    for (const Assignment& output : program_.outputs) {
      const Signal& signal = program_.signals[output.signal];
      add_rules({.name = signal.name,
                 .kind = signal.is_boolean() ? Register::Kind::bit : Register::Kind::enumeration,
                 .values = signal.values,
                 .least = signal.range.least},
                output.rules, false);
    }
    start({"register", "becomes", "when", "because"});
    for (const Register& reg : program_.registers) {
      add_rules(reg, reg.rules, true);
    }
    start({});
    return separated(tables_, "\n");
  }

 private:
  constexpr void start(List<Text> heading) {
    if (rows_.size() > 1) {
      tables_.push_back(align_columns(rows_));
    }
    rows_.clear();
    rows_.push_back(std::move(heading));
  }

  [[nodiscard]] constexpr Text value(const Register& reg, Index number) const {
    if (reg.kind == Register::Kind::bit) {
      return number == 0 ? "off" : "on";
    }
    return register_value_text(reg, number, tick_);
  }

  [[nodiscard]] constexpr Text range(const Register& reg) const {
    if (reg.kind == Register::Kind::bit) {
      return "a bit";
    }
    if (!reg.values.empty()) {
      return separated(reg.values, ", ");
    }
    return value(reg, 0) + " to " + value(reg, reg.most);
  }

  [[nodiscard]] constexpr Text meaning(const Register& reg) const {
    Text text = reg.meaning;
    for (const Constant& constant : reg.constants) {
      if (constant.value >= 0 && constant.value < std::int64_t{none} &&
          constant.name != signed_decimal(constant.value)) {
        text += Text(text.empty() ? "" : "; ") + constant.name + " = " +
                register_value_text({.kind = reg.kind}, static_cast<Index>(constant.value), tick_);
      }
    }
    return text;
  }

  [[nodiscard]] constexpr Text result(const Register& target, const Rule& rule) const {
    switch (rule.action) {
      case Rule::Action::increment: return "one more";
      case Rule::Action::decrement: return "one less";
      case Rule::Action::copy_signal: return program_.signals[rule.value].name;
      case Rule::Action::copy_register: return program_.registers[rule.value].name;
      case Rule::Action::compute: return term_text(program_, {rule.value});
      default: return value(target, rule.value);
    }
  }

  // An output is described as a register that does not keep its value.
  constexpr void add_rules(const Register& target, const List<Rule>& rules, bool keeps) {
    Text heading = target.name;
    const auto add_row = [&](Text result, Wire when, const List<Text>& reasons) {
      Text condition = heading.empty() ? "otherwise" : "always";
      if (!(when == true_wire)) {
        condition = wire_text(program_, when, tick_);
      }
      rows_.push_back({std::exchange(heading, {}), std::move(result), std::move(condition),
                       separated(reasons, ", ")});
    };
    for (const Rule& rule : rules) {
      add_row(result(target, rule), rule.when, rule.reasons);
      if (rule.when == true_wire) {
        return;
      }
    }
    if (keeps) {
      add_row("the same", true_wire, {});
    } else {
      add_row(value(target, 0), true_wire, {});
    }
  }

  const Program& program_;
  std::uint64_t tick_;
  List<List<Text>> rows_;
  List<Text> tables_;
};

/// `part 2 of 3: press -> lamp`.
constexpr Text part_heading(const Controller& controller, Index part) {
  const Signals& signals = controller.parts[part].signals();
  List<Text> sides[2];
  for (const Signal& signal : signals) {
    sides[signal.role == Role::input ? 0 : 1].push_back(guard_name(signal.name));
  }
  return Text("part ") + decimal(part + 1) + " of " + decimal(controller.parts.size()) + ": " +
         separated(sides[0], ", ") + (sides[0].empty() ? "" : " -> ") + separated(sides[1], ", ");
}

/// One line for each edge, starting with those of the initial state, 0. If examples shaped the
/// machine, a last column tells the edges that they take from those that completion added.
constexpr Text table_text(const Machine& machine) {
  GuardWriter writer(machine.bdds, machine.signals);
  const bool has_learned = has_learned_edge(machine);
  List<List<Text>> rows{{"state", "when", "outputs", "next"}};
  if (has_learned) {
    rows[0].push_back("origin");
  }
  for (Index state = 0; state < machine.size(); ++state) {
    Text heading = decimal(state);
    if (machine.states[state].empty()) {
      rows.push_back({heading, "(no edge)"});
    }
    for (const Edge& edge : machine.states[state]) {
      rows.push_back({heading, writer(edge.guard), writer.outputs(edge), decimal(edge.target)});
      if (has_learned) {
        rows.back().push_back(edge.origin == Origin::example ? "learned" : "completed");
      }
      heading = {};
    }
  }
  Text text = align_columns(rows);
  for (const Text& note : alias_notes(writer)) {
    text += note + "\n";
  }
  return text;
}

}  // namespace detail

/// Each part by itself. A program is listed rule by rule: the first one that applies counts.
constexpr Text write_table(const Controller& controller) {
  List<Text> sections;
  BitSet driven;
  for (Index at = 0; at < controller.parts.size(); ++at) {
    const Part& part = controller.parts[at];
    Text text =
        detail::text_if(controller.parts.size() > 1, detail::part_heading(controller, at) + "\n");
    if (part.is_table()) {
      text += detail::table_text(part.machine);
    } else {
      text += detail::ProgramTables(part.program, controller.tick)();
    }
    sections.push_back(std::move(text));
    for (const Index signal : part.wiring) {
      driven.set(signal);
    }
  }
  List<Text> idle;
  for (Index at = 0; at < controller.signals.size(); ++at) {
    const Signal& signal = controller.signals[at];
    if (signal.role == Role::output && !driven.test(at)) {
      idle.push_back(detail::guard_literal(detail::guard_name(signal.name), signal.values, 0));
    }
  }
  if (!idle.empty()) {
    sections.push_back(Text("always: ") + detail::separated(idle, ", ") + "\n");
  }
  return detail::separated(sections, "\n");
}

}  // namespace hintsynth
