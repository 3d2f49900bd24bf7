// Exactly which outputs can end an example, found by asking the game.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/ltl/from_bdd.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/synthesis/options.hpp"

namespace hintsynth {

/// A set of outputs, each of which was shown to leave a controller possible.
struct SafeOutputs {
  Bdds bdds{};
  Bdd set{};
  bool complete = true;  ///< Whether all others were shown not to.
};

namespace detail {

/// Decides problems: a Session, which keeps one game, or a Prober, which takes any route.
template <class T>
concept Oracle = requires(T& oracle, const Problem& problem) {
  { oracle.decide(problem) } -> std::same_as<Verdict>;
};

/// Fixes one signal after another, and leaves a branch as soon as it is unrealizable.
template <Oracle O>
class SafeOutputSearch {
 public:
  /// The step in question is the last of the problem's last hint; its output is ignored. `known`
  /// saves questions.
  constexpr SafeOutputSearch(O& oracle, Problem problem, SafeOutputs known = {})
      : oracle_(oracle), problem_(std::move(problem)), found_(std::move(known)) {}

  constexpr SafeOutputs operator()() {
    output() = true_formula;
    const BitSet mentioned = mentioned_signals(problem_);
    for (const Signal& signal : problem_.signals) {
      if (signal.role == Role::output && mentioned.test(signal.first_bit)) {
        open_.push_back(&signal);
      }
    }
    explore(0, any_letter);
    return std::move(found_);
  }

 private:
  static constexpr Index most_questions = 600;

  constexpr Formula& output() { return problem_.hints.back().steps.back().output; }

  constexpr void explore(Index fixed, Bdd outputs) {
    Bdds& bdds = found_.bdds;
    const Bdd untried = bdds.without(outputs, found_.set);
    if (untried.is_false() || !found_.complete) {
      return;
    }
    output() = FormulaMaker(bdds, problem_.formulas)(untried);
    const Verdict verdict =
        ++questions_ > most_questions ? Verdict::unknown : oracle_.decide(problem_);
    found_.complete = verdict != Verdict::unknown;
    if (verdict != Verdict::realizable) {
      return;
    }
    if (fixed == open_.size()) {
      found_.set = bdds.either(found_.set, outputs);
      return;
    }
    for (Index value = 0; value < open_[fixed]->value_count(); ++value) {
      explore(fixed + 1, bdds.both(outputs, letters_with(bdds, *open_[fixed], value)));
    }
  }

  O& oracle_;
  Problem problem_;
  SafeOutputs found_;
  List<const Signal*> open_;  // Outputs that nothing mentions are free.
  Index questions_ = 0;
};

}  // namespace detail
}  // namespace hintsynth
