#include "remarks.hpp"

#include <array>

#include "heap.hpp"
#include "hintsynth/learn/glitches.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/print.hpp"
#include "hintsynth/report/write_fitness.hpp"
#include "hintsynth/text/words.hpp"

namespace hintsynth::cli {
namespace {

void remark_on_assumptions(const Problem& problem, const Solution& result) {
  if (result.defeats_assumptions && result.defeated.empty()) {
    warn("the controller wins by making a premise of the formula fail");
  }
  for (const Text& message : safety_messages(problem, result)) {
    note(message);
  }
}

void remark_on_size(const Solution& result) {
  const Index least = result.statistics.least_states;
  const Index states = result.controller.parts[0].machine.size();
  const Text size = decimal(states) + (states == 1 ? " state" : " states");
  const Text among = detail::text_if(result.has_assumptions, " for a controller that is as safe");
  if (least == states) {
    note(size + ", which is proved to be the fewest" + among);
  } else {
    note(size + ", the fewest found before the search had to end; at least " + decimal(least) +
         " are needed" + among + "; --timeout or --work gives it longer");
  }
}

}  // namespace

Text statistics_line(const Solution& result, double seconds, const Confirmation& confirmed) {
  constexpr std::array stops{"null", "\"work\"", "\"memory\"", "\"cancelled\""};
  constexpr std::array answers{"true", "false", "null"};
  Text line = Text("{\"verdict\": \"") + to_text(result.verdict) + "\"";
  const auto add = [&](std::string_view name, std::string_view value) {
    line += Text(", \"") + name + "\": " + value;
  };
  const auto word = [](std::string_view text) {
    return text.empty() ? Text("null") : Text("\"") + text + "\"";
  };
  std::uint64_t states = 0;
  std::uint64_t registers = 0;
  for (const Part& part : result.controller.parts) {
    states += part.machine.size();
    registers += part.program.registers.size();
  }
  const Statistics& counts = result.statistics;
  add("stop", stops.at(static_cast<std::size_t>(result.stop)));
  add("states", decimal(states));
  add("edges", decimal(result.controller.edge_count()));
  add("keeps_safety", answers.at(static_cast<std::size_t>(result.keeps_safety)));
  add("defeats_assumptions", result.defeats_assumptions ? "true" : "false");
  add("automaton_states", decimal(counts.automaton_states));
  add("k", decimal(counts.k));
  add("positions", decimal(counts.positions));
  add("merges", decimal(counts.merges));
  add("holes", decimal(counts.holes));
  add("undecided", decimal(counts.undecided));
  add("work", decimal(counts.work));
  add("peak_bytes", decimal(peak_heap_size()));
  add("microseconds", decimal(static_cast<std::uint64_t>(1e6 * seconds)));
  List<Text> plans;
  for (const Text& plan : result.plans) {
    plans.push_back(word(plan));
  }
  add("plan", Text("[") + words::separated(plans, ", ") + "]");
  add("route", word(result.route));
  add("certified", result.verdict != Verdict::unrealizable ? "null"
                   : result.certified                      ? "true"
                                                           : "false");
  add("proved", answers.at(static_cast<std::size_t>(confirmed.is_proved)));
  add("proof_work", decimal(confirmed.work));
  add("parts", decimal(result.controller.parts.size()));
  add("registers", decimal(registers));
  add("least_states", counts.least_states == 0 ? Text("null") : decimal(counts.least_states));
  add("costly_phase", word(phase_name(result.costly_phase)));
  return line + "}\n";
}

Text labels_of(const Problem& problem, const List<Statement>& statements) {
  Text text;
  for (const Statement& statement : statements) {
    text += Text(text.empty() ? "" : ", ") + cited(problem, statement);
  }
  return text;
}

Text cost_remark(std::string_view opening, Phase phase, const Text& suspects) {
  return Text(opening) + phase_name(phase) +
         (suspects.empty() ? "" : "; the costliest statements are likely to be: ") + suspects;
}

void report_glitches(const Problem& problem, Watch& watch) {
  Budget budget = watch.budget();
  const Glitches glitches = find_glitches(problem, budget);
  for (const Glitch& glitch : glitches.rows) {
    const Place& log = problem.hints[glitch.hint].place;
    Text message = "this row may be a glitch";
    if (glitch.expected != true_formula) {
      message += Text(": the other rows suggest ") +
                 print_formula(problem.formulas, problem.signals, glitch.expected);
    }
    report(Severity::note, {{log.file, glitch.line == 0 ? log.line : glitch.line, 1}, message});
  }
  if (!glitches.rows.empty()) {
    note(Text("a machine with ") + decimal(glitches.states) +
         (glitches.states == 1 ? " state" : " states") +
         " explains all other rows; none was dropped, so correct those that are wrong");
  } else if (glitches.is_complete) {
    note("no glitch was found: no few rows make the machine much larger");
  }
  if (!glitches.is_complete) {
    note("the search for glitches did not cover everything, so some may have been missed");
  }
}

void remark_on(const Problem& problem, const Solution& result, const Watch& watch) {
  const Uninterrupted guard;
  for (const Text& text : result.notes) {
    note(text);
  }
  if (result.statistics.least_states != 0) {
    remark_on_size(result);
  }
  if (!result.error.empty()) {
    report(Severity::error,
           {.message = Text("internal error: ") + result.error +
                       "; this is a defect of hintsynth, so please report it with the problem"});
  } else if (result.verdict == Verdict::unknown) {
    note_stop(watch.reason(result.stop));
    note(cost_remark("most of the work went into ", result.costly_phase,
                     labels_of(problem, result.costly)));
  } else if (result.verdict == Verdict::unrealizable && !result.certified) {
    note("this verdict has no checked certificate, so it rests on the solver alone");
  } else if (result.has_assumptions && !result.controller.parts.empty()) {
    remark_on_assumptions(problem, result);
  }
}

}  // namespace hintsynth::cli
