#!/bin/sh
# Which route answers, and what the program says about it.
. "$(dirname "$0")/harness.sh"

exits 0 mutex.hints --stats
says '"route": "game", "certified": null, "proved": null, "proof_work": 0, "parts": 1, "registers": 0'
for solver in auto forward backward; do
  exits 0 mutex.hints --solver $solver --stats
  says '"states": 3,.*"route": "game"'
done
exits 0 mutex.hints --solver symbolic --stats -o symbolic.json
says '"route": "symbolic"'
exits 0 check mutex.hints symbolic.json
exits 2 mutex.hints --solver sideways

exits 1 -f 'G(x <-> X a)' --ins a --stats
says '"certified": true'

printf 'inputs d[64]\noutputs q[64]\nguarantee forall i in 0..63: G(d[i] <-> X q[i])\n' >delays.hints
exits 0 delays.hints --stats --work 3000000 -o delays.h
says '"route": "parts\+game".*"parts": 64'

printf 'inputs r\noutputs g\nguarantee G(r -> G[0:3000] g)\n' >hold.hints
exits 0 hold.hints --trace --work 1000000
says 'the trace is incomplete'
exits 0 hold.hints --strategy paper --work 1000000
says 'strategy was not used'

# A lamp that lights on every third step needs three states, whatever else is learned.
printf 'inputs a\noutputs x\nguarantee x & G(x -> X(!x & X(!x & X x)))\n' >third.hints
exits 0 third.hints --strategy smallest --stats
says '3 states, which is proved to be the fewest'
exits 0 mutex.hints --strategy smallest -o smallest.json
exits 0 check mutex.hints smallest.json

# The output repeats the last input, but for row 150.
printf 'inputs a\noutputs x\n' >echo.hints
awk 'BEGIN { print "a,x"; s = 1; for (i = 2; i <= 400; i++) { s = s * 75 % 65537; a = int(s / 7) % 2
  print a "," (i == 150 ? 1 - last : last + 0); last = a } }' >noisy.csv
"$program" echo.hints --hints noisy.csv --glitches --realizability >out 2>err
says '^noisy.csv:150:.*may be a glitch'
says 'a machine with 2 states.*none was dropped'

# Without an answer there are still statistics, and a hint at the cause.
printf 'inputs a\noutputs x\nguarantee G F x\nguarantee late: G(a <-> X[30] x)\n' >late.hints
for limit in '--work 300000' '--timeout 0.3' '--memory 3'; do
  exits 3 late.hints --solver forward --stats $limit
  holds test "$(grep -c '^{"verdict": "UNKNOWN", "stop": "' err)" = 1
  says 'costliest statements.*late \(line 4\)'
done

# A limit or Ctrl-C may also strike while the program waits for its input.
mkfifo silent
exec 3<>silent
exits 3 - --timeout 0.2 --stats <&3
says '^\{"verdict": "UNKNOWN", "stop": "cancelled"'
if timeout --preserve-status 9 true 2>/dev/null; then
  for command in - 'run symbolic.json' 'refine mutex.hints'; do
    last="$command, with Ctrl-C"
    timeout --foreground --preserve-status -s INT 1 "$program" $command <&3 >out 2>err
    holds test $? = 3
  done
fi
exec 3<&-
finish
