// Watching the algorithms. Each takes a pointer to Hooks as its last argument.
#pragma once

#include <cstdint>

#include "hintsynth/reference/premealy.hpp"

namespace hintsynth::reference {

class Antichain;

/// Override what you want to see. A node is a state of the prefix tree.
template <ExplicitAlphabet A>
class Hooks {
 public:
  using Transition = typename PreMealy<A>::Transition;

  /// What is left after round `number` of a fixpoint. Round 0 has all that is safe, and the last
  /// round all that is winning.
  virtual constexpr void antichain_round(std::int32_t /*k*/, Index /*number*/,
                                         const Antichain& /*left*/) {}
  /// Either the outputs after the two nodes clash, or the specification would be lost.
  virtual constexpr void refused(Index /*node*/, Index /*earlier*/, bool /*outputs_clash*/) {}
  /// Also called if an earlier merge has joined the two already.
  virtual constexpr void merged(Index /*node*/, Index /*earlier*/, const PreMealy<A>& /*after*/) {}
  virtual constexpr void filled(Index /*state*/, const Transition& /*chosen*/,
                                const List<Transition>& /*candidates*/,
                                const PreMealy<A>& /*after*/) {}

 protected:
  constexpr Hooks() = default;
};

}  // namespace hintsynth::reference
