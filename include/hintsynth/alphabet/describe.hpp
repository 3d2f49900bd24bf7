// C++ cannot list a type's enumerators or members, so the user does, in a function `describe`
// beside the type, as docs/alphabets.md shows. The fast path and reference/ both read it.
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <string_view>
#include <type_traits>

#include "hintsynth/support/list.hpp"

namespace hintsynth {

template <class T>
concept HasDescribeFunction = requires(T value) {
  {describe(value)};
  requires std::same_as<typename decltype(describe(value))::Value, T>;
};

template <class T>
concept DescribedEnumeration = std::is_enum_v<T> && HasDescribeFunction<T>;

/// One signal: its name, and then a name for each enumerator.
template <auto First, decltype(First)... Rest>
class Enumeration {
 public:
  using Value = decltype(First);

  template <class... Names>
  constexpr explicit Enumeration(std::string_view signal, Names... names)
      : signal_(signal), names_{names...} {
    static_assert(sizeof...(Names) == 1 + sizeof...(Rest),
                  "give the signal's name, and then one name for each enumerator");
    static_assert(times_listed(First) == 1 && ((times_listed(Rest) == 1) && ...),
                  "two of the listed enumerators are equal");
  }

  [[nodiscard]] static constexpr List<Value> values() { return {First, Rest...}; }
  [[nodiscard]] constexpr std::string_view signal() const { return signal_; }
  /// Empty if `value` is not listed.
  [[nodiscard]] constexpr std::string_view name(Value value) const {
    const Index at = values().find(value);
    return at == none ? std::string_view{} : names_[at];
  }

 private:
  static constexpr int times_listed(Value value) {
    return ((value == First ? 1 : 0) + ... + (value == Rest ? 1 : 0));
  }

  std::string_view signal_;
  std::string_view names_[1 + sizeof...(Rest)];
};

namespace detail {

template <auto Pointer, std::int64_t Lowest, std::int64_t Highest>
struct Ranged;

template <auto Field, class = decltype(Field)>
struct FieldOf;
template <auto Pointer, class Whole, class Part>
struct FieldOf<Pointer, Part Whole::*> {
  static_assert(std::integral<Part> || std::is_enum_v<Part>,
                "a field is a bool, an integer or an enumeration");
  static_assert(!std::is_enum_v<Part> || HasDescribeFunction<Part>,
                "write a function describe(T) beside this type");
  using Struct = Whole;
  using Value = Part;
  static constexpr auto pointer = Pointer;
  static constexpr Part lowest = (std::numeric_limits<Part>::min)();
  static constexpr Part highest = (std::numeric_limits<Part>::max)();
};
template <auto Field, auto Pointer, std::int64_t Lowest, std::int64_t Highest>
struct FieldOf<Field, Ranged<Pointer, Lowest, Highest>*> {
  using Struct = typename FieldOf<Pointer>::Struct;
  using Value = typename FieldOf<Pointer>::Value;
  static constexpr auto pointer = Pointer;
  static constexpr Value lowest{Lowest};
  static constexpr Value highest{Highest};
};

}  // namespace detail

/// Among Fields, an integer member with a range: `ranged<&Panel::temp, -40, 125>`.
template <auto Pointer, std::int64_t Lowest, std::int64_t Highest>
inline constexpr detail::Ranged<Pointer, Lowest, Highest>* ranged = nullptr;

/// A struct with a signal in each listed member: a bool, a described enumeration, or an integer,
/// which has the range of its type unless it is `ranged`.
template <auto First, auto... Rest>
class Fields {
 public:
  using Value = typename detail::FieldOf<First>::Struct;

  template <class... Names>
  constexpr explicit Fields(Names... names) : names_{names...} {
    static_assert(sizeof...(Names) == 1 + sizeof...(Rest), "give one name for each member");
  }

  /// Calls `visit(name, field)` for each member, in order. The type of `field` is its FieldOf.
  template <class Visit>
  constexpr void for_each(Visit visit) const {
    Index at = 0;
    visit(names_[at], detail::FieldOf<First>{});
    (visit(names_[++at], detail::FieldOf<Rest>{}), ...);
  }

 private:
  std::string_view names_[1 + sizeof...(Rest)];
};

}  // namespace hintsynth
