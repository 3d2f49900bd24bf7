// One step of a program in C: an `if` chain for each output and then for each register.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/codegen/c_gate_table.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

class CProgramWriter {
 public:
  constexpr CProgramWriter(Program program, const CPartVariables& part, CVariables& variables)
      : program_(std::move(program)), part_(part), variables_(variables), step_(variables.step) {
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
    List<Wire> roots;
    for (const Assignment& output : program_.outputs) {
      roots.append(live_conditions(output.rules));
    }
    List<Wire> of_updates;
    for (const Register& one : program_.registers) {
      of_updates.append(live_conditions(one.rules));
    }
    roots.append(of_updates);
    if (gate_word_width != 0) {
      table_.emplace(program_, roots, part_, variables_, gate_word_width);
    } else {
      expressions_.emplace(program_, roots, part_, variables_);
    }
    const Rule switch_off;
    for (const Assignment& output : program_.outputs) {
      const CValue& target = part_.signals[output.signal];
      prepare(live_conditions(output.rules));
      List<Branch> branches =
          branches_of(output.rules, target, program_.signals[output.signal].range);
      if (branches.empty() || !branches.back().condition.is(true)) {
        branches.push_back({c_truth(true), &switch_off});
      }
      define(definitions_.size());
      step_.add_section(CSection::Kind::output, chain(target, none, branches), target.access);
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
  struct Update {
    List<Branch> branches{};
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

  // Those of the rules that can apply: none after one that always does.
  static constexpr List<Wire> live_conditions(List<Rule> rules) {
    for (Index at = 0; at < rules.size(); ++at) {
      rules.resize(rules[at].when == true_wire ? at + 1 : rules.size());
    }
    rules.erase_if([](const Rule& rule) { return rule.when == false_wire; });
    return wires_of(rules);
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

  constexpr List<Branch> branches_of(const List<Rule>& rules, const CValue& target,
                                     Interval range) {
    List<Branch> branches;
    for (const Rule& rule : rules) {
      if (rule.when != false_wire && (branches.empty() || !branches.back().condition.is(true))) {
        branches.push_back({condition(rule.when, target), &rule});
        if (rule.action == Rule::Action::compute) {
          CTerm term{condition({rule.value}, target), program_.logic.range({rule.value})};
          branches.back().term =
              CTerms(variables_.constants).clamped(std::move(term), range).written;
        }
      }
    }
    return branches;
  }

  // Adds the definitions before number `end` that are not added yet.
  constexpr void define(Index end) {
    for (; defined_ < end; ++defined_) {
      step_.define(std::move(definitions_[defined_]));
    }
  }

  // `number` is that of the register, or `none` for an output.
  constexpr CStatement action(const Branch& branch, const CValue& target, Index number) {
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
    return c_around(CStatement::Kind::branch, c_only(c_statement(count, target.access)),
                    c_not(gate_test(limit, program_, part_, variables_.constants), up));
  }

  constexpr CBlock chain(const CValue& target, Index number, const List<Branch>& branches) {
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
    return short_chain(branches.size(), "from_rule_", [&](Index first, Index end) {
      CBlock block;
      for (Index at = first; at < end; ++at) {
        CBlock body = c_only(action(branches[at], target, number));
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

  constexpr List<Update> plan_updates() {
    List<Update> updates(program_.registers.size());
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
      update.branches = branches_of(program_.registers[at].rules, part_.registers[at],
                                    program_.registers[at].range());
      update.definitions = definitions_.size();
      for (Index next = before; next < definitions_.size(); ++next) {
        for_each_register(definitions_[next].expressions[1],
                          [&](Index read) { updates[read].definitions = update.definitions; });
      }
      for (const Branch& branch : update.branches) {
        for (const CExpression* part : {&branch.condition, &branch.term}) {
          for_each_register(*part, [&](Index read) { update.reads.push_back(read); });
        }
        if (branch.rule->action == Rule::Action::copy_register) {
          update.reads.push_back(branch.rule->value);
        }
      }
      sort_unique(update.reads);
      update.reads.erase_if([at](Index read) { return read == at; });
      for (const Index read : update.reads) {
        ++updates[read].readers;
      }
    }
    return updates;
  }

  // All registers change at once, so each is set only after all code that reads its old value.
  // Where some read each other in a circle, one new value waits in a variable until the end.
  constexpr void write_updates() {
    List<Update> updates = plan_updates();
    CBlock waiting;
    for (Index first = 0; first < updates.size();) {
      Index next = first;
      while (next < updates.size() && (updates[next].done || updates[next].readers != 0)) {
        ++next;
      }
      const bool waits = next == updates.size();
      next = waits ? first : next;
      Update& update = updates[next];
      if (!update.branches.empty()) {
        const CExpression& own = part_.registers[next].access;
        CValue target = part_.registers[next];
        CBlock body;
        if (waits) {
          target.access = variables_.next_value(own);
          body.push_back(c_assign(target.access, own));
          waiting.push_back(c_assign(own, target.access));
        }
        define(update.definitions);
        move_into(body, chain(target, next, update.branches));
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
  Box<CConditions> expressions_;  // Only one of these two is in use.
  Box<CGateTable> table_;
  CBlock definitions_;
  Index defined_ = 0;
};

}  // namespace hintsynth::detail
