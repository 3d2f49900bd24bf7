// The state of generated C: its struct, its initialisation, and the check that protects it.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/codegen/c_variables.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

/// The functions $0 and $1, for arrays of bits.
inline constexpr std::string_view c_bit_functions = R"(
static inline bool $0(const uint8_t *bits, uint32_t at) {
  return (((unsigned)bits[at / 8u] >> (at % 8u)) & 1u) != 0u;
}

static inline void $1(uint8_t *bits, uint32_t at, bool on) {
  const unsigned mask = 1u << (at % 8u);
  bits[at / 8u] = (uint8_t)(on ? (bits[at / 8u] | mask) : (bits[at / 8u] & ~mask));
}

)";

/// The function $1, for a state of type $0.
inline constexpr std::string_view c_clearing_function = R"(
static inline void $1($0 *state) {
  /* Volatile, so that the loop does not become a call of memset. */
  volatile uint8_t *const bytes = (volatile uint8_t *)state;
  for (unsigned i = 0u; i < sizeof($0); i++) {
    bytes[i] = 0u;
  }
}

)";

/// The functions $2 and $3, for the same $0 and $1. A change to one byte changes the sum of all.
inline constexpr std::string_view c_checking_functions = R"(
/* Volatile, so that the compiler reads the memory and not what it remembers. */
static inline uint8_t $2(const $0 *state) {
  uint8_t sum = 0u;
  const volatile uint8_t *const bytes = (const volatile uint8_t *)state;
  for (unsigned i = 0u; i < sizeof($0); i++) {
    sum = (uint8_t)(sum + bytes[i]);
  }
  return sum;
}

/* False once any one bit of the state has flipped, until $1. */
static inline bool $3(const $0 *state) {
  return ($2(state) == 0u) && (state->damaged == 0u);
}

)";

constexpr Index element_bytes(const CVariable& variable) { return bytes_for(variable.type.width); }

constexpr Index state_bytes(const List<CVariable>& variables) {
  Index bytes = 0;
  for (const CVariable& one : variables) {
    bytes += one.home == Home::state ? (std::max)(one.length, Index{1}) * element_bytes(one) : 0;
  }
  return bytes;
}

/// Turns each use of an element of the `packed` arrays into a call of one of the bit functions.
constexpr void call_bit_functions(CBlock& block, const List<bool>& packed, const CodeNames& names) {
  const auto is_packed = [&](const CExpression& node) {
    return node.kind == COp::variable && !node.operands.empty() &&
           packed[static_cast<Index>(node.value)];
  };
  const auto replace = [](CExpression& element, std::string_view function) {
    CExpression index = element.operands.pop_back();
    element = c_call(function, std::move(element), std::move(index));
  };
  for_each_statement(block, [&](CStatement& statement) {
    if (statement.kind == CStatement::Kind::assign && is_packed(statement.expressions[0])) {
      statement.kind = CStatement::Kind::update;
      replace(statement.expressions[0], names.helpers.set_bit);
      statement.expressions[0].operands.push_back(statement.expressions.pop_back());
    }
  });
  for_each_use(block, [&](CExpression& node, bool /*is_written*/) {
    if (is_packed(node)) {
      replace(node, names.helpers.get_bit);
    }
  });
}

/// A Boolean takes a byte, which is quicker and plainer, unless the state would be large. Then the
/// arrays are packed first. Bit-fields leave bits that a copy need not keep, so a protected state
/// has none. Tells whether some array is packed.
constexpr bool pack_large_state(CStep& step, bool is_protected, const CodeNames& names) {
  constexpr Index largest_unpacked = 64;
  List<bool> packed(step.variables.size(), false);
  for (const bool arrays : {true, false}) {
    const bool is_large = state_bytes(step.variables) > largest_unpacked;
    for (Index at = 0; is_large && at < packed.size(); ++at) {
      CVariable& variable = step.variables[at];
      if (variable.home == Home::state && variable.type.is_bool()) {
        packed[at] = variable.length != 0;
        variable.is_bit_field = !arrays && !is_protected;
        variable.type.width = packed[at] ? 8 : 1;
        variable.length = (variable.length + 7) / 8;
      }
    }
  }
  for (CSection& section : step.sections) {
    call_bit_functions(section.body, packed, names);
  }
  return packed.contains(true);
}

/// After changes to a protected state, this makes the sum of its bytes zero again.
constexpr CStatement resealing(const CExpression& check, const CodeNames& names) {
  const CExpression sum = c_call(names.helpers.byte_sum, c_name("state"));
  return c_assign(check, c_apply(COp::difference, check, sum));
}

/// The struct `type` and its function `init`; and if it is protected, the functions that check it.
constexpr void write_state(const CStep& step, const Text& type, const Text& init, bool is_protected,
                           CodeNames& names, CodeLines& lines) {
  List<CVariable> members = step.variables;
  members.erase_if([](const CVariable& one) { return one.home != Home::state; });
  // Widest first leaves no gap. Narrowest first keeps bytes within reach of short instructions.
  sort(members, [is_protected](const CVariable& left, const CVariable& right) {
    return is_protected ? element_bytes(left) > element_bytes(right)
                        : element_bytes(left) < element_bytes(right);
  });
  if (members.empty()) {
    members.push_back({"unused", c_uint(8), 0, Home::state, "C has no empty struct"});
  }
  // An assignment would not have to copy padding that is no member.
  if (const Index over = state_bytes(members) % element_bytes(members[0]);
      is_protected && over != 0) {
    members.push_back({"padding", c_uint(8), element_bytes(members[0]) - over, Home::state});
  }
  CPrinter printer(members, lines);
  lines.add("/* Private. */");
  printer.print_struct(type, members);
  CFunction clear{.name = init,
                  .parameters = List<CParameter>(1, {"state", c_type(type), false, true})};
  const bool clears_bytes =
      is_protected || some(members, [](const CVariable& one) { return one.length != 0; });
  const bool has_starts = some(members, [](const CVariable& one) { return one.start != 0; });
  if (clears_bytes) {
    Text name = init;
    if (has_starts) {
      name = names.take_global("clear");
    }
    lines.add_fixed(c_clearing_function, type, name);
    lines.add_fixed(is_protected ? c_checking_functions : "", type, init, names.helpers.byte_sum,
                    names.global("intact"));
    if (!has_starts) {
      return;
    }
    clear.body.push_back(c_statement(CStatement::Kind::evaluate, c_call(name, c_name("state"))));
  }
  const CStep own{members};
  for (Index at = 0; at < members.size(); ++at) {
    const CVariable& member = members[at];
    for (Index element = 0;
         element < (std::max)(member.length, Index{1}) && (member.start != 0 || !clears_bytes);
         ++element) {
      const CValue value{.access = own.access(at, element),
                         .type = member.type,
                         .is_unlisted = !member.type.is_bool(),
                         .least = member.start};
      clear.body.push_back(value.set(0));
    }
  }
  for (Index at = 0; at < members.size() && is_protected; ++at) {
    if (members[at].name == "check") {
      clear.body.push_back(resealing(own.access(at), names));
    }
  }
  printer.print(clear);
}

}  // namespace hintsynth::detail
