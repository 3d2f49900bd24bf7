// Writes a problem as a formula, a .part file or a .hints file.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/half_step_text.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/problem/plain_ltl.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {
namespace detail {

constexpr Diagnostic too_long() {
  return {.message = Text("written out, the problem is past the limit of ") +
                     decimal(max_file_bytes >> 20U) + " MB"};
}

constexpr Result<Text> unless_too_long(Text text) {
  if (text.size() > max_file_bytes) {
    return too_long();
  }
  return text;
}

/// Whether shared subformulas plainly blow the specification's text up past the limit.
constexpr bool is_too_long(const Problem& problem) {
  Text unused;
  const List<Index> sizes = FormulaPrinter(problem.formulas, problem.signals, {}, unused).sizes();
  std::uint64_t atoms = 0;
  for (const List<Requirement>* side :
       {&problem.assumptions, &problem.guarantees, &problem.preferences, &problem.covers}) {
    for (const Requirement& requirement : *side) {
      atoms += sizes[requirement.formula.id];
    }
  }
  return atoms > max_file_bytes / 4;  // An atom and an operator take four bytes or more.
}

class HintsWriter {
 public:
  constexpr explicit HintsWriter(const Problem& problem)
      : problem_(problem), printer_(problem.formulas, problem.signals, {}, text_) {}
  HintsWriter(const HintsWriter&) = delete;
  HintsWriter& operator=(const HintsWriter&) = delete;

  constexpr Text whole() {
    if (problem_.tick != 0) {
      text_ += Text("tick ") + duration_literal(static_cast<Integer>(problem_.tick)) + "\n";
    }
    declarations();
    text_ += problem_.semantics == Semantics::moore ? "semantics moore\n" : "";
    requirements("assume ", problem_.assumptions);
    requirements("guarantee ", problem_.guarantees);
    requirements("prefer ", problem_.preferences);
    requirements("cover ", problem_.covers);
    if (problem_.fallback.formula != true_formula) {
      requirements("fallback ", {problem_.fallback});
    }
    text_ += problem_.hints.empty() ? "" : "\n";
    for (const Hint& each : problem_.hints) {
      statement(each);
    }
    return std::move(text_);
  }

  constexpr Text only(const Hint& hint) {
    statement(hint);
    return std::move(text_);
  }

 private:
  static constexpr Index line_width = 100;

  // A new line starts wherever the role changes, which keeps the signals in their order.
  constexpr void declarations() {
    const Signals& signals = problem_.signals;
    text_ += signals.bits(Role::input).empty() ? "inputs\n" : "";
    for (Index at = 0; at < signals.size();) {
      const Role role = signals[at].role;
      const bool internal = signals[at].internal;
      std::string_view before = role == Role::input ? "inputs  " : "outputs ";
      before = internal ? "internal " : role == Role::setting ? "setting " : before;
      while (at < signals.size() && signals[at].role == role && signals[at].internal == internal) {
        text_ += before;
        at += declaration(at);
        before = ", ";
      }
      text_ += '\n';
    }
    text_ += signals.bits(Role::output).empty() ? "outputs\n" : "";
  }

  // Returns how many signals it declared.
  constexpr Index declaration(Index first) {
    const Signals& signals = problem_.signals;
    const Signal& signal = signals[first];
    Index count = 1;
    if (signal.array.empty()) {
      text_ += print_name(signal.name);
    } else {
      while (first + count < signals.size() && signals[first + count].array == signal.array) {
        ++count;
      }
      text_ += print_name(signal.array) + "[" + decimal(count) + "]";
    }
    if (signal.is_wide()) {
      text_ += Text(": ") + range_text(signal.range);
      if (signal.role == Role::setting) {
        text_ += Text(" = ") + signal.value_name(signal.preset);
      }
    } else if (!signal.values.empty()) {
      text_ += Text(": {") + separated(mapped(signal.values, print_value), ", ") + "}";
    }
    return count;
  }

  constexpr void label(const Text& name) {
    if (!name.empty()) {
      text_ += print_value(name) + ": ";
    }
  }

  constexpr void requirements(std::string_view keyword, const List<Requirement>& all) {
    text_ += all.empty() ? "" : "\n";
    for (const Requirement& requirement : all) {
      if (requirement.formula == true_formula && requirement.premise != true_formula) {
        continue;  // The guarantees carry all of it.
      }
      text_ += keyword;
      label(requirement.label);
      printer_.print(requirement.formula);
      text_ += '\n';
    }
  }

  constexpr void statement(const Hint& hint) {
    if (hint.steps.empty() || text_.size() > max_file_bytes) {
      return;
    }
    Index line_start = text_.size();
    const bool example = hint.kind == HintKind::example;
    text_ += example ? "example " : "avoid ";
    label(hint.label);
    Index last_width = 0;
    for (Index at = 0; at < hint.steps.size(); ++at) {
      if (at > 0 && text_.size() - line_start + last_width + 3 > line_width) {
        line_start = text_.size() + 1;
        text_ += example ? "\n     " : "\n   ";
      }
      text_ += at == 0 ? "" : " # ";
      text_ += at == hint.loop_start ? "loop " : "";
      const Index step_start = text_.size();
      half(hint.steps[at].input, SpareCodes::kept);
      text_ += ' ';
      half(hint.steps[at].output, example ? SpareCodes::admitted : SpareCodes::kept);
      if (const Index times = hint.steps[at].times; times > 1) {
        text_ += Text(" * ") + decimal(times);
      }
      last_width = text_.size() - step_start;
    }
    text_ += '\n';
  }

  constexpr void half(Formula guard, SpareCodes spare) {
    if (text_.size() <= max_file_bytes) {
      text_ += '{';
      text_ += half_step_text(problem_.formulas, problem_.signals, guard, spare);
      text_ += '}';
    }
  }

  const Problem& problem_;
  Text text_;
  FormulaPrinter printer_;
};

constexpr Diagnostic no_text_for_automata() {
  return {.message = "a specification or a sketch given as an automaton has no form as text"};
}

}  // namespace detail

/// The specification as one line that Spot reads. It leaves out the hints, the preferences and the
/// semantics, and may have more outputs: see PlainLtl.
constexpr Result<Text> write_ltl(const Problem& problem) {
  if (!problem.forbidden.initial.empty()) {
    return detail::no_text_for_automata();
  }
  if (detail::is_too_long(problem)) {
    return detail::too_long();
  }
  const Result<PlainLtl> plain = plain_ltl(problem);
  if (!plain) {
    return plain.error();
  }
  return detail::unless_too_long(
      print_formula(plain->formulas, plain->signals, plain->formula, {Dialect::spot}) + "\n");
}

/// The `.inputs` and `.outputs` that go with write_ltl.
constexpr Text write_part(const Problem& problem) {
  const Result<PlainLtl> plain = plain_ltl(problem);
  const Signals& signals = plain ? plain->signals : problem.signals;
  Text text;
  for (const Role role : {Role::input, Role::output}) {
    text += role == Role::input ? ".inputs" : ".outputs";
    for (const Index bit : signals.bits(role)) {
      const Text name = signals.bit_name(bit);
      bool bare = name.view().find_first_of("./#\"") != 0;
      for (std::string_view rest = name; !rest.empty(); rest.remove_prefix(1)) {
        bare = bare && rest[0] != ',' && rest[0] != '\xE2' && detail::blank_length(rest) == 0;
      }
      text += ' ';
      if (bare) {
        text += name;
      } else {
        text += detail::in_quotes(name);
      }
    }
    text += '\n';
  }
  return text;
}

/// A .hints file that reads back as the same problem, with parameters and quantifiers expanded.
constexpr Result<Text> write_hints(const Problem& problem) {
  if (!problem.forbidden.initial.empty() || !problem.sketch.transitions.empty()) {
    return detail::no_text_for_automata();
  }
  if (detail::is_too_long(problem)) {
    return detail::too_long();
  }
  return detail::unless_too_long(detail::HintsWriter(problem).whole());
}

/// The `example` or `avoid` statement, with its newline, of a hint over the problem's formulas.
constexpr Text write_hint(const Problem& problem, const Hint& hint) {
  return detail::HintsWriter(problem).only(hint);
}

}  // namespace hintsynth
