// The machine that a register's table amounts to: one state for each situation that it can reach.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/game/extract.hpp"
#include "hintsynth/learn/natural/scheduler.hpp"
#include "hintsynth/learn/natural/table.hpp"

namespace hintsynth::detail {

/// The hints are among the obligations, so the machine follows them even where the table does not.
class Unfolder {
 public:
  /// After putting open goals off `patience` times, urgent actions yield until no goal is open.
  constexpr Unfolder(Scheduler& scheduler, Service service, const Evidence& evidence,
                     const ActionTable& table, Index patience)
      : scheduler_(scheduler),
        arena_(scheduler.game().arena()),
        evidence_(evidence),
        policy_(evidence, table),
        register_(table.memory),
        service_(service),
        patience_(patience),
        lease_(arena_.budget),
        keeps_outputs_(table.memory != Memory::nothing) {
    situations_.intern({{scheduler.game().start(), 0}, {}});
    register_.along(evidence);
    for (const Branch& branch : branches(0)) {
      keeps_outputs_ = keeps_outputs_ || branch.ranking.back() == action_hold;
    }
  }

  /// Goes on until there are more than `most` states, and tells whether the machine is whole.
  constexpr bool grow(Index most) {
    while (states_.size() < situations_.size() && situations_.size() <= most &&
           !arena_.budget.stopped()) {
      const Situation situation = situations_[states_.size()];  // New ones move the list.
      states_.push_back(edges_from(situation));
    }
    return states_.size() == situations_.size() && !arena_.budget.stopped();
  }
  [[nodiscard]] constexpr const List<List<Edge>>& states() const { return states_; }

 private:
  struct Branch {
    List<Index> ranking{};
    Bdd inputs{};
  };

  // A row of the table, with the cells joined that agree.
  constexpr const List<Branch>& branches(Index state) {
    while (rows_.size() <= state) {
      List<Branch> row;
      for (Index cell = 0; cell < evidence_.cells.size(); ++cell) {
        const List<Index> ranking = policy_.ranking(rows_.size(), cell);
        Index at = 0;
        while (at < row.size() && !(row[at].ranking == ranking)) {
          ++at;
        }
        row.resize(at < row.size() ? row.size() : at + 1, {ranking, no_letter});
        row[at].inputs = arena_.bdds.either(row[at].inputs, evidence_.cells[cell].inputs);
      }
      arena_.budget.spend(16 * std::uint64_t{evidence_.cells.size()});
      rows_.push_back(std::move(row));
    }
    return rows_[state];
  }

  constexpr List<Edge> edges_from(const Situation& situation) {
    Bdds& bdds = arena_.bdds;
    const Outlook ahead = scheduler_.outlook(situation.backlog, service_);
    const Bdd winning = scheduler_.winning_letters(situation.backlog.owed);
    // The policy must not notice the examples, or each of their steps would stay a state.
    const Backlog plain = without_examples(situation.backlog);
    Outlook plain_ahead;
    if (!(plain == situation.backlog)) {
      plain_ahead = scheduler_.outlook(plain, service_);
    }
    const Outlook& seen = plain == situation.backlog ? ahead : plain_ahead;
    const List<Branch> row = branches(situation.state);
    Bdd prompt = any_letter;
    if (patience_ != none || evidence_.actions.size() > action_hold + 1) {
      prompt = scheduler_.soonest(seen, scheduler_.winning_letters(plain.owed));
    }
    const bool patient = situation.delays < patience_;
    const List<Bdd> pressing = scheduler_.pressing(ahead, service_);
    const List<Bdd> guards = distinctions(ahead, pressing, patience_ == none ? any_letter : prompt);

    List<Edge> edges;
    for (const Branch& branch : row) {
      List<OutputAction> actions = evidence_.spelled_out(branch.ranking, situation.previous);
      for (OutputAction& action : actions) {
        if (action.rank == OutputAction::Rank::urgent && !patient) {
          action.rank = OutputAction::Rank::after;
        }
      }
      // Under Moore semantics the outputs must be settled before the inputs are looked at.
      const Bdd open = arena_.moves_first ? winning : bdds.both(winning, branch.inputs);
      const Bdd granted = scheduler_.grant(seen, open, prompt, actions);
      const Bdd chosen = bdds.both(granted, branch.inputs);
      for (const Bdd letters : letter_classes(bdds, guards, chosen, arena_.budget)) {
        const Letter letter = some_letter(bdds, letters);
        Situation next{{scheduler_.owed_after(ahead, service_, letter),
                        scheduler_.turn_after(ahead, pressing, letter)}};
        if (keeps_outputs_) {
          next.previous = side_of(scheduler_.game().problem().signals, Role::output, letter);
        }
        next.state = register_.after(situation.state, evidence_.actions.find({next.previous}));
        if (patience_ != none && scheduler_.has_open_goal(next.backlog.owed)) {
          next.delays = situation.delays + (patient && !bdds.contains(prompt, letter) ? 1 : 0);
        }
        if (!lease_.claim(96 + 4 * std::uint64_t{arena_.output_bits.size()})) {
          return edges;
        }
        edges.push_back(edge_within(arena_, letters, situations_.intern(std::move(next))));
      }
    }
    return edges;
  }

  // Letters that lie in the same of these sets lead to the same situation.
  constexpr List<Bdd> distinctions(const Outlook& ahead, const List<Bdd>& pressing, Bdd prompt) {
    List<Bdd> guards{prompt};
    Bdd earlier = no_letter;  // Only the first pressing goal moves the turn.
    for (const Bdd inputs : pressing) {
      earlier = arena_.bdds.either(earlier, inputs);
      guards.push_back(earlier);
    }
    for (Index at = 0; keeps_outputs_ && at < arena_.output_bits.size(); ++at) {
      guards.push_back(arena_.bdds.variable(arena_.output_bits[at]));
    }
    for (const GuardedObligation& guarded : ahead.successors.obligations) {
      guards.push_back(guarded.guard);
    }
    return guards;
  }

  // An endless `avoid` stays, as it is a goal like any other.
  [[nodiscard]] constexpr Backlog without_examples(Backlog backlog) const {
    const Index own = scheduler_.game().without_hints(backlog.owed).size();
    const Index first_hint = own < backlog.owed.size() ? backlog.owed[own].state : none;
    backlog.owed.erase_if([&](const Obligation& owed) {
      return owed.state >= first_hint && !arena_.states[owed.state].counts;
    });
    return backlog;
  }

  Scheduler& scheduler_;
  Arena& arena_;
  const Evidence& evidence_;
  Policy policy_;
  OutputRegister register_;
  Service service_;
  Index patience_;
  Lease lease_;
  bool keeps_outputs_;
  List<List<Branch>> rows_;
  Interner<Situation> situations_;
  List<List<Edge>> states_;
};

}  // namespace hintsynth::detail
