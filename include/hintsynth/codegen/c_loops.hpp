// Rolls statements that differ only in their array indices back into loops.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/families.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// First like statements are brought together, as far as no read or write of a variable passes a
/// write of it. Then a loop replaces each stretch that repeats with its numbers rising or falling
/// evenly. The loop does exactly what the stretch did, in the same order.
class CLoopRoller {
 public:
  constexpr explicit CLoopRoller(List<CStatement> statements) : statements_(std::move(statements)) {
    for (const CStatement& statement : statements_) {
      describe(statement);
    }
  }

  constexpr List<CStatement> run() {
    schedule();
    List<CStatement> rolled;
    for (Index at = 0; at < order_.size();) {
      Index period = 1;
      Index turns = 1;
      for (Index tried = 1; tried <= longest_body; ++tried) {
        const Index count = repeats(at, tried);
        if (count >= least_rolled && count * tried > turns * period) {
          period = tried;
          turns = count;
        }
      }
      if (turns == 1) {
        rolled.push_back(std::move(statements_[order_[at]]));
      } else {
        rolled.push_back(loop(at, period, turns));
      }
      at += turns * period;
    }
    return rolled;
  }

  /// After `run`: whether some loop reaches this element by its counter.
  [[nodiscard]] constexpr bool is_indexed(Index member, Index element) const {
    return indexed_.find(pair_key(member, element)) != none;
  }

 private:
  static constexpr Index longest_body = 6;  // Statements.
  static constexpr Index most_notes = 8;

  struct Facts {
    Index shape = 0;
    List<Index> numbers{};
    List<Index> after{};  // The statements that must come before it.
    Index next_alike = none;
  };
  struct Uses {
    Index writer = none;
    List<Index> readers{};  // Since that write.
  };

  constexpr void describe(const CStatement& statement) {
    const Index self = facts_.size();
    Facts facts;
    Text shape;
    const auto scan = [&](std::string_view code, bool writes) {
      shape += shape_of(code) + "\n";
      while (!code.empty()) {
        const CPiece piece = take_piece(code);
        if (!piece.number.empty()) {
          facts.numbers.push_back(number_in(piece.number));
        }
        if (piece.member != none) {
          note_use(pair_key(piece.member, number_in(piece.number)), self, writes, facts.after);
        }
      }
    };
    note_use(pair_key(none, 0), self, statement.is_barrier, facts.after);
    for_each_line(statement, [&](const CLine& line) {
      shape += decimal(line.depth) + " " + decimal(line.routine);
      scan(line.target, true);
      scan(line.code, false);
    });
    facts.shape = shapes_.intern(std::move(shape));
    alike_.resize(shapes_.size());
    if (!alike_[facts.shape].empty()) {
      facts_[alike_[facts.shape].back()].next_alike = self;
    }
    alike_[facts.shape].push_back(self);
    facts_.push_back(std::move(facts));
  }

  constexpr void note_use(std::uint64_t variable, Index statement, bool writes,
                          List<Index>& after) {
    const Index number = variables_.intern(variable);
    uses_.resize(variables_.size());
    Uses& uses = uses_[number];
    if (uses.writer != none) {
      after.push_back(uses.writer);
    }
    if (writes) {
      after.append(uses.readers);
      uses = {statement};
    } else {
      uses.readers.push_back(statement);
    }
  }

  constexpr void schedule() {
    List<bool> placed(facts_.size(), false);
    const auto is_ready = [&](Index statement) {
      bool ready = !placed[statement];
      for (const Index before : facts_[statement].after) {
        ready = ready && (before == statement || placed[before]);
      }
      return ready;
    };
    for (Index first = 0; first < facts_.size(); ++first) {
      const bool gathers = alike_[facts_[first].shape].size() >= least_rolled;
      for (Index at = first; at != none && is_ready(at);
           at = gathers ? facts_[at].next_alike : none) {
        placed[at] = true;
        order_.push_back(at);
      }
    }
  }

  [[nodiscard]] constexpr const Facts& facts_at(Index position) const {
    return facts_[order_[position]];
  }
  [[nodiscard]] constexpr std::int64_t stride(Index position, Index period, Index number) const {
    return std::int64_t{facts_at(position + period).numbers[number]} -
           facts_at(position).numbers[number];
  }

  // How often the `period` statements from position `first` on are repeated.
  [[nodiscard]] constexpr Index repeats(Index first, Index period) const {
    Index end = first + period;
    for (bool fits = true; fits && end < order_.size(); end += fits ? 1 : 0) {
      const Index model = first + (end - first) % period;
      fits = facts_at(end).shape == facts_at(model).shape;
      for (Index number = 0; fits && number < facts_at(end).numbers.size(); ++number) {
        fits = stride(end - period, period, number) == stride(model, period, number);
      }
    }
    const Index turns = (std::min)((end - first) / period, most_unsigned);
    Index complexity = 1;
    for (Index at = first; period > 1 && turns >= least_rolled && at < first + period; ++at) {
      const CStatement& statement = statements_[order_[at]];
      complexity += statement.body.complexity(1);
      if (statement.kind == CStatement::Kind::table || !statement.routines.empty() ||
          complexity > most_complexity) {
        return 1;
      }
    }
    return turns;
  }

  // `stride * i + offset` for i up to `last`, in unsigned arithmetic that never wraps.
  static constexpr Text linear(std::int64_t stride, std::int64_t offset, Index last) {
    const auto size = [](std::int64_t number) {
      return decimal(static_cast<std::uint64_t>(number < 0 ? -number : number)) + "u";
    };
    Text term = widened("i", (std::max)({offset, stride * last, stride * last + offset}));
    if (stride != 1 && stride != -1) {
      term = Text{"("} + size(stride) + " * " + term + ")";
    }
    if (stride < 0) {
      return size(offset) + " - " + term;
    }
    if (offset != 0) {
      term += Text{offset < 0 ? " - " : " + "} + size(offset);
    }
    return term;
  }

  // The counter starts where it can stand alone as an index, if it then still fits an `unsigned`.
  [[nodiscard]] constexpr Index first_count(Index first, Index period, Index turns) const {
    Index least = none;
    for (Index at = first; at < first + period; ++at) {
      for (Index number = 0; number < facts_at(at).numbers.size(); ++number) {
        if (stride(at, period, number) == 1 && facts_at(at).numbers[number] < least) {
          least = facts_at(at).numbers[number];
        }
      }
    }
    return least > most_unsigned - turns ? 0 : least;
  }

  constexpr CStatement generalized(Index position, Index period, Index turns, Index start) {
    CStatement statement = statements_[order_[position]];
    Index number = 0;
    const auto generalize = [&](const CPiece& piece) {
      const std::int64_t step = piece.number.empty() ? 0 : stride(position, period, number++);
      if (step == 0) {
        return piece.marked_text();
      }
      const Index first = number_in(piece.number);
      for (Index turn = 0; turn < turns; ++turn) {
        indexed_.intern(pair_key(piece.member, static_cast<Index>(first + step * turn)));
      }
      const Text varied = linear(step, first - step * start, start + turns - 1);
      return CPiece{piece.text, piece.member, varied}.marked_text();
    };
    List<CLine*> lines;
    for_each_line(statement, [&](CLine& line) {
      line.target = mapped_pieces(line.target, generalize);
      line.code = mapped_pieces(line.code, generalize);
      lines.push_back(&line);
    });
    merge_notes(lines, position, period, turns, start);
    return statement;
  }

  // A note that every turn has stays as it is. The others get `i` for the turn's number.
  constexpr void merge_notes(const List<CLine*>& lines, Index position, Index period, Index turns,
                             Index start) {
    List<List<Text>> common;
    const auto for_each_note_list = [&](auto visit) {
      for (Index turn = 0; turn < turns; ++turn) {
        Index at = 0;
        for_each_line(statements_[order_[position + turn * period]],
                      [&](const CLine& line) { visit(at++, line.notes, start + turn); });
      }
    };
    for (CLine* line : lines) {
      common.push_back(std::move(line->notes));
      line->notes = {};
    }
    for_each_note_list([&](Index at, const List<Text>& notes, Index /*count*/) {
      common[at].erase_if([&](const Text& note) { return !notes.contains(note); });
    });
    for_each_note_list([&](Index at, const List<Text>& notes, Index count) {
      for (const Text& note : notes) {
        Text general = with_number_replaced(note, common[at].contains(note) ? none : count, "i");
        if (!lines[at]->notes.contains(general) &&
            lines[at]->notes.size() < most_notes + notes.size()) {
          lines[at]->notes.push_back(std::move(general));
        }
      }
    });
  }

  constexpr CStatement loop(Index first, Index period, Index turns) {
    const Index start = first_count(first, period, turns);
    CStatement whole;
    whole.body.open(Text{"for (unsigned i = "} + decimal(start) + "u; i < " +
                    decimal(start + turns) + "u; i++) {");
    for (Index at = first; at < first + period; ++at) {
      CStatement one = generalized(at, period, turns, start);
      whole.body.append(one.body);
      if (whole.kind == CStatement::Kind::definition) {
        whole.kind = one.kind;
        whole.name = one.name.view().substr(0, one.name.view().find(' '));
        whole.routines = std::move(one.routines);
        whole.data_bytes = one.data_bytes;
      }
    }
    whole.body.close();
    return whole;
  }

  List<CStatement> statements_;
  List<Facts> facts_;
  Interner<Text> shapes_;
  List<List<Index>> alike_;  // The statements of each shape.
  Interner<std::uint64_t> variables_;
  List<Uses> uses_;
  List<Index> order_;
  Interner<std::uint64_t> indexed_;
};

}  // namespace hintsynth::detail
