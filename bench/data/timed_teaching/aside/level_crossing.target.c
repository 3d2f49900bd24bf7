// The wanted machine of level_crossing.hints.
enum { T_WARN = 80, T_CLEAR = 50, T_TEST = 30 };
enum { CLEAR, WARNING, CLOSED, CLEARING, TESTING };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case CLEAR:
    if (in.ev == ev_approach) go(s, WARNING);
    else if (in.ev == ev_test) go(s, TESTING);
    break;
  case WARNING:
    if (in.ev == ev_leave) go(s, CLEAR);
    else if (s->t == T_WARN) go(s, CLOSED);
    break;
  case CLOSED:
    if (in.ev == ev_leave) go(s, CLEARING);
    break;
  case CLEARING:
    if (in.ev == ev_approach) go(s, CLOSED);
    else if (s->t == T_CLEAR) go(s, CLEAR);
    break;
  case TESTING:
    if (in.ev == ev_approach) go(s, WARNING);
    else if (s->t == T_TEST) go(s, CLEAR);
    break;
  }
  out.lights = s->mode == WARNING || s->mode == CLOSED || s->mode == CLEARING || s->mode == TESTING;
  out.gate = s->mode == CLOSED || s->mode == CLEARING;
  return out;
}
