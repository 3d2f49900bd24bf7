# What the program does when all goes well.
. "$(dirname "$0")/harness.sh"

# The table, and the flags that quieten it.
exits 0 mutex.hints
holds test "$(head -n 1 out)" = REALIZABLE
prints ' learned$'
holds test -z "$(grep -E 'error:|warning:|note:' err)"
cp out table
exits 0 - <mutex.hints
holds cmp -s out table
for name in /dev/stdout /dev/fd/1; do
  exits 0 mutex.hints -o $name
  holds cmp -s out table
done
exits 0 mutex.hints -o /dev/stderr --stats
says ' learned$'
says '"verdict"'
exits 0 mutex.hints --threads 2
holds cmp -s out table
exits 0 mutex.hints --strategy=paper --stats --real
prints_only REALIZABLE
says '^\{"verdict": "REALIZABLE", .*"work": [0-9]+.*\}$'
exits 0 -q mutex.hints
prints_only ''
exits 0 --help
prints '--timeout SECONDS'
exits 0 --version
prints '^hintsynth [0-9]'

# The format follows the extension, and every format that is read round-trips.
for extension in hoa json dot; do
  exits 0 lift.hints -o "lift.$extension"
  prints_only REALIZABLE
  exits 0 check lift.hints "lift.$extension"
  prints_only CORRECT
  exits 0 lift.hints --format "$extension" --hide-status
  holds cmp -s out "lift.$extension"
done
exits 0 mutex.hints -o mutex.aag
holds grep -q '^aag [0-9]* 2 2 2 ' mutex.aag
exits 0 mutex.hints --aiger=isop+ud -o mutex.aig
holds test "$(head -n 1 mutex.aig | cut -c 1-3)" = aig
exits 0 mutex.hints -o other.h
holds grep -q mutex_step other.h
exits 0 mutex.hints --format c --name gate
prints gate_step

# As ltlsynt.
exits 0 -f 'G(a -> Fb)' --outs=b --verify
prints '^HOA: v1$'
prints '^controllable-AP: 0$'
exits 1 -f 'G(a <-> Xb)' -f 'G(Xa <-> b)' --ins a --realizability
prints_only "$(printf 'REALIZABLE\nUNREALIZABLE')"
exits 1 -f 'G r[0]' --ins='r[0]'
prints_only UNREALIZABLE
printf 'G(a <-> b)\n' >copy.ltl
printf '.inputs a\n.outputs b\n' >copy.part
exits 0 copy.ltl
exits 1 -F copy.ltl --part-file=copy.part --semantics=Moore
exits 0 -F - --inputs=a --dot --hide-status <copy.ltl
prints '^digraph'
cat >bus.tlsf <<'END'
INFO { TITLE: "" DESCRIPTION: "" SEMANTICS: Mealy TARGET: Mealy }
GLOBAL { PARAMETERS { n = 1; } }
MAIN { INPUTS { r[n]; } OUTPUTS { g; } GUARANTEE { G(r[0] -> F g); } }
END
exits 0 --tlsf=bus.tlsf/n=3 -H
prints '^AP: 4 '
exits 0 convert bus.tlsf -D n=2 --format part
prints '^\.inputs r_0 r_1$'

# More hints, a sketch, and an automaton of bad behaviours.
printf 'a,b\n0,1\n' >log.csv
exits 1 copy.ltl --hints log.csv
printf 'example {a} {!b}\n' >more.hints
exits 1 copy.ltl --hints more.hints
printf 'digraph { p -> q [label="a / !b"] q -> p [label="true / b"] }\n' >sketch.dot
exits 0 -f 'G(a -> Fb)' --ins=a --sketch sketch.dot -o whole.hoa
exits 0 check -f 'G(a -> Fb)' --ins=a --hints more.hints whole.hoa
exits 1 copy.ltl --sketch sketch.dot
exits 0 translate --buchi -f '!(G(a -> Xb) & GF!b | FGa)' -o bad.hoa
exits 0 bad.hoa --outs b -o good.hoa
exits 0 check -f 'G(a -> Xb) & GF!b | FGa' --outs b good.hoa
exits 0 translate --buchi -f 'F(a & b)' -o bad.hoa
exits 1 -f 'Gb' --ins a --outs b --forbid bad.hoa
exits 0 translate -f 'GFa & GFb'
prints '^Acceptance: 1 Fin\(0\)$'

# check shows a run, and lets no open choice slip through.
machine() {
  printf 'HOA: v1 Start: 0 AP: 2 "a" "b" controllable-AP: 1 Acceptance: 0 t\n' >machine.hoa
  printf -- '--BODY-- State: 0 %s --END--\n' "$1" >>machine.hoa
}
machine '[!1] 0'
exits 1 check -f 'G(a -> Fb)' --ins a machine.hoa
prints '^INCORRECT$'
prints 'loop \{!?a\} \{!b\}'
exits 0 check -f 'G(!a -> !b)' --ins a machine.hoa
machine '[t] 0'
exits 1 check -f 'G(!a -> !b)' --ins a machine.hoa
prints '\{!a\} \{b\}'
machine '[!1] 0 [!0&1] 0'
exits 1 check -f 'G(!a -> !b)' --ins a machine.hoa
machine '[0&1] 0'
exits 1 check copy.ltl machine.hoa
prints 'no edge'
machine '[0&1 | !0&!1] 0'
exits 0 check copy.ltl machine.hoa
exits 1 check copy.ltl machine.hoa --semantics moore
exits 1 check copy.ltl machine.hoa --hints more.hints
prints 'more.hints:1:'

# convert and sample lead back to the same controller.
exits 0 convert mutex.hints -o again.hints
exits 0 again.hints
holds cmp -s out table
exits 0 convert mutex.hints --format ltl
holds test "$(wc -l <out)" -eq 1
exits 0 time_slots.hints --strategy paper -o slots.json
exits 0 sample slots.json -o sample.hints
exits 0 check time_slots.hints --hints sample.hints slots.json
sed -n '/^inputs/p; /^outputs/p' time_slots.hints >bare.hints
exits 0 bare.hints --hints sample.hints --stats
says '"states": 4,'

# Hints name the values of enumerations, and their bits only where no values say the same.
printf 'inputs m: {off, eco, boost}\noutputs x, y: {p, q, s}\n' >modes.hints
cp modes.hints bits.hints
echo 'guarantee G(x <-> m != off) & G(y = s)' >>modes.hints
exits 0 modes.hints -o modes.json
exits 0 sample modes.json
prints_only "$(printf 'example {m = off} {!x, y = s}\nexample {m != off} {x, y = s}')"
printf 'example {m.0 | m.1} {}\navoid {m.0} {y.1, !y.0}\n' >>bits.hints
exits 0 convert bits.hints
prints '^example \{m != off\} \{\}$'
prints '^avoid \{m.0\} \{y = s, !y.0\}$'

# Remarks on the assumptions.
printf 'inputs a\noutputs b\nassume G F (a & b)\nguarantee G F false\n' >vacuous.hints
exits 4 vacuous.hints
says 'error: .*no way to keep assumption 1'
exits 0 lift.hints
says 'safety guarantees hold on every input'
exits 0 mutex.hints -qo bundled.hoa
prints_only ''
holds test -s bundled.hoa
exits 0 help refine
prints '^ +--save'
exits 0 help run
prints '^Formats: table, csv, vcd$'
exits 0 help convert
prints '^Formats: hints, ltl, part$'

# Numbers and settings.
printf 'inputs x: -500..500\noutputs y: -999..999\nsetting k: 1..9 = 3\nguarantee G(y = x + k)\n' >sum.hints
exits 0 sum.hints -q -o sum.json
exits 0 check sum.hints sum.json
sed 's/1\.\.9/1..10/' sum.hints >wider.hints
exits 1 check wider.hints sum.json
prints 'refuses settings that the problem allows, such as \{k = 10\}'
echo 'x=-20' >steps
exits 0 run sum.json steps -D k=7 --format csv
prints '^-20,-13,7$'
exits 2 run sum.json steps -D k=10
says 'has the range 1..9'
exits 2 sum.hints -o sum.hoa
says "cannot hold the number 'x'"
exits 2 sample sum.json
exits 2 convert sum.hints --format part
exits 0 sum.hints --why -o sum.md
says 'y = x \+ k'
holds grep -q '| k | setting |' sum.md
echo 'example {x > 7} {y = 11}' >>sum.hints
exits 1 sum.hints
says 'safe there: +\{y = [0-9]+\}'

# Every way to make the choices of a saved table must be right, in each version of the format.
printf 'inputs a, t: 0..1000\noutputs x\nguarantee G !x\n' >off.hints
saved() {
  head='"format":"hintsynth-machine","semantics":"mealy"'
  head=$head',"signals":[{"name":"a","role":"input"},{"name":"x","role":"output"}]'
  echo "{$head,\"version\":1,\"states\":[[$1]]}" >one.json
  echo "{$head,\"version\":2,\"parts\":[{\"signals\":[\"a\",\"x\"],\"states\":[[$1]]}]}" >two.json
}
off='{"guard":"true","outputs":{"x":false},"target":0}'
for edges in "$off"',{"guard":"a","outputs":{"x":true},"target":0}' '{"guard":"true","outputs":{},"target":0}'; do
  saved "$edges"
  exits 1 check off.hints one.json
  exits 1 check off.hints two.json
done
saved "$off"
exits 0 check off.hints one.json
exits 0 check off.hints two.json

# Where a table has no edge, its outputs count as off.
saved '{"guard":"!a","outputs":{"x":false},"target":0},{"guard":"a","outputs":{"x":true},"target":0}'
mv one.json whole.json
saved '{"guard":"!a","outputs":{"x":false},"target":0}'
exits 1 diff one.json whole.json

# A program that departs from a sketch.
printf 'inputs a\noutputs x\nguarantee G(x <-> held(a, 100))\n' >held.hints
exits 0 held.hints -o held.json
exits 1 check held.hints held.json --sketch whole.json
prints 'departs from the sketch'

# A limit may end the run, but cannot change the controller.
printf 'inputs a, b\noutputs x, y\nguarantee G !(a & b) -> G(a -> X x) & G(b -> X y) & G !(x & y)\n' >lone.hints
exits 0 lone.hints
cp out unlimited
for work in 2000 3000 4000 6000 9000 14000 20000; do
  "$program" lone.hints --work $work >out 2>err
  holds test $? = 3 -o "$(cat out)" = "$(cat unlimited)"
done
cat >fair.hints <<'END'
inputs r[4]
outputs g[4]
guarantee forall i, j in 0..3 where i < j: G !(g[i] & g[j])
guarantee forall i in 0..3: G(r[i] -> F[0:4] g[i])
guarantee G(prev(g[0]) -> !g[0])
END
exits 0 fair.hints
cp out unlimited
"$program" fair.hints --memory 1 >out 2>err
holds test $? = 3 -o "$(cat out)" = "$(cat unlimited)"
finish
