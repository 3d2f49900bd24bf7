/* examples/timed/junction.hints as plain C, for comparison. Model-written, and not proved. */
#include <stdbool.h>
#include <stdint.h>

enum { LEAST = 700, MOST = 3000, AMBER_TIME = 300, CLEARANCE = 200, WALK_TIME = 600 };

typedef enum { c_light_red, c_light_green, c_light_amber } c_light;
typedef struct { bool car[2], button[2], siren; } c_inputs;
typedef struct { c_light light[2]; bool walk[2], wait[2]; } c_outputs;
typedef struct {
  uint16_t timer;     /* Ticks of 10 ms in this phase. */
  uint16_t contested; /* Ticks in a row for which the other road has waited at this green. */
  uint8_t phase;      /* The light of `road`; the other one is red. */
  uint8_t road;
  bool walking;
  bool wait[2];
} c_state;

static inline void c_init(c_state *s) { *s = (c_state){0}; }

static inline void c_enter(c_state *s, c_light phase) {
  s->phase = (uint8_t)phase;
  s->timer = 0;
}

static inline c_outputs c_step(c_state *s, c_inputs in) {
  s->wait[0] = s->wait[0] || in.button[0];
  s->wait[1] = s->wait[1] || in.button[1];
  const uint8_t other = !s->road;
  const bool own_car = s->road ? in.car[1] : in.car[0];
  const bool other_wants = (other ? in.car[1] : in.car[0]) || s->wait[other];
  switch (s->phase) {
    case c_light_green: {
      const bool yields = other_wants && (!own_car || s->contested >= MOST);
      s->walking = s->walking && s->timer < WALK_TIME;
      if (s->timer >= LEAST && (in.siren ? s->road == 1 : yields || s->wait[s->road])) {
        c_enter(s, c_light_amber);
      }
      break;
    }
    case c_light_amber:
      if (s->timer >= AMBER_TIME) {
        c_enter(s, c_light_red);
      }
      break;
    default:
      if (s->timer >= CLEARANCE && (in.siren || other_wants || own_car || s->wait[s->road])) {
        s->road = in.siren ? 0 : other_wants ? other : s->road;
        s->walking = s->wait[s->road];
        c_enter(s, c_light_green);
      }
      break;
  }
  if (s->timer < LEAST) {
    s->timer++;
  }
  const bool contest = s->phase == c_light_green && !in.siren &&
                       ((s->road ? in.car[0] : in.car[1]) || s->wait[!s->road]);
  s->contested = contest ? (uint16_t)(s->contested + 1) : 0;
  s->wait[s->road] = s->wait[s->road] && !s->walking;

  c_outputs out;
  out.light[0] = s->road == 0 ? (c_light)s->phase : c_light_red;
  out.light[1] = s->road == 1 ? (c_light)s->phase : c_light_red;
  out.walk[0] = s->walking && s->road == 0;
  out.walk[1] = s->walking && s->road == 1;
  out.wait[0] = s->wait[0];
  out.wait[1] = s->wait[1];
  return out;
}
