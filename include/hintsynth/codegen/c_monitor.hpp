// Monitors in C: their state, and a step that says whether all still hold.
#pragma once

#include <utility>

#include "hintsynth/codegen/c_functions.hpp"
#include "hintsynth/codegen/c_interface.hpp"
#include "hintsynth/codegen/c_outline.hpp"
#include "hintsynth/codegen/c_state.hpp"
#include "hintsynth/codegen/c_step.hpp"
#include "hintsynth/controller/convert.hpp"

namespace hintsynth::detail {

class CMonitorWriter {
 public:
  /// `watched` gives the signals and the valid settings. All three must outlive this.
  constexpr CMonitorWriter(const Controller& watched, CodeNames& names, CConstants& constants)
      : variables(watched.signals, names, constants, true), watched_(watched), names_(names) {}

  CVariables variables;

  /// It comes before the header's constants are written. The result has a message if it fails.
  constexpr Diagnostic prepare(const List<Part>& parts, CodeStyle style, bool is_written) {
    style = style == CodeStyle::branches ? style : CodeStyle::smallest;
    Result<CExpression> verdict = CStepWriter(parts, variables, style, false).write_monitor();
    if (!verdict) {
      return verdict.error();
    }
    verdict_ = std::move(*verdict);
    if (is_written && watched_.signals.has_settings()) {
      settings_.emplace(to_program(watched_), variables);
    }
    return {};
  }

  constexpr void write(CodeLines& lines) {
    const Text stem = names_.monitor();
    write_state(variables.step, names_.global(stem), names_.global(stem + "_init"), false, names_,
                lines);
    if (settings_) {
      settings_->write_configure(stem, stem + "_", {}, lines);
    }
    CFunction step = c_entry(names_, names_.monitor_step(), stem);
    step.comment =
        "Call after each step, with its inputs and outputs. Returns false from the first step\n"
        "at which it is known that what it watches can no longer hold.";
    step.result = {};
    step.parameters.push_back({"out", c_type(names_.global("outputs"))});
    step.body = COutliner(variables.step, stem + "_", names_).run(0);
    step.body.push_back(c_statement(CStatement::Kind::result, verdict_));
    CFunctionLifter(variables.step, std::move(step)).write(stem + "_", names_, lines);
  }

 private:
  const Controller& watched_;
  CodeNames& names_;
  CExpression verdict_;
  Box<CSettingsWriter> settings_;
};

}  // namespace hintsynth::detail
