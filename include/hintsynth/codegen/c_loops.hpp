// Loop rerolling: sections that differ only in their ordinals become a loop.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/codegen/c_arrays.hpp"
#include "hintsynth/codegen/c_statement.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// First like sections are brought together, as far as no read or write of a variable passes a
/// write of it. Then a loop replaces each stretch that repeats with its numbers rising or falling
/// evenly. The loop does exactly what the stretch did, in the same order.
class CLoopRoller {
 public:
  constexpr explicit CLoopRoller(List<CSection> sections) : sections_(std::move(sections)) {
    for (const CSection& section : sections_) {
      describe(section);
    }
  }

  constexpr List<CSection> run() {
    schedule();
    List<CSection> rolled;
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
        rolled.push_back(std::move(sections_[order_[at]]));
      } else {
        rolled.push_back(loop(at, period, turns));
      }
      at += turns * period;
    }
    return rolled;
  }

  /// After `run`: the keys of the elements that some loop reaches by its counter.
  Interner<std::uint64_t> rolled_elements{};

 private:
  static constexpr Index longest_body = 6;  // Sections.
  static constexpr Index most_notes = 8;

  struct Facts {
    Index shape = 0;
    List<Index> numbers{};
    List<Index> after{};  // The sections that must come before it.
    Index next_alike = none;
    bool stands_alone = false;  // It cannot share the body of a loop, as its names could clash.
  };
  struct Uses {
    Index writer = none;
    List<Index> readers{};  // Since that write.
  };

  constexpr void describe(const CSection& section) {
    const Index self = facts_.size();
    Facts facts;
    note_use(pair_key(none, 0), self, section.is_barrier, facts.after);
    for_each_use(section.body, [&](const CExpression& node, bool is_written) {
      if (node.kind == COp::ordinal) {
        facts.numbers.push_back(static_cast<Index>(node.value));
      } else if (node.kind == COp::variable) {
        note_use(node.key(), self, is_written, facts.after);
      }
    });
    List<std::uint64_t> shape;
    for_each_statement(section.body, [&](const CStatement& statement) {
      shape.push_back(pair_key(static_cast<Index>(statement.kind), statement.bodies.size()));
      shape.push_back(pair_key(statement.declared.type.width, statement.expressions.size()));
      for (const CBlock& body : statement.bodies) {
        shape.push_back(body.size());
      }
      for (const CExpression& expression : statement.expressions) {
        add_shape(expression, shape, texts_);
      }
      facts.stands_alone = facts.stands_alone || statement.kind == CStatement::Kind::outlined;
    });
    facts.stands_alone = facts.stands_alone || section.kind == CSection::Kind::table;
    facts.shape = shapes_.intern(std::move(shape));
    alike_.resize(shapes_.size());
    if (!alike_[facts.shape].empty()) {
      facts_[alike_[facts.shape].back()].next_alike = self;
    }
    alike_[facts.shape].push_back(self);
    facts_.push_back(std::move(facts));
  }

  constexpr void note_use(std::uint64_t variable, Index section, bool writes, List<Index>& after) {
    const Index number = variables_.intern(variable);
    uses_.resize(variables_.size());
    Uses& uses = uses_[number];
    if (uses.writer != none) {
      after.push_back(uses.writer);
    }
    if (writes) {
      after.append(uses.readers);
      uses = {section};
    } else {
      uses.readers.push_back(section);
    }
  }

  constexpr void schedule() {
    List<bool> placed(facts_.size(), false);
    const auto is_ready = [&](Index section) {
      bool ready = !placed[section];
      for (const Index before : facts_[section].after) {
        ready = ready && (before == section || placed[before]);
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

  // How often the `period` sections from position `first` on are repeated.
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
    Index total = 1;
    for (Index at = first; period > 1 && turns >= least_rolled && at < first + period; ++at) {
      total += complexity(sections_[order_[at]].body, 1);
      if (facts_at(at).stands_alone || total > most_complexity) {
        return 1;
      }
    }
    return turns;
  }

  // `stride * i + offset` for i up to `last`. No part of it is ever negative.
  static constexpr CExpression linear(std::int64_t stride, std::int64_t offset, Index last) {
    const std::int64_t size = stride < 0 ? -stride : stride;
    CExpression term{COp::counter};
    if (size != 1) {
      term = c_arithmetic(COp::product, c_number(size), std::move(term), size * last);
    }
    if (stride < 0) {
      return c_apply(COp::difference, c_number(offset), std::move(term));
    }
    return c_plus(std::move(term), offset, stride * last + offset);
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

  // The section at `position`, with the counter in place of the ordinals that change.
  constexpr CBlock generalized(Index position, Index period, Index turns, Index start) {
    CBlock body = sections_[order_[position]].body;
    Index number = 0;
    for_each_use(body, [&](CExpression& node, bool /*is_written*/) {
      const bool is_element = node.kind == COp::variable && node.element() != none;
      const std::int64_t step =
          is_element || node.kind == COp::ordinal ? stride(position, period, number) : 0;
      for (Index turn = 0; is_element && step != 0 && turn < turns; ++turn) {
        rolled_elements.intern(node.key() + static_cast<std::uint64_t>(step * turn));
      }
      number += node.kind == COp::ordinal ? 1 : 0;
      if (node.kind == COp::ordinal && step != 0) {
        node = linear(step, static_cast<Index>(node.value) - step * start, start + turns - 1);
      }
    });
    List<List<const List<Text>*>> notes;  // For each statement and turn.
    for (Index turn = 0; turn < turns; ++turn) {
      Index at = 0;
      for_each_statement(sections_[order_[position + turn * period]].body,
                         [&](const CStatement& statement) {
                           notes.resize((std::max)(notes.size(), at + 1));
                           notes[at++].push_back(&statement.notes);
                         });
    }
    Index at = 0;
    for_each_statement(body, [&](CStatement& one) { one.notes = merged(notes[at++], start); });
    return body;
  }

  // A note that every turn has stays as it is. The others get `i` for the turn's number.
  static constexpr List<Text> merged(const List<const List<Text>*>& turns, Index start) {
    List<Text> common = *turns[0];
    for (const List<Text>* notes : turns) {
      common.erase_if([&](const Text& note) { return !notes->contains(note); });
    }
    List<Text> all;
    for (Index turn = 0; turn < turns.size(); ++turn) {
      for (const Text& note : *turns[turn]) {
        Text general = with_number_replaced(note, common.contains(note) ? none : start + turn, "i");
        if (!all.contains(general) && all.size() < most_notes + turns[turn]->size()) {
          all.push_back(std::move(general));
        }
      }
    }
    return all;
  }

  constexpr CSection loop(Index first, Index period, Index turns) {
    const Index start = first_count(first, period, turns);
    CSection whole;
    CBlock body;
    for (Index at = first; at < first + period; ++at) {
      move_into(body, generalized(at, period, turns, start));
      if (whole.kind == CSection::Kind::definition) {
        whole.kind = sections_[order_[at]].kind;
        whole.subject = sections_[order_[at]].subject;
      }
    }
    whole.body = c_loop(c_type("unsigned"), start, start + turns, std::move(body));
    return whole;
  }

  List<CSection> sections_;
  List<Facts> facts_;
  Interner<Text> texts_;
  Interner<List<std::uint64_t>> shapes_;
  List<List<Index>> alike_;  // The sections of each shape.
  Interner<std::uint64_t> variables_;
  List<Uses> uses_;
  List<Index> order_;
};

}  // namespace hintsynth::detail
