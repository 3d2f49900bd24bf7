// Why there is no controller, in words.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/explain/explain.hpp"
#include "hintsynth/report/phrases.hpp"
#include "hintsynth/report/write_story.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {
namespace detail {

/// Whether `name` stands in `text` as a whole word.
constexpr bool has_name(std::string_view text, std::string_view name) {
  for (auto at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
    const auto continues = [&](auto index) {
      return index < text.size() && text[index] != '.' && is_guard_name_byte(text[index]);
    };
    if (!continues(at - 1) && !continues(at + name.size())) {
      return true;
    }
  }
  return false;
}

class ExplanationWriter {
 public:
  constexpr ExplanationWriter(const Problem& problem, const Explanation& explanation)
      : problem_(problem), explanation_(explanation) {}

  /// Each part's text follows that of the parts which an Explainer finds before it.
  constexpr Text write() {
    write_settings();
    write_conflict();
    write_parameters();
    if (!explanation_.clash.folded.empty()) {
      write_clash();
    } else if (explanation_.misstep.hint != none) {
      write_misstep(explanation_.misstep);
    } else {
      line_.append(StoryWriter(problem_, explanation_.story, is_alone()).write());
    }
    write_suggestions(explanation_.suggestions, "the environment promises");
    write_suggestions(explanation_.ranges, "the settings keep to");
    return line_.text();
  }

 private:
  static constexpr Index most_demands = 40;

  [[nodiscard]] constexpr bool is_alone() const {
    return explanation_.conflict.demands.size() == 1;
  }

  [[nodiscard]] constexpr Text step_side(const Formulas& formulas, Formula formula) const {
    return braced(formula_text(formulas, problem_.signals, formula));
  }

  // Whether `setting` bounds a window or a count of steps.
  [[nodiscard]] constexpr bool is_time(const Signal& setting) const {
    const Formulas& formulas = problem_.formulas;
    return some(
        formulas.subformulas_of_all(mapped(problem_.guarantees, &Requirement::formula)),
        [&](Formula part) {
          const Op op = formulas.op(part);
          return (has_bound_term(op) || (op == Op::comparison && is_held(formulas, part))) &&
                 formulas.bits(formulas.operand(part, 1)).contains(setting.first_bit);
        });
  }

  constexpr void write_settings() {
    List<Text> moved;
    bool has_others = false;
    for (const Signal& setting : problem_.signals) {
      const Index value = setting.read(explanation_.settings);
      if (setting.role == Role::setting && value != setting.preset) {
        moved.push_back(value_literal(setting, value));
        if (problem_.tick != 0 && setting.number(value) > 0 && is_time(setting)) {
          moved.back() +=
              Text(" (") +
              duration_text(static_cast<std::uint64_t>(setting.number(value)), problem_.tick) + ")";
        }
      }
      has_others = has_others || (setting.role == Role::setting && value == setting.preset);
    }
    if (!moved.empty()) {
      line_(Text("There is no controller for ") + enumerated(moved) +
            (has_others ? ", with the other settings at their defaults." : "."));
    } else if (has_others) {
      line_("There is no controller even for the default settings.");
    }
  }

  constexpr void write_conflict() {
    const auto& [demands, minimal] = explanation_.conflict;
    if (!minimal) {
      line_("These cannot all hold. The budget ended, so the set may not be minimal:");
    } else if (demands.size() == 1) {
      line_("This cannot be met, even alone:");
    } else {
      line_(demands.size() == 2 ? "These cannot both hold, though either can alone:"
                                : "These cannot all hold, though without any one the others can:");
    }
    for (Index at = 0; at < demands.size(); ++at) {
      if (at == most_demands && !minimal) {
        line_(Text("  and ") + decimal(demands.size() - at) + " more");
        return;
      }
      line_(Text("  ") + demand_text(problem_, demands[at]));
    }
  }

  // A parameter's value may have come from the command line, where the quotes do not show it.
  constexpr void write_parameters() {
    List<Text> values;
    for (const Constant& parameter : problem_.parameters) {
      const bool quoted = some(explanation_.conflict.demands, [&](Statement demand) {
        return demand.kind == Statement::Kind::guarantee &&
               has_name(problem_.guarantees[demand.index].text, parameter.name);
      });
      if (quoted) {
        values.push_back(constant_text(parameter));
      }
    }
    if (!values.empty() && problem_.tick != 0) {
      values.push_back(Text("a step is ") + duration_text(1, problem_.tick));
    }
    if (!values.empty()) {
      line_(Text("Here ") + enumerated(values) + ".");
    }
  }

  [[nodiscard]] constexpr Text step_place(Index hint, std::uint64_t time) const {
    Place place = problem_.hints[hint].place;
    const Index own_line = step_at(problem_.hints[hint], time)->line;
    place.line = own_line == 0 ? place.line : own_line;
    if (place.line == 0) {
      return hint_name(problem_, hint);
    }
    return line_text(place);
  }

  constexpr void write_clash() {
    const List<Stretch>& inputs = explanation_.clash.folded;
    const std::uint64_t time = length_of(inputs) - 1;
    const bool moore = problem_.semantics == Semantics::moore;
    TraceText trace;
    for (const auto& [letter, times] : first_steps(inputs, moore ? time : time + 1)) {
      trace.add(side_text(problem_.signals, letter, Role::input), times);
    }
    if (moore) {
      trace.add("{}", 1);
    }
    line_(Text(is_alone() ? "No output fits" : "They differ") + " at step " + decimal(time + 1) +
          ", on the inputs " + trace.last() + ":");
    for (const Statement demand : explanation_.conflict.demands) {
      line_(Text("  ") + step_place(demand.index, time) + " wants " +
            step_side(problem_.formulas, step_at(problem_.hints[demand.index], time)->output));
    }
    if (moore) {
      line_("Under Moore semantics, an output cannot depend on the input of its own step.");
    }
  }

  constexpr void write_misstep(const Misstep& misstep) {
    TraceText trace;
    for (const Step& step : misstep.folded) {
      trace.add(step_side(misstep.formulas, step.input), step.times);
    }
    const Formula wanted = step_at(problem_.hints[misstep.hint], misstep.step)->output;
    line_(Text("The game is lost from step ") + decimal(misstep.step + 1) + " of the example, at " +
          step_place(misstep.hint, misstep.step) + ":");
    line_(Text("  inputs so far: ") + trace.last());
    line_(Text("  it asks for:   ") + step_side(problem_.formulas, wanted));
    if (!misstep.safe.set.is_false()) {
      line_(Text("  safe there:    ") + outputs_text(misstep.safe, problem_.signals) +
            (misstep.safe.complete ? "" : ", and perhaps more"));
    } else if (misstep.safe.complete) {
      line_("  No one output is safe there on all of these inputs.");
    } else {
      line_("  The budget ended before a safe output was found.");
    }
  }

  constexpr void write_suggestions(const Suggestions& suggestions, std::string_view premise) {
    if (suggestions.assumptions.empty()) {
      return;
    }
    line_(Text("There is a controller if ") + premise +
          (suggestions.assumptions.size() == 1 ? " this:" : " any one of these:"));
    for (const Formula assumption : suggestions.assumptions) {
      line_(Text("  assume ") + formula_text(suggestions.formulas, problem_.signals, assumption));
    }
  }

  const Problem& problem_;
  const Explanation& explanation_;
  Paragraph line_;
};

}  // namespace detail

/// Whole lines, which name guarantees and hints by file and line.
constexpr Text write_explanation(const Problem& problem, const Explanation& explanation) {
  return detail::ExplanationWriter(problem, explanation).write();
}

}  // namespace hintsynth
