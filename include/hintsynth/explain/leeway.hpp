// What a problem's statements allow in one step of a run, read off their monitors with no game.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors.hpp"

namespace hintsynth {

/// Why one output has its value in one step.
struct Cause {
  enum class Kind : std::uint8_t {
    forced,     ///< With any other value, the guarantees in `by` cannot all be kept.
    given,      ///< The hints in `by`, or else the sketch, leave no other.
    preferred,  ///< The preferences in `by` leave no other.
    owed,       ///< Any other would put off an eventuality of the guarantees in `by`.
    open,       ///< The specification allows another.
    undecided,  ///< Nothing in this step settles it, and the budget did not reach further.
  };
  Kind kind = Kind::undecided;
  Index signal = 0;
  Index value = 0;
  List<Statement> by{};
};

namespace detail {

/// Follows a run with the monitors of a problem. If some guarantee has none, it sees no guarantee.
class RunMonitor {
 public:
  constexpr RunMonitor(const Problem& problem, Budget& budget)
      : objective_(monitors_of(problem, budget)), budget_(budget) {}
  RunMonitor(const RunMonitor&) = delete;
  RunMonitor& operator=(const RunMonitor&) = delete;

  constexpr void restart() { simulation_ = Simulation(objective_.monitors); }

  /// Whether a step on `letter` keeps the safety assumptions.
  constexpr bool allows(const Letter& letter) {
    budget_.spend(objective_.monitors.logic.size());
    Evaluation step = simulation_.peek(letter);
    return every(objective_.assumed,
                 [&](const Condition& assumed) { return step.holds(assumed.holds); });
  }

  /// Takes the steps of `stretch` up to the first that breaks an assumption, and counts them.
  constexpr Index follow(const Stretch& stretch) {
    Index taken = 0;
    while (taken < stretch.times && allows(stretch.letter) && !budget_.stopped()) {
      taken += simulation_.advance(stretch.letter, stretch.times - taken).times;
    }
    return taken;
  }

  [[nodiscard]] constexpr const Objective& objective() const { return objective_; }
  [[nodiscard]] constexpr const List<Index>& registers() const { return simulation_.registers(); }

 private:
  static constexpr Objective monitors_of(Problem problem, Budget& budget) {
    const ObjectiveOptions options{.beyond_gr1 = true};
    problem.covers.clear();
    ObjectiveResult made = objective_of(problem, options, budget);
    if (!made.applies) {
      // With no guarantee at all, the assumptions would not matter and get no monitors.
      problem.guarantees = {{false_formula}};
      problem.forbidden = {};
      made = objective_of(problem, options, budget);
    }
    if (!made.applies || budget.stopped()) {
      return {{problem.signals}};
    }
    return std::move(made.objective);
  }

  Objective objective_;
  Budget& budget_;
  Simulation simulation_{objective_.monitors};
};

/// The outputs that each statement allows in the next step, on the inputs of one letter. Only
/// statements that the letter itself meets count: the others were not what chose it.
class Leeway {
 public:
  constexpr Leeway(const RunMonitor& monitor, Letter letter, Budget& budget)
      : signals_(monitor.objective().monitors.signals), letter_(std::move(letter)) {
    const Objective& objective = monitor.objective();
    bdds_.charge(&budget);
    List<Bdd> bits;
    for (Index bit = 0; bit < signals_.bit_count(); ++bit) {
      bits.push_back(signals_.owner(bit).role == Role::output ? bdds_.variable(bit)
                     : letter_.test(bit)                      ? any_letter
                                                              : no_letter);
    }
    SymbolicStep step(objective.monitors, bdds_, budget);
    step.start(monitor.registers(), std::move(bits));
    for (const bool of_hint : {false, true}) {
      for (const List<Condition>* conditions :
           {&objective.strict, &objective.guaranteed, &objective.unconditional}) {
        for (const auto& [holds, source] : *conditions) {
          if (source.is_hint() == of_hint) {
            add(step.holds(holds), source, of_hint ? Cause::Kind::given : Cause::Kind::forced);
          }
        }
      }
    }
    for (const auto& [holds, source] : objective.preferences) {
      add(step.holds(holds), source, Cause::Kind::preferred);
    }
    for (const List<Recurrence>* owed : {&objective.goals, &objective.deadlines}) {
      for (const Recurrence& goal : *owed) {
        add(step.holds(goal.holds), goal.source, Cause::Kind::owed);
      }
    }
  }

  /// The first other value of an output that no statement rules out in this step, or `none`.
  constexpr Index alternative(Index signal) {
    const Signal& own = signals_[signal];
    Bdd others = bdds_.without(allowed_, letters_with(bdds_, own, own.read(letter_)));
    for (Index bit = own.width; bit-- > 0;) {
      others = preferring(bdds_, others, !bdds_.variable(own.first_bit + bit));
    }
    return others.is_false() ? none : own.read(some_letter(bdds_, others));
  }

  /// The first kind of statement that leaves no other value, with a minimal set of those that do.
  constexpr Cause cause(Index signal) {
    Cause found{.signal = signal, .value = signals_[signal].read(letter_)};
    // others[n]: the letters with another value that the first n limits allow.
    List<Bdd> others{!letters_with(bdds_, signals_[signal], found.value)};
    while (!others.back().is_false()) {
      if (others.size() > limits_.size()) {
        return found;
      }
      others.push_back(bdds_.both(others.back(), limits_[others.size() - 1].letters));
    }
    found.kind = others.size() == 1 ? Cause::Kind::forced : limits_[others.size() - 2].kind;
    Bdd needed = any_letter;
    for (Index at = others.size() - 1; at-- > 0;) {
      if (bdds_.overlap(needed, others[at])) {
        needed = bdds_.both(needed, limits_[at].letters);
        cite(found, limits_[at]);
      }
    }
    return found;
  }

 private:
  struct Limit {
    Bdd letters{};
    Statement source{};
    Cause::Kind kind = Cause::Kind::forced;
  };

  constexpr void add(Bdd letters, Statement source, Cause::Kind kind) {
    if (!letters.is_true() && bdds_.contains(letters, letter_)) {
      limits_.push_back({letters, source, kind});
      allowed_ = bdds_.both(allowed_, letters);
    }
  }

  // Limits come last to first, and are listed first to last.
  static constexpr void cite(Cause& cause, const Limit& limit) {
    const Statement statement = limit.source;
    if (limit.kind != cause.kind || statement.kind == Statement::Kind::other ||
        statement.index == none) {
      return;
    }
    List<Statement> by{statement};
    cause.by.erase_if([&](Statement known) { return known == statement; });
    by.append(cause.by);
    cause.by = std::move(by);
  }

  const Signals& signals_;
  Letter letter_;
  Bdds bdds_;
  List<Limit> limits_;  // Those that bind hardest come first.
  Bdd allowed_ = any_letter;
};

}  // namespace detail

/// The first step of `run`, from 0, that breaks a safety assumption. `unlimited` if there is none,
/// or the budget ends first.
constexpr std::uint64_t first_breach_step(const Problem& problem, const List<Stretch>& run,
                                          Budget& budget) {
  detail::RunMonitor monitor(problem, budget);
  std::uint64_t time = 0;
  for (const Stretch& stretch : run) {
    const Index taken = monitor.follow(stretch);
    if (taken < stretch.times) {
      return budget.stopped() ? unlimited : time + taken;
    }
    time += taken;
  }
  return unlimited;
}

}  // namespace hintsynth
