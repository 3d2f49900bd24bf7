// The regular expressions that ltlsynt accepts in lists of signals, such as `/^o_/`.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

/// Searches one name for a pattern of `^ $ . * + ? | [a-z] [^a-z] \d \w` and groups that are not
/// repeated. It tracks the set of positions reached, so it never backtracks.
class NameSearch {
 public:
  constexpr NameSearch(std::string_view pattern, std::string_view name)
      : rest_(pattern), name_(name), size_(static_cast<Index>(name.size())) {
    found_ = alternatives(Reached(size_ + 1, true), 0).contains(true);
    understood_ = understood_ && rest_.empty();
  }

  [[nodiscard]] constexpr bool found() const { return found_; }
  /// Whether the pattern is well formed and uses only the syntax above.
  [[nodiscard]] constexpr bool understood() const { return understood_; }

 private:
  using Reached = List<bool>;

  constexpr bool take(char byte) {
    const bool next = rest_.starts_with(byte);
    rest_.remove_prefix(next ? 1 : 0);
    return next;
  }

  constexpr Reached alternatives(const Reached& start, Index depth) {
    Reached some(size_ + 1, false);
    understood_ = understood_ && depth < max_nesting;
    do {
      Reached reached = start;
      while (understood_ && !rest_.empty() && rest_[0] != '|' && rest_[0] != ')') {
        reached = piece(std::move(reached), depth);
      }
      for (Index at = 0; at <= size_; ++at) {
        some[at] = some[at] || reached[at];
      }
    } while (take('|'));
    return some;
  }

  constexpr Reached piece(Reached before, Index depth) {
    if (take('(')) {
      before = alternatives(before, depth + 1);
      understood_ = take(')') && understood_;
      return before;
    }
    Reached after(size_ + 1, false);
    if (const bool start = take('^'); start || take('$')) {
      after[start ? 0 : size_] = before[start ? 0 : size_];
      return after;
    }
    const Reached fits = character_class();
    const bool star = take('*');
    const bool repeats = star || take('+');
    const bool optional = star || (!repeats && take('?'));
    after[0] = optional && before[0];
    for (Index at = 0; at < size_; ++at) {
      after[at + 1] =
          (optional && before[at + 1]) || (fits[at] && (before[at] || (repeats && after[at])));
    }
    return after;
  }

  // For each byte of the name, whether the next class of the pattern has it.
  constexpr Reached character_class() {
    if (take('.')) {
      return Reached(size_, true);
    }
    Reached fits(size_, false);
    if (!take('[')) {
      understood_ =
          understood_ && std::string_view("*+?{").find(rest_[0]) == std::string_view::npos;
      add_member(fits, false);
      return fits;
    }
    const bool negated = take('^');
    while (!rest_.empty() && rest_[0] != ']') {
      understood_ = understood_ && !rest_.starts_with("[:");  // A POSIX class.
      add_member(fits, true);
    }
    understood_ = take(']') && understood_;
    for (bool& fit : fits) {
      fit = fit != negated;
    }
    return fits;
  }

  constexpr void add_member(Reached& fits, bool in_brackets) {
    const bool escaped = rest_.size() > 1 && take('\\');
    const char first = rest_[0];
    const bool range = in_brackets && rest_.size() > 2 && rest_[1] == '-' && rest_[2] != ']';
    const char last = range ? rest_[2] : first;
    rest_.remove_prefix(range ? 3 : 1);
    const bool shorthand = escaped && first != '_' && (is_ascii_letter(first) || is_digit(first));
    understood_ = understood_ && (!shorthand || first == 'd' || first == 'w');
    for (Index at = 0; at < size_; ++at) {
      const char byte = name_[at];
      fits[at] = fits[at] || (shorthand ? is_digit(byte) || (first == 'w' && is_ascii_letter(byte))
                                        : byte >= first && byte <= last);
    }
  }

  std::string_view rest_;
  std::string_view name_;
  Index size_;
  bool found_ = false;
  bool understood_ = true;
};

}  // namespace hintsynth::detail
