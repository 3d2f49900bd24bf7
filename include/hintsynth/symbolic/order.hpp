// A first order for the BDD variables of a program: what is read together lies together.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/numbers.hpp"

namespace hintsynth::detail {

/// The signal of which `reg` looks like the last value, or `none`.
constexpr Index copied_signal(const Program& program, const Register& reg) {
  if (reg.rules.size() == 1 && reg.rules[0].action == Rule::Action::copy_signal) {
    const Index signal = reg.rules[0].value;
    return reg.most == program.signals[signal].last_value() ? signal : none;
  }
  if (reg.most != 1 || reg.rules.size() != 2 || reg.rules[1].when != true_wire) {
    return none;
  }
  const Gate& gate = program.logic[reg.rules[0].when.gate()];
  const bool is_boolean =
      gate.kind == Gate::Kind::bit && program.signals.owner(gate.first).width == 1;
  return is_boolean ? program.signals.owner_index(gate.first) : none;
}

/// Orders "units": the signals, then the registers, then the atoms. A "tie" is a set of units that
/// one condition or one update reads.
class UnitOrder {
 public:
  /// A word counts as one unit. With `merges_copies`, a signal and the register with its last value
  /// count as one unit.
  constexpr UnitOrder(const Program& program, const List<Wire>& conditions,
                      bool merges_copies = false, const NumberAbstraction& numbers = {})
      : program_(program),
        atoms_(numbers.all_atoms()),
        has_many_words_(numbers.words.size() > 2),
        ties_of_(program.signals.size() + program.registers.size() + atoms_.size()),
        copies_(program.signals.size(), none),
        units_(indices(ties_of_.size())),
        elements_(mapped(program.signals, [](const Signal& own) {
          return own.array.empty() ? none : own.element;
        })) {
    elements_.resize(ties_of_.size(), none);
    for (Index reg = 0; reg < program.registers.size() && merges_copies; ++reg) {
      if (const Index signal = copied_signal(program, program.registers[reg]);
          signal != none && copies_[signal] == none) {
        copies_[signal] = reg;
        units_[program.signals.size() + reg] = signal;
      }
    }
    for (const List<Index>& word : numbers.words) {
      for (const Index unit : word) {
        units_[unit] = word[0];
      }
    }
    for (const Wire condition : conditions) {
      tie_condition(condition);
    }
    for (const Wire fact : numbers.facts) {
      tie_condition(fact);
    }
    for (Index reg = 0; reg < program.registers.size(); ++reg) {
      if (!numbers.dropped.test(reg)) {
        tie_rules(program.signals.size() + reg, program.registers[reg].rules);
      }
    }
    for (const Assignment& output : program.outputs) {
      tie_rules(output.signal, output.rules);
    }
  }

  /// The unit that each is merged into, or itself.
  [[nodiscard]] constexpr const List<Index>& merged() const { return units_; }
  /// The register that was merged with `signal`, or `none`.
  [[nodiscard]] constexpr Index copy_of(Index signal) const { return copies_[signal]; }

  /// Hubs, which most others depend on, come first. Then each next unit is the one whose ties are
  /// nearest to being closed. Arrays follow slice by slice.
  constexpr List<Index> operator()() {
    placed_ = List<bool>(ties_of_.size(), false);
    List<Index> top = hubs();
    const Index slices = elements_in(indices(elements_.size())).size();
    const bool has_slices = !top.empty() && slices >= fewest_slices;
    if (has_slices) {
      top.erase_if([&](Index unit) { return elements_[unit] != none; });
      cut_into_slices(top, slices);
    }
    pull_ = List<std::uint64_t>(ties_of_.size(), 0);
    closed_ = List<Index>(ties_.size(), 0);
    for (const Index unit : top) {
      place(unit);
    }
    List<Index> first_slice(1, none);  // For each connected group of units.
    List<Index> groups(ties_of_.size(), 0);
    for (Index unplaced = 0; order_.size() < ties_of_.size();) {
      drawn_.erase_if([&](Index unit) { return placed_[unit]; });
      while (placed_[unplaced]) {
        ++unplaced;
      }
      Index best = unplaced;
      for (const Index unit : drawn_) {
        const std::uint64_t own = pull_[unit] * ties_of_[best].size();
        const std::uint64_t other = pull_[best] * ties_of_[unit].size();
        best = own > other || pull_[best] == 0 || (own == other && unit < best) ? unit : best;
      }
      first_slice.resize(first_slice.size() + (drawn_.empty() ? 1 : 0), none);
      groups[best] = first_slice.size() - 1;
      first_slice.back() = (std::min)(first_slice.back(), has_slices ? elements_[best] : none);
      place(best);
    }
    // What controls all slices has `none`, which wraps to 0 and so comes first. The sort is stable.
    sort(order_, [&](Index one, Index other) {
      return first_slice[groups[one]] + 1 < first_slice[groups[other]] + 1;
    });
    return order_;
  }

 private:
  static constexpr Index widest_local_tie = 12;

  static constexpr Index fewest_slices = 4;
  static constexpr Index most_tied_slices = 4;  // A tie across more is not one of neighbours.
  static constexpr Index hub_factor = 3;
  static constexpr Index fewest_ties_of_hub = 8;

  // A wide condition says little, but its parts may.
  constexpr void tie_condition(Wire condition) {
    for (List<Wire> pending{condition}; !pending.empty();) {
      const Wire wire = pending.pop_back();
      if (split_.test(wire.gate())) {
        continue;
      }
      split_.set(wire.gate());
      const List<Index> units = units_of({}, {wire}, widest_local_tie);
      if (units.size() <= widest_local_tie) {
        tie(units);
        continue;
      }
      const Gate& gate = program_.logic[wire.gate()];
      for (Index at = gate.arity(); at-- > 0;) {
        pending.push_back(gate.operand(at));
        // Multiplexers come from a BDD, whose order was a good one.
        if (const Gate& next = program_.logic[gate.operand(at).gate()];
            gate.kind == Gate::Kind::choice && next.kind == Gate::Kind::choice && at > 0) {
          const List<Index> tested = units_of({}, {gate.operand(0), next.operand(0)}, 2);
          if (tested.size() == 2) {
            tie(tested);
          }
        }
      }
    }
  }

  constexpr void tie_rules(Index owner, const List<Rule>& rules) {
    List<Index> units{owner};
    for (const Rule& rule : rules) {
      if (rule.action == Rule::Action::copy_signal) {
        units.push_back(rule.value);
      } else if (rule.action == Rule::Action::copy_register) {
        units.push_back(program_.signals.size() + rule.value);
      }
    }
    units = units_of(units, wires_of(rules), none);
    tie(units);
    if (units.size() > widest_local_tie && owner >= program_.signals.size()) {
      summaries_.push_back(owner);
    }
  }

  // `units` with those that `wires` read. It may stop once they are more than `enough`.
  [[nodiscard]] constexpr List<Index> units_of(const List<Index>& known, const List<Wire>& wires,
                                               Index enough) const {
    const Index first_register = program_.signals.size();
    Interner<Index> units;
    Interner<Index> gates;
    for (const Index unit : known) {
      units.intern(unit);
    }
    for (const Wire wire : wires) {
      gates.intern(wire.gate());
    }
    for (Index next = 0; next < gates.size() && units.size() <= enough; ++next) {
      const Gate& gate = program_.logic[gates[next]];
      if (const Index atom =
              gate.kind == Gate::Kind::comparison ? atoms_.find({2 * gates[next]}) : none;
          atom != none) {
        units.intern(first_register + program_.registers.size() + atom);
        continue;
      }
      if (gate.reads_letter()) {
        units.intern(program_.signals.owner_index(gate.first));
      } else if (gate.reads_register()) {
        units.intern(first_register + gate.first);
        units.intern(first_register + (gate.kind == Gate::Kind::leads ? gate.second : gate.first));
      }
      for (Index at = 0; at < gate.arity(); ++at) {
        gates.intern(gate.operand(at).gate());
      }
    }
    List<Index> found;
    for (Index at = 0; at < units.size(); ++at) {
      found.push_back(units_[units[at]]);
    }
    sort_unique(found);
    return found;
  }

  constexpr void tie(const List<Index>& units) {
    const Index known = ties_.size();
    if (units.size() > 1 && ties_.intern(units) == known) {
      for (const Index unit : units) {
        ties_of_[unit].push_back(known);
      }
    }
  }

  [[nodiscard]] constexpr List<Index> elements_in(const List<Index>& units) const {
    List<Index> found = mapped(units, [&](Index unit) { return elements_[unit]; });
    sort_unique(found);
    return filtered(found, [](Index element) { return element != none; });
  }

  // A slice is what belongs to one index of the arrays. Ties across many of the `count` slices, and
  // units that are tied to most, would pull each array together. That takes exponentially many
  // nodes.
  constexpr void cut_into_slices(const List<Index>& top, Index count) {
    const auto is_local = [&](const List<Index>& units) {
      return 2 * elements_in(units).size() <= count;
    };
    List<List<Index>> narrow;
    List<List<Index>> neighbours(ties_of_.size());
    for (Index at = 0; at < ties_.size(); ++at) {
      List<Index> rest = filtered(ties_[at], [&](Index unit) { return !top.contains(unit); });
      if (rest.size() <= widest_local_tie && is_local(rest) &&
          elements_in(rest).size() <= most_tied_slices) {
        for (const Index unit : rest) {
          neighbours[unit].append(rest);
        }
        narrow.push_back(std::move(rest));
      }
    }
    const List<bool> is_near = mapped(neighbours, is_local);
    ties_ = {};
    ties_of_ = List<List<Index>>(ties_of_.size());
    for (const List<Index>& units : narrow) {
      const bool is_outside = elements_in(units).empty();
      tie(filtered(units, [&](Index unit) {
        return is_outside || is_near[unit] || elements_[unit] != none;
      }));
    }
  }

  // Ties of two do not count: pairwise exclusions would make a hub of each element of an array.
  [[nodiscard]] constexpr List<Index> hubs() const {
    List<Index> degrees;
    for (const List<Index>& ties : ties_of_) {
      degrees.push_back(0);
      for (const Index tie : ties) {
        degrees.back() += ties_[tie].size() > 2 ? 1U : 0U;
      }
    }
    List<Index> sorted;
    for (Index unit = 0; unit < degrees.size(); ++unit) {
      if (units_[unit] == unit) {
        sorted.push_back(degrees[unit]);
      }
    }
    sort(sorted, [](Index left, Index right) { return left < right; });
    List<Index> found = summaries_;
    for (Index unit = 0; unit < degrees.size(); ++unit) {
      if (!has_many_words_ && degrees[unit] >= fewest_ties_of_hub &&
          degrees[unit] > hub_factor * sorted[sorted.size() / 2] && !found.contains(unit)) {
        found.push_back(unit);
      }
    }
    return found;
  }

  static constexpr std::uint64_t pull_of(Index closed, Index size) {
    return (std::uint64_t{closed} << 20U) / size / (size - closed);
  }

  constexpr void place(Index unit) {
    placed_[unit] = true;
    order_.push_back(unit);
    for (const Index tie : ties_of_[unit]) {
      const Index size = ties_[tie].size();
      const Index closed = closed_[tie]++;
      for (const Index other : ties_[tie]) {
        if (!placed_[other]) {
          if (pull_[other] == 0) {
            drawn_.push_back(other);
          }
          // Pairwise exclusions suit any order, and must not pull an array together.
          const Index rivals = size == 2 ? ties_of_[unit].size() : 1;
          pull_[other] += 1 + (pull_of(closed + 1, size) - pull_of(closed, size)) / rivals;
        }
      }
    }
  }

  const Program& program_;
  List<Wire> atoms_;
  bool has_many_words_;  // Then a hub in front would tear each word from its own Booleans.
  Interner<List<Index>> ties_;
  List<List<Index>> ties_of_;
  List<Index> copies_;     // By signal.
  List<Index> units_;      // What each unit is merged into.
  List<Index> elements_;   // By unit: its index in an array of signals, or `none`.
  List<Index> summaries_;  // Registers that read many units.
  List<Index> closed_;     // For each tie, how many of its units have been placed.
  List<std::uint64_t> pull_;
  List<Index> drawn_;  // The units with some pull.
  List<bool> placed_;
  List<Index> order_;
  BitSet split_;  // The gates that have been tied or split.
};

}  // namespace hintsynth::detail
