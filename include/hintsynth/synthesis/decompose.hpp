// Independent parts of a problem. Statements that share no output can be met by separate
// controllers, whose states add up where those of one controller would multiply.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/problem/preferences.hpp"
#include "hintsynth/support/budget.hpp"
#include "hintsynth/synthesis/subproblem.hpp"

namespace hintsynth::detail {

/// Cuts the statements into conjuncts, and groups those that share an output. A hint stays whole:
/// it ties the outputs that it mentions, and its part reads every input that it mentions.
///
/// Assumptions that share a signal form a cluster. A part takes the clusters that share a signal
/// with it, and a cluster with an output ties all parts that take it. Controllers for all parts
/// thus solve the whole. If one part has none, neither has the whole, provided that the environment
/// can keep the other clusters, which it plays on other signals.
class Decomposition {
 public:
  /// It has no part if the budget stops.
  constexpr Decomposition(const Problem& problem, Budget& budget)
      : problem_(problem),
        budget_(budget),
        formulas_(problem.formulas),
        cluster_of_(problem.signals.size(), none) {
    add_requirements();
    add_hints();
    if (!budget.stopped()) {
      group();
    }
  }

  [[nodiscard]] constexpr Index size() const { return parts_.size(); }

  /// With `all_signals`, signals keep their numbers.
  constexpr Subproblem part(Index number, bool all_signals) {
    List<Index> pieces = parts_[number];
    for (const Index cluster : clusters_taken(number)) {
      pieces.append(members_[cluster]);
    }
    sort_unique(pieces);
    return subproblem(pieces, all_signals);
  }

  /// The clusters that part `number` does without, for `breaking`.
  constexpr List<Index> clusters_left_out(Index number) {
    const List<Index> taken = clusters_taken(number);
    List<Index> others = cluster_of_;
    others.erase_if([&](Index cluster) { return cluster == none || taken.contains(cluster); });
    sort_unique(others);
    return others;
  }

  /// The problem of making the assumptions of `cluster` fail.
  constexpr Problem breaking(Index cluster) {
    Problem problem = subproblem(members_[cluster], false).problem;
    problem.guarantees.push_back({false_formula});
    return problem;
  }

 private:
  using Kind = Statement::Kind;
  struct Piece {
    Statement source{};
    Formula formula{};
    List<Index> signals{};
    Index siblings = 1;       // The pieces that its statement was cut into.
    Index parent = 0;         // In a union-find forest.
    List<Formula> counted{};  // The operands of its `held` and `count`.
  };

  constexpr void add(Statement source, const List<Formula>& formulas, Index siblings = 1) {
    Piece piece{
        source, formulas.empty() ? true_formula : formulas[0], {}, siblings, pieces_.size()};
    const List<Formula> nothing;
    for (const Formula formula :
         formulas_.subformulas_of_all(budget_.stopped() ? nothing : formulas)) {
      budget_.spend(2);
      if (formulas_.op(formula) == Op::atom) {
        piece.signals.push_back(problem_.signals.owner_index(formulas_.atom_bit(formula)));
      } else if (formulas_.op(formula) == Op::held || formulas_.op(formula) == Op::counted) {
        piece.counted.push_back(formulas_.operand(formula));
      }
    }
    sort_unique(piece.signals);
    pieces_.push_back(std::move(piece));
  }

  constexpr void add_conjuncts_of(Statement source, const List<Formula>& conjuncts) {
    for (const Formula conjunct : conjuncts) {
      add(source, {conjunct}, conjuncts.size());
    }
  }

  constexpr void add_requirements() {
    for (Index at = 0; at < problem_.assumptions.size(); ++at) {
      add_conjuncts_of({Kind::assumption, at},
                       conjuncts_of(formulas_, problem_.assumptions[at].formula));
    }
    for (Index at = 0; at < problem_.guarantees.size(); ++at) {
      Formula formula = problem_.guarantees[at].formula;
      const bool has_premise = is_lone_formula(problem_) &&
                               formulas_.op(formula) == Op::implication &&
                               assumed_in(formulas_, problem_) != true_formula;
      for (; has_premise && formulas_.op(formula) == Op::implication;
           formula = formulas_.operand(formula, 1)) {
        add_conjuncts_of({Kind::assumption, none},
                         conjuncts_of(formulas_, formulas_.operand(formula)));
      }
      const List<Formula> conjuncts = conjuncts_of(formulas_, formula);
      for (const Formula conjunct : conjuncts) {
        add({Kind::guarantee, at}, {conjunct}, has_premise ? none : conjuncts.size());
      }
    }
    for (Index at = 0; at < problem_.preferences.size(); ++at) {
      add_conjuncts_of({Kind::preference, at},
                       preferred_conjuncts(problem_, problem_.preferences[at].formula));
    }
  }

  constexpr void add_hints() {
    for (const Kind kind : {Kind::hint, Kind::sketch, Kind::forbidden}) {
      for (const Statement demand : demands_of(problem_)) {
        if (demand.kind == kind) {
          add(demand, guards_of(problem_, demand));
        }
      }
    }
  }

  constexpr Index root(Index piece) {
    while (pieces_[piece].parent != piece) {
      piece = pieces_[piece].parent = pieces_[pieces_[piece].parent].parent;
    }
    return piece;
  }
  // Joins `piece` with the first piece that had the same `anchor`.
  constexpr void tie(Index piece, Index& anchor) {
    anchor = anchor == none ? piece : anchor;
    const Index left = root(piece);
    const Index right = root(anchor);
    pieces_[left > right ? left : right].parent = left > right ? right : left;
  }
  [[nodiscard]] constexpr bool is_output(Index signal) const {
    return problem_.signals[signal].role == Role::output;
  }

  constexpr void group() {
    Index assumed = 0;  // The assumptions come first.
    for (; assumed < pieces_.size() && pieces_[assumed].source.kind == Kind::assumption;
         ++assumed) {
      for (const Index signal : pieces_[assumed].signals) {
        tie(assumed, cluster_of_[signal]);
      }
      if (pieces_[assumed].signals.empty() && pieces_[assumed].formula != true_formula) {
        return;  // It is false or true for all parts alike, and is not worth a case.
      }
    }
    members_.resize(assumed);
    for (Index piece = 0; piece < assumed; ++piece) {
      members_[root(piece)].push_back(piece);
    }
    BitSet is_tying;  // The clusters with an output.
    for (Index signal = 0; signal < cluster_of_.size(); ++signal) {
      if (Index& cluster = cluster_of_[signal]; cluster != none) {
        cluster = root(cluster);
        is_tying.set(cluster, is_tying.test(cluster) || is_output(signal));
      }
    }
    List<Index> anchors = cluster_of_;
    for (Index piece = assumed; piece < pieces_.size(); ++piece) {
      for (const Index signal : pieces_[piece].signals) {
        if (is_output(signal) || (anchors[signal] != none && is_tying.test(anchors[signal]))) {
          tie(piece, anchors[signal]);
        }
      }
    }
    tie_counters(assumed);
    Interner<Index> roots;
    for (Index piece = 0; piece < pieces_.size(); ++piece) {
      if (piece < assumed ? is_tying.test(piece) : !is_trivial(pieces_[piece])) {
        const Index part = roots.intern(root(piece));
        parts_.resize(roots.size());
        parts_[part].push_back(piece);
      }
    }
  }

  // Pieces that count the same thing could be solved apart, but together they need one counter.
  constexpr void tie_counters(Index first_piece) {
    Interner<Formula> counted;
    List<Index> anchors;
    for (Index piece = first_piece; piece < pieces_.size(); ++piece) {
      for (const Formula operand : pieces_[piece].counted) {
        const Index number = counted.intern(operand);
        anchors.resize(counted.size(), none);
        tie(piece, anchors[number]);
      }
    }
  }

  static constexpr bool is_trivial(const Piece& piece) {
    return piece.source.kind < Kind::hint && piece.formula == true_formula;
  }

  constexpr List<Index> clusters_taken(Index part) {
    List<Index> clusters;
    for (const Index piece : parts_[part]) {
      for (const Index signal : pieces_[piece].signals) {
        clusters.push_back(cluster_of_[signal]);
      }
    }
    clusters.erase_if([](Index cluster) { return cluster == none; });
    sort_unique(clusters);
    return clusters;
  }

  // `pieces` are in order, so those of one statement are neighbours.
  constexpr Subproblem subproblem(const List<Index>& pieces, bool all_signals) {
    BitSet used;
    for (const Index piece : pieces) {
      for (const Index signal : pieces_[piece].signals) {
        used.set(signal);
      }
    }
    budget_.spend(problem_.signals.size() / 8 + 8 * pieces.size());
    SubproblemBuilder builder(problem_, formulas_, used, all_signals);
    List<Formula> conjuncts;
    for (Index at = 0; at < pieces.size(); ++at) {
      const Piece& piece = pieces_[pieces[at]];
      conjuncts.push_back(piece.formula);
      if (at + 1 == pieces.size() || !(pieces_[pieces[at + 1]].source == piece.source)) {
        builder.add(piece.source, conjuncts, conjuncts.size() == piece.siblings);
        conjuncts.clear();
      }
    }
    return builder.finish();
  }

  const Problem& problem_;
  Budget& budget_;
  Formulas formulas_;  // The problem's, and the conjuncts.
  List<Piece> pieces_;
  List<Index> cluster_of_;     // For each signal; a cluster goes by the number of its first piece.
  List<List<Index>> members_;  // For each cluster, its pieces.
  List<List<Index>> parts_;    // For each part, its own pieces.
};

}  // namespace hintsynth::detail
