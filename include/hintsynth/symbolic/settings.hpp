// A game for all choices of the settings at once.
#pragma once

#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/symbolic/reduction.hpp"

namespace hintsynth::detail {

/// The valid choices that are likeliest to lose: the defaults, all settings high, all low, and each
/// one at the other end from the rest. A setting goes as far as the others let it.
constexpr List<Letter> corners_of(const Program& program) {
  List<const Signal*> settings;
  for (const Signal& signal : program.signals) {
    if (signal.role == Role::setting) {
      settings.push_back(&signal);
    }
  }
  const List<Index> registers(program.registers.size(), 0);
  const auto push = [&](Letter& letter, const Signal& setting, bool is_high) {
    Integer valid = setting.read(letter);
    Integer beyond = is_high ? Integer{setting.last_value()} + 1 : -1;
    for (Integer tried = beyond + (is_high ? -1 : 1); magnitude(beyond - valid) > 1;
         tried = valid + (beyond - valid) / 2) {
      setting.write(letter, static_cast<Index>(tried));
      const bool fits =
          Interpreter<PlainNumbers>(program, registers, letter).holds(program.valid).is_true();
      (fits ? valid : beyond) = tried;
    }
    setting.write(letter, static_cast<Index>(valid));
  };
  List<Letter> corners(1);
  for (Index pattern = 0; pattern < 2 * settings.size() + 2; ++pattern) {
    Letter letter;
    for (Index turn = 0; turn < 2 * settings.size(); ++turn) {
      const Index at = turn % settings.size();
      push(letter, *settings[at], (pattern % 2 == 0) != (pattern / 2 == at + 1));
    }
    if (!corners.contains(letter)) {
      corners.push_back(std::move(letter));
    }
  }
  return corners;
}

/// Calls `play(reduction, arena)`, which tells whether the controller wins, until a result counts:
/// a win that is for all settings, or a loss in an exact arena. That call is the last. With
/// `at_defaults`, no other settings count.
template <class Play>
constexpr void for_all_settings(Reduction& reduction, bool at_defaults, Budget& budget, Play play) {
  bool is_won = false;
  const auto settle = [&](Reduction& own, Precision first, Precision last, const Letter* corner) {
    return with_arenas(own.objective.monitors, own.ties(), first, last, corner, budget,
                       [&](SymbolicArena& arena) { return is_won = play(own, arena); });
  };
  const Program& program = reduction.objective.monitors;
  const bool reads_settings =
      program.signals.has_settings() && some(indices(program.logic.size()), [&](Index number) {
        const Gate& gate = program.logic[number];
        return gate.reads_letter() && program.signals.owner(gate.first).role == Role::setting;
      });
  if (!reads_settings) {
    settle(reduction, Precision::rough, Precision::exact, nullptr);
    return;
  }
  if (at_defaults) {
    Reduction own = reduction.at({});
    settle(own, Precision::rough, Precision::exact, nullptr);
    return;
  }
  // A controller whose game had races needs them for its check too.
  const bool has_races =
      some(program.landmarks, [](const Landmark& own) { return !own.other.empty(); });
  if (settle(reduction, has_races ? Precision::fine : Precision::rough, Precision::fine, nullptr)) {
    return;
  }
  for (const Letter& corner : corners_of(program)) {
    Reduction own = reduction.at(corner);
    if ((settle(own, Precision::rough, Precision::data, &corner) && !is_won) || budget.stopped()) {
      return;
    }
  }
  settle(reduction, Precision::data, Precision::exact, nullptr);
}

}  // namespace hintsynth::detail
