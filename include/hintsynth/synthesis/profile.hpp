// What can be told of a problem's cost before anything is solved.
#pragma once

#include <cstdint>

#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/problem/statement.hpp"
#include "hintsynth/problem/subformulas.hpp"
#include "hintsynth/synthesis/tuning.hpp"

namespace hintsynth {
namespace detail {

struct Profile {
  bool has_past = false;
  bool has_enumerations = false;
  Index eventualities = 0;
  Index largest_bound = 0;
  Index longest_repeat = 0;  ///< Of one step in a hint.
  Index depth = 0;           ///< Of the deepest requirement.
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
  for (const Formula formula : subformulas(problem.formulas, roots)) {
    raise(profile.largest_bound, bound_of(problem.formulas, formula));
    profile.eventualities += problem.formulas.op(formula) == Op::eventually ? 1U : 0U;
  }
  for (const Signal& signal : problem.signals) {
    profile.has_enumerations = profile.has_enumerations || !signal.values.empty();
  }
  for (const Hint& hint : problem.hints) {
    for (const Step& step : hint.steps) {
      raise(profile.longest_repeat, step.times);
    }
  }
  return profile;
}

/// Long repeats do not count: they are few steps as they are written.
constexpr bool has_long_logs(const Problem& problem) {
  std::uint64_t steps = 0;
  for (const Hint& hint : problem.hints) {
    for (const Step& step : hint.steps) {
      steps += step.times < tuning::large_number ? step.times : 1;
    }
  }
  return steps >= tuning::long_logs;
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
        const Op op = problem.formulas.op(formula);
        const bool is_temporal = (op >= Op::next && op <= Op::always) || op >= Op::until;
        all.back().weight +=
            is_temporal ? 1 + std::uint64_t{detail::bound_of(problem.formulas, formula)} : 0;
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
