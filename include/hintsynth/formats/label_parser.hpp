// The Boolean labels of saved machines and automata.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/formats/labelled_graph.hpp"
#include "hintsynth/language/value_names.hpp"
#include "hintsynth/ltl/signal_names.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// Tightest first: `!`, `&`, `|`, `<->`, and `,` for "and". `read_atom()` reads all else.
template <class ReadAtom>
class LabelParser {
 public:
  constexpr LabelParser(Scanner& in, Formulas& formulas, ReadAtom read_atom)
      : in_(in), formulas_(formulas), read_atom_(read_atom) {}

  constexpr Formula label() {
    List<Formula> parts;
    do {
      parts.push_back(sum());
      if (in_.take("<->")) {
        parts.back() = formulas_.binary(Op::equivalence, parts.back(), sum());
      }
    } while (in_.take(','));
    const Formula whole = formulas_.all(std::move(parts));
    if (formulas_.depth(whole) > max_formula_depth) {
      in_.past_limit(in_.token_end(), "the depth of this label", max_formula_depth);
    }
    return whole;
  }

 private:
  constexpr Formula sum() {
    List<Formula> products;
    do {
      List<Formula> factors;
      do {
        factors.push_back(factor());
      } while (in_.take("&&") || in_.take('&'));
      products.push_back(formulas_.all(std::move(factors)));
    } while (in_.take("||") || in_.take('|'));
    return formulas_.any(std::move(products));
  }

  constexpr Formula factor() {
    bool negated = false;
    while (in_.take('!')) {
      negated = !negated;
    }
    Formula inner;
    if (depth_ == max_formula_depth) {
      in_.past_limit(in_.offset(), "the nesting", max_formula_depth);
    } else if (in_.take('(')) {
      ++depth_;
      inner = label();
      --depth_;
      in_.expect(')');
    } else if (in_.spend(64)) {
      inner = read_atom_();
    }
    return negated ? formulas_.negation(inner) : inner;
  }

  Scanner& in_;
  Formulas& formulas_;
  ReadAtom read_atom_;
  Index depth_ = 0;
};

/// Passes the verdict that a synthesis tool prints before a controller or a counter-strategy.
constexpr void skip_status(Scanner& in) {
  const Index start = in.offset();
  if ((in.take_word("REALIZABLE") || in.take_word("UNREALIZABLE") || in.take_word("UNKNOWN")) &&
      in.at_end()) {
    in.fail(start, "this saved answer has only its status line, and no machine");
  }
}

/// Reads a decimal number of at most `limit`.
constexpr Index read_count(Scanner& in, std::string_view what, Index limit) {
  const std::string_view digits = in.rest().substr(0, leading_digits(in.rest()));
  const Number count = number_in_base(digits, 10);
  if (digits.empty()) {
    in.expected(what);
  } else if (!count || count.digits > limit) {
    in.past_limit(in.offset(), what, limit);
  }
  in.advance(digits.size());
  return in.failed() ? 0 : static_cast<Index>(count.digits);
}

/// Reads what GuardWriter writes, into a graph.
class GuardReader {
 public:
  constexpr explicit GuardReader(LabelledGraph& graph) : graph_(graph) {}

  /// If `inferred` is given, an unknown name declares a Boolean signal with that role.
  constexpr Formula operator()(Scanner& in, const Role* inferred = nullptr) {
    return LabelParser(in, graph_.formulas, [&] { return atom(in, inferred); }).label();
  }
  /// Reads the meaning of the next alias: `@0` first.
  constexpr void define_alias(Scanner& in) { aliases_.push_back((*this)(in)); }

  /// Reads a name as `guard_name` spells it.
  static constexpr Text name(Scanner& in) {
    Index length = 0;
    while (is_guard_name_byte(in.peek(length))) {
      ++length;
    }
    if (length == 0) {
      return in.name("a name");
    }
    Text word = in.rest().substr(0, length);
    in.advance(length);
    return word;
  }

 private:
  constexpr Formula atom(Scanner& in, const Role* inferred) {
    const Index start = in.offset();
    if (in.take('@')) {
      const Index alias = read_count(in, "the number of an alias", max_integer);
      if (alias < aliases_.size()) {
        return aliases_[alias];
      }
      in.fail(start, "this alias is not defined");
    }
    const bool bare = !in.at_quote();
    const Text word = name(in);
    if (bare && (word == "true" || word == "1" || word == "false" || word == "0")) {
      return word == "true" || word == "1" ? true_formula : false_formula;
    }
    Index index = graph_.signals.find(word);
    if (index == none && inferred != nullptr && !in.failed()) {
      index = declare(in, start, graph_.signals, {.name = word, .role = *inferred});
    }
    if (index == none) {
      in.fail(start, quoted(word) + " is not a signal", nearest_signal(word, graph_.signals));
      return {};
    }
    const Signal& signal = graph_.signals[index];
    return signal.values.empty() ? graph_.formulas.atom(signal.first_bit) : value_test(in, signal);
  }

  constexpr Formula value_test(Scanner& in, const Signal& signal) {
    const bool differs = in.take("!=");
    if (!differs) {
      in.expect('=');
    }
    const Index start = in.offset();
    const Text word = name(in);
    const Formula test = graph_.formulas.has_value(signal, value_named(in, start, signal, word));
    return differs ? graph_.formulas.negation(test) : test;
  }

  LabelledGraph& graph_;
  List<Formula> aliases_;
};

/// Has `read` read all of `text`, which is the content of the string at `offset` in `outer`.
template <class Read>
constexpr void read_inside(Scanner& outer, Index offset, std::string_view text, Read read) {
  Scanner in(text);
  read(in);
  if (!in.at_end()) {
    in.expected("the end of the text");
  }
  if (in.failed()) {
    outer.fail(offset, Text("in ") + quoted(text) + ": " + in.error().message,
               in.error().suggestion);
  }
  outer.spend(16 * text.size());
}

}  // namespace hintsynth::detail
