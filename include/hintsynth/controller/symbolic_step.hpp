// One step of a program from one state, on all inputs at once.
#pragma once

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/number/binary.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail {

struct GuardAlgebra {
  using Truth = Bdd;

  Bdds& bdds;
  Budget& budget;

  static constexpr Bdd constant(bool value) { return value ? any_letter : no_letter; }
  [[nodiscard]] constexpr Bdd ite(Bdd when, Bdd then, Bdd otherwise) const {
    budget.spend();
    return bdds.choose(when, then, otherwise);
  }
};

/// A condition is the set of inputs on which it holds, and a code is a list of cases.
class InputSets : public Binary<GuardAlgebra> {
 public:
  using Number = List<ValueCase>;

  constexpr InputSets(Bdds& bdds, Budget& budget) : Binary(guards_), bdds_(bdds), budget_(budget) {}
  InputSets(const InputSets&) = delete;
  InputSets& operator=(const InputSets&) = delete;

  /// For each bit of the program, the inputs on which it is on.
  [[nodiscard]] constexpr const List<Bdd>& bits() const { return bits_; }

  constexpr Bdd test(const Gate& leaf) {
    budget_.spend();
    if (leaf.kind == Gate::Kind::bit) {
      return bits_[leaf.first];
    }
    return leaf.compares(registers_) ? any_letter : no_letter;
  }
  static constexpr Number literal(Index /*reg*/, Index value) { return {{any_letter, value}}; }
  [[nodiscard]] constexpr Number content(Index reg) const { return literal(reg, registers_[reg]); }
  constexpr Number read(const Signal& signal) {
    return cases_of(signal.last_value(), number_in(signal).excess);
  }
  constexpr Value number_in(const Signal& signal) {
    List<Bdd> code;
    for (Index bit = 0; bit < signal.width; ++bit) {
      const Bdd on = bits_[signal.first_bit + bit];
      code.push_back(((signal.preset >> bit) & 1U) != 0 ? !on : on);
    }
    return {signal.range, capped(code, signal.last_value())};
  }
  [[nodiscard]] constexpr Value number_in(Index reg, Interval range) const {
    return integer(range.least + registers_[reg]);
  }
  constexpr Number code_in(const Value& value, Interval range) {
    return cases_of(static_cast<Index>(range.span()), Binary::code_in(value, range));
  }
  constexpr Number select(Bdd when, const Number& then, const Number& otherwise) {
    Number cases;
    add(cases, then, when, 0);
    add(cases, otherwise, !when, 0);
    return cases;
  }
  constexpr Number counted(Index /*reg*/, const Number& value, Bdd up, Bdd down) {
    Number cases;
    add(cases, value, !bdds_.either(up, down), 0);
    add(cases, value, up, 1);
    add(cases, value, down, none);  // Minus one, as an Index wraps.
    return cases;
  }
  constexpr void write(const Signal& signal, const Number& value) {
    for (Index bit = 0; bit < signal.width; ++bit) {
      Bdd on = no_letter;
      for (const ValueCase& one : value) {
        on = ((one.value >> bit) & 1U) != 0 ? bdds_.either(on, one.guard) : on;
      }
      bits_[signal.first_bit + bit] = on;
    }
  }

 protected:
  constexpr void load(List<Index> registers, List<Bdd> bits) {
    registers_ = std::move(registers);
    bits_ = std::move(bits);
  }

 private:
  // No table has an edge for each of very many values, so those end the budget.
  constexpr Number cases_of(Index last, List<Bdd> code) {
    constexpr Index most_open_bits = 12;
    code.resize(width_of(last));
    if (total_of(code, [](Bdd bit) { return !bit.is_constant(); }) > most_open_bits) {
      budget_.halt(Stop::work);
      return literal(none, 0);
    }
    return signal_cases(bdds_, {.width = code.size(), .range = {0, last}}, code, 0, any_letter);
  }

  constexpr void add(Number& cases, const Number& value, Bdd where, Index offset) {
    for (const ValueCase& one : value) {
      add_case(bdds_, cases, bdds_.both(one.guard, where), one.value + offset);
    }
  }

  Bdds& bdds_;
  Budget& budget_;
  GuardAlgebra guards_{bdds_, budget_};
  List<Index> registers_;
  List<Bdd> bits_;
};

class SymbolicStep : public Interpreter<InputSets> {
 public:
  using Interpreter::Interpreter;

  /// Begins a step, and assigns the outputs.
  constexpr void start(List<Index> registers, List<Bdd> bits) {
    load(std::move(registers), std::move(bits));
    forget();
    assign_outputs();
  }
};

}  // namespace hintsynth::detail
