// The rows of a log without which a much smaller machine explains the rest. They are only named:
// synthesis obeys every row that it is given.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/logs/condense.hpp"
#include "hintsynth/learn/logs/noisy_fit.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/support/allowances.hpp"

namespace hintsynth {

struct Glitch {
  Index hint = 0;  ///< Its position in the problem.
  Index step = 0;  ///< Its position in the hint's `steps`.
  Index line = 0;  ///< In the hint's file, if known.
  /// The outputs that the smaller machine has there, in the problem's store. `true_formula` if the
  /// row's inputs are in doubt too.
  Formula expected{};
};

struct Glitches {
  List<Glitch> rows{};  ///< Empty if no few rows make such a difference.
  Index states = 0;     ///< Of a machine that explains all other rows.
  /// False if the budget or the search's own limit ended first, so that some may have been missed.
  bool is_complete = true;
};

namespace detail {

class GlitchFinder {
 public:
  constexpr GlitchFinder(const Problem& problem, Budget& budget)
      : problem_(problem), budget_(budget), lease_(budget) {}

  constexpr Glitches operator()() {
    const Allowance allowance(budget_, allowance::glitches);
    if (!read_rows()) {
      return {.is_complete = false};
    }
    if (log_.rows.empty()) {
      return {};
    }
    List<NoisyFit> fits;
    Glitches found;
    {
      const Allowance for_search(budget_, allowance::glitches / 2);
      fits = NoisyFitter(log_, budget_)();
      found.is_complete = !budget_.stopped();
    }
    std::int64_t shortest = INT64_MAX;
    for (const NoisyFit& fit : fits) {
      const Index states = fit.targets.size() / log_.inputs;
      const std::int64_t table =
          std::int64_t{fit.targets.size()} * log_two(std::uint64_t{states} * log_.outputs);
      if (table < shortest && !budget_.stopped()) {
        List<Glitch> rows = align(fit);
        const std::int64_t length =
            table +
            std::int64_t{rows.size()} * log_two(std::uint64_t{log_.rows.size()} * log_.outputs);
        if (length < shortest) {
          shortest = length;
          found.rows = std::move(rows);
          found.states = states;
        }
      }
    }
    if (found.rows.empty() || found.rows.size() * rows_for_each_glitch > log_.rows.size() ||
        !exact_fit(log_, 0, log_.rows.size(), (3 * found.states + 1) / 2, budget_)
             .targets.empty() ||
        budget_.stopped()) {
      return {.is_complete = found.is_complete && !budget_.stopped()};
    }
    return found;
  }

 private:
  static constexpr Index most_rows = 1'000'000;
  /// The table of counts has this many entries for each state, at most.
  static constexpr Index most_letters = 1U << 14U;
  /// More errors than one in so many rows are no glitches: the machine is wrong.
  static constexpr Index rows_for_each_glitch = 16;

  constexpr bool read_rows() {
    Bdds bdds;
    bdds.charge(&budget_);
    GuardMaker guard_of(problem_.formulas, bdds, budget_);
    Interner<Bdd> inputs;
    Interner<Bdd> outputs;
    for (const Index number : hint_order(problem_)) {
      const Hint& hint = problem_.hints[number];
      const std::uint64_t rows = is_log(hint) ? step_count(hint) : 0;
      if (log_.rows.size() + rows > most_rows || !lease_.claim(128 * rows)) {
        return false;
      }
      for (Index at = 0; rows > 0 && at < hint.steps.size(); ++at) {
        const Step& step = hint.steps[at];
        const Index input = inputs.intern(guard_of(step.input));
        const Index output = outputs.intern(guard_of(step.output));
        outputs_.resize(outputs.size(), step.output);
        for (Index turn = 0; turn < step.times; ++turn) {
          log_.rows.push_back({input, output, at == 0 && turn == 0});
          places_.push_back({number, at, step.line});
        }
      }
    }
    log_.inputs = inputs.size();
    log_.outputs = outputs.size();
    return !budget_.stopped() && std::uint64_t{log_.inputs} * log_.outputs <= most_letters;
  }

  // The fewest rows to blame, by Viterbi's algorithm. A row may have wrong outputs; or, at a higher
  // cost, wrong inputs or no right to be there. That one row then accounts for all that follows it.
  constexpr List<Glitch> align(const NoisyFit& fit) {
    constexpr Index wrong_outputs = 2;
    constexpr Index wrong_inputs = 3;
    constexpr Index wrong_row = 4;
    struct Path {
      Index cost = none / 2;
      Index from = 0;
    };
    const Index states = fit.targets.size() / log_.inputs;
    Lease lease(budget_);
    if (!lease.claim(8 * std::uint64_t{log_.rows.size()} * states)) {
      return {};
    }
    List<Path> paths((log_.rows.size() + 1) * states);  // To each state, after each row.
    const auto cost_before = [&](Index at, Index state) {
      return log_.rows[at].starts ? (state == 0 ? 0 : none / 2) : paths[at * states + state].cost;
    };
    for (Index at = 0; at < log_.rows.size() && budget_.spend(1 + fit.targets.size() / 8); ++at) {
      const LogRow& row = log_.rows[at];
      for (Index state = 0; state < states; ++state) {
        const auto offer = [&](Index target, Index cost) {
          Path& path = paths[(at + 1) * states + target];
          path = cost_before(at, state) + cost < path.cost
                     ? Path{cost_before(at, state) + cost, state}
                     : path;
        };
        offer(state, wrong_row);
        for (Index input = 0; input < log_.inputs; ++input) {
          const Index entry = state * log_.inputs + input;
          const bool fits = fit.outputs[entry] == row.output;
          offer(fit.targets[entry], input == row.input ? (fits ? 0 : wrong_outputs)
                                                       : (fits ? wrong_inputs : wrong_row));
        }
      }
    }
    List<Glitch> glitches;
    for (Index at = log_.rows.size(), state = 0; !budget_.stopped() && at-- > 0;) {
      const Path* const after = &paths[(at + 1) * states];
      const bool ends = at + 1 == log_.rows.size() || log_.rows[at + 1].starts;
      for (Index other = 0; ends && other < states; ++other) {
        state = after[other].cost < after[state].cost ? other : state;
      }
      const Index cost = after[state].cost - cost_before(at, after[state].from);
      state = after[state].from;
      if (cost > 0) {
        glitches.push_back(places_[at]);
        if (cost == wrong_outputs) {
          glitches.back().expected =
              outputs_[fit.outputs[state * log_.inputs + log_.rows[at].input]];
        }
      }
    }
    sort(glitches, [](const Glitch& a, const Glitch& b) {
      return pair_key(a.hint, a.step) < pair_key(b.hint, b.step);
    });
    return glitches;
  }

  const Problem& problem_;
  Budget& budget_;
  Lease lease_;
  NumberedLog log_;
  List<Glitch> places_;    // For each row.
  List<Formula> outputs_;  // For each number.
};

}  // namespace detail

/// Looks at the finite examples alone, not at the specification. Rows are named if they are few,
/// and state merging needs over half as many states again with them, or they contradict other rows.
constexpr Glitches find_glitches(const Problem& problem, Budget& budget) {
  return detail::GlitchFinder(problem, budget)();
}

}  // namespace hintsynth
