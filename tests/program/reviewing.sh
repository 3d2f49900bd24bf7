# Surprises, reasons, reports, --like, diff and refine on timed and many-part controllers.
. "$(dirname "$0")/harness.sh"
cp "$project"/examples/timed/*.hints .

lacks() { holds test "$(grep -Ec -e "$1" "$2")" = 0; }
typing() { printf '%s\n' "$@" >keys; }

# No controller, at the real bounds
exits 1 valve.hints -D start=400
says '^  valve.hints:[0-9]+: guarantee delivers: G\(held\(demand, start\) -> pump\)$'
says 'start = 400'
says ', for 4 s '
exits 1 valve.hints -D start=400 -o refused.md
holds grep -q 'guarantee delivers' refused.md
holds grep -Eq 'was checked|no checked certificate' refused.md
printf 'inputs r, s\noutputs g\nguarantee G(r -> G[0:20] g)\nguarantee G(s -> !g)\n' >hold.hints
exits 1 hold.hints --work 3000000
says 'How the environment wins'

# No surprises
grep -v '^prefer\|heats' burner.hints >cold.hints
exits 4 cold.hints
says "^cold.hints:[0-9:]+ error: no run of the controller reaches 'cover spent'; .* add: example"
says "a trigger of guarantee 'purge_first' never occurs: rose\(gas\)"
exits 4 cold.hints -q
holds test "$(grep -vc ' error: ' err)" = 0
exits 0 watchdog.hints -o watchdog.json
says '^  prefer !warn  // \{warn\} is also safe'
lacks warning err
grep '^  prefer' err >settled.hints
exits 0 watchdog.hints --hints settled.hints -o settled.json
lacks 'choices open' err
exits 0 diff watchdog.json settled.json
prints_only 'They behave alike.'

# Reasons and the report
exits 0 watchdog.hints --why
says "because of guarantee 'warns'"
exits 0 ebike.hints --why
says '\{!recharge\} forced by guarantee [0-9] \(ebike.hints:[0-9]+\)'
exits 0 watchdog.hints -o watchdog.md
holds grep -q '^```mermaid$' watchdog.md
exits 0 mutex.hints --format report
prints '^- From `'

# diff and --like
exits 0 watchdog.hints -D latest=20s -o sooner.json
exits 1 diff watchdog.json sooner.json
prints '\{!warn\} became \{warn\} after \{!kick, !reset\} \* 1499 \(14.99 s\)'
exits 2 diff watchdog.json
exits 2 diff watchdog.json missing.json
exits 4 watchdog.hints --like sooner.json -o kept.json  # It trips before the cover asks.
exits 0 diff sooner.json kept.json

exits 0 charger.hints -o charger.json
{ sed '/^let/,$d' charger.hints && printf 'inputs quiet\nguarantee G(quiet -> mode != fast)\n'; } >quiet.hints
exits 0 quiet.hints --like charger.json -o quiet.json
exits 1 diff charger.json quiet.json
prints '^Added: input quiet\.$'
prints '^Nothing changes while quiet stays off\.$'
prints '\{mode = fast\} became'
exits 0 charger.hints -o charger.hoa
exits 0 diff charger.hoa charger.json
exits 0 quiet.hints --like charger.hoa -o again.hoa
exits 0 diff quiet.json again.hoa
exits 0 mutex.hints --like charger.json
says "none of the problem's outputs"

# refine on a timed controller
cp watchdog.hints dog.hints
typing '- * 25s' why 'fix 2000: warn' hints ask
exits 0 refine dog.hints <keys
prints "\{warn\} forced by guarantee 'warns'"
prints '^Added: example \{!kick, !reset\} \{!warn, !trip\} \* 1999 # '
prints '\{!warn\} became \{warn\} after \{!kick, !reset\} \* 1999 \(19.99 s\)'
prints '^No hint covers step'
exits 0 dog.hints
typing '- * 25s' 'fix !warn'
exits 1 refine watchdog.hints --solver symbolic <keys
prints 'lost from step 2500 of the example'
typing '- * 30' 'why 31'
exits 2 refine watchdog.hints <keys
says 'the run has 30 steps'
typing 'plugged level=low' 'plugged level=low'
exits 0 refine quiet.hints --like charger.json <keys
prints 'fast$'

finish
