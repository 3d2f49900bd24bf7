# Explanations, run and refine, as a user meets them.
. "$(dirname "$0")/harness.sh"

silent() { holds test ! -s err; }
lacks() { holds test "$(grep -Ec -e "$1" "$2")" = 0; }
# typing LINE... puts the lines in the file `keys`.
typing() { printf '%s\n' "$@" >keys; }

# Why there is no controller
grep -v '^assume' priority_arbiter.hints >starved.hints
exits 1 starved.hints --counter-strategy environment.hoa
prints_only UNREALIZABLE
says '^  starved.hints:7: guarantee G\(r0 -> F g0\)'
says 'keep r0 and rm high forever'
says '^  assume G F !rm$'
lacks 'r1 -> F' err
typing g0 gm
exits 0 run environment.hoa --format csv <keys
prints '^1,0,0,1,[01],1$'
exits 2 starved.hints --counter-strategy environment.h
exits 2 starved.hints --counter-strategy starved.hints
exits 1 starved.hints -o starved.html
holds grep -q 'assume G F !rm' starved.html
holds grep -q 'Play against it' starved.html

echo 'example {r1, r2} {!g1}' >other.hints
exits 1 mutex.hints --hints other.hints --counter-strategy environment.json
says '^  other.hints:1 wants \{!g1\}'
holds test -s environment.json

exits 1 starved.hints -q
silent
exits 1 starved.hints --realizability
silent
exits 1 -f 'G(x <-> X a)' --outs x
silent
exits 1 -f 'G(x <-> X a)' --outs x --explain
says 'How the environment wins'

# Warnings, reasons and the trace
printf 'inputs a, spare\noutputs x\nguarantee G(a -> !x)\n' >idle.hints
exits 0 idle.hints
says 'warning: spare is declared but never used'
says 'warning: an output never changes'
exits 0 mutex.hints --why
says 'given by hint 2 \(mutex.hints:10\); also safe'
exits 0 mutex.hints --trace --strategy paper
says '^Merge: 0 -> 0, refused'
says '^Result: 3 states'
exits 0 mutex.hints --trace -o mutex.html
holds grep -q 'How it was found' mutex.html
exits 0 mutex.hints -o mutex.svg
holds grep -q "learned from an example" mutex.svg

# run
exits 0 mutex.hints -o mutex.json
wanted_run='r1,r2,g1,g2
1,1,1,0
0,0,0,1'
for steps in 'r1 r2\n\n' 'r1,r2\n-\n' '// both\n11\n00' 'r1,r2\n1,1\n0,0\n' 'time,r2,r1\r\n0,1,1\r\n5,0,0\r\n'; do
  printf "$steps" >keys
  exits 0 run mutex.json --format csv <keys
  prints_only "$wanted_run"
done
cp keys log.csv
exits 0 run mutex.json log.csv -o run.csv
exits 0 check mutex.hints mutex.json --hints run.csv
exits 0 run mutex.json log.csv -o run.vcd
holds grep -q '^\$enddefinitions \$end$' run.vcd
cp run.vcd before.vcd
typing r1 'r1 r3'
exits 2 run mutex.json -o run.vcd <keys
says '^<stdin>:2:4: error: .r3. is not a signal'
holds cmp run.vcd before.vcd
printf 'r1,r2\n1,\n' >gap.csv
exits 2 run mutex.json gap.csv
says "^gap.csv:2:1: error: this row has no value for 'r2'"
typing 'b1' '-'
exits 2 run "$project/bench/data/teaching/lift.target.hoa" <keys
says '^<stdin>:2:1: error: state 2 has no edge'

# refine takes the e-bike from no hints to the wanted behaviour.
sed '/^example/,$d' ebike.hints >bare.hints
cp bare.hints bike.hints
cp "$project/tests/data/wanted/ebike.wanted" wanted.hints
exits 0 bike.hints -o bike.hoa
exits 1 check bike.hints bike.hoa --hints wanted.hints
exits 0 refine bike.hints <"$project/examples/ebike.refine"
prints '^  on \{brake, !full\}, \{!recharge\} became \{recharge\} at the start'
prints '^Saved 2 hints in bike.hints'
holds test "$(sed '/^example/,$d' bike.hints)" = "$(cat bare.hints)"
exits 0 bike.hints -o bike.hoa
exits 0 check bike.hints bike.hoa --hints wanted.hints

# Nothing is written after undo, discard, a refusal or a mistake.
cp bare.hints bike.hints
typing brake 'fix recharge' undo
exits 0 refine bike.hints <keys
prints '^Taken back: example'
typing brake 'fix recharge' discard
exits 0 refine bike.hints <keys
typing 'brake full' 'fix recharge'
exits 1 refine bike.hints <keys
prints 'bike.hints:5: guarantee G\(full -> !recharge\)'
for mistake in 'fix recharg' 'fix 3: rim' 'fix' 'why not' 'undoo' 'ok then' 'rim'; do
  typing brake 'fix recharge' "$mistake"
  exits 2 refine bike.hints <keys
  says '^<stdin>:3:[0-9]+: error'
done
holds cmp bike.hints bare.hints

typing ask why ok 'why 1' brake back hints
exits 0 refine bike.hints --save more.hints <keys
prints '^No hint covers step'
prints 'chosen by completion'
prints 'given by hint 1'
holds cmp bike.hints bare.hints
exits 0 bike.hints --hints more.hints

printf 'inputs a\r\noutputs x\r\n// no line end' >dos.hints
typing a 'fix x' save - 'fix 2: !x'
exits 0 refine dos.hints <keys
printf 'inputs a\r\noutputs x\r\n// no line end\r\nexample {a} {x}\r\nexample {a} {x} # {!a} {!x}\r\n' >wanted
holds cmp dos.hints wanted

# saves_between HEAD TAIL LINE: the formats of a file's two parts, and of what must come between.
saves_between() {
  printf "$1$2" | $recode >form.hints
  printf "$1$3$2" | $recode >wanted
  exits 0 refine form.hints <keys
  holds cmp form.hints wanted
  exits 0 form.hints
}
typing a ok
recode=cat
saves_between '```text\ninputs a\n' '```\n\n' 'example {a} {}\n'
saves_between 'inputs a\r// no line end' '\032' '\rexample {a} {}\r'
saves_between 'inputs a, \344\n' '' 'example {a, !"\344"} {}\n'
for encoding in UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
  recode="iconv -f UTF-8 -t $encoding"
  $recode </dev/null 2>/dev/null || continue
  saves_between '\357\273\277```\r\ninputs a, "ä😀"\r\n' '```' 'example {a, !"ä😀"} {}\r\n'
  saves_between 'inputs a /* no line end */' '' '\nexample {a} {}\n'
done

# A file that would not read back is left alone.
echo '{"input_atomic_propositions": ["a"], "output_atomic_propositions": []}' >plain.json
cp plain.json wanted
exits 2 refine plain.json --save plain.json <keys
says 'would not read back'
holds cmp plain.json wanted
echo 'inputs a' >edited.hints
mkfifo slow_keys
: >out
{
  printf 'a\nok\n'
  until grep -q Added out; do sleep 1; done
  echo '/* unfinished' >>edited.hints
} >slow_keys &
exits 2 refine edited.hints <slow_keys
says 'would not read back \(edited.hints:2.*comment is not closed'
prints '^example \{a\} \{\}$'
lacks example edited.hints

# An example that continues an unsaved one takes its place.
cp bare.hints bike.hints
typing brake ok brake ok
exits 0 refine bike.hints <keys
prints '^Saved 1 hint '

printf 'inputs a, b\noutputs x\nassume G(b -> X !b)\nassume G(x -> X a)\nguarantee G x\n' >promise.hints
typing b a 'a b' 'a b' a
exits 0 refine promise.hints <keys
holds test "$(grep breaks out | cut -c1-27)" = 'Step 4 breaks an assumption'
typing a -
exits 0 refine promise.hints <keys
prints '^Step 2 breaks'

# The controller that refine shows is the one that the saved file gives.
cat >floors.hints <<'END'
inputs  call[3]
outputs floor: 0..2, open
assume forall i in 0..2: G(call[i] -> (call[i] W (floor = i & open)))
guarantee floor = 0 & G(floor = 0 -> X floor != 2) & G(floor = 2 -> X floor != 0)
guarantee forall i in 0..2: G(floor = i & open -> X floor = i) & G(call[i] -> F(floor = i & open))
END
typing 'call[2]' 'call[2]' 'call[2]' - - 'fix floor=2' - ok reset 'call[1]' ok show
exits 0 refine floors.hints <keys
shown=$(sed -n '/^state  when/,$p' out | sed '$d')
exits 0 floors.hints --hide-status
prints_only "$shown"

exits 1 refine starved.hints </dev/null
says 'assume G F !rm'
exits 2 refine - <mutex.hints

# The reasons of one part are found on runs that keep the assumptions.
cat >parts.hints <<'END'
inputs a, b, c
outputs x, y
assume G(a | b)
assume G(c -> F[0:500] !c)
guarantee G(a -> X x)
guarantee G(y <-> held(c, 70))
example {a, !b} {!x} # {!a, b} {x} # {!a, b} {x}
END
exits 0 parts.hints --why
says 'forced by guarantee 1'
holds test -z "$(grep -F '{!a, !b' err)"
finish
