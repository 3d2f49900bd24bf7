// What generated C looks like. That it behaves is tested by generate_checks.cpp.
#include <string>

#include "firmware/random_controllers.hpp"
#include "hintsynth/codegen/name_clashes.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/codegen/write_cpp.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "test.hpp"

namespace readable_test {

using namespace hintsynth;

// Without the opening comment, which quotes the problem.
std::string code_of(const Controller& controller, const Problem& problem = {},
                    CodeStyle style = CodeStyle::readable) {
  const std::string all(write_c(problem, controller, {.name = "c", .style = style})->view());
  return all.substr(all.find("#ifndef"));
}

bool has(const std::string& code, std::string_view part) {
  return code.find(part) != std::string::npos;
}

TEST(timers_are_narrow_integers_compared_with_named_constants) {
  Controller controller(test::programs::stair_light(3000));
  controller.tick = 10'000;
  const std::string code = code_of(controller);
  CHECK(has(code, "#define c_STAY 3000u /* 30 s */\n"));
  CHECK(has(code, "  uint16_t since_press; /* steps since press */\n"));
  CHECK(
      has(code,
          "} else if (state->since_press >= (c_STAY - 1u)) {\n    next_lit = false; /* save */\n"));
  CHECK(has(code_of(Controller(test::programs::stair_light(256))), "uint8_t since_press;"));
  CHECK(has(code_of(Controller(test::programs::stair_light(65'537))), "uint32_t since_press;"));
}

TEST(every_guarantee_label_stands_in_the_code) {
  const Problem problem = *read_hints(
      "inputs press\noutputs lamp\nguarantee light: G(press -> X lamp)\nguarantee calm: !lamp");
  const std::string code = code_of(Controller(test::programs::stair_light(9)), problem);
  CHECK(has(code, "  out.lamp = state->lit; /* light */\n"));
  CHECK(has(code, "as a whole keeps:\n * calm\n"));
}

TEST(enumerations_are_tested_by_value_and_internal_signals_are_hidden) {
  Program program;
  program.signals.add({.name = "gear", .values = {"park", "low", "high"}});
  program.signals.add({.name = "idle", .role = Role::output, .internal = true});
  program.signals.add("creep", Role::output);
  const Wire low = program.has_value(0, 1);
  program.outputs = {{1, {{program.has_value(0, 0), Rule::Action::set, 1}}}};
  program.outputs.push_back(
      {2, {{program.logic.either(low, program.has_value(1, 1)), Rule::Action::set, 1}}});
  const std::string code = code_of(Controller(program));
  CHECK(has(code, "typedef struct {\n  bool creep;\n} c_outputs;"));
  CHECK(has(code, "  const bool idle = in.gear == c_gear_park;\n"));
  CHECK(has(code, "  out.creep = (in.gear == c_gear_low) || idle;\n"));
}

TEST(like_parts_and_like_rules_become_loops) {
  for (Index seed = 0; seed < 5; ++seed) {
    test::Random random(seed);
    const std::string tables = code_of(test::firmware::random_like_tables(64, random));
    CHECK(has(tables, "uint8_t q_mode[64];") && has(tables, "switch (state") && has(tables, "[i]"));
    CHECK(tables.size() < 30'000);
    const std::string rules =
        code_of(Controller(test::firmware::RandomChannels(64, random).take()));
    CHECK(has(rules, "uint8_t prev_key[8];") && has(rules, "uint8_t age[64];"));
    CHECK(has(rules, "state->age[i]++;"));
  }
}

TEST(multiplexer_graphs_give_code_of_linear_size) {
  test::Random random(1);
  const Program program = test::firmware::random_multiplexers(8, 3000, random);
  const Index used = program.logic.cone({program.outputs[0].rules[0].when}).size();
  CHECK(used > 1000);
  const std::string code = code_of(Controller(program));
  CHECK(code.size() < 120 * used && has(code, "no-thread-jumps"));
  const std::string data = code_of(Controller(program), {}, CodeStyle::automatic);
  CHECK(has(data, "static const uint16_t rows[") && data.size() < 30 * used);
}

TEST(the_readable_style_gives_way_only_where_it_is_much_larger) {
  test::Random random(3);
  const Controller small(test::firmware::random_machine({3, 2, 2, true}, random));
  const Controller dense(test::firmware::random_machine({60, 2, 2, true}, random));
  const Controller timed(test::programs::stair_light(3000));
  CHECK(c_style(small, CodeStyle::automatic) == CodeStyle::readable);
  CHECK(c_style(timed, CodeStyle::automatic) == CodeStyle::readable);
  CHECK(c_style(dense, CodeStyle::automatic) == CodeStyle::smallest);
  CHECK(has(code_of(dense, {}, CodeStyle::automatic), "rows[240]"));
  CHECK(has(code_of(dense), "switch (state->mode)"));
}

TEST(a_program_becomes_a_lookup_table_only_if_that_fits) {
  CHECK(has(code_of(Controller(test::programs::stair_light(4)), {}, CodeStyle::table), "rows[10]"));
  Program wide = test::programs::stair_light(4);
  while (wide.signals.size() < 17) {
    wide.signals.add(test::firmware::numbered("spare", wide.signals.size()), Role::input);
  }
  const CodeOptions table{.style = CodeStyle::table};
  CHECK(write_c({}, Controller(wide), table).error().message.view().ends_with("use branches"));
  CHECK(write_cpp({}, Controller(wide), table).error().message.view().ends_with("use branches"));
}

TEST(names_that_the_c_library_has_are_announced) {
  for (const char* name : {"alarm", "clock", "time", "signal", "index", "y1", "sinf", "tm"}) {
    CHECK_EQ(library_clash_in_cpp(name), name);
  }
  CHECK(library_clash_in_cpp("burner").empty() && library_clash_in_cpp("alarms").empty());
  CHECK_EQ(library_clash_in_c("sem"), "sem_init");
  CHECK(library_clash_in_c("alarm").empty());
  Signals signals;
  for (const char* name : {"B1", "B2", "B", "PORTB", "PB3", "near", "nearer", "HIGH", "High"}) {
    signals.add(name, Role::input);
  }
  CHECK(members_named_like_macros(signals) == List<Text>{"B1", "PORTB", "PB3", "near", "HIGH"});
}

TEST(a_type_gives_way_to_the_c_library) {
  Signals signals;
  signals.add({.name = "t", .values = {"early", "late"}});
  CHECK_EQ(detail::CodeNames(signals, "time", detail::Language::c).member(0).type, "time_t_");
}

TEST(names_outside_ascii_stay_apart) {
  CHECK_EQ(detail::identifier("Tür 1"), "Tu00fcr_1");
  CHECK_EQ(detail::identifier("\xE9t"), "xe9t");
  CHECK_EQ(detail::identifier("温🔥"), "u6e29u0001f525");
}

TEST(a_bound_beside_a_named_constant_does_not_wrap_in_16_bits) {
  Program program = test::programs::stair_light(65'538);
  for (Register& reg : program.registers) {
    reg.constants = {{"stay", 65'535}};
  }
  CHECK(has(code_of(Controller(program)), ">= ((uint32_t)c_STAY + 2u)"));
}

std::string printed(const detail::CExpression& value) {
  detail::CodeLines lines;
  const List<detail::CVariable> no_variables;
  detail::CPrinter(no_variables, lines)
      .print({.name = "f", .body = {detail::c_statement(detail::CStatement::Kind::result, value)}});
  const std::string code(std::move(lines).finish().view());
  return code.substr(code.find("return ") + 7, code.find(';') - code.find("return ") - 7);
}

TEST(the_printer_brackets_operands_and_widens_only_what_would_wrap) {
  using namespace detail;
  const CExpression a = c_name("a");
  const CExpression low = c_apply(COp::less, c_name("n"), c_number(3));
  CHECK_EQ(printed(c_not(c_all({a, c_all({low, c_not(a)})}))), "!a || (n >= 3u) || a");
  CHECK_EQ(printed(c_not(c_apply(COp::choice, a, low, a))), "a ? (n >= 3u) : !a");
  CHECK_EQ(printed(c_plus(a, 5, 65'535)), "a + 5u");
  CHECK_EQ(printed(c_plus(a, 5, 65'536)), "(uint32_t)a + 5u");
  CHECK_EQ(printed(c_plus(a, 70'000, 80'000)), "a + 70000u");
  CHECK_EQ(printed(c_plus(a, 70'000, 5'000'000'000)), "(uint64_t)a + 70000u");
}

}  // namespace readable_test
