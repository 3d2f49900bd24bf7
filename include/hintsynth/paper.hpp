// The paper's algorithms alone, from LTL text to a Mealy machine. Start at the alphabet.
#pragma once

#include "hintsynth/reference/described.hpp"
#include "hintsynth/reference/from_ltl.hpp"
#include "hintsynth/reference/print.hpp"
#include "hintsynth/reference/safety.hpp"
#include "hintsynth/reference/sample.hpp"
#include "hintsynth/reference/synth_learn.hpp"
