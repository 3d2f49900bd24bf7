#!/usr/bin/env bash
# The commands and programs in the manual run as they stand.
set -euo pipefail
source .ci/units.sh
for page in README.md docs/*.md; do
  spawn cmake "-DPAGE=$page" "-DPROGRAM=$PWD/build/hintsynth" -DCOMPILER=clang++-16 \
    "-DCONSTEXPR_FLAG=$clang_limits" "-DSCRATCH=$PWD/build-ci/docs/$(basename "$page" .md)" \
    -P tests/project/doc_blocks.cmake
done
gather
