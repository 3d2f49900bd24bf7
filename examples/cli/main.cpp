// The hintsynth program: arguments in, library calls, text out.
#include <cstdlib>
#include <new>
#include <optional>
#include <string_view>
#include <utility>

#include "commands.hpp"
#include "files.hpp"
#include "flags.hpp"
#include "formats.hpp"
#include "heap.hpp"
#include "hintsynth/text/words.hpp"
#include "system.hpp"
#include "watch.hpp"

namespace hintsynth::cli {
namespace {

struct Command {
  std::string_view name;
  Exit (*run)(const Arguments&);
  std::string_view usage;
  std::string_view help;
  std::string_view formats{};  ///< For --format. Those of synthesis come from their own table.
  bool converses = false;  ///< Then, at a keyboard, --timeout limits each answer, not the program.
};

// The first needs no name on the command line.
constexpr Command commands[] = {
    {"synthesize", synthesize_command, "PROBLEM", "find a controller"},
    {"check", check_command, "check PROBLEM MACHINE",
     "does the machine, C header or log meet the problem?"},
    {"monitor", monitor_command, "monitor PROBLEM",
     "C that watches the statements on any controller"},
    {"translate", translate_command, "translate -f LTL", "an automaton for a formula, in HOA"},
    {"convert", convert_command, "convert PROBLEM", "the problem as --format ltl, part or hints",
     "hints, ltl, part"},
    {"sample", sample_command, "sample MACHINE", "examples from which it is learned again"},
    {"run", run_command, "run MACHINE [INPUTS]", "step it from the keyboard or a CSV file",
     "table, csv, vcd"},
    {"refine", refine_command, "refine PROBLEM", "play the controller and correct it", {}, true},
    {"diff", diff_command, "diff OLD NEW", "how two saved controllers differ"},
};

Text help_line(Text left, std::string_view right) {
  left += "  ";
  while (left.size() < 36) {
    left += ' ';
  }
  return left + right + "\n";
}

Text help(const Command& chosen) {
  const bool general = &chosen == commands;
  Text text = "Controllers from LTL and a few examples.\n\nUsage:\n";
  for (const Command& command : commands) {
    if (general || &command == &chosen) {
      text += help_line(Text("  hintsynth ") + command.usage, command.help);
    }
  }
  text +=
      "\nPROBLEM is a .hints, .tlsf, .json, .ltl or .hoa file, or - for standard input.\n"
      "-f, -F or --tlsf can stand in for it. MACHINE is a .hoa, .json or .dot file.\n\nFlags:\n";
  for (const Flag& flag : flags) {
    if (takes(chosen.name, flag)) {
      const Text letter =
          flag.letter == 0 ? Text("    ") : Text("-") + Text({&flag.letter, 1}) + ", ";
      const std::string_view gap = flag.value.starts_with('[') ? "" : " ";
      text += help_line(Text("  ") + letter + flag.name + gap + flag.value, flag.help);
    }
  }
  if (const Text names = general ? format_names() : Text(chosen.formats); !names.empty()) {
    text += Text("\nFormats: ") + names + "\n";
  }
  return text +
         "\nExit codes: 0 success; 1 no controller exists, or check found a fault;\n"
         "2 bad input or usage; 3 time, work or memory ran out;\n"
         "4 the controller misses a cover, or wins by making an assumption fail.\n";
}

// Removes the subcommand's name from `words`, which is not empty.
const Command& take_command(List<std::string_view>& words) {
  List<std::string_view> names;
  for (const Command& command : commands) {
    if (words[0] == command.name) {
      words.erase_if([&](const std::string_view& word) { return &word == words.begin(); });
      return command;
    }
    names.push_back(command.name);
  }
  if (words[0].starts_with('-') || file_exists(words[0])) {
    return commands[0];
  }
  const Text completed = Text(words[0]) + ".hints";
  const Text meant =
      file_exists(completed) ? completed : hintsynth::words::nearest(words[0], names);
  if (!meant.empty() || words[0].find_first_of("./\\") == std::string_view::npos) {
    fail(Text("'") + words[0] + "' is neither a subcommand nor a file", meant);
  }
  return commands[0];
}

// Looked for ahead of the parser, whose own errors must already have this form.
bool asks_for_json(const List<std::string_view>& words) {
  const Index at = words.find("--diagnostics");
  return words.contains("--diagnostics=json") ||
         (at != none && at + 1 < words.size() && words[at + 1] == "json");
}

Exit run(List<std::string_view> words) {
  configure_console({.json = asks_for_json(words)});
  if (words.empty()) {
    write_error_stream(help(commands[0]));
    return Exit::bad_input;
  }
  if (words[0] == "help" && !file_exists("help")) {
    words[0] = "--help";
    std::swap(words[0], words[words.size() > 1 ? 1 : 0]);
  }
  const Command& command = take_command(words);
  const Arguments arguments(command.name, words);
  if (arguments.has("--help") || arguments.has("--version")) {
    print(arguments.has("--help") ? help(command) : "hintsynth " HINTSYNTH_VERSION "\n");
    return Exit::success;
  }
  configure_console(
      {arguments.has("--quiet"), arguments.choice("--diagnostics", {"text", "json"}) == 1});
  limit_heap(memory_limit(arguments));
  std::optional<Deadline> deadline;
  if (!command.converses || !is_keyboard()) {
    deadline.emplace(arguments);
  }
  return command.run(arguments);
}

// Nothing is thrown, because g++ 12 frees some half-built values twice as the stack unwinds.
void end_without_memory() {
  thread_local bool is_ending = false;
  if (std::exchange(is_ending, true)) {
    std::_Exit(static_cast<int>(Exit::unknown));  // There is none even for the message.
  }
  give_up_now(out_of_memory);
}

Exit run_and_report(int count, char** values) {
  std::set_new_handler(end_without_memory);
  const Killable unless_watched;
  try {
    List<std::string_view> words;
    for (int at = 1; at < count; ++at) {
      words.push_back(values[at]);
    }
    return run(words);
  } catch (const Failure& failure) {
    report(Severity::error, failure.diagnostic);
    return Exit::bad_input;
  } catch (const Exhausted& exhausted) {
    return give_up(exhausted.reason, exhausted.stop);
  } catch (const std::bad_alloc&) {  // For a size that no allocation is tried for.
    return give_up(out_of_memory, Stop::memory);
  }
}

}  // namespace
}  // namespace hintsynth::cli

int main(int argc, char** argv) {
  hintsynth::cli::prepare_process();
  return static_cast<int>(hintsynth::cli::run_and_report(argc, argv));
}
