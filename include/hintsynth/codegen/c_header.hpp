// Puts a C header together: types, state, step, protection, monitor and replay test.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/codegen/c_functions.hpp"
#include "hintsynth/codegen/c_interface.hpp"
#include "hintsynth/codegen/c_monitor.hpp"
#include "hintsynth/codegen/c_outline.hpp"
#include "hintsynth/codegen/c_replay.hpp"
#include "hintsynth/codegen/c_settings.hpp"
#include "hintsynth/codegen/c_state.hpp"
#include "hintsynth/codegen/c_step.hpp"
#include "hintsynth/codegen/c_tickless.hpp"
#include "hintsynth/codegen/preamble.hpp"
#include "hintsynth/codegen/read_back.hpp"
#include "hintsynth/controller/convert.hpp"

namespace hintsynth::detail {

/// Where rules test the same things again and again, gcc 12 copies code to skip tests whose outcome
/// it knows, even at -Os, and the step grows up to threefold. A pragma stops that. It also stops
/// the step from being inlined, and a caller may then need memcpy to pass many inputs, so with
/// those it is kept for steps that would otherwise grow by kilobytes. A lone mode has no such
/// tests.
constexpr bool needs_size_pragma(const CStep& step) {
  Index reads = 0;
  for (const CSection& section : step.sections) {
    for_each_use(section.body, [&](const CExpression& node, bool is_written) {
      const bool is_rule = section.kind != CSection::Kind::table;
      reads += is_rule && !is_written && node.kind == COp::variable ? 1U : 0U;
    });
  }
  return step.gate_word_width == 0 && step.signal_count(Home::state) > 1 &&
         reads >= (step.signal_count(Home::in) <= 12 ? 40 : 200);
}

class CWriter {
 public:
  /// The style of `options` is not `automatic`.
  constexpr CWriter(const Problem& problem, const Controller& controller,
                    const CodeOptions& options)
      : problem_(problem), controller_(controller), options_(options) {}

  /// With `gate_tables`, the conditions of programs are written as data. The text is read back and
  /// proved before it is returned.
  constexpr Result<Text> write(bool gate_tables) && {
    if (options_.replay && !same_signals(problem_.signals, controller_.signals)) {
      return Diagnostic{.message = "a replay test needs the problem that the machine solves"};
    }
    const Result<List<Index>> fallback = fallback_values(problem_, controller_, options_);
    const Result<List<Part>> monitors = monitor_parts(controller_.signals, options_);
    if (!fallback || !monitors) {
      return fallback ? monitors.error() : fallback.error();
    }
    Diagnostic failure = CStepWriter(controller_.parts, variables_, options_.style, gate_tables)
                             .write_controller(controller_.signals, options_.reasons);
    if (!failure.message.empty()) {
      return failure;
    }
    CMonitorWriter monitor(controller_, names_, constants_);
    if (failure = monitor.prepare(*monitors, options_.style, has_monitor(options_));
        !failure.message.empty()) {
      return failure;
    }
    if (controller_.signals.has_settings()) {
      settings_.emplace(to_program(controller_), variables_);
    }
    const bool packs = pack_large_state(step_, options_.protect, names_);
    if (options_.protect) {
      step_.add({"check", c_uint(8), 0, Home::state, "makes the sum of all bytes zero"});
      step_.add({"damaged", c_uint(8), 0, Home::state, "set for good when it is not"});
    }
    Box<CTicklessWriter> tickless;
    if (options_.tickless) {
      tickless.emplace(to_program(controller_), variables_);
    }
    write_preamble(problem_, size_in_words(controller_), options_, names_, usage(), lines_);
    const bool monitor_packs = pack_large_state(monitor.variables.step, false, names_);
    open_header(variables_, settings_, controller_.tick != 0, packs || monitor_packs, lines_);
    if (step_.gate_word_width != 0) {
      lines_.add_fixed(c_gate_function, names_.helpers.gates, c_uint(step_.gate_word_width).text());
    }
    write_controller(*fallback);
    if (tickless) {
      tickless->write(sealing(), lines_);
    }
    if (has_monitor(options_)) {
      monitor.write(lines_);
    }
    if (options_.replay) {
      CReplayWriter(problem_, variables_).write(lines_);
    }
    List<CClaim> claims(1, claim_for(controller_, variables_, false));
    if (options_.protect) {
      claims[0].api.fallback = *fallback;
    }
    if (tickless) {
      add_tickless(claims[0].api, names_);
    }
    if (has_monitor(options_)) {
      claims.push_back(monitor_claim(controller_, *monitors, monitor.variables));
    }
    return read_back(close_header(names_, std::move(lines_)), claims);
  }

 private:
  // Before release 12, such a pragma also resets other options of the command line. It undoes the
  // part of -ffreestanding that keeps loops from becoming memcpy, hence the second option.
  static constexpr std::string_view for_gcc =
      "#if defined(__OPTIMIZE_SIZE__) && defined(__GNUC__) && !defined(__clang__) && "
      "(__GNUC__ >= 12)\n#pragma GCC $0\n#endif\n\n";
  static constexpr std::string_view no_jump_threading =
      "push_options\n#pragma GCC optimize(\"no-thread-jumps\", "
      "\"no-tree-loop-distribute-patterns\")";

  [[nodiscard]] constexpr Text usage() const {
    Text text = Text{"Call "} + names_.global("init") + " once, then " + names_.global("step") +
                " once for each tick";
    if (controller_.tick != 0) {
      text += Text{" of "} + duration_text(1, controller_.tick);
    }
    text += ".\n";
    if (!controller_.is_machine()) {
      text += "A condition may leave out tests that the rest imply on every run.\n";
    }
    if (settings_) {
      text += Text{"It is proved for all valid settings. "} + names_.global("configure") +
              " chooses others than the defaults.\n";
    }
    if (options_.protect) {
      text += "Once a bit of the state has flipped, a step gives only the fallback outputs.\n";
    } else if (controller_.is_machine()) {
      text += "A corrupted state counts as the initial one.\n";
    }
    return text;
  }

  // In the readable style, every guarantee is cited by some branch or else here.
  [[nodiscard]] constexpr Text uncited() const {
    Interner<Text> cited;
    for (const CSection& section : step_.sections) {
      for_each_statement(section.body, [&](const CStatement& statement) {
        for (const Text& note : statement.notes) {
          cited.intern(note);
        }
      });
    }
    List<Text> labels;
    for (const Requirement& guarantee : problem_.guarantees) {
      if (!guarantee.label.empty() && cited.find(guarantee.label) == none) {
        cited.intern(guarantee.label);
        labels.push_back(guarantee.label);
      }
    }
    if (labels.empty() || options_.style != CodeStyle::readable) {
      return {};
    }
    return Text{"No single branch stands for these guarantees, "} +
           "which the step as a whole keeps:\n" + separated(labels, ", ");
  }

  // After a loop over it, gcc keeps `out` in memory and would return it by calling memcpy.
  constexpr void add_return(CBlock& body) const {
    bool is_looped = false;
    for_each_use(body, [&](const CExpression& node, bool /*is_written*/) {
      is_looped = is_looped ||
                  (node.kind == COp::variable && !node.operands.empty() && node.element() == none &&
                   step_.variables[static_cast<Index>(node.value)].home == Home::out);
    });
    if (is_looped) {
      CExpression members{COp::list};
      for (Index at = 0; at < step_.variables.size(); ++at) {
        if (step_.variables[at].home == Home::out) {
          members.operands.push_back(step_.initializer(at));
        }
      }
      body.push_back(c_declare(c_type(names_.global("outputs")), "result", std::move(members)));
      body.back().note({"Member by member, as a copy of the whole could call memcpy."});
    }
    body.push_back(c_statement(CStatement::Kind::result, c_name(is_looped ? "result" : "out")));
  }

  // The state's last two variables are its checksum and the flag of damage.
  constexpr void add_protected(CBlock& body, CBlock step, const List<Index>& fallback) const {
    move_into(step, sealing());
    add_if(body, true, c_call(names_.global("intact"), c_name("state")), std::move(step));
    CBlock failed = c_only(c_assign(step_.access(step_.variables.size() - 1), c_mask(0xFF)));
    for (Index at = 0; at < controller_.signals.size(); ++at) {
      if (controller_.signals[at].role == Role::output && !controller_.signals[at].internal) {
        failed.push_back(step_.signals[at].set(fallback[at]));
      }
    }
    add_else(body, false, std::move(failed));
  }

  // What must follow a change to the state.
  [[nodiscard]] constexpr CBlock sealing() const {
    if (!options_.protect) {
      return {};
    }
    return c_only(resealing(step_.access(step_.variables.size() - 2), names_));
  }

  constexpr void write_controller(const List<Index>& fallback) {
    write_state(step_, names_.global("state"), names_.global("init"), options_.protect, names_,
                lines_);
    if (settings_) {
      settings_->write_defaults(lines_);
      settings_->write_configure("state", {}, sealing(), lines_);
    }
    const bool has_pragma = needs_size_pragma(step_);
    CFunction step = c_entry(names_, "step", "state");
    step.comment = uncited();
    step.result = c_type(names_.global("outputs"));
    step.body.push_back(c_declare(step.result, "out"));
    move_into(step.body, step_.filler_off(Home::out));
    CBlock sections = COutliner(step_, "", names_).run(options_.protect ? 1 : 0);
    if (options_.protect) {
      add_protected(step.body, std::move(sections), fallback);
    } else {
      move_into(step.body, std::move(sections));
    }
    add_return(step.body);
    if (has_pragma) {
      lines_.add("/* Even at -Os, gcc would copy much of the code below to save a few tests. */");
      lines_.add_fixed(for_gcc, no_jump_threading);
    }
    CFunctionLifter(step_, std::move(step)).write("", names_, lines_);
    lines_.add_fixed(has_pragma ? for_gcc : "", "pop_options");
  }

  const Problem& problem_;
  const Controller& controller_;
  const CodeOptions& options_;
  CodeNames names_{
      controller_.signals, options_.name, Language::c, {options_.protect, options_.tickless}};
  CConstants constants_{names_, controller_.tick};
  CVariables variables_{controller_.signals, names_, constants_, false};
  CStep& step_ = variables_.step;
  Box<CSettingsWriter> settings_;
  CodeLines lines_;
};

}  // namespace hintsynth::detail
