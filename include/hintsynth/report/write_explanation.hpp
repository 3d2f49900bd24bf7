// Explanations in words. Steps are counted from 1 here, and written as hints write them.
#pragma once

#include <string_view>

#include "hintsynth/explain/explain.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/text/diagnostic_text.hpp"

namespace hintsynth {
namespace detail {

/// `a`, `a and b`, `a, b and c`.
constexpr Text enumerated(List<Text> items) {
  if (items.size() < 2) {
    return separated(items, "");
  }
  const Text last = items.pop_back();
  return separated(items, ", ") + " and " + last;
}

/// `file:line`, or as much of it as is known.
constexpr Text line_text(const Place& place) {
  if (place.line == 0) {
    return place.file;
  }
  return place.file + (place.file.empty() ? "line " : ":") + decimal(place.line);
}

/// `hint 2 'label' (file:line)`. Hints are numbered from 1, in the order they were read.
constexpr Text hint_name(const Problem& problem, Index index) {
  const Hint& hint = problem.hints[index];
  Text name = Text("hint ") + decimal(index + 1);
  if (!hint.label.empty()) {
    name += Text(" '") + hint.label + "'";
  }
  if (const Text where = line_text(hint.place); !where.empty()) {
    name += Text(" (") + where + ")";
  }
  return name;
}

/// A Boolean formula as one side of a step: in braces, and with commas if it only lists values.
constexpr Text braced(std::string_view formula) {
  if (formula.find_first_of("|\"(>") != std::string_view::npos) {
    return Text("{") + formula + "}";
  }
  Text text = "{";
  while (!formula.empty()) {
    text += formula.starts_with(" &") ? ',' : formula[0];
    formula.remove_prefix(formula.starts_with(" &") ? 2 : 1);
  }
  return text + "}";
}

/// A few alternatives are easier to read than their formula: `{g1, !g2} or {!g1, g2}`.
constexpr Text outputs_text(const SafeOutputs& safe, const Signals& signals) {
  constexpr Index most_alternatives = 10;
  Bdds bdds = safe.bdds;
  bool only_booleans = true;  // A cube may cut through the codes of an enumeration.
  for (const Index bit : support(bdds, safe.set).members()) {
    only_booleans = only_booleans && signals.owner(bit).values.empty();
  }
  const Cover found = cover(bdds, safe.set, most_alternatives);
  if (!found.complete || !only_booleans) {
    return braced(guard_text(bdds, signals, safe.set));
  }
  List<Text> alternatives;
  for (const Cube& cube : found.cubes) {
    const Bdd letters = letters_of(bdds, cube);
    alternatives.push_back(braced(guard_text(bdds, signals, letters)));
  }
  return separated(alternatives, " or ");
}

class ExplanationWriter {
 public:
  constexpr ExplanationWriter(const Problem& problem, const Explanation& explanation)
      : problem_(problem), explanation_(explanation), story_(explanation.story) {}

  constexpr Text write() {
    write_conflict();
    if (!explanation_.clash.inputs.empty()) {
      write_clash();
    } else if (explanation_.misstep.hint != none) {
      write_misstep(explanation_.misstep);
    } else if (!story_.strategy.states.empty()) {
      write_story();
    }
    write_suggestions(explanation_.suggestions);
    return text_;
  }

 private:
  static constexpr Index longest_formula = 200;
  static constexpr Index most_steps = 12;
  static constexpr Index most_demands = 40;

  [[nodiscard]] constexpr bool is_alone() const {
    return explanation_.conflict.demands.size() == 1;
  }

  constexpr void line(const Text& words) { text_ += printable(words) + "\n"; }

  [[nodiscard]] constexpr Text formula_text(const Formulas& formulas, Formula formula) const {
    return print_formula(formulas, problem_.signals, formula, {.most_bytes = longest_formula});
  }

  // As a statement of a problem file, on one line.
  [[nodiscard]] constexpr Text statement(Demand demand) const {
    if (demand.kind == Demand::Kind::guarantee) {
      const Requirement& guarantee = problem_.guarantees[demand.index];
      return Text("guarantee ") + guarantee.label + (guarantee.label.empty() ? "" : ": ") +
             formula_text(problem_.formulas, guarantee.formula);
    }
    if (demand.kind != Demand::Kind::hint) {
      return demand.is_hint() ? "the sketch" : "the automaton of forbidden behaviours";
    }
    const Text whole = write_hint(problem_, problem_.hints[demand.index]);
    const std::string_view first = whole.view().substr(0, whole.view().find('\n'));
    return Text(first) + (first.size() + 1 < whole.size() ? " # ..." : "");
  }

  [[nodiscard]] constexpr Text placed_statement(Demand demand) const {
    Text where;
    if (demand.kind == Demand::Kind::guarantee) {
      where = line_text(problem_.guarantees[demand.index].place);
    } else if (demand.kind == Demand::Kind::hint) {
      where = line_text(problem_.hints[demand.index].place);
    }
    return where + (where.empty() ? "" : ": ") + statement(demand);
  }

  constexpr void write_conflict() {
    const auto& [demands, minimal] = explanation_.conflict;
    if (!minimal) {
      line("These cannot all hold. The budget ended, so the set may not be minimal:");
    } else if (demands.size() == 1) {
      line("This cannot be met, even alone:");
    } else {
      line(demands.size() == 2 ? "These cannot both hold, though either can alone:"
                               : "These cannot all hold, though without any one the others can:");
    }
    for (Index at = 0; at < demands.size(); ++at) {
      if (at == most_demands && !minimal) {
        line(Text("  and ") + decimal(demands.size() - at) + " more");
        return;
      }
      line(Text("  ") + placed_statement(demands[at]));
    }
  }

  // The last steps of a run.
  static constexpr Text run_text(const List<Text>& steps) {
    Text text = steps.size() > most_steps ? "..." : "";
    for (Index at = steps.size() > most_steps ? steps.size() - most_steps : 0; at < steps.size();
         ++at) {
      text += Text(text.empty() ? "" : " # ") + steps[at];
    }
    return text;
  }

  [[nodiscard]] constexpr Text step_place(Index hint, Index time) const {
    Place place = problem_.hints[hint].place;
    const Index own_line = step_at(problem_.hints[hint], time)->line;
    place.line = own_line == 0 ? place.line : own_line;
    if (place.line == 0) {
      return hint_name(problem_, hint);
    }
    return line_text(place);
  }

  constexpr void write_clash() {
    const List<Letter>& inputs = explanation_.clash.inputs;
    List<Text> steps;
    for (const Letter& letter : inputs) {
      steps.push_back(side_text(problem_.signals, letter, Role::input));
    }
    const bool moore = problem_.semantics == Semantics::moore;
    if (moore) {
      steps.back() = "{}";
    }
    line(Text(is_alone() ? "No output fits" : "They differ") + " at step " +
         decimal(inputs.size()) + ", on the inputs " + run_text(steps) + ":");
    for (const Demand demand : explanation_.conflict.demands) {
      const Formula wanted = step_at(problem_.hints[demand.index], inputs.size() - 1)->output;
      line(Text("  ") + step_place(demand.index, inputs.size() - 1) + " wants " +
           braced(formula_text(problem_.formulas, wanted)));
    }
    if (moore) {
      line("Under Moore semantics, an output cannot depend on the input of its own step.");
    }
  }

  constexpr void write_misstep(const Misstep& misstep) {
    List<Text> steps;
    for (const Formula input : misstep.inputs) {
      steps.push_back(braced(formula_text(misstep.formulas, input)));
    }
    const Formula wanted = step_at(problem_.hints[misstep.hint], misstep.step)->output;
    line(Text("The game is lost from step ") + decimal(misstep.step + 1) + " of the example, at " +
         step_place(misstep.hint, misstep.step) + ":");
    line(Text("  inputs so far: ") + run_text(steps));
    line(Text("  it asks for:   ") + braced(formula_text(problem_.formulas, wanted)));
    if (!misstep.safe.set.is_false()) {
      line(Text("  safe there:    ") + outputs_text(misstep.safe, problem_.signals) +
           (misstep.safe.complete ? "" : ", and perhaps more"));
    } else if (misstep.safe.complete) {
      line("  No one output is safe there on all of these inputs.");
    } else {
      line("  The budget ended before a safe output was found.");
    }
  }

  // `a and b high, c low and light at red`.
  [[nodiscard]] constexpr Text levels(const BitSet& bits, const Letter& values) const {
    List<Text> high;
    List<Text> low;
    List<Text> parts;
    for (const Index bit : bits.members()) {
      const Signal& signal = problem_.signals.owner(bit);
      if (signal.values.empty()) {
        (values.test(bit) ? high : low).push_back(signal_text(signal));
      } else {
        parts.push_back(signal_text(signal) + " at " + signal.values[signal.read(values)]);
      }
    }
    if (!high.empty()) {
      parts.push_back(enumerated(high) + " high");
    }
    if (!low.empty()) {
      parts.push_back(enumerated(low) + " low");
    }
    return enumerated(parts);
  }

  constexpr void write_story() {
    bool all_held = true;
    for (const Index bit : story_.relevant.members()) {
      all_held =
          all_held && (problem_.signals.owner(bit).role == Role::output || story_.held.test(bit));
    }
    List<Text> moves;
    if (!story_.held.empty()) {
      moves.push_back(Text("keep ") + levels(story_.held, story_.held_values) + " forever");
    }
    if (!all_held) {
      moves.push_back(story_.reacts ? "choose inputs by what the controller has done"
                                    : "play the same inputs whatever the controller does");
    }
    if (moves.empty()) {
      line("No input matters: the outputs alone cannot meet it all.");
    } else {
      line(Text("How the environment wins: ") + separated(moves, ", and ") + ".");
    }
    // A lone demand has no others that would make the controller's part worth seeing.
    if (!story_.play.loop.empty() && !(all_held && is_alone())) {
      write_play();
    }
  }

  constexpr void write_play() {
    const auto& [prefix, loop] = story_.play;
    line(is_alone() ? "One such run:" : "A controller that keeps the others makes this run:");
    List<Letter> word = prefix;
    word.append(loop);
    for (Index time = 0; time < word.size(); ++time) {
      if (time == most_steps && word.size() > most_steps + 1) {
        line(Text("  and ") + counted(word.size() - time, "more step"));
        break;
      }
      line(Text(time < 9 && word.size() > 9 ? "  step  " : "  step ") + decimal(time + 1) + "  " +
           step_text(problem_.signals, word[time], &story_.relevant));
    }
    line(loop.size() == 1 ? Text("  Step ") + decimal(word.size()) + " repeats forever."
                          : Text("  Steps ") + decimal(prefix.size() + 1) + " to " +
                                decimal(word.size()) + " repeat forever.");
    if (is_alone()) {
      return;
    }
    if (const BitSet stuck = stuck_outputs(word); !stuck.empty()) {
      line(Text("It leaves ") + levels(stuck, word[0]) + " throughout, and so breaks");
    } else {
      line("That breaks");
    }
    line(Text("  ") + placed_statement(story_.broken));
  }

  // The outputs of the broken guarantee that never change in `word`.
  [[nodiscard]] constexpr BitSet stuck_outputs(const List<Letter>& word) const {
    BitSet stuck;
    if (story_.broken.kind != Demand::Kind::guarantee) {
      return stuck;
    }
    for (const Index bit :
         problem_.formulas.bits(problem_.guarantees[story_.broken.index].formula)) {
      const Signal& signal = problem_.signals.owner(bit);
      bool constant = signal.role == Role::output;
      for (const Letter& letter : word) {
        constant = constant && signal.read(letter) == signal.read(word[0]);
      }
      stuck.set(signal.first_bit, constant);
    }
    return stuck;
  }

  constexpr void write_suggestions(const Suggestions& suggestions) {
    if (suggestions.assumptions.empty()) {
      return;
    }
    line(suggestions.assumptions.size() == 1
             ? "There is a controller if the environment promises this:"
             : "There is a controller if the environment promises any one of these:");
    for (const Formula assumption : suggestions.assumptions) {
      line(Text("  assume ") + formula_text(suggestions.formulas, assumption));
    }
  }

  const Problem& problem_;
  const Explanation& explanation_;
  const Story& story_;
  Text text_;
};

}  // namespace detail

/// Whole lines, which name guarantees and hints by file and line.
constexpr Text write_explanation(const Problem& problem, const Explanation& explanation) {
  return detail::ExplanationWriter(problem, explanation).write();
}

}  // namespace hintsynth
