# Files and habits that come from other tools, and saved controllers with registers.
. "$(dirname "$0")/harness.sh"

# ltlsynt's habits.
echo 'G(a <-> x)' >formula
exits 0 --ins=a --realizability <formula
prints_only REALIZABLE
exits 1 --in a --out x --semantics=mo --real <formula
exits 2 --ins=a --semantics=m <formula
says 'takes one of Mealy, Moore'
exits 2 -f '{a;a}[]-> x' --ins=a
says "PSL's regular expressions"
exits 2 mutex.hints --st
says "'--st' may be"
# The last list counts, and a .part file adds to those before it.
both='G(a <-> x) & G(a <-> y)'
echo '.outputs x' >x.part
echo '.outputs y' >y.part
exits 1 -f "$both" --outs=x --outs=y --realizability
exits 0 -f "$both" --outs=x --outs=x,y --realizability
exits 0 -f "$both" --ins=x --ins=a --realizability
exits 1 -f "$both" --part-file=x.part --outs=y --realizability
exits 0 -f "$both" --outs=y --part-file=x.part --realizability
exits 0 -f "$both" --part-file=x.part --part-file=y.part --realizability

# A machine over events, against flags and against enumerations.
cat >gate.dot <<'END'
digraph { __start0 -> shut
  shut -> open [label="coin(1)/unlock"]  shut -> shut [label="push/0"]
  open -> open [label="coin(1)/0"]       open -> shut [label="push/turn"] }
END
printf 'coin(1)\rpush * 2\r\r' >keys
exits 0 run gate.dot keys --format csv
prints_only "$(printf 'input,output\ncoin(1),unlock\npush,turn\npush,0')"
printf 'inputs "coin(1)", push\noutputs unlock, turn\nguarantee G(push -> !unlock)\n' >flags.hints
exits 1 check flags.hints gate.dot
prints 'no edge'
printf 'assume G("coin(1)" xor push)\nexample {push} {!turn}\n' >>flags.hints
exits 0 check flags.hints gate.dot
exits 0 flags.hints --sketch gate.dot -q
echo 'guarantee G(push -> turn)' >>flags.hints
exits 1 check flags.hints gate.dot
prints 'breaks the guarantee'
exits 0 sample gate.dot -o sample.hints
sed -n 's|^// ||p' sample.hints >values.hints
exits 0 values.hints --hints sample.hints --stats
says '"states": 2,'
exits 0 check values.hints --hints sample.hints gate.dot
exits 0 sample gate.dot --ins key --outs unlock,turn
prints '^example \{key = push\} \{!unlock, !turn\}'

# An input with no edge is a fault exactly where the assumptions allow it.
echo 'digraph { p -> p [label="!a / !x"] p -> q [label="a / x"] q -> p [label="!a / !x"] }' >pulse.dot
exits 0 check -f 'G(a -> X !a) -> G(a <-> x)' --ins a pulse.dot
exits 0 check -f 'G(x -> X !a) -> G(a <-> x)' --ins a pulse.dot
exits 1 check -f 'G F !a -> G(a <-> x)' --ins a pulse.dot
prints '^  # \{a\}$'
exits 0 check -f 'G(x -> X(!a | x)) -> G(a <-> x)' --ins a pulse.dot
exits 1 check -f 'G(a & X a -> X X x) -> G(a <-> x)' --ins a pulse.dot
prints 'no edge'

# A controller with a timer: run, check, sample and --sketch.
cat >lamp.hints <<'END'
tick 1ms
param stay = 1h
inputs press
outputs lamp
define wanted = !held(!press, stay) & once(press)
guarantee lit: G(lamp <-> wanted)
END
exits 0 lamp.hints -o lamp.json --work 5000000
printf 'press\n- * 2h\n' >keys
exits 0 run lamp.json keys --format csv --work 100000
prints_only "$(printf 'run number,repeat count,press,lamp\n1,1,1,1\n1,3599999,0,1\n1,3600001,0,0')"
cp out run.csv
exits 0 check lamp.hints --hints run.csv lamp.json
exits 0 run lamp.json keys
prints '^3600001 +1 h +3600.001 s  \| +0  \| +0  \|'
printf 'Time [s],press\n0,1\n0.5,0\n7200,1\n' >log.csv
exits 0 run lamp.json log.csv --format vcd
prints '^#3600499$'
exits 1 check lamp.hints -D stay=59min lamp.json
prints "breaks the guarantee 'lit'"
prints '\{!press\} \{lamp\} \* [0-9]+(ms|s|min)$'
exits 2 check lamp.hints -D tick=2ms lamp.json
says 'made for a tick of 1 ms'
exits 0 lamp.hints -o vectors.csv
exits 0 check lamp.hints --hints vectors.csv lamp.json
exits 0 run lamp.json vectors.csv --format csv
exits 2 lamp.hints --sketch lamp.json
says 'sketch needs one table.* more than 2000 states'
exits 0 sample lamp.json -o sample.hints
printf 'tick 1ms\ninputs press\noutputs lamp\n' >signals.hints
exits 0 signals.hints --hints sample.hints -o again.json
says 'go to idle'
exits 0 diff lamp.json again.json
sed 's/"timer"/"timr"/' lamp.json >damaged.json
for command in 'check lamp.hints' 'lamp.hints --sketch' 'lamp.hints --like' 'diff lamp.json' sample; do
  exits 2 $command damaged.json
  says '^damaged.json:[0-9:]+ error: expected one of'
done

# Parts side by side. Files of hints see the problem's tick and definitions.
printf 'inputs a, b\noutputs x, y\nguarantee G(a <-> X x)\nguarantee G(b <-> X y)\n' >delays.hints
exits 0 delays.hints -o delays.json
exits 0 check delays.hints delays.json
exits 0 delays.hints --sketch delays.json -q
exits 0 lamp.hints -D stay=20ms -o short.json
exits 0 sample short.json -o sample.hints
exits 0 check lamp.hints -D stay=20ms --hints sample.hints short.json
exits 0 lamp.hints -D stay=20ms --sketch short.json -q
exits 1 lamp.hints -D stay=21ms --sketch short.json -q
printf 'guarantee G(wanted -> lamp)\nexample {press} {lamp} # {!press} {lamp} * 2s\n' >more.hints
exits 0 check lamp.hints --hints more.hints lamp.json

finish
