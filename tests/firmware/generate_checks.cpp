// generate_checks sample|all DIRECTORY [PROBLEM...] writes the problems' controllers and random
// ones in C and C++, and the programs check.c and check.cpp, which compare them with their machines
// transition by transition. The controller of STEM.hints is read from DIRECTORY/STEM.json. A sample
// has one or two random controllers of each kind, and none that is slow to tidy or compile.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

#include "firmware/random_controllers.hpp"
#include "firmware/run_checks.hpp"
#include "hintsynth/codegen/monitors.hpp"
#include "hintsynth/codegen/write_c.hpp"
#include "hintsynth/codegen/write_cpp.hpp"
#include "hintsynth/formats/read_json_controller.hpp"
#include "hintsynth/language/read_hints.hpp"

namespace {

using namespace hintsynth;
using detail::Language;

// Each row is a state, a value for each signal, and the next state. Past this many inputs for a
// state, they are sampled.
constexpr Index most_inputs = 256;

Letter letter_number(const Signals& signals, Index number, bool sampled, test::Random& random) {
  Letter letter;
  for (const Index bit : signals.bits(Role::input)) {
    letter.set(bit, sampled ? random.coin() : (number & 1U) != 0);
    number /= 2;
  }
  return letter;
}

void write_rows(std::ostream& out, const Machine& machine, const std::string& name) {
  test::Random random(1);
  const Index width = machine.signals.bits(Role::input).size();
  const bool sampled = width > 30 || (Index{1} << width) > most_inputs;
  out << "static const unsigned short " << name << "[][" << machine.signals.size() + 2 << "] = {\n";
  // The state past the last is a corrupted one, unless its type has no such value.
  for (Index state = 0; state < machine.size() + (machine.size() == 256 ? 0 : 1); ++state) {
    for (Index number = 0; number < (sampled ? most_inputs : Index{1} << width); ++number) {
      const Reaction reaction = machine.step(
          state % machine.size(), letter_number(machine.signals, number, sampled, random));
      out << '{' << state;
      for (const Signal& signal : machine.signals) {
        out << ',' << signal.read(reaction.letter);
      }
      out << ',' << reaction.target << "},\n";
    }
  }
  out << "};\n";
}

// Runs of a monitor that mostly keep it on. A row starts with 0 where a new run starts.
void write_walks(std::ostream& out, const Machine& monitor, const std::string& name) {
  test::Random random(2);
  const Index verdict = monitor.signals.bit_count() - 1;
  out << "static const unsigned short " << name << "[][" << monitor.signals.size() + 1 << "] = {\n";
  Index state = 0;
  for (Index row = 0; row < 400; ++row) {
    const Index position = row % 8;
    Reaction reaction;
    for (Index tries = 0; tries < 4 && !reaction.letter.test(verdict); ++tries) {
      reaction =
          monitor.step(position == 0 ? 0 : state, letter_number(monitor.signals, 0, true, random));
    }
    state = reaction.target;
    out << '{' << position;
    for (const Signal& signal : monitor.signals) {
      out << ',' << signal.read(reaction.letter);
    }
    out << "},\n";
  }
  out << "};\n";
}

// The header with its program left to the interpreter, as a long one is, and as in release 1.1.
Text interpreted(std::string header) {
  const std::string unrolled = "Controller<hintsynth::runtime::Unrolled<controller_data>";
  if (const std::size_t at = header.find(unrolled); at != std::string::npos) {
    header.replace(at, unrolled.size(), "ProgramController<decltype(controller_data)");
    header.insert(header.find("controller{}", at) + 11, "controller_data");
  }
  return Text(header.c_str());
}

class CheckProgram {
 public:
  CheckProgram(std::string directory, Language language)
      : directory_(std::move(directory)), language_(language) {}

  /// With a problem, its monitor and its replay test are checked too.
  bool add(const Problem& problem, const Machine& machine, const std::string& name) {
    write_rows(body_, machine, name + "_rows");
    if (problem.signals.size() != 0) {
      Budget budget;
      monitors_ = assumption_monitors(problem, budget);
      monitor_ = assumption_monitor(problem, budget);
      write_walks(body_, monitor_, name + "_monitor_rows");
    }
    const bool fits = detail::decision_graph(machine).fits_table();
    return add(problem, machine, name, CodeStyle::branches) &&
           add(problem, machine, name, fits ? CodeStyle::table : CodeStyle::smallest);
  }

  /// In the readable style, and in a small one with protection. In C++ also tickless, both unrolled
  /// and interpreted. Tells whether that could be written.
  bool add(const Problem& problem, const Controller& controller, const std::string& stem) {
    const std::string rows = stem + "_steps";
    const bool is_listed = controller.signals.fit_table();
    exhaustive +=
        is_listed && test::firmware::StepRows(body_, controller, rows).is_exhaustive ? 1U : 0U;
    const bool c = language_ == Language::c;
    bool written = true;
    // Tidying can take seconds, and gives the same for every variant.
    Controller tidy = controller;
    for (Index at = 0; !c && at < tidy.parts.size(); ++at) {
      detail::tidy_part(tidy.parts[at]);
    }
    constexpr const char* variants[] = {"_readable", "_protected", "_tickless", "_interpreted"};
    for (Index variant = 0; variant < (c ? 2U : 4U); ++variant) {
      const std::string name = stem + variants[variant];
      const bool protect = variant == 1 || (variant == 2 && stem.back() % 2 == 0);
      const CodeOptions options{.name = name.c_str(),
                                .style = protect ? CodeStyle::smallest : CodeStyle::readable,
                                .protect = protect,
                                .tickless = variant >= 2};
      Result<Text> code = c              ? write_c(problem, controller, options)
                          : variant == 0 ? write_cpp(problem, controller, options)
                                         : detail::CppWriter(tidy, options).write(problem);
      if (variant == 3 && code) {
        code = interpreted(std::string(code->view()));
      }
      written = save(code, name) && written;
      if (is_listed) {
        test::firmware::write_run_check(body_, problem, controller, options, rows, language_);
      } else {
        test::firmware::write_number_check(body_, controller, name, language_, options.tickless);
      }
      expect("run_" + name + "()");
    }
    return written;
  }

  Index exhaustive = 0;  ///< How many controllers have their protection tested in every state.

  [[nodiscard]] bool finish() const {
    std::ofstream out(directory_ + (language_ == Language::c ? "/check.c" : "/check.cpp"));
    out << includes_.str() << "#include <stdio.h>\n"
        << pick("", "#include <string.h>\nstatic unsigned sleeps;\n") << body_.str()
        << "int main(void) {\n  int failed = 0;\n"
        << calls_.str() << pick("", "  failed |= sleeps < 100;\n") << "  return failed;\n}\n";
    return out.flush().good();
  }

 private:
  bool add(const Problem& problem, const Machine& machine, const std::string& stem,
           CodeStyle style) {
    const std::string name = stem + (style == CodeStyle::branches ? "_branches" : "_table");
    const bool c = language_ == Language::c;
    const bool whole = problem.signals.size() != 0;
    const CodeOptions options{name.c_str(), style, whole ? &monitors_ : nullptr, whole && c};
    const Result<Text> code =
        c ? write_c(problem, machine, options) : write_cpp(problem, machine, options);
    write_controller_check(machine, name, stem + "_rows");
    expect("check_" + name + "()");
    if (whole) {
      write_monitor_check(machine, name, stem + "_monitor_rows");
      expect("watch_" + name + "()");
    }
    if (options.replay) {
      expect(name + "_replay() == 0u");
    }
    return save(code, name);
  }

  bool save(const Result<Text>& code, const std::string& name) {
    const std::string file = name + pick(".h", ".hpp");
    std::ofstream(directory_ + "/" + file) << code->view();
    includes_ << "#include \"" << file << "\"\n";
    return static_cast<bool>(code);
  }

  void expect(const std::string& claim) {
    calls_ << "  if (!(" << claim << ")) { failed = 1; puts(\"failed: " << claim << "\"); }\n";
  }

  [[nodiscard]] const char* pick(const char* in_c, const char* in_cpp) const {
    return language_ == Language::c ? in_c : in_cpp;
  }

  // Opens a loop over `rows` of `stepped`, and loads its inputs. These are signals
  // of `controller`.
  void open_loop(const Machine& stepped, const Machine& controller, const std::string& name,
                 const std::string& rows) {
    const detail::CodeNames names(controller.signals, name, language_);
    body_ << "  bool same = true;\n"
          << "  for (size_t at = 0; at < sizeof " << rows << " / sizeof *" << rows << "; ++at) {\n"
          << "    const unsigned short *row = " << rows << "[at];\n"
          << "    static " << name << pick("_inputs", "::Inputs") << " in;\n"
          << "    static " << name << pick("_outputs", "::Outputs") << " out;\n";
    for (Index at = 0; at < stepped.signals.size(); ++at) {
      const Index signal = controller.signals.find(stepped.signals[at].name);
      if (stepped.signals[at].role == Role::input && !controller.signals[signal].internal) {
        body_ << test::firmware::setting(
            names, controller.signals, signal,
            language_ == Language::c ? "" : name + "::", "row[" + std::to_string(at + 1) + "]");
      }
    }
  }

  void close_loop() { body_ << "  }\n  return same;\n}\n"; }

  void write_controller_check(const Machine& machine, const std::string& name,
                              const std::string& rows) {
    body_ << "static bool check_" << name << "(void) {\n  " << name << pick("_state", "::State")
          << " state;\n";
    open_loop(machine, machine, name, rows);
    body_ << "    state.id = (" << (machine.size() > 256 ? "uint16_t" : "uint8_t") << ")row[0];\n"
          << "    out = " << name << pick("_step(&", "::controller.step(") << "state, in);\n"
          << "    (void)out;\n";
    const detail::CodeNames names(machine.signals, name, language_);
    for (Index at = 0; at < machine.signals.size(); ++at) {
      if (machine.signals[at].role == Role::output && !machine.signals[at].internal) {
        body_ << test::firmware::comparison(names, machine.signals, at,
                                            "row[" + std::to_string(at + 1) + "]");
      }
    }
    body_ << "    same = same && state.id == row[" << machine.signals.size() + 1 << "];\n";
    close_loop();
  }

  void write_monitor_check(const Machine& machine, const std::string& name,
                           const std::string& rows) {
    body_ << "static bool watch_" << name << "(void) {\n  static " << name
          << pick("_monitor", "::Monitor::State") << " state;\n";
    open_loop(monitor_, machine, name, rows);
    body_ << "    if (row[0] == 0) { "
          << (language_ == Language::c ? name + "_monitor_init(&state)" : "state = {}") << "; }\n";
    body_ << "    same = same && " << name
          << pick("_monitor_step(&state, in, out)", "::monitor.step(state, {in, out})")
          << " == (row[" << monitor_.signals.size() << "] != 0);\n";
    close_loop();
  }

  std::string directory_;
  Language language_;
  List<Machine> monitors_;
  Machine monitor_;  // In one piece, as the judge of the parts.
  std::ostringstream includes_;
  std::ostringstream body_;
  std::ostringstream calls_;
};

bool add_random_machines(CheckProgram& program, bool all) {
  using test::firmware::Shape;
  test::Random random(4);
  List<Shape> shapes = {{1, 0, 0},         {3, 0, 2},         {2, 2, 0},
                        {3, 20, 3, true},  {2, 70, 70, true}, {3, 2, 40, true},
                        {256, 1, 1, true}, {257, 1, 1, true}, {1, 2, 32, true}};
  while (shapes.size() < 30) {
    shapes.push_back({1 + random.below(6), 1 + random.below(3), 1 + random.below(4)});
  }
  const List<Index> sample = {0, 1, 2, 5, 7, 8, 9, 12};
  bool written = true;
  for (Index at = 0; at < shapes.size(); ++at) {
    const Machine machine = test::firmware::random_machine(shapes[at], random);
    if (!all && !sample.contains(at)) {
      continue;
    }
    const std::string name = "random" + std::to_string(at);
    written = program.add({}, machine, name) && written;
    if (at % 2 == 1 && machine.size() < 256) {
      written = program.add({}, Controller(machine), name) && written;
    }
    if (const Controller numeric = test::firmware::with_numbers(Controller(machine), at);
        !detail::same_signals(numeric.signals, machine.signals)) {
      written = program.add({}, numeric.parts[0].machine, name + "_numbers") &&
                (at % 3 != 0 || program.add({}, numeric, name + "_numbers")) && written;
    }
  }
  return written;
}

bool add_random_controllers(CheckProgram& program, bool all) {
  using namespace test::firmware;
  test::Random random(6);
  List<Controller> controllers;
  controllers.push_back(Controller(random_multiplexers(6, 600, random)));
  controllers.push_back(Controller(RandomChannels(3, random).take()));
  controllers.push_back(Controller(random_multiplexers(70, 150, random)));
  for (const Index count : {2U, 4U, 5U, 7U, 9U, 40U}) {
    controllers.push_back(Controller(RandomChannels(count, random).take()));
    controllers.push_back(random_like_tables(count, random));
  }
  while (controllers.size() < 28) {
    controllers.push_back(test::programs::random_controller(random));
  }
  for (const Index at : {1U, 5U, 7U, 20U, 21U, 22U, 23U, 24U, 25U, 26U, 27U}) {
    controllers.push_back(with_numbers(controllers[at], at));
  }
  const List<Index> sample = {1, 4, 6, 15, 16, 17, 31};
  bool written = true;
  for (Index at = 0; at < controllers.size(); ++at) {
    Problem problem{.signals = controllers[at].signals};
    for (const Signal& signal : problem.signals) {
      if (signal.role == Role::output) {
        const Index value = random.below(signal.value_count());
        detail::add_fallback(problem, problem.formulas.has_value(signal, value), {});
      }
    }
    if (all || sample.contains(at)) {
      written = program.add(problem, controllers[at], "parts" + std::to_string(at)) && written;
    }
  }
  return written;
}

std::string contents(const std::filesystem::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

bool add_problem(CheckProgram& program, const std::filesystem::path& directory,
                 const std::filesystem::path& file) {
  const std::string stem = file.stem().string();
  const Result<Problem> problem = read_hints(contents(file));
  const Result<Controller> controller =
      read_json_controller(contents(directory / (stem + ".json")));
  if (!problem || !controller) {
    return false;
  }
  Budget budget;
  return (!controller->signals.fit_table() ||
          program.add(*problem, flatten(*controller, budget, none), stem)) &&
         program.add(*problem, *controller, stem);
}

}  // namespace

int main(int argc, char** argv) {
  const std::string extent = argc >= 3 ? argv[1] : "";
  const bool all = extent == "all";
  bool written = all || extent == "sample";
  for (const Language language : {Language::c, Language::cpp}) {
    CheckProgram program(written ? argv[2] : "", language);
    for (int at = 3; at < argc; ++at) {
      written = written && add_problem(program, argv[2], argv[at]);
    }
    written = written && add_random_machines(program, all) &&
              add_random_controllers(program, all) && program.exhaustive >= 15 && program.finish();
  }
  if (!written) {
    std::cerr << "generate_checks sample|all DIRECTORY [PROBLEM...]: could not write the checks\n";
  }
  return written ? 0 : 1;
}
