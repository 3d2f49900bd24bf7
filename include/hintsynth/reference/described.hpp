// The explicit alphabet of the types that `describe` lists for the fast path.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>
#include <type_traits>

#include "hintsynth/alphabet/describe.hpp"
#include "hintsynth/reference/alphabet.hpp"

namespace hintsynth::reference {

/// A struct needs `operator==`. Its values are all combinations of its members, of which the first
/// changes fastest; so keep the ranges of integers small.
template <HasDescribeFunction In, HasDescribeFunction Out>
class Described {
  template <class Field>
  static constexpr List<typename Field::Value> range_of() {
    using Value = typename Field::Value;
    if constexpr (std::is_enum_v<Value>) {
      return describe(Value{}).values();
    } else {
      static_assert(sizeof(Value) <= 4 && std::int64_t{Field::highest} - Field::lowest < 256,
                    "every value is listed, so give this member at most 256 with `ranged`");
      List<Value> all;
      for (std::int64_t value = +Field::lowest; value <= +Field::highest; ++value) {
        all.push_back(static_cast<Value>(value));
      }
      return all;
    }
  }

  template <class T>
  static constexpr List<T> all_of() {
    if constexpr (std::is_enum_v<T>) {
      return describe(T{}).values();
    } else {
      List<T> all(1);
      describe(T{}).for_each([&]<class Field>(std::string_view /*name*/, Field /*field*/) {
        const List<T> so_far = all;
        all.clear();
        for (const auto value : range_of<Field>()) {
          for (T whole : so_far) {
            whole.*Field::pointer = value;
            all.push_back(whole);
          }
        }
      });
      return all;
    }
  }

  template <class T>
  static constexpr Text name_of(T value) {
    if constexpr (std::is_enum_v<T>) {
      return describe(value).name(value);
    } else if constexpr (std::same_as<T, bool>) {
      return value ? "true" : "false";
    } else {
      return detail::signed_decimal(value);
    }
  }

  template <class T>
  static constexpr List<SignalValue> values_of(const T& whole) {
    List<SignalValue> values;
    if constexpr (std::is_enum_v<T>) {
      values.push_back({describe(whole).signal(), name_of(whole)});
    } else {
      describe(whole).for_each([&]<class Field>(std::string_view name, Field /*field*/) {
        values.push_back({name, name_of(whole.*Field::pointer)});
      });
    }
    return values;
  }

 public:
  static_assert(std::equality_comparable<In> && std::equality_comparable<Out>,
                "give the struct a member `bool operator==(const T&) const = default;`");
  using Input = In;
  using Output = Out;

  static constexpr List<In> inputs() { return all_of<In>(); }
  static constexpr List<Out> outputs() { return all_of<Out>(); }
  static constexpr List<SignalValue> input_values(const In& input) { return values_of(input); }
  static constexpr List<SignalValue> output_values(const Out& output) { return values_of(output); }
};

}  // namespace hintsynth::reference
