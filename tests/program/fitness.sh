#!/bin/sh
# Controllers that are not fit to ship, the fallback of --protect, and controllers for another tick.
. "$(dirname "$0")/harness.sh"

cat >relay.hints <<'END'
tick 10ms
inputs car, hot, lost
outputs relay
guarantee charges: G(prev(relay) & car & !lost -> relay)
guarantee grace:   G(prev(relay) & rose(hot) -> G[0:5s] relay)
guarantee lost:    G(lost -> !relay)
prefer relay <-> car
cover relay
END
for code in relay.h relay.hpp; do
  exits 4 relay.hints -qo $code
  says '^relay.hints:8:1: error: .*forbidden by charges \(line 4\), grace \(line 5\) and lost'
  holds test ! -e $code
done
exits 4 relay.hints -o relay.json
prints_only REALIZABLE
holds test -s relay.json
exits 0 relay.hints --realizability

cat >ram.hints <<'END'
inputs at_end
outputs push, ready
assume arrives: G F(prev(push) & at_end)
guarantee G F ready & G(ready -> prev(held(at_end & push, 3)))
END
exits 4 ram.hints -qo ram.h
says '^ram.hints:3:1: error: .* arrives \(line 3\)'
holds test ! -e ram.h
exits 0 -f 'G F(x & a) -> G F(a & !a)' --ins a
cat >ram.tlsf <<'END'
INFO { TITLE: "t" DESCRIPTION: "d" SEMANTICS: Mealy TARGET: Mealy }
MAIN { INPUTS { a; } OUTPUTS { x; } ASSUME { G F x; } GUARANTEE { G F a; } }
END
exits 0 ram.tlsf

cat >lights.hints <<'END'
inputs car
outputs light[3]: {green, red}, horn
guarantee conflict: G(light[0] = red | light[1] = red)
guarantee G(horn <-> light[2] = red) & G(car -> light[2] = green)
END
fallback_is() { holds test "$(sed -n '/damaged = 0xFF/,/}/s/^ *out.* = \(.*\);/\1/p' c.h | xargs)" = "$1"; }
exits 0 lights.hints --protect --name c -qo c.h
fallback_is 'c_light_green c_light_red c_light_green false'
echo 'fallback light[1] = green, horn' >more.hints
exits 0 lights.hints --hints more.hints --protect --name c -qo c.h
fallback_is 'c_light_red c_light_green c_light_red true'
echo 'fallback light[0] = green, light[1] = green' >more.hints
exits 0 lights.hints --hints more.hints -qo c.h
for code in c.h c.hpp; do
  exits 2 lights.hints --hints more.hints --protect -qo $code
  says '^more.hints:1:10: error: .*would break conflict \(line 3\)'
done

for rule in '!F(a = green & b = green)' 'X G(a = red | b = red)' 'G(a = green -> G[0:3] b = red)'; do
  printf 'outputs a: {green, red}, b: {green, red}\nguarantee %s\n' "$rule" >two.hints
  exits 0 two.hints --protect --name c -qo c.h
  fallback_is 'c_a_green c_b_red'
done

printf 'tick 10ms\ninputs a\noutputs x\nguarantee G(a -> X x)\n' >echo.hints
for saved in echo.json echo.hoa echo.dot; do
  exits 0 echo.hints --solver forward -qo $saved
  exits 0 check echo.hints $saved
  for use in "check echo.hints" "echo.hints --like" "echo.hints --sketch"; do
    exits 2 $use $saved -D tick=1ms
    says "^$saved.*made for a tick of 10 ms, and the problem's is 1 ms"
  done
done

# The example would teach another controller than the one that is saved, which is still correct.
printf 'tick 1ms\ninputs a, b\noutputs x\nguarantee G(held(a, 20) -> !x)\n' >free.hints
echo 'prefer x <-> !b' >wish.hints
exits 0 free.hints --hints wish.hints -qo old.json
echo 'example {!a, !b} {x} * 30 # {a, !b} {x}' >>free.hints
exits 0 check free.hints old.json
exits 0 free.hints --like old.json -qo new.json
exits 0 diff old.json new.json

# But one that an assumption has made unsafe is not kept.
printf 'tick 1ms\ninputs a\noutputs x\nprefer x\n' >eager.hints
exits 0 eager.hints -qo old.json
printf 'guarantee G(held(a, 20) -> !x)\n' >>eager.hints
echo 'assume G !held(a, 20)' >promise.hints
exits 0 check eager.hints --hints promise.hints old.json
exits 0 eager.hints --hints promise.hints --like old.json -qo new.json
exits 0 check eager.hints new.json

# The environment can keep an assumption whose delay is too long for an exact monitor.
printf 'inputs a\noutputs x, y\nassume G(x -> X[300] a)\nguarantee G x & G(y -> a) & G F y\n' >far.hints
exits 0 far.hints
finish
