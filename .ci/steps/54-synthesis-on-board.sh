#!/usr/bin/env bash
# The synthesiser itself runs on the emulated board, and gives the host's machine.
set -euo pipefail
cmake "-DPROGRAM=$PWD/build/hintsynth" "-DSOURCE=$PWD" "-DWORK=$PWD/build/synthesis_on_board" \
  -P tests/firmware/synthesis_on_board.cmake
