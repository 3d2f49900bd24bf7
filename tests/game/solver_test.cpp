#include <algorithm>

#include "hintsynth/game/decide.hpp"
#include "random_problems.hpp"

namespace solver_test {
using namespace hintsynth;
namespace generate = test::generate;

// The game with every counting function and letter spelled out. Two inputs, then two outputs.
class ExplicitGame {
 public:
  ExplicitGame(const detail::Arena& arena, const Position& start, Index k) : arena_(arena), k_(k) {
    positions.intern(start);
    List<List<Index>> successors;
    while (successors.size() < positions.size()) {
      const Position position = positions[successors.size()];
      successors.push_back({});
      for (Index code = 0; code < 16; ++code) {
        successors.back().push_back(after(position, generate::letter(code)));
      }
    }
    wins.resize(positions.size(), true);
    for (bool changed = true; changed;) {
      changed = false;
      for (Index at = 0; at < wins.size(); ++at) {
        if (wins[at] && !can_stay(successors[at])) {
          wins[at] = false;
          changed = true;
        }
      }
    }
  }

  detail::Interner<Position> positions;
  List<bool> wins;

 private:
  Index after(const Position& position, const Letter& letter) {
    Position next;
    for (const Obligation& owed : position) {
      if (arena_.bdds.contains(arena_.states[owed.state].fatal, letter)) {
        return none;
      }
      for (const detail::Arena::Arc& arc : arena_.states[owed.state].arcs) {
        const Index count = arc.resets ? 0 : owed.count + (arc.marked ? 1 : 0);
        if (arena_.bdds.contains(arc.guard, letter)) {
          if (count > k_) {
            return none;
          }
          next = join(next, {{arc.target, count}});
        }
      }
    }
    return positions.intern(next);
  }

  [[nodiscard]] bool can_stay(const List<Index>& successors) const {
    Index answered = 0;
    for (Index output = 0; output < 4; ++output) {
      answered = arena_.moves_first && answered != 15 ? 0 : answered;
      for (Index input = 0; input < 4; ++input) {
        const Index next = successors[input + 4 * output];
        answered |= next != none && wins[next] ? 1U << input : 0;
      }
    }
    return answered == 15;
  }

  const detail::Arena& arena_;
  Index k_;
};

TEST(both_solvers_agree_with_the_explicit_game) {
  test::Random random(3);
  Index wins = 0;
  Index losses = 0;
  for (Index round = 0; round < 400; ++round) {
    const Problem problem = generate::problem(random);
    Budget budget;
    Game game(problem, budget);
    decide(game);
    const Index k = 1 + random.below(game.automaton().size() < 6 ? 6 : 2);
    if (game.automaton().size() > 12) {
      continue;
    }
    const ExplicitGame naive(game.arena(), game.start(), k);
    for (const Solver kind : {Solver::forward, Solver::backward}) {
      const detail::AnySolver solver(game.arena(), k, kind);
      for (Index at = 0; at < naive.wins.size(); ++at) {
        Answer answer = Answer::unknown;
        for (std::uint64_t steps = 3; answer == Answer::unknown; steps += 1 + steps / 8) {
          const Allowance turn(budget, steps);
          answer = solver.wins(naive.positions[at]);
        }
        REQUIRE((answer == Answer::yes) == naive.wins[at]);
        ++(naive.wins[at] ? wins : losses);
      }
    }
  }
  CHECK(wins > 500 && losses > 100);
}

TEST(exactly_one_player_wins) {
  test::Random random(4);
  Index refuted = 0;
  for (Index round = 0; round < 400; ++round) {
    Problem problem = generate::problem(random);
    for (Index hints = random.below(3); hints > 0; --hints) {
      generate::add_hint(problem, random);
    }
    Budget budget;
    Game game(problem, budget);
    detail::EnvironmentGame environment(problem, game.formulas(), game.goal(), {}, Budget(),
                                        Solver::forward);
    const Verdict verdict = decide(game);
    REQUIRE(verdict != Verdict::unknown);
    const bool lost = verdict == Verdict::unrealizable;
    REQUIRE(environment.play(lost ? 10'000'000 : 20'000) == lost);
    REQUIRE(!lost || environment.certificate(unlimited).valid == Answer::yes);
    REQUIRE(!lost || game.wins(game.start(), 3) == Answer::no);
    refuted += lost ? 1 : 0;
  }
  CHECK(refuted > 50 && refuted < 350);
}

TEST(counters_widen_instead_of_wrapping) {
  const Problem problem = generate::parsed("outputs g\nguarantee GF g\nexample {} {!g} * 130");
  for (const Solver kind : {Solver::forward, Solver::backward}) {
    Budget budget;
    Game game(problem, budget, kind);
    game.play(100'000);
    CHECK(game.wins(game.start(), 127) == Answer::no);
    CHECK(game.wins(game.start(), 131) == Answer::yes);
  }
}

TEST(vector_kernels_match_their_definitions) {
  using Row = detail::Counters<std::int8_t>;
  test::Random random(5);
  for (Index round = 0; round < 200; ++round) {
    List<std::int8_t> left;
    List<std::int8_t> right;
    bool below = true;
    for (Index at = 0; at < 48; ++at) {
      left.push_back(static_cast<std::int8_t>(static_cast<int>(random.below(127)) - 1));
      right.push_back(random.below(40) == 0 ? std::int8_t{-1} : std::int8_t{126});
      below = below && left[at] <= right[at];
    }
    List<std::int8_t> joined(48);
    List<std::int8_t> met(48);
    Row::join(left.begin(), right.begin(), joined.begin(), 48);
    Row::meet(left.begin(), right.begin(), met.begin(), 48);
    REQUIRE(Row::at_most(left.begin(), right.begin(), 48) == below);
    for (Index at = 0; at < 48; ++at) {
      REQUIRE(joined[at] == std::max(left[at], right[at]) &&
              met[at] == std::min(left[at], right[at]));
    }
  }
}

}  // namespace solver_test
