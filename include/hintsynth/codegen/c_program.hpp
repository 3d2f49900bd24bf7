// One step of a program in C: an `if` chain for each output and then for each register.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/codegen/c_gate_table.hpp"
#include "hintsynth/codegen/c_model.hpp"
#include "hintsynth/codegen/c_variables.hpp"
#include "hintsynth/controller/program.hpp"
#include "hintsynth/support/box.hpp"
#include "hintsynth/support/sort.hpp"

namespace hintsynth::detail {

class CProgramWriter {
 public:
  constexpr CProgramWriter(const Program& program, const CPartVariables& places,
                           CVariables& variables)
      : program_(program), places_(places), variables_(variables), model_(variables.model) {}

  constexpr void write() {
    List<Wire> roots;
    for (const Assignment& output : program_.outputs) {
      roots.append(live_conditions(output.rules));
    }
    List<Wire> of_updates;
    for (const Register& one : program_.registers) {
      of_updates.append(live_conditions(one.rules));
    }
    roots.append(of_updates);
    if (model_.gate_word_bytes != 0) {
      table_.emplace(program_, roots, *this, model_, variables_.new_array("wire"),
                     variables_.helper("gates"));
    } else {
      expressions_.emplace(program_, roots, *this);
      for (Index at = 0; at < program_.names.size(); ++at) {
        expressions_->name(program_.names[at].wire, places_.named[at].access,
                           program_.names[at].meaning);
      }
    }
    for (const Assignment& output : program_.outputs) {
      const CValue& target = signal(output.signal);
      prepare(live_conditions(output.rules));
      List<Branch> branches = branches_of(output.rules, target);
      if (branches.empty() || !branches.back().is_last) {
        branches.push_back({{}, &switch_off_, true});
      }
      define(definitions_.size());
      add_chain(CStatement::Kind::output, target, target.access, none, branches);
    }
    prepare(of_updates);
    write_updates();
  }

  // What CConditions and CGateTable need.
  static constexpr bool can_accumulate = true;
  [[nodiscard]] constexpr const CValue& signal(Index at) const { return places_.signals[at]; }
  [[nodiscard]] constexpr const CValue& reg(Index at) const { return places_.registers[at]; }
  constexpr Text new_variable() { return variables_.new_term(subject_); }
  constexpr CExpression register_test(const Gate& gate) {
    const CValue& value = reg(gate.first);
    if (gate.kind == Gate::Kind::leads) {
      return leads(gate);
    }
    if (gate.second > value.most) {
      return CExpression{}.negated();
    }
    if (value.is_bool()) {
      return CExpression::variable(value.access);
    }
    if (value.numbers.differs_from_codes()) {
      List<bool> holds;
      for (Index code = 0; code <= value.most; ++code) {
        holds.push_back(gate.kind == Gate::Kind::equals ? code == gate.second
                                                        : code >= gate.second);
      }
      return is_one_of(value, holds);
    }
    const CVariables::Bound bound = variables_.bound(program_.registers[gate.first], gate.second);
    if (gate.kind == Gate::Kind::equals) {
      return CExpression::compare(value.access, "==", bound.text());
    }
    if (bound.name.empty() && gate.second == 1) {
      return CExpression::compare(value.access, "==", "0u").negated();
    }
    if (bound.offset == 1 && !bound.name.empty()) {
      return CExpression::compare(value.access, ">", bound.name);
    }
    return CExpression::compare(value.access, ">=", bound.text());
  }

 private:
  struct Branch {
    CExpression condition{};
    const Rule* rule = nullptr;
    bool is_last = false;  // Its condition is `true`.
  };

  // The rules that can apply: none after one that always does.
  template <class Visit>
  static constexpr void for_each_live(const List<Rule>& rules, Visit visit) {
    for (const Rule& rule : rules) {
      if (rule.when != false_wire) {
        visit(rule);
      }
      if (rule.when == true_wire) {
        return;
      }
    }
  }

  static constexpr List<Wire> live_conditions(const List<Rule>& rules) {
    List<Wire> wires;
    for_each_live(rules, [&](const Rule& rule) { wires.push_back(rule.when); });
    return wires;
  }

  constexpr void prepare(const List<Wire>& wires) {
    if (table_) {
      table_->prepare(wires);
    }
  }

  constexpr List<Branch> branches_of(const List<Rule>& rules, const CValue& target) {
    subject_ = variables_.name_of(target.access);
    List<Branch> branches;
    for_each_live(rules, [&](const Rule& rule) {
      branches.push_back({{}, &rule, rule.when == true_wire});
      if (table_) {
        branches.back().condition = table_->write(rule.when);
      } else {
        branches.back().condition = expressions_->write(rule.when);
        definitions_.append(std::exchange(expressions_->definitions, {}));
      }
    });
    return branches;
  }

  constexpr CExpression leads(const Gate& gate) {
    const Text first = reg(gate.first).code();
    const Text second = reg(gate.second).code();
    if (gate.first == gate.second || gate.third > reg(gate.first).most) {
      return CExpression{}.negated(gate.third != 0);
    }
    if (gate.third == 0) {
      return CExpression::compare(first, ">=", second);
    }
    const Text by = variables_.bound(program_.registers[gate.first], gate.third).text();
    if (std::uint64_t{reg(gate.second).most} + gate.third <= most_unsigned) {
      return CExpression::compare(first, ">=", Text{"("} + second + " + " + by + ")");
    }
    return all_of(
        {CExpression::compare(first, ">=", second),
         CExpression::compare(Text{"(uint32_t)("} + first + " - " + second + ")", ">=", by)});
  }

  // Adds the definitions before number `end` that are not added yet.
  constexpr void define(Index end) {
    for (; defined_ < end; ++defined_) {
      const CDefinition& one = definitions_[defined_];
      CStatement statement{CStatement::Kind::definition};
      statement.body.note({one.meaning});
      statement.body.assign(one.target, one.code);
      model_.statements.push_back(std::move(statement));
    }
  }

  static constexpr Text converted(const CValue& source, const CValue& target) {
    const bool are_codes = source.holds_code() && target.holds_code();
    if (are_codes && source.type == target.type && !source.unchecked) {
      return source.access;
    }
    if (target.is_bool()) {
      return source.code() + " != 0u";
    }
    if (are_codes && source.is_enum && !source.unchecked) {
      return target.from_code(source.access);
    }
    return target.from_code(source.code());
  }

  // `written` is the target's variable, or one that holds its old value and will replace it.
  constexpr void add_action(CBody& body, const Rule& rule, const CValue& target,
                            const Text& written, Index number) {
    body.note(rule.reasons);
    const bool up = rule.action == Rule::Action::increment;
    if (rule.action == Rule::Action::copy_signal) {
      body.assign(written, converted(signal(rule.value), target));
    } else if (rule.action == Rule::Action::copy_register && rule.value != number) {
      body.assign(written, converted(reg(rule.value), target));
    } else if (rule.action == Rule::Action::copy_register || target.most == 0) {
      body.add(unchanged);
    } else if (rule.action == Rule::Action::set) {
      body.assign(written, target.constant(rule.value));
    } else if (target.is_bool()) {
      body.assign(written, target.constant(up ? 1 : 0));
    } else {
      const CExpression test = register_test({Gate::Kind::at_least, number, up ? target.most : 1});
      body.branch(0, test.negated(up).holds);
      body.assign(written, up ? "++" : "--");
      body.close();
    }
  }

  // The branches from `first` up to `end`, and then a call of the routine `rest`, if there is one.
  constexpr CBody chain(const CValue& target, const Text& written, Index number,
                        const List<Branch>& branches, Index first, Index end, Index rest) {
    CBody body;
    if (branches[first].is_last) {
      add_action(body, *branches[first].rule, target, written, number);
      return body;
    }
    for (Index at = first; at < end; ++at) {
      body.branch(at - first, branches[at].is_last ? "" : branches[at].condition.holds.view());
      add_action(body, *branches[at].rule, target, written, number);
    }
    if (rest != none) {
      body.branch(1, "");
      body.call(rest);
    } else if (end - first > 1 && !branches[end - 1].is_last) {
      body.branch(1, "");
      body.add(unchanged);
    }
    body.close();
    return body;
  }

  static constexpr bool is_plain_truth(const CValue& target, const List<Branch>& branches) {
    return target.is_bool() && branches.size() == 2 && branches[1].is_last &&
           branches[0].rule->action == Rule::Action::set &&
           branches[1].rule->action == Rule::Action::set &&
           branches[0].rule->value != branches[1].rule->value;
  }

  // `number` is that of the register, or `none` for an output. Where one chain would be too
  // complex, its `else` calls a routine with the rest.
  constexpr void add_chain(CStatement::Kind kind, const CValue& target, const Text& written,
                           Index number, const List<Branch>& branches) {
    CStatement statement{kind, variables_.name_of(target.access)};
    if (written != target.access) {
      statement.body.assign(written, target.access);
    }
    if (is_plain_truth(target, branches)) {
      statement.body.note(branches[0].rule->reasons);
      statement.body.note(branches[1].rule->reasons);
      statement.body.assign(written,
                            branches[0].condition.negated(branches[0].rule->value == 0).holds);
      model_.statements.push_back(std::move(statement));
      return;
    }
    List<Index> starts{0};
    for (Index at = 0, complexity = 0; at < branches.size(); ++at) {
      const Rule::Action action = branches[at].rule->action;
      const bool counts = action == Rule::Action::increment || action == Rule::Action::decrement;
      const Index own = cognitive_complexity(branches[at].condition.holds, 1) + (counts ? 3 : 1);
      complexity += own;
      if (complexity >= most_complexity && at > starts.back() && !branches[at].is_last) {
        starts.push_back(at);
        complexity = own;
      }
    }
    Index end = branches.size();
    Index rest = none;
    for (; starts.size() > 1; end = starts.pop_back()) {
      CBody body = chain(target, written, number, branches, starts.back(), end, rest);
      rest = statement.routines.size();
      statement.routines.push_back(
          {Text{"from_rule_"} + decimal(starts.back() + 1), std::move(body)});
    }
    statement.body.append(chain(target, written, number, branches, 0, end, rest));
    model_.statements.push_back(std::move(statement));
  }

  struct Update {
    List<Branch> branches{};
    List<Index> reads{};    // The other registers whose old values its own lines read.
    Index readers = 0;      // How many updates that are still to come read it.
    Index definitions = 0;  // How many of them must come before it.
    bool done = false;
  };

  constexpr List<Update> plan_updates() {
    List<Update> updates(program_.registers.size());
    Interner<Text> accesses;
    for (const CValue& one : places_.registers) {
      accesses.intern(one.access);
    }
    const auto for_each_register = [&](std::string_view code, auto visit) {
      for_each_variable(code, [&](const CPiece& piece) {
        const Index found = accesses.find(model_.access(piece.member, number_in(piece.number)));
        if (found != none) {
          visit(found);
        }
      });
    };
    for (Index at = 0; at < updates.size(); ++at) {
      Update& update = updates[at];
      const Index before = definitions_.size();
      update.branches = branches_of(program_.registers[at].rules, reg(at));
      update.definitions = definitions_.size();
      for (Index next = before; next < definitions_.size(); ++next) {
        for_each_register(definitions_[next].code,
                          [&](Index read) { updates[read].definitions = update.definitions; });
      }
      for (const Branch& branch : update.branches) {
        for_each_register(branch.condition.holds,
                          [&](Index read) { update.reads.push_back(read); });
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
    List<CStatement> waiting;
    for (Index first = 0; first < updates.size();) {
      Index next = first;
      while (next < updates.size() && (updates[next].done || updates[next].readers != 0)) {
        ++next;
      }
      const bool waits = next == updates.size();
      next = waits ? first : next;
      Update& update = updates[next];
      if (!update.branches.empty()) {
        Text written = reg(next).access;
        if (waits) {
          written = variables_.next_value(written);
          waiting.push_back({CStatement::Kind::update, variables_.name_of(reg(next).access)});
          waiting.back().body.assign(reg(next).access, written);
        }
        define(update.definitions);
        add_chain(CStatement::Kind::update, reg(next), written, next, update.branches);
      }
      update.done = true;
      for (const Index read : update.reads) {
        --updates[read].readers;
      }
      while (first < updates.size() && updates[first].done) {
        ++first;
      }
    }
    model_.statements.append(waiting);
  }

  static constexpr const char* unchanged = "/* It keeps its value. */";

  const Rule switch_off_{};
  const Program& program_;
  const CPartVariables& places_;
  CVariables& variables_;
  CModel& model_;
  Text subject_;  // What the conditions that are being written decide.
  Box<CConditions<CProgramWriter>> expressions_;  // Only one of these two is in use.
  Box<CGateTable<CProgramWriter>> table_;
  List<CDefinition> definitions_;
  Index defined_ = 0;
};

}  // namespace hintsynth::detail
