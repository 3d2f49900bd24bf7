#!/bin/sh
# `hintsynth check` on generated C, as it was written and after edits.
. "$(dirname "$0")/harness.sh"

for style in readable table branches smallest; do
  exits 0 charger.hints --code-style $style --protect --replay -o charger.h
  exits 0 check charger.hints charger.h
  prints_only CORRECT
done
for problem in burner annunciator heater shown/fan; do
  exits 0 "$project/examples/timed/$problem.hints" --protect --monitor -o timed.h
  exits 0 check "$project/examples/timed/$problem.hints" timed.h --work 50000000
done

cat >button.hints <<'END'
inputs press
outputs long_press
guarantee exact: G(long_press <-> held(press, 300))
END
exits 0 button.hints -o button.h
# edited CODE SCRIPT checks button.h as sed changes it.
edited() {
  sed "$2" button.h >edited.h
  holds test "$(cat edited.h)" != "$(cat button.h)"
  exits "$1" check button.hints edited.h
}
edited 0 "s/\$/$(printf '\r')/; 1s/^/$(printf '\357\273\277')/"
edited 0 's/guarantee exact.*/guarantee G false/; s/; */;\/* *\/ /'
edited 1 's/299u/298u/g; s/300u/299u/g'
prints "breaks the guarantee 'exact'"
edited 1 's/uint16_t/uint8_t/'
edited 2 's/return out;/goto end;/'
says '^edited.h:[0-9]+:3: .*beyond the C that hintsynth writes'
exits 2 check mutex.hints button.h
says 'lacks'
cp button.h unnamed
exits 0 check button.hints unnamed

# The problem that counts is the one given, and not the one in the header's comment.
sed 's/300/200/' button.hints >other.hints
exits 1 check other.hints button.h

printf 'inputs a\noutputs x\nguarantee G(x -> a)\ncover on: x\nprefer x\n' >cover.hints
exits 0 cover.hints -o cover.h
sed 's/in\.a/(in.a \&\& false)/' cover.h >never.h
exits 4 check cover.hints never.h
says "cover 'on'"

exits 0 lift.hints --monitor -o lift.h
exits 0 check lift.hints lift.h
sed 's/all_hold = true/all_hold = false/' lift.h >edited.h
exits 2 check lift.hints edited.h
says 'not the assumption monitor'

# What one compiler does with an enumeration, another need not.
printf 'inputs mode: {off, low, high, test}\noutputs on\nguarantee G(on <-> mode in {low, high})\n' >mode.hints
exits 0 mode.hints -o mode.h
ranged() { sed "s/^  if (.*) {\$/  if (($1 - 1) <= 1) {/" mode.h >edited.h; }
ranged in.mode
exits 2 check mode.hints edited.h
says 'sign of an enumeration'
ranged '(in.mode > mode_mode_test ? 3u : (unsigned)in.mode)'
exits 0 check mode.hints edited.h
ranged '(unsigned)(mode_mode)((in.mode > mode_mode_test ? 3u : (unsigned)in.mode) + 256u) - 256u'
exits 2 check mode.hints edited.h
says 'on every compiler'

# Nothing but `_init` may mend a damaged state, and a function that is not checked is named.
exits 0 button.hints --protect --tickless -o button.h
edited 1 '/void button_skip/,/^}/s/^}/  state->check = (uint8_t)(state->check - button_byte_sum(state));\n}/'
prints 'look intact'
for mended in '(state->damaged != 0u) \&\& ((65535u + 1u) == 0u)' 'state->press_time > 299u' '(state->damaged != 0u) \&\& (button_byte_sum(state) != 0u)'; do
  edited 1 "/void button_skip/,/^}/s/^}/  if ($mended) { button_init(state); }\\n}/"
  prints 'look intact'
done
edited 1 's/(button_byte_sum(state) == 0u) && //; s/if (button_intact(state))/if ((button_byte_sum(state) == 0u) \&\& button_intact(state))/'
prints 'misses damage'
edited 0 's/^static inline uint32_t button_idle/static inline void rush(button_state *state) { state->press_time = 299u; }\n&/'
says 'is not checked'

printf 'inputs x: 0..999, y: 0..999\noutputs big\nguarantee G(x > 99 & y > 99 -> big) & G(big -> x * y > 5000)\n' >product.hints
exits 0 product.hints -o product.h
exits 0 check product.hints product.h
says 'independent proof did not settle'
exits 3 check product.hints product.h --verify
prints UNKNOWN
printf 'x,y,big\n100,100,1\n' >product.csv
exits 0 check product.hints product.csv --verify

# A monitor that is hard to prove does not keep --verify from a fault.
printf 'inputs a, b\noutputs x\nguarantee G(a -> X[12] x | X[15] b)\nguarantee G !(a & x)\n' >slow.hints
printf 'a,b,x\n1,0,1\n' >slow.csv
exits 1 check slow.hints slow.csv --verify

# The proof leaves a sketch to the model check, and takes a table that lacks an edge.
printf 'inputs a\noutputs x\nassume G a\nguarantee G x\n' >lit.hints
printf 'HOA: v1 States: 1 Start: 0 AP: 2 "a" "x" Acceptance: 0 t controllable-AP: 1\n--BODY--\nState: 0\n[0&1] 0\n--END--\n' >partial.hoa
exits 0 check lit.hints partial.hoa --verify
exits 0 lit.hints -o lit.hoa
exits 0 check lit.hints lit.hoa --sketch partial.hoa --verify

# A saved controller has no certificate, so the model check must find the races of its timers.
for saved in junction.h junction.json; do
  exits 0 "$project/examples/timed/junction.hints" -o $saved
  exits 0 check "$project/examples/timed/junction.hints" $saved --verify
done
finish
