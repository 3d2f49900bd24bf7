// C or C++ that compares a generated controller with Controller::step, through its public
// interface alone, and that flips each bit of a protected state.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ostream>
#include <string>

#include "controller/programs.hpp"
#include "hintsynth/codegen/names.hpp"
#include "hintsynth/codegen/preamble.hpp"

namespace test::firmware {

/// For each code of a signal with numbers: its number, and the least and the greatest input that
/// count as it. They are found from the rule as the manual states it.
inline std::string inputs_for_codes(const Signal& signal) {
  List<std::uint64_t> numbers;
  std::uint64_t top = 0xFF;
  for (const Text& value : signal.values) {
    numbers.push_back(std::stoull(std::string(value.view())));
    while (numbers.back() > top) {
      top = top * (top + 2);  // Twice as many bits.
    }
  }
  std::string rows;
  for (Index code = 0; code < Index{1} << signal.width; ++code) {
    const std::uint64_t own = numbers[std::min(code, numbers.size() - 1)];
    std::uint64_t least = 0;
    std::uint64_t greatest = top;
    for (const std::uint64_t other : numbers) {
      least = other < own ? std::max(least, own - (own - other - 1) / 2) : least;
      greatest = other > own ? std::min(greatest, own + (other - own) / 2) : greatest;
    }
    rows += "{" + std::to_string(own) + "u," + std::to_string(least) + "u," +
            std::to_string(greatest) + "u},";
  }
  return "static const uint64_t numbers[][3] = {" + rows + "};";
}

/// `in.go` or `out.grant[2]`.
inline std::string access_of(const detail::CodeNames& names, const Signals& signals, Index at) {
  const detail::CodeMember& member = names.member(at);
  constexpr const char* structs[] = {"in.", "out.", "chosen."};
  return structs[static_cast<Index>(signals[at].role)] + std::string(member.name.view()) +
         (member.length == 0 ? "" : "[" + std::to_string(signals[at].element) + "]");
}

/// A statement that gives signal number `at` the value that has `code`. `scope` is that of its
/// type.
inline std::string setting(const detail::CodeNames& names, const Signals& signals, Index at,
                           const std::string& scope, const std::string& code) {
  const std::string target = access_of(names, signals, at) + " = (";
  const std::string type(names.member(at).type.view());
  if (names.member(at).numbers.empty()) {
    return "    " + target + (type == "bool" ? "" : scope) + type + ")" + code + ";\n";
  }
  return "    { " + inputs_for_codes(signals[at]) + " " + target + type + ")numbers[" + code +
         "][(at + at / 3) % 3]; }\n";
}

/// A statement that clears `same` unless signal number `at` has the value that has `code`.
inline std::string comparison(const detail::CodeNames& names, const Signals& signals, Index at,
                              const std::string& code) {
  const std::string access = access_of(names, signals, at);
  if (names.member(at).numbers.empty()) {
    return "    same = same && (unsigned)" + access + " == " + code + ";\n";
  }
  return "    { " + inputs_for_codes(signals[at]) + " same = same && " + access + " == numbers[" +
         code + "][0]; }\n";
}

/// A row is one step: the row after which it starts (0 for the initial state), and a value for each
/// signal. Rows lead to each reachable state of a small controller, and then along a random run.
class StepRows {
 public:
  StepRows(std::ostream& out, const Controller& controller, const std::string& name)
      : out_(out), controller_(controller) {
    out << "static const unsigned short " << name << "[][" << controller.signals.size() + 1
        << "] = {\n";
    visit_states();
    walk();
    out << "};\n";
  }

  /// Whether each reachable state has a row.
  bool is_exhaustive = false;

 private:
  static constexpr Index most_states = 300;
  static constexpr Index most_input_bits = 6;

  void add_row(Index parent, const Letter& letter) {
    out_ << '{' << parent;
    for (const Signal& signal : controller_.signals) {
      Index code = 0;  // An input keeps a code past its last value.
      for (Index bit = 0; bit < signal.width; ++bit) {
        code |= letter.test(signal.first_bit + bit) ? Index{1} << bit : 0;
      }
      out_ << ',' << (signal.role == Role::input ? code : signal.read(letter));
    }
    out_ << "},\n";
    ++rows_;
  }

  void visit_states() {
    const List<Index>& bits = controller_.signals.bits(Role::input);
    detail::Interner<Controller::State> states;
    states.intern(controller_.start());
    for (Index at = 0; bits.size() <= most_input_bits && at < states.size() && rows_ < most_states;
         ++at) {
      for (Index number = 0; number < Index{1} << bits.size(); ++number) {
        Letter inputs;
        for (Index bit = 0; bit < bits.size(); ++bit) {
          inputs.set(bits[bit], ((number >> bit) & 1U) != 0);
        }
        Controller::State state = states[at];
        const Letter letter = controller_.step(state, inputs);
        if (states.intern(state) > rows_) {
          add_row(at, letter);
        }
      }
      is_exhaustive = at + 1 == states.size();
    }
  }

  // Inputs mostly stay as they are, so that timers run.
  void walk() {
    Random random(5);
    Controller::State state = controller_.start();
    Letter inputs;
    for (Index step = 0; step < 120; ++step) {
      for (const Index bit : controller_.signals.bits(Role::input)) {
        inputs.set(bit, inputs.test(bit) != (random.below(2 + step / 30) == 0));
      }
      add_row(step == 0 ? 0 : rows_, controller_.step(state, inputs));
    }
  }

  std::ostream& out_;
  const Controller& controller_;
  Index rows_ = 0;
};

/// C++ for after a step: the steps that `idle` promises give the same outputs, which `expect`
/// writes a test of, and `skip` leaves the same state.
inline void write_sleep_check(std::ostream& out, const std::string& name, const auto& expect) {
  const std::string controller = name + "::controller.";
  out << "    { auto awake = state;\n"
      << "    const uint32_t idle = " << controller << "idle(state, in);\n"
      << "    sleeps += idle != 0 && idle != UINT32_MAX ? 1u : 0u;\n"
      << "    for (uint32_t ticks = 0; ticks <= idle && ticks < 40; ++ticks) {\n"
      << "    auto asleep = state;\n    " << controller << "skip(asleep, in, ticks);\n"
      << "    same = same && memcmp(&asleep, &awake, sizeof awake) == 0;\n"
      << "    if (ticks == idle) { break; }\n"
      << "    out = " << controller << "step(awake, in);\n";
  expect();
  out << "    } }\n";
}

/// Writes the function `run_NAME`, which tells whether all rows hold.
inline void write_run_check(std::ostream& out, const Problem& problem, const Controller& controller,
                            const CodeOptions& options, const std::string& rows,
                            detail::Language language) {
  const std::string name(options.name.view());
  const bool c = language == detail::Language::c;
  const detail::CodeNames names(controller.signals, name, language, {options.protect});
  const std::string state = name + (c ? "_state" : "::State");
  const std::string step = name + (c ? "_step(&" : "::controller.step(");
  const std::string intact = name + (c ? "_intact(&" : "::controller.intact(");
  const auto init = [&](const std::string& variable) {
    return c ? name + "_init(&" + variable + ")" : variable + " = " + name + "::controller.start()";
  };
  const List<Index> fallback = *detail::fallback_values(problem, controller, {.protect = true});
  const auto expect_outputs = [&](bool of_fallback) {
    for (Index at = 0; at < controller.signals.size(); ++at) {
      if (const Signal& one = controller.signals[at]; one.role == Role::output && !one.internal) {
        out << comparison(
            names, controller.signals, at,
            of_fallback ? std::to_string(fallback[at]) : "row[" + std::to_string(at + 1) + "]");
      }
    }
  };
  out << "static bool run_" << name << "(void) {\n"
      << "  enum { count = sizeof " << rows << " / sizeof *" << rows << " };\n"
      << "  static " << state << " states[count + 1]; /* The first is only zeroed at first. */\n"
      << "  static " << name << (c ? "_inputs" : "::Inputs") << " in;\n"
      << "  " << name << (c ? "_outputs" : "::Outputs") << " out;\n"
      << "  bool same = true;\n"
      << "  for (size_t at = 0; at < count; ++at) {\n"
      << "    const unsigned short *row = " << rows << "[at];\n"
      << "    " << state << " state = states[row[0]];\n";
  for (Index at = 0; at < controller.signals.size(); ++at) {
    if (controller.signals[at].role == Role::input) {
      out << setting(names, controller.signals, at,
                     c ? "" : name + "::", "row[" + std::to_string(at + 1) + "]");
    }
  }
  out << "    out = " << step << "state, in);\n    (void)out;\n    states[at + 1] = state;\n";
  expect_outputs(false);
  if (options.tickless) {
    write_sleep_check(out, name, [&] { expect_outputs(false); });
  }
  if (options.protect) {
    out << "    same = same && " << intact << "state);\n"
        << "    for (size_t bit = 0; bit < 16 * sizeof state; ++bit) {\n"
        << "    /* Each bit in the states before and after, and back again, which heals nothing. "
           "*/\n"
        << "    unsigned char *byte = (unsigned char *)&state + bit / 16;\n"
        << "    state = states[bit % 2 == 0 ? row[0] : at + 1];\n"
        << "    *byte = (unsigned char)(*byte ^ (1u << (bit / 2 % 8)));\n"
        << "    same = same && !" << intact << "state);\n"
        << (options.tickless ? "    same = same && " + name + "::controller.idle(state, in) == 0;\n"
                             : "")
        << "    for (int turn = 0; turn < 2; ++turn) {\n"
        << "    out = " << step << "state, in);\n"
        << "    *byte = (unsigned char)(*byte ^ (1u << (bit / 2 % 8)));\n"
        << "    same = same && !" << intact << "state);\n";
    expect_outputs(true);
    out << "    }\n    }\n";
  }
  out << "    " << init("state") << ";\n"
      << "    states[0] = state;\n  }\n  return same;\n}\n";
}

/// The same for a controller with settings or wide numbers, on random runs. The first has the
/// defaults, and settings that are not valid must leave the run before them going.
inline void write_number_check(std::ostream& out, const Controller& controller,
                               const std::string& name, detail::Language language,
                               bool is_tickless) {
  const Signals& signals = controller.signals;
  const bool c = language == detail::Language::c;
  const detail::CodeNames names(signals, name, language);
  const auto call = [&](const std::string& function) {
    return name + (c ? "_" + function + "(&" : "::controller." + function + "(");
  };
  const auto each = [&](Role role, const auto& write) {
    for (Index at = 0; at < signals.size(); ++at) {
      if (signals[at].role == role && !signals[at].internal) {
        write(access_of(names, signals, at), "rows[at][" + std::to_string(at + 1) + "]", at);
      }
    }
  };
  const auto assign = [&](const std::string& member, const std::string& cell, Index at) {
    const bool is_scoped = !c && !signals[at].is_boolean() && !signals[at].is_numeric();
    out << "    " << member << " = (" << (is_scoped ? name + "::" : "")
        << names.member(at).type.view() << ")" << cell << ";\n";
  };
  // A row starts with 0 for a step, and with 1 or 2 for settings that are refused or accepted.
  out << "static bool run_" << name << "(void) {\n  static const int64_t rows[]["
      << signals.size() + 1 << "] = {\n";
  const auto add_row = [&](int kind, const Letter& letter) {
    out << '{' << kind;
    for (const Signal& signal : signals) {
      out << ',' << signal.number(signal.read(letter)) << "LL";
    }
    out << "},\n";
  };
  Random random(7);
  Controller::State state = controller.start();
  Letter letter;
  for (Index row = 1; row < 400; ++row) {
    if (row % 25 == 0 && signals.has_settings()) {
      const Letter other = programs::with_random_numbers(signals, Role::setting, letter, random);
      const bool is_valid = controller.accepts(other);
      add_row(is_valid ? 2 : 1, other);
      letter = is_valid ? other : letter;
      state = is_valid ? controller.start() : state;
    }
    letter = programs::with_random_numbers(signals, Role::input, letter, random);
    add_row(0, controller.step(state, letter));
  }
  out << "  };\n  static " << name << (c ? "_state" : "::State") << " state;\n"
      << "  static " << name << (c ? "_inputs" : "::Inputs") << " in;\n"
      << "  bool same = true;\n"
      << (c ? "  " + name + "_init(&state);\n" : "")
      << "  for (size_t at = 0; at < sizeof rows / sizeof *rows; ++at) {\n";
  if (signals.has_settings()) {
    out << "    if (rows[at][0] != 0) {\n    " << name << (c ? "_settings" : "::Settings")
        << " chosen = " << name << (c ? "_defaults();\n" : "::controller.defaults();\n");
    each(Role::setting, assign);
    out << "    same = same && " << call("configure") << "state, chosen) == (rows[at][0] == 2);\n"
        << "    continue;\n    }\n";
  }
  each(Role::input, assign);
  out << "    " << name << (c ? "_outputs" : "::Outputs") << " out = " << call("step")
      << "state, in);\n";
  const auto expect_outputs = [&] {
    each(Role::output, [&](const std::string& member, const std::string& cell, Index /*signal*/) {
      out << "    same = same && (int64_t)" << member << " == " << cell << ";\n";
    });
  };
  expect_outputs();
  if (is_tickless) {
    write_sleep_check(out, name, expect_outputs);
  }
  out << "  }\n  return same;\n}\n";
}

}  // namespace test::firmware
