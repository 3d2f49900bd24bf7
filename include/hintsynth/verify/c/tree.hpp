// A header as a typed tree, for one width of `int`. Every conversion is explicit. Nothing recurses,
// so each variable has a fixed address in a memory with one cell for each scalar.
#pragma once

#include <cstdint>

#include "hintsynth/number/arithmetic.hpp"
#include "hintsynth/verify/c/tokens.hpp"

namespace hintsynth::detail::c99 {

struct Type {
  Index width = 0;  ///< 1 for `bool`; 0 for `void` or a struct.
  bool is_signed = false;
  Index record = none;
  Index length = 0;  ///< Of an array of such.
  bool is_pointer = false;
  bool is_const = false;  ///< Of a pointer: what it points to.
  Index constants = 0;    ///< Of an enumeration. Compilers differ in its sign and its width.

  [[nodiscard]] constexpr bool is_scalar() const {
    return width != 0 && length == 0 && !is_pointer;
  }
  [[nodiscard]] constexpr Type scalar() const {
    return {.width = width, .is_signed = is_signed, .constants = constants};
  }
  /// Whether they differ only in `const`.
  [[nodiscard]] constexpr bool is_like(Type other) const {
    other.is_const = is_const;
    return *this == other;
  }
  /// For 64 bits, it has only the values that a term can have.
  [[nodiscard]] constexpr Interval range() const {
    const Integer end = width == 64 ? term_limit : Integer{1} << (is_signed ? width - 1 : width);
    return {is_signed ? -end : 0, end - 1};
  }
  constexpr bool operator==(const Type&) const = default;
};

/// A variable, a parameter or the member of a struct.
struct Object {
  Token name{};
  Type type{};
  Index address = 0;       ///< For a member, within its struct.
  bool is_packed = false;  ///< An array that is passed to functions, which use it bit by bit.
};

struct Record {
  List<Object> members{};
  Index size = 0;
  Index checksum = none;  ///< The address of the member that makes the sum of all bytes zero.

  [[nodiscard]] constexpr Index find(Token name) const {
    for (Index at = 0; at < members.size(); ++at) {
      if (members[at].name == name) {
        return at;
      }
    }
    return none;
  }
};

enum class Op : std::uint8_t {
  // Objects.
  variable,  ///< At the address `value`.
  member,    ///< At `value` cells into its operand.
  element,   ///< Of a pointer and an index.
  target,    ///< Of a pointer.
  // Other expressions.
  literal,
  address,
  call,  ///< Of function number `value`.
  list,  ///< The scalars of an initialiser.
  convert,
  choice,      ///< `?:`, which also stands for `&&` and `||`.
  comparison,  ///< `value` is a Relation.
  arithmetic,  ///< `value` is an Operator.
  bit_and,
  bit_or,
  bit_xor,
  shift_left,
  shift_right,
  byte_sum,  ///< Of the struct that its operand points to.
  // Statements. So is an expression.
  block,
  declare,  ///< A variable, and perhaps its initialiser.
  assign,
  branch,  ///< Conditions and bodies in turn. The first that holds decides.
  loop,    ///< A condition and a body.
  result,  ///< `value` is 1 if it ends its function's text.
  clear,   ///< Zeroes the struct that its operand points to.
  seal,    ///< Sets that struct's checksum.
};

struct Node {
  Op op = Op::literal;
  Type type{};
  std::uint64_t value = 0;
  List<Index> operands{};
  Index offset = 0;  ///< In the source.
};

struct Routine {
  Type result{};
  List<Object> parameters{};
  Index body = 0;
  Index variables = 0;  ///< How many have been declared at its end.
};

struct Symbol {
  enum class Kind : std::uint8_t { unknown, type, constant, variable, function };
  Kind kind = Kind::unknown;
  Type type{};
  Integer value = 0;  ///< A constant's value, a variable's address or a function's number.
  Index scope = 0;    ///< How many blocks enclose it.
  Index offset = 0;
};

struct Tree {
  List<Node> nodes{};
  List<Record> records{};
  List<Routine> functions{};
  List<Object> variables{};  ///< All but parameters.
  Index cells = 0;
  Interner<Text> names{};
  List<Symbol> symbols{};  ///< What each name means; after parsing, at file scope.

  [[nodiscard]] constexpr Symbol operator[](Token name) const {
    if (const Index known = names.find(name); known != none) {
      return symbols[known];
    }
    return {};
  }
  [[nodiscard]] constexpr const Routine& function(Token name) const {
    return functions[static_cast<Index>((*this)[name].value)];
  }
  [[nodiscard]] constexpr Index size_of(const Type& type) const {
    return type.length != 0                         ? type.length
           : type.record == none || type.is_pointer ? 1
                                                    : records[type.record].size;
  }
};

}  // namespace hintsynth::detail::c99
