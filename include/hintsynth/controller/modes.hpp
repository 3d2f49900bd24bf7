// A part as an engineer draws it: a few named modes, and the moves between them.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/mode_names.hpp"
#include "hintsynth/controller/move_conditions.hpp"
#include "hintsynth/controller/survey.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

/// One of the values that make up a mode.
struct ModeKey {
  enum class Kind : std::uint8_t {
    reg,          ///< Register number `index`.
    output,       ///< Signal number `index` in the coming step, which no input affects.
    last_output,  ///< Signal number `index` in the step before; its first value at the start.
  };
  Kind kind = Kind::reg;
  Index index = 0;
};

struct Mode {
  Text name{};           ///< Unique in its part.
  List<Index> values{};  ///< Of each key.
};

struct ModeMove {
  Index from = 0;
  Index to = 0;           ///< Not `from`.
  Wire when = true_wire;  ///< Over the inputs and registers, where the part is in `from`.
  bool exact = true;      ///< If false, `when` is only a part of the condition.
  List<Text> reasons{};   ///< Those of the rules that change the keys.
  /// If not 0, the moves from this mode are tried in this order, and `when` takes for granted that
  /// the earlier ones do not apply. That keeps the conditions short.
  Index rank = 0;
};

struct Modes {
  Program program{};  ///< The part, with the wires of the moves.
  List<ModeKey> keys{};
  List<Mode> modes{};  ///< The first is the initial one.
  List<ModeMove> moves{};
  bool complete = true;  ///< False if the search was cut short, so that much may be missing.
};

namespace detail {

constexpr Modes table_modes(const Machine& machine) {
  Modes result{to_program(machine)};
  if (machine.size() > 1) {
    result.keys.push_back({});
  }
  Bdds bdds = machine.bdds;
  bdds.charge(nullptr);
  WireMaker wire_of(bdds, result.program.logic);
  for (Text& name : mode_names(machine)) {
    const Index state = result.modes.size();
    result.modes.push_back({std::move(name), List<Index>(result.keys.size(), state)});
    List<ValueCase> targets;
    for (const Edge& edge : machine.states[state]) {
      add_case(bdds, targets, edge.target == state ? no_letter : edge.guard, edge.target);
    }
    for (const ValueCase& target : targets) {
      result.moves.push_back({state, target.value, wire_of(target.guard)});
    }
  }
  return result;
}

/// Groups the states of a Survey by as many keys as leave a diagram that can be read.
class ModeFinder {
 public:
  constexpr ModeFinder(const Program& program, Budget& budget)
      : program_(program),
        budget_(budget),
        result_{program},
        finder_(result_.program),
        survey_(program, finder_.bdds(), budget) {}
  ModeFinder(const ModeFinder&) = delete;
  ModeFinder& operator=(const ModeFinder&) = delete;

  constexpr Modes operator()() {
    finder_.bdds().charge(&budget_);
    {
      const Allowance allowance(budget_, allowance::finding_modes);
      survey_.search();
    }
    result_.complete = survey_.complete();
    choose_keys();
    name_modes();
    for (Index mode = 0; mode < result_.modes.size(); ++mode) {
      add_moves(mode);
    }
    result_.complete = result_.complete && !budget_.stopped();
    return std::move(result_);
  }

 private:
  static constexpr Index few_modes = 3;  // Registers have poorer names, so they only add to so few.
  static constexpr Index most_modes = 16;
  static constexpr Index most_moves = 24;
  static constexpr Index most_modes_of_one_key = 32;  // With any number of moves.
  static constexpr Index most_comparisons = 2000;     // BDD operations recurse once for each.

  // Outputs whose values are words, Booleans, outputs that are numbers, then registers. The
  // elements of an array are taken all or not at all.
  [[nodiscard]] constexpr List<List<ModeKey>> candidates() const {
    List<List<ModeKey>> groups;
    for (const Index round : {0U, 1U, 2U}) {
      Text array;
      for (Index signal = 0; signal < program_.signals.size(); ++signal) {
        const Signal& own = program_.signals[signal];
        const Index own_round = own.values.empty() ? 1 : is_numeral(own.values[0]) ? 2 : 0;
        if (const Index turn = turn_of(signal); turn != none && own_round == round) {
          groups.resize(groups.size() + (own.array.empty() || !(own.array == array) ? 1 : 0));
          groups.back().push_back(
              {survey_.follows_inputs(turn) ? ModeKey::Kind::last_output : ModeKey::Kind::output,
               signal});
          array = own.array;
        }
      }
    }
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      const Register& own = program_.registers[reg];
      const bool is_mode =
          own.kind == Register::Kind::enumeration &&
          every(own.rules, [&](const Rule& rule) { return rule.action == Rule::Action::set; });
      if (is_mode) {
        groups.push_back({{ModeKey::Kind::reg, reg}});
      }
    }
    return groups;
  }

  [[nodiscard]] constexpr Index turn_of(Index signal) const {
    for (Index turn = 0; turn < program_.outputs.size(); ++turn) {
      if (program_.outputs[turn].signal == signal) {
        return turn;
      }
    }
    return none;
  }

  // By state.
  constexpr List<Index> values_of(ModeKey key) {
    const Index turn = key.kind == ModeKey::Kind::reg ? none : turn_of(key.index);
    List<Index> values;
    for (const Survey::State& state : survey_.states()) {
      values.push_back(key.kind == ModeKey::Kind::reg      ? state.registers[key.index]
                       : key.kind == ModeKey::Kind::output ? state.quiet_outputs[turn]
                                                           : state.last_outputs[turn]);
    }
    return values;
  }

  [[nodiscard]] constexpr Index move_count(const List<Index>& mode_of) const {
    Interner<std::uint64_t> moves;
    for (Index state = 0; state < mode_of.size(); ++state) {
      for (const Survey::Move& move : survey_.states()[state].moves) {
        if (mode_of[move.target] != mode_of[state]) {
          moves.intern(pair_key(mode_of[state], mode_of[move.target]));
        }
      }
    }
    return moves.size();
  }

  constexpr void choose_keys() {
    mode_of_ = List<Index>(survey_.states().size(), 0);
    Index modes = 1;
    for (const List<ModeKey>& group : candidates()) {
      if (group[0].kind == ModeKey::Kind::reg && modes > few_modes) {
        break;
      }
      const bool is_alone = modes == 1 && group.size() == 1;
      const Index most = is_alone ? most_modes_of_one_key : most_modes;
      List<Index> finer = mode_of_;
      Index count = modes;
      for (Index at = 0; at < group.size() && count <= most; ++at) {
        const List<Index> values = values_of(group[at]);
        Interner<std::uint64_t> pairs;
        for (Index state = 0; state < finer.size(); ++state) {
          finer[state] = pairs.intern(pair_key(finer[state], values[state]));
        }
        count = pairs.size();
      }
      if (count > modes && count <= most && (is_alone || move_count(finer) <= most_moves)) {
        modes = count;
        mode_of_ = std::move(finer);
        result_.keys.append(group);
      }
    }
    result_.modes.resize(modes);
  }

  constexpr void name_modes() {
    ModeNamer namer(result_.modes.size());
    List<Trait> booleans;
    for (const ModeKey key : result_.keys) {
      const bool is_register = key.kind == ModeKey::Kind::reg;
      const List<Index> values = values_of(key);
      Trait trait;
      for (Index mode = 0; mode < result_.modes.size(); ++mode) {
        const Index value = values[mode_of_.find(mode)];
        result_.modes[mode].values.push_back(value);
        if (!is_register) {
          trait.push_back(value_word(program_.signals, program_.signals[key.index], value));
        } else if (const Register& reg = program_.registers[key.index]; reg.values.empty()) {
          trait.push_back(reg.name + "_" + decimal(value));
        } else {
          trait.push_back(reg.values[value]);
        }
      }
      if (!is_register && program_.signals[key.index].values.empty()) {
        booleans.push_back(std::move(trait));
      } else {
        namer.add_round(std::exchange(booleans, {}));
        namer.add_round({trait});
      }
    }
    namer.add_round(booleans);
    const List<Text> names = namer.names();
    for (Index mode = 0; mode < names.size(); ++mode) {
      result_.modes[mode].name = names[mode];
    }
  }

  constexpr void add_moves(Index from) {
    Bdds& bdds = finder_.bdds();
    const Index first = result_.moves.size();
    List<Bdd> steps(result_.modes.size());  // By the mode that they lead to.
    List<Index> positions(steps.size(), none);
    for (Index number = 0; number < mode_of_.size(); ++number) {
      const Survey::State& state = survey_.states()[number];
      if (mode_of_[number] != from || state.moves.empty()) {
        continue;
      }
      List<ValueCase> targets;
      for (const Survey::Move& move : state.moves) {
        add_case(bdds, targets, survey_.complete() ? move.guard : move.alike,
                 mode_of_[move.target]);
      }
      const bool too_wide = finder_.comparisons() > most_comparisons;
      const Bdd here = too_wide ? any_letter : finder_.steps_from(state.registers);
      for (const auto [guard, to] : targets) {
        const Bdd known = std::exchange(steps[to], bdds.either(steps[to], bdds.both(here, guard)));
        if (to == from || (positions[to] != none && known == steps[to])) {
          continue;
        }
        if (positions[to] == none) {
          positions[to] = result_.moves.size();
          result_.moves.push_back({from, to});
        }
        add_reasons(result_.moves[positions[to]], state.registers, some_letter(bdds, guard));
      }
    }
    add_conditions(first, std::move(steps));
  }

  // For the moves from `first` on, which leave one mode. The one with the shortest condition goes
  // first, and its steps are of no concern to the others. Those with no short one come last.
  constexpr void add_conditions(Index first, List<Bdd> steps) {
    List<ModeMove>& moves = result_.moves;
    const auto others = [&](const ModeMove& move) {
      Bdd rest = no_letter;
      for (Index to = 0; to < steps.size(); ++to) {
        rest = to == move.to ? rest : finder_.bdds().either(rest, steps[to]);
      }
      return rest;
    };
    Index next = first;
    for (; next < moves.size() && survey_.complete(); ++next) {
      ConditionFinder::Found shortest;
      for (Index at = next; at < moves.size(); ++at) {
        const Allowance allowance(budget_, allowance::move_condition);
        const auto found = finder_.separate(steps[moves[at].to], others(moves[at]));
        if (found.literals < shortest.literals && !budget_.stopped()) {
          shortest = found;
          std::swap(moves[at], moves[next]);
        }
      }
      if (shortest.literals == none) {
        break;
      }
      moves[next].when = shortest.wire;
      steps[moves[next].to] = no_letter;
    }
    for (Index at = first; at < moves.size(); ++at) {
      moves[at].rank = next > first && moves.size() > first + 1 ? at - first + 1 : 0;
      if (at >= next) {
        const Wire common =
            finder_.common_part(steps[moves[at].to], others(moves[at]), survey_.complete());
        moves[at].when = budget_.stopped() ? true_wire : common;
        moves[at].exact = false;
      }
    }
  }

  constexpr void add_reasons(ModeMove& move, const List<Index>& registers, const Letter& inputs) {
    SymbolicStep& step = survey_.step(registers, inputs);
    for (Index at = 0; at < result_.keys.size(); ++at) {
      const ModeKey key = result_.keys[at];
      if (key.kind == ModeKey::Kind::output ||
          result_.modes[move.from].values[at] == result_.modes[move.to].values[at]) {
        continue;
      }
      for (const Rule& rule : key.kind == ModeKey::Kind::reg
                                  ? program_.registers[key.index].rules
                                  : program_.outputs[turn_of(key.index)].rules) {
        if (!step.holds(rule.when).is_true()) {
          continue;
        }
        for (const Text& reason : rule.reasons) {
          if (!move.reasons.contains(reason)) {
            move.reasons.push_back(reason);
          }
        }
        break;
      }
    }
  }

  const Program& program_;
  Budget& budget_;
  Modes result_;
  ConditionFinder finder_;
  Survey survey_;
  List<Index> mode_of_;  // By state of the survey.
};

}  // namespace detail

/// The modes of a table are its states. Those of a program are the combinations of its outputs and
/// enumeration registers, of as many of them as leave at most 16 modes and 24 moves; the other
/// registers appear in the conditions.
///
/// A program's moves are found by running it, with a bounded effort. Each one is real, but one that
/// needs a particular timing may be missing, and the conditions fit the states that were seen. So
/// this is a picture for people, and no ground for a proof. A program with settings or unlisted
/// ranges gets no mode.
constexpr Modes modes_of(const Part& part, Budget& budget) {
  if (part.is_table()) {
    return detail::table_modes(part.machine);
  }
  if (!part.program.signals.fit_table()) {
    return {.complete = false};
  }
  return detail::ModeFinder(part.program, budget)();
}

}  // namespace hintsynth
