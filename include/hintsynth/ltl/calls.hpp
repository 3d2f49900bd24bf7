// Reads what is written like a call: the operators about the past, the functions on terms, and uses
// of a `define`.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/ltl/macros.hpp"

namespace hintsynth::detail {

/// `Parser` is OperandReader, which reads the arguments and the bodies.
template <class Parser>
class CallReader {
 public:
  constexpr CallReader(Scanner& in, Parser& parser, Formulas& formulas)
      : in_(in), parser_(parser), formulas_(formulas) {}

  /// They must outlive the reader.
  constexpr void use(Macros& macros) { macros_ = &macros; }
  [[nodiscard]] constexpr Macros& macros() const { return *macros_; }
  /// The uses of definitions whose arguments are all integers or values.
  [[nodiscard]] constexpr const List<Written>& uses() const { return uses_; }

  /// Whether `name`, before the character `next`, is something to `read`.
  [[nodiscard]] constexpr bool knows(std::string_view name, char next) const {
    return argument_named(name) != nullptr || find(name) != none || is_function(name, next);
  }

  /// Reads the rest of a call whose name has just been passed at `offset`.
  constexpr Operand read(std::string_view name, Index offset) {
    Operand result;
    if (const Argument* argument = argument_named(name)) {
      result = argument->operand;
    } else if (in_.descend()) {
      result = call(name, offset);
      in_.ascend();
    }
    parser_.note_use(result.formula, offset);
    return result;
  }

  /// Finds the mistakes in a definition that need no arguments to show.
  constexpr void check(Index macro) {
    Indices& indices = parser_.indices();
    const Index count = macros_->all[macro].parameters.size();
    indices.set_live(count == 0);
    expansion(macro, List<Operand>(count, {Operand::Kind::unknown}), macros_->all[macro].begin);
    indices.set_live(true);
  }

  /// Reads a body with the parameters of `macro` bound, and with no index from outside.
  constexpr Operand body(const Macro& macro, const List<Operand>& arguments) {
    Indices& indices = parser_.indices();
    List<Indices::Variable> outer_indices = indices.hide_indices();
    List<Argument> outer_arguments = std::move(arguments_);
    arguments_.clear();
    for (Index at = 0; at < arguments.size(); ++at) {
      const Operand& given = arguments[at];
      if (given.kind != Operand::Kind::formula && given.term.is_constant()) {
        indices.bind(macro.parameters[at], given.term.constant, given.term.value_name);
      } else {
        indices.hide(macro.parameters[at]);
      }
      arguments_.push_back({macro.parameters[at], given});
    }
    Operand result = parser_.expression(Expecting::term);
    if (!in_.at_end()) {
      in_.expected(in_.after_line_break() ? "an operator or a new statement" : "an operator");
    }
    arguments_ = std::move(outer_arguments);
    indices.restore(std::move(outer_indices));
    return result;
  }

 private:
  struct Argument {
    Text name{};
    Operand operand{};
  };

  static constexpr bool is_function(std::string_view name, char next) {
    const auto* const end = std::end(function_names);
    return next == '(' && std::find(std::begin(function_names), end, name) != end;
  }

  [[nodiscard]] constexpr Index find(std::string_view name) const {
    return macros_ == nullptr || macros_->all.empty() ? none : macros_->names.find(name);
  }

  [[nodiscard]] constexpr const Argument* argument_named(std::string_view name) const {
    for (const Argument& argument : arguments_) {
      if (argument.name == name) {
        return &argument;
      }
    }
    return nullptr;
  }

  // A definition without parameters hides an operator only where no bracket follows.
  constexpr Operand call(std::string_view name, Index offset) {
    const Index macro = find(name);
    if (macro != none &&
        !(macros_->all[macro].parameters.empty() && is_function(name, in_.peek()))) {
      return expansion(macro, arguments_of(macro, offset), offset);
    }
    if (name == "int") {
      return indicator();
    }
    if (const Index op = List<Text>{"min", "max", "abs"}.find(name); op != none) {
      return folded(static_cast<Operator>(static_cast<Index>(Operator::minimum) + op), offset);
    }
    return past(name, offset);
  }

  // `min` and `max` take two terms or more.
  constexpr Operand folded(Operator op, Index offset) {
    auto& terms = parser_.terms();
    in_.expect('(');
    Comparand result = terms.sum();
    if (op == Operator::magnitude) {
      result = terms.apply(op, result, result, offset);
    } else {
      expect_comma(op == Operator::minimum ? "min(a, b)" : "max(a, b)");
      do {
        const Comparand next = terms.sum();
        result = terms.apply(op, std::move(result), next, offset);
      } while (in_.take(','));
    }
    in_.expect(')');
    return {.kind = Operand::Kind::term, .term = std::move(result)};
  }

  // 1 where a formula holds, and 0 elsewhere.
  constexpr Operand indicator() {
    in_.expect('(');
    const Formula formula = parser_.expression(Expecting::formula).formula;
    parser_.refuse_future(formula, "'int'");
    in_.expect(')');
    return {.kind = Operand::Kind::term, .term = {formulas_.unary(Op::indicator, formula)}};
  }

  constexpr Operand past(std::string_view name, Index offset) {
    parser_.refuse_in_step(offset);
    in_.expect('(');
    Operand result;
    if (name == "prev" || name == "changed") {
      result = parser_.expression(Expecting::term);
    } else if (name == "sampled") {
      result = {.kind = Operand::Kind::term, .term = parser_.terms().sum()};
    } else {
      result.formula = parser_.expression(Expecting::formula).formula;
    }
    const Formula first = result.formula;
    parser_.refuse_future(first, quoted(name));
    const auto condition = [&](std::string_view form) {
      expect_comma(form);
      const Formula second = parser_.expression(Expecting::formula).formula;
      parser_.refuse_future(second, quoted(name));
      return second;
    };
    if (name == "sampled") {
      result.term = parser_.terms().maker().sampled(result.term, condition("sampled(term, p)"));
    } else if (result.kind != Operand::Kind::formula) {
      const Comparand now = result.term;
      result.term = parser_.terms().maker().earlier(now);
      if (name == "changed") {
        result = {.formula = parser_.terms().compare(now, Relation::unequal, result.term, offset)};
      }
    } else if (name == "held") {
      expect_comma("held(p, steps)");
      const Index start = in_.offset();
      const Bound steps = parser_.bound();
      result.formula = held(formulas_, parser_.signals(), first, steps);
      if (steps.steps > 1) {
        parser_.note_bound(result.formula, in_.slice(start, in_.token_end()), steps.steps);
      }
    } else if (name == "count") {
      result = {.kind = Operand::Kind::term,
                .term = {formulas_.count(first, condition("count(p, reset)"))}};
    } else if (name == "rose" || name == "fell") {
      result.formula = name == "rose" ? rose(formulas_, first) : fell(formulas_, first);
    } else if (name == "prev") {
      result.formula = formulas_.unary(Op::previous, first);
    } else {
      result.formula = name == "once" ? once(formulas_, first) : changed(formulas_, first);
    }
    if (!in_.take(')')) {
      in_.expected("an operator or ')'");
    }
    return result;
  }

  constexpr void expect_comma(std::string_view form) {
    if (!in_.take(',')) {
      in_.expected(Text("',' and a second operand, as in ") + form);
    }
  }

  constexpr List<Operand> arguments_of(Index macro, Index offset) {
    List<Operand> arguments;
    const Index wanted = macros_->all[macro].parameters.size();
    if (in_.take('(')) {
      do {
        arguments.push_back(parser_.expression(Expecting::argument));
      } while (in_.take(','));
      in_.expect(')');
    }
    if (arguments.size() != wanted) {
      in_.fail(offset, quoted(macros_->names[macro]) + " takes " + decimal(wanted) +
                           (wanted == 1 ? " argument" : " arguments") + ", not " +
                           decimal(arguments.size()));
    }
    return arguments;
  }

  // Equal uses are read once, so that definitions built on each other take linear time.
  constexpr Operand expansion(Index index, List<Operand> arguments, Index offset) {
    Macro& macro = macros_->all[index];
    if (macro.expanding) {
      in_.fail(offset, quoted(macros_->names[index]) + " is defined in terms of itself");
    }
    if (in_.failed()) {
      return {};
    }
    const bool live = parser_.indices().live();
    Text use = macros_->names[index];
    bool plain = live;
    bool memorable = true;
    for (Index at = 0; at < arguments.size(); ++at) {
      Operand& argument = arguments[at];
      if (!live) {
        argument = {Operand::Kind::unknown};
      }
      const bool is_formula = argument.kind == Operand::Kind::formula;
      plain = plain && !is_formula;
      memorable = memorable && argument.term.is_constant();
      use += at == 0 ? "(" : ", ";
      use += is_formula ? "#" : "";
      use += argument.term.value_name;
      if (argument.term.value_name.empty()) {
        use += signed_decimal(is_formula ? argument.formula.id : argument.term.constant);
      }
    }
    use += arguments.empty() ? "" : ")";
    const Text key = use + (live ? "" : "?");
    if (const Index known = memorable ? keys_.find(key) : none; known != none) {
      return results_[known];
    }
    macro.expanding = true;
    Operand result = parser_.read_macro(macro, arguments, offset);
    macro.expanding = false;
    if (memorable) {
      keys_.intern(key);
      results_.push_back(result);
    }
    if (memorable && plain && result.kind == Operand::Kind::formula) {
      uses_.push_back({result.formula, std::move(use)});
    }
    return result;
  }

  Scanner& in_;
  Parser& parser_;
  Formulas& formulas_;
  Macros* macros_ = nullptr;
  List<Argument> arguments_;  // Of the definition being read.
  Interner<Text> keys_;
  List<Operand> results_;  // For each key.
  List<Written> uses_;
};

}  // namespace hintsynth::detail
