#include "hintsynth/explain/refinement.hpp"

#include "explain/problems.hpp"
#include "hintsynth/language/read_settings.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "hintsynth/view/recorder.hpp"
#include "test.hpp"

namespace refinement_test {
using namespace hintsynth;
using namespace test::problems;

List<Letter> typed(const Signals& signals, std::initializer_list<const char*> steps) {
  List<Letter> inputs;
  for (const char* line : steps) {
    inputs.push_back(with_settings(signals, *read_settings(line, signals, Role::input)));
  }
  return inputs;
}

TEST(each_kind_of_reason_is_told_apart) {
  const Problem problem = from(
      "inputs a, b\noutputs x\nguarantee G(b -> !x)\n"
      "example first: {a, !b} {x}");
  const Machine machine = synthesize(problem, {}, Paper{}).machine;
  Session session(problem);
  const auto reason = [&](std::initializer_list<const char*> steps) {
    return write_reason(problem, why(session, problem, machine, typed(problem.signals, steps)));
  };
  CHECK_EQ(reason({"b"}).view(), "forced by the specification");
  CHECK_EQ(reason({"a"}).view(), "given by hint 1 'first' (p.hints:4); also safe: {!x}");
  CHECK_EQ(reason({"a", "a"}).view(),
           "generalised from hint 1 'first' (p.hints:4); also safe: {!x}");
  CHECK(reason({"-"}).view().starts_with("chosen by completion; also safe: {"));
}

TEST(the_other_safe_outputs_are_exactly_those_with_a_controller) {
  test::Random random(6);
  for (Index checked = 0; checked < 60;) {
    const Problem problem = from(random_text(random));
    const Machine machine = synthesize(problem).machine;
    if (machine.states.empty()) {
      continue;
    }
    ++checked;
    Session session(problem);
    const List<List<Reason>> reasons = why_each_edge(session, problem, machine);
    const Index state = random.below(machine.size());
    const Index edge = random.below(machine.states[state].size());
    const Reason& reason = reasons[state][edge];
    REQUIRE(!reason.run.empty() && reason.others.complete);
    CHECK_EQ(detail::state_after(machine, reason.run, reason.run.size() - 1), state);
    CHECK_EQ(machine.step(state, reason.run.back()).edge, edge);
    CHECK_EQ(reason.kind == Reason::Kind::forced, reason.others.set.is_false());
    for (Index code = 0; code < 4; ++code) {
      List<Letter> run = reason.run;
      run.back().set(2, code % 2 == 1);
      run.back().set(3, code / 2 == 1);
      Problem asked = without_hints(problem);
      asked.hints.push_back(detail::example_of(asked, run));
      const bool possible =
          synthesize(asked, {.goal = Goal::verdict}).verdict == Verdict::realizable;
      CHECK_EQ(reason.others.bdds.contains(reason.others.set, run.back()),
               possible && run != reason.run);
    }
  }
}

TEST(a_correction_is_learned_shown_and_undone) {
  Refinement refinement(without_hints(case_study("mutex")));
  REQUIRE(refinement.start() == Verdict::realizable);
  const Signals signals = refinement.problem().signals;
  const Machine first = refinement.machine();
  List<Letter> run = run_on(first, typed(signals, {"r1 r2"}));
  const Index refused = run[0].test(2) ? 3 : 2;
  run[0].set(2);
  run[0].set(3);
  CHECK(refinement.teach(refinement.with_example(run)) == Verdict::unrealizable);
  CHECK_EQ(refinement.rounds(), 0U);

  BitSet corrected;
  corrected.set(refused);
  REQUIRE(refinement.teach(refinement.with_correction(run, corrected, 0)) == Verdict::realizable);
  CHECK(run_on(refinement.machine(), run)[0].test(refused));
  const Difference changed = difference(first, refinement.machine(), 100);
  CHECK(!changed.changes.empty());
  for (const Difference::Change& change : changed.changes) {
    List<Letter> inputs = change.run;
    inputs.push_back(change.after);
    CHECK(run_on(refinement.machine(), inputs) == inputs);
    CHECK(run_on(first, inputs).back() == change.before && change.before != change.after);
  }

  refinement.undo();
  CHECK(refinement.problem().hints.empty());
  CHECK(difference(first, refinement.machine(), 100).changes.empty());
}

TEST(a_correction_changes_no_more_than_it_must_and_can_be_amended) {
  Refinement refinement(from("inputs a\noutputs x, y, z\nguarantee G(x -> y)"));
  REQUIRE(refinement.start() == Verdict::realizable);
  const auto correct = [&](const char* outputs, Index bit, Index settled) {
    const Signals& signals = refinement.problem().signals;
    const Letter seen = run_on(refinement.machine(), typed(signals, {"a"}))[0];
    BitSet corrected;
    corrected.set(bit);
    const Letter wanted =
        with_settings(signals, *read_settings(outputs, signals, Role::output), seen);
    return refinement.teach(refinement.with_correction({wanted}, corrected, settled));
  };
  const auto hints = [&] { return reading::body(refinement.problem()); };
  CHECK(correct("x", 1, 0) == Verdict::realizable);
  CHECK_EQ(hints(), "guarantee G(x -> y); example {a} {x, !z}");
  CHECK(correct("z", 3, 1) == Verdict::unrealizable);
  CHECK(correct("z", 3, 0) == Verdict::realizable);
  CHECK_EQ(hints(), "guarantee G(x -> y); example {a} {x, y, z}");
  refinement.undo();
  CHECK_EQ(hints(), "guarantee G(x -> y); example {a} {x, !z}");
}

TEST(questions_are_open_keep_the_assumptions_and_run_out) {
  Refinement refinement(
      from("inputs a, b\noutputs x\nassume G !(a & b)\nguarantee G(a -> x)\n"
           "guarantee G(b -> F !x | F a)"));
  REQUIRE(refinement.start() == Verdict::realizable);
  Index asked = 0;
  for (Question question; !(question = refinement.next_question()).run.empty(); ++asked) {
    REQUIRE(asked < 20);
    for (const Letter& letter : question.run) {
      CHECK(!letter.test(0) || !letter.test(1));
    }
    const Reason::Kind kind = refinement.why(question.run).kind;
    CHECK(kind == Reason::Kind::completed || kind == Reason::Kind::generalised);
    CHECK(refinement.next_question({question.run}).run != question.run);
    REQUIRE(refinement.teach(refinement.with_example(question.run)) == Verdict::realizable);
  }
  CHECK(asked >= 2);
}

TEST(the_first_question_is_about_the_commonest_edge) {
  Refinement refinement(from("inputs a, b, c\noutputs x, y\nguarantee G(x <-> !(a | b | c))"));
  REQUIRE(refinement.start() == Verdict::realizable);
  const Question question = refinement.next_question();
  CHECK(question.run.size() == 1 && !question.run[0].test(3));
}

TEST(a_question_goes_to_the_shortest_run_on_which_candidates_disagree) {
  const std::string signals = "inputs a, b\noutputs x\n";
  const auto machine = [&](const char* rule) {
    return synthesize(from(signals + "guarantee " + rule)).machine;
  };
  const List<Machine> rivals{machine("!x & X !x & G(a & X a <-> X X x)"), machine("G(x <-> b)"),
                             machine("!x & G(a <-> X x)")};
  const Problem problem = from(signals + "assume G !b");
  const Question question = disputed_step(problem, machine("G !x"), rivals);
  CHECK(question.run == typed(problem.signals, {"a", "-"}));
  Letter x;
  x.set(2);
  CHECK(question.others.bdds.contains(question.others.set, x));
  CHECK(disputed_step(problem, machine("G !x"), rivals, {question.run}).run != question.run);
}

class Interrupter final : public Supervisor {
 public:
  bool proceed(const Progress& /*progress*/) override { return !pressed; }
  bool pressed = false;
};

TEST(a_cancelled_round_changes_nothing_and_the_next_one_works) {
  Interrupter interrupter;
  Refinement refinement(without_hints(case_study("lift")), {.supervisor = &interrupter});
  REQUIRE(refinement.start() == Verdict::realizable);
  const Problem extended =
      refinement.with_example(run_on(refinement.machine(), List<Letter>(2000)));
  interrupter.pressed = true;
  CHECK(refinement.teach(extended) == Verdict::unknown && refinement.stop() == Stop::cancelled);
  CHECK_EQ(refinement.rounds(), 0U);
  interrupter.pressed = false;
  CHECK(refinement.teach(extended) == Verdict::realizable);
}

TEST(a_recording_tells_every_phase_and_changes_nothing) {
  const Problem problem = case_study("mutex");
  TraceRecorder recorder(problem.signals, {.most_pictures = 3});
  const Machine watched = synthesize(problem, {.observer = &recorder}, Paper{}).machine;
  CHECK(difference(watched, synthesize(problem, {}, Paper{}).machine, 1).changes.empty());
  Text text;
  Index pictures = 0;
  for (const Frame& frame : recorder.frames()) {
    text += frame_text(frame);
    pictures += frame.picture.empty() ? 0U : 1U;
  }
  CHECK_EQ(pictures, 3U);
  for (const char* part :
       {"Automaton: ", "(rejecting)", ": won\n", "Prefix tree: ", "Merge: 0 -> 0, taken",
        "Merge: 0 -> 0, refused\n  On {r1, r2}", "Hole: ", "Prefix tree: 6 nodes",
        "\n  | +- {r1 & !r2} {g1, !g2} -> 3\n", "In a counting function, ", "\"Merge: a -> b\"",
        "It is ruled out by hint 2 (line 10).\n"}) {
    CHECK(has(text, part));
  }

  TraceRecorder brief(problem.signals, {.most_frames = 2});
  synthesize(problem, {.observer = &brief}, Paper{});
  CHECK(has(brief.frames().back().title, decimal(recorder.frames().size() - 2) + " more events"));
}

TEST(a_refused_merge_names_the_guarantee_that_it_would_put_off) {
  const Problem problem = *read_hints(
      "inputs r\noutputs g\nguarantee G(g -> X !g)\nguarantee served: G(r -> F g)\nexample {r} "
      "{!g}");
  TraceRecorder recorder(problem.signals);
  synthesize(problem, {.observer = &recorder}, Paper{});
  Text text;
  for (const Frame& frame : recorder.frames()) {
    text += frame_text(frame);
  }
  CHECK(has(text, "It is ruled out by served (line 4).\n"));
}

}  // namespace refinement_test
