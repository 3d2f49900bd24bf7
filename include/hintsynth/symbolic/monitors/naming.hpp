// Names and meanings for the registers of monitors, in the user's own words.
#pragma once

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/ltl/term_text.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/past.hpp"

namespace hintsynth::detail {

/// The values of one enumerated signal for which a Boolean formula holds.
struct ValueSet {
  Index signal = none;  ///< `none` if the formula is no such test.
  List<bool> holds{};
};

/// Finds the formulas that test one enumerated signal and nothing else.
class ValueTests {
 public:
  constexpr ValueTests(const Formulas& formulas, const Signals& signals)
      : formulas_(formulas), signals_(signals) {}

  /// The enumerated signal that all of `formula` is about, or `none`.
  constexpr Index signal_of(Formula formula) {
    while (sole_.size() <= formula.id) {
      sole_.push_back(find_sole({sole_.size()}));
    }
    return sole_[formula.id].signal;
  }

  constexpr ValueSet values_of(Formula formula) {
    ValueSet set{signal_of(formula)};
    if (set.signal == none) {
      return set;
    }
    const Signal& signal = signals_[set.signal];
    for (Index code = 0; code < Index{1} << signal.width; ++code) {
      const bool holds = evaluate(formula, signal.first_bit, code);
      if (code < signal.values.size()) {
        set.holds.push_back(holds);
      } else if (holds != set.holds.back()) {
        return {};  // It tells apart the codes of the last value.
      }
    }
    Index runs = 1;
    for (Index value = 1; value < set.holds.size(); ++value) {
      runs += set.holds[value] != set.holds[value - 1] ? 1U : 0U;
    }
    if (runs > most_runs) {
      return {};
    }
    return set;
  }

 private:
  struct Sole {
    Index signal = none;
    Index size = 1;  // As a tree, which is how it is evaluated.
  };
  static constexpr Index largest_test = 1U << 12U;
  static constexpr Index widest_signal = 12;
  static constexpr Index most_runs = 16;  // A low bit of a wide number is better tested as a bit.

  [[nodiscard]] constexpr Sole find_sole(Formula formula) const {
    if (formulas_.op(formula) == Op::atom && formulas_.atom_bit(formula) < signals_.bit_count()) {
      const Signal& owner = signals_.owner(formulas_.atom_bit(formula));
      const bool counts = !owner.values.empty() && owner.width <= widest_signal;
      return {counts ? signals_.owner_index(formulas_.atom_bit(formula)) : none};
    }
    if (!formulas_.is_boolean(formula) || formulas_.has_terms(formula) ||
        formulas_.operands(formula).empty()) {
      return {};
    }
    Sole whole{sole_[formulas_.operand(formula).id].signal};
    for (const Formula operand : formulas_.operands(formula)) {
      whole.size += sole_[operand.id].size;
      if (sole_[operand.id].signal != whole.signal || whole.size > largest_test) {
        return {};
      }
    }
    return whole;
  }

  [[nodiscard]] constexpr bool evaluate(Formula formula, Index first_bit, Index code) const {
    const List<Formula>& operands = formulas_.operands(formula);
    const Index holding =
        total_of(operands, [&](Formula operand) { return evaluate(operand, first_bit, code); });
    switch (formulas_.op(formula)) {
      case Op::atom: return ((code >> (formulas_.atom_bit(formula) - first_bit)) & 1U) != 0;
      case Op::negation: return holding == 0;
      case Op::conjunction: return holding == operands.size();
      case Op::disjunction: return holding != 0;
      case Op::implication: return holding == 0 || evaluate(operands[1], first_bit, code);
      case Op::equivalence: return holding != 1;
      default: return holding == 1;
    }
  }

  const Formulas& formulas_;
  const Signals& signals_;
  List<Sole> sole_;
};

/// Describes past formulas briefly. A `define` stands for its formula.
class Namer {
 public:
  constexpr Namer(const Problem& problem, const PastFormulas& past, ValueTests& tests)
      : problem_(problem), past_(past), formulas_(past.formulas()), tests_(tests) {
    for (const Definition& definition : problem.definitions) {
      if (defined_.intern(definition.formula) == definitions_.size()) {
        definitions_.push_back(definition.name);
      }
    }
  }

  [[nodiscard]] constexpr bool is_defined(Formula formula) const {
    return defined_.find(formula) != none;
  }

  /// Such as `!kick & !reset`. A long text ends in "...".
  constexpr Text text(Formula formula) {
    Text out;
    write(formula, out, false);
    return out + (out.size() > longest_text ? "..." : "");
  }

  /// Such as `not_kick`, or `fallback` if that would be long.
  constexpr Text stem(Formula formula, const Text& fallback) {
    Text words = fallback;
    if (formula != true_formula) {
      words = identifier(text(formula));
    }
    return identifier(words.size() > longest_stem || words.empty() ? fallback : words);
  }

  /// For the bit of `since`. The instances of a `forall` are told apart by the element of an array
  /// that starts them.
  constexpr Text waiting_name(Formula since, const Text& statement) {
    if (is_defined(since)) {
      return stem(since, statement);
    }
    const List<Index> kept = formulas_.bits(formulas_.operand(since));
    List<Index> own = formulas_.bits(formulas_.operand(since, 1));
    own.erase_if([&](Index bit) { return kept.contains(bit); });
    if (own.size() == 1 && own[0] < problem_.signals.bit_count() &&
        !problem_.signals.owner(own[0]).array.empty()) {
      return problem_.signals.owner(own[0]).name + "_pending";
    }
    return identifier(statement) + "_pending";
  }

  /// `name`, with a number if it is taken.
  constexpr Text unique(const Text& name) {
    const Index base = asked_.intern(name);
    copies_.resize(asked_.size(), 0);
    for (;;) {
      Text tried = name;
      if (++copies_[base] > 1) {
        tried = name + "_" + decimal(copies_[base]);
      }
      if (const Index before = taken_.size();
          problem_.signals.find(tried) == none && taken_.intern(tried) == before) {
        return tried;
      }
    }
  }

 private:
  static constexpr Index longest_text = 80;
  static constexpr Index longest_stem = 28;

  // Whether the `<` or `>` at `sign` is no part of an arrow, and does not bound a count.
  static constexpr bool is_comparing(std::string_view text, const char* sign) {
    const auto at = static_cast<std::size_t>(sign - text.data());
    return at > 1 && text[at - 1] == ' ' && text.substr(at + 1, 1) != "-" &&
           !text.starts_with("count(");
  }

  static constexpr Text identifier(const Text& text) {
    Text out;
    bool is_apart = false;
    const auto add = [&](std::string_view letters) {
      out += is_apart && !out.empty() ? "_" : "";
      out += letters;
    };
    for (const char& byte : text.view()) {
      if (const std::size_t at = std::string_view("!|<>").find(byte);
          at != std::string_view::npos && (at < 2 || is_comparing(text.view(), &byte))) {
        constexpr std::string_view words[] = {"not", "or", "below", "above"};
        is_apart = true;
        add(words[at]);
      } else if (std::string_view(" &=(){},[]<>-.+*/%").find(byte) != std::string_view::npos) {
        is_apart = true;
      } else {
        add({&byte, 1});
        is_apart = false;
      }
    }
    return out;
  }

  constexpr bool write_test(Formula formula, Text& out) {
    const ValueSet set = tests_.values_of(formula);
    Index count = total_of(set.holds, [&](bool holds) { return holds; });
    if (count == 0 || count == set.holds.size()) {
      return false;
    }
    const Signal& signal = problem_.signals[set.signal];
    if (count == 1 || count + 1 == set.holds.size()) {
      out +=
          signal.name + (count == 1 ? " = " : " != ") + signal.values[set.holds.find(count == 1)];
      return true;
    }
    out += signal.name + " in {";
    for (Index value = 0; value < set.holds.size() && out.size() <= longest_text; ++value) {
      if (set.holds[value]) {
        out += signal.values[value] + (--count == 0 ? "}" : ", ");
      }
    }
    return true;
  }

  // The p of `p & !prev(p)` or `p & prev(!p)`, in either order; else no formula.
  [[nodiscard]] constexpr Formula edge_of(Formula formula) const {
    const auto plain = [&](Formula part, bool& negated) {
      negated = negated != (formulas_.op(part) == Op::negation);
      return formulas_.op(part) == Op::negation ? formulas_.operand(part) : part;
    };
    const List<Formula>& parts = formulas_.operands(formula);
    for (Index at = 0; at < 2 && formulas_.op(formula) == Op::conjunction && parts.size() == 2;
         ++at) {
      bool differ = false;
      const Formula before = plain(parts[1 - at], differ);
      if (formulas_.op(before) == Op::previous) {
        const Formula then = plain(formulas_.operand(before), differ);
        if (then == plain(parts[at], differ) && differ) {
          return parts[at];
        }
      }
    }
    return {none};
  }

  constexpr void write_list(Formula formula, std::string_view between, bool nested, Text& out) {
    const List<Formula>& operands = formulas_.operands(formula);
    for (Index at = 0; at < operands.size() && out.size() <= longest_text; ++at) {
      out += at > 0 ? between : "";
      write(operands[at], out, nested);
    }
  }

  constexpr void write(Formula formula, Text& out, bool nested) {
    const Op op = formulas_.op(formula);
    if (out.size() > longest_text) {
      return;
    }
    if (const Index number = defined_.find(formula); number != none && op > Op::atom) {
      out += definitions_[number];
    } else if (past_.is_test(formula)) {
      const Gate test = past_.test_of(formula);
      out += past_.drafts()[test.first].noun + (test.kind == Gate::Kind::equals ? " = " : " >= ");
      if (test.kind == Gate::Kind::comparison) {
        write({test.second}, out, false);
      } else {
        out += decimal(test.second);
      }
    } else if (op == Op::comparison && is_held(formulas_, formula)) {
      out += "held(";
      write(formulas_.operand(formulas_.operand(formula)), out, false);
      out += ", ";
      write(formulas_.operand(formula, 1), out, false);
      out += ")";
    } else if (op >= Op::earlier) {
      auto name = [&](Formula part) {
        if (formulas_.op(part) == Op::value) {
          return problem_.signals.owner(formulas_.bits(part)[0]).name;
        }
        return text(part);
      };
      out += term_phrase(formulas_, formula, name, longest_text).text;
    } else if (write_test(formula, out)) {
      return;
    } else if (op <= Op::atom) {
      if (op == Op::atom) {
        out += problem_.signals.bit_name(formulas_.atom_bit(formula));
      } else {
        out += op == Op::truth ? "true" : "false";
      }
    } else if (const Formula edge = edge_of(formula); edge.id != none) {
      const bool falls = formulas_.op(edge) == Op::negation;
      out += falls ? "fell(" : "rose(";
      write(falls ? formulas_.operand(edge) : edge, out, false);
      out += ")";
    } else if (op == Op::negation) {
      const Formula inner = formulas_.operand(formula);
      const bool is_test = tests_.signal_of(inner) != none ||
                           (formulas_.op(inner) == Op::comparison && !is_defined(inner));
      out += is_test ? "!(" : "!";
      write(formulas_.operand(formula), out, true);
      out += is_test ? ")" : "";
    } else if (op == Op::since && formulas_.operand(formula) == true_formula) {
      out += "once(";
      write(formulas_.operand(formula, 1), out, false);
      out += ")";
    } else if (op == Op::previous || op == Op::held || op == Op::counted) {
      out += op == Op::previous ? "prev(" : op == Op::held ? "held(" : "count(";
      write_list(formula, ", ", false, out);
      out += op == Op::previous ? "" : op == Op::held ? ", " : ") >= ";
      if (op != Op::previous) {
        out += decimal(formulas_.number(formula));
      }
      out += op == Op::counted ? "" : ")";
    } else {
      out += nested ? "(" : "";
      write_list(formula, infix_text(op), true, out);
      out += nested ? ")" : "";
    }
  }

  const Problem& problem_;
  const PastFormulas& past_;
  const Formulas& formulas_;
  ValueTests& tests_;
  Interner<Formula> defined_;
  List<Text> definitions_;
  Interner<Text> asked_;
  List<Index> copies_;
  Interner<Text> taken_;
};

}  // namespace hintsynth::detail
