// The wanted machine of handshake.hints.
enum { T_RESEND = 300, T_PING = 3000, T_LINGER = 200 };
enum { IDLE, ASKING, LINKED, CLOSING };
typedef struct { int mode, t, tries; } State;
static void go(State *s, int mode) { s->mode = mode; s->t = 0; }
static Outputs step(State *s, Inputs in) {
  Outputs out = {0};
  s->t++;
  switch (s->mode) {
  case IDLE:
    if (in.ev == ev_connect) { go(s, ASKING); out.tx = tx_request; s->tries = 1; }
    break;
  case ASKING:
    if (in.ev == ev_accept) { go(s, LINKED); out.tx = tx_confirm; }
    else if (in.ev == ev_abort) go(s, IDLE);
    else if (s->t == T_RESEND && s->tries++ == 3) { go(s, IDLE); out.tx = tx_failed; }
    else if (s->t == T_RESEND) { go(s, ASKING); out.tx = tx_request; }
    break;
  case LINKED:
    if (in.ev == ev_data) { go(s, LINKED); out.tx = tx_ack; }
    else if (in.ev == ev_close) { go(s, CLOSING); out.tx = tx_goodbye; }
    else if (in.ev == ev_abort) go(s, IDLE);
    else if (s->t == T_PING) { go(s, LINKED); out.tx = tx_ping; }
    break;
  case CLOSING:
    if (in.ev == ev_closed) go(s, IDLE);
    else if (in.ev == ev_abort) go(s, IDLE);
    else if (s->t == T_LINGER) { go(s, IDLE); out.tx = tx_failed; }
    break;
  }
  return out;
}
