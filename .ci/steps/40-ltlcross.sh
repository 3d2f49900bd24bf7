#!/usr/bin/env bash
# Both kinds of automata against Spot's, on random formulas. ltlcross cannot take a universal
# automaton as it is, so it gets the dual of the negation's.
set -euo pipefail
export PATH=$PATH:$SPOT/bin
randltl -n 300 --seed=1 --tree-size=8..22 -p a b c d |
  ltlcross --quiet --timeout=30 --fail-on-timeout ltl2tgba \
    'build/hintsynth translate --buchi -f %f >%O' \
    "build/hintsynth translate -f '!('%f')' | autfilt --dualize >%O"
