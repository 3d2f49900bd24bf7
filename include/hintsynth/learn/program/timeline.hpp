// The examples as a few telling steps each, so that learning does not depend on the tick. Each
// step knows what the specification leaves open there, and what would be done with no hint.
#pragma once

#include <utility>

#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/learn/input_cells.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/hint_order.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/symbolic/round_robin.hpp"

namespace hintsynth::detail {

/// One step of an example.
struct Moment {
  Index hint = 0;
  bool starts = false;  ///< It is the first of its run.
  Index steps = 1;      ///< Until the next moment. Those between have the same letter.
  Letter letter{};
  Letter previous{};
  List<Index> registers{};  ///< Of the problem's monitors.
  // Sets of outputs.
  Bdd wanted{};          ///< By the example.
  Bdd open{};            ///< They break no guarantee at once.
  List<Bdd> defaults{};  ///< The preferences and then the obligations, in the engine's order.
};

class ExampleTimeline {
 public:
  /// `objective` has the problem's monitors, without hints.
  constexpr ExampleTimeline(const Problem& problem, Objective objective, Budget& budget)
      : problem_(problem),
        budget_(budget),
        objective_(std::move(objective)),
        round_robin_(add_round_robin(objective_)),
        guard_of_(problem.formulas, bdds_, budget),
        step_(objective_.monitors, bdds_, budget) {
    bdds_.charge(&budget);
    for (const Index at : hint_order(problem)) {
      if (problem.hints[at].kind == HintKind::example && play(at, false)) {
        play(at, true);
      }
    }
  }
  ExampleTimeline(const ExampleTimeline&) = delete;
  ExampleTimeline& operator=(const ExampleTimeline&) = delete;
  constexpr ~ExampleTimeline() = default;

  constexpr Bdds& bdds() { return bdds_; }
  [[nodiscard]] constexpr const List<Moment>& moments() const { return moments_; }

  /// The one of `outputs` that the engine would take.
  constexpr Letter default_among(const Moment& moment, Bdd outputs) {
    for (const Bdd wanted : moment.defaults) {
      outputs = preferring(bdds_, outputs, wanted);
    }
    return first_letter(bdds_, picker_, outputs);
  }

 private:
  /// Rules are drawn from the first moments. The rest are still obeyed.
  static constexpr Index most_moments = 2000;
  static constexpr Index turns_of_a_loop = 3;

  // Inputs that the example leaves out are all off, or all on. Tells whether there are any.
  constexpr bool play(Index number, bool open_inputs_on) {
    Hint hint = folded(problem_.hints[number]);
    const Index end = hint.steps.size();
    for (Index turn = 1; turn < turns_of_a_loop; ++turn) {
      for (Index at = hint.loop_start; at < end; ++at) {
        hint.steps.push_back(hint.steps[at]);
      }
    }
    Simulation monitors(objective_.monitors);
    Moment moment{.hint = number, .starts = true};
    bool has_open_inputs = false;
    for (const Step& step : hint.steps) {
      Bdd inputs = guard_of_(step.input);
      for (const Index bit : problem_.signals.bits(Role::input)) {
        const Bdd fewer = preferring(bdds_, inputs, bdds_.literal(bit, open_inputs_on));
        has_open_inputs = has_open_inputs || fewer != inputs;
        inputs = fewer;
      }
      moment.wanted = guard_of_(step.output);
      // A wait is told by its first two steps, its last, and those at which a monitor changes.
      for (Index done = 0; done < step.times; done += moment.steps) {
        moment.registers = monitors.registers();
        if (inputs.is_false() || moments_.size() >= most_moments || !budget_.spend() ||
            !look(moment, some_letter(bdds_, inputs))) {
          return has_open_inputs;
        }
        const Index left = step.times - done;
        moment.steps = monitors.advance(moment.letter, done == 0 || left == 1 ? 1 : left - 1).times;
        moments_.push_back(moment);
        moment.starts = false;
        moment.previous = moment.letter;
      }
    }
    return has_open_inputs;
  }

  // Fills in the letter and the choices. False if the run has left the assumptions.
  constexpr bool look(Moment& moment, const Letter& input) {
    List<Bdd> bits;
    for (Index bit = 0; bit < problem_.signals.bit_count(); ++bit) {
      const bool is_output = problem_.signals.owner(bit).role == Role::output;
      bits.push_back(is_output ? bdds_.variable(bit) : input.test(bit) ? any_letter : no_letter);
    }
    step_.start(moment.registers, std::move(bits));
    const auto all = [&](const List<Condition>& conditions, Bdd outputs) {
      for (const Condition& condition : conditions) {
        outputs = bdds_.both(outputs, step_.holds(condition.holds));
      }
      return outputs;
    };
    moment.open = all(objective_.guaranteed,
                      all(objective_.strict, all(objective_.unconditional, any_letter)));
    moment.defaults.clear();
    for (const Condition& preference : objective_.preferences) {
      moment.defaults.push_back(step_.holds(preference.holds));
    }
    for (Index at = 0; at < round_robin_.items.size(); ++at) {
      if (step_.holds(round_robin_.turns[at]).is_true()) {
        moment.defaults.push_back(step_.holds(round_robin_.items[at].holds));
      }
    }
    for (const Recurrence& item : round_robin_.items) {
      moment.defaults.push_back(step_.holds(item.holds));
    }
    const Bdd shown = all(objective_.assumed, bdds_.both(moment.open, moment.wanted));
    moment.letter = default_among(moment, shown);
    moment.letter |= input;
    return !shown.is_false() && !budget_.stopped();
  }

  const Problem& problem_;
  Budget& budget_;
  Objective objective_;
  RoundRobin round_robin_;
  Bdds bdds_;
  MintermPicker picker_;
  GuardMaker guard_of_;
  SymbolicStep step_;
  List<Moment> moments_;
};

}  // namespace hintsynth::detail
