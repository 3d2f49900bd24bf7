// The wanted machine of two_rooms.hints.
enum { T_LIGHT = 90, T_FAN = 900 };
enum { STILL, BLOWING };
typedef struct { int mode, t, lit, down; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  int pushed = in.button && !s->down;
  s->down = in.button;
  s->lit = in.motion ? T_LIGHT : s->lit - (s->lit > 0);
  switch (s->mode) {
  case STILL:
    if (pushed) go(s, BLOWING);
    break;
  case BLOWING:
    if (pushed || s->t == T_FAN) go(s, STILL);
    break;
  }
  out.light = s->lit > 0;
  out.fan = s->mode == BLOWING;
  return out;
}
