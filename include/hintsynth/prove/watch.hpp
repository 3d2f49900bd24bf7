// The checker's monitors guess about the future, so they cannot follow a run. Those that can are
// the engine's, and the checker proves each of them against its own.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/examine/watcher.hpp"
#include "hintsynth/ltl/safety.hpp"
#include "hintsynth/prove/prove.hpp"

namespace hintsynth::detail {

/// Whether `alarm`, a wire of `monitors`, never holds on a run that keeps `formula`, and comes to
/// hold on each run that breaks its safety part.
constexpr Answer is_faithful(const Problem& problem, Formula formula, Program monitors, Wire alarm,
                             Budget& budget, Rigour rigour = Rigour::usual) {
  Problem claims{.formulas = problem.formulas};
  Formulas& formulas = claims.formulas;
  for (Signal signal : problem.signals) {
    signal.role = signal.role == Role::output ? Role::input : signal.role;
    claims.signals.add(std::move(signal));
  }
  const Index output = claims.signals.add("\n", Role::output);  // No problem has such a name.
  const Formula quiet = formulas.unary(Op::always, formulas.atom(claims.signals[output].first_bit));
  claims.guarantees = {{formulas.binary(Op::implication, formula, quiet)},
                       {formulas.binary(Op::implication, quiet, safety_part(formulas, formula))}};
  monitors.outputs = {{output, {{!alarm, Rule::Action::set, 1}}}};
  monitors.signals = claims.signals;
  monitors.semantics = Semantics::mealy;
  const std::uint64_t work = rigour == Rigour::full ? unlimited : allowance::proving_monitor;
  return proof_within(work, claims, Controller(pruned(monitors)), budget).holds;
}

/// The monitors of the assumptions and the guarantees, each with what the checker says of it.
constexpr StatementWatch proved_watch(const Problem& problem, Budget& budget,
                                      Rigour rigour = Rigour::usual) {
  StatementWatch watch = watch_each(problem, allowance::watching_for_good, budget);
  for (StatementWatch::Entry& entry : watch.entries) {
    const List<Requirement>& side = entry.is_assumption ? problem.assumptions : problem.guarantees;
    entry.is_faithful = is_faithful(problem, side[entry.source.index].formula, watch.monitors,
                                    entry.broken, budget, rigour);
  }
  return watch;
}

}  // namespace hintsynth::detail
