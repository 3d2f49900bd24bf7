// The wanted machine of sump_pump.hints.
enum { T_MOST = 240, L_HIGH = 140, L_LOW = 35, REST_level = 60 };
enum { IDLE, PUMPING, FAILED };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case IDLE:
    if (in.level >= L_HIGH) go(s, PUMPING);
    break;
  case PUMPING:
    if (in.level <= L_LOW) go(s, IDLE);
    else if (s->t == T_MOST) go(s, FAILED);
    break;
  case FAILED:
    if (in.reset) go(s, IDLE);
    break;
  }
  out.pump = s->mode == PUMPING;
  out.alarm = s->mode == FAILED;
  return out;
}
