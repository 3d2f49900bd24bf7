// An object on the heap, or nothing: std::unique_ptr is not constexpr in C++20.
#pragma once

#include <utility>

namespace hintsynth::detail {

template <class T>
class Box {
 public:
  constexpr Box() = default;
  constexpr Box(Box&& other) noexcept : object_(std::exchange(other.object_, nullptr)) {}
  constexpr Box& operator=(Box&& other) noexcept {
    std::swap(object_, other.object_);
    return *this;
  }
  constexpr ~Box() { delete object_; }

  template <class... Arguments>
  constexpr T& emplace(Arguments&&... arguments) noexcept {
    reset();
    // NOLINTNEXTLINE(bugprone-unhandled-exception-at-new)
    object_ = new T(std::forward<Arguments>(arguments)...);
    return *object_;
  }
  constexpr void reset() { delete std::exchange(object_, nullptr); }

  constexpr explicit operator bool() const { return object_ != nullptr; }
  constexpr T& operator*() const { return *object_; }
  constexpr T* operator->() const { return object_; }

 private:
  T* object_ = nullptr;
};

}  // namespace hintsynth::detail
