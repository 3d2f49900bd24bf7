// Everything needed to step a finished controller. Freestanding C++17: no heap, no exceptions and
// no library beyond <stddef.h> and <stdint.h>.
#pragma once

#include "hintsynth/runtime/bits.hpp"
#include "hintsynth/runtime/codecs.hpp"
#include "hintsynth/runtime/controller.hpp"
#include "hintsynth/runtime/logic.hpp"
#include "hintsynth/runtime/program.hpp"
#include "hintsynth/runtime/protected.hpp"
#include "hintsynth/runtime/unrolled.hpp"
