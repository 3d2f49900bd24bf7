#!/usr/bin/env bash
# Outside tools judge the controllers of the case studies, in each format that they read.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cases=()
for wanted in tests/data/wanted/*.wanted; do
  cases+=("examples/$(basename "$wanted" .wanted).hints")
done
"$SPOT/bin/python" .ci/judges/formats.py build/hintsynth "${cases[@]}"

if [[ ! -f $SHARED/tools/judge.py ]]; then
  echo "skipped the .wanted files: judge.py is not in \$SHARED/tools"
  exit 0
fi
for problem in "${cases[@]}"; do
  name=$(basename "$problem" .hints)
  for strategy in natural paper; do
    wanted=("tests/data/wanted/$name.wanted")
    # The paper's greedy merging is not meant to find these two.
    [[ $strategy == paper && $name == *_arbiter ]] && wanted=()
    build/hintsynth "$problem" -q --strategy $strategy -o "$scratch/machine.hoa"
    printf '%s, %s: ' "$name" $strategy
    "$SPOT/bin/python" "$SHARED/tools/judge.py" "$problem" "$scratch/machine.hoa" "${wanted[@]}"
  done
done
