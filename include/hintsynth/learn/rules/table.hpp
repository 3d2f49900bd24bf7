// The cases as bit masks, so that a list of rules can be scored in well under a microsecond a case.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "hintsynth/learn/rules/costs.hpp"
#include "hintsynth/learn/rules/evidence.hpp"

namespace hintsynth::detail {

using Mask = std::uint64_t;

/// A WishRule in the table's terms.
struct Clause {
  Mask tested = 0;  ///< One bit for each feature.
  Mask values = 0;
  Index mode = none;
  Index wish = 0;  ///< Wish 0 asks nothing.
  bool urgent = false;
  Index next_mode = none;
};
using Clauses = List<Clause>;

class CaseTable {
 public:
  /// A case. Its options are outputs, numbered in the order in which instinct prefers them.
  struct Row {
    Mask answers = 0;
    Index parent = none;
    List<Cost> errors{};   ///< For each option.
    List<Mask> tiers{};    ///< For each option, those that meet the obligations as soon.
    List<Mask> granted{};  ///< For each wish, the options that grant it.
    Mask right = 0;        ///< The options that the hints allow.
    Index shown = 0;       ///< The wish for exactly the outputs shown.
  };
  /// What some clauses do in one row.
  struct Outcome {
    Index mode = 0;
    Index next_mode = 0;
    Cost error = 0;
  };

  constexpr CaseTable(Instinct& instinct, const List<Case>& cases)
      : instinct_(instinct), arena_(instinct.game().arena()), rows_(cases.size()) {
    choose_features(cases);
    choose_wishes(cases);
    for (Index at = 0; at < cases.size() && !arena_.budget.stopped(); ++at) {
      list_options(cases[at], rows_[at]);
    }
    rows_.resize(arena_.budget.stopped() ? 0 : cases.size());
    outcomes_.resize(rows_.size());
  }

  [[nodiscard]] constexpr const List<Row>& rows() const { return rows_; }
  [[nodiscard]] constexpr const List<PricedFeature>& features() const { return features_; }
  [[nodiscard]] constexpr Index wishes() const { return wishes_.size(); }
  [[nodiscard]] constexpr Budget& budget() const { return arena_.budget; }
  /// Of the last call to `length` that stayed within its limit.
  [[nodiscard]] constexpr const List<Outcome>& outcomes() const { return outcomes_; }

  [[nodiscard]] constexpr Cost cost(const Clause& clause) const {
    Cost total = Costs::rule + wish_costs_[clause.wish] + (clause.urgent ? Costs::urgency : 0) +
                 (clause.mode != none ? Costs::mode_test : 0) +
                 (clause.next_mode != none ? Costs::mode_change : 0);
    for (Mask rest = clause.tested; rest != 0; rest &= rest - 1) {
      total += features_[static_cast<Index>(std::countr_zero(rest))].cost;
    }
    return total;
  }

  /// The same steps as Policy::choose. Urgent clauses must come first.
  static constexpr Outcome run(const Row& row, const Clauses& clauses, Index mode) {
    Mask options = row.granted[0];
    Index next_mode = none;
    bool urgent = true;
    for (const Clause& clause : clauses) {
      if ((row.answers & clause.tested) != clause.values ||
          (clause.mode != none && clause.mode != mode)) {
        continue;
      }
      if (urgent && !clause.urgent) {
        urgent = false;
        options &= row.tiers[static_cast<Index>(std::countr_zero(options))];
      }
      const Mask granted = options & row.granted[clause.wish];
      options = granted != 0 ? granted : options;
      next_mode = next_mode == none ? clause.next_mode : next_mode;
    }
    return {mode, changed_mode(mode, next_mode),
            row.errors[static_cast<Index>(std::countr_zero(options))]};
  }

  /// The cost of the clauses and of what they get wrong, or some value above `limit`.
  constexpr Cost length(const Clauses& clauses, Cost limit = INT32_MAX) {
    Cost total = 0;
    Mask modes = 1;
    Mask tested = 0;
    for (const Clause& clause : clauses) {
      total += cost(clause);
      tested |= clause.tested;
      modes |= clause.next_mode == none ? 0 : Mask{1} << clause.next_mode;
    }
    total += Costs::mode * (std::popcount(modes) - 1) +
             Costs::memory * std::popcount(tested & remembered_);
    spare_.resize(rows_.size());
    Index at = 0;
    for (; at < rows_.size() && total <= limit; ++at) {
      const Row& row = rows_[at];
      spare_[at] = run(row, clauses, row.parent == none ? 0 : spare_[row.parent].next_mode);
      total += spare_[at].error;
    }
    arena_.budget.spend(2 + std::uint64_t{at} * (2 + clauses.size()) / 16);
    if (total <= limit) {
      std::swap(outcomes_, spare_);
    }
    return total;
  }

  [[nodiscard]] constexpr List<WishRule> rules(const Clauses& clauses) const {
    List<WishRule> all;
    for (const Clause& clause : clauses) {
      WishRule rule{{}, clause.mode, wishes_[clause.wish], clause.urgent, clause.next_mode};
      for (Index at = 0; at < features_.size(); ++at) {
        if ((clause.tested >> at & 1U) != 0) {
          rule.tests.push_back({features_[at].feature, (clause.values >> at & 1U) != 0});
        }
      }
      all.push_back(std::move(rule));
    }
    return all;
  }

 private:
  static constexpr Index most_outputs = 24;
  static constexpr Index most_options = 32;

  // Only features that split the cases in a new way.
  constexpr void choose_features(const List<Case>& cases) {
    Interner<BitSet> splits;
    splits.intern({});
    for (const PricedFeature& priced : all_features(instinct_)) {
      BitSet split;
      const bool first = !cases.empty() && cases[0].memory.answers(priced.feature, cases[0].input);
      for (Index at = 1; at < cases.size(); ++at) {
        if (cases[at].memory.answers(priced.feature, cases[at].input) != first) {
          split.set(at);
        }
      }
      const Index known = splits.size();
      if (features_.size() < 64 && splits.intern(split) == known) {
        for (Index at = 0; at < cases.size(); ++at) {
          rows_[at].answers |= Mask{split.test(at) != first ? 1U : 0U} << features_.size();
        }
        remembered_ |= Mask{priced.feature.kind > Feature::Kind::waiting ? 1U : 0U}
                       << features_.size();
        features_.push_back(priced);
      }
    }
  }

  constexpr void choose_wishes(const List<Case>& cases) {
    const auto add = [&](Wish wish, Cost cost) {
      wishes_.push_back(std::move(wish));
      wish_costs_.push_back(cost);
    };
    add({}, -Costs::no_wish);
    add({any_letter, arena_.output_bits}, Costs::hold);
    List<Bdd> seen;
    Letter ever_on;
    for (Index at = 0; at < cases.size(); ++at) {
      ever_on |= cases[at].shown;
      const Bdd output = arena_.bdds.cube(arena_.output_bits, cases[at].shown);
      if (seen.size() < most_outputs && !seen.contains(output)) {
        seen.push_back(output);
        add({output}, Costs::all_outputs);
      }
      rows_[at].shown = seen.contains(output) ? 2 + seen.find(output) : 0;
    }
    for (const Signal& signal : instinct_.game().problem().signals) {
      if (signal.role == Role::input || signal.read(ever_on) == 0) {
        continue;
      }
      if (!signal.values.empty()) {
        List<Index> bits = indices(signal.width);
        for (Index& bit : bits) {
          bit += signal.first_bit;
        }
        add({any_letter, bits}, Costs::one_output);
      }
      const Index values = signal.values.empty() ? 2 : signal.values.size();
      for (Index value = values; value-- > 0 && wishes_.size() < 3 * most_outputs;) {
        const Feature has{{}, signal.first_bit, signal.width, value, value + 1 == values};
        add({has.letters(arena_.bdds)}, Costs::one_output);
      }
    }
  }

  // All outputs if they are few. Otherwise the first few, and the first to grant each wish.
  constexpr Bdd worth_listing(const Case& one, const List<Bdd>& wished) {
    Bdds& bdds = arena_.bdds;
    if (arena_.output_bits.size() <= 5) {
      return one.open;
    }
    Bdd listed = no_letter;
    List<Bdd> wanted{one.wanted};
    wanted.append(wished);
    for (Index at = 0; at < wanted.size() && at < most_options; ++at) {
      const Bdd letters = bdds.both(one.open, wanted[at]);
      listed = bdds.either(listed, instinct_.least(instinct_.soonest(one.ahead, letters)));
    }
    return listed;
  }

  constexpr void list_options(const Case& one, Row& row) {
    Bdds& bdds = arena_.bdds;
    List<Bdd> wished;
    for (const Wish& wish : wishes_) {
      wished.push_back(wish.under(arena_, one.memory));
    }
    row.parent = one.parent;
    row.granted.resize(wishes_.size());
    Bdd rest =
        bdds.either(worth_listing(one, wished), one.open.is_false() ? one.wanted : no_letter);
    while (!rest.is_false() && arena_.budget.spend()) {
      Bdd tier = instinct_.soonest(one.ahead, rest);
      rest = bdds.without(rest, tier);
      const Index first = row.errors.size();
      while (!tier.is_false() && arena_.budget.spend()) {
        const Letter letter = some_letter(bdds, instinct_.least(tier));
        tier = bdds.without(tier, bdds.cube(arena_.output_bits, letter));
        add_option(one, letter, wished, row);
      }
      row.tiers.resize(row.errors.size(), (Mask{1} << row.errors.size()) - (Mask{1} << first));
    }
  }

  constexpr void add_option(const Case& one, const Letter& letter, const List<Bdd>& wished,
                            Row& row) const {
    const Mask option = Mask{1} << row.errors.size();
    for (Index wish = 0; wish < wished.size(); ++wish) {
      row.granted[wish] |= arena_.bdds.contains(wished[wish], letter) ? option : 0;
    }
    Cost error = 0;
    if (arena_.bdds.contains(one.wanted, letter)) {
      row.right |= option;
    } else {
      error = Costs::wrong_step;
      for (const Index bit : arena_.output_bits) {
        error += letter.test(bit) != one.shown.test(bit) ? Costs::wrong_bit : 0;
      }
    }
    row.errors.push_back(error);
  }

  Instinct& instinct_;
  Arena& arena_;
  List<Row> rows_;
  List<PricedFeature> features_;
  Mask remembered_ = 0;
  List<Wish> wishes_;
  List<Cost> wish_costs_;
  List<Outcome> outcomes_;
  List<Outcome> spare_;
};

/// Moves the urgent clauses to the front, as CaseTable::run requires.
constexpr void put_urgent_first(Clauses& clauses) {
  sort(clauses,
       [](const Clause& left, const Clause& right) { return left.urgent && !right.urgent; });
}

}  // namespace hintsynth::detail
