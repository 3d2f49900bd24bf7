// Exactly which outputs can end an example, found by asking the game.
#pragma once

#include <concepts>
#include <utility>

#include "hintsynth/explain/mentions.hpp"
#include "hintsynth/explain/runs.hpp"
#include "hintsynth/ltl/connectives.hpp"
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

/// The formula "`signal` has one of the values from `first` to `last`".
constexpr Formula among_values(Formulas& formulas, const Signal& signal, Index first, Index last) {
  if (first == last) {
    return formulas.has_value(signal, first);
  }
  const Formula beyond =
      last == signal.last_value() ? false_formula : formulas.at_least(signal, last + 1);
  const Formula reached = formulas.at_least(signal, first);
  return both(formulas, reached, opposite(formulas, beyond));
}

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
    explore(0, any_letter, true_formula);
    return std::move(found_);
  }

 private:
  static constexpr Index most_questions = 600;

  constexpr Formula& output() { return problem_.hints.back().steps.back().output; }

  // `numbers` says what the unlisted ranges are, which `outputs` leaves open.
  constexpr bool is_possible(Bdd outputs, Formula numbers) {
    const Bdd untried =
        numbers == true_formula ? found_.bdds.without(outputs, found_.set) : outputs;
    if (untried.is_false() || !found_.complete) {
      return false;
    }
    output() =
        both(problem_.formulas, FormulaMaker(found_.bdds, problem_.formulas)(untried), numbers);
    const Verdict verdict =
        ++questions_ > most_questions ? Verdict::unknown : oracle_.decide(problem_);
    found_.complete = verdict != Verdict::unknown;
    return verdict == Verdict::realizable;
  }

  constexpr void explore(Index fixed, Bdd outputs, Formula numbers) {
    Bdds& bdds = found_.bdds;
    if (!is_possible(outputs, numbers)) {
      return;
    }
    if (fixed == open_.size()) {
      const Budget unlimited_budget;
      outputs = bdds.both(outputs, GuardMaker(problem_.formulas, bdds, unlimited_budget)(numbers));
      found_.set = bdds.either(found_.set, outputs);
      questions_ += numbers == true_formula ? 0 : most_questions / 3;  // A few numbers will do.
    } else if (open_[fixed]->is_unlisted()) {
      bisect(fixed, outputs, numbers, 0, open_[fixed]->last_value());
    } else {
      for (Index value = 0; value < open_[fixed]->value_count(); ++value) {
        explore(fixed + 1, bdds.both(outputs, letters_with(bdds, *open_[fixed], value)), numbers);
      }
    }
  }

  constexpr void bisect(Index fixed, Bdd outputs, Formula numbers, Index first, Index last) {
    const Formula narrower = both(problem_.formulas, numbers,
                                  among_values(problem_.formulas, *open_[fixed], first, last));
    if (first == last) {
      explore(fixed + 1, outputs, narrower);
    } else if (is_possible(outputs, narrower)) {
      const Index middle = first + (last - first) / 2;
      bisect(fixed, outputs, numbers, first, middle);
      bisect(fixed, outputs, numbers, middle + 1, last);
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
