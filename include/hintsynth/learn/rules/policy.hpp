// A controller as a short list of wishes: "if these features hold, then these outputs".
#pragma once

#include "hintsynth/learn/rules/instinct.hpp"
#include "hintsynth/learn/rules/memory.hpp"

namespace hintsynth::detail {

/// A set of outputs, or "these bits as in the last step". The default asks nothing.
struct Wish {
  Bdd outputs = any_letter;
  List<Index> held{};

  constexpr Bdd under(Arena& arena, const Memory& memory) const {
    return held.empty() ? outputs : arena.bdds.cube(held, memory.previous);
  }
};

inline constexpr Index most_modes = 12;
/// Beside naming the next mode, a rule may count.
inline constexpr Index mode_up = most_modes;
inline constexpr Index mode_down = most_modes + 1;

constexpr Index changed_mode(Index mode, Index change) {
  if (change < most_modes) {
    return change;
  }
  return change == mode_up && mode + 1 < most_modes ? mode + 1
         : change == mode_down && mode > 0          ? mode - 1
                                                    : mode;
}

struct WishRule {
  struct Test {
    Feature feature{};
    bool value = true;
  };
  List<Test> tests{};
  Index mode = none;  ///< If set, the rule is for this mode only.
  Wish wish{};
  bool urgent = false;     ///< The wish comes before the obligations, not after them.
  Index next_mode = none;  ///< The first rule that fires and has one decides.

  /// The inputs on which it fires.
  constexpr Bdd fires(Bdds& bdds, const Memory& memory) const {
    Bdd inputs = mode == none || mode == memory.mode ? any_letter : no_letter;
    for (const Test& test : tests) {
      if (test.feature.kind == Feature::Kind::input) {
        const Bdd asked = test.feature.letters(bdds);
        inputs = bdds.both(inputs, test.value ? asked : !asked);
      } else if (memory.answers(test.feature, {}) != test.value) {
        return no_letter;
      }
    }
    return inputs;
  }
};

/// Starting from the winning outputs, each rule in turn narrows the choice if it can, and instinct
/// decides the rest. So no rule can break a safety guarantee.
struct Policy {
  List<WishRule> rules{};
  Service service = Service::oldest;
  /// After putting obligations off this many times, urgent rules yield until none is open.
  Index patience = none;

  /// One of `letters` for each input.
  constexpr Bdd choose(Instinct& instinct, const Outlook& ahead, const Memory& memory,
                       Bdd letters) const {
    Arena& arena = instinct.game().arena();
    for (const bool urgent : {true, false}) {
      for (const WishRule& rule : rules) {
        if (rule.urgent == urgent) {
          const Bdd fires = rule.fires(arena.bdds, memory);
          letters =
              instinct.prefer(letters, arena.bdds.either(!fires, rule.wish.under(arena, memory)));
        }
      }
      letters = urgent ? instinct.soonest(ahead, letters) : instinct.least(letters);
    }
    return letters;
  }

  [[nodiscard]] constexpr Recorder recorder(const Arena& arena) const {
    Recorder needed(arena.output_bits);
    for (const WishRule& rule : rules) {
      for (const WishRule::Test& test : rule.tests) {
        needed.keep(test.feature);
      }
      needed.keep_previous(rule.wish.held);
    }
    return needed;
  }
};

/// Everything that a policy's next step depends on.
struct Situation {
  Agenda agenda{};
  Memory memory{};
  Index delays = 0;  ///< Counts up to the policy's patience.

  constexpr bool operator==(const Situation& other) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const { return mix(agenda.hash(), memory.hash()); }
};

}  // namespace hintsynth::detail
