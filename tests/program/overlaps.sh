#!/bin/sh
# Long delays whose triggers overlap: the verdicts, the covers and the preferences.
. "$(dirname "$0")/harness.sh"
problem() { printf '%s\n' 'inputs a, b' 'outputs x, z' "$@" >p.hints; }

problem 'guarantee G(a -> F[1000:2000] x) & G(b -> F[0:1000] z | G[0:1001] !z)'
exits 0 p.hints --verify -o p.json
exits 0 check p.hints p.json
problem 'guarantee G(a -> G[0:1000] !x & X[1001] x)'
exits 1 p.hints

echo='x & prev(!x) & prev(prev(x))'
problem 'guarantee G(a -> X[9] x) & G(b -> F[33:40] z)' 'prefer !x' "cover $echo"
exits 0 p.hints
problem 'assume G(a -> X[9] b)' 'guarantee G(x <-> b)' \
  'cover !b & prev(prev(prev(prev(prev(prev(prev(prev(prev(a)))))))))'
exits 4 p.hints

# Two deadlines take turns, and only one choice of the settings shows that they are lost.
printf '%s\n' 'inputs p, a: -2..2147483647' 'outputs x, y: -1..2147483647' 'setting s: 1..1000 = 1' \
  'assume s <= 2' 'guarantee G(y <= 0)' 'guarantee G(min(a, 1) >= 0 -> F[1:s] y = min(a, 1))' \
  'guarantee G(count(p, prev(x)) < min(a, 1) -> F[0:s - 1] y = s)' >p.hints
exits 1 p.hints
# A window that lies before the present step is empty.
printf 'setting s: 0..3 = 1\noutputs y\nguarantee F[s - 1:s - 1] y\n' >early.hints
exits 1 early.hints
finish
