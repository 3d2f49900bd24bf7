// A controller as a C++17 header: a constexpr object for <hintsynth/runtime.hpp>.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {
namespace detail {

class CppWriter {
 public:
  constexpr CppWriter(const Machine& machine, const CodeOptions& options)
      : machine_(machine),
        options_(options),
        names_(machine.signals, options.name, Language::cpp) {}

  constexpr Result<Text> write(const Problem& problem) && {
    if (options_.replay) {
      return Diagnostic{.message = "a replay test is generated only in C"};
    }
    const FlatLogic flat = flat_logic(machine_);
    const Result<bool> table = use_table(flat, options_.style, flat.node_bytes());
    if (!table) {
      return table.error();
    }
    write_preamble(problem, Controller(machine_), options_, names_,
                   Text{"Keep a "} + names_.prefix() + "::State, and once for each tick call\n" +
                       names_.prefix() + "::controller.step(state, inputs).\n",
                   lines_);
    lines_.add("#include <hintsynth/runtime.hpp>");
    lines_.blank();
    lines_.add_whole(Text{"namespace "} + names_.prefix() + " {");
    lines_.blank();
    write_enumerations();
    write_side(Role::input, "Inputs", "InputCodec");
    write_side(Role::output, "Outputs", "OutputCodec");
    write_object(flat, *table, "Controller", "controller", "InputCodec, OutputCodec");
    lines_.add("using State = Controller::State;");
    lines_.blank();
    if (options_.monitors != nullptr) {
      write_monitor(*options_.monitors);
    }
    lines_.add_whole(Text{"}  // namespace "} + names_.prefix());
    lines_.blank();
    lines_.add("#endif");
    return std::move(lines_).finish();
  }

 private:
  static constexpr Text runtime(std::string_view name) {
    return Text{"hintsynth::runtime::"} + name;
  }

  constexpr void write_enumerations() {
    for (const CodeMember& member : names_.members()) {
      if (!member.enumerators.empty()) {
        const Index bytes = bytes_for(bits_for(member.enumerators.size()));
        lines_.open(Text{"enum class "} + member.type + " : uint" +
                    decimal(std::uint64_t{8} * bytes) + "_t {");
        lines_.add_list(member.enumerators);
        lines_.close("};");
        lines_.blank();
      }
    }
  }

  constexpr void write_side(Role role, std::string_view type, std::string_view codec) {
    lines_.open(Text{"struct "} + type + " {");
    write_members(names_, role, lines_);
    lines_.close("};");
    write_codec(role, type, codec, machine_.signals);
    lines_.blank();
  }

  // For those members of the struct `type` that are among `wanted`.
  constexpr void write_codec(Role role, std::string_view type, std::string_view codec,
                             const Signals& wanted) {
    lines_.open(Text{"using "} + codec + " = " + runtime("Record<"));
    Text line = type;
    for (Index at = 0; at < machine_.signals.size(); ++at) {
      if (machine_.signals[at].role == role && wanted.find(machine_.signals[at].name) != none) {
        lines_.add(line + ",");
        line = part(type, at);
      }
    }
    lines_.add(line);
    lines_.close(">;");
  }

  [[nodiscard]] constexpr Text part(std::string_view type, Index signal) const {
    const CodeMember& member = names_.member(signal);
    Text text = runtime(member.length == 0 ? "Member<&" : "Element<&") + type + "::" + member.name;
    if (member.length != 0) {
      text += Text{", "} + decimal(machine_.signals[signal].element);
    }
    for (Index value = 0; value < member.enumerators.size(); ++value) {
      text += ", ";
      if (value == 0) {
        text += runtime("OneOf<");
      }
      text += member.type + "::" + member.enumerators[value];
    }
    return text + (member.enumerators.empty() ? ">" : ">>");
  }

  constexpr void write_object(const FlatLogic& flat, bool table, std::string_view type,
                              std::string_view name, std::string_view codecs) {
    Text logic = runtime(table ? "Table<" : "Branches<") + decimal(flat.state_count()) + ", " +
                 decimal(flat.input_width) + ", " + decimal(flat.output_width);
    if (!table) {
      logic += Text{", "} + decimal(flat.nodes.size());
    }
    lines_.add(Text{"using "} + type + " = " + runtime("Controller<") + logic + ">, " + codecs +
               ">;");
    lines_.open(Text{"inline constexpr "} + type + " " + name + "{{{");
    if (table) {
      write_rows(flat);
    } else {
      write_branches(flat);
    }
    lines_.close("}}};");
  }

  constexpr void write_rows(const FlatLogic& flat) {
    List<Text> rows;
    for (const std::uint64_t row : flat.rows()) {
      rows.push_back(hex_literal(row, (flat.row_width() + 3) / 4));
    }
    lines_.add_list(rows);
  }

  constexpr void write_branches(const FlatLogic& flat) {
    List<Text> items;
    for (const Index entry : flat.entries) {
      items.push_back(decimal(entry));
    }
    lines_.add_list(items);
    lines_.reopen("}, {");
    items.clear();
    for (Index at = 0; at < flat.nodes.size(); ++at) {
      const FlatLogic::Node& node = flat.nodes[at];
      items.push_back(Text{"{"} + decimal(node.bit) + ", " + decimal(node.off) + ", " +
                      decimal(node.on) + "}");
    }
    if (!items.empty()) {
      lines_.add_list(items);
    }
  }

  constexpr void write_monitor(const List<Machine>& parts) {
    lines_.open("struct Observation {");
    lines_.add("Inputs inputs;");
    lines_.add("Outputs outputs;");
    lines_.close("};");
    lines_.blank();
    for (Index at = 0; at < parts.size(); ++at) {
      write_monitor_part(parts[at], part_name(at));
    }
    lines_.add_comment(
        "Keep a Monitor::State, and call monitor.step(state, {inputs, outputs}) after each step.\n"
        "It returns false from the first step after which the assumptions can no longer hold.");
    lines_.open("struct Monitor {");
    lines_.open("struct State {");
    for (Index at = 0; at < parts.size(); ++at) {
      lines_.add(Text{"monitor_parts::"} + part_name(at) + "::Watcher::State " + part_name(at) +
                 ";");
    }
    lines_.close("};");
    lines_.open(
        "static constexpr bool step([[maybe_unused]] State& state, "
        "[[maybe_unused]] const Observation& seen) {");
    lines_.add("bool all_hold = true;");
    for (Index at = 0; at < parts.size(); ++at) {
      lines_.add(Text{"all_hold = monitor_parts::"} + part_name(at) + "::watcher.step(state." +
                 part_name(at) + ", seen) && all_hold;");
    }
    lines_.add("return all_hold;");
    lines_.close();
    lines_.close("};");
    lines_.add("inline constexpr Monitor monitor{};");
    lines_.blank();
  }

  static constexpr Text part_name(Index number) { return Text{"part"} + decimal(number); }

  constexpr void write_monitor_part(const Machine& monitor, const Text& name) {
    lines_.add(Text{"namespace monitor_parts::"} + name + " {");
    write_codec(Role::input, "Inputs", "InputCodec", monitor.signals);
    write_codec(Role::output, "Outputs", "OutputCodec", monitor.signals);
    const FlatLogic flat = flat_logic(monitor);
    const Result<bool> table = use_table(flat, options_.style, flat.node_bytes());
    write_object(flat, table && *table, "Watcher", "watcher",
                 runtime("Record<Observation, ") +
                     runtime("Member<&Observation::inputs, InputCodec>, ") +
                     runtime("Member<&Observation::outputs, OutputCodec>>, ") + runtime("Boolean"));
    lines_.add(Text{"}  // namespace monitor_parts::"} + name);
    lines_.blank();
  }

  const Machine& machine_;
  const CodeOptions& options_;
  CodeNames names_;
  CodeLines lines_;
};

}  // namespace detail

/// The header for `machine`. `problem` is quoted in its comment and may be empty. Fails if the
/// machine has holes or a forced table is too large.
constexpr Result<Text> write_cpp(const Problem& problem, const Machine& machine,
                                 const CodeOptions& options = {}) {
  return detail::CppWriter(machine, options).write(problem);
}

constexpr Result<Text> write_cpp(const Problem& problem, const Controller& controller,
                                 const CodeOptions& options = {}) {
  Budget budget;
  return write_cpp(problem, flatten(controller, budget, 4096), options);
}

}  // namespace hintsynth
