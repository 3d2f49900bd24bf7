// Why a controller gives the output that it gives.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/citations.hpp"
#include "hintsynth/explain/leeway.hpp"
#include "hintsynth/explain/safe_outputs.hpp"
#include "hintsynth/explain/shortest_runs.hpp"
#include "hintsynth/session.hpp"

namespace hintsynth {

struct Reason {
  enum class Kind : std::uint8_t {
    forced,       ///< Proved: the specification allows no other output after this run.
    given,        ///< An example covers this run.
    generalised,  ///< An example takes the same edge, on another run.
    completed,    ///< No example takes the edge.
    by_output,    ///< Only `causes` are known.
  };
  Kind kind = Kind::completed;
  Index hint = none;   ///< That example; `none` if it is the sketch.
  List<Letter> run{};  ///< The last letter has the output in question.
  /// The other outputs that the specification allows there. Hints may still rule them out.
  SafeOutputs others{};
  List<Cause> causes{};  ///< Of single outputs. `why_each_part` and Refinement fill them in.
};

/// What a complete machine does on `inputs`, whose output bits are ignored.
constexpr List<Letter> run_on(const Machine& machine, List<Letter> inputs) {
  Index state = 0;
  for (Letter& letter : inputs) {
    Reaction reaction = machine.step(state, letter);
    letter = std::move(reaction.letter);
    state = reaction.target;
  }
  return inputs;
}

namespace detail {

/// The state that a complete machine is in after the first `length` letters of `run`.
constexpr Index state_after(const Machine& machine, const List<Letter>& run, Index length) {
  Index state = 0;
  for (Index time = 0; time < length; ++time) {
    state = machine.step(state, run[time]).target;
  }
  return state;
}

/// The inputs on which `hint` says something of the output after `run`.
constexpr Bdd covered_inputs(const Hint& hint, const List<Letter>& run, const Bdds& bdds,
                             GuardMaker& guard_of) {
  const Step* const next = step_at(hint, run.size());
  if (hint.kind != HintKind::example || next == nullptr || guard_of(next->output).is_true()) {
    return no_letter;
  }
  HintCursor cursor(hint);
  for (const Letter& letter : run) {
    if (!bdds.contains(guard_of(cursor.step()->input), letter)) {
      return no_letter;
    }
    cursor.advance(1);
  }
  return guard_of(next->input);
}

/// The outputs other than `letter`'s that the session's game knows to be safe after `run`.
constexpr SafeOutputs known_alternatives(Session& session, const Signals& signals,
                                         const List<Letter>& run, const Letter& letter) {
  SafeOutputs others{.complete = false};
  const Bdd safe = session.safe_outputs(run, letter);
  Formulas formulas;
  const Formula own = exactly(formulas, signals, letter, Role::output);
  const Budget unlimited_budget;
  const Bdd given = GuardMaker(formulas, others.bdds, unlimited_budget)(own);
  const Bdd copied = BddCopier(session.bdds(), others.bdds)(safe);
  others.set = others.bdds.without(copied, given);
  return others;
}

class Reasoner {
 public:
  constexpr Reasoner(Session& session, const Problem& problem, const Machine& machine)
      : session_(session), problem_(problem), machine_(machine), bare_(problem) {
    bare_.hints.clear();
    bare_.sketch = {};
  }

  constexpr Reason operator()(const List<Letter>& inputs) {
    Reason reason{.run = run_on(machine_, inputs)};
    List<Letter> before = reason.run;
    const Letter last = before.pop_back();
    reason.others = alternatives(before, last);
    if (reason.others.set.is_false() && reason.others.complete) {
      reason.kind = Reason::Kind::forced;
      return reason;
    }
    for (Index at = 0; at < problem_.hints.size(); ++at) {
      if (bdds_.contains(covered_inputs(problem_.hints[at], before, bdds_, guard_of_), last)) {
        reason.kind = Reason::Kind::given;
        reason.hint = at;
        return reason;
      }
    }
    const Index state = state_after(machine_, before, before.size());
    const Index edge = machine_.step(state, last).edge;
    if (machine_.states[state][edge].origin == Origin::example) {
      reason.kind = Reason::Kind::generalised;
      reason.hint = teacher(state, edge);
    }
    return reason;
  }

 private:
  // The solved game knows the outputs that are safe under one bound k on the counters. Others may
  // be safe under a larger one, so the search decides each of the rest.
  constexpr SafeOutputs alternatives(const List<Letter>& before, const Letter& last) {
    SafeOutputs known = known_alternatives(session_, problem_.signals, before, last);
    Problem asked = bare_;
    List<Letter> run = before;
    run.push_back(last);
    asked.hints.push_back(example_of(asked, run));
    const Formula own = asked.hints[0].steps.back().output;
    const Bdd given = GuardMaker(asked.formulas, known.bdds, unlimited_budget_)(own);
    known.set = known.bdds.either(known.set, given);
    known.complete = true;
    SafeOutputs all = SafeOutputSearch(session_, std::move(asked), std::move(known))();
    all.set = all.bdds.without(all.set, given);
    return all;
  }

  // The first example that settles an edge.
  constexpr Index teacher(Index state, Index edge) {
    if (cited_.empty()) {
      const Problem hints{.signals = problem_.signals,
                          .semantics = problem_.semantics,
                          .formulas = problem_.formulas,
                          .hints = problem_.hints};
      cited_ = citations(hints, machine_, unlimited_budget_);
    }
    return cited_[state][edge].empty() ? none : cited_[state][edge][0].index;
  }

  Session& session_;
  const Problem& problem_;
  const Machine& machine_;
  Problem bare_;  // Without hints.
  Budget unlimited_budget_;
  Bdds bdds_ = machine_.bdds;
  GuardMaker guard_of_{problem_.formulas, bdds_, unlimited_budget_};
  List<List<List<Statement>>> cited_;  // By state and edge; filled on demand.
};

/// For each state and edge, what `explain` says of the shortest inputs that take it.
template <class Explain>
constexpr List<List<Reason>> reasons_by_edge(const Problem& problem, const Machine& machine,
                                             const Reason& unreached, Explain& explain) {
  ShortestRuns shortest(problem, machine);
  List<List<Reason>> reasons(machine.size());
  for (Index state = 0; state < machine.size(); ++state) {
    reasons[state].resize(machine.states[state].size(), unreached);
    for (Index at = 0; at < reasons[state].size(); ++at) {
      if (const auto& path = shortest.to(state, at); path.node != none) {
        reasons[state][at] = explain(shortest.run_through(path));
      }
    }
  }
  return reasons;
}

}  // namespace detail

/// The reason for the last output on `inputs`, of which there must be at least one. `machine` is a
/// controller for `problem`, and `session` was opened on the same specification.
constexpr Reason why(Session& session, const Problem& problem, const Machine& machine,
                     const List<Letter>& inputs) {
  return detail::Reasoner(session, problem, machine)(inputs);
}

/// For each state and edge, the reason on the shortest run that takes it. Runs that keep the
/// assumptions are preferred.
constexpr List<List<Reason>> why_each_edge(Session& session, const Problem& problem,
                                           const Machine& machine) {
  detail::Reasoner reasoner(session, problem, machine);
  return detail::reasons_by_edge(problem, machine, {}, reasoner);
}

}  // namespace hintsynth
