// The check of a log against the evaluator, on random statements and rows.
#include "hintsynth/formats/check_log.hpp"
#include "hintsynth/ltl/evaluate.hpp"
#include "hintsynth/ltl/print.hpp"
#include "random_problems.hpp"

namespace log_test {
using namespace hintsynth;
namespace generate = test::generate;

constexpr Index bits = 3;

// With `gaps`, about one cell in eight is empty. Equal rows in succession may become one.
Log log_of(const List<Letter>& rows, test::Random& random, bool gaps) {
  Log log{.signal_count = bits};
  for (Index row = 0; row < rows.size(); ++row) {
    if (row > 0 && rows[row] == rows[row - 1] && !gaps && random.coin()) {
      ++log.times.back();
      continue;
    }
    log.lines.push_back(row + 2);
    log.times.push_back(1);
    for (Index bit = 0; bit < bits; ++bit) {
      log.values.push_back(gaps && random.below(8) == 0 ? Log::either
                           : rows[row].test(bit)        ? 1
                                                        : 0);
    }
  }
  return log;
}

// How many steps `formula` looks ahead, or `none`.
Index horizon_of(const Formulas& formulas, Formula formula) {
  Index most = 0;
  for (const Formula operand : formulas.operands(formula)) {
    most = std::max(most, horizon_of(formulas, operand));
  }
  const Op op = formulas.op(formula);
  if (most == none || detail::is_unbounded(op)) {
    return none;
  }
  return most + (op == Op::next ? 1 : detail::is_future(op) ? formulas.window(formula).last : 0);
}

// As an assumption or as a guarantee.
Problem stating(Problem problem, Formula formula, test::Random& random) {
  problem.guarantees = {{true_formula}, {true_formula}};
  (random.coin() ? problem.assumptions : problem.guarantees).push_back({formula});
  return problem;
}

TEST(the_start_of_a_run_that_keeps_a_statement_is_never_blamed) {
  test::Random random(24);
  for (Index found = 0; found < 300;) {
    Problem problem{generate::signals(2, 1)};
    const Formula formula = generate::timed_formula(problem.formulas, random, bits, 2 + found % 5);
    const List<Letter> rows = generate::word(random, bits, 1 + random.below(8));
    if (holds_on(problem.formulas, formula, rows, generate::word(random, bits, 2))) {
      ++found;
      Budget budget;
      const Log log = log_of(rows, random, random.coin());
      if (!CHECK(check_log(stating(problem, formula, random), log, budget).holds != Answer::no)) {
        std::cout << print_formula(problem.formulas, problem.signals, formula).view() << '\n';
      }
    }
  }
}

TEST(rows_that_break_a_statement_are_found_also_after_a_restart) {
  test::Random random(25);
  for (Index found = 0; found < 300;) {
    Problem problem{generate::signals(2, 1)};
    Formulas& formulas = problem.formulas;
    const Formula body = generate::timed_formula(formulas, random, bits, 2 + found % 5);
    const List<Letter> rows = generate::word(random, bits, 1 + random.below(10));
    const Index horizon = horizon_of(formulas, body);
    // The rows alone settle the steps that are this far from the end.
    if (horizon >= rows.size() ||
        holds_on(formulas,
                 formulas.within(Op::bounded_always, {0, rows.size() - 1 - horizon}, {body}), rows,
                 {Letter{}})) {
      continue;
    }
    ++found;
    const Formula formula = formulas.unary(Op::always, body);
    const Problem stated = stating(problem, formula, random);
    Log log = log_of(rows, random, false);
    Budget budget;
    const LogCheck check = check_log(stated, log, budget);
    if (!CHECK(check.holds == Answer::no && check.broken.size() == 1)) {
      std::cout << print_formula(formulas, problem.signals, formula).view() << '\n';
    }
    Log twice{bits, {1}, List<std::uint64_t>(bits, Log::either), {1}, {1}};
    twice.lines.append(log.lines);
    twice.values.append(log.values);
    twice.times.append(log.times);
    const LogCheck again = check_log(stated, twice, budget);
    CHECK(again.holds == Answer::no && (again.row == 0 || again.step == check.step));
  }
}

}  // namespace log_test
