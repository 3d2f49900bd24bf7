// Errors as values.
#pragma once

#include <utility>

#include "hintsynth/support/list.hpp"
#include "hintsynth/support/require.hpp"
#include "hintsynth/support/text.hpp"

namespace hintsynth {

/// A place in a user's file. Lines and columns count from 1, columns in characters; 0 is unknown.
struct Place {
  Text file{};
  Index line = 0;
  Index column = 0;
};

/// An error, warning or note for the user.
struct Diagnostic {
  Place place = Place();  // With braces, g++ 12 warns falsely of an uninitialised member.
  Text message{};
  Text suggestion{};  ///< The name that was probably meant, or empty.
  Text excerpt{};     ///< The line at `place`, or empty.
};

/// A value, or the reason that there is none.
template <class T>
class [[nodiscard]] Result {
 public:
  // NOLINTBEGIN(*-explicit-*): a function returns either its value or its error.
  constexpr Result(T value) : value_(std::move(value)), ok_(true) {}
  constexpr Result(Diagnostic error) : error_(std::move(error)) {}
  // NOLINTEND(*-explicit-*)

  constexpr explicit operator bool() const { return ok_; }
  [[nodiscard]] constexpr bool has_value() const { return ok_; }
  /// Require that there is a value. Otherwise they abort, or are no constant expression, so that an
  /// error can never pass for a value.
  constexpr T& operator*() {
    detail::require(ok_);
    return value_;
  }
  constexpr const T& operator*() const {
    detail::require(ok_);
    return value_;
  }
  constexpr T* operator->() { return &**this; }
  constexpr const T* operator->() const { return &**this; }
  constexpr T& value() { return **this; }
  [[nodiscard]] constexpr const T& value() const { return **this; }

  /// As in std::expected: what `next` makes of the value, or else this error.
  template <class Next>
  constexpr auto and_then(Next next) const -> decltype(next(**this)) {
    if (ok_) {
      return next(value_);
    }
    return error_;
  }
  template <class Next>
  constexpr auto transform(Next next) const {
    return and_then([&](const T& value) { return hintsynth::Result{next(value)}; });
  }

  [[nodiscard]] constexpr T value_or(T otherwise) const {
    if (ok_) {
      return value_;
    }
    return otherwise;
  }
  [[nodiscard]] constexpr const Diagnostic& error() const { return error_; }

 private:
  T value_{};
  Diagnostic error_{};
  bool ok_ = false;
};

}  // namespace hintsynth
