// The scripts of the HTML page. They put users' text on the page only as text nodes.
#pragma once

#include <string_view>

namespace hintsynth::detail {

/// Pictures shrink to fit, down to half their size. A click on a shrunken one gives its full size.
constexpr std::string_view common_script() {
  return R"js(
"use strict";
const byId = (id) => document.getElementById(id);
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}
// Scrolls `view` alone, never the page.
function reveal(view, element) {
  const outer = view.getBoundingClientRect(), inner = element.getBoundingClientRect();
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom) {
    view.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    view.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
for (const picture of document.querySelectorAll(".diagram")) {
  picture.classList.add("fit");
  const width = picture.getAttribute("width");
  picture.style.minWidth = 0.5 * width + "px";
  picture.onpointermove = () => picture.classList.toggle("wide", width > picture.parentNode.clientWidth);
  picture.onclick = () => picture.classList.toggle("fit");
}
)js";
}

/// Steps the machine that page_data.hpp describes.
constexpr std::string_view simulator_script() {  // NOLINT(readability-function-size)
  return R"js(
const machine = JSON.parse(byId("machine-data").textContent);
const inputs = machine.signals.filter((signal) => signal.input);
const outputs = machine.signals.filter((signal) => !signal.input);
const canCorrect = byId("make-example") !== null;
const chosen = inputs.map(() => 0);
let run = [];  // For each step, the inputs and the user's corrections by output.

function holds(set, bits) {
  while (set > 1) {
    const [bit, low, high] = machine.nodes[(set >> 1) - 1];
    set = (bits[bit] ? high : low) ^ (set & 1);
  }
  return set === 1;
}

// One step of the machine, or null where it has no edge.
function react(state, values) {
  const bits = [];
  inputs.forEach((signal, at) => {
    for (let bit = 0; bit < signal.width; ++bit) bits[signal.bit + bit] = (values[at] >> bit) & 1;
  });
  const edge = machine.states[state].findIndex(([guard]) => holds(guard, bits));
  if (edge < 0) return null;
  const [, functions, target] = machine.states[state][edge];
  let next = 0;
  const answer = outputs.map((signal) => {
    let code = 0;
    for (let bit = 0; bit < signal.width; ++bit) code |= holds(functions[next++], bits) << bit;
    return Math.min(code, signal.literals.length - 1);
  });
  return {state, edge, target, inputs: values, outputs: answer};
}

// Changing an early input can lead into a hole, and then the run ends there.
function replay() {
  const steps = [];
  let state = 0;
  for (const {values, corrections} of run) {
    const step = react(state, values);
    if (!step) break;
    step.corrected = step.outputs.map((value, at) => (corrections[at] ?? value) !== value);
    step.outputs = step.outputs.map((value, at) => corrections[at] ?? value);
    steps.push(step);
    state = step.target;
  }
  run.length = steps.length;
  return {steps, state, next: react(state, chosen)};
}

function exampleLine(steps) {
  const last = steps.map((step) => step.corrected.includes(true)).lastIndexOf(true);
  const kept = byId("trim").checked && last >= 0 ? steps.slice(0, last + 1) : steps;
  const side = (signals, values) =>
    "{" + signals.map((signal, at) => signal.literals[values[at]]).join(", ") + "}";
  return "example " +
    kept.map((step) => side(inputs, step.inputs) + " " + side(outputs, step.outputs)).join(" # ");
}

function addControl(signal, at) {
  if (signal.values.length > 0) {
    const menu = make("select", "", ...signal.values.map((value) => make("option", "", value)));
    menu.onchange = () => { chosen[at] = menu.selectedIndex; draw(); };
    return make("label", "signal", signal.name, menu);
  }
  const toggle = make("button", "signal", signal.name);
  toggle.setAttribute("aria-pressed", false);
  toggle.onclick = () => {
    chosen[at] ^= 1;
    toggle.setAttribute("aria-pressed", toggle.classList.toggle("on"));
    draw();
  };
  return toggle;
}

function lamp(signal, value) {
  const named = signal.values.length > 0;
  const element = make("output", named || value ? "signal on" : "signal",
                       named ? signal.name + ": " + signal.values[value] : signal.name);
  element.setAttribute("aria-label", signal.literals[value]);
  return element;
}

function waveRow(signal, at, steps) {
  const valueIn = (step) => (signal.input ? step.inputs : step.outputs)[at];
  const cells = steps.map((step, time) => {
    const value = valueIn(step), done = time < run.length;
    const shape = signal.values.length > 0 ? "bus" : value ? "high" : "low";
    const changed = time === 0 ? shape === "bus" : valueIn(steps[time - 1]) !== value;
    const button = make("button", shape + (changed ? " edge" : ""), signal.values[value] ?? "");
    button.id = `${signal.input ? "in" : "out"}-${at}-${time}`;
    button.title = `step ${time + 1}: ${signal.literals[value]}`;
    button.disabled = !done || !(signal.input || canCorrect);
    button.onclick = () => {
      const other = (value + 1) % signal.literals.length;
      if (signal.input) run[time].values[at] = other;
      else run[time].corrections[at] = other;
      draw();
      byId(button.id)?.focus();
    };
    return make("td", !done ? "next" : !signal.input && step.corrected[at] ? "corrected" : "", button);
  });
  return make("tr", signal.input ? "input" : "output", make("th", "", signal.name), ...cells);
}

function drawWaves(steps) {
  const countRow = (name, number) => make("tr", "count", make("th", "", name),
    ...steps.map((step, time) => make("td", time < run.length ? "" : "next", number(step, time))));
  const ours = inputs.map((signal, at) => waveRow(signal, at, steps));
  const theirs = outputs.map((signal, at) => waveRow(signal, at, steps));
  const scrolled = byId("waves").scrollLeft;
  byId("waves").replaceChildren(make("table", "",
    countRow("step", (step, time) => time + 1),
    ...(canCorrect ? [...ours, ...theirs] : [...theirs, ...ours]),
    countRow("state", (step) => step.state)));
  byId("waves").scrollLeft = scrolled;
}

function lightUp(state, next) {
  const card = byId("machine");
  for (const lit of card.querySelectorAll(".now")) lit.classList.remove("now");
  const wanted = [`[data-state="${state}"]`];
  if (next) {
    const arrow = `[data-from="${state}"][data-to="${next.target}"]`;
    const edge = ` [data-edge="${next.edge}"]`;
    wanted.push(arrow, arrow + edge, wanted[0] + edge);
  }
  for (const element of card.querySelectorAll(wanted.join())) element.classList.add("now");
  // Arrows share stretches of their way, so the lit one must be painted last.
  const arrow = card.querySelector(".arrow.now");
  if (arrow) card.querySelector(".label").before(arrow);
  for (const view of card.querySelectorAll(".view")) {
    const here = view.querySelector("tr.now") ?? view.querySelector(wanted[0]);
    if (here) reveal(view, here);
  }
}

function draw() {
  const {steps, state, next} = replay();
  byId("lamps").replaceChildren(
    ...(next ? outputs.map((signal, at) => lamp(signal, next.outputs[at])) : []));
  byId("status").textContent = next ? `From state ${state} to state ${next.target}`
                                    : `State ${state} has no edge for these values`;
  byId("step").disabled = !next;
  byId("undo").disabled = byId("reset").disabled = steps.length === 0;
  drawWaves(next ? [...steps, next] : steps);
  lightUp(state, next);
  if (canCorrect) {
    byId("make-example").disabled = steps.length === 0;
    byId("example").hidden ||= steps.length === 0;
    byId("example").textContent = exampleLine(steps);
    byId("copied").textContent = "";
  }
}

byId("controls").append(...inputs.map(addControl));
byId("step").onclick = () => {
  run.push({values: [...chosen], corrections: []});
  draw();
  byId("waves").scrollLeft = byId("waves").scrollWidth;
};
byId("undo").onclick = () => { run.pop(); draw(); };
byId("reset").onclick = () => { run = []; draw(); };
if (canCorrect) {
  byId("trim").onchange = draw;
  byId("make-example").onclick = () => {
    byId("example").hidden = false;
    getSelection().selectAllChildren(byId("example"));
    // Where the browser refuses, the line is still selected.
    navigator.clipboard?.writeText(byId("example").textContent)
      .then(() => { byId("copied").textContent = "Copied. Paste it into the problem file."; }, () => {});
  };
}
// Pointing at a state fades the arrows that do not leave it.
for (const node of document.querySelectorAll("#machine g.state")) {
  node.onpointerenter = node.onpointerleave = (event) => {
    for (const part of document.querySelectorAll("#machine g[data-from]")) {
      part.classList.toggle("faint",
        event.type === "pointerenter" && part.dataset.from !== node.dataset.state);
    }
  };
}
draw();
)js";
}

/// Shows one event of a recording at a time.
constexpr std::string_view stepper_script() {
  return R"js(
const frames = [...document.querySelectorAll(".frame")];
const entries = frames.map((frame, at) => {
  const entry = make("button", "", frame.querySelector("h3").textContent);
  entry.onclick = () => show(at);
  byId("events").append(entry);
  return entry;
});
let shown = 0;
function show(at) {
  frames[shown].hidden = true;
  entries[shown].classList.remove("now");
  shown = Math.max(0, Math.min(at, frames.length - 1));
  frames[shown].hidden = false;
  entries[shown].classList.add("now");
  reveal(byId("events"), entries[shown]);
  byId("scrubber").value = shown;
  byId("position").textContent = `${shown + 1} of ${frames.length}`;
  byId("earlier").disabled = shown === 0;
  byId("later").disabled = shown === frames.length - 1;
}
byId("scrubber").max = frames.length - 1;
byId("scrubber").oninput = () => show(Number(byId("scrubber").value));
byId("earlier").onclick = () => show(shown - 1);
byId("later").onclick = () => show(shown + 1);
for (const frame of frames) frame.hidden = true;
show(0);
)js";
}

}  // namespace hintsynth::detail
