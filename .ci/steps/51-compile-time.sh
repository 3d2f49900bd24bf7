#!/usr/bin/env bash
# Synthesis at compile time gives the run-time machine, and leaves only the controller behind.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo '#include <hintsynth/compile.hpp>' >"$work/library.cpp"
found=$(clang-query -f .ci/judges/conditional_temporaries.query "$work/library.cpp" -- -std=c++20 -Iinclude)
grep -qx '0 matches.' <<<"$found" || { echo "$found"; exit 1; }

bench/compile_time.py
for compiler in clang++-16 clang++-19; do
  bench/compile_time.py --compiler $compiler --default-limits mutex
done
bench/compile_time.py --compiler arm-none-eabi-g++ mutex

# From the single header alone, within g++'s default limits, and without optimisation.
g++ -std=c++20 -O0 -Isingle_include -c examples/compile_time.cpp -o "$work/example.o"
if nm -C "$work/example.o" | grep 'hintsynth::' | grep -v 'hintsynth::runtime::'; then exit 1; fi
g++ "$work/example.o" -o "$work/example"
"$work/example"

clang++-16 -std=c++20 -Iinclude -fconstexpr-steps=2000000000 -fsyntax-only -DMISSPELT \
  tests/firmware/refused.cpp 2>"$work/errors" || true
grep -q 'error.*line 3, column 13.*`buton`' "$work/errors"
