// A C function that feeds the examples to a generated controller and checks what it answers.
#pragma once

#include "hintsynth/alphabet/letters.hpp"
#include "hintsynth/codegen/c_guards.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/ltl/to_bdd.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/problem/repeats.hpp"

namespace hintsynth::detail {

/// The expected outputs come from the examples and not from the machine, so the function tests the
/// synthesiser, the generator and the user's compiler together.
class CReplayWriter {
 public:
  constexpr CReplayWriter(const Problem& problem, CodeNames& names, CNumberLists& lists,
                          CodeLines& lines)
      : problem_(problem), names_(names), lines_(lines) {
    List<Index> hidden;
    for (Index at = 0; at < problem.signals.size(); ++at) {
      const Signal& signal = problem.signals[at];
      places_.push_back({});
      for (Index bit = 0; signal.internal && bit < signal.width; ++bit) {
        hidden.push_back(signal.first_bit + bit);
      }
      if (!signal.internal) {
        const CodeMember& member = names.member(at);
        places_[at] = {names.access(at), member.type, signal.value_count() - 1, member.enumerators,
                       !signal.values.empty() && member.numbers.empty()};
        places_[at].numbers = lists.of(signal.values, member.name, names);
      }
    }
    internal_ = bdds_.variable_set(hidden);
  }

  constexpr void write() {
    const Text main_switch = upper_case(names_.global("replay_main"));
    lines_.add_comment(
        Text{"Replays the examples. Returns 0, or the number of the first one that fails.\n"} +
        "As a program: cc -x c -D" + main_switch + " THIS_FILE && ./a.out");
    lines_.open(Text{"static inline unsigned long "} + names_.global("replay") + "(void) {");
    Index number = 0;
    for (const Hint& hint : problem_.hints) {
      if (hint.kind == HintKind::example) {
        write_example(folded(hint), ++number);
      }
    }
    lines_.add("return 0u;");
    lines_.close();
    lines_.blank();
    lines_.add_whole(Text{"#ifdef "} + main_switch);
    lines_.add(Text{"int main(void) { return "} + names_.global("replay") + "() == 0u ? 0 : 1; }");
    lines_.add("#endif");
    lines_.blank();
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
    lines_.add_whole(Text{"/* "} + comment_line(title) + " */");
    lines_.open("{");
    lines_.add(names_.global("state") + " state;");
    lines_.add(names_.global("inputs") + " in;");
    lines_.add(names_.global("init") + "(&state);");
    if (!names_.has_members(Role::input)) {
      lines_.add("in.unused = false;");
    }
    Letter before;
    for (const Played& played : run) {
      write_changes(before, played.inputs, &played == run.begin());
      before = played.inputs;
      write_step(played, number);
    }
    lines_.close();
  }

  constexpr void write_step(const Played& played, Index number) {
    const Text call = names_.global("step") + "(&state, in);";
    const CGuards::Written wrong = writer_.write({!played.outputs});
    if (played.times == 1) {
      lines_.open("{");
    } else {
      lines_.open(Text{"for (uint32_t i = 0u; i < "} + decimal(played.times) + "u; i++) {");
    }
    if (wrong.conditions[0] == "false" || wrong.conditions[0] == "true") {
      lines_.add(Text{"(void)"} + call);
    } else {
      lines_.add(Text{"const "} + names_.global("outputs") + " out = " + call);
    }
    for (const Text& declaration : wrong.declarations) {
      lines_.add(declaration);
    }
    if (wrong.conditions[0] != "false") {
      lines_.add(Text{"if ("} + wrong.conditions[0] + ") { return " + decimal(number) + "u; }");
    }
    lines_.close();
  }

  // Member by member, since an initialiser may call memset.
  constexpr void write_changes(const Letter& before, const Letter& after, bool is_first) {
    for (Index at = 0; at < problem_.signals.size(); ++at) {
      const Signal& signal = problem_.signals[at];
      if (signal.role == Role::input && (is_first || signal.read(after) != signal.read(before))) {
        lines_.add(names_.access(at) + " = " + names_.constant(at, signal.read(after)) + ";");
      }
    }
  }

  const Problem& problem_;
  const CodeNames& names_;
  CodeLines& lines_;
  List<CValue> places_;
  Budget budget_;
  Bdds bdds_;
  GuardMaker guards_{problem_.formulas, bdds_, budget_};
  CGuards writer_{bdds_, problem_.signals, places_, true};
  Bdd internal_;  // The bits that the outputs struct lacks.
};

}  // namespace hintsynth::detail
