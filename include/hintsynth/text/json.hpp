// Reads JSON into a tree whose values know where they stood.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/scanner.hpp"
#include "hintsynth/text/decode.hpp"
#include "hintsynth/text/number.hpp"

namespace hintsynth::detail {

enum class JsonKind : std::uint8_t { null, boolean, number, string, array, object };

struct JsonValue {
  JsonKind kind = JsonKind::null;
  Index offset = 0;
  Text text{};  ///< A string without its escapes, or a number or a Boolean as written.
  Text key{};   ///< If this is a member of an object.
  Index key_offset = 0;
  List<JsonValue> items{};  ///< The elements or members.
};

/// A document. All errors go to the scanner, and after one the accessors give empty values, so a
/// reader can walk the document without testing each step. Comments and trailing commas pass.
class Json {
 public:
  /// Reads all that remains of `in`, which must outlive the document.
  constexpr explicit Json(Scanner& in) : in_(in) {
    read(root_);
    if (!in_.at_end()) {
      in_.expected("the end of the file");
    }
  }

  [[nodiscard]] constexpr const JsonValue& root() const { return root_; }

  /// The member of `object` with this key, or nullptr. Fails if there are two.
  [[nodiscard]] constexpr const JsonValue* find(const JsonValue& object,
                                                std::string_view key) const {
    const JsonValue* found = nullptr;
    for (const JsonValue& item : as(object, JsonKind::object).items) {
      if (item.key == key && std::exchange(found, &item) != nullptr) {
        in_.fail(item.key_offset, quoted(key) + " is given twice");
      }
    }
    return found;
  }
  /// A member that must be there.
  [[nodiscard]] constexpr const JsonValue& member(const JsonValue& object,
                                                  std::string_view key) const {
    const JsonValue* found = find(object, key);
    if (found == nullptr) {
      in_.fail(object.offset, Text("this object lacks ") + quoted(key));
    }
    return found == nullptr ? nothing_ : *found;
  }
  [[nodiscard]] constexpr const JsonValue& member(const JsonValue& object, std::string_view key,
                                                  JsonKind kind) const {
    return as(member(object, key), kind);
  }
  /// A member of this kind, or an empty value if it is left out.
  [[nodiscard]] constexpr const JsonValue& optional(const JsonValue& object, std::string_view key,
                                                    JsonKind kind) const {
    const JsonValue* found = find(object, key);
    return found == nullptr ? nothing_ : as(*found, kind);
  }
  /// `value`, which must be of this kind.
  [[nodiscard]] constexpr const JsonValue& as(const JsonValue& value, JsonKind kind) const {
    if (value.kind != kind) {
      in_.fail(value.offset,
               Text("expected ") + describe(kind) + ", found " + describe(value.kind));
    }
    return in_.failed() ? nothing_ : value;
  }
  [[nodiscard]] constexpr const Text& text(const JsonValue& string) const {
    return as(string, JsonKind::string).text;
  }
  /// `value`, which must be a whole number below `bound`.
  [[nodiscard]] constexpr Index index(const JsonValue& value, std::uint64_t bound) const {
    const Number number = number_in_base(as(value, JsonKind::number).text, 10);
    if (!number || static_cast<std::uint64_t>(number.digits) >= bound) {
      in_.fail(value.offset, Text("expected a whole number below ") + decimal(bound));
    }
    return in_.failed() ? 0 : static_cast<Index>(number.digits);
  }

  /// Where byte `at` of a string's text stood in the file.
  [[nodiscard]] constexpr Index offset_in(const JsonValue& string, Index at) const {
    Text passed;
    Index offset = string.offset + 1;
    while (passed.size() < at) {
      offset += unescape(in_.slice(offset, end_), passed);
    }
    return offset;
  }

 private:
  static constexpr std::string_view describe(JsonKind kind) {
    const std::string_view names[] = {"null",     "true or false", "a number",
                                      "a string", "an array",      "an object"};
    return names[static_cast<Index>(kind)];
  }

  constexpr void read(JsonValue& value) {
    if (count_++ == max_json_values) {
      in_.past_limit(in_.offset(), "the number of values", max_json_values);
    }
    value.offset = in_.offset();
    in_.spend(3 * sizeof(JsonValue));
    if (in_.peek() == '[' || in_.peek() == '{') {
      container(value);
    } else if (in_.peek() == '"') {
      value.kind = JsonKind::string;
      value.text = string();
    } else if (const std::string_view word = in_.next_word();
               word == "true" || word == "false" || word == "null") {
      literal(value, word == "null" ? JsonKind::null : JsonKind::boolean, word.size());
    } else if (const Index length = number_length(); length != 0) {
      literal(value, JsonKind::number, length);
    } else {
      in_.expected("a JSON value");
    }
  }

  constexpr void literal(JsonValue& value, JsonKind kind, std::size_t length) {
    value.kind = kind;
    value.text = in_.rest().substr(0, length);
    in_.advance(length);
  }

  constexpr void container(JsonValue& value) {
    if (!in_.descend()) {
      return;
    }
    const bool object = in_.peek() == '{';
    const char closing = object ? '}' : ']';
    value.kind = object ? JsonKind::object : JsonKind::array;
    in_.advance(1);
    for (bool more = true; more && in_.peek() != closing; more = in_.take(',')) {
      value.items.resize(value.items.size() + 1);  // `push_back` reserves more than is charged.
      JsonValue& item = value.items.back();
      item.key_offset = in_.offset();
      if (object) {
        item.key = string();
        in_.expect(':');
      }
      read(item);
    }
    if (!in_.take(closing)) {
      in_.expected(object ? "',' or '}'" : "',' or ']'");
    }
    in_.ascend();
  }

  [[nodiscard]] constexpr Index number_length() const {
    Index at = in_.peek() == '-' ? 1 : 0;
    const auto digits = [&] {
      const auto count = static_cast<Index>(leading_digits(in_.rest().substr(at)));
      at += count;
      return count > 0;
    };
    bool valid = digits();
    if (in_.peek(at) == '.') {
      ++at;
      valid = valid && digits();
    }
    if (in_.peek(at) == 'e' || in_.peek(at) == 'E') {
      at += in_.peek(at + 1) == '+' || in_.peek(at + 1) == '-' ? 2U : 1U;
      valid = valid && digits();
    }
    return valid ? at : 0;
  }

  constexpr Text string() {
    Text text;
    if (in_.peek() != '"') {
      in_.expected("a key in double quotes");
      return text;
    }
    Index length = 1;
    while (in_.peek(length) != '"') {
      if (in_.peek(length) == '\0' || in_.peek(length) == '\n') {
        in_.fail(in_.offset(), "this string is not closed on its line");
        return text;
      }
      const Index used = unescape(in_.rest().substr(length), text);
      if (used == 0) {
        in_.fail(in_.offset() + length, "JSON has no such escape; write a backslash as \\\\");
        return text;
      }
      length += used;
    }
    in_.advance(length + 1);
    return text;
  }

  // Appends the byte or the escaped character that `raw` starts with, and returns its length
  // there; 0 for a bad escape.
  static constexpr Index unescape(std::string_view raw, Text& text) {
    if (raw[0] != '\\') {
      text += raw[0];
      return 1;
    }
    if (const std::uint32_t code = code_unit(raw); code != none) {
      const std::uint32_t joined = join_surrogates(code, code_unit(raw.substr(6)));
      append_utf8(text, joined == 0 ? code : joined);
      return joined == 0 ? 6 : 12;
    }
    const std::size_t at = std::string_view("\"\\/bfnrt").find(raw.size() > 1 ? raw[1] : ' ');
    if (at == std::string_view::npos) {
      return 0;
    }
    text += "\"\\/\b\f\n\r\t"[at];
    return 2;
  }

  // The value of a leading \uXXXX, or `none`.
  static constexpr std::uint32_t code_unit(std::string_view raw) {
    if (raw.size() < 6 || !raw.starts_with("\\u")) {
      return none;
    }
    const Number code = number_in_base(raw.substr(2, 4), 16);
    return code ? static_cast<std::uint32_t>(code.digits) : none;
  }

  Scanner& in_;
  Index end_ = in_.end();
  Index count_ = 0;
  JsonValue root_;
  JsonValue nothing_;
};

}  // namespace hintsynth::detail
