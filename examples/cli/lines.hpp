// The lines that a person types, or that a script supplies in their place.
#pragma once

#include <cstdio>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "console.hpp"
#include "files.hpp"
#include "hintsynth/text/words.hpp"
#include "system.hpp"

namespace hintsynth::cli {

class Lines {
 public:
  /// Reads `file`, or if that is null standard input, never further than it must.
  explicit Lines(const File* file = nullptr)
      : file_(file), interactive_(file == nullptr && is_keyboard()) {}

  [[nodiscard]] bool interactive() const { return interactive_; }
  [[nodiscard]] Text name() const { return file_ == nullptr ? Text("<stdin>") : file_->name; }
  [[nodiscard]] Index number() const { return number_; }
  [[nodiscard]] Place place() const { return {name(), number_, 1}; }
  /// The current line, without its end.
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_comment() const { return words::trimmed(text_).starts_with("//"); }

  /// Moves to the next line, if there is one. Only a person is shown the prompt.
  bool next(std::string_view prompt = {}) {
    if (interactive_) {
      write_error_stream(prompt);
    }
    peek();
    if (!ahead_) {
      write_error_stream(interactive_ ? "\n" : "");
      return false;
    }
    text_ = *std::exchange(ahead_, std::nullopt);
    ++number_;
    return true;
  }

  /// The line after the current one.
  std::string_view peek() {
    for (int byte = 0; !ahead_ && (byte = get()) != EOF;) {
      for (ahead_.emplace(); byte != '\n' && byte != EOF; byte = get()) {
        *ahead_ += static_cast<char>(byte);
      }
    }
    return ahead_ ? std::string_view{*ahead_} : "";
  }

  /// Takes everything from the current line on.
  std::string rest() {
    std::string all = text_ + '\n';
    while (next()) {
      all += text_ + '\n';
    }
    return all;
  }

  /// The value of something read from the current line. Throws its error, placed on that line.
  template <class T>
  [[nodiscard]] T must(Result<T> result) const {
    if (!result) {
      Diagnostic error = result.error();
      error.place = {name(), number_, error.place.column};
      throw Failure{error};
    }
    return std::move(*result);
  }

  /// A person can try again after a mistake. A script cannot, so there it ends the program.
  template <class Action>
  void attempt(Action action) const {
    try {
      action();
    } catch (Failure& failure) {
      if (!interactive_) {
        throw;
      }
      if (failure.diagnostic.place.file == name()) {
        failure.diagnostic.place = {.column = failure.diagnostic.place.column};
      }
      report(Severity::error, failure.diagnostic);
    }
  }

 private:
  int get() {
    if (file_ == nullptr) {
      return std::getchar();
    }
    return offset_ < file_->bytes.size() ? static_cast<unsigned char>(file_->bytes[offset_++])
                                         : EOF;
  }

  const File* file_;
  bool interactive_;
  std::size_t offset_ = 0;
  Index number_ = 0;
  std::string text_;
  std::optional<std::string> ahead_;
};

}  // namespace hintsynth::cli
