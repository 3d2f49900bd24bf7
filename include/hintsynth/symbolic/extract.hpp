// From a game that is won to a program.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/symbolic/multiplexers.hpp"
#include "hintsynth/symbolic/rules.hpp"
#include "hintsynth/symbolic/strategy.hpp"

namespace hintsynth::detail {

/// `label` gives the text that generated code cites for a Statement.
template <class Label>
class ProgramExtraction {
 public:
  constexpr ProgramExtraction(SymbolicArena& arena, Reduction& reduction,
                              const RoundRobin& round_robin, Label label)
      : arena_(arena),
        reduction_(reduction),
        program_(reduction.objective.monitors),
        round_robin_(round_robin),
        label_(std::move(label)) {}

  /// `solver` has won. The result means nothing if the arena stops.
  constexpr Program operator()(Box<Gr1Solver> solver) {
    MoveChooser chooser(arena_, reduction_, round_robin_, std::move(solver));
    chooser.narrow_to_winners();
    const Function moves = chooser.settle();
    if (arena_.stopped()) {
      return {};
    }
    const Function reachable = chooser.reached() & arena_.clocks.possible() & arena_.legal;
    List<Assignment> outputs = as_rules(moves, reachable);
    const List<Index> signals = output_signals(program_.signals);
    if (outputs.size() < signals.size() && !arena_.stopped()) {
      const Function plain = moves & plain_codes(arena_);
      const List<Function> bits =
          SkolemSynthesis(arena_)(variables_of(arena_, signals), plain, reachable);
      outputs = MultiplexerWriter(arena_, program_)(signals, bits);
    }
    if (arena_.stopped()) {
      return {};
    }
    Program result = program_;
    result.outputs = std::move(outputs);
    result.landmarks = arena_.encoding.abstraction().landmarks();
    if (round_robin_.target != none) {
      result.registers[round_robin_.target].values = goal_names();
    }
    cite_readers(result, reduction_.safe);
    cite_readers(result, round_robin_.items);
    cite_readers(result, reduction_.objective.preferences);
    return pruned(result);
  }

 private:
  static constexpr Index most_rules = 64;
  static constexpr Index most_rules_with_clocks = 1024;

  // The label of each goal, with a number where one statement has several.
  [[nodiscard]] constexpr List<Text> goal_names() const {
    List<Text> labels;
    for (const Recurrence& goal : reduction_.objective.goals) {
      labels.push_back(label_(goal.source));
    }
    List<Text> names;
    for (Index at = 0; at < labels.size(); ++at) {
      Index earlier = 0;
      Index all = 0;
      for (Index other = 0; other < labels.size(); ++other) {
        all += labels[other] == labels[at] ? 1U : 0U;
        earlier = other < at ? all : earlier;
      }
      names.push_back(labels[at]);
      if (all > 1 || labels[at].empty()) {
        names.back() += Text{"_"} + decimal(earlier);
      }
    }
    return names;
  }

  // A timer or a counter cites the statements that read it.
  template <class Conditions>
  constexpr void cite_readers(Program& program, const Conditions& conditions) const {
    for (const auto& condition : conditions) {
      const Text label = label_(condition.source);
      for (const Index number : program.logic.cone({condition.holds})) {
        const Gate& gate = program.logic[number];
        if (gate.reads_register() && is_clock(program.registers[gate.first])) {
          List<Text>& reasons = program.registers[gate.first].rules[0].reasons;
          if (!label.empty() && !reasons.contains(label)) {
            reasons.push_back(label);
          }
        }
      }
    }
  }

  constexpr List<Assignment> as_rules(const Function& moves, const Function& reachable) {
    const Objective& objective = reduction_.objective;
    List<Rationale> rationales;
    for (const List<Condition>* conditions : {&objective.strict, &objective.guaranteed,
                                              &objective.unconditional, &objective.preferences}) {
      for (const Condition& condition : *conditions) {
        rationales.push_back(
            {condition.holds, label_(condition.source), conditions != &objective.preferences});
      }
    }
    List<Rationale> turns;
    for (Index item = 0; item < round_robin_.items.size(); ++item) {
      turns.push_back({round_robin_.turns[item], label_(round_robin_.items[item].source)});
    }
    // An obligation is met in its turn, and out of it where that does no harm.
    for (const bool in_turn : {true, false}) {
      for (Index item = 0; item < round_robin_.items.size(); ++item) {
        const Wire excuse = in_turn ? !round_robin_.turns[item] : round_robin_.is_busy;
        rationales.push_back(
            {program_.logic.either(excuse, round_robin_.items[item].holds), turns[item].label});
      }
    }
    const bool has_clocks = !arena_.clocks.all().empty();
    const Allowance allowance(arena_.encoding.budget(), has_clocks || program_.logic.has_terms()
                                                            ? unlimited
                                                            : allowance::decision_lists);
    const Function taken = moves & reachable;
    RuleWriter writer(arena_.encoding, program_, taken, rationales, std::move(turns));
    List<Assignment> outputs = writer(has_clocks ? most_rules_with_clocks : most_rules);
    if (arena_.stopped()) {
      outputs.clear();
    }
    return outputs;
  }

  SymbolicArena& arena_;
  Reduction& reduction_;
  Program& program_;
  const RoundRobin& round_robin_;
  Label label_;
};

}  // namespace hintsynth::detail
