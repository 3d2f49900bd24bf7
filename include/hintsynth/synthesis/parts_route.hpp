// The route that solves independent parts one by one, and puts their controllers side by side.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/synthesis/decompose.hpp"
#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth::detail {

/// `part` with only the outputs in `driven`. If it has others, it must be a table.
constexpr Part driving_only(Part part, const BitSet& driven) {
  const Machine& whole = part.machine;
  Part own{{.semantics = whole.semantics}};
  List<Index> renaming(whole.signals.bit_count());
  List<Index> kept;  // Positions among the output bits.
  for (Index at = 0; at < whole.signals.size(); ++at) {
    const Signal& signal = whole.signals[at];
    if (signal.role == Role::input || driven.test(at)) {
      for (Index bit = signal.first_bit; bit < signal.first_bit + signal.width; ++bit) {
        renaming[bit] = own.machine.signals.bit_count() + bit - signal.first_bit;
        kept.push_back(whole.signals.bits(Role::output).find(bit));
      }
      own.machine.signals.add(signal);
      own.wiring.push_back(part.wiring[at]);
    }
  }
  if (own.wiring.size() == whole.signals.size()) {
    return part;
  }
  kept.erase_if([](Index position) { return position == none; });
  List<Index> order;
  for (const Index bit : whole.bdds.order()) {
    order.push_back(renaming[bit]);
  }
  own.machine.bdds = Bdds(order);
  BddCopier copy(whole.bdds, own.machine.bdds, std::move(renaming));
  for (const List<Edge>& edges : whole.states) {
    own.machine.states.push_back({});
    for (const Edge& edge : edges) {
      Edge narrow{copy(edge.guard), {}, edge.target, edge.origin};
      for (const Index position : kept) {
        narrow.outputs.push_back(copy(edge.outputs[position]));
      }
      own.machine.states.back().push_back(std::move(narrow));
    }
  }
  return own;
}

class PartsRoute {
 public:
  constexpr PartsRoute(const Request& request, Decomposition& parts, Solve solve, Budget& budget)
      : request_(request), parts_(parts), solve_(solve), budget_(budget), found_(parts.size()) {
    whole_.route = "parts";
    // Otherwise a part may be one implication, and take its premise for an assumption.
    Formulas formulas = request.problem.formulas;
    whole_.has_assumptions = !Contract(formulas, request.problem).assumptions().empty();
  }

  constexpr Attempt operator()() {
    List<Index> open = indices(parts_.size());
    for (std::uint64_t turn = tuning::first_turn_of_part; !open.empty();
         turn *= tuning::growth_of_part_turns) {
      List<Index> later;
      for (const Index number : open) {
        const bool is_last = number == open.back() && later.empty();
        Attempt attempt = try_part(number, is_last ? unlimited : turn);
        if (attempt.ending == Ending::unfinished && !budget_.stopped()) {
          later.push_back(number);
        } else if (attempt.solution.verdict == Verdict::unrealizable) {
          return refuted_by(number, std::move(attempt));
        } else if (attempt.ending != Ending::answered) {
          return attempt;
        }
      }
      open = std::move(later);
    }
    return assemble();
  }

 private:
  constexpr Attempt solve_within(const Problem& problem, const Options& options,
                                 std::uint64_t steps) {
    Attempt attempt;
    Stop stop = Stop::no;
    {
      Subbudget own(budget_, steps);
      // A user's strategy sees all outputs, and only a table can be relieved of them again.
      const bool one_table = request_.wants_one_table || !request_.learner.traits().is_builtin;
      const bool hardens = request_.hardens && whole_.has_assumptions;
      attempt = solve_({problem, options, request_.learner, one_table, false, hardens}, *own);
      stop = own->reason();
    }
    if (stop == Stop::memory && !attempt.is_final()) {
      budget_.halt(stop);
    }
    // An answer that the end of a turn has cut short may be worse than need be.
    if (attempt.ending == Ending::out_of_budget || (stop == Stop::work && !budget_.stopped())) {
      return {interrupted(budget_).ending, {.costly = std::move(attempt.solution.costly)}};
    }
    return attempt;
  }

  constexpr Attempt try_part(Index number, std::uint64_t steps) {
    const Subproblem part = parts_.part(number, !request_.learner.traits().is_builtin);
    Attempt attempt = solve_within(part.problem, request_.options, steps);
    Solution& solution = attempt.solution;
    for (List<Statement>* named : {&solution.costly, &solution.unkept, &solution.undecided}) {
      for (Statement& statement : *named) {
        statement = part.in_whole(statement);
      }
      named->erase_if([](const Statement& statement) { return statement.index == none; });
    }
    if (attempt.ending != Ending::answered) {
      return attempt;
    }
    add_figures(solution);
    if (attempt.has_controller() && !part.driven.empty()) {
      Part& found = solution.controller.parts[0];
      found.wiring = part.wiring;
      found_[number] = driving_only(std::move(found), part.driven);
    }
    return attempt;
  }

  constexpr void add_figures(const Solution& part) {
    Statistics& sum = whole_.statistics;
    sum.automaton_states += part.statistics.automaton_states;
    sum.k = part.statistics.k > sum.k ? part.statistics.k : sum.k;
    sum.positions += part.statistics.positions;
    sum.undecided += part.statistics.undecided;
    sum.extracted = sum.extracted || part.statistics.extracted;
    whole_.unkept.append(part.unkept);
    whole_.undecided.append(part.undecided);
    whole_.defeats_assumptions = whole_.defeats_assumptions || part.defeats_assumptions;
    for (const Text& note : part.notes) {
      if (!whole_.notes.contains(note)) {
        whole_.notes.push_back(note);
      }
    }
    if (!routes_.contains(part.route)) {
      routes_.push_back(part.route);
      whole_.route += Text("+") + part.route;
    }
  }

  // The part has no controller. The whole still may, if it can break another part's assumptions.
  constexpr Attempt refuted_by(Index number, Attempt refutation) {
    Options options = request_.options;
    options.goal = Goal::verdict;
    for (const Index cluster : parts_.clusters_left_out(number)) {
      Attempt broken = solve_within(parts_.breaking(cluster), options, unlimited);
      if (broken.solution.verdict == Verdict::realizable) {
        return {};
      }
      if (broken.ending != Ending::answered) {
        return {broken.ending, {.error = std::move(broken.solution.error)}};
      }
      refutation.solution.certified = refutation.solution.certified && broken.solution.certified;
    }
    refutation.solution.route = Text("parts+") + refutation.solution.route;
    refutation.solution.statistics = whole_.statistics;
    return refutation;
  }

  constexpr Attempt assemble() {
    const Problem& problem = request_.problem;
    whole_.verdict = Verdict::realizable;
    if (!request_.wants_controller()) {
      return {Ending::answered, std::move(whole_)};
    }
    Controller controller;
    controller.signals = problem.signals;
    controller.semantics = problem.semantics;
    controller.parts = std::move(found_);
    controller.parts.erase_if([](const Part& part) { return part.wiring.empty(); });
    if (controller.parts.empty()) {
      return {};
    }
    // Each part has been model-checked against its own statements.
    Attempt attempt =
        pass_gate(problem, std::move(controller), Answer::yes, Claim::correct, budget_);
    if (attempt.ending == Ending::answered) {
      settle_safety(whole_);
      whole_.controller = std::move(attempt.solution.controller);
      attempt.solution = std::move(whole_);
    }
    return attempt;
  }

  Request request_;
  Decomposition& parts_;
  Solve solve_;
  Budget& budget_;
  List<Part> found_;  // One that sets no output has no wiring.
  List<Text> routes_;
  Solution whole_;
};

}  // namespace hintsynth::detail
