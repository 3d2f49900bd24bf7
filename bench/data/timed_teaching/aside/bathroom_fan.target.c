// The wanted machine of bathroom_fan.hints.
enum { T_START = 60, T_RUN_ON = 300 };
enum { STILL, WAITING, RUNNING, RUNNING_ON };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  if (in.window) go(s, STILL);
  switch (s->mode) {
  case STILL:
    if (in.light && !in.window) go(s, WAITING);
    break;
  case WAITING:
    if (!in.light) go(s, STILL);
    else if (s->t == T_START) go(s, RUNNING);
    break;
  case RUNNING:
    if (!in.light) go(s, RUNNING_ON);
    break;
  case RUNNING_ON:
    if (in.light) go(s, RUNNING);
    else if (s->t == T_RUN_ON) go(s, STILL);
    break;
  }
  out.fan = s->mode == RUNNING || s->mode == RUNNING_ON;
  return out;
}
