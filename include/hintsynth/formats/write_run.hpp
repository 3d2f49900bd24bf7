// A run of a machine as a table, as CSV, or as a value change dump (IEEE 1364-2005, clause 18).
// Each step is written as it happens, so a run may be live or endless.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/signals.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"
#include "hintsynth/text/csv_cell.hpp"
#include "hintsynth/text/markup.hpp"

namespace hintsynth {

enum class RunFormat : std::uint8_t {
  table,  ///< Aligned columns, with the step's number and the state that it starts in.
  csv,    ///< One column a signal, which is also the form of a file of hints.
  vcd,    ///< For waveform viewers. A step lasts 1 ms.
};

/// The text is `header()`, then `step()` for each step, then `footer()`.
class RunWriter {
 public:
  /// `name` is the scope of the signals in a value change dump.
  constexpr RunWriter(const Signals& signals, RunFormat format,
                      std::string_view name = "controller")
      : format_(format), name_(name) {
    for (const Role role : {Role::input, Role::output}) {
      for (const Signal& signal : signals) {
        if (signal.role == role) {
          columns_.push_back(signal);
        }
      }
    }
  }

  [[nodiscard]] constexpr Text header() const {
    if (format_ == RunFormat::vcd) {
      return definitions();
    }
    List<Text> cells;
    for (const Signal& signal : columns_) {
      cells.push_back(signal.name);
    }
    return row("step", "state", cells);
  }

  /// `letter` has the inputs and the outputs of a step that starts in `state`.
  constexpr Text step(Index state, const Letter& letter) {
    ++steps_;
    if (format_ == RunFormat::vcd) {
      return changes(state, letter);
    }
    List<Text> cells;
    for (const Signal& signal : columns_) {
      const Index value = signal.read(letter);
      cells.push_back(decimal(value));
      if (!signal.values.empty()) {
        cells.back() = signal.values[value];
      }
    }
    return row(decimal(steps_), decimal(state), cells);
  }

  /// A viewer shows the last step only if the dump says when it ends.
  [[nodiscard]] constexpr Text footer() const {
    if (format_ != RunFormat::vcd) {
      return {};
    }
    return Text("#") + decimal(steps_) + "\n";
  }

 private:
  static constexpr Index state_width = 32;

  static constexpr Text padded(std::string_view text, Index columns) {
    Text cell;
    for (Index used = detail::screen_columns(text); used < columns; ++used) {
      cell += ' ';
    }
    return cell + text;
  }

  [[nodiscard]] constexpr Text row(std::string_view step, std::string_view state,
                                   const List<Text>& cells) const {
    Text line;
    if (format_ == RunFormat::csv) {
      for (Index at = 0; at < cells.size(); ++at) {
        line += Text(at == 0 ? "" : ",") + detail::csv_cell(cells[at]);
      }
      return line + "\n";
    }
    line = padded(step, 4) + padded(state, 7);
    for (Index at = 0; at < cells.size(); ++at) {
      Index width = detail::screen_columns(columns_[at].name);
      for (const Text& value : columns_[at].values) {
        width = detail::screen_columns(value) > width ? detail::screen_columns(value) : width;
      }
      line += at == 0 || columns_[at].role != columns_[at - 1].role ? "  |  " : "  ";
      line += padded(cells[at], width);
    }
    return line + "\n";
  }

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
  static constexpr Text word(std::string_view name) {
    Text text;
    for (const char byte : name) {
      text += static_cast<unsigned char>(byte) <= ' ' || byte == '$' ? '_' : byte;
    }
    return text + (name.empty() ? "_" : "");
  }

  [[nodiscard]] constexpr Text definitions() const {
    Text text = "$version hintsynth $end\n";
    for (const Signal& signal : columns_) {
      for (Index value = 0; value < signal.values.size(); ++value) {
        text += value == 0 ? (Text("$comment ") + word(signal.name) + ":").view() : ",";
        text += Text(" ") + decimal(value) + " = " + word(signal.values[value]);
      }
      text += signal.values.empty() ? "" : " $end\n";
    }
    text += Text("$timescale 1 ms $end\n$scope module ") + word(name_) + " $end\n";
    for (Index at = 0; at < columns_.size(); ++at) {
      text += Text("$var wire ") + decimal(columns_[at].width) + " " + code(at) + " " +
              word(columns_[at].name) + " $end\n";
    }
    // The state has a scope of its own, because a signal may be named `state` too.
    return text + "$scope module machine $end\n$var integer " + decimal(state_width) + " " +
           code(columns_.size()) + " state $end\n$upscope $end\n$upscope $end\n" +
           "$enddefinitions $end\n";
  }

  static constexpr Text binary(Index value) {
    Text digits;
    if (value > 1) {
      digits = binary(value / 2);
    }
    return digits + (value % 2 == 0 ? "0" : "1");
  }

  constexpr Text changes(Index state, const Letter& letter) {
    List<Index> values;
    for (const Signal& signal : columns_) {
      values.push_back(signal.read(letter));
    }
    values.push_back(state);
    Text text;
    for (Index at = 0; at < values.size(); ++at) {
      if (steps_ == 1 || values[at] != previous_[at]) {
        const bool scalar = at < columns_.size() && columns_[at].width == 1;
        text +=
            Text(scalar ? "" : "b") + binary(values[at]) + (scalar ? "" : " ") + code(at) + "\n";
      }
    }
    previous_ = std::move(values);
    if (steps_ == 1) {
      return Text("#0\n$dumpvars\n") + text + "$end\n";
    }
    if (text.empty()) {
      return text;
    }
    return Text("#") + decimal(steps_ - 1) + "\n" + text;
  }

  RunFormat format_;
  Text name_;
  List<Signal> columns_;  // Inputs first.
  List<Index> previous_;
  std::uint64_t steps_ = 0;
};

/// Runs from the start as one log, with waits folded. `add_csv` makes an example of each.
constexpr Text write_csv(const Signals& signals, const List<List<Stretch>>& runs) {
  RunWriter writer(signals, RunFormat::csv);
  Text text = Text(detail::run_heading) + "," + detail::repeat_heading + "," + writer.header();
  for (Index run = 0; run < runs.size(); ++run) {
    for (const Stretch& stretch : runs[run]) {
      text +=
          decimal(run + 1) + "," + decimal(stretch.times) + "," + writer.step(0, stretch.letter);
    }
  }
  return text;
}

}  // namespace hintsynth
