// The parts of a controller, side by side, as the statements of one step in C.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/codegen/c_program.hpp"
#include "hintsynth/codegen/c_table.hpp"
#include "hintsynth/codegen/c_variables.hpp"
#include "hintsynth/codegen/options.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/controller/mode_names.hpp"

namespace hintsynth::detail {

class CPartsWriter {
 public:
  /// `signals` has, for each part, the variables of its signals. The style is not `automatic`.
  constexpr CPartsWriter(const List<Part>& parts, List<List<CValue>> signals, CodeStyle style,
                         CVariables& variables)
      : parts_(parts), style_(style), variables_(variables) {
    for (List<CValue>& own : signals) {
      places_.push_back({std::move(own)});
    }
  }

  /// Adds the statements to the model. The message of the result is empty unless it fails.
  constexpr Diagnostic write(const List<EdgeReasons>* reasons) {
    declare(Home::state, &CPartVariables::registers,
            [this](const Part& part) { return registers_of(part); });
    declare(Home::now, &CPartVariables::named, [](const Part& part) {
      List<Wish> wishes;
      for (const NamedWire& named : part.program.names) {
        wishes.push_back({named.name});
      }
      return wishes;
    });
    const EdgeReasons no_reasons;
    for (Index at = 0; at < parts_.size(); ++at) {
      if (!parts_[at].is_table()) {
        CProgramWriter(parts_[at].program, places_[at], variables_).write();
        continue;
      }
      const bool has_reasons = reasons != nullptr && at < reasons->size();
      Result<CStatement> statement = table_step(at, has_reasons ? (*reasons)[at] : no_reasons);
      if (!statement) {
        return statement.error();
      }
      statement->name = "modes";
      if (parts_.size() > 1) {
        statement->name = first_output(at);
      }
      variables_.model.statements.push_back(std::move(*statement));
    }
    return {};
  }

 private:
  using Wish = CVariables::Wish;
  static constexpr Index branch_bytes = 6;  // A load, a comparison and a jump in Thumb code.

  [[nodiscard]] constexpr Text first_output(Index part) const {
    const Signals& signals = parts_[part].signals();
    if (signals.bits(Role::output).empty()) {
      return "part";
    }
    const Index signal = signals.owner_index(signals.bits(Role::output)[0]);
    return variables_.name_of(places_[part].signals[signal].access);
  }

  [[nodiscard]] constexpr List<Wish> registers_of(const Part& part) const {
    List<Wish> wishes;
    if (part.is_table() && style_ != CodeStyle::readable) {
      if (part.machine.size() > 1 || parts_.size() == 1) {
        wishes.push_back({"id", part.machine.size() - 1, false});
      }
    } else if (part.machine.size() > 1) {
      wishes.push_back({variables_.is_free("mode") ? "mode" : "control_mode",
                        part.machine.size() - 1, false, mode_names(part.machine)});
    }
    for (const Register& one : part.program.registers) {
      const bool is_bool = one.kind == Register::Kind::bit && one.most == 1;
      wishes.push_back({one.name, one.most, is_bool, one.values, one.meaning});
    }
    return wishes;
  }

  // A name that several parts use is told apart by each part's first output.
  template <class WishesOf>
  constexpr void declare(Home home, List<CValue> CPartVariables::*list, WishesOf wishes_of) {
    List<Wish> wishes;
    List<Index> owners;
    Interner<Text> names;
    List<Index> first_owners;  // Of each name; `none` once a second part has it.
    for (Index at = 0; at < parts_.size(); ++at) {
      for (Wish& wish : wishes_of(parts_[at])) {
        const Index name = names.intern(wish.name);
        first_owners.resize(names.size(), at);
        first_owners[name] = first_owners[name] == at ? at : none;
        wishes.push_back(std::move(wish));
        owners.push_back(at);
      }
    }
    for (Index at = 0; at < wishes.size(); ++at) {
      if (first_owners[names.find(wishes[at].name)] == none) {
        wishes[at].name = first_output(owners[at]) + "_" + wishes[at].name;
      }
    }
    const List<CValue> values = variables_.declare(home, wishes);
    for (Index at = 0; at < values.size(); ++at) {
      (places_[owners[at]].*list).push_back(values[at]);
    }
  }

  constexpr Result<CStatement> table_step(Index part, const EdgeReasons& reasons) {
    const Machine& machine = parts_[part].machine;
    const FlatLogic flat = flat_logic(machine);
    const Result<bool> table = use_table(flat, style_, branch_bytes);
    if (!table) {
      return table.error();
    }
    CValue mode;
    if (!places_[part].registers.empty()) {
      mode = places_[part].registers[0];
    }
    CTableWriter writer(machine, places_[part].signals, std::move(mode));
    if (style_ == CodeStyle::readable) {
      return std::move(writer).as_switch(mode_names(machine), reasons);
    }
    if (*table) {
      return std::move(writer).as_lookup(flat);
    }
    return std::move(writer).as_branches();
  }

  const List<Part>& parts_;
  CodeStyle style_;
  CVariables& variables_;
  List<CPartVariables> places_;
};

}  // namespace hintsynth::detail
