// Why a problem has no controller. report/write_explanation.hpp puts the answer into words.
#pragma once

#include "hintsynth/explain/clash.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/misstep.hpp"
#include "hintsynth/explain/parts.hpp"
#include "hintsynth/explain/story.hpp"
#include "hintsynth/explain/suggest.hpp"

namespace hintsynth {

/// All that is here was proved. A part that does not apply, or that the budget did not reach, is
/// empty.
struct Explanation {
  Conflict conflict{};
  Clash clash{};      ///< If the conflict is of examples that contradict each other.
  Misstep misstep{};  ///< Otherwise, if it has an example.
  Story story{};  ///< If neither of those applies. Goal::counter_strategy gives a strategy anyway.
  Suggestions suggestions{};  ///< If it has no hint.
};

/// Requires that `problem` is unrealizable. The limits in `options` hold for all parts together.
constexpr Explanation explain(const Problem& problem, const Options& options = {}) {
  detail::Prober prober(options);
  Explanation result{detail::ConflictSearch(problem, prober)()};
  const List<Demand>& demands = result.conflict.demands;
  if (demands.empty()) {
    return result;
  }
  if (demands[0].kind == Demand::Kind::hint && demands.back().kind == Demand::Kind::hint) {
    Budget budget(prober.share().limits, options.supervisor);
    result.clash = detail::find_clash(restricted(problem, demands), budget);
    prober.charge(budget.work(), budget.reason());
  }
  if (result.clash.inputs.empty()) {
    result.misstep = detail::MisstepSearch(problem, result.conflict, prober)();
  }
  if (result.clash.inputs.empty() && result.misstep.hint == none) {
    result.story = detail::tell_story(problem, result.conflict, prober);
  }
  if (!demands.back().is_hint()) {
    result.suggestions = detail::AssumptionSearch(problem, result.story, prober)();
  }
  return result;
}

}  // namespace hintsynth
