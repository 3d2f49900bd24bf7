// The learner's hypothesis: modes and the moves between them, as an engineer would draw them.
#pragma once

#include <cstdint>

#include "hintsynth/learn/chart/evidence.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail::charts {

struct Test {
  Index feature = 0;
  Relation relation = Relation::equal;  ///< Never `less` or `greater`.
  Integer value = 0;

  [[nodiscard]] constexpr bool holds(const List<Integer>& scene) const {
    return is_related(relation, scene[feature], value);
  }
  [[nodiscard]] constexpr bool is_threshold() const { return relation > Relation::unequal; }

  constexpr bool operator==(const Test&) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const {
    return mix(8 * feature + static_cast<Index>(relation), hash_of(value));
  }
};

/// All of its tests must hold.
using Guard = List<Test>;

/// For Meter::since: the mode that the machine is in, and no mode at all.
inline constexpr Index own_mode = most_modes;
inline constexpr Index no_mode = most_modes + 1;

/// What a move waits for. Each meter belongs to one move, so one edit can add or drop it.
struct Meter {
  enum class Kind : std::uint8_t {
    absent,
    time,   ///< The steps since mode `since` was entered.
    held,   ///< The steps in a row with the move's guard, in its modes, this one included.
    count,  ///< All such steps since mode `since` was entered, less those with guard `undo`.
  };
  enum class Sense : std::uint8_t { reached, below, exactly, every };
  Kind kind = Kind::absent;
  Sense sense = Sense::reached;
  Index bound = 0;
  Index since = own_mode;
  Index undo = 0;

  [[nodiscard]] constexpr bool is_absent() const { return kind == Kind::absent; }
  /// Whether the bound is one more than a round number, which is then the one to name.
  [[nodiscard]] constexpr bool is_past_round() const { return bound > 5 && bound % 5 == 1; }
  constexpr bool operator==(const Meter&) const = default;
};

struct Move {
  Choices sources = 0;  ///< With the bit of `no_mode`, it is for all modes but those left out.
  Index guard = 0;      ///< In Guards. Guard 0 always holds.
  Meter meter{};
  Index target = own_mode;
  Index pulse = 0;
  bool restarts = true;    ///< Otherwise the time in the mode runs on.
  bool is_urgent = false;  ///< It goes before the moves that would otherwise outrank it.

  [[nodiscard]] constexpr bool leaves(Index mode) const { return (sources & only(mode)) != 0; }
  [[nodiscard]] constexpr bool is_general() const { return leaves(no_mode); }
  [[nodiscard]] constexpr Index target_from(Index mode) const {
    return target == own_mode ? mode : target;
  }
  constexpr bool operator==(const Move&) const = default;
};

/// At each step the first move is taken that matches and that the guarantees allow. With none, the
/// mode stays; but if the guarantees force another level, so does that level's own mode follow.
struct Chart {
  /// When the initial mode was entered. Mostly nothing is timed from the start.
  enum class Start : std::uint8_t { long_ago, step_before, first_step };

  List<Index>
      levels{};        ///< By mode. Mode l is level l's own, and the modes after those are hidden.
  List<Move> moves{};  ///< At most `most_choices`.
  Index initial = 0;
  Start start = Start::long_ago;

  [[nodiscard]] constexpr Choices modes() const { return only(levels.size()) - 1; }
};

/// Numbers the guards of one search, and evaluates each once on all scenes.
class Guards {
 public:
  constexpr explicit Guards(const Evidence& evidence)
      : evidence_(evidence), stride_(evidence.scenes.size() / most_choices + 1) {
    intern({});
  }

  constexpr Index intern(Guard guard) {
    sort(guard, [](const Test& left, const Test& right) {
      return left.feature != right.feature ? left.feature < right.feature
                                           : left.relation < right.relation;
    });
    const Index number = guards_.intern(std::move(guard));
    if (truth_.size() == number * stride_) {
      truth_.resize(truth_.size() + stride_, 0);
      for (Index at = 0; at < evidence_.scenes.size(); ++at) {
        const auto holds = [&](const Test& test) { return test.holds(evidence_.scenes[at]); };
        truth_[number * stride_ + at / most_choices] |=
            every(guards_[number], holds) ? only(at % most_choices) : 0;
      }
    }
    return number;
  }

  [[nodiscard]] constexpr bool holds(Index guard, Index scene) const {
    return (truth_[guard * stride_ + scene / most_choices] & only(scene % most_choices)) != 0;
  }
  constexpr const Guard& operator[](Index guard) const { return guards_[guard]; }
  [[nodiscard]] constexpr Index size() const { return guards_.size(); }

 private:
  const Evidence& evidence_;
  Index stride_;
  Interner<Guard> guards_;
  List<Choices> truth_;
};

}  // namespace hintsynth::detail::charts
