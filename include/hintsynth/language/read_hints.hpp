// Reads problem files (.hints). docs/language.md describes them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/declarations.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/trace_reader.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

/// Cuts the file into statements, then reads parameters, declarations and the rest in turn, so
/// that a name may be used above its declaration.
class HintsReader {
 public:
  constexpr HintsReader(Scanner& in, Problem& problem, const ReadOptions& options)
      : in_(in),
        problem_(problem),
        options_(options),
        definitions_(options.definitions != nullptr ? *options.definitions : own_definitions_),
        parser_(in, problem.formulas, problem.signals),
        declarations_(in, parser_.indices(), problem.signals),
        traces_(in, parser_, problem, definitions_) {}

  /// Returns the number of statements.
  constexpr Index read() {
    for (const Parameter& parameter : definitions_.parameters) {
      parser_.indices().define(parameter.name, parameter.value);
    }
    const List<Statement> statements = split();
    read_those(statements, Keyword::param, Keyword::param);
    read_those(statements, Keyword::inputs, Keyword::semantics);
    read_those(statements, Keyword::assume, Keyword::avoid);
    return statements.size();
  }

  [[nodiscard]] constexpr const List<Parameter>& parameters() const {
    return definitions_.parameters;
  }

 private:
  enum class Keyword : std::uint8_t {
    param,
    inputs,
    outputs,
    semantics,
    assume,
    guarantee,
    let,
    example,
    avoid,
  };
  static constexpr std::string_view keywords[] = {
      "param", "inputs", "outputs", "semantics", "assume", "guarantee", "let", "example", "avoid"};

  static constexpr const char* hash_is_no_comment =
      "'#' only joins the steps of a trace; a comment starts with //";

  struct Statement {
    Keyword keyword = Keyword::param;
    Index begin = 0;
    Index end = 0;
  };

  constexpr List<Statement> split() {
    List<Statement> statements;
    while (!in_.at_end() && in_.spend()) {
      const Index keyword = statements.empty() || in_.after_line_break() ? keyword_here() : none;
      if (keyword != none && in_.spend(3 * sizeof(Hint))) {
        statements.push_back({static_cast<Keyword>(keyword), in_.offset()});
      } else if (statements.empty() && in_.peek() == '#') {
        in_.fail(in_.offset(), hash_is_no_comment);
        break;
      } else if (statements.empty()) {
        in_.expected("a statement, such as 'inputs'", nearest(in_.word(), keywords));
        break;
      }
      skip_plain_text();
      if (!in_.failed()) {
        statements.back().end = in_.token_end();
      }
    }
    return statements;
  }

  // `param` is also a likely name for a signal, so it is a keyword only before another name.
  [[nodiscard]] constexpr Index keyword_here() const {
    const std::string_view word = in_.word();
    if (word == "param") {
      Scanner ahead(in_.rest().substr(word.size()));
      const std::string_view next = ahead.word();
      return next.empty() || ahead.after_line_break() || next == "xor" ||
                     (temporal_infix(next) != Op::atom && !is_assigned(ahead))
                 ? none
                 : 0;
    }
    for (Index at = 1; !word.empty() && at < std::size(keywords); ++at) {
      if (word[0] == keywords[at][0] && word == keywords[at]) {
        return at;
      }
    }
    return none;
  }

  static constexpr bool is_assigned(Scanner& ahead) {
    ahead.advance(ahead.word().size());
    return ahead.peek() == '=';
  }

  // Moves on to the next place where a line, a comment or a quotation could start.
  constexpr void skip_plain_text() {
    if (in_.at_quote()) {
      in_.quoted_text();
      return;
    }
    const std::string_view rest = in_.rest();
    Index length = 0;
    Index seen = 0;
    for (const char byte : rest) {
      if (seen > 0 && (byte == '\n' || byte == '/' || byte == '"' || byte == '\xE2')) {
        break;
      }
      ++seen;
      length = byte == ' ' ? length : seen;
    }
    in_.advance(length);
  }

  constexpr void read_those(const List<Statement>& statements, Keyword first, Keyword last) {
    for (const Statement& statement : statements) {
      if (statement.keyword >= first && statement.keyword <= last && !in_.failed()) {
        in_.focus(statement.begin, statement.end);
        in_.advance(keywords[static_cast<Index>(statement.keyword)].size());
        finish(read_body(statement));
      }
    }
  }

  // Returns a description of what else could have come next.
  constexpr std::string_view read_body(const Statement& statement) {
    switch (statement.keyword) {
      case Keyword::param: parameter_list(); return "','";
      case Keyword::inputs: declarations_.read(Role::input); return "','";
      case Keyword::outputs: declarations_.read(Role::output); return "','";
      case Keyword::semantics: semantics(statement.begin); return "a new line";
      case Keyword::assume: requirement(problem_.assumptions, statement); return "an operator";
      case Keyword::guarantee: requirement(problem_.guarantees, statement); return "an operator";
      case Keyword::let: named_trace(); return "'#'";
      case Keyword::example: hints(HintKind::example, statement); return "'#'";
      default: hints(HintKind::avoid, statement); return "'#'";
    }
  }

  constexpr void finish(std::string_view continuation) {
    if (in_.at_end()) {
      return;
    }
    if (in_.peek() == ')') {
      in_.fail(in_.offset(), "this ')' closes nothing");
    } else if (in_.peek() == '#') {
      in_.fail(in_.offset(), hash_is_no_comment);
    } else if (in_.peek() == ';') {
      in_.fail(in_.offset(), "a statement needs no ';', as the next keyword ends it");
    } else if (in_.after_line_break() && in_.word().size() == 1 &&
               temporal_prefix(in_.word()) != Op::atom) {
      in_.fail(in_.offset(), "a formula needs 'guarantee' or 'assume' in front of it");
    } else if (in_.after_line_break()) {
      in_.expected(Text(continuation) + " or a new statement", nearest(in_.word(), keywords));
    } else if (keyword_here() != none) {
      in_.fail(in_.offset(), quoted(in_.word()) + " must be the first word of its line");
    } else {
      in_.expected(continuation);
    }
  }

  constexpr std::string_view plain_name(std::string_view what) {
    const std::string_view name = in_.word();
    if (name.empty() || is_digit(name[0])) {
      in_.expected(what);
    }
    in_.advance(name.size());
    return name;
  }

  constexpr void parameter_list() {
    do {
      const Index offset = in_.offset();
      const std::string_view name = plain_name("a parameter's name");
      in_.expect('=');
      const Integer value = overridden(options_, in_, offset, name, parser_.indices().sum());
      if (parser_.indices().value_is(name, value)) {
        continue;
      }
      if (!parser_.indices().define(name, value)) {
        in_.fail(offset, quoted(name) + " already has another value");
      }
      definitions_.parameters.push_back({name, value});
    } while (in_.take(','));
  }

  constexpr void semantics(Index offset) {
    const std::string_view word = in_.word();
    const bool moore = same_but_for_case(word, "moore");
    if (!moore && !same_but_for_case(word, "mealy")) {
      in_.expected("'mealy' or 'moore'", nearest(word, {"mealy", "moore"}));
    }
    const Semantics chosen = moore ? Semantics::moore : Semantics::mealy;
    if (has_semantics_ && chosen != problem_.semantics) {
      in_.fail(offset, "this contradicts an earlier 'semantics'");
    }
    has_semantics_ = true;
    problem_.semantics = chosen;
    in_.advance(word.size());
  }

  constexpr Text label() {
    const Index start = in_.token_end();
    if (in_.at_quote() || !in_.word().empty()) {
      Text name = in_.word();
      if (name.empty()) {
        name = in_.quoted_text();
      } else {
        in_.advance(name.size());
      }
      if (in_.take(':')) {
        return name;
      }
      in_.seek(start);
    }
    return {};
  }

  constexpr void requirement(List<Requirement>& requirements, const Statement& statement) {
    Requirement made{.label = label(), .place = in_.place(statement.begin)};
    made.formula = parser_.formula();
    requirements.push_back(std::move(made));
  }

  constexpr void named_trace() {
    const Index offset = in_.offset();
    const std::string_view name = plain_name("a name for the trace");
    if (definitions_.trace_names.find(name) != none) {
      in_.fail(offset, quoted(name) + " is already the name of a trace");
    }
    in_.expect('=');
    Hint trace;
    traces_.extend(trace);
    if (!in_.failed()) {
      definitions_.trace_names.intern(name);
      definitions_.traces.push_back(std::move(trace));
    }
  }

  constexpr void hints(HintKind kind, const Statement& statement) {
    const Hint empty{.kind = kind, .label = label(), .place = in_.place(statement.begin)};
    hints_like(empty);
  }

  // One hint, or under `forall` one for each choice of the indices.
  constexpr void hints_like(const Hint& empty) {
    const Index offset = in_.offset();
    if (traces_.take_keyword("forall") || in_.take("∀")) {
      parser_.indices().for_each([&] {
        in_.expand(offset, 1 + (empty.label.size() + empty.place.file.size()) / 16);
        hints_like(empty);
      });
      return;
    }
    Hint hint = empty;
    traces_.extend(hint);
    if (!hint.steps.empty()) {
      problem_.hints.push_back(std::move(hint));
    } else if (hint.kind == HintKind::avoid && parser_.indices().live()) {
      in_.fail(offset, "this trace has no steps, so no run can avoid it");
    }
  }

  Scanner& in_;
  Problem& problem_;
  const ReadOptions& options_;
  Definitions own_definitions_;
  Definitions& definitions_;
  FormulaParser parser_;
  DeclarationReader declarations_;
  TraceReader traces_;
  bool has_semantics_ = false;
};

}  // namespace detail

/// The problem that the text of a .hints file states.
constexpr Result<Problem> read_hints(std::string_view text, const ReadOptions& options = {}) {
  detail::Source source(text, options.file, options.budget);
  Problem problem;
  detail::HintsReader reader(source.scanner(), problem, options);
  if (reader.read() == 0) {
    source.scanner().fail(0, "there is no problem here: expected 'inputs', 'outputs' and so on");
  }
  detail::check_overrides(options, source.scanner(), reader.parameters());
  return source.scanner().result(std::move(problem));
}

/// `problem`, from whatever source, with the statements of `text` added.
constexpr Result<Problem> add_hints(Problem problem, std::string_view text,
                                    const ReadOptions& options = {}) {
  detail::Source source(text, options.file, options.budget);
  detail::HintsReader(source.scanner(), problem, options).read();
  return source.scanner().result(std::move(problem));
}

}  // namespace hintsynth
