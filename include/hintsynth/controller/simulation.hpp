// Running a program for many steps at once: while only timers move, nothing need be evaluated.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/interpreter.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/budget.hpp"

namespace hintsynth {

class Simulation {
 public:
  /// `program` must outlive this object.
  constexpr explicit Simulation(const Program& program)
      : program_(&program), registers_(program.registers.size(), 0) {}
  constexpr Simulation(const Program& program, List<Index> registers)
      : program_(&program), registers_(std::move(registers)) {}

  [[nodiscard]] constexpr const Program& program() const { return *program_; }
  [[nodiscard]] constexpr const List<Index>& registers() const { return registers_; }
  constexpr void go_to(const List<Index>& registers) {
    registers_.clear();
    registers_.append(registers);
  }

  /// The next step on `letter`, without taking it. It is valid until the next `advance`.
  [[nodiscard]] constexpr Evaluation peek(const Letter& letter) const {
    return {*program_, registers_, letter};
  }

  /// Takes from 1 to `most` steps on `letter`, in all of which each wire has the value that `peek`
  /// gives it. It costs as much as one step.
  constexpr Stretch advance(const Letter& letter, Index most = 1) {
    Evaluation step = peek(letter);
    return advance(step, most);
  }
  /// The same, for a step that `peek` gave.
  constexpr Stretch advance(Evaluation& step, Index most) {
    List<Index> next = step.next_registers();
    Stretch taken{step.letter(), most == 1 ? 1 : steps_alike(step, next, most)};
    for (Index reg = 0; reg < next.size(); ++reg) {
      next[reg] = registers_[reg] + (next[reg] - registers_[reg]) * taken.times;
    }
    registers_ = std::move(next);
    return taken;
  }

  /// Takes all steps of `inputs`, whose output bits are ignored. The result is cut short if
  /// `budget` stops.
  constexpr List<Stretch> play(const List<Stretch>& inputs, Budget& budget) {
    detail::Lease lease(budget);
    List<Stretch> run;
    for (auto [letter, times] : inputs) {
      while (times > 0 && budget.spend(program_->logic.size()) &&
             lease.claim(2 * sizeof(Stretch))) {
        const Stretch taken = advance(letter, times);
        extend(run, taken.letter, taken.times);
        times -= taken.times;
      }
    }
    return run;
  }
  constexpr List<Stretch> play(const List<Stretch>& inputs) {
    Budget budget;
    return play(inputs, budget);
  }

  /// For how many steps, up to `most`, each wire would keep its value on `other`, if the steps that
  /// are really taken are those on `letter`. It counts on `advance` taking as many.
  [[nodiscard]] constexpr Index steps_unchanged(const Letter& letter, const Letter& other,
                                                Index most) const {
    Evaluation step = peek(other);
    const List<Index> next = peek(letter).next_registers();
    return steps_with_same_tests(step, next, slopes_of(step, next), most);
  }

 private:
  static constexpr std::int64_t curved = std::int64_t{1} << 40U;

  // By how much each term grows from step to step, or `curved` if that may vary.
  constexpr List<std::int64_t> slopes_of(Evaluation& step, const List<Index>& next) const {
    const Logic& logic = program_->logic;
    List<std::int64_t> slopes(logic.has_terms() ? logic.size() : 0, 0);
    for (Index number = 0; number < slopes.size(); ++number) {
      const Gate& gate = logic[number];
      if (gate.is_term() && gate.reads_register()) {
        slopes[number] = std::int64_t{next[gate.first]} - registers_[gate.first];
      } else if (gate.kind == Gate::Kind::select) {
        slopes[number] = slopes[(step.holds({gate.first}) ? gate.second : gate.third) / 2];
      } else if (gate.kind == Gate::Kind::arithmetic) {
        const std::int64_t left = slopes[gate.first / 2];
        const std::int64_t right = slopes[gate.second / 2];
        const bool adds =
            gate.operation() <= Operator::difference && left != curved && right != curved;
        slopes[number] = adds ? detail::calculated(gate.operation(), left, right)
                         : left == 0 && right == 0 ? 0
                                                   : curved;
      }
    }
    return slopes;
  }

  // Each register moves at a constant rate of -1, 0 or 1 until it stops at an end of its range, or
  // some comparison changes.
  constexpr Index steps_alike(Evaluation& step, const List<Index>& next, Index most) const {
    std::int64_t steps = most;
    const auto limit = [&](std::int64_t room) { steps = room < steps ? room : steps; };
    const auto rate = [&](Index reg) { return std::int64_t{next[reg]} - registers_[reg]; };
    const List<std::int64_t> slopes = slopes_of(step, next);
    const auto copies_moving = [&](const List<Rule>& rules) {
      const Index at = step.applying(rules);
      const Rule::Action action = at == none ? Rule::Action::set : rules[at].action;
      return (action == Rule::Action::copy_register && rate(rules[at].value) != 0) ||
             (action == Rule::Action::compute && slopes[rules[at].value / 2] != 0);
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
    return steps_with_same_tests(step, next, slopes, steps);
  }

  constexpr Index steps_with_same_tests(Evaluation& step, const List<Index>& next,
                                        const List<std::int64_t>& slopes,
                                        std::int64_t steps) const {
    const auto limit = [&](std::int64_t room) { steps = room < steps ? room : steps; };
    const auto rate = [&](Index reg) { return std::int64_t{next[reg]} - registers_[reg]; };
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
      std::int64_t gap = 0;
      std::int64_t slope = 0;
      if (gate.kind == Gate::Kind::comparison) {
        const std::int64_t left = slopes[gate.first / 2];
        const std::int64_t right = slopes[gate.second / 2];
        limit(left == curved || right == curved ? 1 : steps);
        slope = left - right;
        gap = slope == 0 ? 0 : step.value({gate.first});
        gap -= slope == 0 ? 0 : step.value({gate.second});
      } else if (gate.kind == Gate::Kind::leads) {
        gap = std::int64_t{registers_[gate.first]} - registers_[gate.second] - gate.third;
        slope = rate(gate.first) - rate(gate.second);
      } else if (gate.tests_register()) {
        gap = std::int64_t{registers_[gate.first]} - gate.second;
        slope = rate(gate.first);
      }
      limit_to_sign(gap, slope);
      if (gate.kind == Gate::Kind::equals || gate.kind == Gate::Kind::comparison) {
        limit_to_sign(gap - 1, slope);
      }
    }
    return static_cast<Index>(steps);
  }

  const Program* program_;
  List<Index> registers_;
};

}  // namespace hintsynth
