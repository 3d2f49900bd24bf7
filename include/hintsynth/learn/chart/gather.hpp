// From a timeline to the evidence on some of the outputs.
#pragma once

#include <algorithm>
#include <utility>

#include "hintsynth/learn/chart/evidence.hpp"
#include "hintsynth/learn/chart/timeline.hpp"

namespace hintsynth::detail::charts {

class EvidenceGatherer {
 public:
  constexpr EvidenceGatherer(const Problem& problem, Timeline& timeline, Budget& budget)
      : problem_(problem),
        signals_(problem.signals),
        timeline_(timeline),
        moments_(timeline.moments),
        bdds_(timeline.bdds),
        budget_(budget) {}

  /// It has no run if the outputs show too many combinations, or if the budget stops.
  constexpr Evidence operator()(const List<Index>& outputs) && {
    for (const Index signal : outputs) {
      (is_held(signal) ? evidence_.held : evidence_.pulsed).push_back(signal);
    }
    for (const Requirement& preference : problem_.preferences) {
      for (const Index bit : problem_.formulas.bits(preference.formula)) {
        evidence_.has_default =
            evidence_.has_default || outputs.contains(signals_.owner_index(bit));
      }
    }
    list_combinations();
    if (evidence_.levels.size() > most_modes || evidence_.pulses.size() > most_choices) {
      return {};
    }
    for (const Situation& situation : timeline_.situations) {
      evidence_.outcomes.push_back(outcomes_in(situation));
    }
    add_features();
    add_runs(outputs);
    for (Index feature = 0; feature < evidence_.features.size() && evidence_.levels.size() > 1;
         ++feature) {
      add_resets(feature);
    }
    if (budget_.stopped()) {
      return {};
    }
    return std::move(evidence_);
  }

 private:
  using Kind = Feature::Kind;

  [[nodiscard]] constexpr List<Index> values_in(const Letter& letter,
                                                const List<Index>& signals) const {
    return mapped(signals, [&](Index signal) { return signals_[signal].read(letter); });
  }
  constexpr Bdd letters_of(const List<Index>& signals, const List<Index>& values) {
    Bdd letters = any_letter;
    for (Index at = 0; at < values.size(); ++at) {
      letters = bdds_.both(letters, letters_with(bdds_, signals_[signals[at]], values[at]));
    }
    return letters;
  }

  // Whether it changes less often than it departs from its default. Where a preference remembers
  // it, the changes that the guarantees force do not count.
  constexpr bool is_held(Index signal) {
    constexpr Index longest_counted = 8;
    const Signal& own = signals_[signal];
    const auto is_wrong = [&](const Situation& situation, Index value) {
      const Bdd letters = letters_with(bdds_, own, value);
      return bdds_.overlap(situation.open, letters) && !bdds_.overlap(situation.right, letters);
    };
    const List<bool> departs = mapped(timeline_.situations, [&](const Situation& situation) {
      return is_wrong(situation, own.read(timeline_.default_among(situation, situation.open)));
    });
    const Formulas& formulas = problem_.formulas;
    const bool is_remembered =
        some(formulas.subformulas_of_all(mapped(problem_.preferences, &Requirement::formula)),
             [&](Formula part) {
               return (formulas.op(part) == Op::previous || formulas.op(part) == Op::earlier) &&
                      formulas.bits(part).contains(own.first_bit);
             });
    std::int64_t lead = 0;
    for (const Moment& moment : moments_) {
      lead += departs[moment.situation] ? (std::min)(moment.steps, longest_counted) : 0;
      const Index before = own.read(moment.previous);
      lead -= (is_remembered ? is_wrong(timeline_.situations[moment.situation], before)
                             : before != own.read(moment.letter))
                  ? 1
                  : 0;
    }
    return lead >= 0;
  }

  constexpr void list_combinations() {
    Interner<List<Index>> levels;
    Interner<List<Index>> pulses;
    const List<Index> rest =
        mapped(evidence_.held, [&](Index signal) { return signals_[signal].value_near(0); });
    if (some(timeline_.situations,
             [&](const Situation& own) { return values_in(own.shown, evidence_.held) == rest; })) {
      levels.intern(rest);
    }
    pulses.intern({});
    for (const Situation& situation : timeline_.situations) {
      const List<Index> level = values_in(situation.shown, evidence_.held);
      levels.intern(level);
      if (const Bdd open = bdds_.both(situation.open, letters_of(evidence_.held, level));
          !is_right(situation, timeline_.default_among(situation, open))) {
        pulses.intern(values_in(situation.shown, evidence_.pulsed));
      }
    }
    for (Index at = 0; at < levels.size(); ++at) {
      evidence_.levels.push_back(levels[at]);
    }
    for (Index at = 0; at < pulses.size(); ++at) {
      evidence_.pulses.push_back(pulses[at]);
    }
  }

  // On the outputs that are taught here.
  constexpr bool is_right(const Situation& situation, const Letter& letter) {
    const Bdd held = letters_of(evidence_.held, values_in(letter, evidence_.held));
    return bdds_.overlap(
        situation.right,
        bdds_.both(held, letters_of(evidence_.pulsed, values_in(letter, evidence_.pulsed))));
  }

  constexpr Outcomes outcomes_in(const Situation& situation) {
    Outcomes outcomes;
    for (Index level = 0; level < evidence_.levels.size(); ++level) {
      Bdd nearest = situation.open;
      for (Index at = 0; at < evidence_.held.size(); ++at) {
        nearest = preferring(
            bdds_, nearest,
            letters_with(bdds_, signals_[evidence_.held[at]], evidence_.levels[level][at]));
      }
      const Letter usual = timeline_.default_among(situation, nearest);
      const List<Index> values = values_in(usual, evidence_.held);
      const Index kept = evidence_.levels.find(values);
      const bool is_usual_right = is_right(situation, usual);
      outcomes.kept.push_back(kept == none ? level : kept);
      outcomes.right_if_kept |= is_usual_right ? only(level) : 0;
      outcomes.allowed.push_back(kept == level ? 1 : 0);
      outcomes.right.push_back(kept == level && is_usual_right ? 1 : 0);
      for (Index pulse = 1; pulse < evidence_.pulses.size() && kept == level && budget_.spend();
           ++pulse) {
        const Bdd given =
            bdds_.both(nearest, letters_of(evidence_.pulsed, evidence_.pulses[pulse]));
        outcomes.allowed.back() |= given.is_false() ? 0 : only(pulse);
        outcomes.right.back() |= bdds_.overlap(given, situation.right) ? only(pulse) : 0;
      }
    }
    return outcomes;
  }

  [[nodiscard]] constexpr Integer value_of(const Feature& feature, const Moment& moment) const {
    if (feature.kind == Kind::condition) {
      return moment.conditions.test(feature.subject) ? 1 : 0;
    }
    const auto read = [&](Index signal, const Letter& letter) {
      const Signal& own = signals_[signal];
      return own.read(letter) + (own.is_wide() ? own.range.least : 0);
    };
    const Integer now = read(feature.subject, moment.letter);
    const Integer before = read(feature.subject, moment.previous);
    return feature.kind == Kind::value      ? now
           : feature.kind == Kind::previous ? before
           : feature.kind == Kind::arrival  ? (now == before ? 0 : now + 1)
                                            : now - read(feature.other, moment.letter);
  }

  // A feature that tells nothing new is left out. Returns its number, or `none`.
  constexpr Index add(Feature feature) {
    List<Integer> column =
        mapped(moments_, [&](const Moment& moment) { return value_of(feature, moment); });
    std::uint64_t idle = 0;
    std::uint64_t busy = 0;
    std::uint64_t rises = 0;
    for (Index at = 0; at < column.size(); ++at) {
      (column[at] == 0 ? idle : busy) += moments_[at].steps;
      rises += column[at] != 0 && (at == 0 || column[at] != column[at - 1]) ? 1U : 0U;
    }
    feature.is_event = feature.kind == Kind::arrival ||
                       (!feature.is_ordered && 2 * busy < 3 * rises && busy < idle);
    const bool varies = some(column, [&](Integer value) { return value != column[0]; });
    if (!budget_.spend(column.size() / 4) || !varies ||
        columns_.intern(std::move(column)) < evidence_.features.size()) {
      return none;
    }
    evidence_.features.push_back(feature);
    return evidence_.features.size() - 1;
  }

  constexpr void add_features() {
    constexpr Index most_compared = 8;
    const bool is_mealy = problem_.semantics == Semantics::mealy;
    const auto of_signal = [&](Kind kind, Index signal) {
      const Signal& own = signals_[signal];
      return Feature{kind, signal, none, own.is_wide() ? none : own.value_count(), own.is_range};
    };
    List<Index> numbers;
    for (Index signal = 0; signal < signals_.size(); ++signal) {
      if (signals_[signal].role == Role::input) {
        add(of_signal(is_mealy ? Kind::value : Kind::previous, signal));
      }
      if (is_mealy && signals_[signal].role != Role::output && signals_[signal].is_wide() &&
          numbers.size() < most_compared) {
        numbers.push_back(signal);
      }
    }
    for (Index at = 0, inputs = is_mealy ? evidence_.features.size() : 0; at < inputs; ++at) {
      if (const Feature own = evidence_.features[at]; !own.is_event && own.values != none) {
        const Index arrival = add({Kind::arrival, own.subject, at, own.values + 1});
        evidence_.features[at].other = arrival;
      }
    }
    for (Index at = 0; at < timeline_.conditions.size(); ++at) {
      add({Kind::condition, at});
    }
    for (Index signal = 0; signal < signals_.size(); ++signal) {
      if (signals_[signal].role == Role::output && !evidence_.held.contains(signal)) {
        add(of_signal(Kind::previous, signal));
      }
    }
    for (const Index one : numbers) {
      for (const Index other : numbers) {
        if (signals_[one].role == Role::input &&
            (one < other || signals_[other].role == Role::setting)) {
          add({Kind::difference, one, other, none, true});
        }
      }
    }
  }

  constexpr void add_runs(const List<Index>& outputs) {
    const List<Feature>& features = evidence_.features;
    Interner<List<Integer>> scenes;
    scenes.intern(mapped(features, [&](const Feature& feature) { return value_of(feature, {}); }));
    List<Index> pauses;
    Index pause = 0;
    for (Index at = 0, before = 0; at < moments_.size(); ++at) {
      const Moment& moment = moments_[at];
      if (moment.starts) {
        evidence_.runs.push_back({moment.hint});
        before = pause = 0;
      }
      Beat beat{moment.steps,
                scenes.intern(mapped(indices(features.size()),
                                     [&](Index feature) { return columns_[feature][at]; })),
                moment.situation};
      beat.changes =
          values_in(moment.letter, outputs) != values_in(moment.previous, outputs) ? 1 : 0;
      beat.has_trigger = some(indices(features.size()), [&](Index feature) {
        return is_trigger(features[feature], scenes[before][feature], scenes[beat.scene][feature]);
      });
      if (beat.has_trigger && pause > 0) {
        pauses.push_back(std::exchange(pause, 0));
      }
      pause += (std::min)(beat.steps, none - pause);
      List<Beat>& beats = evidence_.runs.back().beats;
      if (!beats.empty() && beat.scene == before && beat.outcomes == beats.back().outcomes &&
          beat.steps < none - beats.back().steps) {
        beats.back().steps += beat.steps;
      } else {
        beats.push_back(beat);
      }
      before = beat.scene;
    }
    for (Run& run : evidence_.runs) {
      for (Index at = run.beats.size(); at-- > 1;) {
        run.beats[at - 1].changes += run.beats[at].changes;
      }
      for (Index at = 1;
           at < run.beats.size() && !run.beats[0].has_trigger && !run.beats[at].has_trigger; ++at) {
        const Index later = at + 1 < run.beats.size() ? run.beats[at + 1].changes : 0;
        evidence_.is_self_starting = evidence_.is_self_starting || run.beats[at].changes > later;
      }
      add_rest(run);
    }
    for (Index at = 0; at < scenes.size(); ++at) {
      evidence_.scenes.push_back(scenes[at]);
    }
    sort(pauses, [](Index left, Index right) { return left < right; });
    evidence_.pause = pauses.empty() ? 1 : pauses[(pauses.size() - 1) / 4];
  }

  constexpr void add_resets(Index feature) {
    const Feature& own = evidence_.features[feature];
    if (own.kind != Kind::value || own.values == none) {
      return;
    }
    List<Choices> allowed(own.values, 0);  // By value: the levels that some step allows.
    for (Index at = 0; at < moments_.size(); ++at) {
      const List<Choices>& pulses = evidence_.outcomes[moments_[at].situation].allowed;
      for (Index level = 0; level < pulses.size(); ++level) {
        allowed[static_cast<Index>(columns_[feature][at])] |= pulses[level] == 0 ? 0 : only(level);
      }
    }
    for (Index value = own.is_event ? 1 : 0; value < own.values; ++value) {
      if (allowed[value] == 1) {
        evidence_.resets.push_back({feature, value});
      }
    }
  }

  // A run that has kept changing by itself was cut short.
  static constexpr void add_rest(Run& run) {
    constexpr Index restless_changes = 7;
    run.shown = run.beats.size();
    Index since = run.shown - 1;
    while (since > 0 && !run.beats[since].has_trigger) {
      --since;
    }
    if (const Beat last = run.beats.back();
        last.steps > 1 && run.beats[since].changes < restless_changes) {
      run.beats.push_back({none / 2, last.scene, last.outcomes});
    }
  }

  const Problem& problem_;
  const Signals& signals_;
  Timeline& timeline_;
  const List<Moment>& moments_;
  Bdds& bdds_;
  Budget& budget_;
  Evidence evidence_;
  Interner<List<Integer>> columns_;  // For each feature, its value at each moment.
};

}  // namespace hintsynth::detail::charts
