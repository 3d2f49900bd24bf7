// Faults are injected into each thing that the gate must not trust.
#include "hintsynth/synthesize.hpp"
#include "random_problems.hpp"

namespace gate_test {
using namespace hintsynth;
namespace generate = test::generate;

Problem mutex() { return generate::parsed(generate::source_file("examples/mutex.hints")); }

List<List<Edge>> inverted(List<List<Edge>> states) {
  for (List<Edge>& edges : states) {
    for (Edge& edge : edges) {
      for (Bdd& output : edge.outputs) {
        output = !output;
      }
    }
  }
  return states;
}

Solution solved_with(const Problem& problem, const detail::Learner& learner) {
  Budget budget;
  const Options options;
  const detail::Request request{problem, options, learner};
  return concluded(request, detail::Pipeline<AllEngines>(request, budget)(), budget);
}

// It learns as the paper does, but leaves the holes open or proposes nonsense.
class FaultyLearner final : public detail::Learner {
 public:
  explicit FaultyLearner(bool completes) : completes_(completes) {}
  Draft merge(Game& game, Observer* /*observer*/) const override {
    return generalize(game, Paper{});
  }
  [[nodiscard]] List<List<Edge>> propose(const Draft& merged) const override {
    return inverted(merged.edges());
  }
  void fill_holes(Draft& draft, Observer* /*observer*/) const override {
    if (completes_) {
      complete(draft, Paper{});
    }
  }
  [[nodiscard]] Traits traits() const override { return {.proposes = true}; }

 private:
  bool completes_;
};

TEST(a_refuted_guess_is_dropped_but_a_refuted_completion_is_an_internal_error) {
  const Solution guessed = solved_with(mutex(), FaultyLearner(true));
  CHECK(guessed.verdict == Verdict::realizable && guessed.error.empty());
  const Solution broken = solved_with(mutex(), FaultyLearner(false));
  CHECK(broken.verdict == Verdict::unknown && broken.controller.parts.empty());
  CHECK(broken.error.view().find("failed the model check") != std::string_view::npos);
}

TEST(so_is_a_table_with_its_outputs_inverted) {
  const Problem problem = mutex();
  Budget budget;
  Game game(problem, budget);
  REQUIRE(decide(game) == Verdict::realizable);
  const List<List<Edge>> states = synth_safe(game, Paper{}).edges();
  using detail::Claim;
  CHECK(detail::pass_gate(problem, game, states, Claim::correct).ending ==
        detail::Ending::answered);
  CHECK(detail::pass_gate(problem, game, inverted(states), Claim::correct).ending ==
        detail::Ending::defect);
}

// Solves `asked` with the automata of `translated`, as a faulty translator would.
Solution mistranslated(const std::string& asked, const std::string& translated) {
  Problem problem =
      generate::parsed("inputs r\noutputs g\nguarantee " + asked + "\nguarantee " + translated);
  const Formula goal = problem.guarantees.pop_back().formula;
  Budget budget;
  Game game(problem, problem.formulas, goal, budget, Solver::forward);
  const Natural natural;
  const detail::LearnerOf<Natural> learner(natural);
  const Options options;
  return GameEngine({problem, options, learner}, game).take_turn(unlimited).solution;
}

TEST(sampled_runs_catch_a_wrong_translation) {
  CHECK(mistranslated("G(r -> X g)", "G(!r | X g)").verdict == Verdict::realizable);
  for (const char* wrong : {"G(r -> g)", "G(r -> X X g)", "r -> X g", "true", "G(g <-> X r)"}) {
    const Solution solution = mistranslated("G(r -> X g)", wrong);
    const bool caught = solution.error.view().find("one of its runs") != std::string_view::npos;
    CHECK(caught && solution.verdict == Verdict::unknown);
  }
}

TEST(a_refutation_is_certified_unless_that_is_turned_off) {
  for (const char* formula : {"G(g <-> X r)", "G F g <-> F G r", "G(r -> F g) & G(r -> X G !g)"}) {
    const Problem problem =
        generate::parsed(std::string("inputs r\noutputs g\nguarantee ") + formula);
    const Solution solution = synthesize_controller(problem);
    CHECK(solution.verdict == Verdict::unrealizable && solution.certified);
    CHECK(!synthesize_controller(problem, {.certify = false}).certified);
  }
}

TEST(a_certificate_that_fails_its_check_is_an_internal_error) {
  Budget budget;
  const detail::Attempt attempt =
      detail::pass_gate(mutex(), detail::Certificate{Answer::no}, budget);
  CHECK(attempt.ending == detail::Ending::defect && attempt.solution.verdict == Verdict::unknown);
}

TEST(no_random_problem_meets_an_internal_error) {
  test::Random random(22);
  for (Index round = 0; round < 400; ++round) {
    Problem problem = generate::problem(random);
    if (random.coin()) {
      generate::add_hint(problem, random);
    }
    const Solution solution = synthesize_controller(
        problem, {.solver = round % 4 == 0 ? Solver::backward : Solver::automatic});
    REQUIRE(solution.error.empty() && solution.verdict != Verdict::unknown);
  }
}

}  // namespace gate_test
