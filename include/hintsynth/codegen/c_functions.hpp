// Lambda lifting: makes a function of each outlined block, and passes it the structs that it uses.
#pragma once

#include <utility>

#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/codegen/c_variables.hpp"

namespace hintsynth::detail {

/// A value of one step becomes a local variable if only one function uses it, and else a member of
/// the struct `now`.
class CFunctionLifter {
 public:
  /// `entry` is the function that the user calls. Its parameters are in the order of Home.
  constexpr CFunctionLifter(CStep& step, CFunction entry)
      : step_(step), uses_(step.variables.size()) {
    lift(entry.body);
    functions_.push_back(std::move(entry));
    for (Index at = 0; at < functions_.size(); ++at) {
      count_uses(at);
    }
    for (Index at = 0; at < uses_.size(); ++at) {
      if (CVariable& variable = step.variables[at]; variable.home == Home::now) {
        variable.home = uses_[at].is_shared ? Home::now : Home::local;
      }
    }
    shared_ = step.variables;
    shared_.erase_if([](const CVariable& variable) { return variable.home != Home::now; });
  }

  /// `stem` starts the name of the struct, after the prefix.
  constexpr void write(const Text& stem, CodeNames& names, CodeLines& lines) && {
    CPrinter printer(step_.variables, lines);
    structs_ = functions_.back().parameters;
    structs_.resize(homes);
    structs_[static_cast<Index>(Home::out)].type = c_type(names.global("outputs"));
    if (!shared_.empty()) {
      structs_.back().type = c_type(names.take_global(stem + "now"));
      lines.add("/* What is worked out during one step. */");
      printer.print_struct(structs_.back().type.name, shared_);
    }
    choose_passing();
    for (Index at = 0; at < functions_.size(); ++at) {
      find_parameters(at);
      declare_locals(at);
      printer.print(functions_[at]);
    }
  }

 private:
  using Kind = CStatement::Kind;
  static constexpr Index homes = 4;  // Those that are structs.

  struct Uses {
    Index function = none;
    bool is_shared = false;
    bool is_read = false;
    Index writes = 0;
  };

  // The call keeps the function's number until it has its arguments.
  constexpr void lift(CBlock& block) {
    for (CStatement& statement : block) {
      for (CBlock& body : statement.bodies) {
        lift(body);
      }
      if (statement.kind == Kind::outlined) {
        CExpression call = c_call(statement.declared.name);
        call.value = functions_.size();
        functions_.push_back({.name = call.text, .body = statement.bodies.pop_back()});
        statement.expressions.push_back(std::move(call));
      }
    }
  }

  constexpr void count_uses(Index function) {
    first_used_.push_back({});
    for_each_use(functions_[function].body, [&](const CExpression& node, bool is_written) {
      if (node.kind == COp::variable) {
        Uses& uses = uses_[static_cast<Index>(node.value)];
        if (uses.function == none) {
          first_used_[function].push_back(static_cast<Index>(node.value));
        }
        uses.is_shared = uses.is_shared || (uses.function != none && uses.function != function);
        uses.function = function;
        uses.is_read = uses.is_read || !is_written;
        uses.writes += is_written ? 1U : 0U;
      }
    });
  }

  // When gcc inlines the step, it copies a large argument by calling memcpy, unless that is
  // constant and its address is never taken. Passing it on by value costs nothing as long as the
  // functions are few enough to be inlined too.
  constexpr void choose_passing() {
    constexpr Index most_copied_inline = 32;  // Signals.
    constexpr Index most_inlined = 40;        // Functions.
    List<CParameter>& given = functions_.back().parameters;
    for (Index home = 0; home < homes; ++home) {
      const bool by_value = home < given.size() && !given[home].is_pointer &&
                            step_.signal_count(static_cast<Home>(home)) > most_copied_inline &&
                            functions_.size() <= most_inlined;
      structs_[home] = {home_names[home], structs_[home].type, true, !by_value};
      if (by_value) {
        given[home].is_const = true;
      }
    }
  }

  // A function needs what it uses itself, and what the functions that it calls need.
  constexpr void find_parameters(Index number) {
    CFunction& function = functions_[number];
    const bool is_entry = number + 1 == functions_.size();
    List<CParameter> all = structs_;
    all.push_back({"i", c_type("unsigned")});  // In the place of Home::local.
    List<bool> needed(all.size(), false);
    const auto need = [&](Index at, bool is_written) {
      needed[at] = true;
      all[at].is_const = all[at].is_const && !is_written;
    };
    for_each_use(function.body, [&](const CExpression& node, bool is_written) {
      for (Index at = 0; at < structs_.size() && is_entry && node.kind == COp::name; ++at) {
        needed[at] = needed[at] || node.text == all[at].name;  // It is passed on whole.
      }
      const Home home = node.kind == COp::variable ? home_of(node) : Home::local;
      if (home != Home::local || node.kind == COp::counter) {
        need(static_cast<Index>(home), is_written);
      }
    });
    bool has_loop = false;
    for_each_statement(function.body, [&](CStatement& statement) {
      has_loop = has_loop || statement.kind == Kind::loop;
      if (statement.kind == Kind::outlined) {
        statement.kind = Kind::evaluate;
        CExpression& call = statement.expressions[0];
        for (const CParameter& passed : functions_[static_cast<Index>(call.value)].parameters) {
          Index at = 0;
          while (all[at].name != passed.name) {
            ++at;
          }
          need(at, !passed.is_const);
          const bool is_object = is_entry && passed.is_pointer && passed.name != "state";
          call.operands.push_back({is_object ? COp::address : COp::name, 0, 16, passed.name});
        }
      }
    });
    needed.back() = needed.back() && !has_loop;
    for (Index at = 0; at < all.size(); ++at) {
      if (!is_entry && needed[at]) {
        function.parameters.push_back(all[at]);
      } else if (is_entry && !needed[at] && at < function.parameters.size()) {
        unused_.push_back(c_discard(c_name(all[at].name)));
      }
    }
  }

  [[nodiscard]] constexpr Home home_of(const CExpression& access) const {
    return step_.variables[static_cast<Index>(access.value)].home;
  }

  // A variable that is set once, outside all braces, is declared there as a constant.
  constexpr void declare_locals(Index number) {
    List<Index> locals = first_used_[number];
    locals.erase_if([&](Index at) { return step_.variables[at].home != Home::local; });
    CBlock unread;
    for (const Index at : locals) {
      if (!uses_[at].is_read) {
        unread.push_back(c_discard(step_.access(at, none)));
      }
    }
    for (CStatement& statement : functions_[number].body) {
      const Index target = statement.kind == Kind::assign
                               ? static_cast<Index>(statement.expressions[0].value)
                               : none;
      if (locals.contains(target) && uses_[target].writes == 1 &&
          step_.variables[target].length == 0) {
        statement.kind = Kind::initialize;
        locals.erase_if([target](Index at) { return at == target; });
      }
    }
    CBlock body;
    if (number + 1 == functions_.size() && !shared_.empty()) {
      body.push_back(c_declare(structs_.back().type, "now"));
    }
    for (const Index at : locals) {
      body.push_back({.kind = Kind::declare, .declared = step_.variables[at]});
    }
    move_into(body, std::exchange(unused_, {}));
    CBlock& own = functions_[number].body;
    if (own.back().kind == Kind::result) {
      unread.push_back(own.pop_back());
    }
    move_into(body, std::move(own));
    move_into(body, std::move(unread));
    own = std::move(body);
  }

  CStep& step_;
  List<CFunction> functions_;     // Each calls only earlier ones, and the last is the entry.
  List<Uses> uses_;               // Of each variable.
  List<List<Index>> first_used_;  // For each function, the variables that it is the first to use.
  List<CVariable> shared_;        // The members of `now`.
  List<CParameter> structs_;      // How each home is passed to a function that only reads it.
  CBlock unused_;                 // Names the parameters that the entry does not need.
};

}  // namespace hintsynth::detail
