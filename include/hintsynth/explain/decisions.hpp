// The choices that a problem leaves open, and that synthesis therefore made on its own.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/causes.hpp"
#include "hintsynth/explain/question.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth {

namespace detail {

/// Drives a controller with seeded random inputs that keep the assumptions, and counts for each
/// output the steps in which the monitors would allow another value. The outputs that are free most
/// often come first, and the game confirms each before it is reported.
class ChoiceSampler {
 public:
  constexpr ChoiceSampler(const Problem& problem, const Controller& controller,
                          const Options& options)
      : problem_(problem),
        program_(to_program(controller)),
        prober_(options),
        budget_(prober_.meter()),
        monitor_(problem, budget_),
        tallies_(problem.signals.size()) {}

  constexpr List<OpenChoice> operator()(const ChoiceRequest& request) {
    for (Index round = 0; round < runs && !budget_.stopped(); ++round) {
      sample_run(request.skipped);
    }
    prober_.charge(budget_.work(),
                   budget_.reason() == Stop::cancelled ? Stop::cancelled : Stop::no);
    List<Index> order = indices(tallies_.size());
    sort(order, [&](Index one, Index other) { return tallies_[one].free > tallies_[other].free; });
    List<OpenChoice> found;
    for (const Index signal : order) {
      const Tally& own = tallies_[signal];
      if (found.size() == request.most || own.run.empty() || has_array(found, signal)) {
        continue;
      }
      const Verdict verdict =
          prober_.decide(with_last_output(problem_, own.run, signal, true, own.other));
      if (verdict == Verdict::unknown) {
        break;  // The next game is as large, and gets less work.
      }
      if (verdict == Verdict::realizable) {
        found.push_back(decision(signal));
      }
    }
    return found;
  }

 private:
  struct Tally {
    Index free = 0;
    Interval values{};  // It holds those that the output had there.
    bool changed = false;
    List<Stretch> run{};  // The simplest to a step in which the output is free.
    Index other = 0;      // A value that it could have there.
  };
  static constexpr Index runs = 24;
  static constexpr Index moves_per_run = 24;

  constexpr Index random_below(Index bound) {
    seed_ = mix(seed_, ++draws_);
    return seed_ % bound;
  }

  // Real inputs change one at a time, and mostly stay as they are for long.
  constexpr void sample_run(const List<List<Stretch>>& skipped) {
    const List<Index>& inputs = problem_.signals.bits(Role::input);
    Simulation simulation(program_);
    monitor_.restart();
    List<Stretch> run;
    Letter letter;
    for (Index move = 0; move < moves_per_run && budget_.spend(program_.logic.size()); ++move) {
      Letter next = letter;
      if (!inputs.empty() && random_below(3) > 0) {
        const Signal& signal = problem_.signals.owner(inputs[random_below(inputs.size())]);
        const Index count = signal.value_count();
        signal.write(next,
                     (signal.read(next) + 1 + random_below(count > 1 ? count - 1 : 1)) % count);
      }
      const Letter whole = simulation.peek(next).letter();
      if (!monitor_.allows(whole)) {
        continue;
      }
      tally(run, whole, skipped);
      Simulation ahead = simulation;
      Index wait = random_below(2) == 0 ? 1 : ahead.advance(next, none).times;
      wait = monitor_.follow({whole, wait == none ? 1 : wait});  // `none`: no timer is running.
      if (wait > 0) {
        extend(run, whole, simulation.advance(next, wait).times);
        letter = whole;
      }
    }
  }

  constexpr void tally(const List<Stretch>& before, const Letter& letter,
                       const List<List<Stretch>>& skipped) {
    List<Stretch> run = before;
    extend(run, letter);
    const bool is_new = !skipped.contains(run);
    Leeway leeway(monitor_, letter, budget_);
    for (Index at = 0; at < tallies_.size() && !budget_.stopped(); ++at) {
      const Signal& signal = problem_.signals[at];
      const Index other = signal.role == Role::output ? leeway.alternative(at) : none;
      if (other == none) {
        continue;
      }
      Tally& own = tallies_[at];
      const Interval value{signal.read(letter), signal.read(letter)};
      own.values = own.free++ == 0 ? value : hull(own.values, value);
      own.changed = own.changed ||
                    signal.read(letter) != (before.empty() ? 0 : signal.read(before.back().letter));
      if (is_new && (own.run.empty() || run.size() < own.run.size() ||
                     (run.size() == own.run.size() && length_of(run) < length_of(own.run)))) {
        own.run = run;
        own.other = other;
      }
    }
  }

  [[nodiscard]] constexpr bool in_one_array(Index one, Index other) const {
    const Text& array = problem_.signals[one].array;
    return !array.empty() && array == problem_.signals[other].array;
  }
  [[nodiscard]] constexpr bool has_array(const List<OpenChoice>& found, Index signal) const {
    return some(found, [&](const OpenChoice& known) { return in_one_array(known.signal, signal); });
  }

  constexpr OpenChoice decision(Index signal) {
    const Tally& own = tallies_[signal];
    OpenChoice made{own.run, {.complete = false}, signal};
    made.others.set = letters_with(made.others.bdds, problem_.signals[signal], own.other);
    made.habit = own.values.span() == 0 ? OpenChoice::Habit::same_value
                 : own.changed          ? OpenChoice::Habit::varies
                                        : OpenChoice::Habit::no_change;
    made.whole_array = in_one_array(signal, signal);
    for (Index at = 0; at < tallies_.size(); ++at) {
      if (const Tally& sibling = tallies_[at]; in_one_array(signal, at) && sibling.free > 0) {
        made.whole_array = made.whole_array && (made.habit == OpenChoice::Habit::same_value
                                                    ? sibling.values == own.values
                                                    : !sibling.changed);
      }
    }
    return made;
  }

  const Problem& problem_;
  Program program_;
  Prober prober_;
  Budget budget_;
  RunMonitor monitor_;
  List<Tally> tallies_;  // By signal.
  std::uint32_t seed_ = 1;
  Index draws_ = 0;
};

/// The edges of a small table can be listed, in a `session`, so its questions run out. Any other
/// controller is sampled.
constexpr List<OpenChoice> open_choices(Session* session, const Problem& problem,
                                        const Controller& controller, const Options& options,
                                        const ChoiceRequest& request) {
  if (session == nullptr) {
    return ChoiceSampler(problem, controller, options)(request);
  }
  return QuestionSearch(*session, problem, controller.parts[0].machine)(request);
}

}  // namespace detail

/// Up to `most` open choices of a controller for `problem`, those that are made most often first.
/// Each was shown to be open; the search is not exhaustive.
constexpr List<OpenChoice> free_decisions(const Problem& problem, const Controller& controller,
                                          Index most, const Options& options = {}) {
  detail::Box<Session> session;
  return detail::open_choices(
      detail::suits_session(problem, controller) ? &session.emplace(problem, options) : nullptr,
      problem, controller, options, {most});
}

}  // namespace hintsynth
