// The steps that a program can take, as one set that does not grow with the length of its timers.
//
// Of a timer or a wide number, a state keeps only how it compares. So the set holds every step of
// every run, and may hold some more that exact arithmetic would rule out.
#pragma once

#include <utility>

#include "hintsynth/support/box.hpp"
#include "hintsynth/verify/closed_loop.hpp"
#include "hintsynth/verify/graph.hpp"

namespace hintsynth::detail {

class ReachedSteps {
 public:
  /// `program` must outlive this. `holds` knows only the gates that it has now. The register
  /// `shadows[signal]`, unless that is `none`, holds the last value of the signal.
  constexpr ReachedSteps(const Program& program, const List<Index>& shadows, Budget& budget)
      : model_(budget), loop_(model_, program, order_of(program, shadows)) {
    const Function valid = loop_.holds(program.valid);
    proof::Certificate kept{indices(model_.bdds.variable_count())};
    for (const Index variable : kept.latches) {
      model_.latch(variable);  // It adds the atoms that say what will hold after the step.
    }
    const Function all = model_.bdds.constant(true);
    const Function possible = valid & consistent();
    graph_.emplace(model_, kept, proof::Monitor{all}, proof::Region{all, possible});
    const Function states = graph_->reachable() & possible;
    steps_ = within(states, model_.equations());
  }

  constexpr BddManager& bdds() { return model_.bdds; }
  constexpr Function holds(Wire wire) { return loop_.holds(wire); }

  /// All steps, as far as `functions` can tell them apart. That is a far smaller BDD.
  constexpr Function seen_through(const List<Function>& functions) {
    List<Index> unread = indices(bdds().variable_count());
    for (const Function& function : functions) {
      const List<Index> read = bdds().support(function);
      unread.erase_if([&](Index variable) { return read.contains(variable); });
    }
    return bdds().exists(steps_, bdds().cube(unread));
  }

  /// The steps that lead to one of `steps`, which no input may tell from the others.
  constexpr Function leading_to(const Function& steps) { return graph_->into(steps_ & steps); }

  /// The steps before which, and those after which, register `reg` holds `value`.
  constexpr Function before(Index reg, Index value) {
    return model_.holds(loop_.store(reg), value);
  }
  constexpr Function after(Index reg, Index value) {
    return model_.compare(Relation::equal, model_[loop_.store(reg)].next, model_.constant(value));
  }

 private:
  // Signals, and registers numbered after them. Each follows what reads it, as BDDs stay small
  // where related variables are neighbours.
  static constexpr List<Index> order_of(const Program& program, const List<Index>& shadows) {
    const Index signals = program.signals.size();
    Interner<Index> order;
    List<bool> done;
    const auto add_signal = [&](Index signal) {
      order.intern(signal);
      order.intern(shadows[signal] == none ? signal : signals + shadows[signal]);
    };
    const auto add_read = [&](const List<Rule>& rules, const auto& add_register) {
      for (const Index number : program.logic.cone(wires_of(rules), done)) {
        if (const Gate& gate = program.logic[number]; gate.reads_letter()) {
          add_signal(program.signals.owner_index(gate.first));
        } else if (gate.reads_register()) {
          add_register(gate.first);
        }
      }
      for (const Rule& rule : rules) {
        if (rule.action == Rule::Action::copy_signal) {
          add_signal(rule.value);
        }
      }
    };
    const auto add_register = [&](Index reg) {
      order.intern(signals + reg);
      add_read(program.registers[reg].rules, [&](Index read) { order.intern(signals + read); });
    };
    for (const Assignment& output : program.outputs) {
      add_read(output.rules, add_register);
      add_signal(output.signal);
    }
    for (Index unit = 0; unit < signals + program.registers.size(); ++unit) {
      order.intern(unit);
    }
    List<Index> units = mapped(indices(order.size()), [&](Index at) { return order[at]; });
    // An output that is left out is free. Following the arithmetic of a wide one would cost most.
    units.erase_if([&](Index unit) { return unit < signals && program.signals[unit].is_wide(); });
    return units;
  }

  // Where no two atoms contradict each other by the ranges alone, as `t >= 9` and `t < 5` would.
  constexpr Function consistent() {
    List<Function> clauses(2 * model_.atoms().size(), model_.bdds.constant(true));
    for (Index one = 0; one < clauses.size(); ++one) {
      for (Index other = 0; other < one && model_.budget().spend(); ++other) {
        const List<proof::Literal> pair{{one / 2, one % 2 == 1}, {other / 2, other % 2 == 1}};
        const Row first = model_.row_of(pair[0]);
        if (model_.range_of(model_.plus(first, 1, model_.row_of(pair[1]))).most < 0) {
          clauses[one] &= model_.clause_of(pair);
        }
      }
    }
    return conjunction(model_.bdds, std::move(clauses));
  }

  proof::Model model_;
  proof::ClosedLoop loop_;
  Box<proof::RunGraph> graph_;
  Function steps_;
};

}  // namespace hintsynth::detail
