// Checks a C header that we wrote, and that someone may have edited, against a problem.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_step.hpp"
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/examine/reach.hpp"
#include "hintsynth/formats/check_saved.hpp"
#include "hintsynth/verify/c/correspondence.hpp"
#include "hintsynth/verify/c/lifting.hpp"

namespace hintsynth {

struct CodeCheck {
  Check check{};
  /// If it has a message, the fault is in the C itself and breaks no statement: an overflow, say.
  /// The run of `check` then leads to it, unless it needs no step.
  Diagnostic fault{};
  Controller controller{};  ///< What the code does, unless it has such a fault.
  List<Index> missed{};     ///< If it is correct, the covers that no run reaches.
  Place unchecked{};  ///< The end of a function that can change the state, and that no step calls.
};

namespace detail {

/// The prefix of the first type whose name ends in `_inputs`.
constexpr Text prefix_of(const c99::Tree& tree) {
  for (Index at = 0; at < tree.names.size(); ++at) {
    if (const std::string_view name = tree.names[at];
        tree.symbols[at].type.record != none && name.ends_with("_inputs")) {
      return name.substr(0, name.size() - 7);
    }
  }
  return "controller";
}

constexpr Check check_invariant(Program program, Wire condition, Budget& budget, Rigour rigour) {
  const Invariant wanted = invariant(std::move(program), condition);
  return decided(wanted.problem, wanted.controller, budget, rigour,
                 [&] { return check_on_monitors(wanted.problem, wanted.controller, budget); });
}

struct DutyCheck {
  Check check{};
  c99::Duty unmet{};  ///< The first one, unless all hold.
};

constexpr DutyCheck check_duties(c99::Lifting& lifted, Budget& budget, Rigour rigour) {
  bool is_proved = true;
  c99::Prover prover(lifted.program, budget);
  // After a duty that cannot be met the code was not run, so the later ones mean nothing.
  const bool is_cut =
      some(lifted.duties, [](const c99::Duty& one) { return one.holds.is_false(); });
  for (Index at = 0; at < lifted.duties.size() && !budget.stopped(); ++at) {
    const c99::Duty& duty = lifted.duties[at];
    if (is_cut ? !duty.holds.is_false() : prover.always(duty.holds) == Answer::yes) {
      continue;
    }
    Check check{.holds = budget.stopped() ? Answer::unknown : Answer::no};
    if (!is_cut && at >= lifted.start_duties) {
      check = check_invariant(lifted.program, duty.holds, budget, rigour);
    }
    if (check.holds != Answer::yes) {
      return {std::move(check), duty};
    }
    is_proved = is_proved && check.is_proved;
  }
  return {{.holds = Answer::yes, .is_proved = is_proved}};
}

/// `program`, with the very registers that the check will make for `problem` where it has the like.
constexpr Program aligned(Problem problem, Program program, Budget& budget) {
  problem.hints.clear();
  problem.sketch = {};
  ObjectiveResult own = objective_of(problem, {.beyond_gr1 = true}, budget);
  if (!own.applies || budget.stopped() ||
      !same_signals(own.objective.monitors.signals, program.signals)) {
    return program;
  }
  const Reading reading = own.objective.is_gr1() ? Reading::strict : Reading::implication;
  Reduction reduction(std::move(own.objective), reading, budget);
  const Allowance allowance(budget, allowance::register_correspondence);
  const Program& monitors = reduction.objective.monitors;
  const Program joint = c99::side_by_side(monitors, program);
  const Index count = monitors.registers.size();
  const auto twins_by = [&](const List<Index>& first) {
    return mapped(indices(program.registers.size()), [&](Index reg) {
      const Index twin = first[count + reg];
      return twin < count && joint.registers[twin].range() == program.registers[reg].range() ? twin
                                                                                             : none;
    });
  };
  const List<Index> proved = twins_by(c99::first_equals(joint, budget));
  // Tidied rules agree with the monitors' only in the states that are reached.
  List<Index> twins = proved;
  const List<Index> guessed = twins_by(c99::first_alike(joint, budget));
  for (Index reg = 0; reg < twins.size(); ++reg) {
    twins[reg] = twins[reg] == none ? guessed[reg] : twins[reg];
  }
  for (bool is_sound = false; !is_sound;) {
    c99::Merged merged = c99::with_registers_of(monitors, program, twins);
    List<Index> doubtful = indices(twins.size());
    doubtful.erase_if([&](Index reg) { return twins[reg] == proved[reg]; });
    const auto agree = [&](const List<Index>& some_registers) {
      const Wire all = merged.program.logic.all(
          mapped(some_registers, [&](Index reg) { return merged.agreements[reg]; }));
      return prove_invariant(merged.program, all, allowance::tidying, budget) == Answer::yes;
    };
    if (is_sound = agree(doubtful); is_sound) {
      program = pruned(merged.program);
    }
    List<Index> wrong = doubtful;
    wrong.erase_if([&](Index reg) { return is_sound || agree({reg}); });
    for (const Index reg : wrong.empty() ? doubtful : wrong) {
      twins[reg] = none;
    }
  }
  return program;
}

/// Where the assumption monitor of `header` is not proved to be the one for `problem`, and why.
constexpr c99::Duty monitor_fault(const Problem& problem, const c99::Header& header,
                                  const Controller& controller, CVariables& beside,
                                  Budget& budget) {
  const AssumptionMonitors monitors = choose_monitors(problem, budget);
  const Result<List<Part>> parts = monitor_parts(
      problem.signals, {.monitors = &monitors.tables, .monitor_programs = &monitors.programs});
  CVariables watching(problem.signals, beside.names, beside.constants, true);
  if (!parts || !CStepWriter(*parts, watching, CodeStyle::branches, false).write_monitor()) {
    return {false_wire, 0, "the problem has none"};
  }
  return unmet_duty(header, monitor_claim(controller, *parts, watching), budget);
}

}  // namespace detail

/// Whether `text` starts, after any comments, as a header does.
constexpr bool is_c_header(std::string_view text) {
  constexpr Index longest_comment = 1U << 20U;
  return detail::c99::split(text.substr(0, longest_comment)).accept("# ifndef $ @ # define");
}

/// Only the code in `text` counts, and none of its comments. The result holds for a 16-bit and for
/// a 32-bit `int`. Fails where the code leaves the subset of C that `write_c` uses, or does not
/// have the problem's signals. Places are in `file`.
constexpr Result<CodeCheck> check_c(const Problem& problem, std::string_view text,
                                    std::string_view file, Budget& budget,
                                    Rigour rigour = Rigour::usual) {
  using namespace detail;
  const auto in_file = [file](Diagnostic error, std::string_view preface) {
    error.place.file = file;
    error.message = Text(preface) + error.message;
    return error;
  };
  constexpr std::string_view beyond = "this is beyond the C that hintsynth writes: ";
  const Result<c99::Header> header = c99::read_header(text);
  if (!header && text.find("_watch_step(") != std::string_view::npos) {
    return Diagnostic{{Text(file)}, "this header watches a controller, and holds none to check"};
  }
  if (!header) {
    return in_file(header.error(), beyond);
  }
  const Text prefix = prefix_of(header->wide);
  const bool is_protected =
      some(header->wide.records, [](const c99::Record& one) { return one.checksum != none; });
  const bool is_tickless =
      header->wide[identifier(prefix + "_idle")].kind == c99::Symbol::Kind::function;
  CodeNames names(problem.signals, prefix, Language::c, {is_protected, is_tickless});
  CConstants constants(names, problem.tick);
  CVariables variables(problem.signals, names, constants, false);
  c99::Interface api = interface_of(problem.signals, variables, false);
  if (is_tickless) {
    add_tickless(api, names);
  }
  if (is_protected) {
    const Result<Letter> fallback = fallback_outputs(problem);
    if (!fallback) {
      return fallback.error();
    }
    api.fallback = mapped(problem.signals, [&](const Signal& one) { return one.read(*fallback); });
  }
  if (const Text lack = api.lack(*header, problem.signals); !lack.empty()) {
    return in_file(header->error_at(0, lack), "for this problem, the header lacks a ");
  }

  c99::Lifting lifted(*header, api, problem.signals, budget);
  CodeCheck result;
  if (const c99::Routine* stray = api.stray_function(header->wide, problem.signals)) {
    result.unchecked = header->error_at(header->wide.nodes[stray->body].offset, {}).place;
    result.unchecked.file = file;
  }
  const DutyCheck duties = check_duties(lifted, budget, rigour);
  if (const c99::Duty& duty = duties.unmet; duties.check.holds != Answer::yes) {
    if (duties.check.holds == Answer::no && duty.is_refusal) {
      return in_file(header->error_at(duty.offset, duty.fault), beyond);
    }
    return CodeCheck{duties.check, in_file(header->error_at(duty.offset, duty.fault), "")};
  }
  if (budget.stopped()) {
    return CodeCheck{};
  }
  Program program = lifted.controller();
  if (problem.signals.has_settings()) {
    result.check = check_settings(problem, Controller(program), budget, true);
    if (result.check.holds != Answer::yes) {
      const Text choice =
          side_text(problem.signals, first_letter_of(result.check.run), Role::setting);
      result.check.run = {};
      result.fault = in_file(header->error_at(header->wide[api.configure].offset, choice),
                             "it accepts settings that break an assumption, such as ");
      return result;
    }
  }
  result.controller = Controller(aligned(problem, std::move(program), budget));
  const Controller& controller = result.controller;
  if (header->wide[names.global("monitor_step")].kind == c99::Symbol::Kind::function) {
    const c99::Duty unmet = monitor_fault(problem, *header, controller, variables, budget);
    if (!unmet.holds.is_true() && !budget.stopped()) {
      return in_file(header->error_at(unmet.offset, unmet.fault),
                     "this is not the assumption monitor that hintsynth writes for the problem: ");
    }
  }
  Result<Check> check = check_saved(problem, controller, {file}, budget, rigour);
  if (!check) {
    return check.error();
  }
  result.check = std::move(*check);
  result.check.is_proved = result.check.is_proved && duties.check.is_proved;
  if (result.check.holds == Answer::yes) {
    const List<Answer> met = detail::meets_covers(problem, controller, budget);
    result.missed = indices(met.size());
    result.missed.erase_if([&](Index cover) { return met[cover] != Answer::no; });
    if (budget.stopped()) {
      result.check = {};
    }
  }
  return result;
}

}  // namespace hintsynth
