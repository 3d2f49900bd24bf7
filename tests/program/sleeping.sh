#!/bin/sh
# `--tickless`: a controller that sleeps beside one that takes every step.
. "$(dirname "$0")/harness.sh"
compiler=$2

cat >lamp.hints <<'END'
tick 1ms
inputs press
outputs lamp, warn
setting stay: 2s..1min = 10s
guarantee G(lamp <-> !held(!press, stay))
guarantee G(warn <-> held(press, 3s))
END
cat >user.c <<'END'
#include <stdio.h>
#include "lamp.h"
int main(void) {
  lamp_state awake, asleep;
  unsigned long steps = 0;
  lamp_init(&awake);
  lamp_init(&asleep);
  for (uint32_t phase = 0; phase < 20; ++phase) {
    const lamp_inputs in = {phase % 2 == 1};
    for (uint32_t left = 1 + 1500 * phase; left > 0; ++steps) {
      const lamp_outputs out = lamp_step(&asleep, in);
      const uint32_t idle = lamp_idle(&asleep, in);
      const uint32_t ticks = idle < left - 1 ? idle : left - 1;
      lamp_skip(&asleep, in, ticks);
      for (uint32_t tick = 0; tick <= ticks; ++tick, --left) {
        const lamp_outputs wanted = lamp_step(&awake, in);
        if (wanted.lamp != out.lamp || wanted.warn != out.warn) return 1;
      }
    }
  }
  return steps > 200;
}
END
for flag in --quiet --protect; do
  exits 0 lamp.hints --tickless $flag -o lamp.h
  holds "$compiler" -xc -std=c99 -Wall -Wextra -Werror user.c -o user
  holds ./user
done

exits 0 lamp.hints --tickless -o lamp.h
exits 0 check lamp.hints lamp.h
sed 's/= bound - now;/= bound - now + 1u;/' lamp.h >late.h
exits 1 check lamp.hints late.h
sed 's/ + ticks)/ + 1u)/' lamp.h >short.h
exits 1 check lamp.hints short.h

for style in readable table branches; do
  exits 0 "$project/examples/ebike.hints" --tickless --code-style $style -o ebike.h
done
exits 2 lamp.hints --tickless -o lamp.json
says 'needs --format c or cpp'

# The same user, on the C++ runtime.
cat >lamp.h <<'END'
#include "lamp.hpp"
using lamp_state = lamp::State;
using lamp_inputs = lamp::Inputs;
using lamp_outputs = lamp::Outputs;
#define lamp_init(state) (*(state) = {})
#define lamp_step(state, in) lamp::controller.step(*(state), in)
#define lamp_idle(state, in) lamp::controller.idle(*(state), in)
#define lamp_skip(state, in, ticks) lamp::controller.skip(*(state), in, ticks)
END
for flag in --quiet --protect; do
  exits 0 lamp.hints --tickless $flag -o lamp.hpp
  for level in -O0 -Os; do
    holds "$compiler" -xc++ -std=c++17 $level -Wall -Wextra -Wconversion -Werror -I"$project/include" user.c -o user
    holds ./user
  done
done
finish
