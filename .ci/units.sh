# Sourced by the steps that compile everything. Most of the time goes into the headers, so the
# program, the unit tests and the other sources are each joined into one translation unit, in $units.
units=$PWD/build-ci/units/$(basename "$0" .sh)
mkdir -p "$units"
join_sources() {
  git ls-files "$@" | sed "s|.*|#include \"$PWD/&\"  // NOLINT(bugprone-suspicious-include)|"
}
join_sources 'examples/cli/*.cpp' >"$units/program.cpp"
join_sources 'tests/main.cpp' 'tests/*_test.cpp' >"$units/tests.cpp"
on_board=tests/firmware/on_board.cpp  # It replaces `operator new`, so it joins no other.
# The consumer projects need headers that only their own builds generate.
mapfile -t other_sources < <(git ls-files '*.cpp' ':!examples/cli' ':!tests/main.cpp' \
  ':!tests/*_test.cpp' ':!tests/consumers' ":!$on_board")
# Each is a program, so it gets a namespace; what they include must come before those.
{
  echo '#include "hintsynth/hintsynth.hpp"'
  echo '#pragma GCC diagnostic ignored "-Wreturn-type"  // Only the real main may leave it out.'
  grep -h '^#include' "${other_sources[@]}" | sort -u
  for at in "${!other_sources[@]}"; do
    printf 'namespace program_%s {\n%s\n}\n' "$at" "$(join_sources "${other_sources[at]}")"
  done
} >"$units/others.cpp"

version=$(sed -n 's/^project(hintsynth VERSION \([0-9.]*\).*/\1/p' CMakeLists.txt)
common=(-Iinclude -Itests -Itests/compatibility -Ibench
        "-DHINTSYNTH_VERSION=\"$version\"" "-DHINTSYNTH_SOURCE_DIR=\"$PWD\"")
gnu_limits=-fconstexpr-ops-limit=4000000000
clang_limits=-fconstexpr-steps=2000000000

# `spawn COMMAND...` runs it in the background, one a core; `gather` fails if any did.
failures=$(mktemp)
trap 'rm -f "$failures"' EXIT
spawn() {
  while (($(jobs -rp | wc -l) >= $(nproc))); do
    wait -n || true
  done
  { "$@" || echo "failed: $*" >>"$failures"; } &
}
gather() {
  wait
  cat "$failures"
  [[ ! -s $failures ]]
}
