// Runs that take every transition of a controller, for a rig that tests the finished device.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/random_runs.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/formats/write_run.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/symbolic/reach.hpp"
#include "hintsynth/symbolic/tidy.hpp"

namespace hintsynth {

struct TestVectors {
  List<List<Stretch>> runs{};  ///< Each starts in the initial state.
  /// Whether they take everything that can be taken. The search for rare cases has an allowance.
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

/// For MC/DC: each test in `wire` on and off, where it alone decides `wire` and `context` holds.
/// A named condition is a decision of its own.
constexpr void add_deciding_tests(Logic& logic, const List<NamedWire>& names, Wire wire,
                                  Wire context, List<Wire>& found) {
  constexpr Index most_targets = 5000;
  const Gate gate = logic[wire.gate()];
  const auto add = [&](Index operand, Wire where) {
    const Wire part = gate.operand(operand);
    where = logic.both(context, where);
    if (some(names, [&](const NamedWire& own) { return own.wire.gate() == part.gate(); })) {
      found.append({logic.both(where, part), logic.both(where, !part)});
    } else {
      add_deciding_tests(logic, names, part, where, found);
    }
  };
  if (gate.is_test() || found.size() > most_targets) {
    found.append({logic.both(context, wire), logic.both(context, !wire)});
  } else if (gate.kind == Gate::Kind::conjunction) {
    add(0, gate.operand(1));
    add(1, gate.operand(0));
  } else {
    add(0, true_wire);
    add(1, gate.operand(0));
    add(2, !gate.operand(0));
  }
}

/// Calls `visit(rules, reg)` for each output, with `none`, and for each register that matters.
template <class Visit>
constexpr void for_each_chain(const Program& program, Visit visit) {
  for (const Assignment& output : program.outputs) {
    visit(output.rules, none);
  }
  for (const List<bool> live = live_registers(program, {});
       const Index reg : indices(live.size())) {
    if (live[reg]) {
      visit(program.registers[reg].rules, reg);
    }
  }
}

/// Each timer or count reaching a number that `wires` compare it with, each other comparison on
/// both sides of its threshold, and each case of a term.
constexpr void add_borders(Logic& logic, const List<Wire>& wires, List<Wire>& found) {
  for (const Index number : logic.cone(wires)) {
    const Gate gate = logic[number];
    if (gate.tests_register()) {
      found.push_back({2 * number});
    }
    if (gate.kind == Gate::Kind::arithmetic && gate.operation() >= Operator::minimum) {
      for (const Relation side : {Relation::less, Relation::greater}) {
        found.push_back(logic.compare(side, {gate.first}, {gate.second}));
      }
    }
    if (gate.kind == Gate::Kind::select) {
      const Wire matters = logic.compare(Relation::unequal, {gate.second}, {gate.third});
      found.push_back(logic.both({gate.first}, matters));
      found.push_back(logic.both(!Wire{gate.first}, matters));
    }
    for (Integer offset = -1; gate.kind == Gate::Kind::comparison && offset <= 1; ++offset) {
      if (offset == 0 || !is_related(gate.relation(), offset, 0)) {
        const Wire beside = logic.plus({gate.second}, offset);
        found.push_back(logic.compare(Relation::equal, {gate.first}, beside));
      }
    }
  }
}

/// What the vectors should show, as wires of `tidy.original`. Of that: each rule applying, each
/// output left to its default, and the borders. Of the program that the C has: each test deciding
/// its rule either way, and each count both rising and stopped at its end.
constexpr List<Wire> vector_targets(Tidied& tidy) {
  Logic& logic = tidy.original.logic;
  List<Wire> found;
  List<Wire> read;
  for_each_chain(tidy.original, [&](const List<Rule>& rules, Index reg) {
    Wire open = true_wire;
    for (const Rule& rule : rules) {
      found.push_back(logic.both(open, rule.when));
      open = logic.both(open, !rule.when);
    }
    found.push_back(reg == none ? open : false_wire);
    read.append(wires_of(rules));
  });
  add_borders(logic, read, found);
  const List<NamedWire>& names = tidy.program.names;
  read.clear();
  for_each_chain(tidy.program, [&](const List<Rule>& rules, Index reg) {
    Wire open = true_wire;
    for (const Rule& rule : rules) {
      add_deciding_tests(logic, names, rule.when, open, found);
      if (rule.action == Rule::Action::increment || rule.action == Rule::Action::decrement) {
        const bool rises = rule.action == Rule::Action::increment;
        const Wire at_end = logic.at_least(reg, rises ? tidy.program.registers[reg].most : 1);
        add_deciding_tests(logic, names, at_end, logic.both(open, rule.when), found);
      }
      open = logic.both(open, !rule.when);
    }
    read.append(wires_of(rules));
  });
  for (const List<Index> used = logic.cone(read); const NamedWire& named : names) {
    if (used.contains(named.wire.gate())) {
      add_deciding_tests(logic, names, named.wire, true_wire, found);
    }
  }
  found.erase_if([](Wire wire) { return wire == false_wire; });
  return found;
}

/// Runs that meet every target that can be met. Random runs meet most, as they mostly go on from
/// one that has met a new target. Each of the rest is searched for.
class RuleTour {
 public:
  constexpr RuleTour(const Program& program, Budget& budget) : budget_(budget) {
    Tidied tidy = tidied(program, budget);
    all_ = vector_targets(tidy);
    List<Wire*> targets;
    for (Wire& target : all_) {
      targets.push_back(&target);
    }
    program_ = pruned(tidy.original, targets);
    program_.landmarks = program.landmarks;
    open_ = all_;
  }

  /// Each ends with one more step, in which a change of a register can show.
  constexpr List<List<Stretch>> run() {
    const Run start{{}, Simulation(program_).registers()};
    RandomRuns draw;
    draw.aim_at(program_.logic);
    Dice& dice = draw.dice;
    for (Index failures = 0; failures < patience && !open_.empty() && !budget_.stopped();) {
      const Run* from = &start;
      if (!runs_.empty() && dice.percent(90)) {
        from = &runs_[runs_.size() - 1 - dice.below(1 + dice.below(runs_.size()))];
      }
      const List<Stretch> more = draw.go_on({program_, from->end}, from->last, 2 + dice.below(8));
      failures = offer(*from, more) ? 0 : failures + 1;
    }
    for (const Witness& witness : search()) {
      is_complete = is_complete && witness.exists != Answer::unknown;
      offer(start, witness.run.prefix);
    }
    // The latest runs are the longest, and meet much of what earlier ones were kept for.
    open_ = all_;
    for (List<Run> found = std::exchange(runs_, {}); !found.empty(); found.pop_back()) {
      if (offer(start, found.back().inputs)) {
        ++runs_.back().inputs.back().times;
      }
    }
    return mapped(runs_, &Run::inputs);
  }

  bool is_complete = true;  ///< After `run`: each target was met, or cannot be.

 private:
  static constexpr Index patience = 3000;  // Random runs in a row that meet nothing new.

  struct Run {
    List<Stretch> inputs{};
    List<Index> end{};  // The registers after them.
    Letter last{};
  };

  constexpr List<Witness> search() {
    const Allowance allowance(budget_, allowance::rare_vectors);
    return find_runs(program_, true_wire, open_, budget_);
  }

  // Keeps `from` and then `more`, up to the last step that meets an open target, if one does.
  constexpr bool offer(const Run& from, const List<Stretch>& more) {
    Simulation simulation(program_, from.end);
    List<Stretch> done;
    List<Run> useful;
    for (auto [letter, times] : more) {
      while (times != 0 && budget_.spend(program_.logic.size() / 8)) {
        Evaluation step = simulation.peek(letter);
        const Index before = open_.size();
        open_.erase_if([&step](Wire target) { return step.holds(target); });
        const Index taken = simulation.advance(letter, open_.size() < before ? 1 : times).times;
        extend(done, letter, taken);
        times -= taken;
        if (open_.size() < before) {
          useful = {{from.inputs, simulation.registers(), letter}};
          useful[0].inputs.append(done);
        }
      }
    }
    runs_.append(useful);
    return !useful.empty();
  }

  Program program_;
  Budget& budget_;
  List<Wire> all_;
  List<Wire> open_;
  List<Run> runs_;
};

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
      detail::RuleTour rules(part.program, budget);
      tour = rules.run();
      vectors.complete = vectors.complete && rules.is_complete;
    }
    for (const List<Stretch>& inputs : tour) {
      vectors.runs.push_back(
          detail::played(controller, has_program ? &whole : nullptr, part, inputs, budget));
    }
  }
  vectors.complete = vectors.complete && !budget.stopped();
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
