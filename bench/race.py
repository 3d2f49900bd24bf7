#!/usr/bin/env python3
"""Race hintsynth against ltlsynt on every NAME.ltl and NAME.part in a folder.

usage: bench/race.py PROGRAM FOLDER [--seconds 5] [--plot FILE.svg] [--sizes] [--hints] [--aiger]

Times are the processor time of a whole process that prints its controller, and count as at least
0.01 s in ratios. --sizes compares states and AIGER gates. --hints times each problem again with
three runs of its own controller as examples. --aiger asks for circuits in place of tables, and
tries ours on random runs (judge_runs.py) where ltlsynt finds none.
"""
import argparse
import math
import random
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

from judge_runs import judge
from timing import Run, run

FLOOR = 0.01


@dataclass
class Entry:
    path: Path
    ours: Run
    peer: Run


def verdict(result: Run) -> str:
    word = result.output.partition("\n")[0]
    return word if result.code in (0, 1) and word.endswith("REALIZABLE") else "-"


def solve(program: str, path: Path, seconds: int, *more: str) -> Run:
    return run([program, "-F", str(path), f"--part-file={path.with_suffix('.part')}", *more], seconds)


def ratio(ours: Run, peer: Run) -> float:
    return max(ours.seconds, FLOOR) / max(peer.seconds, FLOOR)


def size(result: Run, pattern: str) -> int | None:
    found = re.search(pattern, result.output, re.MULTILINE)
    return max(int(found[1]), 1) if found and result.code == 0 else None


def compare_sizes(program: str, entries: list[Entry], seconds: int) -> None:
    states, gates = [], []
    for entry in entries:
        states.append([size(result, r"^States: (\d+)") for result in (entry.ours, entry.peer)])
        gates.append([size(solve(tool, entry.path, seconds, "--aiger"), r"^aag(?: \d+){4} (\d+)")
                      for tool in (program, "ltlsynt")])
        print(f"{entry.path.stem:48} states {states[-1]} gates {gates[-1]}")
    for name, pairs in (("states", states), ("gates", gates)):
        ratios = [ours / peer for ours, peer in pairs if ours and peer]
        if ratios:  # A circuit has no count of states.
            print(f"{name}: {statistics.geometric_mean(ratios):.2f} of ltlsynt's on {len(ratios)} problems")


def own_runs(program: str, entry: Entry, folder: Path) -> list[str]:
    """The flags for three logs of five steps, which the controller gives on random inputs."""
    machine = folder / "machine.hoa"
    machine.write_text(entry.ours.output.partition("\n")[2])
    inputs = re.search(r"^\.inputs(.*)", entry.path.with_suffix(".part").read_text(), re.MULTILINE)
    names = inputs[1].split() if inputs else []
    chance, flags = random.Random(1), []
    for log in (folder / f"{number}.csv" for number in range(3)):
        rows = [names, *([chance.choice("01") for _ in names] for _ in range(5))]
        steps = "".join(",".join(row) + "\n" for row in rows)
        log.write_text(run([program, "run", str(machine), "--format", "csv"], 60, steps).output)
        flags += ["--hints", str(log)]
    return flags


def compare_hints(program: str, entries: list[Entry], seconds: int) -> None:
    ratios = []
    for entry in entries:
        with tempfile.TemporaryDirectory() as folder:
            flags = own_runs(program, entry, Path(folder))
            hinted = solve(program, entry.path, 4 * seconds, "-H", *flags)
        if hinted.code == 2:
            print(f"{entry.path.stem:48} has no log")
            continue
        ratios.append(ratio(hinted, entry.ours) if hinted.code == 0 else math.inf)
        if ratios[-1] > 2:
            print(f"{entry.path.stem:48} {entry.ours.seconds:.2f} s, with hints {hinted.seconds:.2f} s")
    print(f"hints: median {statistics.median(ratios):.2f} times the plain time;",
          f"over twice on {sum(each > 2 for each in ratios)} of {len(ratios)}")


def plot(curves: dict[str, list[float]], total: int, seconds: int) -> str:
    def x(time: float) -> int:
        return round(60 + 520 * math.log(max(time, FLOOR) / FLOOR) / math.log(seconds / FLOOR))

    def y(solved: int) -> int:
        return round(300 - 280 * solved / total)

    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 700 350" font-family="sans-serif"'
             ' font-size="13"><rect width="700" height="350" fill="white"/>',
             '<text x="320" y="340" text-anchor="middle">processor seconds</text>',
             '<text transform="translate(18 160) rotate(-90)" text-anchor="middle">problems solved</text>']
    for solved in range(0, total + 1, max(1, round(total / 50) * 10)):
        parts.append(f'<path d="M60 {y(solved)}H580" stroke="#ddd"/>'
                     f'<text x="54" y="{y(solved) + 4}" text-anchor="end">{solved}</text>')
    for time in (FLOOR, 0.1, 1, seconds):
        parts.append(f'<text x="{x(time)}" y="318" text-anchor="middle">{time}</text>')
    for (name, times), colour in zip(curves.items(), ("#0b62a4", "#b3591c")):
        first = sum(time <= FLOOR for time in times)
        steps = "".join(f"H{x(time)}V{y(at + 1)}" for at, time in enumerate(sorted(times)) if at >= first)
        parts.append(f'<path d="M60 {y(first)}{steps}H580" fill="none" stroke="{colour}" stroke-width="2"/>'
                     f'<text x="586" y="{y(len(times)) + 4}" fill="{colour}">{name} {len(times)}</text>')
    return "\n".join([*parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("program")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=int, default=5)
    parser.add_argument("--plot", type=Path)
    parser.add_argument("--sizes", action="store_true")
    parser.add_argument("--hints", action="store_true")
    parser.add_argument("--aiger", action="store_true")
    options = parser.parse_args()
    form = "--aiger" if options.aiger else "-H"
    entries = []
    for path in sorted(options.folder.glob("*.ltl")):
        ours, peer = (solve(tool, path, options.seconds, form) for tool in (options.program, "ltlsynt"))
        entries.append(Entry(path, ours, peer))
        print(f"{path.stem:48} {verdict(ours):13}{ours.seconds:5.2f}  ltlsynt {verdict(peer):13}"
              f"{peer.seconds:5.2f}", flush=True)
        if options.aiger and ours.code == 0 and peer.code != 0:
            print(f"{'':48} {judge(path, ours.output, 2000)[1]}", flush=True)
    curves = {"hintsynth": [e.ours.seconds for e in entries if verdict(e.ours) != "-"],
              "ltlsynt": [e.peer.seconds for e in entries if verdict(e.peer) != "-"]}
    both = [e for e in entries if "-" not in (verdict(e.ours), verdict(e.peer))]
    print(f"of {len(entries)}:", *(f"{name} {len(times)}," for name, times in curves.items()),
          f"disagreements {sum(verdict(e.ours) != verdict(e.peer) for e in both)},",
          f"time ratio {statistics.geometric_mean(ratio(e.ours, e.peer) for e in both):.2f} on {len(both)}")
    if options.plot:
        options.plot.write_text(plot(curves, len(entries), options.seconds))
    if options.sizes:
        compare_sizes(options.program, [e for e in both if e.ours.code == 0], options.seconds)
    if options.hints:
        compare_hints(options.program, [e for e in entries if e.ours.code == 0], options.seconds)


if __name__ == "__main__":
    main()
