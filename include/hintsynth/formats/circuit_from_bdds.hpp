// Small circuits for functions that are given as BDDs: those of a machine, or of another circuit.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/formats/circuit.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth::detail {

/// What a circuit must compute.
struct CircuitFunctions {
  List<Index> inputs{};   ///< Their BDD variables.
  List<Index> latches{};  ///< Likewise.
  List<Bdd> functions{};  ///< The outputs, then the next values of the latches.
  Bdd care = any_letter;  ///< The values that the latches can have.
};

enum class GateStyle : std::uint8_t {
  multiplexers,  ///< Three gates for each BDD node.
  covers,        ///< Factored sums of products.
  monotone,      ///< Like multiplexers, but two gates where one branch includes the other.
};

/// Each wire knows its function within the care set, so no two gates compute the same.
class CircuitBuilder {
 public:
  constexpr CircuitBuilder(Bdds& bdds, const CircuitFunctions& wanted, GateStyle style,
                           Budget& budget)
      : bdds_(bdds), wanted_(wanted), style_(style), budget_(budget) {}
  CircuitBuilder(const CircuitBuilder&) = delete;
  CircuitBuilder& operator=(const CircuitBuilder&) = delete;

  /// Meaningless if the budget stops, which it does once more than `most_gates` have been made.
  constexpr Circuit build(Index most_gates = none) {
    most_gates_ = most_gates;
    circuit_.inputs = wanted_.inputs.size();
    circuit_.latches.resize(wanted_.latches.size());
    add_variable(no_letter);
    for (const List<Index>* sources : {&wanted_.inputs, &wanted_.latches}) {
      for (const Index source : *sources) {
        source_wires_.resize(source < source_wires_.size() ? source_wires_.size() : source + 1);
        source_wires_[source] = add_variable(bdds_.both(bdds_.variable(source), wanted_.care));
      }
    }
    // Outputs go first, so that those of a Moore machine share no gate that reads an input.
    const Index outputs = wanted_.functions.size() - wanted_.latches.size();
    for (Index at = 0; at < outputs; ++at) {
      circuit_.outputs.push_back(wire_of(wanted_.functions[at]));
    }
    for (Index at = 0; at < wanted_.latches.size(); ++at) {
      circuit_.latches[at] = wire_of(wanted_.functions[outputs + at]);
    }
    sweep(circuit_);
    return std::move(circuit_);
  }

 private:
  constexpr Index add_variable(Bdd function) {
    for (const Bdd meaning : {function, bdds_.without(wanted_.care, function)}) {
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
    if (circuit_.gates.size() > most_gates_) {
      budget_.halt(Stop::work);
    }
    return add_variable(function);
  }

  constexpr Index wire_of(Bdd function) {
    if (budget_.stopped()) {
      return 0;
    }
    if (style_ == GateStyle::covers) {
      return wire_of(maker_(function, wanted_.care));
    }
    const Bdd simpler = bdds_.given(function, wanted_.care);
    return style_ == GateStyle::monotone ? follow(simpler) : wire_of(maker_.follow(simpler));
  }

  constexpr Index follow(Bdd node) {
    // Without a budget nothing is found again, and each path would be walked.
    if (budget_.stopped()) {
      return 0;
    }
    if (const Index known = known_.find(bdds_.both(node, wanted_.care)); known != none) {
      return known_wires_[known];
    }
    const Index test = source_wires_[bdds_.top(node)];
    const Index high = follow(bdds_.high(node));
    const Index low = follow(bdds_.low(node));
    const bool rises = bdds_.implies(meanings_[low], meanings_[high]);
    const bool falls = !rises && bdds_.implies(meanings_[high], meanings_[low]);
    const Index when_on = falls ? high : gate(test, high);
    const Index when_off = rises ? low : gate(test ^ 1U, low);
    return gate(when_on ^ 1U, when_off ^ 1U) ^ 1U;
  }

  constexpr Index wire_of(Formula formula) {
    wires_.resize(formulas_.size(), none);
    if (wires_[formula.id] != none) {
      return wires_[formula.id];
    }
    const Op op = formulas_.op(formula);
    const Index dual = op == Op::disjunction || op == Op::falsity || op == Op::negation ? 1 : 0;
    Index product = op == Op::atom ? source_wires_[formulas_.atom_bit(formula)] : 1;
    for (const Formula operand : formulas_.operands(formula)) {
      product = gate(product, wire_of(operand) ^ (op == Op::disjunction ? 1U : 0U));
    }
    return wires_[formula.id] = product ^ dual;
  }

  Bdds& bdds_;
  const CircuitFunctions& wanted_;
  GateStyle style_;
  Budget& budget_;
  Formulas formulas_;
  FormulaMaker maker_{bdds_, formulas_};
  Circuit circuit_;
  Index most_gates_ = none;
  List<Index> source_wires_;  // By BDD variable.
  List<Index> wires_;         // By formula.
  List<Bdd> meanings_;        // By wire, within the care set.
  Interner<Bdd> known_;
  List<Index> known_wires_;
};

/// Replaces `best` by a circuit for `wanted` in `style`, if that has fewer gates and takes at most
/// `steps` of work. Tells whether it did.
constexpr bool try_style(Circuit& best, Bdds& bdds, const CircuitFunctions& wanted, GateStyle style,
                         std::uint64_t steps) {
  Budget budget({steps, unlimited});
  bdds.charge(&budget);
  // A few of the gates that are made turn out to be unused.
  Circuit other = CircuitBuilder(bdds, wanted, style, budget).build(best.gates.size() * 9 / 8 + 4);
  bdds.charge(nullptr);
  const bool is_better = !budget.stopped() && other.gates.size() < best.gates.size();
  if (is_better) {
    best = std::move(other);
  }
  return is_better;
}

/// No one way to encode a machine is always the smallest.
struct StateEncoding {
  bool latches_first = true;  ///< In the BDD order. Only then is the size sure to be modest.
  bool gray = false;          ///< State numbers in Gray code, rather than binary.
};

/// Makes `bdds` a new store, charged to `budget`, that holds the result.
constexpr CircuitFunctions encode_states(const Machine& machine, StateEncoding encoding, Bdds& bdds,
                                         Budget& budget) {
  CircuitFunctions encoded{.inputs = machine.signals.bits(Role::input), .care = no_letter};
  List<Index>& latches = encoded.latches;
  while ((Index{1} << latches.size()) < machine.size()) {
    latches.push_back(machine.signals.bit_count() + latches.size());
  }
  List<Index> order;
  order.append(encoding.latches_first ? latches : machine.bdds.order());
  order.append(encoding.latches_first ? machine.bdds.order() : latches);
  bdds = Bdds(order);
  bdds.charge(&budget);
  const auto code_of = [&](Index state) {
    const Index code = encoding.gray ? state ^ (state >> 1U) : state;
    BitSet letter;
    for (Index at = 0; at < latches.size(); ++at) {
      letter.set(latches[at], ((code >> at) & 1U) != 0);
    }
    return letter;
  };
  BddCopier copy(machine.bdds, bdds);
  const Index outputs = machine.signals.bits(Role::output).size();
  encoded.functions.resize(outputs + latches.size());
  for (Index state = 0; state < machine.size() && !budget.stopped(); ++state) {
    List<Bdd> local(encoded.functions.size());
    for (const Edge& edge : machine.states[state]) {
      const Bdd guard = copy(edge.guard);
      const BitSet next = code_of(edge.target);
      for (Index at = 0; at < local.size(); ++at) {
        if (at < outputs) {
          local[at] = bdds.either(local[at], bdds.both(guard, copy(edge.outputs[at])));
        } else if (next.test(latches[at - outputs])) {
          local[at] = bdds.either(local[at], guard);
        }
      }
    }
    const Bdd here = bdds.cube(latches, code_of(state));
    encoded.care = bdds.either(encoded.care, here);
    for (Index at = 0; at < local.size(); ++at) {
      encoded.functions[at] = bdds.either(encoded.functions[at], bdds.both(here, local[at]));
    }
  }
  return encoded;
}

/// The encoding that is best in the quickest style, and then the best style for it. Each attempt is
/// dropped if it takes much longer than the first did.
constexpr Circuit to_circuit(const Machine& machine) {
  Budget first({unlimited, unlimited});
  Bdds bdds;
  CircuitFunctions wanted = encode_states(machine, {}, bdds, first);
  Circuit best = CircuitBuilder(bdds, wanted, GateStyle::monotone, first).build();
  const std::uint64_t steps = allowance::state_encoding(first.work());
  for (Index encoding = 1; encoding < (machine.size() > 2 ? 4 : 2); ++encoding) {
    Budget budget({steps, unlimited});
    Bdds own;
    CircuitFunctions other =
        encode_states(machine, {encoding % 2 == 0, encoding >= 2}, own, budget);
    if (!budget.stopped() && try_style(best, own, other, GateStyle::monotone, steps)) {
      bdds = std::move(own);
      wanted = std::move(other);
    }
  }
  for (const GateStyle style : {GateStyle::multiplexers, GateStyle::covers}) {
    try_style(best, bdds, wanted, style, steps);
  }
  return best;
}

/// The inputs and latches, those first that enter the longest paths. For a graph of multiplexers
/// that was made from a BDD, this is close to the order that the BDD had.
constexpr List<Index> order_by_height(const Circuit& circuit) {
  const Index first = circuit.first_gate();
  List<Index> heights(first + circuit.gates.size(), 0);
  List<Index> highest_reader(heights.size(), 0);
  for (Index at = 0; at < circuit.gates.size(); ++at) {
    const Index left = circuit.gates[at].left / 2;
    const Index right = circuit.gates[at].right / 2;
    const Index height = 1 + (heights[left] > heights[right] ? heights[left] : heights[right]);
    heights[first + at] = height;
    for (const Index operand : {left, right}) {
      highest_reader[operand] = height > highest_reader[operand] ? height : highest_reader[operand];
    }
  }
  List<Index> order = indices(first);
  sort(order,
       [&](Index left, Index right) { return highest_reader[left] > highest_reader[right]; });
  return order;
}

/// Builds `circuit` again from the BDDs of its functions, if they are small and that saves gates.
constexpr void rebuild(Circuit& circuit) {
  constexpr std::uint64_t steps = allowance::rebuilding_circuit;
  constexpr Index most_variables = 2'000;  // BDD operations recurse once for each.
  if (circuit.first_gate() > most_variables) {
    return;
  }
  Budget budget({steps, unlimited});
  Bdds bdds(order_by_height(circuit));
  bdds.charge(&budget);
  CircuitFunctions wanted;
  List<Bdd> meanings{no_letter};
  for (Index variable = 1; variable < circuit.first_gate(); ++variable) {
    (variable <= circuit.inputs ? wanted.inputs : wanted.latches).push_back(variable);
    meanings.push_back(bdds.variable(variable));
  }
  const auto meaning = [&](Index wire) { return Bdd{meanings[wire / 2].id ^ (wire % 2)}; };
  for (const Circuit::Gate gate : circuit.gates) {
    meanings.push_back(bdds.both(meaning(gate.left), meaning(gate.right)));
  }
  for (const List<Index>* roots : {&circuit.outputs, &circuit.latches}) {
    for (const Index wire : *roots) {
      wanted.functions.push_back(meaning(wire));
    }
  }
  for (const GateStyle style : {GateStyle::monotone, GateStyle::multiplexers, GateStyle::covers}) {
    if (!budget.stopped()) {
      try_style(circuit, bdds, wanted, style, steps);
    }
  }
}

}  // namespace hintsynth::detail
