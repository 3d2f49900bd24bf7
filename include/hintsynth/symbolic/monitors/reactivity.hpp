// Brings acceptance conditions as near to the form of GR(1) as they go.
#pragma once

#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/future.hpp"
#include "hintsynth/symbolic/objective.hpp"

namespace hintsynth::detail {

/// A formula, and the statement that it comes from.
struct Sourced {
  Formula formula{};
  Statement source{};
};

/// One side of an implication, sorted by kind.
struct Side {
  List<Sourced> invariants{};   ///< Past formulas that hold at every step.
  List<Sourced> recurrences{};  ///< Past formulas that hold at infinitely many.
  List<Sourced> limits{};       ///< `&` and `|` over `G F p` and `F G p`.
};

/// The invariants `unconditional` hold, and `premises` imply `conclusions`.
struct Implication {
  List<Sourced> unconditional{};
  List<Sourced> strict{};  ///< They hold until an invariant of the premises fails.
  bool is_initial = true;  ///< `unconditional` only speaks of the first step.
  Side premises{};
  Side conclusions{};
};

class Reactivity {
 public:
  constexpr Reactivity(PastFormulas& past, FutureForms& forms) : past_(past), forms_(forms) {}

  /// All three are acceptance conditions. With `may_open`, implications inside the conclusions are
  /// opened, as in TLSF's `initially -> (preset & (assumed -> guaranteed))`.
  constexpr Implication arrange(List<Sourced> premises, List<Sourced> conclusions,
                                const List<Sourced>& unconditional, bool may_open = true) {
    Implication whole;
    for (const Sourced& claim : conjuncts(unconditional)) {
      if (!forms_.shape(claim.formula).has_least) {
        const Formula holds =
            is_safety(claim.formula) ? invariant(claim.formula) : stable_value(claim.formula);
        whole.unconditional.push_back({holds, claim.source});
        whole.is_initial = false;
        continue;
      }
      // Liveness that no premise excuses: each conclusion takes the premises in.
      const Formula excuse = forms_.negation(conjunction(std::exchange(premises, {})));
      for (Sourced& conclusion : conclusions) {
        conclusion.formula = forms_.any({excuse, conclusion.formula});
      }
      conclusions.push_back(claim);
    }
    do {
      premises = conjuncts(premises);
      conclusions = conjuncts(conclusions);
    } while (may_open && open_implication(premises, conclusions, whole));
    whole.premises = sorted(premises);
    whole.conclusions = sorted(conclusions);
    return whole;
  }

  constexpr bool are_safety(const List<Sourced>& claims) {
    return every(claims,
                 [&](const Sourced& claim) { return !forms_.shape(claim.formula).has_least; });
  }

  /// Makes the invariants of the premises recurrences, for those from position `first` on.
  constexpr void defer_invariants(Side& premises, Index first) {
    for (Index at = first; at < premises.invariants.size(); ++at) {
      const Sourced& claim = premises.invariants[at];
      premises.recurrences.push_back({stable_value(forms_.always(claim.formula)), claim.source});
    }
    premises.invariants.resize(first);
  }

 private:
  static constexpr Index most_products = 64;

  [[nodiscard]] constexpr Formula operand(Formula formula) const {
    return past_.formulas().operand(formula);
  }
  [[nodiscard]] constexpr bool is_safety(Formula formula) const {
    return forms_.is_leaf(formula) ||
           (forms_.op(formula) == Op::always && forms_.is_leaf(operand(formula)));
  }
  constexpr Formula invariant(Formula safety) {
    return forms_.is_leaf(safety) ? past_.any({past_.elapsed(1), safety}) : operand(safety);
  }
  // It is decided by which of its `G p` and `F p` hold.
  constexpr bool is_weak(Formula formula) {
    const Shape shape = forms_.shape(formula);
    return shape.is_recurrence && shape.is_persistence;
  }

  constexpr List<Sourced> conjuncts(const List<Sourced>& claims) {
    List<Sourced> found;
    for (const Sourced& claim : claims) {
      for (const Formula part : forms_.parts(Op::conjunction, claim.formula)) {
        if (part != true_formula) {
          found.push_back({part, claim.source});
        }
      }
    }
    return found;
  }
  constexpr Formula conjunction(const List<Sourced>& claims) {
    return forms_.all(mapped(claims, &Sourced::formula));
  }

  // Moves the disjuncts that the conclusions share to the premises. The other conclusions must be
  // invariants that can do without the premises, which is so if these are all decided at the first
  // step.
  constexpr bool open_implication(List<Sourced>& premises, List<Sourced>& conclusions,
                                  Implication& whole) {
    List<Sourced> live = conclusions;
    live.erase_if([&](const Sourced& claim) { return is_safety(claim.formula); });
    const Formula initially = conjunction(premises);
    if (live.empty() || (conclusions.size() > live.size() && !forms_.is_leaf(initially))) {
      return false;
    }
    const List<Formula> excuses = common_excuses(live);
    if (excuses.empty()) {
      return false;
    }
    for (const Sourced& claim : conclusions) {
      if (is_safety(claim.formula)) {
        const Formula excused = forms_.is_leaf(claim.formula)
                                    ? past_.negation(initially)
                                    : stable_value(forms_.negation(initially));
        whole.is_initial = whole.is_initial && forms_.is_leaf(claim.formula);
        whole.unconditional.push_back(
            {past_.any({excused, invariant(claim.formula)}), claim.source});
      }
    }
    for (const Formula excuse : excuses) {
      premises.push_back({forms_.negation(excuse), live[0].source});
    }
    for (Sourced& claim : live) {
      List<Formula> cases = forms_.parts(Op::disjunction, claim.formula);
      cases.erase_if([&](Formula part) { return excuses.contains(part); });
      claim.formula = forms_.any(cases);
    }
    conclusions = std::move(live);
    return true;
  }

  // The disjuncts that all of `claims` have, and whose negations suit the premises.
  constexpr List<Formula> common_excuses(const List<Sourced>& claims) {
    List<Formula> common = forms_.parts(Op::disjunction, claims[0].formula);
    const Index count = common.size();
    for (const Sourced& claim : claims) {
      const List<Formula> cases = forms_.parts(Op::disjunction, claim.formula);
      common.erase_if([&](Formula part) {
        return cases.size() == 1 || !cases.contains(part) || !forms_.shape(part).is_persistence;
      });
    }
    if (common.size() == count) {
      const Formula conclusion = likeliest_conclusion(common);
      common.erase_if([&](Formula part) { return part == conclusion; });
    }
    return common;
  }

  // The last of the disjuncts that are recurrences with the most invariants. False if none is one.
  constexpr Formula likeliest_conclusion(const List<Formula>& cases) {
    Formula best = false_formula;
    Index most = 0;
    for (const Formula part : cases) {
      Index count = 0;
      for (const Formula conjunct : forms_.parts(Op::conjunction, part)) {
        count += forms_.shape(conjunct).has_greatest ? 1U : 0U;
      }
      if (count >= most && forms_.shape(part).is_recurrence) {
        best = part;
        most = count;
      }
    }
    return best;
  }

  // For a weak condition, a past formula that from some step on has its value.
  constexpr Formula stable_value(Formula weak) {
    const Op op = forms_.op(weak);
    if (op == Op::atom) {
      return weak.id < 2 ? weak : past_.once(past_.all({past_.at_start(), weak}));
    }
    if (op == Op::eventually) {
      return past_.once(operand(weak));
    }
    if (op == Op::always) {
      return past_.negation(past_.once(past_.negation(operand(weak))));
    }
    // Invariants share the bit that says that one has failed.
    const Op shared = op == Op::conjunction ? Op::always : Op::eventually;
    List<Formula> bodies;
    List<Formula> values;
    for (const Formula part : forms_.parts(op, weak)) {
      if (forms_.is_leaf(part)) {
        bodies.push_back(op == Op::conjunction ? invariant(part)
                                               : past_.all({past_.at_start(), part}));
      } else if (forms_.op(part) == shared) {
        bodies.push_back(operand(part));
      } else {
        values.push_back(stable_value(part));
      }
    }
    values.push_back(stable_value(forms_.unary(shared, past_.junction(op, bodies))));
    return past_.junction(op, values);
  }

  // The same condition over `G F p` and `F G p` alone. A weak part becomes a past formula that
  // settles, and so can go inside them.
  constexpr Formula limit_form(Formula formula, Formula required = true_formula,
                               Formula excused = false_formula) {
    const auto wrapped = [&](Formula leaf) {
      return past_.any({excused, past_.all({required, leaf})});
    };
    const Op op = forms_.op(formula);
    if (is_weak(formula)) {
      return forms_.always(forms_.eventually(wrapped(stable_value(formula))));
    }
    if (op == Op::always || op == Op::eventually) {
      const Formula leaf = wrapped(operand(operand(formula)));
      return forms_.unary(op, forms_.unary(forms_.op(operand(formula)), leaf));
    }
    List<Formula> weak = forms_.parts(op, formula);
    List<Formula> rest = weak;
    weak.erase_if([&](Formula part) { return !is_weak(part); });
    rest.erase_if([&](Formula part) { return is_weak(part); });
    const Formula value = stable_value(forms_.junction(op, weak));
    if (op == Op::conjunction) {
      required = past_.all({required, value});
    } else {
      excused = wrapped(value);
    }
    // `F G` goes through `&`, and `G F` through `|`.
    const Op joined = op == Op::conjunction ? Op::eventually : Op::always;
    List<Formula> leaves;
    List<Formula> parts;
    for (const Formula part : rest) {
      const Formula limit = limit_form(part, required, excused);
      if (forms_.op(limit) == joined) {
        leaves.push_back(operand(operand(limit)));
      } else {
        parts.push_back(limit);
      }
    }
    const Op inner = op == Op::conjunction ? Op::always : Op::eventually;
    parts.push_back(forms_.unary(joined, forms_.unary(inner, past_.junction(op, leaves))));
    return forms_.junction(op, parts);
  }

  // A condition over `G F p` alone, as the past formulas that must all recur.
  constexpr bool as_recurrences(Formula limit, List<Formula>& found) {
    const Op op = forms_.op(limit);
    if (op == Op::atom || op == Op::always) {
      found.push_back(op == Op::atom ? limit : operand(operand(limit)));
      return true;
    }
    if (op == Op::eventually) {
      return false;
    }
    List<Formula> whole(op == Op::disjunction ? 1 : 0, false_formula);
    for (const Formula part : forms_.parts(op, limit)) {
      List<Formula> own;
      if (!as_recurrences(part, own) || (op == Op::disjunction && whole.size() > 1 &&
                                         whole.size() * own.size() > most_products)) {
        return false;
      }
      if (op == Op::conjunction) {
        whole.append(own);
        continue;
      }
      for (const Formula earlier : std::exchange(whole, {})) {
        for (const Formula leaf : own) {
          whole.push_back(past_.any({earlier, leaf}));
        }
      }
    }
    found.append(whole);
    return true;
  }

  constexpr Side sorted(const List<Sourced>& claims) {
    Side side;
    for (const Sourced& claim : claims) {
      if (is_safety(claim.formula)) {
        side.invariants.push_back({invariant(claim.formula), claim.source});
        continue;
      }
      for (const Formula limit : forms_.parts(Op::conjunction, limit_form(claim.formula))) {
        List<Formula> leaves;
        if (!as_recurrences(limit, leaves)) {
          side.limits.push_back({limit, claim.source});
          continue;
        }
        for (const Formula leaf : leaves) {
          side.recurrences.push_back({leaf, claim.source});
        }
      }
    }
    return side;
  }

  PastFormulas& past_;
  FutureForms& forms_;
};

}  // namespace hintsynth::detail
