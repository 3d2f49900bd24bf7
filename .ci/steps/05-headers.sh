#!/usr/bin/env bash
# The headers keep to their layers, the single header is current, and each header compiles alone.
set -euo pipefail
cmake -P tests/project/layering.cmake
cmake -DCHECK=ON -P single_include/generate.cmake

# As a submodule, a header sees only what it includes; so one pass checks them all.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
{
  echo 'module hintsynth {'
  find "$PWD/include" -name '*.hpp' | sort | awk '{ print "module m" NR " { header \"" $0 "\" export * }" }'
  echo '}'
} >"$work/module.modulemap"
clang++-19 -std=c++20 -Iinclude -fno-exceptions -fno-rtti -fmodules -fno-implicit-module-maps \
  -fmodule-name=hintsynth -Xclang -fmodules-local-submodule-visibility -Xclang -emit-module \
  -xc++ -c "$work/module.modulemap" -o "$work/all.pcm"
