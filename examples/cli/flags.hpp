// Every flag of the program. The parser and --help both read this table.
#pragma once

#include <string_view>

namespace hintsynth::cli {

struct Flag {
  std::string_view name;
  char letter;             ///< The short form, or 0.
  std::string_view value;  ///< What --help calls the value. In brackets if it may be left out.
  /// The commands that take it, or empty for all. "problem" stands for those that read a problem.
  std::string_view commands;
  std::string_view help;
};

inline constexpr std::string_view problem_commands = "synthesize check monitor convert refine";

// clang-format off
inline constexpr Flag flags[] = {
  {"--hints", 0, "FILE", "problem", "more statements (.hints) or a recorded run (.csv); may repeat"},
  {"--sketch", 0, "MACHINE", "problem", "a partial machine that the controller must extend"},
  {"--forbid", 0, "FILE", "problem", "a Buchi automaton of bad behaviours, in HOA"},
  {"--define", 'D', "NAME=N", "problem run", "set a parameter, or a setting's default; may repeat"},
  {"--formula", 'f', "LTL", "problem translate", "the specification; may repeat"},
  {"--file", 'F', "FILE", "problem translate", "one specification on each line; may repeat"},
  {"--tlsf", 0, "FILE", "problem", "a TLSF file, or FILE/NAME=N,... to set its parameters"},
  {"--ins", 0, "a,b", "problem sample run diff", "the inputs of a formula or an automaton"},
  {"--outs", 0, "x,y", "problem sample run diff", "its outputs; one of the two lists is enough"},
  {"--part-file", 0, "FILE", "problem", "both lists, from .inputs and .outputs lines"},
  {"--semantics", 0, "Mealy|Moore", "problem", "whether outputs may depend on the same step's inputs"},

  {"--output", 'o', "FILE", "synthesize monitor translate convert sample run", "write the result here"},
  {"--format", 0, "NAME", "synthesize convert run", "by default it follows the extension of -o"},
  {"--hoaf", 'H', "[=t]", "synthesize translate", "the same as --format hoa"},
  {"--dot", 'd', "[=OPTIONS]", "synthesize", "the same as --format dot"},
  {"--aiger", 0, "[=ENCODING]", "synthesize", "the same as --format aiger"},
  {"--name", 0, "PREFIX", "synthesize monitor", "of names in generated code; default: the problem's stem"},
  {"--code-style", 0, "readable|smallest|table|branches", "synthesize", "of generated code; default: readable, unless that is much larger"},
  {"--monitor", 0, "", "synthesize", "also generate code that watches the assumptions"},
  {"--protect", 0, "", "synthesize", "generated code detects a flipped bit in its state, and falls back"},
  {"--telemetry", 0, "", "synthesize", "generated C also gives the reason for each output, its modes, and the time left"},
  {"--tickless", 0, "", "synthesize", "generated code can tell how long it may sleep, and skip those steps"},
  {"--replay", 0, "", "synthesize", "also generate a C test that replays the examples"},
  {"--buchi", 0, "", "translate", "a Buchi automaton, not the universal co-Buchi one"},

  {"--strategy", 0, "natural|paper|smallest", "synthesize refine", "how to generalise from the hints"},
  {"--solver", 0, "auto|forward|backward|symbolic", "synthesize refine", "the engine; by default they take turns"},
  {"--like", 0, "MACHINE", "synthesize refine", "keep this controller's behaviour wherever the problem allows"},
  {"--glitches", 0, "", "synthesize", "name the rows of a log without which a much smaller machine would do"},
  {"--realizability", 0, "", "synthesize", "only decide whether a controller exists"},
  {"--verify", 0, "", "synthesize check", "insist on the independent proof, for any format"},
  {"--timeout", 0, "SECONDS", "", "give up after this long"},
  {"--memory", 0, "MEGABYTES", "", "give up rather than use more; default: 4096"},
  {"--work", 0, "STEPS", "", "give up after this much work, at the same point on any computer"},
  {"--threads", 0, "N", "synthesize", "run the searches in parallel; the result is the same"},

  {"--explain", 0, "", "synthesize", "explain even with ltlsynt's flags, and however long it takes"},
  {"--counter-strategy", 0, "FILE", "synthesize", "if there is no controller, write how the environment wins"},
  {"--why", 0, "", "synthesize", "give the reason for each edge's outputs"},
  {"--trace", 0, "", "synthesize", "show the algorithm's steps; on the page, with pictures"},
  {"--save", 0, "FILE", "refine", "add the new hints here; default: the last .hints file given"},

  {"--hide-status", 0, "", "synthesize", "leave out the REALIZABLE line"},
  {"--quiet", 'q', "", "", "print only errors; the exit code tells the result"},
  {"--stats", 0, "", "synthesize", "a line of statistics in JSON on standard error"},
  {"--diagnostics", 0, "text|json", "", "the form of errors, warnings and notes"},
  {"--help", 'h', "", "", "print this text"},
  {"--version", 0, "", "", "print the version"},
};

/// Other names that ltlsynt has for the same flags.
inline constexpr std::string_view flag_synonyms[][2] = {{"--inputs", "--ins"}, {"--outputs", "--outs"}};

/// Flags of ltlsynt that have no counterpart here.
inline constexpr std::string_view foreign_flags =
  "--algo --bypass --csv --csv-with-formula --csv-without-formula --decompose --extra-options -x "
  "--from-pgame --global-equivalence --lbt-input --lenient --obligation-synthesis --polarity "
  "--print-each-mealy --print-game-hoa --print-pg --simplify --splittype --unobservable-inputs "
  "--unobservable-ins --verbose";
// clang-format on

constexpr bool has_word(std::string_view words, std::string_view word) {
  while (!words.empty()) {
    const std::string_view first = words.substr(0, words.find(' '));
    if (first == word) {
      return true;
    }
    words.remove_prefix(first.size() + (first.size() < words.size() ? 1 : 0));
  }
  return false;
}

constexpr bool takes(std::string_view command, const Flag& flag) {
  return flag.commands.empty() || has_word(flag.commands, command) ||
         (has_word(flag.commands, "problem") && has_word(problem_commands, command));
}

}  // namespace hintsynth::cli
