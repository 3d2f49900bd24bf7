// Runs the program that view/page_data.hpp describes, as Evaluation and Simulation do.
const program = JSON.parse(byId("machine-data").textContent);
const {signals, gates, registers, parts, statements} = program;
signals.forEach((signal, index) => {
  signal.index = index;
});
const inputs = signals.filter((signal) => signal.input);
const outputs = signals.filter((signal) => !signal.input);
const {BIT, EQUALS, AT_LEAST, LEADS, BOTH, CHOICE} = program.enumerators;
const {SET, INCREMENT, DECREMENT, COPY_SIGNAL, COPY_REGISTER} = program.enumerators;
const {BIT_REGISTER, TIMER} = program.enumerators;
const {REGISTER, OUTPUT, LAST_OUTPUT} = program.enumerators;
const comparisons = [];
for (let at = 0; at < gates.length; at += 4) {
  if ([EQUALS, AT_LEAST, LEADS].includes(gates[at])) comparisons.push(gates.slice(at, at + 4));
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
  for (const [at, signal] of inputs.entries()) write(signal, given[at]);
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
  const sources = {[REGISTER]: step.held, [OUTPUT]: step.values, [LAST_OUTPUT]: last};
  const key = part.keys.map(([kind, index]) => sources[kind][index]).join();
  const place = {mode: part.modes.findIndex(([, values]) => values.join() === key)};
  place.name = part.modes.length > 0 ? (part.modes[place.mode]?.[0] ?? "(not drawn)") : "";
  if (part.guards) {
    place.state = part.registers > 0 ? step.held[part.first] : 0;
    place.edge = part.guards[place.state].findIndex(step.holds);
    place.name = `${place.state} ${part.names[place.state] ?? ""}`.trim();
  }
  return place;
}
