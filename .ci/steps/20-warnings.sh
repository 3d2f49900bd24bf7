#!/usr/bin/env bash
# No warning on any supported compiler, and the same bytes out of a 32-bit build by another one.
set -euo pipefail
source .ci/units.sh
strict=(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wsign-conversion -Wold-style-cast -Werror
        "${common[@]}")
library=(-fsyntax-only -fno-exceptions -fno-rtti -include hintsynth/hintsynth.hpp -x c++ /dev/null)

# .ci/run has built the program with these warnings on g++.
spawn g++ -std=c++20 "${strict[@]}" $gnu_limits -fsyntax-only "$units/tests.cpp"
spawn g++ -std=c++20 "${strict[@]}" $gnu_limits -fsyntax-only "$units/others.cpp" $on_board
spawn clang++-19 -std=c++23 "${strict[@]}" $clang_limits -fsyntax-only "$units/tests.cpp"
spawn clang++-19 -std=c++23 "${strict[@]}" -fsyntax-only "$units/program.cpp"
spawn clang++-16 -std=c++20 "${strict[@]}" -m32 -funsigned-char -pthread "$units/program.cpp" \
  -o build-ci/hintsynth32
spawn x86_64-w64-mingw32-g++-posix -std=c++20 "${strict[@]}" -Wa,-mbig-obj -static \
  "$units/program.cpp" -o build-ci/hintsynth.exe
spawn g++ -m32 -std=c++2b "${strict[@]}" "${library[@]}"
spawn clang++-16 -std=c++20 "${strict[@]}" "${library[@]}"
gather

timed=(examples/timed/{watchdog,valve,burner,debounce,shown/keypad,shown/stairs}.hints)
for problem in examples/*.hints "${timed[@]}"; do
  for format in text json aig c html; do
    cmp <(build/hintsynth "$problem" --format $format 2>&1) \
        <(build-ci/hintsynth32 "$problem" --format $format 2>&1)
  done
done

# Equal work shows that both took the same path, which decides the result once a turn runs out.
work() { "$1" "$2" -q --stats 2>&1 | grep -o '"work": [0-9]*'; }
for problem in examples/*.hints "${timed[@]}" bench/data/scale/arbiter6.hints; do
  diff <(work build/hintsynth "$problem") <(work build-ci/hintsynth32 "$problem") ||
    { echo "g++ and clang take different paths on $problem"; exit 1; }
done
