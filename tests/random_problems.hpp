// Seeded random formulas, machines and problems over a few signals.
#pragma once

#include <fstream>
#include <sstream>
#include <string>

#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/machine/minimize.hpp"
#include "hintsynth/problem/problem.hpp"
#include "test.hpp"

namespace test::generate {
using namespace hintsynth;

inline Problem parsed(const std::string& text) { return *read_hints(text); }

inline std::string source_file(const std::string& path) {
  std::stringstream text;
  text << std::ifstream(HINTSYNTH_SOURCE_DIR "/" + path).rdbuf();
  return text.str();
}

/// Bits 0 to `inputs` - 1 are inputs, and the next `outputs` are outputs.
inline Signals signals(Index inputs, Index outputs) {
  Signals all;
  for (Index bit = 0; bit < inputs + outputs; ++bit) {
    all.add(Text(bit < inputs ? "i" : "o") + decimal(bit),
            bit < inputs ? Role::input : Role::output);
  }
  return all;
}

inline Letter letter(Index code) {
  Letter bits;
  for (Index bit = 0; code >> bit != 0; ++bit) {
    bits.set(bit, (code >> bit & 1U) != 0);
  }
  return bits;
}

inline List<Letter> word(Random& random, Index bits, Index length) {
  List<Letter> letters;
  while (letters.size() < length) {
    letters.push_back(letter(random.below(1U << bits)));
  }
  return letters;
}

/// Any operator on formulas whose bounds are numbers.
inline Op timed_operator(Random& random) {
  const Index pick = static_cast<Index>(Op::negation) + random.below(21);
  const auto gap = static_cast<Index>(Op::delay_by);
  return static_cast<Op>(pick < gap ? pick : pick - gap + static_cast<Index>(Op::previous));
}

inline Formula formula(Formulas& formulas, Random& random, Index bits, Index size) {
  if (size <= 1) {
    return random.below(16) == 0 ? Formula{random.below(2)} : formulas.atom(random.below(bits));
  }
  const auto op = static_cast<Op>(static_cast<Index>(Op::negation) + random.below(13));
  if (op <= Op::always) {
    return formulas.unary(op, formula(formulas, random, bits, size - 1));
  }
  const Index share = 1 + random.below(size - 1);
  const Formula left = formula(formulas, random, bits, share);
  return formulas.binary(op, left, formula(formulas, random, bits, size - share));
}

/// With bounded operators and those about the past too. If `future` is false, with no other.
inline Formula timed_formula(Formulas& formulas, Random& random, Index bits, Index size,
                             bool future = true) {
  if (size <= 1) {
    return formula(formulas, random, bits, 1);
  }
  Op op = timed_operator(random);
  const bool ahead = (op >= Op::next && op <= Op::always) || (op >= Op::until && op < Op::previous);
  op = ahead && !future ? Op::negation : op;
  const bool unary = op <= Op::always || (op >= Op::delay && op <= Op::bounded_always) ||
                     op == Op::previous || op == Op::held;
  const Index share = unary ? size - 1 : 1 + random.below(size - 1);
  future = future && op < Op::previous;
  List<Formula> operands{timed_formula(formulas, random, bits, share, future)};
  if (!unary) {
    operands.push_back(timed_formula(formulas, random, bits, size - share, future));
  }
  const Index first = random.below(3);
  if (op >= Op::delay && op <= Op::bounded_until) {
    return formulas.within(op, {first, first + (op == Op::delay ? 0 : random.below(3))}, operands);
  }
  if (op == Op::held || op == Op::counted) {
    return unary ? formulas.held(operands[0], first + 1)
                 : formulas.counted(operands[0], operands[1], first + 1);
  }
  return unary ? formulas.unary(op, operands[0]) : formulas.binary(op, operands[0], operands[1]);
}

/// Two inputs, two outputs, a guarantee or two, and sometimes an assumption.
inline Problem problem(Random& random) {
  Problem made{signals(2, 2), random.below(4) == 0 ? Semantics::moore : Semantics::mealy};
  if (random.below(3) == 0) {
    made.assumptions.push_back({formula(made.formulas, random, 3, 4)});
  }
  for (Index count = 1 + random.below(2); count > 0; --count) {
    const Formula body = formula(made.formulas, random, 4, 2 + random.below(5));
    made.guarantees.push_back({random.coin() ? made.formulas.unary(Op::always, body) : body});
  }
  return made;
}

/// Rules as engineers write them, with bounds from `least` to 13 more.
inline std::string timed_text(Random& random, unsigned least) {
  const auto bound = [&] { return std::to_string(least + random.below(14)); };
  const auto literal = [&](const char* names) {
    const std::string sign = random.below(3) == 0 ? "!" : "";
    return sign + names[random.below(2)];
  };
  const auto rule = [&](const char* cause, const char* effect) -> std::string {
    const std::string p = literal(random.coin() ? cause : effect);
    const std::string q = literal(effect);
    const std::string r = literal(cause);
    const std::string n = bound();
    switch (random.below(8)) {
      case 0: return "G(held(" + r + ", " + n + ") -> " + q + ")";
      case 1: return "G(rose(" + q + ") -> prev(held(" + p + ", " + n + ")))";
      case 2: return "G(" + r + " -> F[0:" + n + "](" + q + " | !" + r + "))";
      case 3: return "G(rose(" + q + ") -> G[0:" + n + "] " + literal(effect) + ")";
      case 4: return "G !held(" + q + " & " + p + ", " + n + ")";
      case 5: return "G(" + r + " -> F " + q + ")";
      case 6: return "G(count(" + q + ", " + r + ") >= " + n + " -> " + literal(effect) + ")";
      default: return "G(" + q + " -> " + p + ")";
    }
  };
  std::string text = "inputs a, b\noutputs x, y\n";
  text += random.below(4) == 0 ? "semantics moore\n" : "";
  if (random.below(3) == 0) {
    text += "assume " + rule("xy", "ab") + "\n";
  }
  for (unsigned count = 2 + random.below(2); count-- > 0;) {
    text += "guarantee " + rule("ab", "xy") + "\n";
  }
  return text + "prefer " + literal("xy") + "\n";
}

/// The formula that `letter` gives the signals of one role.
inline Formula values(Problem& problem, const Letter& letter, Role role) {
  List<Formula> literals;
  for (const Signal& signal : problem.signals) {
    if (signal.role == role) {
      literals.push_back(problem.formulas.has_value(signal, signal.read(letter)));
    }
  }
  return problem.formulas.all(literals);
}

/// Any kind of hint, with some signals left out.
inline void add_hint(Problem& problem, Random& random) {
  Hint hint{random.below(4) == 0 ? HintKind::avoid : HintKind::example};
  for (const Letter& step : word(random, 4, 1 + random.below(3))) {
    const Formula input = random.below(4) == 0 ? true_formula : values(problem, step, Role::input);
    const Formula output =
        random.below(4) == 0 ? problem.formulas.atom(2) : values(problem, step, Role::output);
    hint.steps.push_back({input, output});
  }
  hint.loop_start = random.below(4) == 0 ? random.below(hint.steps.size()) : none;
  problem.hints.push_back(hint);
}

/// The example that `machine` gives on `inputs`.
inline void add_run(Problem& problem, const Machine& machine, const List<Letter>& inputs) {
  Hint hint;
  Index state = 0;
  for (const Letter& input : inputs) {
    const Reaction reaction = machine.step(state, input);
    hint.steps.push_back({values(problem, reaction.letter, Role::input),
                          values(problem, reaction.letter, Role::output)});
    state = reaction.target;
  }
  problem.hints.push_back(hint);
}

/// Every state is reached from the one before it, and the first from the last.
inline Machine machine(Random& random, Index inputs, Index outputs, Index states) {
  Machine made{signals(inputs, outputs)};
  made.states.resize(states);
  for (Index state = 0; state < states; ++state) {
    const Index onward = random.below(1U << inputs);
    for (Index code = 0; code < 1U << inputs; ++code) {
      Edge edge{made.bdds.cube(made.signals.bits(Role::input), letter(code))};
      edge.target = code == onward ? (state + 1) % states : random.below(states);
      while (edge.outputs.size() < outputs) {
        edge.outputs.push_back(random.coin() ? any_letter : no_letter);
      }
      made.states[state].push_back(edge);
    }
  }
  return made;
}

/// Compares two machines without holes, letter by letter. Inputs must be the first bits.
inline bool equivalent(const Machine& left, const Machine& right) {
  detail::Interner<std::uint64_t> pairs;
  pairs.intern(0);
  for (Index next = 0; next < pairs.size() && left.size() > 0 && right.size() > 0; ++next) {
    for (Index code = 0; code < 1U << left.signals.bits(Role::input).size(); ++code) {
      const Reaction first = left.step(detail::first_of(pairs[next]), letter(code));
      const Reaction second = right.step(detail::second_of(pairs[next]), letter(code));
      if (!(first.letter == second.letter)) {
        return false;
      }
      pairs.intern(detail::pair_key(first.target, second.target));
    }
  }
  return left.size() > 0 && right.size() > 0;
}

}  // namespace test::generate
