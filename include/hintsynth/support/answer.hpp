// The three answers to any question that a budget can cut short.
#pragma once

#include <cstdint>

namespace hintsynth {

enum class Verdict : std::uint8_t {
  realizable,    ///< A controller exists.
  unrealizable,  ///< Proved: none does.
  unknown,       ///< The budget ended first.
};

/// In the order of Verdict.
enum class Answer : std::uint8_t { yes, no, unknown };

constexpr Answer operator!(Answer answer) {
  return answer == Answer::unknown ? answer : answer == Answer::yes ? Answer::no : Answer::yes;
}

/// Whether a controller exists.
constexpr Answer answer_of(Verdict verdict) { return static_cast<Answer>(verdict); }
static_assert(answer_of(Verdict::realizable) == Answer::yes &&
              answer_of(Verdict::unrealizable) == Answer::no);

}  // namespace hintsynth
