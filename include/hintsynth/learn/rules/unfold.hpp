// The machine that a policy amounts to: one state for each situation that it can reach.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/classes.hpp"
#include "hintsynth/game/extract.hpp"
#include "hintsynth/learn/rules/policy.hpp"

namespace hintsynth::detail {

/// The hints are among the obligations, so the machine follows them even where the rules do not.
class Unfolder {
 public:
  constexpr Unfolder(Instinct& instinct, Policy policy)
      : instinct_(instinct),
        arena_(instinct.game().arena()),
        policy_(std::move(policy)),
        recorder_(policy_.recorder(arena_)),
        lease_(arena_.budget) {
    situations_.intern({{instinct.game().start(), 0}, {}});
    for (const Index bit : recorder_.watched_bits()) {
      watched_.push_back(arena_.bdds.variable(bit));
    }
    if (recorder_.watches_idleness()) {
      watched_.push_back(arena_.bdds.cube(arena_.output_bits, {}));
    }
  }

  /// Goes on until there are more than `most` states, and tells whether the machine is whole.
  constexpr bool grow(Index most) {
    while (states_.size() < situations_.size() && situations_.size() <= most &&
           !arena_.budget.stopped()) {
      states_.push_back(edges_from(situations_[states_.size()]));
    }
    return states_.size() == situations_.size() && !arena_.budget.stopped();
  }
  [[nodiscard]] constexpr const List<List<Edge>>& states() const { return states_; }
  /// How many states the obligations alone would make.
  [[nodiscard]] constexpr Index agendas() const { return agendas_.size(); }

 private:
  constexpr List<Edge> edges_from(Situation situation) {
    Bdds& bdds = arena_.bdds;
    const Outlook ahead = instinct_.outlook(situation.agenda, policy_.service);
    const Bdd winning = instinct_.winning_letters(situation.agenda.owed);
    // The policy must not notice the examples, or each of their steps would stay a state.
    const Agenda plain = without_examples(situation.agenda);
    agendas_.intern(plain);
    Outlook plain_ahead;
    if (!(plain == situation.agenda)) {
      plain_ahead = instinct_.outlook(plain, policy_.service);
    }
    const Outlook& seen = plain == situation.agenda ? ahead : plain_ahead;
    Bdd dutiful = any_letter;
    if (policy_.patience != none) {
      dutiful = instinct_.soonest(seen, instinct_.winning_letters(plain.owed));
    }
    const bool patient = situation.delays < policy_.patience;
    situation.memory.waiting = instinct_.waiting(plain.owed);
    const Bdd chosen = policy_.choose(instinct_, seen, situation.memory,
                                      patient ? winning : instinct_.prefer(winning, dutiful));
    List<Bdd> pressing;
    if (policy_.service == Service::rotating) {
      pressing = instinct_.pressing(ahead);
    }
    List<Bdd> guards = first_of_each(pressing);
    guards.append(watched_);
    guards.push_back(dutiful);
    for (const WishRule& rule : policy_.rules) {
      guards.push_back(rule.next_mode == none ? no_letter : rule.fires(bdds, situation.memory));
    }
    for (const Threat& threat : ahead.fan.threats) {
      guards.push_back(threat.guard);
    }
    List<Edge> edges;
    for (const Bdd letters : letter_classes(bdds, guards, chosen, arena_.budget)) {
      const Letter letter = some_letter(bdds, letters);
      Situation next{{instinct_.owed_after(ahead, policy_.service, letter),
                      instinct_.turn_after(ahead, pressing, letter)},
                     recorder_.after(situation.memory, letter)};
      next.memory.mode = mode_after(situation.memory, letter);
      if (policy_.patience != none && !instinct_.waiting(next.agenda.owed).empty()) {
        next.delays = situation.delays + (patient && !bdds.contains(dutiful, letter) ? 1 : 0);
      }
      if (!lease_.claim(96 + 4 * std::uint64_t{arena_.output_bits.size()})) {
        break;
      }
      edges.push_back(edge_within(arena_, letters, situations_.intern(std::move(next))));
    }
    return edges;
  }

  // An endless `avoid` stays, as it is an eventuality like any other.
  [[nodiscard]] constexpr Agenda without_examples(Agenda agenda) const {
    const Index own = instinct_.game().without_hints(agenda.owed).size();
    const Index first_hint = own < agenda.owed.size() ? agenda.owed[own].state : none;
    agenda.owed.erase_if([&](const Obligation& owed) {
      return owed.state >= first_hint && !arena_.states[owed.state].counts;
    });
    return agenda;
  }

  constexpr Index mode_after(const Memory& memory, const Letter& letter) {
    for (const WishRule& rule : policy_.rules) {
      if (rule.next_mode != none && arena_.bdds.contains(rule.fires(arena_.bdds, memory), letter)) {
        return changed_mode(memory.mode, rule.next_mode);
      }
    }
    return memory.mode;
  }

  constexpr List<Bdd> first_of_each(List<Bdd> sets) {
    Bdd earlier = no_letter;
    for (Bdd& set : sets) {
      earlier = set = arena_.bdds.either(earlier, set);
    }
    return sets;
  }

  Instinct& instinct_;
  Arena& arena_;
  Policy policy_;
  Recorder recorder_;
  Lease lease_;
  List<Bdd> watched_;
  Interner<Agenda> agendas_;
  Interner<Situation> situations_;
  List<List<Edge>> states_;
};

}  // namespace hintsynth::detail
