// Watching the algorithms work. Without an observer, no event is ever put together.
#pragma once

#include <cstdint>

#include "hintsynth/automata/automaton.hpp"
#include "hintsynth/game/position.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/problem/problem.hpp"

namespace hintsynth {

/// Why an edge cannot be added to a partial machine.
enum class Refusal : std::uint8_t {
  no,
  conflict,         ///< Some run would break a hint or a safety guarantee.
  rejecting_cycle,  ///< Some run would put an obligation off forever.
  losing,           ///< Some state could not be completed, whatever k is.
  bound,            ///< Some state could not be completed under the bounds that were tried.
};

/// One attempt to give a state an edge.
struct Decision {
  enum class Kind : std::uint8_t {
    merge,       ///< Generalize: an example goes on from here.
    completion,  ///< Complete: no example does.
    rule,        ///< The strategy proposed the whole machine; no other field is set.
  };
  Kind kind = Kind::merge;
  Index source = 0;
  Letter letter{};  ///< An input that takes the edge, with the output.
  Index target = 0;
  bool fresh = false;  ///< The target is a new state.
  Refusal refusal = Refusal::no;
  const Problem* problem = nullptr;  ///< What is being solved. Valid during the event only.
};

/// Override what you need. States of positions are those of the automaton; higher ones follow the
/// hints.
class Observer {
 public:
  /// The events that follow are about a problem, or an independent part, with these signals.
  virtual constexpr void began(const Signals& /*signals*/) {}
  virtual constexpr void translated(const Automaton& /*universal*/) {}
  /// The game is won or lost under `k`; `antichain` has the maximal positions known to win.
  virtual constexpr void solved(Index /*k*/, bool /*won*/, const List<Position>& /*antichain*/) {}
  virtual constexpr void built_prefix_tree(const Machine& /*tree*/) {}
  /// `draft` is the partial machine after the decision.
  virtual constexpr void decided(const Decision& /*decision*/, const Machine& /*draft*/) {}

 protected:
  constexpr Observer() = default;
  constexpr Observer(const Observer&) = default;
  constexpr Observer& operator=(const Observer&) = default;
};

}  // namespace hintsynth
