// The wanted machine of key_repeat.hints.
enum { T_BOUNCE = 20, T_DELAY = 500, T_REPEAT = 100 };
enum { UP, BOUNCING, FIRST, REPEATING };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  if (!in.down) go(s, UP);
  switch (s->mode) {
  case UP:
    if (in.down) go(s, BOUNCING);
    break;
  case BOUNCING:
    if (s->t == T_BOUNCE) { go(s, FIRST); out.type = 1; }
    break;
  case FIRST:
    if (s->t == T_DELAY) { go(s, REPEATING); out.type = 1; }
    break;
  case REPEATING:
    if (s->t == T_REPEAT) { go(s, REPEATING); out.type = 1; }
    break;
  }
  return out;
}
