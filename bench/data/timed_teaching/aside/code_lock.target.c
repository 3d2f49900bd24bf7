// The wanted machine of code_lock.hints.
enum { T_OPEN = 50, T_BARRED = 600 };
enum { SHUT, OPEN, BARRED };
typedef struct { int mode, t, misses; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case SHUT:
    if (in.ev == ev_right || in.ev == ev_master) { go(s, OPEN); s->misses = 0; }
    else if (in.ev == ev_wrong && ++s->misses == 3) { go(s, BARRED); s->misses = 0; }
    break;
  case OPEN:
    if (s->t == T_OPEN) go(s, SHUT);
    break;
  case BARRED:
    if (in.ev == ev_master || s->t == T_BARRED) go(s, SHUT);
    break;
  }
  out.open = s->mode == OPEN;
  out.barred = s->mode == BARRED;
  return out;
}
