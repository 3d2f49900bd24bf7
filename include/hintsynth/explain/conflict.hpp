// A minimal set of guarantees and hints that no controller meets together.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/prober.hpp"
#include "hintsynth/problem/statement.hpp"

namespace hintsynth {

struct Conflict {
  /// With all the assumptions, these are unrealizable. Guarantees come first, each kind in order.
  List<Statement> demands{};
  /// Whether dropping any one was shown to give a controller. False if the budget ended first.
  bool minimal = true;
};

namespace detail {

/// The demands that are no hints.
constexpr List<Statement> guarantees_of(const Problem& problem) {
  return filtered(demands_of(problem), [](Statement demand) { return !demand.is_hint(); });
}

struct IsUnrealizable {
  Prober& prober;

  constexpr Answer operator()(const Problem& problem) const {
    return !answer_of(prober.decide(problem));
  }
};

/// Deletion by halves, in the manner of QuickXplain: drops whole ranges while the rest still
/// `fails`, and halves those it cannot drop. Fewer demands are never harder, so one that was
/// needed once stays needed. Finding m demands among n takes about 2 m log n questions.
template <class Fails = IsUnrealizable>
class ConflictSearch {
 public:
  constexpr ConflictSearch(const Problem& problem, Prober& prober)
      : ConflictSearch(problem, prober, {prober}) {}
  constexpr ConflictSearch(const Problem& problem, Prober& prober, Fails fails)
      : problem_(problem),
        prober_(prober),
        fails_(fails),
        all_(demands_of(problem)),
        kept_(all_.size(), true) {
    while (first_hint_ < all_.size() && !all_[first_hint_].is_hint()) {
      ++first_hint_;
    }
  }

  constexpr Conflict operator()() {
    // A specification that fails by itself, or hints that do, make the plainest explanation.
    if (try_without(first_hint_, all_.size())) {
      reduce(0, first_hint_);
    } else if (try_without(0, first_hint_)) {
      reduce(first_hint_, all_.size());
    } else {
      reduce(first_hint_, all_.size());
      reduce(0, first_hint_);
    }
    return {without(0, 0), minimal_};
  }

  /// Keeps all hints, and finds the guarantees that they conflict with.
  constexpr Conflict among_guarantees() {
    reduce(0, first_hint_);
    return {without(0, 0), minimal_};
  }

 private:
  [[nodiscard]] constexpr List<Statement> without(Index begin, Index end) const {
    List<Statement> rest;
    for (Index at = 0; at < all_.size(); ++at) {
      if (kept_[at] && (at < begin || at >= end)) {
        rest.push_back(all_[at]);
      }
    }
    return rest;
  }

  constexpr bool try_without(Index begin, Index end) {
    const List<Statement> rest = without(begin, end);
    if (begin == end || rest.empty()) {
      return begin == end;
    }
    const Answer fails = fails_(restricted(problem_, rest));
    minimal_ = minimal_ && (fails != Answer::unknown || end - begin > 1);
    for (Index at = begin; at < end && fails == Answer::yes; ++at) {
      kept_[at] = false;
    }
    return fails == Answer::yes;
  }

  // Requires that some demand in the range is needed. The later half is dropped first, so that of
  // two demands that would do equally the earlier is named.
  constexpr void reduce(Index begin, Index end) {
    if (end - begin < 2) {
      return;
    }
    if (prober_.exhausted()) {
      minimal_ = false;
      return;
    }
    const Index middle = begin + (end - begin) / 2;
    if (!try_without(middle, end)) {
      reduce(middle, end);
    }
    if (!try_without(begin, middle)) {
      reduce(begin, middle);
    }
  }

  const Problem& problem_;
  Prober& prober_;
  Fails fails_;
  List<Statement> all_;
  List<bool> kept_;
  Index first_hint_ = 0;
  bool minimal_ = true;
};

}  // namespace detail

/// Requires that `problem` is unrealizable. The limits in `options` hold for the whole search.
constexpr Conflict find_conflict(const Problem& problem, const Options& options = {}) {
  detail::Prober prober(options);
  return detail::ConflictSearch(problem, prober)();
}

}  // namespace hintsynth
