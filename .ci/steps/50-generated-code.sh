#!/usr/bin/env bash
# Generated code under every compiler with strict warnings, and its size on a Cortex-M0.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
strict=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)

runs() { "$@" "${strict[@]}" -Iinclude -o "$work/check" && "$work/check"; }
compiles() { "$@" "${strict[@]}" -Iinclude -c -o "$work/check.o"; }

# The tests have solved the problems, but took only a sample of the random controllers.
code=$work/code
mkdir "$code"
cp build/tests/generated_code/*.json "$code"
build/tests/generate_checks all "$code" examples/*.hints tests/firmware/*.hints

runs gcc -std=c99 -O2 "$code/check.c"
runs gcc -std=c99 -fsanitize=address,undefined -fno-sanitize-recover=all "$code/check.c"
runs clang-16 -std=c99 "$code/check.c"
runs g++ -std=c++11 -x c++ "$code/check.c"
runs g++ -std=c++17 -fsanitize=address,undefined -fno-sanitize-recover=all "$code/check.cpp"
runs g++ -std=c++17 -DHINTSYNTH_UNROLL=1 "$code/check.cpp"
runs clang++-16 -std=c++17 "$code/check.cpp"
compiles arm-none-eabi-gcc -std=c99 -mcpu=cortex-m0 "$code/check.c"
compiles arm-none-eabi-g++ -std=c++17 -mcpu=cortex-m0 -ffreestanding "$code/check.cpp"

# The expected transitions are too large for an AVR, so only the headers go there.
printf '#include "%s"\n' "$code"/*.h >"$work/headers.c"
compiles avr-gcc -std=c99 -mmcu=atmega328p -fkeep-inline-functions "$work/headers.c"
printf '#include "%s"\n' "$code"/*.hpp >"$work/headers.cpp"
g++ -std=c++17 -ffreestanding -nostdinc++ -Isingle_include -fsyntax-only "$work/headers.cpp"

# The replay test passes, and notices a controller that was tampered with.
build/hintsynth -q examples/mutex.hints --replay -o "$work/mutex.h"
runs gcc -std=c99 -x c -DMUTEX_REPLAY_MAIN "$work/mutex.h"
sed -i 's/^  return out;/  out.g1 = false; return out;/' "$work/mutex.h"
gcc -x c -DMUTEX_REPLAY_MAIN "$work/mutex.h" -o "$work/check"
if "$work/check"; then exit 1; fi

bench/flash.py
