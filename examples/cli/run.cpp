// hintsynth run MACHINE [INPUTS]: inputs in, outputs out, one step a line.
#include <string>
#include <utility>

#include "commands.hpp"
#include "files.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "inputs.hpp"
#include "lines.hpp"

namespace hintsynth::cli {
namespace {

RunFormat run_format(const Arguments& arguments) {
  if (arguments.has("--format")) {
    return static_cast<RunFormat>(arguments.choice("--format", {"table", "csv", "vcd"}));
  }
  const Text extension = extension_of(arguments.value("--output"));
  return extension == ".csv"   ? RunFormat::csv
         : extension == ".vcd" ? RunFormat::vcd
                               : RunFormat::table;
}

// Steps are printed as they happen. A file is written at the end, so a failure leaves it whole.
class Run {
 public:
  Run(const Arguments& arguments, const Machine& machine, const Watch& watch)
      : machine_(machine),
        watch_(watch),
        budget_(watch.limits()),
        path_(output_path(arguments)),
        writer_(machine.signals, run_format(arguments), stem_of(arguments.operands()[0])) {}

  void play_log(const File& file) {
    const Signals& signals = machine_.signals;
    Result<Log> read =
        read_csv(file.bytes, signals, {.file = file.name, .budget = &budget_}, Columns::inputs);
    watch_.require(budget_);
    const Log log = must(std::move(read));
    for (Index row = 0; row < log.rows(); ++row) {
      const Place place{file.name, log.lines[row], 1};
      Letter inputs;
      for (Index at = 0; at < signals.size(); ++at) {
        if (signals[at].role == Role::output) {
          continue;
        }
        if (log.at(row, at) == Log::either) {
          fail_at(place, Text("this row has no value for '") + signals[at].name + "'");
        }
        signals[at].write(inputs, log.at(row, at));
      }
      step(inputs, place);
    }
  }

  void play_lines(Lines& lines) {
    if (lines.interactive()) {
      tell("Type the inputs that are on, one step a line; Enter alone for none, Ctrl-D to end.\n");
      start();
    }
    while (lines.next("> ")) {
      if (!lines.interactive() && lines.number() == 1 &&
          starts_log(
              lines.text(), [&] { return lines.peek(); }, machine_.signals)) {
        play_log({lines.name(), lines.rest()});
      } else if (!lines.is_comment()) {
        lines.attempt([&] {
          const Signals& signals = machine_.signals;
          const auto settings = lines.must(read_settings(lines.text(), signals, Role::input));
          step(with_settings(signals, settings), lines.place());
        });
      }
    }
  }

  void finish() {
    start();
    emit(writer_.footer());
    if (path_ != "-") {
      write_result(path_, for_file_);
    }
  }

 private:
  void step(const Letter& inputs, const Place& place) {
    budget_.spend(1 + machine_.signals.size());
    watch_.require(budget_);
    const Reaction reaction = machine_.step(state_, inputs);
    if (reaction.target == none) {
      fail_at(place, Text("state ") + decimal(state_) + " has no edge for these inputs");
    }
    start();
    emit(writer_.step(state_, reaction.letter));
    state_ = reaction.target;
  }

  void start() {
    if (!std::exchange(started_, true)) {
      emit(writer_.header());
    }
  }

  void emit(const Text& text) {
    if (path_ == "-") {
      print(text);
    } else {
      for_file_ += text;
    }
  }

  const Machine& machine_;
  const Watch& watch_;
  Budget budget_;  // Unsupervised: a progress line would mix with the steps.
  std::string_view path_;
  RunWriter writer_;
  Index state_ = 0;
  bool started_ = false;
  Text for_file_;
};

}  // namespace

Exit run_command(const Arguments& arguments) {
  const List<std::string_view>& operands = arguments.operands();
  if (operands.size() != 2) {
    arguments.expect_operands({"MACHINE"});
  }
  const std::string_view source = operands.size() == 2 ? operands[1] : "-";
  if (operands[0] == "-" && source == "-") {
    fail("the machine and its inputs cannot both come from standard input");
  }
  Watch watch(arguments);
  const Machine machine = load_machine(arguments, operands[0], watch);
  const Killable at_the_prompt;
  const File file = source == "-" ? File{} : read_file(source);
  Run run(arguments, machine, watch);
  if (const Text extension = extension_of(source); extension == ".csv" || extension == ".tsv") {
    run.play_log(file);
  } else {
    Lines lines(source == "-" ? nullptr : &file);
    run.play_lines(lines);
  }
  run.finish();
  return Exit::success;
}

}  // namespace hintsynth::cli
