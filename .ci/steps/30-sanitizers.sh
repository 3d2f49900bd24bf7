#!/usr/bin/env bash
# The unit tests and the program's tests under the address and undefined-behaviour sanitizers.
set -euo pipefail
source .ci/units.sh
sanitized=(clang++-16 -std=c++20 -gline-tables-only -fno-inline -pthread $clang_limits
           -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS "${common[@]}")
# The program uses every low exit code itself.
export ASAN_OPTIONS=exitcode=99:allocator_may_return_null=1 UBSAN_OPTIONS=exitcode=99

unit_tests() {
  "${sanitized[@]}" -O1 "$units/tests.cpp" -o build-ci/sanitized_tests && build-ci/sanitized_tests
}
program_tests() {
  "${sanitized[@]}" "$units/program.cpp" -o build-ci/sanitized_hintsynth || return
  for script in commands failures pitfalls; do
    sh "tests/program/$script.sh" build-ci/sanitized_hintsynth || return
  done
  python3 .ci/judges/damaged_files.py build-ci/sanitized_hintsynth --seed 1000 --count 200
}
spawn unit_tests
spawn program_tests
gather
