// From a problem to the arena of the controller's game: the automaton of the specification, then
// those of the forbidden behaviours and of the hints.
#pragma once

#include <utility>

#include "hintsynth/automata/monitor.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/game/arena.hpp"
#include "hintsynth/game/variable_order.hpp"
#include "hintsynth/support/box.hpp"

namespace hintsynth::detail {

/// The work can be interrupted by an Allowance, and goes on at the next call of `build`.
class ArenaBuilder {
 public:
  /// `goal` is in `formulas`, which extends the problem's store; `none` is the specification.
  constexpr ArenaBuilder(const Problem& problem, Formulas formulas, Formula goal, Budget& budget)
      : problem_(&problem),
        formulas_(std::move(formulas)),
        goal_(goal.id == none ? specification(formulas_, problem) : goal),
        bdds_(variable_order(formulas_, goal_, problem.signals.bit_count())),
        arena_(bdds_, budget, problem.signals, problem.semantics) {
    bdds_.charge(&budget);
    translator_.emplace(formulas_, goal_, true, bdds_, budget);
  }
  ArenaBuilder(const ArenaBuilder&) = delete;
  ArenaBuilder& operator=(const ArenaBuilder&) = delete;

  /// The states of the earlier hints stay in the arena, so what is known about them stays true.
  constexpr void replace_hints(const Problem& problem) {
    problem_ = &problem;
    ready_ = false;
  }

  constexpr void build() {
    arena_.budget.enter(Phase::translating);
    if (translator_) {
      add_specification();
    }
    if (!translator_) {
      add_hints();
    }
  }
  [[nodiscard]] constexpr bool is_ready() const { return ready_; }

  constexpr Arena& arena() { return arena_; }
  [[nodiscard]] constexpr const Problem& problem() const { return *problem_; }
  [[nodiscard]] constexpr const Formulas& formulas() const { return formulas_; }
  [[nodiscard]] constexpr Formula goal() const { return goal_; }
  [[nodiscard]] constexpr const Graph& automaton() const { return automaton_; }
  [[nodiscard]] constexpr const Position& start() const { return start_; }
  /// The arena's states from this one on belong to hints.
  [[nodiscard]] constexpr Index first_hint_state() const { return first_hint_state_; }

 private:
  constexpr void add_specification() {
    automaton_ = (*translator_)();
    if (arena_.budget.stopped()) {
      return;
    }
    specification_start_ = arena_.add(automaton_);
    GuardMaker guard_of(problem_->formulas, bdds_, arena_.budget);
    MonitorBuilder monitor(guard_of, bdds_);
    monitor.add(problem_->forbidden);
    const Position forbidden = add(monitor);
    specification_start_ = join(specification_start_, forbidden);
    first_hint_state_ = arena_.states.size();
    if (arena_.budget.stopped()) {
      arena_.states.clear();
    } else {
      translator_.reset();
    }
  }

  constexpr void add_hints() {
    const Index before = arena_.states.size();
    GuardMaker guard_of(problem_->formulas, bdds_, arena_.budget);
    MonitorBuilder monitor(guard_of, bdds_);
    monitor.add_hints(*problem_);
    const Position hints = add(monitor);
    start_ = join(specification_start_, hints);
    ready_ = !arena_.budget.stopped();
    arena_.states.resize(ready_ ? arena_.states.size() : before);
  }

  constexpr Position add(const MonitorBuilder& monitor) {
    const Graph& graph = monitor.graph();
    if (graph.initial.empty() || arena_.budget.stopped()) {
      return {};
    }
    return arena_.add(graph, monitor.shown());
  }

  const Problem* problem_;
  Formulas formulas_;
  Formula goal_;
  Bdds bdds_;
  Arena arena_;
  Box<Translator> translator_;  // Until the automaton is ready.
  Graph automaton_;
  Position specification_start_;
  Position start_;
  Index first_hint_state_ = 0;
  bool ready_ = false;
};

}  // namespace hintsynth::detail
