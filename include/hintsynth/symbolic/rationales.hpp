// What the statements say about each output, while the outputs get their rules one after another.
#pragma once

#include "hintsynth/controller/program.hpp"
#include "hintsynth/controller/reads.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/bounds.hpp"
#include "hintsynth/symbolic/factoring.hpp"

namespace hintsynth::detail {

/// A condition that the strategy tries to meet, with what generated code cites for it.
struct Rationale {
  Wire holds = true_wire;
  Text label{};
  bool is_binding = false;  ///< A guarantee or a hint, not a preference.
  bool is_turn = false;     ///< It meets a goal, which a statement only asks for in the end.
};

/// Where one statement forbids one value of an output, whatever the later outputs are.
struct Prohibition {
  Wire holds{};
  Index value = 0;
  Index rationale = 0;
};

class Rationales {
 public:
  constexpr Rationales(Program& program, const List<Rationale>& rationales, Budget& budget)
      : bits(program.signals.bit_count(), Known::as_is),
        readers(program.signals.size()),
        program_(program),
        logic_(program.logic),
        budget_(budget) {
    // A guarantee about several outputs says something simpler about each.
    for (const Rationale& rationale : rationales) {
      List<Wire> conjuncts{rationale.holds};
      if (rationale.is_binding) {
        conjuncts.clear();
        add_factors(logic_, rationale.holds, {}, conjuncts);
      }
      for (const Wire conjunct : conjuncts) {
        for (const Index signal : outputs_read_by(conjunct)) {
          readers[signal].push_back(all_.size());
        }
        all_.push_back({conjunct, rationale.label, rationale.is_binding, rationale.is_turn});
      }
    }
    for (Index signal = 0; signal < program_.signals.size(); ++signal) {
      if (program_.signals[signal].role == Role::output) {
        open.push_back(signal);
        const auto compares = [&](Index at) {
          return !comparisons_on(signal, all_[at].holds).empty();
        };
        numeric.set(signal, program_.signals[signal].is_wide() ||
                                (logic_.has_terms() && program_.signals[signal].is_range &&
                                 some(readers[signal], compares)));
        fix(signal, none);
      }
    }
  }

  List<Index> open;           ///< The outputs that have no rules yet.
  List<Known> bits;           ///< Theirs are unknown.
  List<List<Index>> readers;  ///< For each output, the rationales that read it.
  BitSet numeric;             ///< The outputs whose rules give terms.

  [[nodiscard]] constexpr const List<Rationale>& all() const { return all_; }
  constexpr const Rationale& operator[](Index at) const { return all_[at]; }

  /// Notes that `signal` has its rules, so that later ones may read it.
  constexpr void close(Index signal) {
    open.erase(open.begin() + open.find(signal));
    for (const Index bit : program_.signals[signal].bits()) {
      bits[bit] = Known::as_is;
    }
  }

  /// The comparisons in `wire` that depend on `signal`.
  [[nodiscard]] constexpr List<Index> comparisons_on(Index signal, Wire wire) const {
    List<Index> found = logic_.cone({wire});
    found.erase_if([&](Index number) {
      return logic_[number].kind != Gate::Kind::comparison ||
             !outputs_read_by({2 * number}).contains(signal);
    });
    return found;
  }

  /// Whether a rule may read `wire` under the semantics.
  [[nodiscard]] constexpr bool is_timely(Wire wire) const {
    return !some(logic_.cone({wire}), [&](Index number) {
      return logic_[number].reads_letter() && is_hidden(logic_[number].first);
    });
  }
  [[nodiscard]] constexpr List<Known> readable_bits() const {
    List<Known> readable = bits;
    for (Index bit = 0; bit < readable.size(); ++bit) {
      readable[bit] = is_hidden(bit) ? Known::unknown : readable[bit];
    }
    return readable;
  }

  constexpr List<Index> outputs_read_by(Wire wire) const {
    return filtered(reads_of(program_, wire).signals.members(),
                    [&](Index signal) { return program_.signals[signal].role == Role::output; });
  }

  /// The conjuncts of one statement give one prohibition for each value.
  constexpr List<Prohibition> prohibitions_on(Index signal) {
    List<Prohibition> prohibitions;
    for (Index value = 0; value < program_.signals[signal].value_count(); ++value) {
      fix(signal, value);
      BoundsOf bounds(logic_, bits);
      for (const Index rationale : readers[signal]) {
        const Wire banned = !bounds(all_[rationale].holds).possibly;
        if (!prohibitions.empty() && prohibitions.back().value == value &&
            all_[prohibitions.back().rationale].label == all_[rationale].label &&
            all_[prohibitions.back().rationale].is_binding == all_[rationale].is_binding) {
          prohibitions.back().holds = logic_.either(prohibitions.back().holds, banned);
        } else {
          prohibitions.push_back({banned, value, rationale});
        }
      }
    }
    fix(signal, none);
    sort(prohibitions, [](const Prohibition& left, const Prohibition& right) {
      return left.rationale < right.rationale;
    });
    budget_.spend(logic_.size());
    return prohibitions;
  }

 private:
  // A Moore rule must not read an input, even one that makes no difference on the moves taken.
  [[nodiscard]] constexpr bool is_hidden(Index bit) const {
    return program_.semantics == Semantics::moore &&
           program_.signals.owner(bit).role == Role::input;
  }

  // With `none`, the signal becomes unknown.
  constexpr void fix(Index signal, Index value) {
    for (Index bit = 0; bit < program_.signals[signal].width; ++bit) {
      bits[program_.signals[signal].first_bit + bit] = value == none                ? Known::unknown
                                                       : ((value >> bit) & 1U) != 0 ? Known::on
                                                                                    : Known::off;
    }
  }

  Program& program_;
  Logic& logic_;
  Budget& budget_;
  List<Rationale> all_;
};

}  // namespace hintsynth::detail
