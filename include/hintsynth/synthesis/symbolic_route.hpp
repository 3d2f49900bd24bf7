// The route through the symbolic engine, which ends in a program.
#pragma once

#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth::detail {

constexpr Attempt symbolic_route(const Request& /*request*/, Budget& /*budget*/) { return {}; }

}  // namespace hintsynth::detail
