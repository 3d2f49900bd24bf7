// A short list of rules that gives one output its right value on a set of moves.
//
// A BDD of a strategy is no program that anyone could read. So rules are guessed from samples, out
// of conditions that mean something in the problem. Each guess is then checked against the BDD, and
// a wrong one yields new samples.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/samples.hpp"

namespace hintsynth::detail {

/// A condition that a rule may test, plain or negated.
struct Feature {
  Wire wire{};
  Index cost = 0;  ///< About the instructions that it adds to the program.
};

/// A value that a rule may give.
struct Effect {
  Index value = 0;
  Wire is_right{};  ///< Where the output has it.
  Rule::Action action = Rule::Action::set;
};

class DecisionListSearch {
 public:
  struct Entry {
    List<Wire> tests{};
    Index effect = 0;
    Index origin = none;  ///< Its position among the proposals, if it is one.
  };

  /// On `moves` the output is a function of the inputs, the registers and the earlier outputs.
  /// `numbers` are the terms that it may compare with any number, where nothing else will do.
  constexpr DecisionListSearch(ProgramEncoding& encoding, Logic& logic, Function moves,
                               List<Feature> features, const List<Effect>& effects,
                               List<Wire> numbers = {})
      : encoding_(encoding),
        logic_(logic),
        numbers_(std::move(numbers)),
        samples_(encoding),
        moves_(std::move(moves)),
        features_(std::move(features)),
        effects_(effects) {}

  /// Each of `proposals` is taken as soon as it is right. The last entry has no test. The list is
  /// empty if more than `most_rules` are needed, or the budget stops.
  constexpr List<Entry> operator()(const List<Entry>& proposals, Index most_rules) {
    List<Entry> best = search(proposals, most_rules);
    // The samples of earlier mistakes make for a better list the next time.
    for (Index attempt = 1; attempt < attempts && guessed_tests(best) > few_tests; ++attempt) {
      if (List<Entry> other = search(proposals, 2 * best.size());
          !other.empty() && guessed_tests(other) < guessed_tests(best)) {
        best = std::move(other);
      }
    }
    return best;
  }

 private:
  static constexpr Index attempts = 4;
  static constexpr Index few_tests = 6;
  static constexpr Index samples_for_each_effect = 48;
  static constexpr Index samples_of_a_mistake = 12;
  static constexpr Index seeds_for_each_effect = 3;
  static constexpr Index cost_of_rule = 4;

  static constexpr Index most_thresholds = 400;

  constexpr bool has_failed() {
    return thresholds_ > most_thresholds || encoding_.budget().stopped();
  }

  static constexpr Index guessed_tests(const List<Entry>& entries) {
    return total_of(
        entries, [&](const Entry& entry) { return entry.origin == none ? entry.tests.size() : 0; });
  }

  constexpr List<Entry> search(const List<Entry>& proposals, Index most_rules) {
    entries_.clear();
    Function open = moves_;
    while (entries_.size() <= most_rules && !has_failed()) {
      const Index before = entries_.size();
      for (Index at = 0; at < proposals.size() && entries_.size() == before; ++at) {
        const Function passing = encoding_.all(proposals[at].tests);
        const Function wrong = passing & !encoding_(effects_[proposals[at].effect].is_right);
        if (open.meets(passing) && !open.meets(wrong)) {
          entries_.push_back(proposals[at]);
        }
      }
      for (Index effect = 0; effect < effects_.size() && entries_.size() == before; ++effect) {
        if (open.implies(encoding_(effects_[effect].is_right))) {
          entries_.push_back({{}, effect});
          drop_needless_entries();
          return std::move(entries_);
        }
      }
      if (entries_.size() == before) {
        replenish(open);
        entries_.push_back(next_entry(open));
      }
      open &= !encoding_.all(entries_.back().tests);
    }
    return {};
  }

  struct Guess {
    Entry entry{};
    std::uint64_t merit = 0;
  };

  // The samples to which entry `at` applies, or which no entry has taken if `at` is past the last.
  constexpr Mask taken_by(Index at) {
    Mask mask = samples_.all();
    for (Index earlier = 0; earlier <= at && earlier < entries_.size(); ++earlier) {
      const Mask passing = passing_all(entries_[earlier].tests, mask);
      for (Index word = 0; word < mask.size(); ++word) {
        mask[word] = earlier == at ? passing[word] : mask[word] & ~passing[word];
      }
    }
    return mask;
  }

  constexpr Mask passing_all(const List<Wire>& tests, Mask mask) {
    for (const Wire test : tests) {
      mask = samples_.where(test, std::move(mask));
    }
    return mask;
  }
  constexpr Mask open_samples() { return taken_by(entries_.size()); }

  constexpr void replenish(const Function& open) {
    for (const Effect& effect : effects_) {
      const Index have = samples_.count(effect.is_right, open_samples());
      if (2 * have < samples_for_each_effect) {
        if (const Function right = open & encoding_(effect.is_right); !right.is_false()) {
          samples_.draw(right, samples_for_each_effect - have);
        }
      }
    }
  }

  constexpr Entry next_entry(const Function& open) {
    for (;;) {
      const Mask mask = open_samples();
      Guess best;
      for (Index effect = 0; effect < effects_.size(); ++effect) {
        Mask unexplained = samples_.where(effects_[effect].is_right, mask);
        for (Index seed = 0; seed < seeds_for_each_effect && count_of(unexplained) > 0; ++seed) {
          Guess guess = grow(effect, first_in(unexplained), mask);
          const Mask passing = passing_all(guess.entry.tests, unexplained);
          for (Index word = 0; word < mask.size(); ++word) {
            unexplained[word] &= ~passing[word];
          }
          if (guess.merit > best.merit) {
            best = std::move(guess);
          }
        }
      }
      if (has_failed()) {
        return {};
      }
      const Function passing = encoding_.all(best.entry.tests);
      const Function wrong = passing & !encoding_(effects_[best.entry.effect].is_right);
      if (!open.meets(wrong)) {
        return std::move(best.entry);
      }
      samples_.draw(open & wrong, samples_of_a_mistake);
      // Samples from one side alone would bend the next guess that way.
      samples_.draw(open & encoding_(effects_[best.entry.effect].is_right),
                    samples_of_a_mistake / 2);
    }
  }

  static constexpr Index first_in(const Mask& mask) {
    Index word = 0;
    while (mask[word] == 0) {
      ++word;
    }
    return 64 * word + static_cast<Index>(std::countr_zero(mask[word]));
  }

  // Adds tests that sample `seed` passes until no sample passes for which the effect is wrong.
  constexpr Guess grow(Index effect, Index seed, const Mask& open) {
    const Mask right = samples_.where(effects_[effect].is_right, open);
    const Mask wrong = samples_.where(!effects_[effect].is_right, open);
    List<Feature> chosen;
    Mask kept = right;
    for (Mask left = wrong; count_of(left) > 0 && !has_failed() &&
                            encoding_.budget().spend(features_.size() * left.size() / 4);) {
      Feature best;
      std::uint64_t best_gain = 0;
      for (const Feature& feature : features_) {
        const bool holds = ((samples_.on(feature.wire, seed / 64) >> (seed % 64)) & 1U) != 0;
        const Wire test = holds ? feature.wire : !feature.wire;
        const std::uint64_t barred = samples_.count(!test, left);
        const std::uint64_t staying = barred == 0 ? 0 : samples_.count(test, kept);
        const std::uint64_t gain = 64 * staying * staying * barred / (24 + feature.cost);
        if (gain > best_gain) {
          best_gain = gain;
          best = {test, feature.cost};
        }
      }
      if (best_gain == 0) {
        add_feature_between(seed, first_in(left));
        continue;
      }
      chosen.push_back(best);
      kept = samples_.where(best.wire, std::move(kept));
      left = samples_.where(best.wire, std::move(left));
    }
    Guess guess{{{}, effect}};
    Index cost = cost_of_rule;
    for (Index at = 0; at < chosen.size(); ++at) {
      Mask left = passing_all(guess.entry.tests, wrong);
      for (Index later = at + 1; later < chosen.size(); ++later) {
        left = samples_.where(chosen[later].wire, std::move(left));
      }
      if (count_of(left) > 0) {
        guess.entry.tests.push_back(chosen[at].wire);
        cost += chosen[at].cost;
      }
    }
    const std::uint64_t covered = count_of(passing_all(guess.entry.tests, right));
    // A rule that changes something says more than one that gives the default.
    guess.merit = 1 + (covered << 20U) * (effect == 0 ? 3 : 4) / count_of(right) / cost;
    return guess;
  }

  // Two samples that no feature tells apart differ in a number that is too wide to list.
  constexpr void add_feature_between(Index one, Index other) {
    thresholds_ += logic_.has_terms() ? 1U : 0U;
    for (const Wire term : numbers_) {
      const Integer left = samples_.value(one, term);
      if (const Integer right = samples_.value(other, term); left != right) {
        const Wire middle = logic_.literal(floor_quotient(left + right + 1, 2));
        features_.push_back({logic_.compare(Relation::at_least, term, middle), 4 * cost_of_rule});
      }
    }
    const Program& program = encoding_.program();
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      const Index left = samples_.content(one, reg);
      const Index right = samples_.content(other, reg);
      if (left != right && !encoding_.numbers().in_bits.test(program.signals.size() + reg)) {
        const Index middle = left / 2 + right / 2 + ((left | right) & 1U);
        features_.push_back({logic_.at_least(reg, middle), 4 * cost_of_rule});
      }
    }
  }

  constexpr void drop_needless_entries() {
    for (Index at = entries_.size() - 1; at-- > 0;) {
      if (others_agree_on_samples(at) && others_agree(at)) {
        for (Index later = at; later + 1 < entries_.size(); ++later) {
          entries_[later] = std::move(entries_[later + 1]);
        }
        entries_.pop_back();
      }
    }
  }

  constexpr bool others_agree_on_samples(Index at) {
    Mask left = taken_by(at);
    for (Index later = at + 1; later < entries_.size(); ++later) {
      const Mask passing = passing_all(entries_[later].tests, left);
      if (samples_.count(!effects_[entries_[later].effect].is_right, passing) > 0) {
        return false;
      }
      for (Index word = 0; word < left.size(); ++word) {
        left[word] &= ~passing[word];
      }
    }
    return true;
  }

  constexpr bool others_agree(Index at) {
    Function left = moves_ & encoding_.all(entries_[at].tests);
    for (Index other = 0; other < entries_.size() && !left.is_false(); ++other) {
      const Function passing = encoding_.all(entries_[other].tests);
      if (other > at &&
          left.meets(passing & !encoding_(effects_[entries_[other].effect].is_right))) {
        return false;
      }
      if (other != at) {
        left &= !passing;
      }
    }
    return true;
  }

  ProgramEncoding& encoding_;
  Logic& logic_;
  List<Wire> numbers_;
  Index thresholds_ = 0;  // Sought among numbers. Very many show that no short list exists.
  Samples samples_;
  Function moves_;
  List<Feature> features_;
  const List<Effect>& effects_;
  List<Entry> entries_;
};

}  // namespace hintsynth::detail
