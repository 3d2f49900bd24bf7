// Short conditions that tell some steps of a program from others.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/bdd/cover.hpp"
#include "hintsynth/controller/symbolic_step.hpp"

namespace hintsynth::detail {

/// Works on sets of steps, as BDDs with a variable for each input bit and each comparison.
class ConditionFinder {
 public:
  /// It adds gates to `program`.
  constexpr explicit ConditionFinder(Program& program)
      : program_(program), first_(program.signals.bit_count()) {
    const Index written = program.logic.size();
    // A mode can change as a register is about to reach a bound, so that is a comparison too.
    for (Index number = 0; number < written; ++number) {
      const Gate gate = program.logic[number];
      if (gate.tests_register() && gate.kind != Gate::Kind::leads && gate.second > 1) {
        program.logic.at_least(gate.first, gate.second - 1);
      }
    }
    for (Index number = 0; number < program.logic.size(); ++number) {
      if (program.logic[number].tests_register()) {
        comparisons_.push_back(number);
      }
    }
    // The most telling first: timers by their longest bounds, down to bits and what was added.
    const auto rank = [&](Index number) {
      const Gate& gate = program.logic[number];
      const auto kind = static_cast<Index>(program.registers[gate.first].kind);
      return pair_key(number < written ? 1 + kind : 0, gate.second);
    };
    sort(comparisons_, [&](Index left, Index right) { return rank(left) > rank(right); });
    for (Index at = 0; at < comparisons_.size(); ++at) {
      variables_.push_back(first_ + at);
    }
    bdds_ = Bdds(variables_);
  }

  constexpr Bdds& bdds() { return bdds_; }
  [[nodiscard]] constexpr Index comparisons() const { return comparisons_.size(); }

  /// The steps from all registers that compare as these do.
  constexpr Bdd steps_from(const List<Index>& registers) {
    BitSet truths;
    for (Index at = 0; at < comparisons_.size(); ++at) {
      truths.set(first_ + at, program_.logic[comparisons_[at]].compares(registers));
    }
    return bdds_.cube(variables_, truths);
  }

  struct Found {
    Wire wire{};
    Index literals = none;  ///< `none` if there is no short condition.
  };

  /// A short condition that holds on `on` and fails on `off`.
  constexpr Found separate(Bdd on, Bdd off) {
    if (bdds_.overlap(on, off)) {
      return {};
    }
    for (Index at = variables_.size(); at-- > 0;) {
      const Bdd variable = bdds_.variable(variables_[at]);
      const Bdd wider_on = bdds_.exists(variable, on);
      if (!bdds_.overlap(wider_on, off)) {
        on = wider_on;
        off = bdds_.exists(variable, off);
      }
    }
    const Bdd care = bdds_.either(on, off);
    Found best;
    for (const bool negated : {false, true}) {
      const Cover cubes = cover(bdds_, negated ? off : on, most_cubes, care);
      Index literals = 0;
      Wire sum = false_wire;
      for (const Cube& cube : cubes.cubes) {
        literals += cube.size();
        sum = program_.logic.either(sum, product(cube));
      }
      if (cubes.complete && literals <= most_literals && literals < best.literals) {
        best = {negated ? !sum : sum, literals};
      }
    }
    return best;
  }

  /// A few literals that hold on all of `on`, each of which rules out more of `off`: first the
  /// timers that have run out, then inputs, then other comparisons. Those are left out unless `on`
  /// `is_whole`, as in a sample many hold by chance.
  constexpr Wire common_part(Bdd on, Bdd off, bool is_whole) {
    Cube candidates;
    for (Index at = 0; at < comparisons_.size(); ++at) {
      const Gate& gate = program_.logic[comparisons_[at]];
      if (program_.registers[gate.first].kind == Register::Kind::timer && gate.second > 1) {
        candidates.push_back({variables_[at], true});
      }
    }
    List<Index> variables = program_.signals.bits(Role::input);
    if (is_whole) {
      variables.append(variables_);
    }
    for (const Index variable : variables) {
      candidates.append({{variable, true}, {variable, false}});
    }
    Cube chosen;
    for (Index at = 0; at < candidates.size() && chosen.size() < most_common; ++at) {
      const Bdd literal = bdds_.literal(candidates[at].bit, candidates[at].value);
      if (bdds_.implies(on, literal) && !bdds_.implies(off, literal)) {
        chosen.push_back(candidates[at]);
        off = bdds_.both(off, literal);
      }
    }
    return product(chosen);
  }

 private:
  // What fits beside an arrow.
  static constexpr Index most_cubes = 5;
  static constexpr Index most_literals = 14;
  static constexpr Index most_common = 3;

  constexpr Wire product(const Cube& cube) {
    Wire all = true_wire;
    for (const Literal literal : cube) {
      const Wire atom = literal.bit < first_ ? program_.logic.letter_bit(literal.bit)
                                             : Wire{2 * comparisons_[literal.bit - first_]};
      all = program_.logic.both(all, literal.value ? atom : !atom);
    }
    return all;
  }

  Program& program_;
  Index first_;              // The variable of the first comparison.
  List<Index> comparisons_;  // Their gates.
  List<Index> variables_;
  Bdds bdds_;
};

}  // namespace hintsynth::detail
