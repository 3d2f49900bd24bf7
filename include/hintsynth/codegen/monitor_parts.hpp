// The assumption monitors of CodeOptions as parts over the controller's signals.
#pragma once

#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth::detail {

constexpr bool has_monitor(const CodeOptions& options) {
  return options.monitors != nullptr || options.monitor_programs != nullptr;
}

/// Each part's one output, its verdict, is wired to `none`.
constexpr Result<List<Part>> monitor_parts(const Signals& signals, const CodeOptions& options) {
  List<Part> parts;
  for (Index at = 0; options.monitors != nullptr && at < options.monitors->size(); ++at) {
    parts.push_back({.machine = (*options.monitors)[at]});
  }
  for (Index at = 0; options.monitor_programs != nullptr && at < options.monitor_programs->size();
       ++at) {
    parts.push_back({.program = (*options.monitor_programs)[at]});
  }
  for (Part& part : parts) {
    for (const Signal& signal : part.signals()) {
      const Index watched = signal.role == Role::input ? signals.find(signal.name) : none;
      if (signal.role == Role::input && (watched == none || signals[watched].internal)) {
        return Diagnostic{.message = Text{"a monitor sees only inputs and outputs, but an "
                                          "assumption depends on '"} +
                                     signal.name + "'"};
      }
      part.wiring.push_back(watched);
    }
  }
  return parts;
}

}  // namespace hintsynth::detail
