#include "arguments.hpp"

#include <algorithm>
#include <cctype>
#include <cstdlib>
#include <string>

#include "console.hpp"
#include "flags.hpp"
#include "hintsynth/text/words.hpp"
#include "system.hpp"

namespace hintsynth::cli {
namespace {

using words::quoted;

// The flags that ltlsynt has too, in which a command line is one of its own.
constexpr std::string_view shared_flags =
    "--formula --file --tlsf --ins --outs --part-file --semantics --realizability --hoaf --dot "
    "--aiger --hide-status --verify";

std::string_view main_name(std::string_view name) {
  for (const auto& [synonym, meaning] : flag_synonyms) {
    name = name == synonym ? meaning : name;
  }
  return name;
}

// The flags that `name` is the beginning of. Among several, one that ltlsynt has is meant.
List<const Flag*> completions(std::string_view name) {
  List<const Flag*> found;
  for (const Flag& flag : flags) {
    if (flag.name.starts_with(name)) {
      found.push_back(&flag);
    }
  }
  for (const auto& [synonym, meaning] : flag_synonyms) {
    if (found.empty() && synonym.starts_with(name)) {
      return completions(meaning);
    }
  }
  List<const Flag*> shared = found;
  shared.erase_if([](const Flag* flag) { return !has_word(shared_flags, flag->name); });
  return shared.size() == 1 && name.size() > 3 ? shared : found;
}

const Flag& find_flag(std::string_view name) {
  name = main_name(name);
  if (has_word(foreign_flags, name)) {
    fail(Text(name) + " is a flag of ltlsynt that hintsynth does not have");
  }
  List<std::string_view> names;
  for (const Flag& flag : flags) {
    if (name == flag.name || (name.size() == 2 && name[1] == flag.letter)) {
      return flag;
    }
    names.push_back(flag.name);
  }
  const List<const Flag*> candidates = name.size() > 2 ? completions(name) : List<const Flag*>{};
  if (candidates.size() > 1) {
    fail(Text("the flag ") + quoted(name) + " may be " + candidates[0]->name + " or " +
         candidates[1]->name);
  }
  if (candidates.empty()) {
    fail(Text("unknown flag ") + quoted(name) + " (--help lists them)",
         words::nearest(name, names));
  }
  return *candidates[0];
}

bool is_flag(std::string_view word) { return word.size() > 1 && word[0] == '-'; }

// `-output x` would otherwise be read as -o, and write a file named `utput`.
void refuse_single_dash(std::string_view word) {
  for (const Flag& flag : flags) {
    if (flag.name.substr(1) == word.substr(0, word.find('='))) {
      fail(Text("a long flag starts with two dashes, unlike ") + quoted(word), Text("-") + word);
    }
  }
}

const Flag& flag_for(std::string_view command, std::string_view name) {
  const Flag& flag = find_flag(name);
  if (!takes(command, flag)) {
    fail(Text(name) + " does not apply to " + (command == "synthesize" ? "synthesis" : command));
  }
  return flag;
}

// Reads the flags in `words[at]`, and moves `at` to their last word. Short flags may share a dash.
List<Arguments::Setting> read_flags(std::string_view command, const List<std::string_view>& words,
                                    Index& at) {
  const std::string_view word = words[at];
  const bool is_long = word[1] == '-';
  refuse_single_dash(word);
  List<Arguments::Setting> settings;
  Text name = word.substr(0, is_long ? word.find('=') : 2);
  std::string_view rest = word.substr(name.size());
  const Flag* flag = &flag_for(command, name);
  for (; flag->value.empty() && !rest.empty() &&
         std::isalpha(static_cast<unsigned char>(rest[0])) != 0;
       rest.remove_prefix(1)) {
    settings.push_back({flag->name, {}});
    name = Text("-") + rest.substr(0, 1);
    flag = &flag_for(command, name);
  }
  if (!rest.empty()) {
    if (flag->value.empty()) {
      fail(name + " takes no value");
    }
    rest.remove_prefix(is_long ? 1 : 0);
  } else if (!flag->value.empty() && flag->value[0] != '[') {
    if (++at == words.size()) {
      fail(name + " needs a value: " + flag->value);
    }
    rest = words[at];
  }
  settings.push_back({flag->name, rest});
  return settings;
}

}  // namespace

Arguments::Arguments(std::string_view command, const List<std::string_view>& words) {
  bool flags_ended = false;
  for (Index at = 0; at < words.size(); ++at) {
    if (flags_ended || !is_flag(words[at])) {
      operands_.push_back(words[at]);
    } else if (words[at] == "--") {
      flags_ended = true;
    } else {
      settings_.append(read_flags(command, words, at));
    }
  }
  // Given no formula, ltlsynt reads them from a pipe.
  const bool is_like_ltlsynt =
      std::any_of(settings_.begin(), settings_.end(),
                  [](const Setting& setting) { return has_word(shared_flags, setting.flag); });
  if (is_like_ltlsynt && (command == "synthesize" || command == "convert") && operands_.empty() &&
      !has("--formula") && !has("--file") && !has("--tlsf") && !is_keyboard()) {
    settings_.push_back({"--file", "-"});
  }
}

std::string_view Arguments::value(std::string_view flag, std::string_view fallback) const {
  const List<std::string_view> all = values(flag);
  return all.empty() ? fallback : all.back();
}

List<std::string_view> Arguments::values(std::string_view flag) const {
  List<std::string_view> found;
  for (const Setting& setting : settings_) {
    if (setting.flag == flag) {
      found.push_back(setting.value);
    }
  }
  return found;
}

Index Arguments::choice(std::string_view flag, const List<std::string_view>& choices) const {
  const std::string_view given = value(flag, choices[0]);
  List<Text> names;
  List<Index> begun;
  for (const std::string_view name : choices) {
    if (words::same_but_for_case(name, given)) {
      return names.size();
    }
    if (!given.empty() && words::same_but_for_case(name.substr(0, given.size()), given)) {
      begun.push_back(names.size());
    }
    names.push_back(name);
  }
  if (begun.size() == 1) {
    return begun[0];
  }
  fail(Text(flag) + " takes one of " + words::separated(names, ", ") + ", not " + quoted(given),
       words::nearest(given, choices));
}

double Arguments::number(std::string_view flag, double fallback) const {
  if (!has(flag)) {
    return fallback;
  }
  const std::string text(value(flag));
  char* end = nullptr;
  const double parsed = std::strtod(text.c_str(), &end);
  if (*end == '\0' && parsed > 0 && parsed <= 1e9) {
    return parsed;
  }
  fail(Text(flag) + " takes a number above 0 and at most 1000000000, not " + quoted(text));
}

std::uint64_t Arguments::count(std::string_view flag, std::uint64_t fallback,
                               std::uint64_t most) const {
  if (!has(flag)) {
    return fallback;
  }
  const std::string text(value(flag));
  const bool digits = text.size() < 20 && text.find_first_not_of("0123456789") == std::string::npos;
  const std::uint64_t parsed = digits ? std::strtoull(text.c_str(), nullptr, 10) : 0;
  if (parsed == 0 || parsed > most) {
    fail(Text(flag) + " takes a whole number from 1 to " + decimal(most) + ", not " + quoted(text));
  }
  return parsed;
}

void Arguments::expect_operands(const List<std::string_view>& names) const {
  if (operands_.size() < names.size()) {
    fail(Text("no ") + names[operands_.size()] + " was given (--help shows the usage)");
  }
  if (operands_.size() > names.size()) {
    fail(Text("unexpected argument ") + quoted(operands_[names.size()]));
  }
}

}  // namespace hintsynth::cli
