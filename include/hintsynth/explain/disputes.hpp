// Query by committee: the best question is a run on which the best hypotheses disagree. Either
// answer to it rules one of them out.
#pragma once

#include <utility>

#include "hintsynth/explain/decisions.hpp"
#include "hintsynth/explain/differing_run.hpp"
#include "hintsynth/learn/program.hpp"
#include "hintsynth/symbolic/solve.hpp"

namespace hintsynth {
namespace detail {

/// Finds runs that keep the assumptions, and puts them as questions about `controller`.
/// All that it is given must outlive it.
class Committee {
 public:
  constexpr Committee(const Problem& problem, const Controller& controller,
                      const List<List<Stretch>>& skipped, Budget& budget)
      : problem_(problem),
        controller_(controller),
        skipped_(skipped),
        budget_(budget),
        monitor_(problem, budget) {}

  /// Of the runs that are found for `rivals`, the shortest; among equally short ones, that of the
  /// earliest rival. One whose run was skipped is not asked about again.
  constexpr OpenChoice against(const List<Machine>& rivals) {
    OpenChoice best;
    for (const Machine& rival : rivals) {
      OpenChoice found = between(controller_, rival);
      if (!found.run.empty() && (best.run.empty() || length_of(found.run) < length_of(best.run))) {
        best = std::move(found);
      }
    }
    return best;
  }

  /// The first run that tells two rival charts apart.
  constexpr OpenChoice among_charts() {
    List<Guide> rivals;
    charts::learn_guide(problem_, {}, budget_, &rivals);
    for (Index at = 0; at < rivals.size(); at += 2) {
      List<Controller> pair;
      for (const Guide* guide : {&rivals[at], &rivals[at + 1]}) {
        SymbolicResult made = solve_symbolically(problem_, {.guide = guide}, budget_);
        if (made.verdict != Verdict::realizable) {
          return {};
        }
        pair.push_back(Controller(std::move(made.program)));
      }
      if (OpenChoice found = between(pair[0], pair[1]); !found.run.empty()) {
        return found;
      }
    }
    return {};
  }

 private:
  constexpr OpenChoice between(const Controller& one, const Controller& other) {
    const List<Stretch> disputed =
        DifferenceSearch(one, other, monitor_.objective(), budget_)(allowance::comparing_rivals);
    OpenChoice found{run_controller(controller_, disputed, budget_), {.complete = false}};
    if (disputed.empty() || budget_.stopped() || skipped_.contains(found.run)) {
      return {};
    }
    const Letter& given = found.run.back().letter;
    Letter rival = disputed.back().letter;
    if (rival == given) {
      const List<Stretch> played = Simulation(to_program(other)).play(disputed, budget_);
      rival = budget_.stopped() ? given : played.back().letter;
    }
    const List<Index> differing = filtered(indices(problem_.signals.size()), [&](Index at) {
      return problem_.signals[at].read(given) != problem_.signals[at].read(rival);
    });
    if (differing.empty()) {
      return {};
    }
    if (differing.size() == 1 && !controller_.is_machine()) {
      const Signal& signal = problem_.signals[differing[0]];
      found.signal = differing[0];
      found.others.set = letters_with(found.others.bdds, signal, signal.read(rival));
    } else {
      found.others.set = found.others.bdds.cube(problem_.signals.bits(Role::output), rival);
    }
    return found;
  }

  const Problem& problem_;
  const Controller& controller_;
  const List<List<Stretch>>& skipped_;
  Budget& budget_;
  RunMonitor monitor_;
};

}  // namespace detail

/// A short run on which one of `rivals` departs from `machine`. All solve `problem`.
constexpr Question disputed_step(const Problem& problem, const Machine& machine,
                                 const List<Machine>& rivals,
                                 const List<List<Letter>>& skipped = {}) {
  Budget budget;
  OpenChoice found =
      detail::Committee(problem, machine, detail::mapped(skipped, stretches_of), budget)
          .against(rivals);
  return {steps_of(found.run), std::move(found.others)};
}

}  // namespace hintsynth
