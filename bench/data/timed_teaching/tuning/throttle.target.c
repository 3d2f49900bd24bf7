// The wanted machine of throttle.hints.
enum { L_WARM = 65, L_COOL = 62, L_HOT = 71, L_SAFE = 68, REST_temp = 30 };
enum { FULL, HALF, ZERO };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case FULL:
    if (in.temp >= L_HOT) go(s, ZERO);
    else if (in.temp >= L_WARM) go(s, HALF);
    break;
  case HALF:
    if (in.temp >= L_HOT) go(s, ZERO);
    else if (in.temp <= L_COOL) go(s, FULL);
    break;
  case ZERO:
    if (in.temp <= L_SAFE) go(s, HALF);
    break;
  }
  out.current = s->mode;
  return out;
}
