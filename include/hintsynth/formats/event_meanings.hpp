// What the symbols of a machine over events say about the signals of a problem.
#pragma once

#include <algorithm>
#include <string_view>

#include "hintsynth/language/csv_values.hpp"
#include "hintsynth/ltl/atoms.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/support/result.hpp"

namespace hintsynth::detail {

/// The symbol of an edge with nothing after its slash.
inline constexpr std::string_view no_event = "-";

/// The symbols of one side are either Boolean signals, of which an event sets one, or the values
/// of one signal.
class EventMeanings {
 public:
  /// `side` has the symbols as its values. The formulas are over `signals`.
  constexpr EventMeanings(const Signal& side, const Signals& signals, Formulas& formulas)
      : side_(side), signals_(signals), formulas_(formulas) {
    for (Index at = 0; at < signals.size(); ++at) {
      const Signal& signal = signals[at];
      if (signal.role != side.role || signal.internal) {
        continue;
      }
      if (signal.values.empty()) {
        flags_.push_back(at);
      }
      if (every(side.values,
                [&](const Text& symbol) { return cell_value(signal, symbol) != none; })) {
        carriers_.push_back(at);
      }
    }
  }

  /// A formula for each symbol. An error is at `place`.
  constexpr Result<List<Formula>> operator()(const Place& place) {
    const Text* stranger =
        std::find_if(side_.values.begin(), side_.values.end(), [&](const Text& symbol) {
          return symbol != no_event && !flags_.contains(signals_.find(symbol));
        });
    if (stranger == side_.values.end()) {
      return one_hot();
    }
    if (const Index namesake = signals_.find(side_.name); carriers_.contains(namesake)) {
      carriers_ = {namesake};
    }
    if (carriers_.size() == 1) {
      return values_of(signals_[carriers_[0]]);
    }
    if (!carriers_.empty()) {
      return Diagnostic{place, Text("the ") + side_.name + " symbols may be values of " +
                                   quoted(signals_[carriers_[0]].name) + " or of " +
                                   quoted(signals_[carriers_[1]].name) + "; name the right one " +
                                   quoted(side_.name)};
    }
    // A problem may leave out answers such as `Empty`. A misspelt name would hide among those, so
    // it must then use none of its own.
    const bool all_are_symbols =
        every(flags_, [&](Index flag) { return side_.values.contains(signals_[flag].name); });
    if (side_.role == Role::output && !flags_.empty() && all_are_symbols) {
      return one_hot();
    }
    return refusal(place, *stranger);
  }

 private:
  constexpr List<Formula> one_hot() {
    return mapped(side_.values, [&](const Text& symbol) {
      return formulas_.all(mapped(flags_, [&](Index flag) {
        return formulas_.has_value(signals_[flag], signals_[flag].name == symbol ? 1 : 0);
      }));
    });
  }

  constexpr List<Formula> values_of(const Signal& signal) {
    return mapped(side_.values, [&](const Text& symbol) {
      return formulas_.has_value(signal, cell_value(signal, symbol));
    });
  }

  // Names the symbol that an enumeration lacks, if one has others.
  [[nodiscard]] constexpr Diagnostic refusal(const Place& place, const Text& stranger) const {
    for (const Signal& signal : signals_) {
      List<Text> missing = side_.values;
      missing.erase_if([&](const Text& symbol) { return cell_value(signal, symbol) != none; });
      if (signal.role == side_.role && !signal.values.empty() && !missing.empty() &&
          missing.size() < side_.values.size()) {
        return {
            place,
            Text("the symbol ") + quoted(missing[0]) + " is not a value of " + quoted(signal.name),
            nearest(missing[0], signal.values)};
      }
    }
    return {place,
            Text("the symbol ") + quoted(stranger) + " is not an " + side_.name +
                " of the problem; declare a signal for each symbol, or one with all of them as "
                "its values",
            nearest_signal(stranger, signals_)};
  }

  const Signal& side_;
  const Signals& signals_;
  Formulas& formulas_;
  List<Index> flags_;     // The Boolean signals of this side.
  List<Index> carriers_;  // Those of its signals that have every symbol as a value.
};

}  // namespace hintsynth::detail
