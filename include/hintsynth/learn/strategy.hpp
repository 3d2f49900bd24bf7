// What a strategy sees, and what it must provide. A strategy only ranks; the learner tries the
// choices in that order and takes the first that keeps the machine completable. So no strategy
// can make the result wrong, or the learner run forever.
#pragma once

#include <concepts>

#include "hintsynth/learn/draft.hpp"

namespace hintsynth {

/// A state, and inputs for which it has no edge yet.
class Hole {
 public:
  constexpr Hole(const Draft& draft, Index source, const Letter& input, const Position& label)
      : draft_(draft), source_(source), input_(input), label_(label) {}

  /// The machine so far.
  [[nodiscard]] constexpr const Draft& draft() const { return draft_; }
  [[nodiscard]] constexpr Index source() const { return source_; }
  /// One of the inputs. The others act alike.
  [[nodiscard]] constexpr const Letter& input() const { return input_; }
  /// What the source owes: the join of the positions that reach it.
  [[nodiscard]] constexpr const Position& label() const { return label_; }
  [[nodiscard]] constexpr const Signals& signals() const { return game().problem().signals; }
  [[nodiscard]] constexpr bool wins(const Position& position) const {
    return game().wins(position, draft_.k()) == Answer::yes;
  }
  /// What `position` owes to the specification, leaving out the hints.
  [[nodiscard]] constexpr Position obligations(const Position& position) const {
    return game().without_hints(position);
  }

 private:
  [[nodiscard]] constexpr const Game& game() const { return draft_.game(); }

  const Draft& draft_;
  Index source_;
  const Letter& input_;
  const Position& label_;
};

/// One way to fill a hole.
struct Choice {
  const Letter& output;
  const Position& successor;  ///< Where the output leads in the game. It wins.
  Index target;               ///< A state of the machine; a new one if `fresh`.
  const Position& label;      ///< What the target owes so far.
  bool fresh;
  bool learned;  ///< The target was made for an example.
};

/// Any value with `<`, such as a number or a std::tuple. The least is tried first.
template <class T>
concept Rank = std::semiregular<T> && requires(const T& rank) {
  { rank < rank } -> std::convertible_to<bool>;  // NOLINT(misc-redundant-expression)
};

/// Chooses where an example goes on: in a state that exists (a merge), or in a new one.
template <class T>
concept MergingStrategy = requires(const T& strategy, const Hole& hole, const Choice& choice) {
  { strategy.merge_rank(hole, choice) } -> Rank;
};

/// Chooses the output and the target where no example says anything.
template <class T>
concept CompletionStrategy = requires(const T& strategy, const Hole& hole, const Choice& choice) {
  { strategy.completion_rank(hole, choice) } -> Rank;
};

template <class T>
concept Strategy = MergingStrategy<T> && CompletionStrategy<T>;

/// A strategy may also propose a whole machine, with guards in the game's store, once the examples
/// are merged. The learner takes it if it passes the model check, and otherwise completes the
/// draft.
template <class T>
concept ProposingStrategy = requires(const T& strategy, const Draft& merged) {
  { strategy.propose(merged) } -> std::same_as<List<List<Edge>>>;
};

/// Makes a strategy of two halves.
template <MergingStrategy Merging, CompletionStrategy Completion>
struct StrategyPair {
  Merging merging{};
  Completion completion{};

  [[nodiscard]] constexpr auto merge_rank(const Hole& hole, const Choice& choice) const {
    return merging.merge_rank(hole, choice);
  }
  [[nodiscard]] constexpr auto completion_rank(const Hole& hole, const Choice& choice) const {
    return completion.completion_rank(hole, choice);
  }
};

}  // namespace hintsynth
