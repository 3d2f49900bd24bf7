// A libFuzzer target for each reader, chosen with --reader=NAME. tests/fuzz/run.sh runs them.
//
// Besides the sanitizers' checks: an error must be printable, and whatever was read must read back
// after it is written.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string_view>

#include "hintsynth/controller/wait.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/language/read_csv.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/language/read_json_problem.hpp"
#include "hintsynth/language/read_ltl.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/language/read_tlsf.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/text/diagnostic_text.hpp"

namespace {
using namespace hintsynth;

// Small, so that the time goes to new inputs and not to expanding one.
constexpr Limits limits{.work = 50'000, .memory = 20'000'000};

void require(bool holds, std::string_view evidence) {
  if (!holds) {
    std::fwrite(evidence.data(), 1, evidence.size(), stderr);
    std::abort();
  }
}

template <class T>
bool accepted(const Result<T>& result) {
  if (!result) {
    const Text text = diagnostic_text(result.error());
    require(!result.error().message.empty() && decode(text) == text, text);
  }
  return static_cast<bool>(result);
}

// Shared subformulas can make the text exponentially long.
bool is_short(const Problem& problem) {
  Formulas formulas = problem.formulas;
  const Formula whole = specification(formulas, problem);
  return print_formula(formulas, problem.signals, whole, {.most_bytes = 20'000}).size() < 20'000;
}

void check(const Problem& problem) {
  if (!is_short(problem)) {
    return;
  }
  const Text written = *write_hints(problem);
  Budget budget(limits);
  const Result<Problem> again = read_hints(written, {.budget = &budget});
  require(again || budget.stopped() ||
              again.error().message.view().find("past the limit") != std::string_view::npos,
          written + diagnostic_text(again.error()));
  require(!again || (again->signals.bit_count() == problem.signals.bit_count() &&
                     again->guarantees.size() == problem.guarantees.size() &&
                     again->hints.size() == problem.hints.size() && again->tick == problem.tick),
          written);
}

void check(const Result<Problem>& problem) {
  if (accepted(problem)) {
    check(*problem);
  }
}

void check(const Result<LabelledGraph>& graph, Budget& budget) {
  if (!accepted(graph)) {
    return;
  }
  const Result<Machine> machine = to_machine(*graph, budget, OpenChoices::settle, nullptr);
  if (!accepted(machine)) {
    return;
  }
  for (const Text& written : {write_hoa(*machine), write_json(*machine), write_dot(*machine)}) {
    Budget fresh(limits);
    const Result<Machine> again = read_machine(written, {.budget = &fresh});
    require(again || fresh.stopped(), written + diagnostic_text(again.error()));
  }
}

const Problem& lamp() {
  static const Problem problem =
      *read_hints("inputs go, Go, r[2], gear: 0..2\noutputs light: {red, amber, green}");
  return problem;
}

const Problem& handshake() {
  static const Problem problem = *read_hints("tick 1ms\ninputs req\noutputs ack");
  return problem;
}

void read_log(std::string_view text, Budget& budget) {
  List<Diagnostic> notes;
  check(add_csv(lamp(), text, {.notes = &notes, .budget = &budget}));
  check(add_csv(handshake(), text, {.notes = &notes, .budget = &budget}));
  accepted(read_csv(text, handshake().signals, {.notes = &notes, .budget = &budget}));
}

void read_drawing(std::string_view text, Budget& budget) {
  const Result<LabelledGraph> graph = read_dot(text, {}, &budget);
  check(graph, budget);
  if (graph) {
    check(over_signals(*graph, lamp().signals), budget);
  }
}

// The controller must step, and its run as CSV must read back.
void read_parts(std::string_view text, Budget& budget) {
  const Result<Controller> controller = read_json_controller(text, {.budget = &budget});
  if (!accepted(controller)) {
    return;
  }
  const Text written = write_json(*controller);
  Budget fresh(limits);
  const Result<Controller> again = read_controller(written, {.budget = &fresh});
  require(again || fresh.stopped(), written + diagnostic_text(again.error()));

  Controller::State state = controller->start();
  Budget brief({.work = 200});
  const Stretch taken = hold(*controller, state, {}, 1'000'000, &brief);
  const Text run = write_csv(controller->signals, {{taken}});
  const Result<Log> log = read_csv(run, controller->signals);
  require(controller->signals.size() == 0 || (log && log->times == List<Index>{taken.times}),
          run + diagnostic_text(log.error()));
}

void read_formulas(std::string_view text, Budget& budget) {
  // The first line lists the outputs.
  const std::string_view outputs = text.substr(0, text.find('\n'));
  const Result<List<Problem>> problems = read_ltl_lines(
      text.substr(outputs.size()), {.outputs = split_names(decode(outputs))}, {.budget = &budget});
  if (accepted(problems)) {
    check((*problems)[0]);
  }
}

struct Reader {
  std::string_view name;
  void (*read)(std::string_view text, Budget& budget);
};

constexpr Reader readers[] = {
    {"hints", [](auto text, auto& budget) { check(read_hints(text, {.budget = &budget})); }},
    {"ltl", read_formulas},
    {"part", [](auto text, auto& budget) { accepted(read_part(text, {.budget = &budget})); }},
    {"tlsf", [](auto text, auto& budget) { check(read_tlsf(text, {.budget = &budget})); }},
    {"json-problem",
     [](auto text, auto& budget) { check(read_json_problem(text, {.budget = &budget})); }},
    {"csv", read_log},
    {"hoa", [](auto text, auto& budget) { check(read_hoa(text, {}, &budget), budget); }},
    {"dot", read_drawing},
    {"json-controller", read_parts},
    {"json-machine",
     [](auto text, auto& budget) { check(read_json_machine(text, {}, &budget), budget); }},
    {"settings", [](auto text, auto&) { accepted(read_step(text, lamp().signals, 10'000)); }},
};

const Reader* chosen = nullptr;

}  // namespace

// NOLINTBEGIN(readability-identifier-naming, readability-non-const-parameter): libFuzzer's names.
extern "C" int LLVMFuzzerInitialize(int* count, char*** arguments) {
  for (int at = 1; at < *count; ++at) {
    for (const Reader& reader : readers) {
      chosen = Text("--reader=") + reader.name == (*arguments)[at] ? &reader : chosen;
    }
  }
  require(chosen != nullptr, "give --reader=NAME, with the name of a folder of tests/fuzz/seeds\n");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Budget budget(limits);
  chosen->read({reinterpret_cast<const char*>(data), size}, budget);
  return 0;
}
// NOLINTEND(readability-identifier-naming, readability-non-const-parameter)
