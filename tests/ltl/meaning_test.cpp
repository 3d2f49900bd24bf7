// What formulas mean: the evaluator against the definitions, and all rewritings against it.
#include "hintsynth/ltl/print.hpp"
#include "hintsynth/problem/evaluate_run.hpp"
#include "hintsynth/problem/plain_ltl.hpp"
#include "random_problems.hpp"

namespace meaning_test {
using namespace hintsynth;
namespace generate = test::generate;

// The definitions, step by step, on a word whose loop is written out until all has settled.
class Definitions {
 public:
  Definitions(const Formulas& formulas, List<Letter> prefix, const List<Letter>& loop)
      : formulas_(formulas), word_(std::move(prefix)), period_(loop.size()) {
    for (Index round = 0; round < 24; ++round) {
      word_.append(loop);
    }
  }

  [[nodiscard]] bool at(Formula formula, Index step) const {
    while (step >= word_.size()) {
      step -= period_;
    }
    const auto part = [&](Index number, Index when) {
      return at(formulas_.operand(formula, number), when);
    };
    const Window window = formulas_.window(formula);
    const Window forever{0, word_.size() - step + period_};
    switch (formulas_.op(formula)) {
      case Op::atom: return word_[step].test(formulas_.atom_bit(formula));
      case Op::negation: return !part(0, step);
      case Op::conjunction: return part(0, step) && part(1, step);
      case Op::disjunction: return part(0, step) || part(1, step);
      case Op::implication: return !part(0, step) || part(1, step);
      case Op::equivalence: return part(0, step) == part(1, step);
      case Op::exclusive_or: return part(0, step) != part(1, step);
      case Op::next: return part(0, step + 1);
      case Op::delay: return part(0, step + window.first);
      case Op::eventually:
      case Op::until: return reaches(formula, step, forever, true);
      case Op::always:
      case Op::release: return !reaches(formula, step, forever, false);
      case Op::weak_until:
      case Op::strong_release: return decided(formula, step, forever);
      case Op::bounded_eventually:
      case Op::bounded_until: return reaches(formula, step, window, true);
      case Op::bounded_always: return !reaches(formula, step, window, false);
      case Op::previous: return step > 0 && part(0, step - 1);
      case Op::since: return part(1, step) || (step > 0 && part(0, step) && at(formula, step - 1));
      case Op::held:
      case Op::counted: return count(formula, step) >= formulas_.number(formula);
      default: return formula == true_formula;
    }
  }

 private:
  [[nodiscard]] bool reaches(Formula formula, Index step, Window window, bool value) const {
    const List<Formula>& operands = formulas_.operands(formula);
    for (Index ahead = 0; ahead <= window.last; ++ahead) {
      if (ahead >= window.first && at(operands.back(), step + ahead) == value) {
        return true;
      }
      if (operands.size() == 2 && at(operands[0], step + ahead) != value) {
        break;
      }
    }
    return false;
  }

  [[nodiscard]] bool decided(Formula formula, Index step, Window window) const {
    const bool weak = formulas_.op(formula) == Op::weak_until;
    for (Index when = step; when <= step + window.last; ++when) {
      if (const bool second = at(formulas_.operand(formula, 1), when);
          second == weak || at(formulas_.operand(formula), when) != weak) {
        return second;
      }
    }
    return weak;
  }

  [[nodiscard]] Index count(Formula formula, Index step) const {
    const List<Formula>& operands = formulas_.operands(formula);
    Index total = 0;
    for (Index when = step + 1; when-- > 0 && total < formulas_.number(formula) &&
                                at(operands.back(), when) == (operands.size() == 1);) {
      total += at(operands[0], when) ? 1U : 0U;
    }
    return total;
  }

  const Formulas& formulas_;
  List<Letter> word_;
  Index period_;
};

List<Letter> written_out(const List<Stretch>& stretches) {
  List<Letter> letters;
  for (const Stretch& stretch : stretches) {
    letters.resize(letters.size() + stretch.times, stretch.letter);
  }
  return letters;
}

FoldedRun random_run(test::Random& random, Index bits) {
  FoldedRun run;
  for (const Letter& letter : generate::word(random, bits, random.below(5))) {
    run.prefix.push_back({letter, 1 + random.below(3)});
  }
  for (const Letter& letter : generate::word(random, bits, 1 + random.below(3))) {
    run.loop.push_back({letter, 1 + random.below(2)});
  }
  return run;
}

TEST(evaluation_follows_the_definitions) {
  test::Random random(2);
  for (Index round = 0; round < 3000; ++round) {
    Formulas formulas;
    const Formula formula = generate::timed_formula(formulas, random, 2, 2 + random.below(4));
    const FoldedRun run = random_run(random, 2);
    const Definitions wanted(formulas, written_out(run.prefix), written_out(run.loop));
    Budget budget;
    detail::WordEvaluator evaluator = detail::evaluator_of(formulas, run, budget);
    for (const Index step : {0U, 1U, 2U, 3U, 5U, 8U, 13U, 21U}) {
      REQUIRE(evaluator.truth(formula).at(step) == wanted.at(formula, step));
    }
  }
}

TEST(evaluation_costs_nothing_for_waiting) {
  const Problem problem = generate::parsed(
      "inputs a, b\nguarantee G(held(a, 2000000000) -> F[5:1000000000] b)\n"
      "guarantee G(held(a, 2000000000) -> F[5:999999999] b)\n"
      "guarantee F(count(b, false) = 7)\nguarantee G F(count(a, b) > 2000000000)");
  const FoldedRun run{
      {}, {{generate::letter(1), 2'000'000'000}, {{}, 999'999'999}, {generate::letter(2)}}};
  const Answer wanted[] = {Answer::yes, Answer::no, Answer::yes, Answer::no};
  for (Index at = 0; at < 4; ++at) {
    Budget budget({.work = 2000});
    CHECK(holds_on_run(problem.formulas, problem.guarantees[at].formula, run, budget) ==
          wanted[at]);
  }
}

TEST(plain_ltl_and_printed_text_mean_the_same) {
  test::Random random(3);
  Index with_own_signals = 0;
  for (Index round = 0; round < 1200; ++round) {
    Problem problem{generate::signals(3, 0)};
    const Formula formula =
        generate::timed_formula(problem.formulas, random, 3, 2 + random.below(7));
    problem.guarantees.push_back({formula});
    const Text text = print_formula(problem.formulas, problem.signals, formula);
    const Result<Formula> again = parse_formula(text, problem.formulas, problem.signals);
    const Result<PlainLtl> plain = plain_ltl(problem);
    REQUIRE(again && plain && !plain->formulas.has_past(plain->formula));
    const bool comparable = plain->signals.size() == 3;
    with_own_signals += comparable ? 1 : 0;
    for (Index words = 0; words < 6; ++words) {
      const FoldedRun run = random_run(random, 3);
      Budget budget;
      const Answer wanted = holds_on_run(problem.formulas, formula, run, budget);
      REQUIRE(holds_on_run(problem.formulas, *again, run, budget) == wanted);
      CHECK_EQ(!comparable || holds_on_run(plain->formulas, plain->formula, run, budget) == wanted
                   ? text.view()
                   : "",
               text.view());
    }
  }
  CHECK(with_own_signals > 1100);
}

TEST(plain_ltl_keeps_a_long_past_in_outputs_that_the_run_determines) {
  const Problem problem = generate::parsed("inputs a, past_0\nguarantee G !held(a, 300)");
  const Result<PlainLtl> plain = plain_ltl(problem);
  REQUIRE(plain && plain->signals.size() == 2 + 9 && plain->signals[2].name == "past_1");
  for (const Index length : {299U, 300U}) {
    for (const Index error : {0U, 4U}) {
      List<Letter> word;
      for (Index step = 0; step <= length; ++step) {
        word.push_back(
            generate::letter((4 * step + (step < length ? 1 : 0)) ^ (step == 77 ? error : 0)));
      }
      CHECK_EQ(holds_on(plain->formulas, plain->formula, word, {Letter{}}),
               length == 299 && error == 0);
    }
  }
  const Result<PlainLtl> refused =
      plain_ltl(generate::parsed("inputs a\n\nguarantee F[0:20000] a"));
  CHECK(!refused && refused.error().place.line == 3);
}

struct Values {
  int x = 3;  // Before the first step each has its first value.
  int y = 0;
  int z = 5;
  int mode = 0;
  int ones = 0;
  int twos = 0;
};

TEST(comparisons_agree_with_arithmetic) {
  const auto cases = [](const Values& now, const Values& was, bool a) {
    return List<std::pair<const char*, bool>>{
        {"x = prev(x) + 1", now.x == was.x + 1},
        {"x + y - 2 >= prev(y) + 9", now.x + now.y - 2 >= was.y + 9},
        {"2 * x < 3 * (y - 4) + z", 2 * now.x < 3 * (now.y - 4) + now.z},
        {"-x + 12 > y", -now.x + 12 > now.y},
        {"1 + prev(x) <= x", 1 + was.x <= now.x},
        {"((x + y) % 4) = z / 2 - 1", (now.x + now.y) % 4 == now.z / 2 - 1},
        {"(x * z) > (2 * y)", now.x * now.z > 2 * now.y},
        {"changed(y)", now.y != was.y},
        {"prev(z) < z", was.z < now.z},
        {"prev(x + z) != 10", was.x + was.z != 10},
        {"y in {1, 7..12, x}", now.y == 1 || (now.y >= 7 && now.y <= 12) || now.y == now.x},
        {"mode > prev(mode)", now.mode > was.mode},
        {"prev(mode) in {off, high}", was.mode != 1},
        {"low <= mode", now.mode >= 1},
        {"exists m in mode where m != off: mode = m & prev(mode) != m",
         now.mode != 0 && now.mode != was.mode},
        {"int(a) + int(y > 9) + int(mode = low) = 2",
         int{a} + int{now.y > 9} + int{now.mode == 1} == 2},
        {"count(a, mode = off) = 2", now.ones == 2},
        {"count(a, mode = off) + 2 < x", now.ones + 2 < now.x},
        {"3 >= 2 * prev(count(a, mode = off))", 3 >= 2 * was.ones},
        {"count(a, mode = off) + count(y > 9, z = 2) != 3", now.ones + now.twos != 3},
    };
  };
  Problem problem =
      generate::parsed("inputs x: 3..8, y: 0..19, z: {5, 2, 7}, mode: {off, low, high}, a");
  test::Random random(4);
  FoldedRun run;
  for (const Letter& letter : generate::word(random, problem.signals.bit_count(), 600)) {
    run.prefix.push_back({letter});
  }
  const Signals& signals = problem.signals;
  for (Index at = 0; at < cases({}, {}, false).size(); ++at) {
    const char* text = cases({}, {}, false)[at].first;
    const Result<Formula> formula = parse_formula(text, problem.formulas, signals);
    CHECK_EQ(formula.error().message.view(), "");
    Budget budget;
    detail::WordEvaluator evaluator = detail::evaluator_of(problem.formulas, run, budget);
    const detail::TruthLine truth = evaluator.truth(*formula);
    Values now;
    bool agrees = true;
    for (Index step = 0; step < run.prefix.size(); ++step) {
      const auto read = [&](Index signal) {
        return static_cast<int>(signals[signal].read(run.prefix[step].letter));
      };
      const Values was = now;
      now = {3 + read(0), read(1), List<int>{5, 2, 7}[static_cast<Index>(read(2))], read(3)};
      now.ones = now.mode == 0 ? 0 : was.ones + read(4);
      now.twos = now.z == 2 ? 0 : was.twos + (now.y > 9 ? 1 : 0);
      agrees = agrees && truth.at(step) == cases(now, was, read(4) == 1)[at].second;
    }
    CHECK_EQ(std::string_view(agrees ? text : "differs"), text);
  }
}

TEST(wide_comparisons_grow_with_the_bits) {
  CHECK(generate::parsed("inputs x: 0..250, y: 0..255, z: 0..99\nguarantee x + prev(y) <= z + 7")
            .formulas.size() < 400);
}

}  // namespace meaning_test
