"""Uses the page's simulator with mouse and keys, in one Chromium or Firefox.

usage: simulator.py PROGRAM chromium|firefox [FOLDER FOR SCREENSHOTS]
"""

import os
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from browsers import Browser, chromium, firefox

PROGRAM = str(Path(sys.argv[1]).resolve())
PICTURES = Path(sys.argv[3]).resolve() if len(sys.argv) > 3 else None
EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
BURNER = str(EXAMPLES / "timed" / "burner.hints")
MUTEX = str(EXAMPLES / "mutex.hints")
PHONE = (390, 740)

# Only the page's controls are used, and only what it shows is read.
HELPERS = """
const $ = (query) => document.querySelector(query);
const $$ = (query) => [...document.querySelectorAll(query)];
const texts = (query) => $$(query).map((element) => element.textContent);
const pressed = () => texts("#controls button.on");
const lit = () => texts("#lamps .on");
function choose(...names) {
  for (const control of $$("#controls button")) {
    if (control.classList.contains("on") !== names.includes(control.textContent)) control.click();
  }
}
function step(...names) { choose(...names); $("#step").click(); }
function example() { $("#make-example").click(); return $("#example").textContent; }
function inView(element) {
  const box = element.getBoundingClientRect();
  return element.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2));
}
"""


def hintsynth(*words: str, exit_code: int = 0) -> None:
    done = subprocess.run([PROGRAM, *words], capture_output=True, text=True, check=False)
    assert done.returncode == exit_code, (words, done.returncode, done.stdout, done.stderr)


class Reader:
    """Someone with one browser, who makes pages and uses them."""

    def __init__(self, browser: Browser) -> None:
        self.browser = browser
        self.pages: dict[tuple[str, ...], Path] = {}

    def open(self, *words: str, exit_code: int = 0, size: tuple[int, int] = (1280, 800)) -> None:
        if words not in self.pages:
            page = self.pages[words] = Path(f"page{len(self.pages)}.html")
            hintsynth(*words, "-o", str(page), exit_code=exit_code)
            catcher = "<script>onerror = (text) => document.head.dataset.error = text;</script>"
            page.write_text(page.read_text().replace("<body>", "<body>" + catcher))
        self.browser.open(self.pages[words], *size)

    def run(self, script: str) -> Any:
        value = self.browser.run(HELPERS + script)
        error = self.browser.run("return document.head.dataset.error")
        assert error is None, error
        return value

    def look(self, name: str) -> None:
        if PICTURES:
            (PICTURES / f"{name}.png").write_bytes(self.browser.screenshot())


def problem(name: str, text: str) -> str:
    Path(name).write_text(text)
    return name


def skipping_stops_at_the_timeout(reader: Reader) -> None:
    reader.open(BURNER)
    seen = reader.run(
        """choose("demand", "air");
        let clicks = 0;
        for (; !lit().includes("gas") && clicks < 9; ++clicks) $("#skip").click();
        return {clicks, status: $("#status").textContent, registers: texts("#registers td"),
                labels: texts("#machine .label").join(), mode: texts("#machine .state.now"),
                arrows: $$("#machine .arrow.now").length};"""
    )
    reader.look("burner")
    assert seen["clicks"] <= 4 and re.search(r"at 30(\.0\d)? s", seen["status"]), seen
    assert any(re.match(r"(30|29\.99) s of", value) for value in seen["registers"]), seen
    assert re.search(r">= (30|29\.99) s", seen["labels"]), seen
    assert seen["mode"] == ["fan"] and seen["arrows"] == 1, seen


def a_skip_is_one_column_and_a_bar_ends_at_the_present_bound(reader: Reader) -> None:
    reader.open(BURNER)
    seen = reader.run(
        """choose("demand", "air"); $("#skip").click();
        const columns = texts("#waves tr:first-child td"), mode = texts("#waves tr:last-child td")[0];
        step("demand", "air");
        const bars = texts("#registers td");
        choose("demand", "air", "overheat");
        return {columns, mode, bars, status: texts("#status div")};"""
    )
    assert seen["columns"] == ["1\u20133000", "3001"] and seen["mode"] == "fan", seen
    assert "10 ms of 3 s" in seen["bars"], seen
    assert "!gas because of needs_air, with alarm" in seen["status"], seen


def a_wait_is_split_and_a_bad_correction_is_marked(reader: Reader) -> None:
    reader.open(BURNER)
    seen = reader.run(
        """choose("demand", "air"); $("#skip").click();
        window.prompt = () => "20 s";
        $("#waves .split").click();
        const columns = texts("#waves tr:first-child td");
        $("#out-0-1").click();
        const harmless = $("#fault").textContent;
        $("#out-0-1").click(); $("#out-3-1").click();
        return {columns, harmless, fault: $("#fault").textContent, marked: $$(".corrected.broken").length};"""
    )
    reader.look("correction")
    assert seen["columns"] == ["1\u20132000", "2001\u20133000", "3001"] and not seen["harmless"], seen
    assert seen["fault"].startswith("As corrected, step 2001 breaks guarantee lockout"), seen
    assert seen["marked"] == 1, seen


def a_reload_keeps_the_run(reader: Reader) -> None:
    reader.open(MUTEX)
    shown = """return [example(), pressed(), $$("#waves .corrected").length];"""
    before = reader.run("""step("r1"); step(); step("r2"); $("#out-1-1").click();""" + shown)
    # While the page loads it has no head, which `reader.run` would look at.
    reader.browser.run("window.isOld = true; setTimeout(() => location.reload(), 200);")
    for _ in range(30):
        time.sleep(2)
        with suppress(AssertionError):
            if reader.browser.run("return !window.isOld && document.readyState === 'complete'"):
                break
    assert reader.run("return window.isOld") is None and reader.run(shown) == before, before


def a_phone_has_legible_labels_and_large_buttons(reader: Reader) -> None:
    reader.open(BURNER, size=PHONE)
    scale, least = reader.run(
        """const picture = $("#machine .diagram");
        const boxes = $$("#simulator button").map((button) => button.getBoundingClientRect());
        return [picture.getBoundingClientRect().width / picture.getAttribute("width"),
                Math.min(...boxes.flatMap(({width, height}) => [width, height]))];"""
    )
    assert scale > 0.89 and least >= 44, (scale, least)


def timed_runs_agree_with_the_saved_controller(reader: Reader) -> None:
    rng = random.Random(1)
    chances = {"demand": 0.9, "air": 0.9, "flame": 0.2, "reset": 0.2, "overheat": 0.05}
    moves = [
        [
            rng.choice(["#step", "#skip", "#skip"]),
            [n for n, p in chances.items() if rng.random() < p],
        ]
        for _ in range(40)
    ]
    reader.open(BURNER)
    line = reader.run(
        f"""for (const [button, names] of {moves}) {{ choose(...names); $(button).click(); }}
        $("#in-1-3").click();
        return example();"""
    )
    assert re.search(r"\* \d{3}", line) and ", gas" in line, line
    hintsynth(BURNER, "-o", "burner.json")
    hintsynth("check", BURNER, "burner.json", "--hints", problem("run.hints", line))


def numbers_and_settings_agree_with_the_saved_controller(reader: Reader) -> None:
    text = """inputs temp: -40..125
outputs power: -99..99, ready
setting target: 0..90 = 20, wait: 1..900 = 2
assume target != 13
guarantee G(power = (target - temp) / 2) & G(ready <-> held(temp >= target, wait))
"""
    reader.open(problem("oven.hints", text))
    seen = reader.run(
        """const enter = (row, at, value) => {
          const field = $$(`#${row} input`)[at];
          field.value = value;
          field.dispatchEvent(new Event("change"));
          return field.value;
        };
        const typed = [-7, 999, 21, 30].map((temp) => {
          const shown = enter("controls", 0, temp);
          $("#step").click();
          return shown;
        });
        const plot = [0, 1].map((time) => $("#in-0-" + time).style.getPropertyValue("--level"));
        const line = example();
        enter("settings", 0, 13);
        const refused = texts("#verdict .broken")[0];
        enter("settings", 0, 25);
        enter("settings", 1, 700);
        $("#skip").click();
        return {typed, plot, line, refused, lit: lit(), status: $("#status").textContent};"""
    )
    reader.look("numbers")
    assert seen["typed"] == ["-7", "125", "21", "30"] and seen["plot"] == ["0", "1"], seen
    assert seen["line"].startswith("example {temp = -7} {power = 13, !ready}"), seen
    assert "These settings break" in seen["refused"], seen
    assert seen["lit"] == ["power: -3", "ready"] and "703" in seen["status"], seen
    hintsynth("oven.hints", "-o", "oven.json")
    hintsynth("check", "oven.hints", "oven.json", "--hints", problem("run.hints", seen["line"]))


def parts_are_stepped_together(reader: Reader) -> None:
    text = "inputs a[12]\noutputs x[12]\nguarantee forall i in 0..11: G(a[i] <-> X x[i])\n"
    reader.open(problem("delays.hints", text))
    seen = reader.run("""step("a_0", "a_7"); return [lit(), $$(".part .state.now").length];""")
    reader.look("parts")
    assert seen == [["x_0", "x_7"], 12], seen


def every_example_is_drawn_with_whole_labels(reader: Reader) -> None:
    for source in sorted(EXAMPLES.glob("timed/*.hints")):
        reader.open(str(source))
        seen = reader.run(
            """const drawn = $$("[data-diagram]");
            const labels = (group) => [...group.querySelectorAll(".label")].map((l) => l.textContent);
            const missing = drawn.flatMap((group) => (labels(group).join().match(/condition \\d+/g) ?? [])
              .filter((name) => ![...group.querySelectorAll("dt")].some((dt) => dt.textContent === name)));
            for (let round = 0; round < 6; ++round) {
              $$("#controls button").forEach((control, at) => (at + round) % 3 || control.click());
              $(round % 2 ? "#skip" : "#step").click();
            }
            return {missing, text: texts("#machine .label, .condition").join(), drawn: $$("#machine svg").length,
                    lit: $$("#machine .state.now").length};"""
        )
        reader.look(source.stem)
        assert seen["lit"] == seen["drawn"] > 0 and not seen["missing"], (source, seen)
        assert not re.search(r"\.\.\.|more lines|gates on|rules say", seen["text"]), (source, seen)


def elements_that_are_alike_share_a_diagram(reader: Reader) -> None:
    text = """inputs raw[4]
outputs key[4], any
guarantee forall i in 0..3: G(key[i] <-> held(raw[i], 100))
guarantee G(any <-> exists i in 0..3: key[i])
"""
    reader.open(problem("keys.hints", text))
    seen = reader.run(
        """choose("raw_2"); $("#skip").click(); $("#step").click();
        const menu = $("[data-diagram] select");
        const modes = [0, 2].map((element) => {
          menu.selectedIndex = element;
          menu.dispatchEvent(new Event("change"));
          return $("[data-diagram] .state.now").textContent;
        });
        return [texts("[data-diagram] h3"), modes];"""
    )
    assert seen == [["key[i]", "any"], ["key[i]off", "key[i]on"]], seen


def the_controls_stay_beside_the_diagram(reader: Reader) -> None:
    for size in ((1280, 600), PHONE):
        reader.open(BURNER, size=size)
        seen = reader.run(
            """return ["start", "end"].map((block) => {
              $("#machine .diagram").scrollIntoView({block});
              return [$("#step"), $("#controls button"), $("#lamps output")].every(inView) &&
                     document.documentElement.scrollWidth <= innerWidth;
            });"""
        )
        reader.look(f"controls-{size[0]}")
        assert seen == [True, True], (size, seen)


def a_table_keeps_its_first_columns_on_a_phone(reader: Reader) -> None:
    reader.open(str(EXAMPLES / "ebike.hints"), "--why", size=PHONE)
    seen = reader.run(
        """const view = $(".edges").parentNode;
        view.scrollIntoView(); step("brake"); step();
        const stepped = view.scrollLeft;
        view.scrollLeft = 1000;
        return [stepped, $("tr.now th").getBoundingClientRect().x - view.getBoundingClientRect().x];"""
    )
    reader.look("table-phone")
    assert seen[0] == 0 and abs(seen[1]) < 2, seen


def playing_shows_the_loss(reader: Reader) -> None:
    text = "// An oracle.\n\ninputs a\noutputs x\n\n// Predict.\nguarantee sees: G(x <-> X a)\n"
    reader.open(problem("oracle.hints", text), exit_code=1)
    seen = reader.run(
        """step("x"); const early = texts("#verdict p"); step(); step(); $("#problem").open = true;
        return {early, verdict: texts("#verdict .broken"), why: $("#explanation").textContent,
                marked: texts("#waves tr:first-child .broken"), lines: texts(".numbered span")};"""
    )
    reader.look("loss")
    assert seen["early"] == [] and seen["marked"] == ["2"], seen
    assert seen["verdict"][0].startswith("Step 2 breaks guarantee sees (oracle.hints:7)"), seen
    assert "oracle.hints:7" in seen["why"] and seen["lines"][6].startswith("guarantee sees"), seen

    text = "inputs a\noutputs x\nguarantee serve: G F x\nguarantee hush: G(a -> !x)\n"
    reader.open(problem("starved.hints", text), exit_code=1)
    verdict = reader.run("""step(); step(); step(); return $("#verdict").textContent;""")
    assert "forever never meets guarantee serve" in verdict and "hush" not in verdict, verdict


def a_timed_loss_is_replayed(reader: Reader) -> None:
    text = "tick 10ms\ninputs a\noutputs x\nguarantee G(a -> x)\nguarantee G !held(x, 30s)\n"
    reader.open(problem("tired.hints", text), exit_code=1)
    seen = reader.run(
        """return [texts("#verdict .broken"), $$("#waves tr:first-child td").length];"""
    )
    reader.look("timed-loss")
    assert seen[0] and seen[0][0].startswith("Step 3000 breaks guarantee") and seen[1] < 10, seen


def the_loser_tries(reader: Reader) -> None:
    reader.open(str(EXAMPLES / "timed" / "valve.hints"), "-D", "start=1s", exit_code=1)
    why = reader.run("""return $("#explanation").textContent;""")
    assert "{demand, !is_open} {valve, !pump}" in why and "!valve, !pump" not in why, why


def a_broken_assumption_is_said(reader: Reader) -> None:
    text = "inputs r\noutputs g\nassume calm: G(r -> X !r)\nguarantee later: G(r -> X F g)\n"
    reader.open(problem("calm.hints", text))
    seen = reader.run(
        """step("r"); const before = texts("#verdict .void"); step("r");
        return [before, texts("#verdict .void"), texts("#waves tr:first-child .void")];"""
    )
    reader.look("assumption")
    assert seen[0][0].startswith("The next step would break assumption calm"), seen
    assert seen[1][0].startswith("Step 2 breaks assumption calm") and seen[2] == ["2"], seen


def a_correction_that_was_taken_back_stays_away(reader: Reader) -> None:
    reader.open(MUTEX)
    seen = reader.run(
        """step("r1"); $("#out-0-0").click(); $("#out-0-0").click(); $("#in-0-0").click();
        return [$$("#waves .corrected").length, example()];"""
    )
    assert seen == [0, "example {!r1, !r2} {!g1, !g2}"], seen


def back_restores_the_inputs(reader: Reader) -> None:
    reader.open(MUTEX)
    seen = reader.run(
        """step("r1"); step("r2"); choose();
        return [1, 2].map(() => { $("#undo").click(); return pressed(); });"""
    )
    reader.look("mutex")
    assert seen == [["r2"], ["r1"]], seen


def the_keys_move_in_the_timing_diagram(reader: Reader) -> None:
    reader.open(MUTEX)
    reader.run("""step("r1"); step(); step(); $("#in-0-0").focus();""")
    visited = []
    for key in ("ArrowRight", "ArrowDown", "Enter", "ArrowDown", "End", "ArrowLeft", "ArrowUp"):
        reader.browser.press(key)
        visited.append(reader.run("return document.activeElement.id"))
    assert visited == ["in-0-1", "in-1-1", "in-1-1", "out-0-1", "out-0-3", "out-0-2", "in-1-2"], (
        visited
    )
    seen = reader.run("""return [$("#in-1-1").title, $$("#waves [tabindex='0']").length];""")
    assert seen == ["step 2: r2", 1], seen
    reader.run("""$("#reset").focus();""")
    reader.browser.press("Enter")
    assert reader.run("return document.activeElement.id") == "reset"


def the_keys_zoom_and_move_a_diagram(reader: Reader) -> None:
    reader.open(BURNER, size=PHONE)
    measure = """const view = $("#machine .view");
        return [view.scrollWidth, view.scrollLeft, document.activeElement === view];"""
    reader.run("""$("#machine .view").focus();""")
    small = reader.run(measure)
    reader.browser.press("Enter")
    large = reader.run(measure)
    reader.browser.press("ArrowLeft")
    moved = reader.run(measure)
    assert large[0] > small[0] and moved[1] < large[1] and moved[2], (small, large, moved)


def the_trace_tells_refused_from_added(reader: Reader) -> None:
    reader.open(MUTEX, "--strategy", "paper", "--trace")
    seen = reader.run(
        """const colour = (name) => getComputedStyle($$("#trace g.legend")
          .find((entry) => entry.textContent === name).querySelector(".line")).stroke;
        $$("#events button").find((entry) => entry.textContent.includes("refused")).click();
        $("#trace").scrollIntoView();
        return [colour("refused"), colour("just added"), texts(".frame pre")];"""
    )
    reader.look("trace")
    with_hint_states = [detail for detail in seen[2] if re.search(r"\bh\d+:", detail)]
    assert seen[0] != seen[1], seen
    assert with_hint_states and all("a place in a hint" in text for text in with_hint_states), seen


SIMULATOR: list[Callable[[Reader], None]] = [
    skipping_stops_at_the_timeout,
    a_skip_is_one_column_and_a_bar_ends_at_the_present_bound,
    a_wait_is_split_and_a_bad_correction_is_marked,
    a_reload_keeps_the_run,
    timed_runs_agree_with_the_saved_controller,
    numbers_and_settings_agree_with_the_saved_controller,
    parts_are_stepped_together,
    elements_that_are_alike_share_a_diagram,
    playing_shows_the_loss,
    a_timed_loss_is_replayed,
    the_loser_tries,
    a_broken_assumption_is_said,
    a_correction_that_was_taken_back_stays_away,
    back_restores_the_inputs,
    the_keys_move_in_the_timing_diagram,
]
# Firefox cannot make its window as narrow as a phone.
LAYOUT: list[Callable[[Reader], None]] = [
    every_example_is_drawn_with_whole_labels,
    the_controls_stay_beside_the_diagram,
    a_phone_has_legible_labels_and_large_buttons,
    a_table_keeps_its_first_columns_on_a_phone,
    the_keys_zoom_and_move_a_diagram,
    the_trace_tells_refused_from_added,
]


def main() -> None:
    start, checks = {"chromium": (chromium, SIMULATOR + LAYOUT), "firefox": (firefox, SIMULATOR)}[
        sys.argv[2]
    ]
    failed = 0
    with tempfile.TemporaryDirectory() as scratch, start() as browser:
        os.chdir(scratch)
        reader = Reader(browser)
        for check in checks:
            try:
                check(reader)
            except AssertionError as error:
                failed += 1
                print(f"FAILED {check.__name__}: {str(error)[:1500]}")
    print(f"{len(checks) - failed} of {len(checks)} checks passed in {sys.argv[2]}")
    sys.exit(1 if failed else 0)


main()
