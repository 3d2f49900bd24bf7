// The atoms of a formula's text: `go`, `"any name"`, `r[i + 1]`, `light`.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/ltl/macros.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/support/bit_set.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

class AtomReader {
 public:
  constexpr AtomReader(Scanner& in, Indices& indices, Formulas& formulas, const Signals& signals)
      : in_(in), indices_(indices), formulas_(formulas), signals_(signals) {}

  /// From now on an unknown name is added to `signals`, which must be this reader's own.
  constexpr void infer(Signals& signals, Role role) {
    growing_ = &signals;
    inferred_role_ = role;
    first_inferred_ = signals.size();
  }
  /// Whether this inferred signal was written with an index.
  [[nodiscard]] constexpr bool was_indexed(Index signal) const { return indexed_.test(signal); }
  /// Whether an unknown name becomes a signal.
  [[nodiscard]] constexpr bool infers() const { return growing_ != nullptr; }

  /// Whether `name` is a signal or an enumeration's bit, or if `indexed` an array.
  /// A long run of operators asks about each of its suffixes, so those are not even hashed.
  constexpr bool knows(std::string_view name, bool indexed) {
    for (; measured_ < signals_.size(); ++measured_) {
      const Signal& signal = signals_[measured_];
      if (temporal_prefix(signal.name) != Op::atom) {
        longest_like_operator_ = (std::max)(longest_like_operator_, signal.name.size());
        // `X[2]` and `F[2]` stay operators beside a signal such as `X_1`.
        if (const std::string_view array = array_of(signal.name); array.size() > 1) {
          arrays_like_operators_.intern(array);
        }
      }
    }
    return (temporal_prefix(name) == Op::atom || name.size() <= longest_like_operator_ + 2) &&
           (find_signal(name) != none || find_bit(signals_, name) != none ||
            (indexed && (signals_.find(element_name(name, 0)) != none ||
                         arrays_like_operators_.find(name) != none)));
  }

  /// Reads the rest of an atom whose name has just been passed. The user wrote `word` at `offset`,
  /// which is longer than the name if operators were split off it. An enumerated signal is a term.
  constexpr Operand read(std::string_view name, std::string_view word, Index offset) {
    if (in_.peek() != '[' || in_.peek(1) == ']') {
      return named(name, word, offset);
    }
    in_.advance(1);
    const Index index_offset = in_.offset();
    const Integer index = indices_.sum();
    in_.expect(']');
    if (!indices_.live()) {
      // In an empty range the array may be empty too, and then nothing is known of its values.
      const Text first = element_name(name, 0);
      if (signals_.find(first) == none) {
        return {Operand::Kind::unknown};
      }
      return named(first, first, offset);
    }
    const Text element = element_name(name, index);
    if (growing_ == nullptr && find_signal(element) == none) {
      refuse_element(name, index, offset, index_offset);
    }
    Operand atom = named(element, element, offset);
    if (const Index found = growing_ == nullptr ? none : signals_.find(element); found != none) {
      indexed_.set(found);
    }
    return atom;
  }

  /// From now on signals of the other role are refused; none are if `side` is null.
  constexpr void restrict_to(const Role* side) { side_ = side; }
  constexpr void check_role(const Signal& signal, Index offset) {
    if (side_ != nullptr && signal.role != *side_ && signal.role != Role::setting) {
      in_.fail(offset, quoted(signal.name) +
                           (signal.role == Role::input
                                ? " is an input, but this half of the step is for outputs"
                                : " is an output, but this half of the step is for inputs"));
    }
  }

  /// The signal with this name, or the first element of the array; or `none`.
  [[nodiscard]] constexpr Index signal_or_array(std::string_view name) const {
    const Index found = find_signal(name);
    return found != none ? found : signals_.find(element_name(name, 0));
  }

  /// Unknown names are also compared with these, which must outlive the reader.
  constexpr void also_suggest(const Interner<Text>& names) { other_names_ = &names; }

  /// Fails if `word` is an operator's English name.
  constexpr void refuse_english(std::string_view word, Index offset) {
    if (const std::string_view symbol = symbol_for(word); !symbol.empty()) {
      in_.fail(offset, quoted(word) + " is not an operator", symbol);
    }
  }

 private:
  // A list of signals may spell an element either way. Inferred names stay apart, as in Spot.
  [[nodiscard]] constexpr Index find_signal(std::string_view name) const {
    const Index found = signals_.find(name);
    if (found != none || array_of(name).empty()) {
      return found;
    }
    const Index respelt = signals_.find(other_spelling(name));
    return respelt < first_inferred_ ? respelt : none;
  }

  constexpr Operand named(std::string_view name, std::string_view word, Index offset) {
    Index found = find_signal(name);
    if (const Index bit = found == none ? find_bit(signals_, name) : none; bit != none) {
      check_role(signals_.owner(bit), offset);
      return {.formula = formulas_.atom(bit)};
    }
    if (found == none && growing_ != nullptr) {
      found = declare(in_, offset, *growing_, {.name = name, .role = inferred_role_});
    }
    if (found == none) {
      refuse_name(name, word, offset);
      return {};
    }
    const Signal& signal = signals_[found];
    check_role(signal, offset);
    if (!signal.is_boolean()) {
      return {.kind = Operand::Kind::term, .term = comparand_of(formulas_, signals_, found)};
    }
    const Formula atom = tested(signal);
    return {.formula = in_.take(overline) ? formulas_.negation(atom) : atom};
  }

  // As in Spot, a Boolean signal may be followed by `= 0` or `= 1`.
  constexpr Formula tested(const Signal& signal) {
    const Index start = in_.offset();
    Relation relation{};
    if (!take_relation(in_, relation)) {
      return formulas_.atom(signal.first_bit);
    }
    if (relation != Relation::equal && relation != Relation::unequal) {
      in_.fail(start, quoted(signal.name) + " can be compared only with '=' and '!='");
    }
    const Index offset = in_.offset();
    const Text name = in_.name("a value");
    if (name == "0" || name == "1" || !indices_.live()) {
      const Formula test = formulas_.has_value(signal, name == "0" ? 0 : 1);
      return relation == Relation::equal ? test : formulas_.negation(test);
    }
    const bool on = same_but_for_case(name, "true") || same_but_for_case(name, "on");
    Text meant;
    if (on || same_but_for_case(name, "false") || same_but_for_case(name, "off")) {
      meant = Text(on == (relation == Relation::equal) ? "" : "!") + signal.name;
    }
    in_.fail(offset, quoted(signal.name) + " is Boolean, so write it alone or after '!'",
             std::move(meant));
    return true_formula;
  }

  constexpr void refuse_name(std::string_view name, std::string_view word, Index offset) {
    if (in_.failed()) {
      return;
    }
    if (signals_.find(element_name(name, 0)) != none) {
      in_.fail(offset, quoted(name) + " is an array, so it needs an index", Text(name) + "[0]");
      return;
    }
    if (!in_.at_end()) {
      refuse_english(word, offset);
    }
    Text suggestion = nearest_signal(word, signals_);
    if (const Text tail = nearest_signal(name, signals_); suggestion.empty() && !tail.empty()) {
      suggestion = Text(word.substr(0, word.size() - name.size())) + " " + tail;
    }
    Speller speller(word);
    for (Index at = 0; other_names_ != nullptr && at < other_names_->size(); ++at) {
      speller.offer((*other_names_)[at]);
    }
    for (Index at = 0; in_.peek() == '(' && at < std::size(function_names); ++at) {
      speller.offer(function_names[at]);
    }
    if (!speller.best().empty() && (suggestion.empty() || in_.peek() == '(')) {
      suggestion = speller.best();
    }
    in_.fail(offset, quoted(word) + " is not a declared signal", std::move(suggestion));
  }

  [[nodiscard]] constexpr bool has_element_of(std::string_view array) const {
    return some(signals_, [&](const Signal& signal) { return array_of(signal.name) == array; });
  }

  constexpr void refuse_element(std::string_view array, Integer index, Index offset,
                                Index index_offset) {
    Index size = 0;
    while (signals_.find(element_name(array, size)) != none) {
      ++size;
    }
    if (size == 0 && has_element_of(array)) {
      in_.fail(offset, quoted(Text(array) + "[" + signed_decimal(index) + "]") +
                           " is not a declared signal");
    } else if (size == 0) {
      const Text meant = nearest_signal(array, signals_);
      in_.fail(offset, quoted(array) + " is not a declared array",
               meant == array ? std::string_view{} : meant.view());
    } else {
      in_.fail(index_offset, Text("index ") + signed_decimal(index) + " is outside " +
                                 quoted(array) + ", which runs from 0 to " + decimal(size - 1));
    }
  }

  Scanner& in_;
  Indices& indices_;
  Formulas& formulas_;
  const Signals& signals_;
  Index measured_ = 0;
  Index longest_like_operator_ = 0;  // Of the first `measured_` signals' names.
  Interner<Text> arrays_like_operators_;
  Signals* growing_ = nullptr;
  Index first_inferred_ = none;
  BitSet indexed_;
  Role inferred_role_ = Role::input;
  const Role* side_ = nullptr;
  const Interner<Text>* other_names_ = nullptr;
};

}  // namespace hintsynth::detail
