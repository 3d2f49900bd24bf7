// The growable array that the whole core is built on.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <type_traits>

namespace hintsynth {

/// Positions, sizes and handles have 32 bits on every target, so that results agree across them.
using Index = std::uint32_t;

/// The index of nothing: a failed search, a missing state.
inline constexpr Index none = ~Index{0};

namespace detail {

/// A debug build is not optimised, or has the standard library's assertions on.
#if defined(_GLIBCXX_ASSERTIONS) || !(defined(NDEBUG) || defined(__OPTIMIZE__))
inline constexpr bool is_debug_build = true;
#else
inline constexpr bool is_debug_build = false;
#endif

/// A std::vector, a std::string or the like, whose headers the core does without.
template <class T>
concept Container = requires {
  typename T::allocator_type;
};
template <class T>
concept OwnedString = Container<T> && std::is_same_v<typename T::traits_type::char_type, char>;

}  // namespace detail

/// A subset of std::vector for default-constructible elements.
///
/// Compilers interpret constexpr code call by call, and each std::vector operation is a stack of
/// calls. Here each is one, which is what makes compile-time synthesis practical.
template <class T>
class List {
 public:
  using value_type = T;
  using size_type = Index;
  using iterator = T*;
  using const_iterator = const T*;

  constexpr List() = default;
  constexpr explicit List(Index size, const T& value = T{}) { resize(size, value); }
  // g++ 12 takes an assignment in the body for a change to a const object, if the list is a member.
  constexpr List(std::initializer_list<T> values)
      : data_(copy_of(values.begin(), static_cast<Index>(values.size()))),
        size_(static_cast<Index>(values.size())),
        capacity_(size_) {}
  template <detail::Container Range>
  requires(!detail::OwnedString<Range> &&
           std::is_convertible_v<typename Range::value_type,
                                 T>) constexpr List(const Range& values) {  // NOLINT(*-explicit-*)
    std::for_each(values.begin(), values.end(), [&](const auto& value) { push_back(value); });
  }
  constexpr List(const List& other)
      : data_(copy_of(other.data_, other.size_)), size_(other.size_), capacity_(size_) {}
  constexpr List(List&& other) noexcept
      : data_(other.data_), size_(other.size_), capacity_(other.capacity_) {
    other.data_ = nullptr;
    other.size_ = other.capacity_ = 0;
  }
  constexpr List& operator=(const List& other) {
    if (this != &other) {
      size_ = 0;
      append(other);
    }
    return *this;
  }
  constexpr List& operator=(List&& other) noexcept {
    if (this != &other) {
      delete[] data_;
      data_ = other.data_;
      size_ = other.size_;
      capacity_ = other.capacity_;
      other.data_ = nullptr;
      other.size_ = other.capacity_ = 0;
    }
    return *this;
  }
  constexpr ~List() { delete[] data_; }

  [[nodiscard]] constexpr Index size() const { return size_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  /// A position past the end stops the build in a constant expression, and aborts a debug build.
  constexpr T& operator[](Index at) { return data_[at < size_ ? at : past_end(at)]; }
  constexpr const T& operator[](Index at) const { return data_[at < size_ ? at : past_end(at)]; }
  constexpr T& front() { return (*this)[0]; }
  [[nodiscard]] constexpr const T& front() const { return (*this)[0]; }
  constexpr T* data() { return data_; }
  [[nodiscard]] constexpr const T* data() const { return data_; }
  constexpr T& back() { return (*this)[size_ - 1]; }
  [[nodiscard]] constexpr const T& back() const { return (*this)[size_ - 1]; }
  constexpr T* begin() { return data_; }
  constexpr T* end() { return size_ == 0 ? data_ : data_ + size_; }
  [[nodiscard]] constexpr const T* begin() const { return data_; }
  [[nodiscard]] constexpr const T* end() const { return size_ == 0 ? data_ : data_ + size_; }

  /// Takes a copy first, so `value` may be an element of this list.
  constexpr void push_back(T value) {
    if (size_ == capacity_) {
      reserve(size_ < 4 ? 4 : 2 * size_);
    }
    data_[size_++] = static_cast<T&&>(value);
  }
  template <class... Arguments>
  constexpr T& emplace_back(Arguments&&... arguments) {
    push_back(T{static_cast<Arguments&&>(arguments)...});
    return back();
  }
  constexpr T* insert(const T* before, T value) {
    const auto position = static_cast<Index>(before - data_);
    push_back(static_cast<T&&>(value));
    std::rotate(data_ + position, end() - 1, end());
    return data_ + position;
  }
  constexpr T* erase(const T* first, const T* last) {
    erase_if([&](const T& value) { return &value >= first && &value < last; });
    return data_ + (first - data_);
  }
  constexpr T* erase(const T* position) { return erase(position, position + 1); }
  /// Removes the last element and returns it.
  constexpr T pop_back() {
    T& last = back();
    --size_;
    return static_cast<T&&>(last);
  }
  constexpr void append(const List& other) {
    const Index count = other.size_;
    if (size_ + count > capacity_) {
      reserve(size_ + (count > size_ ? count : size_));
    }
    for (Index at = 0; at < count; ++at) {
      data_[size_++] = other.data_[at];
    }
  }
  constexpr void clear() { size_ = 0; }
  constexpr void resize(Index size, const T& value = T{}) {
    if (size > capacity_) {
      reserve(size > 2 * size_ ? size : 2 * size_);
    }
    for (Index at = size_; at < size; ++at) {
      data_[at] = value;
    }
    size_ = size;
  }
  constexpr void reserve(Index capacity) {
    if (capacity <= capacity_) {
      return;
    }
    T* grown = allocate(capacity);
    for (Index at = 0; at < size_; ++at) {
      grown[at] = static_cast<T&&>(data_[at]);
    }
    delete[] data_;
    data_ = grown;
    capacity_ = capacity;
  }

  /// The first position of `value`, or `none`.
  [[nodiscard]] constexpr Index find(const T& value) const {
    for (Index at = 0; at < size_; ++at) {
      if (data_[at] == value) {
        return at;
      }
    }
    return none;
  }
  [[nodiscard]] constexpr bool contains(const T& value) const { return find(value) != none; }

  template <class Predicate>
  constexpr void erase_if(Predicate unwanted) {
    Index kept = 0;
    for (Index at = 0; at < size_; ++at) {
      if (!unwanted(data_[at])) {
        if (kept != at) {
          data_[kept] = static_cast<T&&>(data_[at]);
        }
        ++kept;
      }
    }
    size_ = kept;
  }

  friend constexpr bool operator==(const List& left, const List& right) {
    if (left.size_ != right.size_) {
      return false;
    }
    for (Index at = 0; at < left.size_; ++at) {
      if (!(left.data_[at] == right.data_[at])) {
        return false;
      }
    }
    return true;
  }

 private:
  static constexpr Index past_end(Index at) {
    if (detail::is_debug_build || std::is_constant_evaluated()) {
      std::abort();
    }
    return at;
  }
  // A failed allocation ends the program. Limits::memory is the way to keep clear of that.
  static constexpr T* allocate(Index count) noexcept {
    return new T[count];  // NOLINT(bugprone-unhandled-exception-at-new)
  }
  static constexpr T* copy_of(const T* values, Index count) {
    T* copy = count == 0 ? nullptr : allocate(count);
    for (Index at = 0; at < count; ++at) {
      copy[at] = values[at];
    }
    return copy;
  }

  T* data_ = nullptr;
  Index size_ = 0;
  Index capacity_ = 0;
};

}  // namespace hintsynth
