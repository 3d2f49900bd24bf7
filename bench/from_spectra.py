#!/usr/bin/env python3
"""Print a Spectra specification as a .hints problem, under Spectra's strict semantics.

usage: bench/from_spectra.py FILE

Monitors, counters and the variables of patterns become internal signals. A pattern that says
"each trigger gets a response" becomes G(trigger -> F response). Weights are left out. Triggers,
regular expressions, existential guarantees and features are refused, with exit code 2.
"""
import argparse
import sys
from pathlib import Path

from spectra_reader.problem import Translator
from spectra_reader.syntax import Parser, Refusal


def converted(path: Path) -> str:
    return Translator(Parser(path).specification()).text()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("file", type=Path)
    try:
        sys.stdout.write(converted(parser.parse_args().file))
    except (Refusal, OSError) as reason:
        print(reason, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
