// For each `prev(p)`: whether to remember p itself, or the signals that p is made of.
#pragma once

#include <cstdint>

#include "hintsynth/support/sort.hpp"
#include "hintsynth/symbolic/monitors/past.hpp"

namespace hintsynth::detail {

/// A bit for each p suits a few wide conditions; a bit for each signal suits many conditions on the
/// same signals. A condition is split if its shares of the signals come to less than two.
class MemoryPlan {
 public:
  constexpr MemoryPlan(const PastFormulas& past, const Signals& signals, Budget& budget)
      : past_(past), formulas_(past.formulas()), signals_(signals), budget_(budget) {}

  /// Plans for all that `roots` read. Call it once.
  constexpr void plan(const List<Formula>& roots) {
    const List<Formula> remembered = operands_of_previous(roots);
    List<List<Index>> needs;
    for (const Formula formula : remembered) {
      needs.push_back(units(formula));
      for (const Index unit : needs.back()) {
        ++users_[unit];
      }
    }
    List<bool> is_whole(needs.size(), false);
    for (bool changed = true; changed && budget_.spend(needs.size());) {
      changed = false;
      for (Index at = 0; at < needs.size(); ++at) {
        if (!is_whole[at] && shares(needs[at]) >= 2 * whole_share) {
          changed = is_whole[at] = true;
          for (const Index unit : needs[at]) {
            --users_[unit];
          }
        }
      }
    }
  }

  /// Whether `prev(formula)` is better made from the last values of its parts.
  constexpr bool splits(Formula formula) {
    Index missing = 0;
    const List<Index> needed = units(formula);
    for (const Index unit : needed) {
      missing += users_[unit] == 0 ? 1U : 0U;
    }
    return missing == 0 || needed.size() == 1;
  }

 private:
  static constexpr std::uint64_t whole_share = 720;

  [[nodiscard]] constexpr std::uint64_t shares(const List<Index>& needed) const {
    return total_of<std::uint64_t>(needed, [&](Index unit) { return whole_share / users_[unit]; });
  }

  constexpr List<Formula> operands_of_previous(const List<Formula>& roots) {
    Interner<Formula> seen;
    for (const Formula root : roots) {
      seen.intern(root);
    }
    List<Formula> found;
    for (Index at = 0; at < seen.size(); ++at) {
      const Formula formula = seen[at];
      if (formulas_.op(formula) == Op::previous) {
        found.push_back(formulas_.operand(formula));
      }
      for (const Formula operand : formulas_.operands(formula)) {
        seen.intern(operand);
      }
      if (past_.is_test(formula)) {
        for (const RegisterDraft::Rule& rule : past_.drafts()[past_.test_of(formula).first].rules) {
          seen.intern(rule.when);
        }
      }
    }
    return found;
  }

  // The parts of `formula` whose last values take a register: signals, tests, comparisons and
  // `prev`s. The other past operators keep theirs anyway.
  constexpr List<Index> units(Formula formula) {
    const List<Formula> parts = formulas_.descend(
        {formula}, [&](Formula part) { return formulas_.op(part) < Op::previous; });
    List<Index> found;
    for (const Formula part : parts) {
      const Op op = formulas_.op(part);
      if (op == Op::atom && !past_.is_test(part)) {
        found.push_back(signals_.owner_index(formulas_.atom_bit(part)));
      } else if (op == Op::atom || op == Op::previous || op == Op::comparison) {
        found.push_back(signals_.size() + part.id);
      }
    }
    budget_.spend(parts.size());
    users_.resize(signals_.size() + formulas_.size(), 0);
    sort_unique(found);
    return found;
  }

  const PastFormulas& past_;
  const Formulas& formulas_;
  const Signals& signals_;
  Budget& budget_;
  List<Index> users_;  // For each unit, the split conditions that read it.
};

}  // namespace hintsynth::detail
