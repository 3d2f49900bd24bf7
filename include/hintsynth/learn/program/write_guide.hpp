// Learned rules as a Guide: a register for each count and each last value that they ask about.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/controller/guide.hpp"
#include "hintsynth/learn/program/rule_search.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

class GuideWriter {
 public:
  /// `monitors` are those that the vocabulary was made with.
  constexpr GuideWriter(const Problem& problem, Program monitors, const Vocabulary& vocabulary)
      : problem_(problem),
        vocabulary_(vocabulary),
        program_(std::move(monitors)),
        logic_(program_.logic),
        last_values_(problem.signals.size(), none),
        phase_timers_(problem.signals.size(), none),
        counters_(vocabulary.counts().size(), none) {}

  constexpr Guide operator()(const List<LearnedRule>& rules, const List<Moment>& moments) {
    for (const LearnedRule& rule : rules) {
      for (const CountTest& test : rule.tests) {
        tests_.push_back(test);
      }
    }
    List<Wire> preferences;
    for (const LearnedRule& rule : rules) {
      List<Wire> conditions = mapped(rule.facts, [&](Index fact) { return wire_of(fact); });
      for (const CountTest& test : rule.tests) {
        conditions.push_back(wire_of(test));
      }
      const Wire fires = logic_.all(conditions);
      preferences.push_back(logic_.either(!fires, outcome(rule)));
    }
    Guide guide{{program_.signals, program_.semantics}};
    Embedding embedding(guide.monitors, program_);
    embedding.copy_registers(live_registers(program_, preferences));
    for (Index at = 0; at < rules.size(); ++at) {
      const Statement hint{Statement::Kind::hint, moments[rules[at].moment].hint};
      guide.preferences.push_back({embedding.wire(preferences[at]), label_of(problem_, hint)});
    }
    return guide;
  }

 private:
  constexpr Index add(Register reg) {
    reg.name = free_register_name(program_, reg.name);
    program_.registers.push_back(std::move(reg));
    return program_.registers.size() - 1;
  }

  constexpr Index last_of(Index signal) {
    const Signal& own = problem_.signals[signal];
    if (last_values_[signal] == none) {
      last_values_[signal] = add(last_value_register(program_.signals, signal, own.is_wide()));
      program_.registers.back().name = free_register_name(program_, Text("was_") + own.name);
      program_.registers.back().meaning = own.name + " in the step before";
    }
    return last_values_[signal];
  }

  constexpr Wire had_value(Index signal, Index value) {
    const Signal& own = problem_.signals[signal];
    const Index reg = last_of(signal);
    if (own.is_wide()) {
      const Wire before = program_.content(reg);
      return logic_.compare(Relation::equal, before, logic_.literal(own.number(value)));
    }
    return own.is_boolean() && value == 1 ? logic_.at_least(reg, 1) : logic_.equals(reg, value);
  }

  constexpr Wire unchanged(Index signal) {
    if (problem_.signals[signal].is_wide()) {
      const Wire now = program_.number_in(signal);
      return logic_.compare(Relation::equal, now, program_.content(last_of(signal)));
    }
    Wire same = false_wire;
    for (Index value = 0; value < problem_.signals[signal].value_count(); ++value) {
      const Wire before = had_value(signal, value);
      same = logic_.either(same, logic_.both(before, program_.has_value(signal, value)));
    }
    return same;
  }

  constexpr Wire outcome(const LearnedRule& rule) {
    if (rule.value != none) {
      return program_.has_value(rule.signal, rule.value);
    }
    return unchanged(rule.signal);
  }

  constexpr Wire wire_of(Index number) {
    const Fact& fact = vocabulary_.facts()[number];
    Wire wire{2 * fact.subject};
    if (fact.kind == Fact::Kind::was) {
      wire = had_value(fact.subject, fact.value);
    } else if (fact.kind != Fact::Kind::monitor) {
      wire = program_.has_value(fact.subject, fact.value);
    }
    if (fact.kind == Fact::Kind::becomes) {
      wire = logic_.both(wire, !had_value(fact.subject, fact.value));
    }
    return fact.negated ? !wire : wire;
  }

  // Such as `code = wrong` or `rose(button)`.
  [[nodiscard]] constexpr Text text_of(Index number) const {
    const Fact& fact = vocabulary_.facts()[number];
    const Signal& signal = problem_.signals[fact.subject];
    Text text = signal.name;
    if (!signal.is_boolean()) {
      text = text + (fact.negated ? " != " : " = ") + signal.value_name(fact.value);
    }
    const bool is_off = signal.is_boolean() && fact.value == 0;
    if (fact.kind == Fact::Kind::becomes) {
      return Text(is_off ? "fell(" : "rose(") + text + ")";
    }
    return Text(is_off ? "!" : "") + text;
  }

  constexpr Index counter_of(Index number) {
    const Count& count = vocabulary_.counts()[number];
    if (counters_[number] == none) {
      Register reg{.name = "time", .kind = Register::Kind::timer, .meaning = "steps"};
      Wire event = true_wire;
      if (count.event != none) {
        event = wire_of(count.event);
        reg.kind = Register::Kind::counter;
        reg.name = Text("count_") + text_of(count.event);
        reg.meaning = Text("steps with ") + text_of(count.event);
      } else {
        reg.name = Text("since_") + text_of(count.resets[0]);
      }
      Wire reset = false_wire;
      for (const Index fact : count.resets) {
        reg.meaning = reg.meaning + (reset == false_wire ? " since " : " or ") + text_of(fact);
        reset = logic_.either(reset, wire_of(fact));
      }
      reg.rules = {{reset}, {event, Rule::Action::increment}};
      if (count.undo != none) {
        const Wire undo = wire_of(count.undo);
        reg.meaning = reg.meaning + ", less those with " + text_of(count.undo);
        reg.rules = {{logic_.both(event, !undo), Rule::Action::increment},
                     {logic_.both(undo, !event), Rule::Action::decrement}};
      } else if (const Index signal = timed_signal(number); signal != none) {
        reg.name = problem_.signals[signal].name + "_time";
      }
      counters_[number] = add(std::move(reg));
    }
    return counters_[number];
  }

  constexpr Wire at_least(Index reg, Index bound) {
    Index& most = program_.registers[reg].most;
    most = bound > most ? bound : most;
    return logic_.at_least(reg, bound);
  }

  // The signal, if the count is of the steps in a row in which it has one value; else `none`.
  [[nodiscard]] constexpr Index timed_signal(Index number) const {
    const Count& count = vocabulary_.counts()[number];
    if (count.event != none || count.resets.size() != 1) {
      return none;
    }
    const Fact& end = vocabulary_.facts()[count.resets[0]];
    const bool is_phase = end.negated || problem_.signals[end.subject].value_count() == 2;
    return end.kind == Fact::Kind::is && is_phase ? end.subject : none;
  }

  // Whether the count had reached `bound` before this step. The values of one signal exclude each
  // other, so their timers share a register: the time since the last change.
  constexpr Wire had_reached(Index number, Index bound) {
    const Index signal = timed_signal(number);
    const bool shares = some(tests_, [&](const CountTest& other) {
      return other.count != number && signal != none && timed_signal(other.count) == signal;
    });
    if (!shares || bound == 0) {
      return bound == 0 ? true_wire : at_least(counter_of(number), bound);
    }
    if (started_ == none) {
      started_ = add({.name = "started",
                      .rules = {{true_wire, Rule::Action::set, 1}},
                      .meaning = "the first step is over"});
    }
    const Wire started = logic_.at_least(started_, 1);
    if (phase_timers_[signal] == none) {
      const Text& name = problem_.signals[signal].name;
      const Wire goes_on = logic_.both(started, unchanged(signal));
      phase_timers_[signal] = add({.name = name + "_time",
                                   .kind = Register::Kind::timer,
                                   .rules = {{goes_on, Rule::Action::increment}, {true_wire}},
                                   .meaning = Text("steps since ") + name + " changed"});
    }
    const Fact& end = vocabulary_.facts()[vocabulary_.counts()[number].resets[0]];
    const Wire in_phase =
        logic_.both(started, had_value(signal, end.negated ? end.value : 1 - end.value));
    return logic_.both(in_phase, at_least(phase_timers_[signal], bound - 1));
  }

  constexpr Wire wire_of(const CountTest& test) {
    const Count& count = vocabulary_.counts()[test.count];
    const auto now = [&](Index fact) {
      return !count.lags && vocabulary_.facts()[fact].is_known ? wire_of(fact) : false_wire;
    };
    const Wire event = count.event != none ? now(count.event) : count.lags ? false_wire : true_wire;
    Wire reached = event == true_wire ? false_wire : had_reached(test.count, test.bound);
    if (event != false_wire) {
      reached = logic_.either(reached, logic_.both(event, had_reached(test.count, test.bound - 1)));
    }
    if (count.undo != none) {
      // The register stops at the highest bound, so only a higher one can survive a step down.
      Wire above = false_wire;
      for (const CountTest& other : tests_) {
        above = other.count == test.count && other.bound > test.bound
                    ? had_reached(test.count, test.bound + 1)
                    : above;
      }
      const Wire if_undone = logic_.choose(event, had_reached(test.count, test.bound), above);
      reached = logic_.choose(wire_of(count.undo), if_undone, reached);
    }
    for (const Index reset : count.resets) {
      reached = logic_.both(reached, !now(reset));
    }
    return test.reached ? reached : !reached;
  }

  const Problem& problem_;
  const Vocabulary& vocabulary_;
  Program program_;
  Logic& logic_;
  List<Index> last_values_;   // For each signal, its register or `none`.
  List<Index> phase_timers_;  // Likewise.
  List<CountTest> tests_;     // Of all rules.
  Index started_ = none;
  List<Index> counters_;  // Likewise for each count.
};

}  // namespace hintsynth::detail
