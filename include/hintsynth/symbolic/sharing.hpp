// Timers whose conditions exclude each other become one: a phase, and the time since it began.
#pragma once

#include <utility>

#include "hintsynth/symbolic/encoding.hpp"
#include "hintsynth/symbolic/facts.hpp"
#include "hintsynth/symbolic/objective.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Every wire that `objective` names.
constexpr List<Wire*> wires_of(Objective& objective) {
  List<Wire*> wires;
  for (List<Condition>* conditions :
       {&objective.unconditional, &objective.strict, &objective.assumed, &objective.guaranteed,
        &objective.preferences, &objective.covers}) {
    for (Condition& condition : *conditions) {
      wires.push_back(&condition.holds);
    }
  }
  for (List<Recurrence>* all : {&objective.fairness, &objective.goals, &objective.deadlines}) {
    for (Recurrence& recurrence : *all) {
      wires.append({&recurrence.holds, &recurrence.owed, &recurrence.follower});
    }
  }
  for (Wire& colour : objective.colours) {
    wires.push_back(&colour);
  }
  return wires;
}

template <class Conditions>
constexpr List<Wire> holding(const Conditions& conditions) {
  return mapped(conditions, [](const auto& condition) { return condition.holds; });
}

/// The new monitors agree with the old ones up to and with the first step at which some of
/// `premises` fails. So a timer that one of the `lasting` wires reads, which must stay right after
/// that, stays as it is. So does one that only a cover reads.
class TimerSharing {
 public:
  constexpr TimerSharing(Objective& objective, List<Wire> premises, List<Wire> lasting,
                         Budget& budget)
      : objective_(objective),
        old_(objective.monitors),
        premises_(std::move(premises)),
        lasting_(std::move(lasting)),
        budget_(budget) {}

  constexpr void operator()() {
    const List<List<Timer>> groups = exclusive_groups();
    if (groups.empty() || budget_.stopped()) {
      return;
    }
    Program shared{old_.signals, old_.semantics};
    Embedding embedding(shared, old_);
    List<bool> kept(old_.registers.size(), true);
    for (const List<Timer>& group : groups) {
      declare(group, groups.size() == 1, shared, embedding);
      for (const Timer& timer : group) {
        kept[timer.reg] = false;
      }
    }
    embedding.copy_registers(kept);
    for (Index at = 0; at < groups.size(); ++at) {
      add_rules(groups[at], 2 * at, shared, embedding);
    }
    for (Wire* wire : wires_of(objective_)) {
      *wire = embedding.wire(*wire);
    }
    shared.valid = embedding.wire(old_.valid);
    embedding.copy_names();
    old_ = std::move(shared);
  }

 private:
  struct Timer {
    Index reg = 0;
    Wire counts{};     // It is incremented in this step.
    Wire runs{};       // It is not 0 after this step.
    Wire untouched{};  // No rule applies.
  };

  // The timers that only start, count and stop, and are only compared with numbers.
  constexpr List<Timer> candidates() {
    List<Wire> required = premises_;
    for (const Condition& preference : objective_.preferences) {
      // The check knows no guide, and must find the same groups.
      required.push_back(preference.source.kind == Statement::Kind::other ? true_wire
                                                                          : preference.holds);
    }
    required.append(holding(objective_.goals));
    required.append(holding(objective_.fairness));
    required.append(objective_.colours);
    List<bool> usable = live_registers(old_, required);
    const List<bool> pinned = live_registers(old_, lasting_);
    for (Index number = 0; number < old_.logic.size(); ++number) {
      if (const Gate& gate = old_.logic[number];
          gate.reads_register() && gate.kind != Gate::Kind::at_least) {
        usable[gate.first] = false;
        usable[gate.kind == Gate::Kind::leads ? gate.second : gate.first] = false;
      }
    }
    List<Timer> timers;
    for (Index reg = 0; reg < usable.size(); ++reg) {
      const Register& own = old_.registers[reg];
      bool fits = usable[reg] && !pinned[reg] && own.kind == Register::Kind::timer && is_clock(own);
      Timer timer{reg, false_wire, false_wire, true_wire};
      for (Index at = own.rules.size(); fits && at-- > 0;) {
        const Rule& rule = own.rules[at];
        const bool counts = rule.action == Rule::Action::increment;
        fits = counts || (rule.action == Rule::Action::set && rule.value <= 1);
        timer.counts = old_.logic.choose(rule.when, counts ? true_wire : false_wire, timer.counts);
        timer.runs = old_.logic.choose(
            rule.when, counts || rule.value == 1 ? true_wire : false_wire, timer.runs);
        timer.untouched = old_.logic.both(!rule.when, timer.untouched);
      }
      if (fits) {
        timers.push_back(timer);
      }
    }
    return timers;
  }

  constexpr List<List<Timer>> exclusive_groups() {
    const List<Timer> timers = candidates();
    List<List<Timer>> groups;
    if (timers.size() < 2) {
      return groups;
    }
    NumberAbstraction numbers = abstract_numbers(old_, premises_, Precision::rough, budget_);
    ProgramEncoding encoding(old_, premises_, ClockAbstraction(old_, std::move(numbers)), budget_);
    const Function legal = encoding.legal();
    const Function premise = encoding.all(premises_) & legal;
    List<Function> occupied;
    for (const Timer& timer : timers) {
      const Function started = encoding(old_.logic.at_least(timer.reg, 1));
      if (started.meets(encoding(timer.untouched))) {
        continue;
      }
      const Function runs = encoding(timer.runs);
      const Function possible = premise & runs;
      Index group = 0;
      while (group < groups.size() && possible.meets(occupied[group])) {
        ++group;
      }
      if (group == groups.size()) {
        groups.push_back({});
        occupied.push_back({});
      }
      groups[group].push_back(timer);
      occupied[group] |= runs;
    }
    groups.erase_if([](const List<Timer>& group) { return group.size() < 2; });
    return groups;
  }

  // The condition that a timer is named after.
  [[nodiscard]] constexpr Text subject_of(const Timer& timer) const {
    std::string_view name = old_.registers[timer.reg].name;
    for (const std::string_view suffix : {"_time", "_age"}) {
      name.remove_suffix(name.ends_with(suffix) ? suffix.size() : 0);
    }
    return name;
  }

  // "shared", and what the timers have in common: the one or two signals or arrays that they read,
  // with the index if that is the same for all. Any other name would be true of only one of them.
  [[nodiscard]] constexpr Text stem_of(const List<Timer>& group) const {
    List<Text> subjects;
    List<Index> elements;
    for (const Index number : old_.logic.cone(mapped(group, &Timer::counts))) {
      if (const Gate& gate = old_.logic[number]; gate.reads_letter()) {
        const Signal& signal = old_.signals.owner(gate.first);
        const Text& subject = signal.array.empty() ? signal.name : signal.array;
        add_once(subjects, subject);
        elements.resize(elements.size() + (signal.array.empty() ? 0 : 1), signal.element);
      }
    }
    sort_unique(elements);
    Text stem = "shared";
    if (!subjects.empty() && subjects.size() <= 2) {
      stem += Text("_") + separated(subjects, "_");
    }
    if (elements.size() == 1) {
      stem += Text("_") + decimal(elements[0]);
    }
    return stem;
  }

  constexpr void declare(const List<Timer>& group, bool is_alone, Program& shared,
                         Embedding& embedding) {
    const Index phase = shared.registers.size();
    Text stem;
    if (!is_alone) {
      stem = stem_of(group) + "_";
    }
    Register which{free_register_name(shared, stem + "phase"), Register::Kind::enumeration,
                   group.size()};
    which.values.push_back("none");
    which.meaning = "which timed condition holds";
    Register timer{free_register_name(shared, stem + (is_alone ? "phase_timer" : "timer")),
                   Register::Kind::timer};
    timer.meaning = "shared";
    for (Index member = 0; member < group.size(); ++member) {
      const Register& own = old_.registers[group[member].reg];
      which.values.push_back(subject_of(group[member]));
      timer.meaning += Text{member == 0 ? ": " : "; or "} + own.meaning;
      timer.most = own.most > timer.most ? own.most : timer.most;
      for (const Constant& constant : own.constants) {
        timer.constants.erase_if(
            [&](const Constant& other) { return other.name == constant.name; });
        timer.constants.push_back(constant);
      }
      const Wire is_on = shared.logic.equals(phase, member + 1);
      for (Index number = 0; number < old_.logic.size(); ++number) {
        const Gate& gate = old_.logic[number];
        if (gate.kind == Gate::Kind::at_least && gate.first == group[member].reg) {
          const Wire long_enough =
              shared.logic.at_least(phase + 1, gate.second < 2 ? 0 : gate.second);
          embedding.replace(
              number, gate.second > own.most ? false_wire : shared.logic.both(is_on, long_enough));
        }
      }
    }
    shared.registers.append({std::move(which), std::move(timer)});
  }

  static constexpr void add_rules(const List<Timer>& group, Index phase, Program& shared,
                                  Embedding& embedding) {
    List<Wire> lasting;
    List<Wire> running;
    for (Index member = 0; member < group.size(); ++member) {
      running.push_back(embedding.wire(group[member].runs));
      const Wire was_on = shared.logic.equals(phase, member + 1);
      lasting.push_back(shared.logic.both(was_on, embedding.wire(group[member].counts)));
      shared.registers[phase].rules.push_back({running.back(), Rule::Action::set, member + 1});
    }
    const Wire some_runs = shared.logic.any(running);
    List<Rule>& rules = shared.registers[phase + 1].rules;
    rules.push_back({shared.logic.any(lasting), Rule::Action::increment});
    rules.push_back({some_runs, Rule::Action::set, 1});
    if (some_runs == true_wire) {
      shared.registers[phase].rules.back().when = true_wire;
    } else {
      shared.registers[phase].rules.push_back({});
      rules.push_back({});
    }
  }

  Objective& objective_;
  Program& old_;
  List<Wire> premises_;
  List<Wire> lasting_;
  Budget& budget_;
};

}  // namespace hintsynth::detail
