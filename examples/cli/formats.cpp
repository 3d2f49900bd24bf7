#include "formats.hpp"

#include "files.hpp"
#include "flags.hpp"
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/codegen/name_clashes.hpp"
#include "hintsynth/codegen/test_vectors.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/codegen/write_cpp.hpp"
#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/explain/citations.hpp"
#include "hintsynth/formats/labelled_graph.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/report/write_report.hpp"
#include "hintsynth/view/write_html.hpp"
#include "hintsynth/view/write_svg.hpp"

namespace hintsynth::cli {
namespace {

Machine as_one_table(const Outcome& outcome, std::string_view format) {
  if (!outcome.controller.signals.fit_table()) {
    fail(Text("a controller was found, but the format ") + format + " needs it as one table, and " +
         detail::no_table_for(outcome.controller.signals) +
         "; the formats text, json, aiger, c, cpp and html will do");
  }
  Budget budget = outcome.watch.budget();
  Machine machine;
  {
    const Allowance allowance(budget, detail::allowance::flattening);
    machine = flatten(outcome.controller, budget, most_flat_states);
  }
  outcome.watch.require(budget);
  if (machine.states.empty()) {
    fail(Text("a controller was found, but the format ") + format +
         " needs it as one table, which would have more than " + decimal(most_flat_states) +
         " states or millions of edges; the formats text, json, aiger, c, cpp and html will do, "
         "and --solver forward looks for a table");
  }
  return machine;
}

template <Text (*write)(const Controller&)>
Text controller_as(const Outcome& outcome) {
  return write(outcome.controller);
}

template <AigerForm form>
Text as_aiger(const Outcome& outcome) {
  return write_aiger(outcome.controller, form);
}

Text as_hoa(const Outcome& outcome) { return write_hoa(as_one_table(outcome, "hoa")); }

Text as_dot(const Outcome& outcome) { return write_dot(as_one_table(outcome, "dot")); }

Text as_svg(const Outcome& outcome) {
  Budget budget = outcome.watch.budget();
  const Result<Text> svg = write_svg(outcome.controller, budget);
  outcome.watch.require(budget);
  return must(svg);
}

Text as_html(const Outcome& outcome) {
  Controller shown = outcome.controller;
  shown.tick = outcome.problem.tick;  // The environment's strategy has none of its own.
  return write_html(shown, outcome.page);
}

CodeStyle code_style(const Arguments& arguments) {
  if (!arguments.has("--code-style")) {
    return CodeStyle::automatic;
  }
  return static_cast<CodeStyle>(
      arguments.choice("--code-style", {"smallest", "table", "branches", "readable"}));
}

void warn_of_clash(const Text& name) {
  if (!name.empty()) {
    warn(Text("the generated code declares '") + name +
         "', and so does the C library; choose another name with --name");
  }
}

template <Result<Text> (*write)(const Problem&, const Controller&, const CodeOptions&)>
Text as_code(const Outcome& outcome, CodeOptions options) {
  if (const List<Text> names = members_named_like_macros(outcome.controller.signals);
      !names.empty()) {
    warn(Text("Arduino.h, windows.h or the C library has a macro named like the signal") +
         (names.size() == 1 ? " " : "s ") + detail::separated(names, ", ") +
         "; code that includes that header cannot name such a member, so rename the signal");
  }
  options.name = outcome.name;
  options.replay = outcome.arguments.has("--replay");
  options.protect = outcome.arguments.has("--protect");
  options.tickless = outcome.arguments.has("--tickless");
  options.telemetry = outcome.arguments.has("--telemetry");
  options.version = HINTSYNTH_VERSION;
  AssumptionMonitors monitors;
  if (outcome.arguments.has("--monitor")) {
    Budget budget = outcome.watch.budget();
    monitors = choose_monitors(outcome.problem, budget);
    outcome.watch.require(budget);
    options.monitors = &monitors.tables;
    options.monitor_programs = &monitors.programs;
  }
  return proved_code(write(outcome.problem, outcome.controller, options));
}

Text as_c(const Outcome& outcome) {
  const CodeStyle style = c_style(outcome.controller, code_style(outcome.arguments));
  List<EdgeReasons> reasons;
  if (style == CodeStyle::readable || outcome.arguments.has("--telemetry")) {
    Budget budget = outcome.watch.budget();
    const Allowance allowance(budget, detail::allowance::all_citations);
    reasons = edge_labels(outcome.problem, outcome.controller, budget);
  }
  warn_of_clash(library_clash_in_c(outcome.name));
  return as_code<write_c>(outcome, {.style = style, .reasons = &reasons});
}

Text as_report(const Outcome& outcome) {
  Budget budget = outcome.watch.budget();
  return write_report(outcome.problem, outcome.controller, budget,
                      {outcome.name, HINTSYNTH_VERSION});
}

Text as_cpp(const Outcome& outcome) {
  warn_of_clash(library_clash_in_cpp(outcome.name));
  return as_code<write_cpp>(outcome, {.style = code_style(outcome.arguments)});
}

Text as_vectors(const Outcome& outcome) {
  Budget budget = outcome.watch.budget();
  const TestVectors vectors = test_vectors(outcome.controller, budget);
  outcome.watch.require(budget);
  if (!vectors.complete) {
    note("the search for some rare cases ended undecided, so the vectors may lack them");
  }
  return write_vectors(outcome.controller.signals, vectors);
}

constexpr Format formats[] = {
    {"text", ".txt .text", controller_as<write_table>},
    {"hoa", ".hoa", as_hoa, false, true},
    {"dot", ".dot .gv", as_dot, false, true},
    {"json", ".json", controller_as<write_json>},
    {"aiger", ".aag .aiger", as_aiger<AigerForm::ascii>},
    {"aig", ".aig", as_aiger<AigerForm::binary>},
    {"c", ".h .c", as_c},
    {"cpp", ".hpp .hh .hxx .cpp", as_cpp},
    {"vectors", ".csv", as_vectors},
    {"report", ".md", as_report},
    {"svg", ".svg", as_svg},
    {"html", ".html .htm", as_html, true},
};

const Format& format_named(std::string_view name) {
  const Format* format = formats;
  while (format->name != name) {
    ++format;
  }
  return *format;
}

// ltlsynt's options for these formats are accepted where the result serves the same purpose.
std::string_view name_by_flag(const Arguments& arguments, Arguments::Setting setting) {
  if (setting.flag == "--format") {
    List<std::string_view> names;
    for (const Format& format : formats) {
      names.push_back(format.name);
    }
    return names[arguments.choice("--format", names)];
  }
  if (setting.flag == "--hoaf") {
    if (setting.value.find_first_not_of("stmv") != std::string_view::npos) {
      fail(Text("-H") + setting.value + " is a form of ltlsynt that hintsynth does not have");
    }
    return "hoa";
  }
  if (setting.flag == "--aiger") {
    const std::string_view encoding = setting.value.substr(0, setting.value.find('+'));
    if (!encoding.empty() && !has_word("ite isop both optim", encoding)) {
      fail(Text("--aiger takes ite, isop or both, not '") + setting.value + "'");
    }
    return "aiger";
  }
  return setting.flag == "--dot" ? "dot" : "";
}

}  // namespace

const Format& chosen_format(const Arguments& arguments, std::string_view fallback) {
  std::string_view name;
  for (const Arguments::Setting setting : arguments.settings()) {
    const std::string_view asked = name_by_flag(arguments, setting);
    if (!name.empty() && !asked.empty() && asked != name) {
      fail(Text("two formats are asked for: ") + name + " and " + asked);
    }
    name = asked.empty() ? name : asked;
  }
  const std::string_view path = arguments.value("--output");
  if (name.empty()) {
    return format_of_file(path, fallback);
  }
  return format_named(name == "aiger" && extension_of(path) == ".aig" ? "aig" : name);
}

const Format& format_of_file(std::string_view path, std::string_view fallback) {
  const Text extension = extension_of(path);
  if (extension.empty()) {
    return format_named(fallback);
  }
  for (const Format& format : formats) {
    if (has_word(format.extensions, extension)) {
      return format;
    }
  }
  fail(Text("no format has the extension ") + extension + "; give --format, one of " +
       format_names());
}

void check_code_flags(const Arguments& arguments, const Format& format) {
  code_style(arguments);
  for (const std::string_view flag : {"--code-style", "--monitor", "--protect", "--tickless"}) {
    if (arguments.has(flag) && !is_code(format)) {
      fail(Text(flag) + " needs --format c or cpp");
    }
  }
  for (const std::string_view flag : {"--replay", "--telemetry"}) {
    if (arguments.has(flag) && format.name != "c") {
      fail(Text(flag) + " needs --format c");
    }
  }
}

Text format_names() {
  Text names;
  for (const Format& format : formats) {
    names += Text(names.empty() ? "" : ", ") + format.name;
  }
  return names;
}

Text proved_code(Result<Text> code) {
  if (!code && code.error().message.view().starts_with("internal error")) {
    throw Exhausted{code.error().message +
                    "; this is a defect of hintsynth, so please report it with the problem"};
  }
  return must(std::move(code));
}

}  // namespace hintsynth::cli
