// Synthesis inside the compiler:
//
//   constexpr auto arbiter = hintsynth::compile<R"(
//     inputs r  outputs g ...
//   )">();
//
// The result is a controller of the runtime, of just the right size. Link hintsynth::compile_time,
// or see docs/firmware.md for the compiler flags.
#pragma once

#include "hintsynth/support/compiler.hpp"

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/runtime_form.hpp"
#include "hintsynth/explain/conflict.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "hintsynth/problem/builder.hpp"
#include "hintsynth/report/write_fitness.hpp"
#include "hintsynth/runtime.hpp"
#include "hintsynth/support/fixed_text.hpp"
#include "hintsynth/synthesize.hpp"

namespace hintsynth {

/// In place of an alphabet: the text declares its own signals, and a step takes and gives their
/// bits in that order.
struct DeclaredInText {};

namespace detail {

/// No allocation outlives a constant expression, so the result leaves it in fixed arrays.
template <Index Capacity>
struct Compiled {
  RuntimeForm::Kind kind = RuntimeForm::Kind::table;
  bool is_tickless = false;
  bool is_unrolled = false;
  Index sizes[10] = {};
  Index inputs = 0;
  Index outputs = 0;
  Index settings = 0;
  /// The number of values of each input and each output, the ends of each setting's range, and then
  /// the data of the logic.
  std::uint64_t words[Capacity] = {};
  Index word_count = 0;  ///< May exceed the capacity, and then the rest is lost.
  char failure[1024] = {};
  Index failure_size = 0;

  constexpr void put(std::uint64_t value) {
    if (word_count < Capacity) {
      words[word_count] = value;
    }
    ++word_count;
  }
  constexpr void fail(std::string_view reason) {
    for (const char byte : reason.substr(0, sizeof failure)) {
      failure[failure_size++] = byte;
    }
  }

  static constexpr Compiled out_of_steps() {
    Compiled result;
    result.fail("the compiler has passed its limit; link hintsynth::compile_time, or pass ");
#ifdef __clang__
    result.fail("-fconstexpr-steps=2000000000");
#else
    result.fail("-fconstexpr-ops-limit=4000000000 -fconstexpr-loop-limit=100000000");
#endif
    return result;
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
  const Conflict conflict =
      find_conflict(problem, {.limits = {.work = allowance::explaining_in_compiler(work)}});
  Text text = "UNREALIZABLE: no controller meets";
  List<Text> named;  // A quantified statement is several demands.
  for (const Statement demand : conflict.demands) {
    const Text label = heading_of(problem, demand).first;
    const Index line = place_of(problem, demand).line;
    Text name = Text(demand.is_hint() ? " the hint" : " the guarantee") +
                text_if(!label.empty(), Text(" '") + label + "'") +
                text_if(line != 0, Text(" on line ") + decimal(line));
    if (!named.contains(name)) {
      named.push_back(std::move(name));
    }
  }
  text += separated(named, " and");
  return text + " of the problem; the hintsynth program explains why";
}

/// The value of a parameter as a template argument: a number, or text such as "3s".
struct ParameterText {
  char bytes[32] = {};
  // NOLINTBEGIN(*-explicit-*)
  constexpr ParameterText(std::int64_t number) { store(signed_decimal(number)); }
  template <std::size_t Size>
  requires(Size <= sizeof bytes) constexpr ParameterText(const char (&text)[Size]) { store(text); }
  template <std::size_t Size>
  requires(Size <= sizeof bytes) constexpr ParameterText(const FixedText<Size>& text) {
    store(text.view());
  }
  // NOLINTEND(*-explicit-*)

  constexpr void store(std::string_view text) { std::copy(text.begin(), text.end(), bytes); }
};

/// Each parameter follows the text after a zero byte, as `NAME=VALUE`.
template <FixedText Source, FixedText Name, ParameterText Value>
constexpr auto source_with_parameter() {
  constexpr std::string_view parts[] = {Source.view(), {"\0", 1}, Name.view(), "=", Value.bytes};
  FixedText<parts[0].size() + parts[2].size() + parts[4].size() + 3> whole;
  char* end = whole.bytes;
  for (const std::string_view part : parts) {
    end = std::copy(part.begin(), part.end(), end);
  }
  return whole;
}

template <class A, class Make>
constexpr Result<Problem> problem_over_alphabet(Make make) {
  Result<Problem> problem = make();
  if constexpr (!std::same_as<A, DeclaredInText>) {
    const Result<Signals> signals = A{}.signals();
    if (problem && signals && !extends_alphabet(problem->signals, *signals)) {
      return Diagnostic{.message = "the problem declares a signal that the alphabet lacks"};
    }
  }
  return problem;
}

template <class A, std::size_t Size>
constexpr Result<Problem> problem_over_alphabet(const FixedText<Size>& source) {
  const std::string_view all = source.view();
  const std::string_view text = all.substr(0, all.find('\0'));
  ReadOptions options;
  for (std::size_t at = text.size(); at < all.size(); at = all.find('\0', at + 1)) {
    const Result<Parameter> parameter = read_parameter(source.bytes + at + 1);
    if (!parameter) {
      return parameter.error();
    }
    options.parameters.push_back(*parameter);
  }
  if constexpr (std::same_as<A, DeclaredInText>) {
    return read_hints(text, options);
  } else {
    const Result<Signals> signals = A{}.signals();
    if (!signals) {
      return signals.error();
    }
    return problem_over_alphabet<A>(
        [&] { return add_hints({.signals = *signals}, text, options); });
  }
}

template <Index Capacity>
constexpr void store(const Controller& controller, CodeStyle style, bool is_tickless,
                     Compiled<Capacity>& result) {
  const Result<RuntimeForm> form = runtime_form(controller, style, is_tickless);
  if (!form) {
    result.fail(form.error().message);
    return;
  }
  result.kind = form->kind;
  result.is_tickless = is_tickless;
  result.is_unrolled = form->is_unrolled();
  for (Index at = 0; at < form->sizes.size(); ++at) {
    result.sizes[at] = form->sizes[at];
  }
  for (const Role role : {Role::input, Role::output, Role::setting}) {
    for (const Signal& signal : controller.signals) {
      if (signal.role == role && role == Role::setting) {
        result.put(static_cast<std::uint64_t>(signal.range.least));
        result.put(static_cast<std::uint64_t>(signal.range.most));
        ++result.settings;
      } else if (signal.role == role && !signal.internal) {
        result.put(std::uint64_t{signal.last_value()} + 1);
        ++(role == Role::input ? result.inputs : result.outputs);
      }
    }
  }
  for (const std::uint64_t value : form->words) {
    result.put(value);
  }
}

template <class A, class S, Index Capacity>
constexpr Compiled<Capacity> compile_problem(const auto& source, CodeStyle style,
                                             bool is_tickless) {
  Compiled<Capacity> result;
  const Result<Problem> problem = problem_over_alphabet<A>(source);
  if (!problem) {
    result.fail(one_line(problem.error()));
    return result;
  }
  const Solution solution = synthesize_controller(*problem, {}, S{});
  if (solution.is_fit()) {
    store(solution.controller, style, is_tickless, result);
  } else if (solution.verdict == Verdict::realizable) {
    const Options brief{
        .limits = {.work = allowance::explaining_in_compiler(solution.statistics.work)}};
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

template <auto Value>
struct Evaluated {
  static constexpr auto value = Value;
};

// An evaluation that passes the compiler's limits is no error in a default argument. It only rules
// out this overload.
template <auto Source, class A, class S, CodeStyle Style, bool Tickless, Index Capacity,
          auto Value = compile_problem<A, S, Capacity>(Source, Style, Tickless)>
Evaluated<Value> evaluated(int /*preferred*/);

template <auto Source, class A, class S, CodeStyle Style, bool Tickless, Index Capacity>
Evaluated<Compiled<Capacity>::out_of_steps()> evaluated(long /*last_resort*/);

// A variable, so that the compiler evaluates it once however often it is named.
template <auto Source, class A, class S, CodeStyle Style, bool Tickless, Index Capacity>
inline constexpr Compiled<Capacity> compiled =
    decltype(evaluated<Source, A, S, Style, Tickless, Capacity>(0))::value;

template <const auto& From>
constexpr auto stored_logic() {
  constexpr const auto& size = From.sizes;
  const std::uint64_t* next = From.words + From.inputs + From.outputs + 2 * From.settings;
  const auto load = [&next]<class... Field>(Field&... fields) {
    ((fields = static_cast<Field>(*next++)), ...);
  };
  if constexpr (From.kind == RuntimeForm::Kind::program) {
    runtime::Program<size[0], size[1], size[2], size[3], size[4], size[5], size[6], size[7],
                     size[8], size[9]>
        program{};
    for (Index at = 0; at != size[6] + size[9]; ++at) {
      load(program.code[at].operation, program.code[at].a, program.code[at].b, program.code[at].c);
    }
    return program;
  } else if constexpr (From.kind == RuntimeForm::Kind::table) {
    runtime::Table<size[0], size[1], size[2]> table{};
    for (auto& row : table.rows) {
      load(row);
    }
    return table;
  } else {
    runtime::Branches<size[0], size[1], size[2], size[3]> branches{};
    for (auto& entry : branches.entries) {
      load(entry);
    }
    for (Index at = 0; at != size[3]; ++at) {
      load(branches.nodes[at].bit, branches.nodes[at].off, branches.nodes[at].on);
    }
    return branches;
  }
}

// Its name holds the instructions, and not the whole text of the problem.
template <auto Code>
inline constexpr auto constant_code = Code;

template <const auto& From>
constexpr auto wrapped_logic() {
  if constexpr (From.is_unrolled) {
    return runtime::Unrolled<constant_code<stored_logic<From>()>>{};
  } else if constexpr (From.is_tickless && From.kind != RuntimeForm::Kind::program) {
    return runtime::Tickless<decltype(stored_logic<From>())>{stored_logic<From>()};
  } else {
    return stored_logic<From>();
  }
}

template <const auto& From, Index First, std::size_t... Offset>
constexpr auto stored_codec(std::index_sequence<Offset...> /*signals*/) {
  return runtime::Codes<static_cast<std::uint32_t>(From.words[First + Offset])...>{};
}

template <const auto& From, std::size_t... Position>
constexpr auto stored_settings(std::index_sequence<Position...> /*settings*/) {
  if constexpr (From.settings == 0) {
    return runtime::Booleans<0>{};
  } else {
    using Settings = runtime::Integers<From.settings>;
    constexpr Index first = From.inputs + From.outputs;
    return runtime::Record<
        Settings, runtime::Element<
                      &Settings::at, Position,
                      runtime::Range<
                          std::int32_t, static_cast<std::int32_t>(From.words[first + 2 * Position]),
                          static_cast<std::int32_t>(From.words[first + 2 * Position + 1])>>...>{};
  }
}

template <const auto& From, class A>
constexpr auto stored_controller() {
  using Logic = decltype(wrapped_logic<From>());
  using In = decltype(stored_codec<From, 0>(std::make_index_sequence<From.inputs>{}));
  using Out = decltype(stored_codec<From, From.inputs>(std::make_index_sequence<From.outputs>{}));
  using Chosen = decltype(stored_settings<From>(std::make_index_sequence<From.settings>{}));
  const runtime::Controller<Logic, In, Out, Chosen> plain{wrapped_logic<From>()};
  if constexpr (std::same_as<A, DeclaredInText>) {
    return plain;
  } else if constexpr (requires { typename A::SettingCodec; }) {
    return plain
        .template with<typename A::InputCodec, typename A::OutputCodec, typename A::SettingCodec>();
  } else {
    return plain.template with<typename A::InputCodec, typename A::OutputCodec>();
  }
}

template <auto Source, class A, class S, CodeStyle Style, bool Tickless>
consteval auto controller_for() {
  constexpr Index usual = 2048;
  constexpr const auto& first = compiled<Source, A, S, Style, Tickless, usual>;
  if constexpr (first.failure_size != 0) {
    return stop_the_build<legible<first.failure_size>({first.failure, first.failure_size})>();
  } else {
    // A larger controller is synthesised again, now that its size is known.
    constexpr Index capacity = first.word_count > usual ? first.word_count : usual;
    return stored_controller<compiled<Source, A, S, Style, Tickless, capacity>, A>();
  }
}

}  // namespace detail

/// `Source` with a parameter, the default of a setting or the tick changed, as by `-D`. It is a
/// text for `compile`, or for a further `with_param`.
template <FixedText Source, FixedText Name, detail::ParameterText Value>
inline constexpr auto with_param = detail::source_with_parameter<Source, Name, Value>();

/// The verified controller of a .hints text, or a failed build that says why there is none. With an
/// alphabet, the text uses its signals without declaring them, and `step` uses its types.
/// `Tickless` adds `idle` and `skip`.
template <FixedText Source, class A = DeclaredInText, Strategy S = Natural,
          CodeStyle Style = CodeStyle::smallest, bool Tickless = false>
requires std::same_as<A, DeclaredInText> || FixedAlphabet<A>
consteval auto compile() { return detail::controller_for<Source, A, S, Style, Tickless>(); }

/// The same for a constexpr function that returns a Problem, or a Result of one.
template <std::invocable auto Make, class A = DeclaredInText, Strategy S = Natural,
          CodeStyle Style = CodeStyle::smallest, bool Tickless = false>
requires std::same_as<A, DeclaredInText> || FixedAlphabet<A>
consteval auto compile() { return detail::controller_for<Make, A, S, Style, Tickless>(); }

}  // namespace hintsynth
