// From a correct controller to one that leans on its assumptions no more than it must: it does not
// win by making one fail, and it keeps each safety guarantee that it can when one does.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/synthesis/refill.hpp"

namespace hintsynth::detail {

/// How a hardener solves a problem, whole, and how it examines a controller.
struct Means {
  Attempt (*solve)(const Request&, Budget&);
  const Examiner& examiner;
};

/// Solves stricter problems with the same hints, so hints come first.
class Hardener {
 public:
  /// `work` is what the first controller has cost.
  constexpr Hardener(const Request& request, Means means, std::uint64_t work, Budget& budget)
      : request_(request),
        problem_(request.problem),
        options_(request.options),
        means_(means),
        formulas_(problem_.formulas),
        contract_(formulas_, problem_),
        is_declared_(Contract::declares_assumptions(problem_)),
        budget_(budget),
        work_(work) {
    options_.observer = nullptr;
    options_.certify = false;
  }

  /// `answer` has a controller.
  constexpr Attempt operator()(Attempt answer) {
    if (contract_.assumptions().empty()) {
      return answer;
    }
    lesson_ = std::move(answer.lesson);
    steps_ = allowance::hardening(work_, is_declared_, answer.solution.statistics.extracted);
    best_ = made_courteous(problem_, std::move(answer));
    safety_ = contract_.safety_conjuncts();
    keep(0, safety_.size());
    refill();
    if (!error_.empty()) {
      return defect(error_);
    }
    if (budget_.stopped()) {
      return interrupted(budget_);  // With more work, it might have been another controller.
    }
    Solution& solution = best_.solution;
    solution.has_assumptions = true;
    solution.unkept = std::move(unkept_);
    solution.undecided = std::move(undecided_);
    settle_safety(solution);
    return std::move(best_);
  }

 private:
  template <class Question>
  constexpr auto ask(Question question) {
    Subbudget own(budget_, allowance::one_question(steps_));
    auto answer = question(*own);
    steps_ -= own->work() < steps_ ? own->work() : steps_;
    return answer;
  }

  constexpr Attempt solve(const Problem& goal, bool is_cooperative = false) {
    if (steps_ < allowance::least_question) {
      return {};
    }
    const Request stricter{goal, options_, request_.learner, is_cooperative,
                           lesson_.preferences.empty() ? nullptr : &lesson_};
    Attempt attempt = ask([&](Budget& own) { return means_.solve(stricter, own); });
    error_ += attempt.solution.error;
    return attempt;
  }

  // Keeps the conjuncts from `first` up to `end`, all at once if that can be done, and else each
  // that can be kept beside the earlier ones.
  constexpr void keep(Index first, Index end) {
    List<Conjunct> wanted;
    for (Index at = first; at < end; ++at) {
      wanted.push_back(safety_[at]);
    }
    const bool is_spent = steps_ < allowance::least_question || budget_.stopped();
    const Answer kept = wanted.empty() ? Answer::yes : is_spent ? Answer::unknown : adopt(wanted);
    if (kept == Answer::yes) {
      kept_.append(wanted);
    } else if (end - first > 1 && !is_spent) {
      keep(first, first + (end - first) / 2);
      keep(first + (end - first) / 2, end);
    } else {
      List<Statement>& named = kept == Answer::no ? unkept_ : undecided_;
      for (const Conjunct& conjunct : wanted) {
        named.push_back({Statement::Kind::guarantee, conjunct.guarantee});
      }
    }
  }

  // Whether the best controller keeps `wanted` too, or one that does has taken its place.
  constexpr Answer adopt(const List<Conjunct>& wanted) {
    const Controller& controller = best_.solution.controller;
    if (ask([&](Budget& own) {
          return always_keeps(problem_, formulas_, wanted, controller, means_.examiner, own);
        }) == Answer::yes) {
      return Answer::yes;
    }
    List<Conjunct> all = kept_;
    all.append(wanted);
    Attempt stricter = solve(contract_.keeping(all, false));
    if (!stricter.has_controller()) {
      return stricter.solution.verdict == Verdict::unrealizable ? Answer::no : Answer::unknown;
    }
    stricter = made_courteous(contract_.keeping(all, true), std::move(stricter));
    // Safety that is bought by doing nothing, so that an assumption fails, is not worth having.
    if (stricter.solution.defeats_assumptions && !best_.solution.defeats_assumptions) {
      return Answer::no;
    }
    best_ = std::move(stricter);
    return Answer::yes;
  }

  constexpr void refill() {
    constexpr Index most_states = 128;  // More take longer than the states saved are worth.
    Controller& controller = best_.solution.controller;
    if (!controller.is_machine() || !request_.learner.traits().is_default ||
        request_.has_preferences() || controller.parts[0].machine.size() > most_states ||
        controller.parts[0].machine.size() < 2) {
      return;
    }
    Subbudget own(budget_, allowance::refilling(work_, is_declared_));
    const Problem hardened = contract_.keeping(kept_, true);
    Attempt smaller = refilled(hardened, controller.parts[0].machine, options_.solver, *own);
    error_ += smaller.solution.error;
    if (smaller.has_controller()) {
      controller = std::move(smaller.solution.controller);
    }
  }

  // `answer` solves `goal`. Gives it, or one that treats the environment better.
  constexpr Attempt made_courteous(const Problem& goal, Attempt answer) {
    Problem asked{goal.signals, goal.semantics, goal.formulas};
    const Contract contract(asked.formulas, goal);
    const auto courtesy = [&](const List<Formula>& assumptions, const Attempt& attempt) {
      return ask([&](Budget& own) {
        return courtesy_of(asked, assumptions, attempt.solution.controller, means_.examiner, own);
      });
    };
    const Courtesy found = courtesy(contract.assumptions(), answer);
    if (found.leaves_a_way == Answer::unknown && is_declared_) {
      answer.solution.notes.push_back(
          "it is undecided whether the controller always leaves the environment a way to keep its "
          "assumptions");
    }
    const bool corners = found.leaves_a_way == Answer::no;
    if (corners) {
      Attempt cooperative = solve(goal, true);
      if (cooperative.has_controller() &&
          courtesy(contract.assumptions(), cooperative).leaves_a_way == Answer::yes) {
        return cooperative;
      }
    } else if (!found.provokes) {
      return answer;
    }
    // Failing that, it is enough to meet the guarantees without the assumptions that it hurts.
    const List<Formula> hurt = hurt_among(contract.assumptions(), [&](const List<Formula>& some) {
      const Courtesy own = courtesy(some, answer);
      return corners ? own.leaves_a_way != Answer::yes : own.provokes;
    });
    const Problem without = contract.without(hurt);
    if (ask([&](Budget& own) {
          const Allowance allowance(own, allowance::rechecking(work_));
          return means_.examiner.check(without, answer.solution.controller, own).holds;
        }) == Answer::yes) {
      return answer;
    }
    if (contract.is_flat()) {
      if (Attempt other = solve(without); other.has_controller()) {
        return made_courteous(without, std::move(other));
      }
    }
    answer.solution.defeats_assumptions = corners;
    return answer;
  }

  const Request& request_;
  const Problem& problem_;
  Options options_;
  Means means_;
  Formulas formulas_;
  Contract contract_;
  bool is_declared_;
  Budget& budget_;
  std::uint64_t work_;
  std::uint64_t steps_ = 0;  // What is left for all questions.

  Guide lesson_;
  Attempt best_;
  List<Conjunct> safety_;
  List<Conjunct> kept_;  // Those of `safety_` that `best_` is known to keep on all inputs.
  List<Statement> unkept_;
  List<Statement> undecided_;
  Text error_;
};

/// `answer`, or a controller that depends less on the assumptions, with what it still needs them
/// for. `work` is what the answer has cost.
constexpr Attempt harden(const Request& request, Attempt answer, std::uint64_t work, Means means,
                         Budget& budget) {
  if (!answer.has_controller()) {
    return answer;
  }
  answer.solution.keeps_safety = Answer::yes;
  if (!Contract::may_have_assumptions(request.problem)) {
    return answer;
  }
  Lease lease(budget);
  if (!lease.claim(2 * Game::bytes_to_start(request.problem.formulas))) {
    return interrupted(budget);
  }
  return Hardener(request, means, work, budget)(std::move(answer));
}

}  // namespace hintsynth::detail
