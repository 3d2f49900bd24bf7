// The meaning of formulas, written down directly for words that end in a loop. The work grows with
// the number of changes, and not with the length of waits or bounds.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth {
namespace detail {

/// The number of a step, from 0.
using Instant = std::uint64_t;
inline constexpr Instant no_instant = Instant{1} << 62U;

/// The truth of one formula at every step. From `start` on it repeats with the word's period.
struct TruthLine {
  Instant start = 0;
  Instant period = 1;
  List<Instant> flips{};  ///< Where it differs from the step before, with false before step 0.

  [[nodiscard]] constexpr bool at(Instant step) const { return flips_until(folded(step)) % 2 == 1; }

  /// The first later step with the other value, or `no_instant`.
  [[nodiscard]] constexpr Instant next_change(Instant step) const {
    const Instant own = folded(step);
    const Index passed = flips_until(own);
    if (passed < flips.size()) {
      return step + (flips[passed] - own);
    }
    const Instant next_round = step + (start + period - own);
    const Index before_loop = flips_until(start);
    if (before_loop % 2 != passed % 2) {
      return next_round;
    }
    return before_loop == passed ? no_instant : next_round + (flips[before_loop] - start);
  }

  /// The first step from `step` on that has this value, or `no_instant`.
  [[nodiscard]] constexpr Instant first(Instant step, bool value) const {
    return at(step) == value ? step : next_change(step);
  }

  /// Gives the value from `step` on. Steps must ascend.
  constexpr void set(Instant step, bool value) {
    if (value != (flips.size() % 2 == 1)) {
      flips.push_back(step);
    }
  }

 private:
  [[nodiscard]] constexpr Instant folded(Instant step) const {
    return step < start + period ? step : start + (step - start) % period;
  }
  [[nodiscard]] constexpr Index flips_until(Instant step) const {
    return static_cast<Index>(std::upper_bound(flips.begin(), flips.end(), step) - flips.begin());
  }
};

/// Evaluates formulas on one word, which is given stretch by stretch before the first `truth`.
class WordEvaluator {
 public:
  constexpr WordEvaluator(const Formulas& formulas, Budget& budget)
      : formulas_(formulas), budget_(budget), lease_(budget) {}

  /// The letter must outlive the evaluator. The loop follows the prefix, and must not be empty.
  constexpr void add(const Letter& letter, Instant times, bool in_loop) {
    word_.push_back({&letter, prefix_ + period_});
    (in_loop ? period_ : prefix_) += times;
  }

  /// Means nothing if the budget has stopped. The reference lasts until the next call.
  constexpr const TruthLine& truth(Formula formula) {
    for (const Formula part : formulas_.subformulas(formula)) {
      if (!is_term(formulas_.op(part)) && known_.find(part) == none && !budget_.stopped()) {
        TruthLine line = swept(part);
        if (!budget_.stopped()) {
          known_.intern(part);
          lines_.push_back(std::move(line));
        }
      }
    }
    return budget_.stopped() ? constant_ : lines_[known_.find(formula)];
  }

 private:
  struct Entry {
    const Letter* letter = nullptr;
    Instant begin = 0;
  };
  // A value, which lasts at least until before `end`.
  struct Piece {
    bool value = false;
    Instant end = no_instant;
  };

  [[nodiscard]] constexpr const TruthLine& operand(Formula formula, Index at = 0) const {
    return lines_[known_.find(formulas_.operand(formula, at))];
  }

  [[nodiscard]] constexpr TruthLine of_bit(Index bit) const {
    TruthLine line{prefix_, period_};
    for (const Entry& entry : word_) {
      line.set(entry.begin, entry.letter->test(bit));
    }
    return line;
  }

  constexpr TruthLine swept(Formula formula) {
    if (formulas_.op(formula) == Op::atom) {
      return of_bit(formulas_.atom_bit(formula));
    }
    if (formulas_.op(formula) == Op::comparison) {
      return of_comparison(formula);
    }
    TruthLine line{settled(formula), period_};
    Instant memory = 0;
    for (Instant step = 0; step < line.start + period_ && budget_.spend(4);) {
      const Piece piece = piece_at(formula, step, memory);
      line.set(step, piece.value);
      step = lease_.claim(2 * sizeof(Instant)) ? piece.end : no_instant;
    }
    if (line.flips.empty() || line.flips.back() < line.start) {
      line.start = line.flips.empty() ? 0 : line.flips.back();
    }
    return line;
  }

  // The terms inside one formula, with what each remembers of the steps before.
  struct Terms {
    List<Formula> parts{};  // With the conditions that they read. Operands come first.
    List<Integer> values{};
    List<Integer> memory{};
  };

  [[nodiscard]] constexpr Terms terms_of(Formula root) const {
    Terms terms{formulas_.descend(
        {root}, [&](Formula part) { return part == root || is_term(formulas_.op(part)); })};
    sort_unique(terms.parts);
    terms.values.resize(terms.parts.size());
    terms.memory = mapped(terms.parts, [&](Formula part) {
      return formulas_.op(part) == Op::earlier ? formulas_.first_value(part) : 0;
    });
    return terms;
  }

  // Takes one step, and gives the value of the last part.
  constexpr Integer advance(Terms& terms, Instant step) const {
    for (Index at = 0; at < terms.parts.size(); ++at) {
      const Formula part = terms.parts[at];
      if (const Index known = known_.find(part); known != none) {
        terms.values[at] = lines_[known].at(step) ? 1 : 0;
        continue;
      }
      const List<Integer> given = mapped(formulas_.operands(part), [&](Formula inner) {
        const Formula* found = std::lower_bound(terms.parts.begin(), &terms.parts[at], inner);
        return terms.values[static_cast<Index>(found - terms.parts.begin())];
      });
      Integer& kept = terms.memory[at];
      const Interval range = formulas_.range(part);
      terms.values[at] = [&]() -> Integer {
        switch (formulas_.op(part)) {
          case Op::earlier: return std::exchange(kept, given[0]);
          case Op::count: return kept = given[1] != 0 ? 0 : range.nearest(kept + given[0]);
          case Op::sampled: return kept = given[1] != 0 || step == 0 ? given[0] : kept;
          case Op::integer: return range.least;
          case Op::value:
          case Op::indicator: {
            Index bit = 0;
            return range.nearest(range.least +
                                 total_of<Integer>(given, [&](Integer on) { return on << bit++; }));
          }
          case Op::arithmetic: return calculated(formulas_.operator_of(part), given[0], given[1]);
          default: return is_related(formulas_.relation(part), given[0], given[1]) ? 1 : 0;
        }
      }();
    }
    return terms.values.back();
  }

  // It repeats from the first round of the loop that leaves its memory as it was. A count that
  // moves is followed step by step.
  constexpr TruthLine of_comparison(Formula formula) {
    Terms terms = terms_of(formula);
    List<const TruthLine*> conditions;
    Instant border = 1;
    for (const Formula part : terms.parts) {
      if (const Index known = known_.find(part); known != none) {
        conditions.push_back(&lines_[known]);
        border = (std::max)(border, lines_[known].start);
      }
    }
    TruthLine line{0, period_};
    List<Integer> at_border;
    for (Instant step = 0; budget_.spend(terms.parts.size());) {
      if (step == border && std::exchange(at_border, terms.memory) == terms.memory) {
        line.start = border - period_;
        break;
      }
      border += step == border ? period_ : 0;
      const List<Integer> before = terms.memory;
      line.set(step, advance(terms, step) != 0);
      Instant end = terms.memory == before ? border : step + 1;
      for (const TruthLine* condition : conditions) {
        end = (std::min)(end, condition->next_change(step));
      }
      step = end;
    }
    return line;
  }

  // The window of an operator about the future. Settings are the same at every step.
  [[nodiscard]] constexpr Interval window_of(Formula formula) const {
    const Op op = formulas_.op(formula);
    if (has_bound_term(op)) {
      Terms terms = terms_of(formulas_.operand(formula, 1));
      const Integer last = advance(terms, 0);
      return {op == Op::delay_by ? last : 0, last};
    }
    const Window window = formulas_.window(formula);
    return op >= Op::delay ? Interval{window.first, window.last}
                           : Interval{op == Op::next ? 1 : 0, no_instant};
  }

  // A step from which the formula repeats with the word. The past needs time to settle.
  constexpr Instant settled(Formula formula) {
    Instant start = 0;
    const Op op = formulas_.op(formula);
    for (Index at = 0; at < (has_bound_term(op) ? 1 : formulas_.operands(formula).size()); ++at) {
      start = (std::max)(start, operand(formula, at).start);
    }
    if (op <= Op::previous) {
      return start + (op == Op::previous ? 1 : 0);
    }
    const TruthLine& first = operand(formula);
    Instant rounds = 1;
    if (op == Op::held && first.first(start, false) == no_instant) {
      return start + formulas_.number(formula);
    }
    if (op == Op::counted && operand(formula, 1).first(start, true) == no_instant) {
      Instant events = 0;
      for (Instant step = start; step < start + period_; step = first.next_change(step)) {
        events += first.at(step) ? (std::min)(first.next_change(step), start + period_) - step : 0;
      }
      rounds = events == 0 ? 1 : formulas_.number(formula) / events + 1;
    }
    if (start > no_instant / 4 || rounds > no_instant / 4 / period_) {
      budget_.halt(Stop::work);
    }
    return start + rounds * period_;
  }

  constexpr Piece piece_at(Formula formula, Instant step, Instant& memory) const {
    const Op op = formulas_.op(formula);
    if (op == Op::next || op == Op::delay || op == Op::delay_by) {
      const auto ahead = static_cast<Instant>(window_of(formula).least);
      const TruthLine& later = operand(formula);
      return {later.at(step + ahead), later.next_change(step + ahead) - ahead};
    }
    if (op == Op::previous) {
      const TruthLine& earlier = operand(formula);
      return step == 0 ? Piece{false, 1}
                       : Piece{earlier.at(step - 1), earlier.next_change(step - 1) + 1};
    }
    if (is_future(op)) {
      return of_until(formula, step);
    }
    Piece piece;
    Index true_operands = 0;
    const Index count = formulas_.operands(formula).size();
    for (Index at = 0; at < count; ++at) {
      true_operands += operand(formula, at).at(step) ? 1U : 0U;
      piece.end = (std::min)(piece.end, operand(formula, at).next_change(step));
    }
    const bool first = count > 0 && operand(formula).at(step);
    const bool second = count > 1 && operand(formula, 1).at(step);
    switch (op) {
      case Op::negation: return {!first, piece.end};
      case Op::conjunction: return {true_operands == count, piece.end};
      case Op::disjunction: return {true_operands > 0, piece.end};
      case Op::implication: return {!first || second, piece.end};
      case Op::equivalence: return {first == second, piece.end};
      case Op::exclusive_or: return {first != second, piece.end};
      case Op::since:
        memory = second || (first && memory != 0) ? 1 : 0;
        return {memory != 0, piece.end};
      case Op::held:
        return of_count(formulas_.number(formula), first, !first, {step, piece.end}, memory);
      case Op::counted:
        return of_count(formulas_.number(formula), first, second, {step, piece.end}, memory);
      default: return {op == Op::truth};
    }
  }

  struct Steps {
    Instant begin = 0;
    Instant end = 0;
  };

  // Whether a count reaches `goal`, over steps that are all alike. It is `count` before them.
  static constexpr Piece of_count(Instant goal, bool event, bool reset, Steps steps,
                                  Instant& count) {
    count = reset ? 0 : count;
    if (reset || !event || count >= goal) {
      return {count >= goal, steps.end};
    }
    if (count + 1 == goal) {
      count = goal;
      return {true, steps.end};
    }
    const Instant end = (std::min)(steps.end, steps.begin + (goal - 1 - count));
    count += end - steps.begin;
    return {false, end};
  }

  // Each of these operators is `p U[a:b] q`, or the same with p, q and the result negated.
  [[nodiscard]] constexpr Piece of_until(Formula formula, Instant step) const {
    const Op op = formulas_.op(formula);
    const bool dual = op == Op::always || op == Op::bounded_always || op == Op::release ||
                      op == Op::strong_release || op == Op::always_within;
    const bool unary = formulas_.operands(formula).size() == 1 || has_bound_term(op);
    const Interval window = window_of(formula);
    if (window.most < 0) {
      return {dual};
    }
    const auto earliest = static_cast<Instant>(window.least);
    const auto latest = static_cast<Instant>(window.most);
    const TruthLine& goal = operand(formula, unary ? 0 : 1);
    const Instant reached = goal.first(step + earliest, !dual);
    const Instant broken = unary ? no_instant : operand(formula).first(step, dual);
    const bool may_wait_forever = op == Op::weak_until || op == Op::strong_release;
    const bool holds = reached == no_instant ? may_wait_forever && broken == no_instant
                                             : reached <= step + latest && reached <= broken;
    Instant end = goal.next_change(step + earliest) - earliest;
    end = (std::min)(end, unary ? no_instant : operand(formula).next_change(step));
    end = (std::min)(end, reached > step + latest ? reached - latest : no_instant);
    end = (std::min)(end, broken >= step + earliest ? broken - earliest + 1 : no_instant);
    return {holds != dual, end};
  }

  const Formulas& formulas_;
  Budget& budget_;
  Lease lease_;
  List<Entry> word_;
  Instant prefix_ = 0;
  Instant period_ = 0;
  Interner<Formula> known_;
  List<TruthLine> lines_;
  TruthLine constant_;
};

}  // namespace detail

/// Whether the word `prefix loop loop ...` satisfies `formula`. The loop must not be empty.
constexpr bool holds_on(const Formulas& formulas, Formula formula, const List<Letter>& prefix,
                        const List<Letter>& loop) {
  Budget budget({.memory = unlimited});
  detail::WordEvaluator evaluator(formulas, budget);
  for (const bool in_loop : {false, true}) {
    for (const Letter& letter : in_loop ? loop : prefix) {
      evaluator.add(letter, 1, in_loop);
    }
  }
  return evaluator.truth(formula).at(0);
}

}  // namespace hintsynth
