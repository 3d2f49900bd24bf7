// The three answers to any question that a budget can cut short.
#pragma once

#include <cstdint>

namespace hintsynth {

enum class Verdict : std::uint8_t {
  realizable,    ///< A controller exists.
  unrealizable,  ///< Proved: none does.
  unknown,       ///< The budget ended first.
};

enum class Answer : std::uint8_t { yes, no, unknown };

}  // namespace hintsynth
