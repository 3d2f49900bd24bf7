// An older controller, run as a monitor inside a program whose signals may differ from its own.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/embed.hpp"
#include "hintsynth/examine/check_partial.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// The signal of `signals` that stands for `signal`: it has its name and role, and is an
/// enumeration or a number if that is one. Otherwise `none`.
constexpr Index counterpart(const Signal& signal, const Signals& signals) {
  const Index at = signals.find(signal.name);
  const bool alike = at != none && signals[at].role == signal.role &&
                     signals[at].is_boolean() == signal.is_boolean() &&
                     (signals[at].is_unlisted() == signal.is_unlisted() ||
                      signals[at].is_range == signal.is_range);
  return alike ? at : none;
}

/// The value of `other` that has the name of `value` in `signal`, or `none`.
constexpr Index same_value(const Signal& signal, Index value, const Signal& other) {
  return signal.is_boolean() ? value : find_value(other, signal.value_name(value));
}

/// A format that knows only Booleans, such as HOA, saves an enumeration as its bits: `mode.0`,
/// `mode.1`. This gives a table that was read from one the enumerations of `model` back.
constexpr Controller with_enumerations_of(const Signals& model, Controller saved) {
  if (!saved.is_machine()) {
    return saved;
  }
  const Signals& bits = saved.signals;
  Signals joined;
  for (Index at = 0; at < bits.size();) {
    const std::string_view name = bits[at].name;
    const Index whole = model.find(name.substr(0, name.rfind('.')));
    bool fits =
        whole != none && !model[whole].is_unlisted() && bits.find(model[whole].name) == none;
    for (Index bit = 0; fits && bit < model[whole].width; ++bit) {
      fits = at + bit < bits.size() && bits[at + bit].is_boolean() &&
             bits[at + bit].role == model[whole].role &&
             bits[at + bit].name == model.bit_name(model[whole].first_bit + bit);
    }
    joined.add(fits ? model[whole] : bits[at]);
    at += fits ? model[whole].width : 1;
  }
  saved.signals = saved.parts[0].machine.signals = joined;
  saved.parts[0].wiring = indices(joined.size());
  return saved;
}

/// `saved` as a controller for the signals of `problem`. It has no part unless each of its signals
/// is the same there, it sets all the outputs, and it answers every input.
constexpr Controller rewired(Controller saved, const Problem& problem) {
  bool fits = saved.signals.bits(Role::output).size() == problem.signals.bits(Role::output).size();
  for (const Signal& signal : saved.signals) {
    const Index at = counterpart(signal, problem.signals);
    fits = fits && at != none && problem.signals[at].has_values_of(signal);
  }
  for (Part& part : saved.parts) {
    fits = fits && !has_hole(part.machine);
    for (Index& signal : part.wiring) {
      signal = problem.signals.find(saved.signals[signal].name);
    }
  }
  if (!fits) {
    return {};
  }
  saved.set_signals(problem.signals);
  saved.semantics = problem.semantics;
  saved.tick = problem.tick;
  return saved;
}

/// Adds the registers of `old` to a host program, and has wires for what `old` gives each output.
/// Signals and values are matched by name. An input that the host lacks is off, a setting that it
/// lacks has its default, and a number that a range lacks counts as the nearest.
class Shadow {
 public:
  /// Whose outputs the old rules and registers read. The two agree up to their first difference.
  /// The host's keep the old registers true to what happened, and let equal registers be shared.
  enum class Reads : bool { own_outputs, host_outputs };

  constexpr Shadow(Program& host, Program old, Reads reads)
      : host_(host),
        old_(std::move(old)),
        gives_(host.signals.size()),
        numbers_(host.signals.size()) {
    for (const Signal& signal : old_.signals) {
      const Index at = counterpart(signal, host.signals);
      const bool is_read = signal.role != Role::output || reads == Reads::host_outputs;
      wiring_.push_back(is_read && at != none && host.signals[at].has_values_of(signal) ? at
                                                                                        : none);
    }
    for (Register& reg : old_.registers) {
      reg.rules = with_copies_spelled_out(reg.rules, nullptr, reg.least);
    }
    for (Assignment& output : old_.outputs) {
      const Signal& signal = old_.signals[output.signal];
      output.rules = with_copies_spelled_out(output.rules, &signal, signal.range.least);
    }
    for (Index gate = 0; gate < old_.logic.size(); ++gate) {
      if (old_.logic[gate].reads_letter()) {
        readers_[old_.signals.owner_index(old_.logic[gate].first)].push_back(gate);
      }
    }
    embed();
  }

  /// For each value of the host's signal, where the old controller gives it. Empty unless that is
  /// an output of both, and has no `number`.
  [[nodiscard]] constexpr const List<Wire>& gives(Index signal) const { return gives_[signal]; }

  /// The term that the old controller gives an output that it calculates, and else `false_wire`.
  [[nodiscard]] constexpr Wire number(Index signal) const { return numbers_[signal]; }

  /// Where the old controller accepts the settings.
  [[nodiscard]] constexpr Wire valid() const { return valid_; }

  /// Where the host's output is what the old controller gives. True if that lacks the output.
  constexpr Wire agrees_on(Index signal) {
    if (!numbers_[signal].is_false()) {
      return host_.logic.compare(Relation::equal, host_.number_in(signal), numbers_[signal]);
    }
    List<Wire> cases;
    for (Index value = 0; value < gives_[signal].size(); ++value) {
      cases.push_back(host_.logic.both(gives_[signal][value], host_.has_value(signal, value)));
    }
    return cases.empty() ? true_wire : host_.logic.any(cases);
  }

  /// Where the inputs are ones that the old controller knows: new inputs are off, and no input has
  /// a new value.
  constexpr Wire familiar() {
    List<Wire> known;
    for (Index at = 0; at < host_.signals.size(); ++at) {
      const Signal& signal = host_.signals[at];
      const Index own = counterpart(signal, old_.signals);
      if (signal.role == Role::input && signal.is_unlisted()) {
        const Interval first{signal.range.least, signal.range.least};
        known.push_back(lies_in(at, own == none ? first : old_.signals[own].range));
        continue;
      }
      for (Index value = 0; signal.role == Role::input && value < signal.value_count(); ++value) {
        if (own == none ? value > 0 : same_value(signal, value, old_.signals[own]) == none) {
          known.push_back(!host_.has_value(at, value));
        }
      }
    }
    return host_.logic.all(known);
  }

 private:
  // What an old signal holds: a wire for each of its values, or else a term.
  struct Held {
    List<Wire> values{};
    Wire number{};
  };

  constexpr Wire lies_in(Index signal, Interval range) {
    Logic& logic = host_.logic;
    const Wire number = host_.number_in(signal);
    const Wire above = logic.compare(Relation::at_least, number, logic.literal(range.least));
    return logic.both(above, logic.compare(Relation::at_most, number, logic.literal(range.most)));
  }

  // A signal that is not wired has no number in the host to copy from, and an output must be known
  // value by value or as a term. `least` is that of the register or the `output`.
  constexpr List<Rule> with_copies_spelled_out(const List<Rule>& rules, const Signal* output,
                                               Integer least) {
    List<Rule> plain;
    for (const Rule& rule : rules) {
      const bool of_signal = rule.action == Rule::Action::copy_signal;
      if (of_signal ? output == nullptr && wiring_[rule.value] != none
                    : output == nullptr || rule.action != Rule::Action::copy_register) {
        plain.push_back(rule);
        continue;
      }
      if ((output == nullptr ? old_.signals[rule.value] : *output).is_unlisted()) {
        const Wire source = of_signal ? old_.number_in(rule.value) : old_.content(rule.value);
        const Wire term = old_.logic.plus(source, least - old_.logic.range(source).least);
        plain.push_back({rule.when, Rule::Action::compute, term.id, rule.reasons});
        continue;
      }
      const Index count =
          of_signal ? old_.signals[rule.value].value_count() : old_.registers[rule.value].most + 1;
      for (Index value = 0; value < count; ++value) {
        const Wire has =
            of_signal ? old_.has_value(rule.value, value) : old_.logic.equals(rule.value, value);
        plain.push_back({old_.logic.both(rule.when, has), Rule::Action::set, value, rule.reasons});
      }
    }
    return plain;
  }

  constexpr void embed() {
    Embedding embedding(host_, old_, wiring_);
    embedding.declare_registers(List<bool>(old_.registers.size(), true));
    for (Index at = 0; at < old_.signals.size(); ++at) {
      if (const Signal& signal = old_.signals[at]; wiring_[at] == none) {
        feed(embedding, at,
             received(signal,
                      signal.role == Role::output ? none : counterpart(signal, host_.signals)));
      }
    }
    for (const Assignment& output : old_.outputs) {
      const Signal& signal = old_.signals[output.signal];
      const Held held = assigned(embedding, signal, output.rules);
      if (wiring_[output.signal] == none) {
        feed(embedding, output.signal, held);
      }
      if (const Index there = counterpart(signal, host_.signals); there != none) {
        give(there, signal, held);
      }
    }
    embedding.copy_rules();
    valid_ = embedding.wire(old_.valid);
    for (const Signal& signal : old_.signals) {
      if (const Index at = counterpart(signal, host_.signals);
          signal.role == Role::setting && at != none) {
        valid_ = host_.logic.both(valid_, lies_in(at, signal.range));
      }
    }
  }

  constexpr Held received(const Signal& signal, Index there) {
    if (signal.is_unlisted()) {
      return {{},
              there == none ? host_.logic.literal(signal.number(signal.preset))
                            : host_.logic.within(host_.number_in(there), signal.range)};
    }
    List<Wire> values(signal.value_count());
    for (Index value = 0; there != none && value < values.size(); ++value) {
      const Index same = same_value(signal, value, host_.signals[there]);
      values[value] = same == none ? false_wire : host_.has_value(there, same);
    }
    return {values};
  }

  constexpr Held assigned(Embedding& embedding, const Signal& signal, const List<Rule>& rules) {
    Logic& logic = host_.logic;
    const auto computes = [](const Rule& rule) { return rule.action == Rule::Action::compute; };
    if (signal.is_unlisted() || some(rules, computes)) {
      Wire number = logic.literal(signal.range.least);
      for (Index at = rules.size(); at-- > 0;) {
        const Wire term = computes(rules[at])
                              ? logic.within(embedding.wire({rules[at].value}), signal.range)
                              : logic.literal(signal.range.least + rules[at].value);
        number = logic.select(embedding.wire(rules[at].when), term, number);
      }
      return {{}, number};
    }
    List<Wire> values(signal.value_count());
    Wire rest = true_wire;
    for (const Rule& rule : rules) {
      const Wire when = embedding.wire(rule.when);
      Wire& value = values[rule.value < values.size() ? rule.value : values.size() - 1];
      value = logic.either(value, logic.both(rest, when));
      rest = logic.both(rest, !when);
    }
    values[0] = logic.either(values[0], rest);
    return {values};
  }

  constexpr Wire number_of(const Signal& signal, const Held& held) {
    Wire number = held.values.empty() ? held.number : host_.logic.literal(signal.range.least);
    for (Index value = 1; value < held.values.size(); ++value) {
      number = host_.logic.select(held.values[value],
                                  host_.logic.literal(signal.range.least + value), number);
    }
    return number;
  }

  constexpr Wire is_number(Wire term, Integer number) {
    return host_.logic.compare(Relation::equal, term, host_.logic.literal(number));
  }

  constexpr void give(Index there, const Signal& signal, const Held& held) {
    const Signal& own = host_.signals[there];
    if (own.is_unlisted() || (held.values.empty() && own.is_range && signal.is_range)) {
      numbers_[there] = host_.logic.within(number_of(signal, held), own.range);
      return;
    }
    for (Index value = 0; value < own.value_count(); ++value) {
      const Index same = same_value(own, value, signal);
      gives_[there].push_back(same == none ? false_wire
                              : held.values.empty()
                                  ? is_number(held.number, signal.range.least + same)
                                  : held.values[same]);
    }
  }

  // From now on, the gates that read the old signal read `held`.
  constexpr void feed(Embedding& embedding, Index at, const Held& held) {
    const Signal& signal = old_.signals[at];
    Logic& logic = host_.logic;
    for (const Index gate : readers_[at]) {
      if (old_.logic[gate].is_term()) {
        embedding.replace(gate, number_of(signal, held));
        continue;
      }
      const Index bit = old_.logic[gate].first - signal.first_bit;
      Wire on = false_wire;
      if (held.values.empty()) {
        const Wire code = logic.plus(held.number, -signal.range.least);
        const Wire upper =
            logic.calculate(Operator::quotient, code, logic.literal(Integer{1} << bit));
        on = is_number(logic.calculate(Operator::remainder, upper, logic.literal(2)), 1);
      }
      for (Index value = 0; value < held.values.size(); ++value) {
        on = ((value >> bit) & 1U) != 0 ? logic.either(on, held.values[value]) : on;
      }
      embedding.replace(gate, on);
    }
  }

  Program& host_;
  Program old_;
  List<Index> wiring_;  // For each old signal, the host's if it is read as it is, or `none`.
  List<List<Index>> readers_ = List<List<Index>>(old_.signals.size());  // The gates that read it.
  List<List<Wire>> gives_;
  List<Wire> numbers_;
  Wire valid_;
};

}  // namespace hintsynth::detail
