#!/usr/bin/env bash
set -euo pipefail
git ls-files -z '*.hpp' '*.cpp' ':!single_include' | xargs -0 clang-format --dry-run --Werror
