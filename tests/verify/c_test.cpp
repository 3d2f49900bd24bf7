// The reader of C, on headers with seeded faults. Each test of `write_c` also runs it on sound
// ones.
#include <string>

#include "firmware/random_controllers.hpp"
#include "hintsynth/codegen/check_c.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/language/read_hints.hpp"
#include "test.hpp"

namespace c_test {

using namespace hintsynth;

std::string replaced(std::string text, std::string_view old, std::string_view other) {
  const auto at = text.rfind(old);
  CHECK(at != std::string::npos);
  return at == std::string::npos ? text : text.replace(at, old.size(), other);
}

// A header whose step has `body`, for a problem that wants `out.y` to be `in.x >= 100`.
std::string header_with(const std::string& body) {
  return "#ifndef C_H\n#define C_H\n#include <stdbool.h>\n#include <stdint.h>\n"
         "typedef struct { uint8_t x; } c_inputs;\n"
         "typedef struct { bool y; } c_outputs;\n"
         "typedef struct { uint8_t n; } c_state;\n"
         "static inline void c_init(c_state *state) { state->n = 0u; }\n"
         "static inline bool c_bump(c_state *state) { state->n = 1u; return true; }\n"
         "static inline c_outputs c_step(c_state *state, c_inputs in) { c_outputs out;\n" +
         body + "\nreturn out; }\n#endif\n";
}

// "correct", "broken" for a broken statement, or the line and message of a fault or a refusal.
std::string verdict_on(const std::string& header) {
  const Problem problem = *read_hints("inputs x: 0..200\noutputs y\nguarantee G(y <-> x >= 100)");
  std::string constants;
  for (int value = 0; value <= 200; ++value) {
    constants += "#define c_x_" + std::to_string(value) + " " + std::to_string(value) + "u\n";
  }
  Budget budget;
  const Result<CodeCheck> result =
      check_c(problem, replaced(header, "#endif", constants + "#endif"), "c.h", budget);
  const Diagnostic& why = result ? result->fault : result.error();
  if (why.message.empty()) {
    return result->check.holds == Answer::yes ? "correct" : "broken";
  }
  return (result ? "fault " : "refused ") + std::to_string(why.place.line) + ": " +
         std::string(why.message.view());
}

bool gives(const std::string& body, std::string_view start) {
  const std::string verdict = verdict_on(header_with(body));
  if (!verdict.starts_with(start)) {
    std::cout << "  " << verdict << '\n';
  }
  return verdict.starts_with(start);
}

TEST(c_is_judged_by_what_it_computes) {
  CHECK(gives("out.y = in.x >= 100u;", "correct"));
  CHECK(gives("out.y = (int32_t)in.x * 1000 / 100000 != 0;", "correct"));
  CHECK(gives("out.y = false; for (int i = 100; i < 256; i++) { out.y = out.y || in.x == i; }",
              "correct"));
  CHECK(gives("out.y = in.x > 100u;", "broken"));
  CHECK(gives("out.y = (uint8_t)(in.x + 100u) >= 200u;", "broken"));
}

TEST(c_must_be_right_for_both_widths_of_int) {
  CHECK(gives("out.y = in.x * 200 >= 20000;", "fault 11: a signed integer overflows"));
  CHECK(gives("out.y = in.x * 400u >= 40000u;", "fault 10: a 16-bit and a 32-bit int"));
  CHECK(gives("out.y = in.x >= 100u + (1u >> 16);", "fault 11: a shift is out of range"));
}

TEST(c_must_have_no_undefined_behaviour) {
  CHECK(gives("out.y = in.x / 0u;", "fault 11: it divides by zero"));
  CHECK(gives("const bool t[2] = {false, true}; out.y = t[in.x / 100u];", "fault 11: an index"));
  CHECK(
      gives("bool t; if (in.x >= 100u) { t = true; } out.y = t;", "fault 11: a variable is read"));
  CHECK(gives("if (in.x >= 100u) { out.y = true; }", "fault 10: it does not set 'y'"));
  CHECK(gives("out.y = in.x >= 100u && in.x != 255u;", "fault 10: an undeclared value"));
}

TEST(a_duty_need_hold_only_in_states_that_are_reached) {
  const std::string rest =
      "state->n = 0u; } else { state->n = 4u - state->n; }"
      "const bool t[2] = {true, true}; out.y = in.x >= 100u && t[state->n % 4u];";
  CHECK(gives("if (in.x < 9u) { " + rest, "correct"));
  CHECK(gives("if (in.x < 9u) { " + replaced(rest, "4u -", "3u -"), "fault 11: an index"));
}

TEST(c_beyond_the_subset_is_refused) {
  for (const char* body :
       {"out.y = in.x >= 0144;", "out.y = in.x >= 100.0;", "static uint8_t n = 0u;",
        "out.y = c_bump(state) && state->n;", "return c_step(state, in);", "while (true) {}",
        "if (in.x) { return out; }", "const bool t = true; t = false;", "out.y = (state->n = 1u);",
        "// a splice \\\nout.y = true;", "/* *\\\n/ out.y = true; /* */", "out.y = in.z;"}) {
    CHECK(gives(body, "refused 11"));
  }
  CHECK(gives("#ifdef __AVR__\n#endif", "refused 11"));
  CHECK(gives("#define false 1", "refused 11"));
  CHECK(gives("#define c_X 1\\\nout.y = in.x >= 100u;", "refused 11"));
  CHECK(gives("out.y = " + std::string(100'000, '(') + ";", "refused 11"));
}

TEST(a_header_that_departs_from_its_controller_is_an_internal_error) {
  const Controller controller(test::programs::stair_light(3000));
  const std::string code(
      write_c({}, controller, {.name = "c", .style = CodeStyle::readable})->view());
  detail::CodeNames names(controller.signals, "c", detail::Language::c);
  detail::CConstants constants(names, 0);
  detail::CVariables variables(controller.signals, names, constants, false);
  detail::CStepWriter(controller.parts, variables, CodeStyle::readable, false)
      .write_controller(controller.signals, nullptr);
  const auto is_proved = [&](const std::string& text) {
    const List<detail::CClaim> claims(1, detail::claim_for(controller, variables, false));
    return static_cast<bool>(detail::read_back(text.c_str(), claims));
  };
  CHECK(is_proved(code));
  CHECK(!is_proved(replaced(code, "3000u", "2999u")));
  CHECK(!is_proved(replaced(code, "uint16_t", "uint8_t")));
  CHECK(!is_proved(replaced(code, "++", "--")));
}

TEST(a_table_is_compared_with_the_program_that_it_was_made_from) {
  const Program program = test::programs::stair_light(5);
  const Part table{*detail::lookup_machine(Controller(program))};
  CHECK(detail::c99::is_table_of(table, program));
  CHECK(!detail::c99::is_table_of(table, test::programs::stair_light(6)));
}

}  // namespace c_test
