// What arithmetic says about the clocks of an encoded program.
#pragma once

#include <cstdint>

#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/encoding.hpp"

namespace hintsynth::detail {

class Clocks {
 public:
  /// The values from `least` to `most`: a cell's last value, or all its others.
  struct Span {
    std::int64_t least = 0;
    std::int64_t most = 0;
    Function holds{};
  };
  struct Clock {
    Index reg = 0;
    Function advancing{};  ///< The moves that add one to it. No run takes them forever.
    List<Span> spans{};    ///< Ascending.
  };

  constexpr explicit Clocks(ProgramEncoding& encoding)
      : encoding_(encoding), bdds_(encoding.bdds()) {
    List<Index> ends;
    List<Function> facts;
    for (Index reg = 0; reg < encoding.program().registers.size(); ++reg) {
      if (encoding.layout().ends_cell(reg) != none) {
        ends.push_back(encoding.layout().ends_cell(reg));
        clocks_.push_back(clock_of(reg));
        facts.push_back({});
        for (const Span& span : clocks_.back().spans) {
          facts.back() |= span.holds;
        }
      }
    }
    const List<Difference>& pairs = encoding.abstraction().differences();
    for (Index at = 0; at < pairs.size(); ++at) {
      facts.push_back(fact_about(pairs[at], encoding.program().registers.size() + at));
    }
    ends_ = bdds_.cube(ends);
    possible_ = conjunction(bdds_, std::move(facts));
  }

  [[nodiscard]] constexpr const List<Clock>& all() const { return clocks_; }
  /// The variables `ends_cell`, as a cube.
  [[nodiscard]] constexpr const Function& ends() const { return ends_; }
  /// The cells, differences and ends that fit together, two clocks at a time. Every real state
  /// does.
  [[nodiscard]] constexpr const Function& possible() const { return possible_; }

  /// No clock ends its cell, but for cells of one value.
  constexpr Function calm() {
    Function all = bdds_.constant(true);
    for (const Clock& clock : clocks_) {
      for (const Span& span : clock.spans) {
        if (!encoding_.abstraction().cells(clock.reg).contains(static_cast<Index>(span.least))) {
          all &= !span.holds;
        }
      }
    }
    return all;
  }

  /// Where `set` holds whichever clocks are about to leave their cells.
  constexpr Function throughout(const Function& set) {
    return !bdds_.and_exists(possible_, !set, ends_);
  }

  [[nodiscard]] constexpr bool runs(Index reg, const Span& span) const {
    return span.least > 0 && span.most < encoding_.program().registers[reg].most;
  }

 private:
  constexpr Clock clock_of(Index reg) {
    const Function is_idle = !encoding_.reaches(reg, 1);
    const Function has_room = !encoding_.reaches(reg, encoding_.program().registers[reg].most);
    Clock clock{reg, is_idle & encoding_.applies(reg, Rule::Action::set, 1)};
    clock.advancing |= has_room & encoding_.applies(reg, Rule::Action::increment);
    const List<Index>& cells = encoding_.abstraction().cells(reg);
    const Function ends = encoding_.ends_cell(reg);
    for (Index cell = 0; cell < cells.size(); ++cell) {
      const Function inside = encoding_.holds(reg, cell);
      const Index last = encoding_.abstraction().last_in(reg, cell);
      if (cells[cell] < last) {
        clock.spans.push_back({cells[cell], last - 1, inside & !ends});
      }
      clock.spans.push_back({last, last, inside & ends});
    }
    return clock;
  }

  [[nodiscard]] constexpr const List<Span>& spans_of(Index reg) const {
    const Clock* clock = clocks_.begin();
    while (clock->reg != reg) {
      ++clock;
    }
    return clock->spans;
  }

  constexpr Function fact_about(const Difference& pair, Index slot) {
    const auto reached_by = [&](std::int64_t difference) {
      return total_of(pair.bounds, [&](std::int64_t bound) { return difference >= bound; });
    };
    Function fact;
    for (const Span& first : spans_of(pair.first)) {
      Function row;
      for (const Span& second : spans_of(pair.second)) {
        const bool both_run = runs(pair.first, first) && runs(pair.second, second);
        const Index most = both_run ? reached_by(first.most - second.least) : 0;
        for (Index count = both_run ? reached_by(first.least - second.most) : 0; count <= most;
             ++count) {
          row |= second.holds & encoding_.holds(slot, count);
        }
      }
      fact |= first.holds & row;
    }
    return fact;
  }

  ProgramEncoding& encoding_;
  BddManager& bdds_;
  List<Clock> clocks_;
  Function ends_;
  Function possible_;
};

}  // namespace hintsynth::detail
