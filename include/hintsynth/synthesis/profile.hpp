// What can be told of a problem's cost before anything is solved.
#pragma once

#include <cstdint>

#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth {
namespace detail {

/// From this bound on, a few deadlines multiply to more states than a table can follow.
inline constexpr Index notable_bound = 8;
/// From this bound or repeat on, a table has a state for each tick of a long wait.
inline constexpr Index large_number = 64;
/// From this bound on, a table has no chance.
inline constexpr Index huge_number = 1024;
/// From so many eventualities on, a learned table has a state for each set that can wait.
inline constexpr Index many_eventualities = 12;
/// So many statements describe a plant, whose automaton is a product. Registers follow it cheaply.
inline constexpr Index many_statements = 8;
/// With so many outputs, a conflict among a few of them is worth a look.
inline constexpr Index many_outputs = 12;
/// With so many steps written out, examples are logs. Long repeats count as one step.
inline constexpr std::uint64_t long_logs = 1000;

/// Whether the examples answer every first input, as a characteristic sample does.
constexpr bool answers_each_first_input(const Problem& problem) {
  Budget budget({.work = allowance::profiling});
  Bdds bdds;
  bdds.charge(&budget);
  GuardMaker guard_of(problem.formulas, bdds, budget);
  Bdd answered = no_letter;
  for (const Hint& hint : problem.hints) {
    if (hint.kind == HintKind::example && !hint.steps.empty()) {
      answered = bdds.either(answered, guard_of(hint.steps[0].input));
    }
  }
  return answered.is_true() && !budget.stopped();
}

struct Profile {
  bool has_past = false;
  bool has_long_logs = false;
  bool has_waits = false;    ///< The examples are mostly waits, so their times are what they teach.
  bool has_numbers = false;  ///< Some statement calculates with a wide signal.
  bool has_tables = true;    ///< No table knows settings, or signals whose values are not listed.
  Index assumptions = 0;     ///< Conjuncts and the instances of a `forall` count one by one.
  Index eventualities = 0;
  Index largest_bound = 0;
  Index longest_repeat = 0;  ///< Of one step in a hint.
  Index depth = 0;           ///< Of the deepest requirement.

  [[nodiscard]] constexpr Index largest_number() const {
    return largest_bound > longest_repeat ? largest_bound : longest_repeat;
  }
};

constexpr Profile profile_of(const Problem& problem) {
  Profile profile;
  const auto raise = [](Index& most, Index value) { most = value > most ? value : most; };
  List<Formula> roots;
  for (const List<Requirement>* list : {&problem.assumptions, &problem.guarantees}) {
    for (const Requirement& requirement : *list) {
      roots.push_back(requirement.formula);
      raise(profile.depth, problem.formulas.depth(requirement.formula));
      profile.has_past = profile.has_past || problem.formulas.has_past(requirement.formula);
    }
  }
  for (const Signal& signal : problem.signals) {
    profile.has_tables = profile.has_tables && (signal.is_boolean() || !signal.values.empty());
  }
  profile.has_numbers = !profile.has_tables;
  for (const Formula formula : problem.formulas.subformulas_of_all(roots)) {
    if (problem.formulas.op(formula) == Op::value) {
      profile.has_numbers =
          profile.has_numbers || problem.signals.owner(problem.formulas.bits(formula)[0]).is_wide();
    }
    raise(profile.largest_bound, bound_of(problem.formulas, formula));
    profile.eventualities += problem.formulas.op(formula) == Op::eventually ? 1U : 0U;
  }
  for (const Requirement& assumption : problem.assumptions) {
    const Formula formula = assumption.formula;
    profile.assumptions += problem.formulas.op(formula) == Op::conjunction
                               ? problem.formulas.operands(formula).size()
                           : formula == true_formula ? 0
                                                     : 1;
  }
  constexpr Index shortest_wait = 4;
  std::uint64_t written = 0;
  std::uint64_t waited = 0;
  std::uint64_t hurried = 0;
  for (const Hint& hint : problem.hints) {
    const Hint repeats = folded(hint);
    for (const Step& step : repeats.steps) {
      raise(profile.longest_repeat, step.times);
      written += step.times < large_number ? step.times : 1;
      (step.times < shortest_wait ? hurried : waited) += step.times;
    }
  }
  profile.has_waits = waited > 2 * hurried && profile.longest_repeat >= notable_bound;
  profile.has_long_logs = written >= long_logs && !profile.has_waits;
  return profile;
}

}  // namespace detail

/// Up to three statements that need far more states than most: one for each temporal operator, for
/// each step of a bound, and for each step of a hint. The heaviest comes first.
constexpr List<Statement> heaviest_statements(const Problem& problem) {
  constexpr Index most_named = 3;
  struct Weighed {
    Statement statement;
    std::uint64_t weight = 0;
  };
  List<Weighed> all;
  const auto weigh = [&](Statement::Kind kind, const List<Requirement>& requirements) {
    for (Index at = 0; at < requirements.size(); ++at) {
      all.push_back({{kind, at}});
      for (const Formula formula : problem.formulas.subformulas(requirements[at].formula)) {
        const bool counts = detail::is_temporal(problem.formulas.op(formula));
        all.back().weight +=
            counts ? 1 + std::uint64_t{detail::bound_of(problem.formulas, formula)} : 0;
      }
    }
  };
  weigh(Statement::Kind::assumption, problem.assumptions);
  weigh(Statement::Kind::guarantee, problem.guarantees);
  for (Index at = 0; at < problem.hints.size(); ++at) {
    all.push_back({{Statement::Kind::hint, at}, step_count(problem.hints[at])});
  }
  detail::sort(
      all, [](const Weighed& left, const Weighed& right) { return left.weight > right.weight; });
  List<Statement> heaviest;
  for (Index at = 0; at < all.size() && at < most_named && 4 * all[at].weight > all[0].weight;
       ++at) {
    heaviest.push_back(all[at].statement);
  }
  return heaviest;
}

}  // namespace hintsynth
