// The statements that a rule cites.
#pragma once

#include <utility>

#include "hintsynth/symbolic/candidates.hpp"
#include "hintsynth/symbolic/feature_pool.hpp"
#include "hintsynth/symbolic/rationales.hpp"

namespace hintsynth::detail {

constexpr void cite(List<Text>& cited, const Text& label) {
  if (!label.empty()) {
    add_once(cited, label);
  }
}

class RuleReasons {
 public:
  /// Each of `turns` holds where an obligation has its turn and depends on the outputs.
  constexpr RuleReasons(ProgramEncoding& encoding, Program& program, const Rationales& rationales,
                        const FeaturePool& pool, List<Rationale> turns)
      : encoding_(encoding),
        program_(program),
        logic_(program.logic),
        rationales_(rationales),
        pool_(pool),
        turns_(std::move(turns)) {}

  /// The guarantees that leave no other value on the moves `taken`, and elsewhere the preferences
  /// that rule one out. Where neither does, the rule looks ahead: to a goal, or to the bound of a
  /// clock.
  constexpr List<Text> of_value(const DecisionListSearch::Entry& entry, Function taken,
                                const List<Prohibition>& prohibitions, Index signal) {
    List<Text> labels;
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
      // That a bound is still far is no reason to leave things as they are.
      const bool idles =
          entry.effect == 0 && pool_.is_derived(number) && entry.tests.contains(!Wire{2 * number});
      const bool tests_clock =
          !idles && gate.reads_register() && is_clock(program_.registers[gate.first]);
      for (Index at = 0; at < rationales_.all().size() && tests_clock && !taken.is_false(); ++at) {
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

  /// The statements with a boundary at or next to what `effect` gives, if they bear on `taken`.
  constexpr List<Text> of_term(const Effect& effect, const Function& taken, Index signal,
                               const List<Candidates::Boundary>& boundaries) {
    const Wire given = effect.action == Rule::Action::set
                           ? logic_.literal(program_.signals[signal].number(effect.value))
                           : Wire{effect.value};
    List<Text> labels;
    for (const Index at : rationales_.readers[signal]) {
      const Rationale& rationale = rationales_[at];
      const List<Index> comparisons = rationales_.comparisons_on(signal, rationale.holds);
      const bool is_near = some(boundaries, [&](const Candidates::Boundary& own) {
        return comparisons.contains(own.comparison) &&
               (own.term == given || logic_.plus(own.term, 1) == given ||
                logic_.plus(own.term, -1) == given);
      });
      if (is_near) {
        const Function met = encoding_(rationale.holds);
        if (taken.meets(met &
                        !encoding_(BoundsOf(logic_, rationales_.bits)(rationale.holds).surely))) {
          cite(labels, rationale.label);
        }
      }
    }
    return labels;
  }

  /// The statements that ban some value on all `moves` of `mode`, and none on just some of them.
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

 private:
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
  const Rationales& rationales_;
  const FeaturePool& pool_;
  List<Rationale> turns_;
};

}  // namespace hintsynth::detail
