// The examples as a few telling steps each, so that learning does not depend on the tick. Each
// step knows what the specification leaves open there, and what would be done with no hint.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/controller/simulation.hpp"
#include "hintsynth/controller/symbolic_step.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/hint_order.hpp"
#include "hintsynth/problem/repeats.hpp"
#include "hintsynth/symbolic/round_robin.hpp"

namespace hintsynth::detail::charts {

/// The choice of outputs at some step.
struct Situation {
  Bdd open{};            ///< They break no guarantee at once.
  Bdd right{};           ///< Those of them that the example wants.
  List<Bdd> defaults{};  ///< The preferences and then the obligations, in the engine's order.
  Bdd wanted{};          ///< By the example alone.
  Letter shown{};        ///< The first of the right ones.
};

/// Steps of an example with the same letter. Only the first can differ from the step before.
struct Moment {
  Index hint = 0;
  bool starts = false;  ///< It is the first of its run.
  Index steps = 1;
  Letter letter{};
  Letter previous{};
  BitSet conditions{};  ///< Those of Timeline::conditions that hold.
  Index situation = 0;
};

/// A condition that the specification tracks, and that is known before the outputs are chosen.
struct Topic {
  Wire wire{};
  Text words{};
};

class Timeline {
 public:
  /// `objective` has the problem's monitors, without hints. Its last covers are the conditions that
  /// `words` describe.
  constexpr Timeline(const Problem& problem, Objective objective, const List<Text>& words,
                     Budget& budget)
      : problem_(problem),
        budget_(budget),
        objective_(std::move(objective)),
        round_robin_(add_round_robin(objective_)),
        guard_of_(problem.formulas, bdds, budget),
        step_(objective_.monitors, bdds, budget) {
    bdds.charge(&budget);
    for (Index at = 0; at < words.size(); ++at) {
      add_topic({objective_.covers[problem.covers.size() + at].holds, words[at]});
    }
    for (const Recurrence& item : round_robin_.items) {
      add_topic({item.owed, label_of(problem, item.source) + " is owed"});
    }
    for (const Index at : hint_order(problem)) {
      if (problem.hints[at].kind == HintKind::example && play(at, false)) {
        play(at, true);
      }
    }
  }
  Timeline(const Timeline&) = delete;
  Timeline& operator=(const Timeline&) = delete;

  Bdds bdds{};
  List<Topic> conditions{};
  List<Situation> situations{};
  List<Moment> moments{};

  [[nodiscard]] constexpr const Program& monitors() const { return objective_.monitors; }

  /// The one of `outputs` that the engine would take.
  constexpr Letter default_among(const Situation& situation, Bdd outputs) {
    for (const Bdd wanted : situation.defaults) {
      outputs = preferring(bdds, outputs, wanted);
    }
    return first_letter(bdds, picker_, outputs);
  }

 private:
  /// The learner reads so many. The rest are still obeyed.
  static constexpr Index most_moments = 20'000;
  static constexpr Index turns_of_a_loop = 3;

  constexpr void add_topic(Topic topic) {
    const Program& program = objective_.monitors;
    const auto is_late = [&](Index gate) {
      const Role role = program.logic[gate].reads_letter()
                            ? program.signals.owner(program.logic[gate].first).role
                            : Role::setting;
      return role == Role::output || (role == Role::input && program.semantics == Semantics::moore);
    };
    if (!some(program.logic.cone({topic.wire}), is_late)) {
      conditions.push_back(std::move(topic));
    }
  }

  // Inputs that the example leaves open are all low, or all high. Tells whether there are any.
  constexpr bool play(Index number, bool is_high) {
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
      for (List<Index> bits = problem_.signals.bits(Role::input); !bits.empty();) {
        const Bdd fewer = preferring(bdds, inputs, bdds.literal(bits.pop_back(), is_high));
        has_open_inputs = has_open_inputs || fewer != inputs;
        inputs = fewer;
      }
      for (Index done = 0; done < step.times; done += moment.steps) {
        if (inputs.is_false() || moments.size() >= most_moments || !budget_.spend() ||
            !look(moment, monitors.registers(), some_letter(bdds, inputs),
                  guard_of_(step.output))) {
          return has_open_inputs;
        }
        const Index alike = moment.letter == moment.previous ? step.times - done : 1;
        moment.steps = monitors.advance(moment.letter, alike).times;
        moments.push_back(moment);
        moment.starts = false;
        moment.previous = moment.letter;
      }
    }
    return has_open_inputs;
  }

  // Fills in the letter and the choices. False if the run has left the assumptions.
  constexpr bool look(Moment& moment, const List<Index>& registers, const Letter& input,
                      Bdd wanted) {
    List<Bdd> bits;
    for (Index bit = 0; bit < problem_.signals.bit_count(); ++bit) {
      const bool is_output = problem_.signals.owner(bit).role == Role::output;
      bits.push_back(is_output ? bdds.variable(bit) : input.test(bit) ? any_letter : no_letter);
    }
    step_.start(registers, std::move(bits));
    const auto all = [&](const List<Condition>& required, Bdd outputs) {
      for (const Condition& condition : required) {
        outputs = bdds.both(outputs, step_.holds(condition.holds));
      }
      return outputs;
    };
    Situation found{all(objective_.guaranteed,
                        all(objective_.strict, all(objective_.unconditional, any_letter)))};
    found.right = all(objective_.assumed, bdds.both(found.open, wanted));
    if (found.right.is_false()) {
      return false;
    }
    for (const Condition& preference : objective_.preferences) {
      found.defaults.push_back(step_.holds(preference.holds));
    }
    for (Index at = 0; at < round_robin_.items.size(); ++at) {
      if (step_.holds(round_robin_.turns[at]).is_true()) {
        found.defaults.push_back(step_.holds(round_robin_.items[at].holds));
      }
    }
    for (const Recurrence& item : round_robin_.items) {
      found.defaults.push_back(step_.holds(item.holds));
    }
    for (Index at = 0; at < conditions.size(); ++at) {
      moment.conditions.set(at, step_.holds(conditions[at].wire).is_true());
    }
    List<Bdd> key = found.defaults;
    found.wanted = wanted;
    key.append({found.open, found.right, wanted});
    if (moment.situation = known_.intern(std::move(key)); moment.situation == situations.size()) {
      found.shown = default_among(found, found.right);
      situations.push_back(std::move(found));
    }
    moment.letter = situations[moment.situation].shown;
    moment.letter |= input;
    return !budget_.stopped();
  }

  const Problem& problem_;
  Budget& budget_;
  Objective objective_;
  RoundRobin round_robin_;
  MintermPicker picker_;
  GuardMaker guard_of_;
  SymbolicStep step_;
  Interner<List<Bdd>> known_;  // The situations.
};

}  // namespace hintsynth::detail::charts
