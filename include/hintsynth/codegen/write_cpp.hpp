// A controller as a C++17 header: a constexpr object for <hintsynth/runtime.hpp>.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/runtime_form.hpp"
#include "hintsynth/codegen/tidy_part.hpp"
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
    const Result<RuntimeForm> form = runtime_form(controller_, options_.style, options_.tickless);
    const Result<List<Part>> watchers = monitor_parts(controller_.signals, options_);
    if (!form || !watchers) {
      return form ? watchers.error() : form.error();
    }
    const Result<List<Index>> fallback = fallback_values(problem, controller_, options_);
    if (!fallback) {
      return fallback.error();
    }
    write_preamble(
        problem, size_in_words(controller_), options_, names_,
        filled(usage, names_.prefix()) +
            text_if(controller_.signals.has_settings(), filled(settings_usage, names_.prefix())) +
            text_if(options_.tickless, filled(tickless_usage, names_.prefix())),
        lines_);
    lines_.add("#include <hintsynth/runtime.hpp>");
    lines_.blank();
    write_macro_shield(names_, false, lines_);
    lines_.add_fixed("namespace $0 {\n\n", names_.prefix());
    write_enumerations();
    write_side(Role::input, "Inputs", "InputCodec");
    write_side(Role::output, "Outputs", "OutputCodec");
    if (controller_.signals.has_settings()) {
      write_side(Role::setting, "Settings", "SettingCodec");
    }
    write_object(*form, "Controller", "controller", "InputCodec, OutputCodec", controller_.signals,
                 options_.protect ? outputs_literal(*fallback) : Text{});
    lines_.add_fixed("using State = Controller::State;\n\n");
    if (has_monitor(options_)) {
      write_monitor(*watchers);
    }
    lines_.add(Text{"}  // namespace "} + names_.prefix() + "\n");
    write_macro_shield(names_, true, lines_);
    lines_.add_wrapped("#endif");
    return std::move(lines_).finish();
  }

 private:
  static constexpr std::string_view usage =
      "Keep a $0::State, and once for each tick call\n$0::controller.step(state, inputs).\n";
  static constexpr std::string_view settings_usage =
      "A new state has the default settings. For others, change $0::controller.defaults() and\n"
      "call $0::controller.configure(state, settings), which is false if they are not valid.\n";
  static constexpr std::string_view tickless_usage =
      "After a step, $0::controller.idle(state, inputs) gives the ticks that may be slept\n"
      "through, and $0::controller.skip(state, inputs, ticks) catches up on them.\n";

  static constexpr std::string_view monitor_configure =
      R"(  static constexpr bool configure(State& state, const Settings& settings) {
    State fresh{};
    Controller::State trial{};
    bool is_valid = controller.configure(trial, settings);
$0    state = is_valid ? fresh : state;
    return is_valid;
  }
)";

  static constexpr std::string_view whole_monitor = R"(
/*
 * Keep a Monitor::State, and call monitor.step(state, {inputs, outputs}) after each step.
 * It returns false from the first step after which the assumptions can no longer hold.
 */
struct Monitor {
  struct State {
$0  };
  static constexpr bool step([[maybe_unused]] State& state,
                             [[maybe_unused]] const Observation& seen) {
    bool all_hold = true;
$1    return all_hold;
  }
$2};
inline constexpr Monitor monitor{};

)";

  static constexpr Text runtime(std::string_view name) {
    return Text{"hintsynth::runtime::"} + name;
  }

  constexpr void write_enumerations() {
    for (const CodeMember& member : names_.members()) {
      List<Text> items = member.enumerators;
      for (Index at = 0; at < member.numbers.size(); ++at) {
        items[at] += Text{" = "} + signed_decimal(member.numbers[at]);
      }
      if (!member.numbers.empty()) {
        lines_.add_fixed("struct $0 {\n  enum : $1 {\n    $2\n  };\n};\n\n", member.named_type,
                         member.type, separated(items, ", "));
      } else if (!items.empty()) {
        const Index width = 8 * bytes_for(bits_for(items.size()));
        lines_.add_fixed("enum class $0 : uint$1_t {\n  $2\n};\n\n", member.type, width,
                         separated(items, ", "));
      }
    }
  }

  constexpr void write_side(Role role, std::string_view type, std::string_view codec) {
    lines_.open(Text{"struct "} + type + " {");
    for (const CodeMember& member : names_.members()) {
      if (member.role == role) {
        lines_.add_fixed(member.length == 0 ? "$0 $1;\n" : "$0 $1[$2];\n", member.type, member.name,
                         member.length);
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
    const Text named = filled(member.length == 0 ? "Member<&$0::$1" : "Element<&$0::$1, $2", type,
                              member.name, controller_.signals[signal].element);
    if (const Signal& own = controller_.signals[signal]; own.is_unlisted()) {
      return runtime(named) + ", " +
             runtime(filled("Range<$0, $1, $2>>", member.type, own.range.least, own.range.most));
    }
    return runtime(named) + (member.enumerators.empty() ? "" : ", ") + codec_of(member) + ">";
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
    if (numbers.is_range()) {
      return runtime(filled("Range<$0, $1, $2>", member.type, numbers.lowest(), numbers.highest()));
    }
    Text text = runtime("Numbers<") + member.type;
    for (Index code = 0; code < numbers.size(); ++code) {
      text += Text{", "} + signed_decimal(numbers[code]);
    }
    return text + ">";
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
        } else if (signal.is_range) {
          own[signal.element] = signal.value_name(given[at]);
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

  // The words from `first` to `end`, in braces that hold `fields` each if that is more than one.
  constexpr void write_words(const RuntimeForm& form, Index first, Index end, Index fields) {
    List<Text> items;
    for (Index at = first; at < end; ++at) {
      Text item = decimal(form.words[at]);
      if (form.kind == RuntimeForm::Kind::table) {
        item = hex_literal(form.words[at], bits_for(form.sizes[0]) + form.sizes[2]);
      }
      const Index field = (at - first) % fields;
      items.resize(items.size() + (field == 0 ? 1 : 0));
      items.back() += Text{fields == 1  ? ""
                           : field == 0 ? "{"
                                        : ", "} +
                      item + (fields > 1 && field + 1 == fields ? "}" : "");
    }
    lines_.indent();
    lines_.add_list(items);
    lines_.outdent();
  }

  // It is protected if it has a `fallback`.
  constexpr void write_object(const RuntimeForm& form, std::string_view alias,
                              std::string_view name, std::string_view codecs,
                              const Signals& signals, const Text& fallback) {
    constexpr std::string_view logics[] = {"Table<", "Branches<", "Program<"};
    Text logic = runtime(logics[static_cast<Index>(form.kind)]);
    for (Index at = 0; at < form.sizes.size(); ++at) {
      logic += Text{at == 0 ? "" : ", "} + decimal(form.sizes[at]);
    }
    lines_.add_fixed("inline constexpr $0> $1_data{{\n", logic, name);
    if (form.kind == RuntimeForm::Kind::branches) {
      write_words(form, 0, form.sizes[0], 1);
      lines_.add("}, {");
      write_words(form, form.sizes[0], form.words.size(), 3);
    } else {
      write_words(form, 0, form.words.size(), form.kind == RuntimeForm::Kind::table ? 1 : 4);
    }
    lines_.add("}};");
    logic += ">";
    Text value = Text{name} + "_data";
    if (form.is_unrolled()) {
      logic = runtime("Unrolled<") + std::exchange(value, {}) + ">";
    } else if (form.is_tickless && form.kind != RuntimeForm::Kind::program) {
      logic = runtime("Tickless<") + logic + ">";
      value = Text{"{"} + value + "}";
    }
    Text type = runtime("Controller<") + logic + ", " + codecs +
                (signals.has_settings() ? ", SettingCodec>" : ">");
    if (!fallback.empty()) {
      type = runtime("Protected<") + type + ">";
      value = Text{"{"} + value + "}, " + fallback;
    }
    lines_.add_fixed("using $0 = $1;\ninline constexpr $0 $2{$3};\n", alias, type, name, value);
  }

  constexpr void write_monitor(const List<Part>& parts) {
    lines_.add_fixed("struct Observation {\n  Inputs inputs;\n  Outputs outputs;\n};\n\n");
    Text states;
    Text steps;
    Text configurations;
    for (Index at = 0; at < parts.size(); ++at) {
      const Text name = Text{"part"} + decimal(at);
      write_monitor_part(parts[at], name);
      states += filled("    monitor_parts::$0::Watcher::State $0;\n", name);
      steps += filled(
          "    all_hold = monitor_parts::$0::watcher.step(state.$0, seen) && all_hold;\n", name);
      if (parts[at].signals().has_settings()) {
        configurations += filled(
            "    is_valid = is_valid && monitor_parts::$0::watcher.configure(fresh.$0, "
            "settings);\n",
            name);
      }
    }
    lines_.add_fixed(
        whole_monitor, states, steps,
        text_if(controller_.signals.has_settings(), filled(monitor_configure, configurations)));
  }

  constexpr void write_monitor_part(const Part& monitor, const Text& name) {
    lines_.add(Text{"namespace monitor_parts::"} + name + " {");
    write_codec(Role::input, "Inputs", "InputCodec", monitor.signals());
    write_codec(Role::output, "Outputs", "OutputCodec", monitor.signals());
    if (monitor.signals().has_settings()) {
      write_codec(Role::setting, "Settings", "SettingCodec", monitor.signals());
    }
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
    write_object(*form, "Watcher", "watcher", codecs, monitor.signals(), {});
    lines_.add(Text{"}  // namespace monitor_parts::"} + name);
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
  Controller written = controller;
  for (Part& part : written.parts) {
    if (options.style != CodeStyle::table && options.style != CodeStyle::branches) {
      detail::tidy_part(part);
    }
  }
  return detail::CppWriter(written, options).write(problem);
}

}  // namespace hintsynth
