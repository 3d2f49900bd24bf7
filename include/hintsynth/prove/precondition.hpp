// Why can the numbers not follow a path? Its weakest precondition is carried backwards until it
// clashes, and the inequalities on the way there are what the proof must keep track of.
//
// A wait on the way is taken any number of times at once. That is how `t >= 3000` and `u < 3100`
// become `t - u > -100`, and not a predicate for each tick.
#pragma once

#include <utility>

#include "hintsynth/prove/path.hpp"

namespace hintsynth::detail::proof {

/// Which waits are added to a path. A shortest one hurries through states that take a step or two
/// to settle, so `loose` waits there too, as if they had. Its runs need not be real.
enum class Waits : std::uint8_t { loose, exact, none };

class Precondition {
 public:
  /// `rounds` is an unknown for the length of a wait, from 0 on.
  constexpr Precondition(Model& model, RunGraph& graph, StepPicker& picker, Function kept,
                         Row rounds, Waits waits)
      : model_(model),
        bdds_(model.bdds),
        graph_(graph),
        picker_(picker),
        kept_(std::move(kept)),
        rounds_(std::move(rounds)),
        waits_(waits) {}

  /// Answer::yes if some numbers follow `path`. After Answer::no, see `reasons`.
  constexpr Answer operator()(const List<PathStep>& path) {
    for (Index at = path.size(); at-- > 0 && model_.budget().spend();) {
      step_back(path[at]);
      if (clashes()) {
        return Answer::no;
      }
      drop_inputs();
      if (waits_ != Waits::none) {
        wait_before(path[at].values);
      }
      for (Bound& bound : bounds_) {
        bound.sources.push_back(passed_.size());
        passed_.push_back(bound.row);
      }
    }
    for (Bound& bound : bounds_) {
      for (const Case& only : model_.at_start(bound.row)) {
        bound.row = only.sum;
      }
    }
    return clashes() ? Answer::no : is_exact_ ? Answer::yes : Answer::unknown;
  }

  [[nodiscard]] constexpr const List<Row>& reasons() const { return reasons_; }

  /// Whether each unknown of `row` was bounded somewhere on the way.
  [[nodiscard]] constexpr bool has_bounded(const Row& row) const {
    return every(indices(row.size()), [&](Index at) {
      return at == 0 || row[at] == 0 ||
             some(passed_, [&](const Row& own) { return at < own.size() && own[at] != 0; });
    });
  }

 private:
  struct Bound {
    Row row{};
    List<Index> sources{};  // The inequalities of later states that it follows from, in `passed_`.

    [[nodiscard]] constexpr bool reads(Index unknown) const {
      return unknown < row.size() && row[unknown] != 0;
    }
  };

  constexpr bool clashes() {
    const auto is_clash = [&](const List<Index>& tried) {
      return model_.can_hold(mapped(tried, [&](Index at) { return bounds_[at].row; })) ==
             Answer::no;
    };
    const Answer found = model_.can_hold(mapped(bounds_, &Bound::row));
    is_exact_ = is_exact_ && found != Answer::unknown;
    if (found != Answer::no) {
      return false;
    }
    for (const Index at : clash_among(bounds_.size(), is_clash)) {
      for (const Index source : bounds_[at].sources) {
        reasons_.push_back(passed_[source]);
      }
    }
    return true;
  }

  // False unless `variable` is an abbreviation.
  [[nodiscard]] constexpr Function meaning_of(Index variable) const {
    for (const Abbreviation& own : model_.abbreviations()) {
      if (own.variable == variable) {
        return own.meaning;
      }
    }
    return {};
  }

  // Notes why `function` has the value that `values` give it: few atoms, and few latches.
  constexpr void explain(const Function& function, const BitSet& values) {
    Function reason = function ^ bdds_.constant(!bdds_.evaluate(function, values));
    List<Index> tested;
    for (Function rest = reason; !rest.is_constant(); rest = rest.branch(values)) {
      tested.push_back(rest.top());
    }
    const auto literal = [&](Index variable) {
      return bdds_.variable(variable) ^ bdds_.constant(!values.test(variable));
    };
    const auto is_idle = [&](Index variable) {
      List<Index> others = filtered(tested, [&](Index other) { return other != variable; });
      Function cube = bdds_.constant(true);
      while (!others.empty()) {
        cube &= literal(others.pop_back());
      }
      if (cube.implies(reason)) {
        tested.erase_if([&](Index other) { return other == variable; });
      }
      return !tested.contains(variable);
    };
    for (const bool wants_atom : {true, false}) {
      for (const Index variable : List<Index>(tested)) {
        const Index atom = model_.atom_of(variable);
        const Function meaning = meaning_of(variable);
        const bool is_input =
            atom == none && meaning.is_false() && !model_.latch(variable).is_defined;
        if ((atom != none) != wants_atom || is_known_.test(variable) || is_input ||
            is_idle(variable)) {
          continue;
        }
        is_known_.set(variable);
        if (!meaning.is_false()) {
          explain(meaning, values);
        } else if (atom == none) {
          needed_.push_back(variable);
        } else {
          tests_.push_back(model_.row_of({atom, values.test(variable)}));
        }
      }
    }
  }

  // `row` after the step, in terms of the numbers before it.
  constexpr Row after(const Row& row, const BitSet& values) {
    Row found = row;
    for (const Case& one : model_.after(row)) {
      if (bdds_.evaluate(one.guard, values)) {
        explain(one.guard, values);
        found = one.sum;
      }
    }
    return found;
  }

  constexpr void step_back(const PathStep& step) {
    is_known_ = {};
    for (const Index latch : std::exchange(needed_, {})) {
      explain(Function(model_.latch(latch).next), step.values);
    }
    explain(kept_, step.values);
    explain(step.reason, step.values);
    for (Bound& bound : bounds_) {
      bound.row = after(bound.row, step.values);
    }
    for (Row& row : std::exchange(tests_, {})) {
      bounds_.push_back({std::move(row)});
    }
  }

  // By how much `sum` differs from `unknown` in the state of `values`, if that is a constant.
  constexpr bool is_shift(Index unknown, const Row& sum, const BitSet& values, Integer& rate) {
    const Row change = model_.plus(sum, -1, Model::unit(unknown));
    rate = change.size() == 1 ? change[0] : 0;
    if (sum == Row(1, 0) && model_.unknowns()[unknown].range.least == 0) {
      return !bdds_.evaluate(
          model_.is_nonnegative(model_.plus(Row(1, -1), 1, Model::unit(unknown))), values);
    }
    return change.size() == 1;
  }

  // A step that moves as many of the bounded numbers as it can, and changes little else.
  constexpr bool find_wait(const BitSet& values, BitSet& waiting) {
    const Function here = state_in(bdds_, graph_.latches(), values);
    Function steps = here & graph_.whole().moves;
    List<Function> wanted;
    List<Function> moving;
    for (Index at = 1; at < model_.unknowns().size(); ++at) {
      if (model_.unknowns()[at].lifetime == Lifetime::state && is_bounded(at)) {
        Function shifts;
        moving.push_back({});
        for (Integer rate = 0; const Case& one : model_.after(Model::unit(at))) {
          shifts |= one.guard & bdds_.constant(is_shift(at, one.sum, values, rate));
          moving.back() |= one.guard & bdds_.constant(rate != 0);
        }
        wanted.push_back(shifts);
      }
    }
    const auto prefer = [&](const List<Function>& conditions) {
      for (const Function& condition : conditions) {
        if (steps.meets(condition)) {
          steps &= condition;
        }
      }
    };
    prefer(wanted);
    if (!some(moving, [&](const Function& moves) { return steps.meets(moves); })) {
      return false;
    }
    const auto stays = [&](Index latch) {
      return bdds_.restrict(model_.latch(latch).next, here) ^ bdds_.constant(!values.test(latch));
    };
    prefer(moving);
    prefer(mapped(needed_, stays));
    prefer(mapped(graph_.latches(), stays));
    return picker_.pick(steps, waiting);
  }

  // By how much `row` changes in each round of a wait.
  constexpr Integer rate_of(const Row& row, const BitSet& waiting, bool& is_steady) {
    Integer total = 0;
    for (Index at = 1; at < row.size(); ++at) {
      if (Integer rate = 0; row[at] != 0) {
        is_steady = is_shift(at, after(Model::unit(at), waiting), waiting, rate) && is_steady;
        total += row[at] * rate;
      }
    }
    return total;
  }

  // Each test of the waiting step must hold in its first round and in its last.
  constexpr void wait_before(const BitSet& values) {
    BitSet waiting;
    if (!find_wait(values, waiting)) {
      return;
    }
    const List<Bound> later = bounds_;
    is_known_ = {};
    for (const Index latch : needed_) {
      is_known_.set(latch);
    }
    explain(kept_, waiting);
    bool is_steady = true;
    for (Bound& bound : bounds_) {
      bound.row = model_.plus(bound.row, rate_of(bound.row, waiting, is_steady), rounds_);
    }
    for (Index latch = 0; latch < needed_.size() || !tests_.empty();) {
      if (latch < needed_.size()) {
        const Function next = model_.latch(needed_[latch]).next;
        is_steady = is_steady && bdds_.evaluate(next, waiting) == waiting.test(needed_[latch]);
        explain(next, waiting);
        ++latch;
      } else {
        const Row test = tests_.pop_back();
        const Integer rate = (std::min)(rate_of(test, waiting, is_steady), Integer{0});
        bounds_.push_back({model_.plus(test, rate, model_.plus(rounds_, -1, Model::unit(0)))});
      }
    }
    if ((!is_steady && waits_ == Waits::exact) ||
        model_.can_hold(mapped(bounds_, &Bound::row)) == Answer::no) {
      bounds_ = later;
      return;
    }
    is_exact_ = is_exact_ && is_steady;
    drop_inputs();
  }

  [[nodiscard]] constexpr bool is_bounded(Index unknown) const {
    return some(bounds_, [&](const Bound& own) { return own.reads(unknown); });
  }

  // Fourier-Motzkin elimination of all that lasts for one step only.
  constexpr void drop_inputs() {
    for (Index at = model_.unknowns().size(); at-- > 1;) {
      if (!is_bounded(at)) {
        continue;
      }
      const Unknown own = model_.unknowns()[at];
      List<Row> limits = model_.definition_of(at);
      is_exact_ = is_exact_ && (own.left.empty() || !limits.empty());
      if (own.lifetime != Lifetime::step) {
        continue;
      }
      limits.push_back(model_.plus(Model::unit(at), -own.range.least, Model::unit(0)));
      limits.push_back(model_.plus(Row(1, own.range.most), -1, Model::unit(at)));
      List<Bound> sides = mapped(limits, [](const Row& row) { return Bound{row}; });
      for (Bound& bound : std::exchange(bounds_, {})) {
        (bound.reads(at) ? sides : bounds_).push_back(std::move(bound));
      }
      for (const Bound& lower : sides) {
        for (const Bound& upper : sides) {
          if (lower.row[at] > 0 && upper.row[at] < 0 && model_.budget().spend()) {
            const Row scaled = model_.plus({}, -upper.row[at], lower.row);
            bounds_.push_back({model_.plus(scaled, lower.row[at], upper.row),
                               unite(lower.sources, upper.sources)});
            // Otherwise there may be only fractions between the two.
            is_exact_ = is_exact_ && (lower.row[at] == 1 || upper.row[at] == -1 ||
                                      bounds_.back().row.size() == 1);
          }
        }
      }
      tidy();
    }
    tidy();
  }

  // Keeps the strongest of parallel inequalities, and none that the ranges imply.
  constexpr void tidy() {
    Interner<Row> directions;
    for (Bound& bound : std::exchange(bounds_, {})) {
      bound.row = Model::reduced(std::move(bound.row));
      if (model_.range_of(bound.row).least >= 0) {
        continue;
      }
      Row direction = bound.row;
      direction[0] = 0;
      if (const Index at = directions.intern(std::move(direction)); at == bounds_.size()) {
        bounds_.push_back(std::move(bound));
      } else if (bound.row[0] < bounds_[at].row[0]) {
        bounds_[at] = std::move(bound);
      }
    }
  }

  Model& model_;
  BddManager& bdds_;
  RunGraph& graph_;
  StepPicker& picker_;
  Function kept_;
  Row rounds_;
  Waits waits_;

  // What the rest of the path asks of the present state: some latches in bits, and some
  // inequalities.
  List<Index> needed_;
  List<Bound> bounds_;
  BitSet is_known_;  // The variables that the present step has been explained by,
  List<Row> tests_;  // and the atoms among them.
  List<Row> passed_;
  List<Row> reasons_;
  bool is_exact_ = true;
};

}  // namespace hintsynth::detail::proof
