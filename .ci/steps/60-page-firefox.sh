#!/usr/bin/env bash
set -euo pipefail
"$SPOT/bin/python" .ci/judges/simulator.py build/hintsynth firefox
