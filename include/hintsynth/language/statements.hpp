// Cuts a problem file into statements, and finds the comments that belong to them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "hintsynth/language/read_options.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// In the order in which their statements are read.
enum class Keyword : std::uint8_t {
  tick,
  param,
  inputs,
  outputs,
  internal,
  setting,
  semantics,
  define,
  assume,
  guarantee,
  prefer,
  cover,
  fallback,
  let,
  example,
  avoid,
};
inline constexpr std::string_view keyword_names[] = {
    "tick",   "param",     "inputs", "outputs", "internal", "setting", "semantics", "define",
    "assume", "guarantee", "prefer", "cover",   "fallback", "let",     "example",   "avoid"};

inline constexpr const char* hash_is_no_comment =
    "'#' only joins the steps of a trace; a comment starts with //";

struct HintsStatement {
  Keyword keyword = Keyword::param;
  Index begin = 0;
  Index end = 0;
  Index previous_end = 0;  ///< Only blanks and comments stand between it and `begin`.
};

class StatementSplitter {
 public:
  /// The names that earlier files have declared are in `signals` and `earlier`.
  constexpr StatementSplitter(Scanner& in, const Signals& signals, const Definitions& earlier)
      : in_(in), text_(in.slice(0, in.end())), signals_(signals), earlier_(earlier) {}

  constexpr List<HintsStatement> split() {
    List<HintsStatement> statements;
    while (!in_.at_end() && in_.spend()) {
      const Index keyword = statements.empty()       ? keyword_index(in_.next_word())
                            : in_.after_line_break() ? keyword_here()
                                                     : none;
      if (keyword != none && in_.spend(3 * sizeof(Requirement))) {
        statements.push_back({static_cast<Keyword>(keyword), in_.offset(), 0, in_.token_end()});
      } else if (statements.empty() && in_.peek() == '#') {
        in_.fail(in_.offset(), hash_is_no_comment);
        break;
      } else if (statements.empty()) {
        in_.expected("a statement, such as 'inputs'", nearest(in_.next_word(), keyword_names));
        break;
      }
      skip_plain_text();
      if (!in_.failed()) {
        statements.back().end = in_.token_end();
      }
    }
    return statements;
  }

  /// The keyword that comes next, or `none`. Those that are likely names for signals are not
  /// reserved: what follows tells them apart, or failing that, whether the file has such a name.
  constexpr Index keyword_here() {
    const std::string_view word = in_.next_word();
    const Index keyword = keyword_index(word);
    if (keyword == none || is_reserved(keyword)) {
      return keyword;
    }
    Scanner ahead(in_.rest().substr(word.size()));
    if (keyword == static_cast<Index>(Keyword::param)) {
      return starts_parameters(ahead) ? keyword : none;
    }
    const Reading reading = reading_before(ahead);
    return reading == Reading::keyword || (reading == Reading::either && !is_a_name(keyword))
               ? keyword
               : none;
  }

  /// The comments before the first statement.
  [[nodiscard]] constexpr Text opening_comment(const HintsStatement& first) const {
    Text text;
    for (const Comment& comment : comments_in(0, first.begin)) {
      add_lines(text, comment.text);
    }
    return text;
  }

  /// The comments directly above a statement, and the one at the end of its last line.
  [[nodiscard]] constexpr Text comment_on(const HintsStatement& statement) const {
    Text text;
    bool beside_previous = statement.previous_end > 0;
    Index breaks = 0;
    for (const Comment& comment : comments_in(statement.previous_end, statement.begin)) {
      beside_previous = beside_previous && comment.breaks_before == 0;
      if (comment.breaks_before > 1) {
        text = {};
      }
      add_lines(text, beside_previous ? "" : comment.text);
      breaks = comment.breaks_after;
    }
    if (breaks > 1) {
      text = {};
    }
    const std::size_t line_end = (std::min)(text_.find('\n', statement.end), text_.size());
    for (const Comment& comment : comments_in(statement.end, static_cast<Index>(line_end))) {
      add_lines(text, comment.text);
    }
    return text;
  }

 private:
  enum class Reading : std::uint8_t { keyword, name, either };

  struct Comment {
    std::string_view text;
    Index breaks_before = 0;
    Index breaks_after = 0;
  };

  static constexpr Index keyword_index(std::string_view word) {
    for (Index at = 0; !word.empty() && at < std::size(keyword_names); ++at) {
      if (word[0] == keyword_names[at][0] && word == keyword_names[at]) {
        return at;
      }
    }
    return none;
  }

  static constexpr bool is_reserved(Index keyword) {
    switch (static_cast<Keyword>(keyword)) {
      case Keyword::tick:
      case Keyword::param:
      case Keyword::internal:
      case Keyword::setting:
      case Keyword::define:
      case Keyword::prefer:
      case Keyword::cover:
      case Keyword::fallback: return false;
      default: return true;
    }
  }

  static constexpr bool starts_parameters(Scanner& ahead) {
    const std::string_view next = ahead.next_word();
    if (next.empty() || ahead.after_line_break() || next == "xor" || next == "since") {
      return false;
    }
    ahead.advance(next.size());
    return temporal_infix(next) == Op::atom || ahead.peek() == '=';
  }

  // What a word is, going by the token after it.
  static constexpr Reading reading_before(Scanner& ahead) {
    const std::string_view next = ahead.next_word();
    const Index next_keyword = ahead.after_line_break() ? keyword_index(next) : none;
    if (ahead.at_end() ||
        (next_keyword != none && (is_reserved(next_keyword) || next == "param"))) {
      return Reading::name;
    }
    if (!next.empty()) {
      const bool infix = temporal_infix(next.substr(0, 1)) != Op::atom || next == "xor" ||
                         next == "since" || next == "in" || next == "where";
      return infix || ahead.after_line_break() ? Reading::either : Reading::keyword;
    }
    if (at_relation(ahead) || ahead.peek() == '[') {
      return Reading::name;
    }
    if (take_minus(ahead)) {
      return Reading::either;
    }
    const bool operand = ahead.at_quote() || ahead.peek() == '(' || ahead.peek() == '{' ||
                         take_prefix(ahead) != Op::atom || ahead.take("∀") || ahead.take("∃") ||
                         ahead.take("⊤") || ahead.take("⊥");
    return operand ? Reading::keyword : Reading::name;
  }

  // Whether the word is beyond doubt a name somewhere, as it is where it is declared.
  constexpr bool is_a_name(Index keyword) {
    if (!scanned_) {
      scanned_ = true;
      note_earlier_names();
      for (Scanner all(text_); !all.at_end();) {
        const bool first = all.token_end() == 0 || all.after_line_break();
        if (all.at_quote()) {
          note_name(all.quoted_text());
          continue;
        }
        const std::string_view word = all.next_word();
        all.advance(std::max<std::size_t>(word.size(), 1));
        if (keyword_index(word) != none) {
          Scanner ahead(text_.substr(all.token_end()));
          note_name(!first || reading_before(ahead) == Reading::name ? word : "");
        }
      }
    }
    return names_.test(keyword);
  }

  constexpr void note_earlier_names() {
    for (const Signal& signal : signals_) {
      note_name(signal.name);
      for (const Text& value : signal.values) {
        note_name(value);
      }
    }
    for (const Parameter& parameter : earlier_.parameters) {
      note_name(parameter.name);
    }
    for (Index at = 0; at < earlier_.trace_names.size(); ++at) {
      note_name(earlier_.trace_names[at]);
    }
  }

  constexpr void note_name(std::string_view word) {
    if (const Index keyword = keyword_index(word); keyword != none) {
      names_.set(keyword);
    }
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

  // Those that start in a stretch that holds nothing but blanks and comments.
  [[nodiscard]] constexpr List<Comment> comments_in(Index begin, Index end) const {
    List<Comment> comments;
    Index breaks = 0;
    for (std::size_t at = begin; at < end; ++at) {
      breaks += text_[at] == '\n' ? 1U : 0U;
      if (text_[at] == '/' && at + 1 < text_.size()) {
        const bool block = text_[at + 1] == '*';
        const std::size_t close = (std::min)(text_.find(block ? "*/" : "\n", at + 2), text_.size());
        comments.push_back({text_.substr(at + 2, close - at - 2), breaks});
        breaks = 0;
        at = block ? close + 1 : close - 1;
      }
    }
    if (!comments.empty()) {
      comments.back().breaks_after = breaks;
    }
    return comments;
  }

  // Drops the slashes and stars that frame a comment's lines.
  static constexpr void add_lines(Text& text, std::string_view comment) {
    for (std::string_view line : pieces(comment, "\n")) {
      line = trimmed(line.substr((std::min)(line.find_first_not_of("/*"), line.size())));
      text += text.empty() || line.empty() ? "" : "\n";
      text += line;
    }
  }

  Scanner& in_;
  std::string_view text_;
  const Signals& signals_;
  const Definitions& earlier_;
  bool scanned_ = false;
  BitSet names_;  // The keywords that are also names, once scanned.
};

}  // namespace hintsynth::detail
