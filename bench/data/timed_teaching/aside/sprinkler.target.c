// The wanted machine of sprinkler.hints.
enum { T_LAWN = 900, T_BEDS = 600, T_HEDGE = 300 };
enum { SHUT, LAWN, BEDS, HEDGE };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  if (in.ev == ev_stop || in.rain) go(s, SHUT);
  switch (s->mode) {
  case SHUT:
    if (in.ev == ev_start && !in.rain) go(s, LAWN);
    break;
  case LAWN:
    if (in.ev == ev_next || s->t == T_LAWN) go(s, BEDS);
    break;
  case BEDS:
    if (in.ev == ev_next || s->t == T_BEDS) go(s, HEDGE);
    break;
  case HEDGE:
    if (in.ev == ev_next || s->t == T_HEDGE) go(s, SHUT);
    break;
  }
  out.valve = s->mode;
  return out;
}
