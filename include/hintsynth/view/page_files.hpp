// The scripts and the style sheet of the page.
// Generated from single_include/page by single_include/generate.cmake. Do not edit.
#pragma once

#include <string_view>

namespace hintsynth::detail {

inline constexpr std::string_view common_js = R"file(
// Helpers for all scripts, and the pictures, which shrink to fit while they stay legible. A click
// or a key gives the full size. Users' text goes on the page only as text nodes.
"use strict";
const byId = (id) => document.getElementById(id);
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}
// A button that is really disabled would lose the focus.
const enable = (button, enabled) => button.setAttribute("aria-disabled", !enabled);
function onPress(button, action) {
  button.onclick = () => {
    if (button.getAttribute("aria-disabled") !== "true") action();
  };
}
const arrowKeys = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]};
// Scrolls `view` alone, never the page. A row of a table keeps its first columns in view.
function reveal(view, element) {
  const outer = view.getBoundingClientRect(),
    inner = element.getBoundingClientRect();
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) {
    view.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (!element.closest("table") && (inner.left < outer.left || inner.right > outer.right)) {
    view.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
for (const picture of document.querySelectorAll(".diagram")) {
  const view = picture.parentNode,
    width = picture.getAttribute("width");
  picture.classList.add("fit");
  picture.style.minWidth = `calc(var(--least-scale) * ${width}px)`;
  view.tabIndex = 0;
  view.setAttribute("role", "group");
  view.setAttribute("aria-label", "Diagram. Enter zooms, and the arrow keys move it.");
  // The point at (x, y) of the window stays where it is.
  const zoom = (fit, x, y) => {
    const before = picture.getBoundingClientRect();
    picture.classList.toggle("fit", fit);
    const after = picture.getBoundingClientRect();
    view.scrollLeft += after.left + ((x - before.left) * after.width) / before.width - x;
    scrollBy(0, after.top + ((y - before.top) * after.height) / before.height - y);
    view.focus({preventScroll: true});
  };
  picture.onpointermove = () => picture.classList.toggle("wide", width > view.clientWidth);
  picture.onclick = (event) =>
    zoom(!picture.classList.contains("fit"), event.clientX, event.clientY);
  view.onkeydown = (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const box = view.getBoundingClientRect(),
      way = arrowKeys[event.key];
    const other = !picture.classList.contains("fit");
    const fit = {Enter: other, " ": other, "+": false, "-": true}[event.key];
    if (way) {
      view.scrollLeft += 60 * way[0];
      scrollBy(0, 60 * way[1]);
    } else if (fit !== undefined) {
      zoom(fit, box.left + box.width / 2, Math.max(box.top, 0));
    } else return;
    event.preventDefault();
  };
}
)file";

inline constexpr std::string_view console_js = R"file(
// The controls, and all that follows the run but the timing diagram.
const atRest = () => inputs.map((signal) => (signal.isNumber ? nearestValue(signal, 0) : 0));
let chosen = atRest();
let skippable = 0;

// Adds a field to the row `id`, and returns what brings it up to date.
function numberField(id, signal, get, set) {
  const field = Object.assign(make("input", ""), {
    type: "number",
    min: signal.least,
    max: signal.least + signal.most
  });
  field.title = `${field.min} to ${field.max}`;
  field.onchange = () => {
    if (field.value !== "") set(nearestValue(signal, Math.round(field.value)));
    draw();
  };
  byId(id).append(make("label", "signal", signal.name, field));
  return () => {
    field.value = signal.label(get());
  };
}

const settingFields = settings.map((setting) =>
  numberField(
    "settings",
    setting,
    () => setting.value,
    (value) => (setting.value = value)
  )
);

const controls = inputs.map((signal, at) => {
  if (signal.isNumber) {
    return numberField(
      "controls",
      signal,
      () => chosen[at],
      (value) => (chosen[at] = value)
    );
  }
  if (signal.values.length > 0) {
    const menu = make("select", "", ...signal.values.map((value) => make("option", "", value)));
    menu.onchange = () => {
      chosen[at] = menu.selectedIndex;
      draw();
    };
    byId("controls").append(make("label", "signal", signal.name, menu));
    return () => {
      menu.selectedIndex = chosen[at];
    };
  }
  const toggle = make("button", "signal", signal.name);
  toggle.onclick = () => {
    chosen[at] ^= 1;
    draw();
  };
  byId("controls").append(toggle);
  return () => toggle.setAttribute("aria-pressed", toggle.classList.toggle("on", chosen[at] === 1));
});

function lamp(signal, value) {
  const named = signal.label(value) !== undefined;
  const element = make(
    "output",
    named || value ? "signal on" : "signal",
    named ? signal.name + ": " + signal.label(value) : signal.name
  );
  element.setAttribute("aria-label", signal.literal(value));
  return element;
}

// A view in an element for a diagram of modes shows those, and any other the states of a table.
function lightUp(card, from, to) {
  for (const lit of card.querySelectorAll(".now")) lit.classList.remove("now");
  for (const view of card.querySelectorAll(".view")) {
    const group = view.closest("[data-diagram]");
    const at = group?.querySelector("select")?.value ?? group?.dataset.diagram;
    const [node, edge] = group ? [from.modes[at], to?.modes[at]] : [from.state, from.edge];
    const here = `[data-state="${node}"]`,
      leaving = `[data-from="${node}"]`;
    const wanted = [
      here,
      `${leaving} [data-edges~="${edge}"]`,
      `:is(${here}, ${leaving}) [data-edge="${edge}"]`
    ];
    for (const element of view.querySelectorAll(wanted.join())) element.classList.add("now");
    // Arrows share stretches of their way, so the lit one must be painted last.
    const arrow = view.querySelector(".arrow.now");
    if (arrow) view.querySelector(".label").parentNode.before(arrow.parentNode);
    const shown = view.querySelector("tr.now") ?? view.querySelector(here);
    if (shown) reveal(view, shown);
  }
}

// Of the statements behind the rule that changes an output, those that break if it stays as it was;
// or else all. Then the signals that make the rule apply.
function reasonFor({index}, now, step) {
  const [when, , , labels] = step.ruleOf[index];
  const forced = Object.assign([], {[index]: now.last[index]});
  const {breaks} = peek({...now, forced}, chosen);
  const all = labels.split(", ");
  const deciding = all.filter((label) => breaks.some(({name}) => name.includes(` ${label} (`)));
  const causes = new Set(causesOf(when, step).map((own) => own.literal(step.values[own.index])));
  const statement = (deciding.length > 0 ? deciding : all).join(", ");
  return causes.size > 0 ? `${statement}, with ${[...causes].join(", ")}` : statement;
}

function drawStatus(now, step, after) {
  const [from] = step.places,
    noun = parts[0].guards ? "state " : "";
  const lines = [`Step ${now.time + 1}` + (program.tick > 0 ? `, at ${duration(now.time)}` : "")];
  if (step.stuck) {
    lines[0] += `: state ${step.places.find(({edge}) => edge === -1).name} has no edge for these values`;
  } else if (parts.length === 1 && from.name) {
    lines[0] +=
      after[0].name === from.name
        ? `: stays in ${noun}${from.name}`
        : `: from ${noun}${from.name} to ${noun}${after[0].name}`;
  }
  for (const output of outputs) {
    const value = step.values[output.index];
    if (step.ruleOf[output.index]?.[3] && value !== now.last[output.index]) {
      lines.push(`${output.literal(value)} because of ${reasonFor(output, now, step)}`);
    }
  }
  byId("status").replaceChildren(...lines.map((line) => make("div", "", line)));
}

function drawRegisters(step, after) {
  const rows = [];
  const addRow = (name, text, title) => {
    rows.push(make("tr", "", make("th", "", name), make("td", "", text)));
    rows.at(-1).title = title;
  };
  parts.forEach((part, number) => {
    const from = step.places[number].name,
      to = after?.[number].name ?? from;
    if (parts.length > 1 && from)
      addRow(part.title, from + (to === from ? "" : " \u2192 " + to), "");
    for (
      let at = part.first;
      canCorrect && !part.guards && at < part.first + part.registers;
      ++at
    ) {
      const {name, kind, least, values, meaning} = registers[at],
        value = step.held[at],
        most = kind === TIMER ? boundOf(at, step, chosen) : registers[at].most;
      const count = kind === TIMER ? duration : String;
      const counts = kind !== BIT_REGISTER && values.length === 0;
      addRow(
        name,
        counts
          ? `${count(least + value)} of ${count(least + most)}`
          : (values[value] ?? (value ? "on" : "off")),
        meaning
      );
      const share = counts ? value / most : kind === BIT_REGISTER ? value : 0;
      rows.at(-1).style.setProperty("--full", 100 * share + "%");
    }
  });
  byId("registers").replaceChildren(...rows);
}

function drawVerdict(columns, now, step) {
  const notes = [];
  const note = (kind, text) => notes.push(make("p", kind, text));
  if (!step.holds(program.valid)) {
    note("broken", "These settings break an assumption, so the controller refuses them.");
  }
  const never = Infinity,
    breach = Math.min(...statements.map(({assumed}, at) => (assumed && now.brokenAt[at]) || never));
  for (const {
    before,
    step: {breaks}
  } of columns) {
    for (const statement of breaks) {
      const excused = before.time + 1 >= breach;
      note(
        excused ? "void" : "broken",
        `Step ${before.time + 1} breaks ${statement.name}` +
          (statement.assumed && before.time + 1 === breach
            ? ". From there on, a guarantee may be lost."
            : "")
      );
    }
  }
  for (const {assumed, name} of step.breaks) {
    if (assumed) note("void", `The next step would break ${name}`);
  }
  // If the run has been here before, the steps since can repeat forever.
  const lap = columns
    .map(({before}) => before.held.every((value, at) => value === now.held[at]))
    .lastIndexOf(true);
  const lapStart = lap < 0 ? 0 : columns[lap].before.time + 1;
  const steps = lapStart === now.time ? `step ${lapStart}` : `steps ${lapStart} to ${now.time}`;
  const neverMet = (goal) => lap >= 0 && columns.slice(lap).every(({step}) => !step.holds(goal));
  statements.forEach(({assumed, name, goals}, at) => {
    const since = now.owedSince[at];
    if (!since || now.brokenAt[at] || breach !== never) return;
    if (!canCorrect && !assumed && goals.some(neverMet)) {
      note("broken", `Repeating ${steps} forever never meets ${name}`);
    } else {
      note("", `Still owed${assumed ? " by the environment" : ""} since step ${since}: ${name}`);
    }
  });
  byId("verdict").replaceChildren(...notes);
}

function draw() {
  const {columns, now} = replay();
  const step = peek(now, chosen);
  const after = step.stuck ? null : peek(advance(now, step, 1), chosen).places;
  skippable = step.stuck ? 0 : stepsToSkip(now, chosen);
  for (const update of [...controls, ...settingFields]) update();
  byId("lamps").replaceChildren(
    ...(step.stuck ? [] : outputs.map((signal) => lamp(signal, step.values[signal.index])))
  );
  const hasRoom = !step.stuck && step.holds(program.valid) && columns.length < mostColumns;
  enable(byId("step"), hasRoom);
  enable(byId("skip"), hasRoom && skippable > 0);
  enable(byId("undo"), columns.length > 0);
  enable(byId("reset"), columns.length > 0);
  drawStatus(now, step, after);
  drawVerdict(columns, now, step);
  drawRegisters(step, after);
  const fault = canCorrect ? faultOfCorrections(columns) : null;
  const coming = {step, before: now, times: 1, corrections: []};
  drawWaves(step.stuck ? columns : [...columns, coming], fault);
  document.querySelectorAll(".part").forEach((card, at) => {
    lightUp(card, step.places[at], after?.[at]);
  });
  if (canCorrect) {
    enable(byId("make-example"), columns.length > 0);
    byId("example").hidden ||= columns.length === 0;
    byId("example").textContent = exampleLine(columns);
    byId("copied").textContent = "";
    byId("fault").textContent = fault?.text ?? "";
  }
}

function take(times) {
  run.push({given: [...chosen], times, corrections: []});
  draw();
  byId("waves").scrollLeft = byId("waves").scrollWidth;
}
onPress(byId("step"), () => take(1));
onPress(byId("skip"), () => take(skippable));
onPress(byId("undo"), () => {
  chosen = run.pop().given;
  draw();
});
onPress(byId("reset"), () => {
  run = [];
  chosen = atRest();
  draw();
});
byId("skip").hidden = !registers.some(({kind}) => kind === TIMER);
if (canCorrect) {
  byId("trim").onchange = draw;
  onPress(byId("make-example"), () => {
    byId("example").hidden = false;
    getSelection().selectAllChildren(byId("example"));
    // Where the browser refuses, the line is still selected.
    navigator.clipboard?.writeText(byId("example").textContent).then(
      () => {
        byId("copied").textContent = "Copied. Paste it into the problem file.";
      },
      () => {}
    );
  });
}
for (const menu of document.querySelectorAll("[data-diagram] select")) menu.onchange = draw;
// Pointing at a state fades the arrows that do not leave it.
for (const node of document.querySelectorAll("#machine g.state")) {
  node.onpointerenter = node.onpointerleave = (event) => {
    for (const group of node.parentNode.querySelectorAll("g[data-from]")) {
      group.classList.toggle(
        "faint",
        event.type === "pointerenter" && group.dataset.from !== node.dataset.state
      );
    }
  };
}
// A reload keeps the run, if the signals are the same. A browser may refuse to store it.
const storageKey = JSON.stringify([location.pathname, signals.map(({text, most}) => [text, most])]);
window.onpagehide = () => {
  sessionStorage[storageKey] = JSON.stringify([run, chosen, settings.map(({value}) => value)]);
};
try {
  if (performance.getEntriesByType("navigation")[0].type !== "navigate") {
    const saved = JSON.parse(sessionStorage[storageKey], (_, value) => value ?? undefined);
    [run, chosen] = saved;
    for (const [at, setting] of settings.entries()) setting.value = saved[2][at];
  }
} catch {}
draw();
)file";

inline constexpr std::string_view program_js = R"file(
// Runs the program that view/page_data.hpp describes, as Evaluation and Simulation do.
const program = JSON.parse(byId("machine-data").textContent);
const {signals, gates, registers, parts, statements} = program;
// A value is a position from 0 to `most`. That of a number lies so far above its `least`.
signals.forEach((signal, index) => {
  signal.index = index;
  signal.isNumber = signal.literals.length === 0;
  signal.label = (value) => (signal.isNumber ? String(signal.least + value) : signal.values[value]);
  signal.literal = (value) => signal.literals[value] ?? `${signal.text} = ${signal.label(value)}`;
});
const nearestValue = ({least, most}, number) => Math.max(0, Math.min(number - least, most));
const inputs = signals.filter((signal) => signal.input);
const settings = signals.filter(({preset}) => preset >= 0);
const outputs = signals.filter(({input, preset}) => !input && preset < 0);
for (const setting of settings) setting.value = program.run[0]?.[0][setting.index] ?? setting.preset;
const owners = [];
for (const signal of signals) owners[signal.bit] = signal;
const {BIT, EQUALS, AT_LEAST, LEADS, BOTH, CHOICE} = program.enumerators;
const {COMPARISON, LITERAL, SIGNAL, COUNT, MEMORY, ARITHMETIC, SELECT} = program.enumerators;
const {OPERATORS, RELATIONS} = program.enumerators;
const {SET, INCREMENT, DECREMENT, COPY_SIGNAL, COPY_REGISTER, COMPUTE} = program.enumerators;
const {BIT_REGISTER, TIMER, REGISTER, OUTPUT, LAST_OUTPUT} = program.enumerators;
const comparisons = [],
  termGates = [];
for (let at = 0; at < gates.length; at += 4) {
  const gate = [...gates.slice(at, at + 4), at / 4];
  if ([EQUALS, AT_LEAST, LEADS, COMPARISON].includes(gates[at])) comparisons.push(gate);
  if (gates[at] >= LITERAL) termGates.push(gate);
}

// On BigInts, as a term may have 61 bits.
const operations = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b - BigInt(a % b < 0n),
  "%": (a, b) => ((a % b) + b) % b,
  // biome-ignore-start lint/complexity/useMathMinMax: those take no BigInt.
  min: (a, b) => (a < b ? a : b),
  max: (a, b) => (a < b ? b : a),
  // biome-ignore-end lint/complexity/useMathMinMax: as above.
  abs: (a) => (a < 0n ? -a : a),
  "=": (a, b) => a === b,
  "<=": (a, b) => a <= b,
  ">=": (a, b) => a >= b
};

// One step from the registers `held`, on a value for each input. `forced` overrules outputs.
function evaluate(held, given, forced = []) {
  const values = signals.map(() => 0),
    bits = [],
    terms = [],
    truths = new Uint8Array(gates.length / 4);
  const write = (signal, value) => {
    values[signal.index] = value;
    for (let bit = 0; bit < signal.width; ++bit) bits[signal.bit + bit] = (value >> bit) & 1;
  };
  const known = (wire) => truths[wire >> 1] ^ (wire & 1);
  const compute = (kind, a, b, c) => {
    switch (kind) {
      case BIT:
        return bits[a] ?? 0;
      case EQUALS:
        return held[a] === b;
      case AT_LEAST:
        return held[a] >= b;
      case LEADS:
        return held[a] >= held[b] + c;
      case BOTH:
        return known(a) & known(b);
      case CHOICE:
        return known(known(a) ? b : c);
      case COMPARISON:
        return operations[RELATIONS[c]](terms[a >> 1], terms[b >> 1]);
      case LITERAL:
        return BigInt.asIntN(64, (BigInt(a) << 32n) + BigInt(b));
      case SIGNAL:
        return BigInt(owners[a].least + values[owners[a].index]);
      case COUNT:
      case MEMORY:
        return BigInt(registers[a].least + held[a]);
      case ARITHMETIC:
        return operations[OPERATORS[c]](terms[a >> 1], terms[b >> 1]);
      case SELECT:
        return terms[(known(a) ? b : c) >> 1];
      default:
        return 0;
    }
  };
  let done = 0;
  const holds = (wire) => {
    for (; done <= wire >> 1; ++done) {
      (gates[4 * done] >= LITERAL ? terms : truths)[done] = compute(
        gates[4 * done],
        gates[4 * done + 1],
        gates[4 * done + 2],
        gates[4 * done + 3]
      );
    }
    return known(wire) === 1;
  };
  const term = (wire) => {
    holds(wire);
    return terms[wire >> 1];
  };
  const applied = [],
    ruleOf = [];
  const result = (rules, old, target) => {
    const rule = rules.find(([when]) => holds(when)) ?? [1, SET, old];
    applied.push(rule);
    switch (rule[1]) {
      case INCREMENT:
        return Math.min(old + 1, target.most);
      case DECREMENT:
        return Math.max(old - 1, 0);
      case COPY_SIGNAL:
        return values[rule[2]];
      case COPY_REGISTER:
        return held[rule[2]];
      case COMPUTE:
        return nearestValue(target, Number(term(rule[2])));
      default:
        return rule[2];
    }
  };
  for (const setting of settings) write(setting, setting.value);
  for (const [at, signal] of inputs.entries()) write(signal, given[at]);
  for (const [signal, rules] of program.outputs) {
    const value = result(rules, 0, signals[signal]);
    write(signals[signal], forced[signal] ?? value);
    ruleOf[signal] = applied.at(-1);
  }
  const next = registers.map((register, at) => result(register.rules, held[at], register));
  return {held, values, next, holds, term, applied, ruleOf};
}

// How many steps in a row, from 1 to `most`, are like `step` in every wire.
function stepsAlike({held, next, holds, term, applied}, most) {
  let steps = most;
  const rate = (at) => next[at] - held[at];
  // By how much each term grows from step to step; NaN if that may vary.
  const slopes = [];
  for (const [kind, a, b, c, number] of termGates) {
    slopes[number] = kind === COUNT || kind === MEMORY ? rate(a) : 0;
    if (kind === SELECT) slopes[number] = slopes[(holds(a) ? b : c) >> 1];
    if (kind === ARITHMETIC && (slopes[a >> 1] !== 0 || slopes[b >> 1] !== 0)) {
      slopes[number] = slopes[a >> 1] + {"+": 1, "-": -1}[OPERATORS[c]] * slopes[b >> 1];
    }
  }
  for (const [, action, from] of applied) {
    if (action === COPY_REGISTER && rate(from) !== 0) steps = 1;
    if (action === COMPUTE && slopes[from >> 1] !== 0) steps = 1;
  }
  registers.forEach((register, at) => {
    const action = applied[program.outputs.length + at][1];
    if (rate(at) === 0) return;
    steps = Math.min(
      steps,
      action === INCREMENT ? register.most - held[at] : action === DECREMENT ? held[at] : 1
    );
  });
  // A comparison holds where its gap is 0 or more.
  const untilSignChanges = (gap, slope) =>
    gap < 0 && slope > 0
      ? Math.ceil(-gap / slope)
      : gap >= 0 && slope < 0
        ? Math.floor(gap / -slope) + 1
        : Infinity;
  for (const [kind, a, b, c] of comparisons) {
    const onTerms = kind === COMPARISON;
    const gap = onTerms ? Number(term(a) - term(b)) : held[a] - (kind === LEADS ? held[b] + c : b);
    const slope = onTerms
      ? slopes[a >> 1] - slopes[b >> 1]
      : rate(a) - (kind === LEADS ? rate(b) : 0);
    const until = Number.isNaN(slope) ? 1 : untilSignChanges(gap, slope);
    const untilPast = kind === EQUALS || onTerms ? untilSignChanges(gap - 1, slope) : Infinity;
    steps = Math.min(steps, until, untilPast);
  }
  return steps;
}

// The signals that make `wire` what it is in `step`.
function causesOf(wire, step, seen = new Set()) {
  const [kind, a, b, c] = gates.slice(4 * (wire >> 1), 4 * (wire >> 1) + 4);
  if (seen.has(wire >> 1)) return [];
  seen.add(wire >> 1);
  if (kind === BIT) return [owners.findLast((owner, bit) => owner && bit <= a)];
  const operands = {[BOTH]: [a, b], [CHOICE]: [a, step.holds(a) ? b : c]}[kind] ?? [];
  const failed = kind === BOTH ? operands.find((operand) => !step.holds(operand)) : undefined;
  return (failed === undefined ? operands : [failed]).flatMap((own) => causesOf(own, step, seen));
}

// The next number at which timer `at` makes a difference, if the inputs stay as they are `given`.
function boundOf(at, step, given) {
  const effect = (value) => {
    const {values, next} = evaluate(step.held.with(at, value), given);
    return [values, next.with(at, next[at] >= value).slice(0, program.ownRegisters)].join();
  };
  const bounds = comparisons.flatMap(([kind, a, b]) => {
    // A timer that is compared with a term stands alone on the left.
    if (kind !== COMPARISON) return kind !== LEADS && a === at ? b : [];
    return gates[2 * a] === COUNT && gates[2 * a + 1] === at ? Number(step.term(b)) : [];
  });
  const least = step.next[at] < step.held[at] ? Infinity : Math.max(2, step.held[at]);
  const ahead = bounds.filter((bound) => bound >= least);
  return Math.min(registers[at].most, ...ahead.filter((own) => effect(own) !== effect(own - 1)));
}

// Where a part is before `step`: its mode in each diagram, and its state and edge if it is a table.
// `last` has the values of the step before.
function placeOf(part, step, last) {
  const sources = {[REGISTER]: step.held, [OUTPUT]: step.values, [LAST_OUTPUT]: last};
  const modes = part.diagrams.map(({keys, modes}) => {
    const key = keys.map(([kind, index]) => sources[kind][index]).join();
    return modes.findIndex(([, values]) => values.join() === key);
  });
  const [first] = part.diagrams;
  const place = {modes, name: first?.title === "" ? (first.modes[modes[0]]?.[0] ?? "") : ""};
  if (part.guards) {
    place.state = part.registers > 0 ? step.held[part.first] : 0;
    place.edge = part.guards[place.state].findIndex(step.holds);
    place.name = `${place.state} ${part.names[place.state] ?? ""}`.trim();
  }
  return place;
}
)file";

inline constexpr std::string_view run_js = R"file(
// The user's run, and what comes of it. It draws nothing.
const mostColumns = 2000;
const canCorrect = byId("make-example") !== null;
// Each entry holds a value for each input for some steps, and the user's corrections by output.
let run = program.run.map(([values, times]) => ({
  given: inputs.map(({index}) => values[index]),
  times,
  corrections: []
}));

// The steps that have been taken, the last one's values, and for each statement the step at which
// it broke, or else that since which it has been owed.
const start = () => ({
  held: registers.map(() => 0),
  last: signals.map(() => 0),
  time: 0,
  brokenAt: statements.map(() => 0),
  owedSince: statements.map(() => 0)
});

// The next step, with all that the page shows of it. It is `stuck` where a table has no edge.
function peek(now, given) {
  const step = evaluate(now.held, given, now.forced);
  step.places = parts.map((part) => placeOf(part, step, now.last));
  // The modes that go with its outputs, which last while it repeats.
  step.modes = parts.map((part) => placeOf(part, step, step.values).name);
  step.stuck = step.places.some(({edge}) => edge === -1);
  step.breaks = statements.filter(({broken}, at) => !now.brokenAt[at] && step.holds(broken));
  step.owes = statements.map(({owed}) => step.holds(owed));
  step.looks = [step.values, step.breaks.length > 0].join();
  // Only a lost game is judged by what each column owes and meets.
  const duties = canCorrect ? [] : [step.owes, statements.map(({goals}) => goals.map(step.holds))];
  step.where = [step.modes, duties].join();
  return step;
}

// Takes from 1 to `most` steps like `step`, at the cost of one.
function advance(now, step, most) {
  const settled =
    step.breaks.length === 0 && step.values.every((value, at) => value === now.last[at]);
  const steps = stepsAlike(step, settled ? most : 1);
  return {
    held: now.held.map((value, at) => value + (step.next[at] - value) * steps),
    last: step.values,
    time: now.time + steps,
    forced: now.forced,
    brokenAt: now.brokenAt.map((time, at) =>
      step.breaks.includes(statements[at]) ? now.time + 1 : time
    ),
    owedSince: now.owedSince.map((time, at) => (step.owes[at] ? time || now.time + 1 : 0))
  };
}

// Holds `given` for at most `most` steps, while `goesOn` says so of the coming one.
function hold(now, given, most, goesOn) {
  const end = now.time + most;
  let step = peek(now, given);
  const first = step;
  for (let leaps = 0; leaps < 200; ++leaps) {
    now = advance(now, step, end - now.time);
    if (now.time === end) break;
    step = peek(now, given);
    if (step.stuck || first.breaks.length > 0 || step.looks !== first.looks || !goesOn(step)) break;
  }
  return now;
}

// The steps until an output changes, a statement breaks, or the controller's last timer stops.
function stepsToSkip(now, given) {
  const runs = ({held, next}) =>
    held.some((value, at) => at < program.ownRegisters && value !== next[at]);
  const after = hold(now, given, 2 ** 40, () => true);
  if (after.time - now.time < 2 ** 40) return after.time - now.time;
  return runs(peek(now, given)) ? hold(now, given, 2 ** 40, runs).time - now.time : 0;
}

// Ends entry `at` of the run after `times` steps. The rest becomes an entry of its own.
function split(at, times) {
  if (times > 0 && times < run[at].times) {
    run.splice(at + 1, 0, {...structuredClone(run[at]), times: run[at].times - times});
    run[at].times = times;
  }
}

// One column of the timing diagram for each entry of the run. An entry is split where its steps
// differ, and the run ends where a changed input leads into a hole.
function replay() {
  const columns = [];
  let now = start();
  for (let at = 0; at < run.length; ++at) {
    const entry = run[at],
      step = peek(now, entry.given);
    if (step.stuck || at === mostColumns) break;
    const after = hold(now, entry.given, entry.times, (coming) => coming.where === step.where);
    split(at, after.time - now.time);
    // A correction that agrees with the controller is none, and must not come back later.
    outputs.forEach(({index}, output) => {
      if (entry.corrections[output] === step.values[index]) delete entry.corrections[output];
    });
    columns.push({...entry, step, before: now});
    now = after;
  }
  run.length = columns.length;
  return {columns, now};
}

const shownValue = (column, signal, at) =>
  (signal.input ? undefined : column.corrections[at]) ?? column.step.values[signal.index];

function exampleColumns(columns) {
  const last = columns.findLastIndex(({corrections}) => corrections.some(() => true));
  return byId("trim").checked && last >= 0 ? columns.slice(0, last + 1) : columns;
}

// The first column in which the corrected run breaks a guarantee that the run itself keeps.
function faultOfCorrections(columns) {
  let now = start();
  for (const column of exampleColumns(columns)) {
    now.forced = [];
    for (const [at, own] of outputs.entries()) now.forced[own.index] = shownValue(column, own, at);
    for (const end = now.time + column.times; now.time < end; ) {
      const {breaks} = peek(now, column.given);
      if (breaks.some(({assumed}) => assumed) || column.step.breaks.length > 0) return null;
      const broken = breaks.find(({name}) => name.startsWith("guarantee"));
      if (broken) return {column, text: `As corrected, step ${now.time + 1} breaks ${broken.name}`};
      now = hold(now, column.given, end - now.time, () => true);
    }
  }
  return null;
}

function exampleLine(columns) {
  const steps = [];
  for (const column of exampleColumns(columns)) {
    const side = (own) =>
      "{" +
      own.map((signal, at) => signal.literal(shownValue(column, signal, at))).join(", ") +
      "}";
    const text = side(inputs) + " " + side(outputs),
      before = steps.at(-1);
    if (before?.text === text && before.times + column.times > 2) before.times += column.times;
    else steps.push({text, times: column.times});
  }
  const changed = settings.filter(({value, preset}) => value !== preset);
  const flags = changed.map(({name, label, value}) => ` -D ${name}=${label(value)}`).join("");
  return (
    (flags && `// Examples are about the defaults, so this one needs${flags}\n`) +
    "example " +
    steps.map(({text, times}) => (times > 1 ? `${text} * ${times}` : text)).join(" # ")
  );
}

const units = {h: 36e8, min: 6e7, s: 1e6, ms: 1e3, us: 1}; // In microseconds.
function duration(steps) {
  if (program.tick === 0) return String(steps);
  const time = steps * program.tick;
  const fits = (name) => (units[name] > units.s ? time % units[name] === 0 : time >= units[name]);
  const name = time === 0 ? "s" : Object.keys(units).find(fits);
  return `${time / units[name]} ${name}`;
}
)file";

inline constexpr std::string_view stepper_js = R"file(
// Shows one event of a recording at a time.
const frames = [...document.querySelectorAll(".frame")];
const entries = frames.map((frame, at) => {
  const entry = make("button", "", frame.querySelector("h3").textContent);
  entry.onclick = () => show(at);
  entry.tabIndex = -1;
  byId("events").append(entry);
  return entry;
});
let shown = 0;
function show(at) {
  frames[shown].hidden = true;
  entries[shown].classList.remove("now");
  entries[shown].tabIndex = -1;
  shown = Math.max(0, Math.min(at, frames.length - 1));
  frames[shown].hidden = false;
  entries[shown].classList.add("now");
  entries[shown].tabIndex = 0;
  reveal(byId("events"), entries[shown]);
  byId("scrubber").value = shown;
  byId("position").textContent = `${shown + 1} of ${frames.length}`;
  enable(byId("earlier"), shown > 0);
  enable(byId("later"), shown < frames.length - 1);
}
byId("scrubber").max = frames.length - 1;
byId("scrubber").oninput = () => show(Number(byId("scrubber").value));
byId("earlier").onclick = () => show(shown - 1);
byId("later").onclick = () => show(shown + 1);
byId("events").onkeydown = (event) => {
  if (!arrowKeys[event.key]?.[1]) return;
  event.preventDefault();
  show(shown + arrowKeys[event.key][1]);
  entries[shown].focus({preventScroll: true});
};
for (const frame of frames) frame.hidden = true;
show(0);
)file";

inline constexpr std::string_view style_css = R"file(
/* The style sheet of the page, light and dark. */
:root {
  color-scheme: light dark;
  --ground: #f3f5f8; --paper: #fff; --rule: #dde2ea; --ink: #1d2532; --soft: #586273;
  --grey: #7d8796; --grey-tint: #f4f5f7; --blue: #2563c9; --blue-ink: #17458f;
  --blue-tint: #eaf1fd; --green: #0b7d55; --green-tint: #dcf5ea; --orange: #c2410c;
  --orange-tint: #fdeee4; --purple: #a21caf; --purple-tint: #faebfb; --red: #c01c28;
  --red-tint: #fde9ea; --mono: ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --ground: #10141b; --paper: #1a202a; --rule: #323b4a; --ink: #e4e9f1; --soft: #a3adbd;
    --grey: #8792a3; --grey-tint: #252c38; --blue: #6ea3f7; --blue-ink: #aecbfb;
    --blue-tint: #1e2f4c; --green: #4fd1a0; --green-tint: #153a2f; --orange: #fb9a62;
    --orange-tint: #43291b; --purple: #e38bf0; --purple-tint: #3d2043; --red: #ff8f96;
    --red-tint: #471f23;
  }
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body {
  max-width: 1560px; margin: 0 auto; padding: 20px 20px 48px; background: var(--ground);
  color: var(--ink); font: 15px/1.5 system-ui, sans-serif;
}
header, .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 10px; }
h1 { margin: 0 6px 0 0; font-size: 26px; overflow-wrap: anywhere; }
h2, summary { margin: 0 0 10px; font-size: 16px; font-weight: 700; }
h3 { margin: 0; font-size: 16px; }
summary { margin: 0; cursor: pointer; }
details[open] > summary { margin-bottom: 10px; }
pre { margin: 0; font: 13px/1.55 var(--mono); white-space: pre-wrap; overflow-wrap: anywhere; }
.card {
  margin-top: 14px; padding: 14px 18px; border: 1px solid var(--rule); border-radius: 12px;
  background: var(--paper);
}
.chip { padding: 2px 11px; border-radius: 99px; background: var(--rule); font-size: 13px; }
.chip.good { background: var(--green-tint); color: var(--green); font-weight: 700; }
.chip.bad { background: var(--orange-tint); color: var(--orange); font-weight: 700; }
.note { margin: 8px 0; color: var(--soft); font-size: 13px; }
.view { position: relative; max-height: 62vh; overflow: auto; }
.view.whole { max-height: none; }

button, select, input[type="number"] {
  padding: 5px 13px; border: 1px solid var(--grey); border-radius: 7px; background: var(--paper);
  color: inherit; font: inherit; cursor: pointer;
}
button[aria-disabled="true"] { opacity: .4; cursor: default; }
button.primary { border-color: var(--ink); background: var(--ink); color: var(--paper); }
:focus-visible { outline: 2px solid var(--blue); outline-offset: 1px; }

.diagram { --least-scale: .5; display: block; margin: auto; }
.diagram.fit { max-width: 100%; height: auto; }
.diagram.wide { cursor: zoom-out; }
.diagram.wide.fit { cursor: zoom-in; }
.diagram .paper { fill: none; }
.diagram { --pen: var(--soft); --tint: var(--grey-tint); }
.diagram g.completed { --pen: var(--grey); }
.diagram g.learned { --pen: var(--blue); --tint: var(--blue-tint); }
.diagram g.marked { --pen: var(--orange); --tint: var(--orange-tint); }
.diagram g.refused { --pen: var(--purple); --tint: var(--purple-tint); }
/* What holds now has no colour, as modes may be called red or green. */
.diagram g.now { --pen: var(--ink); --tint: var(--rule); }
.diagram .line { stroke: var(--pen); }
.diagram .head { fill: var(--pen); }
.diagram .label rect { fill: var(--tint); }
.diagram text { fill: var(--ink); }
.diagram text.completed, .diagram .legend text { fill: var(--soft); }
.diagram text.learned { fill: var(--blue-ink); }
.diagram text.marked { fill: var(--orange); }
.diagram text.refused { fill: var(--purple); }
.diagram text.now { fill: var(--ink); }
.diagram .rim { fill: var(--paper); stroke: var(--ink); }
.diagram .marked .rim, .diagram .now .rim {
  fill: var(--tint); stroke: var(--pen); stroke-width: 3;
}
.diagram .arrow.now .line { stroke-width: 3; }
.diagram .faint { opacity: .13; }

.edges { width: 100%; border-collapse: collapse; font: 13px/1.5 var(--mono); }
.edges th, .edges td { padding: 3px 12px; text-align: left; vertical-align: top; }
.edges thead th {
  position: sticky; top: 0; background: var(--paper); color: var(--soft);
  font-family: system-ui, sans-serif;
}
.edges tbody { border-top: 1px solid var(--rule); }
.edges tr { color: var(--soft); }
.edges tr.learned { color: var(--blue-ink); }
.edges tbody th { color: var(--ink); }
.edges tr > :first-child { position: sticky; left: 0; background: var(--paper); }
.edges thead th { z-index: 1; }
.edges thead th:first-child { z-index: 2; }
.edges small { color: var(--soft); font-weight: 400; }
.edges td:nth-child(5) { min-width: 24ch; overflow-wrap: anywhere; }
.moves td, .condition dd { white-space: pre-line; }
.condition { margin: 6px 0; font: 13px/1.55 var(--mono); overflow-wrap: anywhere; }
.condition dt { font-weight: 700; }
.condition dd { margin-left: 2ch; text-indent: 3ch hanging each-line; }
[data-diagram] { padding: 8px 0; border-bottom: 1px solid var(--rule); }
pre.rules { text-indent: 8ch hanging each-line; }
.edges tr.now td, .edges tbody.now th { background: var(--rule); color: var(--ink); }

.bench { display: grid; grid-template-columns: minmax(0, 1fr) 370px; gap: 0 14px; align-items: start; }
.part details { margin-top: 6px; }
.part summary { font-size: 14px; overflow-wrap: anywhere; }
.part details summary { font-weight: 400; }
details.part { padding: 6px 0; border-top: 1px solid var(--rule); }
#simulator { position: sticky; top: 8px; max-height: calc(100vh - 16px); overflow-y: auto; }
#buttons { position: sticky; top: -14px; z-index: 1; gap: 6px; padding: 6px 0; background: var(--paper); }
#buttons button { padding: 5px 8px; font-size: 14px; }
.console { display: grid; gap: 3px; }
.console .row { gap: 6px; margin-bottom: 4px; }
.console > span { color: var(--soft); font-size: 13px; }
.signal { font: 14px/1.5 var(--mono); overflow-wrap: anywhere; }
button.signal, output.signal { padding: 4px 13px 4px 10px; border-radius: 99px; }
output.signal { background: var(--grey-tint); color: var(--soft); }
button.signal::before, output.signal::before {
  content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 7px;
  border: 1.5px solid; border-radius: 50%;
}
button.signal.on { border-color: var(--blue); background: var(--blue-tint); color: var(--blue); }
output.signal.on { background: var(--rule); color: var(--ink); }
.signal.on::before { background: currentColor; }
label.signal select, label.signal input { margin-left: 6px; padding: 4px 6px; }
label.signal input { width: 11ch; cursor: text; }
#status, #verdict, #registers { margin-top: 8px; font-size: 13px; overflow-wrap: anywhere; }
#status { color: var(--soft); }
#verdict p { margin: 0 0 6px; padding: 5px 9px; border-radius: 7px; background: var(--grey-tint); }
#verdict .broken { background: var(--red-tint); color: var(--red); }
#verdict .void { background: var(--orange-tint); color: var(--orange); }
#registers { width: 100%; border-collapse: collapse; font-family: var(--mono); }
#registers th { padding: 2px 10px 2px 0; color: var(--soft); font-weight: 400; text-align: left; }
#registers td {
  width: 46%; padding: 2px 6px;
  background: linear-gradient(to right, var(--green-tint) var(--full, 0%), transparent 0);
}
#registers tr { border-top: 1px solid var(--rule); }

#waves { max-height: 80vh; overflow: auto; scroll-padding-left: 140px; }
#waves table { border-spacing: 0; font: 13px/1 var(--mono); }
#waves th {
  position: sticky; left: 0; z-index: 1; padding: 0 14px 0 0; background: var(--paper);
  font-weight: 400; text-align: right; white-space: nowrap;
}
#waves td { padding: 5px 0; text-align: center; }
#waves .count { color: var(--soft); white-space: nowrap; }
#waves .count td { padding: 5px 7px; }
#waves .input { --pen: var(--blue); --tint: var(--blue-tint); }
#waves .output { --pen: var(--green); --tint: var(--green-tint); }
#waves .corrected { --pen: var(--orange); --tint: var(--orange-tint); }
#waves .next { opacity: .4; }
#waves td.broken { --pen: var(--red); --tint: var(--red-tint); }
#waves td.broken { background: var(--red-tint); color: var(--red); }
#waves td.void { background: var(--orange-tint); color: var(--orange); }
#waves :focus-visible { outline-offset: -3px; }
#waves td button.split { border: 0; text-decoration: underline dotted; }
#fault { margin: 0 0 8px; color: var(--red); overflow-wrap: anywhere; }
#waves td button {
  display: block; width: 100%; min-width: 50px; height: 24px; padding: 0 8px; opacity: 1;
  border: 0 solid var(--pen); border-bottom-width: 2px; border-radius: 0; background: none;
}
#waves td button.high { border-top-width: 2px; border-bottom-width: 0; background: var(--tint); }
#waves td button.bus { border-top-width: 2px; background: var(--tint); }
#waves td button.edge { border-left-width: 2px; }
#waves td button[aria-disabled="false"]:hover { box-shadow: inset 0 0 0 99px #8883; }
#waves .corrected button { background: var(--tint); }
#waves td button.plot {
  --height: calc(var(--level) * 34px); height: 54px; padding-bottom: 38px; border-width: 0;
  background: linear-gradient(to top, var(--tint) var(--height),
    var(--pen) 0 calc(var(--height) + 2px), transparent 0);
}
#example { margin-top: 10px; padding: 10px 12px; border-radius: 7px; background: var(--ground); }

.stepper { display: grid; grid-template-columns: 270px minmax(0, 1fr); gap: 18px; margin-top: 12px; }
#events { position: relative; max-height: 68vh; margin: 0; padding: 0; overflow: auto; }
#events button { display: block; width: 100%; padding: 3px 9px; border: 0; text-align: left; }
#events button.now { background: var(--blue-tint); color: var(--blue-ink); }
#scrubber { flex: 1; }
.frame pre { max-height: 24vh; margin: 6px 0 10px; overflow: auto; }
#problem h3 { margin: 8px 0 4px; font-size: 14px; }
.numbered { counter-reset: line; }
.numbered span { display: block; padding-left: 6ch; }
.numbered span::before {
  content: counter(line); counter-increment: line; float: left; width: 4.5ch; margin-left: -6ch;
  color: var(--grey); text-align: right; white-space: nowrap;
}
@media (max-width: 900px) {
  .bench { display: block; }
  #simulator {
    top: auto; bottom: 0; z-index: 3; max-height: 42vh; padding: 0 10px 8px;
    box-shadow: 0 -4px 14px #0003;
  }
  #simulator h2 { display: none; }
  #buttons { top: 0; }
  .console { grid-template-columns: auto 1fr; gap: 3px 8px; align-items: baseline; }
  #waves td button { scroll-margin-bottom: 45vh; }
}
@media (max-width: 720px) {
  body { padding: 12px 8px; }
  .card { padding: 12px 10px; }
  .signal { font-size: 13px; }
  .diagram { --least-scale: .9; }
  button, select, input[type="number"], summary { min-width: 44px; min-height: 44px; }
  .edges th, .edges td { padding: 3px 6px; }
  .edges small { display: block; max-width: 12ch; overflow-wrap: anywhere; }
  .stepper { grid-template-columns: minmax(0, 1fr); }
  #events { display: none; }
}
)file";

inline constexpr std::string_view waves_js = R"file(
// The timing diagram. It is one stop of the tab key, and the arrow keys move within it.
const breachClass = (broken) => (broken.every(({assumed}) => assumed) ? "void" : "broken");
let cursor = null; // The id of the cell that the tab key leads to.

function waveRow(signal, at, columns, fault) {
  const values = columns.map((column) => shownValue(column, signal, at));
  const lowest = Math.min(...values),
    span = Math.max(...values) - lowest;
  const cells = columns.map((column, time) => {
    const value = values[time],
      done = time < run.length;
    const shape = signal.isNumber ? "plot" : signal.label(0) ? "bus" : value ? "high" : "low";
    const changed = time === 0 ? shape === "bus" : values[time - 1] !== value;
    const button = make("button", shape + (changed ? " edge" : ""), signal.label(value) ?? "");
    if (signal.isNumber) button.style.setProperty("--level", span && (value - lowest) / span);
    button.id = `${signal.input ? "in" : "out"}-${at}-${time}`;
    button.title = `step ${column.before.time + 1}: ${signal.literal(value)}`;
    button.setAttribute("aria-label", button.title);
    button.tabIndex = -1;
    enable(button, done && (signal.input || canCorrect));
    onPress(button, () => {
      let other = (value + 1) % (signal.most + 1);
      if (signal.isNumber) {
        const typed = parseInt(prompt(button.title, signal.label(value)), 10);
        other = Number.isNaN(typed) ? value : nearestValue(signal, typed);
      }
      run[time][signal.input ? "given" : "corrections"][at] = other;
      button.focus({preventScroll: true});
      draw();
    });
    const corrected = !signal.input && column.corrections[at] !== undefined;
    const mark = column === fault?.column ? "corrected broken" : "corrected";
    return make("td", !done ? "next" : corrected ? mark : "", button);
  });
  return make("tr", signal.input ? "input" : "output", make("th", "", signal.name), ...cells);
}

// The steps of a column. If they are several, a button that splits them at a step or a time.
function stepsOf({before: {time}, times}, at) {
  if (times === 1) return time + 1;
  const button = make("button", "split", `${time + 1}\u2013${time + times}`);
  button.title = `Split at a step${program.tick > 0 ? ", or at a time such as 20 s" : ""}`;
  button.onclick = () => {
    const [, number, unit] = /([\d.]+) *(\w*)/.exec(prompt(button.title) ?? "") ?? [];
    split(at, Math.round(unit ? (number * units[unit]) / program.tick : number - 1) - time);
    draw();
  };
  return button;
}

function drawWaves(columns, fault) {
  const waves = byId("waves");
  const textRow = (name, text) =>
    make(
      "tr",
      "count",
      make("th", "", name),
      ...columns.map((column, time) => {
        const {breaks} = column.step;
        const cell = make(
          "td",
          time >= run.length ? "next" : breaks.length > 0 ? breachClass(breaks) : "",
          text(column, time)
        );
        cell.title = breaks.map(({name}) => "breaks " + name).join("\n");
        return cell;
      })
    );
  const ours = inputs.map((signal, at) => waveRow(signal, at, columns));
  const theirs = outputs.map((signal, at) => waveRow(signal, at, columns, fault));
  const rows = [textRow("step", stepsOf)];
  if (program.tick > 0) rows.push(textRow("from", ({before}) => duration(before.time)));
  rows.push(...(canCorrect ? [...ours, ...theirs] : [...theirs, ...ours]));
  if (parts.length === 1 && columns[0]?.step.places[0].name) {
    rows.push(
      parts[0].guards
        ? textRow("state", ({step}) => step.places[0].state)
        : textRow("mode", ({step}) => step.modes[0])
    );
  }
  const owed = ({step}) => statements.some(({assumed}, at) => !assumed && step.owes[at]);
  if (columns.some((column) => column.step.breaks.length > 0 || (!canCorrect && owed(column)))) {
    rows.push(
      textRow("verdict", (column) =>
        column.step.breaks.length > 0 ? "\u2717 broken" : owed(column) ? "owed" : ""
      )
    );
  }
  const focused = waves.contains(document.activeElement),
    {scrollLeft, scrollTop} = waves;
  cursor = focused ? document.activeElement.id : cursor;
  waves.replaceChildren(make("table", "", ...rows));
  waves.scrollTo(scrollLeft, scrollTop);
  const cell = byId(cursor) ?? waves.querySelector(":is(.input, .output) td:last-child button");
  if (cell) cell.tabIndex = 0;
  if (focused) cell?.focus({preventScroll: true});
}

byId("waves").onkeydown = (event) => {
  const way = {...arrowKeys, Home: [-Infinity, 0], End: [Infinity, 0]}[event.key];
  const grid = [...byId("waves").querySelectorAll(".input, .output")].map((row) => [
    ...row.querySelectorAll("button")
  ]);
  const row = grid.findIndex((cells) => cells.includes(event.target));
  if (!way || row < 0 || event.altKey) return;
  event.preventDefault();
  const nearest = (items, at) => items[Math.max(0, Math.min(at, items.length - 1))];
  const cell = nearest(nearest(grid, row + way[1]), grid[row].indexOf(event.target) + way[0]);
  for (const other of grid.flat()) other.tabIndex = other === cell ? 0 : -1;
  cursor = cell.id;
  cell.focus();
};
)file";

}  // namespace hintsynth::detail
