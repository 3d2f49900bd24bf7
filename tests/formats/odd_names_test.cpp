#include "hintsynth/formats/read_machine.hpp"
#include "hintsynth/formats/write_dot.hpp"
#include "hintsynth/formats/write_hoa.hpp"
#include "hintsynth/formats/write_json.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace odd_names_test {
using namespace hintsynth;

TEST(names_with_wide_blanks_or_quotes_read_back) {
  for (const char* name : {"\uFEFF", "\u00A0a", "a\u2009b", "“a"}) {
    const Result<Machine> machine = read_machine(
        Text("HOA: v1 Start: 0 AP: 2 \"") + name +
        R"(" "x" controllable-AP: 1 Acceptance: 0 t --BODY-- State: 0 [0&1] 0 --END--)");
    REQUIRE(machine);
    for (const Text& written : {write_json(*machine), write_dot(*machine)}) {
      const Result<Machine> again = read_machine(written);
      CHECK(again && write_hoa(*again) == write_hoa(*machine));
    }
  }
}

TEST(values_that_no_format_can_hold_are_refused) {
  const auto refusal = [](std::string_view value) {
    const Text start = R"({"format": "hintsynth-machine", "version": 1, "semantics": "mealy",
        "states": [[]], "signals": [{"name": "k", "role": "input", "values": ["p", ")";
    return reading::shown(read_machine(start + value + "\"]}]}").error());
  };
  for (const char* value : {"", "a\\u0000", "a\\n"}) {
    CHECK(refusal(value).ends_with("control characters"));
  }
  CHECK(refusal(reading::repeated("a", 1001)).ends_with("past the limit of 1000"));
}

}  // namespace odd_names_test
