// The integers of the problem language: parameters, index arithmetic and ranges.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/ltl/numbers.hpp"
#include "hintsynth/ltl/syntax.hpp"
#include "hintsynth/support/interner.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/scanner.hpp"
#include "hintsynth/support/spelling.hpp"

namespace hintsynth::detail {

/// Evaluates as it reads. A quantifier's body is read again for each value, so there is no tree.
class Indices {
 public:
  struct Variable {
    Integer value = 0;
    bool bound = false;
    Text value_name{};  ///< If it stands for an enumeration's value. Then `value` is its position.
    const List<Text>* named_in = nullptr;  ///< The values that a quantifier takes that name from.
  };

  constexpr Indices(Scanner& in, const Signals& signals) : in_(in), signals_(signals) {}

  /// From now on durations are integers. In microseconds.
  constexpr void set_tick(Integer tick) { tick_ = tick; }
  /// Takes over the tick and the parameters.
  constexpr void inherit(const Indices& other) {
    tick_ = other.tick_;
    names_ = other.names_;
    variables_ = other.variables_;
    parameters_ = other.parameters_;
    live_ = other.live_;
  }

  /// Gives a parameter its value, and tells whether the name was free.
  constexpr bool define(std::string_view name, Integer value) {
    const bool free = find(name) == nullptr;
    const Index slot = slot_of(name);
    variables_[slot] = {value, true};
    parameters_.resize(names_.size());
    parameters_[slot] = {value, true};
    return free;
  }
  constexpr void bind(std::string_view name, Integer value, const Text& value_name) {
    const Index slot = slot_of(name);
    variables_[slot] = {value, true, value_name};
  }
  constexpr void hide(std::string_view name) {
    const Index slot = slot_of(name);
    variables_[slot].bound = false;
  }
  /// Leaves only the parameters bound, until the result is given to `restore`.
  constexpr List<Variable> hide_indices() {
    List<Variable> outer = std::move(variables_);
    variables_ = parameters_;
    variables_.resize(names_.size());
    return outer;
  }
  constexpr void restore(List<Variable> outer) {
    variables_ = std::move(outer);
    variables_.resize(names_.size());
  }

  [[nodiscard]] constexpr const Variable* find(std::string_view name) const {
    const Index slot = names_.size() == 0 ? none : names_.find(name);
    return slot != none && variables_[slot].bound ? &variables_[slot] : nullptr;
  }
  [[nodiscard]] constexpr bool value_is(std::string_view name, Integer value) const {
    return find(name) != nullptr && find(name)->value == value;
  }

  /// False inside an empty range, whose body is read only to find its end.
  [[nodiscard]] constexpr bool live() const { return live_; }
  constexpr void set_live(bool live) { live_ = live; }

  /// While this is on, a setting stands for its default.
  constexpr void read_defaults(bool on) { reads_defaults_ = on; }

  constexpr Integer sum() {
    Integer value = product();
    while (true) {
      const Index offset = in_.offset();
      const bool minus = take_minus(in_);
      if (!minus && !in_.take('+')) {
        return value;
      }
      value = apply(offset, minus ? '-' : '+', value, product());
    }
  }

  /// Reads an integer with no operator outside brackets.
  constexpr Integer factor() {
    const Index offset = in_.offset();
    if (const Integer time = is_digit(in_.peek()) ? read_duration(in_) : -1; time >= 0) {
      return in_.failed()
                 ? 0
                 : steps_in(in_, offset, quoted(in_.slice(offset, in_.token_end())), time, tick_);
    }
    if (is_digit(in_.peek())) {
      const Integer number = read_digits(in_);
      refuse_other_unit(in_);
      return number;
    }
    if (!in_.descend()) {
      return 0;
    }
    Integer value = 0;
    if (take_minus(in_)) {
      value = -factor();
    } else if (in_.take('(')) {
      value = sum();
      in_.expect(')');
    } else {
      value = variable();
    }
    in_.ascend();
    return value;
  }

  /// Reads `i, j in 0..n-1 where i < j:` and calls `body`, which reads what follows, once for each
  /// choice of values. They may also be listed, `{red, green}`, or be those of a signal.
  /// If there is none it calls `body` once while not `live()`.
  template <class Body>
  constexpr void for_each(Body body) {
    const Index start = in_.offset();
    if (!in_.descend()) {
      return;
    }
    const List<Index> slots = bind_names();
    const Domain domain = read_domain();
    List<Integer> choice(slots.size(), domain.first);
    assign(slots, domain, choice);
    const Index again = in_.token_end();
    const bool outer = live_;
    Index end = none;
    for (bool more = outer && domain.first <= domain.last; more;
         more = next_choice(choice, domain)) {
      assign(slots, domain, choice);
      in_.seek(again);
      if (admitted(domain)) {
        body();
        end = in_.token_end();
      }
      if (!in_.expand(start, 1 + (in_.offset() - again) / bytes_per_element)) {
        break;
      }
    }
    if (end == none) {
      live_ = false;
      in_.seek(again);
      admitted(domain);
      body();
      live_ = outer;
      in_.expand(start, (in_.offset() - again) / bytes_per_element);
    } else {
      in_.seek(end);
    }
    for (const Index slot : slots) {
      variables_[slot].bound = false;
    }
    in_.ascend();
  }

 private:
  // The integers from `first` to `last`, or the `names` at those positions.
  struct Domain {
    Integer first = 0;
    Integer last = 0;
    List<Text> names{};
  };
  static constexpr Index bytes_per_element = 4;

  // Negative for a value that is no number.
  static constexpr Integer magnitude_of(std::string_view name) {
    return plain_number(name.substr(name.starts_with('-') ? 1 : 0));
  }

  constexpr Index slot_of(std::string_view name) {
    const Index slot = names_.intern(name);
    variables_.resize(names_.size());
    return slot;
  }

  constexpr List<Index> bind_names() {
    List<Index> slots;
    do {
      const std::string_view name = in_.next_word();
      if (name.empty() || is_digit(name[0])) {
        in_.expected("the name of an index");
      } else if (find(name) != nullptr) {
        in_.fail(in_.offset(), quoted(name) + " is already a parameter or an index");
      }
      bind(name, 0, {});
      slots.push_back(slot_of(name));
      in_.advance(name.size());
    } while (in_.take(','));
    for (const Index slot : slots) {
      variables_[slot].bound = false;  // The range cannot depend on its own indices.
    }
    if (!in_.take_word("in") && !in_.take("∈")) {
      in_.expected("'in' and a range, as in 'i in 0..3'");
    }
    return slots;
  }

  constexpr Domain read_domain() {
    Domain domain;
    const std::string_view word = in_.next_word();
    const Index element = signals_.find(Text(word) + "_0");
    const Index signal =
        element != none && signals_[element].array == word ? element : signals_.find(word);
    if (in_.take('{')) {
      do {
        const bool integer =
            !in_.at_quote() &&
            (in_.next_word().empty() || find(in_.next_word()) != nullptr || is_digit(in_.peek()));
        if (integer) {
          domain.names.push_back(signed_decimal(sum()));
        } else {
          domain.names.push_back(in_.name("a value"));
        }
      } while (in_.take(',') && in_.peek() != '}');
      in_.expect('}');
    } else if (signal != none && find(word) == nullptr && !signals_[signal].values.empty()) {
      domain.names = signals_[signal].values;
      in_.advance(word.size());
      if (in_.take('[')) {
        sum();  // All elements have the same values.
        in_.expect(']');
      }
    } else if (signal != none && find(word) == nullptr && signals_[signal].is_range) {
      in_.advance(word.size());
      return {signals_[signal].range.least, signals_[signal].range.most};
    } else {
      domain.first = sum();
      if (!take_dots(in_)) {
        in_.expected("'..'");
      }
      domain.last = sum();
      return domain;
    }
    domain.last = Integer{domain.names.size()} - 1;
    return domain;
  }

  constexpr void assign(const List<Index>& slots, const Domain& domain,
                        const List<Integer>& choice) {
    for (Index at = 0; at < slots.size(); ++at) {
      Variable& variable = variables_[slots[at]];
      variable = {choice[at], true};
      if (domain.names.empty()) {
        continue;
      }
      const Text& name = domain.names[static_cast<Index>(choice[at])];
      if (const Integer number = magnitude_of(name); number >= 0 && number <= max_integer) {
        variable.value = name.view().starts_with('-') ? -number : number;
      } else {
        variable.value_name = name;
        variable.named_in = &domain.names;
      }
    }
  }

  // Counts like an odometer.
  constexpr bool next_choice(List<Integer>& choice, const Domain& domain) {
    const Index cost = domain.first == domain.last ? 1 : 0;
    for (Index at = choice.size(); at-- > 0 && in_.expand(in_.offset(), cost);) {
      if (choice[at] < domain.last) {
        ++choice[at];
        return true;
      }
      choice[at] = domain.first;
    }
    return false;
  }

  constexpr bool admitted(const Domain& domain) {
    value_names_ = &domain.names;
    const bool holds = !in_.take_word("where") || condition();
    value_names_ = nullptr;
    in_.expect(':');
    return holds;
  }

  constexpr bool condition() {
    bool some = false;
    do {
      bool all = true;
      do {
        all = comparison() && all;
      } while (in_.take("&&") || in_.take('&') || in_.take("∧"));
      some = some || all;
    } while (in_.take("||") || in_.take('|') || in_.take("∨"));
    return some;
  }

  // A name stands for its position. Among values such as {5, 7, reverse}, so does a number that is
  // compared with one.
  constexpr bool comparison() {
    named_in_ = nullptr;
    Integer sides[] = {sum(), 0};
    const List<Text>* const left_in = std::exchange(named_in_, nullptr);
    Relation relation{};
    if (!take_relation(in_, relation)) {
      in_.expected("a comparison");
    }
    sides[1] = sum();
    const List<Text>* const values = left_in == nullptr ? named_in_ : left_in;
    if ((left_in == nullptr) != (named_in_ == nullptr) &&
        some(*values, [](const Text& name) { return magnitude_of(name) >= 0; })) {
      Integer& number = sides[left_in == nullptr ? 0 : 1];
      const Index position = values->find(signed_decimal(number));
      if (position == none && relation > Relation::unequal && live_) {
        in_.fail(in_.token_end() - 1, signed_decimal(number) + " is not among these values");
      }
      number = position;
    }
    return is_related(relation, sides[0], sides[1]);
  }

  constexpr Integer apply(Index offset, char op, Integer left, Integer right) {
    return live_ ? calculate(in_, offset, operator_for(op), left, right) : 0;
  }

  constexpr Integer product() {
    Integer value = factor();
    while (const char op = take_product(in_)) {
      const Index offset = in_.token_end() - 1;
      value = apply(offset, op, value, factor());
    }
    return value;
  }

  constexpr Integer variable() {
    const std::string_view name = in_.next_word();
    if (const Variable* known = find(name)) {
      in_.advance(name.size());
      if (known->named_in != nullptr) {
        named_in_ = known->named_in;
      } else if (!known->value_name.empty() && value_names_ != nullptr && !value_names_->empty()) {
        named_in_ = value_names_;  // A definition's argument counts as if it were written here.
        return value_names_->find(known->value_name);
      }
      return known->value;
    }
    if (value_names_ != nullptr && value_names_->contains(name)) {
      in_.advance(name.size());
      named_in_ = value_names_;
      return value_names_->find(name);
    }
    if (const Index setting = signals_.find(name);
        setting != none && signals_[setting].role == Role::setting) {
      if (!reads_defaults_) {
        in_.fail(in_.offset(), quoted(name) + " is a setting, and only a 'param' can stand here");
      }
      in_.advance(name.size());
      return signals_[setting].number(signals_[setting].preset);
    }
    Speller speller(name);
    for (Index slot = 0; slot < names_.size(); ++slot) {
      if (variables_[slot].bound) {
        speller.offer(names_[slot]);
      }
    }
    in_.expected("a number, a parameter or an index", speller.best());
    return 0;
  }

  Scanner& in_;
  const Signals& signals_;
  Integer tick_ = 0;
  Interner<Text> names_;
  List<Variable> variables_;
  List<Variable> parameters_;  // What `variables_` holds outside all quantifiers and definitions.
  const List<Text>* value_names_ = nullptr;  // Those that a `where` may compare with.
  const List<Text>* named_in_ = nullptr;     // The same for a name on this side of a comparison.
  bool live_ = true;
  bool reads_defaults_ = false;
};

}  // namespace hintsynth::detail
