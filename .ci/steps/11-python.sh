#!/usr/bin/env bash
# Lints and type-checks the Python files, except those of release 1.0.
set -euo pipefail
released=(.ci/judges/{formats,page,random_problems,readers,spot_checks}.py
          bench/{compile_time,flash,race,reading,scaling,timing}.py)
mapfile -t files < <(git ls-files '*.py' "${released[@]/#/:!}")
"$LINT/bin/ruff" check --no-cache --line-length 120 "${files[@]}"
mapfile -t typed < <(printf '%s\n' "${files[@]}" | grep -v '^tests/')
# Folders are checked apart, as each is its own search path. Spot has no type stubs.
for folder in bench .ci; do
  "$LINT/bin/mypy" --strict --cache-dir=/dev/null --ignore-missing-imports --follow-imports=silent \
    $(printf '%s\n' "${typed[@]}" | grep "^$folder/")
done
