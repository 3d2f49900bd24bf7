// Code that must not compile. Each case is chosen by a macro, and tests.cmake checks the message.
#if defined(NO_DECODE) || defined(NO_DESCRIBE) || defined(TOO_FEW_NAMES) || defined(WRONG_CODEC)
#include "hintsynth/problem/builder.hpp"
#include "hintsynth/runtime.hpp"
#else
#include "hintsynth/compile.hpp"
#endif

enum class Key { up, down };

#if defined(NO_DECODE)
struct Partial {
  using Inputs = Key;
  using Outputs = Key;
  hintsynth::Signals signals() const;
  hintsynth::Letter encode(Key key) const;
};
const hintsynth::ProblemBuilder builder{Partial{}};
#elif defined(NO_DESCRIBE)
const hintsynth::Enumerations<Key, Key> alphabet;
#elif defined(TOO_FEW_NAMES)
const hintsynth::Enumeration<Key::up, Key::down> key("key", "up");
#elif defined(WRONG_CODEC)
using namespace hintsynth::runtime;
const auto typed = Controller<Table<1, 2, 1> >{}.with<OneOf<0, 1, 2>, Boolean>();
#elif defined(MISSPELT)
constexpr auto controller = hintsynth::compile<R"(inputs button
outputs lamp
guarantee G(buton -> lamp))">();
auto state = controller.start();
const bool lit = controller.step(state, {true})[0];
#elif defined(UNFIT)
constexpr auto controller = hintsynth::compile<R"(inputs a
outputs x
guarantee never: G !x
cover x)">();
#elif defined(UNCHECKED)
static_assert(hintsynth::read_hints("guarantee G typo")->guarantees.empty());
#elif defined(PAST_THE_END)
constexpr int second_of_one() {
  hintsynth::List<int> list;
  list.push_back(1);  // This makes room for more.
  return list[1] = 2;
}
static_assert(second_of_one() == 2);
#elif defined(OUT_OF_STEPS)
constexpr auto controller = hintsynth::compile<"inputs a\n outputs x\n guarantee G(a -> F x)">();
#elif defined(IMPOSSIBLE)
constexpr auto controller = hintsynth::compile<R"(inputs a
outputs x
guarantee follows: G(a -> x)
guarantee G F x
example {a} {!x})">();
#endif
