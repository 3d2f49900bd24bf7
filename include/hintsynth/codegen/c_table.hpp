// One step of a table of modes in C: a switch on named modes, a look-up, or branches.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/codegen/c_guards.hpp"
#include "hintsynth/codegen/c_value.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/codegen/runtime_data.hpp"
#include "hintsynth/machine/machine.hpp"
#include "hintsynth/text/quote.hpp"

namespace hintsynth::detail {

/// In every form, a value of the mode's variable that is no mode counts as the initial one.
class CTableWriter {
 public:
  /// `places` has an entry for each signal of `machine`. `mode` may lack a variable if the machine
  /// has only one state.
  constexpr CTableWriter(const Machine& machine, const List<CValue>& places, CValue mode)
      : machine_(machine), places_(places), mode_(std::move(mode)), bdds_(machine.bdds) {
    bdds_.charge(nullptr);
    for (Index at = 0; at < machine.signals.size(); ++at) {
      (machine.signals[at].role == Role::input ? inputs_ : outputs_).push_back(at);
    }
  }

  constexpr CStatement as_lookup(const FlatLogic& flat) && {
    CBody& body = statement_.body;
    const Index state_width = bits_for(machine_.size());
    const Text row_type = unsigned_type(flat.row_width());
    write_rows(flat, row_type);
    List<Text> index;
    if (!mode_.access.empty()) {
      body.add(Text{"const unsigned id = "} + checked_mode() + ";");
      index.push_back(shifted("id", machine_.size() > 1 ? flat.input_width : 0));
    }
    Index shift = 0;
    for (const Index signal : inputs_) {
      const CValue& place = places_[signal];
      if (place.is_bool()) {
        index.push_back(Text{"("} + place.access + " ? " + decimal(Index{1} << shift) + "u : 0u)");
      } else {
        index.push_back(shifted(place.code(), shift));
      }
      shift += machine_.signals[signal].width;
    }
    body.add(Text{"const "} + row_type + " row = rows[" + separated(index, " | ") +
             (index.empty() ? "0];" : "];"));
    if (!mode_.access.empty()) {
      body.assign(mode_.access, Text{"("} + mode_.type + ")(row & " + mask(state_width) + ")");
    }
    shift = state_width;
    for (const Index signal : outputs_) {
      const Index width = machine_.signals[signal].width;
      if (places_[signal].is_bool()) {
        body.assign(places_[signal].access,
                    Text{"(row & "} + hex_literal(std::uint64_t{1} << shift) + ") != 0u");
      } else {
        assign_code(body, signal,
                    Text{"((unsigned)(row >> "} + decimal(shift) + ") & " + mask(width) + ")");
      }
      shift += width;
    }
    return std::move(statement_);
  }

  constexpr CStatement as_branches() && {
    CGuards guards(bdds_, machine_.signals, places_, false);
    clear_outputs();
    if (machine_.size() > 1) {
      statement_.body.add(Text{"const "} + mode_.type + " id = (" + mode_.type + ")(" +
                          checked_mode() + ");");
    }
    write_halves(guards, 0, machine_.size());
    return std::move(statement_);
  }

  /// `names` are those of the modes. `reasons` may lack any state or edge.
  constexpr CStatement as_switch(const List<Text>& names, const EdgeReasons& reasons) && {
    CGuards guards(bdds_, machine_.signals, places_, true);
    is_switch_ = true;
    reasons_ = &reasons;
    clear_outputs();
    List<CBody> bodies;
    Index complexity = 1;
    for (Index state = 0; state < machine_.size(); ++state) {
      bodies.push_back(short_chain(guards, state, names[state]));
      complexity += bodies.back().complexity(1);
    }
    CBody& body = statement_.body;
    if (machine_.size() == 1) {
      body.append(bodies[0]);
      return std::move(statement_);
    }
    body.open(Text{"switch ("} + mode_.access + ") {");
    body.add("default:");
    for (Index state = 0; state < machine_.size(); ++state) {
      body.open(Text{"case "} + mode_.constant(state) + ": {");
      if (complexity > most_complexity) {
        body.call(add_routine(Text{"in_"} + names[state], std::move(bodies[state])));
      } else {
        body.append(bodies[state]);
      }
      body.add("break;");
      body.close();
    }
    body.close();
    return std::move(statement_);
  }

 private:
  // An edge, with its guard made as simple as the failed guards before it allow.
  struct Branch {
    Index edge = 0;
    Bdd guard{};
  };

  static constexpr Text mask(Index width) { return hex_literal((std::uint64_t{1} << width) - 1); }
  static constexpr Text shifted(const Text& code, Index shift) {
    if (shift == 0) {
      return code;
    }
    return Text{"("} + code + " << " + decimal(shift) + ")";
  }

  [[nodiscard]] constexpr Text checked_mode() const {
    if (machine_.size() == 0x100 || machine_.size() == 0x10000) {
      return mode_.access;  // Every value of its type is a state.
    }
    return Text{"("} + mode_.access + " < " + decimal(machine_.size()) + "u) ? " + mode_.access +
           " : 0u";
  }

  constexpr Index add_routine(Text name, CBody body) {
    statement_.routines.push_back({std::move(name), std::move(body)});
    return statement_.routines.size() - 1;
  }

  constexpr void clear_outputs() {
    for (const Index signal : outputs_) {
      statement_.body.assign(places_[signal].access, places_[signal].constant(0));
    }
  }

  constexpr void write_rows(const FlatLogic& flat, const Text& row_type) {
    CBody& body = statement_.body;
    const List<std::uint64_t> rows = flat.rows();
    statement_.data_bytes = rows.size() * bytes_for(flat.row_width());
    body.note(
        {"A row for each state and input: the next state in the low bits, then the outputs."});
    body.open(Text{"static const "} + row_type + " rows[" + decimal(rows.size()) + "] = {");
    for (Index state = 0; state < machine_.size(); ++state) {
      Text line = Text{"/* state "} + decimal(state) + " */";
      for (Index input = 0; input < Index{1} << flat.input_width; ++input) {
        const std::uint64_t row = rows[(state << flat.input_width) | input];
        line += Text{" "} + hex_literal(row, (flat.row_width() + 3) / 4) + ",";
      }
      body.add(std::move(line));
    }
    body.close("};");
  }

  // `code` is in brackets.
  constexpr void assign_code(CBody& body, Index signal, const Text& code) const {
    const CValue& place = places_[signal];
    if (place.most + 1 == Index{1} << machine_.signals[signal].width) {
      body.assign(place.access, place.from_code(code));
      return;
    }
    body.open("{");
    body.add(Text{"const unsigned code = "} + code + ";");
    body.assign(place.access, place.from_code(place.clamped("code")));
    body.close();
  }

  // Halving, since on Cortex-M0 a `switch` calls a routine of the compiler's library.
  constexpr void write_halves(CGuards& guards, Index first, Index end) {
    CBody& body = statement_.body;
    if (end - first == 1) {
      const List<Branch> all = branches(first);
      body.note({Text{"state "} + decimal(first)});
      body.append(chain(guards, first, all, 0, all.size(), none));
      return;
    }
    const Index middle = first + (end - first) / 2;
    body.open(Text{"if (id < "} + decimal(middle) + "u) {");
    write_halves(guards, first, middle);
    body.reopen("} else {");
    write_halves(guards, middle, end);
    body.close();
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

  // Where one chain would be too complex, its `else` calls a routine with the rest.
  constexpr CBody short_chain(CGuards& guards, Index state, const Text& name) {
    const List<Branch> all = branches(state);
    Index rest = none;
    for (Index end = all.size();;) {
      Index count = end < most_complexity ? end : most_complexity;
      CBody body = chain(guards, state, all, end - count, end, rest);
      while (count > 1 && body.complexity() > most_complexity) {
        count = 2 * count / 3;
        body = chain(guards, state, all, end - count, end, rest);
      }
      end -= count;
      if (end == 0) {
        return body;
      }
      rest = add_routine(Text{"in_"} + name + "_from_" + decimal(end + 1), std::move(body));
    }
  }

  // The branches from `first` up to `end`, and then a call of the routine `rest`, if there is one.
  constexpr CBody chain(CGuards& guards, Index state, const List<Branch>& all, Index first,
                        Index end, Index rest) {
    List<Bdd> sets;  // For each edge, its guard and then its outputs.
    for (Index at = first; at < end; ++at) {
      const Edge& edge = machine_.states[state][all[at].edge];
      sets.push_back(at + 1 == all.size() ? any_letter : all[at].guard);
      for (const Bdd output : edge.outputs) {
        sets.push_back(bdds_.given(output, edge.guard));
      }
    }
    const CGuards::Written written = guards.write(sets);
    CBody body;
    for (const Text& declaration : written.declarations) {
      body.add(declaration);
    }
    const bool has_choice = first + 1 < all.size();
    for (Index at = first; at < end; ++at) {
      const Index position = (at - first) * (sets.size() / (end - first));
      if (has_choice) {
        body.branch(at - first, at + 1 == all.size() ? "" : written.conditions[position].view());
      }
      write_edge(body, state, all[at].edge, sets, written.conditions, position + 1);
    }
    if (rest != none) {
      body.branch(1, "");
      body.call(rest);
    }
    if (has_choice) {
      body.close();
    }
    return body;
  }

  // Output bit n is on where `sets[next + n]` holds, which C spells `texts[next + n]`.
  constexpr void write_edge(CBody& body, Index state, Index edge, const List<Bdd>& sets,
                            const List<Text>& texts, Index next) const {
    const Index before = body.lines.size();
    if (reasons_ != nullptr && state < reasons_->size() && edge < (*reasons_)[state].size()) {
      body.note((*reasons_)[state][edge]);
    }
    for (const Index signal : outputs_) {
      const CValue& place = places_[signal];
      const Index width = machine_.signals[signal].width;
      Index constant = 0;
      Text code;
      for (Index bit = 0; bit < width; ++bit) {
        constant |= sets[next + bit].is_true() ? Index{1} << bit : 0;
        if (!sets[next + bit].is_constant()) {
          code += Text{" | (("} + texts[next + bit] + ") ? " + decimal(Index{1} << bit) + "u : 0u)";
        }
      }
      if (code.empty() && (constant != 0 || (is_switch_ && !place.is_bool()))) {
        body.assign(place.access, place.constant(constant < place.most ? constant : place.most));
      } else if (!code.empty() && place.is_bool()) {
        body.assign(place.access, texts[next]);
      } else if (!code.empty()) {
        assign_code(body, signal, Text{"("} + decimal(constant) + "u" + code + ")");
      }
      next += width;
    }
    const Index target = machine_.states[state][edge].target;
    if (!mode_.access.empty() && (target != state || !is_switch_)) {
      body.assign(mode_.access, mode_.constant(target));
    } else if (body.lines.size() == before) {
      body.add("/* Nothing is on, and nothing changes. */");
    }
  }

  const Machine& machine_;
  const List<CValue>& places_;
  CValue mode_;
  Bdds bdds_;
  List<Index> inputs_;
  List<Index> outputs_;
  bool is_switch_ = false;
  const EdgeReasons* reasons_ = nullptr;
  CStatement statement_{CStatement::Kind::table};
};

}  // namespace hintsynth::detail
