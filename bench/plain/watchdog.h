/* examples/timed/watchdog.hints as plain C, for comparison. Model-written, and not proved. */
#include <stdbool.h>
#include <stdint.h>

enum { SOONEST = 100, WARNING = 2500, LATEST = 3000 }; /* Ticks of 10 ms. */

typedef struct { bool kick, reset; } c_inputs;
typedef struct { bool warn, trip; } c_outputs;
typedef struct {
  uint16_t quiet;  /* Ticks since a kick or a reset. */
  uint8_t closed;  /* Ticks for which a kick is still too soon. */
  bool tripped;
} c_state;

static inline void c_init(c_state *s) { *s = (c_state){0}; }

static inline c_outputs c_step(c_state *s, c_inputs in) {
  const bool hasty = in.kick && s->closed > 0;
  if (in.kick) {
    s->closed = SOONEST;
  } else if (s->closed > 0) {
    s->closed--;
  }
  if (in.kick || in.reset) {
    s->quiet = 0;
  } else if (s->quiet < LATEST) {
    s->quiet++;
  }
  s->tripped = !in.reset && (s->tripped || hasty || s->quiet >= LATEST);
  return (c_outputs){.warn = s->quiet >= WARNING, .trip = s->tripped};
}
