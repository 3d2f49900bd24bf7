// Synthesis that stays as close to an older controller as a changed problem allows.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/explain/compare.hpp"
#include "hintsynth/explain/like_table.hpp"
#include "hintsynth/machine/origins.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {
inline constexpr std::string_view as_before = "as before";  // What generated code cites.
}

/// Prefers each output to be what `old` gives. Runs on which no new input has been on come
/// first, so that nothing is given up there for the sake of the others.
constexpr Guide guide_like(const Signals& signals, const Controller& old) {
  constexpr std::string_view reason = detail::as_before;
  Guide guide{{signals}};
  Logic& logic = guide.monitors.logic;
  detail::Shadow shadow(guide.monitors, to_program(old), detail::Shadow::Reads::host_outputs);
  List<Wire> agreements;
  for (Index signal = 0; signal < signals.size(); ++signal) {
    if (!shadow.gives(signal).empty() || !shadow.number(signal).is_false()) {
      agreements.push_back(shadow.agrees_on(signal));
    }
  }
  if (const Wire familiar = shadow.familiar(); !(familiar == true_wire)) {
    const Wire strayed = logic.at_least(guide.monitors.registers.size(), 1);
    guide.monitors.registers.push_back(
        {.name = detail::free_register_name(guide.monitors, "new_input_seen"),
         .rules = {{!familiar, Rule::Action::set, 1}},
         .meaning = "an input that the older controller lacks has been on"});
    const Wire excused = logic.either(strayed, !familiar);
    guide.preferences.push_back({logic.either(excused, logic.all(agreements)), reason});
  }
  for (const Wire agreement : agreements) {
    guide.preferences.push_back({agreement, reason});
  }
  return guide;
}

namespace detail {

/// Puts the registers that `old` also has first, in its order.
constexpr void order_like(Program& fresh, const Program& old) {
  Program ordered{fresh.signals, fresh.semantics};
  Embedding embedding(ordered, fresh);
  for (const Register& known : old.registers) {
    embedding.declare_registers(
        mapped(fresh.registers, [&](const Register& reg) { return reg.name == known.name; }));
  }
  embedding.copy_registers();
  embedding.copy_outputs();
  ordered.valid = embedding.wire(fresh.valid);
  embedding.copy_names();
  fresh = std::move(ordered);
}

/// Orders the modes or registers of each part like those of the old part with its first output.
constexpr void order_like(Controller& fresh, const Controller& old) {
  for (Part& part : fresh.parts) {
    const List<Index>& outputs = part.signals().bits(Role::output);
    for (const Part& known : old.parts) {
      if (outputs.empty() || known.is_table() != part.is_table() ||
          counterpart(part.signals().owner(outputs[0]), known.signals()) == none) {
        continue;
      }
      if (part.is_table()) {
        order_like(part.machine, known.machine);
      } else {
        order_like(part.program, known.program);
      }
      break;
    }
  }
}

/// A controller found without the old one has nothing of it to carry, so it is kept if it behaves
/// alike. Otherwise an old table becomes a sketch, whose result is again a small table. Anything
/// else becomes a guide, which the symbolic engine follows run by run.
template <Strategy S>
class Imitation {
 public:
  constexpr Imitation(const Problem& problem, const Controller& old, const Options& options,
                      const S& strategy)
      : problem_(problem),
        old_(with_enumerations_of(problem.signals, old)),
        options_(options),
        strategy_(strategy) {}

  constexpr Solution operator()() {
    Solution best = solve(problem_, options_);
    if (best.controller.parts.empty()) {
      return best;
    }
    if (const Text mismatch = other_tick(old_.tick, problem_.tick); !mismatch.empty()) {
      best.notes.push_back(Text("nothing of the older one is kept: ") + mismatch);
      return best;
    }
    options_.observer = nullptr;
    search_work_ = allowance::keeping_behaviour(work_);
    if (!is_alike(best.controller) && !keeps_old(best)) {
      best = imitate();
    }
    if (!shares_an_output()) {
      best.notes.push_back(
          "the older controller has none of the problem's outputs, so nothing is kept");
    }
    order_like(best.controller, old_);
    best.statistics.work = work_;
    return best;
  }

 private:
  [[nodiscard]] constexpr std::uint64_t work_left(std::uint64_t most = unlimited) const {
    const std::uint64_t left = options_.limits.work > work_ ? options_.limits.work - work_ : 0;
    return left < most ? left : most;
  }

  constexpr Solution solve(const Problem& problem, Options options) {
    options.limits.work = work_left(options.limits.work);
    Solution solution = synthesize_controller(problem, options, strategy_);
    work_ += solution.statistics.work;
    return solution;
  }

  [[nodiscard]] constexpr bool shares_an_output() const {
    return some(old_.signals, [&](const Signal& signal) {
      return signal.role == Role::output && counterpart(signal, problem_.signals) != none;
    });
  }

  constexpr bool is_alike(const Controller& fresh) {
    Budget budget({work_left(search_work_ / 8), options_.limits.memory}, options_.supervisor);
    const Comparison comparison = compare(old_, fresh, budget);
    work_ += budget.work();
    accepts_alike_ = !comparison.accept_other_settings;
    return (old_.is_machine() ? comparison.agree : comparison.agree_on_shared_inputs) ==
           Answer::yes;
  }

  // Puts the old controller in `best`, if it is still correct and leans on the assumptions no more.
  constexpr bool keeps_old(Solution& best) {
    Controller old = rewired(old_, problem_);
    if (old.parts.empty() || !accepts_alike_) {
      return false;
    }
    Budget budget({work_left(search_work_), options_.limits.memory}, options_.supervisor);

    Problem goal = as_kept_by(problem_, best.controller, by_monitors, budget);
    const Contract contract(goal.formulas, problem_);
    const bool will_do =
        model_check(goal, old, budget).holds == Answer::yes &&
        (best.defeats_assumptions ||
         courtesy_of(goal, contract.assumptions(), old, by_monitors, budget).leaves_a_way !=
             Answer::no ||
         courtesy_of(goal, contract.assumptions(), best.controller, by_monitors, budget)
                 .leaves_a_way == Answer::no);
    Attempt kept;
    if (will_do) {
      kept = {Ending::answered, best};
      kept.solution.controller = with_reason(std::move(old));
      kept.solution.missed.clear();
      kept = with_fitness(problem_, std::move(kept), by_monitors, budget);
    }
    work_ += budget.work();
    if (!kept.has_controller()) {
      return false;
    }
    if (kept.solution.missed.size() > best.missed.size()) {
      kept.solution.notes.push_back(
          "the older controller is still correct, so it is kept; a new one would reach more "
          "covers");
    }
    best = std::move(kept.solution);
    return true;
  }

  // Its own citations may name statements that have changed since.
  constexpr Controller with_reason(Controller old) const {
    for (Part& part : old.parts) {
      for (Assignment& output : part.program.outputs) {
        for (Rule& rule : output.rules) {
          rule.reasons = {as_before};
        }
      }
      for (Register& reg : part.program.registers) {
        reg.constants.erase_if(
            [&](const Constant& constant) { return !problem_.parameters.contains(constant); });
        for (Rule& rule : reg.rules) {
          rule.reasons.clear();
        }
      }
    }
    if (old.is_machine()) {
      mark_examples(old.parts[0].machine);
    }
    return old;
  }

  constexpr Solution imitate() {
    if (!old_.is_machine() || !problem_.signals.fit_table() ||
        !problem_.sketch.transitions.empty()) {
      return guided(options_);
    }
    Options searching = options_;
    searching.limits.work = work_left(search_work_);
    Prober prober(searching);
    RelaxedSketch sketch(problem_, old_.parts[0].machine, prober);
    // A sketch gives an output up on all runs to a state, and a guide only on those that must.
    // That is what a correction wants, since an example should generalise.
    if (!sketch.keeps_familiar_runs() && !sketch.is_corrected()) {
      if (Solution exact = guided_table(searching); exact.controller.is_machine()) {
        return exact;
      }
    }
    Options as_table = searching;
    as_table.solver = options_.solver == Solver::automatic ? Solver::forward : options_.solver;
    Solution solution = solve(sketch(), as_table);
    if (solution.controller.is_machine()) {
      mark_examples(solution.controller.parts[0].machine);
    } else if (solution.controller.parts.empty() && solution.stop != Stop::cancelled) {
      return guided(options_);
    }
    return solution;
  }

  constexpr Solution guided(Options options) {
    const Guide guide = guide_like(problem_.signals, old_);
    options.guide = &guide;
    return solve(problem_, options);
  }

  // The result is a table only if that is not much larger than the old one.
  constexpr Solution guided_table(Options options) {
    constexpr Index most_explored = 4096;
    if (options.solver != Solver::automatic && options.solver != Solver::symbolic) {
      return {};
    }
    options.solver = Solver::symbolic;
    Solution solution = guided(options);
    Budget budget({work_left(search_work_), options.limits.memory}, options.supervisor);
    Machine table = flatten(solution.controller, budget, most_explored);
    if (table.states.empty() || table.size() > 4 * old_.parts[0].machine.size() + 8) {
      return {};
    }
    mark_examples(table);
    solution.controller = Controller(std::move(table));
    solution.controller.tick = problem_.tick;
    return solution;
  }

  // The sketch was not the user's, so an edge counts as learned only if an example takes it.
  constexpr void mark_examples(Machine& table) const {
    for (List<Edge>& edges : table.states) {
      for (Edge& edge : edges) {
        edge.origin = Origin::completion;
      }
    }
    Budget budget({.work = allowance::keeping_behaviour(0)}, options_.supervisor);
    mark_origins(problem_, table.states, table.bdds, budget);
  }

  const Problem& problem_;
  Controller old_;
  Options options_;
  const S& strategy_;
  std::uint64_t work_ = 0;
  std::uint64_t search_work_ = 0;
  bool accepts_alike_ = true;  // The old controller and a fresh one take the same settings.
};

}  // namespace detail

/// As `synthesize_controller`, but where the problem leaves a choice, the controller does what
/// `old` does, and has its modes and registers in the same order. Signals and values are matched by
/// name. Runs on which the inputs that `old` lacks stay off are kept first.
template <Strategy S = Natural>
constexpr Solution synthesize_like(const Problem& problem, const Controller& old,
                                   const Options& options = {}, const S& strategy = {}) {
  return detail::Imitation<S>(problem, old, options, strategy)();
}

}  // namespace hintsynth
