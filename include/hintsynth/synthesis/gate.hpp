// The one gate. No engine can answer with a controller, or call a refutation certified, but by
// passing it here.
#pragma once

#include <cstdint>
#include <type_traits>
#include <utility>

#include "hintsynth/examine/model_check.hpp"
#include "hintsynth/examine/sample_runs.hpp"
#include "hintsynth/game/decide.hpp"
#include "hintsynth/machine/origins.hpp"
#include "hintsynth/synthesis/engine.hpp"

namespace hintsynth::detail {

/// What an engine says of its candidate, and so what it means if the model check refutes it.
enum class Claim : std::uint8_t {
  guess,    ///< Nothing: the engine goes on without it.
  correct,  ///< A defect of the library, which no later engine may cover up.
};

/// A second opinion, which a compiler is spared. Its work is not counted, so no result depends on
/// it.
constexpr bool samples_give(bool expected, const Problem& problem, const Controller& controller,
                            const Budget& budget) {
  Budget own = budget.sibling(1);
  return std::is_constant_evaluated() ||
         RunSampler(problem, controller, own)
             .always_gives(expected, allowance::sampling(budget.work()));
}

/// `checked` is the outcome of the model check of `candidate`, which is then tried on sampled runs.
constexpr Attempt pass_gate(const Problem& problem, Controller candidate, Answer checked,
                            Claim claim, Budget& budget) {
  if (budget.stopped()) {
    return interrupted(budget);
  }
  if (checked == Answer::no && claim == Claim::correct) {
    return defect("a controller that should be correct by construction failed the model check");
  }
  if (checked != Answer::yes) {
    return {};
  }
  budget.enter(Phase::verifying);
  if (!samples_give(true, problem, candidate, budget)) {
    return defect("a controller passed the model check, yet one of its runs breaks the formulas");
  }
  if (budget.stopped()) {
    return interrupted(budget);
  }
  candidate.tick = problem.tick;
  return {Ending::answered, {Verdict::realizable, std::move(candidate)}};
}

/// For a table whose sets are in the store of `game`. It is checked on the game's automaton, so the
/// game's goal must be the specification of `problem`, or imply it.
constexpr Attempt pass_gate(const Problem& problem, const Game& game, List<List<Edge>> states,
                            Claim claim) {
  Budget& budget = game.budget();
  Bdds& bdds = game.bdds();
  budget.enter(Phase::verifying);
  Machine machine{problem.signals, problem.semantics, Bdds(), std::move(states)};
  const Answer checked = ModelChecker(problem, machine, bdds, budget)(game.automaton()).holds;
  if (checked == Answer::yes) {
    mark_origins(problem, machine.states, bdds, budget);
    machine = make_machine(problem.signals, problem.semantics, bdds, std::move(machine.states));
  }
  return pass_gate(problem, Controller(std::move(machine)), checked, claim, budget);
}

/// For a table that was found for a related problem. `unchecked` is `problem`, less anything that
/// the table has already been checked against.
constexpr Attempt pass_gate(const Problem& problem, const Problem& unchecked, Machine table,
                            Claim claim, Budget& budget) {
  budget.enter(Phase::verifying);
  const Answer checked = check_table(unchecked, table, budget).holds;
  if (checked == Answer::yes) {
    Bdds bdds = table.bdds;
    bdds.charge(&budget);
    mark_origins(problem, table.states, bdds, budget);
  }
  return pass_gate(problem, Controller(std::move(table)), checked, claim, budget);
}

/// For Verdict::unrealizable, with as much of a certificate as there was work for.
constexpr Attempt pass_gate(const Problem& problem, Certificate certificate, Budget& budget) {
  if (certificate.valid == Answer::no) {
    return defect(
        "no controller was found to exist, but the environment's strategy fails its check");
  }
  Attempt attempt = verdict_alone(Verdict::unrealizable);
  if (certificate.valid == Answer::unknown) {
    return attempt;
  }
  // Otherwise the environment may win on runs that meet the formulas.
  if (problem.hints.empty() && problem.sketch.transitions.empty() &&
      problem.forbidden.initial.empty()) {
    const Controller environment(certificate.strategy);
    if (!samples_give(false, problem, environment, budget)) {
      return defect(
          "the environment's strategy passed its check, yet one of its runs meets the formulas");
    }
  }
  attempt.solution.certified = true;
  attempt.solution.counter_strategy = std::move(certificate.strategy);
  return attempt;
}

}  // namespace hintsynth::detail
