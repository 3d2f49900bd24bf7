// What every reader of problems takes besides the text.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/macros.hpp"
#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth {

struct Parameter {
  Text name{};
  std::int64_t value = 0;
  bool is_duration = false;  ///< Then `value` is in microseconds, and the problem needs a tick.
};

/// The parameter that `NAME=NUMBER` or `NAME=DURATION` sets, as after `-D`.
constexpr Result<Parameter> read_parameter(std::string_view text) {
  const std::size_t equals = text.find('=');
  Parameter parameter{text.substr(0, equals)};
  detail::Scanner in(equals == 0 || equals == std::string_view::npos ? ""
                                                                     : text.substr(equals + 1));
  const bool negative = in.take('-');
  const bool has_digits = detail::is_digit(in.peek());
  parameter.value = detail::read_duration(in);
  parameter.is_duration = parameter.value >= 0;
  if (!parameter.is_duration) {
    parameter.value = detail::read_digits(in);
  }
  parameter.value *= negative ? -1 : 1;
  if (in.failed()) {
    return Diagnostic{.message = detail::quoted(text) + ": " + in.error().message};
  }
  if (!has_digits || !in.at_end()) {
    return Diagnostic{.message =
                          Text("a parameter is set as NAME=NUMBER or as in NAME=50ms, not ") +
                          detail::quoted(text)};
  }
  return parameter;
}

/// The parameters, named traces and `define`s of the files read so far, which later files may use.
struct Definitions {
  List<Parameter> parameters{};
  detail::Interner<Text> trace_names{};
  List<Hint> traces{};
  detail::Macros macros{};
};

struct ReadOptions {
  Text file{};                         ///< The name that places carry.
  List<Parameter> parameters{};        ///< Values that override the file's; the last one wins.
  List<Diagnostic>* notes = nullptr;   ///< Receives remarks, such as a column that was ignored.
  Budget* budget = nullptr;            ///< If it stops, reading fails.
  Definitions* definitions = nullptr;  ///< Give the same one to a problem and its hint files.
};

namespace detail {

constexpr void note(const ReadOptions& options, Scanner& in, Index offset, Text message) {
  if (options.notes != nullptr && !in.failed()) {
    options.notes->push_back({in.place(offset), std::move(message)});
  }
}

/// The value of a parameter that the file, at `offset`, sets to `value`.
constexpr std::int64_t overridden(const ReadOptions& options, Scanner& in, Index offset,
                                  std::string_view name, std::int64_t value,
                                  std::int64_t tick = 0) {
  for (const Parameter& given : options.parameters) {
    if (given.name == name && given.is_duration) {
      const Text setting = quoted(given.name + "=" + duration_literal(given.value));
      value = steps_in(in, offset, setting, given.value, tick);
    } else if (given.name == name) {
      value = given.value;
    }
  }
  if (value > max_integer || value < -std::int64_t{max_integer}) {
    in.past_limit(offset, Text("the value of ") + quoted(name), max_integer);
    return 0;
  }
  return value;
}

/// Fails if an override names none of the file's parameters.
constexpr void check_overrides(const ReadOptions& options, Scanner& in,
                               const List<Parameter>& declared) {
  const List<Text> names = mapped(declared, &Parameter::name);
  for (const Parameter& given : options.parameters) {
    if (!names.contains(given.name)) {
      in.fail(0, Text("this file has no parameter ") + quoted(given.name),
              nearest(given.name, names));
    }
  }
}

}  // namespace detail
}  // namespace hintsynth
