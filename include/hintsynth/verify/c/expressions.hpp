// Parses and types expressions, by the rules of C99 6.3.1 and 6.4.4.1. None of them has a side
// effect but a call that stands alone, so the order of evaluation does not matter.
#pragma once

#include <algorithm>
#include <iterator>
#include <utility>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/verify/c/tree.hpp"

namespace hintsynth::detail::c99 {

class ExpressionParser {
 public:
  constexpr ExpressionParser(Tokens tokens, Index int_width)
      : in(std::move(tokens)), int_{int_width, true} {
    literal(0, int_);  // Node 0, which also stands in after a failure.
  }

  Tokens in;
  Tree tree;

 protected:
  static constexpr Type boolean{1};
  static constexpr Index deepest = 256;

  constexpr Index add(Op op, Type type, List<Index> operands, std::uint64_t value = 0) {
    const Index offset = in.offsets[in.next == 0 ? 0 : in.next - 1];
    tree.nodes.push_back({op, type, value, std::move(operands), offset});
    return tree.nodes.size() - 1;
  }
  constexpr Index literal(std::uint64_t value, Type type) {
    return add(Op::literal, type, {}, value);
  }
  [[nodiscard]] constexpr Type type_of(Index node) const { return tree.nodes[node].type; }

  [[nodiscard]] constexpr bool is_type(Token token) const {
    return token == "const" || tree[token].kind == Symbol::Kind::type;
  }
  constexpr Type type_name() {
    const bool is_const = in.accept("const");
    in.require(tree[in.peek()].kind == Symbol::Kind::type, "expected a type");
    Type type = tree[in.take()].type;
    type.is_const = is_const;
    return type;
  }

  /// `node` as if it were assigned to an object of `type`.
  constexpr Index converted(Index node, Type type) {
    Type own = type_of(node);
    if (own.length != 0 && type.is_pointer) {
      return converted(address_of(node), type);
    }
    in.require(type.is_scalar() ? own.is_scalar()
                                : own.is_like(type) && own.length == 0 &&
                                      (!own.is_pointer || type.is_const || !own.is_const),
               "the types do not match");
    return own.is_like(type) ? node : add(Op::convert, type.scalar(), {node});
  }

  /// The same, for an operand.
  constexpr Index operand(Index node, Type type) {
    if (const Node& own = tree.nodes[node]; own.op == Op::call) {
      const auto may_change = [](const Object& one) {
        return one.type.is_pointer && !one.type.is_const;
      };
      in.require(!some(tree.functions[static_cast<Index>(own.value)].parameters, may_change),
                 "a call that may change its argument must stand alone");
    }
    return converted(node, type);
  }

  /// The integer promotions, and then the usual arithmetic conversions.
  [[nodiscard]] constexpr Type common_type(Index left, Index right) const {
    Type common = int_;
    for (const Type own : {type_of(left), type_of(right)}) {
      if (own.width > common.width || (own.width == common.width && !own.is_signed)) {
        common = {own.width, own.is_signed};
      }
    }
    return common;
  }

  [[nodiscard]] constexpr bool is_never_negative(Index node) const {
    const Node& own = tree.nodes[node];
    if (own.op == Op::choice ||
        (own.op == Op::convert && own.type.width > type_of(own.operands[0]).width)) {
      return is_never_negative(own.operands.back()) &&
             (own.op == Op::convert || is_never_negative(own.operands[1]));
    }
    return !own.type.is_signed || (own.op == Op::literal && static_cast<Integer>(own.value) >= 0);
  }
  /// The constants of the enumeration that one of the two has as its type, or 0. Its sign must not
  /// matter.
  constexpr Index enumeration_in(Index left, Index right, bool calculates) {
    const Index found = (std::max)(type_of(left).constants, type_of(right).constants);
    in.require(found == 0 || (!calculates && is_never_negative(left) && is_never_negative(right)),
               "compilers differ in the sign of an enumeration, so cast it to unsigned");
    return found;
  }

  constexpr Index combine(Op op, Index left, Index right, std::uint64_t value) {
    enumeration_in(left, right, op != Op::comparison);
    const bool is_shift = op == Op::shift_left || op == Op::shift_right;
    const Type type = common_type(left, is_shift ? left : right);
    left = operand(left, type);
    right = operand(right, is_shift ? common_type(right, right) : type);
    return add(op, op == Op::comparison ? Type{1} : type, {left, right}, value);
  }
  constexpr Index choice(Index condition, Index then, Index otherwise, Type type) {
    condition = operand(condition, boolean);
    then = operand(then, type);
    otherwise = operand(otherwise, type);
    return add(Op::choice, type, {condition, then, otherwise});
  }

  constexpr Index expression() {
    in.require(++depth_ < deepest, "this is nested too deeply");
    Index node = binary(0);
    if (in.accept("?")) {
      const Index then = expression();
      in.expect(":");
      const Index otherwise = expression();
      Type type = common_type(then, otherwise);
      type.constants = enumeration_in(then, otherwise, false);
      node = choice(node, then, otherwise, type);
    }
    --depth_;
    return node;
  }

  constexpr Index named(Token name) {
    const Symbol symbol = tree[name];
    const auto value = static_cast<std::uint64_t>(symbol.value);
    if (symbol.kind == Symbol::Kind::unknown || symbol.kind == Symbol::Kind::type) {
      in.require(is_name(name), "expected an expression");
      in.fail(Text("'") + name + "' is no variable, constant or function");
      return 0;
    }
    in.accept(name);
    if (symbol.kind != Symbol::Kind::function) {
      const bool is_constant = symbol.kind == Symbol::Kind::constant;
      return add(is_constant ? Op::literal : Op::variable, symbol.type, {}, value);
    }
    List<Index> arguments;
    in.expect("(");
    for (const Object& parameter : tree.functions[static_cast<Index>(value)].parameters) {
      in.expect(arguments.empty() ? "" : ",");
      arguments.push_back(operand(expression(), parameter.type));
    }
    in.expect(")");
    return add(Op::call, symbol.type, std::move(arguments), value);
  }

  /// The first of `int`, 32 bits and 64 bits that holds it. Only hexadecimals turn unsigned.
  constexpr Index number() {
    Token digits = in.peek();
    const bool is_unsigned = digits.ends_with('u') || digits.ends_with('U');
    const Index base = digits.starts_with("0x") ? 16 : 10;
    digits.remove_suffix(is_unsigned ? 1 : 0);
    digits.remove_prefix(base == 16 ? 2 : 0);
    bool is_valid = !digits.empty() &&
                    (base == 16 ? digits.size() <= 16
                                : digits.size() <= 18 && (digits[0] != '0' || digits == "0"));
    std::uint64_t value = 0;
    for (const char digit : digits) {
      const auto own = Token("0123456789abcdef").find(static_cast<char>(digit | 0x20));
      is_valid = is_valid && own < base;
      value = value * base + own;
    }
    in.require(is_valid, "expected a decimal or hexadecimal number, with no suffix but 'u'");
    const Index needed = width_of(value);
    in.require(is_unsigned || needed <= 60, "a signed number may have at most 60 bits");
    in.take();
    Index width = int_.width;
    while (width < 64 && width < needed + (is_unsigned || base == 16 ? 0 : 1)) {
      width *= 2;
    }
    return literal(value, {width, !is_unsigned && needed < width});
  }

  Type int_;
  Index depth_ = 0;

 private:
  struct Infix {
    Token sign;
    Index precedence;
    Op op;
    Index value;
  };
  static constexpr Infix infixes[] = {
      {"||", 1, Op::choice, 1},      {"&&", 2, Op::choice, 0},     {"|", 3, Op::bit_or, 0},
      {"^", 4, Op::bit_xor, 0},      {"&", 5, Op::bit_and, 0},     {"==", 6, Op::comparison, 0},
      {"!=", 6, Op::comparison, 1},  {"<", 7, Op::comparison, 2},  {"<=", 7, Op::comparison, 3},
      {">", 7, Op::comparison, 4},   {">=", 7, Op::comparison, 5}, {"<<", 8, Op::shift_left, 0},
      {">>", 8, Op::shift_right, 0}, {"+", 9, Op::arithmetic, 0},  {"-", 9, Op::arithmetic, 1},
      {"*", 10, Op::arithmetic, 2},  {"/", 10, Op::arithmetic, 3}, {"%", 10, Op::arithmetic, 4}};
  static_assert(Relation{5} == Relation::at_least && Operator{4} == Operator::remainder);

  // Precedence climbing.
  constexpr Index binary(Index weaker) {
    for (Index left = unary();;) {
      const Infix* infix = std::begin(infixes);
      while (infix != std::end(infixes) && infix->sign != in.peek()) {
        ++infix;
      }
      if (infix == std::end(infixes) || infix->precedence <= weaker) {
        return left;
      }
      in.take();
      const Index right = binary(infix->precedence);
      if (infix->op == Op::choice) {
        const Index settled = literal(infix->value, boolean);
        left = choice(left, infix->value == 1 ? settled : right,
                      infix->value == 1 ? right : settled, boolean);
      } else {
        left = combine(infix->op, left, right, infix->value);
      }
    }
  }

  constexpr Index unary() {
    const Token sign = in.peek();
    const bool is_cast = sign == "(" && is_type(in.peek(1));
    if (!is_cast && sign != "!" && sign != "-" && sign != "~" && sign != "&" && sign != "*") {
      return postfix();
    }
    in.require(++depth_ < deepest, "this is nested too deeply");
    in.take();
    Type type;
    if (is_cast) {
      type = type_name();
      in.require(type.is_scalar() && in.accept(")"), "a cast must be to an integer");
    }
    const Index inner = unary();
    --depth_;
    if (is_cast) {
      return add(Op::convert, type, {operand(inner, type)});
    }
    if (sign == "&") {
      in.require(type_of(inner).length == 0, "only a struct or a scalar has an address");
      return address_of(inner);
    }
    if (sign == "*") {
      type = type_of(inner);
      in.require(std::exchange(type.is_pointer, false) && type.record != none,
                 "expected a pointer to a struct");
      return add(Op::target, type, {inner});
    }
    if (sign == "!") {
      return combine(Op::comparison, inner, 0, static_cast<Index>(Relation::equal));
    }
    // In two's complement `~x` is `-1 - x`.
    const Index minuend = sign == "-" ? 0 : literal(~std::uint64_t{0}, int_);
    return combine(Op::arithmetic, minuend, inner, static_cast<Index>(Operator::difference));
  }

  constexpr Index postfix() {
    Index node = 0;
    if (in.accept("(")) {
      node = expression();
      in.expect(")");
    } else {
      node = !in.peek().empty() && is_digit(in.peek()[0]) ? number() : named(in.peek());
    }
    while (in.peek() == "[" || in.peek() == "." || in.peek() == "->") {
      in.require(tree.nodes[node].op <= Op::target, "expected an operator");
      node = in.peek() == "[" ? element(node) : member(node);
    }
    if (const Node& own = tree.nodes[node]; own.op == Op::member && own.type.length != 0) {
      for (Object& one : tree.records[type_of(own.operands[0]).record].members) {
        one.is_packed = one.is_packed || one.address == own.value;
      }
    }
    return node;
  }

  constexpr Index address_of(Index object) {
    Type type = type_of(object);
    in.require(tree.nodes[object].op <= Op::target && !type.is_pointer, "this has no address");
    type.length = 0;
    type.is_pointer = true;
    return add(Op::address, type, {object});
  }

  constexpr Index element(Index array) {
    array = type_of(array).length != 0 ? address_of(array) : array;
    Type type = type_of(array);
    in.require(std::exchange(type.is_pointer, false) && type.is_scalar(), "this is no array");
    in.take();
    Index index = expression();
    index = operand(index, common_type(index, index));
    in.expect("]");
    return add(Op::element, type, {array, index});
  }

  constexpr Index member(Index whole) {
    Type outer = type_of(whole);
    const Index found = outer.record == none ? none : tree.records[outer.record].find(in.peek(1));
    if (found == none || in.peek() != (outer.is_pointer ? "->" : ".")) {
      in.fail("there is no such member");
      return 0;
    }
    in.accept("$ $");
    if (std::exchange(outer.is_pointer, false)) {
      whole = add(Op::target, outer, {whole});
    }
    Object own = tree.records[outer.record].members[found];
    in.require(own.address != tree.records[outer.record].checksum, "only a seal may use this");
    own.type.is_const = outer.is_const;
    return add(Op::member, own.type, {whole}, own.address);
  }
};

}  // namespace hintsynth::detail::c99
