// A learned chart in words, and names for its modes.
#pragma once

#include "hintsynth/learn/chart/margins.hpp"
#include "hintsynth/learn/chart/timeline.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/text/filled.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail::charts {

constexpr Text chosen(bool is_first, std::string_view first, std::string_view second) {
  return is_first ? first : second;
}

class Wording {
 public:
  constexpr Wording(const Problem& problem, const List<Topic>& conditions, const Lesson& lesson)
      : problem_(problem),
        conditions_(conditions),
        lesson_(lesson),
        evidence_(lesson.evidence),
        chart_(lesson.chart) {
    for (Index mode = 0; mode < chart_.levels.size(); ++mode) {
      const Text wanted = name_for(mode);
      Text name = wanted;
      for (Index number = 2; modes.contains(name); ++number) {
        name = wanted + "_" + decimal(number);
      }
      modes.push_back(std::move(name));
    }
  }

  /// A mode is named after its outputs, and a hidden one also after what leads to it.
  List<Text> modes{};

  /// One sentence for each move, such as `in closed: go to armed after 20 s`.
  [[nodiscard]] constexpr List<Text> sentences() const {
    List<Index> order = indices(chart_.moves.size());
    const auto place = [&](Index at) {
      return chart_.moves[at].is_general() ? 0 : 1 + first_in(chart_.moves[at].sources);
    };
    sort(order, [&](Index left, Index right) { return place(left) < place(right); });
    List<Text> all;
    if (modes.size() > 1) {
      const auto is_timed = [&](const Move& move) {
        const Meter& meter = move.meter;
        return meter.kind == Meter::Kind::time &&
               (meter.since == own_mode ? move.leaves(chart_.initial)
                                        : meter.since == chart_.initial);
      };
      const bool is_overdue =
          chart_.start == Chart::Start::long_ago && some(chart_.moves, is_timed);
      all.push_back(Text("it starts in ") + modes[chart_.initial] +
                    (is_overdue ? ", as if that had begun long ago" : ""));
    }
    all.append(mapped(order, [&](Index at) { return sentence(at); }));
    return all;
  }

  /// A word for what a move reacts to.
  [[nodiscard]] constexpr Text cause_of(const Move& move) const {
    if (move.guard == 0) {
      return "wait";
    }
    const Test& test = lesson_.guards[move.guard][0];
    const Feature& feature = evidence_.features[test.feature];
    if (feature.kind == Feature::Kind::condition) {
      return "condition";
    }
    const Signal& signal = problem_.signals[feature.subject];
    if (test.is_threshold()) {
      return signal.name + (test.relation == Relation::at_least ? "_high" : "_low");
    }
    const auto value = static_cast<Index>(
        test.value - (feature.kind == Feature::Kind::arrival && test.value > 0 ? 1 : 0));
    const bool is_not = (test.relation == Relation::unequal) != (signal.is_boolean() && value == 0);
    return Text(is_not ? "not_" : "") + word_for(signal, value);
  }

 private:
  static constexpr Text word_for(const Signal& signal, Index value) {
    if (signal.is_boolean()) {
      return signal.name;
    }
    return text_if(signal.is_numeric(), signal.name + "_") + signal.value_name(value);
  }

  [[nodiscard]] constexpr Text name_for(Index mode) const {
    List<Text> words;
    for (Index at = 0; at < evidence_.held.size(); ++at) {
      const Signal& signal = problem_.signals[evidence_.held[at]];
      if (const Index value = evidence_.levels[chart_.levels[mode]][at];
          value != 0 || !signal.is_boolean()) {
        words.push_back(word_for(signal, value));
      }
    }
    const Index plain =
        chart_.levels[mode] == chart_.levels[chart_.initial] ? chart_.initial : chart_.levels[mode];
    for (const Move& move : chart_.moves) {
      if (mode != plain && move.target == mode) {
        words.push_back(Text("after_") +
                        chosen(move.pulse == 0, cause_of(move), pulse_text(move.pulse, true)));
        break;
      }
    }
    words.resize(words.empty() ? 1 : words.size(), "idle");
    return separated(words, "_");
  }

  [[nodiscard]] constexpr Text pulse_text(Index pulse, bool as_name) const {
    List<Text> words;
    const List<Index>& values = evidence_.pulses[pulse];
    const bool is_dark = every(values, [](Index value) { return value == 0; });
    for (Index at = 0; at < values.size(); ++at) {
      if (const Signal& signal = problem_.signals[evidence_.pulsed[at]];
          values[at] != 0 || is_dark) {
        words.push_back(
            chosen(as_name, word_for(signal, values[at]), equation(signal, values[at])));
      }
    }
    return separated(words, as_name ? "_" : ", ");
  }

  static constexpr Text equation(const Signal& signal, Index value, std::string_view sign = " = ") {
    if (signal.is_boolean()) {
      return Text((value == 0) == (sign == " = ") ? "!" : "") + signal.name;
    }
    return signal.name + sign + signal.value_name(value);
  }

  // With the margin of the number, if the examples leave it open.
  template <class Show>
  [[nodiscard]] constexpr Text number_text(Index move, Index test, Integer value, Show show) const {
    for (const auto& [own_move, own_test, values] : lesson_.margins) {
      if (own_move == move && own_test == test && values.least < values.most) {
        const Text least = text_if(values.least != -never, Text(" from ") + show(values.least));
        const Text most = chosen(values.most == never, " up",
                                 Text(least.empty() ? " up to " : " to ") + show(values.most));
        return show(value) + " (somewhere" + least + most + ")";
      }
    }
    return show(value);
  }

  [[nodiscard]] constexpr Text test_text(Index move, Index at) const {
    const Test& test = lesson_.guards[chart_.moves[move].guard][at];
    const Feature& feature = evidence_.features[test.feature];
    if (feature.kind == Feature::Kind::condition) {
      return filled(test.value == 0 ? "!($0)" : "$0", conditions_[feature.subject].words);
    }
    const Signal& signal = problem_.signals[feature.subject];
    const std::string_view when = feature.kind == Feature::Kind::previous ? " a step ago" : "";
    if (test.is_threshold()) {
      const Integer shift = (signal.is_wide() ? 0 : signal.range.least) +
                            (test.relation == Relation::at_least ? -1 : 1);
      Text subject = signal.name;
      if (feature.kind == Feature::Kind::difference) {
        subject += Text(" - ") + problem_.signals[feature.other].name;
      }
      return subject + when + (test.relation == Relation::at_least ? " is above " : " is below ") +
             number_text(move, at, test.value,
                         [&](Integer value) { return signed_decimal(value + shift); });
    }
    const auto value = static_cast<Index>(test.value);
    if (feature.kind != Feature::Kind::arrival) {
      return equation(signal, value, test.relation == Relation::equal ? " = " : " != ") + when;
    }
    Text change = filled("!changed($0)", signal.name);
    if (value == 1) {  // `rose` of the first value would hold at the start too.
      change = filled(signal.is_boolean() ? "fell($0)" : "changed($0) & $1", signal.name,
                      equation(signal, 0));
    } else if (value != 0) {
      change = filled("rose($0)", equation(signal, value - 1));
    }
    return filled(test.relation == Relation::equal ? "$0" : "!($0)", change);
  }

  [[nodiscard]] constexpr Text meter_text(Index at) const {
    const Meter& meter = chart_.moves[at].meter;
    const bool counts = meter.kind == Meter::Kind::count;
    const bool is_past = meter.kind == Meter::Kind::held && meter.is_past_round();
    const Text amount = number_text(at, none, meter.bound, [&](Integer value) {
      const auto steps = static_cast<std::uint64_t>(value - (is_past ? 1 : 0));
      return chosen(counts, decimal(steps), duration_text(steps, problem_.tick));
    });
    const Text since =
        text_if(meter.since < own_mode,
                Text(" since ") + modes[meter.since < own_mode ? meter.since : 0] + " began");
    constexpr std::string_view times[] = {" after $0$1", " within $0$1", " at $0$1", " every $0$1"};
    return filled(counts                                 ? ", $0 times$1"
                  : meter.kind == Meter::Kind::time      ? times[static_cast<Index>(meter.sense)]
                  : meter.sense == Meter::Sense::exactly ? ", once that has lasted $0"
                                                         : " for $0",
                  text_if(is_past, "more than ") + amount, since);
  }

  [[nodiscard]] constexpr Text sentence(Index at) const {
    const Move& move = chart_.moves[at];
    const auto listed = [&](Choices set) {
      List<Index> members = indices(modes.size());
      members.erase_if([&](Index mode) { return (set & only(mode)) == 0; });
      return separated(mapped(members, [&](Index mode) { return modes[mode]; }), ", ");
    };
    const auto guard_text = [&](Index guard, auto text_of) {
      return separated(mapped(indices(lesson_.guards[guard].size()), text_of), " and ");
    };
    List<Text> effects;
    if (move.pulse != 0) {
      effects.push_back(Text("give ") + pulse_text(move.pulse, false));
    }
    if (move.target != own_mode) {
      effects.push_back(Text("go to ") + modes[move.target] +
                        (move.restarts ? "" : " with the time running on"));
    } else if (move.restarts || move.pulse == 0) {
      effects.push_back(move.restarts ? "start anew" : "stay");
    }
    Text text = Text("in ") + listed(move.sources);
    if (move.is_general()) {
      text = Text("in any mode") + text_if(~move.sources != 0, " but ") + listed(~move.sources);
    }
    text = text_if(modes.size() > 1, text + ": ") + separated(effects, " and ");
    const Text when = text_if(move.guard != 0, " when ") +
                      guard_text(move.guard, [&](Index test) { return test_text(at, test); });
    if (move.meter.is_absent()) {
      return text + when;
    }
    text +=
        chosen(move.meter.kind == Meter::Kind::time, meter_text(at) + when, when + meter_text(at));
    return text + text_if(move.meter.undo != 0,
                          Text(", less one for each ") + cause_of({.guard = move.meter.undo}));
  }

  const Problem& problem_;
  const List<Topic>& conditions_;
  const Lesson& lesson_;
  const Evidence& evidence_;
  const Chart& chart_;
};

}  // namespace hintsynth::detail::charts
