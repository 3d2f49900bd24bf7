#!/usr/bin/env bash
# The headers keep to their layers, the single header is current, and each header compiles alone.
set -euo pipefail
cmake -P tests/project/layering.cmake
cmake -DCHECK=ON -P single_include/generate.cmake

# As a submodule, a header sees only what it includes; so one pass checks them all. The standard
# headers are submodules too, or each would be parsed again for every header that includes it.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
grep -rhoE --exclude=format.hpp '^#include <[a-z_.]+>' include | sort -u >"$work/standard.hpp"
standard_headers() {
  while read -r line; do
    clang++-19 -std=c++20 -E -H -xc++ - <<<"$line" 2>&1 >/dev/null | sed -n 's/^\. //p'
  done <"$work/standard.hpp"
}
{
  echo 'module hintsynth {'
  { standard_headers; find "$PWD/include" -name '*.hpp' | sort; } |
    awk '{ print "module m" NR " { header \"" $0 "\" export * }" }'
  echo '}'
} >"$work/module.modulemap"
clang++-19 -std=c++20 -Iinclude -fno-exceptions -fno-rtti -fmodules -fno-implicit-module-maps \
  -fmodule-name=hintsynth -Xclang -fmodules-local-submodule-visibility -Xclang -emit-module \
  -xc++ -c "$work/module.modulemap" -o "$work/all.pcm"

# The library compiles after windows.h, and after the macros of Arduino.h, even if the standard
# headers came first.
after() { "$@" -std=c++20 -Iinclude -fsyntax-only -include hintsynth/hintsynth.hpp -xc++ /dev/null; }
after x86_64-w64-mingw32-g++-posix -include windows.h
{
  cat "$work/standard.hpp"
  printf '#define %s(...) MACRO\n' min max abs round constrain radians degrees sq word bit F \
    lowByte highByte bitRead bitSet bitClear bitWrite interrupts noInterrupts
  printf '#define %s 1\n' HIGH LOW INPUT OUTPUT PI DEFAULT INTERNAL EXTERNAL CHANGE DEC HEX BIN B0 B1
  echo 'typedef unsigned char byte; typedef bool boolean; typedef unsigned word;'
} >"$work/Arduino.h"
after clang++-19 -include "$work/Arduino.h"
