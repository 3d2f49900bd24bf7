#!/usr/bin/env python3
"""Seeds faults into the library, one at a time, and shows which check stops each from becoming wrong C.

usage: bench/seeded_faults.py [--program PATH] [--each N] [--keep DIRECTORY]

A copy of the source is built once, with a switch at each `if` and each `+ 1` or `- 1` of the files
below. N switches of each kind are drawn from those that the problems reach. A header that a faulty
run writes is judged by `check` of the unchanged program. Exits with 1 if one is wrong.
"""
import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
KINDS = {
    "Monitors": ["symbolic/monitors/*.hpp"],
    "Sharing of timers": ["symbolic/sharing.hpp"],
    "Abstraction": [f"symbolic/{name}.hpp" for name in ("abstraction", "clocks", "encoding", "facts", "theory")],
    "Solvers": ["symbolic/gr1.hpp", "symbolic/attractor.hpp", "symbolic/strategy.hpp", "game/forward.hpp",
                "automata/tableau.hpp"],
    "Rules": ["symbolic/rules.hpp", "symbolic/rationales.hpp", "symbolic/output_order.hpp",
              "symbolic/reasons.hpp", "symbolic/decision_list.hpp", "symbolic/extract.hpp"],
    "Learner": ["learn/chart/write_guide.hpp", "learn/natural/*.hpp", "learn/draft.hpp"],
    "Parts and flattening": ["controller/flatten.hpp", "controller/embed.hpp", "machine/minimize.hpp",
                             "synthesis/assembly.hpp", "synthesis/decompose.hpp"],
    "C writer": [f"codegen/c_{name}.hpp" for name in ("conditions", "program", "table", "terms", "tests", "value")],
}
PROBLEMS = ["timed/heater", "timed/burner", "timed/watchdog", "timed/valve", "timed/shown/stairs", "timed/shown/fan",
            "mutex", "lift", "ebike", "../tests/firmware/numbers"]
# The first outcome that a fault has on some problem is the one that counts.
OUTCOMES = ["Wrong C", "Read-back", "Checker", "Sampled runs", "Model check", "No controller", "Right C"]
MESSAGES = {"Read-back": "does not step as proved", "Checker": "independent checker", "Sampled runs": "one of its runs",
            "Model check": "internal error"}
SWITCH = """#include <cstdio>
#include <cstdlib>
#include <type_traits>
inline bool is_seeded(int site) {
  static const int chosen = std::atoi(std::getenv("SEEDED_FAULT"));
  static bool seen[1 << 16];
  if (chosen < 0 && !seen[site]) {
    seen[site] = true;
    std::fprintf(stderr, "site %d\\n", site);
  }
  return site == chosen;
}
#define FAULT(site) (!std::is_constant_evaluated() && is_seeded(site))
"""
HALVED = ("gate.second < 2 ? 0 : gate.second", "gate.second < 2 ? 0 : gate.second / (FAULT(0) ? 2 : 1)")
SITE = re.compile(r"(?P<sign>[-+]) 1(?=[);,\]])|(?<=\bif )\((?P<test>(?:[^();]|\((?:[^();]|\([^();]*\))*\))*)\)(?= \{)")


@dataclass(frozen=True)
class Site:
    kind: str
    place: str


def add_switches(include: Path) -> list[Site]:
    sites = [Site("Sharing of timers", "the halved bound")]
    for kind, patterns in KINDS.items():
        for path in sorted(found for pattern in patterns for found in include.glob(pattern)):
            text, pieces, end = path.read_text(), [], 0
            for match in SITE.finditer(text):
                line = text.count("\n", 0, match.start()) + 1
                if "//" not in text[text.rfind("\n", 0, match.start()):match.start()]:
                    switch = f"FAULT({len(sites)})"
                    pieces += [text[end:match.start()], f"{match['sign']} ({switch} ? 0 : 1)" if match["sign"]
                               else f"(static_cast<bool>({match['test']}) != {switch})"]
                    end = match.end()
                    sites.append(Site(kind, f"{path.relative_to(include)}:{line}"))
            path.write_text("".join(pieces) + text[end:])
    sharing = include / "symbolic/sharing.hpp"
    if HALVED[0] not in sharing.read_text():
        sys.exit("the bound of a shared timer has moved")
    sharing.write_text(sharing.read_text().replace(*HALVED))
    return sites


def build(folder: Path) -> tuple[Path, list[Site]]:
    for name in ("include", "examples", "tests", "bench"):
        shutil.copytree(ROOT / name, folder / name, dirs_exist_ok=True)
    shutil.copy(ROOT / "CMakeLists.txt", folder)
    (folder / "switch.hpp").write_text(SWITCH)
    sites = add_switches(folder / "include/hintsynth")
    for words in (["-B", "build", f"-DCMAKE_CXX_FLAGS=-w -include {folder / 'switch.hpp'}"],
                  ["--build", "build", "--target", "hintsynth_cli", "--parallel", "2"]):
        subprocess.run(["cmake", *words], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "build/hintsynth", sites


def synthesize(faulty: Path, site: int, problem: Path, header: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([faulty, problem, "-o", header, "--timeout", "3", "--memory", "500"], check=False,
                          env={**os.environ, "SEEDED_FAULT": str(site)}, capture_output=True, errors="replace")


def outcome(program: Path, faulty: Path, site: int, problem: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        header = Path(folder, "c.h")
        run = synthesize(faulty, site, problem, header)
        if run.returncode == 0:
            judged = subprocess.run([program, "check", problem, header], check=False, capture_output=True)
            return "Right C" if judged.stdout == b"CORRECT\n" else "Wrong C"
    return next((name for name, words in MESSAGES.items() if words in run.stderr), "No controller")


def measure(program: Path, folder: Path, each: int) -> bool:
    faulty, sites = build(folder)
    reached: dict[int, list[Path]] = {}
    for name in PROBLEMS:
        problem = ROOT / "examples" / f"{name}.hints"
        for number in re.findall(r"^site (\d+)$", synthesize(faulty, -1, problem, folder / "c.h").stderr, re.MULTILINE):
            reached.setdefault(int(number), []).append(problem)
    chosen = [0]
    for kind in KINDS:
        own = [number for number in sorted(reached) if number > 0 and sites[number].kind == kind]
        chosen += random.Random(kind).sample(own, min(each, len(own)))

    def worst(site: int) -> str:
        return min((outcome(program, faulty, site, problem) for problem in reached[site][:3]), key=OUTCOMES.index)

    with ThreadPoolExecutor(2) as pool:
        found = dict(zip(chosen, pool.map(worst, chosen)))
    print("| Faults in | Seeded | " + " | ".join(OUTCOMES) + " |\n" + "|---" * (len(OUTCOMES) + 2) + "|")
    for kind in KINDS:
        counts = Counter(found[site] for site in chosen if sites[site].kind == kind)
        print(f"| {kind} | {counts.total()} | " + " | ".join(str(counts[name]) for name in OUTCOMES) + " |")
    print(f"\nThe halved bound: {found[0]}")
    for site in chosen:
        if found[site] == "Wrong C":
            print(f"Wrong C: fault {site}, at {sites[site].place}")
    return "Wrong C" not in found.values()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--program", type=Path, default=ROOT / "build/hintsynth")
    parser.add_argument("--each", type=int, default=60)
    parser.add_argument("--keep", type=Path)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if measure(args.program, (args.keep or Path(folder)).resolve(), args.each) else 1)


if __name__ == "__main__":
    main()
