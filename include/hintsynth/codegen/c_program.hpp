// One step of a program in C: an `if` chain for each output and then for each register.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/by_mode.hpp"
#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/codegen/c_gate_table.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/sort.hpp"
#include "hintsynth/symbolic/factoring.hpp"

namespace hintsynth::detail {

class CProgramWriter {
 public:
  /// Rules that are sorted by mode become a `switch` only `for_reading`, as on a Cortex-M0 that may
  /// call a routine of libgcc.
  constexpr CProgramWriter(Program program, const CPartVariables& part, CVariables& variables,
                           bool for_reading)
      : program_(std::move(program)),
        part_(part),
        variables_(variables),
        step_(variables.step),
        for_reading_(for_reading) {
    for (Assignment& output : program_.outputs) {
      copy_by_terms(output.rules, part_.signals[output.signal],
                    program_.signals[output.signal].range);
    }
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      copy_by_terms(program_.registers[reg].rules, part_.registers[reg],
                    program_.registers[reg].range());
    }
  }

  /// With a `gate_word_width` other than 0, the conditions become a table of gates.
  constexpr void write(Index gate_word_width) {
    const auto cases_of = [&](const List<Rule>& rules) {
      return by_mode(program_, rules, gate_word_width == 0);
    };
    List<RulesByMode> outputs;
    List<Wire> roots;
    for (Assignment output : program_.outputs) {
      output.rules.push_back({});  // Off, where no other applies.
      outputs.push_back(cases_of(output.rules));
      roots.append(outputs.back().wires());
    }
    List<Wire> of_updates;
    for (const Register& one : program_.registers) {
      updates_.push_back({cases_of(one.rules)});
      of_updates.append(updates_.back().rules.wires());
    }
    roots.append(of_updates);
    if (gate_word_width != 0) {
      table_.emplace(program_, roots, part_, variables_, gate_word_width);
    } else {
      expressions_.emplace(program_, roots, part_, variables_);
    }
    for (Index at = 0; at < outputs.size(); ++at) {
      const Index signal = program_.outputs[at].signal;
      const CValue& target = part_.signals[signal];
      prepare(outputs[at].wires());
      const List<Branches> cases = branches_of(outputs[at], target, program_.signals[signal].range);
      define(definitions_.size());
      step_.add_section(CSection::Kind::output, decision(target, none, outputs[at].mode, cases),
                        target.access);
    }
    prepare(of_updates);
    write_updates();
  }

 private:
  struct Branch {
    CExpression condition{};
    const Rule* rule = nullptr;
    CExpression term{};  // For Rule::Action::compute.
  };
  using Branches = List<Branch>;
  struct Update {
    RulesByMode rules{};
    List<Branches> cases{};
    List<Index> reads{};    // The other registers whose old values its own statements read.
    Index readers = 0;      // How many updates that are still to come read it.
    Index definitions = 0;  // How many of them must come before it.
    bool done = false;
  };
  static constexpr std::string_view unchanged = "It keeps its value.";

  // Where either side has no list of values, the codes of a copy are left to arithmetic.
  constexpr void copy_by_terms(List<Rule>& rules, const CValue& target, Interval range) {
    for (Rule& rule : rules) {
      const bool of_signal = rule.action == Rule::Action::copy_signal;
      if ((of_signal || rule.action == Rule::Action::copy_register) &&
          (target.is_unlisted ||
           (of_signal ? part_.signals : part_.registers)[rule.value].is_unlisted)) {
        const Wire source =
            of_signal ? program_.number_in(rule.value) : program_.content(rule.value);
        rule.action = Rule::Action::compute;
        rule.value =
            program_.logic.plus(source, range.least - program_.logic.range(source).least).id;
      }
    }
  }

  constexpr void prepare(const List<Wire>& wires) {
    if (table_) {
      table_->prepare(wires);
    }
  }

  constexpr CExpression condition(Wire wire, const CValue& target) {
    if (table_) {
      return table_->write(wire);
    }
    expressions_->decided = &target;
    CExpression written = expressions_->write(wire);
    move_into(definitions_, std::exchange(expressions_->definitions, {}));
    return written;
  }

  constexpr List<Branches> branches_of(const RulesByMode& rules, const CValue& target,
                                       Interval range) {
    List<Branches> cases(rules.cases.size());
    for (Index at = 0; at < cases.size(); ++at) {
      Branches& branches = cases[at];
      for (const Rule& rule : rules.cases[at]) {
        if (!branches.empty() && branches.back().condition.is(true)) {
          break;
        }
        branches.push_back({condition(rule.when, target), &rule});
        if (rule.action == Rule::Action::compute) {
          CTerm term{condition({rule.value}, target), program_.logic.range({rule.value})};
          branches.back().term =
              CTerms(variables_.constants).clamped(std::move(term), range).written;
        }
      }
    }
    return cases;
  }

  // Whether the conditions up to `branch` show that register `reg` is not full there.
  [[nodiscard]] constexpr bool has_room(const Branches& branches, const Branch& branch,
                                        Index reg) const {
    List<Wire> known;
    for (const Branch* own = branches.begin(); own <= &branch; ++own) {
      add_factors(program_.logic, own == &branch ? own->rule->when : !own->rule->when, {}, known);
    }
    return some(known, [&](Wire wire) {
      const Gate& test = program_.logic[wire.gate()];
      return wire.is_negated() && test.kind == Gate::Kind::at_least && test.first == reg &&
             test.second <= program_.registers[reg].most;
    });
  }

  // Adds the definitions before number `end` that are not added yet.
  constexpr void define(Index end) {
    for (; defined_ < end; ++defined_) {
      step_.define(std::move(definitions_[defined_]));
    }
  }

  // `number` is that of the register, or `none` for an output.
  constexpr CStatement action(const Branches& branches, Index at, const CValue& target,
                              Index number) {
    const Branch& branch = branches[at];
    const Rule& rule = *branch.rule;
    if (rule.action == Rule::Action::compute) {
      return target.set_number(branch.term);
    }
    const bool up = rule.action == Rule::Action::increment;
    if (rule.action == Rule::Action::copy_signal) {
      return target.copy(part_.signals[rule.value]);
    }
    if (rule.action == Rule::Action::copy_register && rule.value != number) {
      return target.copy(part_.registers[rule.value]);
    }
    if (rule.action == Rule::Action::copy_register || (target.most == 0 && number != none)) {
      return c_remark(unchanged);
    }
    if (rule.action == Rule::Action::set || target.is_bool()) {
      return target.set(rule.action == Rule::Action::set ? rule.value : up ? 1 : 0);
    }
    const Gate limit{Gate::Kind::at_least, number, up ? target.most : 1};
    const auto count = up ? CStatement::Kind::increment : CStatement::Kind::decrement;
    if (up && has_room(branches, branch, number)) {
      return c_statement(count, target.access);
    }
    return c_around(CStatement::Kind::branch, c_only(c_statement(count, target.access)),
                    c_not(gate_test(limit, program_, part_, variables_.constants), up));
  }

  // A Boolean that one condition decides is assigned that condition.
  constexpr CBlock chain(const CValue& target, Index number, const Branches& branches,
                         const Text& stem) {
    if (branches.empty()) {
      return c_only(c_remark(unchanged));
    }
    const Rule& first_rule = *branches[0].rule;
    const Rule& last_rule = *branches.back().rule;
    if (target.is_bool() && branches.size() == 2 && branches[1].condition.is(true) &&
        first_rule.action == Rule::Action::set && last_rule.action == Rule::Action::set &&
        first_rule.value != last_rule.value) {
      CStatement plain =
          c_assign(target.access, c_not(branches[0].condition, first_rule.value == 0));
      plain.note(first_rule.reasons);
      plain.note(last_rule.reasons);
      return c_only(std::move(plain));
    }
    return short_chain(branches.size(), stem, [&](Index first, Index end) {
      CBlock block;
      for (Index at = first; at < end; ++at) {
        CBlock body = c_only(action(branches, at, target, number));
        body[0].note(branches[at].rule->reasons);
        if (branches[at].condition.is(true)) {
          add_else(block, at == first, std::move(body));
        } else {
          add_if(block, at == first, branches[at].condition, std::move(body));
        }
      }
      // MISRA C wants an `else` after an `else if`.
      if (end == branches.size() && end - first > 1 && !branches.back().condition.is(true)) {
        add_else(block, false, c_only(c_remark(unchanged)));
      }
      return block;
    });
  }

  constexpr CBlock decision(const CValue& target, Index number, Index mode,
                            const List<Branches>& cases) {
    if (mode == none) {
      return chain(target, number, cases[0], {});
    }
    const CValue& subject = part_.registers[mode];
    const List<Text>& names = program_.registers[mode].values;
    List<CExpression> labels;
    List<CBlock> bodies;
    for (Index value = 0; value < cases.size(); ++value) {
      labels.push_back(subject.literal(value));
      bodies.push_back(chain(target, number, cases[value], Text("in_") + names[value] + "_"));
    }
    CStatement whole = c_switch(subject.value(), labels, names, std::move(bodies));
    if (!for_reading_) {
      whole.kind = CStatement::Kind::branch;
      labels.pop_back();
      whole.expressions = mapped(labels, [&](const CExpression& label) {
        return c_apply(COp::equal, subject.value(), label);
      });
    }
    return c_only(std::move(whole));
  }

  constexpr void plan_updates() {
    List<Update>& updates = updates_;
    Interner<std::uint64_t> registers;
    for (const CValue& one : part_.registers) {
      registers.intern(one.access.key());
    }
    const auto for_each_register = [&](const CExpression& expression, auto visit) {
      for_each_node(expression, [&](const CExpression& node) {
        if (node.kind == COp::variable && registers.find(node.key()) != none) {
          visit(registers.find(node.key()));
        }
      });
    };
    for (Index at = 0; at < updates.size(); ++at) {
      Update& update = updates[at];
      const Index before = definitions_.size();
      update.cases = branches_of(update.rules, part_.registers[at], program_.registers[at].range());
      update.definitions = definitions_.size();
      for (Index next = before; next < definitions_.size(); ++next) {
        for_each_register(definitions_[next].expressions[1],
                          [&](Index read) { updates[read].definitions = update.definitions; });
      }
      update.reads.push_back(update.rules.mode == none ? at : update.rules.mode);
      for (const Branches& branches : update.cases) {
        for (const Branch& branch : branches) {
          for (const CExpression* part : {&branch.condition, &branch.term}) {
            for_each_register(*part, [&](Index read) { update.reads.push_back(read); });
          }
          const bool copies = branch.rule->action == Rule::Action::copy_register;
          update.reads.push_back(copies ? branch.rule->value : at);
        }
      }
      sort_unique(update.reads);
      update.reads.erase_if([at](Index read) { return read == at; });
      for (const Index read : update.reads) {
        ++updates[read].readers;
      }
    }
  }

  // All registers change at once, so each is set only after all code that reads its old value.
  // Where some read each other in a circle, one new value waits in a variable until the end.
  constexpr void write_updates() {
    plan_updates();
    List<Update>& updates = updates_;
    CBlock waiting;
    for (Index first = 0; first < updates.size();) {
      Index next = first;
      while (next < updates.size() && (updates[next].done || updates[next].readers != 0)) {
        ++next;
      }
      const bool waits = next == updates.size();
      next = waits ? first : next;
      Update& update = updates[next];
      if (update.rules.mode != none || !update.cases[0].empty()) {
        const CExpression& own = part_.registers[next].access;
        CValue target = part_.registers[next];
        CBlock body;
        if (waits) {
          target.access = variables_.next_value(own);
          body.push_back(c_assign(target.access, own));
          waiting.push_back(c_assign(own, target.access));
        }
        define(update.definitions);
        move_into(body, decision(target, next, update.rules.mode, update.cases));
        step_.add_section(CSection::Kind::update, std::move(body), own);
      }
      update.done = true;
      for (const Index read : update.reads) {
        --updates[read].readers;
      }
      while (first < updates.size() && updates[first].done) {
        ++first;
      }
    }
    for (const CStatement& copy : waiting) {
      step_.add_section(CSection::Kind::update, c_only(copy), copy.expressions[0]);
    }
  }

  Program program_;
  const CPartVariables& part_;
  CVariables& variables_;
  CStep& step_;
  bool for_reading_;
  List<Update> updates_;          // By register.
  Box<CConditions> expressions_;  // Only one of these two is in use.
  Box<CGateTable> table_;
  CBlock definitions_;
  Index defined_ = 0;
};

}  // namespace hintsynth::detail
