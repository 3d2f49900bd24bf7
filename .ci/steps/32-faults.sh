#!/usr/bin/env bash
# Small inputs that release 1.0 got wrong, each with a command that must succeed.
set -euo pipefail
if [[ ! -f "${SHARED:-}/tools/faults.sh" ]]; then
  echo "skipped: there is no tools/faults.sh in \$SHARED"
  exit 0
fi
sh "$SHARED/tools/faults.sh" build/hintsynth
