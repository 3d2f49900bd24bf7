// The tableau rules: what a formula asks of this step, and what it leaves for the next
// (Couvreur, 1999; Gastin and Oddoux, 2001).
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/entailment.hpp"
#include "hintsynth/ltl/normal_form.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// An eventuality, and the letters on which a term puts it off. No run may do that forever.
struct Promise {
  Formula eventuality{};
  Bdd postponed{};
};

/// One way to satisfy a formula: read a letter of `guard`, then satisfy `next`. Promises carry
/// their own letters, so n fairness conditions make one term and not 2^n.
struct Term {
  Bdd guard{};
  Formula next{};
  List<Promise> promises{};

  [[nodiscard]] constexpr Bdd postpones(Formula eventuality) const {
    for (const Promise& promise : promises) {
      if (promise.eventuality == eventuality) {
        return promise.postponed;
      }
    }
    return no_letter;
  }
};

class Tableau {
 public:
  constexpr Tableau(NormalForms& forms, Bdds& bdds, Budget& budget)
      : forms_(forms),
        bdds_(bdds),
        budget_(budget),
        lease_(budget),
        entails_(forms, bdds, budget),
        known_(1) {
    expanded_.intern(false_formula.id);
  }

  /// The terms of `formula`, each with a different `next`. What was finished before the budget
  /// stopped is kept for the next call.
  constexpr List<Term> expand(Formula formula) {
    const List<Formula> operands = forms_.operands(formula);
    const Op op = forms_.op(formula);
    const auto again = [&](bool promised) {
      List<Term> terms{{any_letter, formula, {}}};
      if (promised) {
        terms[0].promises.push_back({formula, any_letter});
      }
      return terms;
    };
    if (budget_.stopped()) {
      return {};
    }
    if (op == Op::always) {
      // The G goes in first, so that it absorbs each eventuality before they can combine.
      return product_of(again(false), forms_.parts(Op::conjunction, operands[0]));
    }
    if (op == Op::conjunction) {
      return product_of({{any_letter, true_formula, {}}}, operands);
    }
    const List<Index> parts = mapped(
        operands, [&](Formula operand) { return op == Op::next ? none : remember(operand); });
    switch (op) {
      case Op::falsity: return {};
      case Op::next: return {{any_letter, operands[0], {}}};
      case Op::eventually: return now_or_later(known_[parts[0]], again(true));
      case Op::until:
      case Op::weak_until:
        return now_or_later(known_[parts[1]], product(known_[parts[0]], again(op == Op::until)));
      case Op::release:
      case Op::strong_release:
        return product(known_[parts[1]], sum(known_[parts[0]], again(op == Op::strong_release)));
      case Op::disjunction: {
        List<Term> terms;
        for (const Index part : parts) {
          terms.append(known_[part]);
        }
        return sum(terms, {});
      }
      default: return {{forms_.letters(formula), true_formula, {}}};
    }
  }

 private:
  // Pruning is quadratic, and long lists come from products of lists that were pruned already.
  static constexpr Index most_terms_to_prune = 48;

  struct TermSet {
    Interner<Index> nexts;
    List<Term> terms;
  };

  constexpr Index remember(Formula formula) {
    if (const Index slot = expanded_.find(formula.id); slot != none) {
      return slot;
    }
    List<Term> terms = expand(formula);
    if (!lease_.claim(std::uint64_t{terms.size()} * 64) || budget_.stopped()) {
      return 0;
    }
    known_.push_back(std::move(terms));
    return expanded_.intern(formula.id);
  }

  // Terms with one `next` become one. A run can alternate between them, so a promise stays
  // postponed only where both postpone it.
  constexpr void insert(TermSet& set, Term term) {
    const Index slot = set.nexts.intern(term.next.id);
    if (slot == set.terms.size()) {
      set.terms.push_back(std::move(term));
      return;
    }
    Term& old = set.terms[slot];
    for (const Promise& promise : term.promises) {
      if (old.postpones(promise.eventuality).is_false()) {
        old.promises.push_back({promise.eventuality, no_letter});
      }
    }
    const Bdd guard = bdds_.either(old.guard, term.guard);
    for (Promise& promise : old.promises) {
      const Bdd kept = bdds_.without(old.guard, promise.postponed);
      const Bdd also_kept = bdds_.without(term.guard, term.postpones(promise.eventuality));
      promise.postponed = bdds_.without(guard, bdds_.either(kept, also_kept));
    }
    old.promises.erase_if([](const Promise& promise) { return promise.postponed.is_false(); });
    old.guard = guard;
  }

  constexpr List<Term> sum(const List<Term>& left, const List<Term>& right) {
    TermSet set;
    for (const List<Term>* side : {&left, &right}) {
      for (const Term& term : *side) {
        insert(set, term);
      }
    }
    return pruned(std::move(set.terms));
  }

  // An eventuality is not put off on letters where meeting it now leaves no more to do. A word
  // that has a run has one that meets each eventuality as soon as it is true.
  constexpr List<Term> now_or_later(const List<Term>& now, List<Term> later) {
    for (Index at = 0; at < later.size() && at < most_terms_to_prune; ++at) {
      for (Index other = 0; other < now.size() && other < most_terms_to_prune; ++other) {
        if (entails_(later[at].next, now[other].next)) {
          later[at].guard = bdds_.without(later[at].guard, now[other].guard);
        }
      }
    }
    later.erase_if([](const Term& term) { return term.guard.is_false(); });
    return sum(now, later);
  }

  constexpr List<Term> product(const List<Term>& left, const List<Term>& right) {
    TermSet set;
    for (const Term& first : left) {
      for (const Term& second : right) {
        if (!budget_.spend()) {
          return {};
        }
        const Bdd guard = bdds_.both(first.guard, second.guard);
        const Formula next = guard.is_false() ? false_formula : conjoin(first.next, second.next);
        if (next != false_formula) {
          insert(set, {guard, next, promises_of_both(first, second, guard)});
        }
      }
    }
    return pruned(std::move(set.terms));
  }

  // Short lists first: their guards cut the long ones down.
  constexpr List<Term> product_of(List<Term> terms, const List<Formula>& conjuncts) {
    List<Index> parts = mapped(conjuncts, [&](Formula conjunct) { return remember(conjunct); });
    sort(parts,
         [&](Index left, Index right) { return known_[left].size() < known_[right].size(); });
    for (const Index part : parts) {
      if (terms.size() == 1 && terms[0].guard.is_true() && terms[0].next == true_formula) {
        terms = known_[part];
      } else {
        terms = product(terms, known_[part]);
      }
    }
    return terms;
  }

  constexpr List<Promise> promises_of_both(const Term& first, const Term& second, Bdd guard) {
    List<Promise> promises;
    const auto add = [&](Formula eventuality, Bdd postponed) {
      if (bdds_.overlap(postponed, guard)) {
        promises.push_back({eventuality, postponed});
      }
    };
    for (const Promise& promise : first.promises) {
      add(promise.eventuality,
          bdds_.either(promise.postponed, second.postpones(promise.eventuality)));
    }
    for (const Promise& promise : second.promises) {
      if (first.postpones(promise.eventuality).is_false()) {
        add(promise.eventuality, promise.postponed);
      }
    }
    return promises;
  }

  // Whether `whole` is G(... & part & ...), which expands `part` in every step anyway.
  [[nodiscard]] constexpr bool renews(Formula whole, Formula part) const {
    if (forms_.op(whole) != Op::always) {
      return false;
    }
    const Formula body = forms_.operand(whole);
    return body == part ||
           (forms_.op(body) == Op::conjunction && forms_.operands(body).contains(part));
  }

  constexpr Formula conjoin(Formula left, Formula right) {
    if (left == true_formula || right == true_formula || left == right) {
      return left == true_formula ? right : left;
    }
    if (const Index slot = pairs_.find(pair_key(left.id, right.id)); slot != none) {
      return conjunctions_[slot];
    }
    List<Formula> parts = forms_.parts(Op::conjunction, left);
    parts.append(forms_.parts(Op::conjunction, right));
    for (const Formula whole : parts) {
      if (forms_.op(whole) == Op::always) {
        for (Formula& part : parts) {
          part = renews(whole, part) ? true_formula : part;
        }
      }
    }
    const Formula both = forms_.gather(Op::conjunction, parts);
    lease_.claim(128 + 4 * std::uint64_t{parts.size()});
    if (budget_.spend(4 * std::uint64_t{parts.size()})) {
      pairs_.intern(pair_key(left.id, right.id));
      conjunctions_.push_back(both);
    }
    return both;
  }

  // Whether `strong` has every conjunct of `weak`.
  constexpr bool asks_more(const List<Formula>& strong, const List<Formula>& weak) {
    for (const Formula wanted : weak) {
      const bool found = some(strong, [&](Formula part) {
        return part == wanted || renews(part, wanted) ||
               (forms_.is_leaf(part) && forms_.is_leaf(wanted) &&
                bdds_.implies(forms_.letters(part), forms_.letters(wanted)));
      });
      if (!found) {
        return false;
      }
    }
    return true;
  }

  // A term gives up the letters on which another leaves less to do and postpones no more. This
  // makes most automata deterministic.
  constexpr List<Term> pruned(List<Term> terms) {
    if (terms.size() < 2 || terms.size() > most_terms_to_prune) {
      return terms;
    }
    const List<List<Formula>> conjuncts =
        mapped(terms, [&](const Term& term) { return forms_.parts(Op::conjunction, term.next); });
    budget_.spend(std::uint64_t{terms.size()} * terms.size());
    for (Index worse = 0; worse < terms.size(); ++worse) {
      for (Index better = 0; better < terms.size(); ++better) {
        if (better == worse || !asks_more(conjuncts[worse], conjuncts[better])) {
          continue;
        }
        Bdd covered = terms[better].guard;
        for (const Promise& promise : terms[better].promises) {
          const Bdd excused = terms[worse].postpones(promise.eventuality);
          covered = bdds_.without(covered, bdds_.without(promise.postponed, excused));
        }
        terms[worse].guard = bdds_.without(terms[worse].guard, covered);
      }
    }
    terms.erase_if([](const Term& term) { return term.guard.is_false(); });
    return terms;
  }

  NormalForms& forms_;
  Bdds& bdds_;
  Budget& budget_;
  Lease lease_;
  Entailment entails_;
  Interner<Index> expanded_;
  List<List<Term>> known_;
  Interner<std::uint64_t> pairs_;
  List<Formula> conjunctions_;
};

}  // namespace hintsynth::detail
