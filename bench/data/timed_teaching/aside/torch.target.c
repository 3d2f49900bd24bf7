// The wanted machine of torch.hints.
enum { T_HOLD = 100, T_SAVE = 6000 };
enum { OFF, DIM, BRIGHT };
typedef struct { int mode, t, held; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  int tapped = !in.down && s->held > 0 && s->held < T_HOLD;
  s->held = in.down ? s->held + 1 : 0;
  if (s->held == T_HOLD) go(s, OFF);
  switch (s->mode) {
  case OFF:
    if (tapped) go(s, DIM);
    break;
  case DIM:
    if (tapped) go(s, BRIGHT);
    break;
  case BRIGHT:
    if (tapped || s->t == T_SAVE) go(s, DIM);
    break;
  }
  out.beam = s->mode;
  return out;
}
