// What TLSF's expressions evaluate to, and the operators on those values.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/language/tlsf/document.hpp"
#include "hintsynth/ltl/bounded.hpp"
#include "hintsynth/ltl/indices.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail::tlsf {

/// A Boolean is the formula `true` or `false`.
enum class Type : std::uint8_t { number, formula, set, bus, enumerator };

/// A number, or a handle to something else. Equal things have equal handles.
struct Value {
  Type type = Type::number;
  std::int32_t content = 0;

  constexpr bool operator==(const Value&) const = default;
  constexpr bool operator<(const Value& other) const {
    return type != other.type ? type < other.type : content < other.content;
  }
  [[nodiscard]] constexpr Index handle() const { return static_cast<Index>(content); }
  [[nodiscard]] constexpr std::uint32_t hash() const { return handle(); }
};

constexpr Value make_value(Type type, Integer content) {
  return {type, static_cast<std::int32_t>(content)};
}
constexpr Value formula_value(Formula formula) { return make_value(Type::formula, formula.id); }
constexpr Value truth_value(bool holds) {
  return formula_value(holds ? true_formula : false_formula);
}

/// Checks types as it goes. After an error its results are meaningless but harmless.
class Values {
 public:
  /// With `keep_shape`, `p && true` stays as it is, because a pattern may take it apart.
  constexpr Values(Scanner& in, Formulas& formulas, bool keep_shape)
      : in_(in), formulas_(formulas), keep_shape_(keep_shape) {
    sets_.intern({});
    buses_.push_back({});
  }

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

  constexpr Formula temporal(const Term& term, const List<Value>& operands, Formula operand) {
    if (operands.size() == 1) {
      return formulas_.unary(term.op, operand);
    }
    const Integer first = number(term.offset, operands[0]);
    const Integer last = number(term.offset, operands[operands.size() - 2]);
    if (first < 0 || last < first) {
      in_.fail(term.offset, "bounds must go upwards from 0 or more");
    } else if (last > max_formula_depth) {
      in_.past_limit(term.offset, "this bound", max_formula_depth);
    } else if (in_.expand(term.offset, static_cast<Index>(2 * last - first))) {
      return bounded(formulas_, term.op, static_cast<Index>(first), static_cast<Index>(last),
                     operand);
    }
    return operand;
  }

  constexpr Formula equal(Index offset, Value left, Value right) {
    if (left.type == Type::enumerator && right.type == Type::bus) {
      return equal(offset, right, left);
    }
    if (left.type == Type::bus && right.type == Type::enumerator) {
      return holds(offset, left, *enumerators_[right.handle()]);
    }
    as(left.type, offset, right);
    const bool known = left.type == Type::formula
                           ? is_constant({left.handle()}) && is_constant({right.handle()})
                           : left.type != Type::bus;
    if (!known) {
      in_.fail(offset, "this compares numbers, sets, or a bus and a value; for signals use <->");
    }
    return left == right ? true_formula : false_formula;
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
      result = at == 0 ? next : calculate(in_, offset, op, result, next);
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
    const Value* found = std::lower_bound(items.begin(), items.end(), wanted);
    return found != items.end() && *found == wanted;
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
};

}  // namespace hintsynth::detail::tlsf
