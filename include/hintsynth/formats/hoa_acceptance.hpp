// The acceptance condition of a HOA file, as a generalized Büchi condition where it means one.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "hintsynth/formats/label_parser.hpp"
#include "hintsynth/support/ranges.hpp"

namespace hintsynth::detail {

/// Keeps the condition in conjunctive normal form. A clause `Inf(a) | Inf(!b)` is one Büchi set:
/// the edges that are in a or not in b. `Fin` is accepted only where it cancels out.
class HoaAcceptance {
 public:
  static constexpr Index most_sets = 32;

  constexpr explicit HoaAcceptance(Scanner& in) : in_(in) {}

  /// Reads what follows `Acceptance:`.
  constexpr void read() {
    set_count_ = read_count(in_, "the number of acceptance sets", most_sets);
    offset_ = in_.offset();
    clauses_ = disjunction();
  }

  constexpr Index read_set() {
    const Index start = in_.offset();
    const Index set = read_count(in_, "an acceptance set", most_sets - 1);
    if (set >= set_count_) {
      in_.fail(start, "'Acceptance:' does not declare this set");
    }
    return set;
  }

  /// Sets the acceptance of `graph`, whose marks are those of the file, and renumbers them if
  /// needed.
  constexpr void apply(LabelledGraph& graph) {
    const List<std::uint64_t> unions = buchi_sets(graph);
    if (unions.contains(0)) {
      graph.initial.clear();  // No run is accepted.
      return;
    }
    if (unions.size() > most_sets) {
      in_.past_limit(offset_, "the number of Buchi sets that this makes", most_sets);
      return;
    }
    const bool is_plain = every(unions, [](std::uint64_t sets) {
      return std::has_single_bit(sets) && sets >> most_sets == 0;
    });
    for (Index at = 0; at < unions.size(); ++at) {
      graph.acceptance |=
          is_plain ? static_cast<std::uint32_t>(unions[at]) : std::uint32_t{1} << at;
    }
    for (Index state = 0; !is_plain && state < graph.states.size(); ++state) {
      for (LabelledGraph::Edge& edge : graph.states[state]) {
        const std::uint64_t own = sets_of(std::exchange(edge.marks, 0));
        for (Index at = 0; at < unions.size(); ++at) {
          edge.marks |= (own & unions[at]) != 0 ? std::uint32_t{1} << at : 0;
        }
      }
    }
  }

 private:
  static constexpr Index most_clauses = 256;

  // Bit i stands for set i, and bit 32 + i for its complement.
  struct Clause {
    std::uint64_t inf = 0;
    std::uint64_t fin = 0;

    [[nodiscard]] constexpr bool implies(const Clause& other) const {
      return (inf & ~other.inf) == 0 && (fin & ~other.fin) == 0;
    }
    // Every run meets a set or its complement infinitely often.
    [[nodiscard]] constexpr bool always_holds() const {
      return (inf & fin) != 0 || (inf & (inf >> most_sets)) != 0;
    }
  };

  static constexpr std::uint64_t sets_of(std::uint32_t marks) {
    return marks | std::uint64_t{~marks} << most_sets;
  }

  constexpr void add(List<Clause>& clauses, Clause clause) {
    if (!in_.expand(offset_, 1 + clauses.size() / 16) || clause.always_holds() ||
        some(clauses, [&](const Clause& other) { return other.implies(clause); })) {
      return;
    }
    clauses.erase_if([&](const Clause& other) { return clause.implies(other); });
    clauses.push_back(clause);
    if (clauses.size() > most_clauses) {
      in_.past_limit(offset_, "the number of this condition's clauses", most_clauses);
    }
  }

  constexpr List<Clause> disjunction() {
    List<Clause> whole{Clause{}};
    do {
      List<Clause> term;
      do {
        for (const Clause clause : factor()) {
          add(term, clause);
        }
      } while (in_.take('&'));
      const List<Clause> before = std::exchange(whole, {});
      for (Index at = 0; at < before.size() * term.size() && !in_.failed(); ++at) {
        const Clause left = before[at / term.size()];
        const Clause right = term[at % term.size()];
        add(whole, {left.inf | right.inf, left.fin | right.fin});
      }
    } while (in_.take('|'));
    return whole;
  }

  constexpr List<Clause> factor() {
    List<Clause> clauses;
    if (in_.take('(') && in_.descend()) {
      clauses = disjunction();
      in_.ascend();
      in_.expect(')');
    } else if (const bool is_inf = in_.take_word("Inf"); is_inf || in_.take_word("Fin")) {
      in_.expect('(');
      const Index shift = in_.take('!') ? most_sets : 0;
      const std::uint64_t set = std::uint64_t{1} << (shift + read_set());
      in_.expect(')');
      clauses.push_back({is_inf ? set : 0, is_inf ? 0 : set});
    } else if (in_.take_word("f")) {
      clauses.push_back({});
    } else if (!in_.take_word("t")) {
      in_.expected("'Inf', 'Fin', 't', 'f' or '('");
    }
    return clauses;
  }

  // `Fin` holds of a set that no edge is in, and fails of one that every edge is in.
  constexpr List<std::uint64_t> buchi_sets(const LabelledGraph& graph) {
    std::uint64_t on_some = 0;
    std::uint64_t on_all = ~std::uint64_t{0};
    for (const List<LabelledGraph::Edge>& edges : graph.states) {
      for (const LabelledGraph::Edge& edge : edges) {
        on_some |= sets_of(edge.marks);
        on_all &= sets_of(edge.marks);
      }
    }
    List<Clause> left;
    for (const Clause clause : clauses_) {
      if ((clause.fin & ~on_some) == 0) {
        add(left, {clause.inf, clause.fin & ~on_all});
      }
    }
    List<std::uint64_t> unions;
    for (const Clause clause : left) {
      if (clause.fin != 0) {
        in_.fail(offset_,
                 "the acceptance must mean a Buchi or generalized Buchi condition, and this one "
                 "needs 'Fin'; convert the automaton, as with 'autfilt --gba'");
      }
      unions.push_back(clause.inf);
    }
    return unions;
  }

  Scanner& in_;
  Index set_count_ = 0;
  Index offset_ = 0;
  List<Clause> clauses_;
};

}  // namespace hintsynth::detail
