// What there is to learn: the outputs on which the examples depart from the default, the parts of
// them that may work side by side, and the conditions that the specification offers as words.
#pragma once

#include <algorithm>

#include "hintsynth/learn/chart/timeline.hpp"
#include "hintsynth/ltl/conjuncts.hpp"
#include "hintsynth/ltl/print.hpp"

namespace hintsynth::detail::charts {

/// The comparisons and the conditions on the past that the statements and the definitions name.
constexpr List<Definition> topics_of(const Problem& problem) {
  constexpr Index most_topics = 64;
  const Formulas& formulas = problem.formulas;
  List<Definition> found = problem.definitions;
  found.erase_if([&](const Definition& own) {
    return formulas.has_future(own.formula) || is_term(formulas.op(own.formula));
  });
  List<Formula> roots = mapped(problem.guarantees, &Requirement::formula);
  roots.append(mapped(problem.preferences, &Requirement::formula));
  for (const Formula part : formulas.subformulas_of_all(roots)) {
    const Op op = formulas.op(part);
    if (found.size() < most_topics &&
        (op == Op::comparison || (op >= Op::previous && op <= Op::counted))) {
      found.push_back({print_formula(formulas, problem.signals, part, {.most_bytes = 200}), part});
    }
  }
  return found;
}

/// The fewest outputs that have to be taught: once they are right, so are the others by default.
constexpr List<Index> taught_outputs(const Signals& signals, Timeline& timeline, Budget& budget) {
  List<Index> taught;
  List<Bdd> left = mapped(timeline.situations, &Situation::open);
  for (;;) {
    List<Index> errors(signals.size(), 0);
    for (Index at = 0; at < left.size() && budget.spend(1 + signals.size() / 8); ++at) {
      const Situation& situation = timeline.situations[at];
      const Letter usual = timeline.default_among(situation, left[at]);
      for (Index signal = 0;
           signal < signals.size() && !timeline.bdds.contains(situation.right, usual); ++signal) {
        const Signal& own = signals[signal];
        if (own.role == Role::output && own.read(usual) != own.read(situation.shown)) {
          // One that the example names comes before those that only follow from it.
          const Bdd same = letters_with(timeline.bdds, own, own.read(usual));
          errors[signal] += timeline.bdds.overlap(situation.wanted, same) ? 1 : left.size() + 1;
        }
      }
    }
    const Index* worst = std::max_element(errors.begin(), errors.end());
    if (budget.stopped() || worst == errors.end() || *worst == 0) {
      sort_unique(taught);
      return taught;
    }
    taught.push_back(static_cast<Index>(worst - errors.begin()));
    const Signal& own = signals[taught.back()];
    for (Index at = 0; at < left.size(); ++at) {
      left[at] = timeline.bdds.both(
          left[at], letters_with(timeline.bdds, own, own.read(timeline.situations[at].shown)));
    }
  }
}

/// `taught` in groups. Outputs belong together if a guarantee ties them, or if they mostly change
/// at the same steps.
constexpr List<List<Index>> parts_of(const Problem& problem, const List<Index>& taught,
                                     const List<Moment>& moments) {
  const Index count = taught.size();
  List<Index> part = indices(count);
  const auto join = [&](Index one, Index other) {
    std::replace(part.begin(), part.end(), Index{part[other]}, Index{part[one]});
  };
  Formulas formulas = problem.formulas;
  for (const Requirement& guarantee : problem.guarantees) {
    for (const Formula conjunct : conjuncts_of(formulas, guarantee.formula)) {
      Index first = none;
      for (const Index bit : formulas.bits(conjunct)) {
        if (const Index at = taught.find(problem.signals.owner_index(bit)); at != none) {
          first = first == none ? at : first;
          join(first, at);
        }
      }
    }
  }
  List<Index> together(count * count, 0);
  for (const Moment& moment : moments) {
    List<Index> changed = indices(count);
    changed.erase_if([&](Index at) {
      const Signal& own = problem.signals[taught[at]];
      return own.read(moment.letter) == own.read(moment.previous);
    });
    for (const Index one : changed) {
      for (const Index other : changed) {
        ++together[one * count + other];
      }
    }
  }
  for (Index pair = 0; pair < together.size(); ++pair) {
    if (3 * together[pair] > together[pair / count * (count + 1)]) {
      join(pair / count, pair % count);
    }
  }
  List<List<Index>> parts(count);
  for (Index at = 0; at < count; ++at) {
    parts[part[at]].push_back(taught[at]);
  }
  parts.erase_if([](const List<Index>& own) { return own.empty(); });
  return parts;
}

}  // namespace hintsynth::detail::charts
