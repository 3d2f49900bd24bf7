// Decides whether a condition holds for all signals and registers, by SAT sweeping (Kuehlmann and
// others, 2002): gates that are proved equal are merged as they are made, so two circuits that
// differ only locally never meet the solver whole.
#pragma once

#include <bit>
#include <cstdint>

#include "hintsynth/controller/words.hpp"
#include "hintsynth/support/dice.hpp"
#include "hintsynth/support/sat.hpp"

namespace hintsynth::detail::c99 {

/// A BooleanAlgebra of gates over free variables.
class Sweeper {
 public:
  using Truth = Wire;

  constexpr explicit Sweeper(Budget& budget) : budget_(budget) {}

  static constexpr Wire constant(bool value) { return value ? true_wire : false_wire; }
  constexpr Wire variable() {
    const Wire made = gates_.letter_bit(gates_.size());
    facts_.push_back({random_bits() % prime, {}, made});
    for (std::uint64_t& samples : facts_.back().samples) {
      samples = random_bits();
    }
    return made;
  }

  /// A gate may be merged with an older one that has the same values on random inputs. That cannot
  /// tell gates apart which are rarely on, so it may also be one with the same value as a
  /// polynomial over a field (Blum, Chandra and Wegman, 1980), which regrouping keeps.
  constexpr Wire ite(Wire when, Wire then, Wire otherwise) {
    then = then.gate() == when.gate() ? constant(then == when) : then;
    otherwise = otherwise.gate() == when.gate() ? constant(otherwise != when) : otherwise;
    const Wire made = gates_.choose(when, then, otherwise);
    if (made.gate() == facts_.size()) {
      const Wire plain{2 * made.gate()};
      const Gate gate = gates_[made.gate()];  // A conjunction's third operand is false.
      const Facts test = facts(gate.operand(0));
      const Facts on = facts(gate.operand(1));
      Facts own = facts(gate.operand(2));
      own.print =
          (test.print * on.print % prime + complement(test.print) * own.print % prime) % prime;
      for (Index at = 0; at < sample_words; ++at) {
        own.samples[at] =
            (test.samples[at] & on.samples[at]) | (~test.samples[at] & own.samples[at]);
      }
      own.same = plain;
      facts_.push_back(own);
      merge(plain);
    }
    return facts(made).same;
  }

  /// Tries ever larger windows of up to `most` gates, below which all gates count as free.
  constexpr Answer are_equal(Wire left, Wire right, Index most = none) {
    if (left.gate() == right.gate() || facts(left).samples[0] != facts(right).samples[0]) {
      return left == right ? Answer::yes : Answer::no;
    }
    for (std::uint64_t window = 4; window <= most && !budget_.stopped(); window *= 4) {
      SatSolver solver(budget_);
      const bool is_whole = encode_difference(left, right, window, solver);
      const Answer differs = solver.solve();
      if (!budget_.stopped() && (differs == Answer::no || is_whole)) {
        return differs == Answer::no ? Answer::yes : Answer::no;
      }
    }
    return Answer::unknown;
  }

 private:
  static constexpr std::uint64_t prime = 0xFFFFFFFB;

  static constexpr Index sample_words = 4;

  struct Facts {
    std::uint64_t print = 0;  // The value of its polynomial.
    std::uint64_t samples[sample_words]{};
    Wire same{};  // The oldest wire that is known to equal it.
  };

  constexpr std::uint64_t random_bits() {
    const Index high = dice_.bits(32);
    return pair_key(high, dice_.bits(32));
  }
  static constexpr std::uint64_t complement(std::uint64_t print) {
    return (prime + 1 - print) % prime;
  }
  [[nodiscard]] constexpr Facts facts(Wire wire) const {
    Facts own = facts_[wire.gate()];
    if (wire.is_negated()) {
      own.print = complement(own.print);
      own.same = !own.same;
      for (std::uint64_t& samples : own.samples) {
        samples = ~samples;
      }
    }
    return own;
  }

  // A gate and its negation are filed as the one that is off in the first sample.
  constexpr void merge(Wire gate) {
    const bool flips = facts(gate).samples[0] % 2 == 1;
    const Wire wire = flips ? !gate : gate;
    const Facts own = facts(wire);
    std::uint64_t hash = 0;
    int ones = 0;
    for (const std::uint64_t samples : own.samples) {
      hash = hash * prime + samples;
      ones += std::popcount(samples);
    }
    const bool is_rare = (std::min)(ones, 64 * int{sample_words} - ones) < 4;
    for (const std::uint64_t key : {own.print, is_rare ? own.print : hash}) {
      const Wire older = facts(oldest_(key, [wire] { return wire; })).same;
      if (older != wire && facts(gate).same == gate && are_equal(wire, older, 64) == Answer::yes) {
        facts_[gate.gate()].same = flips ? !older : older;
      }
    }
  }

  // Tseitin's clauses, breadth first. Tells whether the window reached the variables.
  constexpr bool encode_difference(Wire left, Wire right, std::uint64_t window,
                                   SatSolver& solver) const {
    Interner<Index> variables;
    variables.intern(0);
    const auto literal = [&](Wire wire) {
      const Index known = variables.size();
      const Index number = variables.intern(wire.gate());
      if (number == known) {
        solver.fresh();
      }
      return SatLiteral{2 * number + (wire.is_negated() ? 1 : 0)};
    };
    const SatLiteral first = literal(left);
    const SatLiteral second = literal(right);
    solver.add({first, second});
    solver.add({!first, !second});
    Index next = 1;
    for (; next < variables.size() && next <= window; ++next) {
      if (const Gate& gate = gates_[variables[next]]; gate.arity() != 0) {
        const SatLiteral own{2 * next};
        const SatLiteral when = literal(gate.operand(0));
        const SatLiteral then = literal(gate.operand(1));
        const SatLiteral otherwise = literal(gate.operand(2));  // False in a conjunction.
        solver.add({!when, !then, own});
        solver.add({when, !otherwise, own});
        solver.add({when, otherwise, !own});
        solver.add({gate.arity() == 2 ? sat_false : !when, then, !own});
      }
    }
    return next == variables.size();
  }

  Budget& budget_;
  Logic gates_;
  List<Facts> facts_ = List<Facts>(1);  // By gate.
  Memo<std::uint64_t, Wire> oldest_;
  Dice dice_;
};

/// One step of a program from any state, on any letter whose outputs are off until assigned.
class Prover {
 public:
  constexpr Prover(const Program& program, Budget& budget) : gates(budget), step(program, gates) {
    for (Index bit = 0; bit < program.signals.bit_count(); ++bit) {
      const bool is_free = program.signals.owner(bit).role != Role::output;
      step.letter.push_back(is_free ? gates.variable() : false_wire);
    }
    for (const Register& reg : program.registers) {
      List<Wire> bits;
      for (Index rest = reg.most; rest != 0; rest /= 2) {
        bits.push_back(gates.variable());
      }
      step.contents.push_back(step.capped(bits, reg.most));
    }
  }
  Prover(const Prover&) = delete;
  Prover& operator=(const Prover&) = delete;

  Sweeper gates;
  Interpreter<Words<Sweeper>> step;

  /// For a wire of the program.
  constexpr Answer always(Wire condition) {
    return gates.are_equal(step.holds(condition), true_wire);
  }
};

}  // namespace hintsynth::detail::c99
