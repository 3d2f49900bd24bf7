#include "commentary.hpp"

#include <algorithm>

#include "explaining.hpp"
#include "files.hpp"
#include "flags.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "inputs.hpp"
#include "solve.hpp"

namespace hintsynth::cli {
namespace {

// Scripts written for ltlsynt want the verdict and nothing that takes longer.
bool wants_comments(const Arguments& arguments) {
  return !arguments.has("--quiet") &&
         (arguments.has("--explain") ||
          (!problem_is_in_flags(arguments) && !arguments.has("--realizability")));
}

// Unasked, an explanation may take a few times as long as the verdict did. A .hints file is
// written by a person, who would rather wait a little; other formats often come in batches.
std::uint64_t explanation_work(const Arguments& arguments, const Solution& result) {
  if (arguments.has("--explain")) {
    return unlimited;
  }
  const bool by_hand =
      !arguments.operands().empty() && extension_of(arguments.operands()[0]) == ".hints";
  return by_hand ? 200'000'000 + 8 * result.statistics.work : 3'000'000 + result.statistics.work;
}

const Machine& table_of(const Solution& result) {
  return result.controller.is_machine() ? result.controller.parts[0].machine
                                        : result.counter_strategy;
}

}  // namespace

Commentary::Commentary(const Arguments& arguments, Watch& watch, const Problem& problem,
                       bool for_page)
    : arguments_(arguments), watch_(watch), problem_(problem), for_page_(for_page) {
  if (arguments.has("--trace")) {
    recorder_.emplace(problem.signals,
                      for_page ? TraceRecorderOptions{.most_frames = 2000, .most_pictures = 300}
                               : TraceRecorderOptions{});
  }
  if (arguments.has("--counter-strategy")) {
    strategy_format_ = &format_of_file(output_path(arguments, "--counter-strategy"), "hoa");
    if (!has_word("text hoa dot json aiger aig svg", strategy_format_->name)) {
      fail(Text("--counter-strategy cannot write the format ") + strategy_format_->name);
    }
  }
}

const Explanation& Commentary::explanation(const Solution& result) {
  if (!explanation_) {
    Options options{watch_.limits(), &watch_};
    options.limits.work = std::min(options.limits.work, explanation_work(arguments_, result));
    parts_ = in_parts(problem_);
    explanation_ = explain_refusal(parts_, options);
  }
  return *explanation_;
}

Text Commentary::explanation_text(const Solution& result) {
  const Explanation& found = explanation(result);
  return write_explanation(parts_, found);
}

// The story's strategy is the simplest, but a strategy that was asked for gets the whole budget.
const Machine& Commentary::counter_strategy(const Solution& result) {
  if (const Machine& told = explanation(result).story.strategy; !told.states.empty()) {
    return told;
  }
  if (!counter_strategy_) {
    counter_strategy_ =
        solve(arguments_, watch_, problem_, {.goal = Goal::counter_strategy}).counter_strategy;
  }
  return *counter_strategy_;
}

List<Frame> Commentary::frames(const Solution& result) {
  if (!recorder_) {
    return {};
  }
  if (!table_of(result).states.empty()) {
    recorder_->finished(table_of(result));
  }
  return recorder_->frames();
}

const List<List<Reason>>& Commentary::reasons(const Machine& machine) {
  if (!reasons_) {
    reasons_ = explain_edges(problem_, machine, {watch_.limits(), &watch_});
  }
  return *reasons_;
}

List<Diagnostic> Commentary::warnings(const Solution& result) {
  Budget budget = watch_.budget();
  const Allowance allowance(budget, 1'000'000 + result.statistics.work / 4);
  return warning_messages(problem_, look_for_warnings(problem_, table_of(result), budget));
}

const Machine& Commentary::illustrate(const Solution& result, Page& page) {
  if (const Result<Text> text = write_hints(problem_); text && text->size() < 100'000) {
    page.problem = *text;
  }
  page.frames = frames(result);
  page.unrealizable = result.verdict == Verdict::unrealizable;
  if (page.unrealizable) {
    page.explanation = explanation_text(result);
    return counter_strategy(result);
  }
  for (const Diagnostic& warning : warnings(result)) {
    page.explanation += diagnostic_text(warning, "warning");
  }
  if (arguments_.has("--why")) {
    for (const List<Reason>& state : reasons(table_of(result))) {
      page.reasons.push_back({});
      for (const Reason& reason : state) {
        page.reasons.back().push_back(write_reason(problem_, reason));
      }
    }
  }
  return table_of(result);
}

void Commentary::deliver(const Solution& result) {
  if (!for_page_ || result.verdict == Verdict::unknown) {
    for (const Frame& frame : frames(result)) {
      tell(frame_text(frame));
    }
  }
  if (result.verdict == Verdict::unknown) {
    return;
  }
  const bool refuted = result.verdict == Verdict::unrealizable;
  if (wants_comments(arguments_)) {
    if (refuted) {
      tell(explanation_text(result));
      if (!explanation(result).conflict.minimal && !arguments_.has("--explain")) {
        note("--explain searches for as long as --timeout and --work allow");
      }
    }
    for (const Diagnostic& warning : warnings(result)) {
      report(Severity::warning, warning);
    }
  }
  if (arguments_.has("--why") && !table_of(result).states.empty() && !for_page_) {
    tell(write_reasons(problem_, table_of(result), reasons(table_of(result))));
  }
  if (refuted && strategy_format_ != nullptr) {
    const Machine& strategy = counter_strategy(result);
    if (strategy.states.empty()) {
      warn("the budget ended before a counter-strategy was found, so none is written");
      return;
    }
    write_file(arguments_.value("--counter-strategy"),
               strategy_format_->write(
                   {arguments_, watch_, problem_, Controller(strategy), "environment"}));
  }
}

}  // namespace hintsynth::cli
