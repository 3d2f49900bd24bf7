// What arithmetic says about atoms, so that the environment cannot pick them in ways that no
// numbers allow.
#pragma once

#include <utility>

#include "hintsynth/controller/embed.hpp"
#include "hintsynth/symbolic/factoring.hpp"
#include "hintsynth/symbolic/numbers.hpp"
#include "hintsynth/symbolic/theory.hpp"

namespace hintsynth::detail {

class FactFinder {
 public:
  /// `program` gains the gates of the facts, and at Precision::fine some bits.
  constexpr FactFinder(Program& program, NumberAbstraction& numbers, Budget& budget)
      : program_(program), logic_(program.logic), numbers_(numbers), budget_(budget) {}

  constexpr void operator()() {
    List<Wire> valid;
    add_factors(logic_, program_.valid, {}, valid);
    for (List<Wire>& atoms : numbers_.atoms) {
      granted_ = valid;
      granted_.erase_if([&](Wire factor) { return !atoms.contains({2 * factor.gate()}); });
      atoms.erase_if(
          [&](Wire atom) { return granted_.contains(atom) || granted_.contains(!atom); });
      numbers_.granted.append(granted_);
      relate(atoms);
      for (Index at = 0; at < atoms.size(); ++at) {
        if (const Timeout own = timeout_in(atoms[at]); own.clock != none) {
          add_bounds(own);
          for (Index other = 0; other <= at && numbers_.precision != Precision::rough; ++other) {
            other == at ? add_memory(own) : add_race(own, timeout_in(atoms[other]));
          }
        }
      }
    }
  }

 private:
  static constexpr Index most_related = 8;  // More atoms are related only two at a time.

  // An atom `clock >= bound` or `clock = bound`.
  struct Timeout {
    Wire atom{};
    Index clock = none;
    Wire bound{};
    bool is_lasting = false;  // It is `>=`, and the bound never changes.
  };

  constexpr bool is_possible(List<Wire> literals) {
    literals.append(granted_);
    Theory theory(program_, budget_);
    const Answer found = theory.satisfy(literals);
    numbers_.is_exact = numbers_.is_exact && theory.is_exact() && found != Answer::unknown;
    return found != Answer::no;
  }

  constexpr void state(Wire premise, Wire conclusion) {
    numbers_.facts.push_back(logic_.either(!premise, conclusion));
  }

  // The values of the other `atoms` that can go with the first ones, which are `chosen`.
  constexpr Wire combinations(const List<Wire>& atoms, List<Wire> chosen) {
    if (const bool fits = is_possible(chosen); !fits || chosen.size() == atoms.size()) {
      return fits ? true_wire : false_wire;
    }
    const Wire atom = atoms[chosen.size()];
    chosen.push_back(atom);
    const Wire then = combinations(atoms, chosen);
    chosen.back() = !atom;
    return logic_.choose(atom, then, combinations(atoms, std::move(chosen)));
  }

  constexpr void relate(const List<Wire>& atoms) {
    if (atoms.size() <= most_related) {
      numbers_.facts.push_back(combinations(atoms, {}));
      return;
    }
    numbers_.is_exact = false;
    for (Index at = 0; at < atoms.size() && !budget_.stopped(); ++at) {
      for (Index other = 0; other < at; ++other) {
        numbers_.facts.push_back(combinations({atoms[at], atoms[other]}, {}));
      }
    }
    numbers_.facts.erase_if([](Wire fact) { return fact == true_wire; });
  }

  [[nodiscard]] constexpr Timeout timeout_in(Wire atom) const {
    const Gate& gate = logic_[atom.gate()];
    if (logic_[gate.first / 2].kind != Gate::Kind::count) {
      return {};
    }
    const bool is_fixed = every(logic_.cone({Wire{gate.second}}), [&](Index number) {
      const Gate& part = logic_[number];
      return part.reads_letter() ? program_.signals.owner(part.first).role == Role::setting
                                 : !part.reads_register();
    });
    return {atom,
            logic_[gate.first / 2].first,
            {gate.second},
            is_fixed && gate.relation() == Relation::at_least};
  }

  // The least value of `term` among valid settings for `sign` -1, and the greatest for 1.
  constexpr Integer extreme(Wire term, Integer sign) {
    const Interval range = logic_.range(term);
    Integer reached = sign < 0 ? range.most : range.least;
    for (Integer beyond = (sign < 0 ? range.least : range.most) + sign;
         magnitude(beyond - reached) > 1;) {
      const Integer middle = granted_.empty() ? beyond - sign : reached + (beyond - reached) / 2;
      const Wire test = logic_.compare(sign < 0 ? Relation::at_most : Relation::at_least, term,
                                       logic_.literal(middle));
      const bool is_plain = logic_[test.gate()].kind != Gate::Kind::comparison;
      (is_plain || granted_.empty() || is_possible({test}) ? reached : beyond) = middle;
    }
    return reached;
  }

  // A bound that is unknown still lies in its range.
  constexpr void add_bounds(const Timeout& own) {
    const Wire clock = program_.content(own.clock);
    const Wire least = logic_.literal(extreme(own.bound, -1));
    const Wire most = logic_.literal(extreme(own.bound, 1));
    state(own.atom, logic_.compare(Relation::at_least, clock, least));
    if (logic_[own.atom.gate()].relation() == Relation::equal) {
      state(own.atom, logic_.compare(Relation::at_most, clock, most));
    } else {
      state(logic_.compare(Relation::at_least, clock, most), own.atom);
    }
  }

  // Of two clocks that run to the same setting, the one that is ahead gets there first.
  constexpr void add_race(const Timeout& own, const Timeout& rival) {
    if (!own.is_lasting || !rival.is_lasting || own.clock == rival.clock ||
        logic_.shifted(own.bound).base != logic_.shifted(rival.bound).base) {
      return;
    }
    const Integer lead = logic_.shifted(own.bound).offset - logic_.shifted(rival.bound).offset;
    const auto is_ahead = [&](Index clock, Index other, Integer by) {
      return by >= 0 ? logic_.leads(clock, other, static_cast<Index>(by))
                     : !logic_.leads(other, clock, static_cast<Index>(1 - by));
    };
    state(logic_.both(is_ahead(own.clock, rival.clock, lead), rival.atom), own.atom);
    state(logic_.both(is_ahead(rival.clock, own.clock, -lead), own.atom), rival.atom);
  }

  // A clock that has reached its bound stays there until it is set. A new bit remembers that.
  constexpr void add_memory(const Timeout& own) {
    Wire stays = true_wire;
    const List<Rule> rules = program_.registers[own.clock].rules;
    for (Index at = rules.size(); at-- > 0;) {
      const bool counts = rules[at].action == Rule::Action::increment;
      stays = logic_.choose(rules[at].when, counts ? true_wire : false_wire, stays);
    }
    stays = logic_.both(stays, own.atom);
    Index bit = 0;
    while (bit < program_.registers.size() && !remembers(program_.registers[bit], stays)) {
      ++bit;
    }
    if (own.is_lasting && bit == program_.registers.size()) {
      const Text name = program_.registers[own.clock].name;
      program_.registers.push_back({.name = free_register_name(program_, name + "_is_up"),
                                    .rules = {{stays, Rule::Action::set, 1}, {}},
                                    .meaning = name + " had reached its bound at the last step"});
    }
    if (own.is_lasting) {
      state(logic_.at_least(bit, 1), own.atom);
    }
  }

  static constexpr bool remembers(const Register& reg, Wire wire) {
    const auto sets = [&](Index at, Wire when, Index value) {
      const Rule& rule = reg.rules[at];
      return rule.when == when && rule.action == Rule::Action::set && rule.value == value;
    };
    return reg.rules.size() == 2 && sets(0, wire, 1) && sets(1, true_wire, 0);
  }

  Program& program_;
  Logic& logic_;
  NumberAbstraction& numbers_;
  Budget& budget_;
  List<Wire> granted_;  // Those of the present cluster.
};

/// What the engine is to know of the numbers that `conditions` and the rules of `program` read.
constexpr NumberAbstraction abstract_numbers(Program& program, const List<Wire>& conditions,
                                             Precision precision, Budget& budget) {
  if (!program.logic.has_terms()) {
    return {};
  }
  NumberAbstraction numbers = ClusterFinder(program, conditions)(precision);
  FactFinder(program, numbers, budget)();
  return numbers;
}

}  // namespace hintsynth::detail
