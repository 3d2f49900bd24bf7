// A machine as an and-inverter graph with latches.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// Wires are AIGER's literals: twice a variable, plus one if inverted. Variable 0 is false; then
/// come the inputs, the latches, which start off, and the gates.
struct Circuit {
  struct Gate {
    Index left = 0;  ///< Less than the gate's own wire, and at least `right`.
    Index right = 0;
  };
  Index inputs = 0;
  List<Index> latches{};  ///< The next value of each.
  List<Index> outputs{};
  List<Gate> gates{};

  [[nodiscard]] constexpr Index first_gate() const { return 1 + inputs + latches.size(); }
};

/// Drops the gates that feed nothing.
constexpr void sweep(Circuit& circuit) {
  const Index first = circuit.first_gate();
  BitSet needed;
  for (const List<Index>* roots : {&circuit.latches, &circuit.outputs}) {
    for (const Index wire : *roots) {
      needed.set(wire / 2);
    }
  }
  for (Index at = circuit.gates.size(); at-- > 0;) {
    if (needed.test(first + at)) {
      needed.set(circuit.gates[at].left / 2);
      needed.set(circuit.gates[at].right / 2);
    }
  }
  List<Index> renamed = indices(first);
  const auto rename = [&](Index wire) { return 2 * renamed[wire / 2] + wire % 2; };
  List<Circuit::Gate> kept;
  for (const Circuit::Gate gate : circuit.gates) {
    const bool keep = needed.test(renamed.size());
    renamed.push_back(first + kept.size());
    if (keep) {
      kept.push_back({rename(gate.left), rename(gate.right)});
    }
  }
  circuit.gates = std::move(kept);
  for (List<Index>* roots : {&circuit.latches, &circuit.outputs}) {
    for (Index& wire : *roots) {
      wire = rename(wire);
    }
  }
}

/// No one way to encode a machine is always the smallest.
struct CircuitRecipe {
  bool latches_first = true;  ///< In the BDD order. Only then is the size sure to be modest.
  bool covers = false;        ///< Factored sums of products, rather than a multiplexer a BDD node.
  bool gray = false;          ///< State numbers in Gray code, rather than binary.
};

/// Each wire knows its function on the codes that states have, so no two gates compute the same.
class CircuitBuilder {
 public:
  constexpr CircuitBuilder(const Machine& machine, CircuitRecipe recipe, Budget& budget)
      : machine_(machine), recipe_(recipe), budget_(budget) {
    while ((Index{1} << latches_.size()) < machine.size()) {
      latches_.push_back(machine.signals.bit_count() + latches_.size());
    }
    List<Index> order;
    order.append(recipe.latches_first ? latches_ : machine.bdds.order());
    order.append(recipe.latches_first ? machine.bdds.order() : latches_);
    bdds_ = Bdds(order);
    bdds_.charge(&budget);
  }
  CircuitBuilder(const CircuitBuilder&) = delete;
  CircuitBuilder& operator=(const CircuitBuilder&) = delete;

  /// Meaningless if the budget stops.
  constexpr Circuit build() {
    const List<Bdd> functions = behaviour();
    List<Index> sources = machine_.signals.bits(Role::input);
    circuit_.inputs = sources.size();
    circuit_.latches.resize(latches_.size());
    sources.append(latches_);
    source_wires_.resize(machine_.signals.bit_count() + latches_.size());
    add_variable(no_letter);
    for (const Index source : sources) {
      source_wires_[source] = add_variable(bdds_.both(bdds_.variable(source), codes_));
    }
    // Outputs go first, so that those of a Moore machine share no gate that reads an input.
    const Index outputs = functions.size() - latches_.size();
    for (Index at = 0; at < outputs; ++at) {
      circuit_.outputs.push_back(wire_of(functions[at]));
    }
    for (Index at = 0; at < latches_.size(); ++at) {
      circuit_.latches[at] = wire_of(functions[outputs + at]);
    }
    sweep(circuit_);
    return std::move(circuit_);
  }

 private:
  [[nodiscard]] constexpr BitSet code_of(Index state) const {
    const Index code = recipe_.gray ? state ^ (state >> 1U) : state;
    BitSet letter;
    for (Index at = 0; at < latches_.size(); ++at) {
      letter.set(latches_[at], ((code >> at) & 1U) != 0);
    }
    return letter;
  }

  // The outputs, then the next values of the latches.
  constexpr List<Bdd> behaviour() {
    BddCopier copy(machine_.bdds, bdds_);
    const Index outputs = machine_.signals.bits(Role::output).size();
    List<Bdd> functions(outputs + latches_.size());
    for (Index state = 0; state < machine_.size() && !budget_.stopped(); ++state) {
      List<Bdd> local(functions.size());
      for (const Edge& edge : machine_.states[state]) {
        const Bdd guard = copy(edge.guard);
        const BitSet next = code_of(edge.target);
        for (Index at = 0; at < local.size(); ++at) {
          if (at < outputs) {
            local[at] = bdds_.either(local[at], bdds_.both(guard, copy(edge.outputs[at])));
          } else if (next.test(latches_[at - outputs])) {
            local[at] = bdds_.either(local[at], guard);
          }
        }
      }
      const Bdd here = bdds_.cube(latches_, code_of(state));
      codes_ = bdds_.either(codes_, here);
      for (Index at = 0; at < local.size(); ++at) {
        functions[at] = bdds_.either(functions[at], bdds_.both(here, local[at]));
      }
    }
    return functions;
  }

  constexpr Index add_variable(Bdd function) {
    for (const Bdd meaning : {function, bdds_.without(codes_, function)}) {
      if (known_.intern(meaning) == known_wires_.size()) {
        known_wires_.push_back(meanings_.size());
      }
      meanings_.push_back(meaning);
    }
    return meanings_.size() - 2;
  }

  constexpr Index gate(Index left, Index right) {
    const Bdd function = bdds_.both(meanings_[left], meanings_[right]);
    if (const Index known = known_.find(function); known != none) {
      return known_wires_[known];
    }
    circuit_.gates.push_back({left > right ? left : right, left > right ? right : left});
    return add_variable(function);
  }

  constexpr Index wire_of(Bdd function) {
    if (budget_.stopped()) {
      return 0;
    }
    return wire_of(recipe_.covers ? maker_(function, codes_)
                                  : maker_.follow(bdds_.given(function, codes_)));
  }

  constexpr Index wire_of(Formula formula) {
    wires_.resize(formulas_.size(), none);
    if (wires_[formula.id] != none) {
      return wires_[formula.id];
    }
    const Op op = formulas_.op(formula);
    const Index dual = op == Op::disjunction || op == Op::falsity || op == Op::negation ? 1 : 0;
    Index product = op == Op::atom ? source_wires_[formulas_.bit(formula)] : 1;
    for (const Formula operand : formulas_.operands(formula)) {
      product = gate(product, wire_of(operand) ^ (op == Op::disjunction ? 1U : 0U));
    }
    return wires_[formula.id] = product ^ dual;
  }

  const Machine& machine_;
  CircuitRecipe recipe_;
  Budget& budget_;
  List<Index> latches_;  // Their BDD variables.
  Bdds bdds_;
  Bdd codes_;
  Formulas formulas_;
  FormulaMaker maker_{bdds_, formulas_};
  Circuit circuit_;
  List<Index> source_wires_;  // By BDD variable.
  List<Index> wires_;         // By formula.
  List<Bdd> meanings_;        // By wire, within `codes_`.
  Interner<Bdd> known_;
  List<Index> known_wires_;
};

/// The smallest circuit of eight recipes. All but the first are dropped if they take much longer.
constexpr Circuit to_circuit(const Machine& machine) {
  Budget first({unlimited, unlimited});
  Circuit best = CircuitBuilder(machine, {}, first).build();
  for (Index recipe = 1; recipe < (machine.size() > 2 ? 8 : 4); ++recipe) {
    Budget budget({100'000 + 2 * first.work(), unlimited});
    Circuit other =
        CircuitBuilder(machine, {(recipe & 2U) == 0, (recipe & 1U) != 0, recipe >= 4}, budget)
            .build();
    if (!budget.stopped() && other.gates.size() < best.gates.size()) {
      best = std::move(other);
    }
  }
  return best;
}

}  // namespace hintsynth::detail
