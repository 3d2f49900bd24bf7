// A strategy as rules that an engineer can review: each output is a short list of conditions in the
// problem's own terms, with the statements behind each.
#pragma once

#include <utility>

#include "hintsynth/symbolic/agenda.hpp"
#include "hintsynth/symbolic/decision_list.hpp"
#include "hintsynth/symbolic/simplify.hpp"

namespace hintsynth::detail {

/// A condition that the strategy tries to meet, with what generated code cites for it.
struct Motive {
  Wire holds = true_wire;
  Text label{};
  bool is_binding = false;  ///< A guarantee or a hint, not a preference.
};

class RuleWriter {
 public:
  /// `moves` has one move for each reachable state and input. `program` is the encoded one.
  constexpr RuleWriter(ProgramEncoding& encoding, Program& program, const Function& moves,
                       List<Motive> motives, List<Motive> turns)
      : encoding_(encoding),
        program_(program),
        logic_(program.logic),
        moves_(moves),
        motives_(std::move(motives)),
        turns_(std::move(turns)),
        bits_(program.signals.bit_count(), Known::as_is),
        readers_(program.signals.size()),
        paid_registers_(program.registers.size(), false),
        simplifier_(encoding, program.logic) {
    for (const NamedWire& named : program.names) {
      kept_whole_.set(named.wire.gate());
    }
    List<Wire> roots;
    for (Index at = 0; at < motives_.size(); ++at) {
      roots.push_back(motives_[at].holds);
      for (const Index signal : outputs_read_by(motives_[at].holds)) {
        readers_[signal].push_back(at);
      }
    }
    for (const Motive& turn : turns_) {
      roots.push_back(turn.holds);
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      roots.append(conditions_of(program.registers[reg].rules));
      add_tests_of_register(reg, roots);
    }
    for (Index signal = 0; signal < program.signals.size(); ++signal) {
      add_tests_of_signal(signal, roots);
      if (program.signals[signal].role == Role::output) {
        open_.push_back(signal);
        fix(signal, none);
      }
    }
    add_tests_of_clocks(logic_.cone(roots));
    roots.append(thresholds_);
    vocabulary_ = logic_.cone(roots);
  }

  /// An assignment for each output; or fewer, if one needs over `most_rules` or the budget stops.
  constexpr List<Assignment> operator()(Index most_rules) {
    List<Assignment> outputs;
    while (!open_.empty()) {
      const Index signal = next_output();
      Assignment output{signal};
      if (!write_rules(output, most_rules)) {
        break;
      }
      outputs.push_back(std::move(output));
      open_.erase_if([&](Index other) { return other == signal; });
      for (Index bit = 0; bit < program_.signals[signal].width; ++bit) {
        bits_[program_.signals[signal].first_bit + bit] = Known::as_is;
      }
    }
    return outputs;
  }

 private:
  using Entry = DecisionListSearch::Entry;
  static constexpr Index most_listed_values = 64;  // Wider registers are tested where needed.
  static constexpr Index cost_of_test = 3;
  static constexpr Index cost_of_register = 6;
  static constexpr Index cost_of_threshold = 4;   // A number that the problem does not state.
  static constexpr Index most_charged_gates = 8;  // A large condition is likely to serve again.

  // Where one statement forbids one value of an output, whatever the later outputs are.
  struct Ban {
    Wire holds{};
    Index value = 0;
    Index motive = 0;
  };

  constexpr bool write_rules(Assignment& output, Index most_rules) {
    const List<Ban> bans = bans_on(output.signal);
    const List<Effect> effects = effects_on(output.signal);
    // What forbids one of two values is a rule as it stands, and the easiest kind to review.
    List<Entry> proposals;
    for (const bool binding : {true, false}) {
      for (Index at = 0; at < bans.size() && effects.size() == 2; ++at) {
        if (motives_[bans[at].motive].is_binding == binding) {
          proposals.push_back({{bans[at].holds}, 1 - bans[at].value, at});
        }
      }
    }
    const List<Entry> entries = DecisionListSearch(encoding_, logic_, moves_, features(bans),
                                                   effects)(proposals, most_rules);
    const Function valid = encoding_.valid();
    Function open = moves_;
    for (Index at = 0; at < entries.size(); ++at) {
      Rule rule = effects[entries[at].effect].rule;
      rule.when = logic_.all(entries[at].tests);
      const Function passing = encoding_(rule.when);
      const Index origin = entries[at].origin;
      if (origin != none) {
        rule.reasons = {motives_[bans[origin].motive].label};
      } else if (at + 1 < entries.size()) {
        rule.reasons = reasons(entries[at], open & passing, bans, output.signal);
      }
      // A guarantee's rule stays as it is also where a broken assumption leads.
      const bool is_binding = origin != none && motives_[bans[origin].motive].is_binding;
      rule.when = simplifier_(rule.when, is_binding ? valid : open, kept_whole_);
      open &= !passing;
      pay_for(rule.when);
      List<Rule>& rules = output.rules;
      if (!rules.empty() && rule.when != true_wire && rules.back().action == rule.action &&
          rules.back().value == rule.value && rules.back().reasons == rule.reasons) {
        rules.back().when = logic_.either(rules.back().when, rule.when);
      } else if (at + 1 < entries.size() || entries[at].effect != 0) {
        rules.push_back(std::move(rule));
      }
    }
    for (Rule& rule : output.rules) {
      rule.when = factored(logic_, rule.when, kept_whole_);
    }
    return !entries.empty();
  }

  constexpr List<Index> outputs_read_by(Wire wire) const {
    List<Index> signals;
    for (const Index number : logic_.cone({wire})) {
      const Gate& gate = logic_[number];
      if (gate.kind == Gate::Kind::bit && program_.signals.owner(gate.first).role == Role::output) {
        signals.push_back(program_.signals.owner_index(gate.first));
      }
    }
    sort_unique(signals);
    return signals;
  }

  constexpr void add_tests_of_register(Index reg, List<Wire>& tests) {
    const Register& own = program_.registers[reg];
    for (Index value = 1; value <= own.most && own.most < most_listed_values &&
                          encoding_.abstraction().cells(reg).empty();
         ++value) {
      tests.push_back(logic_.at_least(reg, value));
      tests.push_back(own.most > 1 ? logic_.equals(reg, value) : true_wire);
    }
  }

  // All that a state says about the clocks, beyond the `stated` gates.
  constexpr void add_tests_of_clocks(const List<Index>& stated) {
    const ClockAbstraction& abstraction = encoding_.abstraction();
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      for (Index cell = 1; cell < abstraction.cells(reg).size(); ++cell) {
        thresholds_.push_back(logic_.at_least(reg, abstraction.cells(reg)[cell]));
        thresholds_.push_back(logic_.at_least(reg, abstraction.last_in(reg, cell)));
      }
    }
    for (Index at = 0; at < abstraction.differences().size(); ++at) {
      for (Index count = 1; count <= abstraction.differences()[at].bounds.size(); ++count) {
        thresholds_.push_back(abstraction.test(logic_, program_.registers.size() + at, count));
        partial_.append(logic_.cone({thresholds_.back()}));
      }
    }
    thresholds_.erase_if([&](Wire test) { return stated.contains(test.gate()); });
    partial_.erase_if([&](Index gate) {
      return stated.contains(gate) || thresholds_.contains({2 * gate}) ||
             logic_[gate].kind == Gate::Kind::at_least;
    });
  }

  constexpr void add_tests_of_signal(Index signal, List<Wire>& tests) {
    Wire at_least = false_wire;
    for (Index value = program_.signals[signal].value_count(); value-- > 0;) {
      tests.push_back(program_.has_value(signal, value));
      kept_whole_.set(tests.back().gate());
      at_least = logic_.either(at_least, tests.back());
      tests.push_back(at_least);
      kept_whole_.set(at_least.gate());
    }
  }

  // With `none`, the signal becomes unknown.
  constexpr void fix(Index signal, Index value) {
    for (Index bit = 0; bit < program_.signals[signal].width; ++bit) {
      bits_[program_.signals[signal].first_bit + bit] = value == none ? Known::unknown
                                                        : ((value >> bit) & 1U) != 0 ? Known::on
                                                                                     : Known::off;
    }
  }

  // The conjuncts of one statement give one ban for each value.
  constexpr List<Ban> bans_on(Index signal) {
    List<Ban> bans;
    for (Index value = 0; value < program_.signals[signal].value_count(); ++value) {
      fix(signal, value);
      BoundsOf bounds(logic_, bits_);
      for (const Index motive : readers_[signal]) {
        const Wire banned = !bounds(motives_[motive].holds).possibly;
        if (!bans.empty() && bans.back().value == value &&
            motives_[bans.back().motive].label == motives_[motive].label &&
            motives_[bans.back().motive].is_binding == motives_[motive].is_binding) {
          bans.back().holds = logic_.either(bans.back().holds, banned);
        } else {
          bans.push_back({banned, value, motive});
        }
      }
    }
    fix(signal, none);
    sort(bans, [](const Ban& left, const Ban& right) { return left.motive < right.motive; });
    encoding_.budget().spend(logic_.size());
    return bans;
  }

  // First an output that the guarantees define from what is known. Failing that, the one that they
  // tie to most others, since it may define those.
  constexpr Index next_output() {
    Index best = open_[0];
    Index most_ties = 0;
    for (const Index signal : open_) {
      Index ties = 0;
      bool stands_alone = false;
      for (const Index motive : readers_[signal]) {
        List<Index> others = outputs_read_by(motives_[motive].holds);
        others.erase_if([&](Index other) { return other == signal || !open_.contains(other); });
        ties += motives_[motive].is_binding && !others.empty() ? 1U : 0U;
        stands_alone = stands_alone || (motives_[motive].is_binding && others.empty());
      }
      if (stands_alone && is_defined(signal)) {
        return signal;
      }
      best = ties > most_ties ? signal : best;
      most_ties = ties > most_ties ? ties : most_ties;
    }
    return best;
  }

  constexpr bool is_defined(Index signal) {
    List<Function> allowed(program_.signals[signal].value_count(), encoding_.bdds().constant(true));
    for (const Ban& ban : bans_on(signal)) {
      if (motives_[ban.motive].is_binding) {
        allowed[ban.value] &= !encoding_(ban.holds);
      }
    }
    Function earlier;
    for (const Function& value : allowed) {
      if (moves_.meets(earlier & value)) {
        return false;
      }
      earlier |= value;
    }
    return true;
  }

  // Each value; and keeping the last one, if a register remembers it.
  constexpr List<Effect> effects_on(Index signal) {
    List<Effect> effects;
    const Index count = program_.signals[signal].value_count();
    for (Index value = 0; value < count; ++value) {
      effects.push_back({{true_wire, Rule::Action::set, value}, program_.has_value(signal, value)});
    }
    for (Index reg = 0; reg < program_.registers.size() && count > 2; ++reg) {
      const List<Rule>& rules = program_.registers[reg].rules;
      if (rules.size() == 1 && rules[0].action == Rule::Action::copy_signal &&
          rules[0].value == signal) {
        Wire same = false_wire;
        for (Index value = 0; value < count; ++value) {
          const Wire was = logic_.equals(reg, value);
          same = logic_.either(same, logic_.both(was, effects[value].is_right));
        }
        effects.push_back({{true_wire, Rule::Action::copy_register, reg}, same});
      }
    }
    return effects;
  }

  constexpr void pay_for(Wire wire) {
    const List<bool> live = live_registers(program_, {wire});
    List<Wire> wires{wire};
    for (Index reg = 0; reg < live.size(); ++reg) {
      if (live[reg] && !std::exchange(paid_registers_[reg], true)) {
        wires.append(conditions_of(program_.registers[reg].rules));
      }
    }
    static_cast<void>(logic_.cone(wires, paid_gates_));
  }

  // The known wires that read no later output. What the program computes anyway is cheap.
  constexpr List<Feature> features(const List<Ban>& bans) {
    paid_gates_.resize(logic_.size(), false);
    List<Index> gates = vocabulary_;
    List<bool> listed(logic_.size(), false);
    for (const Index gate : gates) {
      listed[gate] = true;
    }
    List<bool> is_ban(logic_.size(), false);
    for (const Ban& ban : bans) {
      gates.append(logic_.cone({ban.holds}, listed));
      is_ban[ban.holds.gate()] = true;
    }
    List<Index> new_gates(logic_.size(), 0);  // `none` if it reads a later output.
    List<bool> needs_register(logic_.size(), false);
    List<Feature> found;
    for (const Index number : gates) {
      const Gate& gate = logic_[number];
      Index& size = new_gates[number];
      size = gate.kind == Gate::Kind::bit && bits_[gate.first] != Known::as_is ? none : 0;
      needs_register[number] = gate.reads_register() && !paid_registers_[gate.first];
      for (Index at = 0; at < gate.arity() && size != none; ++at) {
        const Index operand = gate.operand(at).gate();
        size = new_gates[operand] == none ? none : size + new_gates[operand] + (at > 0 ? 1 : 0);
        needs_register[number] = needs_register[number] || needs_register[operand];
      }
      if (size != none && number != 0 && !partial_.contains(number)) {
        size = paid_gates_[number] ? 0 : size > most_charged_gates ? most_charged_gates : size;
        const Index extra = size + (needs_register[number] ? cost_of_register : 0) +
                            (thresholds_.contains({2 * number}) ? cost_of_threshold : 0);
        found.push_back(
            {{2 * number}, is_ban[number] ? cost_of_test - 1 + extra / 4 : cost_of_test + extra});
      }
    }
    return found;
  }

  // The guarantees that leave no other value on the moves `taken`, and elsewhere the wishes that
  // rule one out. Where neither does, the rule looks ahead: to a goal, or to the bound of a clock.
  constexpr List<Text> reasons(const Entry& entry, Function taken, const List<Ban>& bans,
                               Index signal) {
    List<Text> labels;
    const auto cite = [&](const Text& label) {
      if (!label.empty() && !labels.contains(label)) {
        labels.push_back(label);
      }
    };
    List<Function> excluded;  // For each value, where it is the one taken or has been ruled out.
    for (Index value = 0; value < program_.signals[signal].value_count(); ++value) {
      excluded.push_back(encoding_(program_.has_value(signal, value)));
    }
    const Function forced = decided(excluded, bans);
    for (const bool binding : {true, false}) {
      for (const Ban& ban : bans) {
        const Motive& motive = motives_[ban.motive];
        const Function banned = encoding_(ban.holds) & !excluded[ban.value];
        if (motive.is_binding == binding) {
          const Function met = banned & encoding_(motive.holds);
          if (taken.meets(met & (forced | encoding_.bdds().constant(!binding)))) {
            cite(motive.label);
          }
          excluded[ban.value] |= met;
        }
      }
    }
    taken &= !conjunction(encoding_.bdds(), excluded);
    for (const Index number : logic_.cone(entry.tests)) {
      const Gate gate = logic_[number];
      const bool tests_clock = gate.reads_register() && is_clock(program_.registers[gate.first]);
      for (Index at = 0; at < motives_.size() && tests_clock && !taken.is_false(); ++at) {
        if (motives_[at].is_binding && (thresholds_.contains({2 * number})
                                            ? reads(motives_[at].holds, gate.first)
                                            : logic_.cone({motives_[at].holds}).contains(number))) {
          cite(motives_[at].label);
        }
      }
    }
    for (Index at = 0; at < turns_.size() && entry.effect != 0; ++at) {
      if (taken.meets(encoding_(turns_[at].holds))) {
        cite(turns_[at].label);
      }
    }
    return labels;
  }

  // Where each value is `excluded`, or banned by a guarantee.
  constexpr Function decided(List<Function> excluded, const List<Ban>& bans) {
    for (const Ban& ban : bans) {
      if (motives_[ban.motive].is_binding) {
        excluded[ban.value] |= encoding_(ban.holds);
      }
    }
    return conjunction(encoding_.bdds(), std::move(excluded));
  }

  [[nodiscard]] constexpr bool reads(Wire wire, Index reg) const {
    for (const Index number : logic_.cone({wire})) {
      if (logic_[number].reads_register() && logic_[number].first == reg) {
        return true;
      }
    }
    return false;
  }

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  const Function& moves_;
  List<Motive> motives_;
  List<Motive> turns_;
  List<Wire> thresholds_;  // Tests on clocks that the problem does not make.
  List<Index> partial_;    // Gates that a state decides only while both their clocks run.
  List<Known> bits_;       // The outputs that have no rules yet are unknown.
  List<Index> open_;
  List<List<Index>> readers_;  // For each output, the motives that read it.
  List<Index> vocabulary_;
  List<bool> paid_registers_;
  List<bool> paid_gates_;
  Simplifier simplifier_;
  BitSet kept_whole_;  // Gates that have a name, or test a value.
};

}  // namespace hintsynth::detail
