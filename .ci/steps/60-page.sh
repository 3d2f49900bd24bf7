#!/usr/bin/env bash
set -euo pipefail
"$SPOT/bin/python" .ci/judges/page.py build/hintsynth
"$SPOT/bin/python" .ci/judges/simulator.py build/hintsynth chromium
build/hintsynth examples/mutex.hints --hide-status --format svg | cmp - docs/mutex.svg ||
  { echo "redraw it: hintsynth examples/mutex.hints -o docs/mutex.svg"; exit 1; }
