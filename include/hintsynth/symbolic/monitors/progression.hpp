// A deterministic Büchi monitor for a formula of no known shape, by formula progression with a
// breakpoint (Sickert and Esparza, 2020).
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/automata/reduce.hpp"
#include "hintsynth/symbolic/monitors/future.hpp"

namespace hintsynth::detail {

/// A word satisfies the formula if `alive` holds at each step and `settled` at infinitely many.
struct BuchiMonitor {
  bool is_built = false;
  Formula alive{};
  Formula settled{};
};

/// A state is what remains of the formula, and the part of that which is due: what remained at the
/// last breakpoint, without its greatest fixpoints. Both are BDDs over subformulas.
class Progression {
 public:
  /// `effort` is a budget of its own, as giving up here does not end the run.
  constexpr Progression(PastFormulas& past, FutureForms& forms, Budget& effort)
      : past_(past),
        forms_(forms),
        effort_(effort),
        skeleton_(past.formulas(), effort),
        bdds_(skeleton_.bdds()) {}

  /// `formula` must be a recurrence in normal form.
  constexpr BuchiMonitor build(Formula formula) {
    is_safety_ = !forms_.shape(formula).has_least;
    Interner<Formula> seen;
    declare_leaves(formula, seen);
    letter_bits_ = skeleton_.variables().size();
    const Bdd start = later(formula);
    states_.intern(pair_key(start.id, due_part(start).id));
    for (Index state = 0; state < states_.size(); ++state) {
      if (effort_.stopped() || states_.size() > most_states) {
        return {};
      }
      explore(state);
    }
    if (effort_.stopped()) {
      return {};
    }
    return write(merge_bisimilar(bdds_, {{0}, std::move(moves_)}, effort_, none));
  }

 private:
  static constexpr Index most_states = 1024;

  // The letter's variables come first in the order.
  constexpr void declare_leaves(Formula formula, Interner<Formula>& seen) {
    if (const Index before = seen.size(); seen.intern(formula) < before) {
      return;
    }
    if (forms_.is_leaf(formula)) {
      skeleton_(formula);
      return;
    }
    for (const Formula operand : past_.formulas().operands(formula)) {
      declare_leaves(operand, seen);
    }
  }

  template <class Part>
  constexpr Bdd junction(Formula formula, Part part) {
    const bool is_conjunction = forms_.op(formula) == Op::conjunction;
    Bdd whole = is_conjunction ? any_letter : no_letter;
    for (const Formula operand : forms_.parts(forms_.op(formula), formula)) {
      const Bdd more = effort_.spend() ? part(operand) : no_letter;
      whole = is_conjunction ? bdds_.both(whole, more) : bdds_.either(whole, more);
    }
    return whole;
  }

  // `formula` holds from the next step on.
  constexpr Bdd later(Formula formula) {
    const Op op = forms_.op(formula);
    if (formula.id < 2) {
      return {formula.id};
    }
    if (op == Op::conjunction || op == Op::disjunction) {
      return junction(formula, [&](Formula part) { return later(part); });
    }
    return bdds_.variable(letter_bits_ + subformulas_.intern(formula));
  }

  // `formula` holds now: a condition on the letter and on what holds from the next step on.
  constexpr Bdd now(Formula formula) {
    const Op op = forms_.op(formula);
    if (op == Op::atom) {
      return skeleton_(formula);
    }
    if (op == Op::conjunction || op == Op::disjunction) {
      return junction(formula, [&](Formula part) { return now(part); });
    }
    const List<Formula> operands = past_.formulas().operands(formula);
    Formula rest = formula;
    if (FutureForms::is_window(op)) {
      const Window window = past_.formulas().window(formula);
      rest = forms_.within(op, {window.first == 0 ? 0 : window.first - 1, window.last - 1},
                           operands[0]);
      if (window.first > 0) {
        return later(rest);
      }
    }
    const Bdd again = later(rest);
    const Bdd left = now(operands[0]);
    switch (op) {
      case Op::eventually:
      case Op::bounded_eventually: return bdds_.either(left, again);
      case Op::always:
      case Op::bounded_always: return bdds_.both(left, again);
      default: break;
    }
    const Bdd right = now(operands[1]);
    return op == Op::until || op == Op::weak_until ? bdds_.either(right, bdds_.both(left, again))
                                                   : bdds_.both(right, bdds_.either(left, again));
  }

  // Puts `image(subformula)` in place of each variable of a state, which is monotone in them.
  template <class Image>
  constexpr Bdd replace(Bdd state, Memo<Index, Bdd>& known, Image image) {
    if (state.is_constant() || !effort_.spend()) {
      return state;
    }
    return known(state.id, [&] {
      const Bdd test = image(subformulas_[bdds_.top(state) - letter_bits_]);
      const Bdd low = replace(bdds_.low(state), known, image);
      const Bdd high = replace(bdds_.high(state), known, image);
      return bdds_.either(low, bdds_.both(test, high));
    });
  }
  constexpr Bdd step(Bdd state) {
    return replace(state, stepped_, [&](Formula part) { return now(part); });
  }
  constexpr Bdd due_part(Bdd state) {
    return replace(state, due_, [&](Formula part) {
      return is_safety_ || forms_.shape(part).has_greatest ? any_letter : later(part);
    });
  }

  [[nodiscard]] constexpr Bdd after(Bdd set, const BitSet& letter) const {
    while (!set.is_constant() && bdds_.top(set) < letter_bits_) {
      set = letter.test(bdds_.top(set)) ? bdds_.high(set) : bdds_.low(set);
    }
    return set;
  }

  constexpr void explore(Index state) {
    const Bdd whole = step({first_of(states_[state])});
    const Bdd due = step({second_of(states_[state])});
    List<Index> variables;
    for (Index at = 0; at < subformulas_.size(); ++at) {
      variables.push_back(letter_bits_ + at);
    }
    const Bdd future = bdds_.variable_set(variables);
    moves_.push_back({});
    for (Bdd open = bdds_.exists(future, whole); !open.is_false() && effort_.spend(16);) {
      const Letter letter = some_letter(bdds_, open);
      const Bdd remains = after(whole, letter);
      const Bdd still_due = after(due, letter);
      const Bdd same_whole = bdds_.forall(future, bdds_.same(whole, remains));
      const Bdd guard = bdds_.both(same_whole, bdds_.forall(future, bdds_.same(due, still_due)));
      const bool settles = still_due.is_true();
      const Bdd next_due = settles ? due_part(remains) : still_due;
      const Index target = states_.intern(pair_key(remains.id, next_due.id));
      moves_[state].push_back({guard, target, settles});
      open = bdds_.without(open, guard);
    }
  }

  constexpr Formula condition(Bdd guard) {
    if (guard.is_constant()) {
      return {guard.id};
    }
    return conditions_(guard.id, [&] {
      const Formula test = skeleton_.variables()[bdds_.top(guard)];
      const Formula on = condition(bdds_.high(guard));
      const Formula off = condition(bdds_.low(guard));
      return past_.any({off == true_formula ? on : past_.all({test, on}),
                        on == true_formula ? off : past_.without(off, test)});
    });
  }

  constexpr BuchiMonitor write(const Graph& graph) {
    const Index draft = past_.draft({.kind = Register::Kind::enumeration,
                                     .most = graph.size() - 1,
                                     .noun = "state",
                                     .meaning = "how far the statement has come"});
    List<List<Formula>> entries(graph.size());
    List<Formula> dying;
    List<Formula> waiting;
    for (Index from = 0; from < graph.size(); ++from) {
      const Formula here = graph.size() == 1 ? true_formula : past_.equals(draft, from);
      List<Bdd> guards(graph.size());
      Bdd alive = no_letter;
      Bdd waits = no_letter;
      for (const Graph::Edge& move : graph.states[from]) {
        guards[move.target] = bdds_.either(guards[move.target], move.guard);
        alive = bdds_.either(alive, move.guard);
        waits = move.marked ? waits : bdds_.either(waits, move.guard);
      }
      for (Index to = 0; to < graph.size(); ++to) {
        if (to != from && !guards[to].is_false()) {
          entries[to].push_back(past_.all({here, condition(bdds_.given(guards[to], alive))}));
        }
      }
      dying.push_back(past_.all({here, condition(!alive)}));
      waiting.push_back(past_.all({here, condition(bdds_.given(waits, alive))}));
    }
    List<RegisterDraft::Rule> rules;
    for (Index to = 0; to < graph.size(); ++to) {
      if (!entries[to].empty()) {
        rules.push_back({past_.any(entries[to]), Rule::Action::set, to});
      }
    }
    past_.set_rules(draft, std::move(rules));
    return {!effort_.stopped(), past_.negation(past_.any(dying)),
            past_.negation(past_.any(waiting))};
  }

  PastFormulas& past_;
  FutureForms& forms_;
  Budget& effort_;
  Skeleton skeleton_;
  Bdds& bdds_;
  Index letter_bits_ = 0;
  bool is_safety_ = false;
  Interner<Formula> subformulas_;
  Interner<std::uint64_t> states_;
  List<List<Graph::Edge>> moves_;  // Marked if they settle. Letters with none break the formula.
  Memo<Index, Bdd> stepped_;
  Memo<Index, Bdd> due_;
  Memo<Index, Formula> conditions_;
};

}  // namespace hintsynth::detail
