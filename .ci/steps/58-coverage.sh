#!/usr/bin/env bash
# The test vectors of the examples reach MC/DC coverage of their C, as gcc 14 measures it.
set -euo pipefail
.ci/judges/coverage.py build/hintsynth "$GCC14/bin" examples/{mutex,lift,ebike}.hints \
  examples/timed/{annunciator,burner,debounce,heater,shared_bus,valve,watchdog}.hints \
  examples/timed/shown/{fan,keypad,power_button,stairs,tcp}.hints
