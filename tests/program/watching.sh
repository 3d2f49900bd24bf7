#!/bin/sh
# `hintsynth monitor`, and `check` on logs.
. "$(dirname "$0")/harness.sh"
compiler=$2

watchdog=$project/examples/timed/watchdog.hints
exits 0 monitor "$watchdog" -o watchdog_watch.h
exits 0 "$watchdog" -o vectors.csv
watched() { "$compiler" -xc -std=c99 -Wall -Wextra -Werror -I. "$@" "$project/examples/watch/watchdog.c" -o watched && ./watched <vectors.csv; }
holds test "$(watched | cut -d' ' -f3,4)" = "breaks trips"
holds test "$(watched -DLATEST=3000)" = "no statement is broken"
exits 0 check "$watchdog" vectors.csv
prints_only CORRECT
exits 0 translate --buchi -f 'F kick' -o kicked.hoa
exits 2 check "$watchdog" vectors.csv --forbid kicked.hoa
says 'leave out --sketch and --forbid'

cat >pump.hints <<'END'
tick 1ms
inputs level: 0..4000, watch: {off, on}
internal wanted
outputs pump
setting high: 100..4000 = 3000, delay: 1s..1min = 5s
assume high >= 200
assume sane: G(level < 3900)
guarantee wants: G(wanted <-> held(level > high, delay))
guarantee G(pump <-> wanted & watch = on)
END
exits 0 monitor pump.hints -o pump.h
cat >user.cpp <<'END'
#include <cstring>
#include "pump.h"
pump_watch watch;
bool says(const char *label, uint16_t level, bool wanted, bool pump) {
  const char *given = pump_watch_step(&watch, {level, pump_watch_on}, {wanted, pump});
  return given == nullptr ? *label == 0 : std::strcmp(given, label) == 0;
}
int main() {
  bool fine = !pump_watch_configure(&watch, {150, 1000}) && pump_watch_configure(&watch, {200, 1000});
  for (int tick = 1; tick < 1000; ++tick) fine = fine && says("", 201, false, false);
  fine = fine && says("guarantee 2", 201, true, false) && says("guarantee 2", 4000, false, false);
  pump_watch_init(&watch);
  return fine && says("sane", 4000, true, true) ? 0 : 1;
}
END
holds sh -c '"$0" -std=c++17 -Wall -Wextra -Werror user.cpp -o user && ./user' "$compiler"

# The internal signal is not logged, and an hour is one row.
log() { printf 'time [ms],level,watch,pump\n0,10,on,0\n3600000,3500,on,0\n%s,3500,on,1\n3700000,0,on,0\n' "$1" >log.csv; }
log 3604999
exits 0 check pump.hints log.csv --work 100000
log 3605000
exits 1 check pump.hints log.csv --work 100000
prints '^log.csv:3:1: row 3, at .*breaks the guarantee'
log 3604998
exits 1 check pump.hints log.csv
prints '^log.csv:4:1: row 4, '
printf 'r,g\n1,0\n' >rg.csv
exits 1 check -f 'G !r -> G g' --ins r --outs g rg.csv
prints 'breaks the assumption'
exits 1 pump.hints --hints log.csv --realizability --work 200000
says 'breaks'

printf 'inputs a\noutputs b\nguarantee late: G(a -> X[1000] b)\n' >late.hints
exits 2 monitor late.hints
says '^late.hints:3:.*late has no small monitor'
printf 'a,b\n1,0\n' >short.csv
exits 3 check late.hints short.csv

# A second trigger within this delay breaks the guarantee anyway, so one timer is exact.
printf 'inputs a\noutputs b\nguarantee rests: G(b -> X G[0:998] !b & X[1000] b)\n' >rests.hints
exits 0 monitor rests.hints
pulses() { awk -v second="$1" 'BEGIN { print "a,b"; for (at = 0; at < 1500; ++at) print "0," (at == 0 || at == second) }' >pulses.csv; }
pulses 1000
exits 0 check rests.hints pulses.csv
pulses 999
exits 1 check rests.hints pulses.csv
prints '^pulses.csv:1001:1: '
pulses 1001
exits 1 check rests.hints pulses.csv
prints '^pulses.csv:1002:1: '

# The registers for these see a breach only when a window closes, which is after the log ends.
printf 'a,b,c\n1,0,0\n1,0,0\n' >two.csv
judged() { exits "$1" check -f "$2" --ins a --outs b,c two.csv; }
for broken in 'prev(a) | (F[0:10] c R G[0:3] b)' 'G(a -> F[0:10] c R b)' 'G[0:9] c | G[0:20] b' 'b U G[0:5] c'; do
  judged 1 "$broken"
  prints '^two.csv:2:1: '
done
for broken in 'G(G[0:9] c | G[0:20] b)' 'F[0:1] G[0:2] b' 'G(a -> F[0:1](b & X c))' 'G[0:3] b | X b'; do
  judged 1 "$broken"
done
judged 3 'G[0:900] c | G[0:999] b'
judged 0 'F[0:1] X G[0:4] !a'
judged 0 'G(G[0:900] a -> F[0:2000] b)'
judged 0 'G[0:900] a | G[0:999] b'
judged 0 'G(!a -> X c R b)'
judged 0 'G(a -> F[0:2] G[0:20] b)'
printf 'a,b,c\n1,0,0\n0,0,0\n' >two.csv
judged 1 'G(!a -> X c R b)'
prints '^two.csv:3:1: row 3, at step 2,'

# blames STATEMENT ROW LINE... checks the log with these lines against blame.hints.
blames() {
  pattern="row $2, .*breaks the $1"
  shift 2
  printf '%s\n' "$@" >blame.csv
  exits 1 check blame.hints blame.csv
  prints "$pattern"
}
printf 'inputs a, b\noutputs c\nassume G(a -> F[0:1] G[0:2] b)\nguarantee G c\n' >blame.hints
blames assumption 4 a,b,c 1,0,1 0,0,1 0,0,0 0,0,1
printf 'inputs a, b\noutputs c\nassume G(a -> X[300] b)\nguarantee G c\n' >blame.hints
blames guarantee 2 a,b,c 1,0,0
says 'could not be checked.*assumption 1'
for a in a '!a'; do
  printf 'inputs a\noutputs c\nassume G %s\nguarantee G(%s -> c)\n' $a $a >blame.hints
  blames guarantee 2 a,c ,0
done
printf 'inputs rpm: 0..100000\noutputs c\nguarantee G(rpm > 9000 <-> c) & G rpm != 9001\n' >blame.hints
blames guarantee 4 rpm,c ,0 ,1 9500,0
printf 'inputs a\noutputs c\nsetting d: 0..400 = 3\nguarantee G(a -> X[d] c)\n' >blame.hints
blames guarantee 6 a,c 1,0 1,0 0,0 0,1 0,0
printf 'inputs a, b\noutputs c\nguarantee G[0:900] a | G[0:999] b\nguarantee G[0:900] !a | G[0:999] b\n' >blame.hints
printf 'a,b,c\n,0,0\n' >blame.csv
exits 3 check blame.hints blame.csv
printf 'inputs a, b\noutputs c\nassume G !(a & b)\nguarantee G c\n' >blame.hints
blames guarantee 2 a,b,c 1,,0

# A wait costs no more if a signal that the log lacks goes round in it.
printf 'inputs a\noutputs c\ninternal m\nguarantee G(m <-> !prev(m)) & G(c <-> a & m)\n' >blink.hints
for wait in 2000000000 2000000001; do
  printf 'a,c,repeat count\n0,0,%s\n1,1,1\n' $wait >blink.csv
  exits $((wait % 2)) check blink.hints blink.csv --work 1000000
done
finish
