// hintsynth refine PROBLEM: play the controller, correct it, and keep the corrections as hints.
#include <algorithm>
#include <optional>
#include <string_view>
#include <utility>

#include "commands.hpp"
#include "explaining.hpp"
#include "hint_file.hpp"
#include "hintsynth/explain/breach.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "inputs.hpp"
#include "lines.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

constexpr std::string_view help_text =
    "  INPUTS           play a step with these inputs on; - for none\n"
    "  fix [N:] OUTPUTS correct the last step, or step N, and learn again\n"
    "  ok               keep the run as an example, as it is\n"
    "  why [N]          the reason for the last step's outputs, or step N's\n"
    "  ask              go to the open decision that matters most\n"
    "  back, reset      take back one step, or the whole run\n"
    "  undo             take back the last hint\n"
    "  show, hints      print the machine, or the hints not yet saved\n"
    "  save, quit       write the new hints; quit and Ctrl-D also leave\n"
    "  discard          leave without writing them, as Ctrl-C does\n";

// The game outlives every Watch, because Ctrl-C and --timeout concern one computation only.
class Relay final : public Supervisor {
 public:
  bool proceed(const Progress& progress) override { return watch->proceed(progress); }
  std::optional<Watch> watch;
};

// Where new hints go: --save, else the last .hints file given. Empty if there is none.
std::string_view hint_path(const Arguments& arguments) {
  List<std::string_view> paths = arguments.operands();
  paths.append(arguments.values("--hints"));
  paths.erase_if([](std::string_view path) { return extension_of(path) != ".hints"; });
  return arguments.value("--save", paths.empty() ? "" : paths.back());
}

class Dialogue {
 public:
  Dialogue(const Arguments& arguments, const Problem& problem, Limits limits, List<File> streams)
      : arguments_(arguments),
        signals_(problem.signals),
        options_{limits, &relay_},
        refinement_(problem, options_),
        file_(arguments, hint_path(arguments), std::move(streams)),
        saved_hints_(problem.hints.size()) {}

  Exit run() {
    if (!arguments_.value("--save").empty()) {
      file_.try_out();
    }
    relay_.watch.emplace(arguments_);
    const Verdict verdict = start_refinement(arguments_, refinement_);
    if (verdict == Verdict::unknown) {
      throw Exhausted{relay_.watch->reason(refinement_.stop())};
    }
    if (verdict == Verdict::unrealizable) {
      print("UNREALIZABLE\n");
      tell(refusal(refinement_.problem()));
      return Exit::refuted;
    }
    // The monitors only serve a remark, so they are done without if they are costly.
    Budget budget({.work = 3'000'000}, &relay_);
    monitors_ = watch_assumptions(refinement_.problem(), budget);
    print(Text("The controller has ") + detail::counted(machine().size(), "state") + ".\n");
    print(lines_.interactive() ? help_text : "");
    for (relay_.watch.reset(); !done_ && lines_.next("> "); relay_.watch.reset()) {
      relay_.watch.emplace(arguments_);
      lines_.attempt([&] { obey(); });
    }
    if (!done_) {
      save();
    }
    return refused_ && !lines_.interactive() ? Exit::refuted : Exit::success;
  }

 private:
  struct Command {
    std::string_view name;
    void (Dialogue::*action)();
  };

  [[nodiscard]] const Machine& machine() const { return refinement_.machine(); }
  [[nodiscard]] Index unsaved() const { return refinement_.problem().hints.size() - saved_hints_; }

  [[noreturn]] void refuse(Text message, Text suggestion = {}) const {
    fail_at(lines_.place(), std::move(message), std::move(suggestion));
  }

  void obey() {
    static constexpr Command known_commands[] = {
        {"fix", &Dialogue::fix},   {"ok", &Dialogue::accept}, {"why", &Dialogue::why},
        {"ask", &Dialogue::ask},   {"back", &Dialogue::back}, {"reset", &Dialogue::reset},
        {"undo", &Dialogue::undo}, {"show", &Dialogue::show}, {"hints", &Dialogue::hints},
        {"save", &Dialogue::save}, {"quit", &Dialogue::quit}, {"discard", &Dialogue::discard},
        {"help", &Dialogue::help}};
    detail::Scanner in(lines_.text());
    if (in.at_end()) {
      return;
    }
    const std::string_view word = in.word();
    detail::Speller speller(word);
    for (const Command& command : known_commands) {
      if (in.take_word(command.name)) {
        offset_ = in.offset();
        if (!in.at_end() && word != "fix" && word != "why") {
          refuse(Text("nothing may follow '") + word + "'; put inputs in braces to play them");
        }
        (this->*command.action)();
        return;
      }
      speller.offer(command.name);
    }
    const Result<List<Setting>> inputs = read_settings(lines_.text(), signals_, Role::input);
    if (!inputs && inputs.error().suggestion.empty() && !speller.best().empty() &&
        signals_.find(word) == none) {
      refuse(detail::quoted(word) + " is neither an input nor a command", speller.best());
    }
    run_.push_back(with_settings(signals_, lines_.must(inputs)));
    show_run(run_.size() - 1);
  }

  // Replays the inputs on the current machine, and prints the steps from `first` on.
  void show_run(Index first = 0) {
    run_ = run_on(machine(), run_);
    RunWriter writer(signals_, RunFormat::table);
    Text text = first == 0 && !run_.empty() ? writer.header() : "";
    for (Index time = 0, state = 0; time < run_.size(); ++time) {
      const Text row = writer.step(state, run_[time]);
      text += time < first ? "" : row.view();
      state = machine().step(state, run_[time]).target;
    }
    if (const Index breach = first_breach(monitors_, signals_, run_);
        breach != none && breach >= first) {
      text += Text("Step ") + decimal(breach + 1) +
              " breaks an assumption, so nothing is guaranteed on this run.\n";
    }
    print(text);
  }

  // The run up to the step whose number comes next, followed by `end`; or else all of it.
  List<Letter> run_so_far(std::string_view end) {
    if (run_.empty()) {
      refuse("play a step first");
    }
    detail::Scanner in(lines_.text());
    in.seek(offset_);
    const std::string_view number = in.word();
    in.advance(number.size());
    List<Letter> run = run_;
    if (!number.empty() && (end.empty() ? in.at_end() : in.take(end[0]))) {
      while (!run.empty() && decimal(run.size()) != number) {
        run.pop_back();
      }
      if (run.empty()) {
        refuse(Text("there is no step ") + detail::quoted(number) + "; the run has " +
               detail::counted(run_.size(), "step"));
      }
      offset_ = in.offset();
    }
    return run;
  }

  void fix() {
    List<Letter> run = run_so_far(":");
    const auto settings =
        lines_.must(read_settings(lines_.text(), signals_, Role::output, offset_));
    if (settings.empty()) {
      refuse("say which outputs to change, with ! in front of those to switch off");
    }
    BitSet corrected;
    for (const Setting setting : settings) {
      corrected.set(signals_[setting.signal].first_bit);
    }
    run.back() = with_settings(signals_, settings, run.back());
    teach(correct_step(refinement_, run, corrected, saved_hints_));
  }

  void accept() { teach(refinement_.with_example(run_so_far(":"))); }

  void teach(Problem extended) {
    extended = without_repetitions(std::move(extended), saved_hints_);
    extended.hints.back().place.file = "new";
    const bool amends = extended.hints.size() <= refinement_.problem().hints.size();
    const Machine before = machine();
    const Verdict verdict = teach_refinement(arguments_, refinement_, extended);
    if (verdict == Verdict::unknown) {
      const Text reason = relay_.watch->reason(refinement_.stop());
      if (!lines_.interactive()) {
        throw Exhausted{reason};
      }
      refuse(Text("the hint is not added: ") + reason);
    }
    if (verdict == Verdict::unrealizable) {
      refused_ = true;
      print(Text("Not added. ") + refusal(extended));
      return;
    }
    print(Text(amends ? "Amended: " : "Added: ") + write_hint(extended, extended.hints.back()));
    show_changes(before);
  }

  Text refusal(const Problem& problem) {
    Options options = options_;
    options.limits.work = std::min<std::uint64_t>(options.limits.work, 200'000'000);
    return write_explanation(problem, explain_refusal(problem, options));
  }

  void show_changes(const Machine& before) {
    constexpr Index most_changes = 100;
    constexpr Index most_lines = 5;
    const Difference changed = difference(before, machine(), most_changes);
    if (changed.changes.empty()) {
      print("The controller is the same.\n");
      return;
    }
    print(Text("The controller had ") + detail::counted(before.size(), "state") + " and has " +
          decimal(machine().size()) + ". What changed:\n" +
          write_changes(signals_, changed, most_lines));
    show_run();
  }

  void why() {
    const List<Letter> run = run_so_far("");
    if (!detail::trimmed(lines_.text().substr(offset_)).empty()) {
      refuse("only a step's number may follow 'why'");
    }
    print(Text("Step ") + decimal(run.size()) + ", " +
          detail::side_text(signals_, run.back(), Role::output) + ": " +
          write_reason(refinement_.problem(), explain_step(refinement_, run)) + ".\n");
  }

  void ask() {
    const Question question = find_question(refinement_, asked_);
    if (question.run.empty()) {
      if (refinement_.stop() != Stop::no) {
        refuse(relay_.watch->reason(refinement_.stop()));
      }
      print("No open decision is left to ask about.\n");
      return;
    }
    asked_.push_back(question.run);
    run_ = question.run;
    show_run();
    print(Text("No hint covers step ") + decimal(run_.size()) + ". Is " +
          detail::side_text(signals_, run_.back(), Role::output) +
          " right? Also safe: " + detail::outputs_text(question.others, signals_) +
          "\nAnswer with ok or fix OUTPUTS, or pass with ask.\n");
  }

  void back() {
    run_ = run_so_far(":");
    run_.pop_back();
    show_run();
  }

  void reset() { run_.clear(); }

  void undo() {
    if (refinement_.rounds() == saved_rounds_) {
      refuse(saved_rounds_ == 0 ? "no hint has been added"
                                : "a saved hint can only be edited in its file");
    }
    const Problem& problem = refinement_.problem();
    print(Text("Taken back: ") + write_hint(problem, problem.hints.back()));
    const Machine before = machine();
    refinement_.undo();
    show_changes(before);
  }

  void show() { print(write_table(machine())); }

  [[nodiscard]] Text new_hints() const {
    const Problem& problem = refinement_.problem();
    Text text;
    for (Index at = problem.hints.size() - unsaved(); at < problem.hints.size(); ++at) {
      text += write_hint(problem, problem.hints[at]);
    }
    return text;
  }

  void hints() { print(unsaved() == 0 ? "No new hints.\n" : new_hints()); }

  void save() {
    if (unsaved() == 0) {
      return;
    }
    if (file_.path().empty()) {
      print(Text("There is no .hints file to add these to; --save names one.\n") + new_hints());
      return;
    }
    try {
      file_.append(new_hints(), unsaved());
    } catch (...) {
      hints();  // So that the work is not lost.
      throw;
    }
    print(Text("Saved ") + detail::counted(unsaved(), "hint") + " in " + file_.path() + ".\n");
    saved_hints_ += unsaved();
    saved_rounds_ = refinement_.rounds();
  }

  void quit() {
    save();
    done_ = true;
  }

  void discard() { done_ = true; }

  void help() { print(help_text); }  // NOLINT(*-const): the table holds one type of member.

  const Arguments& arguments_;
  Signals signals_;
  Relay relay_;
  Options options_;
  Refinement refinement_;
  List<Machine> monitors_;
  HintFile file_;
  Lines lines_;
  Index offset_ = 0;  // In the line, of what follows the command.
  List<Letter> run_;
  List<List<Letter>> asked_;
  Index saved_hints_;
  Index saved_rounds_ = 0;
  bool refused_ = false;
  bool done_ = false;
};

}  // namespace

Exit refine_command(const Arguments& arguments) {
  expect_problem(arguments);
  if (arguments.operands().contains("-")) {
    fail("refine reads its commands from standard input, so the problem must be a file");
  }
  std::optional<Watch> watch(arguments);
  List<File> streams;
  const Problem problem = load_problem(arguments, *watch, &streams);
  const Limits limits = watch->limits();
  watch.reset();
  return Dialogue(arguments, problem, limits, std::move(streams)).run();
}

}  // namespace hintsynth::cli
