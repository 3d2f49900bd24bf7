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
