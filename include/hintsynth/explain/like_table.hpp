// An old table as a sketch for a new problem, relaxed only where the problem forbids it.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/explain/shadow.hpp"
#include "hintsynth/machine/sketch.hpp"

namespace hintsynth::detail {

/// The states of an old table, with its moves and outputs as sets of letters over other signals.
struct Rewired {
  struct Output {
    Index signal = 0;
    List<Bdd> inputs{};  ///< For each value, the inputs on which the table gives it.
  };
  Bdds bdds{};
  Bdd familiar{};                   ///< The inputs that the table knows: new ones are off.
  List<List<ValueCase>> targets{};  ///< By state.
  List<List<Output>> outputs{};     ///< By state.
};

constexpr Rewired rewired(const Machine& old, const Signals& signals, const Bdds& bdds = {}) {
  Rewired table{bdds};
  Program host{signals};
  Shadow shadow(host, to_program(old), Shadow::Reads::own_outputs);
  const Wire familiar = shadow.familiar();
  List<Bdd> bits(signals.bit_count());
  for (const Index bit : signals.bits(Role::input)) {
    bits[bit] = table.bdds.variable(bit);
  }
  Budget unlimited_budget;
  SymbolicStep step(host, table.bdds, unlimited_budget);
  for (Index state = 0; state < old.size(); ++state) {
    step.start(List<Index>(host.registers.size(), state), bits);
    table.familiar = step.holds(familiar);
    table.targets.push_back({{any_letter, 0}});
    if (!host.registers.empty()) {
      table.targets.back() = step.next_value(0);
    }
    table.outputs.push_back({});
    for (Index signal = 0; signal < signals.size(); ++signal) {
      Rewired::Output output{signal};
      for (const Wire gives : shadow.gives(signal)) {
        output.inputs.push_back(step.holds(gives));
      }
      if (!output.inputs.empty()) {
        table.outputs.back().push_back(std::move(output));
      }
    }
  }
  return table;
}

/// The sketch has each old state twice: for runs on familiar inputs alone, and for all others. It
/// starts with no demand on the outputs, and takes on each old output that leaves the problem
/// realizable: a maximal satisfiable subset, found greedily. Familiar runs come first.
class RelaxedSketch {
 public:
  constexpr RelaxedSketch(Problem problem, const Machine& old, Prober& prober)
      : problem_(std::move(problem)),
        prober_(prober),
        old_(rewired(old, problem_.signals)),
        size_(old.size()),
        allowed_(2 * size_, any_letter) {
    for (Index state = 0; state < size_; ++state) {
      for (const auto& [signal, inputs] : old_.outputs[state]) {
        Bdd same = no_letter;
        Bdd given = no_letter;  // Not everywhere, if the output has lost a value.
        for (Index value = 0; value < inputs.size(); ++value) {
          const Bdd has = letters_with(bdds(), problem_.signals[signal], value);
          same = bdds().either(same, bdds().both(inputs[value], has));
          given = bdds().either(given, inputs[value]);
        }
        familiar_.push_back({state, bdds().both(given, old_.familiar), same});
        if (!old_.familiar.is_true()) {
          unfamiliar_.push_back({state, bdds().without(given, old_.familiar), same});
          unfamiliar_.push_back({size_ + state, given, same});
        }
      }
    }
  }

  /// Whether a controller can do all that the old one does on familiar inputs.
  constexpr bool keeps_familiar_runs() {
    if (take_on(familiar_, 0, familiar_.size())) {
      familiar_.clear();
    }
    return familiar_.empty();
  }

  /// Whether the hints ask for something that the old table does not do.
  constexpr bool is_corrected() {
    List<Statement> hints = demands_of(problem_);
    hints.erase_if([](Statement demand) { return demand.kind != Statement::Kind::hint; });
    return !hints.empty() &&
           prober_.decide(sketched(restricted(problem_, hints),
                                   with(familiar_, 0, familiar_.size()))) != Verdict::realizable;
  }

  /// The problem, with as much of the old table as could be kept for its sketch.
  constexpr Problem operator()() {
    take_on_most(std::move(familiar_));
    take_on_most(std::move(unfamiliar_));
    return sketched(problem_, allowed_);
  }

 private:
  // In a state of the sketch and on some inputs, one output is as it was.
  struct SoftConstraint {
    Index state = 0;
    Bdd inputs{};
    Bdd letters{};
    Index splits = 0;  // The inputs have been split by the values of the signals before this one.
  };

  constexpr Bdds& bdds() { return old_.bdds; }

  constexpr List<Bdd> with(const List<SoftConstraint>& constraints, Index begin, Index end) {
    List<Bdd> allowed = allowed_;
    for (Index at = begin; at < end; ++at) {
      Bdd& letters = allowed[constraints[at].state];
      letters =
          bdds().both(letters, bdds().either(!constraints[at].inputs, constraints[at].letters));
    }
    return allowed;
  }

  constexpr Problem sketched(Problem problem, const List<Bdd>& allowed) {
    Graph runs{{0}, List<List<Graph::Edge>>(old_.familiar.is_true() ? size_ : 2 * size_)};
    for (Index state = 0; state < runs.size(); ++state) {
      const Bdd stays = state < size_ ? old_.familiar : no_letter;
      for (const auto& [guard, target] : old_.targets[state % size_]) {
        for (const bool familiar : {true, false}) {
          const Bdd inputs = bdds().both(guard, familiar ? stays : !stays);
          if (!inputs.is_false()) {
            runs.states[state].push_back(
                {bdds().both(inputs, allowed[state]), familiar ? target : size_ + target});
          }
        }
      }
    }
    problem.sketch = sketch_of(bdds(), runs, problem.signals, problem.formulas);
    return problem;
  }

  constexpr bool take_on(const List<SoftConstraint>& constraints, Index begin, Index end) {
    List<Bdd> allowed = with(constraints, begin, end);
    if (allowed == allowed_) {
      return true;
    }
    if (prober_.decide(sketched(problem_, allowed)) != Verdict::realizable) {
      return false;
    }
    allowed_ = std::move(allowed);
    return true;
  }

  // One that fails is tried again in the next round, in pieces.
  constexpr void take_on_most(List<SoftConstraint> constraints) {
    while (!constraints.empty()) {
      List<SoftConstraint> pieces;
      take_on_by_halves(constraints, 0, constraints.size(), pieces);
      constraints = std::move(pieces);
    }
  }

  constexpr void take_on_by_halves(const List<SoftConstraint>& constraints, Index begin, Index end,
                                   List<SoftConstraint>& pieces) {
    if (prober_.exhausted() || take_on(constraints, begin, end)) {
      return;
    }
    if (const Index middle = begin + (end - begin) / 2; middle > begin) {
      take_on_by_halves(constraints, begin, middle, pieces);
      take_on_by_halves(constraints, middle, end, pieces);
    } else {
      pieces.append(split(constraints[begin]));
    }
  }

  // By the values of the next input that it leaves open. Empty if there is none.
  constexpr List<SoftConstraint> split(const SoftConstraint& constraint) {
    for (Index at = constraint.splits; at < problem_.signals.size(); ++at) {
      const Signal& signal = problem_.signals[at];
      List<SoftConstraint> pieces;
      for (Index value = 0; signal.role == Role::input && value < signal.value_count(); ++value) {
        const Bdd inputs = bdds().both(constraint.inputs, letters_with(bdds(), signal, value));
        if (!inputs.is_false()) {
          pieces.push_back({constraint.state, inputs, constraint.letters, at + 1});
        }
      }
      if (pieces.size() > 1) {
        return pieces;
      }
    }
    return {};
  }

  Problem problem_;
  Prober& prober_;
  Rewired old_;
  Index size_;
  List<Bdd>
      allowed_;  // For each state of the sketch, the letters that meet the constraints taken on.
  List<SoftConstraint> familiar_;
  List<SoftConstraint> unfamiliar_;
};

/// Renumbers the states of `fresh` in the order of those of `old` that the same familiar inputs
/// lead to. States with no old one of their own come last.
constexpr void order_like(Machine& fresh, const Machine& old) {
  Rewired table = rewired(old, fresh.signals, fresh.bdds);
  List<Index> rank(fresh.size(), none);
  BitSet claimed;
  Interner<std::uint64_t> pairs;
  pairs.intern(pair_key(0, 0));
  for (Index next = 0; next < pairs.size(); ++next) {
    const Index state = first_of(pairs[next]);
    const Index old_state = second_of(pairs[next]);
    if (rank[state] == none && !claimed.test(old_state)) {
      rank[state] = old_state;
      claimed.set(old_state);
    }
    for (const Edge& edge : fresh.states[state]) {
      const Bdd inputs = table.bdds.both(edge.guard, table.familiar);
      for (const auto& [guard, target] : table.targets[old_state]) {
        if (table.bdds.overlap(inputs, guard)) {
          pairs.intern(pair_key(edge.target, target));
        }
      }
    }
  }
  List<Index> order = indices(fresh.size());
  sort(order, [&](Index one, Index other) { return rank[one] < rank[other]; });
  List<List<Edge>> states;
  for (Index at = 0; at < order.size(); ++at) {
    rank[order[at]] = at;
    states.push_back(std::move(fresh.states[order[at]]));
  }
  for (List<Edge>& edges : states) {
    for (Edge& edge : edges) {
      edge.target = rank[edge.target];
    }
  }
  fresh.states = std::move(states);
}

}  // namespace hintsynth::detail
