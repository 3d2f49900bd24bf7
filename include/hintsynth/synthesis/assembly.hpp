// From the controllers of independent parts to the controller of the whole problem.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/controller/flatten.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/synthesis/decompose.hpp"
#include "hintsynth/synthesis/gate.hpp"

namespace hintsynth::detail {

/// A guide ties all outputs together, the environment's strategy all inputs, and settings all
/// parts. A user's strategy is applied part by part only where the parts are sure to be tables.
constexpr bool may_split(const Request& request, const Profile& profile) {
  const Options& options = request.options;
  const bool needs_programs =
      profile.has_past || profile.has_numbers || request.has_preferences() ||
      profile.largest_number() >= notable_bound || options.solver == Solver::symbolic;
  return options.shortcuts && options.guide == nullptr && options.goal != Goal::counter_strategy &&
         !request.problem.signals.has_settings() &&
         (request.learner.traits().is_builtin || !needs_programs);
}

/// `answer` with its controller as one table. It declines if that passes either size.
constexpr Attempt as_table(const Problem& problem, Attempt answer, Budget& budget,
                           Index most_states = none, Index most_edges = none) {
  if (!answer.has_controller() || answer.solution.controller.is_machine()) {
    return answer;
  }
  // Combinations of values may merge, so more are explored than may remain.
  Controller table(
      flatten(answer.solution.controller, budget, most_states == none ? none : 4 * most_states));
  if (table.parts.empty() || table.parts[0].machine.size() > most_states ||
      table.edge_count() > most_edges) {
    return {budget.has_ended() ? Ending::out_of_budget : Ending::declined};
  }
  // It behaves as the controller does, and a check of the whole specification is what was avoided.
  Problem hints = problem;
  hints.assumptions.clear();
  hints.guarantees.clear();
  Attempt checked =
      pass_gate(problem, hints, std::move(table.parts[0].machine), Claim::correct, budget);
  if (!checked.has_controller()) {
    return checked;
  }
  answer.solution.controller = std::move(checked.solution.controller);
  return answer;
}

/// A table that a person can still read is better than parts or registers, unless the problem is
/// written in terms of registers. The behaviour is the same.
constexpr Attempt as_table_if_small(const Request& request, const Profile& profile, Attempt answer,
                                    Budget& budget) {
  constexpr Index small_states = 32;
  constexpr Index small_edges = 256;
  constexpr Index small_timed_states = 8;  // A table with more is spelling out a timer.
  const Controller& controller = answer.solution.controller;
  bool has_program = false;
  Index most_states = small_states;
  for (const Part& part : controller.parts) {
    has_program = has_program || !part.is_table();
    most_states = part.machine.size() > most_states ? part.machine.size() : most_states;
  }
  if (!answer.has_controller() || controller.is_machine() ||
      (has_program && (profile.has_past || profile.has_numbers || request.has_preferences() ||
                       request.options.solver == Solver::symbolic))) {
    return answer;
  }
  const bool has_timer = has_program && profile.largest_number() >= notable_bound;
  const Allowance allowance(budget, allowance::joining);
  Attempt table =
      as_table(request.problem, answer, budget, has_timer ? small_timed_states : most_states,
               small_edges + controller.edge_count());
  if (table.is_final()) {
    return table;
  }
  if (budget.has_ended()) {
    return interrupted(budget);
  }
  return answer;
}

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
  own.machine.bdds = Bdds(mapped(whole.bdds.order(), [&](Index bit) { return renaming[bit]; }));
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

/// Makes a request for each part, and collects the answers.
class Assembly {
 public:
  constexpr Assembly(const Request& request, Decomposition& parts)
      : request_(request), found_(parts.size()) {
    Formulas formulas = request.problem.formulas;
    whole_.has_assumptions = !Contract(formulas, request.problem).assumptions().empty();
    whole_.route = "parts";
    for (Index number = 0; number < parts.size(); ++number) {
      members_.push_back({});
      // A user's strategy sees all signals, and only a table can be relieved of them again.
      const Member& member = members_.back().emplace(
          parts.part(number, !request.learner.traits().is_builtin), request);
      requests_.push_back(&member.request);
    }
  }

  [[nodiscard]] constexpr const List<const Request*>& requests() const { return requests_; }
  [[nodiscard]] constexpr bool has_assumptions() const { return whole_.has_assumptions; }

  /// Takes the attempt at part `number`, and gives it back in the terms of the whole problem, with
  /// no controller.
  constexpr Attempt add(Index number, Attempt attempt, Budget& budget) {
    const Subproblem& part = members_[number]->part;
    if (!request_.learner.traits().is_builtin) {
      attempt = as_table(part.problem, std::move(attempt), budget);
    }
    Solution& solution = attempt.solution;
    for (List<Statement>* named : {&solution.costly, &solution.unkept, &solution.undecided}) {
      for (Statement& statement : *named) {
        statement = part.in_whole(statement);
      }
      named->erase_if([](const Statement& statement) { return statement.index == none; });
    }
    add_figures(solution);
    if (attempt.has_controller() && !part.driven.empty()) {
      Part& found = solution.controller.parts[0];
      found.wiring = part.wiring;
      found_[number] = driving_only(std::move(found), part.driven);
    }
    solution.controller = {};
    solution.route = Text("parts+") + solution.route;
    solution.statistics = whole_.statistics;
    return attempt;
  }

  /// Once every part is realizable. Declines if none sets an output.
  constexpr Attempt finish(Budget& budget) {
    whole_.verdict = Verdict::realizable;
    if (request_.wants_controller()) {
      Controller controller;
      controller.signals = request_.problem.signals;
      controller.semantics = request_.problem.semantics;
      controller.parts = std::move(found_);
      controller.parts.erase_if([](const Part& part) { return part.wiring.empty(); });
      // Each part has been model-checked against its own statements.
      const Answer checked = controller.parts.empty() ? Answer::unknown : Answer::yes;
      Attempt attempt =
          pass_gate(request_.problem, std::move(controller), checked, Claim::correct, budget);
      if (!attempt.has_controller()) {
        return attempt;
      }
      whole_.controller = std::move(attempt.solution.controller);
      settle_safety(whole_);
    }
    return {Ending::answered, std::move(whole_)};
  }

 private:
  struct Member {
    Subproblem part;
    Request request;

    constexpr Member(Subproblem own, const Request& whole)
        : part(std::move(own)), request{part.problem, whole.options, whole.learner} {}
  };

  constexpr void add_figures(const Solution& part) {
    Statistics& sum = whole_.statistics;
    sum.automaton_states += part.statistics.automaton_states;
    sum.k = part.statistics.k > sum.k ? part.statistics.k : sum.k;
    sum.positions += part.statistics.positions;
    sum.undecided += part.statistics.undecided;
    sum.extracted = sum.extracted || part.statistics.extracted;
    whole_.learned.append(part.learned);
    whole_.unkept.append(part.unkept);
    whole_.undecided.append(part.undecided);
    whole_.defeats_assumptions = whole_.defeats_assumptions || part.defeats_assumptions;
    for (const Text& note : part.notes) {
      add_once(whole_.notes, note);
    }
    if (whole_.route.view().find(part.route) == std::string_view::npos) {
      whole_.route += Text("+") + part.route;
    }
  }

  const Request& request_;
  List<Box<Member>> members_;
  List<const Request*> requests_;
  List<Part> found_;  // One that sets no output has no wiring.
  Solution whole_;
};

}  // namespace hintsynth::detail
