// Proving a controller. prove/ searches for the certificates, and only verify/ decides.
#pragma once

#include <cstdint>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/prove/refiner.hpp"
#include "hintsynth/prove/slicer.hpp"

namespace hintsynth {

/// Whether `controller` keeps the guarantees and the hints of `problem`, by a checker that shares
/// no code with the engines. Both must have the same signals in the same order.
constexpr Proof prove(const Problem& problem, const Controller& controller, Budget& budget) {
  using namespace detail::proof;
  const Program program = to_program(controller);
  detail::Subbudget own(budget, unlimited);  // If the checker gives up, the caller can go on.
  own->enter(Phase::verifying);
  return StatementChecker<Refiner, Slicer>(problem, program, *own)();
}

/// How long the checker may take over a saved controller, or over the monitors for a log.
enum class Rigour : std::uint8_t {
  usual,  ///< After some seconds, the engine stands in for it.
  full,   ///< As long as the budget lasts.
};

namespace detail {

constexpr Proof proof_within(std::uint64_t work, const Problem& problem,
                             const Controller& controller, Budget& budget) {
  const Allowance allowance(budget, work);
  return prove(problem, controller, budget);
}

}  // namespace detail

}  // namespace hintsynth
