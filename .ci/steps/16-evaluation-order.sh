#!/usr/bin/env bash
# No result may depend on an order of evaluation that the compiler is free to choose.
set -euo pipefail
source .ci/units.sh
found=$(clang-query -f .ci/judges/evaluation_order.query "$units/program.cpp" -- -std=c++20 "${common[@]}")
echo "$found"
grep -qx '0 matches.' <<<"$found"
