// A problem as the symbolic engine sees it: deterministic monitors, and conditions on their wires.
#pragma once

#include <cstdint>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// A wire that is read at each step, from the registers before the step and its whole letter.
struct Condition {
  Wire holds = true_wire;
  Statement source{};
};

/// A wire that must hold at infinitely many steps.
struct Recurrence {
  Wire holds = true_wire;  ///< For `G(p -> F q)`: nothing is owed after this step.
  Wire owed = true_wire;   ///< For `G(p -> F q)`: p holds now, or held earlier and still waits.
  Statement source{};
  Wire follower = true_wire;  ///< If it stands for two goals: `holds` of the one that is led.
};

/// A generalised reactivity (GR(1)) condition. A run meets it if all of these hold:
///  - `unconditional` at every step;
///  - `strict` at every step before the first at which some of `assumed` fails;
///  - if `assumed` holds at every step and each of `fairness` recurs, then `guaranteed` at every
///    step, and each of `goals` recurs.
/// After a condition has failed once, its later values mean nothing.
struct Objective {
  Program monitors{};  ///< Over the problem's signals. It assigns no output.
  List<Condition> unconditional{};
  List<Condition> strict{};
  List<Condition> assumed{};
  List<Recurrence> fairness{};
  List<Condition> guaranteed{};
  List<Recurrence> goals{};

  List<Condition> preferences{};  ///< One for each conjunct, the first one first.
  List<Condition> covers{};
  /// False if some long delay can overlap itself. Then its `Overlap` tells which verdict counts.
  bool is_exact = true;
  /// For each guarantee `G(p -> F[a:n] q)`, what it owes. The deadline itself is in `guaranteed`.
  List<Recurrence> deadlines{};

  /// Conditions on which `colours` recur, where GR(1) does not suffice (Emerson and Lei). They are
  /// wires of `limits`, in which bit i means that colour i holds at infinitely many steps.
  List<Condition> assumed_limits{};     ///< They count like `fairness`.
  List<Condition> guaranteed_limits{};  ///< They count like `goals`.
  List<Wire> colours{};
  Logic limits{};

  /// Whether `unconditional` is sure to hold after the first step.
  bool is_only_initial = false;
  bool keeps_guarantees = false;  ///< Some guarantee of the problem is marked as unconditional.
  bool is_patient = false;  ///< A goal need not be met soonest. See MoveChooser::patient_moves.

  /// Whether some premise comes from inside a guarantee.
  [[nodiscard]] constexpr bool has_inner_premises() const {
    const auto is_inner = [](const auto& premise) {
      return premise.source.kind == Statement::Kind::guarantee;
    };
    return some(assumed, is_inner) || some(fairness, is_inner);
  }

  [[nodiscard]] constexpr bool is_gr1() const { return colours.empty(); }
};

}  // namespace hintsynth::detail
