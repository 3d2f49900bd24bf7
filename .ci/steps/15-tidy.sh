#!/usr/bin/env bash
set -euo pipefail
source .ci/units.sh
tidy() {
  clang-tidy --quiet --config-file=.clang-tidy "$1" -- -std=c++20 "${common[@]}" $clang_limits \
    2> >(grep -v 'warnings\? generated' >&2)
}
for source in "$units"/{tests,program,others}.cpp $on_board; do
  spawn tidy "$source"
done
gather
