// `_idle` and `_skip`, for firmware that sleeps. Both try one step on a copy of the state, and see
// what it changes.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/codegen/c_conditions.hpp"
#include "hintsynth/codegen/c_functions.hpp"
#include "hintsynth/codegen/c_interface.hpp"
#include "hintsynth/codegen/c_loops.hpp"
#include "hintsynth/controller/idling.hpp"

namespace hintsynth::detail {

/// The function $0, for the state $1, the inputs $2 and the step $3.
inline constexpr std::string_view c_trial_function = R"(
static inline $1 $0(const $1 *state, $2 in) {
  $1 next = *state;
  (void)$3(&next, in);
  return next;
}

)";

inline constexpr std::string_view c_sooner_function = R"(
/* At most `ticks`, and no more than take a counter from `now` to a bound ahead of it. */
static inline uint32_t $0(uint32_t ticks, uint32_t now, uint32_t bound) {
  uint32_t left = UINT32_MAX;
  if (bound > now) {
    left = bound - now;
  }
  return (left < ticks) ? left : ticks;
}

)";

class CTicklessWriter {
 public:
  /// `whole` is the controller as one program, which remembers its outputs. `of_step` are the
  /// variables of its step, once the state is packed.
  constexpr CTicklessWriter(Program whole, const CVariables& of_step)
      : program_(std::move(whole)), variables_(of_step), step_(variables_.step) {
    variables_.forget_step();
    program_.names.clear();
    ticks_ = step_.access(step_.add({names_.take_local("ticks"), c_uint(32), 0, Home::local}));
    BoundFinder bounds_of(program_);
    Interner<std::uint64_t> compared;
    for (Index reg = 0; reg < program_.registers.size(); ++reg) {
      CExpression access = variables_.registers[reg].access;
      if (bounds_of.is_counter(reg)) {
        add_counter(reg, bounds_of(reg));
        continue;
      }
      if (!access.operands.empty() &&
          step_.variables[static_cast<Index>(access.value)].type.width != access.width) {
        access.operands[0] = c_ordinal(access.element() / 8);  // Its byte, as the array is packed.
      }
      if (const Index known = compared.size(); compared.intern(access.key()) == known) {
        waking_.push_back({CSection::Kind::update, if_changed(access, stay_awake())});
      }
    }
  }

  /// `sealing` follows each change to the state.
  constexpr void write(const CBlock& sealing, CodeLines& lines) {
    lines.add_fixed(c_trial_function, trial_, names_.global("state"), names_.global("inputs"),
                    names_.global("step"));
    lines.add_fixed(counters_.empty() ? "" : c_sooner_function, sooner_);

    CFunction idle = c_entry(names_, "idle", "state");
    idle.comment =
        "Ask after a step, with its inputs. So many further steps on them would repeat its\n"
        "outputs and move only timers. It is UINT32_MAX if they all would.";
    idle.result = c_uint(32);
    idle.parameters[0].is_const = true;
    waking_.append(waiting_);
    idle.body = body_of(std::move(waking_), c_only(c_assign(ticks_, c_name("UINT32_MAX"))));
    idle.body.push_back(c_statement(CStatement::Kind::result, ticks_));
    CFunctionLifter(step_, std::move(idle)).write("idle_", names_, lines);

    CFunction skip = c_entry(names_, "skip", "state");
    skip.comment =
        Text("Leaves the state that `ticks` of those steps would. It must not be more than ") +
        names_.global("idle") + " gave.";
    const Text& ticks = step_.variables[static_cast<Index>(ticks_.value)].name;
    skip.parameters.push_back({ticks, c_uint(32)});
    List<CSection> moves;
    for (const Index reg : counters_) {
      const CExpression& access = variables_.registers[reg].access;
      CBlock move = c_only(c_assign(access, c_apply(COp::sum, access, ticks_)));
      move.append(sealing);
      moves.push_back({CSection::Kind::update, if_changed(access, std::move(move))});
    }
    if (counters_.empty()) {
      for (const CParameter& unused : skip.parameters) {
        skip.body.push_back(c_discard(c_name(unused.name)));
      }
    } else {
      skip.body = body_of(std::move(moves), {});
    }
    CPrinter(step_.variables, lines).print(skip);
  }

 private:
  // The same member in the copy that has taken a step.
  [[nodiscard]] constexpr CExpression in_next(const CExpression& access) const {
    CExpression member = access;
    member.kind = COp::name;
    member.text = next_ + "." + step_.variables[static_cast<Index>(access.value)].name;
    return member;
  }

  [[nodiscard]] constexpr CBlock if_changed(const CExpression& access, CBlock body) const {
    return c_only(c_around(CStatement::Kind::branch, std::move(body),
                           c_apply(COp::unequal, in_next(access), access)));
  }

  [[nodiscard]] constexpr CBlock stay_awake() const {
    return c_only(c_assign(ticks_, c_number(0)));
  }

  constexpr void add_counter(Index reg, const List<CounterBound>& bounds) {
    counters_.push_back(reg);
    const CExpression& access = variables_.registers[reg].access;
    const CPartVariables given{step_.signals, variables_.registers};
    CConditions terms(program_, mapped(bounds, &CounterBound::term), given, variables_);
    CBlock running;
    for (const auto [term, rival] : bounds) {
      const Interval range = program_.logic.range(term);
      CExpression bound = variables_.constants.bound(
          program_.registers[reg], static_cast<Index>(range.span() == 0 ? range.least : 0));
      if (range.span() != 0) {
        bound = c_cast(c_uint(32), terms.write(term));
      }
      CBlock nearer = c_only(c_assign(ticks_, c_call(sooner_, ticks_, access, std::move(bound))));
      if (rival != none) {
        const CExpression& other = variables_.registers[rival].access;
        add_if(running, true, c_apply(COp::equal, in_next(other), other), std::move(nearer));
      } else {
        move_into(running, std::move(nearer));
      }
    }
    move_into(terms.definitions, std::move(running));
    // A counter that does anything but count is set.
    const CExpression counted =
        c_arithmetic(COp::sum, access, c_number(1), Integer{program_.registers[reg].most} + 1);
    CBlock chain;
    add_if(chain, true, c_apply(COp::equal, in_next(access), counted),
           std::move(terms.definitions));
    add_else(chain, false, if_changed(access, stay_awake()));
    waiting_.push_back({CSection::Kind::update, std::move(chain)});
    variables_.forget_step();
  }

  constexpr CBlock body_of(List<CSection> sections, CBlock start) {
    const CExpression trial = c_call(trial_, c_name("state"), c_name("in"));
    CBlock body = c_only(c_declare(c_type(names_.global("state")), next_, trial));
    if (sections.empty()) {
      body.push_back(c_discard(c_name(next_)));
    }
    move_into(body, std::move(start));
    for (CSection& section : CLoopRoller(std::move(sections)).run()) {
      move_into(body, std::move(section.body));
    }
    return body;
  }

  Program program_;
  CVariables variables_;
  CStep& step_;
  CodeNames& names_ = variables_.names;
  Text trial_ = names_.take_global("after_step");
  Text sooner_ = names_.take_global("sooner");
  Text next_ = names_.take_local("next");
  CExpression ticks_;
  List<Index> counters_;
  List<CSection> waking_;   // For each register that is no counter.
  List<CSection> waiting_;  // For each that is.
};

}  // namespace hintsynth::detail
