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
