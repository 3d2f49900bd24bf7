// Many questions about one specification, with the solved game kept between them.
#pragma once

#include <utility>

#include "hintsynth/synthesize.hpp"

namespace hintsynth {

/// The limits in the options hold for the session as a whole. Verdicts do not depend on earlier
/// questions, but which correct machine is learned may.
class Session {
 public:
  constexpr explicit Session(Problem problem, const Options& options = {})
      : problem_(std::move(problem)),
        options_(options),
        budget_(options.limits, options.supervisor),
        game_(problem_, budget_, options.solver) {}

  /// Goes on with `problem`, which may differ from the first only in its hints and its sketch.
  template <Strategy S = Natural>
  constexpr Synthesis synthesize(const Problem& problem, const S& strategy = {}) {
    use(problem);
    const detail::LearnerOf<S> learner(strategy);
    Options alone = options_;
    alone.shortcuts = false;
    const detail::Request request{problem_, alone, learner};
    detail::Pipeline<Engines<GameEngine>> pipeline(request, budget_);
    const std::uint64_t before = budget_.work();
    detail::Attempt attempt = GameEngine(request, game_).take_turn(unlimited);
    attempt = pipeline.hardened(request, std::move(attempt), budget_.work() - before);
    attempt = with_fitness(problem_, std::move(attempt), detail::by_automata, budget_);
    return detail::with_machine(concluded(request, std::move(attempt), budget_));
  }
  /// Likewise, but only the verdict.
  constexpr Verdict decide(const Problem& problem) {
    use(problem);
    return hintsynth::decide(game_, options_.executor);
  }

  /// The outputs with which the specification can still be met after `run` and then `inputs`,
  /// hints aside, as a set in `bdds()`. An output that needs a far larger bound k than the start
  /// does is missed. Empty if the specification is unrealizable or the budget stops.
  constexpr Bdd safe_outputs(const List<Letter>& run, const Letter& inputs) {
    if (game_.k() == none) {
      Problem bare = problem_;
      bare.hints.clear();
      bare.sketch = {};
      if (decide(bare) != Verdict::realizable) {
        return no_letter;
      }
    }
    detail::Arena& arena = game_.arena();
    Bdds& sets = game_.bdds();
    Position position = game_.without_hints(game_.start());
    for (const Letter& letter : run) {
      const detail::Successors successors =
          detail::successors_of(arena, position, detail::no_counting);
      if (sets.contains(successors.fatal, letter)) {
        return no_letter;
      }
      position = successors.after(sets, letter);
    }
    const Index k = 2 * game_.k();
    const Bdd asked = arena.moves_first ? any_letter : sets.cube(arena.input_bits, inputs);
    const Bdd winning = game_.winning_letters(detail::successors_of(arena, position, k), asked, k);
    const Bdd outputs = sets.forall(arena.inputs, sets.either(winning, !asked));
    return budget_.stopped() ? no_letter : outputs;
  }

  constexpr Bdds& bdds() { return game_.bdds(); }
  [[nodiscard]] constexpr const Budget& budget() const { return budget_; }

 private:
  constexpr void use(const Problem& problem) {
    problem_ = problem;
    game_.replace_hints(problem_);
  }

  Problem problem_;
  Options options_;
  Budget budget_;
  Game game_;
};

}  // namespace hintsynth
