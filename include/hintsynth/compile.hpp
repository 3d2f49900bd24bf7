// Synthesis inside the compiler:
//
//   constexpr auto arbiter = hintsynth::compile<R"(
//     inputs r  outputs g ...
//   )">();
//
// The result is a controller of the runtime, of just the right size. Link hintsynth::compile_time,
// or see docs/firmware.md for the compiler flags.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/runtime_form.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/report/write_fitness.hpp"
#include "hintsynth/runtime.hpp"
#include "hintsynth/support/fixed_text.hpp"
#include "hintsynth/synthesize.hpp"

namespace hintsynth {

/// In place of an alphabet: the text declares its own signals, and a step takes and gives their
/// bits in that order.
struct DeclaredInText {};

namespace detail {

/// The sizes that make up a controller's type.
struct ControllerShape {
  RuntimeForm::Kind kind = RuntimeForm::Kind::table;
  Index states = 0;
  Index input_width = 0;
  Index output_width = 0;
  Index nodes = 0;
  Index inputs = 0;
  Index outputs = 0;
  ProgramShape program{};
};

/// No allocation outlives a constant expression, so the result leaves it in fixed arrays.
template <Index Capacity>
struct Compiled {
  ControllerShape shape{};
  /// The number of values of each input and each output, then the data of the logic.
  std::uint64_t words[Capacity] = {};
  Index word_count = 0;  ///< May exceed the capacity, and then the rest is lost.
  char failure[1024] = {};
  Index failure_size = 0;

  constexpr void put(std::uint64_t word) {
    if (word_count < Capacity) {
      words[word_count] = word;
    }
    ++word_count;
  }
  constexpr void fail(std::string_view reason) {
    for (const char byte : reason.substr(0, sizeof failure)) {
      failure[failure_size++] = byte;
    }
  }
};

constexpr Text one_line(const Diagnostic& error) {
  Text text;
  if (error.place.line != 0) {
    text = Text{"line "} + decimal(error.place.line) + ", column " + decimal(error.place.column) +
           " of the problem: ";
  }
  text += error.message;
  if (!error.suggestion.empty()) {
    text += Text{"; did you mean '"} + error.suggestion + "'?";
  }
  return text;
}

/// Names the statements that conflict, as far as a few times the `work` of the verdict finds them.
constexpr Text refutation(const Problem& problem, std::uint64_t work) {
  const Conflict conflict = find_conflict(problem, {.limits = {.work = 20'000 + 8 * work}});
  Text text = "UNREALIZABLE: no controller meets";
  Index last_line = 0;  // A quantified statement is several demands.
  for (const Demand& demand : conflict.demands) {
    const Index line = demand.is_hint() ? problem.hints[demand.index].place.line
                                        : problem.guarantees[demand.index].place.line;
    if (line != last_line) {
      text += Text{last_line == 0 ? " the " : " and the "} +
              (demand.is_hint() ? "hint" : "guarantee") + " on line " + decimal(line);
    }
    last_line = line;
  }
  return text + " of the problem; the hintsynth program explains why";
}

template <class A>
constexpr Result<Problem> read_over_alphabet(std::string_view text) {
  if constexpr (std::same_as<A, DeclaredInText>) {
    return read_hints(text);
  } else {
    const Result<Signals> signals = A{}.signals();
    if (!signals) {
      return signals.error();
    }
    Result<Problem> problem = add_hints({.signals = *signals}, text);
    if (problem && !extends_alphabet(problem->signals, *signals)) {
      return Diagnostic{.message = "the text declares a signal that the alphabet lacks"};
    }
    return problem;
  }
}

template <Index Capacity>
constexpr void store(const Controller& controller, CodeStyle style, Compiled<Capacity>& result) {
  const Result<RuntimeForm> form = runtime_form(controller, style);
  if (!form) {
    result.fail(form.error().message);
    return;
  }
  const FlatLogic& flat = form->logic;
  result.shape = {form->kind, flat.state_count(), flat.input_width, flat.output_width,
                  flat.nodes.size()};
  result.shape.program = form->program.shape;
  for (const Role role : {Role::input, Role::output}) {
    for (const Signal& signal : controller.signals) {
      if (signal.role == role && !signal.internal) {
        result.put(signal.value_count());
        ++(role == Role::input ? result.shape.inputs : result.shape.outputs);
      }
    }
  }
  for (const FlatProgram::Instruction& instruction : form->program.code) {
    result.put(static_cast<Index>(instruction.operation));
    result.put(instruction.a);
    result.put(instruction.b);
    result.put(instruction.c);
  }
  if (form->kind == RuntimeForm::Kind::table) {
    for (const std::uint64_t row : flat.rows()) {
      result.put(row);
    }
    return;
  }
  for (const Index entry : flat.entries) {
    result.put(entry);
  }
  for (Index at = 0; at < flat.nodes.size(); ++at) {
    result.put(flat.nodes[at].bit);
    result.put(flat.nodes[at].off);
    result.put(flat.nodes[at].on);
  }
}

template <class A, class S, Index Capacity>
constexpr Compiled<Capacity> compile_text(std::string_view text, CodeStyle style) {
  Compiled<Capacity> result;
  const Result<Problem> problem = read_over_alphabet<A>(text);
  if (!problem) {
    result.fail(one_line(problem.error()));
    return result;
  }
  const Solution solution = synthesize_controller(*problem, {}, S{});
  if (solution.is_fit()) {
    store(solution.controller, style, result);
  } else if (solution.verdict == Verdict::realizable) {
    const Options brief{.limits = {.work = 20'000 + 8 * solution.statistics.work}};
    result.fail(Text{"UNFIT: "} + one_line(unfit_messages(*problem, solution, brief)[0]));
  } else if (solution.verdict == Verdict::unrealizable) {
    result.fail(refutation(*problem, solution.statistics.work));
  } else if (!solution.error.empty()) {
    result.fail(Text{"internal error: "} + solution.error);
  } else {
    result.fail("UNKNOWN: the synthesiser ran out of budget");
  }
  return result;
}

// A variable, so that the compiler evaluates it once however often it is named.
template <FixedText Source, class A, class S, CodeStyle Style, Index Capacity>
inline constexpr Compiled<Capacity> compiled = compile_text<A, S, Capacity>(Source.view(), Style);

template <const auto& From>
constexpr auto stored_logic() {
  constexpr ControllerShape shape = From.shape;
  const std::uint64_t* word = From.words + shape.inputs + shape.outputs;
  const auto load = [&word]<class Field>(Field& field) { field = static_cast<Field>(*word++); };
  if constexpr (shape.kind == RuntimeForm::Kind::program) {
    constexpr ProgramShape own = shape.program;
    runtime::Program<own.input_width, own.output_width, own.state_width, own.number_width,
                     own.cells, own.wires, own.length>
        program{};
    for (Index at = 0; at != own.length; ++at) {
      load(program.code[at].operation);
      load(program.code[at].a);
      load(program.code[at].b);
      load(program.code[at].c);
    }
    return program;
  } else if constexpr (shape.kind == RuntimeForm::Kind::table) {
    runtime::Table<shape.states, shape.input_width, shape.output_width> table{};
    for (auto& row : table.rows) {
      load(row);
    }
    return table;
  } else {
    runtime::Branches<shape.states, shape.input_width, shape.output_width, shape.nodes> branches{};
    for (auto& entry : branches.entries) {
      load(entry);
    }
    for (Index at = 0; at != shape.nodes; ++at) {
      load(branches.nodes[at].bit);
      load(branches.nodes[at].off);
      load(branches.nodes[at].on);
    }
    return branches;
  }
}

template <const auto& From, Index First, std::size_t... Offset>
constexpr auto stored_codec(std::index_sequence<Offset...> /*signals*/) {
  return runtime::Codes<static_cast<std::uint32_t>(From.words[First + Offset])...>{};
}

template <const auto& From, class A>
constexpr auto stored_controller() {
  constexpr ControllerShape shape = From.shape;
  using Logic = decltype(stored_logic<From>());
  using In = decltype(stored_codec<From, 0>(std::make_index_sequence<shape.inputs>{}));
  using Out = decltype(stored_codec<From, shape.inputs>(std::make_index_sequence<shape.outputs>{}));
  using Plain = std::conditional_t<shape.kind == RuntimeForm::Kind::program,
                                   runtime::ProgramController<Logic, In, Out>,
                                   runtime::Controller<Logic, In, Out>>;
  const Plain plain{stored_logic<From>()};
  if constexpr (std::same_as<A, DeclaredInText>) {
    return plain;
  } else {
    return plain.template with<typename A::InputCodec, typename A::OutputCodec>();
  }
}

}  // namespace detail

/// The verified controller of a .hints text, or a failed build that says why there is none. With an
/// alphabet, the text uses its signals without declaring them, and `step` uses its types.
template <FixedText Source, class A = DeclaredInText, Strategy S = Natural,
          CodeStyle Style = CodeStyle::smallest>
requires std::same_as<A, DeclaredInText> || FixedAlphabet<A>
consteval auto compile() {
  constexpr Index usual = 2048;
  constexpr const auto& first = detail::compiled<Source, A, S, Style, usual>;
  if constexpr (first.failure_size != 0) {
    detail::stop_the_build<detail::legible<first.failure_size>(
        {first.failure, first.failure_size})>();
    return runtime::Controller<runtime::Table<1, 0, 0>>{};
  } else {
    // A larger controller is synthesised again, now that its size is known.
    constexpr Index capacity = first.word_count > usual ? first.word_count : usual;
    return detail::stored_controller<detail::compiled<Source, A, S, Style, capacity>, A>();
  }
}

}  // namespace hintsynth
