// Reads what stands between a formula's operators, and decides what a name means there.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/ltl/calls.hpp"
#include "hintsynth/ltl/terms.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// `Parser` is FormulaParser, which reads the formulas inside an operand.
template <class Parser>
class OperandReader {
 public:
  constexpr OperandReader(Scanner& in, Parser& parser, Formulas& formulas, const Signals& signals)
      : in_(in),
        parser_(parser),
        formulas_(formulas),
        signals_(signals),
        indices_(in, signals),
        atoms_(in, indices_, formulas, signals),
        terms_(in, *this, formulas, signals),
        calls_(in, *this, formulas) {}

  [[nodiscard]] constexpr const Signals& signals() const { return signals_; }
  constexpr Indices& indices() { return indices_; }
  constexpr AtomReader& atoms() { return atoms_; }
  constexpr TermReader<OperandReader>& terms() { return terms_; }
  constexpr CallReader<OperandReader>& calls() { return calls_; }
  /// How the bounds of operators were written.
  [[nodiscard]] constexpr const Interner<Written>& bounds() const { return bounds_; }

  /// The definitions must outlive the reader.
  constexpr void use(Macros& macros) {
    calls_.use(macros);
    atoms_.also_suggest(macros.names);
  }

  /// Whether `name`, which has just been passed, is not to be split into operators.
  constexpr bool knows(std::string_view name, bool indexed) {
    if (atoms_.knows(name, indexed) || name.size() > max_name_bytes) {
      return atoms_.knows(name, indexed);
    }
    const std::string_view tail =
        name.substr((std::min)(name.find_first_not_of("XFG"), name.size()));
    return calls_.knows(name, in_.peek()) || (indices_.find(name) != nullptr && is_operand_end() &&
                                              (tail.empty() || !atoms_.knows(tail, indexed)));
  }

  /// Reads the rest of an operand. Its `name` ends the `word` at `offset` that has just been
  /// passed.
  constexpr Operand read(std::string_view name, std::string_view word, Index offset, bool indexed,
                         Expecting context) {
    const auto start = static_cast<Index>(offset + word.size() - name.size());
    if (calls_.knows(name, in_.peek())) {
      return calls_.read(name, start);
    }
    const bool truth = name == "1" || same_but_for_case(name, "true");
    const bool constant = truth || name == "0" || same_but_for_case(name, "false");
    const bool digit = is_digit(name[0]);
    const bool signal = !(constant && digit) && atoms_.knows(name, indexed);
    if (constant && !signal && (!digit || !digit_starts_sum(context))) {
      return {.formula = truth ? true_formula : false_formula};
    }
    const bool variable = !indexed && indices_.find(name) != nullptr;
    if (signal ? variable && context == Expecting::argument : digit || variable) {
      in_.seek(start);
      return integer();
    }
    if (!signal && !atoms_.infers() && is_lone_value(name, context)) {
      return {.kind = Operand::Kind::term, .term = value_term(name)};
    }
    return atoms_.read(name, word, offset);
  }

  constexpr Operand read_quoted(const Text& name, Index offset, Expecting context) {
    if (!atoms_.knows(name, in_.peek() == '[') && is_lone_value(name, context)) {
      return {.kind = Operand::Kind::term, .term = value_term(name)};
    }
    return atoms_.read(name, name, offset);
  }

  /// Reads a factor of a sum that is neither negated nor in brackets. A parameter hides a signal.
  constexpr Operand term_operand(bool beside_signal) {
    const Index offset = in_.offset();
    const std::string_view word = in_.next_word();
    const char next = after_word();
    if (!word.empty() && calls_.knows(word, next)) {
      in_.advance(word.size());
      return calls_.read(word, offset);
    }
    const bool variable = indices_.find(word) != nullptr;
    if (in_.at_quote() || (!word.empty() && !variable && !is_digit(word[0]) &&
                           (atoms_.knows(word, next == '[') || !indices_.live()))) {
      const Text name = in_.name("a signal");
      if (!indices_.live() && !atoms_.knows(name, next == '[') && next != '[') {
        return {Operand::Kind::unknown};
      }
      return atoms_.read(name, name, offset);
    }
    if (!word.empty() && !variable && !beside_signal && !in_bound_ && !is_digit(word[0]) &&
        is_value(word)) {
      in_.advance(word.size());
      return {.kind = Operand::Kind::term, .term = value_term(word)};
    }
    return integer();
  }

  /// Whether the word that comes next is a signal, an integer or a call.
  constexpr bool knows_word() {
    const std::string_view word = in_.next_word();
    const char next = after_word();
    return indices_.find(word) != nullptr || calls_.knows(word, next) ||
           atoms_.knows(word, next == '[');
  }
  /// The first character of what follows the word that comes next.
  [[nodiscard]] constexpr char after_word() const {
    return Scanner(in_.rest().substr(in_.next_word().size())).peek();
  }

  constexpr Operand expression(Expecting context) { return parser_.read(context); }

  /// Reads a number of steps.
  constexpr Bound bound() {
    const Index offset = in_.offset();
    const bool was_in_bound = std::exchange(in_bound_, true);
    const Comparand steps = terms_.sum();
    in_bound_ = was_in_bound;
    if (in_.failed() || !indices_.live()) {
      return {};
    }
    const Interval range = steps.is_constant() ? Interval{steps.constant, steps.constant}
                                               : formulas_.range(steps.term);
    if (!steps.is_constant() && !is_about_settings(formulas_, signals_, steps.term)) {
      in_.fail(offset,
               "a bound is made of integers and settings; to wait as long as a signal says, "
               "compare a count with it");
    } else if (range.most < 0) {
      in_.fail(offset, "a bound cannot be negative");
    } else if (range.most > max_integer) {
      in_.past_limit(offset, "this bound", max_integer);
    }
    if (in_.failed()) {
      return {};
    }
    return range.span() == 0 ? Bound{static_cast<Index>(range.most)} : Bound{0, steps.term};
  }

  constexpr void note_bound(Formula formula, std::string_view text, Integer value) {
    if (!text.empty() && value > 0 && indices_.live() && in_.spend(sizeof(Written) + text.size())) {
      bounds_.intern({formula, one_line(text), value});
    }
  }

  /// Reads the body of a definition that is used at `offset`.
  constexpr Operand read_macro(const Macro& macro, const List<Operand>& arguments, Index offset) {
    in_.expand(offset, 1 + macro.body.size() / 4);
    if (macro.begin == none || foreign_) {
      return read_foreign(macro, arguments, offset);
    }
    const Index resume = in_.token_end();
    const Index end = in_.end();
    const bool in_step = std::exchange(in_step_, false);
    atoms_.restrict_to(nullptr);
    in_.focus(macro.begin, macro.begin + macro.body.size());
    Operand result = calls_.body(macro, arguments);
    in_.focus(resume, end);
    in_step_ = in_step;
    atoms_.restrict_to(in_step ? &side_ : nullptr);
    return result;
  }

  /// Until `leave_step`, formulas are about one moment and the signals of one side.
  constexpr void enter_step(Role side) {
    side_ = side;
    in_step_ = true;
    last_use_ = none;
    atoms_.restrict_to(&side_);
  }
  /// Definitions are read without those limits, so they are checked in the whole `guard`. A
  /// setting in it stands for its default.
  constexpr Formula leave_step(Formula guard, Index offset) {
    if (last_use_ != none && !in_.failed()) {
      if (!formulas_.is_boolean(guard)) {
        refuse_in_step(offset);
      }
      for (const Index bit : formulas_.bits(guard)) {
        atoms_.check_role(signals_.owner(bit), offset);
      }
    }
    in_step_ = false;
    atoms_.restrict_to(nullptr);
    return signals_.has_settings() && !in_.failed() ? with_settings(formulas_, signals_, guard)
                                                    : guard;
  }
  [[nodiscard]] constexpr bool in_step() const { return in_step_; }
  constexpr void refuse_in_step(Index offset) {
    if (in_step_) {
      in_.fail(offset, "a step describes one moment, so it has no temporal operators");
    }
  }

  constexpr void note_temporal(Op op, Index offset) {
    refuse_in_step(offset);
    last_future_ = op == Op::since ? last_future_ : offset;
  }
  constexpr void note_use(Formula result, Index offset) {
    last_use_ = offset;
    last_future_ = formulas_.has_future(result) ? offset : last_future_;
  }
  /// Fails if `formula`, which has just been read as an operand of `owner`, speaks of the future.
  constexpr void refuse_future(Formula formula, std::string_view owner) {
    if (formulas_.has_future(formula)) {
      in_.fail(last_future_, Text(owner) +
                                 " is about this step and earlier ones, so it cannot hold "
                                 "a future operator");
    }
  }

 private:
  constexpr Operand integer() {
    Operand operand{Operand::Kind::term};
    if (const Indices::Variable* variable = indices_.find(in_.next_word())) {
      operand.term.value_name = variable->value_name;
    }
    operand.term.constant = indices_.factor();
    return operand;
  }

  // Whether no formula starts here, as one would after an operator such as `GF`.
  [[nodiscard]] constexpr bool is_operand_end() const {
    return at_arithmetic(in_) || in_.at_end() || in_.peek() == '+' || in_.peek() == '*' ||
           in_.peek() == ')' || in_.peek() == ',';
  }

  // The position of `name` among the values of the first signal that has it, or `none`.
  [[nodiscard]] constexpr Index value_position(std::string_view name) const {
    const Text wanted = name;
    for (const Signal& signal : signals_) {
      if (signal.values.contains(wanted)) {
        return signal.values.find(wanted);
      }
    }
    return none;
  }
  [[nodiscard]] constexpr bool is_value(std::string_view name) const {
    return value_position(name) != none;
  }
  [[nodiscard]] constexpr Comparand value_term(std::string_view name) const {
    return {.constant = value_position(name), .value_name = name};
  }
  // A value's name may be the left side of a comparison, or an argument.
  [[nodiscard]] constexpr bool is_lone_value(std::string_view name, Expecting context) const {
    const bool ends = context == Expecting::argument && (in_.peek() == ',' || in_.peek() == ')');
    return (ends || at_relation(in_)) && is_value(name);
  }

  // After `0` or `1`. Spot reads `1 + p` as "true or p", and so do we wherever p is a formula of
  // Spot's or a signal's test for one value.
  constexpr bool digit_starts_sum(Expecting context) {
    Scanner ahead(in_.rest());
    if (context == Expecting::argument || at_arithmetic(ahead) || at_time_unit(ahead)) {
      return true;
    }
    for (Index count = 0; count < max_nesting && (ahead.take('+') || ahead.take('*')); ++count) {
      while (ahead.take('(')) {
      }
      const std::string_view word = ahead.next_word();
      ahead.advance(word.size());
      if (word != "0" && word != "1") {
        return !word.empty() && starts_sum(word, ahead);
      }
      if (at_arithmetic(ahead)) {
        return true;
      }
    }
    return false;
  }

  static constexpr bool at_time_unit(const Scanner& ahead) {
    return some(duration_units,
                [&](const DurationUnit& unit) { return unit.name == ahead.next_word(); });
  }

  constexpr bool starts_sum(std::string_view word, Scanner& ahead) {
    const Index signal = atoms_.signal_or_array(word);
    if (calls_.knows(word, ahead.peek()) || signal == none || signals_[signal].is_boolean()) {
      return calls_.knows(word, ahead.peek()) ||
             (signal == none && (is_digit(word[0]) || indices_.find(word) != nullptr));
    }
    if (signals_[signal].values.empty()) {
      return true;
    }
    if (ahead.peek() == '[') {
      ahead.advance((std::min)(ahead.rest().find(']'), ahead.rest().size() - 1) + 1);
    }
    Relation relation{};
    if (!take_relation(ahead, relation) || relation > Relation::unequal) {
      return true;
    }
    const std::string_view other = ahead.next_word();
    ahead.advance(other.size());
    return !other.empty() && !signals_[signal].values.contains(other) &&
           indices_.find(other) == nullptr &&
           (calls_.knows(other, ahead.peek()) || atoms_.signal_or_array(other) != none);
  }

  // The body stands in an earlier file, so a mistake in it is reported where it is used.
  constexpr Operand read_foreign(const Macro& macro, const List<Operand>& arguments, Index offset) {
    Scanner body(macro.body);
    body.continue_from(in_);
    Parser parser(body, formulas_, signals_);
    OperandReader& inner = parser.operands();
    inner.foreign_ = true;
    inner.use(calls_.macros());
    inner.indices_.inherit(indices_);
    Operand result = inner.calls_.body(macro, arguments);
    in_.expand(offset, body.expansion() - in_.expansion());
    if (body.failed()) {
      in_.fail(offset, body.error().message);
    }
    return result;
  }

  Scanner& in_;
  Parser& parser_;
  Formulas& formulas_;
  const Signals& signals_;
  Indices indices_;
  AtomReader atoms_;
  TermReader<OperandReader> terms_;
  CallReader<OperandReader> calls_;
  Interner<Written> bounds_;
  Index last_future_ = 0;  // Where the latest future operator, or a definition with one, stands.
  Index last_use_ = none;  // Where the latest call in this step stands.
  Role side_ = Role::input;
  bool in_step_ = false;
  bool in_bound_ = false;  // There a value's name is no number.
  bool foreign_ = false;   // Whether the scanner reads a definition's body and not the file.
};

}  // namespace hintsynth::detail
