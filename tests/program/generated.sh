#!/bin/sh
# Numbers and names in generated C, as a user's program sees them.
. "$(dirname "$0")/harness.sh"

# The C++ program on standard input compiles without a warning and succeeds.
succeeds() { holds sh -c '"$0" -std=c++17 -Wall -Wextra -Werror -I. -I"$1" -xc++ - -o user && ./user' "$compiler" "$project/include"; }
compiler=$2

cat >oven.hints <<'END'
inputs  heat: 10..90, gain: {12, 5, 9}
outputs hot, echo: {5, 9, 12}, speed: 299..300
guarantee G(hot <-> heat >= 50) & G(echo = gain) & G(speed = 300 <-> heat = 10)
END
for style in readable table branches smallest; do
  exits 0 oven.hints --code-style $style -o oven.h
  exits 0 oven.hints --code-style $style -o oven.hpp
  succeeds <<'END'
#include "oven.h"
#include "oven.hpp"
static_assert(oven_heat_50 == 50 && oven_echo_12 == 12 && oven::Heat::s50 == 50);
static_assert(sizeof(oven_inputs::heat) == 1 && sizeof(oven_outputs::speed) == 2);
bool gives(uint8_t heat, uint8_t gain, bool hot, int echo, int speed) {
  oven_state state = {};
  oven::State other;
  const oven_outputs c = oven_step(&state, {heat, gain});
  const oven::Outputs cpp = oven::controller.step(other, {heat, gain});
  return c.hot == hot && c.echo == echo && c.speed == speed &&
         cpp.hot == hot && cpp.echo == echo && cpp.speed == speed;
}
int main() {
  return !(gives(49, 12, false, 12, 299) && gives(50, 5, true, 5, 299) && gives(0, 0, false, 5, 300) &&
           gives(255, 255, true, 12, 299) && gives(10, 7, false, 5, 300) && gives(11, 8, false, 9, 299));
}
END
done

# An assumption that fits neither timers nor a table is still watched.
cat >wide.hints <<'END'
inputs t: 0..1000, b, c, d
outputs x, y
assume G(t > 100 -> G(b -> X[5] c) | G(c -> X[5] b))
guarantee G(x <-> d) & G !y
END
exits 0 wide.hints --monitor -o wide.h
succeeds <<'END'
#include "wide.h"
int steps_kept(uint16_t t) {
  wide_monitor monitor;
  wide_monitor_init(&monitor);
  int step = 0;
  while (step < 9 && wide_monitor_step(&monitor, {t, step == 0, step == 1, false}, {})) ++step;
  return step;
}
int main() { return steps_kept(100) != 9 || steps_kept(101) != 6; }
END

# The monitor refuses the settings that the controller refuses.
printf 'setting lo: 1..9 = 5\nsetting hi: 1..9 = 9\ninputs a\noutputs x\nassume lo < hi\nguarantee G(x <-> held(a, lo))\n' >pair.hints
for flag in --quiet --protect; do
  exits 0 pair.hints --monitor $flag -o pair.hpp
  succeeds <<'END'
#include "pair.hpp"
int main() {
  pair::Monitor::State state{};
  return !pair::monitor.configure(state, {2, 3}) || pair::monitor.configure(state, {3, 3});
}
END
done

# Two controllers share a program, also if their names are outside ASCII or differ only in case.
for name in насос клапан pump Pump; do
  printf 'param wait = 2\ninputs вход, ввод\noutputs on\nguarantee G(on <-> held(вход, wait))\n' >p.hints
  exits 0 p.hints --name $name --format c
  sed 1d out >>all.h
done
succeeds <<'END'
#include "all.h"
u043du0430u0441u043eu0441_inputs first;
u043au043bu0430u043fu0430u043d_inputs second;
pump_inputs third;
Pump_inputs fourth;
int main() { return third.u0432u0445u043eu0434 || third.u0432u0432u043eu0434; }
END

cat >seek.hints <<'END'
tick 10ms
param end = 2s
inputs  B1, level: {LOW, HIGH}
outputs led
define CHANGE = B1 xor level = HIGH
guarantee G(led <-> held(CHANGE, end))
END
exits 0 seek.hints -o seek.hpp
exits 0 seek.hints -o seek.h
says 'warning: .*macro named like the signal B1;'
succeeds <<'END'
#include <stdio.h>
#define B1 1
#define CHANGE 1
#define HIGH 1
#include "seek.h"
#include "seek.hpp"
static_assert(B1 == 1 && SEEK_END != 200 && seek_END == 200);
int main() { return seek::Level::HIGH_ == seek::Level::LOW_; }
END

# Terms and settings in the C++ runtime.
cat >pump.hints <<'END'
inputs  level: -2147483648..2147483647, drift: -3..3, go
outputs echo: -2147483648..2147483647, trim: -9..9, on
setting gain: -5..9 = 3, run_on: 1..500 = 2
assume  gain != 0
guarantee G(echo = level) & G(trim = (drift * 7 + gain) / 4) & G(go -> G[0:run_on] on)
END
exits 0 pump.hints -q --protect --monitor -o pump.hpp
succeeds <<'END'
#include "pump.hpp"
int main() {
  pump::State state{};
  const auto step = [&](bool go) { return pump::controller.step(state, {INT32_MIN, -2, go}); };
  const bool at_defaults = step(true).echo == INT32_MIN && step(false).trim == -3;
  pump::Settings settings = pump::controller.defaults();
  const bool refuses = !pump::controller.configure(state, {0, 1}) && step(false).on;
  settings.gain = -5;
  const bool takes = pump::controller.configure(state, settings) && !step(false).on;
  return at_defaults && refuses && takes && step(false).trim == -5 ? 0 : 1;
}
END

finish
