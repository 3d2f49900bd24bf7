#include "console.hpp"

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "hintsynth/text/diagnostic_text.hpp"
#include "hintsynth/text/words.hpp"
#include "system.hpp"

namespace hintsynth::cli {
namespace {

ConsoleSettings current;
std::atomic<bool> progress_shown = false;

void write_raw(std::string_view text) {
  if (!text.empty()) {
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

std::string_view name_of(Severity severity) {
  constexpr std::array names{"error", "warning", "note"};
  return names.at(static_cast<std::size_t>(severity));
}

Text as_json(std::string_view severity, const Diagnostic& diagnostic) {
  const Place& place = diagnostic.place;
  Text text = Text("{\"severity\": \"") + severity + "\"";
  const auto add_text = [&](std::string_view name, const Text& value) {
    if (!value.empty()) {
      text += Text(", \"") + name + "\": " + words::in_json_quotes(decode(value));
    }
  };
  const auto add_number = [&](std::string_view name, Index value) {
    if (value != 0) {
      text += Text(", \"") + name + "\": " + decimal(value);
    }
  };
  add_text("file", place.file);
  add_number("line", place.line);
  add_number("column", place.column);
  add_text("message", diagnostic.message);
  add_text("suggestion", diagnostic.suggestion);
  add_text("excerpt", diagnostic.excerpt);
  return text + "}\n";
}

Text as_prose(std::string_view severity, const Diagnostic& diagnostic) {
  const bool placed = !diagnostic.place.file.empty() || diagnostic.place.line != 0;
  return Text(placed ? "" : "hintsynth: ") + diagnostic_text(diagnostic, severity);
}

}  // namespace

void fail(Text message, Text suggestion) {
  throw Failure{{.message = std::move(message), .suggestion = std::move(suggestion)}};
}

void fail_at(Place place, Text message, Text suggestion) {
  Diagnostic diagnostic{std::move(place), std::move(message), std::move(suggestion)};
  throw Failure{std::move(diagnostic)};
}

void configure_console(ConsoleSettings settings) { current = settings; }

void print(std::string_view text) {
  if (current.quiet || text.empty()) {
    return;
  }
  show_progress("");
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    const int error = errno;
    fail(Text("cannot write to standard output: ") + std::strerror(error));
  }
}

void report(Severity severity, const Diagnostic& diagnostic) {
  if (!current.quiet || severity == Severity::error) {
    write_error_stream(current.json ? as_json(name_of(severity), diagnostic)
                                    : as_prose(name_of(severity), diagnostic));
  }
}

void warn(Text message) { report(Severity::warning, {.message = std::move(message)}); }

void note(Text message) { report(Severity::note, {.message = std::move(message)}); }

void tell(std::string_view text) {
  if (!current.quiet && !text.empty()) {
    write_error_stream(current.json ? as_json("explanation", {.message = text}).view() : text);
  }
}

void write_error_stream(std::string_view text) {
  show_progress("");
  write_raw(text);
}

void show_progress(std::string_view line) {
  if (progress_shown.exchange(!line.empty()) || !line.empty()) {
    write_raw("\r\033[K");
    write_raw(line);
  }
}

bool wants_progress() { return !current.quiet && !current.json && is_terminal(stderr); }

}  // namespace hintsynth::cli
