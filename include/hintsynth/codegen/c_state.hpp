// The state of generated C: its struct, its initialisation, and the check that protects it.
#pragma once

#include <string_view>

#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

constexpr Index size_in_bytes(const CMember& member) {
  const Index count = member.length == 0 ? 1 : member.length;
  return member.packed ? (count + 7) / 8 : count * member.bytes;
}

/// A Boolean takes a byte, which is quicker and plainer, unless the state would be large. Then the
/// arrays are packed first. Bit-fields leave bits that a copy need not keep, so a protected state
/// has none. Tells whether some array is packed.
constexpr bool pack_large_state(CModel& model, bool is_protected) {
  constexpr Index largest_unpacked = 64;
  bool has_packed_array = false;
  for (const bool arrays : {true, false}) {
    Index bytes = 0;
    for (const CMember& member : model.members) {
      bytes += member.home == Home::state ? size_in_bytes(member) : 0;
    }
    for (CMember& member : model.members) {
      if (bytes > largest_unpacked && member.home == Home::state && member.type == "bool" &&
          (member.length != 0) == arrays && (arrays || !is_protected)) {
        member.packed = true;
        has_packed_array = has_packed_array || arrays;
      }
    }
  }
  return has_packed_array;
}

constexpr void write_bit_functions(const CodeNames& names, CodeLines& lines) {
  lines.open(Text{"static inline bool "} + names.helper("bit") +
             "(const uint8_t *bits, uint32_t at) {");
  lines.add("return (((unsigned)bits[at / 8u] >> (at % 8u)) & 1u) != 0u;");
  lines.close();
  lines.blank();
  lines.open(Text{"static inline void "} + names.helper("set_bit") +
             "(uint8_t *bits, uint32_t at, bool on) {");
  lines.add("const unsigned mask = 1u << (at % 8u);");
  lines.add("bits[at / 8u] = (uint8_t)(on ? (bits[at / 8u] | mask) : (bits[at / 8u] & ~mask));");
  lines.close();
  lines.blank();
}

/// Zero bytes are the initial state, also with protection.
class CStateWriter {
 public:
  constexpr CStateWriter(const CModel& model, const Text& type, bool is_protected, CodeLines& lines)
      : type_(type), is_protected_(is_protected), lines_(lines) {
    for (const CMember& member : model.members) {
      if (member.home == Home::state) {
        members_.push_back(member);
      }
    }
    // Widest first leaves no gap. Narrowest first keeps bytes within reach of short instructions.
    sort(members_, [is_protected](const CMember& left, const CMember& right) {
      return is_protected ? left.bytes > right.bytes : left.bytes < right.bytes;
    });
    if (is_protected) {
      add_protection();
    } else if (members_.empty()) {
      members_.push_back({Home::state, "unused", "uint8_t", 0, 1, "C has no empty struct"});
    }
  }

  constexpr void write_type() {
    lines_.add("/* Private. */");
    lines_.open("typedef struct {");
    for (const CMember& member : members_) {
      Text line = member.type + " " + member.name;
      if (member.packed && member.length != 0) {
        line = Text{"uint8_t "} + member.name + "[" + decimal(size_in_bytes(member)) + "]";
      } else if (member.length != 0) {
        line += Text{"["} + decimal(member.length) + "]";
      } else if (member.packed) {
        line += " : 1";
      }
      lines_.add_remarked(line + ";", member.meaning);
    }
    lines_.close(Text{"} "} + type_ + ";");
    lines_.blank();
  }

  constexpr void write_init(std::string_view name) {
    lines_.open(Text{"static inline void "} + name + "(" + type_ + " *state) {");
    bool by_bytes = is_protected_;
    for (const CMember& member : members_) {
      by_bytes = by_bytes || member.length != 0;
    }
    if (by_bytes) {
      lines_.add("/* Volatile, so that the loop does not become a call of memset. */");
      write_byte_loop("", "bytes[i] = 0u;");
    }
    for (Index at = 0; !by_bytes && at < members_.size(); ++at) {
      lines_.add(Text{"state->"} + members_[at].name +
                 (members_[at].type == "bool" ? " = false;" : " = 0u;"));
    }
    lines_.close();
    lines_.blank();
  }

  /// A change to any one byte changes the sum of all of them.
  constexpr void write_checks(const CodeNames& names) {
    lines_.add("/* Volatile, so that the compiler reads the memory and not what it remembers. */");
    lines_.open(Text{"static inline uint8_t "} + names.helper("byte_sum") + "(const " + type_ +
                " *state) {");
    lines_.add("uint8_t sum = 0u;");
    write_byte_loop("const ", "sum = (uint8_t)(sum + bytes[i]);");
    lines_.add("return sum;");
    lines_.close();
    lines_.blank();
    lines_.add_remark(Text{"False once any one bit of the state has flipped, until "} +
                      names.global("init") + ".");
    lines_.open(Text{"static inline bool "} + names.global("intact") + "(const " + type_ +
                " *state) {");
    lines_.add(Text{"return ("} + names.helper("byte_sum") +
               "(state) == 0u) && (state->damaged == 0u);");
    lines_.close();
    lines_.blank();
  }

 private:
  // The struct has no padding, which an assignment would not have to copy.
  constexpr void add_protection() {
    const Index alignment = members_.empty() ? 1 : members_[0].bytes;
    members_.push_back({Home::state, "check", "uint8_t", 0, 1, "makes the sum of all bytes zero"});
    members_.push_back({Home::state, "damaged", "uint8_t", 0, 1, "set for good when it is not"});
    Index size = 0;
    for (const CMember& member : members_) {
      size += size_in_bytes(member);
    }
    if (size % alignment != 0) {
      members_.push_back({Home::state, "padding", "uint8_t", alignment - size % alignment});
    }
  }

  constexpr void write_byte_loop(const Text& qualifier, std::string_view statement) {
    lines_.add(qualifier + "volatile uint8_t *const bytes = (" + qualifier +
               "volatile uint8_t *)state;");
    lines_.open(Text{"for (unsigned i = 0u; i < sizeof("} + type_ + "); i++) {");
    lines_.add(statement);
    lines_.close();
  }

  const Text& type_;
  bool is_protected_;
  CodeLines& lines_;
  List<CMember> members_;
};

}  // namespace hintsynth::detail
