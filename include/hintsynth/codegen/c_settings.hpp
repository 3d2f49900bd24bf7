// The struct of settings, their defaults, and the function that takes a valid choice.
#pragma once

#include <utility>

#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/codegen/c_state.hpp"

namespace hintsynth::detail {

class CSettingsWriter {
 public:
  /// `whole` is the controller as one program, and `variables` are those of its step.
  constexpr CSettingsWriter(Program whole, CVariables& variables)
      : whole_(std::move(whole)), names_(variables.names), step_(variables.step) {
    whole_.names.clear();
    CPartVariables given{step_.signals};
    List<CExpression> in_range;
    for (Index at = 0; at < whole_.signals.size(); ++at) {
      if (const Signal& signal = whole_.signals[at]; signal.role == Role::setting) {
        CValue& value = given.signals[at];
        members_.push_back({names_.member(at).name, value.type});
        members_.back().meaning = signal.value_name(0) + " to " + signal.value_name(value.most);
        value.access = step_.access(
            step_.add({Text("settings.") + members_.back().name, value.type, 0, Home::local}));
        defaults_.push_back(value.set(signal.preset));
        copies_.push_back(c_assign(step_.signals[at].access, value.access));
        if (signal.range.least > value.type.range().least) {
          in_range.push_back(c_apply(COp::at_least, value.access, value.literal(0)));
        }
        if (signal.range.most < value.type.range().most) {
          in_range.push_back(c_apply(COp::at_most, value.access, value.literal(value.most)));
        }
      }
    }
    valid_ = step_.access(step_.add({"valid", {}, 0, Home::local}));
    checks_.push_back(c_declare({}, "valid"));
    checks_.push_back(c_assign(valid_, c_all(in_range)));
    // Terms cannot overflow only once the ranges hold.
    if (whole_.valid != true_wire) {
      CConditions conditions(whole_, {whole_.valid}, given, variables);
      CStatement assumed = c_assign(valid_, conditions.write(whole_.valid));
      conditions.definitions.push_back(std::move(assumed));
      add_if(checks_, true, valid_, std::move(conditions.definitions));
    }
  }

  constexpr void write_type(bool has_tick, CodeLines& lines) const {
    lines.add(Text("/* Chosen before the first step.") + (has_tick ? " Times are in ticks." : "") +
              " */");
    CPrinter(members_, lines).print_struct(type_.name, members_);
  }

  constexpr void write_defaults(CodeLines& lines) {
    CFunction defaults{names_.global("defaults"), type_, {}, c_only(c_declare(type_, "settings"))};
    move_into(defaults.body, std::move(defaults_));
    defaults.body.push_back(c_statement(CStatement::Kind::result, c_name("settings")));
    CPrinter(step_.variables, lines).print(defaults);
  }

  /// For the struct `state`, whose functions start with `prefix`. `sealing` follows each change.
  constexpr void write_configure(std::string_view state, const Text& prefix, CBlock sealing,
                                 CodeLines& lines) {
    CBlock taken = c_only(c_statement(CStatement::Kind::evaluate,
                                      c_call(names_.global(prefix + "init"), c_name("state"))));
    move_into(taken, std::move(copies_));
    move_into(taken, std::move(sealing));
    CFunction configure{names_.global(prefix + "configure"), {}, {}, std::move(checks_)};
    configure.comment =
        "Starts anew with these settings. False, and no change, if they are not valid.";
    configure.parameters.push_back({"state", c_type(names_.global(state)), false, true});
    configure.parameters.push_back({"settings", type_});
    add_if(configure.body, true, valid_, std::move(taken));
    configure.body.push_back(c_statement(CStatement::Kind::result, valid_));
    CPrinter(step_.variables, lines).print(configure);
  }

 private:
  Program whole_;
  const CodeNames& names_;
  CStep& step_;
  CType type_ = c_type(names_.global("settings"));
  List<CVariable> members_;
  CExpression valid_;
  CBlock defaults_;
  CBlock checks_;
  CBlock copies_;
};

}  // namespace hintsynth::detail
