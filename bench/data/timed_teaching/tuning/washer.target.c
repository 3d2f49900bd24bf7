// The wanted machine of washer.hints.
enum { T_WASH = 1800, T_DRAIN = 120, T_BEEP = 60, T_SLEEP = 600 };
enum { OFF, READY, AJAR, WASHING, DRAINING, DONE };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case OFF:
    if (in.ev == ev_power) go(s, READY);
    break;
  case READY:
    if (in.ev == ev_power) go(s, OFF);
    else if (in.ev == ev_open) go(s, AJAR);
    else if (in.ev == ev_start) go(s, WASHING);
    else if (s->t == T_SLEEP) { go(s, OFF); out.beep = 1; }
    break;
  case AJAR:
    if (in.ev == ev_close) go(s, READY);
    else if (in.ev == ev_power) go(s, OFF);
    break;
  case WASHING:
    if (in.ev == ev_stop) go(s, DRAINING);
    else if (s->t == T_WASH) go(s, DRAINING);
    break;
  case DRAINING:
    if (s->t == T_DRAIN) go(s, DONE);
    break;
  case DONE:
    if (in.ev == ev_open) go(s, AJAR);
    else if (s->t == T_BEEP) { go(s, DONE); out.beep = 1; }
    break;
  }
  out.drum = s->mode == WASHING;
  out.pump = s->mode == DRAINING;
  return out;
}
