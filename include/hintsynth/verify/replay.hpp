// An example that leaves few inputs open is a few runs, so running the program decides it.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

class ExampleReplay {
 public:
  /// All three must outlive this.
  constexpr ExampleReplay(const Program& program, const Formulas& formulas, Budget& budget)
      : program_(program), budget_(budget), guard_of_(formulas, bdds_, budget) {
    bdds_.charge(&budget);
  }

  /// Whether `hint` is a few finite runs, and the program follows each.
  constexpr bool is_followed(const Hint& hint) {
    if (hint.kind != HintKind::example || hint.loop_start != none) {
      return false;
    }
    List<List<Index>> states(1, List<Index>(program_.registers.size(), 0));
    for (const Step& step : hint.steps) {
      const List<Letter> letters = letters_(step.input, [&] { return inputs_in(step.input); });
      const Bdd wanted = guard_of_(step.output);
      for (Index left = step.times; left > 0;) {
        const Index runs = states.size() * letters.size();
        if (runs == 0 || runs > most_runs || (runs > 1 && left > most_runs)) {
          return false;
        }
        List<List<Index>> next;
        Index taken = 1;
        for (Index run = 0; run < runs; ++run) {
          Simulation simulation(program_, states[run / letters.size()]);
          const Stretch stretch =
              simulation.advance(letters[run % letters.size()], runs == 1 ? left : 1);
          if (!budget_.spend(program_.logic.size()) || !bdds_.contains(wanted, stretch.letter)) {
            return false;
          }
          taken = stretch.times;
          add_once(next, simulation.registers());
        }
        states = std::move(next);
        left -= taken;
      }
    }
    return true;
  }

 private:
  static constexpr Index most_runs = 64;

  // All that match `guard` at the defaults of the settings, or none if there are many.
  constexpr List<Letter> inputs_in(Formula guard) {
    const Bdd given = guard_of_(guard);
    const Letter sample = some_letter(bdds_, given);
    Letter fixed;
    List<Index> open;
    for (Index at = 0; at < program_.signals.size(); ++at) {
      if (const Signal& signal = program_.signals[at]; signal.role == Role::input) {
        if (bdds_.implies(given, letters_with(bdds_, signal, signal.read(sample)))) {
          signal.write(fixed, signal.read(sample));
        } else {
          open.push_back(at);
        }
      }
    }
    return filtered(completions(program_.signals, fixed, open, most_runs),
                    [&](const Letter& letter) { return bdds_.contains(given, letter); });
  }

  const Program& program_;
  Budget& budget_;
  Bdds bdds_;
  GuardMaker guard_of_;
  Memo<Formula, List<Letter>> letters_;
};

}  // namespace hintsynth::detail
