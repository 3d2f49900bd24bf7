// Whether some numbers satisfy a set of comparisons.
#pragma once

#include "hintsynth/controller/program.hpp"
#include "hintsynth/number/linear.hpp"

namespace hintsynth::detail {

/// One question in linear integer arithmetic. Either branch of a `select` may count, and a product
/// of two unknowns may be anything in its range. So Answer::no is always right.
class Theory {
 public:
  /// With `registers`, those and the settings in `letter` are given, and the other signals stay as
  /// near to `letter` as they can.
  constexpr Theory(const Program& program, Budget& budget, const List<Index>* registers = nullptr,
                   Letter letter = {})
      : program_(program), system_(budget), registers_(registers), letter_(std::move(letter)) {}

  /// Each is a comparison or its negation.
  constexpr Answer satisfy(const List<Wire>& literals) {
    for (const Wire literal : literals) {
      const Gate& gate = program_.logic[literal.gate()];
      const Row left = row({gate.first});
      const Row gap = added(left, -1, row({gate.second}));
      const Relation relation = literal.is_negated() ? negated(gate.relation()) : gate.relation();
      const Integer margin = is_related(relation, 0, 0) ? 0 : -1;
      List<Row> sides;
      for (const Integer sign : {1, -1}) {
        if (relation == Relation::equal || is_related(relation, sign, 0)) {
          sides.push_back(added({margin}, sign, gap));
        }
      }
      if (relation == Relation::unequal) {
        system_.require_either({sides[0]}, {sides[1]});
      }
      for (Index at = 0; at < sides.size() && relation != Relation::unequal; ++at) {
        system_.require(sides[at]);
      }
    }
    return system_.solve();
  }

  /// Whether Answer::yes was right too.
  [[nodiscard]] constexpr bool is_exact() const { return is_exact_; }

  /// After Answer::yes: `letter`, with the numbers that were found for its signals.
  constexpr Letter with_solution(Letter letter) {
    for (const Wire leaf : signals_) {
      const Signal& signal = program_.signals.owner(program_.logic[leaf.gate()].first);
      signal.write(letter, signal.value_near(system_.value(row(leaf))));
    }
    return letter;
  }

 private:
  constexpr Row row(Wire term) {
    return rows_(term, [&] { return convert(term); });
  }

  constexpr Row convert(Wire term) {
    const Gate& gate = program_.logic[term.gate()];
    const Interval range = program_.logic.range(term);
    if (gate.kind == Gate::Kind::literal || (gate.reads_register() && registers_ != nullptr)) {
      return {range.least + (gate.reads_register() ? (*registers_)[gate.first] : 0)};
    }
    if (gate.kind == Gate::Kind::signal) {
      const Signal& signal = program_.signals.owner(gate.first);
      const Integer now = range.least + signal.read(letter_);
      if (signal.role == Role::setting && registers_ != nullptr) {
        return {now};
      }
      signals_.push_back(term);
      return system_.variable(range, now);
    }
    if (gate.arity() == 0) {
      return system_.variable(range, 0);
    }
    const Row left = row(gate.operand(gate.arity() - 2));
    const Row right = row(gate.operand(gate.arity() - 1));
    if (gate.kind == Gate::Kind::arithmetic) {
      const bool divides = gate.operation() == Operator::remainder && right.size() == 1;
      const Interval unknown =
          calculated(divides ? Operator::quotient : gate.operation(),
                     program_.logic.range({gate.first}), program_.logic.range({gate.second}));
      return calculate(gate.operation(), left, right, unknown);
    }
    is_exact_ = false;
    Row own = system_.variable(range, 0);
    system_.require_either({added(own, -1, left), added(left, -1, own)},
                           {added(own, -1, right), added(right, -1, own)});
    return own;
  }

  // `range` is that of the new unknown, which for a remainder is the quotient.
  constexpr Row calculate(Operator op, const Row& left, const Row& right, Interval range) {
    if (op <= Operator::difference) {
      return added(left, op == Operator::sum ? 1 : -1, right);
    }
    if (op == Operator::product && (left.size() == 1 || right.size() == 1)) {
      return added({}, (left.size() == 1 ? left : right)[0], left.size() == 1 ? right : left);
    }
    Row own = system_.variable(range, 0);
    if (op >= Operator::minimum) {
      const Integer sign = op == Operator::minimum ? -1 : 1;
      const Row past_left = added({}, sign, added(own, -1, left));
      const bool is_magnitude = op == Operator::magnitude;
      const Row past_right =
          added({}, sign, added(own, is_magnitude ? 1 : -1, is_magnitude ? left : right));
      system_.require(past_left);
      system_.require(past_right);
      system_.require_either({added({}, -1, past_left)}, {added({}, -1, past_right)});
      return own;
    }
    if (op == Operator::product || right.size() > 1) {
      is_exact_ = false;
      return own;
    }
    Row rest = added(left, -right[0], own);
    system_.require(rest);
    system_.require(added({right[0] - 1}, -1, rest));
    if (op == Operator::remainder) {
      return rest;
    }
    return own;
  }

  const Program& program_;
  LinearSystem system_;
  const List<Index>* registers_;
  Letter letter_;
  Memo<Wire, Row> rows_;
  List<Wire> signals_;
  bool is_exact_ = true;
};

}  // namespace hintsynth::detail
