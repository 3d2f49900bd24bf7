// Errors as values, for results that the paper gives as "a machine, or UNREAL".
#pragma once

#include <optional>

#include "hintsynth/support/text.hpp"

namespace hintsynth::reference {

/// The paper's UNREAL, with the reason.
struct Unreal {
  Text reason{};
};
/// Something is wrong with the arguments, so there is no verdict.
struct Mistake {
  Text reason{};
};

/// A value, or the reason that there is none.
template <class T>
class Maybe : public std::optional<T> {
 public:
  using std::optional<T>::optional;
  // NOLINTBEGIN(*-explicit-*): a function returns either its value or its error.
  constexpr Maybe(const Unreal& unreal) : error_(unreal.reason) {}
  constexpr Maybe(const Mistake& mistake) : error_(mistake.reason), is_mistake_(true) {}
  // NOLINTEND(*-explicit-*)

  [[nodiscard]] constexpr const Text& error() const { return error_; }
  [[nodiscard]] constexpr bool is_mistake() const { return is_mistake_; }

 private:
  Text error_;
  bool is_mistake_ = false;
};

}  // namespace hintsynth::reference
