// Problems as ltlsynt takes them: a formula, and lists that tell inputs from outputs.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/language/name_pattern.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {

/// Which names are inputs and which outputs. An entry in slashes is a regular expression.
///
/// If one side is not given, it gets every other name of the formula. If neither is, names must
/// start with i or o. A side with entries counts as given.
struct Partition {
  List<Text> inputs{};
  List<Text> outputs{};
  bool has_inputs = false;
  bool has_outputs = false;
};

/// The entries of a list such as `a, b,c`.
constexpr List<Text> split_names(std::string_view list) {
  List<Text> names;
  for (const std::string_view name : detail::pieces(list, ",")) {
    const bool has_quotes = name.size() > 2 && name.front() == '"' && name.back() == '"';
    names.push_back(has_quotes ? name.substr(1, name.size() - 2) : name);
  }
  return names;
}

namespace detail {

constexpr bool is_pattern(std::string_view entry) {
  return entry.size() > 1 && entry.front() == '/' && entry.back() == '/';
}

/// Reads up to the next blank or comma, or a name in quotes.
constexpr Text part_entry(Scanner& in) {
  if (in.at_quote()) {
    return in.name("a name");
  }
  const std::string_view rest = in.rest();
  Index length = 0;
  while (length < rest.size() && rest[length] != ',' && blank_length(rest.substr(length)) == 0) {
    ++length;
  }
  in.advance(length);
  return rest.substr(0, length);
}

class LtlReader {
 public:
  constexpr LtlReader(Scanner& in, const Partition& partition) : in_(in) {
    const bool has_inputs = partition.has_inputs || !partition.inputs.empty();
    const bool has_outputs = partition.has_outputs || !partition.outputs.empty();
    list(partition.inputs, Role::input);
    list(partition.outputs, Role::output);
    by_initial_ = !has_inputs && !has_outputs;
    has_open_side_ = has_inputs != has_outputs;
    open_side_ = has_inputs ? Role::output : Role::input;
  }

  /// The problem whose formula fills the scanner's focus.
  constexpr Problem read() {
    const Index offset = in_.offset();
    Problem problem{.signals = listed_};
    FormulaParser parser(in_, problem.formulas, problem.signals);
    if (by_initial_ || has_open_side_ || !patterns_.empty()) {
      parser.atoms().infer(problem.signals, Role::input);
    }
    Requirement guarantee{.place = in_.place(offset)};
    guarantee.formula = parser.whole();
    problem.guarantees.push_back(std::move(guarantee));
    // Roles do not affect the numbering of bits, so the formula holds for the corrected signals.
    Signals signals = listed_;
    for (Index at = listed_.size(); at < problem.signals.size() && !in_.failed(); ++at) {
      const Text& name = problem.signals[at].name;
      signals.add(name, role_of(name, parser.atoms().was_indexed(at), offset));
    }
    problem.signals = std::move(signals);
    in_.expand(offset, 20 + 4 * listed_.size());
    return problem;
  }

 private:
  struct Pattern {
    std::string_view text{};
    Role role = Role::input;
  };

  constexpr void list(const List<Text>& entries, Role role) {
    for (const Text& entry : entries) {
      if (is_pattern(entry)) {
        patterns_.push_back({entry.view().substr(1, entry.size() - 2), role});
        if (!NameSearch(patterns_.back().text, "").understood()) {
          in_.fail(0, Text("the regular expression ") + quoted(entry) +
                          " is malformed, or uses counts, repeated groups or lookahead");
        }
      } else if (is_listed_against(entry, role) || is_listed_against(other_spelling(entry), role)) {
        in_.fail(0, quoted(entry) + " is listed as both an input and an output");
      } else if (listed_.find(entry) == none) {
        declare(in_, 0, listed_, {.name = entry, .role = role});
        if (const std::string_view array = array_of(entry); !array.empty()) {
          listed_arrays_.intern(array);
        }
      }
    }
  }

  [[nodiscard]] constexpr bool is_listed_against(std::string_view name, Role role) const {
    const Index found = listed_.find(name);
    return found != none && listed_[found].role != role;
  }

  constexpr bool matches(const Pattern& pattern, std::string_view name, Index offset) {
    return in_.expand(offset, 1 + pattern.text.size() * name.size() / 64) &&
           NameSearch(pattern.text, name).found();
  }

  // Whoever lists `r` or `r[2]` may mean the whole array, so its elements get no side by default.
  constexpr void refuse_if_array_is_listed(std::string_view element, Index offset) {
    const std::string_view array = array_of(element);
    if (listed_.find(array) != none || listed_arrays_.find(array) != none) {
      in_.fail(offset, quoted(other_spelling(element)) + " is not listed, though " + quoted(array) +
                           " or an element of it is; list each element, or all with /^" + array +
                           "_/");
    }
  }

  constexpr Role role_of(std::string_view name, bool indexed, Index offset) {
    bool input = by_initial_ && to_lower(name[0]) == 'i';
    bool output = by_initial_ && to_lower(name[0]) == 'o';
    for (const Pattern& pattern : patterns_) {
      if (matches(pattern, name, offset) ||
          (indexed && (matches(pattern, other_spelling(name), offset) ||
                       matches(pattern, array_of(name), offset)))) {
        (pattern.role == Role::input ? input : output) = true;
      }
    }
    if (input != output) {
      return input ? Role::input : Role::output;
    }
    if (input) {
      in_.fail(offset, quoted(name) + " matches both the inputs and the outputs");
    } else if (!has_open_side_) {
      in_.fail(offset, quoted(name) + " is listed as neither an input nor an output",
               nearest_signal(name, listed_));
    } else if (indexed) {
      refuse_if_array_is_listed(name, offset);
    }
    return open_side_;
  }

  Scanner& in_;
  Signals listed_;
  Interner<Text> listed_arrays_;
  List<Pattern> patterns_;
  bool by_initial_ = false;
  bool has_open_side_ = false;
  Role open_side_ = Role::input;
};

/// The error of `in`, which has read `text`. No formula starts with a brace, but Spot's PSL does.
constexpr Diagnostic formula_error(const Scanner& in, std::string_view text) {
  Diagnostic error = in.error();
  if (in.error_offset() < text.size() && text[in.error_offset()] == '{') {
    error.message += "; PSL's regular expressions are not supported";
  }
  return error;
}

}  // namespace detail

/// Reads a .part file: `.inputs a b` and `.outputs x y`, with `#` before a comment.
constexpr Result<Partition> read_part(std::string_view text, const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget);
  detail::Scanner& in = source.scanner();
  Partition partition;
  List<Text>* side = nullptr;
  while (!in.at_end() && in.spend(3 * sizeof(Text))) {
    const Index offset = in.offset();
    if (in.peek() == '#') {
      in.advance(in.rest().substr(0, in.rest().find('\n')).size());
      continue;
    }
    const bool directive = in.peek() == '.' || side == nullptr;
    Text entry = detail::part_entry(in);
    if (!directive) {
      side->push_back(std::move(entry));
    } else if (entry == ".inputs" || entry == ".inputs:") {
      side = &partition.inputs;
      partition.has_inputs = true;
    } else if (entry == ".outputs" || entry == ".outputs:") {
      side = &partition.outputs;
      partition.has_outputs = true;
    } else {
      in.fail(offset, Text("expected '.inputs' or '.outputs', found ") + detail::quoted(entry),
              detail::nearest(entry, {".inputs", ".outputs"}));
    }
    if (partition.inputs.size() + partition.outputs.size() > detail::max_signals) {
      in.past_limit(offset, "the number of signals", detail::max_signals);
    }
    while (in.take(',')) {
    }
  }
  return in.result(std::move(partition));
}

/// The problem whose one guarantee is all of `text`.
constexpr Result<Problem> read_ltl(std::string_view text, const Partition& partition,
                                   const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget);
  Problem problem = detail::LtlReader(source.scanner(), partition).read();
  if (source.scanner().failed()) {
    return detail::formula_error(source.scanner(), source.text());
  }
  return problem;
}

/// One problem for each line of `text` that is not blank or a comment. If the lines are not
/// formulas but all of them together are, that is the one problem.
constexpr Result<List<Problem>> read_ltl_lines(std::string_view text, const Partition& partition,
                                               const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget);
  detail::Scanner& in = source.scanner();
  detail::LtlReader reader(in, partition);
  List<Problem> problems;
  const std::string_view all = source.text();
  while (!in.at_end()) {
    const auto end =
        in.offset() + static_cast<Index>(in.rest().substr(0, in.rest().find('\n')).size());
    if (in.peek() != '#') {
      in.focus(in.offset(), end);
      problems.push_back(reader.read());
    }
    in.focus(end, static_cast<Index>(all.size()));
  }
  if (problems.empty()) {
    in.fail(0, "there is no formula here");
  }
  if (!in.failed()) {
    return problems;
  }
  if (detail::trimmed(all).find('\n') == std::string_view::npos) {
    return detail::formula_error(in, all);
  }
  detail::Scanner together(all, options.file, options.budget);
  problems.clear();
  problems.push_back(detail::LtlReader(together, partition).read());
  if (together.failed()) {
    return detail::formula_error(together.error_offset() < in.error_offset() ? in : together, all);
  }
  return problems;
}

}  // namespace hintsynth
