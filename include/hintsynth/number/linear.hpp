// Systems of linear inequalities over a few integers, by the elimination of Fourier and Motzkin.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>

#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/support/answer.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// The sum `row[0] + row[1] * x1 + row[2] * x2 + ...`. As an inequality, it is 0 or more.
using Row = List<Integer>;

/// `left + factor * right`. An entry that has reached `term_limit` stays there.
constexpr Row added(Row left, Integer factor, const Row& right) {
  left.resize((std::max)(left.size(), right.size()), 0);
  for (Index at = 0; at < right.size(); ++at) {
    const Integer part = calculated(Operator::product, factor, right[at]);
    const bool is_lost = magnitude(left[at]) == term_limit || magnitude(part) == term_limit;
    left[at] = is_lost ? term_limit : calculated(Operator::sum, left[at], part);
  }
  return left;
}

/// Its cost does not depend on the size of the numbers.
class LinearSystem {
 public:
  constexpr explicit LinearSystem(Budget& budget) : budget_(budget) {}

  /// A new variable. A solution has it as near to `wanted` as the others allow.
  constexpr Row variable(Interval range, Integer wanted) {
    box_.push_back(range);
    solution_.push_back(wanted);
    Row row(box_.size(), 0);
    row.back() = 1;
    return row;
  }
  constexpr void require(Row row) { rows_.push_back(std::move(row)); }
  /// All rows of one side must hold.
  constexpr void require_either(List<Row> first, List<Row> second) {
    choices_.push_back({std::move(first), std::move(second)});
  }

  /// Answer::unknown if there are only fractions where it looks, or the numbers grow too large.
  constexpr Answer solve() { return branch(rows_, solution_); }

  /// In the solution.
  [[nodiscard]] constexpr Integer value(const Row& row) const {
    Integer total = 0;
    for (Index at = 0; at < row.size(); ++at) {
      total =
          calculated(Operator::sum, total, calculated(Operator::product, row[at], solution_[at]));
    }
    return total;
  }

 private:
  struct Choice {
    List<Row> first{};
    List<Row> second{};
  };

  // A choice is made only once a solution breaks it.
  constexpr Answer branch(const List<Row>& rows, List<Integer> wanted) {  // NOLINT(*-value-param)
    solution_ = wanted;
    if (const Answer found = eliminate(rows, box_); found != Answer::yes) {
      return found;
    }
    const auto holds = [&](const Row& row) { return value(row) >= 0; };
    for (const Choice& choice : choices_) {
      if (every(choice.first, holds) || every(choice.second, holds)) {
        continue;
      }
      Answer best = Answer::no;
      for (const List<Row>* side : {&choice.first, &choice.second}) {
        List<Row> more = rows;
        more.append(*side);
        const Answer found = best == Answer::yes ? best : branch(more, wanted);
        best = found == Answer::no ? best : found;
      }
      return best;
    }
    return Answer::yes;
  }

  // Keeps the strongest of parallel rows, in lowest terms, and moves those of one variable into the
  // box. Rounding their constants down is what keeps most solutions whole.
  constexpr Answer tighten(List<Row>& rows, List<Interval>& box) {
    Interner<Row> directions;
    List<Integer> constants;
    for (Row& row : rows) {
      row.resize(box.size(), 0);
      if (some(row, [](Integer entry) { return magnitude(entry) == term_limit; })) {
        return Answer::unknown;
      }
      const Integer constant = std::exchange(row[0], 0);
      Integer divisor = 0;
      for (const Integer factor : row) {
        divisor = factor == 0 || divisor == 1 ? divisor : std::gcd(divisor, factor);
      }
      for (Index at = 1; at < row.size() && divisor > 1; ++at) {
        row[at] /= divisor;
      }
      const Integer bound = divisor > 1 ? floor_quotient(constant, divisor) : constant;
      if (total_of(row, [](Integer factor) { return factor != 0; }) != 1) {
        const Index number = directions.intern(std::move(row));
        constants.resize(directions.size(), bound);
        constants[number] = (std::min)(constants[number], bound);
      } else if (const Index rising = row.find(1); rising != none) {
        box[rising].least = (std::max)(box[rising].least, -bound);
      } else {
        box[row.find(-1)].most = (std::min)(box[row.find(-1)].most, bound);
      }
    }
    rows.clear();
    if (some(box, [](Interval range) { return range.least > range.most; })) {
      return Answer::no;
    }
    for (Index number = 0; number < directions.size(); ++number) {
      Row row = directions[number];
      row[0] = constants[number];
      const Interval reach = reach_of(row, box);
      if (reach.most < 0 || reach.least == -term_limit || reach.most == term_limit) {
        return reach.most < 0 && reach.least != -term_limit ? Answer::no : Answer::unknown;
      }
      if (reach.least < 0) {
        rows.push_back(std::move(row));
      }
    }
    return Answer::yes;
  }

  // An end that passes the limit on the way stays there.
  static constexpr Interval reach_of(const Row& row, const List<Interval>& box) {
    Interval reach{};
    for (Index at = 0; at < row.size(); ++at) {
      const Interval own =
          row[at] == 0 ? Interval{} : calculated(Operator::product, box[at], {row[at], row[at]});
      reach = {reach.least + own.least, reach.most + own.most};
      if (!Interval{1 - term_limit, term_limit - 1}.contains(hull(reach, own))) {
        return {-term_limit, term_limit};
      }
    }
    return reach;
  }

  // The variable whose elimination makes the fewest rows, among those with no factor but 1 and -1.
  static constexpr Index cheapest(const List<Row>& rows) {
    Index best = none;
    std::uint64_t least = unlimited;
    for (Index at = 1; at < rows[0].size(); ++at) {
      const Index rising = total_of(rows, [&](const Row& row) { return row[at] > 0; });
      const Index falling = total_of(rows, [&](const Row& row) { return row[at] < 0; });
      const bool is_steep = some(rows, [&](const Row& row) { return magnitude(row[at]) > 1; });
      const std::uint64_t cost = pair_key(is_steep ? 1 : 0, rising * falling);
      if (rising + falling > 0 && cost < least) {
        best = at;
        least = cost;
      }
    }
    return best;
  }

  constexpr Answer eliminate(List<Row> rows, List<Interval> box) {
    if (!budget_.spend(4 + std::uint64_t{rows.size()} * box.size() / 2)) {
      return Answer::unknown;
    }
    if (const Answer found = tighten(rows, box); found != Answer::yes || rows.empty()) {
      for (Index at = 0; at < box.size(); ++at) {
        solution_[at] = box[at].nearest(solution_[at]);
      }
      return found;
    }
    const Index gone = cheapest(rows);
    List<Row> bounds(2, Row(box.size(), 0));
    bounds[0][0] = -box[gone].least;
    bounds[0][gone] = 1;
    bounds[1][0] = box[gone].most;
    bounds[1][gone] = -1;
    List<Row> rest;
    for (Row& row : rows) {
      (row[gone] == 0 ? rest : bounds).push_back(std::move(row));
    }
    for (const Row& lower : bounds) {
      for (Index at = 0; at < bounds.size() && lower[gone] > 0 && budget_.spend(); ++at) {
        if (const Row& upper = bounds[at]; upper[gone] < 0) {
          rest.push_back(added(added({}, -upper[gone], lower), lower[gone], upper));
        }
      }
    }
    if (const Answer found = eliminate(std::move(rest), box); found != Answer::yes) {
      return found;
    }
    const Integer wanted = std::exchange(solution_[gone], 0);
    Interval room = box[gone];
    for (const Row& row : bounds) {
      const Interval own = solutions(row[gone], value(row), Relation::at_least);
      room = {(std::max)(room.least, own.least), (std::min)(room.most, own.most)};
    }
    solution_[gone] = room.nearest(wanted);
    return room.least <= room.most ? Answer::yes : Answer::unknown;
  }

  Budget& budget_;
  List<Interval> box_ = List<Interval>(1, {1, 1});
  List<Integer> solution_ = List<Integer>(1, 1);
  List<Row> rows_;
  List<Choice> choices_;
};

}  // namespace hintsynth::detail
