// A program as BDDs: the moves on which each wire holds, and each slot's content after a move.
// A move is a state together with a letter.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/variables.hpp"

namespace hintsynth::detail {

using Word = List<Function>;

class ProgramEncoding {
 public:
  /// The program may gain gates later, as long as `abstraction` decides them, but no registers.
  constexpr ProgramEncoding(const Program& program, const List<Wire>& conditions,
                            ClockAbstraction abstraction, Budget& budget,
                            VariableLayout layout = VariableLayout::plain)
      : program_(program),
        abstraction_(std::move(abstraction)),
        budget_(budget),
        bdds_(budget),
        variables_(program, abstraction_, conditions, layout, bdds_),
        step_(program, *this) {
    for (Index bit = 0; bit < program.signals.bit_count(); ++bit) {
      step_.letter.push_back(bdds_.variable(variables_.of_bit(bit)));
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      step_.contents.push_back(content(reg));
    }
    for (Index at = 0; at < variables_.atoms().size(); ++at) {
      step_.give(variables_.atoms()[at].gate(), bdds_.variable(variables_.of_atom(at)));
    }
    for (const Wire granted : numbers().granted) {
      step_.give(granted.gate(), bdds_.constant(!granted.is_negated()));
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      next_.push_back({});
      if (!numbers().dropped.test(reg)) {
        next_.back() = step_.next_value(reg);
        next_.back().resize(variables(reg).size());
      }
    }
    for (const Difference& pair : abstraction_.differences()) {
      next_.push_back(next_difference(pair, content(next_.size())));
    }
  }

  [[nodiscard]] constexpr const Program& program() const { return program_; }
  [[nodiscard]] constexpr const ClockAbstraction& abstraction() const { return abstraction_; }
  [[nodiscard]] constexpr const NumberAbstraction& numbers() const {
    return abstraction_.numbers();
  }
  [[nodiscard]] constexpr const Variables& layout() const { return variables_; }
  constexpr Budget& budget() { return budget_; }
  constexpr BddManager& bdds() { return bdds_; }
  constexpr Words<BddManager>& words() { return step_; }

  /// The moves on which `wire` holds.
  constexpr Function operator()(Wire wire) { return checked(step_.holds(wire)); }
  constexpr Words<BddManager>::Value number_in(const Signal& signal) {
    return step_.number_in(signal);
  }

  /// Whether it is an atom, or a comparison that is granted.
  [[nodiscard]] constexpr bool is_given(Wire wire) const { return step_.is_given(wire.gate()); }

  /// Lets go of the gates that were encoded so far, which would slow down and mislead reordering.
  constexpr void forget_gates() { step_.release(); }
  constexpr Function all(const List<Wire>& wires) {
    return conjunction(bdds_, mapped(wires, [&](Wire wire) { return (*this)(wire); }));
  }

  [[nodiscard]] constexpr const List<Index>& variables(Index slot) const {
    return variables_.of_slot(slot);
  }
  [[nodiscard]] constexpr Index letter_variable(Index bit) const { return variables_.of_bit(bit); }
  [[nodiscard]] constexpr Index variable_count() const { return bdds_.variable_count(); }

  constexpr Word content(Index slot, bool primed = false) {
    Word bits;
    for (const Index variable : variables(slot)) {
      bits.push_back(bdds_.variable(primed ? variable + 1 : variable));
    }
    return bits;
  }
  /// A slot's content after a move.
  [[nodiscard]] constexpr const Word& next(Index slot) const { return next_[slot]; }
  constexpr Function holds(Index slot, Index stored) {
    const Word own = content(slot);
    return step_.equal(own, step_.constant(stored));
  }
  constexpr Function ends_cell(Index reg) { return bdds_.variable(variables_.ends_cell(reg)); }

  /// Where register `reg` holds `value` or more. For a clock, `value` starts or ends a cell.
  constexpr Function reaches(Index reg, std::int64_t value) {
    Function reached = reaches(reg, content(reg), value);
    if (has_cells(reg) && value > 0 && value < program_.registers[reg].most &&
        !abstraction_.cells(reg).contains(static_cast<Index>(value))) {
      const Function in_cell = holds(reg, abstraction_.cell_of(reg, static_cast<Index>(value)));
      reached |= in_cell & ends_cell(reg);
    }
    return reached;
  }

  /// The moves in which the rule that applies to `reg` is an increment, or else sets it to `value`.
  constexpr Function applies(Index reg, Rule::Action action, Index value = 0) {
    const List<Rule>& rules = program_.registers[reg].rules;
    Function moves;
    for (Index at = rules.size(); at-- > 0;) {
      const bool fits =
          rules[at].action == action && (action != Rule::Action::set || rules[at].value == value);
      const Function when = (*this)(rules[at].when);
      moves = bdds_.ite(when, bdds_.constant(fits), moves);
    }
    return moves;
  }

  /// The moves whose outputs are those that `outputs` assign.
  constexpr Function obeying(const List<Assignment>& outputs) {
    List<Function> parts;
    for (const Assignment& output : outputs) {
      parts.push_back(obeying(output));
    }
    return checked(conjunction(bdds_, std::move(parts)));
  }

  /// The variables of one side's signals, as a cube.
  constexpr Function side(Role role) {
    return bdds_.cube(
        mapped(program_.signals.bits(role), [&](Index bit) { return letter_variable(bit); }));
  }

  /// The moves in which no signal of `role` has a code past its last value, as far as terms rely on
  /// that.
  constexpr Function in_range(Role role) {
    Function plain = bdds_.constant(true);
    for (Index number = 0; number < program_.signals.size(); ++number) {
      const Signal& signal = program_.signals[number];
      if (signal.role == role && is_raw(signal) &&
          (role == Role::output || numbers().in_bits.test(number))) {
        plain &= step_.not_below(step_.constant(signal.last_value()), step_.code_of(signal));
      }
    }
    return plain;
  }

  /// The moves that the environment can make.
  constexpr Function legal() {
    List<Function> parts{all(numbers().facts), (*this)(program_.valid), in_range(Role::input)};
    for (const Index reg : numbers().copied.members()) {
      const Word copy = step_.copy_of(reg);
      for (Index cell = 0; cell < abstraction_.cells(reg).size(); ++cell) {
        const Function begun = step_.not_below(copy, step_.constant(abstraction_.cells(reg)[cell]));
        const Function inside =
            begun & step_.not_below(step_.constant(abstraction_.last_in(reg, cell)), copy);
        const Function is_last = step_.equal(copy, step_.constant(abstraction_.last_in(reg, cell)));
        const Function elsewhere = !holds(reg, cell);
        parts.push_back(bdds_.ite(ends_cell(reg), is_last, inside) | elsewhere);
      }
      if (abstraction_.cells(reg).empty()) {
        parts.push_back(step_.equal(copy, content(reg)));
      }
    }
    return conjunction(bdds_, std::move(parts));
  }

  /// One state for each valid choice of the settings.
  constexpr Function initial() {
    List<Function> parts{valid_settings()};
    for (Index slot = 0; slot < next_.size(); ++slot) {
      parts.push_back(holds(slot, 0));
    }
    return conjunction(bdds_, std::move(parts));
  }
  /// The states in which no slot holds more than it can.
  constexpr Function valid() {
    List<Function> parts{valid_settings()};
    for (Index slot = 0; slot < next_.size(); ++slot) {
      const Word largest = step_.constant(variables_.largest_in(slot));
      parts.push_back(step_.not_below(largest, content(slot)));
    }
    return conjunction(bdds_, std::move(parts));
  }

 private:
  // Binary numbers, except that a clock holds the number of its cell.
  struct Cells : Words<BddManager> {
    ProgramEncoding& encoding;

    constexpr explicit Cells(ProgramEncoding& owner) : Words(owner.bdds_), encoding(owner) {}
    constexpr Function test(const Gate& leaf) { return encoding.test(leaf); }
    constexpr Word literal(Index reg, Index value) {
      return constant(encoding.has_cells(reg) ? encoding.abstraction_.cell_of(reg, value) : value);
    }
    constexpr Word counted(Index reg, const Word& word, Function up, const Function& down) {
      if (encoding.has_cells(reg)) {
        up &= encoding.ends_cell(reg);
      }
      return Words::counted(reg, word, up, down);
    }
    constexpr Word read(const Signal& signal) {
      if (encoding.is_raw(signal)) {
        return code_of(signal);
      }
      return Words::read(signal);
    }
    constexpr Value number_in(const Signal& signal) { return {signal.range, read(signal)}; }
    constexpr Value number_in(Index reg, Interval range) {
      if (encoding.numbers().copied.test(reg)) {
        return {range, copy_of(reg)};
      }
      return Words::number_in(reg, range);
    }
    [[nodiscard]] constexpr Word copy_of(Index reg) const {
      return mapped(encoding.variables_.of_copy(reg),
                    [&](Index variable) { return encoding.bdds_.variable(variable); });
    }
  };

  // Capping the code of a wide signal would make each of its bits depend on all the others. Codes
  // past its last value are ruled out instead.
  [[nodiscard]] constexpr bool is_raw(const Signal& signal) const {
    return signal.is_wide() && numbers().precision != Precision::total;
  }

  constexpr Function valid_settings() {
    const Function guessed = bdds_.cube(variables_.guessed(true));
    const Function in_bits = bdds_.exists((*this)(program_.valid), guessed);
    return in_bits & in_range(Role::setting);
  }

  // Terms are compared with the output one at a time, as their bits together would be far larger.
  constexpr Function obeying(const Assignment& output) {
    const Word code = step_.code_of(program_.signals[output.signal]);
    if (wires_of(output.rules).size() == output.rules.size()) {
      return step_.equal(code, step_.assigned(output));
    }
    Function moves = step_.equal(code, {});
    for (Index at = output.rules.size(); at-- > 0;) {
      Assignment alone{output.signal, List<Rule>(1, output.rules[at])};
      const Function when = (*this)(std::exchange(alone.rules[0].when, true_wire));
      moves = bdds_.ite(when, step_.equal(code, step_.assigned(alone)), moves);
    }
    return moves;
  }

  // What was computed after the budget stopped is meaningless, and must not be used again.
  constexpr Function checked(Function result) {
    if (budget_.stopped()) {
      step_.forget();
    }
    return result;
  }

  [[nodiscard]] constexpr bool has_cells(Index reg) const {
    return reg != none && variables_.ends_cell(reg) != none;
  }

  // Whether `content`, of the slot of `reg`, stands only for `value` and more.
  constexpr Function reaches(Index reg, const Word& stored, std::int64_t value) {
    if (value <= 0 || value > program_.registers[reg].most) {
      return bdds_.constant(value <= 0);
    }
    const auto least = static_cast<Index>(value);
    const Index wanted = has_cells(reg) ? abstraction_.cell_of(reg, least - 1) + 1 : least;
    return step_.not_below(stored, step_.constant(wanted));
  }
  constexpr Function runs(Index reg, const Word& stored) {
    const Function started = reaches(reg, stored, 1);
    return started & !reaches(reg, stored, program_.registers[reg].most);
  }

  // The moves after which a clock is 1.
  constexpr Function starts(Index reg) {
    const Function is_set = applies(reg, Rule::Action::set, 1);
    const Function is_idle = !reaches(reg, 1);
    return is_set | (is_idle & applies(reg, Rule::Action::increment));
  }

  // A difference changes only as one of its clocks starts. The other's cell then decides it.
  constexpr Word next_difference(const Difference& pair, const Word& old) {
    const Function first_starts = starts(pair.first);
    const Function second_starts = starts(pair.second);
    const Function first_runs = runs(pair.first, next_[pair.first]);
    const Function both_run = first_runs & runs(pair.second, next_[pair.second]);
    Word fresh(old.size());
    for (Index at = 0; at < pair.bounds.size(); ++at) {
      const Function by_first = reaches(pair.first, next_[pair.first], pair.bounds[at] + 1);
      const Function by_second = !reaches(pair.second, next_[pair.second], 2 - pair.bounds[at]);
      const Function reached = bdds_.ite(second_starts, by_first, by_second);
      fresh = step_.select(reached, step_.constant(at + 1), fresh);
    }
    return step_.select(both_run, step_.select(first_starts | second_starts, fresh, old), {});
  }

  constexpr Function leads(Index reg, Index other, std::int64_t by) {
    Function result;
    for (Index at = 0; at < abstraction_.differences().size(); ++at) {
      const Difference& pair = abstraction_.differences()[at];
      if (pair_key(pair.first, pair.second) ==
          (reg < other ? pair_key(reg, other) : pair_key(other, reg))) {
        const Word count = step_.constant(pair.bounds.find(reg < other ? by : 1 - by) + 1);
        result = step_.not_below(content(program_.registers.size() + at), count);
        result = result ^ bdds_.constant(reg > other);
      }
    }
    // A clock that does not run is at one of its ends.
    const auto unless = [&](const Function& at_end, const Function& then) {
      result = bdds_.ite(at_end, then, result);
    };
    for (const Index value : {Index{0}, program_.registers[reg].most}) {
      const Function at_end = holds(reg, abstraction_.cell_of(reg, value));
      unless(at_end, !reaches(other, value - by + 1));
    }
    for (const Index value : {Index{0}, program_.registers[other].most}) {
      const Function at_end = holds(other, abstraction_.cell_of(other, value));
      unless(at_end, reaches(reg, value + by));
    }
    return result;
  }

  constexpr Function test(const Gate& leaf) {
    if (!leaf.tests_register() || (leaf.kind == Gate::Kind::leads && !has_cells(leaf.first))) {
      return words().test(leaf);
    }
    if (leaf.kind == Gate::Kind::leads) {
      return leads(leaf.first, leaf.second, leaf.third);
    }
    // Rules may compare a copied clock with a number that ends no cell.
    const auto has_reached = [&](std::int64_t value) {
      if (numbers().copied.test(leaf.first) && value <= program_.registers[leaf.first].most &&
          !abstraction_.cells(leaf.first).contains(static_cast<Index>(value))) {
        return step_.not_below(step_.copy_of(leaf.first),
                               step_.constant(static_cast<Index>(value)));
      }
      return reaches(leaf.first, value);
    };
    Function reached = has_reached(leaf.second);
    if (leaf.kind == Gate::Kind::equals) {
      reached &= !has_reached(std::int64_t{leaf.second} + 1);
    }
    return reached;
  }

  const Program& program_;
  ClockAbstraction abstraction_;
  Budget& budget_;
  BddManager bdds_;
  Variables variables_;
  Interpreter<Cells> step_;
  List<Word> next_;
};

}  // namespace hintsynth::detail
