// What the user asks for: signals, requirements and hints.
#pragma once

#include <cstdint>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// An assumption, a guarantee, a preference or a cover.
struct Requirement {
  Formula formula{};
  Text label{};  ///< May be empty.
  Place place{};
  /// For a guarantee `A -> B` or `B W !A`: A is an assumption too, but for B alone. This changes
  /// no verdict, only which controller is preferred.
  bool conditional = false;
  Text text{};     ///< The formula as it was written, on one line. Empty if it was built in code.
  Text comment{};  ///< The user's comment above or beside the statement.
  bool unconditional = false;  ///< For a safety guarantee: no broken assumption excuses it.
  /// For an assumption under strict semantics: the part of it that is not in `formula`, since each
  /// guarantee carries it as a premise.
  Formula premise{};
  Formula plain{none};  ///< Under strict semantics: `formula` before it was rewritten.
};

/// One step of a hint: Boolean formulas over the inputs and over the outputs.
struct Step {
  Formula input{};
  Formula output{};
  Index line = 0;   ///< Where the step stands in the hint's file, if known.
  Index times = 1;  ///< In a hint, how often in a row it is taken. At least 1.
};

enum class HintKind : std::uint8_t {
  example,  ///< From the start, for as long as the inputs match, the outputs match.
  avoid,    ///< From the start, no run matches the whole trace.
};

struct Hint {
  HintKind kind = HintKind::example;
  List<Step> steps{};
  Index loop_start = none;  ///< If set, the steps from this one on repeat forever.
  Text label{};             ///< May be empty.
  Place place{};
};

/// A Büchi automaton of behaviours that must not happen: no run of the controller may have a path
/// here that takes rejecting edges infinitely often. Safety is a rejecting loop on `true`.
struct BadBehaviours {
  struct Transition {
    Index source = 0;
    Formula guard{};  ///< Boolean.
    Index target = 0;
    bool rejecting = false;
  };
  List<Index> initial{};  ///< Empty: nothing is forbidden.
  List<Transition> transitions{};
};

/// A partial machine, starting in state 0, whose behaviour the controller must extend. It is a
/// hint in the shape of a graph: where `step.input` holds, `step.output` must.
struct Sketch {
  struct Transition {
    Index source = 0;
    Step step{};
    Index target = 0;
  };
  List<Transition> transitions{};
};

/// An integer with a name: a `param`, or a bound such as `30s` or `latest - 5s` as it was written.
struct Constant {
  Text name{};
  std::int64_t value = 0;

  constexpr bool operator==(const Constant&) const = default;
};

/// One use of a `define`, such as `late(3)`.
struct Definition {
  Text name{};
  Formula formula{};
};

/// How the number in a bounded operator, `held` or a comparison with `count` was written.
struct WrittenBound {
  Formula formula{};
  Constant bound{};
};

/// A .hints file as it was read, in UTF-8.
struct SourceFile {
  Text file{};
  Text text{};
};

/// A controller solves the problem if on every input sequence the assumptions imply the
/// guarantees, nothing `forbidden` happens, and all hints and the sketch hold.
struct Problem {
  Signals signals{};
  Semantics semantics = Semantics::mealy;
  Formulas formulas{};  ///< Owns every Formula below.
  List<Requirement> assumptions{};
  List<Requirement> guarantees{};
  List<Hint> hints{};
  BadBehaviours forbidden{};
  Sketch sketch{};
  /// What to do where there is a choice, the first one first. They never change a verdict.
  List<Requirement> preferences{};
  List<Requirement> covers{};  ///< What some run must reach. They never change a verdict.
  std::uint64_t tick = 0;      ///< The length of a step in microseconds; 0 if it is not stated.
  Requirement fallback{};  ///< What the outputs of protected code meet once its state is damaged.
  bool is_strict = false;  ///< The requirements are rewritten by `make_strict`.

  // Names for generated code and explanations. They have no bearing on the meaning.
  List<Constant> parameters{};
  List<Definition> definitions{};
  List<WrittenBound> bounds{};
  Text comment{};              ///< The comment that opens the file.
  List<SourceFile> sources{};  ///< In the order of reading. Generated code quotes them.
};

/// The conjunction of `requirements`, made in `formulas`.
constexpr Formula conjunction(Formulas& formulas, const List<Requirement>& requirements) {
  return formulas.all(detail::mapped(requirements, &Requirement::formula));
}

/// "The assumptions imply the guarantees", made in `formulas`: the problem's store or a copy of it.
constexpr Formula specification(Formulas& formulas, const Problem& problem) {
  const Formula assumed = conjunction(formulas, problem.assumptions);
  List<Formula> promised;
  List<Formula> whole;
  for (const Requirement& guarantee : problem.guarantees) {
    (guarantee.unconditional ? whole : promised).push_back(guarantee.formula);
  }
  whole.push_back(problem.assumptions.empty()
                      ? formulas.all(promised)
                      : formulas.binary(Op::implication, assumed, formulas.all(promised)));
  return formulas.all(whole);
}

}  // namespace hintsynth
