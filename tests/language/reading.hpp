// Shows what a reader made of a text, so that tests can compare strings.
#pragma once

#include <fstream>
#include <sstream>
#include <string>

#include "hintsynth/language/write_problem.hpp"
#include "hintsynth/text/diagnostic_text.hpp"

namespace reading {

/// The error's first line, without the word "error".
inline std::string shown(const hintsynth::Diagnostic& error) {
  std::string text(hintsynth::diagnostic_text(error).view());
  text.erase(text.find("error: "), 7);
  return text.substr(0, text.find('\n'));
}

/// The problem as a .hints file with `; ` between statements, or the error.
inline std::string shown(const hintsynth::Result<hintsynth::Problem>& problem) {
  if (!problem) {
    return shown(problem.error());
  }
  std::istringstream lines(std::string(hintsynth::write_hints(*problem)->view()));
  std::string text;
  for (std::string line; std::getline(lines, line);) {
    if (!line.empty()) {
      text += line[0] == ' ' ? " " : text.empty() ? "" : "; ";
      text += line.substr(line.find_first_not_of(' '));
    }
  }
  return text;
}

/// The same without the `inputs` and `outputs` that lead it.
inline std::string body(const hintsynth::Result<hintsynth::Problem>& problem) {
  const std::string text = shown(problem);
  const std::size_t end = problem ? text.find("; ", text.rfind("outputs")) : std::string::npos;
  return end == std::string::npos ? text : text.substr(end + 2);
}

inline std::string repeated(const std::string& piece, int times) {
  std::string text;
  while (times-- > 0) {
    text += piece;
  }
  return text;
}

inline bool is_past_a_limit(const hintsynth::Result<hintsynth::Problem>& problem) {
  return !problem && shown(problem).find("past the limit") != std::string::npos;
}

inline std::string source_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(HINTSYNTH_SOURCE_DIR "/" + path, std::ios::binary).rdbuf();
  return text.str();
}

}  // namespace reading
