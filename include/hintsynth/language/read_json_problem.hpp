// Reads the JSON problems of the paper's prototype.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/step_reader.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/text/json.hpp"

namespace hintsynth {
namespace detail {

class JsonProblemReader {
  // These come first because Clang cannot evaluate a member template that is defined below its use.

  // A string of the file, and where its text lies in `strings_`.
  struct Entry {
    const JsonValue* string = nullptr;
    Index begin = 0;
  };

  template <class Read>
  constexpr void for_each(const List<Entry>& entries, Scanner& inner, Read read_one) {
    for (const Entry& entry : entries) {
      if (!in_.spend(3 * sizeof(Hint))) {
        return;
      }
      inner.focus(entry.begin, entry.begin + entry.string->text.size());
      read_one(in_.place(entry.string->offset));
      if (inner.failed()) {
        const Index at =
            inner.error_offset() > entry.begin ? inner.error_offset() - entry.begin : 0;
        in_.fail(json_.offset_in(*entry.string, at), inner.error().message,
                 inner.error().suggestion);
      }
    }
  }

 public:
  constexpr JsonProblemReader(Scanner& in, const ReadOptions& options)
      : in_(in), options_(options), json_(in) {}

  constexpr Problem read() {
    check_keys();
    declare_all("input_atomic_propositions", Role::input);
    declare_all("output_atomic_propositions", Role::output);
    const List<Entry> assumptions = gather("assumptions");
    const List<Entry> guarantees = gather("guarantees");
    const List<Entry> traces = gather("traces");

    Scanner inner(strings_, {}, options_.budget);
    FormulaParser parser(inner, problem_.formulas, problem_.signals);
    StepReader steps(inner, parser, problem_);
    for_each(assumptions, inner, [&](const Place& place) {
      problem_.assumptions.push_back({parser.whole(), {}, place});
    });
    for_each(guarantees, inner, [&](const Place& place) {
      problem_.guarantees.push_back({parser.whole(), {}, place});
    });
    for_each(traces, inner,
             [&](const Place& place) { problem_.hints.push_back(trace(inner, steps, place)); });
    return std::move(problem_);
  }

 private:
  // Ignoring a misspelt key or a list would drop requirements, so neither passes.
  constexpr void check_keys() {
    Index ignored = 0;
    for (const JsonValue& member : json_.as(json_.root(), JsonKind::object).items) {
      Text meant = nearest(member.key, {"assumptions", "guarantees", "input_atomic_propositions",
                                        "output_atomic_propositions", "traces"});
      if (meant == member.key || member.key == "target") {
        continue;
      }
      if (!meant.empty() || !member.items.empty()) {
        in_.fail(member.key_offset, Text("unknown key ") + quoted(member.key), std::move(meant));
      } else if (++ignored <= 10) {
        note(options_, in_, member.key_offset, Text("ignoring the key ") + quoted(member.key));
      }
    }
  }

  constexpr void declare_all(std::string_view key, Role role) {
    for (const JsonValue& name : json_.member(json_.root(), key, JsonKind::array).items) {
      declare(in_, name.offset, problem_.signals,
              {.name = trimmed(json_.text(name)), .role = role});
    }
  }

  // All strings go into one text, so that one parser, with one limit on expansion, reads them.
  constexpr List<Entry> gather(std::string_view key) {
    List<Entry> entries;
    const JsonValue* array = json_.find(json_.root(), key);
    if (array == nullptr || array->kind == JsonKind::null) {
      return entries;
    }
    for (const JsonValue& string : json_.as(*array, JsonKind::array).items) {
      if (!trimmed(json_.text(string)).empty()) {
        entries.push_back({&string, strings_.size()});
        strings_ += string.text;
        strings_ += '\n';
      }
    }
    return entries;
  }

  // Inputs and outputs alternate, with `.` or `#` between them.
  static constexpr Hint trace(Scanner& inner, StepReader& steps, const Place& place) {
    Hint hint{.place = place};
    const Index end = inner.end();
    Index begin = inner.offset();
    const auto half = [&](Role role) {
      const std::string_view rest = inner.slice(begin, end);
      const Index stop =
          begin + static_cast<Index>(rest.substr(0, rest.find_first_of(".#")).size());
      inner.focus(begin, stop);
      const bool braced = inner.take('{');
      const Formula guard = steps.half(role);
      if (braced) {
        inner.expect('}');
      }
      if (!inner.at_end()) {
        inner.expected("an operator, '.' or '#'");
      }
      begin = stop + 1;
      return guard;
    };
    while (begin <= end && inner.spend(3 * sizeof(Step))) {
      const Index offset = begin;
      const Formula input = half(Role::input);
      if (begin > end) {
        inner.fail(offset, "this is half a step: its outputs are missing");
      } else {
        hint.steps.push_back({input, half(Role::output), place.line});
      }
    }
    return hint;
  }

  Scanner& in_;
  const ReadOptions& options_;
  Json json_;
  Text strings_;
  Problem problem_;
};

}  // namespace detail

/// Reads an object of arrays of strings: `input_atomic_propositions`,
/// `output_atomic_propositions`, and optionally `assumptions`, `guarantees` and `traces`.
constexpr Result<Problem> read_json_problem(std::string_view text,
                                            const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget);
  Problem problem = detail::JsonProblemReader(source.scanner(), options).read();
  detail::check_overrides(options, source.scanner(), {});
  return source.scanner().result(std::move(problem));
}

}  // namespace hintsynth
