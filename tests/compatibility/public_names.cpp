// Frozen: a program written against release 1.0, which uses most of its public names through its
// header paths. Every later version must compile it, and it must succeed.
#include <cstdint>
#include <iostream>
#include <string_view>
#include <type_traits>

#include "header_paths.hpp"

namespace {
using namespace hintsynth;

// Stored numbers keep their meaning.
static_assert(static_cast<int>(Op::strong_release) == 15 &&
              static_cast<int>(Solver::backward) == 1);
static_assert(static_cast<int>(Verdict::unknown) == 2 && static_cast<int>(Stop::cancelled) == 3);
static_assert(static_cast<int>(Goal::counter_strategy) == 2 &&
              static_cast<int>(Phase::verifying) == 3);
static_assert(static_cast<int>(CodeStyle::branches) == 2 && static_cast<int>(RunFormat::vcd) == 2);
static_assert(static_cast<int>(Check::Fault::sketch) == 6 && static_cast<int>(Refusal::bound) == 4);
static_assert(std::is_same_v<decltype(synthesize(Problem{})), Synthesis>);
static_assert(std::is_copy_constructible_v<Threads> && Alphabet<BooleanSignals>);
static_assert(Strategy<Natural> && Strategy<Paper> && Strategy<StrategyPair<Paper, Natural>>);

class Claims {
 public:
  void operator()(bool holds, const char* claim) {
    std::cout << (holds ? "ok: " : "FAILED: ") << claim << '\n';
    all_hold_ = all_hold_ && holds;
  }
  [[nodiscard]] bool all_hold() const { return all_hold_; }

 private:
  bool all_hold_ = true;
};

bool has(const Text& text, std::string_view part) {
  return text.view().find(part) != std::string_view::npos;
}

bool meets(const Problem& problem, const Machine& machine) {
  Budget budget;
  return model_check(problem, machine, budget).holds == Answer::yes;
}

Letter letter_of(std::initializer_list<Index> bits) {
  Letter letter;
  for (const Index bit : bits) {
    letter.set(bit);
  }
  return letter;
}

// Bits 0 and 1 are the requests, and 2 and 3 the grants.
Problem mutex() {
  return *read_hints(R"(inputs r1, r2
    outputs g1, g2
    guarantee exclusive: G !(g1 & g2)
    guarantee G(r1 -> F g1) & G(r2 -> F g2)
    example {!r1, !r2} {!g1, !g2} # {r1, !r2} {g1, !g2} # {!r1, r2} {!g1, g2}
    example {r1, r2} {g1, !g2} # {!r1, !r2} {!g1, g2})");
}

void formulas(Claims& expect) {
  Signals signals;
  signals.add("a", Role::input);
  signals.add(Signal{"mode", Role::output, {"off", "slow", "fast"}});
  Formulas store;
  const Formula parsed = *parse_formula("G(a -> F mode = fast)", store, signals);
  expect(
      store.op(parsed) == Op::always && !store.is_boolean(parsed) && store.bits(parsed).size() == 2,
      "a formula is parsed");
  expect(has(print_formula(store, signals, parsed, {Dialect::hints}), "fast"), "and printed");
  expect(holds_on(store, parsed, {}, {Letter{}}) && !holds_on(store, parsed, {}, {letter_of({0})}),
         "and evaluated");
  Budget budget(Limits{1'000'000, 1U << 24U});
  expect(simplify(store, store.all({true_formula, false_formula}), budget) == false_formula,
         "and simplified");
  const Automaton buchi = to_buchi(store, parsed, budget);
  expect(has(write_buchi_hoa(buchi, signals), "Inf(0)") &&
             to_universal(store, parsed, budget).size() > 0,
         "and translated");
  const Result<Formula> bad = parse_formula("G(b", store, static_cast<const Signals&>(signals));
  expect(!bad && has(diagnostic_text(bad.error()), "error"), "an error is a value");
  Bdds bdds;
  const Bdd a = bdds.variable(0);
  expect(bdds.either(a, !a) == any_letter && guard_text(bdds, signals, a) == "a",
         "sets of letters work");
}

void problems(Claims& expect) {
  const Ltl request{"request"};
  const Ltl grant{"grant"};
  const BooleanSignals alphabet{{"request"}, {"grant"}};
  const Problem built = *ProblemBuilder(alphabet)
                             .assume(always(eventually(!request)))
                             .guarantee(always(implies(request, eventually(grant, 0, 2))))
                             .guarantee(always(implies(grant, next(until(!grant, true)))))
                             .example(step(request, grant) + repeat(step(!request, !grant), 3))
                             .avoid(forever(step(!request, grant)))
                             .build();
  const Synthesis result = synthesize(built);
  expect(
      result.has_assumptions && result.keeps_safety == Answer::yes && meets(built, result.machine),
      "a built problem is solved");
  expect(meets(*read_hints(*write_hints(built)), result.machine), "and written as text");

  Problem by_hand{built.signals, Semantics::moore};
  by_hand.guarantees.push_back({by_hand.formulas.atom(1), "label", Place{"file", 1, 1}, false});
  by_hand.hints.push_back(
      Hint{HintKind::example, {Step{true_formula, true_formula, 1}}, none, "hint"});
  expect(synthesize(by_hand).machine.semantics == Semantics::moore, "members keep their order");

  const Partition sides{split_names("a"), split_names("x"), true, true};
  const Problem plain = *read_ltl("G(a <-> x)", sides);
  expect(has(*write_ltl(plain), "<->") && read_part(write_part(plain))->outputs.size() == 1,
         "ltlsynt's formats work");
  const Result<Problem> tlsf =
      read_tlsf(R"(INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: Mealy TARGET: Mealy }
    MAIN { INPUTS { a; } OUTPUTS { x; } ASSERT { a <-> x; } })");
  expect(tlsf && meets(*tlsf, synthesize(plain).machine), "and TLSF");
  const Result<Log> log = read_csv("a,x\n1,1\n0,0\n", plain.signals);
  expect(log && log->rows() == 2 && log->at(0, 1) == 1 &&
             add_csv(plain, "a,x\n1,1\n")->hints.size() == 1,
         "and logs");
  expect(
      add_hints(plain, "example {a} {x}")->hints.size() == 1 &&
          read_hints("param n = 1\ninputs a[n]", {"file", {Parameter{"n", 3}}})->signals.size() ==
              3,
      "and more hints and parameters");
}

struct Eager {
  static constexpr bool cautious = true;
  static bool merge_rank(const Hole& /*hole*/, const Choice& choice) { return choice.fresh; }
  static std::uint64_t completion_rank(const Hole& hole, const Choice& choice) {
    Game& game = hole.draft().game();
    const bool wins = hole.wins(choice.successor) &&
                      game.wins(support(choice.successor), hole.draft().k()) == Answer::yes;
    return wins && at_most(hole.label(), join(hole.label(), choice.label))
               ? burden(hole.obligations(choice.successor))
               : unlimited;
  }
  static List<List<Edge>> propose(const Draft& merged) { return merged.edges(); }
};

struct Backwards final : Executor {
  void run_both(Task& first, Task& second) override {
    second.run();
    first.run();
  }
};

struct Listener final : Supervisor, Observer {
  Index reports = 0;
  Index decisions = 0;
  bool proceed(const Progress& /*progress*/) override { return ++reports > 0; }
  void decided(const Decision& decision, const Machine& /*draft*/) override {
    decisions += decision.refusal == Refusal::no ? 1 : 0;
  }
};

void synthesis(Claims& expect) {
  const Problem problem = mutex();
  Listener listener;
  Backwards backwards;
  const Options options{Limits{},   &listener,        &listener, Goal::controller,
                        &backwards, Solver::backward, false};
  const Synthesis result = synthesize(problem, options, Paper{});
  expect(result.machine.size() == 3 && result.statistics.k > 0 && listener.reports > 0 &&
             listener.decisions > 0,
         "all options work");
  Threads threads;
  expect(ProposingStrategy<Eager> &&
             meets(problem, synthesize(problem, {.executor = &threads}, Eager{}).machine),
         "a strategy of one's own works");

  Budget budget;
  Game game(problem, budget, Solver::forward);
  expect(decide(game) == Verdict::realizable && game.wins(game.start(), game.k()) == Answer::yes,
         "a game is won");
  expect(prefix_tree(game).size() >= 4, "it has a prefix tree");
  Draft draft = generalize(game, Paper{});
  expect(!draft.is_complete() && can_complete(problem, draft.machine()) == Answer::yes,
         "the examples are merged");
  complete(draft, Paper{});
  expect(meets(problem, minimize(draft.machine())) && synth_safe(game, Natural{}).is_complete(),
         "and completed");
  const Learned learned = synth_learn(game, Paper{});
  expect(synthesize(characteristic_sample(minimize(learned.machine))).machine.size() == 3,
         "a sample gives it back");

  Session session(problem);
  expect(session.decide(problem) == Verdict::realizable &&
             meets(problem, session.synthesize(problem).machine),
         "a session answers");
  const Bdd safe = session.safe_outputs({}, letter_of({0}));
  expect(session.bdds().contains(safe, letter_of({2})) &&
             !session.bdds().contains(safe, letter_of({2, 3})),
         "and knows the safe outputs");
  TraceRecorder recorder(problem.signals, TraceRecorderOptions{100});
  recorder.finished(synthesize(problem, {.observer = &recorder}).machine);
  expect(recorder.frames().size() > 3 && !frame_text(recorder.frames()[0]).empty(),
         "the steps are recorded");
}

void machines(Claims& expect) {
  const Problem problem = mutex();
  const Machine machine = synthesize(problem).machine;
  const Reaction reaction = machine.step(0, letter_of({0, 1}));
  expect(reaction.letter.test(2) && machine.states[0][reaction.edge].origin == Origin::example,
         "a machine steps");
  for (const Text& saved : {write_hoa(machine), write_json(machine), write_dot(machine)}) {
    const Result<Machine> read = read_machine(saved);
    expect(read && meets(problem, *read), "it is saved and read");
  }
  Budget budget;
  expect(to_machine(*read_hoa(write_hoa(machine)), budget)->size() == machine.size() &&
             read_dot(write_dot(machine)) && read_json_machine(write_json(machine)) &&
             read_graph(write_hoa(machine)),
         "also as a graph");
  expect(has(write_aiger(machine, AigerForm::ascii), "aag ") && has(write_table(machine), "g1") &&
             has(*write_svg(machine), "<svg") && has(write_html(machine, Page{"Title"}), "Title"),
         "it is shown");
  const CodeOptions code{"arbiter", CodeStyle::table};
  // A released function gets no overload, since a client may pass it as a value.
  [](auto... /*functions*/) {}(write_c, write_cpp, write_json, write_aiger, write_table, write_svg,
                               write_html, model_check, holds_on, run_on, first_breach, until);
  expect(has(*write_c(problem, machine, code), "arbiter_step") &&
             has(*write_cpp(problem, machine, code), "arbiter"),
         "it is compiled");
  RunWriter writer(machine.signals, RunFormat::csv);
  expect(has(writer.header(), "r1") && has(writer.step(0, reaction.letter), "1"),
         "its run is written");
  const Problem assuming = *read_hints("inputs a\noutputs x\nassume G !a\nguarantee G x");
  expect(assumption_monitors(assuming, budget).size() == 1 &&
             assumption_monitor(assuming, budget).size() == 2,
         "assumptions are watched");
  const Check check = model_check(*add_hints(problem, "guarantee G !g2"), machine, budget);
  expect(check.fault == Check::Fault::guarantee && check.index == 2 && !check.loop.empty(),
         "a fault comes with its run");
}

void explanations(Claims& expect) {
  const Problem lost =
      *read_hints("inputs a\noutputs x, y\nguarantee G y\nguarantee foresee: G(x <-> X a)");
  expect(synthesize(lost, {.goal = Goal::counter_strategy}).counter_strategy.size() > 0,
         "the environment has a strategy");
  const Conflict conflict = find_conflict(lost);
  expect(
      conflict.minimal && conflict.demands == List<Demand>{{Demand::Kind::guarantee, 1}} &&
          restricted(lost, demands_of(lost)).guarantees.size() == in_parts(lost).guarantees.size(),
      "the conflict is found");
  const Explanation explanation = explain(lost);
  expect(
      explanation.story.strategy.size() > 0 && has(write_explanation(lost, explanation), "foresee"),
      "and told");

  const Problem problem = mutex();
  Refinement refinement(problem);
  expect(refinement.start(Paper{}) == Verdict::realizable, "a refinement starts");
  const Machine before = refinement.machine();
  const Reason reason = refinement.why({letter_of({0, 1})});
  expect(!write_reason(problem, reason).empty() && run_on(before, {Letter{}}).size() == 1,
         "it gives reasons");
  const Problem more = refinement.with_example({letter_of({1}), letter_of({3})});
  expect(refinement.teach(more) == Verdict::realizable && refinement.rounds() == 1 &&
             !difference(before, refinement.machine(), 4).changes.empty(),
         "and is taught");
  refinement.undo();
  Session session(problem);
  const List<List<Reason>> reasons = why_each_edge(session, problem, before);
  expect(reasons.size() == before.size() && has(write_reasons(problem, before, reasons), "g1"),
         "each edge has a reason");
  Budget budget;
  const Problem idle = *read_hints("inputs a, unused\noutputs x\nguarantee G(a <-> x)");
  const List<Warning> warnings = find_warnings(idle, synthesize(idle).machine, budget);
  expect(warnings.size() == 1 && has(warning_messages(idle, warnings)[0].message, "unused"),
         "an unused input is noticed");
}

}  // namespace

int main() {
  Claims expect;
  formulas(expect);
  problems(expect);
  synthesis(expect);
  machines(expect);
  explanations(expect);
  return expect.all_hold() ? 0 : 1;
}
