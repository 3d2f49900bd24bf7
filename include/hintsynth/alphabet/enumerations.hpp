// The alphabet of a user's own enumerations and structs. C++ cannot list a type's enumerators or
// members, so the user does, in a function `describe` beside the type:
//
//   constexpr auto describe(Button) {
//     return hintsynth::Enumeration<Button::none, Button::up>("button", "none", "up");
//   }
//   constexpr auto describe(Panel) {
//     return hintsynth::Fields<&Panel::button, &Panel::stop>("button", "stop");
//   }
#pragma once

#include <concepts>
#include <cstdint>
#include <limits>
#include <string_view>
#include <type_traits>
#include <utility>

#include "hintsynth/alphabet/alphabet.hpp"
#include "hintsynth/runtime/codecs.hpp"

namespace hintsynth {

template <class T>
concept HasDescribeFunction = requires(T value) {
  {describe(value)};
  requires std::same_as<typename decltype(describe(value))::Codec::Value, T>;
};

template <class T>
concept DescribedEnumeration = std::is_enum_v<T> && HasDescribeFunction<T>;

/// One signal: its name, and then a name for each enumerator.
template <auto First, decltype(First)... Rest>
class Enumeration {
 public:
  using Codec = runtime::OneOf<First, Rest...>;

  template <class... Names>
  constexpr explicit Enumeration(std::string_view signal, Names... names)
      : signal_(signal), names_{names...} {
    static_assert(sizeof...(Names) == Codec::count,
                  "give the signal's name, and then one name for each enumerator");
    static_assert(times_listed(First) == 1 && ((times_listed(Rest) == 1) && ...),
                  "two of the listed enumerators are equal");
  }

  [[nodiscard]] constexpr std::string_view signal() const { return signal_; }
  /// Empty if `value` is not listed.
  [[nodiscard]] constexpr std::string_view name(decltype(First) value) const {
    const Index at = List<decltype(First)>{First, Rest...}.find(value);
    return at == none ? std::string_view{} : names_[at];
  }
  constexpr void declare(Role role, List<Signal>& signals) const {
    signals.push_back({.name = signal_, .role = role});
    for (const std::string_view value : names_) {
      signals.back().values.push_back(value);
    }
  }

 private:
  static constexpr int times_listed(decltype(First) value) {
    return ((value == First ? 1 : 0) + ... + (value == Rest ? 1 : 0));
  }

  std::string_view signal_;
  std::string_view names_[Codec::count];
};

namespace detail {

template <class T>
struct CodecOf {
  static_assert(HasDescribeFunction<T>, "write a function describe(T) beside this type");
  using Type = typename decltype(describe(T{}))::Codec;
};
template <>
struct CodecOf<bool> {
  using Type = runtime::Boolean;
};

template <std::integral T>
requires(!std::same_as<T, bool>) struct CodecOf<T> {
  using Type = runtime::Range<T, (std::numeric_limits<T>::min)(), (std::numeric_limits<T>::max)()>;
};

template <auto Pointer, std::int64_t Lowest, std::int64_t Highest>
struct Ranged;

template <auto Field, class = decltype(Field)>
struct FieldOf;
template <auto Pointer, class Whole, class Part>
struct FieldOf<Pointer, Part Whole::*> {
  static_assert(std::integral<Part> || std::is_enum_v<Part>,
                "a field is a bool, an integer or an enumeration");
  using Struct = Whole;
  using Codec = runtime::Member<Pointer, typename CodecOf<Part>::Type>;
};
template <auto Field, auto Pointer, std::int64_t Lowest, std::int64_t Highest>
struct FieldOf<Field, Ranged<Pointer, Lowest, Highest>*> {
  using Struct = typename FieldOf<Pointer>::Struct;
  using Codec =
      runtime::Member<Pointer,
                      runtime::Range<typename FieldOf<Pointer>::Codec::Value, Lowest, Highest>>;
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
  using Codec = runtime::Record<typename detail::FieldOf<First>::Struct,
                                typename detail::FieldOf<First>::Codec,
                                typename detail::FieldOf<Rest>::Codec...>;

  template <class... Names>
  constexpr explicit Fields(Names... names) : names_{names...} {
    static_assert(sizeof...(Names) == 1 + sizeof...(Rest), "give one name for each member");
  }

  constexpr void declare(Role role, List<Signal>& signals) const {
    Index at = 0;
    declare_field<typename detail::FieldOf<First>::Codec>(names_[at], role, signals);
    (declare_field<typename detail::FieldOf<Rest>::Codec>(names_[++at], role, signals), ...);
  }

 private:
  template <class Part>
  static constexpr void declare_field(std::string_view name, Role role, List<Signal>& signals) {
    using Value = typename Part::Value;
    if constexpr (std::same_as<Value, bool>) {
      signals.push_back({.role = role});
    } else if constexpr (std::integral<Value>) {
      static_assert(
          std::in_range<std::int32_t>(+Part::lowest) && std::in_range<std::int32_t>(+Part::highest),
          "a range is part of -2147483648..2147483647; give this member one with `ranged`");
      signals.push_back(range_signal({}, role, {Part::lowest, Part::highest}));
    } else {
      describe(Value{}).declare(role, signals);
    }
    signals.back().name = name;
  }

  std::string_view names_[1 + sizeof...(Rest)];
};

/// `Enumerations<Button, Motor>`: a step takes a Button and gives a Motor.
template <HasDescribeFunction In, HasDescribeFunction Out>
struct Enumerations {
  using Inputs = In;
  using Outputs = Out;
  using InputCodec = typename detail::CodecOf<In>::Type;
  using OutputCodec = typename detail::CodecOf<Out>::Type;

  [[nodiscard]] constexpr Result<Signals> signals() const {
    List<Signal> all;
    describe(In{}).declare(Role::input, all);
    describe(Out{}).declare(Role::output, all);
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
    describe(In{}).declare(Role::input, all);
    describe(Out{}).declare(Role::output, all);
    Index at = all.size();
    describe(Chosen{}).declare(Role::setting, all);
    for (Index bit = 0; at < all.size(); ++at) {
      const Index width = detail::width_of(all[at].last_value());
      all[at].preset = defaults.read(std::exchange(bit, bit + width), width);
    }
    return detail::declare_all(all);
  }
};

}  // namespace hintsynth
