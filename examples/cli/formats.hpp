// The formats in which a result can be written.
#pragma once

#include <string_view>

#include "arguments.hpp"
#include "hintsynth/controller/controller.hpp"
#include "hintsynth/problem/problem.hpp"
#include "hintsynth/view/write_html.hpp"
#include "watch.hpp"

namespace hintsynth::cli {

/// All that a writer may draw on.
struct Outcome {
  const Arguments& arguments;
  Watch& watch;
  const Problem& problem;
  /// The controller; or, if there is none, the environment's strategy, which may have no parts.
  const Controller& controller;
  Text name;    ///< --name, or else the stem of the problem's file.
  Page page{};  ///< Filled in only for a format that `is_page`.
};

struct Format {
  std::string_view name;
  std::string_view extensions;
  Text (*write)(const Outcome&);
  /// It shows explanations, and is also written when there is no controller.
  bool is_page = false;
  bool is_flat = false;  ///< It holds one table.
};

/// Past this, a controller with parts or registers is not written as one table.
inline constexpr Index most_flat_states = 100'000;

/// Decided by --format and its short forms, else by the extension of -o, else it is `fallback`.
const Format& chosen_format(const Arguments& arguments, std::string_view fallback);

/// By the extension of `path`; `fallback` if it has none.
const Format& format_of_file(std::string_view path, std::string_view fallback);

/// Whether it is C or C++, which firmware would ship.
inline bool is_code(const Format& format) { return format.name == "c" || format.name == "cpp"; }

/// Fails if the flags for generated code do not suit `format`.
void check_code_flags(const Arguments& arguments, const Format& format);

Text format_names();

/// Ends the run unless `code` was written: as UNKNOWN if its proof failed, and else as bad input.
Text proved_code(Result<Text> code);

}  // namespace hintsynth::cli
