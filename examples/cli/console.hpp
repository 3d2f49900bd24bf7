// What the program says on standard output and standard error, and how it ends.
#pragma once

#include <string_view>
#include <utility>

#include "hintsynth/support/result.hpp"

namespace hintsynth::cli {

enum class Exit {
  success = 0,
  refuted = 1,    ///< No controller exists, or `check` found a fault.
  bad_input = 2,  ///< Bad usage and failed output too.
  unknown = 3,    ///< Time, work or memory ran out.
  unfit = 4,      ///< A controller exists, but it misses a cover or defeats an assumption.
};

/// Thrown for anything that ends the run with Exit::bad_input.
struct Failure {
  Diagnostic diagnostic;
};

[[noreturn]] void fail(Text message, Text suggestion = {});
[[noreturn]] void fail_at(Place place, Text message, Text suggestion = {});

/// The value of `result`. Throws its error as a Failure.
template <class T>
T must(Result<T> result) {
  if (!result) {
    throw Failure{result.error()};
  }
  return std::move(*result);
}

enum class Severity { error, warning, note };

struct ConsoleSettings {
  bool quiet = false;  ///< Nothing on standard output, and only errors on standard error.
  bool json = false;   ///< Each message is a line of JSON.
};

void configure_console(ConsoleSettings settings);

/// Writes to standard output at once. Fails if the disk is full or the pipe closed.
void print(std::string_view text);
/// Writes a message to standard error.
void report(Severity severity, const Diagnostic& diagnostic);
void warn(Text message);
void note(Text message);
/// Writes whole lines of prose, such as an explanation, to standard error.
void tell(std::string_view text);
/// Writes to standard error, whatever the settings.
void write_error_stream(std::string_view text);
/// Replaces the progress line. The next message, or an empty `line`, wipes it.
void show_progress(std::string_view line);
/// Whether standard error is a terminal on which a progress line is welcome.
bool wants_progress();

}  // namespace hintsynth::cli
