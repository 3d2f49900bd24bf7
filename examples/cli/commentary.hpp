// All that is said about a result beside the result itself: --trace, --why, warnings, open
// choices, and why there is no controller.
#pragma once

#include <cstdint>
#include <optional>

#include "arguments.hpp"
#include "explaining.hpp"
#include "formats.hpp"
#include "hintsynth/view/recorder.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// For one problem. Nothing is computed that nobody will see.
class Commentary {
 public:
  Commentary(const Arguments& arguments, Watch& watch, const Problem& problem, bool for_page);

  /// To be given to the synthesis; null without --trace.
  Observer* observer() { return recorder_ ? &*recorder_ : nullptr; }

  /// Adds to `page` what it should show, and returns the controller that it should draw.
  Controller illustrate(const Solution& result, Page& page);

  /// Why there is no controller, and whether that verdict has a checked certificate.
  Text refusal(const Solution& result);

  /// Writes to standard error, and to the file of --counter-strategy.
  void deliver(const Solution& result);

 private:
  [[nodiscard]] Options within(std::uint64_t work) const;
  /// With `aloud`, a search that has not yet been made tells what it finds as it goes.
  const Explanation& explanation(const Solution& result, bool aloud = false);
  List<Frame> frames(const Solution& result);
  const Machine& counter_strategy(const Solution& result);
  const List<List<List<Reason>>>& reasons(const Controller& controller);
  const List<Diagnostic>& warnings(const Solution& result);
  const List<Diagnostic>& unfitness(const Solution& result);
  const Text& decisions(const Solution& result);
  void show_sources(Page& page) const;
  void comment(const Solution& result);

  const Arguments& arguments_;
  Watch& watch_;
  const Problem& problem_;
  bool for_page_;
  const Format* strategy_format_ = nullptr;
  std::optional<TraceRecorder> recorder_;
  std::optional<Explanation> explanation_;
  Text explanation_text_;
  std::optional<Machine> counter_strategy_;
  std::optional<List<List<List<Reason>>>> reasons_;
  std::optional<List<Diagnostic>> warnings_;
  std::optional<List<Diagnostic>> unfitness_;
  std::optional<Text> decisions_;
};

}  // namespace hintsynth::cli
