// A strategy as rules that an engineer can review: each output is a short list of conditions in the
// problem's own terms, with the statements behind each.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/candidates.hpp"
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
  bool is_turn = false;     ///< It meets a goal, which a statement only asks for in the end.
};

class RuleWriter {
 public:
  /// `moves` has one move for each reachable state and input. `program` is the encoded one.
  /// Each of `turns` holds where an obligation has its turn and depends on the outputs.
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
        rationales_.push_back({conjunct, rationale.label, rationale.is_binding, rationale.is_turn});
      }
    }
    for (Index signal = 0; signal < program.signals.size(); ++signal) {
      if (program.signals[signal].role == Role::output) {
        open_.push_back(signal);
        const auto compares = [&](Index at) {
          return !comparisons_on(signal, rationales_[at].holds).empty();
        };
        numeric_.set(signal, program.signals[signal].is_wide() ||
                                 (logic_.has_terms() && program.signals[signal].is_range &&
                                  some(readers_[signal], compares)));
        fix(signal, none);
      }
    }
    pool_.collect(holding(rationales_));
    // An output that is chosen before a number may depend on what that number could be.
    for (const Index signal : numeric_.members()) {
      Candidates candidates = candidates_for(signal, List<Known>(bits_.size(), Known::as_is));
      pool_.add(
          candidates.comparisons(mapped(candidates.boundaries(), &Candidates::Boundary::term)));
    }
  }

  /// An assignment for each output; or fewer, if one needs over `most_rules` or the budget stops.
  constexpr List<Assignment> operator()(Index most_rules) {
    List<Assignment> outputs;
    while (!open_.empty()) {
      Assignment output{none};
      if (!some(next_outputs(),
                [&](Index next) { return write_rules(output = {next}, most_rules); })) {
        break;
      }
      const Index signal = output.signal;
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
    if (numeric_.test(output.signal)) {
      return write_terms(output, most_rules);
    }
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

  // Where a statement says that a numeric output equals some term, that is a rule as it stands. Its
  // Prohibition forbids all but that effect.
  constexpr bool write_terms(Assignment& output, Index most_rules) {
    Candidates candidates = candidates_for(output.signal, readable_bits());
    List<Wire> terms;
    List<Prohibition> demands;
    for (const Index at : readers_[output.signal]) {
      const List<Index> comparisons = comparisons_on(output.signal, rationales_[at].holds);
      for (const auto [term, comparison] : candidates.boundaries()) {
        if (!comparisons.contains(comparison) || logic_[comparison].relation() != Relation::equal) {
          continue;
        }
        BoundsOf bounds(logic_, bits_);
        bounds.assume(comparison, false_wire);
        const Wire demanded = !bounds(rationales_[at].holds).possibly;
        if (const Function where = encoding_(demanded);
            moves_.meets(where & encoding_(candidates.effect(term).is_right))) {
          terms.resize(terms.size() + (terms.contains(term) ? 0 : 1), term);
          demands.push_back({demanded, terms.find(term), at});
        }
      }
    }
    if (!candidates.cover(moves_, terms)) {
      return false;
    }
    pool_.add(candidates.comparisons(terms));
    const List<Effect> effects = mapped(terms, [&](Wire term) { return candidates.effect(term); });
    boundaries_ = candidates.boundaries();
    return add_rules(output, true_wire, demands, effects, most_rules);
  }

  constexpr Candidates candidates_for(Index signal, const List<Known>& bits) {
    const auto stated = [&](Index at) { return rationales_[at].holds; };
    return {encoding_, program_, signal, mapped(readers_[signal], stated), bits};
  }

  // The comparisons in `wire` that depend on `signal`.
  [[nodiscard]] constexpr List<Index> comparisons_on(Index signal, Wire wire) const {
    List<Index> found = logic_.cone({wire});
    found.erase_if([&](Index number) {
      return logic_[number].kind != Gate::Kind::comparison ||
             !outputs_read_by({2 * number}).contains(signal);
    });
    return found;
  }

  // The numbers that are known by now, and held in bits.
  constexpr List<Wire> known_numbers() {
    const List<Known> bits = readable_bits();
    List<Wire> terms;
    for (const Index unit : encoding_.numbers().in_bits.members()) {
      if (unit >= program_.signals.size()) {
        terms.push_back(program_.content(unit - program_.signals.size()));
      } else if (bits[program_.signals[unit].first_bit] == Known::as_is) {
        terms.push_back(program_.number_in(unit));
      }
    }
    return terms;
  }

  // Rules that apply only in `mode`. Where none does, the output has the first of `effects`.
  constexpr bool add_rules(Assignment& output, Wire mode, const List<Prohibition>& prohibitions,
                           const List<Effect>& effects, Index most_rules) {
    const bool is_numeric = numeric_.test(output.signal);
    Function open = moves_ & encoding_(mode);
    List<Index> taken = indices(effects.size());
    taken.erase_if([&](Index at) {
      return !is_numeric && effects.size() > 2 && !open.meets(encoding_(effects[at].is_right));
    });
    // What forbids one of two values is a rule as it stands, and the easiest kind to review.
    List<Entry> proposals;
    List<Wire> banning;
    for (const bool binding : {true, false}) {
      for (Index at = 0; at < prohibitions.size(); ++at) {
        const auto [holds, value, rationale] = prohibitions[at];
        if (rationales_[rationale].is_binding != binding) {
          continue;
        }
        banning.push_back(holds);
        List<Index> left = taken;
        left.erase_if(
            [&](Index effect) { return effects[effect].value == prohibitions[at].value; });
        if (is_numeric && is_timely(holds)) {
          proposals.push_back({{holds}, value, at});
        } else if (taken.size() == 2 && left.size() == 1 && is_timely(holds) &&
                   (effects.size() == 2 || !rationales_[rationale].is_turn)) {
          proposals.push_back({{holds}, left[0], at});
        }
      }
    }
    const List<Text> general = general_bans(mode, open, prohibitions);
    const List<Wire> numbers = known_numbers();
    const List<Entry> entries =
        DecisionListSearch(encoding_, logic_, open, pool_.features(banning, readable_bits()),
                           effects, numbers)(proposals, most_rules);
    Function valid = encoding_.valid();
    valid &= encoding_.legal();
    List<Rule> rules;
    for (Index at = 0; at < entries.size(); ++at) {
      const Effect& effect = effects[entries[at].effect];
      const bool is_said =
          at + 1 < entries.size() || (is_numeric ? effect.value != 0 : entries[at].effect != 0);
      Rule rule{logic_.all(entries[at].tests), effect.action, effect.value};
      const Function passing = encoding_(rule.when);
      const Index origin = entries[at].origin;
      if (origin != none) {
        rule.reasons = {rationales_[prohibitions[origin].rationale].label};
      } else if (is_numeric) {
        rule.reasons = reasons(effect, open & passing, output.signal);
      } else if (is_said) {
        rule.reasons = reasons(entries[at], open & passing, prohibitions, output.signal);
        // What bans a value in all of the mode is not what tells this rule from the others.
        if (some(rule.reasons, [&](const Text& label) { return !general.contains(label); })) {
          rule.reasons.erase_if([&](const Text& label) { return general.contains(label); });
        }
      }
      // A guarantee's rule stays as it is also where a broken assumption leads.
      const bool is_binding =
          origin != none && rationales_[prohibitions[origin].rationale].is_binding;
      if (rule.when != true_wire) {
        rule.when = simplifier_(rule.when, is_binding ? valid : open, pool_.whole());
      }
      open &= !passing;
      for (const Wire wire : wires_of({rule})) {
        pool_.pay_for(wire);
      }
      if (!rules.empty() && rule.when != true_wire && rules.back().value == rule.value &&
          rules.back().action == rule.action && rules.back().reasons == rule.reasons) {
        rules.back().when = logic_.either(rules.back().when, rule.when);
      } else if (is_said) {
        rules.push_back(std::move(rule));
      }
    }
    for (Rule& rule : rules) {
      rule.when = logic_.both(mode, factored(logic_, rule.when, pool_.whole()));
    }
    output.rules.append(rules);
    return !entries.empty();
  }

  // The statements that ban some value on all `moves` of `mode`, and none on just some of them.
  constexpr List<Text> general_bans(Wire mode, const Function& moves,
                                    const List<Prohibition>& prohibitions) {
    List<Text> general;
    List<Text> particular;
    for (Index at = 0; at < prohibitions.size() && mode != true_wire; ++at) {
      if (const Function banned = encoding_(prohibitions[at].holds); moves.meets(banned)) {
        (moves.implies(banned) ? general : particular)
            .push_back(rationales_[prohibitions[at].rationale].label);
      }
    }
    general.erase_if([&](const Text& label) { return particular.contains(label); });
    return general;
  }

  // A Moore rule must not read an input, even one that makes no difference on `moves_`.
  [[nodiscard]] constexpr bool is_hidden(Index bit) const {
    return program_.semantics == Semantics::moore &&
           program_.signals.owner(bit).role == Role::input;
  }
  [[nodiscard]] constexpr bool is_timely(Wire wire) const {
    return !some(logic_.cone({wire}), [&](Index number) {
      return logic_[number].reads_letter() && is_hidden(logic_[number].first);
    });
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
      if (gate.reads_letter() && program_.signals.owner(gate.first).role == Role::output) {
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

  // The outputs to try next, until one gets its rules. A numeric one waits for the others. If some
  // of those depend on how it compares, all go in the order in which their ties were broken: each
  // is then a function of those before it.
  constexpr List<Index> next_outputs() {
    List<Index> order = open_;
    order.erase_if([&](Index signal) { return !numeric_.test(signal); });
    List<Index> others = open_;
    others.erase_if([&](Index signal) { return numeric_.test(signal); });
    const auto depends = [&](Index at) {
      return is_premise(numeric_.members(), rationales_[at].holds);
    };
    if (!numeric_.empty() &&
        some(others, [&](Index signal) { return some(readers_[signal], depends); })) {
      order = open_;
    } else if (!others.empty()) {
      order.push_back(next_output(others));
      // A small number, such as a floor, is mostly a position that the others depend on.
      for (const Index signal : open_) {
        if (numeric_.test(signal) && !program_.signals[signal].is_wide()) {
          order.push_back(signal);
        }
      }
    }
    std::reverse(order.begin(), order.end());
    return order;
  }

  // Whether `wire` does more than require comparisons on some of `signals`.
  constexpr bool is_premise(const List<Index>& signals, Wire wire) {
    BoundsOf bounds(logic_, List<Known>(bits_.size(), Known::as_is));
    for (const Index signal : signals) {
      for (const Index comparison : comparisons_on(signal, wire)) {
        bounds.assume(comparison, true_wire);
      }
    }
    const Wire rest = bounds(wire).surely;
    return rest != wire && rest != true_wire;
  }

  // First an output that the guarantees define from what is known. Failing that, the one that they
  // tie to most others, since it may define those; but not one that the others define. The
  // elements of an array go in order.
  constexpr Index next_output(const List<Index>& signals) {
    Index best = signals[0];
    Index most_ties = 0;
    for (const Index signal : signals) {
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
      if (ties > most_ties && !follows_others(signal)) {
        best = signal;
        most_ties = ties;
      }
    }
    const Text& array = program_.signals[best].array;
    const auto is_sibling = [&](Index signal) { return program_.signals[signal].array == array; };
    return array.empty() ? best : *std::find_if(signals.begin(), signals.end(), is_sibling);
  }

  // Whether a guarantee gives this Boolean output its value, whatever the others are.
  constexpr bool follows_others(Index signal) {
    const Signal& own = program_.signals[signal];
    return own.is_boolean() && some(readers_[signal], [&](Index at) {
             const Rationale& rationale = rationales_[at];
             if (!rationale.is_binding || outputs_read_by(rationale.holds).size() < 2) {
               return false;
             }
             BddManager& bdds = encoding_.bdds();
             const Function bit = bdds.variable(encoding_.letter_variable(own.first_bit));
             const Function holds = encoding_(rationale.holds);
             return !bdds.exists(holds & bit, bit).meets(holds & !bit);
           });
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
    const auto cite = [](List<Text>& cited, const Text& label) {
      if (!label.empty() && !cited.contains(label)) {
        cited.push_back(label);
      }
    };
    List<Function> excluded;  // For each value, where it is the one taken or has been ruled out.
    for (Index value = 0; value < program_.signals[signal].value_count(); ++value) {
      excluded.push_back(encoding_(program_.has_value(signal, value)));
    }
    List<Text> partly;  // Preferences that bear on only some of the moves.
    const Function forced = decided(excluded, prohibitions);
    for (const bool binding : {true, false}) {
      for (const Prohibition& prohibition : prohibitions) {
        const Rationale& rationale = rationales_[prohibition.rationale];
        const Function banned = encoding_(prohibition.holds) & !excluded[prohibition.value];
        if (rationale.is_binding == binding) {
          const Function met = banned & encoding_(rationale.holds);
          if (binding ? taken.meets(met & forced) : taken.implies(met)) {
            cite(labels, rationale.label);
          } else if (!binding && taken.meets(met)) {
            cite(partly, rationale.label);
          }
          excluded[prohibition.value] |= met;
        }
      }
    }
    taken &= !conjunction(encoding_.bdds(), excluded);
    bool is_at_bound = false;
    for (const Index number : logic_.cone(entry.tests)) {
      const Gate gate = logic_[number];
      const bool tests_clock = gate.reads_register() && is_clock(program_.registers[gate.first]);
      for (Index at = 0; at < rationales_.size() && tests_clock && !taken.is_false(); ++at) {
        const Wire holds = rationales_[at].holds;
        if (rationales_[at].is_binding &&
            (pool_.is_derived(number) || logic_.cone({holds}).contains(number)) &&
            taken.meets(timed_by(holds, gate.first))) {
          cite(labels, rationales_[at].label);
          is_at_bound = is_at_bound || !pool_.is_derived(number);
        }
      }
    }
    for (Index at = 0; at < turns_.size() && entry.effect != 0 && !is_at_bound; ++at) {
      if (taken.meets(encoding_(turns_[at].holds))) {
        cite(labels, turns_[at].label);
      }
    }
    if (labels.empty()) {
      return partly;
    }
    return labels;
  }

  // The statements with a boundary at or next to what `effect` gives, if they bear on `taken`.
  constexpr List<Text> reasons(const Effect& effect, const Function& taken, Index signal) {
    const Wire given = effect.action == Rule::Action::set
                           ? logic_.literal(program_.signals[signal].number(effect.value))
                           : Wire{effect.value};
    List<Text> labels;
    for (const Index at : readers_[signal]) {
      const Rationale& rationale = rationales_[at];
      const List<Index> comparisons = comparisons_on(signal, rationale.holds);
      const bool is_near = some(boundaries_, [&](const Candidates::Boundary& own) {
        return comparisons.contains(own.comparison) &&
               (own.term == given || logic_.plus(own.term, 1) == given ||
                logic_.plus(own.term, -1) == given);
      });
      if (is_near && !rationale.label.empty() && !labels.contains(rationale.label)) {
        const Function met = encoding_(rationale.holds);
        if (taken.meets(met & !encoding_(BoundsOf(logic_, bits_)(rationale.holds).surely))) {
          labels.push_back(rationale.label);
        }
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

  // The states and inputs for which `wire` can depend on clock `reg`. A shared one serves a
  // statement at a time.
  constexpr Function timed_by(Wire wire, Index reg) {
    BddManager& bdds = encoding_.bdds();
    const Function clock = bdds.cube(encoding_.variables(reg));
    const Function holds = encoding_(wire);
    const Function may_hold = bdds.exists(holds, clock);
    const Function may_fail = bdds.exists(!holds, clock);
    return bdds.and_exists(may_hold, may_fail, encoding_.side(Role::output));
  }

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  const Function& moves_;
  List<Rationale> rationales_;
  List<Rationale> turns_;
  List<Known> bits_;  // The outputs that have no rules yet are unknown.
  List<Index> open_;
  List<List<Index>> readers_;              // For each output, the rationales that read it.
  BitSet numeric_;                         // The outputs whose rules give terms.
  List<Candidates::Boundary> boundaries_;  // Of the latest of those.
  FeaturePool pool_;
  Simplifier simplifier_;
};

}  // namespace hintsynth::detail
