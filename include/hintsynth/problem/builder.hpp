// Problems written in C++, over any alphabet.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/ltl/amount.hpp"
#include "hintsynth/ltl/operators.hpp"
#include "hintsynth/problem/fallback.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/strict.hpp"
#include "hintsynth/problem/trace.hpp"

namespace hintsynth {

/// Has a function for each statement of a .hints file. The first error is kept for `build`.
class ProblemBuilder {
 public:
  template <Alphabet A>
  constexpr explicit ProblemBuilder(const A& alphabet, Semantics semantics = Semantics::mealy) {
    Result<Signals> signals = alphabet.signals();
    if (!signals) {
      fail("the alphabet", signals.error().message);
    }
    problem_.signals = signals.value_or({});
    problem_.semantics = semantics;
  }

  /// The length of a step. It comes before any statement with a duration.
  template <Duration D>
  constexpr ProblemBuilder& tick(const D& length) {
    const std::int64_t microseconds = StepCount{length}.microseconds();
    if (microseconds <= 0 || problem_.tick != 0) {
      fail("the tick", "give it once, as a positive whole number of microseconds");
    } else {
      problem_.tick = static_cast<std::uint64_t>(microseconds);
    }
    return *this;
  }
  /// A signal that the controller sets and keeps to itself. It is Boolean if it has no `values`.
  constexpr ProblemBuilder& internal(std::string_view name, List<Text> values = {}) {
    return declare(
        {.name = name, .role = Role::output, .values = std::move(values), .internal = true});
  }
  /// The same with the values `first..last`.
  constexpr ProblemBuilder& internal(std::string_view name, std::int64_t first, std::int64_t last) {
    return number({.name = name, .role = Role::output, .internal = true}, {first, last});
  }
  /// A number that the alphabet lacks, for a controller that is written as code.
  constexpr ProblemBuilder& input(std::string_view name, std::int64_t first, std::int64_t last) {
    return number({.name = name, .role = Role::input}, {first, last});
  }
  constexpr ProblemBuilder& output(std::string_view name, std::int64_t first, std::int64_t last) {
    return number({.name = name, .role = Role::output}, {first, last});
  }
  /// As `setting name: first..last = preset`.
  constexpr ProblemBuilder& setting(std::string_view name, std::int64_t first, std::int64_t last,
                                    std::int64_t preset) {
    return number({.name = name, .role = Role::setting}, {first, last}, preset - first);
  }
  template <Duration First, Duration Last, Duration Preset>
  constexpr ProblemBuilder& setting(std::string_view name, First first, Last last, Preset preset) {
    List<std::int64_t> steps;
    for (const StepCount& time : {StepCount{first}, StepCount{last}, StepCount{preset}}) {
      const Result<std::int64_t> count = time.fixed_steps(problem_.tick);
      if (!count) {
        fail(title("setting", 0, name), count.error().message);
      }
      steps.push_back(count.value_or(0));
    }
    return setting(name, steps[0], steps[1], steps[2]);
  }
  /// Gives `formula` a name in generated code and explanations.
  constexpr ProblemBuilder& define(std::string_view name, const Ltl& formula) {
    problem_.definitions.push_back({name, resolved(formula, title("definition", 0, name))});
    return *this;
  }
  /// As `semantics strict`.
  constexpr ProblemBuilder& strict() {
    problem_.is_strict = true;
    return *this;
  }

  constexpr ProblemBuilder& assume(const Ltl& formula, std::string_view label = {}) {
    return require(problem_.assumptions, "assumption", formula, label);
  }
  constexpr ProblemBuilder& guarantee(const Ltl& formula, std::string_view label = {}) {
    return require(problem_.guarantees, "guarantee", formula, label);
  }
  /// What to do where there is a choice, the first one first.
  constexpr ProblemBuilder& prefer(const Ltl& formula, std::string_view label = {}) {
    return about_now(problem_.preferences, "preference", formula, label);
  }
  /// What some run should reach.
  constexpr ProblemBuilder& cover(const Ltl& formula, std::string_view label = {}) {
    return about_now(problem_.covers, "cover", formula, label);
  }
  /// What the outputs of protected code meet once its state is damaged.
  constexpr ProblemBuilder& fallback(const Ltl& outputs) {
    const Result<Formula> condition = side(outputs, Role::output);
    if (!condition) {
      fail("the fallback", condition.error().message);
    } else if (const std::string_view fault = detail::add_fallback(problem_, *condition, {});
               !fault.empty()) {
      fail("the fallback", fault);
    }
    return *this;
  }
  /// From the start, on every input sequence that matches, the outputs match.
  constexpr ProblemBuilder& example(const Trace& trace, std::string_view label = {}) {
    return hint(HintKind::example, trace, label);
  }
  /// From the start, no run matches the whole trace.
  constexpr ProblemBuilder& avoid(const Trace& trace, std::string_view label = {}) {
    return hint(HintKind::avoid, trace, label);
  }

  [[nodiscard]] constexpr Result<Problem> build() const {
    if (!error_.empty()) {
      return Diagnostic{.message = error_};
    }
    for (Index at = 0; at < problem_.assumptions.size(); ++at) {
      if (const Requirement& own = problem_.assumptions[at];
          detail::is_broken_by(problem_, own, {})) {
        return Diagnostic{.message = title("assumption", at, own.label) + ": " +
                                     detail::defaults_are_invalid};
      }
    }
    Problem problem = problem_;
    if (problem_.is_strict) {
      detail::make_strict(problem);
    }
    return problem;
  }

 private:
  static constexpr Text title(std::string_view kind, Index earlier, std::string_view label) {
    if (label.empty()) {
      return Text{kind} + " " + decimal(earlier + 1);
    }
    return Text{kind} + " '" + label + "'";
  }

  constexpr void fail(std::string_view where, std::string_view reason) {
    if (error_.empty()) {
      error_ = Text{where} + ": " + reason;
    }
  }

  static constexpr Text title(const Signal& signal) {
    constexpr std::string_view roles[] = {"input", "output", "setting"};
    return title(signal.internal ? "internal signal" : roles[static_cast<Index>(signal.role)], 0,
                 signal.name);
  }

  constexpr ProblemBuilder& declare(const Signal& signal) {
    if (const Result<Signals> alone = detail::declare_all({signal}); !alone) {
      fail(title(signal), alone.error().message);
    } else if (signal.values.size() > detail::max_enumeration_values) {
      fail(title(signal), "it has too many values");
    } else if (problem_.signals.add(signal) == none) {
      fail(title(signal), "another signal has this name");
    }
    return *this;
  }

  constexpr ProblemBuilder& number(const Signal& named, Interval range, std::int64_t preset = 0) {
    const std::string_view fault =
        range.most < range.least ? "its range must go upwards" : detail::fault_of_range(range);
    if (!fault.empty() || preset < 0 || preset > range.most - range.least) {
      fail(title(named), fault.empty() ? "its default is outside its range" : fault);
      return *this;
    }
    Signal signal = range_signal(named.name, named.role, range);
    signal.internal = named.internal;
    signal.preset = static_cast<Index>(preset);
    return declare(signal);
  }

  constexpr ProblemBuilder& require(List<Requirement>& requirements, std::string_view kind,
                                    const Ltl& formula, std::string_view label) {
    const Text where = title(kind, requirements.size(), label);
    requirements.push_back({.formula = resolved(formula, where), .label = label});
    return *this;
  }

  constexpr ProblemBuilder& about_now(List<Requirement>& requirements, std::string_view kind,
                                      const Ltl& formula, std::string_view label) {
    require(requirements, kind, formula, label);
    if (problem_.formulas.has_future(requirements.back().formula)) {
      fail(title(kind, requirements.size() - 1, label), "it takes no future operator");
    }
    return *this;
  }

  constexpr Formula resolved(const Ltl& formula, std::string_view where) {
    const Result<Formula> result =
        formula.resolve(problem_.signals, problem_.formulas, problem_.tick);
    if (!result) {
      fail(where, result.error().message);
    }
    return result.value_or({});
  }

  constexpr ProblemBuilder& hint(HintKind kind, const Trace& trace, std::string_view label) {
    const Text where = title("hint", problem_.hints.size(), label);
    if (!trace.fault.empty()) {
      fail(where, trace.fault);
    } else if (trace.steps.empty() ||
               (trace.loop_start != none && trace.loop_start >= trace.steps.size())) {
      fail(where, "a trace needs a step, and so does its loop");
    }
    Hint hint{.kind = kind, .loop_start = trace.loop_start, .label = label};
    for (Index at = 0; at < trace.steps.size() && error_.empty(); ++at) {
      const Result<Formula> input = side(trace.steps[at].input, Role::input);
      const Result<Formula> output = side(trace.steps[at].output, Role::output);
      if (!input || !output) {
        fail(where + ", step " + decimal(at + 1), (input ? &output : &input)->error().message);
      }
      const Result<Index> times = trace.steps[at].times.steps(problem_.tick);
      if (!times || *times == 0) {
        fail(where + ", step " + decimal(at + 1),
             times ? "it lasts no time" : times.error().message.view());
      }
      hint.steps.push_back(
          {.input = input.value_or({}), .output = output.value_or({}), .times = times.value_or(1)});
    }
    problem_.hints.push_back(std::move(hint));
    return *this;
  }

  constexpr Result<Formula> side(const Ltl& condition, Role role) {
    Result<Formula> made = condition.resolve(problem_.signals, problem_.formulas, problem_.tick);
    if (!made) {
      return made;
    }
    if (!problem_.formulas.is_boolean(*made)) {
      return Diagnostic{.message = "a step takes no temporal operator"};
    }
    for (const Index bit : problem_.formulas.bits(*made)) {
      if (const Signal& signal = problem_.signals.owner(bit);
          signal.role != role && signal.role != Role::setting) {
        return Diagnostic{.message = Text{"'"} + signal.name + "' is on the wrong side; " +
                                     "a step has its inputs first, and then its outputs"};
      }
    }
    return detail::with_settings(problem_.formulas, problem_.signals, *made);
  }

  Problem problem_;
  Text error_;
};

}  // namespace hintsynth
