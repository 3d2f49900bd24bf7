// The pieces that all explanations are worded from. Steps are counted from 1 here, and written as
// hints write them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/explain/safe_outputs.hpp"
#include "hintsynth/formats/guard_text.hpp"
#include "hintsynth/language/letter_text.hpp"
#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/text/diagnostic_text.hpp"

namespace hintsynth::detail {

/// `a`, `a and b`, `a, b and c`.
constexpr Text enumerated(List<Text> items) {
  if (items.size() < 2) {
    return separated(items, "");
  }
  const Text last = items.pop_back();
  return separated(items, ", ") + " and " + last;
}

/// `a, b and 7 more`.
constexpr Text listed(List<Text> names) {
  constexpr Index most_names = 12;
  if (const Index count = names.size(); count > most_names) {
    names.resize(most_names);
    names.back() = decimal(count - most_names + 1) + " more";
  }
  return enumerated(names);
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

/// Of the signals `among`, those worth listing in each step of `run`. If there are many, those
/// that stay off throughout are left out.
constexpr BitSet worth_showing(const Signals& signals, const List<Stretch>& run, BitSet among) {
  constexpr Index few = 12;
  if (among.count() <= few) {
    return among;
  }
  BitSet shown;
  for (const Stretch& stretch : run) {
    for (const Index bit : stretch.letter.members()) {
      if (const Index first = signals.owner(bit).first_bit; among.test(first)) {
        shown.set(first);
      }
    }
  }
  return shown;
}

/// A few alternatives are easier to read than their formula: `{g1, !g2} or {!g1, g2}`.
constexpr Text all_outputs_text(const SafeOutputs& safe, const Signals& signals) {
  constexpr Index most_alternatives = 10;
  Bdds bdds = safe.bdds;
  bool only_booleans = true;  // A cube may cut through the codes of an enumeration.
  for (const Index bit : support(bdds, safe.set).members()) {
    only_booleans = only_booleans && signals.owner(bit).is_boolean();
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

/// The same, but a set that would fill several lines is shown by one member.
constexpr Text outputs_text(const SafeOutputs& safe, const Signals& signals) {
  constexpr Index longest = 300;
  if (Text all = all_outputs_text(safe, signals); all.size() <= longest) {
    return all;
  }
  const Letter member = MintermPicker().lightest(safe.bdds, safe.set);
  const BitSet shown = worth_showing(signals, {Stretch{member}}, side_of(signals, Role::output));
  const bool is_whole = shown == side_of(signals, Role::output);
  return side_text(signals, member, Role::output, &shown) +
         (is_whole ? ", among others" : " with the other outputs off, among others");
}

/// `tries = 3`.
constexpr Text constant_text(const Constant& constant) {
  const auto bits = static_cast<std::uint64_t>(constant.value);
  return constant.name + (constant.value < 0 ? " = -" : " = ") +
         decimal(constant.value < 0 ? 0 - bits : bits);
}

/// Cut short if it is long.
constexpr Text formula_text(const Formulas& formulas, const Signals& signals, Formula formula) {
  constexpr Index longest = 200;
  return print_formula(formulas, signals, formula, {.most_bytes = longest});
}

/// The formula as its author wrote it, if it came from a file.
constexpr Text written_text(const Problem& problem, const Requirement& requirement) {
  if (requirement.text.empty()) {
    return formula_text(problem.formulas, problem.signals, requirement.formula);
  }
  return requirement.text;
}

/// As a statement of a problem file, on one line.
constexpr Text statement_text(const Problem& problem, std::string_view keyword,
                              const Requirement& requirement) {
  return Text(keyword) + " " + requirement.label + (requirement.label.empty() ? "" : ": ") +
         written_text(problem, requirement);
}

/// `file:line: statement`.
constexpr Text demand_text(const Problem& problem, Statement demand) {
  const auto placed = [](const Place& place, const Text& statement) {
    const Text where = line_text(place);
    return where + (where.empty() ? "" : ": ") + statement;
  };
  if (demand.kind == Statement::Kind::guarantee) {
    const Requirement& guarantee = problem.guarantees[demand.index];
    return placed(guarantee.place, statement_text(problem, "guarantee", guarantee));
  }
  if (demand.kind != Statement::Kind::hint) {
    return demand.is_hint() ? "the sketch" : "the automaton of forbidden behaviours";
  }
  const Text whole = write_hint(problem, problem.hints[demand.index]);
  const std::string_view first = whole.view().substr(0, whole.view().find('\n'));
  return placed(problem.hints[demand.index].place,
                Text(first) + (first.size() + 1 < whole.size() ? " # ..." : ""));
}

/// Steps joined by `#`, in which equal neighbours become `step * 3`.
class TraceText {
 public:
  constexpr void add(Text step, Index times) {
    if (steps_.empty() || !(steps_.back() == step)) {
      steps_.push_back(std::move(step));
      times_.push_back(0);
    }
    times_.back() += times;
  }

  /// Only the last `most` of them, after `...`.
  [[nodiscard]] constexpr Text last(Index most = 12) const {
    Text text = steps_.size() > most ? "..." : "";
    for (Index at = steps_.size() > most ? steps_.size() - most : 0; at < steps_.size(); ++at) {
      text += Text(text.empty() ? "" : " # ") + steps_[at];
      if (times_[at] > 1) {
        text += Text(" * ") + decimal(times_[at]);
      }
    }
    return text;
  }

 private:
  List<Text> steps_;
  List<std::uint64_t> times_;
};

/// The inputs of a run: `{brake} * 3 # {!brake}`.
constexpr Text inputs_text(const Signals& signals, const List<Stretch>& run) {
  const BitSet inputs = side_of(signals, Role::input);
  const BitSet shown = worth_showing(signals, run, inputs);
  TraceText trace;
  for (const auto& [letter, times] : run) {
    trace.add(side_text(signals, letter, Role::input, &shown), times);
  }
  return trace.last(none) + (shown == inputs ? "" : ", with the other inputs off");
}

/// `7`, or `7-306` for a stretch that follows `before` steps.
constexpr Text step_numbers(std::uint64_t before, Index times) {
  if (times == 1) {
    return decimal(before + 1);
  }
  return decimal(before + 1) + "-" + decimal(before + times);
}

/// A line for each stretch of `run`, with the signals `shown`. Past `most` lines, the middle
/// is left out.
constexpr List<Text> run_lines(const Signals& signals, std::uint64_t tick, const List<Stretch>& run,
                               const BitSet& shown, Index most = 24) {
  List<Text> heads;
  Index width = 0;
  std::uint64_t time = 0;
  for (const Stretch& stretch : run) {
    heads.push_back(Text(stretch.times == 1 ? "step " : "steps ") +
                    step_numbers(time, stretch.times));
    if (stretch.times > 1 && tick != 0) {
      heads.back() += Text(", for ") + duration_text(stretch.times, tick);
    }
    width = heads.back().size() > width ? heads.back().size() : width;
    time += stretch.times;
  }
  List<Text> lines;
  for (Index at = 0; at < run.size(); ++at) {
    if (at == most / 3 && run.size() > most) {
      lines.push_back("...");
      at = run.size() - (most - at - 1);
    }
    while (heads[at].size() < width + 2) {
      heads[at] += ' ';
    }
    lines.push_back(heads[at] + step_text(signals, run[at].letter, &shown));
  }
  return lines;
}

/// Whole lines, with nothing in them that a terminal would act on.
class Paragraph {
 public:
  constexpr void operator()(const Text& line) { text_ += printable(line) + "\n"; }
  constexpr void append(const Text& whole_lines) { text_ += whole_lines; }
  [[nodiscard]] constexpr const Text& text() const { return text_; }

 private:
  Text text_;
};

}  // namespace hintsynth::detail
