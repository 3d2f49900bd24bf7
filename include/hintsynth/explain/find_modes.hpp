// The diagrams of a part, computed from its rules.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/mode_names.hpp"
#include "hintsynth/explain/mode_tests.hpp"
#include "hintsynth/explain/move_conditions.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/factoring.hpp"
#include "hintsynth/symbolic/reach.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

constexpr Modes table_modes(const Machine& machine) {
  Modes result{.program = to_program(machine), .table = machine};
  if (machine.size() > 1) {
    result.keys.push_back({});
  }
  Bdds bdds = machine.bdds;
  bdds.charge(nullptr);
  WireMaker wire_of(bdds, result.program.logic);
  for (Text& name : mode_names(machine)) {
    const Index state = result.modes.size();
    result.modes.push_back({std::move(name), List<Index>(result.keys.size(), state)});
    for (Index at = 0; const Edge& edge : machine.states[state]) {
      result.moves.push_back(
          {.from = state, .to = edge.target, .cases = {wire_of(edge.guard)}, .edge = at++});
    }
  }
  return result;
}

class ModeFinder {
 public:
  constexpr ModeFinder(const Program& program, Budget& budget)
      : budget_(budget),
        own_registers_(program.registers.size()),
        program_(program),
        shadows_(add_shadows(program_)),
        keys_(candidates()),
        steps_(program_, shadows_, budget) {}

  constexpr List<Modes> operator()() {
    List<Modes> diagrams;
    if (!add_diagram(diagrams, keys_, keys_.size() > 1 ? most_moves : none)) {
      for (const ModeKey key : keys_) {
        add_diagram(diagrams, {key}, none);
      }
    }
    return diagrams;
  }

 private:
  static constexpr Index most_moves = 24;  // Of a diagram with several keys.
  static constexpr Index most_cases = 4;   // Of a move that reads better than rules in order.
  static constexpr Index most_tests_of_rule = 12;

  // The steps from one mode that end with these values of the keys.
  struct Exit {
    List<Index> values{};
    Function steps{};
  };

  // For each signal, a new register with its last value if it can be a key, and else `none`.
  static constexpr List<Index> add_shadows(Program& program) {
    List<Index> shadows(program.signals.size(), none);
    for (const Assignment& output : program.outputs) {
      const Signal& signal = program.signals[output.signal];
      if (!signal.is_wide() && signal.value_count() <= most_key_values) {
        shadows[output.signal] = program.registers.size();
        program.registers.push_back(last_value_register(program.signals, output.signal, false));
      }
    }
    return shadows;
  }

  // Outputs whose values are words, Booleans, then numbers: the order of the words in a name.
  // Registers have poorer names, so they count only if no output can.
  constexpr List<ModeKey> candidates() {
    List<ModeKey> keys;
    for (const Index round : {0U, 1U, 2U}) {
      for (Index signal = 0; signal < shadows_.size(); ++signal) {
        const List<Text>& values = program_.signals[signal].values;
        const Index own_round = values.empty() ? 1 : is_numeral(values[0]) ? 2 : 0;
        if (shadows_[signal] != none && own_round == round) {
          keys.push_back({ModeKey::Kind::last_output, signal});
          if (shows_state(program_, rules_of(program_, keys.back()))) {
            keys.back().kind = ModeKey::Kind::output;
          }
        }
      }
    }
    for (Index reg = 0; reg < own_registers_ && own_registers_ == program_.registers.size();
         ++reg) {
      const Register& own = program_.registers[reg];
      if (own.kind <= Register::Kind::enumeration && own.most < most_key_values) {
        keys.push_back({ModeKey::Kind::reg, reg});
      }
    }
    tests_for(program_, keys);  // The steps must know the gates of all tests.
    for (const ModeKey key : keys) {
      tests_for(program_, {key});
    }
    return keys;
  }

  [[nodiscard]] constexpr Index register_of(ModeKey key) const {
    return key.kind == ModeKey::Kind::reg ? key.index : shadows_[key.index];
  }

  // The steps before which, and those after which, `key` has `value`.
  constexpr Function before(ModeKey key, Index value) {
    if (key.kind == ModeKey::Kind::output) {
      return steps_.after(register_of(key), value);
    }
    return steps_.before(register_of(key), value);
  }
  constexpr Function after(ModeKey key, Index value) {
    if (key.kind == ModeKey::Kind::output) {
      return steps_.leading_to(before(key, value));
    }
    return steps_.after(register_of(key), value);
  }

  // What tells the values of `keys` before and after a step.
  constexpr List<Function> values_of(const List<ModeKey>& keys) {
    List<Function> values;
    for (const ModeKey key : keys) {
      for (Index value = 0; value <= program_.registers[register_of(key)].most; ++value) {
        values.push_back(before(key, value));
        values.push_back(after(key, value));
      }
    }
    return values;
  }

  // It gives up as soon as there are more than `most`.
  constexpr List<Exit> exits_of(const List<ModeKey>& keys, const Function& outline,
                                const List<Index>& mode, Index most) {
    List<Exit> exits{{{}, outline}};
    for (Index at = 0; at < keys.size(); ++at) {
      exits[0].steps &= before(keys[at], mode[at]);
    }
    for (Index at = 0; at < keys.size() && exits.size() <= most; ++at) {
      const Index reg = register_of(keys[at]);
      for (const Exit& exit : std::exchange(exits, {})) {
        for (Index value = 0; value <= program_.registers[reg].most; ++value) {
          if (const Function steps = exit.steps & after(keys[at], value); !steps.is_false()) {
            exits.push_back({exit.values, steps});
            exits.back().values.push_back(value);
          }
        }
      }
    }
    return exits;
  }

  // The steps keep only how timers compare, so a search with their real lengths may rule out a
  // move. That search knows only the default settings.
  constexpr void drop_untaken(const List<ModeKey>& keys, const List<Index>& mode,
                              List<Exit>& exits) {
    const auto is_long = [](const Register& reg) { return reg.kind >= Register::Kind::counter; };
    if (search_left_ == 0 || program_.signals.has_settings() ||
        !some(program_.registers, is_long) ||
        !every(keys, [](ModeKey key) { return key.kind == ModeKey::Kind::last_output; })) {
      return;
    }
    Program program = program_;
    const List<Wire> targets = mapped(exits, [&](const Exit& exit) {
      Wire taken = true_wire;
      for (Index at = 0; at < keys.size() && exit.values != mode; ++at) {
        taken = program.logic.both(taken, program.logic.equals(register_of(keys[at]), mode[at]));
        taken = program.logic.both(taken, program.has_value(keys[at].index, exit.values[at]));
      }
      return taken;
    });
    const std::uint64_t start = budget_.work();
    const Allowance allowance(budget_, search_left_);
    const List<Witness> runs = find_runs(program, true_wire, targets, budget_);
    search_left_ -= (std::min)(search_left_, budget_.work() - start);
    Index at = 0;
    exits.erase_if([&](const Exit& /*exit*/) { return runs[at++].exists == Answer::no; });
  }

  // False if it would have more than `most` moves. One with no move is left out.
  constexpr bool add_diagram(List<Modes>& diagrams, const List<ModeKey>& keys, Index most) {
    List<Function> read = values_of(keys);
    const Function outline = steps_.seen_through(read);
    Interner<List<Index>> modes;
    const List<Index> start(program_.registers.size(), 0);
    const Letter first = Evaluation(program_, start, {}).letter();
    modes.intern(mapped(keys, [&](ModeKey key) {
      return key.kind == ModeKey::Kind::output ? program_.signals[key.index].read(first) : 0;
    }));
    List<List<Exit>> exits;
    for (Index moves = 0; exits.size() < modes.size();) {
      const Index from = exits.size();
      exits.push_back(exits_of(keys, outline, modes[from], most));
      const bool is_whole = exits.back().size() <= most;
      if (is_whole) {
        drop_untaken(keys, modes[from], exits.back());
      }
      for (const Exit& exit : exits.back()) {
        moves += modes.intern(exit.values) == from ? 0U : 1U;
      }
      if (moves > most || !is_whole || budget_.stopped()) {
        return false;
      }
    }
    Modes found{{}, keys};
    ConditionFinder finder(program_.logic, steps_, tests_for(program_, keys));
    read.append(finder.truths());
    const Function detail = steps_.seen_through(read);
    for (Index from = 0; from < modes.size(); ++from) {
      found.modes.push_back({{}, modes[from]});
      List<ModeMove> moves;
      List<Function> steps(modes.size());  // By the mode that they lead to.
      for (Exit& exit : exits[from]) {
        const Index to = modes.find(exit.values);
        steps[to] = exit.steps &= detail;
        if (to != from) {
          moves.push_back({from, to, {}, false, reasons_for(keys, modes[from], exit)});
        }
      }
      add_conditions(finder, moves, steps);
      const auto is_long = [](const ModeMove& move) {
        return move.cases.size() * (move.unless ? 2 : 1) > most_cases;
      };
      if (some(moves, is_long)) {
        found.modes[from].rules = rules_in_mode(rules_of(program_, keys[0]), steps);
      }
      found.moves.append(moves);
    }
    if (!found.moves.empty() && !budget_.stopped()) {
      found.program = program_;
      found.program.registers.resize(own_registers_);
      name_modes(found);
      diagrams.push_back(std::move(found));
    }
    return true;
  }

  // The move with the shortest condition goes first, and its steps are of no concern to the others.
  static constexpr void add_conditions(ConditionFinder& finder, List<ModeMove>& moves,
                                       List<Function> steps) {
    for (Index next = 0; next < moves.size(); ++next) {
      Index fewest = none;
      for (Index at = next; at < moves.size(); ++at) {
        Function others;
        for (Index to = 0; to < steps.size(); ++to) {
          if (to != moves[at].to) {
            others |= steps[to];
          }
        }
        moves[at].cases.clear();
        if (const Index tests = finder.separate(moves[at], steps[moves[at].to], others);
            tests < fewest) {
          fewest = tests;
          std::swap(moves[at], moves[next]);
        }
      }
      moves[next].rank = moves.size() > 1 ? next + 1 : 0;
      steps[moves[next].to] = {};
    }
  }

  // Those of `rules` that apply to some `steps` of a mode, each with the mode that it leads to, and
  // less the tests that always pass there. Empty if they do not decide on the next mode alone, or
  // one is too long for a line.
  constexpr List<Rule> rules_in_mode(List<Rule> rules, const List<Function>& steps) {
    Function inside;
    for (const Function& some_steps : steps) {
      inside |= some_steps;
    }
    Function rest = inside;
    List<Rule> own;
    rules.push_back({});
    for (const Rule& rule : rules) {
      const Function taken = rest & steps_.holds(rule.when);
      if (taken.is_false()) {
        continue;
      }
      const auto takes_all = [&](const Function& some_steps) { return taken.implies(some_steps); };
      const Function* to = std::find_if(steps.begin(), steps.end(), takes_all);
      const Index length = total_of(program_.logic.cone({rule.when}),
                                    [&](Index number) { return program_.logic[number].is_test(); });
      if (to == steps.end() || length > most_tests_of_rule) {
        return {};
      }
      List<Wire> tests;
      add_factors(program_.logic, rule.when, {}, tests);
      tests.erase_if([&](Wire test) { return !inside.implies(steps_.holds(test)); });
      BoundsOf bounds(program_.logic, List<Known>(program_.signals.bit_count(), Known::as_is));
      for (const Wire test : tests) {
        bounds.assume(test.gate(), test.is_negated() ? false_wire : true_wire);
      }
      const auto [surely, possibly] = bounds(rule.when);
      own.push_back({surely == possibly ? surely : rule.when, Rule::Action::set,
                     static_cast<Index>(to - steps.begin()), rule.reasons});
      rest &= !taken;
    }
    return own;
  }

  constexpr List<Text> reasons_for(const List<ModeKey>& keys, const List<Index>& mode,
                                   const Exit& exit) {
    List<Text> reasons;
    for (Index at = 0; at < keys.size(); ++at) {
      const bool changes = keys[at].kind != ModeKey::Kind::output && mode[at] != exit.values[at];
      Function rest = exit.steps & steps_.bdds().constant(changes);
      for (const Rule& rule : rules_of(program_, keys[at])) {
        const Function when = steps_.holds(rule.when);
        for (const Text& reason : rule.reasons) {
          if (!reasons.contains(reason) && rest.meets(when)) {
            reasons.push_back(reason);
          }
        }
        rest &= !when;
      }
    }
    return reasons;
  }

  static constexpr Text word_for(const Register& reg, Index value) {
    if (reg.kind == Register::Kind::bit) {
      return value == 0 ? "off" : "on";
    }
    if (reg.values.empty()) {
      return decimal(value);
    }
    return reg.values[value];
  }

  constexpr void name_modes(Modes& found) const {
    const bool is_one_of_several = found.keys.size() < keys_.size();  // Its title names the key.
    ModeNamer namer(found.modes.size());
    List<Trait> booleans;
    for (Index at = 0; at < found.keys.size(); ++at) {
      const ModeKey key = found.keys[at];
      const Register& reg = program_.registers[register_of(key)];
      if (is_one_of_several) {
        const bool is_register = key.kind == ModeKey::Kind::reg;
        found.title = is_register ? reg.name : program_.signals[key.index].name;
      }
      const Trait trait = mapped(found.modes, [&](const ModeNode& mode) {
        const Index value = mode.values[at];
        if (is_one_of_several) {
          return word_for(reg, value);
        }
        if (key.kind != ModeKey::Kind::reg) {
          return value_word(program_.signals, program_.signals[key.index], value);
        }
        if (reg.kind == Register::Kind::bit) {
          return text_if(value == 1, reg.name);
        }
        return text_if(reg.values.empty(), reg.name + "_") + word_for(reg, value);
      });
      if (reg.kind == Register::Kind::bit) {
        booleans.push_back(trait);
      } else {
        namer.add_round(std::exchange(booleans, {}));
        namer.add_round({trait});
      }
    }
    namer.add_round(booleans);
    for (Index mode = 0; Text & name : namer.names()) {
      found.modes[mode++].name = std::move(name);
    }
  }

  Budget& budget_;
  Index own_registers_;
  Program program_;      // With the shadows after its own registers.
  List<Index> shadows_;  // By signal.
  List<ModeKey> keys_;
  ReachedSteps steps_;
  std::uint64_t search_left_ = allowance::ruling_out_moves;
};

}  // namespace detail

/// A table has one diagram, whose modes and moves are its states and edges. A mode of a program is
/// a value for its outputs (see ModeKey): all together if that leaves at most 24 moves, and else
/// each in a diagram of its own. Outputs with over 32 values, and the registers, appear in the
/// conditions.
///
/// Each step of each run stays in its mode or takes the move whose condition holds. A move may be
/// one that no run takes; see ReachedSteps. Diagrams are missing if the budget stops.
constexpr List<Modes> modes_of(const Part& part, Budget& budget) {
  if (part.is_table()) {
    return {detail::table_modes(part.machine)};
  }
  return detail::ModeFinder(part.program, budget)();
}

}  // namespace hintsynth
