// An older controller, run as a monitor inside a program whose signals may differ from its own.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/embed.hpp"
#include "hintsynth/verify/check_partial.hpp"

namespace hintsynth::detail {

/// The signal of `signals` that stands for `signal`: it has its name and role, and is an
/// enumeration if that is one. Otherwise `none`.
constexpr Index counterpart(const Signal& signal, const Signals& signals) {
  const Index at = signals.find(signal.name);
  const bool alike = at != none && signals[at].role == signal.role &&
                     signals[at].values.empty() == signal.values.empty();
  return alike ? at : none;
}

/// The value of `other` that has the name of `value` in `signal`, or `none`.
constexpr Index same_value(const Signal& signal, Index value, const Signal& other) {
  return signal.values.empty() ? value : other.values.find(signal.values[value]);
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
    bool fits = whole != none && bits.find(model[whole].name) == none;
    for (Index bit = 0; fits && bit < model[whole].width; ++bit) {
      fits = at + bit < bits.size() && bits[at + bit].values.empty() &&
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
    fits = fits && at != none && problem.signals[at].values == signal.values;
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
  saved.signals = problem.signals;
  saved.semantics = problem.semantics;
  saved.tick = problem.tick;
  return saved;
}

/// Adds the registers of `old` to a host program, and has a wire for each value that `old` gives
/// each output. Signals and values are matched by name. An input that the host lacks is off.
class Shadow {
 public:
  /// Whose outputs the old rules and registers read. The two agree up to their first difference.
  /// The host's keep the old registers true to what happened, and let equal registers be shared.
  enum class Reads : bool { own_outputs, host_outputs };

  constexpr Shadow(Program& host, Program old, Reads reads)
      : host_(host), old_(std::move(old)), gives_(host.signals.size()) {
    for (const Signal& signal : old_.signals) {
      const Index at = counterpart(signal, host.signals);
      const bool is_read = signal.role == Role::input || reads == Reads::host_outputs;
      wiring_.push_back(is_read && at != none && host.signals[at].values == signal.values ? at
                                                                                          : none);
    }
    for (Register& reg : old_.registers) {
      reg.rules = with_copies_spelled_out(reg.rules, false);
    }
    for (Assignment& output : old_.outputs) {
      output.rules = with_copies_spelled_out(output.rules, true);
    }
    for (Index bit = 0; bit < old_.signals.bit_count(); ++bit) {
      bit_gates_.push_back(old_.logic.letter_bit(bit).gate());
    }
    embed();
  }

  /// For each value of the host's signal, where the old controller gives it. Empty unless that is
  /// an output of both.
  [[nodiscard]] constexpr const List<Wire>& gives(Index signal) const { return gives_[signal]; }

  /// Where the host's output is what the old controller gives. True if that lacks the output.
  constexpr Wire agrees_on(Index signal) {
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
      for (Index value = 0; signal.role == Role::input && value < signal.value_count(); ++value) {
        if (own == none ? value > 0 : same_value(signal, value, old_.signals[own]) == none) {
          known.push_back(!host_.has_value(at, value));
        }
      }
    }
    return host_.logic.all(known);
  }

 private:
  // A signal that is not wired has no number in the host to copy from, and the values of an output
  // must be known one by one.
  constexpr List<Rule> with_copies_spelled_out(const List<Rule>& rules, bool of_output) {
    List<Rule> plain;
    for (const Rule& rule : rules) {
      const bool of_signal = rule.action == Rule::Action::copy_signal;
      if (of_signal ? !of_output && wiring_[rule.value] != none
                    : !of_output || rule.action != Rule::Action::copy_register) {
        plain.push_back(rule);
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
      const Signal& signal = old_.signals[at];
      const Index there = signal.role == Role::input ? counterpart(signal, host_.signals) : none;
      List<Wire> values(signal.value_count());
      for (Index value = 0; there != none && value < values.size(); ++value) {
        const Index same = same_value(signal, value, host_.signals[there]);
        values[value] = same == none ? false_wire : host_.has_value(there, same);
      }
      feed(embedding, at, values);
    }
    for (const Assignment& output : old_.outputs) {
      const Signal& signal = old_.signals[output.signal];
      const List<Wire> values = values_of(embedding, signal, output.rules);
      feed(embedding, output.signal, values);
      if (const Index there = counterpart(signal, host_.signals); there != none) {
        for (Index value = 0; value < host_.signals[there].value_count(); ++value) {
          const Index same = same_value(host_.signals[there], value, signal);
          gives_[there].push_back(same == none ? false_wire : values[same]);
        }
      }
    }
    embedding.copy_rules();
  }

  constexpr List<Wire> values_of(Embedding& embedding, const Signal& signal,
                                 const List<Rule>& rules) {
    List<Wire> values(signal.value_count());
    Logic& logic = host_.logic;
    Wire rest = true_wire;
    for (const Rule& rule : rules) {
      const Wire when = embedding.wire(rule.when);
      Wire& value = values[rule.value < values.size() ? rule.value : values.size() - 1];
      value = logic.either(value, logic.both(rest, when));
      rest = logic.both(rest, !when);
    }
    values[0] = logic.either(values[0], rest);
    return values;
  }

  // Unless it is wired, the old signal has each value where its wire in `values` holds.
  constexpr void feed(Embedding& embedding, Index at, const List<Wire>& values) {
    const Signal& signal = old_.signals[at];
    for (Index bit = 0; wiring_[at] == none && bit < signal.width; ++bit) {
      Wire on = false_wire;
      for (Index value = 0; value < values.size(); ++value) {
        on = ((value >> bit) & 1U) != 0 ? host_.logic.either(on, values[value]) : on;
      }
      embedding.replace(bit_gates_[signal.first_bit + bit], on);
    }
  }

  Program& host_;
  Program old_;
  List<Index> wiring_;  // For each old signal, the host's if it is read as it is, or `none`.
  List<Index> bit_gates_;
  List<List<Wire>> gives_;
};

}  // namespace hintsynth::detail
