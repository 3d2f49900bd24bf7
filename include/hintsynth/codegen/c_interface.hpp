// What firmware sees of each C header: the types of the signals, and the start of a step function.
#pragma once

#include <string_view>

#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/codegen/c_settings.hpp"

namespace hintsynth::detail {

constexpr void write_signal_types(const CodeNames& names, const CStep& step,
                                  const CSettingsWriter* settings, bool has_tick,
                                  CodeLines& lines) {
  for (const CodeMember& member : names.members()) {
    // Numbers are macros, as an enumerator is an `int`, which may have only 16 bits.
    for (Index at = 0; at < member.numbers.size(); ++at) {
      lines.add_fixed("#define $0 $1u\n", member.enumerators[at], member.numbers[at]);
    }
    if (member.numbers.empty() && !member.enumerators.empty()) {
      lines.open("typedef enum {");
      lines.add_list(member.enumerators);
      lines.close(Text{"} "} + member.type + ";");
    }
    lines.add_fixed(member.enumerators.empty() ? "" : "\n\n");
  }
  for (const Home side : {Home::in, Home::out}) {
    List<CVariable> members = step.variables;
    members.erase_if([side](const CVariable& variable) { return variable.home != side; });
    CPrinter(members, lines)
        .print_struct(names.global(side == Home::in ? "inputs" : "outputs"), members);
  }
  if (settings != nullptr) {
    settings->write_type(has_tick, lines);
  }
}

/// The function `name`, which takes a pointer to the struct `state`, and the inputs.
constexpr CFunction c_entry(const CodeNames& names, std::string_view name, std::string_view state) {
  CFunction function{names.global(name)};
  function.parameters.push_back({"state", c_type(names.global(state)), false, true});
  function.parameters.push_back({"in", c_type(names.global("inputs"))});
  return function;
}

}  // namespace hintsynth::detail
