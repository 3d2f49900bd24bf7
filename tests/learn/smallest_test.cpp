#include "hintsynth/learn/smallest.hpp"

#include "hintsynth/learn/rivals.hpp"
#include "random_problems.hpp"

namespace smallest_test {
using namespace hintsynth;
namespace generate = test::generate;

TEST(the_sat_solver_agrees_with_a_truth_table) {
  constexpr Index variables = 10;
  test::Random random(1);
  Index satisfiable = 0;
  for (Index round = 0; round < 100; ++round) {
    Budget budget;
    detail::SatSolver solver(budget);
    List<detail::SatLiteral> literals;
    while (literals.size() < variables) {
      literals.push_back(solver.fresh());
    }
    List<Index> models = detail::indices(1U << variables);
    for (Index clauses = 0; clauses < 46; ++clauses) {
      const Index signs = random.below(1U << variables);
      detail::SatSolver::Clause clause;
      Index used = 0;
      while (clause.size() < 3) {
        if (const Index at = random.below(variables); (used >> at & 1U) == 0) {
          used |= 1U << at;
          clause.push_back((signs >> at & 1U) != 0 ? literals[at] : !literals[at]);
        }
      }
      solver.add(clause);
      models.erase_if([&](Index model) { return ((model ^ signs) & used) == used; });
    }
    REQUIRE((solver.solve() == Answer::yes) == !models.empty());
    Index found = 0;
    for (Index at = 0; at < variables; ++at) {
      found |= solver.holds(literals[at]) ? 1U << at : 0;
    }
    REQUIRE(models.empty() || models.contains(found));
    satisfiable += models.empty() ? 0U : 1U;
  }
  CHECK(satisfiable > 20 && satisfiable < 80);
}

// Tries every machine with one input and one output.
bool is_solved_with(Game& game, Index states) {
  const Problem& problem = game.problem();
  Index machines = 1;
  for (Index entry = 0; entry < 2 * states; ++entry) {
    machines *= 2 * states;
  }
  for (Index number = 0; number < machines; ++number) {
    Machine machine{problem.signals, problem.semantics, Bdds(), List<List<Edge>>(states)};
    bool is_moore = true;
    for (Index entry = 0, code = number; entry < 2 * states; ++entry, code /= 2 * states) {
      List<Edge>& edges = machine.states[entry / 2];
      edges.push_back({game.bdds().literal(0, entry % 2 == 1),
                       {code % 2 == 1 ? any_letter : no_letter},
                       code / 2 % states});
      is_moore = is_moore && edges[0].outputs == edges.back().outputs;
    }
    if ((is_moore || problem.semantics == Semantics::mealy) &&
        detail::ModelChecker(problem, machine, game.bdds(), game.budget())(game.automaton())
                .holds == Answer::yes) {
      return true;
    }
  }
  return false;
}

// Gives each position a state, so that there is much to improve on.
struct Wasteful {
  static bool merge_rank(const Hole& /*hole*/, const Choice& choice) { return !choice.fresh; }
  static bool completion_rank(const Hole& /*hole*/, const Choice& choice) { return !choice.fresh; }
};

TEST(no_smaller_machine_solves_the_problem) {
  test::Random random(2);
  List<Index> sizes(4, 0);
  for (Index round = 0; round < 150; ++round) {
    Problem problem{generate::signals(1, 1), round % 3 == 0 ? Semantics::moore : Semantics::mealy};
    const Formula body = generate::formula(problem.formulas, random, 2, 3 + random.below(5));
    problem.guarantees.push_back({random.coin() ? problem.formulas.unary(Op::always, body) : body});
    const Machine shown = generate::machine(random, 1, 1, 4);
    for (Index runs = random.below(3); runs > 0; --runs) {
      generate::add_run(problem, shown, generate::word(random, 1, 4));
    }
    Budget budget;
    Game game(problem, budget);
    if (decide(game) != Verdict::realizable) {
      continue;
    }
    const SmallestMachine found =
        smallest_machine(problem, synth_safe(game, Wasteful{}).machine(), budget);
    const Index size = found.machine.size();
    REQUIRE(found.is_proved() && model_check(problem, found.machine, budget).holds == Answer::yes);
    for (Index states = 1; states <= 2; ++states) {
      REQUIRE(is_solved_with(game, states) == (size <= states));
    }
    ++sizes[size < 3 ? size : 3];
  }
  CHECK(sizes[1] > 5 && sizes[2] > 5 && sizes[3] > 2);
}

TEST(an_arbiter_needs_a_state_for_each_client) {
  const Problem problem = generate::parsed(
      "inputs r[4]\noutputs g[4]\nguarantee forall i in 0..3: G(r[i] -> F g[i])\n"
      "guarantee forall i, j in 0..3 where i < j: G !(g[i] & g[j])");
  Budget budget;
  const Machine large = rival_machines(problem, budget, 1)[0];
  REQUIRE(large.size() > 4);
  const SmallestMachine found = smallest_machine(problem, large, budget);
  CHECK(found.is_proved() && found.machine.size() == 4);

  for (const std::uint64_t work : {100U, 20'000U, 60'000U}) {
    Budget tight({.work = work});
    const SmallestMachine so_far = smallest_machine(problem, large, tight);
    CHECK(!so_far.is_proved() && so_far.lower_bound <= 4);
    CHECK(model_check(problem, so_far.machine, budget).holds == Answer::yes);
  }
}

TEST(rivals_are_correct_and_differ) {
  const Problem problem = generate::parsed(generate::source_file("examples/mutex.hints"));
  Budget budget;
  const List<Machine> rivals = rival_machines(problem, budget, 4);
  CHECK(rivals.size() >= 2 && rivals.size() <= 4);
  for (Index at = 0; at < rivals.size(); ++at) {
    CHECK(model_check(problem, rivals[at], budget).holds == Answer::yes);
    for (Index other = 0; other < at; ++other) {
      CHECK(!generate::equivalent(rivals[at], rivals[other]));
    }
  }
}

}  // namespace smallest_test
