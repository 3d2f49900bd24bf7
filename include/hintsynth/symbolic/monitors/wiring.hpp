// Past formulas as wires of a Program, with the bits, timers and counters that they need.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/ltl/comparison.hpp"
#include "hintsynth/support/ranges.hpp"
#include "hintsynth/symbolic/monitors/memory_plan.hpp"
#include "hintsynth/symbolic/monitors/naming.hpp"

namespace hintsynth::detail {

/// Each register holds what its operator needs to know of the steps before this one.
class Wiring {
 public:
  /// `planned` are the formulas that decide which last values are worth keeping.
  constexpr Wiring(const Problem& problem, const PastFormulas& past, const List<Formula>& planned,
                   Program& program, Budget& budget)
      : problem_(problem),
        past_(past),
        formulas_(past.formulas()),
        program_(program),
        logic_(program.logic),
        budget_(budget),
        tests_(formulas_, problem.signals),
        namer_(problem, past, tests_),
        plan_(past, problem.signals, budget),
        wires_(formulas_.size(), Wire{none}),
        last_wires_(formulas_.size(), Wire{none}),
        starts_true_(formulas_.size(), false) {
    plan_.plan(planned);
  }

  /// `statement` names the registers that have no short name of their own.
  constexpr Wire operator()(Formula formula, const Text& statement) {
    statement_ = statement;
    return wire(formula);
  }

  /// From now on no register changes. A higher threshold takes a new timer.
  constexpr void freeze() { frozen_ = program_.registers.size(); }

  /// Lists the definitions that have a wire.
  constexpr void name_definitions() {
    for (const Definition& definition : problem_.definitions) {
      if (const Wire known = wires_[definition.formula.id];
          known.id != none && known.id > 1 && !logic_[known.gate()].is_term()) {
        program_.names.push_back({known, definition.name});
      }
    }
  }

 private:
  enum class Use : std::uint8_t {
    last,
    last_signal,
    last_number,
    sample,
    since,
    timer,
    counter,
    draft
  };

  // `formula`'s Boolean operator on the wires of its operands.
  template <class Part>
  constexpr Wire combine(Formula formula, Part part) {
    const List<Wire> parts =
        mapped(formulas_.operands(formula), [&](Formula operand) { return part(operand); });
    switch (formulas_.op(formula)) {
      case Op::truth: return true_wire;
      case Op::negation: return !parts[0];
      case Op::conjunction: return logic_.all(parts);
      case Op::disjunction: return logic_.any(parts);
      case Op::implication: return logic_.either(!parts[0], parts[1]);
      case Op::equivalence: return logic_.same(parts[0], parts[1]);
      case Op::exclusive_or: return !logic_.same(parts[0], parts[1]);
      default: return false_wire;
    }
  }

  // The register with this key. `make` describes a new one.
  template <class Make>
  constexpr Index find_register(Use use, Index first, Index second, Make make) {
    const Index key = keys_.intern({static_cast<Index>(use), first, second});
    if (key == registers_.size()) {
      registers_.push_back(program_.registers.size());
      program_.registers.push_back(make());
      program_.registers.back().name = namer_.unique(program_.registers.back().name);
    }
    return registers_[key];
  }

  // A timer or counter that counts at least to `most`.
  template <class Make>
  constexpr Index counting(Use use, Wire first, Wire second, Formula formula, Index most,
                           Make make) {
    Index number = find_register(use, first.id, second.id, make);
    if ((number < frozen_ || in_terms_.test(number)) && program_.registers[number].most < most) {
      registers_[keys_.find({static_cast<Index>(use), first.id, second.id})] =
          program_.registers.size();
      number = program_.registers.size();
      program_.registers.push_back(make());
      program_.registers.back().name = namer_.unique(program_.registers.back().name);
    }
    Register& own = program_.registers[number];
    own.most = most > own.most ? most : own.most;
    for (const WrittenBound& written : past_.bounds()) {
      const bool is_new =
          written.formula == formula && every(own.constants, [&](const Constant& known) {
            return !(known.name == written.bound.name);
          });
      if (is_new) {
        own.constants.push_back(written.bound);
      }
    }
    return number;
  }

  constexpr Wire wire(Formula formula) {
    if (wires_[formula.id].id == none) {
      const Wire made = budget_.spend(4)                 ? convert(formula)
                        : is_term(formulas_.op(formula)) ? logic_.literal(1)
                                                         : false_wire;
      wires_[formula.id] = made;
    }
    return wires_[formula.id];
  }

  constexpr Wire convert(Formula formula) {
    const Op op = formulas_.op(formula);
    if (op == Op::atom) {
      return past_.is_test(formula) ? test(past_.test_of(formula))
                                    : logic_.letter_bit(formulas_.atom_bit(formula));
    }
    if (op < Op::previous) {
      return combine(formula, [&](Formula part) { return wire(part); });
    }
    if (op == Op::previous) {
      return previous(formulas_.operand(formula));
    }
    if (op >= Op::earlier) {
      return calculation(formula);
    }
    const Index number = formulas_.number(formula);
    if (op != Op::since && number == 0) {
      return true_wire;
    }
    const Wire first = wire(formulas_.operand(formula));
    if (op == Op::held) {
      return logic_.both(first, has_held(formula, number - 1));
    }
    const Wire second = wire(formulas_.operand(formula, 1));
    if (op == Op::since) {
      return logic_.either(second, logic_.both(first, was_since(formula)));
    }
    const Wire reached = has_counted(formula, number);
    const Wire reaches = logic_.both(first, has_counted(formula, number - 1));
    return logic_.both(!second, logic_.either(reached, reaches));
  }

  constexpr Wire test(Gate gate) {
    const RegisterDraft& draft = past_.drafts()[gate.first];
    const Index known = program_.registers.size();
    const Index number = find_register(Use::draft, gate.first, 0, [&] {
      const bool has_subject = draft.subject != true_formula;
      Text meaning = draft.meaning;
      if (has_subject) {
        meaning += namer_.text(draft.subject);
      }
      return Register{.name = namer_.stem(draft.subject, statement_) + "_" + draft.noun,
                      .kind = draft.kind,
                      .most = draft.most,
                      .meaning = std::move(meaning),
                      .constants = draft.constants};
    });
    for (Index at = 0; number == known && at < draft.rules.size(); ++at) {
      const RegisterDraft::Rule& rule = draft.rules[at];
      const Wire when = wire(rule.when);
      program_.registers[number].rules.push_back({when, rule.action, rule.value});
    }
    if (gate.kind == Gate::Kind::comparison) {
      const Wire bound = wire({gate.second});
      return logic_.compare(Relation::at_least, program_.content(number), bound);
    }
    return gate.kind == Gate::Kind::equals ? logic_.equals(number, gate.second)
                                           : logic_.at_least(number, gate.second);
  }

  // The operand of `held` held at the `steps` steps before this one.
  constexpr Wire has_held(Formula held, Index steps) {
    return steps == 0 ? true_wire : logic_.at_least(timer_of(held, steps), steps);
  }

  // The steps in a row with the first operand of `held`, before this one.
  constexpr Index timer_of(Formula held, Index steps) {
    const Formula operand = formulas_.operand(held);
    const Wire holds = wire(operand);
    return counting(Use::timer, holds, false_wire, held, steps, [&] {
      if (holds == true_wire) {
        return Register{.name = "uptime",
                        .kind = Register::Kind::timer,
                        .rules = {{true_wire, Rule::Action::increment}},
                        .meaning = "steps since the start"};
      }
      return Register{.name = namer_.stem(operand, statement_) + "_time",
                      .kind = Register::Kind::timer,
                      .rules = {{holds, Rule::Action::increment}, {true_wire}},
                      .meaning = Text("steps in a row with ") + namer_.text(operand)};
    });
  }

  constexpr Wire has_counted(Formula counted, Index count) {
    return count == 0 ? true_wire : logic_.at_least(counter_of(counted, count), count);
  }

  constexpr Index counter_of(Formula counted, Index count) {
    const Formula event = formulas_.operand(counted);
    const Formula reset = formulas_.operand(counted, 1);
    const Wire occurs = wire(event);
    const Wire resets = wire(reset);
    if (resets == !occurs && formulas_.op(counted) == Op::count) {
      return timer_of(counted, count);
    }
    return counting(Use::counter, occurs, resets, counted, count, [&] {
      const Text what = Text("steps with ") + namer_.text(event);
      return Register{.name = namer_.stem(event, statement_) + "_count",
                      .kind = Register::Kind::counter,
                      .rules = {{resets}, {occurs, Rule::Action::increment}},
                      .meaning = what + " since " + namer_.text(reset)};
    });
  }

  // A term or a comparison.
  constexpr Wire calculation(Formula formula) {
    const Op op = formulas_.op(formula);
    if (op == Op::integer || op == Op::value) {
      return op == Op::value ? program_.number_in(signal_in(formula))
                             : logic_.literal(formulas_.range(formula).least);
    }
    if (op == Op::earlier) {
      return earlier(formulas_.operand(formula));
    }
    const Wire first = wire(formulas_.operand(formula));
    const Wire one = logic_.literal(1);
    const Wire zero = logic_.literal(0);
    if (op == Op::indicator) {
      return logic_.select(first, one, zero);
    }
    const Wire second = wire(formulas_.operand(formula, 1));
    if (op == Op::count) {
      const Wire before = earlier(formula);
      const Wire more = logic_.plus(before, 1);
      return logic_.select(second, zero,
                           second == !first ? more : logic_.select(first, more, before));
    }
    if (op == Op::sampled) {
      const Wire is_taken = logic_.either(second, !remembered(true_formula));
      return logic_.select(is_taken, first, program_.content(sample_of(formula)));
    }
    if (op == Op::arithmetic) {
      return logic_.calculate(formulas_.operator_of(formula), first, second);
    }
    const auto is_fixed = [&](Index side) {
      return is_about_settings(formulas_, problem_.signals, formulas_.operand(formula, side));
    };
    const Relation relation = formulas_.relation(formula);
    if (is_fixed(0) || logic_.range(first).span() == 0) {
      return logic_[second.gate()].kind == Gate::Kind::select
                 ? compared(reversed(relation), second, first, true)
                 : logic_.compare(relation, first, second);
    }
    return compared(relation, first, second, is_fixed(1));
  }

  // Compares each branch of `left` by itself, if `right` never changes or that settles a branch. So
  // what is left of `count(p, r) >= limit` speaks of the register alone.
  constexpr Wire compared(Relation relation, Wire left, Wire right, bool is_fixed) {
    const Gate gate = logic_[left.gate()];
    if (gate.kind == Gate::Kind::select) {
      const Wire then = compared(relation, {gate.second}, right, is_fixed);
      const Wire otherwise = compared(relation, {gate.third}, right, is_fixed);
      if (is_fixed || then.is_constant() || otherwise.is_constant()) {
        return logic_.choose({gate.first}, then, otherwise);
      }
    }
    return logic_.compare(relation, left, right);
  }

  [[nodiscard]] constexpr Index signal_in(Formula value) const {
    return problem_.signals.owner_index(formulas_.bits(value)[0]);
  }

  // `prev(term)`, for a signal or a term that has a memory of its own.
  constexpr Wire earlier(Formula term) {
    const Op op = formulas_.op(term);
    const Interval range = formulas_.range(term);
    if (op == Op::count) {
      const Index counter = counter_of(term, highest_count(term));
      in_terms_.set(counter);
      return program_.content(counter);
    }
    if (op == Op::value) {
      const Index last = last_of(signal_in(term), problem_.signals[signal_in(term)].is_wide());
      return logic_.plus(program_.content(last), range.least - program_.registers[last].least);
    }
    const Wire last = program_.content(op == Op::sampled ? sample_of(term) : memory_of(term));
    const Integer start = formulas_.first_value(term);
    const Wire started = start == range.least ? true_wire : remembered(true_formula);
    return logic_.select(started, last, logic_.literal(start));
  }

  // How far anything in the problem counts what `count` does, so that one register serves all.
  [[nodiscard]] constexpr Index highest_count(Formula count) const {
    Index most = 1;
    for (Formula other{0}; other.id < formulas_.size(); ++other.id) {
      const Op op = formulas_.op(other);
      if (op >= Op::held && op <= Op::count && op != Op::earlier &&
          formulas_.number(other) != none && formulas_.operand(other) == formulas_.operand(count) &&
          (op == Op::held
               ? wires_[formulas_.operand(count).id] == !wires_[formulas_.operand(count, 1).id]
               : formulas_.operand(other, 1) == formulas_.operand(count, 1))) {
        most = (std::max)(most, formulas_.number(other));
      }
    }
    return most;
  }

  static constexpr Register number_register(Text name, Interval range, Rule rule, Text meaning) {
    return {.name = std::move(name),
            .kind = Register::Kind::number,
            .most = static_cast<Index>(range.span()),
            .rules = {std::move(rule)},
            .meaning = std::move(meaning),
            .least = range.least};
  }

  constexpr Index memory_of(Formula term) {
    const Wire value = wire(term);
    return find_register(Use::last_number, value.id, 0, [&] {
      Text name = Text("last_") + namer_.stem(term, statement_);
      return number_register(std::move(name), formulas_.range(term),
                             {true_wire, Rule::Action::compute, value.id},
                             namer_.text(term) + " at the last step");
    });
  }

  constexpr Index sample_of(Formula sampled) {
    const Wire value = wire(formulas_.operand(sampled));
    const Wire when = wire(formulas_.operand(sampled, 1));
    const Wire is_taken = logic_.either(when, !remembered(true_formula));
    return find_register(Use::sample, value.id, when.id, [&] {
      Text name = Text("sampled_") + namer_.stem(formulas_.operand(sampled), statement_);
      return number_register(std::move(name), formulas_.range(sampled),
                             {is_taken, Rule::Action::compute, value.id},
                             namer_.text(sampled) + " at the last step");
    });
  }

  constexpr Index last_of(Index number, bool as_number) {
    return find_register(Use::last_signal, number, as_number ? 1 : 0,
                         [&] { return last_value_register(problem_.signals, number, as_number); });
  }

  constexpr Wire was_since(Formula since) {
    const Wire kept = wire(formulas_.operand(since));
    const Wire start = wire(formulas_.operand(since, 1));
    const Index bit = find_register(Use::since, kept.id, start.id, [&] {
      Register made{.rules = {{start, Rule::Action::set, 1}}};
      if (kept == true_wire) {
        made.name = Text("seen_") + namer_.stem(formulas_.operand(since, 1), statement_);
      } else {
        made.name = namer_.waiting_name(since, statement_);
        made.rules.push_back({!kept});
      }
      made.meaning = namer_.text(since) + ", up to the last step";
      return made;
    });
    return logic_.at_least(bit, 1);
  }

  // One bit for the last value of `formula`.
  constexpr Wire remembered(Formula formula) {
    const Wire value = wire(formula);
    if (value == false_wire) {
      return value;
    }
    const Index bit = find_register(Use::last, value.id, 0, [&] {
      if (value == true_wire) {
        return Register{.name = "started",
                        .rules = {{true_wire, Rule::Action::set, 1}},
                        .meaning = "the first step is over"};
      }
      Register made{.name = Text("last_") + namer_.stem(formula, statement_)};
      made.rules = {{value, Rule::Action::set, 1}, {true_wire}};
      made.meaning = namer_.text(formula) + " at the last step";
      return made;
    });
    return logic_.at_least(bit, 1);
  }

  constexpr Wire previous(Formula formula) {
    if (!plan_.splits(formula)) {
      return remembered(formula);
    }
    const Wire value = from_last_values(formula);
    return starts_true_[formula.id] ? logic_.both(remembered(true_formula), value) : value;
  }

  // `prev(formula)`, except that at the first step it is `starts_true_`.
  constexpr Wire from_last_values(Formula formula) {
    if (last_wires_[formula.id].id == none) {
      const Wire made = budget_.spend(4) ? convert_last(formula) : false_wire;
      last_wires_[formula.id] = made;
    }
    return last_wires_[formula.id];
  }

  constexpr Wire convert_last(Formula formula) {
    if (const ValueSet set = tests_.values_of(formula); set.signal != none) {
      starts_true_[formula.id] = set.holds[0];
      return last_value_in(set);
    }
    const Op op = formulas_.op(formula);
    if (op == Op::atom || op == Op::previous || op == Op::comparison) {
      return remembered(formula);
    }
    if (op == Op::since) {
      return was_since(formula);
    }
    if (op > Op::since) {
      const Index number = formulas_.number(formula);
      starts_true_[formula.id] = number == 0;
      return op == Op::held ? has_held(formula, number) : has_counted(formula, number);
    }
    const Wire value = combine(formula, [&](Formula part) { return from_last_values(part); });
    starts_true_[formula.id] = true_wire == combine(formula, [&](Formula part) {
                                 return starts_true_[part.id] ? true_wire : false_wire;
                               });
    return value;
  }

  constexpr Wire last_value_in(const ValueSet& set) {
    const Index count = set.holds.size();
    const Index last = last_of(set.signal, false);
    // The runs of values that differ from the first value.
    Wire differs = false_wire;
    for (Index first = 1, end = 1; first < count; first = end) {
      while (end < count && set.holds[end] == set.holds[first]) {
        ++end;
      }
      if (set.holds[first] == set.holds[0]) {
        continue;
      }
      Wire run = end == first + 1 ? logic_.equals(last, first) : logic_.at_least(last, first);
      if (end != first + 1 && end < count) {
        run = logic_.both(run, !logic_.at_least(last, end));
      }
      differs = logic_.either(differs, run);
    }
    return set.holds[0] ? !differs : differs;
  }

  const Problem& problem_;
  const PastFormulas& past_;
  const Formulas& formulas_;
  Program& program_;
  Logic& logic_;
  Budget& budget_;
  ValueTests tests_;
  Namer namer_;
  MemoryPlan plan_;
  Text statement_;
  List<Wire> wires_;  // These three by formula.
  List<Wire> last_wires_;
  List<bool> starts_true_;
  Interner<List<Index>> keys_;
  List<Index> registers_;  // By key.
  Index frozen_ = 0;
  BitSet in_terms_;  // The registers whose range some term relies on.
};

}  // namespace hintsynth::detail
