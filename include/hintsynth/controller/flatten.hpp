// A controller as one table, with a state for each combination of its modes and registers.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// For each bit of `part`, the bit of `signals` that it is wired to.
constexpr List<Index> wired_bits(const Signals& signals, const Part& part) {
  List<Index> bits;
  for (const Index signal : part.wiring) {
    bits.append(signals[signal].bits());
  }
  return bits;
}

/// A variable order in which the guards stay small: that in which the parts test the bits. With few
/// inputs any will do, so the order of declaration is kept.
constexpr List<Index> testing_order(const Controller& controller) {
  constexpr Index few_inputs = 12;
  List<Index> order;
  if (controller.signals.bits(Role::input).size() <= few_inputs) {
    return order;
  }
  for (const Part& part : controller.parts) {
    const List<Index> bits = wired_bits(controller.signals, part);
    for (const Index bit : part.machine.bdds.order()) {
      if (bit < bits.size()) {
        order.push_back(bits[bit]);
      }
    }
    for (Index gate = 0; gate < part.program.logic.size(); ++gate) {
      if (part.program.logic[gate].kind == Gate::Kind::bit) {
        order.push_back(bits[part.program.logic[gate].first]);
      }
    }
  }
  return order;
}

/// Explores the states that a controller can reach, breadth first. A state lists the modes and
/// registers of all parts, one after another.
class ProductExplorer {
 public:
  constexpr ProductExplorer(const Controller& controller, Budget& budget, Index most_states)
      : controller_(controller),
        budget_(budget),
        most_states_(most_states),
        lease_(budget),
        bdds_(testing_order(controller)) {
    bdds_.charge(&budget);
    for (const Part& part : controller.parts) {
      Stepper stepper{wired_bits(controller.signals, part)};
      if (part.is_table()) {
        stepper.copy.emplace(part.machine.bdds, bdds_, stepper.bits);
      } else {
        stepper.step.emplace(part.program, bdds_, budget);
      }
      steppers_.push_back(std::move(stepper));
    }
  }
  ProductExplorer(const ProductExplorer&) = delete;
  ProductExplorer& operator=(const ProductExplorer&) = delete;

  constexpr Machine operator()() {
    List<Index> start;
    for (const List<Index>& own : controller_.start()) {
      start.append(own);
    }
    states_.intern(std::move(start));
    List<List<Edge>> table;
    while (fits(states_.size()) && table.size() < states_.size()) {
      table.push_back(edges_of(states_[table.size()]));
    }
    if (!fits(states_.size())) {
      return {};
    }
    List<List<Edge>> minimal = Minimizer(table, bdds_, budget_)();
    if (!budget_.stopped()) {
      carry_origins(table, minimal);
    }
    if (budget_.stopped()) {
      return {};
    }
    return make_machine(controller_.signals, controller_.semantics, bdds_, std::move(minimal));
  }

 private:
  static constexpr std::uint64_t most_edge_bytes = 1U << 30U;  // Some millions of edges.

  struct Stepper {
    List<Index> bits{};
    Box<BddCopier> copy{};     // For a table.
    Box<SymbolicStep> step{};  // For a program.
  };
  // Inputs that agree on the next values found so far. No two moves lead to the same state.
  struct Move {
    Bdd guard = any_letter;
    List<Index> next{};
  };

  constexpr bool fits(Index states) {
    too_large_ = too_large_ || states > most_states_;
    return !too_large_ && !budget_.stopped();
  }

  constexpr List<Edge> edges_of(List<Index> state) {  // NOLINT(*-value-param): `states_` grows.
    moves_ = {Move{}};
    learned_ = no_letter;
    bits_ = List<Bdd>(controller_.signals.bit_count());
    for (const Index bit : controller_.signals.bits(Role::input)) {
      bits_[bit] = bdds_.variable(bit);
    }
    for (Index part = 0, first = 0; part < steppers_.size() && fits(moves_.size()); ++part) {
      const Part& own = controller_.parts[part];
      if (own.is_table()) {
        step_table(own.machine, steppers_[part], state[first++]);
      } else {
        List<Index> registers(own.program.registers.size());
        for (Index& value : registers) {
          value = state[first++];
        }
        step_program(own.program, steppers_[part], std::move(registers));
      }
    }
    const List<Bdd> outputs =
        mapped(controller_.signals.bits(Role::output), [&](Index bit) { return bits_[bit]; });
    List<Edge> edges;
    const std::uint64_t bytes = 128 + 8 * std::uint64_t{outputs.size() + state.size()};
    edge_bytes_ += moves_.size() * bytes;
    too_large_ = too_large_ || (most_states_ != none && edge_bytes_ > most_edge_bytes);
    for (Index at = 0; at < moves_.size() && fits(moves_.size()) && lease_.claim(bytes); ++at) {
      edges.push_back({moves_[at].guard, outputs, states_.intern(std::move(moves_[at].next))});
    }
    learned_by_state_.push_back(learned_);
    return edges;
  }

  constexpr void step_table(const Machine& machine, const Stepper& stepper, Index mode) {
    const List<Index>& outputs = machine.signals.bits(Role::output);
    List<ValueCase> targets;
    for (const Edge& edge : machine.states[mode]) {
      const Bdd guard = (*stepper.copy)(edge.guard);
      add_case(bdds_, targets, guard, edge.target);
      learned_ = edge.origin == Origin::example ? bdds_.either(learned_, guard) : learned_;
      for (Index at = 0; at < outputs.size(); ++at) {
        Bdd& on = bits_[stepper.bits[outputs[at]]];
        on = bdds_.choose(guard, (*stepper.copy)(edge.outputs[at]), on);
      }
    }
    split_moves(targets);
  }

  constexpr void step_program(const Program& program, const Stepper& stepper,
                              List<Index> registers) {
    stepper.step->start(std::move(registers),
                        mapped(stepper.bits, [&](Index bit) { return bits_[bit]; }));
    for (const Index bit : program.signals.bits(Role::output)) {
      bits_[stepper.bits[bit]] = stepper.step->bits()[bit];
    }
    for (Index reg = 0; reg < program.registers.size() && fits(moves_.size()); ++reg) {
      split_moves(stepper.step->next_value(reg));
    }
  }

  constexpr void split_moves(const List<ValueCase>& values) {
    // Most registers have one next value. Copying the moves for each would take quadratic time.
    if (values.size() == 1 && values[0].guard.is_true() && budget_.spend(moves_.size())) {
      for (Move& move : moves_) {
        move.next.push_back(values[0].value);
      }
      return;
    }
    List<Move> finer;
    for (Index at = 0; at < moves_.size() && fits(finer.size()); ++at) {
      for (const ValueCase& value : values) {
        const Bdd guard = bdds_.both(moves_[at].guard, value.guard);
        if (!guard.is_false() && budget_.spend()) {
          finer.push_back({guard, moves_[at].next});
          finer.back().next.push_back(value.value);
        }
      }
    }
    moves_ = std::move(finer);
  }

  // Minimizing forgets the origins, so the two tables are walked side by side.
  constexpr void carry_origins(const List<List<Edge>>& table, List<List<Edge>>& minimal) {
    List<Index> image(table.size(), 0);
    for (Index state = 0; state < table.size(); ++state) {
      for (Edge& merged : minimal[image[state]]) {
        if (bdds_.overlap(merged.guard, learned_by_state_[state])) {
          merged.origin = Origin::example;
        }
        for (const Edge& edge : table[state]) {
          if (edge.target > state && bdds_.overlap(edge.guard, merged.guard)) {
            image[edge.target] = merged.target;
          }
        }
      }
    }
  }

  const Controller& controller_;
  Budget& budget_;
  Index most_states_;
  Lease lease_;
  Bdds bdds_;
  List<Stepper> steppers_;
  Interner<List<Index>> states_;
  List<Bdd> learned_by_state_;
  std::uint64_t edge_bytes_ = 0;
  bool too_large_ = false;
  // Of the state that is being explored:
  List<Move> moves_;
  List<Bdd> bits_;  // The inputs on which each bit of the controller is on.
  Bdd learned_;     // The inputs on which some part takes a learned edge.
};

}  // namespace detail

/// The machine with the fewest states that behaves like `controller`; one that is a machine already
/// is returned as it is. An edge counts as learned if that of some part does.
///
/// The result has no state if the budget stops, if the signals do not `fit_table`, or if the modes
/// and registers can reach more than `most_states` combinations of values. Unless that is `none`, a
/// table of over a gigabyte counts as too large as well.
constexpr Machine flatten(const Controller& controller, Budget& budget, Index most_states) {
  Machine table;
  if (!controller.parts.empty() && !controller.is_machine() && controller.signals.fit_table()) {
    table = detail::ProductExplorer(controller, budget, most_states)();
  } else if (controller.is_machine() && controller.parts[0].machine.size() <= most_states) {
    table = controller.parts[0].machine;
  }
  table.tick = controller.tick;
  return table;
}

}  // namespace hintsynth
