// What a simple controller remembers, and the yes-or-no questions that a rule may ask of it.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/bdd/store.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

struct Feature {
  enum class Kind : std::uint8_t {
    input,     ///< An input has the value now.
    waiting,   ///< Duty `index` has been open since an earlier step.
    previous,  ///< A signal had the value in the last step.
    was_idle,  ///< No output was on in the last step.
    latest,    ///< An output had the value in the last step in which any output was on.
    earlier,   ///< An output had the value two steps ago.
    steady,    ///< The outputs have been the same for at least `index` steps.
  };
  Kind kind = Kind::input;
  Index index = 0;  ///< For a signal, its first bit.
  Index width = 1;
  Index value = 1;
  bool or_more = true;  ///< The last value of a signal has all higher codes too.

  [[nodiscard]] constexpr bool holds_in(const Letter& letter) const {
    Index code = 0;
    for (Index bit = 0; bit < width; ++bit) {
      code |= letter.test(index + bit) ? Index{1} << bit : 0;
    }
    return code == value || (or_more && code > value);
  }
  constexpr Bdd letters(Bdds& bdds) const {
    Bdd set = any_letter;
    for (Index bit = 0; bit < width; ++bit) {
      const Bdd on = bdds.variable(index + bit);
      const bool wanted = (value >> bit & 1U) != 0;
      set = !wanted && or_more ? bdds.either(on, set) : bdds.both(wanted ? on : !on, set);
    }
    return set;
  }
};

/// Before the first step, everything counts as having been off.
struct Memory {
  Letter previous{};
  Letter latest{};
  Letter earlier{};
  BitSet waiting{};
  Index steady = 0;
  Index mode = 0;  ///< Set by rules, for what no other field explains.
  bool was_idle = true;

  constexpr bool operator==(const Memory& other) const = default;
  [[nodiscard]] constexpr std::uint32_t hash() const {
    return mix(mix(hash_of(previous), hash_of(latest)), hash_of(earlier) + steady + 64 * mode);
  }

  [[nodiscard]] constexpr bool answers(Feature feature, const Letter& input) const {
    switch (feature.kind) {
      case Feature::Kind::input: return feature.holds_in(input);
      case Feature::Kind::waiting: return waiting.test(feature.index);
      case Feature::Kind::previous: return feature.holds_in(previous);
      case Feature::Kind::was_idle: return was_idle;
      case Feature::Kind::latest: return feature.holds_in(latest);
      case Feature::Kind::earlier: return feature.holds_in(earlier);
      default: return steady >= feature.index;
    }
  }
};

/// Keeps only the part of the past that some features ask about. Every bit less halves the states.
class Recorder {
 public:
  constexpr explicit Recorder(const List<Index>& output_bits) : outputs_(output_bits) {}

  constexpr void keep(Feature feature) {
    using Kind = Feature::Kind;
    for (Index bit = feature.index; bit < feature.index + feature.width; ++bit) {
      if (feature.kind == Kind::previous || feature.kind == Kind::earlier) {
        kept_.previous.set(bit);
      }
      if (feature.kind == Kind::earlier || feature.kind == Kind::latest) {
        (feature.kind == Kind::earlier ? kept_.earlier : kept_.latest).set(bit);
      }
    }
    if (feature.kind == Kind::steady) {
      kept_.steady = feature.index > kept_.steady ? feature.index : kept_.steady;
      keep_previous(outputs_);
    }
    keeps_idle_ = keeps_idle_ || feature.kind == Kind::was_idle;
  }
  constexpr void keep_previous(const List<Index>& bits) {
    for (const Index bit : bits) {
      kept_.previous.set(bit);
    }
  }

  /// The bits that `after` reads, apart from whether any output is on.
  [[nodiscard]] constexpr List<Index> watched_bits() const {
    Letter bits = kept_.previous;
    bits |= kept_.latest;
    return bits.members();
  }
  [[nodiscard]] constexpr bool watches_idleness() const {
    return keeps_idle_ || !kept_.latest.empty();
  }

  [[nodiscard]] constexpr Memory after(const Memory& memory, const Letter& letter) const {
    bool idle = true;
    bool same = true;
    for (const Index bit : outputs_) {
      idle = idle && !letter.test(bit);
      same = same && letter.test(bit) == memory.previous.test(bit);
    }
    const Index steady = same ? memory.steady + 1 : 1;
    Memory next{masked(letter, kept_.previous),
                memory.latest,
                masked(memory.previous, kept_.earlier),
                {},
                steady < kept_.steady ? steady : kept_.steady,
                memory.mode,
                idle || !keeps_idle_};
    if (!idle) {
      next.latest = masked(letter, kept_.latest);
    }
    return next;
  }

 private:
  static constexpr Letter masked(const Letter& letter, const Letter& mask) {
    Letter kept;
    if (!mask.empty()) {
      for (const Index bit : letter.members()) {
        kept.set(bit, mask.test(bit));
      }
    }
    return kept;
  }

  List<Index> outputs_;
  Memory kept_;
  bool keeps_idle_ = false;
};

}  // namespace hintsynth::detail
