// The loop of scenarios/tanks.yaml, in mol/L and minutes. The unknowns go tank by tank.
#include <string.h>

#include "mass_action.h"
#include "problem.h"

enum { A = 1, B, C, D, E, SPECIES = E, UNKNOWNS = 1000 * SPECIES, LAST = UNKNOWNS - SPECIES };

static const Reaction STEPS[] = {
    {1e6, {A, B}, {C}},
    {1e5, {C}, {A, B}},
    {1, {C}, {D}},
    {2, {D, B}, {E}},
};
static const double FEED[SPECIES] = {1, 1.5};
static const double RECYCLED = 2.0 / 3;
static const double FLUSH = 1000;  // flow / the volume of one tank

static void start(double *y) { (void)y; }

INLINE void tank(const double *entering, const double *c, double *f) {
  double sum[SPECIES];
  UNROLLED (s, SPECIES) sum[s] = FLUSH * (entering[s] - c[s]);
  add_rates(STEPS, COUNT(STEPS), c, sum);
  UNROLLED (s, SPECIES) f[s] = sum[s];
}

static void derivatives(const double *restrict y, double *restrict f) {
  double mixed[SPECIES];
  UNROLLED (s, SPECIES) mixed[s] = (1 - RECYCLED) * FEED[s] + RECYCLED * y[LAST + s];
  tank(mixed, y, f);
  for (int i = SPECIES; i < UNKNOWNS; i += SPECIES) tank(y + i - SPECIES, y + i, f + i);
}

static int pattern(int *rows, int *columns) {
  int n = 0;
  for (int first = 0; first < UNKNOWNS; first += SPECIES) {
    n += rate_pattern(STEPS, COUNT(STEPS), first, rows + n, columns + n);
    for (int i = first; i < first + SPECIES; i++) {
      rows[n] = i, columns[n++] = i;
      rows[n] = i, columns[n++] = (i + LAST) % UNKNOWNS;
    }
  }
  return n;
}

static void jacobian(const double *restrict y, double *restrict terms) {
  for (int first = 0; first < UNKNOWNS; first += SPECIES) {
    terms = rate_terms(STEPS, COUNT(STEPS), y + first, terms);
    UNROLLED (s, SPECIES) {
      *terms++ = -FLUSH;
      *terms++ = first ? FLUSH : RECYCLED * FLUSH;
    }
  }
}

static void observe(const double *y, double *out) { memcpy(out, y + LAST, SPECIES * sizeof *y); }

const Problem TANKS = {.unknowns = UNKNOWNS,
                       .outputs = SPECIES,
                       .below = SPECIES,
                       .above = SPECIES - 1,
                       .start = start,
                       .derivatives = derivatives,
                       .pattern = pattern,
                       .jacobian = jacobian,
                       .observe = observe};
