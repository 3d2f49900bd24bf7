// Prints the formulas of a FormulaMaker, naming large shared parts so that the text stays linear.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/number/phrase.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

struct TermSyntax {
  std::string_view conjunction = " & ";
  std::string_view disjunction = " | ";
  std::string_view truth = "true";
  std::string_view falsity = "false";
  bool bracket_products = true;  ///< `(a & b) | c` rather than `a & b | c`.
};

class TermPrinter {
 public:
  /// `atoms` has the text of each bit. Negation is a `!` in front of it.
  constexpr explicit TermPrinter(List<Text> atoms, TermSyntax syntax = {})
      : atoms_(std::move(atoms)), syntax_(syntax) {}

  /// Adds an atom and returns its bit. Its negation is written as `negated`, if that is given.
  constexpr Index add_atom(Text text, Text negated = {}) {
    negations_.resize(atoms_.size());
    negations_.push_back(std::move(negated));
    atoms_.push_back(std::move(text));
    return atoms_.size() - 1;
  }

  /// An atom such as `signal != value`, for a ValueSplitter. The bits of an unlisted range must be
  /// named like `temp.0`.
  constexpr Formula compare(const Signal& signal, Index value, Relation relation) {
    const std::string_view name = atoms_[signal.first_bit];
    const Phrase left{name.substr(0, name.size() - (signal.is_unlisted() ? 2 : 0))};
    Phrase right{signal.value_name(value)};
    if (!signal.is_range) {
      right.text = guard_value(right.text);
    }
    return formulas.atom(add_atom(comparison_text(relation, left, right)));
  }

  /// The text may use aliases `@0`, `@1`, ...
  constexpr Text operator()(Formula formula) {
    Text text;
    name_shared_parts(formula);
    print(formula, Op::truth, text);
    return text;
  }

  /// The meaning of each alias so far, in terms of earlier ones.
  [[nodiscard]] constexpr const List<Text>& aliases() const { return aliases_; }
  /// `@0 = ...` for each of them, with `link` in place of the equals sign.
  [[nodiscard]] constexpr List<Text> definitions(std::string_view link = " = ") const {
    return mapped(indices(aliases_.size()),
                  [&](Index alias) { return Text("@") + decimal(alias) + link + aliases_[alias]; });
  }
  /// `text`, followed by those.
  [[nodiscard]] constexpr Text with_aliases(const Text& text) const {
    return text + (aliases_.empty() ? "" : " where ") + separated(definitions(), "; ");
  }

  Formulas formulas;  ///< What is printed is made here.

 private:
  static constexpr Index longest_repeat = 12;  // In literals.

  constexpr void name_shared_parts(Formula root) {
    Interner<Index> parts;
    List<Index> uses{1};
    parts.intern(root.id);
    for (Index next = 0; next < parts.size(); ++next) {
      if (named_.find(parts[next]) != none) {
        continue;
      }
      for (const Formula operand : formulas.operands({parts[next]})) {
        const Index at = parts.intern(operand.id);
        uses.resize(parts.size());
        ++uses[at];
      }
    }
    List<Index> lengths(parts.size(), 0);
    measure(root, parts, uses, lengths);
  }

  // The number of literals and aliases that `part` prints as.
  constexpr Index measure(Formula part, const Interner<Index>& parts, const List<Index>& uses,
                          List<Index>& lengths) {
    if (formulas.operands(part).empty() || named_.find(part.id) != none) {
      return 1;
    }
    const Index at = parts.find(part.id);
    if (lengths[at] == 0) {
      for (const Formula operand : formulas.operands(part)) {
        lengths[at] += measure(operand, parts, uses, lengths);
      }
      if (uses[at] > 1 && lengths[at] > longest_repeat) {
        Text meaning;
        print(part, Op::truth, meaning);
        aliases_.push_back(std::move(meaning));
        named_.intern(part.id);
        lengths[at] = 1;
      }
    }
    return lengths[at];
  }

  constexpr void print(Formula part, Op parent, Text& text) const {
    const Op op = formulas.op(part);
    if (const Index alias = named_.find(part.id); alias != none) {
      text += '@';
      text += decimal(alias);
    } else if (op == Op::atom) {
      text += atoms_[formulas.atom_bit(part)];
    } else if (op == Op::truth || op == Op::falsity) {
      text += op == Op::truth ? syntax_.truth : syntax_.falsity;
    } else if (op == Op::negation) {
      const Formula operand = formulas.operand(part);
      const Index bit = formulas.op(operand) == Op::atom ? formulas.atom_bit(operand) : none;
      if (bit < negations_.size() && !negations_[bit].empty()) {
        text += negations_[bit];
      } else {
        text += '!';
        print(operand, op, text);
      }
    } else {
      const bool bare = parent == Op::truth || parent == op ||
                        (parent == Op::disjunction && !syntax_.bracket_products);
      std::string_view before = bare ? "" : "(";
      for (const Formula operand : formulas.operands(part)) {
        text += before;
        print(operand, op, text);
        before = op == Op::conjunction ? syntax_.conjunction : syntax_.disjunction;
      }
      text += bare ? "" : ")";
    }
  }

  List<Text> atoms_;
  List<Text> negations_;
  TermSyntax syntax_;
  Interner<Index> named_;
  List<Text> aliases_;
};

}  // namespace hintsynth::detail
