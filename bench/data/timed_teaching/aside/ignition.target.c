// The wanted machine of ignition.hints.
enum { T_PURGE = 150, T_TRIAL = 40, T_AFTER = 100 };
enum { IDLE, PURGE, TRIAL, BURN, AFTER, LOCKOUT };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case IDLE:
    if (in.demand) go(s, PURGE);
    break;
  case PURGE:
    if (!in.demand) go(s, IDLE);
    else if (s->t == T_PURGE) go(s, TRIAL);
    break;
  case TRIAL:
    if (!in.demand) go(s, AFTER);
    else if (in.flame) go(s, BURN);
    else if (s->t == T_TRIAL) go(s, LOCKOUT);
    break;
  case BURN:
    if (!in.demand) go(s, AFTER);
    else if (!in.flame) go(s, LOCKOUT);
    break;
  case AFTER:
    if (s->t == T_AFTER) go(s, IDLE);
    break;
  case LOCKOUT:
    if (in.reset) go(s, IDLE);
    break;
  }
  out.fan = s->mode == PURGE || s->mode == TRIAL || s->mode == BURN || s->mode == AFTER;
  out.gas = s->mode == TRIAL || s->mode == BURN;
  out.spark = s->mode == TRIAL;
  out.lockout = s->mode == LOCKOUT;
  return out;
}
