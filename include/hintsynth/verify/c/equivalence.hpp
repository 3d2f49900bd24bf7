// Proves that a header steps as a controller does, by induction: the first states match, a step
// keeps them matched, and the outputs agree.
#pragma once

#include <utility>

#include "hintsynth/controller/convert.hpp"
#include "hintsynth/verify/c/model.hpp"
#include "hintsynth/verify/c/prover.hpp"

namespace hintsynth::detail::c99 {

class Equivalence {
 public:
  /// `homes` says which member of the state holds each register of `to_program(controller)`. A
  /// wrong claim can only make the proof fail. Every other slot must keep its first value.
  constexpr Equivalence(const Header& header, const Interface& api, const Controller& controller,
                        const List<Port>& homes, std::uint64_t patience, Budget& budget)
      : controller_(controller),
        program_(to_program(controller)),
        model_(header, api, program_, budget),
        offset_(header.wide[api.step].offset),
        next_(program_.registers.size()) {
    Interner<Text> names;
    for (const Port& home : homes) {
      names.intern(home.name + " " + decimal(home.element));
    }
    List<Word> now;
    List<Index> registers;
    Index found = 0;
    for (const Slot& slot : model_.slots) {
      const Index reg = names.find(slot.port.name + " " + decimal(slot.port.element));
      registers.push_back(reg < next_.size() ? reg : none);
      now.push_back(slot.start);
      if (reg < next_.size()) {
        ++found;
        now.back() = content_of(program_, model_.integers, reg);
        demand_equal(slot.start, {program_.registers[reg].least}, "it starts in another state");
      }
    }
    model_.demand(program_.logic.same(model_.valid, program_.valid), offset_,
                  "it accepts other settings");
    step_ = model_.step(now);
    while (model_.duties.size() > model_.idling_duties) {
      invariants.push_back(model_.duties.pop_back());
    }
    for (Index at = 0; at < now.size(); ++at) {
      if (registers[at] == none) {
        demand_equal(step_.next[at], now[at], "it changes a member that holds no register");
      } else {
        next_[registers[at]] = model_.integers.term(step_.next[at]);
      }
    }
    for (const Assignment& output : program_.outputs) {
      const Word wanted = word_of(program_, model_.integers, output.signal);
      agreements_.push_back(model_.equal(step_.outputs[output.signal], wanted));
    }
    model_.demand(found == next_.size() ? true_wire : false_wire, offset_, "a register is missing");
    prove(patience, budget);
  }

  /// The first duty that is not proved, or one that plainly holds.
  Duty unmet;
  /// Those of `_idle` and `_skip` that took the SAT solver over `patience` steps each. The caller
  /// must prove them for the states that `program` reaches.
  List<Duty> invariants;

  [[nodiscard]] constexpr const Program& program() const { return program_; }

 private:
  constexpr void demand_equal(const Word& left, const Word& right, const char* fault) {
    model_.demand(program_.logic.either(!program_.valid, model_.equal(left, right)), offset_,
                  fault);
  }

  constexpr void prove(std::uint64_t patience, Budget& budget) {
    for (const Duty& duty : model_.duties) {
      if (duty.holds.is_false()) {
        unmet = duty;
        return;
      }
    }
    Prover prover(program_, budget);
    invariants.erase_if([&](const Duty& duty) {
      const Wire goal = prover.step.holds(duty.holds);
      const Allowance attempt(budget, patience);
      return prover.gates.are_equal(goal, true_wire) == Answer::yes;
    });
    List<Index> outputs = indices(program_.outputs.size());
    List<Index> registers = indices(next_.size());
    Index first = 0;
    for (const Part& part : controller_.parts) {
      // In tickless code, another part reads the outputs of a table.
      if (part.machine.size() > 1 && model_.idling_duties == none) {
        List<Index> own = outputs;
        const auto is_own = [&](Index at) {
          return part.wiring.contains(program_.outputs[at].signal);
        };
        own.erase_if([&](Index at) { return !is_own(at); });
        outputs.erase_if(is_own);
        registers.erase_if([first](Index reg) { return reg == first; });
        prove_table(prover, first++, own);
      }
      first += part.program.registers.size();
    }
    prove_step(prover, outputs, registers);
    prove_duties(prover);
  }

  // State by state, each with its own rules, so that the cost is linear in the table. The duties
  // go along if the table is all there is.
  constexpr void prove_table(Prover& prover, Index mode, const List<Index>& outputs) {
    List<List<Rule>*> chains{&program_.registers[mode].rules};
    for (const Index at : outputs) {
      chains.push_back(&program_.outputs[at].rules);
    }
    const Index count = program_.registers[mode].most + 1;
    List<List<List<Rule>>> by_state(count, List<List<Rule>>(chains.size()));
    for (Index chain = 0; chain < chains.size(); ++chain) {
      for (const Rule& rule : *chains[chain]) {
        const Index only = state_of(rule.when, mode);
        for (Index state = only < count ? only : 0; state < count && state <= only; ++state) {
          by_state[state][chain].push_back(rule);
        }
      }
    }
    const List<Wire> any_state = prover.step.contents[mode];
    for (Index state = 0; state < count && unmet.holds.is_true(); ++state) {
      for (Index chain = 0; chain < chains.size(); ++chain) {
        *chains[chain] = std::move(by_state[state][chain]);
      }
      prover.step.contents[mode] = prover.step.constant(state);
      prove_step(prover, outputs, {mode});
      if (controller_.parts.size() == 1) {
        prove_duties(prover);
      }
    }
    model_.duties.resize(controller_.parts.size() == 1 ? 0 : model_.duties.size());
    prover.step.contents[mode] = any_state;
  }

  // The one value of register `mode` at which `when` can hold, or `none` if that is not plain.
  [[nodiscard]] constexpr Index state_of(Wire when, Index mode) const {
    const Gate& gate = program_.logic[when.gate()];
    if (when.is_negated()) {
      return gate == Gate{Gate::Kind::at_least, mode, 1} ? 0 : none;
    }
    if (gate.kind == Gate::Kind::conjunction) {
      return (std::min)(leaf_state(gate.operand(0), mode), leaf_state(gate.operand(1), mode));
    }
    return gate.kind == Gate::Kind::equals && gate.first == mode ? gate.second : none;
  }
  [[nodiscard]] constexpr Index leaf_state(Wire when, Index mode) const {
    return program_.logic[when.gate()].arity() == 0 ? state_of(when, mode) : none;
  }

  constexpr void prove_step(Prover& prover, const List<Index>& outputs,
                            const List<Index>& registers) {
    auto& step = prover.step;
    step.forget();
    for (const Index at : outputs) {
      step.write(program_.signals[program_.outputs[at].signal],
                 step.assigned(program_.outputs[at]));
    }
    const List<List<Wire>> codes =
        mapped(registers, [&](Index reg) { return step.next_value(reg); });
    const auto require = [&](Wire agrees, const Text& name) {
      const Wire goal = step.ite(step.holds(program_.valid), agrees, true_wire);
      if (unmet.holds.is_true() && prover.gates.are_equal(goal, true_wire) != Answer::yes) {
        unmet = {false_wire, offset_, Text("it gives another value to '") + name + "'"};
      }
    };
    for (const Index at : outputs) {
      require(step.holds(agreements_[at]), program_.signals[program_.outputs[at].signal].name);
    }
    for (Index at = 0; at < registers.size(); ++at) {
      const Register& reg = program_.registers[registers[at]];
      const auto own = step.value(next_[registers[at]]);
      require(step.compare(Relation::equal, own, {reg.range(), codes[at]}), reg.name);
    }
  }

  constexpr void prove_duties(Prover& prover) {
    for (const Duty& duty : model_.duties) {
      if (unmet.holds.is_true() && prover.always(duty.holds) != Answer::yes) {
        unmet = duty;
      }
    }
  }

  const Controller& controller_;
  Program program_;  // The controller's, and in the same store the wires of the header.
  Model model_;
  Index offset_;
  Model::Step step_;
  List<Wire> next_;        // By register, as terms.
  List<Wire> agreements_;  // By assignment.
};

/// Whether `table` steps as `program` does, on every input in every state that is reached. Its
/// cost is their product, which is bounded where a program is written as a table.
constexpr bool is_table_of(const Part& table, const Program& program) {
  const List<Index>& bits = program.signals.bits(Role::input);
  Interner<List<Index>> pairs;  // The registers, and then the table's state.
  pairs.intern(List<Index>(program.registers.size() + 1, 0));
  for (Index at = 0; at < pairs.size(); ++at) {
    List<Index> registers = pairs[at];
    const Index state = registers.pop_back();
    for (Index code = 0; code >> bits.size() == 0; ++code) {
      Letter letter;
      for (Index bit = 0; bit < bits.size(); ++bit) {
        letter.set(bits[bit], ((code >> bit) & 1U) != 0);
      }
      const auto reaction = table.machine.step(state, letter);
      Evaluation step(program, registers, letter);
      const auto agrees = [&](const Signal& one) {
        return one.read(reaction.letter) == one.read(step.letter());
      };
      if (reaction.target == none || !every(program.signals, agrees)) {
        return false;
      }
      List<Index> next = step.next_registers();
      next.push_back(reaction.target);
      pairs.intern(std::move(next));
    }
  }
  return true;
}

}  // namespace hintsynth::detail::c99
