// The conditions from which rules are made, and what each would add to the program.
#pragma once

#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/decision_list.hpp"

namespace hintsynth::detail {

class FeaturePool {
 public:
  /// `program` is the encoded one.
  constexpr FeaturePool(ProgramEncoding& encoding, Program& program)
      : encoding_(encoding),
        program_(program),
        logic_(program.logic),
        paid_registers_(program.registers.size(), false) {}

  /// Takes in all parts of `roots` and of the registers' rules, and a test for each value.
  constexpr void collect(List<Wire> roots) {
    for (const NamedWire& named : program_.names) {
      kept_whole_.set(named.wire.gate());
      named_.set(named.wire.gate(), logic_[named.wire.gate()].arity() > 0);
      roots.push_back(named.wire);
    }
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      roots.append(wires_of(program_.registers[reg].rules));
      add_tests_of_register(reg, roots);
    }
    for (Index signal = 0; signal < program_.signals.size(); ++signal) {
      if (!program_.signals[signal].is_wide()) {
        add_tests_of_signal(signal, roots);
      }
    }
    add_tests_of_clocks(logic_.cone(roots));
    roots.append(thresholds_);
    gates_ = logic_.cone(roots);
  }

  constexpr void add(const List<Wire>& more) {
    List<bool> listed(logic_.size(), false);
    for (const Index gate : gates_) {
      listed[gate] = true;
    }
    gates_.append(logic_.cone(more, listed));
  }

  /// The gates that have a name or test a value, and are best left as they are.
  [[nodiscard]] constexpr const BitSet& whole() const { return kept_whole_; }
  /// Whether a gate tests a clock against a number that the problem does not state.
  [[nodiscard]] constexpr bool is_derived(Index gate) const {
    return thresholds_.contains({2 * gate});
  }

  /// Notes that the program computes `wire`, and so keeps the registers behind it.
  constexpr void pay_for(Wire wire) {
    const List<bool> live = live_registers(program_, {wire});
    List<Wire> wires{wire};
    for (Index reg = 0; reg < live.size(); ++reg) {
      if (live[reg] && !std::exchange(paid_registers_[reg], true)) {
        wires.append(wires_of(program_.registers[reg].rules));
      }
    }
    static_cast<void>(logic_.cone(wires, paid_gates_));
  }

  /// The conditions that read no bit that is unknown in `bits`, and `prohibitions` with their
  /// parts. What the program computes anyway is cheap.
  constexpr List<Feature> features(const List<Wire>& prohibitions, const List<Known>& bits) {
    paid_gates_.resize(logic_.size(), false);
    List<Index> gates = gates_;
    List<bool> listed(logic_.size(), false);
    for (const Index gate : gates) {
      listed[gate] = true;
    }
    List<bool> is_prohibition(logic_.size(), false);
    for (const Wire prohibition : prohibitions) {
      gates.append(logic_.cone({prohibition}, listed));
      is_prohibition[prohibition.gate()] = true;
    }
    List<Index> new_gates(logic_.size(), 0);  // `none` if it reads a later output.
    List<bool> needs_register(logic_.size(), false);
    List<Feature> found;
    for (const Index number : gates) {
      const Gate& gate = logic_[number];
      Index& size = new_gates[number];
      size = gate.reads_letter() && bits[gate.first] != Known::as_is ? none : 0;
      needs_register[number] = gate.reads_register() && !paid_registers_[gate.first];
      for (Index at = 0; at < gate.arity() && size != none; ++at) {
        const Index operand = gate.operand(at).gate();
        size = new_gates[operand] == none ? none : size + new_gates[operand] + (at > 0 ? 1 : 0);
        needs_register[number] = needs_register[number] || needs_register[operand];
      }
      if (gate.is_term() && size != none) {
        size = paid_gates_[number] ? 0 : (std::min)(size, most_charged_gates);
      } else if (size != none && number != 0 && !hidden_.test(number)) {
        size = paid_gates_[number] ? 0 : size > most_charged_gates ? most_charged_gates : size;
        // A named condition is worked out once, and reads as one test.
        const Index extra = (named_.test(number) ? 1 + size / 4 : size) +
                            (needs_register[number] ? cost_of_register : 0) +
                            (thresholds_.contains({2 * number}) ? cost_of_threshold : 0);
        found.push_back(
            {{2 * number},
             is_prohibition[number] ? cost_of_test - 1 + extra / 4 : cost_of_test + extra});
      }
    }
    return found;
  }

 private:
  static constexpr Index most_listed_values = 64;  // Wider registers are tested where needed.
  static constexpr Index cost_of_test = 3;
  static constexpr Index cost_of_register = 6;
  static constexpr Index cost_of_threshold = 4;   // A number that the problem does not state.
  static constexpr Index most_charged_gates = 8;  // A large condition is likely to serve again.

  constexpr void add_tests_of_register(Index reg, List<Wire>& tests) {
    const Register& own = program_.registers[reg];
    for (Index value = 1;
         value <= own.most && own.most < most_listed_values && own.kind != Register::Kind::number &&
         encoding_.abstraction().cells(reg).empty();
         ++value) {
      tests.push_back(logic_.at_least(reg, value));
      tests.push_back(own.most > 1 ? logic_.equals(reg, value) : true_wire);
    }
  }

  // All that a state says about the clocks, beyond the `stated` gates.
  constexpr void add_tests_of_clocks(const List<Index>& stated) {
    const ClockAbstraction& abstraction = encoding_.abstraction();
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      for (Index cell = 1; cell < abstraction.cells(reg).size(); ++cell) {
        thresholds_.push_back(logic_.at_least(reg, abstraction.cells(reg)[cell]));
        thresholds_.push_back(logic_.at_least(reg, abstraction.last_in(reg, cell)));
      }
    }
    for (Index at = 0; at < abstraction.differences().size(); ++at) {
      for (Index count = 1; count <= abstraction.differences()[at].bounds.size(); ++count) {
        thresholds_.push_back(abstraction.test(logic_, program_.registers.size() + at, count));
        // A state decides a bare difference only while both its clocks run.
        for (const Index gate : logic_.cone({thresholds_.back()})) {
          const bool is_whole = gate == thresholds_.back().gate() || stated.contains(gate);
          hidden_.set(gate, !is_whole && logic_[gate].kind != Gate::Kind::at_least);
        }
      }
    }
    thresholds_.erase_if([&](Wire test) { return stated.contains(test.gate()); });
  }

  constexpr void add_tests_of_signal(Index signal, List<Wire>& tests) {
    List<Wire> own;
    Wire at_least = false_wire;
    for (Index value = program_.signals[signal].value_count(); value-- > 0;) {
      own.push_back(program_.has_value(signal, value));
      kept_whole_.set(own.back().gate());
      at_least = logic_.either(at_least, own.back());
      own.push_back(at_least);
      kept_whole_.set(at_least.gate());
    }
    tests.append(own);
    for (const Index gate : logic_.cone(own)) {
      if (!kept_whole_.test(gate)) {
        hidden_.set(gate);
      }
    }
  }

  ProgramEncoding& encoding_;
  Program& program_;
  Logic& logic_;
  List<Index> gates_;
  List<Wire> thresholds_;
  BitSet hidden_;  // Parts of tests that mean nothing alone, such as one bit of an enumeration.
  BitSet kept_whole_;
  BitSet named_;
  List<bool> paid_registers_;
  List<bool> paid_gates_;
};

}  // namespace hintsynth::detail
