// Solving the safety game forwards, from the position asked about (after Liu and Smolka, 1998, and
// Filiot, Jin and Raskin, 2011).
//
// A position is assumed to win until it is shown to lose. The input that raises the most counts is
// answered first; every other input with a successor no higher needs no search of its own.
// A lost position is shrunk to the obligations
// that made it lose, so that one loss rules out many positions.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/game/conflict_analysis.hpp"
#include "hintsynth/game/greedy.hpp"
#include "hintsynth/game/position_index.hpp"
#include "hintsynth/game/widen.hpp"
#include "hintsynth/support/answer.hpp"

namespace hintsynth::detail {

class ForwardSolver {
 public:
  constexpr ForwardSolver(Arena& arena, Index k)
      : arena_(arena),
        k_(k),
        widen_(arena, k == no_counting || k < 4 ? 0 : k),
        lease_(arena.budget) {}

  [[nodiscard]] constexpr Index positions() const { return nodes_.size(); }

  /// Whether the bound has ruled out any letter. Until then a larger one would search alike.
  [[nodiscard]] constexpr bool has_met_bound() const { return met_bound_; }
  [[nodiscard]] constexpr Index losses() const { return losers_.size(); }

  /// Whether the player wins from `position`. After Answer::unknown, asking again goes on from
  /// where the budget stopped.
  constexpr Answer wins(const Position& position) {
    if (find_node(position, Status::won) != none) {
      return Answer::yes;
    }
    if (find_loser(position) != none) {
      return Answer::no;
    }
    if (root_ == none || !(nodes_[root_].position == position)) {
      begin_search(position);
    }
    while (!stack_.empty() && nodes_[root_].status == Status::open && arena_.budget.spend(4)) {
      advance(stack_.back());
    }
    if (arena_.budget.stopped()) {
      return Answer::unknown;
    }
    const bool won = nodes_[root_].status == Status::open;
    end_search(won);
    return won ? Answer::yes : Answer::no;
  }

  /// For a winning position, a winning one at least as hard. For a losing one, a losing one at
  /// most as hard.
  constexpr Position witness(const Position& position) {
    if (const Index node = find_node(position, Status::won); node != none) {
      return nodes_[node].position;
    }
    const Index loser = find_loser(position);
    if (loser == none) {
      return position;
    }
    return losers_[loser].position;
  }

  /// Whether `position` is known to lose for every k.
  constexpr bool is_hopeless(const Position& position) {
    return lower_.find_below(position, arena_.budget, [&](Index loser) {
      return losers_[loser].certain && at_most(losers_[loser].position, position);
    }) != none;
  }

  /// For a winning position, winning ones such that every input has an answer below one of them.
  constexpr List<Position> replies(const Position& position) {
    List<Position> found;
    const Index node = find_node(position, Status::won);
    for (Index at = 0; node != none && at < nodes_[node].replies.size(); ++at) {
      found.push_back(nodes_[hardest_above(nodes_[node].replies[at])].position);
    }
    return found;
  }

  /// The positions known to win. Each has, on every input, a successor below one of them.
  [[nodiscard]] constexpr List<Position> winners() const {
    List<Position> found;
    for (const Node& node : nodes_) {
      if (node.status == Status::won) {
        found.push_back(node.position);
      }
    }
    return found;
  }

 private:
  enum class Status : std::uint8_t { open, won, lost };
  struct Move {
    Bdd inputs;
    Index target;
  };
  // What a node needs only while it is open.
  struct Plan {
    Successors successors;
    Greedy greedy;
    Bdd safe;                    // Letters not known to lose.
    Bdd first_move = no_letter;  // The output, where the player moves first.
    Bdd covered = no_letter;
    bool is_lost = false;  // The opponent can force a letter that is not safe.
    List<Move> moves;
    Index reviewed = 0;  // So many moves were in order at event number `reviewed_at`.
    Index reviewed_at = 0;
    List<Index> losers;  // Those that shaped `safe`.
    List<Index> parents;
  };
  struct Node {
    Position position;
    Status status = Status::open;
    bool planned = false;
    bool visited = false;  // By the current search.
    Index loser = none;
    Plan plan{};
    List<Index> replies{};  // Once won: the targets of its moves.
  };

  constexpr Index find_node(const Position& position, Status status) {
    PositionIndex& index = status == Status::won ? won_ : upper_;
    return index.find_above(position, arena_.budget, [&](Index node) {
      return nodes_[node].status == status && at_most(position, nodes_[node].position);
    });
  }
  constexpr Index hardest_above(Index node) {
    for (;;) {
      const Position& own = nodes_[node].position;
      const Index harder = won_.find_above(own, arena_.budget, [&](Index other) {
        return at_most(own, nodes_[other].position) && !(own == nodes_[other].position);
      });
      if (harder == none) {
        return node;
      }
      node = harder;
    }
  }
  constexpr Index find_loser(const Position& position) {
    return lower_.find_below(position, arena_.budget, [&](Index loser) {
      return at_most(losers_[loser].position, position);
    });
  }
  constexpr Index add_node(const Position& position) {
    lease_.claim(512 + std::uint64_t{position.size()} * 128);
    upper_.add_upper(position, nodes_.size());
    nodes_.push_back({position});
    return nodes_.size() - 1;
  }

  constexpr void begin_search(const Position& position) {
    end_search(false);
    root_ = add_node(position);
    visit(root_);
  }
  constexpr void end_search(bool won) {
    for (const Index number : visited_) {
      Node& node = nodes_[number];
      if (won && node.visited && node.status == Status::open) {
        node.status = Status::won;
        for (const Move& move : node.plan.moves) {
          node.replies.push_back(move.target);
        }
        node.plan = {};
        won_.add_upper(node.position, number);
      }
      node.visited = false;
    }
    ++events_;
    visited_.clear();
    stack_.clear();
    root_ = none;
  }
  constexpr void visit(Index node) {
    nodes_[node].visited = true;
    visited_.push_back(node);
    stack_.push_back(node);
  }

  [[nodiscard]] constexpr bool is_needed(Index node) const {
    for (const Index parent : nodes_[node].plan.parents) {
      if (parent != node && nodes_[parent].visited && nodes_[parent].status == Status::open) {
        return true;
      }
    }
    return node == root_;
  }

  // One step for the node on top of the stack. Nothing is stored once the budget has stopped.
  constexpr void advance(Index number) {
    Node& node = nodes_[number];
    if (node.status != Status::open || !node.visited || !is_needed(number)) {
      events_ += node.visited && node.status == Status::open ? 1 : 0;
      node.visited = false;
      stack_.pop_back();
    } else if (!node.planned) {
      node.plan.successors = successors_of(arena_, node.position, k_);
      node.plan.greedy = Greedy(arena_, node.plan.successors);
      node.plan.safe = node.plan.successors.safe(arena_.bdds);
      node.plan.is_lost = !arena_.can_force(node.plan.safe);
      node.planned = !arena_.budget.stopped();
      met_bound_ = met_bound_ || (node.planned && !node.plan.successors.overflow.is_false());
    } else if (node.plan.is_lost) {
      lose(number);
    } else if (review_moves(node.plan)) {
      if (node.plan.covered.is_true()) {
        stack_.pop_back();
      } else {
        add_move(number);
      }
    }
  }

  // Whether all moves lead to positions that win or are being searched. If not, mends something.
  constexpr bool review_moves(Plan& plan) {
    if (plan.reviewed_at != events_) {
      plan.reviewed = 0;
      plan.reviewed_at = events_;
    }
    arena_.budget.spend((plan.moves.size() - plan.reviewed) / 8);
    for (; plan.reviewed < plan.moves.size(); ++plan.reviewed) {
      const Index target = plan.moves[plan.reviewed].target;
      if (nodes_[target].status == Status::lost) {
        drop_lost_moves(plan);
        return false;
      }
      if (nodes_[target].status == Status::open && !nodes_[target].visited) {
        visit(target);
        return false;
      }
    }
    return true;
  }

  constexpr void drop_lost_moves(Plan& plan) {
    Bdd covered = no_letter;
    for (const Move& move : plan.moves) {
      if (nodes_[move.target].status == Status::lost) {
        exclude(plan, nodes_[move.target].loser);
      } else {
        covered = arena_.bdds.either(covered, move.inputs);
      }
    }
    if (!arena_.budget.stopped()) {
      plan.moves.erase_if([&](Move move) { return nodes_[move.target].status == Status::lost; });
      plan.covered = covered;
    }
  }

  // Takes the letters that lead to `loser`, or above it, out of the safe ones.
  constexpr void exclude(Plan& plan, Index loser) {
    const Bdd lost = plan.successors.leading_above(arena_.bdds, losers_[loser].position);
    const Bdd safe = arena_.bdds.without(plan.safe, lost);
    const bool is_lost = !(safe == plan.safe) && !arena_.can_force(safe);
    if (!(safe == plan.safe) && !arena_.budget.stopped()) {
      plan.safe = safe;
      plan.is_lost = is_lost;
      plan.losers.push_back(loser);
    }
  }

  // The letters that the player may use now. A new first move makes the old moves void.
  constexpr Bdd usable_letters(Plan& plan) {
    if (!arena_.moves_first) {
      return plan.safe;
    }
    if (plan.first_move.is_false() || !arena_.bdds.implies(plan.first_move, plan.safe)) {
      const Bdd output = plan.greedy.best_first_move(plan.safe);
      if (!arena_.budget.stopped()) {
        plan.first_move = output;
        plan.covered = no_letter;
        plan.moves.clear();
        plan.reviewed = 0;
      }
    }
    return plan.first_move;
  }

  constexpr void add_move(Index number) {
    Bdds& bdds = arena_.bdds;
    Plan& plan = nodes_[number].plan;
    const Bdd usable = usable_letters(plan);
    const Letter letter = plan.greedy.answer(usable, plan.greedy.worst_input(!plan.covered));
    Position next = plan.successors.after(bdds, letter);
    Index target = find_node(next, Status::won);
    if (const Index loser = target == none ? find_loser(next) : none; loser != none) {
      exclude(plan, loser);
      return;
    }
    target = target == none ? find_node(next, Status::open) : target;
    if (target == none) {
      Position wider = widen_(next);
      if (!(wider == next) && find_loser(wider) == none) {
        next = std::move(wider);
      }
    }
    const Position& bound = target == none ? next : nodes_[target].position;
    const Bdd inputs =
        bdds.exists(arena_.outputs, plan.successors.leading_below(bdds, bound, usable));
    const Bdd covered = bdds.either(plan.covered, inputs);
    if (arena_.budget.stopped()) {
      return;
    }
    plan.covered = covered;
    plan.moves.push_back({inputs, target == none ? nodes_.size() : target});
    lease_.claim(32);
    target = target == none ? add_node(next) : target;
    if (nodes_[target].status == Status::open) {
      nodes_[target].plan.parents.push_back(number);
    }
  }

  constexpr void lose(Index number) {
    const Node& node = nodes_[number];
    Loser loser =
        ConflictAnalysis(arena_, losers_, node.plan.losers, node.plan.safe)(node.position, k_);
    if (arena_.budget.stopped()) {
      return;
    }
    stack_.pop_back();
    ++events_;
    // Every open position above the loser is lost too, this one among them.
    List<Index> implied;
    upper_.find_above(loser.position, unmetered_, [&](Index other) {
      if (nodes_[other].status == Status::open && at_most(loser.position, nodes_[other].position)) {
        implied.push_back(other);
      }
      return false;
    });
    for (const Index other : implied) {
      nodes_[other].status = Status::lost;
      nodes_[other].loser = losers_.size();
    }
    for (const Index other : implied) {
      for (const Index parent : nodes_[other].plan.parents) {
        if (nodes_[parent].visited && nodes_[parent].status == Status::open) {
          stack_.push_back(parent);
        }
      }
      nodes_[other].plan = {};
    }
    lower_.add_lower(loser.position, losers_.size());
    losers_.push_back(std::move(loser));
  }

  Arena& arena_;
  Index k_;
  Widener widen_;
  Lease lease_;
  Budget unmetered_;  // For a step that must not be cut short.
  List<Node> nodes_;
  List<Loser> losers_;
  PositionIndex upper_;
  PositionIndex won_;
  PositionIndex lower_;
  Index events_ = 0;  // Counts the times that some position was lost or left the search.
  Index root_ = none;
  List<Index> visited_;
  List<Index> stack_;
  bool met_bound_ = false;
};

}  // namespace hintsynth::detail
