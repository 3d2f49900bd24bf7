#include "hintsynth/runtime.hpp"
#include "test.hpp"

namespace controller_test {

using namespace hintsynth::runtime;

// Answers with the input of the step before: the next state is the input, the output the state.
constexpr Controller<Table<2, 1, 1>> delay{{{0b00, 0b01, 0b10, 0b11}}};
constexpr Controller<Branches<2, 1, 1, 2>> branching_delay{{{2, 3}, {{0, 0, 1}, {1, 2, 2}}}};
static_assert(sizeof(delay) == 4 && sizeof(delay.start()) == 1);

enum class Key : char { up = 'u', down = 'd', other = '?' };
enum Lamp { lit = 9, dark = 3 };

template <class Delay>
constexpr bool delays(const Delay& controller) {
  auto state = controller.start();
  const bool first = controller.step(state, {true})[0];
  const bool second = controller.step(state, {false})[0];
  state.id = 200;
  const bool after_corruption = controller.step(state, {true})[0];
  return !first && second && !after_corruption && state.id == 1;
}
static_assert(delays(delay) && delays(branching_delay));

TEST(runtime_steps_with_enumerations_of_any_numbering) {
  constexpr auto typed = delay.with<OneOf<Key::up, Key::down>, OneOf<dark, lit>>();
  auto state = typed.start();
  CHECK(typed.step(state, Key::down) == dark);
  CHECK(typed.step(state, Key::up) == lit);
  CHECK(typed.step(state, Key::other) == dark);
  CHECK(typed.step(state, Key::up) == lit);
}

template <class Codec>
int counted_as(typename Codec::Value value) {
  Bits<Codec::width> bits;
  Codec::encode(value, bits, 0);
  Codec::decode(value, bits, 0);
  return value;
}

TEST(runtime_takes_a_number_for_the_nearest_one_of_its_signal) {
  using Warmth = Range<int8_t, -100, 100>;
  CHECK(counted_as<Warmth>(-128) == -100 && counted_as<Warmth>(127) == 100);
  CHECK(counted_as<Warmth>(-1) == -1 && counted_as<Warmth>(99) == 99);
  using Gain = Numbers<uint8_t, 12, 5, 9>;
  CHECK(counted_as<Gain>(0) == 5 && counted_as<Gain>(7) == 5 && counted_as<Gain>(8) == 9);
  CHECK(counted_as<Gain>(10) == 9 && counted_as<Gain>(11) == 12 && counted_as<Gain>(255) == 12);
}

TEST(runtime_bits_hold_numbers_across_words) {
  Bits<70> bits;
  bits.write(20, 32, 0xDEADBEEF);
  bits.set(69);
  CHECK_EQ(bits.read(20, 32), 0xDEADBEEFU);
  CHECK_EQ(bits.read(52, 18), 1U << 17U);
  CHECK_EQ(bits.read(0, 20), 0U);
  CHECK(bits != Bits<70>{});
}

}  // namespace controller_test
