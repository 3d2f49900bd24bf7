// Finds the program in a header whose controller is not known: a register for each slot that
// changes, with the narrowest range that no step leaves.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/verify/c/model.hpp"
#include "hintsynth/verify/c/prover.hpp"
#include "hintsynth/verify/c/rules.hpp"

namespace hintsynth::detail::c99 {

class Lifting {
 public:
  /// Ranges are guessed from a step on all that the types hold. A guess that a step can leave gives
  /// way to the next, and at last to the whole type.
  constexpr Lifting(const Header& header, const Interface& api, const Signals& signals,
                    Budget& budget)
      : program{signals}, signals_(signals), model_(header, api, program, budget), budget_(budget) {
    program.valid = model_.valid;
    start_duties = model_.duties.size();
    for (const Slot& slot : model_.slots) {
      const Text name = slot.port.name + "_" + decimal(slot.port.element);
      program.registers.push_back({name, Register::Kind::enumeration});
      // A register has at most 32 bits. For a wider slot, a duty says that these suffice.
      const Interval all = slot.range.span() <= none ? slot.range : Type{32, true}.range();
      guesses_.push_back({all});
      if (all.least < 0 && slot.start == Word{}) {
        guesses_.back().push_back({0, all.most});
      }
      // A first guess: in a protected state that starts intact, both stay 0.
      is_fixed_.push_back(slot.port.name == "damaged" || slot.port.name == "check");
    }
    program.registers.push_back({"started", Register::Kind::bit, 1, {{true_wire, {}, 1}}});
    const Logic blank = program.logic;
    take_step(false);
    for (Index at = 0; at < now_.size(); ++at) {
      guess(at);
    }
    do {
      program.logic = blank;  // Terms have the ranges of the old guess.
      model_.integers.forget();
      model_.duties.resize(start_duties);
      take_step(true);
    } while (widen());
    const Index offset = header.wide[api.step].offset;
    add_register_rules(offset);
    add_outputs(offset);
    duties = std::move(model_.duties);
  }

  /// Its signals are those given, and then some inputs that only `duties` read.
  Program program;
  List<Duty> duties;       ///< They need hold only in the states that it reaches.
  Index start_duties = 0;  ///< So many of them read no register.

  /// `program` without the duties. Where the C reads an output it reads the signal, and not how
  /// that was decided, which would make the BDDs of a check far larger.
  constexpr Program controller() {
    Program plain{signals_};
    Embedding embedding(plain, program);
    embedding.declare_registers(live_registers(program, {}));
    for (Assignment output : program.outputs) {
      const List<Rule> old = output.rules;
      for (Rule& rule : output.rules) {
        rule.when = embedding.wire(rule.when);
        rule.value =
            rule.action == Rule::Action::set ? rule.value : embedding.wire({rule.value}).id;
      }
      const Signal& own = signals_[output.signal];
      const auto stands_for = [&](Wire inner, Wire outer) {
        if (program.logic[inner.gate()].arity() != 0) {
          embedding.replace(inner.gate(), inner.is_negated() ? !outer : outer);
        }
      };
      if (own.is_wide()) {
        stands_for(step_.outputs[output.signal].term, plain.number_in(output.signal));
      }
      for (Index at = 0; !own.is_wide() && at < old.size(); ++at) {
        stands_for(old[at].when, plain.has_value(output.signal, old[at].value));
      }
      plain.outputs.push_back(std::move(output));
    }
    embedding.copy_rules();
    plain.valid = Embedding(plain, program).wire(program.valid);
    return pruned(plain);
  }

 private:
  // A register starts at its least value, so any other start needs a first step of its own.
  constexpr void take_step(bool from_start) {
    now_ = mapped(model_.slots, &Slot::start);
    bool starts_elsewhere = false;
    for (Index at = 0; at < now_.size(); ++at) {
      Register& reg = program.registers[at];
      reg.least = guesses_[at].back().least;
      reg.most = static_cast<Index>(guesses_[at].back().span());
      if (reg.least != 0 || reg.most == 1 || reg.kind == Register::Kind::bit) {
        reg.kind = reg.range() == Interval{0, 1} ? Register::Kind::bit : Register::Kind::number;
      }
      if (!is_fixed_[at]) {
        starts_elsewhere = starts_elsewhere || now_[at] != Word{reg.least};
        now_[at] = content_of(program, model_.integers, at);
      }
    }
    const Wire started =
        from_start && starts_elsewhere ? program.logic.at_least(now_.size(), 1) : true_wire;
    step_ = model_.step(now_, started);
    if (!started.is_true()) {
      const Model::Step first = model_.step(mapped(model_.slots, &Slot::start), !started);
      for (const auto part : {&Model::Step::outputs, &Model::Step::next}) {
        for (Index at = 0; at < (first.*part).size(); ++at) {
          Word& later = (step_.*part)[at];
          later = model_.integers.select(!started, (first.*part)[at], later);
        }
      }
    }
  }

  constexpr List<Rule> rules_of(Index at) {
    return rules_for(program, model_.integers, step_.next[at], at, program.registers[at].range(),
                     budget_);
  }

  // The hull of what the rules give, and before that the ranges of signals that it may remember.
  constexpr void guess(Index at) {
    Register& reg = program.registers[at];
    is_fixed_[at] = step_.next[at] == now_[at];
    const Interval start = program.logic.range(model_.integers.term(model_.slots[at].start));
    Interval range = start;
    for (const Rule& rule : rules_of(at)) {
      if (rule.action == Rule::Action::increment) {
        reg.kind = reg.kind == Register::Kind::number ? reg.kind : Register::Kind::timer;
        range = hull(range, {0, rule.value});
      } else if (rule.action == Rule::Action::set) {
        range = hull(range, {reg.least + rule.value, reg.least + rule.value});
      } else if (rule.action == Rule::Action::compute) {
        reg.kind = Register::Kind::number;
        range = hull(range, program.logic.range({rule.value}));
      }
    }
    range = {reg.range().nearest(range.least), reg.range().nearest(range.most)};
    List<Interval>& guesses = guesses_[at];
    for (const Signal& signal : signals_) {
      for (const Interval own : {signal.range, Interval{0, signal.last_value()}}) {
        if (reg.kind == Register::Kind::number && own.least == start.least && range.contains(own) &&
            own.contains(start) && !guesses.contains(own)) {
          guesses.push_back(own);
        }
      }
    }
    add_once(guesses, range);
    sort(guesses, [](Interval left, Interval right) { return left.span() > right.span(); });
  }

  constexpr Wire stays_inside(Index at) {
    const Word& next = step_.next[at];
    const Wire inside = is_fixed_[at] ? model_.equal(next, now_[at])
                                      : model_.integers.lies_in(next, guesses_[at].back());
    return program.logic.either(!program.valid, inside);
  }

  constexpr bool widen() {
    Prover prover(program, budget_);
    bool is_wider = false;
    for (Index at = 0; at < now_.size() && !budget_.stopped(); ++at) {
      if ((is_fixed_[at] || guesses_[at].size() > 1) &&
          prover.always(stays_inside(at)) != Answer::yes) {
        guesses_[at].resize(is_fixed_[at] ? 1 : guesses_[at].size() - 1);
        is_fixed_[at] = false;
        is_wider = true;
      }
    }
    return is_wider;
  }

  constexpr void add_register_rules(Index offset) {
    for (Index at = 0; at < now_.size(); ++at) {
      if (is_fixed_[at]) {
        continue;
      }
      model_.demand(stays_inside(at), offset, "a member of the state leaves 32 bits");
      Register& reg = program.registers[at];
      reg.rules = rules_of(at);
      for (Rule& rule : reg.rules) {
        if (rule.action == Rule::Action::increment && rule.value != reg.most) {
          const Wire old = program.content(at);
          const Wire stopped = program.logic.at_least(at, rule.value);
          const Wire next = program.logic.select(stopped, old, program.logic.plus(old, 1));
          rule = {rule.when, Rule::Action::compute, next.id};
        }
        rule.value = rule.action == Rule::Action::increment ? 0 : rule.value;
      }
    }
  }

  // In the order in which the C decides them.
  constexpr void add_outputs(Index offset) {
    for (Index signal = 0; signal < signals_.size(); ++signal) {
      const Signal& own = signals_[signal];
      if (own.role != Role::output) {
        continue;
      }
      const Word& word = step_.outputs[signal];
      List<Rule> rules;
      Wire is_declared = false_wire;
      if (own.is_wide()) {
        rules = rules_for(program, model_.integers, word, none, own.range, budget_);
        is_declared = model_.integers.lies_in(word, own.range);
      }
      for (Index value = own.is_wide() ? 0 : own.value_count(); value-- > 0;) {
        rules.push_back({model_.equal(word, {own.number(value)}), Rule::Action::set, value});
        is_declared = program.logic.either(is_declared, rules.back().when);
      }
      model_.demand(program.logic.either(!program.valid, is_declared), offset,
                    Text("it gives '") + own.name + "' a value that is not declared");
      program.outputs.push_back({signal, std::move(rules)});
    }
    const auto age = [&](const Assignment& output) {
      const Word& word = step_.outputs[output.signal];
      return pair_key(word.bits.empty() ? word.term.id : word.bits[0].id, output.signal);
    };
    sort(program.outputs,
         [&](const Assignment& left, const Assignment& right) { return age(left) < age(right); });
  }

  const Signals& signals_;
  Model model_;
  Budget& budget_;
  List<List<Interval>> guesses_;  // By slot, with the present one last.
  List<bool> is_fixed_;           // By slot: it keeps its first value, and needs no register.
  List<Word> now_;
  Model::Step step_;
};

}  // namespace hintsynth::detail::c99
