#!/usr/bin/env bash
# Lints the page's files. The scripts share one scope in the page, so they are joined here too.
set -euo pipefail
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cp .ci/judges/biome.json single_include/page/*.css "$work"
cat single_include/page/{common,program,run,waves,console,stepper}.js >"$work/page.cjs"
cd "$work"
"$LINT/node_modules/.bin/biome" lint --error-on-warnings page.cjs ./*.css
