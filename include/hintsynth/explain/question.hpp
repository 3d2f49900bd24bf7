// The decision of a controller that is most worth asking its author about.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/explain/why.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth {

/// In the last step of `run`, the specification allows other outputs, and no example or preference
/// chooses among them.
struct OpenChoice {
  /// What the controller did with `signal` at every such step that was sampled.
  enum class Habit : std::uint8_t { varies, same_value, no_change };

  List<Stretch> run{};  ///< Empty if there is no decision.
  SafeOutputs others{};
  Index signal = none;  ///< The one output that is in question; `none` if they all are.
  Habit habit = Habit::varies;
  bool whole_array = false;  ///< The other elements of its array have the same habit.
};

/// The same for a table, with a letter for each step.
struct Question {
  List<Letter> run{};
  SafeOutputs others{};
};

namespace detail {

struct ChoiceRequest {
  Index most = 1;
  List<List<Stretch>> skipped{};
  bool doubts_generalised = false;  ///< Whether to ask about edges that were generalised, too.
};

/// A decision matters as much as it is often made: in a short run on random inputs. One that was
/// generalised from an example is less likely to be wrong, and counts a quarter.
class QuestionSearch {
 public:
  constexpr QuestionSearch(Session& session, const Problem& problem, const Machine& machine)
      : session_(session), problem_(problem), machine_(machine), shortest_(problem, machine) {}

  constexpr List<OpenChoice> operator()(const ChoiceRequest& request) {
    List<OpenChoice> found;
    for (const Candidate& candidate : ranked_edges()) {
      const ShortestRuns::Path& path = shortest_.to(candidate.state, candidate.edge);
      const bool is_guess =
          machine_.states[candidate.state][candidate.edge].origin == Origin::completion;
      if (found.size() < request.most && path.node != none && path.assumed &&
          (is_guess || request.doubts_generalised) && !session_.budget().stopped()) {
        found.push_back(ask_about(path, candidate, request.skipped));
        found.erase_if([](const OpenChoice& choice) { return choice.run.empty(); });
      }
    }
    return found;
  }

 private:
  struct Candidate {
    Index state = 0;
    Index edge = 0;
    std::uint64_t weight = 0;
  };
  static constexpr std::uint64_t certain = 1U << 24U;  // Fixed point, so every machine agrees.
  static constexpr Index horizon = 16;
  static constexpr Index inputs_per_edge = 16;

  constexpr std::uint64_t share(Bdd set) {
    if (set.is_constant()) {
      return set.is_true() ? certain : 0;
    }
    return shares_(set.id, [&] {
      const std::uint64_t off = share(machine_.bdds.low(set));
      const std::uint64_t sum = off + share(machine_.bdds.high(set));
      return sum / 2;
    });
  }

  constexpr List<Candidate> ranked_edges() {
    List<Candidate> edges;
    for (Index state = 0; state < machine_.size(); ++state) {
      for (Index at = 0; at < machine_.states[state].size(); ++at) {
        edges.push_back({state, at});
      }
    }
    List<std::uint64_t> chance(machine_.size(), 0);
    chance[0] = certain;
    for (Index time = 0; time < horizon; ++time) {
      List<std::uint64_t> next(machine_.size(), 0);
      for (Candidate& candidate : edges) {
        const Edge& edge = machine_.states[candidate.state][candidate.edge];
        const std::uint64_t taken = chance[candidate.state] * share(edge.guard) / certain;
        next[edge.target] += taken;
        candidate.weight += edge.origin == Origin::example ? taken / 4 : taken;
      }
      chance = std::move(next);
    }
    sort(edges,
         [](const Candidate& one, const Candidate& other) { return one.weight > other.weight; });
    return edges;
  }

  constexpr OpenChoice ask_about(const ShortestRuns::Path& path, const Candidate& candidate,
                                 const List<List<Stretch>>& skipped) {
    List<Letter> run = shortest_.run_to(path);
    Bdd inputs = path.inputs;
    for (const Hint& hint : problem_.hints) {
      inputs = bdds_.without(inputs, covered_inputs(hint, run, bdds_, guard_of_));
    }
    for (Index tried = 0; tried < inputs_per_edge && !inputs.is_false();) {
      const Letter letter = machine_.step(candidate.state, picker_.lightest(bdds_, inputs)).letter;
      inputs = bdds_.without(inputs, bdds_.cube(problem_.signals.bits(Role::input), letter));
      OpenChoice question{stretches_of(run)};
      extend(question.run, letter);
      if (!skipped.contains(question.run)) {
        ++tried;
        question.others = known_alternatives(session_, problem_.signals, run, letter);
        if (!question.others.set.is_false()) {
          return question;
        }
      }
    }
    return {};
  }

  Session& session_;
  const Problem& problem_;
  const Machine& machine_;
  ShortestRuns shortest_;
  Bdds& bdds_ = shortest_.bdds();
  Budget unlimited_budget_;
  GuardMaker guard_of_{problem_.formulas, bdds_, unlimited_budget_};
  MintermPicker picker_;
  Memo<Index, std::uint64_t> shares_;
};

}  // namespace detail

/// Looks at the shortest run to each edge that keeps the assumptions, and leaves out the runs in
/// `skipped`. The other arguments are as for `why`.
constexpr Question next_question(Session& session, const Problem& problem, const Machine& machine,
                                 const List<List<Letter>>& skipped = {}) {
  for (OpenChoice& choice : detail::QuestionSearch(session, problem, machine)(
           {.skipped = detail::mapped(skipped, stretches_of), .doubts_generalised = true})) {
    return {steps_of(choice.run), std::move(choice.others)};
  }
  return {};
}

}  // namespace hintsynth
