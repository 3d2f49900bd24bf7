#!/usr/bin/env bash
set -euo pipefail
python3 .ci/judges/random_numbers.py build/hintsynth --seed 0 --count 300
