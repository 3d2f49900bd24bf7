// The list after `inputs`, `outputs` or `internal`: `go, r[n], light: {red, green}, floor: 0..n-1`.
#pragma once

#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/language/value_names.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

class DeclarationReader {
 public:
  /// The signals that exist already may be declared again in the same way, so that a file of hints
  /// can stand alone too.
  constexpr DeclarationReader(Scanner& in, Indices& indices, Signals& signals)
      : in_(in), indices_(indices), signals_(signals), inherited_(signals.size()) {}

  constexpr void read(Role role, bool internal = false) {
    while (!in_.at_end()) {
      declaration(role, internal);
      if (!in_.take(',')) {
        return;
      }
    }
  }

 private:
  constexpr void declaration(Role role, bool internal) {
    const Index offset = in_.offset();
    if (const std::string_view word = in_.next_word();
        is_digit(in_.peek()) || word == "true" || word == "false") {
      in_.fail(offset, quoted(word) + " can be a signal's name only in double quotes");
    }
    const Text name = in_.name("a signal's name");
    const bool is_array = in_.take('[');
    const Index size = is_array ? array_size() : 1;
    Signal signal{.name = name, .role = role, .internal = internal};
    if (in_.take(':')) {
      signal.values = values();
    }
    Index weight = signal.values.size() + (is_array ? 1 + name.size() / 16 : 0);
    for (const Text& value : signal.values) {
      weight += value.size() / 16;
    }
    in_.expand(offset, std::uint64_t{size} * weight);
    for (Index element = 0; element < size && !in_.failed(); ++element) {
      if (is_array) {
        signal.name = element_name(name, element);
        signal.array = name;
        signal.element = element;
      }
      if (!is_inherited(signal)) {
        declare(in_, offset, signals_, signal);
      }
    }
  }

  [[nodiscard]] constexpr bool is_inherited(const Signal& signal) const {
    const Index earlier = signals_.find(signal.name);
    return earlier < inherited_ && signals_[earlier].role == signal.role &&
           signals_[earlier].values == signal.values;
  }

  constexpr Index array_size() {
    const Index offset = in_.offset();
    const Integer size = indices_.sum();
    in_.expect(']');
    if (size < 0) {
      in_.fail(offset, "an array's size cannot be negative");
    } else if (size > max_signals) {
      in_.past_limit(offset, "the number of signals", max_signals);
    }
    return in_.failed() ? 0 : static_cast<Index>(size);
  }

  constexpr List<Text> values() {
    List<Text> names;
    if (in_.take('{')) {
      do {
        const Index offset = in_.offset();
        add_listed_value(in_, offset, names, in_.name("a value's name"));
      } while (in_.take(',') && in_.peek() != '}');
      in_.expect('}');
      return names;
    }
    const Index offset = in_.offset();
    const Integer first = indices_.sum();
    if (!take_dots(in_)) {
      in_.expected("'..'");
    }
    const Integer last = indices_.sum();
    if (first < 0 || last < first) {
      in_.fail(offset, "a range of values must go upwards from 0 or more");
    }
    for (Integer value = first; value <= last && !in_.failed(); ++value) {
      add_listed_value(in_, offset, names, signed_decimal(value));
    }
    return names;
  }

  Scanner& in_;
  Indices& indices_;
  Signals& signals_;
  Index inherited_;
};

}  // namespace hintsynth::detail
