// A sample of the states that a program reaches, which does not grow with the length of its timers.
//
// Between two of the numbers that a timer is compared with, all of its values lead to the same
// step. So one state stands for all whose timers lie in the same zones, and a wait jumps to the end
// of the zone. Each state and step that is found is real; one that needs a particular timing of
// several timers may be missed.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// Where the comparisons of a program's timers change their truth.
class Zones {
 public:
  constexpr explicit Zones(const Program& program)
      : program_(program), bounds_(program.registers.size()) {
    for (Index number = 0; number < program.logic.size(); ++number) {
      const Gate& gate = program.logic[number];
      if (gate.kind == Gate::Kind::leads) {
        races_.push_back(gate);
      } else if (gate.tests_register()) {
        bounds_[gate.first].append(
            {gate.second, gate.second + (gate.kind == Gate::Kind::equals ? 1 : 0)});
      }
    }
    for (Index reg = 0; reg < bounds_.size(); ++reg) {
      const Index most = program.registers[reg].most;
      bounds_[reg].erase_if([&](Index bound) { return bound > most; });
      bounds_[reg].append({0, most + 1});
      sort_unique(bounds_[reg]);
    }
  }

  /// Equal for registers that differ only within their zones, away from the ends that they near.
  [[nodiscard]] constexpr List<Index> key(const List<Index>& registers) const {
    List<Index> key = registers;
    Index soonest = none;  // The running timer that leaves its zone first.
    Index least_left = none;
    for (Index reg = 0; reg < registers.size(); ++reg) {
      if (!has_zones(reg)) {
        continue;
      }
      const Index value = registers[reg];
      const Index zone = zone_of(reg, value);
      const Index left =
          counts_down(reg) ? value - bounds_[reg][zone] : bounds_[reg][zone + 1] - 1 - value;
      key[reg] = 2 * zone + (left == 0 ? 1 : 0);
      if (value != 0 && left != 0 && left < least_left) {
        least_left = left;
        soonest = reg;
      }
    }
    key.push_back(soonest);
    for (const Gate& race : races_) {
      const std::int64_t lead =
          std::int64_t{registers[race.first]} - registers[race.second] - race.third;
      key.push_back(static_cast<Index>(lead < -3 ? 0 : lead > 2 ? 5 : lead + 3));
    }
    return key;
  }

  /// Whether the registers differ, and only in those that have zones.
  [[nodiscard]] constexpr bool only_time_passes(const List<Index>& before,
                                                const List<Index>& after) const {
    for (Index reg = 0; reg < before.size(); ++reg) {
      if (before[reg] != after[reg] && !has_zones(reg)) {
        return false;
      }
    }
    return before != after;
  }

 private:
  static constexpr Index longest_exact_counter = 64;

  [[nodiscard]] constexpr bool has_zones(Index reg) const {
    const Register& own = program_.registers[reg];
    return own.kind == Register::Kind::timer ||
           (own.kind == Register::Kind::counter && own.most > longest_exact_counter);
  }
  [[nodiscard]] constexpr bool counts_down(Index reg) const {
    bool down = false;
    for (const Rule& rule : program_.registers[reg].rules) {
      if (rule.action == Rule::Action::increment) {
        return false;
      }
      down = down || rule.action == Rule::Action::decrement;
    }
    return down;
  }
  [[nodiscard]] constexpr Index zone_of(Index reg, Index value) const {
    Index zone = 0;
    while (zone + 2 < bounds_[reg].size() && bounds_[reg][zone + 1] <= value) {
      ++zone;
    }
    return zone;
  }

  const Program& program_;
  List<List<Index>> bounds_;  // By register: where each zone starts, and one past the last value.
  List<Gate> races_;          // The comparisons of two registers.
};

/// Searches breadth first, but takes first the states that show something new: new values of the
/// main outputs, then a register in a zone in which it has not been seen with those values. So it
/// gets deep even if it is cut short. The main outputs are all but those of wide Boolean arrays.
class Survey {
 public:
  struct Move {
    Bdd guard{};
    Bdd alike{};  ///< All inputs that give the same main outputs, even if some were left out.
    Index target = 0;
  };
  struct State {
    List<Index> registers{};
    List<Index> last_outputs{};   ///< In the step that led here, in the order of Program::outputs.
    List<Index> quiet_outputs{};  ///< In a step from here with all inputs off.
    List<Move> moves{};           ///< Empty if the search did not get to it.
  };

  /// In `bdds`, an input bit is the variable of its number.
  constexpr Survey(const Program& program, Bdds& bdds, Budget& budget)
      : program_(program),
        bdds_(bdds),
        budget_(budget),
        lease_(budget),
        zones_(program),
        step_(program, bdds, budget),
        follows_inputs_(program.outputs.size(), false) {
    Interner<Text> wide_arrays;
    for (const Signal& signal : program.signals) {
      if (signal.values.empty() && signal.element >= 2) {
        wide_arrays.intern(signal.array);
      }
    }
    for (Index at = 0; at < program.outputs.size(); ++at) {
      const Text& array = program.signals[program.outputs[at].signal].array;
      (wide_arrays.find(array) == none ? main_outputs_ : other_outputs_).push_back(at);
    }
  }

  constexpr void search() {
    add({List<Index>(program_.registers.size(), 0), List<Index>(program_.outputs.size(), 0)});
    Index taken[3] = {0, 0, 0};
    for (Index expanded = 0; expanded < states_.size(); ++expanded) {
      const Index queue = taken[0] < queues_[0].size() ? 0 : taken[1] < queues_[1].size() ? 1 : 2;
      if (expanded == most_expanded || !expand(queues_[queue][taken[queue]++])) {
        complete_ = false;
        return;
      }
    }
  }

  [[nodiscard]] constexpr const List<State>& states() const { return states_; }
  /// False if states or inputs were left out.
  [[nodiscard]] constexpr bool complete() const { return complete_; }
  /// Whether an input of the same step affects `Program::outputs[output]` in some state.
  [[nodiscard]] constexpr bool follows_inputs(Index output) const {
    return follows_inputs_[output];
  }

  /// The step from `registers` on the inputs of `letter`. It lasts until the next one.
  constexpr SymbolicStep& step(const List<Index>& registers, const Letter& letter) {
    List<Bdd> bits(program_.signals.bit_count());
    for (const Index bit : letter.members()) {
      bits[bit] = any_letter;
    }
    step_.start(registers, std::move(bits));
    return step_;
  }

 private:
  static constexpr Index most_expanded = 4000;
  // From this many moves of a state on, combinations of changes are left out.
  static constexpr Index many_moves = 64;

  // Inputs that agree on the values found so far: the outputs, then the next registers.
  struct Outcome {
    Bdd guard = any_letter;
    List<Index> values{};
    Bdd alike{};
  };

  constexpr Index add(State state) {
    List<Index> key = zones_.key(state.registers);
    key.append(state.last_outputs);
    const Index number = keys_.intern(key);
    if (number == states_.size()) {
      List<Index> shown = mapped(main_outputs_, [&](Index at) { return state.last_outputs[at]; });
      const Index unseen = main_values_.size();
      const Index outputs = main_values_.intern(std::move(shown));
      const Index known = facts_.size();
      for (Index at = 0; at < key.size(); ++at) {
        facts_.intern({outputs, at, key[at]});
      }
      lease_.claim(256 + 16 * key.size() + 64 * std::uint64_t{facts_.size() - known});
      step(state.registers, {});
      for (const Assignment& output : program_.outputs) {
        state.quiet_outputs.push_back(step_.value(program_.signals[output.signal]));
      }
      queues_[outputs == unseen ? 0 : facts_.size() > known ? 1 : 2].push_back(number);
      states_.push_back(std::move(state));
    }
    return number;
  }

  constexpr bool expand(Index number) {
    List<Move> moves;
    for (const Outcome& outcome : outcomes(states_[number].registers)) {
      State next;
      for (Index at = 0; at < outcome.values.size(); ++at) {
        (at < program_.outputs.size() ? next.last_outputs : next.registers)
            .push_back(outcome.values[at]);
      }
      if (!budget_.spend(outcome.values.size())) {
        return false;
      }
      moves.push_back({outcome.guard, outcome.alike, add(next)});
      if (zones_.only_time_passes(states_[number].registers, next.registers) &&
          next.last_outputs == states_[number].last_outputs) {
        wait(number, some_letter(bdds_, outcome.guard));
      }
    }
    if (!lease_.claim(16 * moves.size()) || budget_.stopped()) {
      return false;
    }
    states_[number].moves = std::move(moves);
    return true;
  }

  constexpr List<Outcome> outcomes(const List<Index>& registers) {
    List<Bdd> bits(program_.signals.bit_count());
    for (const Index bit : program_.signals.bits(Role::input)) {
      bits[bit] = bdds_.variable(bit);
    }
    step_.start(registers, std::move(bits));
    List<Outcome> found{{any_letter, List<Index>(program_.outputs.size() + registers.size())}};
    const auto split_by = [&](const List<Index>& outputs) {
      for (const Index at : outputs) {
        const Signal& signal = program_.signals[program_.outputs[at].signal];
        const List<ValueCase> cases =
            signal_cases(bdds_, signal, step_.bits(), signal.first_bit, any_letter);
        follows_inputs_[at] = follows_inputs_[at] || cases.size() > 1;
        split(found, at, cases);
      }
    };
    split_by(main_outputs_);
    for (Outcome& outcome : found) {
      outcome.alike = outcome.guard;
    }
    split_by(other_outputs_);
    for (Index reg = 0; reg < registers.size(); ++reg) {
      split(found, program_.outputs.size() + reg, step_.next_value(reg));
    }
    return found;
  }

  // Among many outcomes, each keeps its piece with few inputs on, and each value keeps one piece.
  constexpr void split(List<Outcome>& outcomes, Index position, const List<ValueCase>& cases) {
    List<Outcome> finer;
    List<bool> kept(cases.size(), false);
    for (Outcome& outcome : outcomes) {
      if (cases.size() == 1) {
        outcome.values[position] = cases[0].value;
        finer.push_back(std::move(outcome));
        continue;
      }
      const Letter quiet = some_letter(bdds_, outcome.guard);
      for (Index at = 0; at < cases.size(); ++at) {
        const Bdd guard = bdds_.both(outcome.guard, cases[at].guard);
        if (guard.is_false()) {
          continue;
        }
        if (outcomes.size() >= many_moves && kept[at] && !bdds_.contains(guard, quiet)) {
          complete_ = false;
          continue;
        }
        kept[at] = true;
        finer.push_back({guard, outcome.values, outcome.alike});
        finer.back().values[position] = cases[at].value;
      }
    }
    outcomes = std::move(finer);
  }

  // Holds `letter` from state `number` on, and adds the last state from which the step is the same.
  constexpr void wait(Index number, const Letter& letter) {
    budget_.spend(program_.logic.size());
    const Index steps = Simulation(program_, states_[number].registers).advance(letter, none).times;
    if (steps > 1) {
      Simulation waiting(program_, states_[number].registers);
      waiting.advance(letter, steps - 1);
      add({waiting.registers(), states_[number].last_outputs});
    }
  }

  const Program& program_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  Zones zones_;
  SymbolicStep step_;
  List<State> states_;
  Interner<List<Index>> keys_;  // By state.
  List<Index> main_outputs_;    // Positions in Program::outputs.
  List<Index> other_outputs_;
  Interner<List<Index>> main_values_;
  Interner<List<Index>> facts_;
  List<Index> queues_[3];  // The states with new main outputs, those with a new fact, the others.
  List<bool> follows_inputs_;
  bool complete_ = true;
};

}  // namespace hintsynth::detail
