// A strategy as rules that an engineer can review: each output is a short list of conditions in the
// problem's own terms, with the statements behind each.
#pragma once

#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/output_order.hpp"
#include "hintsynth/symbolic/reasons.hpp"
#include "hintsynth/symbolic/round_robin.hpp"
#include "hintsynth/symbolic/simplify.hpp"

namespace hintsynth::detail {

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
        rationales_(program, rationales, encoding.budget()),
        pool_(encoding, program),
        reasons_(encoding, program, rationales_, pool_, std::move(turns)),
        simplifier_(encoding, program.logic) {
    pool_.collect(holding(rationales_.all()));
    // An output that is chosen before a number may depend on what that number could be.
    for (const Index signal : rationales_.numeric.members()) {
      Candidates candidates =
          candidates_for(signal, List<Known>(rationales_.bits.size(), Known::as_is));
      pool_.add(
          candidates.comparisons(mapped(candidates.boundaries(), &Candidates::Boundary::term)));
    }
  }

  /// An assignment for each output; or fewer, if one needs over `most_rules` or the budget stops.
  constexpr List<Assignment> operator()(Index most_rules) {
    List<Assignment> outputs;
    while (!rationales_.open.empty()) {
      Assignment output{none};
      if (!some(OutputOrder(encoding_, program_, moves_, rationales_)(),
                [&](Index next) { return write_rules(output = {next}, most_rules); })) {
        break;
      }
      rationales_.close(output.signal);
      outputs.push_back(std::move(output));
    }
    return outputs;
  }

 private:
  using Entry = DecisionListSearch::Entry;

  // An enumerated output whose last value is remembered is a mode. It gets a list for each value
  // that it leaves, as in a state machine, and stays as it is where no rule applies.
  constexpr bool write_rules(Assignment& output, Index most_rules) {
    if (rationales_.numeric.test(output.signal)) {
      return write_terms(output, most_rules);
    }
    const List<Prohibition> prohibitions = rationales_.prohibitions_on(output.signal);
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
    Candidates candidates = candidates_for(output.signal, rationales_.readable_bits());
    List<Wire> terms;
    List<Prohibition> demands;
    for (const Index at : rationales_.readers[output.signal]) {
      const List<Index> comparisons =
          rationales_.comparisons_on(output.signal, rationales_[at].holds);
      for (const auto [term, comparison] : candidates.boundaries()) {
        if (!comparisons.contains(comparison) || logic_[comparison].relation() != Relation::equal) {
          continue;
        }
        BoundsOf bounds(logic_, rationales_.bits);
        bounds.assume(comparison, false_wire);
        const Wire demanded = !bounds(rationales_[at].holds).possibly;
        if (const Function where = encoding_(demanded);
            moves_.meets(where & encoding_(candidates.effect(term).is_right))) {
          demands.push_back({demanded, add_once(terms, term), at});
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
    return {encoding_, program_, signal, mapped(rationales_.readers[signal], stated), bits};
  }

  // The numbers that are known by now, and held in bits.
  constexpr List<Wire> known_numbers() {
    const List<Known> bits = rationales_.readable_bits();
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
    const bool is_numeric = rationales_.numeric.test(output.signal);
    Function open = moves_ & encoding_(mode);
    const List<Index> taken = filtered(indices(effects.size()), [&](Index at) {
      return is_numeric || effects.size() <= 2 || open.meets(encoding_(effects[at].is_right));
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
        const List<Index> left = filtered(
            taken, [&](Index effect) { return effects[effect].value != prohibitions[at].value; });
        if (is_numeric && rationales_.is_timely(holds)) {
          proposals.push_back({{holds}, value, at});
        } else if (taken.size() == 2 && left.size() == 1 && rationales_.is_timely(holds) &&
                   (effects.size() == 2 || !rationales_[rationale].is_turn)) {
          proposals.push_back({{holds}, left[0], at});
        }
      }
    }
    const List<Text> general = reasons_.general_bans(mode, open, prohibitions);
    const List<Wire> numbers = known_numbers();
    const List<Entry> entries = DecisionListSearch(
        encoding_, logic_, open, pool_.features(banning, rationales_.readable_bits()), effects,
        numbers)(proposals, most_rules);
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
        rule.reasons = reasons_.of_term(effect, open & passing, output.signal, boundaries_);
      } else if (is_said) {
        rule.reasons = reasons_.of_value(entries[at], open & passing, prohibitions, output.signal);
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

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  const Function& moves_;
  Rationales rationales_;
  List<Candidates::Boundary> boundaries_;  // Of the latest numeric output.
  FeaturePool pool_;
  RuleReasons reasons_;
  Simplifier simplifier_;
};

}  // namespace hintsynth::detail
