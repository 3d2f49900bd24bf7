// The wanted machine of blind.hints.
enum { T_UP = 250, T_DOWN = 220, T_TURN = 15 };
enum { STILL, RAISING, LOWERING, TO_RAISE, TO_LOWER };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  if (in.ev == ev_stop) go(s, STILL);
  switch (s->mode) {
  case STILL:
    if (in.ev == ev_up) go(s, RAISING);
    else if (in.ev == ev_down) go(s, LOWERING);
    break;
  case RAISING:
    if (in.ev == ev_down) go(s, TO_LOWER);
    else if (s->t == T_UP) go(s, STILL);
    break;
  case LOWERING:
    if (in.ev == ev_up) go(s, TO_RAISE);
    else if (s->t == T_DOWN) go(s, STILL);
    break;
  case TO_RAISE:
    if (s->t == T_TURN) go(s, RAISING);
    break;
  case TO_LOWER:
    if (s->t == T_TURN) go(s, LOWERING);
    break;
  }
  out.raise = s->mode == RAISING;
  out.lower = s->mode == LOWERING;
  return out;
}
