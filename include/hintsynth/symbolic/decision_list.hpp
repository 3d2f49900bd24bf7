// A short list of rules that gives one output its right value on a set of moves.
//
// A BDD of a strategy is no program that anyone could read. So rules are guessed from samples, out
// of conditions that mean something in the problem. Each guess is then checked against the BDD, and
// a wrong one yields new samples. The greedy list is then shortened by local search on the samples.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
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
    Index least = cost_of(best);
    if (least <= cheap) {
      return best;
    }
    List<Entry> current = best;
    const Allowance allowance(encoding_.budget(), allowance::shortening_rules);
    for (Index idle = 0; least > cheap && idle < least && !has_failed(); ++idle) {
      // A step that costs a little more may lead out of a local minimum.
      if (!vary(current, proposals) || cost_of(entries_) > cost_of(current) + dice_.below(4)) {
        continue;
      }
      current = entries_;
      if (cost_of(current) < least) {
        idle = 0;
        best = is_right(current) ? current : best;
        current = best;
        least = cost_of(best);
      }
    }
    return best;
  }

 private:
  static constexpr Index cheap = 16;  // One rule of four tests.
  static constexpr Index samples_for_each_effect = 48;
  static constexpr Index samples_of_a_mistake = 12;
  static constexpr Index seeds_for_each_effect = 3;
  static constexpr Index cost_of_rule = 4;

  static constexpr Index most_thresholds = 400;

  constexpr bool has_failed() {
    return thresholds_ > most_thresholds || encoding_.budget().stopped();
  }

  // A proposal is free, as it repeats a statement.
  [[nodiscard]] constexpr Index cost_of(const Entry& entry) const {
    if (entry.origin != none || entry.tests.empty()) {
      return 0;
    }
    Index cost = cost_of_rule;
    for (const Feature& feature : features_) {
      const bool is_used =
          entry.tests.contains(feature.wire) || entry.tests.contains(!feature.wire);
      cost += is_used ? feature.cost : 0;
    }
    return cost;
  }
  [[nodiscard]] constexpr Index cost_of(const List<Entry>& entries) const {
    return total_of(entries, [&](const Entry& entry) { return cost_of(entry); });
  }

  // Keeps the tests that are needed to bar the samples `wrong`.
  constexpr void drop_needless_tests(List<Wire>& tests, const Mask& wrong) {
    for (Wire& test : tests) {
      const Wire old = std::exchange(test, true_wire);
      test = count_of(passing_all(tests, wrong)) > 0 ? old : true_wire;
    }
    tests.erase_if([](Wire test) { return test == true_wire; });
  }

  // Makes `entries_` a list like `model` that is right on the samples, or fails. From a random
  // place on, it starts with a new guess. Most old entries come back as soon as they are right.
  constexpr bool vary(const List<Entry>& model, List<Entry> spare) {
    const Index kept = dice_.below(model.size() - 1);
    entries_ = model;
    entries_.resize(kept);
    for (Index at = kept + dice_.below(2); at + 1 < model.size(); ++at) {
      if (model[at].origin == none && dice_.percent(60)) {
        spare.push_back(model[at]);
      }
    }
    while (entries_.size() <= 2 * model.size() && !has_failed()) {
      const Mask open = open_samples();
      for (Index effect = 0; effect < effects_.size(); ++effect) {
        if (samples_.count(!effects_[effect].is_right, open) == 0) {
          entries_.push_back({{}, effect});
          drop_needless_entries(false);
          return true;
        }
      }
      const bool is_first = entries_.size() == kept;
      const Entry* old = std::find_if(spare.begin(), spare.end(), [&](const Entry& entry) {
        const Mask passing = passing_all(entry.tests, open);
        return (!is_first || entry.origin != none) && count_of(passing) > 0 &&
               samples_.count(!effects_[entry.effect].is_right, passing) == 0;
      });
      if (old != spare.end()) {
        entries_.push_back(*old);
        if (old->origin == none) {
          drop_needless_tests(entries_.back().tests,
                              samples_.where(!effects_[old->effect].is_right, open));
        }
      } else {
        entries_.push_back(random_guess(open, is_first ? 1 : seeds_for_each_effect));
      }
    }
    return false;
  }

  constexpr Entry random_guess(const Mask& open, Index seeds) {
    Guess best;
    while (seeds-- > 0) {
      Index seed = dice_.below(samples_.size());
      while (((open[seed / 64] >> (seed % 64)) & 1U) == 0) {
        seed = (seed + 1) % samples_.size();
      }
      Index effect = 0;
      while (effect + 1 < effects_.size() && !samples_.holds(effects_[effect].is_right, seed)) {
        ++effect;
      }
      if (Guess guess = grow(effect, seed, open, 32); guess.merit > best.merit) {
        best = std::move(guess);
      }
    }
    return std::move(best.entry);
  }

  // On all moves. If not, there are now samples of each mistake.
  constexpr bool is_right(const List<Entry>& entries) {
    bool has_mistake = false;
    Function open = moves_;
    for (const Entry& entry : entries) {
      const Function passing = encoding_.all(entry.tests);
      const Function wrong = passing & !encoding_(effects_[entry.effect].is_right);
      if (open.meets(wrong) && !has_failed()) {
        has_mistake = true;
        samples_.draw(open & wrong, samples_of_a_mistake / 2);
      }
      open &= !passing;
    }
    return !has_mistake && !has_failed();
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
          drop_needless_entries(true);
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
  // Each test is rated up to `noise` 64ths too high.
  constexpr Guess grow(Index effect, Index seed, const Mask& open, Index noise = 0) {
    const Mask right = samples_.where(effects_[effect].is_right, open);
    const Mask wrong = samples_.where(!effects_[effect].is_right, open);
    List<Wire> chosen;
    Mask kept = right;
    for (Mask left = wrong; count_of(left) > 0 && !has_failed() &&
                            encoding_.budget().spend(features_.size() * left.size() / 4);) {
      Wire best;
      std::uint64_t best_gain = 0;
      for (const Feature& feature : features_) {
        const Wire test = samples_.holds(feature.wire, seed) ? feature.wire : !feature.wire;
        const std::uint64_t barred = samples_.count(!test, left);
        if (barred == 0) {
          continue;
        }
        const std::uint64_t staying = samples_.count(test, kept);
        const std::uint64_t gain =
            (64 + dice_.below(noise)) * staying * staying * barred / (24 + feature.cost);
        if (gain > best_gain) {
          best_gain = gain;
          best = test;
        }
      }
      if (best_gain == 0) {
        add_feature_between(seed, first_in(left));
        continue;
      }
      chosen.push_back(best);
      kept = samples_.where(best, std::move(kept));
      left = samples_.where(best, std::move(left));
    }
    drop_needless_tests(chosen, wrong);
    Guess guess{{std::move(chosen), effect}};
    const Index cost = (std::max)(cost_of(guess.entry), cost_of_rule);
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

  // Those that the samples do not need; if `is_exact`, only those that no move needs.
  constexpr void drop_needless_entries(bool is_exact) {
    for (Index at = entries_.size() - 1; at-- > 0;) {
      if (others_agree_on_samples(at) && (!is_exact || others_agree(at))) {
        entries_.erase(entries_.begin() + at);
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
  Dice dice_;
  Samples samples_;
  Function moves_;
  List<Feature> features_;
  const List<Effect>& effects_;
  List<Entry> entries_;
};

}  // namespace hintsynth::detail
