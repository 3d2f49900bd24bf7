// The symbolic engine: monitors, a game on their registers, and a program that wins it.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/guide.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/direct.hpp"
#include "hintsynth/symbolic/extract.hpp"
#include "hintsynth/symbolic/hints_left.hpp"
#include "hintsynth/symbolic/monitors.hpp"
#include "hintsynth/symbolic/overlap_trials.hpp"
#include "hintsynth/symbolic/settings.hpp"

namespace hintsynth::detail {

struct SymbolicRequest {
  bool wants_controller = true;
  bool wants_play = false;
  const Guide* guide = nullptr;
  /// The controller must leave the environment able to keep its assumptions. A loss then proves
  /// nothing about the problem, and gives Verdict::unknown.
  bool is_cooperative = false;
};

struct SymbolicResult {
  Verdict verdict = Verdict::unknown;  ///< Unknown also if some statement has no monitor.
  Program program{};
  /// Whether `program` meets the problem, if the engine has model-checked it. Else unknown.
  Answer checked = Answer::unknown;
  /// For Verdict::unrealizable: whether the environment's strategy was checked.
  bool certified = false;
  bool is_refuted = false;  ///< That check failed, which is a defect. The verdict is then unknown.
  Letter settings{};        ///< For Verdict::unrealizable: a choice that has no controller.
  FoldedRun play{};         ///< A run on which the environment wins, and what it breaks.
  Statement broken{};
  List<Index> memorised{};   ///< The examples that the controller follows only as obligations.
  List<Statement> costly{};  ///< For Verdict::unknown: the statements with the most state, first.
};

class SymbolicSynthesis {
 public:
  constexpr SymbolicSynthesis(const Problem& problem, const SymbolicRequest& request,
                              Budget& budget)
      : problem_(problem), request_(request), budget_(budget) {}

  /// Hints mostly confirm what the controller would do anyway, and their monitors multiply the
  /// game. So a hint joins it only once a controller that was made without it breaks it.
  constexpr SymbolicResult operator()() {
    const ObjectiveOptions alone{.hints = false, .beyond_gr1 = true};
    SymbolicResult result = solve(problem_, alone, request_.wants_controller || has_hints_left());
    List<Statement> broken = broken_hints(result);
    if (has_goals_ && request_.wants_controller && !examples_among(broken).empty()) {
      is_patient_ = true;  // The examples may show a wait before a goal.
      SymbolicResult patient = solve(problem_, alone, true);
      List<Statement> fewer = broken_hints(patient);
      is_patient_ = patient.verdict == Verdict::realizable && fewer.size() < broken.size();
      if (is_patient_) {
        result = std::move(patient);
        broken = std::move(fewer);
      }
    }
    while (!broken.empty()) {
      joined_.append(broken);
      result = solve(with_hints(joined_), {.hints = true, .beyond_gr1 = true},
                     request_.wants_controller || has_hints_left());
      broken = broken_hints(result);
    }
    result.verdict = budget_.stopped() ? Verdict::unknown : result.verdict;
    result.memorised = examples_among(joined_);
    return result;
  }

 private:
  constexpr SymbolicResult solve(const Problem& problem, const ObjectiveOptions& options,
                                 bool wants_controller) {
    SymbolicResult last;
    const bool was_large = is_large_;
    const auto is_won = [&](const Objective& objective, Overlap overlap) {
      if (!last.is_refuted) {
        is_large_ = was_large;
        has_goals_ = !objective.goals.empty();
        last = play_each_reading(objective, wants_controller && overlap != Overlap::excused);
      }
      return answer_of(last.verdict);
    };
    budget_.enter(Phase::translating);
    if (by_overlap_trials(problem, options, budget_, is_won) == Answer::unknown) {
      return {.is_refuted = last.is_refuted, .costly = std::move(last.costly)};
    }
    return last;
  }

  constexpr SymbolicResult play_each_reading(const Objective& objective, bool wants_controller) {
    if (request_.is_cooperative) {
      return play_cooperatively(objective);
    }
    SymbolicResult result =
        play(objective, Reading::strict, wants_controller, !has_two_readings(objective));
    if (result.verdict == Verdict::unrealizable && has_two_readings(objective)) {
      SymbolicResult exact = play(objective, Reading::implication, wants_controller, true);
      // The first play ends where the guarantee breaks, which tells the story better.
      exact.play = std::move(result.play);
      exact.broken = result.broken;
      result = std::move(exact);
    }
    if (result.verdict == Verdict::unknown) {
      result.costly = costly_statements(objective);
    }
    return result;
  }

  // Each fairness condition is a goal too, so that the controller works towards it.
  constexpr SymbolicResult play_cooperatively(Objective objective) {
    for (const Recurrence& fair : objective.fairness) {
      objective.goals.push_back({fair.holds, true_wire, fair.source});
    }
    objective.goals.resize(objective.goals.empty() ? 1 : objective.goals.size());
    SymbolicResult result;
    if (objective.is_gr1()) {
      result = play_for_rules(objective, Reading::strict, true, false, unlimited);
    }
    if (result.verdict != Verdict::realizable) {
      return {};
    }
    return result;
  }

  // Readable rules are worth any work where the problem has timers or preferences, much where it
  // was written statement by statement, and a little where it is one formula.
  constexpr SymbolicResult play(const Objective& objective, Reading reading, bool wants_controller,
                                bool is_final) {
    constexpr Index long_wait = 8;
    const bool is_written = problem_.guarantees.size() > 1;
    bool needs_rules =
        request_.guide != nullptr || request_.wants_play || !objective.preferences.empty() ||
        !problem_.hints.empty() ||
        (some(problem_.signals, [](const Signal& signal) { return signal.is_wide(); }) &&
         objective.monitors.logic.has_terms());
    for (const Register& reg : objective.monitors.registers) {
      needs_rules = needs_rules || (reg.kind == Register::Kind::timer && reg.most >= long_wait);
    }
    if (objective.is_gr1() && !is_large_) {
      const Allowance allowance(budget_,
                                needs_rules ? unlimited : allowance::optional_rules(is_written));
      const std::uint64_t steps_for_game =
          needs_rules ? unlimited : allowance::game_for_optional_rules;
      SymbolicResult result =
          play_for_rules(objective, reading, wants_controller, is_final, steps_for_game);
      if ((result.verdict != Verdict::unknown && !budget_.stopped()) || result.is_refuted ||
          needs_rules) {
        return result;
      }
      is_large_ = true;
    }
    budget_.enter(Phase::solving);
    Reduction reduction(guided(objective), reading, budget_, true);
    DirectResult direct = DirectSynthesis(reduction, budget_)(wants_controller);
    const bool lacks_play = request_.wants_play && direct.verdict == Verdict::unrealizable;
    if (direct.verdict == Verdict::unknown || lacks_play) {
      return {};
    }
    return {.verdict = direct.verdict,
            .program = std::move(direct.program),
            .checked = direct.checked,
            .settings = direct.settings};
  }

  constexpr SymbolicResult play_for_rules(const Objective& objective, Reading reading,
                                          bool wants_controller, bool is_final,
                                          std::uint64_t steps_for_game) {
    const std::uint64_t start = budget_.work();
    budget_.enter(Phase::solving);
    Reduction whole(guided(objective), reading, budget_);
    RoundRobin round_robin;
    if (wants_controller) {
      round_robin = add_round_robin(whole.objective);
      whole.unread = round_robin.pointers;
    }
    SymbolicResult result;
    for_all_settings(whole, false, budget_, [&](Reduction& reduction, SymbolicArena& arena) {
      Box<Gr1Solver> solver;
      bool is_won = false;
      {
        const Allowance allowance(budget_, steps_for_game);
        Gr1Condition condition = reduction.condition(arena);
        const Function care = reduction.care(arena, condition.safe, false);
        if (request_.is_cooperative) {
          demand_cooperation(arena, reduction, condition);
        }
        is_won = solver.emplace(arena, std::move(condition), care).resume();
        if (!arena.counts(is_won)) {
          return is_won;
        }
      }
      SymbolicResult found{is_won ? Verdict::realizable : Verdict::unrealizable};
      if (!is_won) {
        examine_loss(arena, reduction, *solver, is_final ? budget_.work() - start : 0, found);
      } else if (wants_controller) {
        const auto label = [&](Statement source) { return label_for(source); };
        found.program = ProgramExtraction(arena, reduction, round_robin, label)(std::move(solver));
      }
      if (!arena.stopped()) {
        result = std::move(found);
      }
      return is_won;
    });
    return result;
  }

  static constexpr void demand_cooperation(SymbolicArena& arena, const Reduction& reduction,
                                           Gr1Condition& condition) {
    const Function kept = !arena.encoding(reduction.excused);
    const Viability viable =
        viability(arena, {kept, {}, condition.fairness}, arena.encoding.valid());
    condition.is_cooperative = true;
    condition.hopeless = !viable.states;
    arena.courteous = viable.moves | condition.hopeless;
  }

  // A loss is certified if that takes no more than the `steps` that finding it did.
  constexpr void examine_loss(SymbolicArena& arena, const Reduction& reduction, Gr1Solver& solver,
                              std::uint64_t steps, SymbolicResult& result) {
    result.settings = arena.settings_in(solver.losses().back().states);
    if (steps > 0) {
      const Allowance allowance(budget_, steps);
      const bool sound = solver.losses_are_sound();
      result.certified = sound && !arena.stopped();
      result.is_refuted = !sound && !arena.stopped();
      result.verdict = result.is_refuted ? Verdict::unknown : result.verdict;
    }
    if (request_.wants_play && !result.is_refuted) {
      Defeat defeat = play_out(arena, solver, reduction.excused);
      result.broken = broken_by(arena, reduction, defeat);
      result.play = std::move(defeat.run);
    }
  }

  // The guide's preferences come first. Their Statement is `other`, with their position in it.
  [[nodiscard]] constexpr Objective guided(Objective objective) const {
    objective.is_patient = is_patient_;
    if (request_.guide == nullptr) {
      return objective;
    }
    Embedding embedding(objective.monitors, request_.guide->monitors);
    embedding.share_registers();
    embedding.copy_registers();
    List<Condition> preferences;
    for (const Guide::Preference& preference : request_.guide->preferences) {
      preferences.push_back(
          {embedding.wire(preference.holds), {Statement::Kind::other, preferences.size()}});
    }
    embedding.copy_names();
    preferences.append(objective.preferences);
    objective.preferences = std::move(preferences);
    return objective;
  }

  [[nodiscard]] constexpr Text label_for(Statement source) const {
    if (source.kind == Statement::Kind::other && source.index != none) {
      return request_.guide->preferences[source.index].reason;
    }
    return label_of(problem_, source);
  }

  [[nodiscard]] constexpr bool has_hints_left() const {
    return joined_.size() < problem_.hints.size() + (problem_.sketch.transitions.empty() ? 0 : 1);
  }

  // The hints that have not joined the game, and that the program is not shown to follow.
  constexpr List<Statement> broken_hints(const SymbolicResult& result) {
    if (result.verdict != Verdict::realizable || !has_hints_left()) {
      return {};
    }
    const List<Statement> left = hints_left(problem_, result.program, budget_);
    const List<Statement> broken =
        filtered(left, [&](Statement hint) { return !joined_.contains(hint); });
    if (broken.size() > 1 && obeys(result.program, left)) {
      return {};
    }
    return filtered(broken, [&](Statement hint) { return !obeys(result.program, {hint}); });
  }

  // The problem with empty hints in place of all others.
  [[nodiscard]] constexpr Problem with_hints(const List<Statement>& kept) const {
    Problem problem = problem_;
    for (Index at = 0; at < problem.hints.size(); ++at) {
      if (!kept.contains({Statement::Kind::hint, at})) {
        problem.hints[at] = {};
      }
    }
    if (!kept.contains({Statement::Kind::sketch})) {
      problem.sketch = {};
    }
    return problem;
  }

  [[nodiscard]] constexpr List<Index> examples_among(const List<Statement>& hints) const {
    List<Index> examples = filtered(mapped(hints, &Statement::index), [&](Index at) {
      return at != none && problem_.hints[at].kind == HintKind::example;
    });
    sort_unique(examples);
    return examples;
  }

  constexpr bool obeys(const Program& program, const List<Statement>& hints) {
    const ObjectiveResult monitors = objective_of(restricted(problem_, hints, false), {}, budget_);
    return monitors.applies &&
           check_program(monitors.objective, program, budget_, true).holds == Answer::yes;
  }

  // By the bits of the registers that each depends on.
  static constexpr List<Statement> costly_statements(const Objective& objective) {
    constexpr Index most_named = 3;
    List<Condition> conditions = objective.guaranteed;
    conditions.append(objective.assumed);
    conditions.append(objective.strict);
    conditions.append(objective.unconditional);
    for (const List<Recurrence>* all : {&objective.fairness, &objective.goals}) {
      for (const Recurrence& recurrence : *all) {
        conditions.push_back({recurrence.holds, recurrence.source});
      }
    }
    Interner<std::uint64_t> statements;
    List<List<Wire>> wires;
    for (const Condition& condition : conditions) {
      const Index at = statements.intern(
          pair_key(static_cast<Index>(condition.source.kind), condition.source.index));
      wires.resize(statements.size());
      wires[at].push_back(condition.holds);
    }
    List<Index> bits(wires.size(), 0);
    for (Index at = 0; at < wires.size(); ++at) {
      const List<bool> live = live_registers(objective.monitors, wires[at]);
      for (Index reg = 0; reg < live.size(); ++reg) {
        bits[at] += live[reg] ? width_of(objective.monitors.registers[reg].most) : 0;
      }
    }
    List<Index> order = indices(bits.size());
    sort(order, [&](Index left, Index right) { return bits[left] > bits[right]; });
    List<Statement> named;
    for (const Index at : order) {
      if (named.size() < most_named && bits[at] > 0 && second_of(statements[at]) != none) {
        named.push_back(
            {static_cast<Statement::Kind>(first_of(statements[at])), second_of(statements[at])});
      }
    }
    return named;
  }

  const Problem& problem_;
  const SymbolicRequest& request_;
  Budget& budget_;
  List<Statement> joined_;  // The hints that are part of the game.
  bool has_goals_ = false;
  bool is_patient_ = false;
  bool is_large_ = false;  // An attempt at rules has run out of work.
};

/// Both verdicts are exact at the problem's real bounds.
constexpr SymbolicResult solve_symbolically(const Problem& problem, const SymbolicRequest& request,
                                            Budget& budget) {
  return SymbolicSynthesis(problem, request, budget)();
}

}  // namespace hintsynth::detail
