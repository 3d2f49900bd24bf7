// Evaluates TLSF's expressions: definitions, guards, patterns and big operators.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/language/tlsf/document.hpp"
#include "hintsynth/language/tlsf/order.hpp"
#include "hintsynth/language/tlsf/values.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail::tlsf {

/// Keeps what remains to be done in a list of tasks, so that neither a deep expression nor a deep
/// recursion uses the call stack. A finished expression leaves its value on `results_`.
class Evaluator {
 public:
  constexpr Evaluator(Scanner& in, const Document& document, Formulas& formulas,
                      const Signals& signals, Dialect dialect)
      : in_(in),
        terms_(document.terms),
        formulas_(formulas),
        values_(in, formulas, document.has_patterns),
        order_(formulas, signals),
        dialect_(dialect),
        keep_shape_(document.has_patterns),
        globals_(document.terms.names().size()) {}

  constexpr Values& values() { return values_; }

  /// Gives a name of the whole file, declared at `offset`, its meaning.
  constexpr void define(Index offset, Index name, const Definition* definition, Value value = {}) {
    if (globals_[name].state != State::undefined) {
      in_.fail(offset, quoted(terms_.names()[name]) + " is declared twice");
    }
    globals_[name] = {definition == nullptr ? State::known : State::unevaluated, definition, value};
  }

  constexpr Value evaluate(Index term) {
    tasks_.push_back({Step::start, term, 0});
    while (!tasks_.empty() && !in_.failed()) {
      const Task task = tasks_.pop_back();
      // Outside definitions and big operators each term is met once, so only those count.
      if (task.scope > 0 && ++effort_ >= tasks_per_element) {
        in_.expand(terms_[task.term].offset, std::exchange(effort_, 0) / tasks_per_element);
      }
      perform(task);
    }
    return in_.failed() ? Value{} : results_.pop_back();
  }

 private:
  static constexpr Index tasks_per_element = 8;

  enum class State : std::uint8_t { undefined, unevaluated, evaluating, known };
  struct Global {
    State state = State::undefined;
    const Definition* definition = nullptr;
    Value value{};
  };
  struct Outcome {
    bool known = false;
    Value value{};
  };
  // A call's bindings start with one that has no name and holds the depth of recursion.
  struct Binding {
    Index name = none;
    Index depth = 0;
    Value value{};
  };
  enum class Step : std::uint8_t {
    start,     // Evaluate the term.
    apply,     // Combine the results from `number` on.
    enter,     // Call a definition with the last results as arguments.
    window,    // The last two results are the term's bounds.
    test,      // Find out whether the term, a guard, holds.
    judge,     // The last result is the guard's value, or the subject of its pattern.
    resume,    // The guard's first operand has been tested.
    decide,    // The guard of case `number` has been tested.
    choose,    // The last result is the value of case `number`.
    remember,  // The last result is a constant's value.
    record,    // The last result is the value of call `number`.
    iterate,   // The last result is a domain; go on with its member `number`.
  };
  struct Task {
    Step step = Step::start;
    Index term = 0;
    Index scope = 0;  // How many bindings there were. Later ones are dead when the task runs.
    Index number = 0;
    Value domain{};
    bool has_value = false;  // An earlier case has left its value among the results.
  };

  constexpr void perform(const Task& task) {
    const Term term = terms_[task.term];
    switch (task.step) {
      case Step::start: start(task, term); break;
      case Step::apply: apply(task, term); break;
      case Step::enter: enter(task, term); break;
      case Step::window: window(task, term); break;
      case Step::test: test(task, term); break;
      case Step::judge: judge(task, term); break;
      case Step::resume: resume(task, term); break;
      case Step::decide: decide(task, term); break;
      case Step::choose: choose(task, term); break;
      case Step::remember: globals_[term.value] = {State::known, nullptr, results_.back()}; break;
      case Step::record: outcomes_[task.number] = {true, results_.back()}; break;
      case Step::iterate: iterate(task, term); break;
    }
  }

  constexpr void start(const Task& task, const Term& term) {
    if (term.kind == Kind::number) {
      results_.push_back(make_value(Type::number, term.value));
    } else if (term.kind == Kind::name || (term.kind == Kind::call && term.count == 0)) {
      look_up(task, term);
    } else if (term.kind == Kind::wildcard || term.kind == Kind::match) {
      in_.fail(term.offset, "a pattern can only be a guard of a definition");
    } else if (term.kind == Kind::big) {
      tasks_.push_back({Step::apply, task.term, task.scope, results_.size()});
      tasks_.push_back({Step::iterate, task.term, task.scope, 0});
      tasks_.push_back({Step::start, terms_.operand(term, 0), task.scope});
    } else if (term.count == 3 && (term.kind == Kind::logic || is_past(term.kind))) {
      tasks_.push_back({Step::window, task.term, task.scope, results_.size()});
      tasks_.push_back({Step::start, terms_.operand(term, 1), task.scope});
      tasks_.push_back({Step::start, terms_.operand(term, 0), task.scope});
    } else {
      const Step then = term.kind == Kind::call ? Step::enter : Step::apply;
      tasks_.push_back({then, task.term, task.scope, results_.size()});
      start_operands(task.scope, term);
    }
  }

  // The operands of nested conjunctions, or disjunctions, are gathered into one.
  constexpr void start_operands(Index scope, const Term& term) {
    const bool merges = !keep_shape_ && (term.op == Op::conjunction || term.op == Op::disjunction);
    for (Index at = 0; at < term.count; ++at) {
      unopened_.push_back(terms_.operand(term, at));
    }
    while (!unopened_.empty()) {
      const Index next = unopened_.pop_back();
      if (const Term inner = terms_[next];
          merges && inner.kind == Kind::logic && inner.op == term.op) {
        unopened_.push_back(terms_.operand(inner, 0));
        unopened_.push_back(terms_.operand(inner, 1));
      } else {
        tasks_.push_back({Step::start, next, scope});
      }
    }
  }

  constexpr void apply(const Task& task, const Term& term) {
    operands_.clear();
    for (Index at = task.number; at < results_.size(); ++at) {
      operands_.push_back(results_[at]);
    }
    results_.resize(task.number);
    const Index known = formulas_.size();
    const Value result =
        values_.apply(term, term.kind == Kind::big ? term.fold : term.kind, operands_);
    if (result.type == Type::formula && formulas_.depth({result.handle()}) > max_formula_depth) {
      in_.past_limit(term.offset, "the depth of this formula", max_formula_depth);
    }
    in_.spend(bytes_per_formula * (formulas_.size() - known));
    effort_ += task.scope > 0 && formulas_.size() > known ? tasks_per_element : 0;
    results_.push_back(result);
  }

  // Between empty bounds the operand is not looked at, so it may index past the end of a bus.
  constexpr void window(const Task& task, const Term& term) {
    const Integer first = values_.number(term.offset, results_[task.number]);
    if (first <= values_.number(term.offset, results_.back())) {
      tasks_.push_back({Step::apply, task.term, task.scope, task.number});
      tasks_.push_back({Step::start, terms_.operand(term, 2), task.scope});
      return;
    }
    if (term.op == Op::eventually || term.kind == Kind::once) {
      values_.remark(term.offset, "these bounds are empty, which syfco takes as true");
    }
    results_.resize(task.number);
    results_.push_back(truth_value(true));
  }

  constexpr void iterate(const Task& task, const Term& term) {
    const Value domain = task.number == 0 ? results_.pop_back() : task.domain;
    const List<Value>& members = values_.members(term.offset, domain);
    if (task.number < members.size()) {
      tasks_.push_back({Step::iterate, task.term, task.scope, task.number + 1, domain});
      const Index scope = bind(task.scope, term.value, members[task.number]);
      tasks_.push_back({Step::start, terms_.operand(term, 1), scope});
    }
  }

  // Returns the scope that includes the new binding.
  constexpr Index bind(Index scope, Index name, Value value) {
    const Index depth = (scope == 0 ? 0 : bindings_[scope - 1].depth) + (name == none ? 1 : 0);
    bindings_.resize(scope);
    bindings_.push_back({name, depth, value});
    return scope + 1;
  }

  constexpr void look_up(const Task& task, const Term& term) {
    for (Index at = task.scope; at-- > 0 && bindings_[at].name != none;) {
      if (bindings_[at].name == term.value) {
        results_.push_back(bindings_[at].value);
        return;
      }
      effort_ += at % 8 == 0 ? 1 : 0;
    }
    Global& global = globals_[term.value];
    if (global.state == State::known) {
      results_.push_back(global.value);
    } else if (global.state == State::evaluating) {
      in_.fail(term.offset, name_of(term) + " is defined in terms of itself");
    } else {
      tasks_.push_back({Step::remember, task.term, task.scope});
      enter(task, term);
      global.state = State::evaluating;
    }
  }

  constexpr void enter(const Task& task, const Term& term) {
    const Global& global = globals_[term.value];
    if (global.state == State::undefined) {
      refuse_unknown(task.scope, term);
      return;
    }
    const Index wanted = global.definition == nullptr ? 0 : global.definition->arguments.size();
    if (wanted != term.count) {
      in_.fail(term.offset, name_of(term) + " takes " + counted(wanted, "argument") + ", not " +
                                decimal(term.count));
      return;
    }
    const Index call = take_arguments(term);
    if (outcomes_[call].known) {
      results_.push_back(outcomes_[call].value);
      return;
    }
    effort_ += tasks_per_element;
    in_.spend(bytes_per_formula + sizeof(Value) * term.count);
    tasks_.push_back({Step::record, task.term, task.scope, call});
    Index scope = bind(task.scope, none, {});
    if (bindings_.back().depth > max_recursion) {
      in_.past_limit(term.offset, Text("the recursion of ") + name_of(term), max_recursion);
    }
    for (Index at = 0; at < wanted; ++at) {
      scope = bind(scope, global.definition->arguments[at], calls_[call][at + 1]);
    }
    try_case({Step::decide, task.term, scope, 0});
  }

  // Returns the call's number. Definitions have no side effects, so each is evaluated once for the
  // same arguments. Families that decode numbers bit by bit would otherwise take cubic time.
  constexpr Index take_arguments(const Term& term) {
    List<Value> call(1 + term.count, make_value(Type::number, term.value));
    for (Index at = term.count; at > 0; --at) {
      call[at] = results_.pop_back();
    }
    const Index number = calls_.intern(std::move(call));
    outcomes_.resize(calls_.size());
    return number;
  }

  constexpr void try_case(Task task) {
    const Term call = terms_[task.term];
    const List<Definition::Case>& cases = globals_[call.value].definition->cases;
    if (task.number == cases.size() && !task.has_value) {
      in_.fail(call.offset, Text("no guard of ") + name_of(call) + " holds for this call");
    }
    if (task.number == cases.size() ||
        (task.has_value && (dialect_ == Dialect::paper || cases[task.number].is_otherwise))) {
      return;
    }
    task.step = Step::decide;
    tasks_.push_back(task);
    passed_ = task.scope;
    if (cases[task.number].guard != none) {
      tasks_.push_back({Step::test, cases[task.number].guard, task.scope});
    }
  }

  constexpr void decide(Task task, const Term& call) {
    if (passed_ == none) {
      ++task.number;
      try_case(task);
      return;
    }
    task.step = Step::choose;
    tasks_.push_back(task);
    tasks_.push_back(
        {Step::start, globals_[call.value].definition->cases[task.number].body, passed_});
  }

  constexpr void choose(Task task, const Term& call) {
    if (std::exchange(task.has_value, true)) {
      const Value later = results_.pop_back();
      if (order_.less(later, results_.back())) {
        results_.back() = later;
        values_.remark(call.offset,
                       "several guards hold for this call, and as in syfco the least value "
                       "counts, not the first; make the guards exclude each other");
      }
    }
    ++task.number;
    try_case(task);
  }

  // A guard is read from left to right and only as far as needed, so that `n > 0 && 6 / n > 2` is
  // safe, and a pattern's names hold in the rest.
  constexpr void test(const Task& task, const Term& guard) {
    const bool is_compound =
        guard.kind == Kind::logic && (guard.op == Op::negation || guard.op == Op::conjunction ||
                                      guard.op == Op::disjunction || guard.op == Op::implication);
    tasks_.push_back({is_compound ? Step::resume : Step::judge, task.term, task.scope});
    tasks_.push_back(
        {is_compound ? Step::test : Step::start,
         is_compound || guard.kind == Kind::match ? terms_.operand(guard, 0) : task.term,
         task.scope});
  }

  constexpr void judge(const Task& task, const Term& guard) {
    const Formula subject = values_.formula(guard.offset, results_.pop_back());
    passed_ = subject == true_formula ? task.scope : none;
    if (guard.kind == Kind::match) {
      passed_ = match(subject, terms_.operand(guard, 1), task.scope);
    } else if (subject != true_formula && subject != false_formula) {
      in_.fail(guard.offset, "a guard cannot depend on signals");
    }
  }

  constexpr void resume(const Task& task, const Term& guard) {
    const bool holds = passed_ != none;
    if (guard.op == Op::negation || (guard.op == Op::implication && !holds)) {
      passed_ = holds ? none : task.scope;
    } else if (holds != (guard.op == Op::disjunction)) {
      tasks_.push_back({Step::test, terms_.operand(guard, 1), holds ? passed_ : task.scope});
    }
  }

  // The scope in which the pattern's names stand for parts of the formula, or `none`.
  constexpr Index match(Formula subject, Index whole_pattern, Index scope) {
    List<std::uint64_t> pending{pair_key(subject.id, whole_pattern)};
    while (!pending.empty()) {
      const Formula formula{first_of(pending.back())};
      const Term pattern = terms_[second_of(pending.pop_back())];
      ++effort_;
      if (pattern.kind == Kind::name) {
        scope = bind(scope, pattern.value, formula_value(formula));
      } else if (pattern.kind == Kind::logic && (pattern.op > Op::always || pattern.count < 2)) {
        if (formulas_.op(formula) != pattern.op) {
          return none;
        }
        List<Formula> parts = formulas_.operands(formula);
        effort_ += parts.size();
        if (pattern.count > 0) {
          pending.push_back(
              pair_key(parts.pop_back().id, terms_.operand(pattern, pattern.count - 1)));
        }
        if (pattern.count > 1) {  // The rest of a wide junction is its left operand.
          const Formula left = formulas_.junction(pattern.op, std::move(parts));
          pending.push_back(pair_key(left.id, terms_.operand(pattern, 0)));
        }
      } else if (pattern.kind != Kind::wildcard) {
        in_.fail(pattern.offset, "a pattern has only names, '_' and unbounded operators of LTL");
      }
    }
    return scope;
  }

  [[nodiscard]] constexpr Text name_of(const Term& term) const {
    return quoted(terms_.names()[term.value]);
  }

  constexpr void refuse_unknown(Index scope, const Term& term) {
    const Text& name = terms_.names()[term.value];
    Speller speller(name);
    for (Index at = scope; at-- > 0 && bindings_[at].name != none;) {
      speller.offer(terms_.names()[bindings_[at].name]);
    }
    for (Index other = 0; other < globals_.size(); ++other) {
      if (globals_[other].state != State::undefined) {
        speller.offer(terms_.names()[other]);
      }
    }
    in_.fail(term.offset, name_of(term) + " is not declared", speller.best());
  }

  Scanner& in_;
  const Terms& terms_;
  Formulas& formulas_;
  Values values_;
  ValueOrder order_;
  Dialect dialect_;
  bool keep_shape_;
  List<Global> globals_;         // By name.
  Interner<List<Value>> calls_;  // A definition's name, then the arguments.
  List<Outcome> outcomes_;       // By call.
  List<Binding> bindings_;
  List<Task> tasks_;
  List<Value> results_;
  List<Index> unopened_;  // Scratch space of start_operands.
  List<Value> operands_;  // Scratch space of apply.
  Index passed_ = none;   // If the guard last tested holds, the scope with its patterns' names.
  Index effort_ = 0;      // Tasks not yet counted against the limit on expansion.
};

}  // namespace hintsynth::detail::tlsf
