// The wanted machine of low_battery.hints.
enum { T_SAG = 50, T_RECOVER = 600, L_LOW = 110, L_HIGH = 126, REST_volts = 120 };
enum { GOOD, SAGGING, CUT, RECOVERING };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case GOOD:
    if (in.volts < L_LOW) go(s, SAGGING);
    break;
  case SAGGING:
    if (in.volts >= L_LOW) go(s, GOOD);
    else if (s->t == T_SAG) go(s, CUT);
    break;
  case CUT:
    if (in.volts > L_HIGH) go(s, RECOVERING);
    break;
  case RECOVERING:
    if (in.volts <= L_HIGH) go(s, CUT);
    else if (s->t == T_RECOVER) go(s, GOOD);
    break;
  }
  out.load = in.wanted && s->mode <= SAGGING;
  return out;
}
