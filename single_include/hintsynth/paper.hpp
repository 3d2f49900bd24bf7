// hintsynth: controllers from LTL and a few examples.
// Generated from include/ by single_include/generate.cmake. Do not edit.
#pragma once

#ifndef HINTSYNTH_SINGLE_PAPER
#define HINTSYNTH_SINGLE_PAPER

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <initializer_list>
#include <limits>
#include <optional>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>

// ==== The growable array that the whole core is built on.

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

// ==== C++ cannot list a type's enumerators or members, so the user does, in a function `describe`
// beside the type, as docs/alphabets.md shows. The fast path and reference/ both read it.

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

// ==== An owned string that works in constant expressions, which std::string does not on every
// supported compiler.

/// UTF-8 text. Converts to and from std::string_view and std::string.
class Text {
 public:
  constexpr Text() = default;
  constexpr Text(std::string_view text) { *this += text; }
  constexpr Text(const char* text) { *this += text; }
  template <detail::OwnedString String>
  constexpr Text(const String& text) : Text(std::string_view(text)) {}
  template <detail::OwnedString String>
  constexpr operator String() const {
    return String(view());
  }

  [[nodiscard]] constexpr const char* begin() const { return bytes_.begin(); }
  [[nodiscard]] constexpr const char* end() const { return bytes_.end(); }
  [[nodiscard]] constexpr std::string_view view() const {
    return bytes_.empty() ? std::string_view{} : std::string_view{bytes_.begin(), bytes_.size()};
  }
  constexpr operator std::string_view() const { return view(); }  // NOLINT(*-explicit-*)
  [[nodiscard]] constexpr bool empty() const { return bytes_.empty(); }
  [[nodiscard]] constexpr Index size() const { return bytes_.size(); }

  constexpr Text& operator+=(char byte) {
    bytes_.push_back(byte);
    return *this;
  }
  /// `text` must not be a view of this object.
  constexpr Text& operator+=(std::string_view text) {
    Index at = bytes_.size();
    bytes_.resize(at + static_cast<Index>(text.size()));
    for (const char byte : text) {
      bytes_[at++] = byte;
    }
    return *this;
  }
  friend constexpr Text operator+(Text left, std::string_view right) {
    left += right;
    return left;
  }
  constexpr bool operator==(std::string_view other) const { return view() == other; }
  constexpr bool operator==(const Text& other) const { return bytes_ == other.bytes_; }
  constexpr bool operator==(const char* other) const { return view() == other; }
  template <detail::OwnedString String>
  constexpr bool operator==(const String& other) const {
    return view() == other;
  }
  constexpr auto operator<=>(const Text& other) const { return view() <=> other.view(); }

 private:
  List<char> bytes_;
};

/// `number` in decimal.
constexpr Text decimal(std::uint64_t number) {
  Text digits;
  if (number >= 10) {
    digits = decimal(number / 10);
  }
  digits += static_cast<char>('0' + number % 10);
  return digits;
}

namespace detail {
constexpr Text signed_decimal(std::int64_t number) {
  const auto bits = static_cast<std::uint64_t>(number);
  return Text(number < 0 ? "-" : "") + decimal(number < 0 ? 0 - bits : bits);
}
}  // namespace detail
}  // namespace hintsynth

// ==== The algorithms of "LTL Reactive Synthesis with a Few Hints" (Balachander, Filiot and Raskin,
// TACAS 2023) as the paper states them: letter by letter, with no BDD, no budget and no shortcut.
// They are for reading, and for testing the fast path on small problems. Read the files in this
// order:
//
//   alphabet, premealy, congruence, gen, comp, synth_safe    for any specification
//   counting, winning, strategies, synth_learn               for universal co-Büchi automata
//   safety                                                   for safety automata
//   ltl, from_ltl                                            for LTL
//   sample                                                   for examples that teach a machine
//   described, hooks, print, maybe                           for names, watching and errors
//
// A comment that starts with "Erratum" marks where the paper cannot be taken literally.

namespace hintsynth::reference {

/// The paper's sets I and O, each listed in the order that breaks ties.
template <class A>
concept ExplicitAlphabet = std::regular<typename A::Input> && std::regular<typename A::Output> &&
    requires(const A& alphabet) {
  { alphabet.inputs() } -> std::convertible_to<List<typename A::Input>>;
  { alphabet.outputs() } -> std::convertible_to<List<typename A::Output>>;
};

/// The value of one signal in a letter. That of a Boolean is `true` or `false`.
struct SignalValue {
  Text signal{};
  Text value{};

  constexpr bool operator==(const SignalValue&) const = default;
};

/// Formulas and printers need names. Each input has the same signals in the same order, and so has
/// each output.
template <class A>
concept NamedAlphabet = ExplicitAlphabet<A> &&
    requires(const A& alphabet, const typename A::Input& input, const typename A::Output& output) {
  { alphabet.input_values(input) } -> std::same_as<List<SignalValue>>;
  { alphabet.output_values(output) } -> std::same_as<List<SignalValue>>;
};

/// The alphabet of two enumerations that count from 0, given by their last enumerators. Its signals
/// are the numbers `input` and `output`; for better names see described.hpp.
template <auto LastInput, auto LastOutput>
class Enumerators {
  template <class Enum>
  static constexpr List<Enum> up_to(Enum last) {
    List<Enum> all;
    for (Index value = 0; value <= static_cast<Index>(last); ++value) {
      all.push_back(static_cast<Enum>(value));
    }
    return all;
  }

 public:
  using Input = decltype(LastInput);
  using Output = decltype(LastOutput);

  static constexpr List<Input> inputs() { return up_to(LastInput); }
  static constexpr List<Output> outputs() { return up_to(LastOutput); }
  static constexpr List<SignalValue> input_values(Input input) {
    return {{"input", decimal(static_cast<Index>(input))}};
  }
  static constexpr List<SignalValue> output_values(Output output) {
    return {{"output", decimal(static_cast<Index>(output))}};
  }
};

/// An input, and the output that answers it.
template <ExplicitAlphabet A>
struct Exchange {
  typename A::Input input{};
  typename A::Output output{};
};

/// A word of (I O)*.
template <ExplicitAlphabet A>
using Example = List<Exchange<A>>;

/// I × O
template <ExplicitAlphabet A>
constexpr List<Exchange<A>> letters_of(const A& alphabet) {
  List<Exchange<A>> all;
  for (const auto& input : alphabet.inputs()) {
    for (const auto& output : alphabet.outputs()) {
      all.push_back({input, output});
    }
  }
  return all;
}

/// Whether the input and the output of a step or a transition are in the alphabet.
template <ExplicitAlphabet A, class Labelled>
constexpr bool is_in(const A& alphabet, const Labelled& step) {
  return List<typename A::Input>(alphabet.inputs()).contains(step.input) &&
         List<typename A::Output>(alphabet.outputs()).contains(step.output);
}

template <NamedAlphabet A>
constexpr List<SignalValue> values_in(const A& alphabet, const Exchange<A>& letter) {
  List<SignalValue> values = alphabet.input_values(letter.input);
  values.append(alphabet.output_values(letter.output));
  return values;
}

// ==== The explicit alphabet of the types that `describe` lists for the fast path.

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

// ==== Universal co-Büchi automata, and their determinization by counting functions.

/// It accepts an infinite word if each of its runs on it visits rejecting states finitely often. So
/// a run that ends for want of a transition is fine, and a rejecting state with a loop on every
/// letter must never be reached. State 0 is initial.
///
/// The paper's automata read an input and then an output. These read both in one transition.
template <ExplicitAlphabet A>
struct CoBuchiAutomaton {
  struct Transition {
    typename A::Input input{};
    typename A::Output output{};
    Index target = 0;
  };
  struct State {
    bool rejecting = false;  ///< The paper's colour 1.
    List<Transition> transitions{};
  };
  A alphabet{};
  List<State> states{};
  Index missing_source = none;  ///< A state that was given transitions before it was added.

  constexpr Index add_state(bool rejecting) {
    states.push_back({rejecting});
    return states.size() - 1;
  }

  /// Adds a transition for each letter on which `guard(input, output)` is true.
  template <class Guard>
  constexpr void add_transitions(Index source, Guard guard, Index target) {
    if (source >= states.size()) {
      missing_source = source;
      return;
    }
    for (const auto& [input, output] : letters_of(alphabet)) {
      if (guard(input, output)) {
        states[source].transitions.push_back({input, output, target});
      }
    }
  }

  /// What keeps this from being an automaton, or empty.
  [[nodiscard]] constexpr Text mistake() const {
    if (states.empty()) {
      return "the automaton has no states";
    }
    for (const State& state : states) {
      for (const Transition& transition : state.transitions) {
        if (!is_in(alphabet, transition)) {
          return "a transition of the automaton is outside the alphabet";
        }
        if (transition.target >= states.size()) {
          return Text("the automaton has no state ") + decimal(transition.target);
        }
      }
    }
    if (missing_source != none) {
      return Text("state ") + decimal(missing_source) +
             " was given transitions before it was added";
    }
    return {};
  }

  /// What a visit to `state` adds to a run's count.
  [[nodiscard]] constexpr std::int32_t cost(Index state) const {
    return states[state].rejecting ? 1 : 0;
  }
};

/// A member of CF(A, k). For each state q of the automaton: of the runs that are now in q, the most
/// visits to rejecting states that any has made; or -1 if no run is in q. Counts stop at k + 1.
using CountingFunction = List<std::int32_t>;

/// f ⪯ g. Whatever can be realized from g can be from f.
constexpr bool precedes(const CountingFunction& f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    if (f[q] > g[q]) {
      return false;
    }
  }
  return true;
}

/// f ⊔ g, the least upper bound.
constexpr CountingFunction join(CountingFunction f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    f[q] = (std::max)(f[q], g[q]);
  }
  return f;
}

/// f ⊓ g, the greatest lower bound.
constexpr CountingFunction meet(CountingFunction f, const CountingFunction& g) {
  for (Index q = 0; q < f.size(); ++q) {
    f[q] = (std::min)(f[q], g[q]);
  }
  return f;
}

/// D(A, k): a deterministic safety automaton whose states are counting functions. It accepts the
/// words on which no run of A visits rejecting states more than k times. Those with a count of k +
/// 1 are its unsafe states.
template <ExplicitAlphabet A>
struct Determinization {
  CoBuchiAutomaton<A> automaton{};
  std::int32_t k = 0;

  /// The function with the same count in every state.
  [[nodiscard]] constexpr CountingFunction constant(std::int32_t count) const {
    return CountingFunction(automaton.states.size(), count);
  }

  /// f_0
  [[nodiscard]] constexpr CountingFunction initial() const {
    CountingFunction f = constant(-1);
    if (!f.empty()) {
      f[0] = automaton.cost(0);
    }
    return f;
  }

  /// δ(f, letter)
  ///
  /// Erratum: the paper's formula adds the cost of q to a maximum that may range over nothing. A
  /// state that no run enters stays at -1.
  [[nodiscard]] constexpr CountingFunction successor(const CountingFunction& f,
                                                     const Exchange<A>& letter) const {
    CountingFunction next = constant(-1);
    for (Index q = 0; q < f.size(); ++q) {
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (f[q] >= 0 && input == letter.input && output == letter.output) {
          next[target] = (std::max)(next[target], (std::min)(f[q] + automaton.cost(target), k + 1));
        }
      }
    }
    return next;
  }

  /// The greatest safe function whose successor on `letter` is ⪯ `g`.
  [[nodiscard]] constexpr CountingFunction predecessor(const CountingFunction& g,
                                                       const Exchange<A>& letter) const {
    CountingFunction f = constant(k);
    for (Index q = 0; q < f.size(); ++q) {
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (input == letter.input && output == letter.output) {
          f[q] = (std::min)(f[q], (std::max)(g[target] - automaton.cost(target), std::int32_t{-1}));
        }
      }
    }
    return f;
  }
};

// ==== Errors as values, for results that the paper gives as "a machine, or UNREAL".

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
  constexpr Maybe(const Unreal& unreal) : error_(unreal.reason) {}
  constexpr Maybe(const Mistake& mistake) : error_(mistake.reason), is_mistake_(true) {}

  [[nodiscard]] constexpr const Text& error() const { return error_; }
  [[nodiscard]] constexpr bool is_mistake() const { return is_mistake_; }

 private:
  Text error_;
  bool is_mistake_ = false;
};

// ==== Linear temporal logic, and a parser by recursive descent. From the loosest to the tightest:
//
//   -> <->     |     xor     &     U W R M     ! X F G
//
// Binary operators group from the right. An atom is `true`, `false`, a Boolean signal,
// `signal = value` or `signal != value`.

/// A formula and its negation in negation normal form. An atom is a set of letters, so its negation
/// is an atom too.
struct LtlFormula {
  enum class Kind : std::uint8_t { atom, both, either, next, until, release };
  struct Node {
    Kind kind = Kind::atom;
    Index left = 0;
    Index right = 0;
    List<bool> holds{};  ///< Of an atom: its truth on each of `letters_of(alphabet)`.

    constexpr bool operator==(const Node&) const = default;
  };
  List<Node> nodes{};  ///< The distinct subformulas, each after its operands.
  Index positive = 0;
  Index negative = 0;
};

template <NamedAlphabet A>
class LtlParser {
 public:
  constexpr LtlParser(const A& alphabet, std::string_view text) : text_(text), rest_(text) {
    for (const Exchange<A>& letter : letters_of(alphabet)) {
      letters_.push_back(values_in(alphabet, letter));
    }
    advance();
  }

  constexpr Maybe<LtlFormula> parse() {
    const Pair whole = binary(0);
    if (!token_.empty()) {
      fail("expected an operator");
    }
    if (!error_.empty()) {
      return Mistake{error_};
    }
    return LtlFormula{nodes_, whole.positive, whole.negative};
  }

 private:
  using Kind = LtlFormula::Kind;
  // Each subformula is built with its negation, so that `!` only swaps the two.
  struct Pair {
    Index positive = 0;
    Index negative = 0;

    constexpr Pair operator!() const { return {negative, positive}; }
  };

  static constexpr bool is_in_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' ||
           static_cast<unsigned char>(c) >= 128;
  }

  constexpr void advance() {
    rest_.remove_prefix((std::min)(rest_.find_first_not_of(" \t\r\n"), rest_.size()));
    std::size_t length = rest_.starts_with('-') ? 1 : 0;  // A number may have a sign.
    while (length < rest_.size() && is_in_name(rest_[length])) {
      ++length;
    }
    for (const std::string_view symbol : {"<->", "->", "&&", "||", "!=", "=="}) {
      length = rest_.starts_with(symbol) ? symbol.size() : length;
    }
    token_ = rest_.substr(0, length == 0 ? 1 : length);
    rest_.remove_prefix(token_.size());
  }

  constexpr bool take(std::string_view wanted) {
    const bool found = token_ == wanted;
    if (found) {
      advance();
    }
    return found;
  }

  // Keeps the first error. Dropping the rest of the text then ends every caller.
  constexpr Pair fail(const Text& message) {
    if (error_.empty()) {
      const std::size_t before = text_.size() - rest_.size() - token_.size();
      error_ = message + " at column " + decimal(before + 1) + ", before `" +
               text_.substr(before, 12) + "`";
    }
    token_ = rest_ = {};
    return {};
  }

  constexpr Index intern(const LtlFormula::Node& node) {
    if (!nodes_.contains(node)) {
      nodes_.push_back(node);
    }
    return nodes_.find(node);
  }

  template <class Test>
  constexpr Pair atom(Test test) {
    LtlFormula::Node yes;
    LtlFormula::Node no;
    for (const List<SignalValue>& letter : letters_) {
      yes.holds.push_back(test(letter));
      no.holds.push_back(!test(letter));
    }
    const Index positive = intern(yes);
    return {positive, intern(no)};
  }
  constexpr Pair truth() {
    return atom([](const List<SignalValue>& /*letter*/) { return true; });
  }

  constexpr Pair node(Kind kind, Kind dual, Pair a, Pair b) {
    const Index positive = intern({kind, a.positive, b.positive});
    return {positive, intern({dual, a.negative, b.negative})};
  }
  constexpr Pair both(Pair a, Pair b) { return node(Kind::both, Kind::either, a, b); }
  constexpr Pair either(Pair a, Pair b) { return !both(!a, !b); }
  constexpr Pair until(Pair a, Pair b) { return node(Kind::until, Kind::release, a, b); }
  constexpr Pair release(Pair a, Pair b) { return !until(!a, !b); }
  constexpr Pair same(Pair a, Pair b) {
    const Pair on = both(a, b);
    return either(on, both(!a, !b));
  }

  constexpr Pair apply(std::string_view op, Pair a, Pair b) {
    switch (op[0]) {
      case '-': return either(!a, b);
      case '<': return same(a, b);
      case '|': return either(a, b);
      case 'x': return !same(a, b);
      case '&': return both(a, b);
      case 'U': return until(a, b);
      case 'W': return release(b, either(a, b));
      case 'R': return release(a, b);
      default: return until(b, both(a, b));
    }
  }

  // How tightly the token binds as a binary operator, or -1.
  [[nodiscard]] constexpr int precedence() const {
    constexpr std::pair<std::string_view, int> table[] = {
        {"->", 0}, {"<->", 0}, {"|", 1}, {"||", 1}, {"xor", 2}, {"&", 3},
        {"&&", 3}, {"U", 4},   {"W", 4}, {"R", 4},  {"M", 4}};
    for (const auto& [op, level] : table) {
      if (op == token_) {
        return level;
      }
    }
    return -1;
  }

  // A formula whose operators outside parentheses bind at least as tightly as `loosest`.
  constexpr Pair binary(int loosest) {
    if (++depth_ > 100) {
      return fail("the formula is nested too deeply");
    }
    Pair left = unary();
    for (int level = precedence(); level >= loosest; level = precedence()) {
      const std::string_view op = token_;
      advance();
      left = apply(op, left, binary(level));
    }
    --depth_;
    return left;
  }

  constexpr Pair unary() {
    if (take("(")) {
      const Pair inner = binary(0);
      return take(")") ? inner : fail("expected `)`");
    }
    if (take("true") || take("1")) {
      return truth();
    }
    if (take("false") || take("0")) {
      return !truth();
    }
    if (has(token_)) {
      return comparison();
    }
    if (token_ != "!" && (token_.empty() || token_.find_first_of("XFG") != 0)) {
      return fail("expected a signal or a formula");
    }
    // One character is the operator, so that `GFa` is `G F a`.
    const char op = token_[0];
    rest_ = text_.substr(text_.size() - rest_.size() - token_.size() + 1);
    advance();
    const Pair a = binary(5);
    switch (op) {
      case '!': return !a;
      case 'X': return node(Kind::next, Kind::next, a, a);
      case 'F': return until(truth(), a);
      default: return release(!truth(), a);
    }
  }

  // Whether some letter has this signal, and this value for it if one is given.
  [[nodiscard]] constexpr bool has(std::string_view signal, const Text* value = nullptr) const {
    for (const List<SignalValue>& letter : letters_) {
      for (const SignalValue& known : letter) {
        if (known.signal == signal && (value == nullptr || known.value == *value)) {
          return true;
        }
      }
    }
    return false;
  }

  constexpr Pair comparison() {
    SignalValue wanted{token_, "true"};
    advance();
    const bool differs = take("!=");
    const bool has_value = differs || take("=") || take("==");
    if (has_value) {
      wanted.value = token_;
    }
    if (!has(wanted.signal, &wanted.value)) {
      return fail(Text(has_value ? "expected a value of " : "expected `=` after ") + wanted.signal);
    }
    if (has_value) {
      advance();
    }
    return atom(
        [&](const List<SignalValue>& letter) { return letter.contains(wanted) != differs; });
  }

  std::string_view text_;
  std::string_view rest_;   // What follows the token.
  std::string_view token_;  // Empty at the end.
  List<List<SignalValue>> letters_;
  List<LtlFormula::Node> nodes_;
  Text error_;
  Index depth_ = 0;
};

template <NamedAlphabet A>
constexpr Maybe<LtlFormula> parse_ltl(const A& alphabet, std::string_view text) {
  return LtlParser<A>(alphabet, text).parse();
}

// ==== From LTL to a universal co-Büchi automaton, by a tableau. The tableau gives a Büchi automaton for
// the negation: a word is bad if some run visits final states infinitely often. So it is good if no
// run does, which is the same automaton read universally, with its final states rejecting.

/// One way to meet some subformulas on a letter. Both sets are sorted.
struct Branch {
  List<Index> next{};       ///< What must hold from the next letter on.
  List<Index> postponed{};  ///< The untils among those whose goal was put off.
};

/// The ways of `a` or of `b`. One that asks all that another does is needless.
constexpr List<Branch> branches_of_either(List<Branch> a, const List<Branch>& b) {
  const auto includes = [](const List<Index>& set, const List<Index>& subset) {
    return std::includes(set.begin(), set.end(), subset.begin(), subset.end());
  };
  const auto asks_all_of = [&](const Branch& one, const Branch& other) {
    return includes(one.next, other.next) && includes(one.postponed, other.postponed);
  };
  for (const Branch& added : b) {
    if (std::none_of(a.begin(), a.end(),
                     [&](const Branch& old) { return asks_all_of(added, old); })) {
      a.erase_if([&](const Branch& old) { return asks_all_of(old, added); });
      a.push_back(added);
    }
  }
  return a;
}

/// The ways of `a` and of `b` at once.
constexpr List<Branch> branches_of_both(const List<Branch>& a, const List<Branch>& b) {
  const auto united = [](const List<Index>& x, const List<Index>& y) {
    List<Index> all(x.size() + y.size());
    const Index* end = std::set_union(x.begin(), x.end(), y.begin(), y.end(), all.begin());
    all.resize(static_cast<Index>(end - all.begin()));
    return all;
  };
  List<Branch> all;
  for (const Branch& x : a) {
    for (const Branch& y : b) {
      all.push_back({united(x.next, y.next), united(x.postponed, y.postponed)});
    }
  }
  return branches_of_either({}, all);
}

/// The branches of each subformula on one letter, by the expansion laws
///
///   a U b  =  b | (a & X(a U b))        a R b  =  b & (a | X(a R b))
constexpr List<List<Branch>> expansions(const LtlFormula& formula, Index letter) {
  using Kind = LtlFormula::Kind;
  List<List<Branch>> of(formula.nodes.size());
  for (Index self = 0; self < of.size(); ++self) {
    const auto& [kind, a, b, holds] = formula.nodes[self];
    const List<Branch> again{{{self}, {}}};
    const List<Branch> put_off{{{self}, {self}}};
    switch (kind) {
      case Kind::atom: of[self].resize(holds[letter] ? 1 : 0); break;
      case Kind::both: of[self] = branches_of_both(of[a], of[b]); break;
      case Kind::either: of[self] = branches_of_either(of[a], of[b]); break;
      case Kind::next: of[self].push_back({{a}, {}}); break;
      case Kind::until:
        of[self] = branches_of_either(of[b], branches_of_both(of[a], put_off));
        break;
      case Kind::release:
        of[self] = branches_of_both(of[b], branches_of_either(of[a], again));
        break;
    }
  }
  return of;
}

/// No until may be postponed forever. So a run waits for each in turn to be met or not owed, and
/// its state is final whenever it has got past the last one.
struct TableauState {
  List<Index> obligations{};
  Index awaited = none;  ///< The until that the run is waiting for. `none` in a final state.

  constexpr bool operator==(const TableauState&) const = default;

  [[nodiscard]] constexpr TableauState after(const Branch& branch) const {
    for (const Index until : branch.postponed) {
      if (awaited == none || until >= awaited) {
        return {branch.next, until};
      }
    }
    return {branch.next, none};
  }
};

/// Whether a run can come back to `state`.
template <ExplicitAlphabet A>
constexpr bool is_on_cycle(const CoBuchiAutomaton<A>& automaton, Index state) {
  List<bool> seen(automaton.states.size(), false);
  for (List<Index> pending{state}; !pending.empty() && !seen[state];) {
    for (const auto& transition : automaton.states[pending.pop_back()].transitions) {
      if (!seen[transition.target]) {
        seen[transition.target] = true;
        pending.push_back(transition.target);
      }
    }
  }
  return seen[state];
}

/// The automaton of the words on which the formula `text` holds. It can be exponential in the
/// formula, so more than `most_states` are an error.
template <NamedAlphabet A>
constexpr Maybe<CoBuchiAutomaton<A>> from_ltl(const A& alphabet, std::string_view text,
                                              Index most_states = 1000) {
  const Maybe<LtlFormula> formula = parse_ltl(alphabet, text);
  if (!formula) {
    return Mistake{formula.error()};
  }
  const List<Exchange<A>> letters = letters_of(alphabet);
  List<List<List<Branch>>> on_letter;
  while (on_letter.size() < letters.size()) {
    on_letter.push_back(expansions(*formula, on_letter.size()));
  }
  CoBuchiAutomaton<A> automaton{alphabet};
  List<TableauState> states{{{formula->negative}, formula->negative}};
  for (Index source = 0; source < states.size(); ++source) {
    const TableauState state = states[source];
    automaton.add_state(state.awaited == none);
    for (Index letter = 0; letter < letters.size(); ++letter) {
      List<Branch> branches(1);
      for (const Index obligation : state.obligations) {
        branches = branches_of_both(branches, on_letter[letter][obligation]);
      }
      for (const Branch& branch : branches) {
        const TableauState target = state.after(branch);
        if (!states.contains(target)) {
          states.push_back(target);
        }
        automaton.states[source].transitions.push_back(
            {letters[letter].input, letters[letter].output, states.find(target)});
      }
    }
    if (states.size() > most_states) {
      return Mistake{Text("the automaton has over ") + decimal(most_states) + " states"};
    }
  }
  // A state that no run visits twice cannot reject a word, and would only use up the bound k.
  for (Index q = 0; q < states.size(); ++q) {
    automaton.states[q].rejecting = automaton.states[q].rejecting && is_on_cycle(automaton, q);
  }
  return automaton;
}

// ==== Mealy machines with holes, and the prefix tree of a set of examples.

/// A Mealy machine whose transition function Δ is partial. State 0 is initial. A state and an input
/// without a transition are a hole.
template <ExplicitAlphabet A>
struct PreMealy {
  struct Transition {
    typename A::Input input{};
    typename A::Output output{};
    Index target = 0;

    constexpr bool operator==(const Transition&) const = default;
  };
  List<List<Transition>> states = List<List<Transition>>(1);

  [[nodiscard]] constexpr Index size() const { return states.size(); }

  /// Δ(state, input), or nothing at a hole.
  [[nodiscard]] constexpr std::optional<Transition> transition(
      Index state, const typename A::Input& input) const {
    for (const Transition& known : states[state]) {
      if (known.input == input) {
        return known;
      }
    }
    return std::nullopt;
  }

  /// This machine with a hole filled. A target of `size()` is a fresh state.
  [[nodiscard]] constexpr PreMealy with(Index state, const Transition& added) const {
    PreMealy larger = *this;
    larger.states.resize(added.target == size() ? size() + 1 : size());
    larger.states[state].push_back(added);
    return larger;
  }

  /// What keeps this from being a machine over `alphabet`, or empty.
  [[nodiscard]] constexpr Text mistake(const A& alphabet) const {
    for (Index state = 0; state < size(); ++state) {
      for (const Transition& known : states[state]) {
        if (known.target >= size() || !is_in(alphabet, known)) {
          return Text("state ") + decimal(state) +
                 " of the machine has a transition to no state, or outside the alphabet";
        }
      }
    }
    return states.empty() ? "the machine has no states" : "";
  }
};

/// PTA(E), which has a state for each prefix of an example. The states are numbered in the
/// length-lexicographic order of those prefixes. Nothing if E is not consistent, that is, if two
/// examples answer the same history differently.
template <ExplicitAlphabet A>
constexpr Maybe<PreMealy<A>> prefix_tree(const A& alphabet, const List<Example<A>>& examples) {
  struct Prefix {
    Index length = 0;
    List<const Example<A>*> examples{};  // Those that start with it.
  };
  List<Prefix> prefixes(1);
  for (const Example<A>& example : examples) {
    prefixes[0].examples.push_back(&example);
    for (Index step = 0; step < example.size(); ++step) {
      if (!is_in(alphabet, example[step])) {
        return Mistake{Text("step ") + decimal(step + 1) + " of example " +
                       decimal(prefixes[0].examples.size()) + " is outside the alphabet"};
      }
    }
  }
  PreMealy<A> tree;
  for (Index state = 0; state < tree.size(); ++state) {
    const Prefix prefix = prefixes[state];
    for (const auto& input : alphabet.inputs()) {
      for (const Example<A>* example : prefix.examples) {
        if (example->size() == prefix.length || !((*example)[prefix.length].input == input)) {
          continue;
        }
        const auto& output = (*example)[prefix.length].output;
        const auto known = tree.transition(state, input);
        if (!known) {
          tree = tree.with(state, {input, output, tree.size()});
          prefixes.push_back({prefix.length + 1});
        } else if (!(known->output == output)) {
          return Unreal{Text("two examples give different outputs in step ") +
                        decimal(prefix.length + 1) + ", after the same inputs"};
        }
        prefixes.back().examples.push_back(example);
      }
    }
  }
  return tree;
}

/// A specification S, as GEN and COMP see it. They ask only whether S is P-realizable: whether the
/// holes of P can be filled, with fresh states if need be, so that the machine realizes S.
template <class S, class A>
concept Specification = requires(const S& specification, const PreMealy<A>& machine) {
  { specification.is_realizable_from(machine) } -> std::same_as<bool>;
};

/// A specification may have a member `mistake()`, which says what is wrong with it or is empty.
template <class S>
constexpr Text mistake_in(const S& specification) {
  if constexpr (requires { Text(specification.mistake()); }) {
    return specification.mistake();
  } else {
    return {};
  }
}

// ==== Watching the algorithms. Each takes a pointer to Hooks as its last argument.

class Antichain;

/// Override what you want to see. A node is a state of the prefix tree.
template <ExplicitAlphabet A>
class Hooks {
 public:
  using Transition = typename PreMealy<A>::Transition;

  /// What is left after round `number` of a fixpoint. Round 0 has all that is safe, and the last
  /// round all that is winning.
  virtual constexpr void antichain_round(std::int32_t /*k*/, Index /*number*/,
                                         const Antichain& /*left*/) {}
  /// Either the outputs after the two nodes clash, or the specification would be lost.
  virtual constexpr void refused(Index /*node*/, Index /*earlier*/, bool /*outputs_clash*/) {}
  /// Also called if an earlier merge has joined the two already.
  virtual constexpr void merged(Index /*node*/, Index /*earlier*/, const PreMealy<A>& /*after*/) {}
  virtual constexpr void filled(Index /*state*/, const Transition& /*chosen*/,
                                const List<Transition>& /*candidates*/,
                                const PreMealy<A>& /*after*/) {}

 protected:
  constexpr Hooks() = default;
};

// ==== The safety game on counting functions, and the test for P-realizability that it gives.

/// A set of counting functions that is closed downwards under ⪯, kept as its maximal elements.
class Antichain {
 public:
  [[nodiscard]] constexpr const List<CountingFunction>& elements() const { return maximal_; }

  [[nodiscard]] constexpr bool contains(const CountingFunction& f) const {
    return std::any_of(maximal_.begin(), maximal_.end(),
                       [&](const CountingFunction& g) { return precedes(f, g); });
  }
  [[nodiscard]] constexpr bool includes(const Antichain& other) const {
    return std::all_of(other.maximal_.begin(), other.maximal_.end(),
                       [&](const CountingFunction& f) { return contains(f); });
  }

  /// Adds `f` and all below it.
  constexpr void insert(const CountingFunction& f) {
    if (!contains(f)) {
      maximal_.erase_if([&](const CountingFunction& g) { return precedes(g, f); });
      maximal_.push_back(f);
    }
  }

  [[nodiscard]] constexpr Antichain intersection(const Antichain& other) const {
    Antichain common;
    for (const CountingFunction& f : maximal_) {
      for (const CountingFunction& g : other.maximal_) {
        common.insert(meet(f, g));
      }
    }
    return common;
  }

 private:
  List<CountingFunction> maximal_;
};

/// ⌈W_k⌉: the functions from which the controller can stay safe forever (Filiot, Jin and Raskin,
/// 2009). It starts with all safe functions. Each round keeps those from which, for every input,
/// some output leads to a function that the round before has kept.
template <ExplicitAlphabet A>
constexpr Antichain winning_region(const Determinization<A>& d, Hooks<A>* hooks = nullptr) {
  Antichain region;
  region.insert(d.constant(d.k));
  for (Index number = 0;; ++number) {
    if (hooks != nullptr) {
      hooks->antichain_round(d.k, number, region);
    }
    Antichain kept = region;
    for (const auto& input : d.automaton.alphabet.inputs()) {
      Antichain answerable;
      for (const auto& output : d.automaton.alphabet.outputs()) {
        for (const CountingFunction& g : region.elements()) {
          answerable.insert(d.predecessor(g, {input, output}));
        }
      }
      kept = kept.intersection(answerable);
    }
    if (kept.includes(region)) {
      return region;
    }
    region = std::move(kept);
  }
}

/// The safety specification L(D(A, k)).
template <ExplicitAlphabet A>
class BoundedSpecification {
 public:
  constexpr BoundedSpecification(const CoBuchiAutomaton<A>& automaton, std::int32_t k,
                                 Hooks<A>* hooks = nullptr)
      : d_{automaton, k}, mistake_(automaton.mistake()) {
    if (k < 0) {
      mistake_ = "the bound k is negative";
    }
    if (mistake_.empty()) {
      winning_ = winning_region(d_, hooks);
    }
  }

  /// If this is not empty, no function is winning.
  [[nodiscard]] constexpr const Text& mistake() const { return mistake_; }
  [[nodiscard]] constexpr const Antichain& winning() const { return winning_; }

  /// F*: for each state of `machine`, the join of the functions that the words leading there lead
  /// to in D(A, k). It is a least fixpoint, which counts reach as they cannot pass k + 1.
  [[nodiscard]] constexpr List<CountingFunction> f_star(const PreMealy<A>& machine) const {
    List<CountingFunction> labels(machine.size(), d_.constant(-1));
    labels[0] = d_.initial();
    for (bool grown = mistake_.empty(); grown;) {
      grown = false;
      for (Index m = 0; m < machine.size(); ++m) {
        for (const auto& [input, output, target] : machine.states[m]) {
          const CountingFunction reached = d_.successor(labels[m], {input, output});
          grown = grown || !precedes(reached, labels[target]);
          labels[target] = join(labels[target], reached);
        }
      }
    }
    return labels;
  }

  /// By the paper's lemma: exactly if F*(m) is winning for every state m.
  [[nodiscard]] constexpr bool is_realizable_from(const PreMealy<A>& machine) const {
    const List<CountingFunction> labels = f_star(machine);
    return std::all_of(labels.begin(), labels.end(),
                       [&](const CountingFunction& f) { return winning_.contains(f); });
  }

 private:
  Determinization<A> d_;
  Text mistake_;
  Antichain winning_;
};

// ==== Automata, counting functions, antichains and machines as text, and as dot for Graphviz.

/// `r1 & !r2 & light = red`, as the parser reads it.
constexpr Text to_text(const List<SignalValue>& values) {
  Text text = values.empty() ? "true" : "";
  for (const auto& [signal, value] : values) {
    text += Text(text.empty() ? "" : " & ") + (value == "false" ? "!" : "") + signal;
    if (value != "true" && value != "false") {
      text += Text(" = ") + value;
    }
  }
  return text;
}

/// `(0, -1, 1)`
constexpr Text to_text(const CountingFunction& f) {
  Text text;
  for (const std::int32_t count : f) {
    text += Text(text.empty() ? "" : ", ") + detail::signed_decimal(count);
  }
  return Text("(") + text + ")";
}

/// `{(0, 1, 0), (0, 0, 1)}`
constexpr Text to_text(const Antichain& antichain) {
  Text text;
  for (const CountingFunction& f : antichain.elements()) {
    text += Text(text.empty() ? "" : ", ") + to_text(f);
  }
  return Text("{") + text + "}";
}

/// `input / output`
template <NamedAlphabet A>
constexpr Text to_text(const A& alphabet, const typename PreMealy<A>::Transition& transition) {
  return to_text(alphabet.input_values(transition.input)) + " / " +
         to_text(alphabet.output_values(transition.output));
}

/// A formula for the letters that lead from `source` to `target`, or empty. Each letter that is not
/// covered yet gives a conjunction, less the signals that make no difference.
template <NamedAlphabet A>
constexpr Text guard_text(const CoBuchiAutomaton<A>& automaton, Index source, Index target) {
  using Values = List<SignalValue>;
  List<Values> inside;
  for (const auto& known : automaton.states[source].transitions) {
    if (known.target == target) {
      inside.push_back(values_in(automaton.alphabet, {known.input, known.output}));
    }
  }
  if (inside.empty()) {
    return {};
  }
  List<Values> outside;
  for (const Exchange<A>& letter : letters_of(automaton.alphabet)) {
    outside.push_back(values_in(automaton.alphabet, letter));
  }
  outside.erase_if([&](const Values& letter) { return inside.contains(letter); });
  Text text;
  while (!inside.empty()) {
    Values cube = inside[0];
    const auto is_covered = [&](const Values& letter) {
      return std::all_of(cube.begin(), cube.end(),
                         [&](const SignalValue& value) { return letter.contains(value); });
    };
    for (const SignalValue& dropped : inside[0]) {
      const Values before = cube;
      cube.erase_if([&](const SignalValue& value) { return value == dropped; });
      if (std::any_of(outside.begin(), outside.end(), is_covered)) {
        cube = before;
      }
    }
    inside.erase_if(is_covered);
    text += Text(text.empty() ? "" : " | ") + to_text(cube);
  }
  return text;
}

template <NamedAlphabet A>
constexpr Text to_text(const CoBuchiAutomaton<A>& automaton) {
  Text text;
  for (Index q = 0; q < automaton.states.size(); ++q) {
    text += Text("q") + decimal(q) + (automaton.states[q].rejecting ? ", rejecting\n" : "\n");
    for (Index target = 0; target < automaton.states.size(); ++target) {
      if (const Text guard = guard_text(automaton, q, target); !guard.empty()) {
        text += Text("  -> q") + decimal(target) + " on " + guard + "\n";
      }
    }
  }
  return text;
}

template <NamedAlphabet A>
constexpr Text to_text(const A& alphabet, const PreMealy<A>& machine) {
  Text text;
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& transition : machine.states[m]) {
      text += decimal(m) + " -> " + decimal(transition.target) + " on " +
              to_text(alphabet, transition) + "\n";
    }
  }
  return text;
}

inline constexpr std::string_view dot_opening =
    "digraph {\n  rankdir=LR\n  node [shape=circle]\n  start [shape=point]\n  start -> 0\n";

constexpr Text dot_edge(Index source, Index target, std::string_view label) {
  Text text = Text("  ") + decimal(source) + " -> " + decimal(target) + " [label=\"";
  for (const char c : label) {
    text += c == '"' || c == '\\' ? "\\" : "";
    text += c;
  }
  return text + "\"]\n";
}

/// Rejecting states have two rings. Each state also shows its count in each of `functions`: give
/// one counting function, or the elements of an antichain.
template <NamedAlphabet A>
constexpr Text to_dot(const CoBuchiAutomaton<A>& automaton,
                      const List<CountingFunction>& functions = {}) {
  Text text = dot_opening;
  for (Index q = 0; q < automaton.states.size(); ++q) {
    text += Text("  ") + decimal(q) + " [label=\"q" + decimal(q);
    for (const CountingFunction& f : functions) {
      text += Text("\\n") + detail::signed_decimal(q < f.size() ? f[q] : -1);
    }
    text += automaton.states[q].rejecting ? "\", shape=doublecircle]\n" : "\"]\n";
    for (Index target = 0; target < automaton.states.size(); ++target) {
      if (const Text guard = guard_text(automaton, q, target); !guard.empty()) {
        text += dot_edge(q, target, guard);
      }
    }
  }
  return text + "}\n";
}

template <NamedAlphabet A>
constexpr Text to_dot(const A& alphabet, const PreMealy<A>& machine) {
  Text text = dot_opening;
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& transition : machine.states[m]) {
      text += dot_edge(m, transition.target, to_text(alphabet, transition));
    }
  }
  return text + "}\n";
}

/// Hooks that write a line for each event.
template <NamedAlphabet A>
struct Transcript final : Hooks<A> {
  using Transition = typename PreMealy<A>::Transition;
  A alphabet;
  Text text{};

  constexpr explicit Transcript(const A& named = {}) : alphabet(named) {}

  constexpr void antichain_round(std::int32_t k, Index number, const Antichain& left) override {
    text += Text("k = ") + detail::signed_decimal(k) + ", round " + decimal(number) + ": " +
            to_text(left) + "\n";
  }
  constexpr void refused(Index node, Index earlier, bool outputs_clash) override {
    text += Text("node ") + decimal(node) + " cannot join " + decimal(earlier) +
            (outputs_clash ? ": outputs clash\n" : ": the specification would be lost\n");
  }
  constexpr void merged(Index node, Index earlier, const PreMealy<A>& /*after*/) override {
    text += Text("node ") + decimal(node) + " joins " + decimal(earlier) + "\n";
  }
  constexpr void filled(Index state, const Transition& chosen, const List<Transition>& candidates,
                        const PreMealy<A>& /*after*/) override {
    text += Text("hole: ") + decimal(state) + " -> " + decimal(chosen.target) + " on " +
            to_text(alphabet, chosen) + ", 1 of " + decimal(candidates.size()) + "\n";
  }
};

// ==== Section 3: a specification that is given as a deterministic safety automaton.

/// The special case in which each state has one successor on each letter, and no run leaves the
/// rejecting states. Those are the unsafe ones: a word is accepted if its run stays out of them.
template <ExplicitAlphabet A>
using SafetyAutomaton = CoBuchiAutomaton<A>;

/// Its language, for `gen`, `comp` and `synth_safe`: the game for k = 0, in which nothing counts.
template <ExplicitAlphabet A>
constexpr Maybe<BoundedSpecification<A>> safety_specification(const SafetyAutomaton<A>& automaton,
                                                              Hooks<A>* hooks = nullptr) {
  if (const Text mistake = automaton.mistake(); !mistake.empty()) {
    return Mistake{mistake};
  }
  for (Index q = 0; q < automaton.states.size(); ++q) {
    for (const Exchange<A>& letter : letters_of(automaton.alphabet)) {
      List<Index> targets;
      for (const auto& [input, output, target] : automaton.states[q].transitions) {
        if (input == letter.input && output == letter.output && !targets.contains(target)) {
          targets.push_back(target);
        }
      }
      if (targets.size() != 1) {
        return Mistake{Text("state ") + decimal(q) + " needs exactly one successor on each letter"};
      }
      if (automaton.cost(q) > automaton.cost(targets[0])) {
        return Mistake{Text("the unsafe state ") + decimal(q) + " leads to a safe one"};
      }
    }
  }
  return BoundedSpecification<A>(automaton, 0, hooks);
}

// ==== The characteristic sample: examples from which GEN learns a given machine.

/// The run from state `own` on the length-lexicographically least inputs that state `other` answers
/// differently. Empty if there are none.
template <ExplicitAlphabet A>
constexpr Example<A> distinguishing_run(const A& alphabet, const PreMealy<A>& machine, Index own,
                                        Index other) {
  List<std::pair<Index, Index>> pairs{{own, other}};
  List<Example<A>> runs(1);
  for (Index at = 0; at < pairs.size(); ++at) {
    for (const auto& input : alphabet.inputs()) {
      const auto left = machine.transition(pairs[at].first, input);
      const auto right = machine.transition(pairs[at].second, input);
      if (!left || !right) {
        continue;
      }
      Example<A> run = runs[at];
      run.push_back({input, left->output});
      if (!(left->output == right->output)) {
        return run;
      }
      if (!pairs.contains({left->target, right->target})) {
        pairs.push_back({left->target, right->target});
        runs.push_back(run);
      }
    }
  }
  return {};
}

/// From these examples, and any more that it obeys, GEN learns a minimal machine without holes
/// exactly, under any specification that the machine realizes.
///
/// Erratum: the paper has an example for each transition, and one for each pair of states. That can
/// leave a wrong merge unrefuted. Here each transition is followed by the runs that tell its target
/// from every other state.
template <ExplicitAlphabet A>
constexpr Maybe<List<Example<A>>> characteristic_sample(const A& alphabet,
                                                        const PreMealy<A>& machine) {
  if (const Text mistake = machine.mistake(alphabet); !mistake.empty()) {
    return Mistake{mistake};
  }
  List<Example<A>> sample;
  List<Index> reached{0};
  List<Example<A>> access(1);  // The least run to each of those.
  for (Index at = 0; at < reached.size(); ++at) {
    for (const auto& input : alphabet.inputs()) {
      const auto transition = machine.transition(reached[at], input);
      if (!transition) {
        return Mistake{Text("state ") + decimal(reached[at]) + " has a hole"};
      }
      Example<A> run = access[at];
      run.push_back({input, transition->output});
      if (!reached.contains(transition->target)) {
        reached.push_back(transition->target);
        access.push_back(run);
      }
      // The target has no run that tells it from itself, which leaves the transition alone.
      for (Index other = 0; other < machine.size(); ++other) {
        sample.push_back(run);
        sample.back().append(distinguishing_run(alphabet, machine, transition->target, other));
      }
    }
  }
  return sample;
}

// ==== The paper's merging and completion strategies. Both favour a state whose F* is ⪯-minimal, as
// that leaves the most behaviours possible afterwards.

/// A function with the least sum among some is ⪯-minimal among them.
constexpr std::int32_t sum(const CountingFunction& f) {
  std::int32_t total = 0;
  for (const std::int32_t count : f) {
    total += count;
  }
  return total;
}

/// Erratum: the paper leaves open which of several minimal candidates is taken. Here it is that
/// with the least sum, and among those the first.
struct LeastLabel {
  template <ExplicitAlphabet A>
  static constexpr Index merge(const BoundedSpecification<A>& specification,
                               const PreMealy<A>& machine, Index /*state*/,
                               const List<Index>& candidates) {
    const List<CountingFunction> labels = specification.f_star(machine);
    return *std::min_element(candidates.begin(), candidates.end(), [&](Index left, Index right) {
      return sum(labels[left]) < sum(labels[right]);
    });
  }

  /// Lazy. The paper says nothing of the output: it is the one that leaves the target least to do.
  template <ExplicitAlphabet A, class Transition>
  static constexpr Transition complete(const BoundedSpecification<A>& specification,
                                       const PreMealy<A>& machine, Index state,
                                       const List<Transition>& candidates) {
    const List<CountingFunction> labels = specification.f_star(machine);
    const auto rank = [&](const Transition& candidate) {
      const bool fresh = candidate.target == machine.size();
      const List<CountingFunction> after = specification.f_star(machine.with(state, candidate));
      return std::tuple(fresh, fresh ? 0 : sum(labels[candidate.target]),
                        sum(after[candidate.target]));
    };
    return *std::min_element(
        candidates.begin(), candidates.end(),
        [&](const Transition& left, const Transition& right) { return rank(left) < rank(right); });
  }
};

// ==== Phase 2, COMP: fill every hole, so that the specification stays realizable.

/// σ_C(S, M, m, X) picks one of the transitions X that can fill a hole of state m. A target of
/// `M.size()` is the paper's `fresh`. σ_C is lazy if it picks that only where there is no other.
template <class Sigma, class S, class A>
concept CompletionStrategy = requires(const Sigma& sigma, const S& specification,
                                      const PreMealy<A>& machine,
                                      const List<typename PreMealy<A>::Transition>& candidates) {
  {
    sigma.complete(specification, machine, Index{}, candidates)
    } -> std::same_as<typename PreMealy<A>::Transition>;
};

/// A machine without holes that extends `machine` and realizes the specification. It is sure to end
/// only if σ_C is lazy.
///
/// Erratum: the paper leaves open which hole comes next, though the result depends on it. Here
/// states are taken in order, and in each the inputs in the alphabet's order.
template <ExplicitAlphabet A, Specification<A> S, CompletionStrategy<S, A> Sigma>
constexpr Maybe<PreMealy<A>> comp(const A& alphabet, PreMealy<A> machine, const S& specification,
                                  const Sigma& sigma_c, Hooks<A>* hooks = nullptr) {
  for (const Text& mistake : {mistake_in(specification), machine.mistake(alphabet)}) {
    if (!mistake.empty()) {
      return Mistake{mistake};
    }
  }
  if (!specification.is_realizable_from(machine)) {
    return Unreal{"no completion of the machine meets the specification"};
  }
  for (Index m = 0; m < machine.size(); ++m) {
    for (const auto& input : alphabet.inputs()) {
      if (machine.transition(m, input)) {
        continue;
      }
      List<typename PreMealy<A>::Transition> candidates;
      for (const auto& output : alphabet.outputs()) {
        for (Index target = 0; target <= machine.size(); ++target) {
          if (specification.is_realizable_from(machine.with(m, {input, output, target}))) {
            candidates.push_back({input, output, target});
          }
        }
      }
      if (candidates.empty()) {
        return Mistake{Text("the specification accepts a hole in state ") + decimal(m) +
                       ", but no way to fill it"};
      }
      const auto chosen = sigma_c.complete(specification, machine, m, candidates);
      if (!candidates.contains(chosen)) {
        return Mistake{Text("the completion strategy chose no candidate for state ") + decimal(m)};
      }
      machine = machine.with(m, chosen);
      if (hooks != nullptr) {
        hooks->filled(m, chosen, candidates, machine);
      }
    }
  }
  return machine;
}

// ==== State merging, as in the RPNI algorithm for learning automata, adapted to Mealy machines.

/// An equivalence relation ~ on the states of a machine. It is a Mealy-congruence if equivalent
/// states, on each input that both have a transition for, give the same output and go on to
/// equivalent states.
class Equivalence {
 public:
  /// The finest one, in which each state is a class.
  constexpr explicit Equivalence(Index states) {
    while (class_of_.size() < states) {
      class_of_.push_back(class_of_.size());
    }
  }

  /// Classes are numbered from 0, in the order of their least states.
  constexpr Index operator[](Index state) const { return class_of_[state]; }
  /// The least state in a class.
  [[nodiscard]] constexpr Index least(Index number) const { return class_of_.find(number); }

  constexpr void unite(Index left, Index right) {
    const Index kept = class_of_[left] < class_of_[right] ? class_of_[left] : class_of_[right];
    const Index gone = class_of_[left] + class_of_[right] - kept;
    for (Index& number : class_of_) {
      number = number == gone ? kept : number > gone && kept != gone ? number - 1 : number;
    }
  }

 private:
  List<Index> class_of_;
};

/// MergeClass: the finest Mealy-congruence that contains `congruence` and relates `left` and
/// `right`. The two are Mergeable if there is one.
template <ExplicitAlphabet A>
constexpr std::optional<Equivalence> merge_class(const PreMealy<A>& machine, Equivalence congruence,
                                                 Index left, Index right) {
  List<std::pair<Index, Index>> pending{{left, right}};
  while (!pending.empty()) {
    const auto [first, second] = pending.pop_back();
    if (congruence[first] == congruence[second]) {
      continue;
    }
    // Each state of one class meets each of the other, so their successors must be merged too.
    for (Index x = 0; x < machine.size(); ++x) {
      for (Index y = 0; congruence[x] == congruence[first] && y < machine.size(); ++y) {
        for (const auto& own : machine.states[x]) {
          const auto other = machine.transition(y, own.input);
          if (congruence[y] != congruence[second] || !other) {
            continue;
          }
          if (!(other->output == own.output)) {
            return std::nullopt;
          }
          pending.push_back({own.target, other->target});
        }
      }
    }
    congruence.unite(first, second);
  }
  return congruence;
}

/// M/~, which has a state for each class of a Mealy-congruence.
template <ExplicitAlphabet A>
constexpr PreMealy<A> quotient(const PreMealy<A>& machine, const Equivalence& congruence) {
  PreMealy<A> merged;
  for (Index state = 0; state < machine.size(); ++state) {
    const Index own = congruence[state];
    merged.states.resize(own == merged.size() ? own + 1 : merged.size());
    for (const auto& [input, output, target] : machine.states[state]) {
      if (!merged.transition(own, input)) {
        merged.states[own].push_back({input, output, congruence[target]});
      }
    }
  }
  return merged;
}

// ==== Phase 1, GEN: generalise the examples for as long as the specification stays realizable.

/// σ_G(S, M, m, X) picks, of the states X of M that m can be merged with, one.
///
/// Erratum: the paper defines σ_G on (M, m, E, X) and calls it with (M, e, X). Its own strategy
/// needs the specification and not the examples.
template <class Sigma, class S, class A>
concept MergingStrategy = requires(const Sigma& sigma, const S& specification,
                                   const PreMealy<A>& machine, const List<Index>& candidates) {
  { sigma.merge(specification, machine, Index{}, candidates) } -> std::same_as<Index>;
};

/// A machine that has all the examples as runs and can be completed to realize the specification.
template <ExplicitAlphabet A, Specification<A> S, MergingStrategy<S, A> Sigma>
constexpr Maybe<PreMealy<A>> gen(const A& alphabet, const List<Example<A>>& examples,
                                 const S& specification, const Sigma& sigma_g,
                                 Hooks<A>* hooks = nullptr) {
  if (const Text mistake = mistake_in(specification); !mistake.empty()) {
    return Mistake{mistake};
  }
  Maybe<PreMealy<A>> pta = prefix_tree(alphabet, examples);
  if (!pta) {
    return pta;
  }
  if (!specification.is_realizable_from(*pta)) {
    return Unreal{"no machine meets both the specification and the examples"};
  }
  Equivalence congruence(pta->size());
  for (Index e = 0; e < pta->size(); ++e) {
    // The paper's mergeCand, as classes. For each, the congruence that the merge would give.
    List<Index> candidates;
    List<std::optional<Equivalence>> merges;
    for (Index earlier = 0; earlier < e; ++earlier) {
      if (congruence.least(congruence[earlier]) != earlier) {
        continue;  // Its class has been tried.
      }
      const std::optional<Equivalence> merged = merge_class(*pta, congruence, e, earlier);
      if (merged && specification.is_realizable_from(quotient(*pta, *merged))) {
        candidates.push_back(congruence[earlier]);
        merges.push_back(merged);
      } else if (hooks != nullptr) {
        hooks->refused(e, earlier, !merged);
      }
    }
    if (!candidates.empty()) {
      const Index chosen =
          sigma_g.merge(specification, quotient(*pta, congruence), congruence[e], candidates);
      if (!candidates.contains(chosen)) {
        return Mistake{Text("the merging strategy chose no candidate for node ") + decimal(e)};
      }
      const Index earlier = congruence.least(chosen);
      congruence = merges[candidates.find(chosen)].value_or(congruence);
      if (hooks != nullptr) {
        hooks->merged(e, earlier, quotient(*pta, congruence));
      }
    }
  }
  return quotient(*pta, congruence);
}

// ==== SynthSafe: both phases, for a safety specification.

/// A Mealy machine that realizes the specification and has the examples as runs, or nothing if
/// there is none.
template <ExplicitAlphabet A, Specification<A> S, MergingStrategy<S, A> SigmaG,
          CompletionStrategy<S, A> SigmaC>
constexpr Maybe<PreMealy<A>> synth_safe(const A& alphabet, const List<Example<A>>& examples,
                                        const S& specification, const SigmaG& sigma_g,
                                        const SigmaC& sigma_c, Hooks<A>* hooks = nullptr) {
  Maybe<PreMealy<A>> generalised = gen(alphabet, examples, specification, sigma_g, hooks);
  if (!generalised) {
    return generalised;
  }
  return comp(alphabet, *generalised, specification, sigma_c, hooks);
}

// ==== SynthLearn: SynthSafe on D(A, k), for k = 0, 1, 2, ...

/// The values of k that are tried.
struct Bounds {
  /// Erratum: the paper starts at 0 and stops at the first k that admits the examples. The wanted
  /// machine may keep a request waiting longer than any example does, and that k then refuses the
  /// merges that lead to it, even for a characteristic sample. Start higher to learn it.
  std::int32_t first = 0;
  /// Erratum: the paper goes on to a K that is exponential in the automaton, and then says UNREAL.
  /// No computer gets there, so failing up to `last` proves nothing. The fast path has the
  /// environment win a game of its own instead.
  std::int32_t last = 8;
};

/// A Mealy machine that realizes the automaton's language and has the examples as runs, or nothing
/// if there is none within the bounds.
///
/// Erratum: the paper's call of SynthSafe swaps σ_G and σ_C.
template <ExplicitAlphabet A, class SigmaG = LeastLabel, class SigmaC = LeastLabel>
constexpr Maybe<PreMealy<A>> synth_learn(const List<Example<A>>& examples,
                                         const CoBuchiAutomaton<A>& automaton, Bounds bounds = {},
                                         const SigmaG& sigma_g = {}, const SigmaC& sigma_c = {},
                                         Hooks<A>* hooks = nullptr) {
  if (bounds.first > bounds.last) {
    return Mistake{"the first bound is above the last"};
  }
  if (Maybe<PreMealy<A>> tree = prefix_tree(automaton.alphabet, examples); !tree) {
    return tree;  // No k would help.
  }
  for (std::int32_t k = bounds.first; k <= bounds.last; ++k) {
    const BoundedSpecification<A> specification(automaton, k, hooks);
    auto machine = synth_safe(automaton.alphabet, examples, specification, sigma_g, sigma_c, hooks);
    if (machine || machine.is_mistake()) {
      return machine;
    }
  }
  return Unreal{Text("no machine meets both the specification and the examples with k up to ") +
                detail::signed_decimal(bounds.last)};
}

}  // namespace hintsynth::reference
#endif
