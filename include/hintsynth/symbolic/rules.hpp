// A strategy as rules that an engineer can review: each output is a short list of conditions in the
// problem's own terms, with the statements behind each.
#pragma once

#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/factoring.hpp"
#include "hintsynth/symbolic/feature_pool.hpp"
#include "hintsynth/symbolic/round_robin.hpp"
#include "hintsynth/symbolic/simplify.hpp"

namespace hintsynth::detail {

/// A condition that the strategy tries to meet, with what generated code cites for it.
struct Rationale {
  Wire holds = true_wire;
  Text label{};
  bool is_binding = false;  ///< A guarantee or a hint, not a preference.
};

class RuleWriter {
 public:
  /// `moves` has one move for each reachable state and input. `program` is the encoded one.
  constexpr RuleWriter(ProgramEncoding& encoding, Program& program, const Function& moves,
                       const List<Rationale>& rationales, List<Rationale> turns)
      : encoding_(encoding),
        program_(program),
        logic_(program.logic),
        moves_(moves),
        turns_(std::move(turns)),
        bits_(program.signals.bit_count(), Known::as_is),
        readers_(program.signals.size()),
        pool_(encoding, program),
        simplifier_(encoding, program.logic) {
    // A guarantee about several outputs says something simpler about each.
    for (const Rationale& rationale : rationales) {
      List<Wire> conjuncts{rationale.holds};
      if (rationale.is_binding) {
        conjuncts.clear();
        add_factors(logic_, rationale.holds, {}, conjuncts);
      }
      for (const Wire conjunct : conjuncts) {
        for (const Index signal : outputs_read_by(conjunct)) {
          readers_[signal].push_back(rationales_.size());
        }
        rationales_.push_back({conjunct, rationale.label, rationale.is_binding});
      }
    }
    for (Index signal = 0; signal < program.signals.size(); ++signal) {
      if (program.signals[signal].role == Role::output) {
        open_.push_back(signal);
        fix(signal, none);
      }
    }
    List<Wire> stated = holding(rationales_);
    stated.append(holding(turns_));
    pool_.collect(std::move(stated));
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
  // Where one statement forbids one value of an output, whatever the later outputs are.
  struct Prohibition {
    Wire holds{};
    Index value = 0;
    Index rationale = 0;
  };

  // An enumerated output whose last value is remembered is a mode. It gets a list for each value
  // that it leaves, as in a state machine, and stays as it is where no rule applies.
  constexpr bool write_rules(Assignment& output, Index most_rules) {
    const List<Prohibition> prohibitions = prohibitions_on(output.signal);
    List<Effect> effects;
    for (Index value = 0; value < program_.signals[output.signal].value_count(); ++value) {
      effects.push_back({value, program_.has_value(output.signal, value)});
    }
    const Index last = memory_of(output.signal);
    if (last == none) {
      return add_rules(output, true_wire, prohibitions, effects, most_rules);
    }
    for (Index mode = 0; mode < effects.size(); ++mode) {
      std::swap(effects[0], effects[mode]);
      if (!add_rules(output, logic_.equals(last, mode), prohibitions, effects, most_rules)) {
        return false;
      }
      std::swap(effects[0], effects[mode]);
    }
    output.rules.push_back({true_wire, Rule::Action::copy_register, last});
    pool_.pay_for(logic_.at_least(last, 1));
    return true;
  }

  // Rules that apply only in `mode`. Where none does, the output has the first of `effects`.
  constexpr bool add_rules(Assignment& output, Wire mode, const List<Prohibition>& prohibitions,
                           const List<Effect>& effects, Index most_rules) {
    // What forbids one of two values is a rule as it stands, and the easiest kind to review.
    List<Entry> proposals;
    List<Wire> banning;
    for (const bool binding : {true, false}) {
      for (Index at = 0; at < prohibitions.size(); ++at) {
        if (rationales_[prohibitions[at].rationale].is_binding == binding) {
          banning.push_back(prohibitions[at].holds);
          if (effects.size() == 2 && is_timely(prohibitions[at].holds)) {
            proposals.push_back({{prohibitions[at].holds}, 1 - prohibitions[at].value, at});
          }
        }
      }
    }
    Function open = moves_ & encoding_(mode);
    const List<Entry> entries =
        DecisionListSearch(encoding_, logic_, open, pool_.features(banning, readable_bits()),
                           effects)(proposals, most_rules);
    const Function valid = encoding_.valid();
    List<Rule> rules;
    for (Index at = 0; at < entries.size(); ++at) {
      Rule rule{logic_.all(entries[at].tests), Rule::Action::set,
                effects[entries[at].effect].value};
      const Function passing = encoding_(rule.when);
      const Index origin = entries[at].origin;
      if (origin != none) {
        rule.reasons = {rationales_[prohibitions[origin].rationale].label};
      } else if (at + 1 < entries.size() || entries[at].effect != 0) {
        rule.reasons = reasons(entries[at], open & passing, prohibitions, output.signal);
      }
      // A guarantee's rule stays as it is also where a broken assumption leads.
      const bool is_binding =
          origin != none && rationales_[prohibitions[origin].rationale].is_binding;
      if (rule.when != true_wire) {
        rule.when = simplifier_(rule.when, is_binding ? valid : open, pool_.whole());
      }
      open &= !passing;
      pool_.pay_for(rule.when);
      if (!rules.empty() && rule.when != true_wire && rules.back().value == rule.value &&
          rules.back().reasons == rule.reasons) {
        rules.back().when = logic_.either(rules.back().when, rule.when);
      } else if (at + 1 < entries.size() || entries[at].effect != 0) {
        rules.push_back(std::move(rule));
      }
    }
    for (Rule& rule : rules) {
      rule.when = logic_.both(mode, factored(logic_, rule.when, pool_.whole()));
    }
    output.rules.append(rules);
    return !entries.empty();
  }

  // A Moore rule must not read an input, even one that makes no difference on `moves_`.
  [[nodiscard]] constexpr bool is_hidden(Index bit) const {
    return program_.semantics == Semantics::moore &&
           program_.signals.owner(bit).role == Role::input;
  }
  [[nodiscard]] constexpr bool is_timely(Wire wire) const {
    for (const Index number : logic_.cone({wire})) {
      if (logic_[number].kind == Gate::Kind::bit && is_hidden(logic_[number].first)) {
        return false;
      }
    }
    return true;
  }
  [[nodiscard]] constexpr List<Known> readable_bits() const {
    List<Known> bits = bits_;
    for (Index bit = 0; bit < bits.size(); ++bit) {
      bits[bit] = is_hidden(bit) ? Known::unknown : bits[bit];
    }
    return bits;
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

  // With `none`, the signal becomes unknown.
  constexpr void fix(Index signal, Index value) {
    for (Index bit = 0; bit < program_.signals[signal].width; ++bit) {
      bits_[program_.signals[signal].first_bit + bit] = value == none ? Known::unknown
                                                        : ((value >> bit) & 1U) != 0 ? Known::on
                                                                                     : Known::off;
    }
  }

  // The conjuncts of one statement give one prohibition for each value.
  constexpr List<Prohibition> prohibitions_on(Index signal) {
    List<Prohibition> prohibitions;
    for (Index value = 0; value < program_.signals[signal].value_count(); ++value) {
      fix(signal, value);
      BoundsOf bounds(logic_, bits_);
      for (const Index rationale : readers_[signal]) {
        const Wire banned = !bounds(rationales_[rationale].holds).possibly;
        if (!prohibitions.empty() && prohibitions.back().value == value &&
            rationales_[prohibitions.back().rationale].label == rationales_[rationale].label &&
            rationales_[prohibitions.back().rationale].is_binding ==
                rationales_[rationale].is_binding) {
          prohibitions.back().holds = logic_.either(prohibitions.back().holds, banned);
        } else {
          prohibitions.push_back({banned, value, rationale});
        }
      }
    }
    fix(signal, none);
    sort(prohibitions, [](const Prohibition& left, const Prohibition& right) {
      return left.rationale < right.rationale;
    });
    encoding_.budget().spend(logic_.size());
    return prohibitions;
  }

  // First an output that the guarantees define from what is known. Failing that, the one that they
  // tie to most others, since it may define those.
  constexpr Index next_output() {
    Index best = open_[0];
    Index most_ties = 0;
    for (const Index signal : open_) {
      Index ties = 0;
      bool stands_alone = false;
      for (const Index rationale : readers_[signal]) {
        List<Index> others = outputs_read_by(rationales_[rationale].holds);
        others.erase_if([&](Index other) { return other == signal || !open_.contains(other); });
        ties += rationales_[rationale].is_binding && !others.empty() ? 1U : 0U;
        stands_alone = stands_alone || (rationales_[rationale].is_binding && others.empty());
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
    for (const Prohibition& prohibition : prohibitions_on(signal)) {
      if (rationales_[prohibition.rationale].is_binding) {
        allowed[prohibition.value] &= !encoding_(prohibition.holds);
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

  // The register with the last value of an enumerated signal, or `none`.
  [[nodiscard]] constexpr Index memory_of(Index signal) const {
    for (Index reg = 0;
         reg < program_.registers.size() && program_.signals[signal].value_count() > 2; ++reg) {
      const List<Rule>& rules = program_.registers[reg].rules;
      if (rules.size() == 1 && rules[0].action == Rule::Action::copy_signal &&
          rules[0].value == signal) {
        return reg;
      }
    }
    return none;
  }

  // The guarantees that leave no other value on the moves `taken`, and elsewhere the preferences
  // that rule one out. Where neither does, the rule looks ahead: to a goal, or to the bound of a
  // clock.
  constexpr List<Text> reasons(const Entry& entry, Function taken,
                               const List<Prohibition>& prohibitions, Index signal) {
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
    const Function forced = decided(excluded, prohibitions);
    for (const bool binding : {true, false}) {
      for (const Prohibition& prohibition : prohibitions) {
        const Rationale& rationale = rationales_[prohibition.rationale];
        const Function banned = encoding_(prohibition.holds) & !excluded[prohibition.value];
        if (rationale.is_binding == binding) {
          const Function met = banned & encoding_(rationale.holds);
          if (taken.meets(met & (forced | encoding_.bdds().constant(!binding)))) {
            cite(rationale.label);
          }
          excluded[prohibition.value] |= met;
        }
      }
    }
    taken &= !conjunction(encoding_.bdds(), excluded);
    for (const Index number : logic_.cone(entry.tests)) {
      const Gate gate = logic_[number];
      const bool tests_clock = gate.reads_register() && is_clock(program_.registers[gate.first]);
      for (Index at = 0; at < rationales_.size() && tests_clock && !taken.is_false(); ++at) {
        if (rationales_[at].is_binding &&
            (pool_.is_derived(number) ? reads(rationales_[at].holds, gate.first)
                                      : logic_.cone({rationales_[at].holds}).contains(number))) {
          cite(rationales_[at].label);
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
  constexpr Function decided(List<Function> excluded, const List<Prohibition>& prohibitions) {
    for (const Prohibition& prohibition : prohibitions) {
      if (rationales_[prohibition.rationale].is_binding) {
        excluded[prohibition.value] |= encoding_(prohibition.holds);
      }
    }
    return conjunction(encoding_.bdds(), std::move(excluded));
  }

  [[nodiscard]] constexpr bool reads(Wire wire, Index reg) const {
    return some(logic_.cone({wire}), [&](Index number) {
      return logic_[number].reads_register() && logic_[number].first == reg;
    });
  }

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  const Function& moves_;
  List<Rationale> rationales_;
  List<Rationale> turns_;
  List<Known> bits_;  // The outputs that have no rules yet are unknown.
  List<Index> open_;
  List<List<Index>> readers_;  // For each output, the rationales that read it.
  FeaturePool pool_;
  Simplifier simplifier_;
};

}  // namespace hintsynth::detail
