// From a large game that is won to a function for each output bit.
//
// Most outputs of a large specification are bookkeeping: the rules leave them one value. They are
// read off the rules, and then count as inputs. So the strategy speaks only of the outputs that are
// left, in terms of the present values of the others, and is never multiplied by their definitions.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/symbolic/emerson_lei.hpp"
#include "hintsynth/symbolic/skolem.hpp"

namespace hintsynth::detail {

struct OutputFunctions {
  List<Index> signals{};  ///< All outputs. Each may read those before it.
  List<Function> bits{};  ///< For their variables, as `variables_of` lists them.
  Function invariant{};   ///< States that hold the initial one, and that the outputs do not leave.
};

class Determinizer {
 public:
  /// `winning` holds the initial state. Of the moves that make progress, those that meet each of
  /// `preferred` in turn are taken.
  constexpr Determinizer(SymbolicArena& arena, const MoveRules& rules, Function winning,
                         List<Function> preferred)
      : arena_(arena),
        bdds_(arena.bdds),
        skolem_(arena),
        rules_(rules),
        winning_(std::move(winning)),
        preferred_(std::move(preferred)) {}

  /// `turns` is as for EmersonLeiSolver::strategy.
  constexpr OutputFunctions operator()(Box<EmersonLeiSolver> solver,
                                       const List<List<Function>>& turns) {
    const Function later = after_first_step();
    Function valid = winning_ & arena_.encoding.valid();
    valid &= arena_.initial | later;
    Shortcut shortcut = find_shortcut(later);
    const List<Index> forced = forced_outputs(valid & !shortcut.applies);
    List<Index> open = output_signals(arena_.encoding.program().signals);
    open.erase_if([&](Index signal) { return forced.contains(signal); });
    const Function choices = bdds_.cube(variables_of(arena_, open));
    Function defined = bdds_.constant(true);
    Function allowed = rules_.active;
    if (!forced.empty()) {
      defined = bdds_.exists(allowed, choices);
      allowed = skolem_.between(allowed, defined & !allowed);
    }
    Function moves = solver->strategy(winning_, turns, allowed, choices);
    solver.reset();
    moves = preferring(moves, choices);

    if (forced.empty()) {
      // In one relation, the same gates can often serve both.
      moves = bdds_.ite(shortcut.applies, shortcut.moves, moves);
      shortcut = {};
    }

    OutputFunctions result{forced};
    result.signals.append(open);
    result.invariant =
        reachable({!rules_.released, !shortcut.applies, defined, moves}, shortcut.moves, valid);
    const Function care = result.invariant & !shortcut.applies;
    result.bits = skolem_(variables_of(arena_, forced), defined, care);
    const Function needed = binding_part(care & defined, moves);
    result.bits.append(skolem_(variables_of(arena_, open), moves, needed));
    if (const Function taken = result.invariant & shortcut.applies; !taken.is_false()) {
      const Function test = skolem_.between(taken, binding_part(care, shortcut.applies));
      const List<Function> bits =
          skolem_(variables_of(arena_, result.signals), shortcut.moves, taken);
      for (Index at = 0; at < bits.size(); ++at) {
        result.bits[at] = bdds_.ite(test, bits[at], result.bits[at]);
      }
    }
    return result;
  }

 private:
  // Where the controller needs no strategy, as one of `moves` will do.
  struct Shortcut {
    Function applies{};
    Function moves{};
  };
  static constexpr Index nodes_of_large_rules = 500;

  // The states in which each bit that every step sets is on.
  constexpr Function after_first_step() {
    Function states = bdds_.constant(true);
    for (Index slot = 0; slot < arena_.encoding.layout().slot_count(); ++slot) {
      const Word now = arena_.encoding.content(slot);
      for (Index bit = 0; bit < now.size(); ++bit) {
        if (arena_.encoding.next(slot)[bit].is_true()) {
          states &= now[bit];
        }
      }
    }
    return states;
  }

  // A released move wins at once, and a state may owe its rank to one. Where every output is
  // released, none need be named. A first step that never comes again often leaves outputs open
  // that are forced ever after; any move that keeps the game won will do for it.
  constexpr Shortcut find_shortcut(const Function& later) {
    if (arena_.is_moore()) {
      return {};
    }
    Shortcut found;
    found.moves = rules_.released & !bdds_.forall(rules_.released, arena_.outputs);
    found.moves &= plain_codes(arena_);
    found.applies = bdds_.exists(found.moves, arena_.outputs);
    const bool is_large = bdds_.size(rules_.active) > nodes_of_large_rules || !arena_.encoding.numbers().words.empty();
 if (is_large && !later.meets(arena_.initial)) {
      Function lawful = arena_.initial & rules_.active;
      lawful &= !rules_.released;
      lawful = preferring(lawful & arena_.transitions.into(winning_), arena_.outputs);
      found.moves = bdds_.ite(bdds_.exists(lawful, arena_.outputs), lawful, found.moves);
      found.applies |= arena_.initial;
    }
    return found;
  }

  // Those to which the rules leave one value at most, wherever `care` holds.
  constexpr List<Index> forced_outputs(const Function& care) {
    List<Index> forced = output_signals(arena_.encoding.program().signals);
    forced.erase_if([&](Index signal) {
      bool is_open = arena_.is_moore();
      for (const Index variable : variables_of(arena_, {signal})) {
        if (!is_open) {
          const Function on = bdds_.variable(variable);
          const Function can_be_on = bdds_.and_exists(rules_.active, on, arena_.outputs);
          is_open = care.meets(can_be_on & bdds_.and_exists(rules_.active, !on, arena_.outputs));
        }
      }
      return is_open;
    });
    return forced;
  }

  constexpr Function preferring(Function moves, const Function& choices) {
    for (const Function& wanted : preferred_) {
      moves = narrowed(arena_, moves, wanted, choices);
    }
    return moves;
  }

  // The states that are reached by `shortcuts` and by the moves in all `parts`; or else `all`.
  constexpr Function reachable(const List<Function>& parts, const Function& shortcuts,
                               const Function& all) {
    const Allowance allowance(arena_.encoding.budget(), allowance::reachable_for_gates);
    Function reached = arena_.reachable([&](const Function& states) {
      const Function short_moves = (states & shortcuts) & !rules_.released;
      return arena_.transitions.image(within(states, parts) | short_moves);
    });
    if (arena_.stopped()) {
      return all;
    }
    return reached;
  }

  // At least the moves of `care` that are not released, as far as `reader` can tell them apart.
  constexpr Function binding_part(const Function& care, const Function& reader) {
    if (arena_.is_moore()) {
      return care;
    }
    const Allowance allowance(arena_.encoding.budget(), allowance::care_set);
    const Function binding = !bdds_.forall(rules_.released, arena_.outputs);
    Function part = bdds_.and_exists(care, binding, unread_by(bdds_, reader));
    if (arena_.stopped()) {
      return care;
    }
    return part;
  }

  SymbolicArena& arena_;
  BddManager& bdds_;
  SkolemSynthesis skolem_;
  MoveRules rules_;
  Function winning_;
  List<Function> preferred_;
};

}  // namespace hintsynth::detail
