#include "formats.hpp"

#include "files.hpp"
#include "flags.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/codegen/write_cpp.hpp"
#include "hintsynth/formats/write_aiger.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/view/write_html.hpp"
#include "hintsynth/view/write_svg.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

template <Text (*write)(const Machine&)>
Text machine_as(const Outcome& outcome) {
  return write(outcome.machine);
}

template <AigerForm form>
Text as_aiger(const Outcome& outcome) {
  return write_aiger(outcome.machine, form);
}

CodeStyle code_style(const Arguments& arguments) {
  return static_cast<CodeStyle>(
      arguments.choice("--code-style", {"smallest", "table", "branches"}));
}

template <Result<Text> (*write)(const Problem&, const Machine&, const CodeOptions&)>
Text as_code(const Outcome& outcome) {
  CodeOptions options{.name = outcome.name,
                      .style = code_style(outcome.arguments),
                      .replay = outcome.arguments.has("--replay")};
  List<Machine> monitors;
  if (outcome.arguments.has("--monitor")) {
    Budget budget = outcome.watch.budget();
    monitors = watch_assumptions(outcome.problem, budget);
    outcome.watch.require(budget);
    options.monitors = &monitors;
  }
  return must(write(outcome.problem, outcome.machine, options));
}

Text as_svg(const Outcome& outcome) { return must(write_svg(outcome.machine)); }

Text as_html(const Outcome& outcome) { return write_html(outcome.machine, outcome.page); }

constexpr Format formats[] = {
    {"text", ".txt .text", machine_as<write_table>},
    {"hoa", ".hoa", machine_as<write_hoa>},
    {"dot", ".dot .gv", machine_as<write_dot>},
    {"json", ".json", machine_as<write_json>},
    {"aiger", ".aag .aiger", as_aiger<AigerForm::ascii>},
    {"aig", ".aig", as_aiger<AigerForm::binary>},
    {"c", ".h .c", as_code<write_c>},
    {"cpp", ".hpp .hh .hxx .cpp", as_code<write_cpp>},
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
  for (const std::string_view flag : {"--code-style", "--monitor"}) {
    if (arguments.has(flag) && format.name != "c" && format.name != "cpp") {
      fail(Text(flag) + " needs --format c or cpp");
    }
  }
  if (arguments.has("--replay") && format.name != "c") {
    fail("--replay needs --format c");
  }
}

Text format_names() {
  List<Text> names;
  for (const Format& format : formats) {
    names.push_back(format.name);
  }
  return detail::separated(names, ", ");
}

}  // namespace hintsynth::cli
