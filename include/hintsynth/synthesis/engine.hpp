// What an engine is given, and how its turn can end.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>

#include "hintsynth/synthesis/learner.hpp"
#include "hintsynth/synthesis/plan.hpp"
#include "hintsynth/synthesis/solution.hpp"

namespace hintsynth {
namespace detail {

struct Request {
  const Problem& problem;
  const Options& options;
  const Learner& learner;
  /// Only a controller will do that leaves the environment a way to keep its assumptions.
  bool is_cooperative = false;
  const Guide* lesson = nullptr;  ///< What the examples teach, if that is known already.

  [[nodiscard]] constexpr bool wants_controller() const { return options.goal == Goal::controller; }
  /// Whether preferences or a guide have a say in the controller.
  [[nodiscard]] constexpr bool has_preferences() const {
    return wants_controller() && (!problem.preferences.empty() || options.guide != nullptr);
  }
};

enum class Ending : std::uint8_t {
  answered,       ///< With a verdict. A controller has passed the gate.
  defect,         ///< A check refuted what must be right. The run ends, and reports it.
  declined,       ///< The engine cannot settle this problem, however long it takes.
  paused,         ///< Its turn is over, and it can go on in another.
  out_of_budget,  ///< The budget has ended, so nothing can go on.
};

struct Attempt {
  Ending ending = Ending::declined;
  Solution solution{};
  Guide lesson{};  ///< What the examples taught its controller, if a Guide says that.

  /// Whether no other engine need be tried.
  [[nodiscard]] constexpr bool is_final() const {
    return ending == Ending::answered || ending == Ending::defect;
  }
  [[nodiscard]] constexpr bool has_controller() const { return !solution.controller.parts.empty(); }
};

/// How an attempt ends that has more to do.
constexpr Attempt interrupted(const Budget& budget) {
  return {budget.has_ended() ? Ending::out_of_budget : Ending::paused};
}

/// An answer with no controller. One with a controller comes only from the gate.
constexpr Attempt verdict_alone(Verdict verdict) { return {Ending::answered, {verdict}}; }

constexpr Attempt defect(std::string_view error) { return {Ending::defect, {.error = error}}; }

}  // namespace detail

/// An engine is made for one request, and then gets the turns that the Plan has for its `method`.
/// A turn of `unlimited` work has no rival waiting, and must not pause.
template <class E>
concept Engine = std::constructible_from<E, const detail::Request&, Budget&> &&
    requires(E engine, std::uint64_t work) {
  { E::method } -> std::convertible_to<Method>;
  { E::makes_programs } -> std::convertible_to<bool>;
  { engine.take_turn(work) } -> std::same_as<detail::Attempt>;
};

/// The engines that a program wants. Code for the others is not instantiated, and their turns are
/// skipped. Unless one makes programs, the problem is not split, and the result is one table.
template <Engine... E>
struct Engines {
  static constexpr bool makes_programs = (E::makes_programs || ...);
};

}  // namespace hintsynth
