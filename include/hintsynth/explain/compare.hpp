// How two controllers differ, whatever their parts, registers and signals.
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/examine/check_partial.hpp"
#include "hintsynth/explain/difference.hpp"
#include "hintsynth/explain/shadow.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/check.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth {

/// Signals and values are matched by name. Internal signals are not compared.
struct Comparison {
  List<Signal> added{};      ///< Only the second controller has them.
  List<Signal> removed{};    ///< Only the first has them.
  List<Signal> redefined{};  ///< Both have them, with other values or another default.
  /// Whether the outputs that both have agree on all inputs, for all settings that both accept.
  Answer agree = Answer::unknown;
  /// Whether they agree for as long as the inputs that only one has stay off.
  Answer agree_on_shared_inputs = Answer::unknown;
  Signals signals{};  ///< Of `difference`: the second's, then the inputs that only the first has.
  Difference difference{};             ///< Runs on shared inputs alone, if there are any.
  bool accept_other_settings = false;  ///< One accepts a choice that the other refuses.
};

namespace detail {

constexpr bool have_same_signals(const Signals& one, const Signals& other) {
  bool same = one.size() == other.size();
  for (Index at = 0; same && at < one.size(); ++at) {
    same = counterpart(one[at], other) == at && one[at].values == other[at].values &&
           !one[at].internal && !other[at].internal;
  }
  return same;
}

constexpr void compare_signals(const Signals& before, const Signals& after, Comparison& result) {
  const auto holds = [](const Signal& signal, const Signal& other) {
    if (signal.is_unlisted() || other.is_unlisted()) {
      return signal.range == other.range && signal.preset == other.preset;
    }
    return every(other.values, [&](const Text& value) { return signal.values.contains(value); });
  };
  for (const Signal& signal : after) {
    const Index at = counterpart(signal, before);
    if (!signal.internal && (at == none || before[at].internal)) {
      result.added.push_back(signal);
    } else if (!signal.internal && !(holds(signal, before[at]) && holds(before[at], signal))) {
      result.redefined.push_back(signal);
    }
  }
  for (const Signal& signal : before) {
    const Index at = counterpart(signal, after);
    if (!signal.internal && (at == none || after[at].internal)) {
      result.removed.push_back(signal);
    }
  }
}

/// The second of two controllers with the first as its shadow, and wires for where they differ.
struct Miter {
  /// The first controller gives `signal` this `value`, and the second another.
  struct Departure {
    Index signal = 0;
    Index value = 0;
    Wire holds{};
    Wire has_value{};  ///< The second controller gives that value.
    Wire number{};     ///< If not `false_wire`, this term stands for `value`.
  };
  Program program{};
  Wire shared_inputs{};  ///< The inputs that only one of them has are off.
  List<Departure> departures{};
  Wire accepted_alike{};  ///< Both accept the settings, or neither does.
};

constexpr Miter miter_of(const Controller& before, const Controller& after, Shadow::Reads reads) {
  Miter miter{to_program(after)};
  Program& product = miter.program;
  List<Wire> absent;
  const auto as_shadow = [&](const Controller& controller) {
    Program own = to_program(controller);
    own.signals = {};
    for (Signal signal : controller.signals) {
      const Index at = counterpart(signal, after.signals);
      if (signal.internal || (at != none && after.signals[at].internal)) {
        signal.name += "\n";  // No other signal has such a name, so it is matched with none.
      } else if (signal.role == Role::input && product.signals.add(signal) != none) {
        absent.push_back(product.has_value(product.signals.size() - 1, 0));
      }
      own.signals.add(std::move(signal));
    }
    return own;
  };
  Program old = as_shadow(before);
  Program monitors{product.signals};
  Shadow shadow(monitors, std::move(old), reads);
  // Where the second controller's own shadow has the very same wire, there is nothing to search.
  Program copy{product.signals};
  const Shadow twin(copy, as_shadow(after), reads);
  Embedding beside(monitors, copy);
  beside.share_registers();
  beside.copy_registers();
  List<List<Wire>> twin_gives(product.signals.size());
  for (Index signal = 0; signal < product.signals.size(); ++signal) {
    twin_gives[signal] = mapped(twin.gives(signal), [&](Wire own) { return beside.wire(own); });
  }
  const Wire familiar = shadow.familiar();
  Embedding embedding(product, monitors);
  embedding.share_registers();
  embedding.copy_registers();
  absent.push_back(embedding.wire(familiar));
  miter.shared_inputs = product.logic.all(absent);
  const Wire was_valid = embedding.wire(shadow.valid());
  miter.accepted_alike = product.logic.same(product.valid, was_valid);
  product.valid = product.logic.both(product.valid, was_valid);
  for (Index signal = 0; signal < product.signals.size(); ++signal) {
    if (!shadow.number(signal).is_false()) {
      const Wire number = embedding.wire(shadow.number(signal));
      const Wire differs =
          product.logic.compare(Relation::unequal, product.number_in(signal), number);
      miter.departures.push_back({signal, 0, differs, {}, number});
    }
    for (Index value = 0; value < shadow.gives(signal).size(); ++value) {
      const Wire given = embedding.wire(shadow.gives(signal)[value]);
      const Wire has_value = product.has_value(signal, value);
      const bool is_same =
          value < twin_gives[signal].size() && embedding.wire(twin_gives[signal][value]) == given;
      const Wire differs = is_same ? false_wire : product.logic.both(given, !has_value);
      miter.departures.push_back({signal, value, differs, has_value});
    }
  }
  return miter;
}

/// Inputs on which the miter, with these registers, makes the same `change` and keeps `kept`.
constexpr Bdd inputs_of(const Miter& miter, const List<Index>& registers, Wire kept,
                        const hintsynth::Difference::Change& change, Bdds& bdds) {
  const Signals& signals = miter.program.signals;
  if (!signals.fit_table() ||
      some(miter.departures, [](const Miter::Departure& own) { return !own.number.is_false(); })) {
    return bdds.cube(signals.bits(Role::input), change.after);  // No short formula has them all.
  }
  List<Bdd> bits(signals.bit_count());
  for (const Index bit : signals.bits(Role::input)) {
    bits[bit] = bdds.variable(bit);
  }
  Budget unlimited_budget;
  SymbolicStep step(miter.program, bdds, unlimited_budget);
  step.start(registers, std::move(bits));
  Bdd inputs = step.holds(kept);
  for (const Miter::Departure& departure : miter.departures) {
    const Index was = signals[departure.signal].read(change.before);
    const Index is = signals[departure.signal].read(change.after);
    if (was != is && (departure.value == was || departure.value == is)) {
      inputs = bdds.both(
          inputs, step.holds(departure.value == was ? departure.holds : departure.has_value));
    }
  }
  return inputs;
}

/// Adds the first difference on `inputs`: whatever follows it may be only its consequence.
constexpr void add_first_change(const Miter& miter, const List<Stretch>& inputs, Wire kept,
                                hintsynth::Difference& found) {
  Simulation simulation(miter.program);
  List<Stretch> run;
  for (auto [letter, times] : inputs) {
    while (times > 0) {
      Evaluation step = simulation.peek(letter);
      hintsynth::Difference::Change change{.before = step.letter(), .after = step.letter()};
      for (const Miter::Departure& departure : miter.departures) {
        if (step.holds(departure.holds)) {
          const Signal& signal = miter.program.signals[departure.signal];
          signal.write(change.before, departure.number.is_false()
                                          ? departure.value
                                          : signal.value_near(step.value(departure.number)));
        }
      }
      if (!(change.before == change.after)) {
        change.run = steps_of(run);
        change.folded = std::move(run);
        change.inputs = inputs_of(miter, simulation.registers(), kept, change, found.bdds);
        found.changes.erase_if([&](const hintsynth::Difference::Change& known) {
          return known.inputs == change.inputs && known.folded == change.folded;
        });
        found.changes.push_back(std::move(change));
        return;
      }
      const Stretch taken = simulation.advance(letter, times);
      extend(run, taken.letter, taken.times);
      times -= taken.times;
    }
  }
}

/// Whether `wanted` holds for as long as `kept` does, on every run and for all valid settings.
constexpr Ruling holds_for_all_settings(const Program& program, Wire kept, Wire wanted,
                                        Budget& budget) {
  if (wanted.is_true()) {
    return {Answer::yes};
  }
  Objective objective{pruned(program, {&kept, &wanted})};
  objective.monitors.semantics = Semantics::mealy;
  objective.assumed = {{kept}};
  objective.strict = {{wanted}};
  return check_program(objective, {program.signals}, budget);
}

/// Searches a miter in which the two controllers share their outputs, and so most registers. The
/// runs are replayed on an `exact` one, in which each reads its own.
constexpr Answer search_miter(const Miter& shared, const Miter& exact, bool on_shared_inputs,
                              Budget& budget, hintsynth::Difference& found) {
  List<Wire> targets = mapped(shared.departures, &Miter::Departure::holds);
  targets.erase_if([](Wire target) { return target.is_false(); });
  const auto kept = [&](const Miter& miter) {
    return on_shared_inputs ? miter.shared_inputs : true_wire;
  };
  Answer agree = Answer::yes;
  if (Controller(shared.program).accepts({})) {
    for (const Witness& witness : find_runs(shared.program, kept(shared), targets, budget)) {
      add_first_change(exact, witness.run.prefix, kept(exact), found);
      agree = witness.exists == Answer::no ? agree : Answer::unknown;
    }
  }
  if (agree == Answer::yes && shared.program.signals.has_settings()) {
    Program program = shared.program;
    const Wire differs = program.logic.any(targets);
    const Ruling ruling = holds_for_all_settings(program, kept(shared), !differs, budget);
    add_first_change(exact, ruling.run.prefix, kept(exact), found);
    agree = ruling.holds == Answer::yes ? agree : Answer::unknown;
  }
  sort(found.changes,
       [](const hintsynth::Difference::Change& one, const hintsynth::Difference::Change& other) {
         return length_of(one.folded) < length_of(other.folded);
       });
  return found.changes.empty() ? agree : Answer::no;
}

}  // namespace detail

/// Finds the runs up to first differences, shortest first, at the real bounds of all timers. Where
/// a table has no edge, its outputs are off.
constexpr Comparison compare(const Controller& first, const Controller& second, Budget& budget) {
  constexpr Index most_changes = 100;
  const Controller before = detail::with_enumerations_of(second.signals, first);
  const Controller after = detail::with_enumerations_of(first.signals, second);
  Comparison result{.signals = after.signals};
  // A miter takes over thirty times as long as this walk on tables of 500 states.
  const auto is_whole_table = [](const Controller& one) {
    return one.is_machine() && !detail::has_hole(one.parts[0].machine);
  };
  if (is_whole_table(before) && is_whole_table(after) &&
      detail::have_same_signals(before.signals, after.signals)) {
    result.difference = difference(before.parts[0].machine, after.parts[0].machine, most_changes);
    result.agree = result.difference.changes.empty() ? Answer::yes : Answer::no;
    result.agree_on_shared_inputs = result.agree;
    return result;
  }
  detail::compare_signals(before.signals, after.signals, result);
  using detail::Shadow;
  const detail::Miter shared = detail::miter_of(before, after, Shadow::Reads::host_outputs);
  const detail::Miter exact = detail::miter_of(before, after, Shadow::Reads::own_outputs);
  result.signals = exact.program.signals;
  const Program choices{shared.program.signals, Semantics::mealy, shared.program.logic};
  result.accept_other_settings =
      detail::holds_for_all_settings(choices, true_wire, shared.accepted_alike, budget).holds ==
      Answer::no;
  result.agree_on_shared_inputs =
      detail::search_miter(shared, exact, true, budget, result.difference);
  result.agree = result.agree_on_shared_inputs;
  if (result.agree == Answer::yes && !(shared.shared_inputs == true_wire)) {
    result.agree = detail::search_miter(shared, exact, false, budget, result.difference);
  }
  return result;
}

}  // namespace hintsynth
