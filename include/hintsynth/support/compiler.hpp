// Stops a compiler that is too old with one line. After an #error it would go on, and print
// thousands.
#pragma once

#if !defined(__cpp_concepts) || !defined(__cpp_constexpr_dynamic_alloc)
#define HINTSYNTH_TOO_OLD "hintsynth needs C++20: pass -std=c++20 to g++ 12, Clang 16 or later"
#include HINTSYNTH_TOO_OLD
#endif
