/* Drives the generated burner through a start, a lockout and a flipped bit, at its real times. */
#include "burner.h"

#include "board.h"

enum { ticks_per_second = 100, patience = 200 * ticks_per_second };

static int failures;

static void check(bool holds, const char *claim) {
  board_print(holds ? "ok: " : "FAILED: ");
  board_print(claim);
  board_print("\n");
  failures += holds ? 0 : 1;
}

/* The ticks before the first one at which the gas valve is as `wanted`. */
static int ticks_until_gas(burner_state *state, burner_inputs in, bool wanted) {
  int ticks = 0;
  while (ticks < patience && burner_step(state, in).gas != wanted) {
    ++ticks;
  }
  return ticks;
}

int main(void) {
  const burner_inputs cold = {.demand = true, .air = true};
  const burner_inputs lit = {.demand = true, .air = true, .flame = true};
  burner_state state;
  burner_init(&state);

  check(ticks_until_gas(&state, cold, true) == 30 * ticks_per_second, "it purges for 30 s");
  check(ticks_until_gas(&state, lit, false) == patience, "it burns while there is a flame");
  check(!burner_step(&state, cold).gas, "the gas goes off with the flame");

  int tries = 0;
  while (tries < 10 && ticks_until_gas(&state, cold, true) < patience) {
    check(ticks_until_gas(&state, cold, false) + 1 == 3 * ticks_per_second, "it sparks for 3 s");
    ++tries;
  }
  check(tries == 3 && burner_step(&state, cold).alarm, "three failures lock it out");

  *(uint8_t *)&state ^= 1u;
  check(!burner_intact(&state), "a flipped bit is noticed");
  check(ticks_until_gas(&state, cold, true) == patience, "and the gas stays off");
  return failures;
}
