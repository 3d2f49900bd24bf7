// What TLSF's expressions evaluate to, and the operators on those values.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/tlsf/document.hpp"
#include "hintsynth/ltl/bounded.hpp"
#include "hintsynth/ltl/connectives.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail::tlsf {

/// A Boolean is the formula `true` or `false`.
enum class Type : std::uint8_t { number, formula, set, bus, enumerator };

/// A number, or a handle to something else. Equal things have equal handles.
struct Value {
  Type type = Type::number;
  Integer content = 0;

  constexpr bool operator==(const Value&) const = default;
  constexpr bool operator<(const Value& other) const {
    return type != other.type ? type < other.type : content < other.content;
  }
  [[nodiscard]] constexpr Index handle() const { return static_cast<Index>(content); }
  [[nodiscard]] constexpr std::uint32_t hash() const { return handle(); }
};

constexpr Value make_value(Type type, Integer content) { return {type, content}; }
constexpr Value formula_value(Formula formula) { return make_value(Type::formula, formula.id); }
constexpr Value truth_value(bool holds) {
  return formula_value(holds ? true_formula : false_formula);
}

/// Checks types as it goes. After an error its results are meaningless but harmless.
class Values {
 public:
  /// With `keep_shape`, `p && true` stays as it is and `X[2] p` is `X X p`, because a pattern may
  /// take them apart.
  constexpr Values(Scanner& in, Formulas& formulas, bool keep_shape)
      : in_(in), formulas_(formulas), keep_shape_(keep_shape) {
    sets_.intern({});
    buses_.push_back({});
  }

  /// Something that a reader of the file may not expect.
  struct Remark {
    Index offset = 0;
    std::string_view text{};
  };
  /// Keeps only the first place of each text, which must be a literal.
  constexpr void remark(Index offset, std::string_view text) {
    if (!some(remarks_, [&](const Remark& earlier) { return earlier.text == text; })) {
      remarks_.push_back({offset, text});
    }
  }
  [[nodiscard]] constexpr const List<Remark>& remarks() const { return remarks_; }

  constexpr Value bus(Index first_bit, Index width) {
    buses_.push_back({first_bit, width});
    return make_value(Type::bus, buses_.size() - 1);
  }
  constexpr Value enumerator(const Enumerator& value) {
    enumerators_.push_back(&value);
    return make_value(Type::enumerator, enumerators_.size() - 1);
  }

  constexpr Integer number(Index offset, Value value) { return as(Type::number, offset, value); }
  constexpr Formula formula(Index offset, Value value) {
    return {static_cast<Index>(as(Type::formula, offset, value))};
  }
  /// Sorted. The reference lasts until the next set is made.
  constexpr const List<Value>& members(Index offset, Value value) {
    return sets_[static_cast<Index>(as(Type::set, offset, value))];
  }

  /// Applies the operator `kind`, which for Kind::logic is `term.op`.
  constexpr Value apply(const Term& term, Kind kind, const List<Value>& operands) {
    const Index offset = term.offset;
    if (is_past(kind)) {
      return formula_value(past(term, operands));
    }
    switch (kind) {
      case Kind::logic: return formula_value(logic(term, operands));
      case Kind::element: return element(offset, operands[0], number(offset, operands[1]));
      case Kind::set: return set(offset, operands);
      case Kind::range:
      case Kind::interval: return range(offset, operands);
      case Kind::bus_size: return make_value(Type::number, bus_of(offset, operands[0]).width);
      case Kind::set_size: return make_value(Type::number, members(offset, operands[0]).size());
      case Kind::minimum:
      case Kind::maximum: return extreme(offset, kind, members(offset, operands[0]));
      case Kind::set_union:
      case Kind::set_intersection:
      case Kind::set_difference: return combine_sets(offset, kind, operands);
      case Kind::member: return truth_value(has(members(offset, operands[1]), operands[0]));
      case Kind::equal: return formula_value(equal(offset, operands[0], operands[1]));
      case Kind::unequal: return formula_value(negation(equal(offset, operands[0], operands[1])));
      default:
        return kind >= Kind::less ? compare(offset, kind, operands)
                                  : arithmetic(offset, kind, operands);
    }
  }

  /// The formula "the bus holds this value of an enumeration".
  constexpr Formula holds(Index offset, Value bus, const Enumerator& value) {
    const Bus bits = bus_of(offset, bus);
    List<Formula> choices;
    for (const std::string_view pattern : value.patterns) {
      if (pattern.size() != bits.width) {
        in_.fail(offset, Text("the bus has ") + decimal(bits.width) + " bits, but the value has " +
                             decimal(pattern.size()));
      }
      if (!in_.expand(offset, 1 + bits.width / 4)) {
        break;
      }
      List<Formula> literals;
      for (Index bit = 0; bit < bits.width; ++bit) {
        if (const Formula on = formulas_.atom(bits.first_bit + bit); pattern[bit] != '*') {
          literals.push_back(pattern[bit] == '1' ? on : formulas_.negation(on));
        }
      }
      choices.push_back(formulas_.all(std::move(literals)));
    }
    return formulas_.any(std::move(choices));
  }

 private:
  struct Bus {
    Index first_bit = 0;
    Index width = 0;
  };

  constexpr Integer as(Type type, Index offset, Value value) {
    if (value.type == type) {
      return value.content;
    }
    const std::string_view names[] = {"a number", "a formula", "a set", "a bus",
                                      "an enumeration's value"};
    in_.fail(offset, Text("expected ") + names[static_cast<Index>(type)] + " here, found " +
                         names[static_cast<Index>(value.type)]);
    return 0;
  }
  constexpr Bus bus_of(Index offset, Value value) {
    return buses_[static_cast<Index>(as(Type::bus, offset, value))];
  }

  constexpr Value element(Index offset, Value bus, Integer index) {
    const Bus bits = bus_of(offset, bus);
    if (index < 0 || index >= bits.width) {
      in_.fail(offset, Text("index ") + signed_decimal(index) + " is outside this bus of " +
                           decimal(bits.width));
      return {};
    }
    return formula_value(formulas_.atom(bits.first_bit + static_cast<Index>(index)));
  }

  static constexpr bool is_constant(Formula formula) { return formula.id <= true_formula.id; }
  constexpr Formula negation(Formula operand) {
    return is_constant(operand) ? Formula{operand.id ^ 1U} : formulas_.negation(operand);
  }

  // Constants are folded, so that a guard comes out as true or false.
  constexpr Formula logic(const Term& term, const List<Value>& operands) {
    const Op op = term.op;
    if (op == Op::conjunction || op == Op::disjunction) {
      return junction(term, operands);
    }
    if (operands.empty()) {
      return op == Op::truth ? true_formula : false_formula;
    }
    const Formula last = formula(term.offset, operands.back());
    if (op <= Op::always) {
      return op == Op::negation ? negation(last) : temporal(term, operands, last);
    }
    const Formula first = formula(term.offset, operands[0]);
    if (op < Op::until && is_constant(first) && is_constant(last)) {
      return first == last || (op == Op::implication && last == true_formula) ? true_formula
                                                                              : false_formula;
    }
    return formulas_.binary(op, first, last);
  }

  constexpr Formula junction(const Term& term, const List<Value>& operands) {
    const Formula neutral = formulas_.junction(term.op, {});
    List<Formula> parts;
    bool constant = true;
    for (const Value operand : operands) {
      parts.push_back(formula(term.offset, operand));
      constant = constant && is_constant(parts.back());
    }
    if (constant || !keep_shape_) {
      if (parts.contains(negation(neutral))) {
        return negation(neutral);
      }
      parts.erase_if([&](Formula part) { return part == neutral; });
    }
    return formulas_.junction(term.op, std::move(parts));
  }

  // The bounds of an operator, which are its operands but the last. They must be small enough to
  // write out, unless it `stays_whole`.
  constexpr Window window(const Term& term, const List<Value>& operands, bool stays_whole) {
    const Integer first = number(term.offset, operands[0]);
    const Integer last = number(term.offset, operands[operands.size() - 2]);
    if (first < 0) {
      in_.fail(term.offset, "a bound cannot be negative");
    } else if (last > max_formula_depth && !stays_whole) {
      in_.past_limit(term.offset, "this bound", max_formula_depth);
    } else if (stays_whole || in_.expand(term.offset, static_cast<Index>(2 * last - first))) {
      return {static_cast<Index>(first), static_cast<Index>(last)};
    }
    return {};
  }

  constexpr Formula temporal(const Term& term, const List<Value>& operands, Formula operand) {
    if (operands.size() == 1) {
      return formulas_.unary(term.op, operand);
    }
    const Window steps = window(term, operands, !keep_shape_);
    if (!keep_shape_) {
      return during(formulas_, term.op, steps, operand);
    }
    return written_out(formulas_, Op::next,
                       term.op == Op::always ? Op::conjunction : Op::disjunction, steps, operand);
  }

  constexpr Formula past(const Term& term, const List<Value>& operands) {
    const bool is_binary = term.kind == Kind::since || term.kind == Kind::triggered;
    const Formula first = is_binary ? formula(term.offset, operands[0]) : true_formula;
    const Formula last = formula(term.offset, operands.back());
    if (formulas_.has_future(first) || formulas_.has_future(last)) {
      in_.fail(term.offset, "an operator about the past cannot hold one about the future");
    }
    if (!is_binary && operands.size() > 1) {
      const Op junction = term.kind == Kind::once ? Op::disjunction : Op::conjunction;
      return written_out(formulas_, Op::previous, junction, window(term, operands, false), last);
    }
    if (term.kind == Kind::previous) {
      return formulas_.unary(Op::previous, last);
    }
    if (term.kind == Kind::since || term.kind == Kind::once) {
      return formulas_.binary(Op::since, first, last);
    }
    const Formula kept = is_binary ? negation(first) : true_formula;
    const Formula broken = negation(last);
    return negation(formulas_.binary(Op::since, kept, broken));
  }

  [[nodiscard]] static constexpr bool is_wide(Value value) {
    return value.type == Type::bus || value.type == Type::enumerator;
  }

  // Beside a bus or an enumeration's value, a signal is a bus of one bit.
  constexpr Value widened(Value value) {
    const bool is_signal =
        value.type == Type::formula && formulas_.op({value.handle()}) == Op::atom;
    return is_signal ? bus(formulas_.atom_bit({value.handle()}), 1) : value;
  }

  constexpr Formula equal(Index offset, Value left, Value right) {
    if (is_wide(left) || is_wide(right)) {
      left = widened(left);
      right = widened(right);
    }
    if (left.type == Type::enumerator && right.type == Type::bus) {
      return holds(offset, right, *enumerators_[left.handle()]);
    }
    if (left.type == Type::bus && right.type == Type::enumerator) {
      return holds(offset, left, *enumerators_[right.handle()]);
    }
    as(left.type, offset, right);
    if (left.type == Type::bus && !in_.failed()) {
      return same_bits(offset, buses_[left.handle()], buses_[right.handle()]);
    }
    if (left.type == Type::formula &&
        !(is_constant({left.handle()}) && is_constant({right.handle()}))) {
      remark(offset,
             "as in syfco, this compares how two formulas are written; to compare their values, "
             "use <->");
    }
    return left == right ? true_formula : false_formula;
  }

  constexpr Formula same_bits(Index offset, Bus left, Bus right) {
    if (left.width != right.width) {
      in_.fail(offset, Text("these buses have ") + decimal(left.width) + " and " +
                           decimal(right.width) + " bits");
    }
    List<Formula> pairs;
    for (Index bit = 0; bit < left.width && in_.expand(offset, 1); ++bit) {
      const Formula first = formulas_.atom(left.first_bit + bit);
      const Formula second = formulas_.atom(right.first_bit + bit);
      pairs.push_back(formulas_.binary(Op::equivalence, first, second));
    }
    return formulas_.all(std::move(pairs));
  }

  constexpr Value compare(Index offset, Kind kind, const List<Value>& operands) {
    const Integer left = number(offset, operands[0]);
    const Integer right = number(offset, operands[1]);
    if (left == right) {
      return truth_value(kind == Kind::less_or_equal || kind == Kind::greater_or_equal);
    }
    return truth_value((left < right) == (kind == Kind::less || kind == Kind::less_or_equal));
  }

  constexpr Value arithmetic(Index offset, Kind kind, const List<Value>& operands) {
    const char op = "+-*/%"[static_cast<Index>(kind) - static_cast<Index>(Kind::sum)];
    Integer result = kind == Kind::product ? 1 : 0;
    for (Index at = 0; at < operands.size(); ++at) {
      const Integer next = number(offset, operands[at]);
      result = at == 0 ? next : calculate(in_, offset, operator_for(op), result, next);
    }
    return make_value(Type::number, result);
  }

  constexpr Value set(Index offset, List<Value> items) {
    in_.expand(offset, items.size() / 2);
    in_.spend(sizeof(Value) * items.size());
    sort_unique(items);
    return make_value(Type::set, sets_.intern(std::move(items)));
  }

  constexpr Value range(Index offset, const List<Value>& operands) {
    const Integer first = number(offset, operands[0]);
    const Integer step = operands.size() == 3 ? number(offset, operands[1]) - first : 1;
    const Integer last = number(offset, operands.back());
    List<Value> items;
    if (step == 0) {
      in_.fail(offset, "the first two elements of a range must differ");
    } else if (first == last || (first < last) == (step > 0)) {
      const Integer count = (last - first) / step + 1;
      in_.expand(offset, static_cast<std::uint64_t>(count) / 2);
      for (Integer at = 0; at < count && !in_.failed(); ++at) {
        items.push_back(make_value(Type::number, first + at * step));
      }
    }
    return set(offset, std::move(items));
  }

  constexpr Value extreme(Index offset, Kind kind, const List<Value>& items) {
    if (items.empty()) {
      in_.fail(offset, "this set is empty");
      return {};
    }
    return make_value(Type::number,
                      number(offset, kind == Kind::minimum ? items[0] : items.back()));
  }

  static constexpr bool has(const List<Value>& items, Value wanted) {
    return std::binary_search(items.begin(), items.end(), wanted);
  }

  constexpr Value combine_sets(Index offset, Kind kind, const List<Value>& operands) {
    if (operands.empty() && kind == Kind::set_intersection) {
      in_.fail(offset, "an intersection needs at least one set");
    }
    List<Value> result;
    for (Index at = 0; at < operands.size(); ++at) {
      const List<Value>& next = members(offset, operands[at]);
      if (!in_.expand(offset, next.size() / 2)) {
        break;
      }
      if (at == 0 || kind == Kind::set_union) {
        result.append(next);
      } else {
        result.erase_if(
            [&](Value item) { return has(next, item) == (kind == Kind::set_difference); });
      }
    }
    return set(offset, std::move(result));
  }

  Scanner& in_;
  Formulas& formulas_;
  bool keep_shape_;
  Interner<List<Value>> sets_;  // Number 0 is empty, as is bus 0, to stand in after an error.
  List<Bus> buses_;
  List<const Enumerator*> enumerators_;
  List<Remark> remarks_;
};

}  // namespace hintsynth::detail::tlsf
