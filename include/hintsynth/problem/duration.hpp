// A number of steps in words.
#pragma once

#include <cstdint>

#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// "29.99 s", "2 min" or "50 ms" at a `tick` in microseconds; "3 steps" if that is 0. It is exact.
constexpr Text duration_text(std::uint64_t steps, std::uint64_t tick) {
  if (tick == 0 || steps > ~std::uint64_t{0} / tick) {
    return decimal(steps) + (steps == 1 ? " step" : " steps");
  }
  constexpr std::uint64_t second = 1'000'000;
  const std::uint64_t time = steps * tick;
  if (time > 0 && time % (60 * second) == 0) {
    const bool in_hours = time % (3600 * second) == 0;
    return decimal(time / ((in_hours ? 3600 : 60) * second)) + (in_hours ? " h" : " min");
  }
  const std::uint64_t unit = time >= second || time == 0 ? second : time >= 1000 ? 1000 : 1;
  Text text = decimal(time / unit) + (time % unit == 0 ? "" : ".");
  for (std::uint64_t rest = time % unit; rest != 0; rest = 10 * rest % unit) {
    text += decimal(10 * rest / unit);
  }
  return text + (unit == second ? " s" : unit == 1000 ? " ms" : " us");
}

/// Why a controller that was made for the tick `saved` will not do at `wanted`, or nothing.
constexpr Text other_tick(std::uint64_t saved, std::uint64_t wanted) {
  if (saved == 0 || wanted == 0 || saved == wanted) {
    return {};
  }
  return Text("this controller was made for a tick of ") + duration_text(1, saved) +
         ", and the problem's is " + duration_text(1, wanted);
}

}  // namespace hintsynth
