#!/usr/bin/env bash
set -euo pipefail
"$SPOT/bin/python" .ci/judges/random_timed.py build/hintsynth --seed 0 --count 300
