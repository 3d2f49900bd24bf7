// All that is said about a result beside the result itself: --trace, --why, warnings, and why
// there is no controller.
#pragma once

#include <optional>

#include "arguments.hpp"
#include "formats.hpp"
#include "hintsynth/explain/explain.hpp"
#include "hintsynth/explain/why.hpp"
#include "hintsynth/view/recorder.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// For one problem. Nothing is computed that nobody will see.
class Commentary {
 public:
  Commentary(const Arguments& arguments, Watch& watch, const Problem& problem, bool for_page);

  /// To be given to the synthesis; null without --trace.
  Observer* observer() { return recorder_ ? &*recorder_ : nullptr; }

  /// Adds to `page` what it should show, and returns the machine that it should draw.
  const Machine& illustrate(const Solution& result, Page& page);

  /// Writes to standard error, and to the file of --counter-strategy.
  void deliver(const Solution& result);

 private:
  const Explanation& explanation(const Solution& result);
  Text explanation_text(const Solution& result);
  List<Frame> frames(const Solution& result);
  const Machine& counter_strategy(const Solution& result);
  const List<List<Reason>>& reasons(const Machine& machine);
  List<Diagnostic> warnings(const Solution& result);

  const Arguments& arguments_;
  Watch& watch_;
  const Problem& problem_;
  bool for_page_;
  const Format* strategy_format_ = nullptr;
  std::optional<TraceRecorder> recorder_;
  Problem parts_;  // What the explanation refers to.
  std::optional<Explanation> explanation_;
  std::optional<Machine> counter_strategy_;
  std::optional<List<List<Reason>>> reasons_;
};

}  // namespace hintsynth::cli
