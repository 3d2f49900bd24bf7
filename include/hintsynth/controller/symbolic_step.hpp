// One step of a program from one state, on all inputs at once.
#pragma once

#include "hintsynth/controller/cases.hpp"
#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth::detail {

/// A condition is the set of inputs on which it holds, and a number is a list of cases.
class InputSets {
 public:
  using Truth = Bdd;
  using Number = List<ValueCase>;

  constexpr InputSets(Bdds& bdds, Budget& budget) : bdds_(bdds), budget_(budget) {}

  /// For each bit of the program, the inputs on which it is on.
  [[nodiscard]] constexpr const List<Bdd>& bits() const { return bits_; }

  constexpr Bdd ite(Bdd when, Bdd then, Bdd otherwise) {
    budget_.spend();
    return bdds_.choose(when, then, otherwise);
  }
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
    return signal_cases(bdds_, signal, bits_, signal.first_bit, any_letter);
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
  constexpr void add(Number& cases, const Number& value, Bdd where, Index offset) {
    for (const ValueCase& one : value) {
      add_case(bdds_, cases, bdds_.both(one.guard, where), one.value + offset);
    }
  }

  Bdds& bdds_;
  Budget& budget_;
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

  /// The value of a signal, where the inputs are all given.
  constexpr Index value(const Signal& signal) { return read(signal)[0].value; }
};

}  // namespace hintsynth::detail
