// The scripts that run the controller in the page. They draw nothing.
#pragma once

#include <string_view>

namespace hintsynth::detail {

/// Runs the program that page_data.hpp describes, as Evaluation and Simulation do.
inline constexpr std::string_view program_script = R"js(
const program = JSON.parse(byId("machine-data").textContent);
const {signals, gates, registers, parts, statements} = program;
signals.forEach((signal, index) => {
  signal.index = index;
});
const inputs = signals.filter((signal) => signal.input);
const outputs = signals.filter((signal) => !signal.input);
const [BIT, EQUALS, AT_LEAST, LEADS, BOTH, CHOICE] = [1, 2, 3, 4, 5, 6];
const [SET, INCREMENT, DECREMENT, COPY_SIGNAL, COPY_REGISTER] = [0, 1, 2, 3, 4];
const [BIT_REGISTER, TIMER] = [0, 3];
const comparisons = [];
for (let at = 0; at < gates.length; at += 4) {
  if (gates[at] >= EQUALS && gates[at] <= LEADS) comparisons.push(gates.slice(at, at + 4));
}

// One step from the registers `held`, on a value for each input.
function evaluate(held, given) {
  const values = signals.map(() => 0),
    bits = [],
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
      default:
        return 0;
    }
  };
  let done = 0;
  const holds = (wire) => {
    for (; done <= wire >> 1; ++done) {
      truths[done] = compute(
        gates[4 * done],
        gates[4 * done + 1],
        gates[4 * done + 2],
        gates[4 * done + 3]
      );
    }
    return known(wire) === 1;
  };
  const applied = [],
    because = [];
  const result = (rules, old, most) => {
    const rule = rules.find(([when]) => holds(when)) ?? [1, SET, old];
    applied.push(rule);
    switch (rule[1]) {
      case INCREMENT:
        return Math.min(old + 1, most);
      case DECREMENT:
        return Math.max(old - 1, 0);
      case COPY_SIGNAL:
        return values[rule[2]];
      case COPY_REGISTER:
        return held[rule[2]];
      default:
        return rule[2];
    }
  };
  inputs.forEach((signal, at) => write(signal, given[at]));
  for (const [signal, rules] of program.outputs) {
    write(signals[signal], result(rules, 0, 0));
    because[signal] = applied.at(-1)[3];
  }
  const next = registers.map(({rules, most}, at) => result(rules, held[at], most));
  return {held, values, next, holds, applied, because};
}

// How many steps in a row, from 1 to `most`, are like `step` in every wire; and whether what ends
// them is a timer of the controller that reaches a bound.
function stepsAlike({held, next, applied}, most) {
  let steps = most,
    untilTimeout = Infinity;
  const rate = (at) => next[at] - held[at];
  if (applied.some(([, action, from]) => action === COPY_REGISTER && rate(from) !== 0)) steps = 1;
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
    const gap = held[a] - (kind === LEADS ? held[b] + c : b);
    const slope = rate(a) - (kind === LEADS ? rate(b) : 0);
    const until = untilSignChanges(gap, slope);
    steps = Math.min(steps, until, kind === EQUALS ? untilSignChanges(gap - 1, slope) : Infinity);
    const action = applied[program.outputs.length + a][1];
    const runsOut = action === DECREMENT || (action === INCREMENT && (kind === LEADS || b > 1));
    if (runsOut && a < program.ownRegisters && registers[a].kind === TIMER) {
      untilTimeout = Math.min(untilTimeout, until);
    }
  }
  return {steps, timeout: untilTimeout === steps};
}

// Where a part is before `step`: its state and edge if it is a table, and its mode if it has modes.
// `last` has the values of the step before.
function placeOf(part, step, last) {
  const key = part.keys.map(([kind, index]) => [step.held, step.values, last][kind][index]).join();
  const place = {mode: part.modes.findIndex(([, values]) => values.join() === key)};
  place.name = part.modes.length > 0 ? (part.modes[place.mode]?.[0] ?? "(not drawn)") : "";
  if (part.guards) {
    place.state = part.registers > 0 ? step.held[part.first] : 0;
    place.edge = part.guards[place.state].findIndex(step.holds);
    place.name = `${place.state} ${part.names[place.state] ?? ""}`.trim();
  }
  return place;
}
)js";

/// The user's run, and what comes of it.
inline constexpr std::string_view run_script = R"js(
const mostColumns = 2000;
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
  const step = evaluate(now.held, given);
  step.places = parts.map((part) => placeOf(part, step, now.last));
  step.stuck = step.places.some(({edge}) => edge === -1);
  step.breaks = statements.filter(({broken}, at) => !now.brokenAt[at] && step.holds(broken));
  step.owes = statements.map(({owed}) => step.holds(owed));
  step.looks = [step.values, step.breaks.length > 0].join();
  const goals = statements.map((statement) => statement.goals.map(step.holds));
  step.where = [step.places.map(({name}) => name), step.owes, goals].join();
  return step;
}

// Takes from 1 to `most` steps like `step`, at the cost of one.
function advance(now, step, most) {
  const settled =
    step.breaks.length === 0 && step.values.every((value, at) => value === now.last[at]);
  const {steps, timeout} = stepsAlike(step, settled ? most : 1);
  return {
    held: now.held.map((value, at) => value + (step.next[at] - value) * steps),
    last: step.values,
    time: now.time + steps,
    timeout,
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
    if (
      step.stuck ||
      first.breaks.length > 0 ||
      step.looks !== first.looks ||
      !goesOn(now, step, first)
    )
      break;
  }
  return now;
}

// The steps until a timer runs out, an output changes or a statement breaks; 0 if none ever does.
function stepsToTimeout(now, given) {
  const never = 2 ** 40;
  const steps = hold(now, given, never, ({timeout}) => !timeout).time - now.time;
  return steps === never ? 0 : steps;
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
    const after = hold(now, entry.given, entry.times, (_, coming) => coming.where === step.where);
    const times = after.time - now.time;
    if (times < entry.times) {
      run.splice(at + 1, 0, {
        given: [...entry.given],
        times: entry.times - times,
        corrections: [...entry.corrections]
      });
      entry.times = times;
    }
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

function exampleLine(columns) {
  const last = columns.map(({corrections}) => corrections.some(() => true)).lastIndexOf(true);
  const steps = [];
  for (const column of byId("trim").checked && last >= 0 ? columns.slice(0, last + 1) : columns) {
    const side = (own) =>
      "{" +
      own.map((signal, at) => signal.literals[shownValue(column, signal, at)]).join(", ") +
      "}";
    const text = side(inputs) + " " + side(outputs),
      before = steps.at(-1);
    if (before?.text === text && before.times + column.times > 2) before.times += column.times;
    else steps.push({text, times: column.times});
  }
  return (
    "example " + steps.map(({text, times}) => (times > 1 ? `${text} * ${times}` : text)).join(" # ")
  );
}

function duration(steps) {
  if (program.tick === 0) return String(steps);
  const time = steps * program.tick;
  const [unit, name] =
    time > 0 && time % 36e8 === 0
      ? [36e8, "h"]
      : time > 0 && time % 6e7 === 0
        ? [6e7, "min"]
        : time >= 1e6 || time === 0
          ? [1e6, "s"]
          : time >= 1e3
            ? [1e3, "ms"]
            : [1, "us"];
  return `${time / unit} ${name}`;
}
)js";

}  // namespace hintsynth::detail
