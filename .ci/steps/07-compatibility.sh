#!/usr/bin/env bash
# A program written against release 1.0, with most of its names and header paths, still works.
set -euo pipefail
mkdir -p build-ci
clang++-16 -std=c++20 -pthread -Iinclude tests/compatibility/public_names.cpp -o build-ci/public_names
build-ci/public_names >build-ci/public_names.log || { grep -v '^ok' build-ci/public_names.log; exit 1; }
