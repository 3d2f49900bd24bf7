#!/bin/sh
# What a reviewer finds in generated C: modes, names, bounds, no needless test, and telemetry.
. "$(dirname "$0")/harness.sh"
compiler=$2
lacks() { holds test "$(grep -Ec -e "$1" "$2")" = 0; }

cat >signal.hints <<'END'
tick 100ms
param least = 5s, most = 30s, amber_time = 3s, walk_time = 8s
inputs car, button
outputs light: {red, green, amber}, walk
guarantee order:   G(fell(light = green) <-> rose(light = amber)) & G(fell(light = amber) -> light = red)
guarantee lasts:   G(fell(light = green) -> prev(held(light = green, least)))
guarantee ends:    G !held(light = green, most + 1)
guarantee warning: G(prev(light = amber) -> (light = amber <-> !prev(held(light = amber, amber_time))))
guarantee safe:    G(walk -> light = green)
guarantee crossing: G(prev(walk) -> (walk <-> !prev(held(walk, walk_time))))
prefer car -> light = green
prefer button -> walk
END
exits 0 signal.hints -o signal.h
holds grep -q 'switch (state->last_light)' signal.h
holds grep -q 'signal_MOST - signal_WALK_TIME' signal.h
lacks '[0-9]{3}u\)|_from_rule_|_term_\b|phase;' signal.h
exits 0 check signal.hints signal.h
sed 's/^\(#define signal_WALK_TIME\) 80u/\1 79u/' signal.h >edited.h
exits 1 check signal.hints edited.h
exits 0 signal.hints --code-style branches -o branches.h
lacks 'switch' branches.h

cat >user.c <<'END'
#include "signal.h"
int main(void) {
  signal_state state;
  signal_inputs in = {true, false};
  signal_outputs out;
  signal_init(&state);
  do {
    out = signal_step(&state, in);
  } while (out.light != signal_light_amber);
  for (int tick = 29; tick > 0; --tick) {
    out = signal_step(&state, in);
    if (out.light != signal_light_amber || out.phase_timer_left != tick) return 1;
  }
  out = signal_step(&state, in);
  return out.light != signal_light_red || out.walk_reason != signal_walk_reason_safe;
}
END
for flag in --quiet --protect --replay; do
  exits 0 signal.hints --telemetry $flag -o signal.h
  holds "$compiler" -xc -std=c99 -Wall -Wextra -Werror user.c -o user
  holds ./user
done
exits 0 check signal.hints signal.h
exits 0 signal.hints --telemetry --tickless -o signal.h
lacks '_left;' signal.h

# Telemetry has numbers, which a table of gates cannot hold.
{
  printf 'inputs a[8]\noutputs x\nguarantee G(x <-> held(a[0], 100)'
  awk 'BEGIN { for (n = 1; n < 90; ++n) { code = n * n * 37 % 251; printf " | true"
    for (bit = 0; bit < 8; ++bit) printf " & %sa[%d]", int(code / 2 ^ bit) % 2 ? "" : "!", bit } }'
  echo ')'
} >many.hints
exits 0 many.hints --code-style smallest -o many.h
holds grep -q gates many.h
exits 0 many.hints --code-style smallest --telemetry -o many.h

# A name that reads a dropped register must not stand in for another register's rule.
cat >names.hints <<'END'
inputs u, v, e, a, c, go
outputs m, y, z, w
define armed = prev(m) & a
guarantee G(m <-> u & (v | e))
guarantee G(y <-> (armed & !prev(u)) | c)
guarantee G(z <-> (prev(v) & prev(m) & y) | held(go, 50))
guarantee G(w <-> prev(prev(u) & (prev(v) | prev(e)) & a) & z)
END
exits 0 names.hints -o names.h
exits 0 check names.hints names.h

# Rules need agree only for the settings that are accepted.
cat >narrow.hints <<'END'
inputs p
outputs x
setting s: 1..1000 = 1, t: 0..1000 = 0
assume s <= 2 & t <= 1
guarantee G(held(p, s - 1) -> G[1:t + 1] !x)
prefer x
END
exits 0 narrow.hints -o narrow.h

cat >nearest.hints <<'END'
inputs go
outputs x, y
setting a: 2..20 = 15, b: 2..30 = 5
guarantee none: G(x <-> held(go, a))
guarantee gy: G(y <-> held(go, b))
END
cat >nearest.c <<'END'
#include "burner.h"
#include "nearest.h"
int main(void) {
  const burner_inputs heat = {true, true, false, false, false};
  const nearest_inputs go = {true};
  const nearest_settings settings = {15, 5};
  burner_state burner;
  nearest_state state;
  burner_init(&burner);
  for (int left = 3000; left > 0; --left) {
    if (burner_step(&burner, heat).phase_timer_left != left) return 1;
  }
  nearest_init(&state);
  if (!nearest_configure(&state, settings)) return 2;
  for (int tick = 0; tick < 14; ++tick) {
    const nearest_outputs out = nearest_step(&state, go);
    if (out.go_time_left != (tick < 4 ? 4 : 14) - tick) return 3;
  }
  return nearest_step(&state, go).x_reason != nearest_x_reason_none_;
}
END
exits 0 nearest.hints --telemetry -o nearest.h
exits 0 "$project/examples/timed/burner.hints" --telemetry -o burner.h
holds "$compiler" -xc -std=c99 -Wall -Wextra -Werror nearest.c -o nearest
holds ./nearest

cat >arbiter.c <<'END'
#include "mutex.h"
int main(void) {
  mutex_state state;
  mutex_inputs both = {true, true};
  mutex_init(&state);
  const mutex_outputs first = mutex_step(&state, both);
  const mutex_outputs second = mutex_step(&state, both);
  return first.mode != 0 || second.mode == first.mode || second.reason == mutex_reason_none;
}
END
exits 0 "$project/examples/mutex.hints" --telemetry -o mutex.h
holds "$compiler" -xc -std=c99 -Wall -Wextra -Werror arbiter.c -o arbiter
holds ./arbiter
exits 2 signal.hints --telemetry -o signal.hpp
finish
