// A chart as registers and preferences, which any engine can follow. It means what Replay does.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/controller/guide.hpp"
#include "hintsynth/learn/chart/tidy.hpp"
#include "hintsynth/learn/chart/words.hpp"

namespace hintsynth::detail::charts {

class GuideWriter {
 public:
  /// The monitors of `guide` are those that `conditions` read.
  constexpr GuideWriter(const Problem& problem, const List<Topic>& conditions, const Lesson& lesson,
                        Guide& guide)
      : problem_(problem),
        conditions_(conditions),
        lesson_(lesson),
        evidence_(lesson.evidence),
        chart_(lesson.chart),
        wording_(problem, conditions, lesson),
        guide_(guide),
        program_(guide.monitors),
        logic_(program_.logic) {}

  constexpr void write() {
    guide_.learned.append(wording_.sentences());
    if (chart_.levels.size() > 1) {
      mode_ = add({.name = "mode",
                   .kind = Register::Kind::enumeration,
                   .most = chart_.levels.size() - 1,
                   .values = wording_.modes,
                   .meaning = "the mode that the examples teach"});
      std::swap(program_.registers[mode_].values[0],
                program_.registers[mode_].values[chart_.initial]);
    }
    for (Index at = 0; at < chart_.moves.size(); ++at) {
      add_move(at);
    }
    const Wire moves = logic_.any(taken_);
    for (Index at = 0; at < evidence_.held.size(); ++at) {
      Wire kept = moves;
      for (Index mode = 0; mode < chart_.levels.size(); ++mode) {
        const Wire has =
            program_.has_value(evidence_.held[at], evidence_.levels[chart_.levels[mode]][at]);
        kept = logic_.either(kept, logic_.both(in(only(mode)), has));
      }
      guide_.preferences.push_back({kept, reason(0)});
    }
    if (mode_ != none) {
      add_mode_rules();
    }
    add_meter_rules();
  }

 private:
  // The time since a mode was entered, less one; modulo `period` unless that is 0.
  struct Clock {
    Index since = own_mode;
    Index period = 0;
    Index timer = none;
    Index started = none;  // A bit that is on once it has been restarted.
  };

  constexpr Index add(Register reg) {
    reg.name = free_register_name(program_, reg.name);
    program_.registers.push_back(std::move(reg));
    return program_.registers.size() - 1;
  }
  [[nodiscard]] constexpr Text reason(Index move) const {
    const Index hint =
        move < lesson_.teachers.size() ? lesson_.teachers[move] : evidence_.runs[0].hint;
    return label_of(problem_, {Statement::Kind::hint, hint});
  }

  // Registers start at 0.
  [[nodiscard]] constexpr Index code_of(Index mode) const {
    return mode == chart_.initial ? 0 : mode == 0 ? chart_.initial : mode;
  }
  constexpr Wire in(Choices modes) {
    if ((~modes & chart_.modes()) == 0) {
      return true_wire;
    }
    const bool is_most = (modes & only(no_mode)) != 0;
    Wire any = false_wire;
    for (Choices left = (is_most ? ~modes : modes) & chart_.modes(); left != 0; left &= left - 1) {
      any = logic_.either(any, logic_.equals(mode_, code_of(first_in(left))));
    }
    return is_most ? !any : any;
  }
  constexpr Wire has_values(const List<Index>& signals, const List<Index>& values) {
    return logic_.all(mapped(indices(values.size()), [&](Index at) {
      return program_.has_value(signals[at], values[at]);
    }));
  }

  constexpr Index last_of(Index signal) {
    if (remembered_.intern(signal) == last_values_.size()) {
      last_values_.push_back(
          add(last_value_register(program_.signals, signal, program_.signals[signal].is_wide())));
    }
    return last_values_[remembered_.find(signal)];
  }

  // That a feature with listed values has `value`.
  constexpr Wire has(const Feature& feature, Index value) {
    const auto had = [&](Index code) { return logic_.equals(last_of(feature.subject), code); };
    if (feature.kind == Feature::Kind::condition) {
      return value == 0 ? !conditions_[feature.subject].wire : conditions_[feature.subject].wire;
    }
    if (feature.kind != Feature::Kind::arrival) {
      return feature.kind == Feature::Kind::value ? program_.has_value(feature.subject, value)
                                                  : had(value);
    }
    if (value == 0) {
      return !logic_.any(
          mapped(indices(feature.values - 1), [&](Index code) { return has(feature, code + 1); }));
    }
    const Wire before = had(value - 1);
    return logic_.both(program_.has_value(feature.subject, value - 1), !before);
  }

  constexpr Wire wire_of(const Test& test, const Move& move) {
    const Feature& feature = evidence_.features[test.feature];
    if (feature.values != none) {
      const bool is_unequal = test.relation == Relation::unequal;
      List<Index> values = indices(feature.values);
      values.erase_if(
          [&](Index value) { return is_related(test.relation, value, test.value) == is_unequal; });
      const Wire any = logic_.any(mapped(values, [&](Index value) { return has(feature, value); }));
      return is_unequal ? !any : any;
    }
    Wire term = feature.kind == Feature::Kind::previous ? program_.content(last_of(feature.subject))
                                                        : program_.number_in(feature.subject);
    if (feature.kind == Feature::Kind::difference) {
      return logic_.compare(test.relation, term,
                            logic_.plus(program_.number_in(feature.other), test.value));
    }
    const bool is_high = test.relation == Relation::at_least;
    const Integer limit = test.value + (is_high ? -1 : 1);
    const Text& name = program_.signals[feature.subject].name;
    Text wanted = wording_.modes[move.target == own_mode ? 0 : move.target] + "_" + name +
                  (is_high ? "_above" : "_below");
    program_.thresholds.push_back({name, constant(std::move(wanted), limit)});
    return logic_.compare(is_high ? Relation::greater : Relation::less, term,
                          logic_.literal(limit));
  }
  constexpr Wire guard_of(Index guard, const Move& move) {
    return logic_.all(
        mapped(lesson_.guards[guard], [&](const Test& test) { return wire_of(test, move); }));
  }

  // That a register that leaves this step out has reached `bound` with it.
  constexpr Wire reached(Index reg, Index bound) {
    Index& most = program_.registers[reg].most;
    most = (std::max)(most, bound - 1);
    return logic_.at_least(reg, bound - 1);
  }

  constexpr Clock clock_for(const Meter& meter) {
    const Index period = meter.sense == Meter::Sense::every ? meter.bound : 0;
    for (const Clock& clock : clocks_) {
      if (clock.since == meter.since && clock.period == period) {
        return clock;
      }
    }
    const Text mode =
        meter.since == own_mode ? std::string_view("mode") : wording_.modes[meter.since].view();
    const Index timer = add(
        {.name = mode + (period == 0 ? "_timer" : "_phase"),
         .kind = Register::Kind::timer,
         .meaning = Text("steps since ") + mode + " began" + (period == 0 ? "" : ", in a cycle")});
    clocks_.push_back({meter.since, period, timer,
                       add({.name = mode + "_timed", .meaning = "its timer has been started"})});
    return clocks_.back();
  }
  [[nodiscard]] constexpr Chart::Start start_of(const Clock& clock) const {
    return clock.since == own_mode || clock.since == chart_.initial ? chart_.start
                                                                    : Chart::Start::long_ago;
  }

  constexpr Wire meter_of(const Move& move, Wire counted) {
    const Meter& meter = move.meter;
    Index reg = none;
    Wire endless = false_wire;
    Wire running = true_wire;
    if (meter.kind == Meter::Kind::time) {
      const Clock clock = clock_for(meter);
      reg = clock.timer;
      const bool may_be_first = meter.since != own_mode || move.leaves(chart_.initial) ||
                                some(chart_.moves, [](const Move& own) {
                                  return !own.restarts && own.target != own_mode;
                                });
      const Wire started = may_be_first ? logic_.at_least(clock.started, 1) : true_wire;
      endless = start_of(clock) == Chart::Start::long_ago ? !started : false_wire;
      running =
          start_of(clock) == Chart::Start::first_step && meter.bound == 1 ? started : true_wire;
    } else {
      const bool is_held = meter.kind == Meter::Kind::held;
      reg = add({.name = wording_.cause_of(move) + (is_held ? "_timer" : "_count"),
                 .kind = is_held ? Register::Kind::timer : Register::Kind::counter,
                 .most = meter.undo == 0 ? 1 : meter.bound,
                 .meaning = Text(is_held ? "steps in a row with " : "steps with ") +
                            wording_.cause_of(move)});
      tallies_.push_back({reg, counted, &move});
    }
    name_bound(reg, move);
    const Wire due = logic_.both(running, reached(reg, meter.bound));
    switch (meter.sense) {
      case Meter::Sense::reached: return logic_.either(endless, due);
      case Meter::Sense::below: return logic_.both(!endless, !due);
      case Meter::Sense::every: return logic_.both(!endless, due);
      default: return logic_.all({!endless, due, !reached(reg, meter.bound + 1)});
    }
  }

  constexpr void name_bound(Index reg, const Move& move) {
    const Meter& meter = move.meter;
    const Integer value = meter.bound - (meter.is_past_round() ? 1 : 0);
    const Index mode = meter.since < own_mode ? meter.since : first_in(move.sources);
    Text name =
        chosen(meter.kind == Meter::Kind::time, wording_.modes[mode], wording_.cause_of(move));
    name += meter.kind == Meter::Kind::count     ? "_times"
            : meter.sense == Meter::Sense::every ? "_period"
                                                 : "_time";
    List<Constant>& known = program_.registers[reg].constants;
    // Code names a bound by its value, so one that several modes share is named after none.
    for (Constant& other : known) {
      if (other.value == value) {
        other = constant(chosen(other.name == name, name, Text("timeout_") + signed_decimal(value)),
                         value);
        return;
      }
    }
    known.push_back(constant(std::move(name), value));
  }

  // A small number may equal a parameter by chance.
  [[nodiscard]] constexpr Constant constant(Text name, Integer value) const {
    constexpr Integer least_telling = 20;
    for (const Constant& parameter : problem_.parameters) {
      if (parameter.value == value && value >= least_telling) {
        return parameter;
      }
    }
    return {std::move(name), value};
  }

  // A move is preferred unless one before it is taken, and it is taken if the outputs are its own.
  constexpr void add_move(Index at) {
    const Move& move = chart_.moves[at];
    const Wire guard = guard_of(move.guard, move);
    Wire matches = logic_.both(in(move.sources), guard);
    if (!move.meter.is_absent()) {
      matches = logic_.both(matches, meter_of(move, matches));
    }
    for (Index earlier = 0; earlier < at; ++earlier) {
      if (may_meet(move, chart_.moves[earlier])) {
        matches = logic_.both(matches, !taken_[earlier]);
      }
    }
    Wire given = false_wire;
    for (Index level = 0; level < evidence_.levels.size(); ++level) {
      const Wire leads_there = move.target == own_mode               ? in(modes_with(chart_, level))
                               : chart_.levels[move.target] == level ? true_wire
                                                                     : false_wire;
      given = logic_.either(
          given, logic_.both(leads_there, has_values(evidence_.held, evidence_.levels[level])));
    }
    given = logic_.both(given, has_values(evidence_.pulsed, evidence_.pulses[move.pulse]));
    taken_.push_back(logic_.both(matches, given));
    guide_.preferences.push_back({logic_.either(!matches, given), reason(at)});
  }

  [[nodiscard]] constexpr bool may_meet(const Move& one, const Move& other) const {
    return (one.sources & other.sources) != 0 &&
           !some(lesson_.guards[one.guard], [&](const Test& left) {
             return some(lesson_.guards[other.guard], [&](const Test& right) {
               return left.feature == right.feature && left.relation == Relation::equal &&
                      !is_related(right.relation, left.value, right.value);
             });
           });
  }

  [[nodiscard]] constexpr bool has_hidden_modes(Index level) const {
    return modes_with(chart_, level) != only(level);
  }

  // That the outputs change to `level`, by a move or by force.
  constexpr Wire arrives_at(Index level) {
    const Wire elsewhere = !in(modes_with(chart_, level));
    return logic_.both(elsewhere, has_values(evidence_.held, evidence_.levels[level]));
  }

  // That `mode` is entered and its time restarts. The outputs tell most of that.
  constexpr Wire enters(Index mode) {
    Wire shown = false_wire;
    for (Index level = 0; level < evidence_.levels.size(); ++level) {
      shown =
          logic_.either(shown, mode == own_mode || mode == level ? arrives_at(level) : false_wire);
    }
    Wire hidden = false_wire;
    for (Index at = 0; at < chart_.moves.size() && mode != no_mode; ++at) {
      const Move& move = chart_.moves[at];
      if (move.target == own_mode) {
        hidden = logic_.either(hidden, logic_.both(move.restarts ? taken_[at] : false_wire,
                                                   mode == own_mode ? true_wire : in(only(mode))));
      } else if (!move.restarts || (mode != own_mode && move.target != mode)) {
        const bool is_alike = mode == own_mode || chart_.levels[move.target] == mode;
        shown = logic_.both(shown, is_alike ? !taken_[at] : true_wire);
      } else if ((mode != own_mode && mode >= evidence_.levels.size()) ||
                 (move.sources & modes_with(chart_, chart_.levels[move.target])) != 0) {
        hidden = logic_.either(hidden, taken_[at]);
      }
    }
    return logic_.either(shown, hidden);
  }

  constexpr void add_mode_rules() {
    List<Rule> rules;
    for (Index at = 0; at < chart_.moves.size(); ++at) {
      const Index target = chart_.moves[at].target;
      if (target != own_mode && has_hidden_modes(chart_.levels[target])) {
        rules.push_back({taken_[at], Rule::Action::set, code_of(target), {reason(at)}});
      }
    }
    for (Index level = 0; level < evidence_.levels.size(); ++level) {
      const Wire when = has_hidden_modes(level)
                            ? arrives_at(level)
                            : has_values(evidence_.held, evidence_.levels[level]);
      if (when != false_wire) {
        rules.push_back({when, Rule::Action::set, code_of(level)});
      }
    }
    program_.registers[mode_].rules = std::move(rules);
  }

  // The time in a mode is not kept where no move reads it, unless a move carries it on.
  constexpr Wire rests(const Clock& clock) {
    Choices timed = 0;
    for (const Move& move : chart_.moves) {
      if (clock.since != own_mode || (!move.restarts && move.target != own_mode)) {
        return false_wire;
      }
      timed |=
          move.meter.kind == Meter::Kind::time && move.meter.since == own_mode ? move.sources : 0;
    }
    return !in(timed & chart_.modes());
  }

  constexpr void add_meter_rules() {
    using Action = Rule::Action;
    for (const Clock& clock : clocks_) {
      Wire restart = enters(clock.since);
      if (start_of(clock) == Chart::Start::first_step) {
        restart = logic_.either(restart, !logic_.at_least(clock.started, 1));
      }
      program_.registers[clock.started].rules = {{restart, Action::set, 1}};
      const Wire wraps =
          clock.period == 0 ? false_wire : logic_.at_least(clock.timer, clock.period - 1);
      program_.registers[clock.timer].rules = {{logic_.any({rests(clock), restart, wraps})},
                                               {true_wire, Action::increment}};
    }
    for (const auto [reg, counted, move] : tallies_) {
      List<Rule> rules{{counted, Action::increment}, {true_wire}};
      if (move->meter.kind == Meter::Kind::count) {
        rules = {{enters(move->meter.since)}, {counted, Action::increment}};
      }
      if (move->meter.undo != 0) {
        rules.push_back({guard_of(move->meter.undo, *move), Action::decrement});
      }
      program_.registers[reg].rules = std::move(rules);
    }
  }

  struct Tally {
    Index reg = 0;
    Wire counted{};
    const Move* move = nullptr;
  };

  const Problem& problem_;
  const List<Topic>& conditions_;
  const Lesson& lesson_;
  const Evidence& evidence_;
  const Chart& chart_;
  Wording wording_;
  Guide& guide_;
  Program& program_;
  Logic& logic_;
  Index mode_ = none;
  List<Wire> taken_;  // By move.
  List<Clock> clocks_;
  List<Tally> tallies_;
  Interner<Index> remembered_;  // The signals whose last values are in
  List<Index> last_values_;     // these registers.
};

}  // namespace hintsynth::detail::charts
