// What the rest of the library knows about solving a game under one bound k.
#pragma once

#include <concepts>
#include <cstdint>

#include "hintsynth/game/backward.hpp"
#include "hintsynth/game/forward.hpp"
#include "hintsynth/support/box.hpp"

namespace hintsynth {

enum class Solver : std::uint8_t {
  forward,    ///< Explores only what a question needs.
  backward,   ///< The paper's antichain fixpoint: the whole winning region.
  symbolic,   ///< Fixpoints on sets of register values, in place of counting functions.
  automatic,  ///< The forward solver and the symbolic engine take turns.
};

namespace detail {

/// See ForwardSolver for what each operation promises.
template <class T>
concept GameSolver = std::constructible_from<T, Arena&, Index> &&
    requires(T solver, const Position& position) {
  { solver.wins(position) } -> std::same_as<Answer>;
  { solver.witness(position) } -> std::same_as<Position>;
  { solver.is_hopeless(position) } -> std::same_as<bool>;
  { solver.replies(position) } -> std::same_as<List<Position>>;
  { solver.winners() } -> std::same_as<List<Position>>;
  { solver.has_met_bound() } -> std::same_as<bool>;
  { solver.losses() } -> std::same_as<Index>;
  { solver.positions() } -> std::same_as<Index>;
};

/// One solver, chosen at run time.
class AnySolver {
 public:
  constexpr AnySolver(Arena& arena, Index k, Solver kind) : k_(k) {
    if (kind != Solver::backward || k == no_counting) {
      forward_.emplace(arena, k);
    } else if (k <= INT8_MAX) {
      narrow_.emplace(arena, k);
    } else {
      wide_.emplace(arena, k);
    }
  }

  [[nodiscard]] constexpr Index k() const { return k_; }

  /// Calls `use` with the GameSolver.
  template <class Use>
  constexpr auto visit(Use use) const {
    if (forward_) {
      return use(*forward_);
    }
    if (narrow_) {
      return use(*narrow_);
    }
    return use(*wide_);
  }

  [[nodiscard]] constexpr Answer wins(const Position& position) const {
    return visit([&](GameSolver auto& solver) { return solver.wins(position); });
  }
  [[nodiscard]] constexpr Position witness(const Position& position) const {
    return visit([&](GameSolver auto& solver) { return solver.witness(position); });
  }
  [[nodiscard]] constexpr bool is_hopeless(const Position& position) const {
    return visit([&](GameSolver auto& solver) { return solver.is_hopeless(position); });
  }
  [[nodiscard]] constexpr List<Position> replies(const Position& position) const {
    return visit([&](GameSolver auto& solver) { return solver.replies(position); });
  }
  [[nodiscard]] constexpr List<Position> winners() const {
    return visit([](GameSolver auto& solver) { return solver.winners(); });
  }
  [[nodiscard]] constexpr bool has_met_bound() const {
    return visit([](GameSolver auto& solver) { return solver.has_met_bound(); });
  }
  [[nodiscard]] constexpr Index losses() const {
    return visit([](GameSolver auto& solver) { return solver.losses(); });
  }
  [[nodiscard]] constexpr Index positions() const {
    return visit([](GameSolver auto& solver) { return solver.positions(); });
  }

 private:
  Index k_ = 0;
  Box<ForwardSolver> forward_;
  Box<BackwardSolver<std::int8_t>> narrow_;
  Box<BackwardSolver<std::int32_t>> wide_;
};

}  // namespace detail
}  // namespace hintsynth
