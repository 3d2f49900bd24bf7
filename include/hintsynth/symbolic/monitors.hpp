// Turns a problem into an Objective. Each statement is rewritten into conditions on past formulas,
// and those into registers and wires. Bounds and repeats stay numbers throughout.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/problem/contract.hpp"
#include "hintsynth/problem/hint_order.hpp"
#include "hintsynth/problem/preferences.hpp"
#include "hintsynth/problem/settings.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/acceptance.hpp"
#include "hintsynth/symbolic/monitors/hints.hpp"
#include "hintsynth/symbolic/monitors/strict.hpp"
#include "hintsynth/symbolic/monitors/wiring.hpp"
#include "hintsynth/symbolic/objective.hpp"

namespace hintsynth::detail {

struct ObjectiveOptions {
  bool hints = true;  ///< Whether the hints and the sketch count.
  Overlap overlap = Overlap::forbidden;
  List<Formula> watched{};  ///< Further formulas with no future operator, appended to `covers`.
  bool beyond_gr1 = false;  ///< Whether the objective may have limits.
};

struct ObjectiveResult {
  bool applies = false;  ///< False if some statement has no small monitor, or the budget stopped.
  Objective objective{};
  Index lag = 0;  ///< See AcceptanceMaker for both.
  bool is_late = false;
};

class ObjectiveMaker {
 public:
  constexpr ObjectiveMaker(const Problem& problem, const ObjectiveOptions& options, Budget& budget)
      : problem_(problem),
        options_(options),
        budget_(budget),
        past_(problem, budget),
        forms_(past_, budget),
        acceptance_(past_, forms_, options.overlap, budget) {}

  constexpr ObjectiveResult make() {
    const Implication whole = implication();
    if (!acceptance_.applies() || !HintConditions::is_safety(problem_.forbidden)) {
      return {};
    }
    const bool is_gr1 = whole.premises.limits.empty() && whole.conclusions.limits.empty();
    if (budget_.stopped() || !(is_gr1 || options_.beyond_gr1)) {
      return {};
    }
    objective_.monitors.signals = problem_.signals;
    objective_.monitors.semantics = problem_.semantics;
    objective_.is_exact = acceptance_.is_exact();
    objective_.is_only_initial = whole.is_initial;
    wire(whole);
    return {!budget_.stopped(), std::move(objective_), acceptance_.lag(), acceptance_.is_late()};
  }

 private:
  constexpr List<Sourced> normal_forms(const List<Requirement>& requirements,
                                       Statement::Kind kind) {
    List<Sourced> found;
    for (Index at = 0; at < requirements.size(); ++at) {
      if (kind != Statement::Kind::assumption || !is_restriction(problem_, requirements[at])) {
        found.push_back({forms_.normal(requirements[at].formula), {kind, at}});
      }
    }
    return found;
  }

  constexpr List<Sourced> accepted(List<Sourced> claims) {
    for (Sourced& claim : claims) {
      const bool is_assumed = claim.source.kind == Statement::Kind::assumption;
      past_.enter(
          (is_assumed ? problem_.assumptions : problem_.guarantees)[claim.source.index].formula);
      claim.formula = acceptance_(claim.formula, is_assumed);
      deadline_sources_.resize(acceptance_.deadlines().size(), claim.source);
    }
    return claims;
  }

  constexpr Implication implication() {
    List<Sourced> premises = normal_forms(problem_.assumptions, Statement::Kind::assumption);
    List<Sourced> conclusions = normal_forms(problem_.guarantees, Statement::Kind::guarantee);
    List<Sourced> unconditional = conclusions;
    const auto is_unconditional = [&](const Sourced& claim) {
      return problem_.guarantees[claim.source.index].unconditional;
    };
    conclusions.erase_if(is_unconditional);
    unconditional.erase_if([&](const Sourced& claim) { return !is_unconditional(claim); });
    objective_.keeps_guarantees = !unconditional.empty();
    unconditional = accepted(std::move(unconditional));
    unconditional.append(hints());
    const StrictForm form = strict_form(past_, forms_, premises, conclusions);
    const bool may_open = Contract::opens_guarantees(problem_);
    Reactivity reactivity(past_, forms_);
    if (form.breach == false_formula || !may_open || !reactivity.are_safety(unconditional)) {
      premises = accepted(std::move(premises));
      conclusions = accepted(std::move(conclusions));
      return reactivity.arrange(std::move(premises), std::move(conclusions), unconditional,
                                may_open);
    }
    // Both sides are watched with one lag, so that which fails first is as the formula has it.
    premises = form.initially;
    for (const Formula part : forms_.parts(Op::conjunction, forms_.negation(form.breach))) {
      const Formula invariant = acceptance_.late(part, form.lookahead);
      premises.push_back({forms_.always(invariant), form.asserted[0].source});
    }
    premises.erase_if([](const Sourced& claim) { return claim.formula == true_formula; });
    Implication whole = reactivity.arrange(premises, accepted(form.rest), unconditional);
    reactivity.defer_invariants(whole.premises, premises.size());
    for (const Sourced& claim : form.preset) {
      whole.strict.push_back({past_.any({past_.elapsed(1), claim.formula}), claim.source});
    }
    for (const Sourced& claim : form.asserted) {
      for (const Formula part : forms_.parts(Op::conjunction, claim.formula)) {
        whole.strict.push_back({acceptance_.late(part, form.lookahead), claim.source});
      }
    }
    return whole;
  }

  constexpr List<Sourced> hints() {
    past_.enter(true_formula);
    HintConditions condition(past_, forms_, problem_.signals);
    List<Sourced> found{{condition(problem_.forbidden), {Statement::Kind::forbidden}}};
    if (options_.hints) {
      for (const Index at : hint_order(problem_)) {
        budget_.spend(problem_.hints[at].steps.size());
        found.push_back({condition(problem_.hints[at]), {Statement::Kind::hint, at}});
      }
      found.push_back({condition(problem_.sketch), {Statement::Kind::sketch}});
    }
    return found;
  }

  [[nodiscard]] constexpr List<Sourced> preferences() const {
    List<Sourced> found;
    for (Index at = 0; at < problem_.preferences.size(); ++at) {
      for (const Formula part : preferred_conjuncts(problem_, problem_.preferences[at].formula)) {
        found.push_back({part, {Statement::Kind::preference, at}});
      }
    }
    return found;
  }

  [[nodiscard]] constexpr Text label(Statement source) const {
    if (source.index == none && !source.is_hint()) {
      return "watch";
    }
    return label_of(problem_, source, "_");
  }

  constexpr List<Condition> conditions(Wiring& wiring, const List<Sourced>& claims) const {
    List<Condition> found;
    for (const Sourced& claim : claims) {
      found.push_back({wiring(claim.formula, label(claim.source)), claim.source});
    }
    return found;
  }

  constexpr List<Recurrence> recurrences(Wiring& wiring, const List<Sourced>& claims) const {
    const Formulas& formulas = past_.formulas();
    List<Recurrence> found;
    for (const Sourced& claim : claims) {
      Formula owed = true_formula;
      for (const Wait& wait : acceptance_.responses()) {
        const Formula done = claim.formula;
        if ((formulas.op(done) == Op::negation && formulas.operand(done) == wait.waiting) ||
            (formulas.op(wait.waiting) == Op::negation && formulas.operand(wait.waiting) == done)) {
          owed = wait.active;
        }
      }
      const Text name = label(claim.source);
      found.push_back({wiring(claim.formula, name), wiring(owed, name), claim.source});
    }
    return found;
  }

  // `F G p` holds if `!p` does not recur.
  constexpr Wire limit(Wiring& wiring, const Sourced& claim) {
    const Op op = forms_.op(claim.formula);
    const Formulas& formulas = past_.formulas();
    if (op == Op::always || op == Op::eventually) {
      const Wire holds =
          wiring(formulas.operand(formulas.operand(claim.formula)), label(claim.source));
      const Wire colour = op == Op::always ? holds : !holds;
      const Wire recurs = objective_.limits.letter_bit(add_once(objective_.colours, colour));
      return op == Op::always ? recurs : !recurs;
    }
    List<Wire> parts;
    for (const Formula part : formulas.operands(claim.formula)) {
      parts.push_back(limit(wiring, {part, claim.source}));
    }
    return op == Op::conjunction ? objective_.limits.all(parts) : objective_.limits.any(parts);
  }

  constexpr void wire(const Implication& whole) {
    const List<Sourced> preferred = preferences();
    List<Formula> planned;
    for (const List<Sourced>* claims :
         {&whole.unconditional, &whole.strict, &whole.premises.invariants,
          &whole.premises.recurrences, &whole.premises.limits, &whole.conclusions.invariants,
          &whole.conclusions.recurrences, &whole.conclusions.limits, &preferred}) {
      for (const Sourced& claim : *claims) {
        planned.push_back(claim.formula);
      }
    }
    Wiring wiring(problem_, past_, planned, objective_.monitors, budget_);
    for (const Requirement& assumption : restrictions_of(problem_)) {
      Program& program = objective_.monitors;
      const Formula valid = restriction_in(problem_.formulas, problem_.signals, assumption.formula);
      program.valid = program.logic.both(program.valid, wiring(valid, assumption.label));
    }
    objective_.assumed = conditions(wiring, whole.premises.invariants);
    objective_.fairness = recurrences(wiring, whole.premises.recurrences);
    objective_.strict = conditions(wiring, whole.strict);
    objective_.guaranteed = conditions(wiring, whole.conclusions.invariants);
    objective_.goals = recurrences(wiring, whole.conclusions.recurrences);
    for (const Sourced& claim : whole.premises.limits) {
      objective_.assumed_limits.push_back({limit(wiring, claim), claim.source});
    }
    for (const Sourced& claim : whole.conclusions.limits) {
      objective_.guaranteed_limits.push_back({limit(wiring, claim), claim.source});
    }
    objective_.unconditional = conditions(wiring, whole.unconditional);
    for (Index at = 0; at < deadline_sources_.size(); ++at) {
      const Wait& wait = acceptance_.deadlines()[at];
      const Text name = label(deadline_sources_[at]);
      objective_.deadlines.push_back(
          {!wiring(wait.waiting, name), wiring(wait.active, name), deadline_sources_[at]});
    }
    objective_.preferences = conditions(wiring, preferred);
    wiring.freeze();
    List<Sourced> watched;
    for (Index at = 0; at < problem_.covers.size(); ++at) {
      watched.push_back({problem_.covers[at].formula, {Statement::Kind::cover, at}});
    }
    for (const Formula formula : options_.watched) {
      watched.push_back({formula});
    }
    objective_.covers = conditions(wiring, watched);
    wiring.name_definitions();
  }

  const Problem& problem_;
  const ObjectiveOptions& options_;
  Budget& budget_;
  PastFormulas past_;
  FutureForms forms_;
  AcceptanceMaker acceptance_;
  List<Statement> deadline_sources_;
  Objective objective_;
};

/// The same problem and options give the same registers in the same order. Those that only
/// `covers` read come last.
constexpr ObjectiveResult objective_of(const Problem& problem, const ObjectiveOptions& options,
                                       Budget& budget) {
  return ObjectiveMaker(problem, options, budget).make();
}

}  // namespace hintsynth::detail
