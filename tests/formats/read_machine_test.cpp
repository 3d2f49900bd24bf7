#include <string>

#include "formats/machines.hpp"
#include "hintsynth/formats/graph_statements.hpp"
#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "hintsynth/formats/write_table.hpp"

namespace read_machine_test {
using namespace hintsynth;
namespace machines = test::machines;

using Reader = Result<LabelledGraph> (*)(std::string_view, std::string_view, Budget*);

struct Format {
  Text (*write)(const Machine&);
  Reader read;
  bool keeps_origin;
};
constexpr Format formats[] = {
    {write_hoa, read_graph, false},
    {write_dot, read_graph, true},
    {[](const Machine& machine) { return write_json(machine); }, read_graph, true}};

Result<Machine> load(Reader read, std::string_view text, const Signals* signals = nullptr,
                     List<Diagnostic>* notes = nullptr) {
  Result<LabelledGraph> graph = read(text, "file", nullptr);
  if (graph && signals != nullptr) {
    graph = over_signals(*graph, *signals);
  }
  if (!graph) {
    return graph.error();
  }
  Budget budget({.work = 50'000'000});
  return to_machine(*graph, budget, OpenChoices::settle, notes);
}

// The machine's table without its heading, or its error.
std::string outcome(Reader read, std::string_view text, const Signals* signals = nullptr) {
  const Result<Machine> machine = load(read, text, signals);
  if (!machine) {
    const Diagnostic& error = machine.error();
    return std::string(
        (decimal(error.place.line) + ":" + decimal(error.place.column) + " " + error.message)
            .view());
  }
  std::string rows;
  const Text table = write_table(*machine);
  for (const char byte : table.view().substr(table.view().find('\n') + 1)) {
    if (byte != ' ' || (!rows.ends_with(' ') && !rows.ends_with(';'))) {
      rows += byte == '\n' ? ';' : byte;
    }
  }
  return rows;
}

void check_round_trip(const Machine& machine, const Format& format, test::Random& random) {
  List<Diagnostic> notes;
  const Result<Machine> copy = load(format.read, format.write(machine), &machine.signals, &notes);
  REQUIRE(CHECK_EQ(copy.error().message.view(), ""));
  CHECK(notes.empty());
  REQUIRE(copy->size() == machine.size());
  for (int step = 0; step < 50; ++step) {
    const Index state = random.below(machine.size());
    const Letter inputs = machines::random_inputs(machine.signals, random);
    const Reaction wanted = machine.step(state, inputs);
    const Reaction actual = copy->step(state, inputs);
    REQUIRE(actual.target == wanted.target && actual.edge == wanted.edge);
    for (const Signal& signal : machine.signals) {
      REQUIRE(signal.read(actual.letter) == signal.read(wanted.letter));
    }
    CHECK(!format.keeps_origin ||
          copy->states[state][actual.edge].origin == machine.states[state][wanted.edge].origin);
  }
}

TEST(machines_survive_a_round_trip) {
  test::Random random(3);
  for (const Format& format : formats) {
    for (int round = 0; round < 100; ++round) {
      check_round_trip(machines::random_machine(random), format, random);
    }
    check_round_trip(machines::wide(150), format, random);
  }
}

TEST(json_keeps_everything_about_a_machine) {
  Machine machine = machines::delay();
  machine.semantics = Semantics::moore;
  machine.signals.add({.name = "m_2", .values = {"0", "up"}, .array = "m", .element = 2});
  const Text text = write_json(machine);
  const Result<Machine> copy = read_machine(text);
  REQUIRE(copy);
  CHECK(copy->semantics == Semantics::moore && copy->signals[2].element == 2);
  CHECK_EQ(write_json(*copy).view(), text.view());

  const auto error = [&](std::string_view from, std::string_view to) {
    std::string changed(text.view());
    return outcome(read_graph, changed.replace(changed.find(from), from.size(), to));
  };
  CHECK_EQ(error("\"version\": 1", "\"version\": 4"), "3:14 only versions 1 to 3 are known");
  CHECK_EQ(error("\"!press", "\"!pres"), "13:17 in '!pres': 'pres' is not a signal");
  CHECK_EQ(error("\"target\": 1", "\"target\": 2"), "12:62 expected a whole number below 2");
  CHECK_EQ(error("{\"on\"", "{\"press\""), "12:38 'press' is not an output");
}

std::string hoa(std::string_view body, std::string_view headers = "Start: 0") {
  return "HOA: v1\nAP: 3 \"a\" \"x\" \"y\" controllable-AP: 1 2 Acceptance: 0 t\n" +
         std::string(headers) + "\n--BODY--\n" + std::string(body) + "\n--END--\n";
}

TEST(hoa_is_read_as_its_specification_allows) {
  CHECK_EQ(outcome(read_hoa, R"(REALIZABLE
      HOA: v1 /* a /* nested */ comment */ tool: "strix" "21.0.0" name: "two /* \"
      lines" Alias: @a-1 0 Alias: @-b !@a-1 & 1 States: 2 Start: 1 controllable-AP: 1
      properties: trans-labels state-acc AP: 2 "r" "g" acc-name: all Acceptance: 0 (t) --BODY--
      State: 1 "[1]" [(@-b)] 0 [(@a-1) & (!1)] 1 {}
      State: [t & 1] 0 1 --END--)"),
           "0 !r g 1;r !g 0;1 true g 0;");
  CHECK_EQ(outcome(read_hoa,
                   "HOA: v1 Start: 0 AP: 1 \"a\" controllable-AP: Acceptance: 0 t "
                   "--BODY-- State: 0 0 1 State: 1 --END--"),
           "0 !a 0;a 1;1 (no edge);");
}

TEST(choices_left_open_are_settled_with_a_note) {
  CHECK_EQ(outcome(read_hoa, hoa("State: 0 [0 & (1 | 2)] 0 [!2] 0")), "0 a x, !y 0;!a !x, !y 0;");
  for (const char* body : {"State: 0\n[1] 0", "State: 0\n[0&1&2] 0\n[!1&!2] 0"}) {
    List<Diagnostic> notes;
    CHECK(load(read_hoa, hoa(body), nullptr, &notes));
    CHECK(notes.size() == 1 && notes[0].place.line == 6);
  }
}

TEST(exposed_choices_reach_exactly_what_the_labels_allow) {
  Budget budget;
  const Result<Machine> machine = to_machine(*read_hoa(hoa("State: 0 [0 & (1 | 2)] 0 [!1 & !2] 1")),
                                             budget, OpenChoices::expose);
  REQUIRE(machine && machine->signals.size() == 6);
  List<Index> seen;
  for (Index code = 0; code < 64; ++code) {
    Letter inputs;
    for (Index bit = 0; bit < 6; ++bit) {
      inputs.set(bit, ((code >> bit) & 1U) != 0);
    }
    const Reaction reaction = machine->step(0, inputs);
    seen.push_back(1000 * reaction.target + 100 * machine->signals[0].read(reaction.letter) +
                   10 * machine->signals[1].read(reaction.letter) +
                   machine->signals[2].read(reaction.letter));
  }
  detail::sort_unique(seen);
  CHECK(seen == List<Index>{101, 110, 111, 1000, 1100});
}

TEST(faults_in_hoa_have_their_places) {
  const auto error = [](const std::string& text) { return outcome(read_hoa, text); };
  CHECK_EQ(error(hoa("State: 0 [3] 0")), "5:11 'AP:' does not declare this proposition");
  CHECK_EQ(error(hoa("State: 0 [@x] 0")), "5:11 this alias is not defined");
  CHECK_EQ(error(hoa("State: 0 [t] 0&0")), "5:15 universal branching cannot be read");
  CHECK_EQ(error(hoa("State: 0 [t] 0 {0}")), "5:17 'Acceptance:' does not declare this set");
  CHECK_EQ(error(hoa("State: 0 State: 0")), "5:17 this state is described twice");
  CHECK_EQ(error(hoa("State: 0 0 0")), "5:8 without labels, a state needs 2^3 edges");
  CHECK_EQ(error(hoa("State: 0 [t] 1", "Start: 0 States: 1")),
           "5:14 'States:' does not allow this state");
  CHECK_EQ(error(hoa("", "Start: 99999999999")),
           "3:8 a state's number is past the limit of 2000000");
  CHECK_EQ(error(hoa("", "Strat: 0")), "3:1 unknown header 'Strat'");
  CHECK_EQ(error(hoa("", "")), "1:1 a machine has one initial state, and this has 0");
  CHECK_EQ(error(hoa("") + hoa("")), "7:1 the file must end after one automaton");
  CHECK_EQ(error(hoa("State: 0 [" + std::string(1'000'000, '('))),
           "5:2011 the nesting is past the limit of 2000");
  CHECK(error("HOA: v1 Acceptance: 1 Fin(0) --BODY-- State: 0 [t] 0 [t] 0 {0} --END--")
            .starts_with("1:23 the acceptance must"));
}

TEST(signals_are_matched_by_name) {
  Signals signals;
  signals.add("y", Role::output);
  signals.add("unused", Role::input);
  signals.add("a", Role::input);
  const std::string text = hoa("State: 0 [0 & !1 & 2] 0");
  CHECK_EQ(outcome(read_hoa, text, &signals), "2:11 'x' is not a signal of the problem");
  const Signals mirrored = signals.mirrored();
  CHECK_EQ(outcome(read_hoa, text, &mirrored),
           "2:7 'a' is an input here, but an output of the problem");
  signals.add("x", Role::output);
  CHECK_EQ(outcome(read_hoa, text, &signals), "0 a y, !x 0;");
}

TEST(dot_from_other_tools_is_read) {
  CHECK_EQ(outcome(read_dot, R"(digraph "" { rankdir=LR; node [shape="circle"] // Spot
      label=<<b>title</b>> I [label="", style=invis, width=0.5] I -> s10
      subgraph cluster { s2:n -> s10 [label="1 / " + "b"] }
      s10 -> s2 [color=red; label="a & !c / !b\n!a | c/b"] })"),
           "0 a & !c !b 1;!a | c b 1;1 true b 0;");
  CHECK_EQ(outcome(read_dot, "digraph { p -> q [label=\"a\"] }"),
           "1:25 in 'a': expected '/' after this");
  CHECK_EQ(outcome(read_dot, "digraph { p -> q [label=\"a / b\"] q -> p }"),
           "1:25 only the arrow to the initial state may lack a label");
  CHECK_EQ(outcome(read_dot, "digraph { p -> p [label=\"a / b\\nb / a\"] }"),
           "1:25 in 'a / b\nb / a': 'b' is an output elsewhere");
}

TEST(damaged_machine_files_are_read_or_refused) {
  test::Random random(4);
  for (const Format& format : formats) {
    for (int round = 0; round < 300; ++round) {
      std::string text(format.write(machines::random_machine(random)).view());
      const auto place = [&] { return random.below(static_cast<Index>(text.size())); };
      const Index from = place();
      const Index to = place();
      text.replace(to, random.below(4), text.substr(from, round % 3 == 0 ? 0 : 3));
      const Result<Machine> machine = load(format.read, text);
      CHECK(machine ? !format.write(*machine).empty() : machine.error().place.line > 0);
    }
  }
}

Problem over_a_x_y() {
  Problem problem;
  problem.signals = read_hoa(hoa(""))->signals;
  return problem;
}

TEST(a_forbidden_automaton_waits_for_each_acceptance_set_in_turn) {
  const Result<Problem> problem = with_forbidden(
      over_a_x_y(), *read_hoa("HOA: v1 Start: 0 AP: 1 \"x\" Acceptance: 2 Inf(0)&Inf(1) --BODY-- "
                              "State: 0 [0] 0 {0} [!0] 0 {1} --END--"));
  REQUIRE(problem);
  std::string edges;
  for (const BadBehaviours::Transition& edge : problem->forbidden.transitions) {
    const bool on = problem->formulas.op(edge.guard) == Op::atom;
    CHECK(problem->formulas.bits(edge.guard) == List<Index>{1});
    edges += (decimal(edge.source) + (on ? "x" : "!x") + decimal(edge.target)).view();
    edges += edge.rejecting ? "* " : " ";
  }
  CHECK_EQ(edges, "0x1 0!x0 1x1 1!x0* ");
}

TEST(a_sketch_keeps_its_open_outputs) {
  Budget budget;
  const Result<Problem> problem =
      with_sketch(over_a_x_y(), *read_hoa(hoa("State: 1 [0&1 | !0&!1] 0", "Start: 1")), budget);
  REQUIRE(problem && problem->sketch.transitions.size() == 2);
  for (const Sketch::Transition& edge : problem->sketch.transitions) {
    CHECK(edge.source == 0 && edge.target == 1);
    CHECK(problem->formulas.bits(edge.step.input) == List<Index>{0});
    CHECK(problem->formulas.bits(edge.step.output) == List<Index>{1});
    CHECK(problem->formulas.op(edge.step.input) == problem->formulas.op(edge.step.output));
  }
}

}  // namespace read_machine_test
