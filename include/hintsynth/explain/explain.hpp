// Why a problem has no controller. report/write_explanation.hpp puts the answer into words.
#pragma once

#include "hintsynth/explain/clash.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/misstep.hpp"
#include "hintsynth/explain/settings.hpp"
#include "hintsynth/explain/story.hpp"
#include "hintsynth/explain/suggest.hpp"
#include "hintsynth/problem/parts.hpp"

namespace hintsynth {

/// All that is here was proved. A part that does not apply, or that the budget did not reach, is
/// empty.
struct Explanation {
  Conflict conflict{};
  Clash clash{};      ///< If the conflict is of examples that contradict each other.
  Misstep misstep{};  ///< Otherwise, if it has an example.
  Story story{};  ///< If neither of those applies. Goal::counter_strategy gives a strategy anyway.
  Suggestions suggestions{};  ///< If it has no hint.
  /// The bits of the settings for which all of the above holds; none for the defaults.
  Letter settings{};
  Suggestions ranges{};  ///< If those are not the defaults: limits on a setting that would do.
};

/// Finds an explanation one part after another, so that each can be shown as soon as it is known.
class Explainer {
 public:
  /// Requires that `problem` is unrealizable; it must outlive this object. The limits in `options`
  /// hold for all parts together.
  constexpr explicit Explainer(const Problem& problem, const Options& options = {})
      : whole_(problem),
        problem_(problem),
        prober_(options),
        is_limited_(options.limits.work != unlimited) {}

  /// Looks for the next part. False once there is none left.
  constexpr bool advance() {
    if (parts_ == 3 || (parts_ > 0 && found_.conflict.demands.empty())) {
      return false;
    }
    if (++parts_ == 1) {
      if (whole_.signals.has_settings()) {
        if (!detail::CornerSearch(whole_, prober_).find(found_.settings)) {
          return false;
        }
        problem_ = detail::problem_at(whole_, found_.settings);
      }
      // A conflict that is not minimal still needs its story.
      detail::Prober stage = prober_.split_off(prober_.work_left() / 3 * 2);
      found_.conflict = detail::ConflictSearch(problem_, stage)();
      prober_.rejoin(stage);
    } else if (parts_ == 2) {
      find_cause();
    } else if (!found_.settings.empty()) {
      found_.ranges = detail::CornerSearch(whole_, prober_).narrower_ranges(found_.settings);
    } else if (!found_.conflict.demands.back().is_hint()) {
      // Each candidate is a game on the whole problem, and only a strategy rules many out unplayed.
      const bool is_brief = found_.story.strategy.states.empty() && is_limited_;
      detail::Prober stage = prober_.split_off(is_brief ? prober_.work_left() / 4 : unlimited);
      found_.suggestions = detail::AssumptionSearch(whole_, found_.story, stage)();
    }
    return true;
  }

  [[nodiscard]] constexpr const Explanation& found() const { return found_; }

 private:
  constexpr void find_cause() {
    const List<Statement>& demands = found_.conflict.demands;
    if (demands[0].kind == Statement::Kind::hint && demands.back().kind == Statement::Kind::hint) {
      Budget meter = prober_.meter();
      found_.clash = detail::find_clash(restricted(problem_, demands), meter);
      prober_.charge(meter);
    }
    if (found_.clash.folded.empty()) {
      found_.misstep = detail::MisstepSearch(problem_, found_.conflict, prober_)();
    }
    if (found_.clash.folded.empty() && found_.misstep.hint == none) {
      found_.story = detail::tell_story(problem_, found_.conflict, prober_);
    }
  }

  const Problem& whole_;
  Problem problem_;  // For the settings that were found.
  detail::Prober prober_;
  bool is_limited_;
  Explanation found_;
  Index parts_ = 0;
};

/// All parts at once.
constexpr Explanation explain(const Problem& problem, const Options& options = {}) {
  Explainer explainer(problem, options);
  while (explainer.advance()) {
  }
  return explainer.found();
}

}  // namespace hintsynth
