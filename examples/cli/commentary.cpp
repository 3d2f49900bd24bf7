#include "commentary.hpp"

#include <algorithm>

#include "files.hpp"
#include "flags.hpp"
#include "hintsynth/examine/check_controller.hpp"
#include "hintsynth/examine/watcher.hpp"
#include "hintsynth/explain/surprises.hpp"
#include "hintsynth/report/write_fitness.hpp"
#include "hintsynth/report/write_reasons.hpp"
#include "hintsynth/text/decode.hpp"
#include "inputs.hpp"

namespace hintsynth::cli {
namespace {

// Scripts written for ltlsynt want the verdict and nothing that takes longer.
bool wants_comments(const Arguments& arguments) {
  return !arguments.has("--quiet") &&
         (arguments.has("--explain") ||
          (!problem_is_in_flags(arguments) && !arguments.has("--realizability")));
}

// A .hints file is written by a person, who would rather wait a little for help. Other formats
// often come in batches.
bool is_by_hand(const Arguments& arguments) {
  return !arguments.operands().empty() && extension_of(arguments.operands()[0]) == ".hints";
}

// Unasked, an explanation may take a few times as long as the verdict did.
std::uint64_t explanation_work(const Arguments& arguments, const Solution& result) {
  if (arguments.has("--explain")) {
    return unlimited;
  }
  const bool is_symbolic = result.route.view().find("symbolic") != std::string_view::npos;
  return detail::allowance::explanation(result.statistics.work, is_by_hand(arguments), is_symbolic);
}

std::uint64_t remark_work(const Arguments& arguments, const Solution& result) {
  if (arguments.has("--explain")) {
    return unlimited;
  }
  return detail::allowance::remark(result.statistics.work);
}

Text lessons_text(const Solution& result) {
  Text text = result.learned.empty() ? "" : "Learned from the examples:\n";
  for (const Text& sentence : result.learned) {
    text += Text("  ") + sentence + "\n";
  }
  return text;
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

Options Commentary::within(std::uint64_t work) const {
  Options options{watch_.limits(), &watch_};
  options.limits.work = std::min(options.limits.work, work);
  return options;
}

const Explanation& Commentary::explanation(const Solution& result, bool aloud) {
  if (explanation_) {
    tell(aloud ? explanation_text_.view() : "");
    return *explanation_;
  }
  explanation_ = explain_refusal(in_parts(problem_), within(explanation_work(arguments_, result)),
                                 [&](std::string_view piece) {
                                   explanation_text_ += piece;
                                   tell(aloud ? piece : "");
                                 });
  return *explanation_;
}

// The story's strategy is the simplest, but a strategy that was asked for gets the whole budget.
const Machine& Commentary::counter_strategy(const Solution& result) {
  if (const Machine& told = explanation(result).story.strategy; !told.states.empty()) {
    return told;
  }
  if (!counter_strategy_) {
    // The symbolic engine gives no strategy as a machine, and where it was needed, no other may.
    const bool waits_long = detail::has_long_bound(problem_);
    const bool is_timed =
        (waits_long || explanation(result).story.has_run()) && strategy_format_ == nullptr;
    const std::uint64_t work = detail::allowance::timed_counter_strategy(waits_long);
    counter_strategy_ = find_counter_strategy(problem_, within(is_timed ? work : unlimited));
  }
  return *counter_strategy_;
}

List<Frame> Commentary::frames(const Solution& result) {
  if (!recorder_) {
    return {};
  }
  if (result.controller.is_machine()) {
    recorder_->finished(result.controller.parts[0].machine);
  }
  return recorder_->frames();
}

const List<List<List<Reason>>>& Commentary::reasons(const Controller& controller) {
  if (!reasons_) {
    reasons_ = explain_parts(problem_, controller, within(unlimited));
  }
  return *reasons_;
}

const List<Diagnostic>& Commentary::warnings(const Solution& result) {
  if (!warnings_) {
    Budget budget = watch_.budget();
    warnings_ = warning_messages(problem_, find_surprises(problem_, result.controller, budget,
                                                          remark_work(arguments_, result)));
  }
  return *warnings_;
}

const List<Diagnostic>& Commentary::unfitness(const Solution& result) {
  if (!unfitness_) {
    unfitness_ = unfit_messages(problem_, result, within(explanation_work(arguments_, result)));
  }
  return *unfitness_;
}

// The lines are for a .hints file, so other problems get them only on request.
const Text& Commentary::decisions(const Solution& result) {
  if (!decisions_) {
    decisions_.emplace();
    if (!result.controller.parts.empty() && !arguments_.has("--like") &&
        (is_by_hand(arguments_) || arguments_.has("--explain"))) {
      const Options options = within(remark_work(arguments_, result));
      decisions_ = write_decisions(problem_, find_decisions(problem_, result.controller, options));
    }
  }
  return *decisions_;
}

void Commentary::comment(const Solution& result) {
  if (result.verdict == Verdict::unrealizable && !explanation(result, true).conflict.minimal &&
      !arguments_.has("--explain")) {
    note("--explain searches for as long as --timeout and --work allow");
  }
  for (const Diagnostic& warning : warnings(result)) {
    report(Severity::warning, warning);
  }
  tell(lessons_text(result) + decisions(result));
}

// Explanations name lines, so the page shows the files as they are where it can.
void Commentary::show_sources(Page& page) const {
  constexpr Index longest = 100'000;
  const auto text_of = [&](std::string_view path) {
    Text text;
    if (extension_of(path) == ".hints" && !is_stream(path)) {
      text = decode(read_file(path).bytes);
    }
    return text.size() < longest ? text : Text();
  };
  if (is_by_hand(arguments_)) {
    page.problem = text_of(arguments_.operands()[0]);
  }
  if (page.problem.empty()) {
    if (const Result<Text> text = write_hints(problem_); text && text->size() < longest) {
      page.problem = *text;
    }
    return;
  }
  page.problem_file = arguments_.operands()[0];
  for (const std::string_view path : arguments_.values("--hints")) {
    if (const Text text = text_of(path); !text.empty()) {
      page.hint_files.push_back({path, text});
    }
  }
}

Text Commentary::refusal(const Solution& result) {
  explanation(result);
  return explanation_text_ +
         (result.certified ? "The environment's winning strategy was checked.\n"
                           : "This verdict has no checked certificate, so it rests on the solver "
                             "alone.\n");
}

Controller Commentary::illustrate(const Solution& result, Page& page) {
  show_sources(page);
  Budget budget = watch_.budget();
  const Allowance allowance(budget, detail::allowance::watching_statements);
  page.watch = watch_statements(problem_, budget);
  page.limits = watch_.limits();
  page.supervisor = &watch_;
  page.frames = frames(result);
  page.unrealizable = result.verdict == Verdict::unrealizable;
  if (page.unrealizable) {
    page.play = explanation(result).story.run;
    page.explanation = refusal(result);
    return Controller(counter_strategy(result));
  }
  for (const Diagnostic& error : unfitness(result)) {
    page.explanation += diagnostic_text(error, "error");
  }
  for (const Diagnostic& warning : warnings(result)) {
    page.explanation += diagnostic_text(warning, "warning");
  }
  page.explanation += lessons_text(result) + decisions(result);
  for (Index part = 0; arguments_.has("--why") && part < result.controller.parts.size(); ++part) {
    for (const List<Reason>& state : reasons(result.controller)[part]) {
      page.reasons.push_back({});
      for (const Reason& reason : state) {
        page.reasons.back().push_back(write_reason(problem_, reason));
      }
    }
  }
  return result.controller;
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
  for (const Diagnostic& error : unfitness(result)) {
    report(Severity::error, error);
  }
  if (wants_comments(arguments_)) {
    comment(result);
  }
  if (arguments_.has("--why") && !result.controller.parts.empty() && !for_page_) {
    tell(write_part_reasons(problem_, result.controller, reasons(result.controller)));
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
