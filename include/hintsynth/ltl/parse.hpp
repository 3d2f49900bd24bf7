// Reads LTL in Spot's syntax, with quantifiers, comparisons and operators about the past added.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/formula.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/ltl/operands.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/support/result.hpp"
#include "hintsynth/support/scanner.hpp"

namespace hintsynth {
namespace detail {

/// Dijkstra's shunting yard. Its stacks are lists, so brackets cost no call stack, and nested
/// conjunctions or disjunctions become one wide node in linear time.
class FormulaParser {
 public:
  constexpr FormulaParser(Scanner& in, Formulas& formulas, const Signals& signals)
      : in_(in), formulas_(formulas), operands_(in, *this, formulas, signals) {}
  FormulaParser(const FormulaParser&) = delete;
  FormulaParser& operator=(const FormulaParser&) = delete;

  constexpr Indices& indices() { return operands_.indices(); }
  constexpr AtomReader& atoms() { return operands_.atoms(); }
  constexpr OperandReader<FormulaParser>& operands() { return operands_; }

  /// Reads a formula that must reach to the scanner's end.
  constexpr Formula whole() {
    const Formula found = formula();
    if (in_.peek() == ')') {
      in_.fail(in_.offset(), "this ')' closes nothing");
    } else if (!in_.at_end()) {
      in_.expected("an operator");
    }
    return found;
  }

  /// Reads one half of a step: a Boolean formula over one side's signals, where `,` means "and".
  constexpr Formula guard(Role role) {
    const Index offset = in_.offset();
    operands_.enter_step(role);
    List<Formula> parts;
    do {
      parts.push_back(formula());
    } while (in_.take(',') && in_.peek() != '}');
    const Formula whole = checked(in_.offset(), formulas_.all(std::move(parts)));
    return operands_.leave_step(whole, offset);
  }

  /// Reads as much as makes a formula.
  constexpr Formula formula() { return read(Expecting::formula).formula; }

  /// The same, where the context may allow a term too.
  constexpr Operand read(Expecting context) {
    const Index floor = waiting_.size();
    Frame frame{context, floor};
    Index& brackets = frame.brackets;
    while (!in_.failed()) {
      while (prefix(frame)) {
      }
      if (frame.lone.kind != Operand::Kind::formula) {
        return std::move(frame.lone);
      }
      for (; brackets > 0 && in_.take(')'); --brackets) {
        reduce_above(floor, 0);
        waiting_.pop_back();
      }
      const Index offset = in_.offset();
      const bool comma = operands_.in_step() && brackets > 0 && in_.take(',');
      const Op op = comma ? Op::conjunction : take_infix(in_);
      if (op == Op::atom) {
        atoms().refuse_english(in_.next_word(), offset);
        break;
      }
      const Index power = comma ? 1 : binding_power(op);
      reduce_above(floor, groups_rightwards(op) ? power : power - 1);
      close_unless(op);
      Waiting infix{op, power, offset};
      if (op == Op::until) {
        read_window(infix);
      }
      wait(infix);
    }
    reduce_above(floor, 0);
    if (brackets > 0 && !in_.failed()) {
      refuse_open_bracket();
    }
    if (in_.failed()) {
      return {};
    }
    close_unless(Op::atom);
    values_.pop_back();
    return {.formula = terms_.pop_back()};
  }

 private:
  struct Span {
    Index begin = 0;
    Index end = 0;
  };
  // An operator that lacks its last operand, or an open bracket (of power 0).
  struct Waiting {
    Op op = Op::atom;
    Index power = 0;
    Index offset = 0;
    Bound first{};  // The window of X, F, G and U.
    Bound last{none};
    Span first_text{};  // Where its two bounds are written.
    Span last_text{};
  };
  // One call of `read`.
  struct Frame {
    Expecting context = Expecting::formula;
    Index floor = 0;  // The operators below it wait for an outer call.
    Index brackets = 0;
    Operand lone{};  // The result, once it has turned out to be no formula.
  };
  // The terms from `first` on, still to be joined by `junction`; Op::atom for a single term.
  struct Value {
    Op junction = Op::atom;
    Index first = 0;
  };

  constexpr void refuse_open_bracket() {
    if (in_.at_end()) {
      in_.fail(waiting_.back().offset, "this '(' is not closed");
    } else {
      in_.expected("an operator or ')'");
    }
  }

  // Reads something that an operand starts with. Returns false once the operand is complete.
  constexpr bool prefix(Frame& frame) {
    const Index offset = in_.offset();
    if (const std::string_view word = in_.next_word(); !word.empty()) {
      return split_word(word, frame);
    }
    if (const Op op = take_prefix(in_); op != Op::atom) {
      wait_unary(op, offset);
      return true;
    }
    if (in_.take('(')) {
      ++frame.brackets;
      wait({Op::atom, 0, offset});
      return true;
    }
    if (in_.at_quote()) {
      const Text name = in_.name("a name");
      finish(operands_.read_quoted(name, offset, frame.context), offset, frame);
    } else if (const bool all = in_.take("∀"); all || in_.take("∃")) {
      push(quantified(all ? Op::conjunction : Op::disjunction));
    } else if (const bool truth = in_.take("⊤"); truth || in_.take("⊥")) {
      push(truth ? true_formula : false_formula);
    } else if (Scanner ahead(in_.rest()); take_minus(ahead)) {
      finish({Operand::Kind::term}, offset, frame);  // As if it were `0 - ...`.
    } else {
      in_.expected("a formula");
    }
    return false;
  }

  // Takes X, F and G off the front of a word until a declared name or no such letter is left.
  constexpr bool split_word(std::string_view word, Frame& frame) {
    const Index offset = in_.offset();
    const bool indexed = in_.peek(static_cast<Index>(word.size())) == '[';
    in_.advance(word.size());
    std::string_view name = word;
    for (Op op = temporal_prefix(name); op != Op::atom && !operands_.knows(name, indexed);
         op = temporal_prefix(name)) {
      const auto at = static_cast<Index>(offset + word.size() - name.size());
      name.remove_prefix(1);
      if (name.empty() || in_.failed()) {
        wait_unary(op, at);
        return true;
      }
      wait({op, unary_power, at, {op == Op::next ? 1U : 0U}});
    }
    const auto start = static_cast<Index>(offset + word.size() - name.size());
    if ((name == "forall" || name == "exists") && !in_.next_word().empty() &&
        temporal_infix(in_.next_word()) == Op::atom && !operands_.knows(name, false)) {
      push(quantified(name == "forall" ? Op::conjunction : Op::disjunction));
    } else {
      const Expecting context = is_alone(frame) ? frame.context : Expecting::formula;
      finish(operands_.read(name, word, offset, indexed, context), start, frame);
    }
    return false;
  }

  // Whether only brackets have been opened in this frame.
  [[nodiscard]] constexpr bool is_alone(const Frame& frame) const {
    return waiting_.size() == frame.floor + frame.brackets;
  }

  // A term goes on to a comparison. Brackets before it turn out to be its own if they close first.
  constexpr void finish(Operand operand, Index start, Frame& frame) {
    if (operand.kind == Operand::Kind::unknown && !at_arithmetic(in_) && in_.peek() != '+' &&
        in_.peek() != '*' && !(in_.peek() == ')' && closes_sum())) {
      operand.kind = ends_lone(frame) ? operand.kind : Operand::Kind::formula;
    } else if (operand.kind != Operand::Kind::formula) {
      operand.kind = Operand::Kind::term;
      operand.term = operands_.terms().sum_from(std::move(operand.term));
      while (frame.brackets > 0 && waiting_.back().power == 0 && in_.peek() == ')' &&
             (frame.context != Expecting::formula || closes_sum())) {
        in_.advance(1);
        --frame.brackets;
        start = waiting_.pop_back().offset;
        operand.term = operands_.terms().sum_from(std::move(operand.term));
      }
    }
    if (operand.kind == Operand::Kind::formula) {
      push(operand.formula);
    } else if (ends_lone(frame)) {
      frame.lone = std::move(operand);
    } else {
      push(operands_.terms().comparison(operand.term, start));
    }
  }

  // Whether arithmetic or a comparison follows the closing brackets that come next.
  [[nodiscard]] constexpr bool closes_sum() const {
    Scanner ahead(in_.rest());
    for (Index count = 0; count < max_nesting && ahead.take(')'); ++count) {
    }
    return at_arithmetic(ahead) || ahead.peek() == '+' || ahead.peek() == '*';
  }

  [[nodiscard]] constexpr bool ends_lone(const Frame& frame) const {
    return frame.context != Expecting::formula && waiting_.size() == frame.floor &&
           (in_.at_end() || in_.peek() == ')' || in_.peek() == ',');
  }

  constexpr Formula quantified(Op junction) {
    const Index offset = in_.offset();
    List<Formula> parts;
    indices().for_each([&] {
      const Formula part = formula();
      if (indices().live()) {
        parts.push_back(part);
      }
    });
    return checked(offset, formulas_.junction(junction, std::move(parts)));
  }

  constexpr void wait_unary(Op op, Index offset) {
    Waiting unary{op, unary_power, offset, {op == Op::next ? 1U : 0U}};
    if (op != Op::negation && !in_.take("[!]")) {
      read_window(unary);
    }
    wait(unary);
  }

  constexpr void read_window(Waiting& waiting) {
    if (in_.peek() != '[' || in_.peek(1) == ']') {
      return;
    }
    in_.advance(1);
    waiting.first = waiting.last = bound(waiting.first_text);
    if (waiting.op != Op::next && (in_.take(':') || in_.take(',') || take_dots(in_))) {
      waiting.last = in_.take('$') || in_.peek() == ']' ? Bound{none} : bound(waiting.last_text);
    }
    in_.take('!');  // Strong and weak next are the same on endless runs.
    in_.expect(']');
    if (waiting.last.is_fixed() && waiting.first.steps > waiting.last.steps) {
      in_.fail(waiting.offset, "the lower bound is above the upper one");
    }
  }

  constexpr Bound bound(Span& text) {
    text.begin = in_.offset();
    const Bound steps = operands_.bound();
    text.end = in_.failed() ? text.begin : in_.token_end();
    return steps;
  }

  constexpr void wait(const Waiting& waiting) {
    if (waiting_.size() == max_open_brackets) {
      in_.past_limit(waiting.offset, "the nesting", max_open_brackets);
    } else if (is_temporal(waiting.op)) {
      operands_.note_temporal(waiting.op, waiting.offset);
    }
    waiting_.push_back(waiting);
  }

  constexpr void push(Formula term) {
    values_.push_back({Op::atom, terms_.size()});
    terms_.push_back(checked(in_.offset(), term));
  }

  // Applies the waiting operators that bind more tightly than `power`.
  constexpr void reduce_above(Index floor, Index power) {
    while (!in_.failed() && waiting_.size() > floor && waiting_.back().power > power) {
      const Waiting top = waiting_.pop_back();
      close_unless(top.op);
      if (top.op == Op::conjunction || top.op == Op::disjunction) {
        values_.pop_back();
        values_.back().junction = top.op;
        continue;
      }
      const Formula made = applied(top, terms_.pop_back());
      terms_.push_back(checked(top.offset, made));
    }
  }

  constexpr Formula applied(const Waiting& top, Formula last) {
    if (top.op == Op::negation) {
      return formulas_.negation(last);
    }
    Formula left;
    if (top.power != unary_power) {
      values_.pop_back();
      left = terms_.pop_back();
    }
    const Formula made = top.power == unary_power || top.op == Op::until
                             ? windowed(formulas_, top.op, top.first, top.last, left, last)
                             : formulas_.binary(top.op, left, last);
    if (top.op == Op::since) {
      operands_.refuse_future(made, "'since'");
    } else if (formulas_.op(made) >= Op::delay && made != last) {
      operands_.note_bound(made, in_.slice(top.last_text.begin, top.last_text.end), top.last.steps);
      operands_.note_bound(made, in_.slice(top.first_text.begin, top.first_text.end),
                           top.first.steps);
    }
    return made;
  }

  // Makes the top value a single term, unless it is a junction that `op` can extend.
  constexpr void close_unless(Op op) {
    if (in_.failed() || values_.back().junction == op || values_.back().junction == Op::atom) {
      return;
    }
    Value& value = values_.back();
    List<Formula> operands;
    operands.reserve(terms_.size() - value.first);
    for (Index at = value.first; at < terms_.size(); ++at) {
      operands.push_back(terms_[at]);
    }
    terms_.resize(value.first);
    terms_.push_back(
        checked(in_.token_end(), formulas_.junction(value.junction, std::move(operands))));
    value.junction = Op::atom;
  }

  constexpr Formula checked(Index offset, Formula made) {
    if (formulas_.depth(made) > max_formula_depth) {
      in_.past_limit(offset, "the depth of this formula", max_formula_depth);
    }
    in_.spend(2 * sizeof(Formula) + bytes_per_formula * (formulas_.size() - charged_));
    charged_ = formulas_.size();
    return made;
  }

  Scanner& in_;
  Formulas& formulas_;
  OperandReader<FormulaParser> operands_;
  List<Waiting> waiting_;
  List<Value> values_;
  List<Formula> terms_;
  Index charged_ = formulas_.size();
};

}  // namespace detail

/// Reads a formula over `signals` into `formulas`. An undeclared name is an error, whose place
/// names `file`.
constexpr Result<Formula> parse_formula(std::string_view text, Formulas& formulas,
                                        const Signals& signals, std::string_view file = {}) {
  detail::Scanner in(text, file);
  detail::FormulaParser parser(in, formulas, signals);
  return in.result(parser.whole());
}

/// The same, but an undeclared name becomes a Boolean signal with the role `inferred`. Such words
/// split as in Spot: `Grant` is `G rant`.
constexpr Result<Formula> parse_formula(std::string_view text, Formulas& formulas, Signals& signals,
                                        Role inferred, std::string_view file = {}) {
  detail::Scanner in(text, file);
  detail::FormulaParser parser(in, formulas, signals);
  parser.atoms().infer(signals, inferred);
  return in.result(parser.whole());
}

}  // namespace hintsynth
