// A C function that feeds the examples to a generated controller and checks what it answers.
#pragma once

#include <utility>

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/codegen/c_guards.hpp"
#include "hintsynth/codegen/c_printer.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/repeats.hpp"

namespace hintsynth::detail {

/// The expected outputs come from the examples and not from the machine, so the function tests the
/// synthesiser, the generator and the user's compiler together.
class CReplayWriter {
 public:
  /// `variables` are those of the controller, whose signals are the problem's.
  constexpr CReplayWriter(const Problem& problem, CVariables& variables)
      : problem_(problem), variables_(variables), names_(variables.names) {
    List<Index> hidden;
    for (const Index one : problem.signals.bits(Role::output)) {
      if (problem.signals.owner(one).internal) {
        hidden.push_back(one);
      }
    }
    internal_ = bdds_.variable_set(hidden);
  }

  constexpr void write(CodeLines& lines) && {
    const Text main_switch = upper_case(names_.global("replay_main"));
    replay_.name = names_.global("replay");
    replay_.result = c_type("unsigned long");
    replay_.comment =
        Text{"Replays the examples. Returns 0, or the number of the first one that fails.\n"} +
        "As a program: cc -x c -D" + main_switch + " THIS_FILE && ./a.out";
    replay_.body = c_only(c_declare(c_uint(32), failed_.text));
    replay_.body.push_back(c_assign(failed_, c_number(0)));
    Index number = 0;
    for (const Hint& hint : problem_.hints) {
      if (hint.kind == HintKind::example) {
        write_example(folded(hint), ++number);
      }
    }
    replay_.body.push_back(c_statement(CStatement::Kind::result, failed_));
    CPrinter(variables_.step.variables, lines).print(replay_);
    lines.add_fixed("#ifdef $0\nint main(void) { return ($1() == 0u) ? 0 : 1; }\n#endif\n\n",
                    main_switch, replay_.name);
  }

 private:
  struct Played {
    Letter inputs{};
    Bdd outputs{};
    Index times = 1;

    constexpr bool operator==(const Played&) const = default;
  };

  // Inputs that a step leaves open are tried all off, and then all on.
  constexpr void write_example(const Hint& hint, Index number) {
    const List<Played> low = play(hint, false);
    const List<Played> high = play(hint, true);
    Text title = Text{"example "} + decimal(number);
    if (!hint.label.empty()) {
      title += Text{", "} + hint.label;
    }
    write_run(low, title, number);
    if (low != high) {
      write_run(high, title + ", with its open inputs on", number);
    }
  }

  // A loop is played twice. An example ends where no input matches it.
  constexpr List<Played> play(const Hint& hint, bool open_value) {
    const Index length = hint.steps.size();
    const Index again = hint.loop_start == none ? 0 : length - hint.loop_start;
    List<Played> run;
    for (Index at = 0; at < length + again; ++at) {
      const Step& step = hint.steps[at < length ? at : at - again];
      const Bdd inputs = guards_(step.input);
      if (inputs.is_false()) {
        break;
      }
      const Bdd seen = bdds_.exists(internal_, guards_(step.output));
      run.push_back({pick(inputs, open_value), seen, step.times});
    }
    return run;
  }

  [[nodiscard]] constexpr Letter pick(Bdd set, bool preferred) const {
    Letter letter;
    for (const Index bit : problem_.signals.bits(Role::input)) {
      letter.set(bit, preferred);
    }
    while (!set.is_constant()) {
      const bool on = preferred ? !bdds_.high(set).is_false() : bdds_.low(set).is_false();
      letter.set(bdds_.top(set), on);
      set = on ? bdds_.high(set) : bdds_.low(set);
    }
    return letter;
  }

  constexpr void write_run(const List<Played>& run, const Text& title, Index number) {
    if (run.empty()) {
      return;
    }
    CBlock body = c_only(c_declare(c_type(names_.global("state")), "state"));
    body.push_back(c_declare(c_type(names_.global("inputs")), "in"));
    body.push_back(c_statement(CStatement::Kind::evaluate, c_call(names_.global("init"), state_)));
    move_into(body, variables_.step.filler_off(Home::in));
    for (const Played& played : run) {
      // Member by member, since an initialiser may call memset.
      for (Index at = 0; at < problem_.signals.size(); ++at) {
        const Signal& signal = problem_.signals[at];
        const Index value = signal.read(played.inputs);
        if (signal.role == Role::input &&
            (&played == run.begin() || value != signal.read((&played - 1)->inputs))) {
          body.push_back(part_.signals[at].set(value));
        }
      }
      if (played.times == 1) {
        body.push_back(c_around(CStatement::Kind::block, checked_step(played, number)));
      } else {
        move_into(body, c_loop(c_uint(32), 0, played.times, checked_step(played, number)));
      }
    }
    replay_.body.push_back(c_around(CStatement::Kind::block, std::move(body)));
    replay_.body.back().note({title});
  }

  constexpr CBlock checked_step(const Played& played, Index number) {
    const CExpression call = c_call(names_.global("step"), state_, c_name("in"));
    CBlock block = c_only(c_declare(c_type(names_.global("outputs")), "out", call));
    const CExpression is_wrong = writer_.write({!played.outputs}, block)[0];
    if (is_wrong.kind == COp::truth) {
      block[0] = c_discard(call);
    }
    if (!is_wrong.is(false)) {
      CBlock first;
      add_if(first, true, c_apply(COp::equal, failed_, c_number(0)),
             c_only(c_assign(failed_, c_number(number))));
      add_if(block, true, is_wrong, std::move(first));
    }
    return block;
  }

  const Problem& problem_;
  CVariables& variables_;
  const CodeNames& names_;
  CPartVariables part_{variables_.step.signals};
  CExpression state_{COp::address, 0, 16, "state"};
  CExpression failed_ = c_name(variables_.names.take_local("failed"));
  CFunction replay_;
  Budget budget_;
  Bdds bdds_;
  GuardMaker guards_{problem_.formulas, bdds_, budget_};
  CGuards writer_{bdds_, problem_.signals, part_, variables_, true};
  Bdd internal_;  // The bits that the outputs struct lacks.
};

}  // namespace hintsynth::detail
