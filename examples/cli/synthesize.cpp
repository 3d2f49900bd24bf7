// hintsynth PROBLEM: find a controller and write it.
#include <algorithm>

#include "commands.hpp"
#include "commentary.hpp"
#include "files.hpp"
#include "formats.hpp"
#include "hintsynth/print.hpp"
#include "hintsynth/report/write_report.hpp"
#include "inputs.hpp"
#include "remarks.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

Exit exit_for(const Solution& result) {
  return is_unfit(result)                          ? Exit::unfit
         : result.verdict == Verdict::realizable   ? Exit::success
         : result.verdict == Verdict::unrealizable ? Exit::refuted
                                                   : Exit::unknown;
}

bool is_in_hints_file(const Problem& problem, Statement statement) {
  const Text file = place_of(problem, statement).file;
  return std::any_of(problem.sources.begin(), problem.sources.end(),
                     [&](const SourceFile& source) { return source.file == file; });
}

class Job {
 public:
  explicit Job(const Arguments& arguments)
      : arguments_(arguments),
        format_(chosen_format(arguments, problem_is_in_flags(arguments) ? "hoa" : "text")),
        shows_status_(!arguments.has("--hide-status")),
        wants_machine_(!arguments.has("--realizability")),
        watch_(arguments) {}

  Exit run() {
    check_code_flags(arguments_, format_);
    set_last_words({Exit::unknown, shows_status_});
    expect_interruption(nullptr);
    const List<Problem> problems = load_problems(arguments_, watch_);
    path_ = output_path(arguments_);
    Exit worst = Exit::success;
    for (const Problem& problem : problems) {
      set_last_words({Exit::unknown, shows_status_});
      expect_interruption(&problem);
      if (arguments_.has("--glitches")) {
        report_glitches(problem, watch_);
      }
      Commentary commentary(arguments_, watch_, problem, wants_machine_ && format_.is_page);
      const double started = seconds_now();
      Solution result =
          solve(arguments_, watch_, problem,
                {.observer = commentary.observer(),
                 .goal = wants_machine_ ? Goal::controller : Goal::verdict,
                 .most_flat_states =
                     format_.is_flat && problem_is_in_flags(arguments_) ? most_flat_states : none});
      // Other tools' formats keep their standard meaning.
      result.defeated.erase_if(
          [&](Statement assumption) { return !is_in_hints_file(problem, assumption); });
      Confirmation confirmed;
      if (result.is_fit() && (is_code(format_) || arguments_.has("--verify"))) {
        confirmed = confirm(arguments_, watch_, problem, result);
      }
      const Text statistics = arguments_.has("--stats")
                                  ? statistics_line(result, seconds_now() - started, confirmed)
                                  : Text();
      set_last_report([statistics](Stop /*stop*/, const Progress& /*progress*/) {
        write_error_stream(statistics);
      });
      worst = std::max(worst, exit_for(result));
      is_last_ = &problem == &problems.back();
      present(problem, result, commentary, is_last_ ? worst : Exit::unknown);
      const Uninterrupted guard;
      set_last_report(nullptr);
      write_error_stream(statistics);
    }
    return worst;
  }

 private:
  // What to say if a limit strikes where no budget sees it. `problem` is null while it is read.
  void expect_interruption(const Problem* problem) {
    const Text suspects =
        problem == nullptr ? Text() : labels_of(*problem, heaviest_statements(*problem));
    set_last_report([is_read = problem != nullptr, suspects,
                     with_statistics = arguments_.has("--stats"),
                     started = seconds_now()](Stop stop, const Progress& progress) {
      if (is_read) {
        note(cost_remark("it stopped while ", progress.phase, suspects));
      }
      if (with_statistics) {
        write_error_stream(statistics_line(
            {.stop = stop, .statistics = {.work = progress.work}, .costly_phase = progress.phase},
            seconds_now() - started));
      }
    });
  }

  void present(const Problem& problem, const Solution& result, Commentary& commentary, Exit exit) {
    const bool found = result.verdict == Verdict::realizable;
    const Text name = problem_name(arguments_);
    Text text;
    if (wants_machine_ && format_.is_page && result.verdict != Verdict::unknown) {
      Page page{.title = name};
      const Controller shown(commentary.illustrate(result, page));
      text = format_.write({arguments_, watch_, problem, shown, name, page});
    } else if (wants_machine_ && format_.name == "report" &&
               result.verdict == Verdict::unrealizable) {
      text = write_refusal(commentary.refusal(result), {name});
    } else if (wants_machine_ && found && !(is_code(format_) && is_unfit(result))) {
      text = format_.write({arguments_, watch_, problem, result.controller, name});
    }
    publish(result.verdict, text, exit);
    commentary.deliver(result);
    remark_on(problem, result, watch_);
  }

  // The file is written before the status line, which thus vouches for it.
  void publish(Verdict verdict, const Text& result, Exit exit) {
    const Uninterrupted guard;
    if (path_ != "-") {
      for_file_ += result;
      if (is_last_ && !for_file_.empty()) {
        write_file(path_, for_file_);
      }
    }
    if (shows_status_) {
      print(to_text(verdict) + "\n");
    }
    if (path_ == "-") {
      print(result);
    }
    set_last_words({exit, false});
  }

  const Arguments& arguments_;
  const Format& format_;
  bool shows_status_;
  bool wants_machine_;
  Watch watch_;
  std::string_view path_;
  Text for_file_;
  bool is_last_ = false;
};

}  // namespace

Exit synthesize_command(const Arguments& arguments) {
  expect_problem(arguments);
  return Job(arguments).run();
}

}  // namespace hintsynth::cli
