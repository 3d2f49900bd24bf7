// hintsynth::compile with an alphabet, another strategy, both styles and a large controller.
#include "hintsynth/alphabet/enumerations.hpp"
#include "hintsynth/compile.hpp"
#include "hintsynth/problem/builder.hpp"

namespace {

using namespace hintsynth;

enum class Button { idle = 0, up = 4, down = 8 };
enum class Motor { stop = 3, raise = 2, lower = 1 };

constexpr auto describe(Button /*type*/) {
  return Enumeration<Button::idle, Button::up, Button::down>("button", "idle", "up", "down");
}
constexpr auto describe(Motor /*type*/) {
  return Enumeration<Motor::stop, Motor::raise, Motor::lower>("motor", "stop", "raise", "lower");
}

template <class Controller, class... Earlier>
constexpr auto answer(const Controller& controller, Button last, Earlier... earlier) {
  auto state = controller.start();
  (controller.step(state, earlier), ...);
  return controller.step(state, last);
}

constexpr auto hoist = compile<R"(
  guarantee G(motor = raise <-> button = up)
  guarantee motor != lower & G(X motor = lower <-> (motor != raise & X button = down))
)",
                               Enumerations<Button, Motor>, Paper, CodeStyle::branches>();
static_assert(answer(hoist, Button::up) == Motor::raise);
static_assert(answer(hoist, Button::down, Button::idle) == Motor::lower);
static_assert(answer(hoist, Button::down, Button::up) == Motor::stop);

constexpr auto declared =
    compile<R"(
  inputs button: {idle, up, down}
  outputs moving
  guarantee G(moving <-> button != idle)
)">()
        .with<runtime::OneOf<Button::idle, Button::up, Button::down>, runtime::Boolean>();
static_assert(answer(declared, Button::down) && !answer(declared, Button::idle));
static_assert(sizeof(declared) == 4);

constexpr FixedText wide = "inputs a[11]\n outputs x\n guarantee G(x <-> a[10])";
constexpr auto as_table = compile<wide, DeclaredInText, Paper, CodeStyle::table>();
static_assert(sizeof(as_table) == 2048 && as_table.logic.rows[1023] == 0 &&
              as_table.logic.rows[2047] == 1);
static_assert(sizeof(compile<wide, DeclaredInText, Paper>()) < 16);

struct Probe {
  short temp;
};
struct Fan {
  bool on;
};
struct Tuning {
  int limit = 70;
};
constexpr auto describe(Probe /*type*/) { return Fields<ranged<&Probe::temp, -40, 125>>("temp"); }
constexpr auto describe(Fan /*type*/) { return Fields<&Fan::on>("on"); }
constexpr auto describe(Tuning /*type*/) { return Fields<ranged<&Tuning::limit, -9, 90>>("limit"); }

// -1 if the settings are refused.
template <class Controller>
constexpr int cools(const Controller& fan, typename Controller::Settings settings, short temp) {
  auto state = fan.start();
  return !fan.configure(state, settings) ? -1 : fan.step(state, {temp}).on ? 1 : 0;
}

constexpr auto fan = compile<"assume limit != 0\n guarantee G(on <-> temp > limit)",
                             Configurable<Probe, Fan, Tuning>>();
static_assert(fan.defaults().limit == 70 && cools(fan, {}, 71) == 1 && cools(fan, {}, 70) == 0);
static_assert(cools(fan, {-5}, -4) == 1 && cools(fan, {0}, 1) == -1 && cools(fan, {91}, 1) == -1);

constexpr auto plain_fan = compile<"setting limit: -9..90 = 70\n guarantee G(on <-> temp > limit)",
                                   Enumerations<Probe, Fan>>();
static_assert(plain_fan.defaults().at[0] == 70 && cools(plain_fan, {{-5}}, -5) == 0);

constexpr auto sleeper = compile<"inputs go\n outputs on\n guarantee G(on <-> held(go, 5000))",
                                 DeclaredInText, Natural, CodeStyle::smallest, true>();
static_assert([] {
  auto state = sleeper.start();
  unsigned ticks = 0;
  unsigned steps = 0;
  for (; !sleeper.step(state, {true})[0]; ++steps) {
    const unsigned idle = sleeper.idle(state, {true});
    sleeper.skip(state, {true}, idle);
    ticks += 1 + idle;
  }
  return ticks == 4999 && steps < 4;
}());

constexpr auto follower = compile<"inputs go\n outputs on\n guarantee G(on <-> go)", DeclaredInText,
                                  Natural, CodeStyle::table, true>();
static_assert(follower.idle({}, {false}) == UINT32_MAX && follower.idle({}, {true}) == 0);

constexpr FixedText delay =
    "tick 1s\n param wait = 3\n inputs go\n outputs on\n guarantee G(on <-> held(go, wait))";

template <class Controller>
constexpr int steps_to_switch(const Controller& controller) {
  auto state = controller.start();
  int steps = 1;
  for (; !controller.step(state, {true})[0]; ++steps) {
  }
  return steps;
}
template <int Ticks>
constexpr auto delayed = compile<with_param<delay, "wait", Ticks>>();
static_assert(steps_to_switch(delayed<40>) == 40);
static_assert(
    steps_to_switch(compile<with_param<with_param<delay, "wait", "1min">, "tick", "2s">>()) == 30);

constexpr Result<Problem> lifting() {
  ProblemBuilder builder(Enumerations<Button, Motor>{});
  return builder.guarantee(always(iff(Motor::raise, Button::up))).build();
}
constexpr auto built = compile<lifting, Enumerations<Button, Motor>>();
static_assert(answer(built, Button::up) == Motor::raise &&
              answer(built, Button::idle) == Motor::stop);

}  // namespace

int main() { return answer(hoist, Button::up) == Motor::raise ? 0 : 1; }
