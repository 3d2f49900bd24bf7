// hintsynth refine PROBLEM: play the controller, correct it, and keep the corrections as hints.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "commands.hpp"
#include "explaining.hpp"
#include "hint_file.hpp"
#include "hintsynth/controller/wait.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/formats/write_table.hpp"
#include "hintsynth/language/read_command.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "hintsynth/text/words.hpp"
#include "inputs.hpp"
#include "lines.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

constexpr std::string_view help_text =
    "  INPUTS           play a step with these inputs on; - for none\n"
    "  INPUTS * N       play N such steps, or as many as last a time like 3s\n"
    "  fix [N:] OUTPUTS correct the last step, or step N, and learn again\n"
    "  ok               keep the run as an example, as it is\n"
    "  why [N]          the reason for the last step's outputs, or step N's\n"
    "  ask              go to the open decision that matters most\n"
    "  back, reset      take back one step, or the whole run\n"
    "  undo             take back the last hint\n"
    "  show, hints      print the controller, or the hints not yet saved\n"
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
    const Verdict verdict = learn(refinement_.problem());
    if (verdict == Verdict::unknown) {
      throw Exhausted{relay_.watch->reason(refinement_.stop())};
    }
    if (verdict == Verdict::unrealizable) {
      print("UNREALIZABLE\n");
      explain_refusal(refinement_.problem(), side_options(), tell);
      return Exit::refuted;
    }
    print(Text("The controller has ") + size_text(controller()) + ".\n");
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
  static constexpr std::uint64_t bytes_per_row = 256;

  struct Command {
    std::string_view name;
    void (Dialogue::*action)();
  };

  [[nodiscard]] const Controller& controller() const { return refinement_.controller(); }
  [[nodiscard]] Index unsaved() const { return refinement_.problem().hints.size() - saved_hints_; }

  [[noreturn]] void refuse(Text message, Text suggestion = {}) const {
    fail_at(lines_.place(), std::move(message), std::move(suggestion));
  }

  // For what only serves a remark, and is done without if it is costly.
  [[nodiscard]] Options side_options() const {
    Options options = options_;
    options.limits.work = std::min(options.limits.work, detail::allowance::side_question);
    return options;
  }

  // By the same call as `hintsynth PROBLEM`, so that the saved file gives the same controller.
  Verdict learn(const Problem& problem) {
    return refinement_.adopt(problem, solve(arguments_, *relay_.watch, problem));
  }

  void obey() {
    static constexpr Command known_commands[] = {
        {"fix", &Dialogue::fix},   {"ok", &Dialogue::accept}, {"why", &Dialogue::why},
        {"ask", &Dialogue::ask},   {"back", &Dialogue::back}, {"reset", &Dialogue::reset},
        {"undo", &Dialogue::undo}, {"show", &Dialogue::show}, {"hints", &Dialogue::hints},
        {"save", &Dialogue::save}, {"quit", &Dialogue::quit}, {"discard", &Dialogue::discard},
        {"help", &Dialogue::help}};
    List<std::string_view> names;
    for (const Command& command : known_commands) {
      names.push_back(command.name);
    }
    typed_ = read_command(lines_.text(), names);
    if (typed_.command == none) {
      play();
      return;
    }
    if ((typed_.rest != none || !typed_.number.empty()) && typed_.word != "fix" &&
        typed_.word != "why") {
      refuse(Text("nothing may follow '") + typed_.word + "'; put inputs in braces to play them");
    }
    (this->*known_commands[typed_.command].action)();
  }

  void play() {
    if (typed_.is_blank) {
      return;
    }
    const Result<TypedStep> step = read_step(lines_.text(), signals_, refinement_.problem().tick);
    if (!step && step.error().suggestion.empty() && !typed_.nearest.empty() &&
        signals_.find(typed_.word) == none) {
      refuse(words::quoted(typed_.word) + " is neither an input nor a command", typed_.nearest);
    }
    const TypedStep typed = lines_.must(step);
    List<Stretch> moves = moves_;
    moves.push_back({with_settings(signals_, typed.settings), typed.times});
    show_run(std::move(moves), moves_.size());
  }

  // Plays `moves` on the current controller, and prints the steps of those from `first` on.
  void show_run(List<Stretch> moves, Index first = 0) {
    Budget budget = relay_.watch->budget();
    RunWriter writer(controller(), RunFormat::table);
    Text text = first == 0 && !moves.empty() ? writer.header() : "";
    Controller::State state = controller().start();
    List<Stretch> run;
    std::uint64_t hidden = 0;
    for (Index at = 0; at < moves.size(); ++at) {
      for (Index left = moves[at].times;
           left > 0 && budget.claim(bytes_per_row) && budget.spend(bytes_per_row);) {
        const Controller::State before = state;
        const Stretch taken = hold(controller(), state, moves[at].letter, left, &budget);
        const Text row = writer.step(before, taken.letter, taken.times);
        text += at < first ? "" : row.view();
        hidden += at < first ? taken.times : 0;
        extend(run, taken.letter, taken.times);
        left -= taken.times;
      }
    }
    if (budget.stopped()) {
      refuse(relay_.watch->reason(budget.reason()));
    }
    const Allowance allowance(budget, detail::allowance::checking_step);
    if (const std::uint64_t breach = first_breach_step(refinement_.problem(), run, budget);
        breach != unlimited && breach >= hidden) {
      text += Text("Step ") + decimal(breach + 1) +
              " breaks an assumption, so nothing is guaranteed on this run.\n";
    }
    moves_ = std::move(moves);
    run_ = std::move(run);
    print(text);
  }

  // The run up to the step with this number, or all of it if there is no number.
  [[nodiscard]] List<Stretch> run_up_to(std::string_view number = {}) const {
    if (run_.empty()) {
      refuse("play a step first");
    }
    if (number.empty()) {
      return run_;
    }
    std::uint64_t step = 0;
    std::from_chars(number.data(), number.data() + number.size(), step);
    if (step == 0 || step > length_of(run_) || !(decimal(step) == number)) {
      refuse(Text("there is no step ") + words::quoted(number) + "; the run has " +
             duration_text(length_of(run_), 0));
    }
    return first_steps(run_, step);
  }

  void fix() {
    const List<Stretch> played = run_up_to(typed_.number);
    List<Setting> settings;
    if (typed_.rest != none) {
      settings = lines_.must(read_settings(lines_.text(), signals_, Role::output, typed_.rest));
    }
    if (settings.empty()) {
      refuse("say which outputs to change, with ! in front of those to switch off");
    }
    BitSet corrected;
    for (const Setting setting : settings) {
      corrected.set(signals_[setting.signal].first_bit);
    }
    List<Stretch> run = first_steps(played, length_of(played) - 1);
    extend(run, with_settings(signals_, settings, played.back().letter));
    teach(correct_step(refinement_, run, corrected, saved_hints_));
  }

  void accept() { teach(refinement_.with_example(run_up_to())); }

  void teach(Problem extended) {
    extended = without_repetitions(std::move(extended), saved_hints_);
    extended.hints.back() = folded(extended.hints.back());
    extended.hints.back().place.file = "new";
    const bool amends = extended.hints.size() <= refinement_.problem().hints.size();
    const Controller before = controller();
    const Verdict verdict = learn(extended);
    if (verdict == Verdict::unknown) {
      const Text reason = relay_.watch->reason(refinement_.stop());
      if (!lines_.interactive()) {
        throw Exhausted{reason};
      }
      refuse(Text("the hint is not added: ") + reason);
    }
    if (verdict == Verdict::unrealizable) {
      refused_ = true;
      print("Not added. ");
      explain_refusal(extended, side_options(), print);
      return;
    }
    print(Text(amends ? "Amended: " : "Added: ") + write_hint(extended, extended.hints.back()));
    show_changes(before);
  }

  void show_changes(const Controller& before) {
    constexpr Index most_lines = 5;
    Budget budget(side_options().limits, &relay_);
    const Comparison changed = compare(before, controller(), budget);
    if (changed.agree == Answer::yes) {
      print("The controller is the same.\n");
      return;
    }
    print(Text("The controller had ") + size_text(before) + " and has " + size_text(controller()) +
          (changed.agree == Answer::no ? ". What changed:\n" : ".\n") +
          write_changes(signals_, changed.difference, most_lines, refinement_.problem().tick));
    show_run(moves_);
  }

  void why() {
    if (!typed_.number.empty() || (typed_.rest != none && typed_.lone_word.empty())) {
      refuse("only a step's number may follow 'why'");
    }
    const List<Stretch> run = run_up_to(typed_.lone_word);
    print(write_step_reason(refinement_.problem(), run, explain_step(refinement_, run)));
  }

  void ask() {
    const OpenChoice decision = find_question(refinement_, asked_);
    if (decision.run.empty()) {
      if (refinement_.stop() != Stop::no) {
        refuse(relay_.watch->reason(refinement_.stop()));
      }
      print("No open decision is left to ask about.\n");
      return;
    }
    asked_.push_back(decision.run);
    show_run(decision.run);
    print(write_question(refinement_.problem(), decision) +
          "Answer with ok or fix OUTPUTS, or pass with ask.\n");
  }

  void back() { show_run(first_steps(moves_, length_of(run_up_to()) - 1)); }

  void reset() { show_run({}); }

  void undo() {
    if (refinement_.rounds() == saved_rounds_) {
      refuse(saved_rounds_ == 0 ? "no hint has been added"
                                : "a saved hint can only be edited in its file");
    }
    const Problem& problem = refinement_.problem();
    print(Text("Taken back: ") + write_hint(problem, problem.hints.back()));
    const Controller before = controller();
    refinement_.undo();
    show_changes(before);
  }

  void show() { print(write_table(controller())); }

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
    print(Text("Saved ") + words::counted(unsaved(), "hint") + " in " + file_.path() + ".\n");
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
  HintFile file_;
  Lines lines_;
  TypedCommand typed_;
  List<Stretch> moves_;  // The inputs as they were typed.
  List<Stretch> run_;    // What the controller does on them.
  List<List<Stretch>> asked_;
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
