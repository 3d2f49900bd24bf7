// Sets of letters as C expressions, of a size linear in their BDDs.
#pragma once

#include <cstdint>
#include <utility>

#include "hintsynth/bdd/store.hpp"
#include "hintsynth/codegen/lines.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/support/interner.hpp"

namespace hintsynth::detail {

/// How C code reads or writes one signal.
struct CSignal {
  Text access{};
  CodeMember member{};
};

/// `code`, an unsigned expression, with anything past the last value of `signal` made the last.
constexpr Text clamped(const Signal& signal, const Text& code) {
  const Text last = decimal(signal.values.size() - 1) + "u";
  if (signal.values.size() == 1) {
    return Text{"("} + code + " & 0u)";
  }
  return Text{"("} + code + " < " + last + " ? " + code + " : " + last + ")";
}

/// Writes the conditions of one block. A part that is used twice or nested deeply gets a variable.
class Conditions {
 public:
  /// `places` has an entry for each of `signals`.
  constexpr Conditions(const Bdds& bdds, const Signals& signals, const List<CSignal>& places,
                       CodeLines& lines)
      : bdds_(bdds), signals_(signals), places_(places), lines_(lines) {}

  /// Adds the variables that `sets` need to the lines, and returns an expression for each set.
  constexpr List<Text> write(const List<Bdd>& sets) {
    for (const Bdd set : sets) {
      count_uses(set);
    }
    List<Text> expressions;
    for (const Bdd set : sets) {
      expressions.push_back(express(set).text);
    }
    return expressions;
  }

 private:
  enum class Form : std::uint8_t { simple, comparison, conjunction, disjunction, other };
  struct Expression {
    Text text{};
    Form form = Form::simple;
    Index nesting = 0;
  };
  struct Part {
    Index uses = 0;
    Index variable = none;
    Bdd meaning{};  // Of the variable: the node or its complement.
  };
  struct Test {
    Text holds{};
    Text fails{};
    Form form = Form::simple;
    Bdd then{};
  };
  // A set's first signal: disjoint tests of it, and what remains of the set after each.
  struct Choice {
    List<Test> tests{};
    Bdd otherwise{};

    [[nodiscard]] constexpr bool is_parity() const {
      return tests.size() == 1 && tests[0].then == !otherwise;
    }
  };
  static constexpr Index deepest_nesting = 4;
  static constexpr Index most_named_values = 16;  // Larger enumerations are tested bit by bit.

  [[nodiscard]] constexpr Choice first_choice(Bdd set) const {
    const Signal& signal = signals_.owner(bdds_.top(set));
    const CSignal& place = places_[static_cast<Index>(&signal - signals_.begin())];
    if (!signal.values.empty() && signal.values.size() <= most_named_values) {
      return choice_of_value(set, signal, place);
    }
    Test test{place.access, Text{"!"} + place.access, Form::simple, bdds_.high(set)};
    if (!signal.values.empty()) {
      const Text bit = Text{"("} + clamped(signal, Text{"(unsigned)"} + place.access) + " & " +
                       decimal(Index{1} << (bdds_.top(set) - signal.first_bit)) + "u)";
      test = {bit + " != 0u", bit + " == 0u", Form::comparison, bdds_.high(set)};
    }
    return {{std::move(test)}, bdds_.low(set)};
  }

  // The last value is never tested for, since anything out of range counts as it.
  [[nodiscard]] constexpr Choice choice_of_value(Bdd set, const Signal& signal,
                                                 const CSignal& place) const {
    List<Bdd> rests(signal.values.size(), set);
    for (Index value = 0; value < rests.size(); ++value) {
      for (Bdd& rest = rests[value];
           !rest.is_constant() && &signals_.owner(bdds_.top(rest)) == &signal;) {
        const bool on = ((value >> (bdds_.top(rest) - signal.first_bit)) & 1U) != 0;
        rest = on ? bdds_.high(rest) : bdds_.low(rest);
      }
    }
    Choice choice{.otherwise = rests.back()};
    for (Index first = 0; first < rests.size(); ++first) {
      if (rests[first] == choice.otherwise || rests.find(rests[first]) != first) {
        continue;
      }
      const List<Text>& names = place.member.enumerators;
      Test test{place.access + " == " + names[first], place.access + " != " + names[first],
                Form::comparison, rests[first]};
      for (Index value = first + 1; value < rests.size(); ++value) {
        if (rests[value] == test.then) {
          test.holds += Text{" || "} + place.access + " == " + names[value];
          test.fails += Text{" && "} + place.access + " != " + names[value];
          test.form = Form::simple;
        }
      }
      if (test.form == Form::simple) {
        test.holds = Text{"("} + test.holds + ")";
        test.fails = Text{"("} + test.fails + ")";
      }
      choice.tests.push_back(std::move(test));
    }
    return choice;
  }

  constexpr void count_uses(Bdd set) {
    if (set.is_constant()) {
      return;
    }
    const Index number = nodes_.intern(set.id / 2);
    parts_.resize(nodes_.size());
    if (++parts_[number].uses == 1) {
      const Choice choice = first_choice(set);
      for (const Test& test : choice.tests) {
        count_uses(test.then);
      }
      if (!choice.is_parity()) {
        count_uses(choice.otherwise);
      }
    }
  }

  constexpr Expression express(Bdd set) {
    if (set.is_constant()) {
      return {set.is_true() ? "true" : "false"};
    }
    Part& part = parts_[nodes_.find(set.id / 2)];
    if (part.variable == none) {
      Expression whole = expand(first_choice(set));
      if (whole.form <= Form::comparison || (part.uses == 1 && whole.nesting < deepest_nesting)) {
        return whole;
      }
      part = {part.uses, variables_++, set};
      lines_.add(Text{"const bool t"} + decimal(part.variable) + " = " + whole.text + ";");
    }
    return {Text{set == part.meaning ? "t" : "!t"} + decimal(part.variable)};
  }

  constexpr Expression expand(const Choice& choice) {
    if (choice.tests.empty()) {
      return express(choice.otherwise);
    }
    const Test& test = choice.tests[0];
    if (choice.tests.size() == 1 && (test.then.is_constant() || choice.otherwise.is_constant())) {
      return junction(test, choice.otherwise);
    }
    if (choice.is_parity()) {
      const Expression then = operand(test.then, Form::simple);
      const bool bare = test.form == Form::simple;
      return {Text{bare ? "" : "("} + test.holds + (bare ? " == " : ") == ") + then.text,
              Form::other, then.nesting};
    }
    Expression whole{.form = Form::other};
    for (Index at = 0; at <= choice.tests.size(); ++at) {
      const bool last = at == choice.tests.size();
      const Expression rest =
          operand(last ? choice.otherwise : choice.tests[at].then, Form::comparison);
      if (last) {
        whole.text += rest.text;
      } else {
        whole.text += choice.tests[at].holds + " ? " + rest.text + " : ";
      }
      whole.nesting = rest.nesting > whole.nesting ? rest.nesting : whole.nesting;
    }
    return whole;
  }

  // One side of the test is a constant.
  constexpr Expression junction(const Test& test, Bdd otherwise) {
    const bool negated = otherwise.is_true() || test.then.is_false();
    const std::string_view first = negated ? test.fails.view() : test.holds.view();
    if (test.then.is_constant() && otherwise.is_constant()) {
      return {first, test.form};
    }
    const bool either = otherwise.is_true() || test.then.is_true();
    const Form form = either ? Form::disjunction : Form::conjunction;
    const Expression rest = operand(otherwise.is_constant() ? test.then : otherwise, form);
    return {Text{first} + (either ? " || " : " && ") + rest.text, form, rest.nesting};
  }

  // In brackets, unless it binds tighter than `parent` or is of its form.
  constexpr Expression operand(Bdd set, Form parent) {
    Expression inner = express(set);
    if (inner.form == Form::simple || inner.form == parent ||
        (inner.form == Form::comparison && parent != Form::simple)) {
      return inner;
    }
    return {Text{"("} + inner.text + ")", Form::simple, inner.nesting + 1};
  }

  const Bdds& bdds_;
  const Signals& signals_;
  const List<CSignal>& places_;
  CodeLines& lines_;
  Interner<Index> nodes_;
  List<Part> parts_;
  Index variables_ = 0;
};

}  // namespace hintsynth::detail
