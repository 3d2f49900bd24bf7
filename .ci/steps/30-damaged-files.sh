#!/usr/bin/env bash
# Whole commands on damaged files, under the sanitizers of g++, which has faults that Clang has not.
set -euo pipefail
source .ci/units.sh
found=$(clang-query -f .ci/judges/nested_braces.query "$units/program.cpp" -- -std=c++20 "${common[@]}")
echo "$found"
grep -qx '0 matches.' <<<"$found"
g++ -std=c++20 -g1 -pthread -fsanitize=address,undefined -fno-sanitize-recover=all \
  -D_GLIBCXX_ASSERTIONS "${common[@]}" "$units/program.cpp" -o build-ci/gnu_sanitized_hintsynth
python3 .ci/judges/damaged_files.py build-ci/gnu_sanitized_hintsynth
