// Does a machine solve a problem? Decided on the product of the machine with the automata of what
// must not happen, so nothing here depends on the games.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/automata/lasso.hpp"
#include "hintsynth/automata/monitor.hpp"
#include "hintsynth/automata/translate.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/machine/runs.hpp"
#include "hintsynth/problem/run.hpp"
#include "hintsynth/support/answer.hpp"

namespace hintsynth {

struct Check {
  enum class Fault : std::uint8_t {
    no,
    hole,       ///< The last letter of `prefix` has no edge.
    timing,     ///< Under Moore semantics, the output after `prefix` depends on the input.
    guarantee,  ///< The run meets the assumptions and breaks guarantee `index`.
    forbidden,  ///< The automaton of bad behaviours accepts the run.
    hint,       ///< The run breaks hint `index`.
    sketch,     ///< The run departs from the sketch.
  };
  Answer holds = Answer::unknown;
  Fault fault = Fault::no;
  Index index = none;
  List<Letter> prefix{};   ///< The run that shows the fault, inputs and outputs together.
  List<Letter> loop{};     ///< Repeats forever; empty if the prefix is enough.
  FoldedRun run{};         ///< The same with waiting folded. A symbolic check fills in only this.
  bool is_proved = false;  ///< It holds, and the independent checker agrees on all that it covers.
  List<Landmark> landmarks{};  ///< From a symbolic check, to guide that checker.
};

namespace detail {

class ModelChecker {
  // Above its callers: Clang cannot evaluate a member template that is defined below them.
  template <class Part>
  constexpr bool obeys(const Part& part, Check::Fault fault, Index index) {
    MonitorBuilder monitor(guard_of_, bdds_);
    monitor.add(part);
    if (budget_.stopped()) {
      return false;
    }
    if (avoids(monitor.graph(), fault, index)) {
      return true;
    }
    if (fault != Check::Fault::forbidden && !budget_.stopped()) {
      cut_at_sink(monitor.graph());
    }
    return false;
  }

 public:
  /// `bdds` is the machine's store or a copy of it.
  constexpr ModelChecker(const Problem& problem, const Machine& machine, Bdds& bdds, Budget& budget)
      : problem_(problem),
        machine_(machine),
        bdds_(bdds),
        budget_(budget),
        guard_of_(problem.formulas, bdds, budget),
        runs_(runs_of(bdds, machine)) {}

  /// A run that comes to an input with no edge then just ends.
  constexpr ModelChecker& allowing_holes() {
    allows_holes_ = true;
    return *this;
  }

  /// `violations` is the Büchi automaton of the negated specification.
  constexpr Check operator()(const Graph& violations) {
    bool sound = well_formed() && meets(violations) &&
                 obeys(problem_.forbidden, Check::Fault::forbidden, none) &&
                 obeys(problem_.sketch, Check::Fault::sketch, none);
    for (Index at = 0; sound && at < problem_.hints.size(); ++at) {
      sound = replays(problem_.hints[at]) || obeys(problem_.hints[at], Check::Fault::hint, at);
    }
    if (budget_.stopped()) {
      return {};
    }
    check_.holds = sound ? Answer::yes : Answer::no;
    check_.run = {stretches_of(check_.prefix), stretches_of(check_.loop)};
    return std::move(check_);
  }

 private:
  // Every reachable state answers every input, and under Moore semantics answers them alike.
  constexpr bool well_formed() {
    if (machine_.states.empty()) {
      check_ = {Answer::no, Check::Fault::hole, none, {Letter{}}, {}};
      return false;
    }
    const Bdd inputs = bdds_.variable_set(problem_.signals.bits(Role::input));
    List<Index> queue{0};
    List<Index> parent(machine_.size(), none);
    for (Index next = 0; next < queue.size(); ++next) {
      const Index state = queue[next];
      Bdd covered = no_letter;
      for (const Edge& edge : machine_.states[state]) {
        covered = bdds_.either(covered, edge.guard);
        if (edge.target != 0 && parent[edge.target] == none && !edge.guard.is_false()) {
          parent[edge.target] = state;
          queue.push_back(edge.target);
        }
      }
      const bool is_total = covered.is_true() || allows_holes_;
      if (!is_total || !is_timely(state, inputs, covered)) {
        check_.fault = is_total ? Check::Fault::timing : Check::Fault::hole;
        check_.prefix = path_to(state, parent);
        if (!is_total) {
          check_.prefix.push_back(MintermPicker().lightest(bdds_, !covered));
        }
        return false;
      }
    }
    return true;
  }

  constexpr bool is_timely(Index state, Bdd inputs, Bdd covered) {
    if (problem_.semantics == Semantics::mealy) {
      return true;
    }
    Bdd letters = no_letter;
    for (const Graph::Edge& move : runs_.states[state]) {
      letters = bdds_.either(letters, move.guard);
    }
    return bdds_.both(bdds_.exists(inputs, letters), covered) == letters;
  }

  constexpr List<Letter> path_to(Index state, const List<Index>& parent) {
    List<Index> states;
    for (; state != 0; state = parent[state]) {
      states.push_back(state);
    }
    List<Letter> word;
    for (; !states.empty(); state = states.pop_back()) {
      for (const Graph::Edge& move : runs_.states[state]) {
        if (move.target == states.back()) {
          word.push_back(MintermPicker().lightest(bdds_, move.guard));
        }
      }
    }
    return word;
  }

  constexpr bool avoids(const Graph& bad, Check::Fault fault, Index index) {
    Lasso run = Product(bdds_, runs_, bad, budget_).accepted_word();
    if (run.loop.empty()) {
      return !budget_.stopped();
    }
    check_ = {Answer::no, fault, index, std::move(run.prefix), std::move(run.loop)};
    return false;
  }

  constexpr bool meets(const Graph& violations) {
    if (avoids(violations, Check::Fault::guarantee, none)) {
      return true;
    }
    for (Index at = 0; at < problem_.guarantees.size() && !budget_.stopped(); ++at) {
      if (!holds_on(problem_.formulas, problem_.guarantees[at].formula, check_.prefix,
                    check_.loop)) {
        check_.index = at;
        break;
      }
    }
    return false;
  }

  // A hint that is broken for good needs no more of the run than the step that broke it.
  constexpr void cut_at_sink(const Graph& monitor) {
    List<Index> active = monitor.initial;
    for (Index length = 0; length <= check_.prefix.size(); ++length) {
      if (active.contains(0)) {
        check_.prefix.resize(length);
        check_.loop.clear();
        return;
      }
      List<Index> next;
      for (const Index state : active) {
        for (const Graph::Edge& edge : monitor.states[state]) {
          if (length < check_.prefix.size() && bdds_.contains(edge.guard, check_.prefix[length])) {
            next.push_back(edge.target);
          }
        }
      }
      sort_unique(next);
      active = std::move(next);
    }
  }

  // Whether `hint` is a finite example that holds. Long logs need no product this way.
  constexpr bool replays(const Hint& hint) {
    if (!is_log(hint)) {
      return false;
    }
    List<Index> active{0};
    List<Index> next;
    for (const Step& step : hint.steps) {
      const Bdd input = guard_of_(step.input);
      const Bdd wrong = bdds_.without(input, guard_of_(step.output));
      for (Index left = step.times; left > 0; --left) {
        if (!follows(active, input, wrong, next) || !budget_.spend()) {
          return false;
        }
        left = next == active ? 1 : left;  // Further repeats would change nothing.
        active = next;
      }
    }
    return true;
  }

  // Whether no move from `active` on `input` is `wrong`. `next` gets their targets.
  constexpr bool follows(const List<Index>& active, Bdd input, Bdd wrong, List<Index>& next) {
    next.clear();
    for (const Index state : active) {
      for (const Graph::Edge& move : runs_.states[state]) {
        if (!bdds_.overlap(move.guard, input)) {
          continue;
        }
        if (bdds_.overlap(move.guard, wrong)) {
          return false;
        }
        next.push_back(move.target);
      }
    }
    sort_unique(next);
    return true;
  }

  const Problem& problem_;
  const Machine& machine_;
  Bdds& bdds_;
  Budget& budget_;
  GuardMaker guard_of_;
  Graph runs_;
  Check check_;
  bool allows_holes_ = false;
};

/// Checks `machine` against everything in `problem`. Both must have the same signals in the same
/// order.
constexpr Check check_table(const Problem& problem, const Machine& machine, Budget& budget) {
  Bdds bdds = machine.bdds;
  bdds.charge(&budget);
  Formulas formulas = problem.formulas;
  const Formula wanted = specification(formulas, problem);
  const Graph violations = Translator(formulas, wanted, true, bdds, budget)();
  return ModelChecker(problem, machine, bdds, budget)(violations);
}

}  // namespace detail

}  // namespace hintsynth
