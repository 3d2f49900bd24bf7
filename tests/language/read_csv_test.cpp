#include "hintsynth/language/read_csv.hpp"

#include "hintsynth/language/read_hints.hpp"
#include "language/reading.hpp"
#include "test.hpp"

namespace read_csv_test {
using namespace hintsynth;
using namespace reading;

Problem lamp() { return *read_hints("inputs go, r[1]\noutputs light: {red, green}"); }
std::string echo(const std::string& log) { return body(add_csv(lamp(), log)); }

static_assert(add_csv(*read_hints("inputs a"), "t;A\n0;high")->hints[0].steps.size() == 1);

TEST(logs_read_the_same_however_saved) {
  for (const char* log : {
           "go,r_0,light\n1,0,red\n0,,green\n",
           "```csv\nt,go,r_0,light\ns,-,logic,\n1,1,0,red\n2,0,,green\n```\n",
           "\xEF\xBB\xBFLight;GO;R[0]\r\nRED;TRUE;low\r\n;;\r\n\r\nGreen;0,0;",
           "/* go, light \"run\nsep=\t\n\nTime [s]\tgo\tr_0\tlight\t\n0.1\t high "
           "\tL\tred\t\n0.2\t0\t\tgreen",
           "\"note\",\"go\",\"r_0\",\"light\"\n\"a,\"\"b\"\"\nc\",\"1.0\",\"0\",\"red\"\n,0,\"\","
           "green\n",
           "# go | r_0 | light\n yes | off | red\n no |\xC2\xA0| green\n",
       }) {
    CHECK_EQ(echo(log), "example {go, !r[0]} {light = red} # {!go} {light = green}");
  }
  CHECK_EQ(echo("go  r_0 light\n1   0   red\n"), "example {go, !r[0]} {light = red}");
}

TEST(logs_keep_lines_and_note_other_columns) {
  List<Diagnostic> notes;
  const Result<Log> log = read_csv("Run 1\ntime,r_0,go,volts\n1,,,5\n\n2,1,0,5", lamp().signals,
                                   {.notes = &notes}, Columns::inputs);
  REQUIRE(log && notes.size() == 1);
  CHECK_EQ(shown(notes[0]), "2:1: ignoring columns that name no signal: 'time', 'volts'");
  CHECK(log->lines == List<Index>{3, 5} && log->at(0, 0) == Log::either && log->at(1, 1) == 1);
}

TEST(logs_refuse_what_is_missing_or_ambiguous) {
  const std::string header = "go,r_0,light\n";
  CHECK_EQ(echo("go,r_0\n1,1"), "1:1: the header has no column for 'light'");
  CHECK_EQ(echo("go,r_0,ligth\n1,1,red"),
           "1:8: the header has no column for 'light', and 'ligth' is not a signal; did you mean "
           "'light'?");
  CHECK_EQ(echo("go,Go,r_0,light"), "1:4: this is a second column for 'go'");
  CHECK_EQ(echo(header + "1,0,red\n1,2,red"),
           "3:3: row 3 has '2' for 'r_0': write 0 or 1, or leave the cell empty for either");
  CHECK_EQ(
      echo(header + "1,0,gren"),
      "2:5: row 2 has 'gren' for 'light', which is not one of its values; did you mean 'green'?");
  CHECK(echo(header + "-,-,-\n1,0,red").starts_with("2:1: row 2 has '-'"));
  CHECK(echo(header + "1,0").starts_with("2:1: row 2 has 2 cells, but the header has 3"));
  CHECK(echo(header + "1,0,0,red").starts_with("2:1: row 2 has 4 cells, but the header has 3"));
  CHECK(echo(header + "1,0,red\n" + header).ends_with("give each run its own file"));
  CHECK_EQ(echo(header + "1,0,\"red\n1,0,red"), "2:5: row 2 has a quote that is not closed");
  CHECK_EQ(echo(header), "1:1: there are no rows under this header");
  CHECK_EQ(echo(""), "1:1: this log is empty");
  CHECK_EQ(body(add_csv(*read_hints("inputs ab, Ab"), "ab,AB\n0,0")),
           "1:4: 'AB' could be more than one signal; spell it exactly");
}

TEST(a_long_log_shares_its_formulas) {
  const Result<Problem> problem =
      add_csv(lamp(), "go,r_0,light\n" + repeated("1,0,red\n0,1,green\n", 50'000));
  REQUIRE(problem);
  CHECK(problem->hints[0].steps.size() == 100'000 && problem->formulas.size() < 20);
  CHECK_EQ(problem->hints[0].steps.back().line, 100'001U);
}

}  // namespace read_csv_test
