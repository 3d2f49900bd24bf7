// A small satisfiability solver: conflict-driven clause learning, with two watched literals,
// move-to-front decisions, saved phases and restarts.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/answer.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// A variable or its negation. The default is `sat_false`.
struct SatLiteral {
  Index id = 0;  ///< Twice the variable, plus one if negated.

  constexpr SatLiteral operator!() const { return {id ^ 1U}; }
  constexpr bool operator==(const SatLiteral& other) const { return id == other.id; }
  [[nodiscard]] constexpr Index variable() const { return id / 2; }
};

inline constexpr SatLiteral sat_false{0};
inline constexpr SatLiteral sat_true{1};

class SatSolver {
 public:
  using Clause = List<SatLiteral>;

  constexpr explicit SatSolver(Budget& budget) : budget_(budget), lease_(budget) {
    assign(!fresh(), none);
  }

  /// A new variable. The search starts with the oldest, and tries false first.
  constexpr SatLiteral fresh() {
    const Index number = variables_.size();
    lease_.claim(192);
    variables_.push_back(
        {.newer = number == 0 ? none : number - 1, .stamp = -std::int64_t{number}});
    if (number > 0) {
      variables_[number - 1].older = number;
    }
    watches_.resize(2 * number + 2);
    is_true_.resize(2 * number + 2, false);
    return {2 * number};
  }

  /// All clauses must be added before `solve`. Their literals are distinct.
  constexpr void add(Clause clause) {
    const bool satisfied = some(
        clause, [&](SatLiteral literal) { return holds(literal) || clause.contains(!literal); });
    clause.erase_if([&](SatLiteral literal) { return holds(!literal); });
    if (!budget_.spend() || satisfied) {
      return;
    }
    is_refuted_ = is_refuted_ || clause.empty();
    if (!clause.empty()) {
      const SatLiteral first = clause[0];
      if (store(std::move(clause)) == none) {
        assign(first, none);
      }
    }
  }

  [[nodiscard]] constexpr bool holds(SatLiteral literal) const { return is_true_[literal.id]; }

  /// Answer::unknown if the budget stops; another call then goes on with what was learned.
  constexpr Answer solve() {
    constexpr Index restart_interval = 128;
    while (!is_refuted_ && budget_.spend()) {
      if (const Index conflict = propagate(); conflict == none) {
        if (!decide()) {
          return Answer::yes;
        }
      } else if (levels_.empty()) {
        is_refuted_ = true;
      } else {
        learn_from(conflict);
        if (++conflicts_ % restart_interval == 0) {
          backtrack(0);
        }
      }
    }
    return is_refuted_ ? Answer::no : Answer::unknown;
  }

 private:
  struct Variable {
    Index level = 0;
    Index reason = none;  // The clause that forced it.
    // The queue of decisions. A variable moves to its front when it takes part in a conflict.
    Index newer = none;
    Index older = none;
    std::int64_t stamp = 0;
    bool phase = false;
    bool seen = false;
  };
  struct Watch {
    Index clause = 0;
    SatLiteral blocker{};  // If it holds, the clause need not be looked at.
  };

  // Returns the clause's number, or `none` for a single literal.
  constexpr Index store(Clause clause) {
    if (clause.size() == 1) {
      return none;
    }
    lease_.claim(80 + 8 * std::uint64_t{clause.size()});
    watches_[clause[0].id].push_back({clauses_.size(), clause[1]});
    watches_[clause[1].id].push_back({clauses_.size(), clause[0]});
    clauses_.push_back(std::move(clause));
    return clauses_.size() - 1;
  }

  constexpr void assign(SatLiteral literal, Index reason) {
    Variable& variable = variables_[literal.variable()];
    variable.level = levels_.size();
    variable.reason = reason;
    variable.phase = (literal.id & 1U) == 0;
    is_true_[literal.id] = true;
    trail_.push_back(literal);
  }

  // Returns a clause that has become false, or `none`.
  constexpr Index propagate() {
    Index conflict = none;
    while (conflict == none && propagated_ < trail_.size()) {
      const SatLiteral falsified = !trail_[propagated_++];
      budget_.spend(1 + watches_[falsified.id].size() / 2);
      watches_[falsified.id].erase_if([&](Watch& watch) {
        if (conflict != none || holds(watch.blocker)) {
          return false;
        }
        Clause& clause = clauses_[watch.clause];
        if (clause[0] == falsified) {
          std::swap(clause[0], clause[1]);
        }
        watch.blocker = clause[0];
        for (Index at = 2; at < clause.size() && !holds(clause[0]); ++at) {
          if (!holds(!clause[at])) {
            std::swap(clause[1], clause[at]);
            watches_[clause[1].id].push_back(watch);
            return true;
          }
        }
        if (holds(!clause[0])) {
          conflict = watch.clause;
        } else if (!holds(clause[0])) {
          assign(clause[0], watch.clause);
        }
        return false;
      });
    }
    return conflict;
  }

  constexpr bool decide() {
    while (next_ != none && (holds({2 * next_}) || holds({2 * next_ + 1}))) {
      next_ = variables_[next_].older;
    }
    if (next_ != none) {
      levels_.push_back(trail_.size());
      assign({2 * next_ + (variables_[next_].phase ? 0 : 1)}, none);
    }
    return next_ != none;
  }

  constexpr void backtrack(Index level) {
    while (levels_.size() > level) {
      for (propagated_ = levels_.pop_back(); trail_.size() > propagated_;) {
        const SatLiteral literal = trail_.pop_back();
        is_true_[literal.id] = false;
        if (next_ == none || variables_[literal.variable()].stamp > variables_[next_].stamp) {
          next_ = literal.variable();
        }
      }
    }
  }

  constexpr void move_to_front(Index number) {
    Variable& variable = variables_[number];
    if (number != front_) {
      variables_[variable.newer].older = variable.older;
      if (variable.older != none) {
        variables_[variable.older].newer = variable.newer;
      }
      variable.stamp = variables_[front_].stamp + 1;
      variable.older = front_;
      variables_[front_].newer = number;
      front_ = number;
    }
  }

  // Resolves the conflict back to its first unique implication point, and jumps back to where the
  // resulting clause forces a literal.
  constexpr void learn_from(Index conflict) {
    Clause learned(1);
    List<Index> involved;
    Index place = trail_.size();
    for (Index open = 0; open > 0 || involved.empty(); --open) {
      for (const SatLiteral literal : clauses_[conflict]) {
        Variable& variable = variables_[literal.variable()];
        if (variable.level > 0 && !std::exchange(variable.seen, true)) {
          involved.push_back(literal.variable());
          if (variable.level == levels_.size()) {
            ++open;
          } else {
            learned.push_back(literal);
          }
        }
      }
      do {
        learned[0] = !trail_[--place];
      } while (!variables_[learned[0].variable()].seen);
      conflict = variables_[learned[0].variable()].reason;
    }
    budget_.spend(4 * std::uint64_t{involved.size()});
    sort(involved, [&](Index a, Index b) { return variables_[a].stamp < variables_[b].stamp; });
    for (const Index number : involved) {
      variables_[number].seen = false;
      move_to_front(number);
    }
    const auto level_of = [&](SatLiteral literal) { return variables_[literal.variable()].level; };
    sort(learned, [&](SatLiteral a, SatLiteral b) { return level_of(a) > level_of(b); });
    backtrack(learned.size() == 1 ? 0 : level_of(learned[1]));
    next_ = front_;
    const SatLiteral forced = learned[0];
    assign(forced, store(std::move(learned)));
  }

  Budget& budget_;
  Lease lease_;
  List<Variable> variables_;
  List<bool> is_true_;  // For each literal.
  List<List<Watch>> watches_;
  List<Clause> clauses_;
  List<SatLiteral> trail_;
  List<Index> levels_;  // Where each decision stands on the trail.
  Index propagated_ = 0;
  Index front_ = 0;
  Index next_ = 0;  // All variables nearer the front have a value.
  Index conflicts_ = 0;
  bool is_refuted_ = false;
};

}  // namespace hintsynth::detail
