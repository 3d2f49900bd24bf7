// Single moves drawn from sets, with the value of every wire on them, 64 moves to a word.
#pragma once

#include <bit>
#include <cstdint>

#include "hintsynth/support/dice.hpp"
#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

/// A set of samples, as bits.
using Mask = List<std::uint64_t>;

constexpr Index count_of(const Mask& mask) {
  Index total = 0;
  for (const std::uint64_t word : mask) {
    total += static_cast<Index>(std::popcount(word));
  }
  return total;
}

class Samples {
 public:
  constexpr explicit Samples(ProgramEncoding& encoding) : encoding_(encoding) {}

  [[nodiscard]] constexpr Index size() const { return moves_.size(); }
  [[nodiscard]] constexpr Mask all() const {
    Mask mask(size() / 64, ~std::uint64_t{0});
    if (size() % 64 != 0) {
      mask.push_back((std::uint64_t{1} << (size() % 64)) - 1);
    }
    return mask;
  }
  /// What register `reg` holds in a sample; for a clock without a copy, its cell.
  [[nodiscard]] constexpr Index content(Index sample, Index reg) const {
    return encoding_.layout().content_in(reg, moves_[sample]);
  }
  /// Requires that the encoding holds the numbers of `term` in bits.
  constexpr Integer value(Index sample, Wire term) {
    on(term, 0);
    return terms_[term.gate()][sample];
  }

  /// Adds `count` of `moves`, which is not empty. Each branch of its BDD is as likely as the other,
  /// so rare cases turn up often.
  constexpr void draw(const Function& moves, Index count) {
    for (Index drawn = 0; drawn < count; ++drawn) {
      BitSet values;
      for (Index variable = 0; variable < encoding_.variable_count(); ++variable) {
        values.set(variable, coin());
      }
      for (Function rest = moves; !rest.is_constant();) {
        const Index variable = rest.top();
        const bool on = values.test(variable) ? !rest.high().is_false() : rest.low().is_false();
        values.set(variable, on);
        if (on) {
          rest = rest.high();
        } else {
          rest = rest.low();
        }
      }
      moves_.push_back(std::move(values));
    }
    encoding_.budget().spend(std::uint64_t{count} * encoding_.variable_count());
    simulate(size() - count, 0);
  }

  /// The samples of word `word` on which `wire` holds, and arbitrary bits past the last sample.
  constexpr std::uint64_t on(Wire wire, Index word) {
    if (wire.gate() >= gate_count_) {
      simulate(0, gate_count_);
    }
    return known(wire, word);
  }
  constexpr bool holds(Wire wire, Index sample) {
    return ((on(wire, sample / 64) >> (sample % 64)) & 1U) != 0;
  }
  /// Those of `mask` on which `wire` holds.
  constexpr Mask where(Wire wire, Mask mask) {
    for (Index word = 0; word < mask.size(); ++word) {
      mask[word] &= on(wire, word);
    }
    return mask;
  }
  constexpr Index count(Wire wire, const Mask& mask) {
    Index total = 0;
    for (Index word = 0; word < mask.size(); ++word) {
      total += static_cast<Index>(std::popcount(mask[word] & on(wire, word)));
    }
    return total;
  }

 private:
  constexpr bool coin() { return dice_.bits(1) != 0; }

  [[nodiscard]] constexpr std::uint64_t known(Wire wire, Index word) const {
    return wire.is_negated() ? ~words_[word][wire.gate()] : words_[word][wire.gate()];
  }

  // Fills in the samples from `first_sample` on, for the gates from `first_gate` on.
  constexpr void simulate(Index first_sample, Index first_gate) {
    const Logic& logic = encoding_.program().logic;
    gate_count_ = first_sample == 0 ? logic.size() : gate_count_;
    words_.resize((size() + 63) / 64);
    terms_.resize(logic.has_terms() ? gate_count_ : 0);
    while (logic.has_terms() && letters_.size() < size()) {
      letters_.push_back(encoding_.layout().letter_in(moves_[letters_.size()]));
    }
    for (Index word = first_sample / 64; word < words_.size(); ++word) {
      words_[word].resize(gate_count_, 0);
      for (Index number = first_gate; number < gate_count_; ++number) {
        words_[word][number] = compute(logic[number], {2 * number}, word);
      }
      encoding_.budget().spend((gate_count_ - first_gate) / 2);
    }
  }

  constexpr std::uint64_t compute(const Gate& gate, Wire self, Index word) {
    if (gate.kind == Gate::Kind::conjunction) {
      return known({gate.first}, word) & known({gate.second}, word);
    }
    if (gate.kind == Gate::Kind::choice) {
      const std::uint64_t test = known({gate.first}, word);
      return (test & known({gate.second}, word)) | (~test & known({gate.third}, word));
    }
    // Most comparisons are never chosen, so their BDDs are not built.
    const bool is_calculated = gate.kind >= Gate::Kind::comparison && !encoding_.is_given(self);
    const Function holds = encoding_(is_calculated ? false_wire : self);
    std::uint64_t bits = 0;
    for (Index at = 64 * word; at < size() && at < 64 * word + 64; ++at) {
      if (gate.is_term()) {
        terms_[self.gate()].resize(size());
        terms_[self.gate()][at] = calculate(gate, self, at);
      } else if (is_calculated ? is_related(gate.relation(), terms_[gate.first / 2][at],
                                            terms_[gate.second / 2][at])
                               : encoding_.bdds().evaluate(holds, moves_[at])) {
        bits |= std::uint64_t{1} << (at % 64);
      }
    }
    return bits;
  }

  constexpr Integer calculate(const Gate& gate, Wire self, Index sample) {
    const Interval range = encoding_.program().logic.range(self);
    if (gate.kind == Gate::Kind::select) {
      const bool is_first = ((known({gate.first}, sample / 64) >> (sample % 64)) & 1U) != 0;
      return terms_[(is_first ? gate.second : gate.third) / 2][sample];
    }
    if (gate.kind == Gate::Kind::arithmetic) {
      return calculated(gate.operation(), terms_[gate.first / 2][sample],
                        terms_[gate.second / 2][sample]);
    }
    Index code = gate.reads_register() ? content(sample, gate.first) : 0;
    if (gate.reads_letter()) {
      code = encoding_.program().signals.owner(gate.first).read(letters_[sample]);
    }
    return range.nearest(range.least + code);
  }

  ProgramEncoding& encoding_;
  List<BitSet> moves_;
  List<List<std::uint64_t>> words_;  // By word, then by gate.
  List<Letter> letters_;
  List<List<Integer>> terms_;  // By gate, then by sample.
  Index gate_count_ = 0;
  Dice dice_;
};

}  // namespace hintsynth::detail
