// hintsynth PROBLEM: find a controller and write it.
#include <algorithm>
#include <array>

#include "commands.hpp"
#include "commentary.hpp"
#include "files.hpp"
#include "formats.hpp"
#include "heap.hpp"
#include "inputs.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

struct Status {
  std::string_view word;
  Exit exit;
};

Status status_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::realizable: return {"REALIZABLE", Exit::success};
    case Verdict::unrealizable: return {"UNREALIZABLE", Exit::refuted};
    default: return {"UNKNOWN", Exit::unknown};
  }
}

Text statistics_line(const Solution& result, double seconds) {
  constexpr std::array stops{"null", "\"work\"", "\"memory\"", "\"cancelled\""};
  constexpr std::array answers{"true", "false", "null"};
  const auto number = [](std::string_view name, std::uint64_t value) {
    return Text(", \"") + name + "\": " + decimal(value);
  };
  std::uint64_t edges = 0;
  std::uint64_t states = 0;
  for (const Part& part : result.controller.parts) {
    states += part.machine.size();
    for (const List<Edge>& state : part.machine.states) {
      edges += state.size();
    }
  }
  const Statistics& counts = result.statistics;
  return Text("{\"verdict\": \"") + status_of(result.verdict).word +
         "\", \"stop\": " + stops.at(static_cast<std::size_t>(result.stop)) +
         number("states", states) + number("edges", edges) +
         ", \"keeps_safety\": " + answers.at(static_cast<std::size_t>(result.keeps_safety)) +
         ", \"defeats_assumptions\": " + (result.defeats_assumptions ? "true" : "false") +
         number("automaton_states", counts.automaton_states) + number("k", counts.k) +
         number("positions", counts.positions) + number("merges", counts.merges) +
         number("holes", counts.holes) + number("undecided", counts.undecided) +
         number("work", counts.work) + number("peak_bytes", peak_heap_size()) +
         number("microseconds", static_cast<std::uint64_t>(1e6 * seconds)) + "}\n";
}

void remark_on_controller(const Problem& problem, const Solution& result) {
  if (result.statistics.extracted && !problem.hints.empty()) {
    note(
        "the problem is too large to learn in: the controller obeys the hints, but does not "
        "generalise from them");
  }
  if (!result.has_assumptions) {
    return;
  }
  if (result.defeats_assumptions) {
    warn(
        "the controller can win by making an assumption fail, and then no guarantee applies; "
        "check that the environment can keep the assumptions whatever the outputs are");
  }
  if (result.keeps_safety == Answer::yes) {
    note("the safety guarantees hold on every input, even where an assumption is broken");
  } else if (result.keeps_safety == Answer::no) {
    note("a safety guarantee can fail once an assumption is broken");
  }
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
    const List<Problem> problems = load_problems(arguments_, watch_);
    path_ = output_path(arguments_);
    Exit worst = Exit::success;
    for (const Problem& problem : problems) {
      set_last_words({Exit::unknown, shows_status_});
      Commentary commentary(arguments_, watch_, problem, wants_machine_ && format_.is_page);
      const double started = seconds_now();
      const Solution result = solve(arguments_, watch_, problem,
                                    {.observer = commentary.observer(),
                                     .goal = wants_machine_ ? Goal::controller : Goal::verdict});
      const double seconds = seconds_now() - started;
      worst = std::max(worst, status_of(result.verdict).exit);
      is_last_ = &problem == &problems.back();
      present(problem, result, commentary, is_last_ ? worst : Exit::unknown);
      if (arguments_.has("--stats")) {
        write_error_stream(statistics_line(result, seconds));
      }
    }
    return worst;
  }

 private:
  void present(const Problem& problem, const Solution& result, Commentary& commentary, Exit exit) {
    const bool found = result.verdict == Verdict::realizable;
    const Text name = problem_name(arguments_);
    Text text;
    if (wants_machine_ && format_.is_page && result.verdict != Verdict::unknown) {
      Page page{.title = name};
      const Controller shown(commentary.illustrate(result, page));
      text = format_.write({arguments_, watch_, problem, shown, name, page});
    } else if (wants_machine_ && found) {
      text = format_.write({arguments_, watch_, problem, result.controller, name});
    }
    publish(result.verdict, text, exit);
    commentary.deliver(result);
    if (wants_machine_ && found) {
      remark_on_controller(problem, result);
    } else if (result.verdict == Verdict::unknown) {
      const Uninterrupted guard;
      note_stop(watch_.reason(result.stop));
    }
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
      print(Text(status_of(verdict).word) + "\n");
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
