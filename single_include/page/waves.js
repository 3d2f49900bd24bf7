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
