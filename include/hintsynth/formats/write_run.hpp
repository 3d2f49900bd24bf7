// A run of a controller as a table, as CSV, or as a value change dump. Each step is written as it
// happens, so a run may be live or endless.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/controller/controller.hpp"
#include "hintsynth/formats/value_dump.hpp"
#include "hintsynth/problem/duration.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/text/csv_cell.hpp"
#include "hintsynth/text/markup.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth {

enum class RunFormat : std::uint8_t {
  table,  ///< Aligned columns, with the step's number and the state that it starts in.
  csv,    ///< One column a signal, which is also the form of a file of hints.
  vcd,    ///< For waveform viewers. A step lasts a tick, or else 1 ms.
};

/// The text is `header()`, then `step()` for each step, then `footer()`.
class RunWriter {
 public:
  /// For a machine. `name` is the scope of the signals in a value change dump.
  constexpr RunWriter(const Signals& signals, RunFormat format,
                      std::string_view name = "controller")
      : RunWriter(signals, {{.name = "state"}}, 0, format, name) {
    is_machine_ = true;
  }

  /// With a tick, a table also shows the time, and CSV has a column of repeat counts.
  constexpr RunWriter(const Controller& controller, RunFormat format,
                      std::string_view name = "controller")
      : RunWriter(controller.signals, memory_of(controller), controller.tick, format, name) {
    is_machine_ = controller.parts.size() == 1 && controller.parts[0].is_table();
  }

  /// Gives CSV its columns for the run and the repeat count. Call it before `header`.
  constexpr void count_rows() { counts_rows_ = true; }
  /// Whether equal steps in a row take no more room than one.
  [[nodiscard]] constexpr bool folds() const { return format_ != RunFormat::csv || counts_rows_; }

  [[nodiscard]] constexpr Text header() const {
    if (format_ == RunFormat::vcd) {
      return dump_.definitions();
    }
    const List<Text> names = detail::mapped(columns_, &Signal::name);
    if (format_ == RunFormat::csv) {
      return csv_row(detail::run_heading, detail::repeat_heading, names, true);
    }
    return table_row({"step", "time", "lasts", "state"}, names) +
           (is_machine_ || memory_.empty() ? "\n" : "  |  state\n");
  }

  /// `letter` has the inputs and the outputs of a step that starts in `state`.
  constexpr Text step(Index state, const Letter& letter) { return step({{state}}, letter, 1); }

  /// The same for `times` steps in a row, the first of which starts in `state`.
  constexpr Text step(const Controller::State& state, const Letter& letter, Index times) {
    const std::uint64_t before = std::exchange(steps_, steps_ + times);
    List<Index> values;
    List<Text> cells;
    for (const Signal& signal : columns_) {
      values.push_back(signal.read(letter));
      cells.push_back(value_text(signal, values.back()));
    }
    if (format_ == RunFormat::csv) {
      const Text row = csv_row(decimal(run_), decimal(times), cells);
      Text rows;
      for (Index left = counts_rows_ ? 1 : times; left > 0; --left) {
        rows += row;
      }
      return rows;
    }
    List<Index> memory;
    for (const List<Index>& part : state) {
      memory.append(part);
    }
    if (format_ == RunFormat::vcd) {
      values.append(memory);
      return dump_.changes(std::move(values), times);
    }
    const Text lasts = duration_text(times, tick_);
    Text row = table_row({decimal(before + 1), duration_text(before, tick_), lasts,
                          decimal(is_machine_ ? memory[0] : 0)},
                         cells);
    if (!is_machine_ && !memory_.empty()) {
      row += Text("  |  ") + memory_text(memory);
    }
    if (times > 1 && tick_ == 0) {
      row += Text("  for ") + lasts;
    }
    return row + "\n";
  }

  /// Starts another run, in which steps count from 1 again.
  constexpr void restart() {
    ++run_;
    steps_ = 0;
  }

  /// A viewer shows the last step only if the dump says when it ends.
  [[nodiscard]] constexpr Text footer() const {
    return detail::text_if(format_ == RunFormat::vcd, dump_.now());
  }

 private:
  // The cells of a table's row that come before the signals.
  struct Lead {
    std::string_view step;
    std::string_view time;
    std::string_view lasts;
    std::string_view state;
  };

  constexpr RunWriter(const Signals& signals, List<Signal> memory, std::uint64_t tick,
                      RunFormat format, std::string_view name)
      : format_(format), tick_(tick), counts_rows_(tick != 0), memory_(std::move(memory)) {
    for (const Role role : {Role::input, Role::output, Role::setting}) {
      for (const Signal& signal : signals) {
        if (signal.role == role && (role != Role::setting || format != RunFormat::table)) {
          columns_.push_back(signal);
        }
      }
    }
    dump_ = {name, columns_, memory_, tick};
  }

  // The name and the values of each entry of a Controller::State. The number of its part tells
  // apart those that would have the same name.
  static constexpr List<Signal> memory_of(const Controller& controller) {
    List<Signal> memory;
    detail::Interner<Text> names;
    for (Index at = 0; at < controller.parts.size(); ++at) {
      const Text part = Text("_") + decimal(at + 1);
      if (controller.parts[at].is_table()) {
        memory.push_back(
            {.name = Text("state") + (controller.parts.size() == 1 ? "" : part.view())});
        continue;
      }
      for (const Register& reg : controller.parts[at].program.registers) {
        const Index known = names.size();
        const bool is_new = names.intern(reg.name) == known;
        memory.push_back({.name = reg.name + (is_new ? "" : part.view()),
                          .values = reg.values,
                          .is_range = reg.kind == Register::Kind::number,
                          .range = reg.range()});
      }
    }
    return memory;
  }

  static constexpr Text value_text(const Signal& signal, Index value) {
    if (value < signal.values.size()) {
      return signal.values[value];
    }
    return detail::signed_decimal(signal.range.least + value);
  }

  // Numbers that are 0 are left out, as most are in a large controller.
  [[nodiscard]] constexpr Text memory_text(const List<Index>& memory) const {
    List<Text> shown;
    for (Index at = 0; at < memory.size(); ++at) {
      if (memory_[at].range.least + memory[at] != 0 || !memory_[at].values.empty()) {
        shown.push_back(memory_[at].name + "=" + value_text(memory_[at], memory[at]));
      }
    }
    return detail::separated(shown, " ") + (shown.empty() ? "-" : "");
  }

  static constexpr Text padded(std::string_view text, Index columns) {
    return detail::padding(text, columns) + text;
  }

  [[nodiscard]] constexpr Text csv_row(std::string_view run, std::string_view times,
                                       const List<Text>& cells, bool is_header = false) const {
    List<Text> all;
    if (counts_rows_) {
      all = {run, times};
    }
    for (Index at = 0; at < cells.size(); ++at) {
      all.push_back(cells[at]);
      if (is_header || !columns_[at].is_range) {  // A negative number is no formula.
        all.back() = detail::csv_cell(cells[at]);
      }
    }
    return detail::separated(all, ",") + "\n";
  }

  [[nodiscard]] constexpr Text table_row(const Lead& lead, const List<Text>& cells) const {
    Text line = padded(lead.step, tick_ == 0 ? 4 : 7);
    if (tick_ != 0) {
      line += Text("  ") + padded(lead.time, 9) + "  " + padded(lead.lasts, 9);
    }
    if (is_machine_) {
      line += padded(lead.state, 7);
    }
    for (Index at = 0; at < cells.size(); ++at) {
      Index width = detail::screen_columns(columns_[at].name);
      for (const Index end : {Index{0}, columns_[at].last_value()}) {
        width = (std::max)(width, detail::screen_columns(columns_[at].value_name(end)));
      }
      for (const Text& value : columns_[at].values) {
        width = (std::max)(width, detail::screen_columns(value));
      }
      line += at == 0 || columns_[at].role != columns_[at - 1].role ? "  |  " : "  ";
      line += padded(cells[at], width);
    }
    return line;
  }

  RunFormat format_;
  std::uint64_t tick_;
  bool counts_rows_;
  bool is_machine_ = false;
  List<Signal> columns_;  // Inputs first, and settings last.
  List<Signal> memory_;
  detail::ValueDump dump_;
  std::uint64_t steps_ = 0;
  Index run_ = 1;
};

/// Runs from the start as one log, with waits folded. `add_csv` makes an example of each.
constexpr Text write_csv(const Signals& signals, const List<List<Stretch>>& runs) {
  RunWriter writer(signals, RunFormat::csv);
  writer.count_rows();
  Text text = writer.header();
  for (const List<Stretch>& run : runs) {
    for (const Stretch& stretch : run) {
      text += writer.step({}, stretch.letter, stretch.times);
    }
    writer.restart();
  }
  return text;
}

}  // namespace hintsynth
