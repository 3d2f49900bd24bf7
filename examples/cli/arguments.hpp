// The command line, checked against the table in flags.hpp.
#pragma once

#include <cstdint>
#include <string_view>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth::cli {

/// Flags are asked for by their long names. Bad values are thrown as a Failure.
class Arguments {
 public:
  struct Setting {
    std::string_view flag;
    std::string_view value;
  };

  /// Refuses flags that `command` does not take.
  Arguments(std::string_view command, const List<std::string_view>& words);

  [[nodiscard]] bool has(std::string_view flag) const { return !values(flag).empty(); }
  /// The last value given, or `fallback`.
  [[nodiscard]] std::string_view value(std::string_view flag, std::string_view fallback = {}) const;
  [[nodiscard]] List<std::string_view> values(std::string_view flag) const;
  /// The position of the value among `choices`, ignoring case; 0 if the flag is absent. A beginning
  /// that only one has will do.
  [[nodiscard]] Index choice(std::string_view flag, const List<std::string_view>& choices) const;
  /// A positive number.
  [[nodiscard]] double number(std::string_view flag, double fallback) const;
  /// A positive whole number.
  [[nodiscard]] std::uint64_t count(std::string_view flag, std::uint64_t fallback,
                                    std::uint64_t most = 1'000'000'000'000'000'000) const;

  /// All flags, in the order given.
  [[nodiscard]] const List<Setting>& settings() const { return settings_; }
  /// The words that are not flags.
  [[nodiscard]] const List<std::string_view>& operands() const { return operands_; }
  /// Fails unless there is one operand for each of `names`, such as "MACHINE".
  void expect_operands(const List<std::string_view>& names) const;

 private:
  List<Setting> settings_;
  List<std::string_view> operands_;
};

}  // namespace hintsynth::cli
