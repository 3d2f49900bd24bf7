// What a learned rule may ask: facts about this step and the last, and how high a count has got.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/learn/code_length.hpp"
#include "hintsynth/learn/program/timeline.hpp"

namespace hintsynth::detail {

struct Fact {
  enum class Kind : std::uint8_t {
    is,       ///< The signal has the value.
    was,      ///< It had it in the step before. Before the first step, it has its first value.
    becomes,  ///< It has it, and did not have it.
    monitor,  ///< `subject` is a comparison among the gates of the problem's monitors.
  };
  Kind kind = Kind::is;
  Index subject = 0;
  Index value = 0;
  bool negated = false;
  bool is_known = false;  ///< Before the outputs are chosen, so that a rule may ask it.
  Bits length = 0;
  List<bool> holds{};  ///< At each moment.
};

/// The steps with an event since the last reset. A timer is a count of all steps.
struct Count {
  Index event = none;    ///< A fact, or `none` for a timer.
  List<Index> resets{};  ///< Any of these facts.
  /// Read as the step before left it. Otherwise this step counts too, as far as it is known.
  bool lags = false;
  Index undo = none;  ///< A fact that counts down.
  Bits length = 0;
  List<Index> values{};  ///< At each moment.
};

class Vocabulary {
 public:
  constexpr Vocabulary(const Program& monitors, const List<Moment>& moments, Budget& budget)
      : signals_(monitors.signals), moments_(moments), budget_(budget), lease_(budget) {
    add_facts(monitors);
    // Naming one of n things takes log n bits.
    for (Fact& fact : facts_) {
      fact.length += log_two(facts_.size());
    }
    add_counts();
  }

  [[nodiscard]] constexpr const List<Fact>& facts() const { return facts_; }
  /// The shortest first. No two have the same values.
  [[nodiscard]] constexpr const List<Count>& counts() const { return counts_; }

  struct Span {
    Index low = 0;
    Index high = 0;
  };
  /// The values that a count takes from a moment until the next.
  [[nodiscard]] constexpr Span span(Index count, Index at) const {
    const List<Index>& values = counts_[count].values;
    const Index next = moments_[at].steps > 1 && at + 1 < values.size() && !moments_[at + 1].starts
                           ? values[at + 1]
                           : values[at];
    return {next < values[at] ? next : values[at], next > values[at] ? next - 1 : values[at]};
  }

 private:
  /// Of the counts with the shortest code, so many values in all are looked at.
  static constexpr Index most_values = 2'000'000;

  constexpr void add(Fact fact, const Gate& gate = {}) {
    for (const Moment& moment : moments_) {
      const auto has = [&](const Letter& letter) {
        return signals_[fact.subject].read(letter) == fact.value;
      };
      const bool holds =
          fact.kind == Fact::Kind::monitor ? gate.compares(moment.registers)
          : fact.kind == Fact::Kind::was
              ? has(moment.previous)
              : has(moment.letter) && (fact.kind == Fact::Kind::is || !has(moment.previous));
      fact.holds.push_back(holds != fact.negated);
    }
    const bool is_plain = !fact.negated && fact.kind <= Fact::Kind::was;
    if (budget_.spend(moments_.size()) && fact.holds.contains(true) &&
        (is_plain || fact.holds.contains(false)) && lease_.claim(moments_.size())) {
      facts_.push_back(std::move(fact));
    }
  }

  constexpr void add_facts(const Program& monitors) {
    using Kind = Fact::Kind;
    for (const Kind kind : {Kind::is, Kind::was, Kind::becomes}) {
      for (Index signal = 0; signal < signals_.size(); ++signal) {
        const bool is_input = signals_[signal].role == Role::input;
        const bool is_known =
            kind == Kind::was || (is_input && monitors.semantics == Semantics::mealy);
        // Controllers react to inputs and their edges more often than they remember them.
        const Bits length = kind == Kind::becomes           ? one_bit
                            : kind == Kind::was && is_input ? 2 * one_bit
                                                            : 0;
        List<Index> seen = mapped(
            moments_, [&](const Moment& moment) { return signals_[signal].read(moment.letter); });
        seen.push_back(0);
        if (!signals_[signal].is_wide()) {
          seen = indices(signals_[signal].value_count());
        }
        sort_unique(seen);
        for (const Index value : seen) {
          add({kind, signal, value, false, is_known, length});
          if (kind != Kind::becomes && signals_[signal].value_count() > 2) {
            add({kind, signal, value, true, is_known, length + one_bit});
          }
        }
      }
    }
    for (Index gate = 0; gate < monitors.logic.size(); ++gate) {
      for (const bool negated : {false, true}) {
        if (monitors.logic[gate].tests_register()) {
          add({Kind::monitor, gate, 0, negated, true, 2 * one_bit}, monitors.logic[gate]);
        }
      }
    }
  }

  [[nodiscard]] constexpr bool are_opposite(const Fact& up, const Fact& down) const {
    const bool is_other_value = signals_[up.subject].value_count() > 2 && up.value != down.value;
    return down.is_known && up.kind == down.kind && !up.negated && !down.negated &&
           (up.subject != down.subject || is_other_value);
  }

  // Events are brief. What lasts through a wait is seldom counted.
  [[nodiscard]] constexpr Bits length_as_event(const Fact& fact) const {
    Index longest = 1;
    for (Index at = 0; at < moments_.size(); ++at) {
      longest = fact.holds[at] && moments_[at].steps > longest ? moments_[at].steps : longest;
    }
    return fact.length + log_two(longest);
  }

  [[nodiscard]] constexpr Bits length_of(const Count& count) const {
    Bits length = count.lags ? one_bit : 0;
    for (const Index fact : {count.event, count.undo}) {
      length += fact == none ? 0 : length_as_event(facts_[fact]);
    }
    for (const Index reset : count.resets) {
      // The time in a phase is more usual than the time since one.
      const bool ends_phase = count.event == none && facts_[reset].negated;
      length += facts_[reset].length - (ends_phase ? 2 * one_bit : 0);
    }
    // One that only grows fires once in the controller's life, which is seldom meant.
    return length + (count.resets.empty() && count.undo == none ? 2 * log_two(facts_.size()) : 0);
  }

  constexpr void add_counts() {
    List<Index> triggers;
    for (Index at = 0; at < facts_.size(); ++at) {
      const Fact::Kind kind = facts_[at].kind;
      if ((kind == Fact::Kind::is || kind == Fact::Kind::becomes) &&
          facts_[at].holds.contains(false)) {
        triggers.push_back(at);
      }
    }
    List<Index> events{none};
    events.append(triggers);
    for (const Index up : events) {
      for (Index at = 1; at < events.size() && up != none && facts_[up].is_known && budget_.spend();
           ++at) {
        if (are_opposite(facts_[up], facts_[events[at]])) {
          counts_.push_back({.event = up, .undo = events[at]});
        }
      }
    }
    const auto has_room = [&] {
      return counts_.size() < most_values / (1 + moments_.size()) && budget_.spend();
    };
    for (const bool paired : {false, true}) {
      for (const Index event : events) {
        if (!paired && event != none) {
          counts_.push_back({event});
        }
        for (Index first = 0; first < triggers.size() && has_room(); ++first) {
          for (Index second = paired ? 0 : first; second < first + (paired ? 0 : 1); ++second) {
            List<Index> resets{triggers[second], triggers[first]};
            resets.resize(paired ? 2 : 1);
            counts_.push_back({event, resets, false});
            counts_.push_back({event, resets, true});
          }
        }
      }
    }
    for (Count& count : counts_) {
      count.length = length_of(count);
    }
    sort(counts_, [](const Count& left, const Count& right) { return left.length < right.length; });
    Interner<List<Index>> seen;
    counts_.erase_if([&](Count& count) {
      if (!budget_.spend(moments_.size() / 4) ||
          !lease_.claim(8 * std::uint64_t{moments_.size()})) {
        return true;
      }
      count.values = values_of(count);
      const Index known = seen.size();
      return seen.intern(count.values) < known;
    });
  }

  [[nodiscard]] constexpr List<Index> values_of(const Count& count) const {
    List<Index> values;
    std::uint64_t kept = 0;
    for (Index at = 0; at < moments_.size(); ++at) {
      kept = moments_[at].starts ? 0 : kept;
      const bool happens = count.event == none || facts_[count.event].holds[at];
      const bool is_known = count.event == none || facts_[count.event].is_known;
      std::uint64_t read = kept + (happens && is_known && !count.lags ? 1 : 0);
      kept += happens ? moments_[at].steps : 0;
      if (count.undo != none && facts_[count.undo].holds[at]) {
        read -= read > 0 ? 1 : 0;
        kept -= kept < moments_[at].steps ? kept : moments_[at].steps;
      }
      for (const Index reset : count.resets) {
        kept = facts_[reset].holds[at] ? 0 : kept;
        read = facts_[reset].holds[at] && facts_[reset].is_known && !count.lags ? 0 : read;
      }
      values.push_back(read < none - 1 ? static_cast<Index>(read) : none - 1);
    }
    return values;
  }

  const Signals& signals_;
  const List<Moment>& moments_;
  Budget& budget_;
  Lease lease_;
  List<Fact> facts_;
  List<Count> counts_;
};

}  // namespace hintsynth::detail
