#!/usr/bin/env bash
# The C of every example as a reviewer checks it: size, complexity, citations, and MISRA C:2012.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

bench/timed.py --keep "$work"
for problem in examples/*.hints; do
  stem=$(basename "$problem" .hints)
  build/hintsynth -q "$problem" --name c -o "$work/untimed_$stem.h"
  build/hintsynth -q "$problem" --name c --protect --monitor -o "$work/guarded_$stem.h"
done
for style in readable table branches smallest; do
  build/hintsynth -q examples/mutex.hints --name c --code-style $style --replay --tickless \
    -o "$work/flags_$style.h"
done
build/hintsynth -q examples/timed/heater.hints --name c --protect --monitor --replay --tickless \
  -o "$work/flags_timed.h"
build/hintsynth -q examples/timed/burner.hints --name c --telemetry -o "$work/flags_telemetry.h"
# A folder for each, since cppcheck keeps a scratch file of a fixed name beside its source.
for header in "$work"/*.h; do
  mkdir "${header%.h}"
  cp "$header" "${header%.h}/code.c"
done

gcc -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsyntax-only "$work"/*/code.c
clang-tidy --quiet --warnings-as-errors='*' --checks='-*,readability-function-cognitive-complexity' \
  --config='{}' "$work"/*/code.c -- -std=c99 -w

# Each label stands in the code itself, and not only in the opening comment.
for stem in burner junction; do
  for label in $(sed -n 's/^guarantee \([a-z_]*\):.*/\1/p' examples/timed/$stem.hints); do
    sed -n '/^#ifndef/,$p' "$work/$stem.h" | grep -w "$label" >/dev/null ||
      { echo "$stem.h does not cite $label"; exit 1; }
  done
done

# The deviations are exactly those in the table of docs/firmware.md.
# One run for each file, since they all have the prefix `c`.
printf '%s\n' "$work"/*/code.c | xargs -d '\n' -n1 -P"$(nproc)" \
  cppcheck --quiet --std=c99 --addon=misra --enable=style --template='{id}' 2>"$work/findings"
diff <(sed -n 's/^| \([0-9]*\.[0-9]*\) |.*/\1/p' docs/firmware.md | sort -u) \
  <(sed -n 's/^misra-c2012-//p' "$work/findings" | sort -u)
