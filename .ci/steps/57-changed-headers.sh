#!/usr/bin/env bash
# `hintsynth check` passes no changed header that a C compiler shows to be wrong.
set -euo pipefail
.ci/judges/mutants.py build/hintsynth 300
