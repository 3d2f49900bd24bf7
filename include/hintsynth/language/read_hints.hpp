// Reads problem files (.hints). docs/language.md describes them.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/declarations.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/statements.hpp"
#include "hintsynth/language/trace_reader.hpp"
#include "hintsynth/ltl/parse.hpp"
#include "hintsynth/problem/fallback.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/problem/strict.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/decode.hpp"

namespace hintsynth {
namespace detail {

/// Cuts the file into statements, then reads the tick, parameters, declarations and the rest in
/// turn, so that a name may be used above its declaration.
class HintsReader {
 public:
  constexpr HintsReader(Scanner& in, Problem& problem, const ReadOptions& options)
      : in_(in),
        problem_(problem),
        options_(options),
        definitions_(options.definitions != nullptr ? *options.definitions : own_definitions_),
        splitter_(in, problem.signals, definitions_),
        parser_(in, problem.formulas, problem.signals),
        declarations_(in, parser_.indices(), problem, options),
        traces_(in, parser_, problem, definitions_) {}

  /// Returns the number of statements.
  constexpr Index read() {
    for (const Parameter& parameter : definitions_.parameters) {
      parser_.indices().define(parameter.name, parameter.value);
    }
    for (Macro& macro : definitions_.macros.all) {
      macro.begin = none;
    }
    parser_.operands().use(definitions_.macros);
    if (in_.spend(in_.end())) {
      problem_.sources.push_back({options_.file, in_.slice(0, in_.end())});
    }
    const Index first_hint = problem_.hints.size();
    const Index first_trace = definitions_.traces.size();
    const List<HintsStatement> statements = splitter_.split();
    if (!statements.empty() && problem_.signals.size() == 0) {
      problem_.comment = splitter_.opening_comment(statements[0]);
    }
    read_those(statements, Keyword::tick, Keyword::tick);
    parser_.indices().set_tick(static_cast<Integer>(problem_.tick));
    read_those(statements, Keyword::param, Keyword::param);
    read_those(statements, Keyword::inputs, Keyword::semantics);
    read_those(statements, Keyword::define, Keyword::define);
    for (Index at = 0; at < definitions_.macros.all.size(); ++at) {
      if (definitions_.macros.all[at].begin != none) {
        parser_.operands().calls().check(at);
      }
    }
    read_those(statements, Keyword::assume, Keyword::avoid);
    if (problem_.is_strict && !in_.failed()) {
      make_strict(problem_);
    }
    keep_names();
    write_out_repeats(first_hint, first_trace);
    return statements.size();
  }

  /// What the caller may override.
  [[nodiscard]] constexpr List<Parameter> parameters() const {
    List<Parameter> all = definitions_.parameters;
    if (problem_.tick != 0) {
      all.push_back({"tick"});
    }
    for (const Signal& signal : problem_.signals) {
      if (signal.role == Role::setting) {
        all.push_back({signal.name});
      }
    }
    return all;
  }

 private:
  using Statement = HintsStatement;

  constexpr void read_those(const List<Statement>& statements, Keyword first, Keyword last) {
    for (const Statement& statement : statements) {
      if (statement.keyword >= first && statement.keyword <= last && !in_.failed()) {
        in_.focus(statement.begin, statement.end);
        in_.advance(keyword_names[static_cast<Index>(statement.keyword)].size());
        finish(read_body(statement));
      }
    }
  }

  // Returns a description of what else could have come next.
  constexpr std::string_view read_body(const Statement& statement) {
    switch (statement.keyword) {
      case Keyword::tick: tick(); return "a new line";
      case Keyword::param: parameter_list(); return "','";
      case Keyword::inputs: declarations_.read(Role::input); return "','";
      case Keyword::outputs: declarations_.read(Role::output); return "','";
      case Keyword::internal: declarations_.read(Role::output, true); return "','";
      case Keyword::setting: declarations_.read(Role::setting); return "','";
      case Keyword::define: definition(statement); return "an operator";
      case Keyword::prefer: about_now(problem_.preferences, statement); return "an operator";
      case Keyword::cover: about_now(problem_.covers, statement); return "an operator";
      case Keyword::fallback: fallback(); return "an operator or ','";
      case Keyword::semantics: semantics(statement.begin); return "a new line";
      case Keyword::assume: assumption(statement); return "an operator";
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
    } else if (in_.after_line_break() && in_.next_word().size() == 1 &&
               temporal_prefix(in_.next_word()) != Op::atom) {
      in_.fail(in_.offset(), "a formula needs 'guarantee' or 'assume' in front of it");
    } else if (in_.after_line_break()) {
      in_.expected(Text(continuation) + " or a new statement",
                   nearest(in_.next_word(), keyword_names));
    } else if (splitter_.keyword_here() != none) {
      in_.fail(in_.offset(), quoted(in_.next_word()) + " must be the first word of its line");
    } else {
      in_.expected(continuation);
    }
  }

  constexpr std::string_view plain_name(std::string_view what) {
    const std::string_view name = in_.next_word();
    if (name.empty() || is_digit(name[0])) {
      in_.expected(what);
    }
    in_.advance(name.size());
    return name;
  }

  constexpr void tick() {
    const Index offset = in_.offset();
    Integer length = read_duration(in_);
    if (length < 0) {
      in_.expected("a number with a unit (us, ms, s, min or h), as in 'tick 10ms'");
    }
    for (const Parameter& given : options_.parameters) {
      if (given.name == "tick" && !given.is_duration) {
        in_.fail(offset, "the tick is set with a unit, as in tick=10ms");
      }
      length = given.name == "tick" ? given.value : length;
    }
    if (length <= 0) {
      in_.fail(offset, "a tick must be longer than 0");
    } else if (problem_.tick != 0 && problem_.tick != static_cast<std::uint64_t>(length)) {
      in_.fail(offset, "this contradicts an earlier 'tick'");
    } else {
      problem_.tick = static_cast<std::uint64_t>(length);
    }
  }

  constexpr void parameter_list() {
    do {
      const Index offset = in_.offset();
      const std::string_view name = plain_name("a parameter's name");
      in_.expect('=');
      const Integer value = overridden(options_, in_, offset, name, parser_.indices().sum(),
                                       static_cast<Integer>(problem_.tick));
      if (parser_.indices().value_is(name, value)) {
        continue;
      }
      if (!parser_.indices().define(name, value)) {
        in_.fail(offset, quoted(name) + " already has another value");
      }
      definitions_.parameters.push_back({name, value});
      problem_.parameters.push_back({name, value});
    } while (in_.take(','));
  }

  // `mealy`, `moore`, `strict`, or one of the first two and then `strict`.
  constexpr void semantics(Index offset) {
    if (in_.take_word("strict")) {
      problem_.is_strict = true;
      return;
    }
    const std::string_view word = in_.next_word();
    const bool moore = same_but_for_case(word, "moore");
    if (!moore && !same_but_for_case(word, "mealy")) {
      in_.expected("'mealy', 'moore' or 'strict'", nearest(word, {"mealy", "moore", "strict"}));
    }
    const Semantics chosen = moore ? Semantics::moore : Semantics::mealy;
    if (has_semantics_ && chosen != problem_.semantics) {
      in_.fail(offset, "this contradicts an earlier 'semantics'");
    }
    has_semantics_ = true;
    problem_.semantics = chosen;
    in_.advance(word.size());
    problem_.is_strict = in_.take_word("strict") || problem_.is_strict;
  }

  constexpr Text label() {
    const Index start = in_.token_end();
    if (in_.at_quote() || !in_.next_word().empty()) {
      Text name = in_.next_word();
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
    const Index begin = in_.offset();
    made.formula = parser_.formula();
    if (in_.spend(statement.end - statement.begin)) {
      made.text = one_line(in_.slice(begin, in_.token_end()));
      made.comment = splitter_.comment_on(statement);
    }
    requirements.push_back(std::move(made));
  }

  constexpr void assumption(const Statement& statement) {
    requirement(problem_.assumptions, statement);
    if (!in_.failed() && is_broken_by(problem_, problem_.assumptions.back(), {})) {
      in_.fail(statement.begin, defaults_are_invalid);
    }
  }

  constexpr void about_now(List<Requirement>& requirements, const Statement& statement) {
    requirement(requirements, statement);
    parser_.operands().refuse_future(requirements.back().formula,
                                     quoted(keyword_names[static_cast<Index>(statement.keyword)]));
  }

  // Only notes the definition: its body is read where it is used.
  constexpr void definition(const Statement& statement) {
    const Index offset = in_.offset();
    const std::string_view name = new_name("a name for the definition", true);
    Macro macro;
    if (in_.take('(')) {
      do {
        if (macro.parameters.contains(in_.next_word())) {
          in_.fail(in_.offset(), quoted(in_.next_word()) + " is listed twice");
        }
        macro.parameters.push_back(new_name("a parameter's name", false));
      } while (in_.take(','));
      in_.expect(')');
    }
    in_.expect('=');
    macro.begin = in_.offset();
    macro.body = in_.rest();
    Macros& macros = definitions_.macros;
    const Index earlier = macros.names.find(name);
    if (earlier == none && in_.spend(3 * (sizeof(Macro) + macro.body.size()))) {
      macros.names.intern(name);
      macros.all.push_back(std::move(macro));
    } else if (earlier != none && (macros.all[earlier].begin != none ||
                                   macros.all[earlier].parameters != macro.parameters ||
                                   one_line(macros.all[earlier].body) != one_line(macro.body))) {
      in_.fail(offset, quoted(name) + " is already defined");
    }
    in_.seek(statement.end);
  }

  // The parameters of a definition may hide a signal or a parameter, but its name may not.
  constexpr std::string_view new_name(std::string_view what, bool global) {
    const Index offset = in_.offset();
    const std::string_view name = plain_name(what);
    if (global && parser_.atoms().knows(name, true)) {
      in_.fail(offset, quoted(name) + " is already a signal");
    } else if (global && parser_.indices().find(name) != nullptr) {
      in_.fail(offset, quoted(name) + " is already a parameter");
    } else if (name == "true" || name == "false") {
      in_.fail(offset, quoted(name) + " is a constant");
    }
    return name;
  }

  constexpr void fallback() {
    const Index offset = in_.offset();
    const bool braces = in_.take('{');
    const Formula outputs = parser_.guard(Role::output);
    if (braces) {
      in_.expect('}');
    }
    if (const std::string_view fault = add_fallback(problem_, outputs, in_.place(offset));
        !fault.empty()) {
      in_.fail(offset, fault);
    }
  }

  constexpr void keep_names() {
    for (const Written& use : parser_.operands().calls().uses()) {
      problem_.definitions.push_back({use.text, use.formula});
    }
    const Interner<Written>& bounds = parser_.operands().bounds();
    for (Index at = 0; at < bounds.size(); ++at) {
      problem_.bounds.push_back({bounds[at].formula, {bounds[at].text, bounds[at].value}});
    }
  }

  // Programs that walk a hint's steps need not know of Step::times, unless the problem has a tick
  // or more repeats than can be written out.
  constexpr void write_out_repeats(Index first_hint, Index first_trace) {
    List<Hint*> hints;
    for (Index at = first_hint; at < problem_.hints.size(); ++at) {
      hints.push_back(&problem_.hints[at]);
    }
    for (Index at = first_trace; at < definitions_.traces.size(); ++at) {
      hints.push_back(&definitions_.traces[at]);
    }
    hints.erase_if([](const Hint* hint) { return step_count(*hint) == hint->steps.size(); });
    const auto added = total_of<std::uint64_t>(
        hints, [](const Hint* hint) { return step_count(*hint) - hint->steps.size(); });
    if (problem_.tick == 0 && added <= max_expansion && in_.spend(added * sizeof(Step))) {
      for (Hint* hint : hints) {
        *hint = unrolled(*hint);
      }
    }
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
  StatementSplitter splitter_;
  FormulaParser parser_;
  DeclarationReader declarations_;
  TraceReader traces_;
  bool has_semantics_ = false;
};

}  // namespace detail

/// The problem that the text of a .hints file states.
constexpr Result<Problem> read_hints(std::string_view text, const ReadOptions& options = {}) {
  detail::SourceText source(text, options.file, options.budget);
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
  detail::SourceText source(text, options.file, options.budget);
  detail::HintsReader(source.scanner(), problem, options).read();
  return source.scanner().result(std::move(problem));
}

}  // namespace hintsynth
