// The one road from a problem to its controller: split it, solve and harden each part, join them,
// and ask whether the result is fit to ship.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/examine/by_monitors.hpp"
#include "hintsynth/synthesis/assembly.hpp"
#include "hintsynth/synthesis/broken_example.hpp"
#include "hintsynth/synthesis/harden.hpp"
#include "hintsynth/synthesis/scheduler.hpp"
#include "hintsynth/synthesis/small_core.hpp"

namespace hintsynth::detail {

/// Names the covers that the controller of `answer` misses, and the assumptions that it defeats.
/// There is no answer unless each cover is decided.
constexpr Attempt with_fitness(const Problem& problem, Attempt answer, const Examiner& examiner,
                               Budget& budget) {
  Solution& solution = answer.solution;
  if (!answer.has_controller()) {
    return answer;
  }
  if (solution.defeats_assumptions) {
    solution.defeated = defeated_assumptions(problem, solution.controller, examiner, budget);
  }
  const List<Answer> covers = examiner.meets_covers(problem, solution.controller, budget);
  for (Index at = 0; at < covers.size(); ++at) {
    const Statement cover{Statement::Kind::cover, at};
    if (covers[at] == Answer::unknown) {
      return {budget.has_ended() ? Ending::out_of_budget : Ending::declined, {.costly = {cover}}};
    }
    if (covers[at] == Answer::no) {
      solution.missed.push_back(cover);
    }
  }
  return answer;
}

/// `Set` is some Engines.
template <class Set>
class Pipeline {
 public:
  static constexpr const Examiner& examiner() {
    if constexpr (Set::makes_programs) {
      return by_monitors;
    } else {
      return by_automata;
    }
  }

  constexpr Pipeline(const Request& request, Budget& budget) : request_(request), budget_(budget) {}

  /// Everything but `with_fitness`.
  constexpr Attempt operator()() {
    const Profile profile = profile_of(request_.problem);
    // Algorithms recurse on formulas, and the stack is memory too.
    if (profile.depth > max_formula_depth + 8) {
      budget_.halt(Stop::memory);
    }
    Attempt attempt;
    if constexpr (Set::makes_programs) {
      attempt = ExampleRefuter(request_.problem, budget_)();
      if (attempt.ending == Ending::declined) {
        attempt = refuted_by_core<Set>(request_, profile, budget_);
      }
      if (attempt.ending == Ending::declined) {
        attempt = in_parts(profile);
      }
    }
    if (attempt.ending == Ending::declined) {
      const std::uint64_t before = budget_.work();
      attempt = solve_whole<Set>(request_, budget_);
      attempt = hardened(request_, std::move(attempt), budget_.work() - before);
    }
    if constexpr (Set::makes_programs) {
      attempt = as_table_if_small(request_, profile, std::move(attempt), budget_);
    }
    return attempt;
  }

  /// `answer` to `request` has cost `work`.
  constexpr Attempt hardened(const Request& request, Attempt answer, std::uint64_t work) {
    List<Text> plans = std::move(answer.solution.plans);
    answer = harden(request, std::move(answer), work, {solve_whole<Set>, examiner()}, budget_);
    answer.solution.plans = std::move(plans);
    return answer;
  }

 private:
  // Declines if the problem must be solved whole.
  constexpr Attempt in_parts(const Profile& profile) {
    Lease lease(budget_);
    if (!may_split(request_, profile) ||
        !lease.claim(Game::bytes_to_start(request_.problem.formulas))) {
      return {};
    }
    Decomposition parts(request_.problem, budget_);
    if (parts.size() < 2) {
      return {};
    }
    Assembly assembly(request_, parts);
    Attempt latest{Ending::answered};
    const auto take = [&](Index at, Attempt attempt, std::uint64_t work) {
      // Otherwise a part may be one implication, and take its premise for an assumption.
      if (assembly.has_assumptions()) {
        attempt = hardened(*assembly.requests()[at], std::move(attempt), work);
      }
      latest = assembly.add(at, std::move(attempt), budget_);
      if (latest.solution.verdict == Verdict::unrealizable) {
        latest = refuted(parts, at, std::move(latest));
      }
      return latest.solution.verdict == Verdict::realizable;
    };
    List<Text> plans = schedule(Set{}, assembly.requests(), budget_, take);
    if (latest.solution.verdict == Verdict::realizable) {
      latest = assembly.finish(budget_);
    }
    latest.solution.plans = std::move(plans);
    return latest;
  }

  // Part `number` has no controller. The whole still may, if it can break another part's
  // assumptions.
  constexpr Attempt refuted(Decomposition& parts, Index number, Attempt refutation) {
    Options options = request_.options;
    options.goal = Goal::verdict;
    options.observer = nullptr;
    for (const Index cluster : parts.clusters_left_out(number)) {
      const Problem breaking = parts.breaking(cluster);
      Attempt broken = solve_whole<Set>({breaking, options, request_.learner}, budget_);
      if (broken.solution.verdict != Verdict::unrealizable) {
        return {broken.ending == Ending::answered ? Ending::declined : broken.ending,
                {.error = std::move(broken.solution.error)}};
      }
      refutation.solution.certified = refutation.solution.certified && broken.solution.certified;
    }
    return refutation;
  }

  const Request& request_;
  Budget& budget_;
};

/// The solution of `attempt`, with what only the budget and the whole problem can tell.
constexpr Solution concluded(const Request& request, Attempt attempt, const Budget& budget) {
  Solution& solution = attempt.solution;
  Statistics& statistics = solution.statistics;
  solution.stop = attempt.is_final() ? Stop::no : budget.reason();
  if (!attempt.is_final()) {
    solution.route = {};
  }
  if (!attempt.is_final() && solution.costly.empty()) {
    solution.costly = heaviest_statements(request.problem);
  }
  if (request.options.observer != nullptr &&
      (solution.route == "core" ||
       solution.route.view().find("symbolic") != std::string_view::npos)) {
    solution.notes.push_back(
        "the trace is incomplete: it shows only the game on counting functions, and another "
        "engine answered; --solver forward keeps to the game");
  }
  statistics.work = budget.work();
  statistics.peak_memory = budget.peak_memory();
  for (const Phase phase : phases) {
    if (budget.work_in(phase) > budget.work_in(solution.costly_phase)) {
      solution.costly_phase = phase;
    }
  }
  for (const Part& part : solution.controller.parts) {
    Index newest = 0;  // States are numbered as they are first reached.
    for (const List<Edge>& edges : part.machine.states) {
      for (const Edge& edge : edges) {
        statistics.holes += edge.origin == Origin::completion ? 1 : 0;
        statistics.merges += edge.origin == Origin::example && edge.target <= newest ? 1 : 0;
        newest = edge.target > newest ? edge.target : newest;
      }
    }
  }
  return std::move(solution);
}

}  // namespace hintsynth::detail
