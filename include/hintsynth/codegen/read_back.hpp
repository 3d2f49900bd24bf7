// Tells the reader of C (verify/c/) what the writer calls things, and has it prove a new header.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_variables.hpp"
#include "hintsynth/prove/prove.hpp"
#include "hintsynth/support/allowances.hpp"
#include "hintsynth/verify/c/equivalence.hpp"

namespace hintsynth::detail {

constexpr c99::Port port_of(const CStep& step, const CValue& value, c99::Home home) {
  const Index element = value.access.element();
  return {step.variables[static_cast<Index>(value.access.value)].name,
          element == none ? 0 : element, home};
}

/// The interface of the step whose variables are `variables`, or of its monitor.
constexpr c99::Interface interface_of(const Signals& signals, const CVariables& variables,
                                      bool is_monitor) {
  const CodeNames& names = variables.names;
  const Text own = text_if(is_monitor, Text(names.monitor()) + "_");
  c99::Interface api{.inputs = names.global("inputs"),
                     .outputs = names.global("outputs"),
                     .settings = names.global("settings"),
                     .state = names.global(is_monitor ? names.monitor() : "state"),
                     .init = names.global(own + "init"),
                     .step = names.global(is_monitor ? names.monitor_step() : "step"),
                     .configure = names.global(own + "configure"),
                     .defaults = names.global("defaults"),
                     .intact = names.global("intact"),
                     .is_monitor = is_monitor};
  api.ports.resize(signals.size());
  for (Index at = 0; at < signals.size(); ++at) {
    if (const Signal& signal = signals[at]; !signal.internal) {
      const c99::Home home = signal.role == Role::input     ? c99::Home::inputs
                             : signal.role == Role::setting ? c99::Home::settings
                             : is_monitor                   ? c99::Home::outputs
                                                            : c99::Home::result;
      api.ports[at] = {names.member(at).name, signal.array.empty() ? 0 : signal.element, home,
                       names.member(at).enumerators};
    } else if (!is_monitor) {
      api.ports[at] = port_of(variables.step, variables.step.signals[at], c99::Home::local);
    }
  }
  return api;
}

constexpr void add_tickless(c99::Interface& api, const CodeNames& names) {
  api.idle = names.global("idle");
  api.skip = names.global("skip");
}

/// That a step of a header is that of a controller.
struct CClaim {
  Controller controller{};
  c99::Interface api{};
  List<c99::Port> registers{};
};

constexpr CClaim claim_for(const Controller& controller, const CVariables& variables,
                           bool is_monitor) {
  CClaim claim{controller, interface_of(controller.signals, variables, is_monitor)};
  for (const CValue& reg : variables.registers) {
    claim.registers.push_back(port_of(variables.step, reg, c99::Home::nowhere));
  }
  return claim;
}

/// The claim for `variables`, whose step is that of the monitors `parts`.
constexpr CClaim monitor_claim(const Controller& controller, List<Part> parts,
                               const CVariables& variables) {
  const Program whole = to_program(controller);
  CClaim claim = claim_for(controller, variables, true);
  Signals& signals = claim.controller.signals = {};
  for (Signal signal : whole.signals) {
    signal.role = signal.role == Role::output ? Role::input : signal.role;
    signals.add(std::move(signal));
  }
  Part settings{.program = {.signals = signals, .logic = whole.logic, .valid = whole.valid},
                .wiring = indices(signals.size())};
  for (Index at = 0; at < parts.size(); ++at) {
    parts[at].wiring[parts[at].wiring.find(none)] =
        signals.add(Text("verdict: ") + decimal(at), Role::output);
    claim.api.ports.push_back(port_of(variables.step, variables.verdicts[at], c99::Home::local));
  }
  if (signals.has_settings()) {
    parts.push_back(std::move(settings));
  }
  claim.controller.parts = std::move(parts);
  return claim;
}

struct Invariant {
  Problem problem;
  Controller controller;
};

/// That `condition` holds at every step of every run, whatever the problem assumes.
constexpr Invariant invariant(Program program, Wire condition) {
  const Index flag = program.signals.add("duty: met", Role::output);
  program.outputs.push_back({flag, {{condition, Rule::Action::set, 1}}});
  program.valid = true_wire;
  Problem problem{.signals = program.signals};
  const Formula met = problem.formulas.atom(program.signals[flag].first_bit);
  problem.guarantees = {{problem.formulas.unary(Op::always, met)}};
  return {std::move(problem), Controller(pruned(program))};
}

constexpr Answer prove_invariant(const Program& program, Wire condition, std::uint64_t work,
                                 Budget& budget) {
  if (condition.is_true()) {
    return Answer::yes;
  }
  const Invariant wanted = invariant(program, condition);
  const Allowance attempt(budget, work);
  return prove(wanted.problem, wanted.controller, budget).holds;
}

/// The first duty of `claim` that is not proved, or one that plainly holds.
constexpr c99::Duty unmet_duty(const c99::Header& header, const CClaim& claim, Budget& budget) {
  if (const Text lack = claim.api.lack(header, claim.controller.signals); !lack.empty()) {
    return {false_wire, 0, Text("there is no ") + lack};
  }
  c99::Duty unmet;
  for (const std::uint64_t patience : allowance::idling) {
    c99::Equivalence proof(header, claim.api, claim.controller, claim.registers, patience, budget);
    if (!proof.unmet.holds.is_true()) {
      return proof.unmet;
    }
    proof.invariants.erase_if([&](const c99::Duty& duty) {
      return prove_invariant(proof.program(), duty.holds, patience, budget) == Answer::yes;
    });
    if (proof.invariants.empty()) {
      return {};
    }
    unmet = proof.invariants[0];
    unmet.fault = Text("it is not ruled out that ") + unmet.fault;
  }
  return unmet;
}

inline constexpr std::string_view unproved_c = "internal error: the C does not step as proved";

/// `text`, if it meets the `claims`.
constexpr Result<Text> read_back(Text text, const List<CClaim>& claims) {
  const auto failure = [](const Diagnostic& why) {
    return Diagnostic{.message = Text(unproved_c) + ": in line " + decimal(why.place.line) + ", " +
                                 why.message};
  };
  const Result<c99::Header> header = c99::read_header(text);
  if (!header) {
    return failure(header.error());
  }
  Budget budget({.memory = unlimited});
  for (const CClaim& claim : claims) {
    if (const c99::Duty unmet = unmet_duty(*header, claim, budget); !unmet.holds.is_true()) {
      return failure(header->error_at(unmet.offset, unmet.fault));
    }
  }
  return text;
}

}  // namespace hintsynth::detail
