// Why a correct controller is not fit to ship, and where it depends on the assumptions.
#pragma once

#include <utility>

#include "hintsynth/explain/covers.hpp"
#include "hintsynth/report/phrases.hpp"

namespace hintsynth {
namespace detail {

constexpr Text all_cited(const Problem& problem, const List<Statement>& statements) {
  List<Text> names;
  for (const Statement statement : statements) {
    if (Text name = cited(problem, statement); !names.contains(name)) {
      names.push_back(std::move(name));
    }
  }
  return listed(names);
}

/// `run` as an example, on one line.
constexpr Text example_text(Problem problem, const List<Stretch>& run) {
  const Text lines = write_hint(problem, folded(example_of(problem, run)));
  Text line;
  for (const char byte : lines.view().substr(0, lines.size() - 1)) {
    const bool is_blank = byte == ' ' || byte == '\n';
    if (!is_blank || !line.view().ends_with(' ')) {
      line += is_blank ? ' ' : byte;
    }
  }
  return line;
}

constexpr Text cover_text(const Problem& problem, Index index, const MissedCover& missed) {
  const Text cover = statement_text(problem, "cover", problem.covers[index]);
  if (missed.elsewhere.exists == Answer::unknown) {
    return Text("no run of the controller reaches '") + cover + "'";
  }
  if (missed.elsewhere.exists == Answer::yes) {
    return Text("no run of the controller reaches '") + cover + "'" +
           (missed.costs_safety ? ", which would cost safety where an assumption fails" : "") +
           "; another would, if you add: " + example_text(problem, missed.elsewhere.run.prefix);
  }
  const List<Statement>& against = missed.conflict.demands;
  const Text opening = Text("no controller can reach '") + cover + "'";
  if (against.empty()) {
    return opening + (problem.assumptions.empty() ? ": it is never true"
                                                  : ": no run that keeps the assumptions does");
  }
  return opening + ": it is forbidden by " + all_cited(problem, against);
}

}  // namespace detail

/// One error for each reason that `solution` is not fit to ship. `options` limits the search for
/// the causes of missed covers.
constexpr List<Diagnostic> unfit_messages(const Problem& problem, const Solution& solution,
                                          const Options& options = {}) {
  List<Diagnostic> messages;
  if (!solution.defeated.empty()) {
    messages.push_back(
        {place_of(problem, solution.defeated[0]),
         Text("the controller wins by leaving the environment no way to keep ") +
             detail::all_cited(problem, solution.defeated) +
             ", and none was found that does not; assume only what the environment can do "
             "whatever the outputs are"});
  }
  Options each = options;
  each.limits.work /= solution.missed.size() + 1;
  for (const Statement cover : solution.missed) {
    const MissedCover missed = explain_cover(problem, solution.controller, cover.index, each);
    messages.push_back(
        {place_of(problem, cover), detail::cover_text(problem, cover.index, missed)});
  }
  return messages;
}

/// What becomes of the safety guarantees once an assumption is broken, in a sentence or two.
constexpr List<Text> safety_messages(const Problem& problem, const Solution& solution) {
  List<Text> messages;
  if (solution.has_assumptions && solution.keeps_safety == Answer::yes) {
    messages.push_back(
        "the safety guarantees hold on every input, even where an assumption is broken");
  }
  if (!solution.unkept.empty()) {
    messages.push_back(
        Text("a safety guarantee can fail once an assumption is broken: ") +
        detail::all_cited(problem, solution.unkept) +
        " cannot be kept on every input, beside the hints and the guarantees that come earlier");
  }
  if (!solution.undecided.empty()) {
    messages.push_back(Text("it is undecided whether ") +
                       detail::all_cited(problem, solution.undecided) +
                       " can be kept once an assumption is broken; this controller may not");
  }
  return messages;
}

}  // namespace hintsynth
