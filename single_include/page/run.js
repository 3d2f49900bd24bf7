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
