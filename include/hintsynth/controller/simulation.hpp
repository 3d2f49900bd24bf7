// Running a program for many steps at once: while only timers move, nothing need be evaluated.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/problem/run.hpp"

namespace hintsynth {

class Simulation {
 public:
  /// `program` must outlive this object.
  constexpr explicit Simulation(const Program& program)
      : program_(&program), registers_(program.registers.size(), 0) {}
  constexpr Simulation(const Program& program, List<Index> registers)
      : program_(&program), registers_(std::move(registers)) {}

  [[nodiscard]] constexpr const List<Index>& registers() const { return registers_; }

  /// The next step on `letter`, without taking it. It is valid until the next `advance`.
  [[nodiscard]] constexpr Evaluation peek(const Letter& letter) const {
    return {*program_, registers_, letter};
  }

  /// Takes from 1 to `most` steps on `letter`, in all of which each wire has the value that `peek`
  /// gives it. It costs as much as one step.
  constexpr Stretch advance(const Letter& letter, Index most = 1) {
    Evaluation step = peek(letter);
    List<Index> next = step.next_registers();
    Stretch taken{step.letter(), most == 1 ? 1 : steps_alike(step, next, most)};
    for (Index reg = 0; reg < next.size(); ++reg) {
      next[reg] = registers_[reg] + (next[reg] - registers_[reg]) * taken.times;
    }
    registers_ = std::move(next);
    return taken;
  }

 private:
  // Each register moves at a constant rate of -1, 0 or 1 until it stops at an end of its range, or
  // some comparison changes.
  constexpr Index steps_alike(Evaluation& step, const List<Index>& next, Index most) const {
    std::int64_t steps = most;
    const auto limit = [&](std::int64_t room) { steps = room < steps ? room : steps; };
    const auto rate = [&](Index reg) { return std::int64_t{next[reg]} - registers_[reg]; };
    const auto copies_moving = [&](const List<Rule>& rules) {
      const Index at = step.applying(rules);
      return at != none && rules[at].action == Rule::Action::copy_register &&
             rate(rules[at].value) != 0;
    };
    for (const Assignment& output : program_->outputs) {
      limit(copies_moving(output.rules) ? 1 : steps);
    }
    for (Index reg = 0; reg < next.size(); ++reg) {
      const Register& own = program_->registers[reg];
      if (rate(reg) != 0) {
        const Rule::Action action = own.rules[step.applying(own.rules)].action;
        limit(action == Rule::Action::increment   ? own.most - registers_[reg]
              : action == Rule::Action::decrement ? registers_[reg]
                                                  : 1);
      }
      limit(copies_moving(own.rules) ? 1 : steps);
    }
    // A comparison holds where its `gap` is 0 or more.
    const auto limit_to_sign = [&](std::int64_t gap, std::int64_t slope) {
      if (gap < 0 && slope > 0) {
        limit((slope - 1 - gap) / slope);
      } else if (gap >= 0 && slope < 0) {
        limit(gap / -slope + 1);
      }
    };
    for (Index number = 0; number < program_->logic.size() && steps > 1; ++number) {
      const Gate& gate = program_->logic[number];
      const std::int64_t value = gate.reads_register() ? registers_[gate.first] : 0;
      if (gate.kind == Gate::Kind::leads) {
        limit_to_sign(value - registers_[gate.second] - gate.third,
                      rate(gate.first) - rate(gate.second));
      } else if (gate.reads_register()) {
        limit_to_sign(value - gate.second, rate(gate.first));
      }
      if (gate.kind == Gate::Kind::equals) {
        limit_to_sign(value - gate.second - 1, rate(gate.first));
      }
    }
    return static_cast<Index>(steps);
  }

  const Program* program_;
  List<Index> registers_;
};

}  // namespace hintsynth
