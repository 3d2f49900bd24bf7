#!/usr/bin/env bash
set -euo pipefail
bench/spectra.py build/hintsynth tests/data/spectra
