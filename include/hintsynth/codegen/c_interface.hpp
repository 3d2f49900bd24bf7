// What firmware sees of each C header: the types of the signals, and the start of a step function.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/codegen/c_settings.hpp"
#include "hintsynth/codegen/c_state.hpp"
#include "hintsynth/codegen/preamble.hpp"

namespace hintsynth::detail {

/// All that comes between the preamble and the state. `packs` if some state has packed bits.
constexpr void open_header(const CVariables& variables, const Box<CSettingsWriter>& settings,
                           bool has_tick, bool packs, CodeLines& lines) {
  const CodeNames& names = variables.names;
  lines.add_fixed("#include <stdbool.h>\n#include <stdint.h>\n\n");
  write_macro_shield(names, false, lines);
  variables.constants.write_macros(lines);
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
    List<CVariable> members = variables.step.variables;
    members.erase_if([side](const CVariable& variable) { return variable.home != side; });
    CPrinter(members, lines)
        .print_struct(names.global(side == Home::in ? "inputs" : "outputs"), members);
  }
  if (settings) {
    settings->write_type(has_tick, lines);
  }
  variables.constants.write_functions(lines);
  lines.add_fixed(packs ? c_bit_functions : "", names.helpers.get_bit, names.helpers.set_bit);
}

constexpr Text close_header(const CodeNames& names, CodeLines lines) {
  write_macro_shield(names, true, lines);
  lines.add("#endif");
  return std::move(lines).finish();
}

/// The function `name`, which takes a pointer to the struct `state`, and the inputs.
constexpr CFunction c_entry(const CodeNames& names, std::string_view name, std::string_view state) {
  CFunction function{names.global(name)};
  function.parameters.push_back({"state", c_type(names.global(state)), false, true});
  function.parameters.push_back({"in", c_type(names.global("inputs"))});
  return function;
}

}  // namespace hintsynth::detail
