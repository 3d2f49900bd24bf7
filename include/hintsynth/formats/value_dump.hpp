// A run as a value change dump (IEEE 1364-2005, clause 18), for waveform viewers.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/formats/numbering.hpp"
#include "hintsynth/ltl/signal_names.hpp"

namespace hintsynth::detail {

class ValueDump {
 public:
  constexpr ValueDump() = default;
  /// `memory` are the modes and registers. A step lasts `tick` microseconds, or 1 ms if that is 0.
  constexpr ValueDump(std::string_view scope, List<Signal> signals, const List<Signal>& memory,
                      std::uint64_t tick)
      : scope_(scope),
        variables_(std::move(signals)),
        signal_count_(variables_.size()),
        in_milliseconds_(tick % 1000 == 0),
        step_length_(tick == 0          ? 1
                     : in_milliseconds_ ? tick / 1000
                                        : tick) {
    variables_.append(memory);
    for (Signal& variable : variables_) {
      numbers_.push_back(Numbering(variable.values));
      if (!numbers_.back().empty()) {
        variable.width = numbers_.back().width();
        variable.values.clear();  // Numbers need no key.
      } else if (variable.is_unlisted()) {
        variable.width = variable.range.least < 0
                             ? 32
                             : width_of(static_cast<std::uint64_t>(variable.range.most));
        variable.width = fault_of_range(variable.range).empty() ? variable.width : 64;
      }
    }
  }

  [[nodiscard]] constexpr Text definitions() const {
    Text text = "$version hintsynth $end\n";
    for (const Signal& variable : variables_) {
      for (Index value = 0; value < variable.values.size(); ++value) {
        text +=
            value == 0 ? (Text("$comment ") + identifier_text(variable.name) + ":").view() : ",";
        text += Text(" ") + decimal(value) + " = " + identifier_text(variable.values[value]);
      }
      text += variable.values.empty() ? "" : " $end\n";
    }
    text += Text("$timescale 1 ") + (in_milliseconds_ ? "ms" : "us") + " $end\n$scope module " +
            identifier_text(scope_) + " $end\n";
    for (Index at = 0; at < signal_count_; ++at) {
      text += Text(variables_[at].range.least < 0 ? "$var integer " : "$var wire ") +
              decimal(variables_[at].width) + " " + code(at) + " " +
              identifier_text(variables_[at].name) + " $end\n";
    }
    // The memory has a scope of its own, because a signal may be named `state` too.
    text += "$scope module machine $end\n";
    for (Index at = signal_count_; at < variables_.size(); ++at) {
      text += Text("$var integer ") + decimal(memory_width(at)) + " " + code(at) + " " +
              identifier_text(variables_[at].name) + " $end\n";
    }
    return text + "$upscope $end\n$upscope $end\n$enddefinitions $end\n";
  }

  /// `values` are those of the signals and then of the memory, for the next `times` steps.
  constexpr Text changes(List<Index> values, Index times) {
    const bool is_first = steps_ == 0;
    Text text;
    for (Index at = 0; at < values.size(); ++at) {
      if (is_first || values[at] != previous_[at]) {
        const bool scalar = at < signal_count_ && variables_[at].width == 1;
        const Integer shown = values[at] < numbers_[at].size()
                                  ? numbers_[at][values[at]]
                                  : variables_[at].range.least + values[at];
        const Index width = at < signal_count_ ? variables_[at].width : memory_width(at);
        text += Text(scalar ? "" : "b") +
                binary(static_cast<std::uint64_t>(shown) << (64 - width) >> (64 - width)) +
                (scalar ? "" : " ") + code(at) + "\n";
      }
    }
    if (is_first) {
      text = now() + "$dumpvars\n" + text + "$end\n";
    } else if (!text.empty()) {
      text = now() + text;
    }
    previous_ = std::move(values);
    steps_ += times;
    return text;
  }

  [[nodiscard]] constexpr Text now() const {
    return Text("#") + decimal(steps_ * step_length_) + "\n";
  }

 private:
  // Printable ASCII from `%` on, so that no code can spell `$end`.
  static constexpr Text code(Index variable) {
    constexpr Index base = '~' - '%' + 1;
    Text text;
    do {
      text += static_cast<char>('%' + variable % base);
      variable /= base;
    } while (variable != 0);
    return text;
  }

  // A dump is split at white space, and `$` starts a keyword.
  static constexpr Text identifier_text(std::string_view name) {
    Text text;
    for (const char byte : name) {
      text += static_cast<unsigned char>(byte) <= ' ' || byte == '$' ? '_' : byte;
    }
    return text + (name.empty() ? "_" : "");
  }

  [[nodiscard]] constexpr Index memory_width(Index at) const {
    return variables_[at].width < 32 ? 32 : 64;
  }

  static constexpr Text binary(std::uint64_t value) {
    Text digits;
    if (value > 1) {
      digits = binary(value / 2);
    }
    return digits + (value % 2 == 0 ? "0" : "1");
  }

  Text scope_;
  List<Signal> variables_;
  List<Numbering> numbers_;  // Of each variable.
  Index signal_count_ = 0;
  bool in_milliseconds_ = true;
  std::uint64_t step_length_ = 1;
  List<Index> previous_;
  std::uint64_t steps_ = 0;
};

}  // namespace hintsynth::detail
