/* Watches a controller that hintsynth did not write: examples/timed/watchdog.hints in plain C, with
 * one seeded fault. It reads test vectors, and says which statement the controller breaks. */
#include <stdio.h>

#include "watchdog_watch.h"

#ifndef LATEST
#define LATEST 3001 /* The fault: 30 s are 3000 ticks. */
#endif
enum { SOONEST = 100, WARNING = 2500 };

typedef struct {
  unsigned quiet;  /* Ticks since a kick or a reset. */
  unsigned closed; /* Ticks for which a kick is still too soon. */
  bool tripped;
} controller;

static watchdog_outputs step(controller *c, watchdog_inputs in) {
  const bool hasty = in.kick && c->closed > 0;
  c->closed = in.kick ? SOONEST : c->closed > 0 ? c->closed - 1 : 0;
  c->quiet = in.kick || in.reset ? 0 : c->quiet < LATEST ? c->quiet + 1 : c->quiet;
  c->tripped = !in.reset && (c->tripped || hasty || c->quiet >= LATEST);
  return (watchdog_outputs){.warn = c->quiet >= WARNING, .trip = c->tripped};
}

int main(void) {
  char line[200];
  controller c = {0};
  watchdog_watch watch;
  unsigned last_run = 0;
  unsigned long tick = 0;
  while (fgets(line, sizeof line, stdin) != NULL) {
    unsigned run, repeats, kick, reset;
    if (sscanf(line, "%u,%u,%u,%u", &run, &repeats, &kick, &reset) != 4) {
      continue; /* The heading. */
    }
    if (run != last_run) {
      c = (controller){0};
      watchdog_watch_init(&watch);
      last_run = run;
      tick = 0;
    }
    for (; repeats > 0; --repeats) {
      const watchdog_inputs in = {.kick = kick != 0, .reset = reset != 0};
      const char *broken = watchdog_watch_step(&watch, in, step(&c, in));
      ++tick;
      if (broken != NULL) {
        printf("run %u breaks %s at tick %lu\n", run, broken, tick);
        return 1;
      }
    }
  }
  puts("no statement is broken");
  return 0;
}
