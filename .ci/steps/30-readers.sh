#!/usr/bin/env bash
# Spot reads what `convert` makes of random formulas, and of TLSF and LTL files where there are any.
set -euo pipefail
"$SPOT/bin/python" .ci/judges/readers.py build/hintsynth "$SHARED"
