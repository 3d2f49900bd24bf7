// Runs that take every transition of a controller, for a rig that tests the finished device.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/symbolic/reach.hpp"

namespace hintsynth {

struct TestVectors {
  List<List<Stretch>> runs{};  ///< Each starts in the initial state.
  /// Whether they take everything that can be taken. Only a budget that stops prevents it.
  bool complete = true;
};

namespace detail {

/// Walks through a table, always to the nearest edge that is still to be taken, and starts again
/// where none can be reached. An edge is taken once more for each value that an output of it has
/// not had yet.
class EdgeTour {
 public:
  constexpr EdgeTour(const Machine& machine, Budget& budget)
      : machine_(machine), budget_(budget), bdds_(machine.bdds), pending_(machine.size()) {
    bdds_.charge(&budget);
    for (Index state = 0; state < machine.size(); ++state) {
      for (Index edge = machine.states[state].size(); edge-- > 0;) {
        add_cases(machine.states[state][edge], pending_[state]);
      }
    }
  }

  constexpr List<List<Stretch>> run() {
    List<List<Stretch>> runs;
    for (bool progress = true; progress;) {
      List<Stretch> inputs;
      for (Index state = approach(0, inputs); state != none; state = approach(state, inputs)) {
        const Letter letter = pending_[state].pop_back();
        extend(inputs, letter);
        state = machine_.step(state, letter).target;
      }
      progress = !inputs.empty();
      if (progress) {
        runs.push_back(std::move(inputs));
      }
    }
    return runs;
  }

 private:
  // A code past an enumeration's last value becomes that value.
  [[nodiscard]] constexpr Letter letter_in(Bdd set) const {
    Letter letter = some_letter(bdds_, set);
    for (const Signal& signal : machine_.signals) {
      signal.write(letter, signal.read(letter));
    }
    return letter;
  }

  constexpr void add_cases(const Edge& edge, List<Letter>& cases) {
    const Index first = cases.size();
    const auto add = [&](Bdd set) {
      bool is_met = set.is_false();
      for (Index at = first; at < cases.size(); ++at) {
        is_met = is_met || bdds_.contains(set, cases[at]);
      }
      if (!is_met && budget_.spend()) {
        cases.push_back(letter_in(set));
      }
    };
    add(edge.guard);
    for (const Bdd output : edge.outputs) {
      add(bdds_.both(edge.guard, output));
      add(bdds_.without(edge.guard, output));
    }
  }

  // Adds the way from `start` to the nearest state with something pending, and returns that state.
  constexpr Index approach(Index start, List<Stretch>& inputs) {
    Interner<Index> seen;
    List<Index> parents{none};
    List<Bdd> guards{any_letter};
    seen.intern(start);
    for (Index at = 0; at < seen.size() && budget_.spend(); ++at) {
      if (!pending_[seen[at]].empty()) {
        List<Bdd> way;
        for (Index back = at; back != 0; back = parents[back]) {
          way.push_back(guards[back]);
        }
        while (!way.empty()) {
          extend(inputs, letter_in(way.pop_back()));
        }
        return seen[at];
      }
      for (const Edge& edge : machine_.states[seen[at]]) {
        if (!edge.guard.is_false() && seen.intern(edge.target) == parents.size()) {
          parents.push_back(at);
          guards.push_back(edge.guard);
        }
      }
    }
    return none;
  }

  const Machine& machine_;
  Budget& budget_;
  Bdds bdds_;
  List<List<Letter>> pending_;  // For each state, the inputs still to be given there.
};

/// What the vectors of `program` should show: each rule applying, each output left to its default,
/// each named condition holding, each timer or count reaching a number that it is compared with,
/// each other comparison on both sides of its threshold, and each case of a term.
constexpr List<Wire> vector_targets(Program& program) {
  List<Wire> found;
  for (const NamedWire& named : program.names) {
    found.push_back(named.wire);
  }
  for (Index number = 0, written = program.logic.size(); number < written; ++number) {
    const Gate gate = program.logic[number];
    if (gate.tests_register()) {
      found.push_back({2 * number});
    }
    if (gate.kind == Gate::Kind::arithmetic && gate.operation() >= Operator::minimum) {
      for (const Relation side : {Relation::less, Relation::greater}) {
        found.push_back(program.logic.compare(side, {gate.first}, {gate.second}));
      }
    }
    if (gate.kind == Gate::Kind::select) {
      const Wire matters = program.logic.compare(Relation::unequal, {gate.second}, {gate.third});
      found.push_back(program.logic.both({gate.first}, matters));
      found.push_back(program.logic.both(!Wire{gate.first}, matters));
    }
    for (Integer offset = -1; gate.kind == Gate::Kind::comparison && offset <= 1; ++offset) {
      if (offset == 0 || !is_related(gate.relation(), offset, 0)) {
        const Wire beside = program.logic.plus({gate.second}, offset);
        found.push_back(program.logic.compare(Relation::equal, {gate.first}, beside));
      }
    }
  }
  const auto add = [&](const List<Rule>& rules, bool also_none) {
    Wire open = true_wire;
    for (const Rule& rule : rules) {
      found.push_back(program.logic.both(open, rule.when));
      open = program.logic.both(open, !rule.when);
    }
    found.push_back(also_none ? open : false_wire);
  };
  for (const Assignment& output : program.outputs) {
    add(output.rules, true);
  }
  for (const Register& reg : program.registers) {
    add(reg.rules, false);
  }
  found.erase_if([](Wire wire) { return wire == false_wire; });
  return found;
}

/// Runs that meet every target that can be met. The longest come first, and one that adds none is
/// left out. Each ends with one more step, in which a change of a register can show.
constexpr List<List<Stretch>> rule_tour(Program program, Budget& budget) {
  List<Wire> targets = vector_targets(program);
  List<Witness> witnesses = find_runs(program, true_wire, targets, budget);
  sort(witnesses, [](const Witness& left, const Witness& right) {
    return left.run.prefix.size() > right.run.prefix.size();
  });
  List<List<Stretch>> runs;
  for (Witness& witness : witnesses) {
    List<Stretch>& inputs = witness.run.prefix;
    if (witness.exists != Answer::yes || inputs.empty() || targets.empty()) {
      continue;
    }
    extend(inputs, Letter{inputs.back().letter});
    const Index before = targets.size();
    Simulation simulation(program);
    for (const Stretch& stretch : inputs) {
      for (Index left = stretch.times; left != 0 && budget.spend(program.logic.size());) {
        Evaluation step = simulation.peek(stretch.letter);
        targets.erase_if([&step](Wire target) { return step.holds(target); });
        left -= simulation.advance(stretch.letter, left).times;
      }
    }
    if (targets.size() < before) {
      runs.push_back(std::move(inputs));
    }
  }
  return runs;
}

/// What the whole controller does on the inputs of `part`, with all other inputs off. `whole` is
/// the controller as one program, or null if it has only tables, which have no waits to skip.
constexpr List<Stretch> played(const Controller& controller, const Program* whole, const Part& part,
                               const List<Stretch>& inputs, Budget& budget) {
  const Program empty;
  Simulation simulation(whole == nullptr ? empty : *whole);
  Controller::State state = controller.start();
  List<Stretch> run;
  for (const Stretch& stretch : inputs) {
    Letter letter;
    for (Index at = 0; at < part.wiring.size(); ++at) {
      if (part.signals()[at].role == Role::input) {
        controller.signals[part.wiring[at]].write(letter, part.signals()[at].read(stretch.letter));
      }
    }
    for (Index left = stretch.times; left != 0 && budget.spend(controller.signals.size());) {
      Stretch taken;
      if (whole == nullptr) {
        taken.letter = controller.step(state, letter);
      } else {
        taken = simulation.advance(letter, left);
      }
      extend(run, taken.letter, taken.times);
      left -= taken.times;
    }
  }
  return run;
}

}  // namespace detail

/// Runs that take each edge of each table and each rule of each program, as far as any inputs can,
/// also those that break an assumption. The tables must have no holes.
constexpr TestVectors test_vectors(const Controller& controller, Budget& budget) {
  bool has_program = false;
  for (const Part& part : controller.parts) {
    has_program = has_program || !part.is_table();
  }
  Program whole;
  if (has_program) {
    whole = to_program(controller);
  }
  TestVectors vectors;
  for (const Part& part : controller.parts) {
    List<List<Stretch>> tour;
    if (part.is_table()) {
      tour = detail::EdgeTour(part.machine, budget).run();
    } else {
      tour = detail::rule_tour(part.program, budget);
    }
    for (const List<Stretch>& inputs : tour) {
      vectors.runs.push_back(
          detail::played(controller, has_program ? &whole : nullptr, part, inputs, budget));
    }
  }
  vectors.complete = !budget.stopped();
  return vectors;
}

/// The runs as a CSV log, without the internal signals, which no rig can see.
constexpr Text write_vectors(const Signals& signals, const TestVectors& vectors) {
  Signals visible;
  for (const Signal& signal : signals) {
    if (!signal.internal && signal.role != Role::setting) {
      visible.add(signal);
    }
  }
  List<List<Stretch>> runs(vectors.runs.size());
  for (Index run = 0; run < runs.size(); ++run) {
    for (const Stretch& stretch : vectors.runs[run]) {
      Letter letter;
      for (const Signal& signal : visible) {
        signal.write(letter, signals[signals.find(signal.name)].read(stretch.letter));
      }
      extend(runs[run], letter, stretch.times);
    }
  }
  return write_csv(visible, runs);
}

}  // namespace hintsynth
