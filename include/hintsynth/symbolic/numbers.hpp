// What the symbolic engine knows of numbers.
//
// Numbers that meet in a comparison or an assignment form a "cluster". Mostly the engine does not
// hold a cluster's numbers at all: each of its comparisons is an "atom", a Boolean that the
// environment picks at each step, within what arithmetic allows. A win against that environment is
// a real win, and the width of the numbers costs nothing. An output is held in bits, with the
// numbers that it meets, interleaved so that sums and comparisons stay linear in the width.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Each is tried only if the one before has left the question open.
enum class Precision : std::uint8_t {
  rough,  ///< Atoms wherever they can stand.
  fine,   ///< The same, with facts about clocks that run to the same setting.
  data,   ///< Bits, but for the clusters with clocks.
  exact,  ///< Bits. A clock that is compared with a term is followed step by step.
  total,  ///< The same, and every letter is legal: a code past the last value means that value.
};

/// Signal s is "unit" s, and register r is unit r plus the number of signals.
struct NumberAbstraction {
  Precision precision = Precision::total;
  List<List<Wire>> atoms{};   ///< By cluster.
  BitSet observed{};          ///< The gates of those that read no input.
  List<Wire> granted{};       ///< Comparisons that all valid settings meet. They are no atoms.
  List<Wire> facts{};         ///< They hold at each step of each real run.
  List<List<Index>> words{};  ///< The units of each cluster whose bits are interleaved.
  BitSet in_bits{};           ///< The units whose bits some term reads.
  BitSet dropped{};           ///< The registers that only atoms read.
  /// The clocks in clusters of bits. Terms read a copy, which the environment picks in their cell.
  BitSet copied{};
  bool is_exact = true;  ///< Otherwise a loss proves nothing.
  /// If the program was made for one choice of the settings: that choice.
  bool is_corner = false;
  Letter settings{};

  [[nodiscard]] constexpr List<Wire> all_atoms() const {
    List<Wire> all;
    for (const List<Wire>& own : atoms) {
      all.append(own);
    }
    return all;
  }
};

class ClusterFinder {
 public:
  /// Only `conditions` and the rules of `program` count.
  constexpr ClusterFinder(const Program& program, List<Wire> conditions)
      : program_(program),
        signals_(program.signals.size()),
        parents_(indices(signals_ + program.registers.size())),
        marks_(parents_.size()),
        gates_(program.logic.size()) {
    conditions.push_back(program.valid);
    for (const Register& reg : program.registers) {
      conditions.append(wires_of(reg.rules));
    }
    for (const Assignment& output : program.outputs) {
      conditions.append(wires_of(output.rules));
    }
    for (const Index number : program.logic.cone(conditions)) {
      visit(number);
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      assign(signals_ + reg, program.registers[reg].rules);
    }
    for (const Assignment& output : program.outputs) {
      assign(output.signal, output.rules);
    }
    for (bool spread = true; spread;) {
      spread = false;
      for (const List<Index>& units : bound_) {
        const bool needs_bits = some(units, [&](Index unit) { return marks_[unit].needs_bits; });
        for (const Index unit : units) {
          spread = spread || marks_[unit].needs_bits != needs_bits;
          marks_[unit].needs_bits = needs_bits;
        }
      }
    }
  }

  /// Still without its facts.
  constexpr NumberAbstraction operator()(Precision precision) {
    NumberAbstraction numbers{precision};
    List<List<Index>> members(parents_.size());
    List<List<Wire>> comparisons(parents_.size());
    for (Index unit = 0; unit < parents_.size(); ++unit) {
      members[root(unit)].push_back(unit);
    }
    for (const Index number : comparisons_) {
      comparisons[root(gates_[number].unit)].push_back({2 * number});
      numbers.observed.set(number, !gates_[number].reads_input);
    }
    for (Index cluster = 0; cluster < members.size(); ++cluster) {
      if (some(members[cluster], [&](Index unit) { return marks_[unit].is_number; })) {
        add(members[cluster], std::move(comparisons[cluster]), numbers);
      }
    }
    return numbers;
  }

 private:
  // So few bits cost less than a second try would.
  static constexpr Index narrow_unit = 6;
  static constexpr Index narrow_cluster = 24;
  static constexpr Index widest_apart = 4;  // Up to here, it pays more to lie near one's readers.

  struct Marks {
    bool is_number = false;
    bool needs_bits = false;
  };
  struct Visited {
    Index unit = none;  // Some unit of its cluster.
    bool reads_input = false;
    bool reads_output = false;
  };

  [[nodiscard]] constexpr const Register* register_of(Index unit) const {
    return unit < signals_ ? nullptr : &program_.registers[unit - signals_];
  }
  [[nodiscard]] constexpr bool is_memory(Index unit) const {
    return unit >= signals_ && register_of(unit)->kind == Register::Kind::number;
  }
  [[nodiscard]] constexpr Index width(Index unit) const {
    return unit < signals_ ? program_.signals[unit].width : width_of(register_of(unit)->most);
  }

  constexpr Index root(Index unit) {
    while (parents_[unit] != unit) {
      unit = parents_[unit] = parents_[parents_[unit]];
    }
    return unit;
  }
  constexpr Index join(Index one, Index other) {
    if (one != none && other != none) {
      const Index kept = root(one);
      parents_[root(other)] = kept;
    }
    return one == none ? other : one;
  }

  // The numbers that a term or a comparison calculates with.
  [[nodiscard]] constexpr List<Index> units_in(Wire wire) const {
    List<Index> units;
    Interner<Index> gates;
    gates.intern(wire.gate());
    for (Index next = 0; next < gates.size(); ++next) {
      const Gate& gate = program_.logic[gates[next]];
      if (gate.arity() == 0 && gates_[gates[next]].unit != none) {
        units.push_back(gates_[gates[next]].unit);
      }
      for (Index at = gate.kind == Gate::Kind::select ? 1 : 0; at < gate.arity(); ++at) {
        gates.intern(gate.operand(at).gate());
      }
    }
    return units;
  }

  constexpr void visit(Index number) {
    const Gate& gate = program_.logic[number];
    Visited& own = gates_[number];
    if (gate.reads_letter() || gate.reads_register()) {
      const Index unit =
          gate.reads_letter() ? program_.signals.owner_index(gate.first) : signals_ + gate.first;
      const Role role = unit < signals_ ? program_.signals[unit].role : Role::setting;
      own = {gate.is_term() ? unit : none, role == Role::input, role == Role::output};
      marks_[unit].is_number = marks_[unit].is_number || gate.is_term();
      marks_[unit].needs_bits = marks_[unit].needs_bits || own.reads_output ||
                                (!gate.is_term() && (unit < signals_ || is_memory(unit)));
    }
    for (Index at = 0; at < gate.arity(); ++at) {
      const Visited& operand = gates_[gate.operand(at).gate()];
      own.reads_input = own.reads_input || operand.reads_input;
      own.reads_output = own.reads_output || operand.reads_output;
      own.unit =
          join(own.unit, program_.logic[gate.operand(at).gate()].is_term() ? operand.unit : none);
    }
    // The environment cannot pick an atom before the output that it depends on.
    if (gate.kind == Gate::Kind::comparison && own.unit != none) {
      comparisons_.push_back(number);
      for (const Index unit : units_in(own.reads_output ? Wire{2 * number} : false_wire)) {
        marks_[unit].needs_bits = true;
      }
    }
  }

  constexpr void assign(Index unit, const List<Rule>& rules) {
    marks_[unit].is_number = marks_[unit].is_number || is_memory(unit);
    for (const Rule& rule : rules) {
      const bool computes = rule.action == Rule::Action::compute;
      if (rule.action >= Rule::Action::copy_signal) {
        bound_.push_back(units_in(computes ? Wire{rule.value} : false_wire));
        if (!computes) {
          bound_.back().push_back(rule.value +
                                  (rule.action == Rule::Action::copy_signal ? 0 : signals_));
        }
        join(unit, bound_.back().empty() ? none : bound_.back()[0]);
        bound_.back().push_back(unit);
        marks_[unit].is_number = marks_[unit].is_number || computes;
        marks_[unit].needs_bits = marks_[unit].needs_bits || !is_memory(unit);
      }
    }
  }

  constexpr void add(const List<Index>& units, List<Wire> comparisons,
                     NumberAbstraction& numbers) const {
    const auto is_long = [&](Index unit) {
      return unit >= signals_ && is_clock(*register_of(unit)) && width(unit) > narrow_unit;
    };
    const bool is_narrow =
        every(units, [&](Index unit) { return width(unit) <= narrow_unit; }) &&
        total_of(units, [&](Index unit) { return width(unit); }) <= narrow_cluster;
    const bool is_exact = is_narrow || numbers.precision >= Precision::exact;
    const bool is_whole = is_exact || (numbers.precision == Precision::data &&
                                       (!some(units, is_long) || some(units, [&](Index unit) {
                                         return marks_[unit].needs_bits;
                                       })));
    List<Index> word;
    for (const Index unit : units) {
      const bool has_bits = is_whole || marks_[unit].needs_bits;
      word.resize(word.size() + (has_bits ? 1 : 0), unit);
      numbers.in_bits.set(unit, has_bits);
      if (unit >= signals_) {
        numbers.copied.set(unit - signals_, has_bits && !is_exact && is_long(unit));
        numbers.dropped.set(unit - signals_, !has_bits && is_memory(unit));
      }
      // Only an input is free to be anything at each step.
      const bool is_free = unit < signals_ && program_.signals[unit].role == Role::input;
      numbers.is_exact = numbers.is_exact && (has_bits ? is_exact || !is_long(unit) : is_free);
    }
    comparisons.erase_if([&](Wire comparison) {
      return is_whole ||
             every(units_in(comparison), [&](Index unit) { return marks_[unit].needs_bits; });
    });
    if (!comparisons.empty()) {
      numbers.atoms.push_back(std::move(comparisons));
      numbers.is_exact = numbers.is_exact && word.empty();
    }
    if (word.size() > 1 && some(word, [&](Index unit) { return width(unit) > widest_apart; })) {
      numbers.words.push_back(std::move(word));
    }
  }

  const Program& program_;
  Index signals_;
  List<Index> parents_;  // A union-find forest of the units.
  List<Marks> marks_;
  List<Visited> gates_;
  List<Index> comparisons_;
  List<List<Index>> bound_;  // The units of each assignment. All are in bits, or none is.
};

/// All numbers of `program` in bits.
constexpr NumberAbstraction numbers_in_bits(const Program& program, Precision precision) {
  if (!program.logic.has_terms()) {
    return {Precision::total};
  }
  List<Wire> all;
  for (Index number = 0; number < program.logic.size(); ++number) {
    all.push_back({2 * number});
  }
  return ClusterFinder(program, std::move(all))(precision);
}

}  // namespace hintsynth::detail
