// From LTL to automata: explore the tableau, then count off its promises one at a time.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/automata/past_product.hpp"
#include "hintsynth/automata/reduce.hpp"
#include "hintsynth/automata/tableau.hpp"
#include "hintsynth/ltl/lowering.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// A Translator for formulas with no operator about the past.
class FutureTranslator {
 public:
  constexpr FutureTranslator(const Formulas& formulas, Formula formula, bool negated, Bdds& bdds,
                             Budget& budget)
      : source_(formulas),
        formula_(formula),
        negated_(negated),
        bdds_(bdds),
        budget_(budget),
        lease_(budget),
        forms_(bdds),
        tableau_(forms_, bdds, budget) {}

  /// The reduced automaton. If the budget stops first, calling again goes on from there.
  constexpr Graph operator()() {
    if (initial_count_ == 0 && !budget_.stopped()) {
      states_ = {};
      add_initial(Normalizer(source_, forms_, bdds_, budget_)(formula_, negated_));
      initial_count_ = budget_.stopped() ? 0 : states_.size();
    }
    while (moves_.size() < states_.size() && !budget_.stopped()) {
      explore({states_[moves_.size()]});
    }
    if (budget_.stopped()) {
      return {};
    }
    return merge_bisimilar(bdds_, trim(bdds_, degeneralize()), budget_);
  }

 private:
  static constexpr Index most_initial_states = 256;

  struct Move {
    Term term;
    Index target = 0;
  };
  // What a run must see over and over to be accepted while it stays in one component.
  struct Duties {
    List<Formula> eventualities;
    bool possible = true;
  };

  constexpr void explore(Formula state) {
    List<Term> terms = tableau_.expand(state);
    if (!lease_.claim(128 + std::uint64_t{terms.size()} * 96) || budget_.stopped()) {
      return;
    }
    List<Move> moves;
    for (Term& term : terms) {
      const Index target = states_.intern(term.next.id);
      moves.push_back({std::move(term), target});
    }
    moves_.push_back(std::move(moves));
  }

  // Each disjunct starts its own run. Read universally, that is conjunct by conjunct.
  constexpr void add_initial(Formula formula) {
    List<Formula> conjuncts = forms_.parts(Op::conjunction, formula);
    Index choice = none;
    std::uint64_t combinations = 1;
    for (Index at = 0; at < conjuncts.size() && combinations <= most_initial_states; ++at) {
      if (forms_.op(conjuncts[at]) == Op::disjunction) {
        combinations *= choice == none ? 1 : forms_.operands(conjuncts[at]).size();
        choice = choice == none ? at : choice;
      }
    }
    if (choice == none || combinations > most_initial_states || !budget_.spend(16)) {
      states_.intern(formula.id);
      return;
    }
    for (const Formula disjunct : forms_.parts(Op::disjunction, conjuncts[choice])) {
      conjuncts[choice] = disjunct;
      add_initial(forms_.gather(Op::conjunction, conjuncts));
    }
  }

  constexpr List<Duties> duties(const Components& parts) {
    List<List<const Term*>> inside(parts.count);
    for (Index state = 0; state < moves_.size(); ++state) {
      for (const Move& move : moves_[state]) {
        if (parts.of[move.target] == parts.of[state]) {
          inside[parts.of[state]].push_back(&move.term);
        }
      }
    }
    List<Duties> all(parts.count);
    for (Index part = 0; part < parts.count; ++part) {
      Duties& own = all[part];
      for (const Term* term : inside[part]) {
        for (const Promise& promise : term->promises) {
          if (!own.eventualities.contains(promise.eventuality) &&
              bdds_.overlap(promise.postponed, term->guard)) {
            own.eventualities.push_back(promise.eventuality);
          }
        }
      }
      sort_unique(own.eventualities);
      for (const Formula eventuality : own.eventualities) {
        const bool kept = some(inside[part], [&](const Term* term) {
          return !bdds_.implies(term->guard, term->postpones(eventuality));
        });
        own.possible = own.possible && kept;
      }
    }
    return all;
  }

  // A state of the result is a tableau state and the number of the duty that it waits for.
  constexpr Graph degeneralize() {
    Lease lease(budget_);
    const Components parts = components(moves_);
    const List<Duties> all = duties(parts);
    Graph graph;
    Interner<std::uint64_t> pairs;
    for (Index state = 0; state < initial_count_; ++state) {
      graph.initial.push_back(pairs.intern(pair_key(state, 0)));
    }
    for (Index next = 0; next < pairs.size(); ++next) {
      const Index state = first_of(pairs[next]);
      const Index waiting_for = second_of(pairs[next]);
      const Duties& own = all[parts.of[state]];
      List<Graph::Edge> edges;
      for (const Move& move : moves_[state]) {
        const auto add = [&](Bdd guard, Index level, bool marked) {
          if (!guard.is_false()) {
            edges.push_back({guard, pairs.intern(pair_key(move.target, level)), marked});
          }
        };
        const bool counts = own.possible && parts.of[move.target] == parts.of[state];
        Bdd rest = move.term.guard;
        for (Index level = waiting_for; counts && level < own.eventualities.size(); ++level) {
          const Bdd postponed = move.term.postpones(own.eventualities[level]);
          add(bdds_.both(rest, postponed), level, false);
          rest = bdds_.without(rest, postponed);
        }
        add(rest, 0, counts);
      }
      if (!budget_.spend(edges.size()) || !lease.claim(96 + std::uint64_t{edges.size()} * 48)) {
        return {};
      }
      graph.states.push_back(std::move(edges));
    }
    return graph;
  }

  const Formulas& source_;
  Formula formula_;
  bool negated_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  NormalForms forms_;
  Tableau tableau_;
  Interner<Index> states_;
  Index initial_count_ = 0;
  List<List<Move>> moves_;
};

/// Builds the Büchi automaton of a formula or of its negation, in as many turns as it takes.
/// Subformulas about the past are atoms at first, and a product then gives them their values.
class Translator {
 public:
  constexpr Translator(const Formulas& formulas, Formula formula, bool negated, Bdds& bdds,
                       Budget& budget)
      : source_(formulas.has_terms(formula) ? lowered_.emplace() : formulas),
        formula_(formula),
        negated_(negated),
        bdds_(bdds),
        budget_(budget) {
    if (lowered_ && formulas.depth(formula) <= max_formula_depth + 8) {
      Lowering lower(formulas, *lowered_);
      formula_ = lower(formula);
      fits_ = lower.fits();
    } else if (lowered_) {
      formula_ = true_formula;
      fits_ = false;
    }
  }
  Translator(const Translator&) = delete;
  Translator& operator=(const Translator&) = delete;

  /// The reduced automaton. If the budget stops first, calling again goes on from there.
  constexpr Graph operator()() {
    // The margin is for the operators that join a problem's requirements.
    if (!fits_ || source_.depth(formula_) > max_formula_depth + 8) {
      budget_.halt(Stop::memory);
    }
    if (budget_.stopped()) {
      return {};
    }
    if (source_.has_past(formula_)) {
      return with_past();
    }
    if (!future_) {
      future_.emplace(source_, formula_, negated_, bdds_, budget_);
    }
    return (*future_)();
  }

 private:
  struct Abstract {
    Abstraction abstraction;
    Bdds bdds{abstraction.formulas.bits(abstraction.formula)};

    constexpr Abstract(const Formulas& source, Formula formula)
        : abstraction(abstracted(source, formula, Op::previous)) {}
  };

  constexpr Graph with_past() {
    if (!abstract_) {
      abstract_.emplace(source_, formula_);
      abstract_->bdds.charge(&budget_);
      const Abstraction& plain = abstract_->abstraction;
      future_.emplace(plain.formulas, plain.formula, negated_, abstract_->bdds, budget_);
    }
    if (!product_) {
      Graph graph = (*future_)();
      if (budget_.stopped()) {
        return {};
      }
      product_.emplace(source_, abstract_->abstraction, std::move(graph), abstract_->bdds, bdds_,
                       budget_);
    }
    const Graph& product = (*product_)();
    if (budget_.stopped()) {
      return {};
    }
    return merge_bisimilar(bdds_, trim(bdds_, product), budget_);
  }

  Box<Formulas> lowered_;
  const Formulas& source_;
  Formula formula_;
  bool negated_;
  bool fits_ = true;
  Bdds& bdds_;
  Budget& budget_;
  Box<Abstract> abstract_;
  Box<FutureTranslator> future_;
  Box<PastProduct> product_;
};

constexpr Automaton translate_alone(const Formulas& formulas, Formula formula, bool negated,
                                    Budget& budget) {
  Bdds bdds(formulas.bits(formula));
  bdds.charge(&budget);
  Graph graph = Translator(formulas, formula, negated, bdds, budget)();
  bdds.charge(nullptr);
  return {std::move(graph), std::move(bdds)};
}

}  // namespace detail

/// A Büchi automaton for `formula`. It has no state if the formula is unsatisfiable, and means
/// nothing if the budget has stopped.
constexpr Automaton to_buchi(const Formulas& formulas, Formula formula, Budget& budget) {
  return detail::translate_alone(formulas, formula, false, budget);
}

/// A universal co-Büchi automaton for `formula`: the Büchi automaton of its negation.
constexpr Automaton to_universal(const Formulas& formulas, Formula formula, Budget& budget) {
  return detail::translate_alone(formulas, formula, true, budget);
}

}  // namespace hintsynth
