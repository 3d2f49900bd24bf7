#!/usr/bin/env bash
# Generated code behaves the same where `int` has 16 bits.
set -euo pipefail
.ci/judges/small_int.py build/hintsynth examples/*.hints examples/timed/*.hints \
  tests/firmware/numbers.hints tests/firmware/wide/*.hints
