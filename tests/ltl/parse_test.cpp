#include "hintsynth/ltl/parse.hpp"

#include <string>

#include "hintsynth/ltl/print.hpp"
#include "test.hpp"

namespace parse_test {
using namespace hintsynth;

constexpr Signals some_signals() {
  Signals signals;
  for (const char* name : {"a", "b", "c", "Grant", "Full", "two words"}) {
    signals.add(name, Role::input);
  }
  for (Index at = 0; at < 3; ++at) {
    signals.add({.name = Text("r_") + decimal(at), .array = "r", .element = at});
  }
  signals.add({.name = "light", .values = {"red", "amber", "green"}});
  signals.add({.name = "floor", .values = {"0", "1", "2", "3", "4", "5"}});
  return signals;
}

// The formula as printed, or the error with its column.
std::string echo(std::string_view text, Dialect dialect = Dialect::hints) {
  const Signals signals = some_signals();
  Formulas formulas;
  const Result<Formula> formula = parse_formula(text, formulas, signals);
  if (formula) {
    return std::string(print_formula(formulas, signals, *formula, {dialect}).view());
  }
  const Diagnostic& error = formula.error();
  return std::to_string(error.place.column) + ": " + std::string(error.message.view()) +
         (error.suggestion.empty() ? "" : "? " + std::string(error.suggestion.view()));
}

std::string repeated(const std::string& piece, int times) {
  std::string text;
  while (times-- > 0) {
    text += piece;
  }
  return text;
}

static_assert([] {
  const Signals signals = some_signals();
  Formulas formulas;
  const Result<Formula> formula = parse_formula("G(a->F light=red)", formulas, signals);
  return print_formula(formulas, signals, *formula) == "G(a -> F light = red)";
}());

TEST(parse_follows_spots_precedence) {
  CHECK_EQ(echo("a -> b <-> c -> a"), "a -> (b <-> (c -> a))");
  CHECK_EQ(echo("a | b xor c & a U b"), "a | (b xor (c & (a U b)))");
  CHECK_EQ(echo("a U b W c R a M b"), "a U (b W (c R (a M b)))");
  CHECK_EQ(echo("!a U G b & X c"), "(!a U G b) & X c");
  CHECK_EQ(echo("((a & b) & (c & (a | b | (c | a))))"), "a & b & c & (a | b | c | a)");
}

TEST(parse_knows_other_spellings) {
  CHECK_EQ(echo("[]<>a && ~b || 1 => 0 ^ TRUE"), "(G F a & !b | true) -> (false xor true)");
  CHECK_EQ(echo("□(¬a ∧ b → ◇ c ∨ ○a) ↔ a /\\ b \\/ c"), echo("G(!a&b -> Fc|Xa) <=> a&b|c"));
  CHECK_EQ(echo("a=0 V /* note */ b=1 // rest"), "!a R b");
  CHECK_EQ(echo("(a)Ub\u0305"), "a U !b");
}

TEST(parse_splits_words_but_not_declared_names) {
  CHECK_EQ(echo("GFa & XX b"), "G F a & X X b");
  CHECK_EQ(echo("Grant -> XFull"), "Grant -> X Full");
  CHECK_EQ(echo("GGrant | \"two words\"", Dialect::spot), "G \"Grant\" | \"two words\"");
  Signals signals;
  signals.add("Full", Role::input);
  Formulas formulas;
  const Result<Formula> found = parse_formula("Grant & Full & F1", formulas, signals, Role::output);
  CHECK(print_formula(formulas, signals, *found) == "G rant & Full & F1");
  CHECK(signals.size() == 3 && signals[1].role == Role::output);
}

TEST(parse_keeps_bounds_as_numbers) {
  CHECK_EQ(echo("X[2] a & X[0] b & X[!] c"), "X[2] a & b & X c");
  CHECK_EQ(echo("F[1:2] a"), "F[1:2] a");
  CHECK_EQ(echo("G[0..2] a"), "G[0:2] a");
  CHECK_EQ(echo("F[2:] a"), "X[2] F a");
  CHECK_EQ(echo("!F[5:2147483648] a"), "!F[5:2147483648] a");
  CHECK_EQ(echo("a U[1:3] b U []c"), "a U[1:3] (b U G c)");
  CHECK_EQ(echo("a U[2:] b"), "G[0:1] a & X[2](a U b)");
  CHECK_EQ(echo("F[3:2] a"), "1: the lower bound is above the upper one");
}

TEST(parse_expands_quantifiers) {
  CHECK_EQ(echo("forall i in 0..2: r[i] -> r[(i-1) % 3]"),
           "(r[0] -> r[2]) & (r[1] -> r[0]) & (r[2] -> r[1])");
  CHECK_EQ(echo("(exists i, j in 0..2 where i < j: r[i] & r[j]) U a"),
           "(r[0] & r[1] | r[0] & r[2] | r[1] & r[2]) U a");
  CHECK_EQ(echo("(forall i in 1..0: r[9 / 0]) & (exists i in 0..1 where i > 5: r[i])"),
           "true & false");
  CHECK_EQ(echo("floor = 1 + 1"), "floor = 2");
  CHECK_EQ(echo("forall i in 3..4: floor != i + 1"), "floor != 4 & floor != 5");
}

TEST(parse_places_its_errors) {
  CHECK_EQ(echo("a → Grnat"), "5: 'Grnat' is not a declared signal? Grant");
  CHECK_EQ(echo("Glihgt"), "1: 'Glihgt' is not a declared signal? light");
  CHECK_EQ(echo("a & (b | c"), "5: this '(' is not closed");
  CHECK_EQ(echo("a & b)"), "6: this ')' closes nothing");
  CHECK_EQ(echo("a &  "), "4: expected a formula after this");
  CHECK_EQ(echo("a b"), "3: expected an operator, found 'b'");
  CHECK_EQ(echo("r[3]"), "3: index 3 is outside 'r', which runs from 0 to 2");
  CHECK_EQ(echo("light = gren"), "9: 'gren' is not a value of 'light'? green");
  CHECK_EQ(echo("amber"), "1: 'amber' is not a declared signal? light = amber");
}

TEST(parse_names_the_symbol_for_an_english_operator) {
  CHECK_EQ(echo("not a"), "1: 'not' is not an operator? !");
  CHECK_EQ(echo("a and b"), "3: 'and' is not an operator? &");
  CHECK_EQ(echo("G(a OR b)"), "5: 'OR' is not an operator? |");
  CHECK_EQ(echo("always (a -> b)"), "1: 'always' is not an operator? G");
  CHECK_EQ(echo("Globally a"), "1: 'Globally' is not an operator? G");
  CHECK_EQ(echo("a -> eventually b"), "6: 'eventually' is not an operator? F");
  CHECK_EQ(echo("a until b"), "3: 'until' is not an operator? U");
  CHECK_EQ(echo("a & release"), "5: 'release' is not a declared signal");
}

TEST(parse_says_how_signals_are_compared) {
  CHECK_EQ(echo("a = true"), "5: 'a' is Boolean, so write it alone or after '!'? a");
  CHECK_EQ(echo("a != true"), "6: 'a' is Boolean, so write it alone or after '!'? !a");
  CHECK_EQ(echo("a == off"), "6: 'a' is Boolean, so write it alone or after '!'? !a");
  CHECK_EQ(echo("a = b"), "5: 'a' is Boolean, so write it alone or after '!'");
  CHECK_EQ(echo("light.green"), "1: 'light.green' is not a declared signal? light = green");
  CHECK_EQ(echo("light < green"), "light != green");
  CHECK_EQ(echo("light<=green"), "true");
  CHECK_EQ(echo("a >= 3"), "3: 'a' can be compared only with '=' and '!='");
  CHECK_EQ(echo("a<=>b"), "a <-> b");
}

TEST(parse_takes_wide_formulas_and_refuses_deep_ones) {
  const std::string wide = "a" + repeated(" & b", 100'000);
  CHECK(echo(wide) == wide);
  CHECK(echo(repeated("(", 100'000) + "a" + repeated(" & b)", 100'000)) == wide);
  for (const std::string& text :
       {repeated("(", 1'000'000), repeated("X", 1'000'000) + "a", repeated("!", 3000) + "a",
        repeated("a U ", 3000) + "a", "X[" + repeated("(", 1000), std::string("X[4294967297] a")}) {
    CHECK(echo(text).find("past the limit") != std::string::npos);
  }
}

Formula random_formula(Formulas& formulas, const Signals& signals, test::Random& random,
                       int depth) {
  const auto op = static_cast<Op>(random.below(depth == 0 ? 3 : 16));
  if (op <= Op::atom) {
    const Signal& signal = signals[random.below(signals.size())];
    return formulas.has_value(signal,
                              random.below(signal.values.empty() ? 2 : signal.values.size()));
  }
  const Formula left = random_formula(formulas, signals, random, depth - 1);
  if (op <= Op::always) {
    return formulas.unary(op, left);
  }
  const Formula right = random_formula(formulas, signals, random, depth - 1);
  const bool merges = formulas.op(left) == op || formulas.op(right) == op;
  return formulas.binary(merges ? Op::until : op, left, right);
}

TEST(printed_formulas_parse_back) {
  Signals signals = some_signals();
  for (const char* name : {"G", "U", "true", "forall", "a\"b", "größe", "7"}) {
    signals.add(name, Role::output);
  }
  test::Random random(1);
  Formulas formulas;
  for (int round = 0; round < 500; ++round) {
    const Formula formula = random_formula(formulas, signals, random, 4);
    const Text text = print_formula(formulas, signals, formula);
    const Result<Formula> again = parse_formula(text, formulas, signals);
    CHECK_EQ((again && *again == formula ? text : again.error().message).view(), text.view());
  }
}

TEST(print_stops_at_its_size_limit) {
  Formulas formulas;
  Formula doubled = formulas.atom(0);
  for (int level = 0; level < 100; ++level) {
    doubled = formulas.binary(Op::until, doubled, doubled);
  }
  const Text text = print_formula(formulas, some_signals(), doubled, {.most_bytes = 500});
  CHECK(text.size() < 520 && text.view().ends_with("..."));
}

}  // namespace parse_test
