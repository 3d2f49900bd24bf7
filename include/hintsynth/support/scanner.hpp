// A cursor over UTF-8 text that skips blanks and comments and remembers the first error.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/read_limits.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/support/utf8.hpp"

namespace hintsynth::detail {

/// Spot writes "not a" as a with this combining character over it.
inline constexpr const char* overline = "\xCC\x85";

constexpr bool is_digit(char byte) { return byte >= '0' && byte <= '9'; }
constexpr bool is_ascii_letter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
}

/// The bytes in the blank character that `text` starts with, or 0. Word processors and web pages
/// bring no-break, thin and zero-width spaces, and joined files a byte-order mark.
constexpr Index blank_length(std::string_view text) {
  if (text.empty()) {
    return 0;
  }
  if (static_cast<unsigned char>(text[0]) < 0x80) {
    return text[0] == ' ' || (text[0] >= '\t' && text[0] <= '\r') ? 1 : 0;
  }
  const std::string_view three = text.substr(0, 3);
  const bool wide = (three >= "\xE2\x80\x80" && three <= "\xE2\x80\x8F") ||
                    three == "\xE2\x80\xAF" || three == "\xE2\x81\xA0" || three == "\xE3\x80\x80" ||
                    three == "\xEF\xBB\xBF";
  if (wide && three.size() == 3) {
    return 3;
  }
  return text.starts_with("\xC2\xA0") ? 2 : 0;
}

/// `text` without blanks at either end.
constexpr std::string_view trimmed(std::string_view text) {
  while (const Index length = blank_length(text)) {
    text.remove_prefix(length);
  }
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && is_continuation(text[last])) {
      --last;
    }
    if (blank_length(text.substr(last)) == 0) {
      break;
    }
    text = text.substr(0, last);
  }
  return text;
}

/// The user's words for a message: in quotes, and cut short if long.
constexpr Text quoted(std::string_view words) {
  std::size_t length = words.size() > 60 ? 50 : words.size();
  while (length > 0 && length < words.size() && is_continuation(words[length])) {
    --length;
  }
  return Text("'") + words.substr(0, length) + (length < words.size() ? "...'" : "'");
}

/// In double quotes, with a backslash before each quote and backslash, as Scanner, HOA and dot read
/// it.
constexpr Text in_quotes(std::string_view text) {
  Text result = "\"";
  for (const char byte : text) {
    if (byte == '"' || byte == '\\') {
      result += '\\';
    }
    result += byte;
  }
  return result + "\"";
}

/// After a failure the scanner stays at its end, so that every loop over it finishes and callers
/// need test `failed()` only before they use what they read.
class Scanner {
 public:
  /// Whether `//` and `/*` start comments in the format, and whether the second kind nests.
  enum class Comments : std::uint8_t { skipped, absent, nested };

  /// The text, the file's name and the budget must outlive the scanner.
  constexpr explicit Scanner(std::string_view text, std::string_view file = {},
                             Budget* budget = nullptr, Comments comments = Comments::skipped)
      : text_(text.data()), file_(file), budget_(budget), comments_(comments) {
    if (budget != nullptr) {
      lease_ = Lease(*budget);
    }
    if (text.size() > max_file_bytes) {
      fail(0, Text("the text is past the limit of ") + decimal(max_file_bytes >> 20U) + " MB");
      return;
    }
    size_ = static_cast<Index>(text.size());
    focus(0, size_);
  }

  /// Reads only the bytes from `begin` to `end` from now on.
  constexpr void focus(Index begin, Index end) {
    if (!failed_) {
      end_ = end;
      seek(begin);
    }
  }
  /// Goes to `offset` and past any blanks and comments there.
  constexpr void seek(Index offset) {
    if (!failed_) {
      at_ = token_end_ = offset;
      skip_blanks();
    }
  }
  constexpr void advance(std::size_t bytes) { seek(at_ + static_cast<Index>(bytes)); }

  [[nodiscard]] constexpr Index offset() const { return at_; }
  /// Where the part in focus ends.
  [[nodiscard]] constexpr Index end() const { return end_; }
  /// Where the last token ended.
  [[nodiscard]] constexpr Index token_end() const { return token_end_; }
  [[nodiscard]] constexpr bool at_end() const { return at_ == end_; }
  /// Whether a line break lies between the last token and the next.
  [[nodiscard]] constexpr bool after_line_break() const {
    for (Index at = token_end_; at < at_; ++at) {
      if (text_[at] == '\n') {
        return true;
      }
    }
    return false;
  }
  /// A byte ahead, or 0 past the end.
  [[nodiscard]] constexpr char peek(Index ahead = 0) const {
    return at_ + ahead < end_ ? text_[at_ + ahead] : '\0';
  }
  [[nodiscard]] constexpr std::string_view rest() const { return slice(at_, end_); }
  [[nodiscard]] constexpr std::string_view slice(Index begin, Index end) const {
    return begin == end ? std::string_view{} : std::string_view{text_ + begin, end - begin};
  }

  /// Passes `symbol` if it comes next.
  constexpr bool take(char symbol) {
    const bool found = at_ < end_ && text_[at_] == symbol;
    if (found) {
      seek(at_ + 1);
    }
    return found;
  }
  constexpr bool take(const char* symbol) {
    Index length = 0;
    for (; symbol[length] != '\0'; ++length) {
      if (at_ + length == end_ || text_[at_ + length] != symbol[length]) {
        return false;
      }
    }
    seek(at_ + length);
    return true;
  }
  constexpr void expect(char symbol) {
    if (!take(symbol)) {
      expected(quoted({&symbol, 1}));
    }
  }

  /// The letters and digits that come next. A word may also hold `@`, `'` and single dots.
  [[nodiscard]] constexpr std::string_view next_word() const {
    Index end = at_;
    while (end < end_) {
      const char byte = text_[end];
      if (is_ascii_letter(byte) || is_digit(byte) || byte == '@' ||
          (end > at_ && (byte == '\'' || (byte == '.' && joins_word(end))))) {
        ++end;
      } else if (starts_foreign_letter(end)) {
        end = character_end(end);
      } else {
        break;
      }
    }
    return slice(at_, end);
  }
  constexpr bool take_word(std::string_view wanted) {
    const bool found = peek() == wanted[0] && next_word() == wanted;
    if (found) {
      advance(wanted.size());
    }
    return found;
  }

  [[nodiscard]] constexpr bool at_quote() const {
    return peek() == '"' || (peek() == '\xE2' && rest().starts_with("“"));
  }
  /// Reads a word or a quoted name. `what` describes it if there is none.
  constexpr Text name(std::string_view what) {
    const Index start = at_;
    Text found;
    if (at_quote()) {
      found = quoted_text();
    } else {
      found = next_word();
      if (found.empty()) {
        expected(what);
      }
      advance(found.size());
    }
    if (found.empty() || found.size() > max_name_bytes) {
      fail(start, Text("a name must have 1 to ") + decimal(max_name_bytes) + " bytes");
    }
    return found;
  }
  /// Reads from an opening quote to its partner on the same line. A backslash escapes.
  constexpr Text quoted_text() {
    const std::string_view closing = peek() == '"' ? "\"" : "”";
    Text found;
    for (Index at = character_end(at_); at < end_ && text_[at] != '\n'; ++at) {
      if (slice(at, end_).starts_with(closing)) {
        seek(character_end(at));
        return found;
      }
      at += text_[at] == '\\' && at + 1 < end_ && text_[at + 1] != '\n' ? 1U : 0U;
      found += text_[at];
    }
    fail(at_, "this quote is not closed on its line");
    return found;
  }

  /// Records the first error only: later ones are its echoes.
  constexpr void fail(Index offset, Text message, Text suggestion = {}) {
    if (!failed_) {
      error_ = diagnostic(offset, std::move(message));
      error_.suggestion = std::move(suggestion);
      error_offset_ = offset;
      failed_ = true;
      at_ = end_;
    }
  }
  /// Fails with "expected `what`", and says what came instead.
  constexpr void expected(std::string_view what, const Text& suggestion = {}) {
    if (at_end()) {
      fail(token_end_,
           Text("expected ") + what + (token_end_ == 0 ? ", found nothing" : " after this"));
    } else if (static_cast<unsigned char>(peek()) < ' ') {
      fail(at_,
           Text("expected ") + what + ", found a control character, as in a terminal's colours");
    } else {
      const std::string_view found =
          next_word().empty() ? slice(at_, character_end(at_)) : next_word();
      fail(at_, Text("expected ") + what + ", found " + quoted(found),
           suggestion == found ? std::string_view{} : suggestion.view());
    }
  }
  /// Fails with "`what` is past the limit of `limit`".
  constexpr void past_limit(Index offset, std::string_view what, Index limit) {
    fail(offset, Text(what) + " is past the limit of " + decimal(limit));
  }
  [[nodiscard]] constexpr bool failed() const { return failed_; }
  [[nodiscard]] constexpr const Diagnostic& error() const { return error_; }
  [[nodiscard]] constexpr Index error_offset() const { return error_offset_; }
  template <class T>
  constexpr Result<T> result(T value) const {
    if (failed_) {
      return error_;
    }
    return Result<T>(std::move(value));
  }

  /// Charges the budget for a step of reading that keeps `bytes` of memory.
  constexpr bool spend(std::uint64_t bytes = 0) {
    if (budget_ != nullptr && !(budget_->spend(4) && lease_.claim(bytes))) {
      fail(at_, "the budget ran out while reading");
    }
    return !failed_;
  }
  /// Counts work that the text's length does not bound, caused by what stands at `offset`.
  constexpr bool expand(Index offset, std::uint64_t units) {
    expansion_ += units;
    if (expansion_ > max_expansion) {
      fail(offset, Text("this expands past the limit of ") + decimal(max_expansion) + " elements");
    }
    return spend();
  }
  /// Brackets a recursive call: if `descend` succeeds, call `ascend` afterwards.
  constexpr bool descend() {
    if (nesting_ == max_nesting) {
      past_limit(at_, "the nesting", max_nesting);
    }
    nesting_ += failed_ ? 0U : 1U;
    return !failed_;
  }
  constexpr void ascend() { --nesting_; }
  /// For a text that is read in the middle of `outer`'s, and counts towards the same limits.
  constexpr void continue_from(const Scanner& outer) {
    nesting_ = outer.nesting_;
    expansion_ = outer.expansion_;
  }
  [[nodiscard]] constexpr std::uint64_t expansion() const { return expansion_; }

  /// Takes time in the distance from the last offset that was asked about.
  constexpr Index line(Index offset) {
    for (; counted_ < offset; ++counted_) {
      line_ += text_[counted_] == '\n' ? 1U : 0U;
    }
    while (counted_ > offset) {
      line_ -= text_[--counted_] == '\n' ? 1U : 0U;
    }
    return line_;
  }
  /// Takes linear time in all if offsets ascend, even on one long line.
  constexpr Place place(Index offset) {
    Index column = 1;
    Index at = offset;
    for (; at > 0 && at != placed_ && text_[at - 1] != '\n'; --at) {
      column += is_continuation(text_[at - 1]) ? 0U : 1U;
    }
    column_ = at == placed_ ? column_ + column - 1 : column;
    placed_ = offset;
    return {file_, line(offset), column_};
  }
  /// A message about `offset`, with its line.
  constexpr Diagnostic diagnostic(Index offset, Text message) {
    Index begin = offset;
    Index end = offset;
    while (begin > 0 && text_[begin - 1] != '\n') {
      --begin;
    }
    while (end < size_ && text_[end] != '\n' && text_[end] != '\r') {
      ++end;
    }
    return {place(offset), std::move(message), {}, slice(begin, end)};
  }

 private:
  constexpr void skip_blanks() {
    while (at_ < end_) {
      const char byte = text_[at_];
      if (byte == ' ' || byte == '\n') {
        ++at_;
      } else if (byte == '/' && peek(1) == '/' && comments_ != Comments::absent) {
        while (at_ < end_ && text_[at_] != '\n') {
          ++at_;
        }
      } else if (byte == '/' && peek(1) == '*' && comments_ != Comments::absent) {
        skip_block_comment();
      } else if (const Index length = byte > ' ' && byte <= '~' ? 0 : blank_length(rest())) {
        at_ += length;
      } else {
        return;
      }
    }
  }

  constexpr void skip_block_comment() {
    Index depth = 1;
    for (Index at = at_ + 2; at + 1 < end_; ++at) {
      const bool opens = comments_ == Comments::nested && text_[at] == '/' && text_[at + 1] == '*';
      if (opens || (text_[at] == '*' && text_[at + 1] == '/')) {
        depth = opens ? depth + 1 : depth - 1;
        ++at;
      }
      if (depth == 0) {
        at_ = at + 1;
        return;
      }
    }
    fail(at_, "this comment is not closed");
  }

  [[nodiscard]] constexpr bool joins_word(Index dot) const {
    return dot + 1 < end_ && (is_ascii_letter(text_[dot + 1]) || is_digit(text_[dot + 1]));
  }
  // Any character past U+00BF but the blocks of symbols, punctuation and blanks.
  [[nodiscard]] constexpr bool starts_foreign_letter(Index at) const {
    const auto lead = static_cast<unsigned char>(text_[at]);
    return lead >= 0xC3 && lead <= 0xED && lead != 0xE2 &&
           !slice(at, end_).starts_with("\xE3\x80") && !slice(at, end_).starts_with("×") &&
           !slice(at, end_).starts_with(overline);
  }
  [[nodiscard]] constexpr Index character_end(Index at) const {
    const bool wide = static_cast<unsigned char>(text_[at++]) >= 0x80;
    while (wide && at < end_ && is_continuation(text_[at])) {
      ++at;
    }
    return at;
  }

  const char* text_;
  std::string_view file_;
  Budget* budget_;
  Comments comments_;
  Lease lease_;
  Index size_ = 0;
  Index at_ = 0;
  Index end_ = 0;
  Index token_end_ = 0;
  Index nesting_ = 0;
  std::uint64_t expansion_ = 0;
  Index counted_ = 0;  // The offset that `line_` belongs to.
  Index line_ = 1;
  Index placed_ = 0;  // The offset that `column_` belongs to.
  Index column_ = 1;
  bool failed_ = false;
  Index error_offset_ = 0;
  Diagnostic error_;
};

}  // namespace hintsynth::detail
