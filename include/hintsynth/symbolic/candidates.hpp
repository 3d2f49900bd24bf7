// The terms that rules may give a numeric output: those at which some comparison with it turns.
#pragma once

#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/decision_list.hpp"

namespace hintsynth::detail {

class Candidates {
 public:
  /// A term, and a comparison whose sides are equal where the output has it.
  struct Boundary {
    Wire term{};
    Index comparison = none;
  };

  /// `conditions` speak of output number `signal`. A term reads no bit that is unknown in `bits`.
  constexpr Candidates(ProgramEncoding& encoding, Program& program, Index signal,
                       const List<Wire>& conditions, const List<Known>& bits)
      : encoding_(encoding),
        logic_(program.logic),
        signal_(program.signals[signal]),
        output_(program.number_in(signal)),
        bounds_(program.logic, bits) {
    boundaries_.push_back({logic_.literal(signal_.range.nearest(0))});
    for (const Index number : logic_.cone(conditions)) {
      const Gate gate = logic_[number];
      for (Index at = gate.kind == Gate::Kind::select ? 1 : 0; at < gate.arity(); ++at) {
        has_output_.set(
            number, has_output_.test(number) || (gate.is_term() && has_output(gate.operand(at))));
      }
      if (gate.kind == Gate::Kind::comparison) {
        solve({gate.first}, {gate.second}, number);
        solve({gate.second}, {gate.first}, number);
      }
    }
  }

  [[nodiscard]] constexpr const List<Boundary>& boundaries() const { return boundaries_; }

  constexpr Effect effect(Wire term) {
    const Wire is_right = logic_.compare(Relation::equal, output_, term);
    if (const Interval range = logic_.range(term); range.span() == 0) {
      return {signal_.value_near(range.least), is_right};
    }
    return {term.id, is_right, Rule::Action::compute};
  }

  /// Adds to `terms` until one is right on each of `moves`. False if that takes too many.
  constexpr bool cover(Function moves, List<Wire>& terms) {
    for (const Wire term : terms) {
      moves &= !encoding_(effect(term).is_right);
    }
    while (!moves.is_false() && !encoding_.budget().stopped()) {
      Samples samples(encoding_);
      samples.draw(moves, 64);
      Wire best = logic_.literal(samples.value(0, output_));
      Index most = 0;
      for (const Integer offset : {0, 1, -1}) {
        for (const Boundary& boundary : boundaries_) {
          const Wire term = logic_.plus(boundary.term, offset);
          if (const Index hits = samples.count(effect(term).is_right, samples.all()); hits > most) {
            best = term;
            most = hits;
          }
        }
      }
      if (terms.size() > boundaries_.size() + most_constants) {
        return false;
      }
      terms.push_back(best);
      moves &= !encoding_(effect(best).is_right);
    }
    return true;
  }

  /// What can decide between `terms`: on which side of each boundary each lies.
  constexpr List<Wire> comparisons(const List<Wire>& terms) {
    List<Wire> found;
    for (const Wire term : terms) {
      for (const Boundary& boundary : boundaries_) {
        const bool is_number = logic_.range(term).span() == 0;
        for (const Relation relation : {Relation::at_least, Relation::at_most}) {
          found.push_back(logic_.compare(relation, is_number ? boundary.term : term,
                                         is_number ? term : boundary.term));
        }
      }
    }
    return found;
  }

 private:
  static constexpr Index most_constants = 24;

  [[nodiscard]] constexpr bool has_output(Wire term) const {
    return term == output_ || has_output_.test(term.gate());
  }

  // Finds where `term` equals `target`, by undoing its operators one by one.
  constexpr void solve(Wire term, Wire target, Index comparison) {
    if (!has_output(term) || bounds_(target).surely != target || !encoding_.budget().spend(8)) {
      return;
    }
    if (term == output_) {
      boundaries_.push_back({target, comparison});
      return;
    }
    const Gate gate = logic_[term.gate()];
    for (Index at = gate.arity() - 2; at < gate.arity(); ++at) {
      const Wire other = gate.operand(2 * gate.arity() - 3 - at);
      if (gate.kind == Gate::Kind::select) {
        solve(gate.operand(at), target, comparison);
      } else if (has_output(gate.operand(at))) {
        for (const Wire inner : undone(gate.operation(), at == 0, other, target)) {
          solve(gate.operand(at), inner, comparison);
        }
      }
    }
  }

  // The values of one operand at which the result is about `target`, or at which it bends.
  constexpr List<Wire> undone(Operator op, bool is_first, Wire other, Wire target) {
    const auto minus = [&](Wire term) {
      return logic_.calculate(Operator::difference, logic_.literal(0), term);
    };
    const Interval factor = logic_.range(other);
    if (op >= Operator::minimum) {
      return {target, other, op == Operator::magnitude ? minus(target) : target};
    }
    if (op == Operator::sum || (op == Operator::difference && !is_first)) {
      return {logic_.calculate(Operator::difference, op == Operator::sum ? target : other,
                               op == Operator::sum ? other : target)};
    }
    if (op == Operator::difference) {
      return {logic_.calculate(Operator::sum, other, target)};
    }
    if (op == Operator::product && factor.nearest(0) != 0) {
      const Wire dividend = factor.least > 0 ? target : minus(target);
      return {
          logic_.calculate(Operator::quotient, dividend, factor.least > 0 ? other : minus(other))};
    }
    if (op == Operator::quotient && is_first) {
      const Wire first = logic_.calculate(Operator::product, target, other);
      return {first, logic_.calculate(Operator::sum, first, other)};
    }
    return {};
  }

  ProgramEncoding& encoding_;
  Logic& logic_;
  const Signal& signal_;
  Wire output_;
  BoundsOf bounds_;
  BitSet has_output_;  // By term.
  List<Boundary> boundaries_;
};

}  // namespace hintsynth::detail
