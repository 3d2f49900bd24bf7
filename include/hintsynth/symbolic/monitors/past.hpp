// Formulas about the past, in which monitors are written before they become registers and wires.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// The Boolean structure of formulas as BDDs. Atoms and past operators are unrelated variables.
class Skeleton {
 public:
  constexpr Skeleton(const Formulas& formulas, Budget& budget)
      : formulas_(formulas), budget_(budget) {
    bdds_.charge(&budget);
  }

  constexpr Bdd operator()(Formula formula) {
    return values_(formula, [&] { return budget_.spend() ? convert(formula) : no_letter; });
  }
  constexpr Bdds& bdds() { return bdds_; }
  /// What each variable stands for.
  [[nodiscard]] constexpr const List<Formula>& variables() const { return variables_; }

 private:
  constexpr Bdd convert(Formula formula) {
    const Op op = formulas_.op(formula);
    if (op == Op::atom || op >= Op::previous) {
      variables_.push_back(formula);
      return bdds_.variable(variables_.size() - 1);
    }
    const auto convert = [&](Formula operand) { return (*this)(operand); };
    return combined(bdds_, op, mapped(formulas_.operands(formula), convert));
  }

  const Formulas& formulas_;
  Budget& budget_;
  Bdds bdds_;
  Memo<Formula, Bdd> values_;
  List<Formula> variables_;
};

/// A register that no past operator describes. It is built only if some condition reads it.
struct RegisterDraft {
  struct Rule {
    Formula when{};
    hintsynth::Rule::Action action = hintsynth::Rule::Action::set;
    Index value = 0;
  };
  Register::Kind kind = Register::Kind::timer;
  Index most = 1;
  Text noun{};        ///< The end of its name.
  Text meaning{};     ///< Goes on with `subject`.
  Formula subject{};  ///< What it is named after. If true, it is named after its statement.
  List<Rule> rules{};
  List<Constant> constants{};
};

/// A copy of a problem's formulas, with constructors that simplify. Atoms past the problem's bits
/// are tests of drafts.
class PastFormulas {
 public:
  constexpr PastFormulas(const Problem& problem, Budget& budget)
      : store_(problem.formulas),
        bounds_(problem.bounds),
        first_test_(problem.signals.bit_count()),
        budget_(budget) {}

  constexpr Formulas& store() { return store_; }
  [[nodiscard]] constexpr const Formulas& formulas() const { return store_; }

  constexpr Formula negation(Formula formula) { return opposite(store_, formula); }
  constexpr Formula junction(Op op, List<Formula> parts) {
    return joined(store_, op, std::move(parts));
  }
  constexpr Formula all(List<Formula> parts) { return junction(Op::conjunction, std::move(parts)); }
  constexpr Formula any(List<Formula> parts) { return junction(Op::disjunction, std::move(parts)); }
  constexpr Formula without(Formula kept, Formula dropped) {
    return all({kept, negation(dropped)});
  }
  constexpr Formula implication(Formula premise, Formula conclusion) {
    return any({negation(premise), conclusion});
  }

  constexpr Formula previous(Formula formula) {
    // The clock goes on counting, rather than being remembered.
    if (store_.op(formula) == Op::previous) {
      const Formula clock = store_.operand(formula);
      if (store_.op(clock) == Op::held && store_.operand(clock) == true_formula &&
          store_.number(clock) < none) {
        return elapsed(store_.number(clock) + 1);
      }
    }
    return before(store_, formula);
  }
  constexpr Formula since(Formula kept, Formula start) {
    const bool is_plain = start.id < 2 || implies(kept, start);
    return is_plain ? start : store_.binary(Op::since, kept, start);
  }
  constexpr Formula once(Formula formula) {
    if (store_.op(formula) == Op::previous) {
      return previous(once(store_.operand(formula)));
    }
    return formula.id < 2 ? formula : store_.binary(Op::since, true_formula, formula);
  }
  constexpr Formula held(Formula formula, Index steps) {
    if (steps <= 2) {
      return steps == 1 ? formula : all({formula, previous(formula)});
    }
    const Formula whole = store_.held(formula, steps);
    for (const Constant& constant : constants_near(steps)) {
      bounds_.push_back({whole, constant});
    }
    return whole;
  }
  /// At least `steps` steps came before this one.
  constexpr Formula elapsed(Index steps) {
    return steps == 0 ? true_formula : previous(steps == 1 ? true_formula : clock(steps));
  }
  constexpr Formula at_start() { return negation(elapsed(1)); }

  /// Whether one formula implies another by its Boolean structure. It may miss that it does.
  constexpr bool implies(Formula premise, Formula conclusion) {
    if (premise == conclusion) {
      return true;
    }
    Budget effort({.work = allowance::boolean_implication});
    Skeleton skeleton(store_, effort);
    const Bdd left = skeleton(premise);
    const Bdd right = skeleton(conclusion);
    const bool follows = skeleton.bdds().implies(left, right);
    budget_.spend(effort.work());
    return follows && !effort.stopped();
  }

  /// The number of the draft with this key. A new one has no rules yet.
  constexpr Index draft(List<Index> key, RegisterDraft shape) {
    const Index number = keys_.intern(std::move(key));
    if (number == drafts_.size()) {
      shape.constants = constants_near(shape.kind == Register::Kind::timer ? shape.most : 0);
      drafts_.push_back(std::move(shape));
    }
    return number;
  }
  /// A draft that is shared with no other.
  constexpr Index draft(RegisterDraft shape) { return draft({drafts_.size()}, std::move(shape)); }
  constexpr void set_rules(Index draft, List<RegisterDraft::Rule> rules) {
    drafts_[draft].rules = std::move(rules);
  }
  [[nodiscard]] constexpr const List<RegisterDraft>& drafts() const { return drafts_; }
  constexpr Formula at_least(Index draft, Index value) {
    return value == 0 ? true_formula : test({Gate::Kind::at_least, draft, value});
  }
  constexpr Formula equals(Index draft, Index value) {
    return test({Gate::Kind::equals, draft, value});
  }
  /// The draft holds at least the value of `term`.
  constexpr Formula reaches(Index draft, Formula term) {
    return test({Gate::Kind::comparison, draft, term.id});
  }
  constexpr Formula is_at_least(Formula term, Integer least) {
    if (store_.range(term).least >= least) {
      return true_formula;
    }
    return store_.comparison(Relation::at_least, term, store_.integer(least));
  }
  [[nodiscard]] constexpr bool is_test(Formula formula) const {
    return store_.op(formula) == Op::atom && store_.atom_bit(formula) >= first_test_;
  }
  /// What an atom tests; `first` is the number of the draft.
  [[nodiscard]] constexpr Gate test_of(Formula atom) const {
    return tests_[store_.atom_bit(atom) - first_test_];
  }

  /// Timers that are made from now on take the names of the future bounds in `statement`.
  constexpr void enter(Formula statement) {
    current_.clear();
    const List<Formula> inside = store_.subformulas(bounds_.empty() ? true_formula : statement);
    Interner<Text> names;
    for (const WrittenBound& written : bounds_) {
      if (store_.has_future(written.formula) &&
          std::binary_search(inside.begin(), inside.end(), written.formula) &&
          names.intern(written.bound.name) == current_.size()) {
        current_.push_back(written.bound);
      }
    }
  }
  [[nodiscard]] constexpr const List<WrittenBound>& bounds() const { return bounds_; }

 private:
  constexpr Formula clock(Index steps) {
    return steps == 2 ? store_.held(true_formula, steps) : held(true_formula, steps);
  }
  constexpr Formula test(Gate gate) { return store_.atom(first_test_ + tests_.intern(gate)); }

  // Moving a bound into the past changes it by a step or two.
  [[nodiscard]] constexpr List<Constant> constants_near(std::int64_t value) const {
    return filtered(current_, [&](const Constant& constant) {
      return value != 0 && constant.value >= value - 2 && constant.value <= value + 2;
    });
  }

  Formulas store_;
  List<WrittenBound> bounds_;
  List<Constant> current_;
  Index first_test_;
  Budget& budget_;
  Interner<List<Index>> keys_;
  List<RegisterDraft> drafts_;
  Interner<Gate> tests_;
};

}  // namespace hintsynth::detail
