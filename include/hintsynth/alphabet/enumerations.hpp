// The alphabet of a user's own enumerations and structs, as `describe` lists them.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/alphabet/describe.hpp"
#include "hintsynth/runtime/codecs.hpp"

namespace hintsynth {
namespace detail {

template <class T, class Description = decltype(describe(T{}))>
struct CodecOf;
template <class T, auto First, decltype(First)... Rest>
struct CodecOf<T, Enumeration<First, Rest...>> {
  using Type = runtime::OneOf<First, Rest...>;
};

template <class Field>
constexpr auto member_codec() {
  using Value = typename Field::Value;
  if constexpr (std::same_as<Value, bool>) {
    return runtime::Member<Field::pointer>{};
  } else if constexpr (std::integral<Value>) {
    return runtime::Member<Field::pointer, runtime::Range<Value, Field::lowest, Field::highest>>{};
  } else {
    return runtime::Member<Field::pointer, typename CodecOf<Value>::Type>{};
  }
}

template <class T, auto... Members>
struct CodecOf<T, Fields<Members...>> {
  using Type = runtime::Record<T, decltype(member_codec<FieldOf<Members>>())...>;
};

template <HasDescribeFunction T>
constexpr void declare_described(Role role, List<Signal>& signals) {
  const auto description = describe(T{});
  if constexpr (std::is_enum_v<T>) {
    signals.push_back({.name = description.signal(), .role = role});
    for (const T value : description.values()) {
      signals.back().values.push_back(description.name(value));
    }
  } else {
    description.for_each([&]<class Field>(std::string_view name, Field /*field*/) {
      using Value = typename Field::Value;
      if constexpr (std::same_as<Value, bool>) {
        signals.push_back({.role = role});
      } else if constexpr (std::integral<Value>) {
        static_assert(
            std::in_range<std::int32_t>(+Field::lowest) &&
                std::in_range<std::int32_t>(+Field::highest),
            "a range is part of -2147483648..2147483647; give this member one with `ranged`");
        signals.push_back(range_signal({}, role, {Field::lowest, Field::highest}));
      } else {
        declare_described<Value>(role, signals);
      }
      signals.back().name = name;
    });
  }
}

}  // namespace detail

/// `Enumerations<Button, Motor>`: a step takes a Button and gives a Motor.
template <HasDescribeFunction In, HasDescribeFunction Out>
struct Enumerations {
  using Inputs = In;
  using Outputs = Out;
  using InputCodec = typename detail::CodecOf<In>::Type;
  using OutputCodec = typename detail::CodecOf<Out>::Type;

  [[nodiscard]] constexpr Result<Signals> signals() const {
    List<Signal> all;
    detail::declare_described<In>(Role::input, all);
    detail::declare_described<Out>(Role::output, all);
    return detail::declare_all(all);
  }

  /// An enumerator that is not listed counts as the last one.
  [[nodiscard]] constexpr Letter encode(const In& inputs) const {
    runtime::Bits<InputCodec::width> bits;
    InputCodec::encode(inputs, bits, 0);
    Letter letter;
    for (Index bit = 0; bit < InputCodec::width; ++bit) {
      letter.set(bit, bits[bit]);
    }
    return letter;
  }

  [[nodiscard]] constexpr Out decode(const Letter& letter) const {
    runtime::Bits<OutputCodec::width> bits;
    for (Index bit = 0; bit < OutputCodec::width; ++bit) {
      bits.set(bit, letter.test(Index{InputCodec::width} + bit));
    }
    Out outputs{};
    OutputCodec::decode(outputs, bits, 0);
    return outputs;
  }
};

/// The same with settings: the integer members of `Chosen`, whose initial values are the defaults.
template <HasDescribeFunction In, HasDescribeFunction Out, HasDescribeFunction Chosen>
struct Configurable : Enumerations<In, Out> {
  using Settings = Chosen;
  using SettingCodec = typename detail::CodecOf<Chosen>::Type;

  /// `chosen` as a letter over `all`, which starts with this alphabet's signals.
  [[nodiscard]] constexpr Result<Letter> encode_settings(const Chosen& chosen,
                                                         const Signals& all) const {
    if (!SettingCodec::has(chosen)) {
      return Diagnostic{.message = "a setting is outside its range"};
    }
    runtime::Bits<SettingCodec::width> codes;
    SettingCodec::encode(chosen, codes, 0);
    Letter letter;
    Index bit = 0;
    for (const Signal& signal : all) {
      if (signal.role == Role::setting && bit + signal.width <= SettingCodec::width) {
        signal.write(letter, codes.read(std::exchange(bit, bit + signal.width), signal.width));
      }
    }
    return letter;
  }

  [[nodiscard]] constexpr Result<Signals> signals() const {
    if (!SettingCodec::has(Chosen{})) {
      return Diagnostic{.message = "the default of a setting is outside its range"};
    }
    runtime::Bits<SettingCodec::width> defaults;
    SettingCodec::encode(Chosen{}, defaults, 0);
    List<Signal> all;
    detail::declare_described<In>(Role::input, all);
    detail::declare_described<Out>(Role::output, all);
    Index at = all.size();
    detail::declare_described<Chosen>(Role::setting, all);
    for (Index bit = 0; at < all.size(); ++at) {
      const Index width = detail::width_of(all[at].last_value());
      all[at].preset = defaults.read(std::exchange(bit, bit + width), width);
    }
    return detail::declare_all(all);
  }
};

}  // namespace hintsynth
