// The list after `inputs`, `outputs`, `internal` or `setting`: `go, r[n], light: {red, green},
// floor: 0..n-1`.
#pragma once

#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/language/read_options.hpp"
#include "hintsynth/language/value_names.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth::detail {

class DeclarationReader {
 public:
  /// The signals that exist already may be declared again in the same way, so that a file of hints
  /// can stand alone too.
  constexpr DeclarationReader(Scanner& in, Indices& indices, Problem& problem,
                              const ReadOptions& options)
      : in_(in),
        indices_(indices),
        problem_(problem),
        options_(options),
        inherited_(problem.signals.size()) {}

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
    Signal signal{.name = name, .role = role};
    const bool has_values = in_.take(':');
    if (role == Role::setting && (!has_values || in_.peek() == '{')) {
      in_.fail(offset, "a setting is a range with a default, as in 'setting limit: 0..300 = 250'");
    } else if (has_values && in_.take('{')) {
      signal.values = listed_values();
    } else if (has_values) {
      signal = range_signal(name, role, range());
    }
    signal.internal = internal;
    if (role == Role::setting) {
      read_default(signal);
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
           signals_[earlier].has_values_of(signal);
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

  constexpr List<Text> listed_values() {
    List<Text> names;
    do {
      const Index offset = in_.offset();
      add_listed_value(in_, offset, names, in_.name("a value's name"));
    } while (in_.take(',') && in_.peek() != '}');
    in_.expect('}');
    return names;
  }

  constexpr Interval range() {
    const Index offset = in_.offset();
    Interval range{indices_.sum()};
    if (!take_dots(in_)) {
      in_.expected("'..'");
    }
    range.most = indices_.sum();
    if (const std::string_view fault = fault_of_range(range); !fault.empty()) {
      in_.fail(offset, fault);
    }
    return in_.failed() ? Interval{} : range;
  }

  constexpr void read_default(Signal& setting) {
    if (!in_.take('=')) {
      in_.expected("'=' and the setting's default");
    }
    const Index offset = in_.offset();
    const Integer chosen = overridden(options_, in_, offset, setting.name, indices_.sum(),
                                      static_cast<Integer>(problem_.tick));
    if (indices_.find(setting.name) != nullptr) {
      in_.fail(offset, quoted(setting.name) + " is already a parameter");
    }
    setting.preset = value_named(in_, offset, setting, signed_decimal(chosen));
  }

  Scanner& in_;
  Indices& indices_;
  Problem& problem_;
  Signals& signals_ = problem_.signals;
  const ReadOptions& options_;
  Index inherited_;
};

}  // namespace hintsynth::detail
