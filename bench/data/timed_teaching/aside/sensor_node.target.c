// The wanted machine of sensor_node.hints.
enum { T_JOIN = 100, T_REPORT = 600, T_ACK = 40 };
enum { ASLEEP, JOINING, RESTING, SENDING };
typedef struct { int mode, t; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case ASLEEP:
    if (in.ev == ev_wake) { go(s, JOINING); out.tx = tx_join; }
    break;
  case JOINING:
    if (in.ev == ev_joined) go(s, RESTING);
    else if (in.ev == ev_reset) go(s, ASLEEP);
    else if (s->t == T_JOIN) { go(s, JOINING); out.tx = tx_join; }
    break;
  case RESTING:
    if (in.ev == ev_low) { go(s, ASLEEP); out.tx = tx_goodbye; }
    else if (in.ev == ev_reset) go(s, ASLEEP);
    else if (s->t == T_REPORT) { go(s, SENDING); out.tx = tx_report; }
    break;
  case SENDING:
    if (in.ev == ev_acked) go(s, RESTING);
    else if (in.ev == ev_low) { go(s, ASLEEP); out.tx = tx_goodbye; }
    else if (in.ev == ev_reset) go(s, ASLEEP);
    else if (s->t == T_ACK) { go(s, ASLEEP); out.tx = tx_lost; }
    break;
  }
  return out;
}
