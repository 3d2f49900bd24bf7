/* examples/timed/burner.hints as plain C, for comparison. Model-written, and not proved. */
#include <stdbool.h>
#include <stdint.h>

enum { PURGE_TIME = 3000, SAFETY_TIME = 300, POST_TIME = 1000, TRIES = 3 }; /* Ticks of 10 ms. */
enum { OFF, IGNITING, BURNING };

typedef struct { bool demand, air, flame, reset, overheat; } c_inputs;
typedef struct { bool fan, spark, gas, alarm; } c_outputs;
typedef struct {
  uint16_t timer; /* Ticks of purging while off, and of sparking while igniting. */
  uint16_t post;  /* Ticks for which the fan must still run. */
  uint8_t mode;
  uint8_t failures;
  bool locked;
} c_state;

static inline void c_init(c_state *s) { *s = (c_state){0}; }

static inline c_outputs c_step(c_state *s, c_inputs in) {
  const bool failed = s->mode == IGNITING && s->timer >= SAFETY_TIME && !in.flame;
  if (in.reset || s->mode == BURNING) {
    s->failures = 0;
  } else if (failed && s->failures < TRIES) {
    s->failures++;
  }
  s->locked = in.overheat || (failed && s->failures >= TRIES) || (s->locked && !in.reset);

  const bool wanted = in.demand && !s->locked;
  bool gas = wanted && in.air;
  switch (s->mode) {
    case OFF: gas = gas && s->timer >= PURGE_TIME; break;
    case IGNITING: gas = gas && !failed; break;
    default: gas = gas && in.flame; break;
  }
  const uint8_t mode = !gas ? OFF : in.flame ? BURNING : IGNITING;
  if (mode != s->mode) {
    s->timer = 0;
    s->post = gas ? 0 : POST_TIME;
    s->mode = mode;
  }
  const bool fan = wanted || s->post > 0;
  if (s->post > 0) {
    s->post--;
  }
  if (in.flame || !(fan && in.air)) {
    s->timer = 0;
  } else if (s->timer < PURGE_TIME) {
    s->timer++;
  }
  return (c_outputs){.fan = fan, .spark = mode == IGNITING, .gas = gas, .alarm = s->locked};
}
