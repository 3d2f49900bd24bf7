// The wanted machine of ground_fault.hints.
enum { T_RETRY = 300 };
enum { IDLE, CHARGING, WAITING, LOCKED };
typedef struct { int mode, t, faults; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  if (!in.plugged) go(s, IDLE);
  switch (s->mode) {
  case IDLE:
    if (in.plugged) { go(s, CHARGING); s->faults = 0; }
    break;
  case CHARGING:
    if (in.leak && ++s->faults == 4) go(s, LOCKED);
    else if (in.leak) go(s, WAITING);
    break;
  case WAITING:
    if (s->t == T_RETRY) go(s, CHARGING);
    break;
  }
  out.relay = s->mode == CHARGING;
  out.locked = s->mode == LOCKED;
  return out;
}
