// Integers for the checker. A term is a list of cases, each a linear sum of unknowns. Each linear
// inequality is one BDD variable, an atom, so the width of a number costs nothing.
//
// Atoms are free but for the facts that arithmetic has proved. So whatever numbers can do, the
// atoms can too, and what no valuation of them does is impossible.
#pragma once

#include <algorithm>
#include <numeric>
#include <utility>

#include "hintsynth/bdd/manager.hpp"
#include "hintsynth/number/linear.hpp"

namespace hintsynth::detail::proof {

struct Case {
  Function guard{};
  Row sum{};
};

/// Its guards exclude each other, and one of them holds.
using Value = List<Case>;

/// For how long an unknown keeps its value: a setting, a register, an input.
enum class Lifetime : std::uint8_t { run, state, step };

/// An integer with a position in each Row.
struct Unknown {
  Interval range{1, 1};
  Lifetime lifetime = Lifetime::run;
  /// If `left` is not empty, it stands for the result of an operation that is not linear.
  Operator op = Operator::sum;
  Row left{};
  Row right{};
};

/// Its variable is on where `row` is 0 or more.
struct Atom {
  Row row{};
  Index variable = 0;
};

struct Literal {
  Index atom = 0;
  bool is_on = false;

  constexpr bool operator==(const Literal&) const = default;
};

class Atoms {
 public:
  constexpr explicit Atoms(Budget& budget) : bdds(budget), budget_(budget) {
    constexpr Index nodes_worth_sifting = 300'000;  // Most proofs are too short to repay it.
    bdds.reorder_only_above(nodes_worth_sifting);
  }

  BddManager bdds;

  [[nodiscard]] constexpr Budget& budget() const { return budget_; }
  [[nodiscard]] constexpr const List<Unknown>& unknowns() const { return unknowns_; }
  [[nodiscard]] constexpr const List<Atom>& atoms() const { return atoms_; }

  /// Each is a set of literals that cannot all hold.
  [[nodiscard]] constexpr const List<List<Literal>>& facts() const { return facts_; }

  /// The number of the atom with this variable, or `none`.
  [[nodiscard]] constexpr Index atom_of(Index variable) const {
    return variable < atom_of_.size() ? atom_of_[variable] : none;
  }

  /// New variables go just below those of `neighbour`. That changes the cost, and no result.
  constexpr void place_below(const Function& neighbour) {
    for (Index at = 0; const Index variable : bdds.support(neighbour)) {
      cursor_ = at++ == 0 || bdds.level(variable) > bdds.level(cursor_) ? variable : cursor_;
    }
  }

  constexpr Index add_variable() {
    return cursor_ = cursor_ == none ? bdds.add_variable() : bdds.add_variable_after(cursor_);
  }

  constexpr Row add_unknown(Unknown unknown) {
    unknowns_.push_back(std::move(unknown));
    places_.push_back(add_variable());
    return unit(unknowns_.size() - 1);
  }

  static constexpr Row unit(Index unknown) {
    Row row(unknown + 1, 0);
    row[unknown] = 1;
    return row;
  }

  constexpr Value of(Row sum) { return {{bdds.constant(true), std::move(sum)}}; }
  constexpr Value constant(Integer number) { return of(Row(1, number)); }

  /// `left + factor * right`, with no zeros at the end.
  constexpr Row plus(Row left, Integer factor, const Row& right) {
    left = added(std::move(left), factor, right);
    while (left.size() > 1 && left.back() == 0) {
      left.pop_back();
    }
    if (left.contains(term_limit) || left.contains(-term_limit)) {
      budget_.halt(Stop::work);
    }
    return left;
  }

  constexpr Interval range_of(const Row& sum) {
    Interval whole{};
    for (Index at = 0; at < sum.size(); ++at) {
      if (sum[at] != 0) {
        const Interval own = calculated(Operator::product, unknowns_[at].range, {sum[at], sum[at]});
        whole = calculated(Operator::sum, whole, own);
        if (!Interval{1 - term_limit, term_limit - 1}.contains(hull(whole, own))) {
          budget_.halt(Stop::work);
        }
      }
    }
    return whole;
  }

  [[nodiscard]] constexpr Lifetime lifetime_of(const Row& sum) const {
    Lifetime shortest = Lifetime::run;
    for (Index at = 1; at < sum.size(); ++at) {
      shortest = sum[at] == 0 ? shortest : (std::max)(shortest, unknowns_[at].lifetime);
    }
    return shortest;
  }

  /// Adds the cases of `more` that `where` meets.
  static constexpr void add_cases(Value& value, const Function& where, const Value& more) {
    for (const Case& one : more) {
      if (const Function guard = where & one.guard; !guard.is_false()) {
        Index at = 0;
        while (at < value.size() && !(value[at].sum == one.sum)) {
          ++at;
        }
        if (at == value.size()) {
          value.push_back({{}, one.sum});
        }
        value[at].guard |= guard;
      }
    }
  }

  static constexpr Value choose(const Function& condition, const Value& then,
                                const Value& otherwise) {
    Value value;
    add_cases(value, condition, then);
    add_cases(value, !condition, otherwise);
    return value;
  }

  constexpr Value calculate(Operator op, const Value& left, const Value& right) {
    Value value;
    for (const Case& one : left) {
      for (Index at = 0; at < right.size() && budget_.spend(); ++at) {
        if (const Function both = one.guard & right[at].guard; !both.is_false()) {
          add_cases(value, both, result_of(op, one.sum, right[at].sum));
        }
      }
    }
    return value;
  }

  constexpr Value plus(const Value& value, Integer amount) {
    return calculate(Operator::sum, value, constant(amount));
  }

  constexpr Function compare(Relation relation, const Value& left, const Value& right) {
    Function holds = bdds.constant(false);
    for (const Case& gap : calculate(Operator::difference, left, right)) {
      // The relation is known for each of the signs -1, 0 and 1.
      Function own = bdds.constant(is_related(relation, -1, 0));
      for (const Integer sign : {0, 1}) {
        if (const bool now = is_related(relation, sign, 0);
            now != is_related(relation, sign - 1, 0)) {
          const Function reached = is_nonnegative(plus(gap.sum, -sign, unit(0)));
          own = bdds.ite(reached, bdds.constant(now), own);
        }
      }
      holds |= gap.guard & own;
    }
    return holds;
  }

  /// The same inequality in lowest terms. Integers allow its constant to be rounded down.
  static constexpr Row reduced(Row row) {
    Integer divisor = 0;
    for (Index at = 1; at < row.size(); ++at) {
      divisor = std::gcd(divisor, row[at]);
    }
    for (Index at = 0; at < row.size() && divisor > 1; ++at) {
      row[at] = floor_quotient(row[at], divisor);
    }
    return row;
  }

  /// The inequality that holds just where `row` does not.
  constexpr Row opposite(const Row& row) { return plus(Row(1, -1), -1, row); }

  constexpr Function is_nonnegative(const Row& sum) {
    if (const Interval range = range_of(sum); range.least >= 0 || range.most < 0) {
      return bdds.constant(range.least >= 0);
    }
    if (sum.back() < 0) {
      return !is_nonnegative(opposite(sum));
    }
    const Index number = rows_.intern(reduced(sum));
    if (number == atoms_.size()) {
      const Index variable = bdds.add_variable_after(place_for(rows_[number]));
      atoms_.push_back({rows_[number], variable});
      atom_of_.resize(variable, none);
      atom_of_.push_back(number);
    }
    return bdds.variable(atoms_[number].variable);
  }

  constexpr Row row_of(Literal literal) {
    if (literal.is_on) {
      return atoms_[literal.atom].row;
    }
    return opposite(atoms_[literal.atom].row);
  }

  /// The inequalities that make `unknown` a quotient by a constant; or none.
  constexpr List<Row> definition_of(Index unknown) {
    const Unknown& own = unknowns_[unknown];
    if (own.op != Operator::quotient || own.right.size() > 1) {
      return {};
    }
    const Row rest = plus(own.left, -own.right[0], unit(unknown));
    return {rest, plus(Row(1, own.right[0] - 1), -1, rest)};
  }

  /// Whether some integers make all of `rows` 0 or more. `numbers` gets one for each unknown.
  constexpr Answer can_hold(List<Row> rows, List<Integer>* numbers = nullptr) {
    List<Index> used{0};
    LinearSystem system(budget_);
    for (Index next = 0; next < rows.size(); ++next) {
      Row packed;
      for (Index at = 0; at < rows[next].size(); ++at) {
        if (rows[next][at] != 0 && !used.contains(at)) {
          used.push_back(at);
          system.variable(unknowns_[at].range, 0);
          rows.append(definition_of(at));
        }
        if (rows[next][at] != 0) {
          packed.resize(used.size(), 0);
          packed[used.find(at)] = rows[next][at];
        }
      }
      system.require(std::move(packed));
    }
    const Answer found = system.solve();
    for (Index at = 0; numbers != nullptr && at < unknowns_.size(); ++at) {
      const Unknown& own = unknowns_[at];
      numbers->push_back(used.contains(at) ? system.value(unit(used.find(at)))
                                           : own.range.nearest(0));
    }
    return found;
  }

  /// Takes it as a fact that `literals` cannot all hold, if arithmetic proves that.
  constexpr bool add_fact(List<Literal> literals) {
    if (can_hold(mapped(literals, [&](Literal own) { return row_of(own); })) != Answer::no) {
      return false;
    }
    facts_.push_back(std::move(literals));
    return true;
  }

  /// Where `fact` is respected.
  constexpr Function clause_of(const List<Literal>& fact) {
    Function some_fails;
    for (const auto [atom, is_on] : fact) {
      some_fails |= bdds.variable(atoms_[atom].variable) ^ bdds.constant(is_on);
    }
    return some_fails;
  }

 private:
  // Below the parallel atom with the nearest constant, or else at the place of its last unknown.
  constexpr Index place_for(const Row& row) {
    Index place = places_[row.size() - 1];
    Integer least = term_limit;
    for (const Atom& atom : atoms_) {
      if (std::equal(row.begin() + 1, row.end(), atom.row.begin() + 1, atom.row.end()) &&
          magnitude(atom.row[0] - row[0]) < least) {
        least = magnitude(atom.row[0] - row[0]);
        const Index level = bdds.level(atom.variable);
        place = atom.row[0] < row[0] || level == 0 ? atom.variable : bdds.order()[level - 1];
      }
    }
    budget_.spend(atoms_.size() / 8);
    return place;
  }

  constexpr Value result_of(Operator op, const Row& left, const Row& right) {
    if (left.size() == 1 && right.size() == 1) {
      return constant(calculated(op, left[0], right[0]));
    }
    switch (op) {
      case Operator::sum: return of(plus(left, 1, right));
      case Operator::difference: return of(plus(left, -1, right));
      case Operator::magnitude: return result_of(Operator::maximum, left, plus({}, -1, left));
      case Operator::minimum:
      case Operator::maximum: {
        const Function is_above = is_nonnegative(plus(left, -1, right));
        const Function is_left = is_above ^ bdds.constant(op == Operator::minimum);
        const Value first = of(left);
        return choose(is_left, first, of(right));
      }
      default: break;
    }
    if (op == Operator::product && right.size() == 1) {
      return of(plus({}, right[0], left));
    }
    if (op == Operator::product && left.size() < right.size()) {
      return result_of(op, right, left);
    }
    if (op == Operator::remainder && right.size() == 1) {
      return of(plus(left, -right[0], result_of(Operator::quotient, left, right)[0].sum));
    }
    for (Index at = 1; at < unknowns_.size(); ++at) {
      if (unknowns_[at].op == op && unknowns_[at].left == left && unknowns_[at].right == right) {
        return of(unit(at));
      }
    }
    const Interval first = range_of(left);
    const Interval second = range_of(right);
    const Interval divisor{(std::max)(second.least, Integer{1}),
                           (std::max)(second.most, Integer{1})};
    return of(add_unknown({calculated(op, first, op == Operator::product ? second : divisor),
                           (std::max)(lifetime_of(left), lifetime_of(right)), op, left, right}));
  }

  Budget& budget_;
  List<Unknown> unknowns_ = List<Unknown>(1);  // The first is the number 1.
  Interner<Row> rows_;
  List<Atom> atoms_;
  List<Index> atom_of_;
  List<Index> places_{none};  // For each unknown, a variable that only marks where its atoms go.
  List<List<Literal>> facts_;
  Index cursor_ = none;
};

}  // namespace hintsynth::detail::proof
