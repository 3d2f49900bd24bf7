// A controller as a C++17 header: a constexpr object for <hintsynth/runtime.hpp>.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/monitor_parts.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/runtime_form.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth {
namespace detail {

class CppWriter {
 public:
  constexpr CppWriter(const Controller& controller, const CodeOptions& options)
      : controller_(controller),
        options_(options),
        names_(controller.signals, options.name, Language::cpp) {}

  constexpr Result<Text> write(const Problem& problem) && {
    if (options_.replay) {
      return Diagnostic{.message = "a replay test is generated only in C"};
    }
    const Result<RuntimeForm> form = runtime_form(controller_, options_.style);
    const Result<List<Part>> watchers = monitor_parts(controller_.signals, options_);
    if (!form || !watchers) {
      return form ? watchers.error() : form.error();
    }
    const Result<List<Index>> fallback = fallback_values(problem, controller_, options_);
    if (!fallback) {
      return fallback.error();
    }
    write_preamble(problem, controller_, options_, names_,
                   Text{"Keep a "} + names_.prefix() + "::State, and once for each tick call\n" +
                       names_.prefix() + "::controller.step(state, inputs).\n",
                   lines_);
    lines_.add_wrapped("#include <hintsynth/runtime.hpp>");
    lines_.blank();
    write_macro_shield(names_, false, lines_);
    lines_.add(Text{"namespace "} + names_.prefix() + " {");
    lines_.blank();
    write_enumerations();
    write_side(Role::input, "Inputs", "InputCodec");
    write_side(Role::output, "Outputs", "OutputCodec");
    write_controller(*form, *fallback);
    if (has_monitor(options_)) {
      write_monitor(*watchers);
    }
    lines_.add(Text{"}  // namespace "} + names_.prefix());
    lines_.blank();
    write_macro_shield(names_, true, lines_);
    lines_.add_wrapped("#endif");
    return std::move(lines_).finish();
  }

 private:
  static constexpr Text runtime(std::string_view name) {
    return Text{"hintsynth::runtime::"} + name;
  }

  constexpr void write_enumerations() {
    for (const CodeMember& member : names_.members()) {
      if (!member.numbers.empty()) {
        lines_.open(Text{"struct "} + member.named_type + " {");
        lines_.open(Text{"enum : "} + member.type + " {");
        List<Text> items = member.enumerators;
        for (Index at = 0; at < items.size(); ++at) {
          items[at] += Text{" = "} + signed_decimal(member.numbers[at]);
        }
        lines_.add_list(items);
        lines_.close("};");
        lines_.close("};");
        lines_.blank();
      } else if (!member.enumerators.empty()) {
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
    for (const CodeMember& member : names_.members()) {
      if (member.role == role) {
        lines_.add_fixed(member.length == 0 ? "$0 $1;\n" : "$0 $1[$2];\n",
                         {member.type, member.name, decimal(member.length)});
      }
    }
    lines_.close("};");
    write_codec(role, type, codec, controller_.signals);
    lines_.blank();
  }

  // For those members of the struct `type` that are among `wanted`.
  constexpr void write_codec(Role role, std::string_view type, std::string_view codec,
                             const Signals& wanted) {
    lines_.open(Text{"using "} + codec + " = " + runtime("Record<"));
    Text line = type;
    for (Index at = 0; at < controller_.signals.size(); ++at) {
      if (controller_.signals[at].role == role && !controller_.signals[at].internal &&
          wanted.find(controller_.signals[at].name) != none) {
        lines_.add_wrapped(line + ",");
        line = part(type, at);
      }
    }
    lines_.add_wrapped(line);
    lines_.close(">;");
  }

  [[nodiscard]] constexpr Text part(std::string_view type, Index signal) const {
    const CodeMember& member = names_.member(signal);
    Text text = runtime(member.length == 0 ? "Member<&" : "Element<&") + type + "::" + member.name;
    if (member.length != 0) {
      text += Text{", "} + decimal(controller_.signals[signal].element);
    }
    return text + (member.enumerators.empty() ? "" : ", ") + codec_of(member) + ">";
  }

  // Empty for a Boolean, which is the default.
  static constexpr Text codec_of(const CodeMember& member) {
    const Numbering& numbers = member.numbers;
    if (member.enumerators.empty()) {
      return {};
    }
    if (numbers.empty()) {
      const Text scope = member.type + "::";
      return runtime("OneOf<") + scope + separated(member.enumerators, Text{", "} + scope) + ">";
    }
    Text text = runtime(numbers.is_range() ? "Range<" : "Numbers<") + member.type;
    if (numbers.is_range()) {
      return text + ", " + signed_decimal(numbers.lowest()) + ", " +
             signed_decimal(numbers.highest()) + ">";
    }
    for (Index code = 0; code < numbers.size(); ++code) {
      text += Text{", "} + signed_decimal(numbers[code]);
    }
    return text + ">";
  }

  constexpr void write_controller(const RuntimeForm& form, const List<Index>& fallback) {
    const Text type = type_of(form, "InputCodec, OutputCodec");
    if (!options_.protect) {
      write_object(form, type, "Controller", "controller");
    } else {
      lines_.add_wrapped(Text{"using Controller = "} + runtime("Protected<") + type + ">;");
      lines_.open("inline constexpr Controller controller{{{{");
      write_data(form);
      lines_.close(Text{"}}}, "} + outputs_literal(fallback) + "};");
    }
    lines_.add_wrapped("using State = Controller::State;");
    lines_.blank();
  }

  [[nodiscard]] constexpr Text outputs_literal(const List<Index>& given) const {
    List<List<Text>> values(names_.members().size());
    for (Index at = 0; at < controller_.signals.size(); ++at) {
      if (const Signal& signal = controller_.signals[at];
          signal.role == Role::output && !signal.internal) {
        List<Text>& own = values[names_.member_number(at)];
        own.resize(own.size() > signal.element ? own.size() : signal.element + 1, "{}");
        own[signal.element] = given[at] == 0 ? "false" : "true";
        if (const CodeMember& member = names_.member(at); !signal.values.empty()) {
          own[signal.element] = member.named_type + "::" + member.enumerators[given[at]];
        }
      }
    }
    List<Text> members;
    for (Index at = 0; at < values.size(); ++at) {
      if (!values[at].empty() && names_.members()[at].length == 0) {
        members.push_back(values[at][0]);
      } else if (!values[at].empty()) {
        members.push_back(Text{"{"} + separated(values[at], ", ") + "}");
      }
    }
    return Text{"{"} + separated(members, ", ") + "}";
  }

  static constexpr Text type_of(const RuntimeForm& form, std::string_view codecs) {
    const ProgramShape& shape = form.program.shape;
    List<Index> sizes{form.logic.state_count(), form.logic.input_width, form.logic.output_width};
    Text type = runtime("Controller<") + runtime("Table<");
    if (form.kind == RuntimeForm::Kind::branches) {
      type = runtime("Controller<") + runtime("Branches<");
      sizes.push_back(form.logic.nodes.size());
    } else if (form.kind == RuntimeForm::Kind::program) {
      type = runtime("ProgramController<") + runtime("Program<");
      sizes = {shape.input_width, shape.output_width, shape.state_width, shape.number_width,
               shape.cells,       shape.wires,        shape.length};
    }
    for (Index at = 0; at < sizes.size(); ++at) {
      type += Text{at == 0 ? "" : ", "} + decimal(sizes[at]);
    }
    return type + ">, " + codecs + ">";
  }

  constexpr void write_object(const RuntimeForm& form, const Text& type, std::string_view alias,
                              std::string_view name) {
    lines_.add_wrapped(Text{"using "} + alias + " = " + type + ";");
    lines_.open(Text{"inline constexpr "} + alias + " " + name + "{{{");
    write_data(form);
    lines_.close("}}};");
  }

  constexpr void write_data(const RuntimeForm& form) {
    if (form.kind == RuntimeForm::Kind::table) {
      write_rows(form.logic);
    } else if (form.kind == RuntimeForm::Kind::branches) {
      write_branches(form.logic);
    } else {
      List<Text> items;
      for (const FlatProgram::Instruction& one : form.program.code) {
        items.push_back(Text{"{"} + decimal(static_cast<Index>(one.operation)) + ", " +
                        decimal(one.a) + ", " + decimal(one.b) + ", " + decimal(one.c) + "}");
      }
      lines_.add_list(items);
    }
  }

  constexpr void write_rows(const FlatLogic& flat) {
    List<Text> rows;
    for (const std::uint64_t row : flat.rows()) {
      rows.push_back(hex_literal(row, flat.row_width()));
    }
    lines_.add_list(rows);
  }

  constexpr void write_branches(const FlatLogic& flat) {
    List<Text> items;
    for (const Index entry : flat.entries) {
      items.push_back(decimal(entry));
    }
    lines_.add_list(items);
    lines_.close("}, {");
    lines_.indent();
    items.clear();
    for (Index at = 0; at < flat.nodes.size(); ++at) {
      const FlatLogic::Node& node = flat.nodes[at];
      items.push_back(Text{"{"} + decimal(node.bit) + ", " + decimal(node.off) + ", " +
                      decimal(node.on) + "}");
    }
    lines_.add_list(items);
  }

  constexpr void write_monitor(const List<Part>& parts) {
    lines_.add_fixed("struct Observation {\n  Inputs inputs;\n  Outputs outputs;\n};\n\n");
    Text states;
    Text steps;
    for (Index at = 0; at < parts.size(); ++at) {
      const Text name = Text{"part"} + decimal(at);
      write_monitor_part(parts[at], name);
      states += Text{"    monitor_parts::"} + name + "::Watcher::State " + name + ";\n";
      steps += Text{"    all_hold = monitor_parts::"} + name + "::watcher.step(state." + name +
               ", seen) && all_hold;\n";
    }
    lines_.add_comment(
        "Keep a Monitor::State, and call monitor.step(state, {inputs, outputs}) after each step.\n"
        "It returns false from the first step after which the assumptions can no longer hold.");
    lines_.add_fixed(Text{"struct Monitor {\n  struct State {\n"} + states + R"(  };
  static constexpr bool step([[maybe_unused]] State& state, [[maybe_unused]] const Observation& seen) {
    bool all_hold = true;
)" + steps + "    return all_hold;\n  }\n};\ninline constexpr Monitor monitor{};\n\n");
  }

  constexpr void write_monitor_part(const Part& monitor, const Text& name) {
    lines_.add(Text{"namespace monitor_parts::"} + name + " {");
    write_codec(Role::input, "Inputs", "InputCodec", monitor.signals());
    write_codec(Role::output, "Outputs", "OutputCodec", monitor.signals());
    Controller watcher(monitor.machine);
    if (!monitor.is_table()) {
      watcher = Controller(monitor.program);
    }
    Result<RuntimeForm> form = runtime_form(watcher, options_.style);
    if (!form) {  // The forced table would be too large.
      form = runtime_form(watcher, CodeStyle::branches);
    }
    const Text codecs =
        runtime("Record<Observation, ") + runtime("Member<&Observation::inputs, InputCodec>, ") +
        runtime("Member<&Observation::outputs, OutputCodec>>, ") + runtime("Boolean");
    const RuntimeForm& data = *form;
    write_object(data, type_of(data, codecs), "Watcher", "watcher");
    lines_.add_wrapped(Text{"}  // namespace monitor_parts::"} + name);
    lines_.blank();
  }

  const Controller& controller_;
  const CodeOptions& options_;
  CodeNames names_;
  CodeLines lines_;
};

}  // namespace detail

/// The header for `controller`. `problem` is quoted in its comment and may be empty. Fails if a
/// table of modes has holes, or a forced look-up table is too large.
constexpr Result<Text> write_cpp(const Problem& problem, const Controller& controller,
                                 const CodeOptions& options = {}) {
  return detail::CppWriter(controller, options).write(problem);
}

}  // namespace hintsynth
