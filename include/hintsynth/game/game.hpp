// The controller's game for one specification: who wins from which position.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/game/arena_builder.hpp"
#include "hintsynth/game/ladder.hpp"

namespace hintsynth {

/// The game is solved only as far as questions require, and the answers are remembered, also when
/// the hints change. Questions are const: they cost work and fill caches, but change no answer.
class Game {
 public:
  /// The problem and the budget must outlive the game. Nothing is solved yet: see `decide`.
  constexpr Game(const Problem& problem, Budget& budget, Solver solver = Solver::forward)
      : Game(problem, problem.formulas, Formula{none}, budget, solver) {}
  /// The same with `goal` in place of the specification. `formulas` extends the problem's store.
  constexpr Game(const Problem& problem, Formulas formulas, Formula goal, Budget& budget,
                 Solver solver)
      : solver_(solver) {
    builder_.emplace(problem, std::move(formulas), goal, budget);
    ladder_.emplace(arena(), solver);
  }
  Game(const Game&) = delete;
  Game& operator=(const Game&) = delete;

  /// What a game allocates before it starts to count: its first tables and a copy of the formulas.
  /// Claim it before making one where memory is tight.
  static constexpr std::uint64_t bytes_to_start(const Formulas& formulas) {
    return 32768 + 256 * std::uint64_t{formulas.size()};
  }

  /// Goes on with the hints and the sketch of `problem`, which is otherwise the same as before.
  constexpr void replace_hints(const Problem& problem) {
    builder_->replace_hints(problem);
    ladder_->restart();
  }

  /// Works for about `steps`. Answer::yes: the controller wins under `k()`. Answer::no: no
  /// controller exists.
  constexpr Answer play(std::uint64_t steps) {
    const std::uint64_t before = budget().work();
    if (!builder_->is_ready()) {
      const Allowance turn(budget(), steps);
      builder_->build();
    }
    Answer answer = Answer::unknown;
    if (builder_->is_ready() && budget().work() < before + steps) {
      budget().enter(Phase::solving);
      answer = ladder_->climb(start(), before + steps - budget().work());
    }
    work_ += budget().work() - before;
    return answer;
  }
  /// What `play` has cost so far.
  [[nodiscard]] constexpr std::uint64_t work() const { return work_; }

  /// The bound under which the start was found winning, or `none`.
  [[nodiscard]] constexpr Index k() const { return ladder_->k(); }
  /// The initial position, hints included.
  [[nodiscard]] constexpr const Position& start() const { return builder_->start(); }
  // NOLINTBEGIN(modernize-use-nodiscard): a question may be asked just to have its answer stored.
  constexpr Answer wins(const Position& position, Index k) const {
    return ladder_->at(k).wins(position);
  }

  /// The obligations of `position` that come from the specification and not from hints.
  [[nodiscard]] constexpr Position without_hints(Position position) const {
    position.erase_if(
        [&](const Obligation& owed) { return owed.state >= builder_->first_hint_state(); });
    return position;
  }

  /// Those of `letters` that lead to a winning position.
  constexpr Bdd winning_letters(const detail::Successors& successors, Bdd letters, Index k) const {
    Bdds& bdds = this->bdds();
    const detail::AnySolver& solver = ladder_->at(k);
    const detail::Greedy greedy(arena(), successors);
    letters = bdds.both(letters, successors.safe(bdds));
    for (Bdd unknown = letters; !unknown.is_false() && !budget().stopped();) {
      const Letter worst = greedy.worst_input(bdds.exists(arena().outputs, unknown));
      const Position next = successors.after(bdds, greedy.answer(unknown, worst));
      if (solver.wins(next) == Answer::yes) {
        unknown =
            bdds.without(unknown, successors.leading_below(bdds, solver.witness(next), unknown));
      } else {
        letters = bdds.without(letters, successors.leading_above(bdds, solver.witness(next)));
        unknown = bdds.both(unknown, letters);
      }
    }
    return letters;
  }

  /// Whether each of `inputs` has an answer among `outputs` that leads to a winning position.
  constexpr bool can_answer(const Position& position, Bdd inputs, Bdd outputs, Index k) const {
    Bdds& bdds = this->bdds();
    const detail::AnySolver& solver = ladder_->at(k);
    const detail::Successors successors = detail::successors_of(arena(), position, k);
    const detail::Greedy greedy(arena(), successors);
    Bdd safe = bdds.both(successors.safe(bdds), outputs);
    while (!inputs.is_false() && bdds.implies(inputs, bdds.exists(arena().outputs, safe))) {
      const Position next = successors.after(bdds, greedy.answer(safe, greedy.worst_input(inputs)));
      if (solver.wins(next) == Answer::yes) {
        const Bdd below = successors.leading_below(bdds, solver.witness(next), safe);
        inputs = bdds.without(inputs, bdds.exists(arena().outputs, below));
      } else {
        safe = bdds.without(safe, successors.leading_above(bdds, solver.witness(next)));
      }
      if (budget().stopped()) {
        return false;
      }
    }
    return inputs.is_false() && !budget().stopped();
  }
  // NOLINTEND(modernize-use-nodiscard)

  [[nodiscard]] constexpr const Problem& problem() const { return builder_->problem(); }
  [[nodiscard]] constexpr Budget& budget() const { return arena().budget; }
  /// Owns every set of letters in the game.
  [[nodiscard]] constexpr Bdds& bdds() const { return arena().bdds; }
  /// The universal co-Büchi automaton of the specification; states of positions refer to it.
  [[nodiscard]] constexpr const Graph& automaton() const { return builder_->automaton(); }

  // The rest is for the library's own algorithms.
  [[nodiscard]] constexpr detail::Arena& arena() const { return builder_->arena(); }
  [[nodiscard]] constexpr detail::Ladder& ladder() const { return *ladder_; }
  [[nodiscard]] constexpr const Formulas& formulas() const { return builder_->formulas(); }
  [[nodiscard]] constexpr Formula goal() const { return builder_->goal(); }
  [[nodiscard]] constexpr Solver solver() const { return solver_; }

 private:
  detail::Box<detail::ArenaBuilder> builder_;
  detail::Box<detail::Ladder> ladder_;
  Solver solver_;
  std::uint64_t work_ = 0;
};

}  // namespace hintsynth
