// Writes formulas as text that parse_formula, or Spot, reads back.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/ltl/term_text.hpp"
#include "hintsynth/support/read_limits.hpp"
#include "hintsynth/support/spelling.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

enum class Dialect : std::uint8_t {
  hints,  ///< Problem files: `Grant`, `r[0]`, `light = red`.
  spot,   ///< Only Booleans, and no declarations to lean on: `"Grant"`, `r_0`, `light.0`.
};

struct PrintOptions {
  Dialect dialect = Dialect::hints;
  /// Shared subformulas can make the text exponentially long. Past this size it ends in `...`.
  Index most_bytes = max_file_bytes;
};

namespace detail {

/// `name`, in quotes if it would otherwise be read as something else.
constexpr Text print_name(std::string_view name, Dialect dialect = Dialect::hints) {
  bool plain = !name.empty() && is_ascii_letter(name[0]) && name.back() != '.' && name != "xor" &&
               !same_but_for_case(name, "true") && !same_but_for_case(name, "false") &&
               temporal_infix(name) == Op::atom;
  char previous = '\0';
  for (const char byte : name) {
    plain = plain && (is_ascii_letter(byte) || is_digit(byte) || (byte == '.' && previous != '.'));
    previous = byte;
  }
  if (plain && (dialect == Dialect::hints || temporal_prefix(name) == Op::atom)) {
    return name;
  }
  return in_quotes(name);
}

/// The name of an enumeration's value, which unlike a signal's may be a bare number.
constexpr Text print_value(std::string_view value) {
  for (const char byte : value) {
    if (!is_digit(byte)) {
      return print_name(value);
    }
  }
  return value;
}

/// As a formula spells it: `go`, `r[0]`, `"any name"`.
constexpr Text signal_text(const Signal& signal, Dialect dialect = Dialect::hints) {
  if (dialect == Dialect::spot || signal.array.empty()) {
    return print_name(signal.name, dialect);
  }
  return print_name(signal.array) + "[" + decimal(signal.element) + "]";
}

class FormulaPrinter {
 public:
  constexpr FormulaPrinter(const Formulas& formulas, const Signals& signals, PrintOptions options,
                           Text& text)
      : formulas_(formulas), signals_(signals), options_(options), text_(text) {}

  /// Appends `formula`. Operators of different kinds are always bracketed, except `&` within `|`,
  /// so that nobody needs the table of precedence.
  constexpr void print(Formula formula, Op parent = Op::atom) {
    if (text_.size() > options_.most_bytes || print_leaf(formula) || print_call(formula) ||
        print_unary(formula)) {
      return;
    }
    const Op op = formulas_.op(formula);
    const bool bare = parent == Op::atom || (parent == Op::disjunction && op == Op::conjunction) ||
                      (parent == op && (op == Op::conjunction || op == Op::disjunction));
    Text between = infix_text(op);
    if (op == Op::bounded_until) {
      between = Text(" U") + window_text(formula) + " ";
    }
    std::string_view before = bare ? "" : "(";
    for (const Formula operand : formulas_.operands(formula)) {
      text_ += before;
      print(operand, op);
      before = between;
      if (text_.size() > options_.most_bytes) {
        return;
      }
    }
    text_ += bare ? "" : ")";
  }

  /// For each formula, about how many atoms its text has, up to `most_bytes`. It tells at once of
  /// a text that is far too long.
  [[nodiscard]] constexpr List<Index> sizes() const {
    List<Index> found;
    for (Formula formula{0}; formula.id < formulas_.size(); ++formula.id) {
      std::uint64_t size = formulas_.operands(formula).empty() ? 1 : 0;
      for (const Formula operand : formulas_.operands(formula)) {
        size += found[operand.id];
      }
      size = window(formula) > 2 ? found[formulas_.operand(formula).id] : size;
      found.push_back(static_cast<Index>(std::min<std::uint64_t>(size, options_.most_bytes)));
    }
    return found;
  }

  /// Whether an enumeration's bit, such as `light.0`, has been printed, or the order of its names.
  [[nodiscard]] constexpr bool printed_bits() const { return printed_bits_; }

  /// Whether `formula` is printed as `signal = value`.
  [[nodiscard]] constexpr bool is_value_test(Formula formula) const {
    return tested_value(formula).signal != nullptr;
  }

 private:
  struct ValueTest {
    const Signal* signal = nullptr;
    Index value = 0;
    bool or_more = false;
  };

  constexpr Phrase term(Formula formula) {
    const auto name = [&](Formula part) {
      Text text;
      if (formulas_.op(part) == Op::value) {
        const Signal& signal = signals_.owner(formulas_.bits(part)[0]);
        text = signal_text(signal, options_.dialect);
        printed_bits_ = printed_bits_ || !signal.is_numeric();
      } else {
        FormulaPrinter(formulas_, signals_, options_, text).print(part);
      }
      return text;
    };
    return term_phrase(formulas_, formula, name, options_.most_bytes);
  }

  constexpr bool print_leaf(Formula formula) {
    const Op op = formulas_.op(formula);
    if (op >= Op::earlier) {
      text_ += term(formula).text;
      return true;
    }
    if (op == Op::truth || op == Op::falsity) {
      const std::string_view word = op == Op::truth ? "true" : "false";
      text_ += !is_declared(word) ? word : op == Op::truth ? "1" : "0";
      return true;
    }
    ValueTest test = tested_value(formula);
    const bool unequal = test.signal == nullptr && op == Op::negation;
    test = unequal ? tested_value(formulas_.operand(formula)) : test;
    if (test.signal != nullptr) {
      text_ += signal_text(*test.signal, options_.dialect);
      text_ += test.or_more ? (unequal ? " < " : " >= ") : (unequal ? " != " : " = ");
      text_ += print_value(test.signal->values[test.value]);
      printed_bits_ = printed_bits_ || (test.or_more && !test.signal->is_numeric());
      return true;
    }
    if (op != Op::atom) {
      return false;
    }
    if (const Signal& signal = signals_.owner(formulas_.atom_bit(formula)); signal.is_boolean()) {
      text_ += signal_text(signal, options_.dialect);
    } else {
      text_ += print_name(signals_.bit_name(formulas_.atom_bit(formula)), options_.dialect);
      printed_bits_ = true;
    }
    return true;
  }

  struct Call {
    std::string_view name;
    Formula operand{};
  };

  // Recognises `rose` and the other short forms too. The name is empty for other formulas.
  [[nodiscard]] constexpr Call as_call(Formula formula) const {
    const Op op = formulas_.op(formula);
    const List<Formula>& operands = formulas_.operands(formula);
    if (op == Op::previous || op == Op::held || op == Op::counted) {
      return {op == Op::previous ? "prev" : op == Op::held ? "held" : "count", operands[0]};
    }
    if (!formulas_.has_past(formula) || operands.size() != 2) {
      return {};
    }
    const auto is = [&](Formula whole, Op outer, Formula inner) {
      return formulas_.op(whole) == outer && formulas_.operand(whole) == inner;
    };
    const Formula first = operands[0];
    const Formula second = operands[1];
    if (op == Op::since && first == true_formula) {
      return {"once", second};
    }
    if (op == Op::exclusive_or && is(second, Op::previous, first)) {
      return {"changed", first};
    }
    if (op == Op::conjunction && formulas_.op(second) == Op::negation &&
        is(formulas_.operand(second), Op::previous, first)) {
      return {"rose", first};
    }
    if (op == Op::conjunction && formulas_.op(first) == Op::negation &&
        is(second, Op::previous, formulas_.operand(first))) {
      return {"fell", formulas_.operand(first)};
    }
    return {};
  }

  constexpr bool print_call(Formula formula) {
    const Op op = formulas_.op(formula);
    const bool fewer =
        op == Op::negation && formulas_.op(formulas_.operand(formula)) == Op::counted;
    formula = fewer ? formulas_.operand(formula) : formula;
    const Call call = as_call(formula);
    if (call.name.empty()) {
      return false;
    }
    text_ += Text(call.name) + "(";
    print(call.operand);
    if (call.name == "count") {
      text_ += ", ";
      print(formulas_.operand(formula, 1));
      text_ += Text(fewer ? ") < " : ") >= ") + decimal(formulas_.number(formula));
    } else {
      if (op == Op::held) {
        text_ += Text(", ") + decimal(formulas_.number(formula));
      }
      text_ += ')';
    }
    return true;
  }

  constexpr Text window_text(Formula formula) {
    if (const Op op = formulas_.op(formula); has_bound_term(op)) {
      return Text(op == Op::delay_by ? "[" : "[0:") + term(formulas_.operand(formula, 1)).text +
             "]";
    }
    const Window steps = formulas_.window(formula);
    Text text = Text("[") + decimal(steps.first);
    if (formulas_.op(formula) != Op::delay) {
      text += Text(":") + decimal(steps.last);
    }
    return text + "]";
  }

  constexpr bool print_unary(Formula formula) {
    const Op op = formulas_.op(formula);
    Formula operand = formula;
    if (const Index steps = window(formula); steps > 2) {
      print_temporal(op == Op::conjunction ? Op::always : Op::eventually,
                     Text("[0:") + decimal(steps) + "]");
      operand = formulas_.operand(formula);
    } else if (binding_power(op) != unary_power) {
      return false;
    } else if (op >= Op::delay) {
      const Op unbounded =
          op == Op::bounded_always || op == Op::always_within ? Op::always : Op::eventually;
      print_temporal(op == Op::delay || op == Op::delay_by ? Op::next : unbounded,
                     window_text(formula));
      operand = formulas_.operand(formula);
    } else {
      Index delay = 0;
      for (; formulas_.op(operand) == Op::next; operand = formulas_.operand(operand)) {
        ++delay;
      }
      if (delay <= 3) {
        operand = formulas_.operand(formula);
        print_temporal(op, "");
      } else {
        print_temporal(op, Text("[") + decimal(delay) + "]");
      }
    }
    const bool bracketed = binding_power(formulas_.op(operand)) != unary_power &&
                           window(operand) <= 2 && !is_value_test(operand) &&
                           as_call(operand).name.empty();
    const bool compares = op == Op::negation && formulas_.op(operand) == Op::comparison;
    text_ += compares ? "(" : bracketed || op == Op::negation ? "" : " ";
    print(operand, Op::negation);
    text_ += compares ? ")" : "";
    return true;
  }

  // A signal may be called G, and then the operator needs its other spelling.
  constexpr void print_temporal(Op op, std::string_view bounds) {
    const auto at = static_cast<Index>(op) - static_cast<Index>(Op::negation);
    const std::string_view letters[] = {"!", "X", "F", "G"};
    const std::string_view symbols[] = {"!", "○", "◇", "□"};
    const bool taken =
        op != Op::negation &&
        (is_declared(letters[at]) || (!bounds.empty() && is_declared(Text(letters[at]) + "_0")));
    text_ += taken ? symbols[at] : letters[at];
    text_ += bounds;
  }

  [[nodiscard]] constexpr bool is_declared(std::string_view name) const {
    return options_.dialect == Dialect::hints && signals_.find(name) != none;
  }

  // The n for which `formula` is what `bounded` makes of F[0:n] or G[0:n], or 0.
  [[nodiscard]] constexpr Index window(Formula formula) const {
    const Op op = formulas_.op(formula);
    if (op != Op::conjunction && op != Op::disjunction) {
      return 0;
    }
    const Formula body = formulas_.operand(formula);
    Index steps = 0;
    for (; formula != body; ++steps) {
      const List<Formula>& operands = formulas_.operands(formula);
      if (formulas_.op(formula) != op || operands.size() != 2 || operands[0] != body ||
          formulas_.op(operands[1]) != Op::next) {
        return 0;
      }
      formula = formulas_.operand(operands[1]);
    }
    return steps;
  }

  // Recognises what Formulas::has_value makes: the literals spell the only candidate but the last.
  [[nodiscard]] constexpr ValueTest tested_value(Formula formula) const {
    if (options_.dialect == Dialect::spot || !formulas_.is_boolean(formula) ||
        formulas_.has_terms(formula) || formulas_.depth(formula) > 32) {
      return {};
    }
    const Formula leaf = formulas_.first_leaf(formula);
    if (formulas_.op(leaf) != Op::atom || signals_.owner(formulas_.atom_bit(leaf)).values.empty()) {
      return {};
    }
    const Signal& signal = signals_.owner(formulas_.atom_bit(leaf));
    const List<Formula>& literals = formulas_.operands(formula);
    Index spelt = 0;
    for (Index bit = 0; signal.width > 1 && bit < signal.width && bit < literals.size(); ++bit) {
      spelt |= formulas_.op(literals[bit]) == Op::atom ? Index{1} << bit : 0;
    }
    Formulas patterns;
    for (const Index value : {spelt, signal.values.size() - 1}) {
      if (value < signal.values.size() &&
          matches(formula, patterns, patterns.has_value(signal, value))) {
        return {&signal, value};
      }
    }
    // Each bit from the lowest one up is joined by `&` where the bound has a 1, and by `|` if not.
    Index bound = Index{1} << (formulas_.atom_bit(leaf) - signal.first_bit);
    Index bit = signal.width;
    for (Formula rest = formula; formulas_.operands(rest).size() == 2 && bit-- > 0;
         rest = formulas_.operand(rest)) {
      bound |= formulas_.op(rest) == Op::conjunction ? Index{1} << bit : 0;
    }
    if (formula != leaf && bound < signal.values.size() &&
        matches(formula, patterns, patterns.at_least(signal, bound))) {
      return {&signal, bound, true};
    }
    return {};
  }

  [[nodiscard]] constexpr bool matches(Formula formula, const Formulas& patterns,
                                       Formula pattern) const {
    bool same = formulas_.op(formula) == patterns.op(pattern) &&
                formulas_.atom_bit(formula) == patterns.atom_bit(pattern) &&
                formulas_.operands(formula).size() == patterns.operands(pattern).size();
    for (Index at = 0; same && at < patterns.operands(pattern).size(); ++at) {
      same = matches(formulas_.operand(formula, at), patterns, patterns.operand(pattern, at));
    }
    return same;
  }

  const Formulas& formulas_;
  const Signals& signals_;
  PrintOptions options_;
  Text& text_;
  bool printed_bits_ = false;
};

}  // namespace detail

/// `formula` on one line.
constexpr Text print_formula(const Formulas& formulas, const Signals& signals, Formula formula,
                             PrintOptions options = {}) {
  Text text;
  detail::FormulaPrinter(formulas, signals, options, text).print(formula);
  text += text.size() > options.most_bytes ? "..." : "";
  return text;
}

}  // namespace hintsynth
