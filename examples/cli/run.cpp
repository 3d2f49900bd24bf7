// hintsynth run MACHINE [INPUTS]: inputs in, outputs out, one step a line.
#include <string>
#include <utility>

#include "commands.hpp"
#include "files.hpp"
#include "hintsynth/controller/wait.hpp"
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
  Run(const Arguments& arguments, const Controller& controller, const Watch& watch)
      : controller_(controller),
        watch_(watch),
        budget_(watch.limits()),
        path_(output_path(arguments)),
        writer_(controller, run_format(arguments), stem_of(arguments.operands()[0])),
        state_(controller.start()) {}

  void play_log(const File& file) {
    const Signals& signals = controller_.signals;
    List<Diagnostic> notes;
    Result<Log> read =
        read_csv(file.bytes, signals, {.file = file.name, .notes = &notes, .budget = &budget_},
                 Columns::inputs, controller_.tick);
    for (const Diagnostic& remark : notes) {
      report(Severity::note, remark);
    }
    watch_.require(budget_);
    const Log log = must(std::move(read));
    if (!log.restarts.empty()) {
      writer_.count_rows();
    }
    for (Index row = 0, restarts = 0; row < log.rows(); ++row) {
      if (restarts < log.restarts.size() && log.restarts[restarts] == row) {
        ++restarts;
        state_ = controller_.start();
        writer_.restart();
      }
      const Place place{file.name, log.lines[row], 1};
      Letter inputs;
      for (Index at = 0; at < signals.size(); ++at) {
        if (signals[at].role != Role::input) {
          continue;
        }
        if (log.at(row, at) == Log::either) {
          fail_at(place, Text("this row has no value for '") + signals[at].name + "'");
        }
        signals[at].write(inputs, static_cast<Index>(log.at(row, at)));
      }
      play(inputs, log.times[row], place);
    }
  }

  /// No event means "nothing happens", so for a machine that `has_events` an empty line is no step.
  void play_lines(Lines& lines, bool has_events) {
    if (lines.interactive() && has_events) {
      tell("Type one input symbol a line; Ctrl-D to end.\n");
      start();
    } else if (lines.interactive()) {
      tell(
          "Type the inputs that are on, one step a line; Enter alone for none, Ctrl-D to end.\n"
          "End a line with '* 20' to repeat it.\n");
      start();
    }
    while (lines.next("> ")) {
      if (!lines.interactive() && lines.number() == 1 &&
          starts_log(
              lines.text(), [&] { return lines.peek(); }, controller_.signals)) {
        play_log({lines.name(), lines.rest()});
      } else if (!lines.is_comment() && !(has_events && words::trimmed(lines.text()).empty())) {
        lines.attempt([&] {
          const Signals& signals = controller_.signals;
          const TypedStep step = lines.must(read_step(lines.text(), signals, controller_.tick));
          if (has_events && step.settings.empty()) {
            fail_at(lines.place(), "each step of this machine needs an input symbol");
          }
          play(with_settings(signals, step.settings), step.times, lines.place());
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
  void play(const Letter& inputs, Index times, const Place& place) {
    while (times > 0) {
      budget_.spend(1 + controller_.signals.size());
      watch_.require(budget_);
      Controller::State next = state_;
      const Stretch taken = hold(controller_, next, inputs, writer_.folds() ? times : 1, &budget_);
      for (Index part = 0; part < next.size(); ++part) {
        if (controller_.parts[part].is_table() && next[part][0] == none) {
          fail_at(place, Text("state ") + decimal(state_[part][0]) +
                             (next.size() == 1 ? Text() : Text(" of part ") + decimal(part + 1)) +
                             " has no edge for these inputs");
        }
      }
      start();
      emit(writer_.step(state_, taken.letter, taken.times));
      state_ = std::move(next);
      times -= taken.times;
    }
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

  const Controller& controller_;
  const Watch& watch_;
  Budget budget_;  // Unsupervised: a progress line would mix with the steps.
  std::string_view path_;
  RunWriter writer_;
  Controller::State state_;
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
  bool has_events = false;
  List<Parameter> chosen;
  for (const std::string_view text : arguments.values("--define")) {
    chosen.push_back(must(read_parameter(text)));
  }
  const Controller controller =
      must(with_defaults(load_controller(arguments, operands[0], watch, &has_events), chosen));
  const Killable at_the_prompt;
  const File file = source == "-" ? File{} : read_file(source);
  Run run(arguments, controller, watch);
  if (const Text extension = extension_of(source); extension == ".csv" || extension == ".tsv") {
    run.play_log(file);
  } else {
    const File text{file.name, std::string(decode(file.bytes).view())};
    Lines lines(source == "-" ? nullptr : &text);
    run.play_lines(lines, has_events);
  }
  run.finish();
  return Exit::success;
}

}  // namespace hintsynth::cli
