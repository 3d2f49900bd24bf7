#include "remarks.hpp"

#include <array>

#include "heap.hpp"

namespace hintsynth::cli {
namespace {

void remark_on_assumptions(const Solution& result) {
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

}  // namespace

std::string_view status_word(Verdict verdict) {
  constexpr std::array words{"REALIZABLE", "UNREALIZABLE", "UNKNOWN"};
  return words.at(static_cast<std::size_t>(verdict));
}

Text statistics_line(const Solution& result, double seconds) {
  constexpr std::array stops{"null", "\"work\"", "\"memory\"", "\"cancelled\""};
  constexpr std::array answers{"true", "false", "null"};
  Text line = Text("{\"verdict\": \"") + status_word(result.verdict) + "\"";
  const auto add = [&](std::string_view name, std::string_view value) {
    line += Text(", \"") + name + "\": " + value;
  };
  const auto word = [](std::string_view text) {
    return text.empty() ? Text("null") : Text("\"") + text + "\"";
  };
  std::uint64_t edges = 0;
  std::uint64_t states = 0;
  std::uint64_t registers = 0;
  for (const Part& part : result.controller.parts) {
    states += part.machine.size();
    registers += part.program.registers.size();
    for (const List<Edge>& state : part.machine.states) {
      edges += state.size();
    }
  }
  const Statistics& counts = result.statistics;
  add("stop", stops.at(static_cast<std::size_t>(result.stop)));
  add("states", decimal(states));
  add("edges", decimal(edges));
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
  add("route", word(result.route));
  add("certified", result.verdict != Verdict::unrealizable ? "null"
                   : result.certified                      ? "true"
                                                           : "false");
  add("parts", decimal(result.controller.parts.size()));
  add("registers", decimal(registers));
  add("costly_phase", word(phase_name(result.costly_phase)));
  return line + "}\n";
}

Text labels_of(const Problem& problem, const List<Statement>& statements) {
  Text text;
  for (const Statement& statement : statements) {
    const Index line = place_of(problem, statement).line;
    text += Text(text.empty() ? "" : ", ") + label_of(problem, statement);
    text += line == 0 ? Text() : Text(" (line ") + decimal(line) + ")";
  }
  return text;
}

Text cost_remark(std::string_view opening, Phase phase, const Text& suspects) {
  return Text(opening) + phase_name(phase) +
         (suspects.empty() ? "" : "; the costliest statements are likely to be: ") + suspects;
}

void remark_on(const Problem& problem, const Solution& result, const Watch& watch) {
  const Uninterrupted guard;
  for (const Text& text : result.notes) {
    note(text);
  }
  if (!result.error.empty()) {
    report(Severity::error,
           {.message = Text("internal error: ") + result.error +
                       "; this is a defect of hintsynth, so please report it with the problem"});
  } else if (result.verdict == Verdict::unknown) {
    note_stop(watch.reason(result.stop));
    note(cost_remark("most of the work went into ", result.costly_phase,
                     labels_of(problem, result.costly)));
  } else if (result.has_assumptions && !result.controller.parts.empty()) {
    remark_on_assumptions(result);
  }
}

}  // namespace hintsynth::cli
