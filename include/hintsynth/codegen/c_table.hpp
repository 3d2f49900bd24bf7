// One step of a table of modes in C: a switch on named modes, a look-up, or branches.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/codegen/c_guards.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/machine/machine.hpp"

namespace hintsynth::detail {

/// In every form, a value of the mode's variable that is no mode counts as the initial one.
class CTableWriter {
 public:
  /// `part` may lack a register for the mode if the machine has only one state. With `reasons`,
  /// which may lack any state or edge, it is to be written as a switch.
  constexpr CTableWriter(const Machine& machine, const CPartVariables& part, CVariables& variables,
                         const EdgeReasons* reasons)
      : machine_(machine),
        signals_(part.signals),
        mode_(part.registers.empty() ? nullptr : &part.registers[0]),
        reasons_(reasons),
        is_switch_(reasons != nullptr),
        bdds_(machine.bdds),
        guards_(bdds_, machine.signals, part, variables, is_switch_) {
    bdds_.charge(nullptr);
    for (Index at = 0; at < machine.signals.size(); ++at) {
      (machine.signals[at].role == Role::input ? inputs_ : outputs_).push_back(at);
    }
  }

  [[nodiscard]] constexpr CBlock as_lookup(const DecisionGraph& graph) const {
    CBlock block = c_only(rows(graph));
    List<CExpression> index;
    if (mode_ != nullptr) {
      block.push_back(c_declare(c_type("unsigned"), "id", checked_mode()));
      index.push_back(shifted(c_name("id"), machine_.size() > 1 ? graph.input_width : 0));
    }
    Index shift = 0;
    for (const Index signal : inputs_) {
      if (signals_[signal].is_bool()) {
        index.push_back(weighted(signals_[signal].access, shift));
      } else {
        index.push_back(shifted(signals_[signal].code(), shift));
      }
      shift += machine_.signals[signal].width;
    }
    CExpression row = c_name("rows");
    row.operands.push_back(c_join(COp::bitwise_or, index));
    block.push_back(c_declare(c_uint(graph.row_width()), "row", std::move(row)));
    shift = bits_for(machine_.size());
    if (mode_ != nullptr) {
      block.push_back(mode_->set_code(field(c_name("row"), 0, shift)));
    }
    for (const Index signal : outputs_) {
      const Index width = machine_.signals[signal].width;
      if (signals_[signal].is_bool()) {
        block.push_back(
            c_assign(signals_[signal].access,
                     c_apply(COp::unequal, field(c_name("row"), shift, 1), c_number(0))));
      } else {
        const CExpression rest = c_apply(COp::shift_right, c_name("row"), c_number(shift));
        block.push_back(set_code(signal, field(c_cast(c_type("unsigned"), rest), 0, width)));
      }
      shift += width;
    }
    return block;
  }

  constexpr CBlock as_branches() {
    CBlock block = outputs_off();
    if (machine_.size() > 1) {
      block.push_back(c_declare(mode_->type, "id", c_cast(mode_->type, checked_mode())));
    }
    move_into(block, bisection(0, machine_.size()));
    return block;
  }

  /// `names` are those of the modes.
  constexpr CBlock as_switch(const List<Text>& names) {
    CBlock block = outputs_off();
    List<CBlock> cases;
    List<CExpression> labels;
    for (Index state = 0; state < machine_.size(); ++state) {
      const List<Branch> all = branches(state);
      cases.push_back(
          short_chain(all.size(), Text{"in_"} + names[state] + "_",
                      [&](Index first, Index end) { return chain(state, all, first, end); }));
      if (machine_.size() > 1) {
        labels.push_back(mode_->literal(state));
      }
    }
    if (labels.empty()) {
      move_into(block, std::move(cases[0]));
    } else {
      block.push_back(c_switch(mode_->access, labels, names, std::move(cases)));
    }
    return block;
  }

 private:
  // An edge, with its guard made as simple as the failed guards before it allow.
  struct Branch {
    Index edge = 0;
    Bdd guard{};
  };

  // `word` with only the `width` bits from number `first` on.
  static constexpr CExpression field(CExpression word, Index first, Index width) {
    const std::uint64_t ones = (std::uint64_t{1} << width) - 1;
    return c_apply(COp::bitwise_and, std::move(word), c_mask(ones << first));
  }
  static constexpr CExpression shifted(CExpression code, Index shift) {
    if (shift == 0) {
      return code;
    }
    return c_apply(COp::shift_left, std::move(code), c_number(shift));
  }
  // The number that has just bit `position` on if `condition` holds.
  static constexpr CExpression weighted(const CExpression& condition, Index position) {
    return c_apply(COp::choice, condition, c_number(Index{1} << position), c_number(0));
  }

  [[nodiscard]] constexpr CExpression checked_mode() const {
    if (machine_.size() == 0x100 || machine_.size() == 0x10000) {
      return mode_->access;  // Every value of its type is a state.
    }
    return CValue::if_below(mode_->access, machine_.size(), mode_->access, c_number(0));
  }

  [[nodiscard]] constexpr CBlock outputs_off() const {
    CBlock block;
    for (const Index signal : outputs_) {
      block.push_back(signals_[signal].set(0));
    }
    return block;
  }

  [[nodiscard]] constexpr CStatement rows(const DecisionGraph& graph) const {
    const List<std::uint64_t> all = graph.rows();
    CStatement data{CStatement::Kind::data};
    data.declared = {"rows", c_uint(graph.row_width()), all.size()};
    data.note(
        {"A row for each state and input: the next state in the low bits, then the outputs."});
    for (Index at = 0; at < all.size(); ++at) {
      if (const Index state = at >> graph.input_width; state == data.expressions.size()) {
        data.expressions.push_back({.kind = COp::list, .text = Text{"state "} + decimal(state)});
      }
      data.expressions.back().operands.push_back(c_mask(all[at], graph.row_width()));
    }
    return data;
  }

  // The bits of `code` may spell more than the last value.
  [[nodiscard]] constexpr CStatement set_code(Index signal, CExpression code) const {
    const CValue& value = signals_[signal];
    if (value.most + 1 == Index{1} << machine_.signals[signal].width) {
      return value.set_code(std::move(code));
    }
    CBlock block = c_only(c_declare(c_type("unsigned"), "code", std::move(code)));
    block.push_back(value.set_code(value.clamped(c_name("code"))));
    return c_around(CStatement::Kind::block, std::move(block));
  }

  // A binary search for the state, since on Cortex-M0 a `switch` calls a routine of libgcc.
  constexpr CBlock bisection(Index first, Index end) {
    CBlock block;
    if (end - first == 1) {
      const List<Branch> all = branches(first);
      block = chain(first, all, 0, all.size());
      block[0].note({Text{"state "} + decimal(first)});
      return block;
    }
    const Index middle = first + (end - first) / 2;
    const CExpression is_low = c_apply(COp::less, c_name("id"), c_number(middle));
    add_if(block, true, is_low, bisection(first, middle));
    add_else(block, false, bisection(middle, end));
    return block;
  }

  // Within `open`. For a reader, a guard loses a signal whole or not at all: one that names values
  // which cannot occur would mislead.
  constexpr Bdd simplified(Bdd guard, Bdd open) {
    if (!is_switch_) {
      return bdds_.given(guard, open);
    }
    const BitSet tested = support(bdds_, guard);
    Bdd wider = guard;
    for (const Index number : inputs_) {
      const Signal& signal = machine_.signals[number];
      List<Index> bits;
      for (Index bit = signal.first_bit; bit < signal.first_bit + signal.width; ++bit) {
        if (tested.test(bit)) {
          bits.push_back(bit);
        }
      }
      const Bdd trial = bdds_.exists(bdds_.variable_set(bits), wider);
      wider = bdds_.implies(bdds_.both(trial, open), guard) ? trial : wider;
    }
    return wider;
  }

  // In a switch, edges that do nothing come last, where one of them is the `else`.
  constexpr List<Branch> branches(Index state) {
    List<Branch> found;
    Bdd open = any_letter;
    for (const bool last : {false, true}) {
      for (Index at = 0; at < machine_.states[state].size(); ++at) {
        const Edge& edge = machine_.states[state][at];
        const bool is_idle = is_switch_ && edge.target == state &&
                             edge.outputs == List<Bdd>(edge.outputs.size(), no_letter);
        if (!edge.guard.is_false() && is_idle == last) {
          found.push_back({at, simplified(edge.guard, open)});
          open = bdds_.without(open, edge.guard);
        }
      }
    }
    return found;
  }

  // The branches from `first` up to `end`.
  constexpr CBlock chain(Index state, const List<Branch>& all, Index first, Index end) {
    List<Bdd> sets;  // For each edge, its guard and then its output bits.
    for (Index at = first; at < end; ++at) {
      const Edge& edge = machine_.states[state][all[at].edge];
      sets.push_back(at + 1 == all.size() ? any_letter : all[at].guard);
      for (const Bdd output : edge.outputs) {
        sets.push_back(bdds_.given(output, edge.guard));
      }
    }
    CBlock block;
    const List<CExpression> conditions = guards_.write(sets, block);
    for (Index at = first; at < end; ++at) {
      const CExpression* guard = &conditions[(at - first) * (sets.size() / (end - first))];
      if (at + 1 == all.size()) {
        add_else(block, at == first, effects(state, all[at].edge, guard + 1));
      } else {
        add_if(block, at == first, *guard, effects(state, all[at].edge, guard + 1));
      }
    }
    return block;
  }

  // `bits` has a condition for each output bit of the edge.
  constexpr CBlock effects(Index state, Index edge, const CExpression* bits) const {
    CBlock block;
    for (const Index signal : outputs_) {
      const CValue& value = signals_[signal];
      Index constant = 0;
      List<CExpression> terms(1);
      for (Index position = 0; position < machine_.signals[signal].width; ++position, ++bits) {
        constant |= bits->is(true) ? Index{1} << position : 0;
        if (bits->kind != COp::truth) {
          terms.push_back(weighted(*bits, position));
        }
      }
      terms[0] = c_number(constant);
      if (terms.size() > 1 && value.is_bool()) {
        block.push_back(c_assign(value.access, bits[-1]));
      } else if (terms.size() > 1) {
        block.push_back(set_code(signal, c_join(COp::bitwise_or, terms)));
      } else if (constant != 0 || (is_switch_ && !value.is_bool())) {
        block.push_back(value.set((std::min)(constant, value.most)));
      }
    }
    const Index target = machine_.states[state][edge].target;
    if (mode_ != nullptr && (target != state || !is_switch_)) {
      block.push_back(mode_->set(target));
    } else if (block.empty()) {
      block.push_back(c_remark("Nothing is on, and nothing changes."));
    }
    if (is_switch_ && state < reasons_->size() && edge < (*reasons_)[state].size()) {
      block[0].note((*reasons_)[state][edge]);
    }
    return block;
  }

  const Machine& machine_;
  const List<CValue>& signals_;
  const CValue* mode_;
  const EdgeReasons* reasons_;
  bool is_switch_;
  Bdds bdds_;
  CGuards guards_;
  List<Index> inputs_;
  List<Index> outputs_;
};

}  // namespace hintsynth::detail
