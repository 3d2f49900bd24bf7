// From a game that is won to a program.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/reads.hpp"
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
    name_goals();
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
    cite_readers(result, reduction_.safe);
    cite_readers(result, round_robin_.items);
    cite_readers(result, reduction_.objective.preferences);
    return pruned(result);
  }

 private:
  static constexpr Index most_rules = 64;
  static constexpr Index most_rules_with_clocks = 1024;

  constexpr Bounds with_outputs(Known known, Wire wire) {
    List<Known> bits(program_.signals.bit_count(), Known::as_is);
    for (const Index bit : program_.signals.bits(Role::output)) {
      bits[bit] = known;
    }
    return BoundsOf(program_.logic, std::move(bits))(wire);
  }

  constexpr void name_goals() {
    if (round_robin_.turn == none) {
      return;
    }
    const List<Text>& goals = program_.registers[round_robin_.turn].values = goal_names();
    for (Index at = 0; at < goals.size(); ++at) {
      const Recurrence& goal = round_robin_.items[at];
      program_.names.push_back({!goal.holds, Text("owes_") + goals[at]});
      if (goal.follower != true_wire) {
        program_.names.push_back(
            {with_outputs(Known::off, !goal.holds).surely, Text("awaits_") + goals[at],
             Text("the obligation ") + goals[at] + " is open, unless an output meets it"});
      }
    }
  }

  // The label of each goal. Where one statement has several, each also gets the signal that makes
  // only it owed, or the index that several such signals share, or else a number.
  [[nodiscard]] constexpr List<Text> goal_names() const {
    const List<Recurrence>& goals = reduction_.objective.goals;
    const List<Text> labels =
        mapped(goals, [&](const Recurrence& goal) { return label_(goal.source); });
    const List<List<Index>> triggers = mapped(goals, [&](const Recurrence& goal) {
      return reads_of(program_, goal.owed.is_constant() ? goal.holds : goal.owed).signals.members();
    });
    List<Text> names = labels;
    for (Index at = 0; at < goals.size(); ++at) {
      List<Index> alike = indices(goals.size());
      alike.erase_if([&](Index other) { return labels[other] != labels[at]; });
      List<Index> own = triggers[at];
      own.erase_if([&](Index signal) {
        return total_of(alike, [&](Index other) { return triggers[other].contains(signal); }) > 1;
      });
      const auto is_alongside = [&](Index signal) {
        return !program_.signals[signal].array.empty() &&
               program_.signals[signal].element == program_.signals[own[0]].element;
      };
      if (alike.size() > 1 && own.size() > 1 && every(own, is_alongside)) {
        names[at] += Text{"_"} + decimal(program_.signals[own[0]].element);
      } else if (alike.size() > 1 && !own.empty()) {
        names[at] += Text{"_"} + program_.signals[own[0]].name;
      } else if (alike.size() > 1 || labels[at].empty()) {
        names[at] += Text{"_"} + decimal(alike.find(at));
      }
    }
    return names;
  }

  // A timer or a counter cites the statements that read it.
  template <class Conditions>
  constexpr void cite_readers(Program& program, const Conditions& conditions) const {
    for (const auto& condition : conditions) {
      const Text label = label_(condition.source);
      for (const Index reg : reads_of(program, condition.holds).registers.members()) {
        if (is_clock(program.registers[reg])) {
          cite(program.registers[reg].rules[0].reasons, label);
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
      const Recurrence& goal = round_robin_.items[item];
      const Wire is_open = !with_outputs(Known::unknown, goal.holds).surely;
      turns.push_back(
          {program_.logic.both(round_robin_.turns[item], is_open), label_(goal.source)});
    }
    // An obligation is met in its turn, and out of it where that does no harm.
    for (const bool in_turn : {true, false}) {
      for (Index item = 0; item < round_robin_.items.size(); ++item) {
        const Wire excuse = in_turn ? !round_robin_.turns[item] : round_robin_.is_busy;
        rationales.push_back({program_.logic.either(excuse, round_robin_.items[item].holds),
                              turns[item].label, false, true});
      }
    }
    const bool has_clocks = !arena_.clocks.all().empty();
    Budget& budget = arena_.encoding.budget();
    const Allowance allowance(budget,
                              program_.logic.has_terms()
                                  ? unlimited
                                  : allowance::decision_lists(has_clocks ? budget.work() : 0));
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
