// Mass action from a constant table. Once these loops are unrolled, the compiler folds the table
// away, and leaves the straight-line code that one would write for each mechanism.
#pragma once

#define INLINE static inline __attribute__((always_inline))
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define UNROLLED(i, n) _Pragma("GCC unroll 32") for (int i = 0; i < (n); i++)

// Species are counted from 1, so that 0 marks an empty place.
typedef struct {
  double k;
  int reactants[2], products[3];
} Reaction;

INLINE void add_rates(const Reaction *table, int count, const double *c, double *f) {
  UNROLLED (j, count) {
    const Reaction *r = &table[j];
    double rate = r->k;
    UNROLLED (i, 2)
      if (r->reactants[i]) rate *= c[r->reactants[i] - 1];
    UNROLLED (i, 2)
      if (r->reactants[i]) f[r->reactants[i] - 1] -= rate;
    UNROLLED (i, 3)
      if (r->products[i]) f[r->products[i] - 1] += rate;
  }
}

// Writes the terms of the Jacobian, and returns where they end.
INLINE double *rate_terms(const Reaction *table, int count, const double *c, double *terms) {
  UNROLLED (j, count)
    UNROLLED (by, 2) {
      const Reaction *r = &table[j];
      if (!r->reactants[by]) continue;
      int other = r->reactants[1 - by];
      double slope = other ? r->k * c[other - 1] : r->k;
      UNROLLED (i, 2)
        if (r->reactants[i]) *terms++ = -slope;
      UNROLLED (i, 3)
        if (r->products[i]) *terms++ = slope;
    }
  return terms;
}

// Writes the places of those terms, for a vessel whose unknowns start at `first`.
INLINE int rate_pattern(const Reaction *table, int count, int first, int *rows, int *columns) {
  int n = 0;
  for (const Reaction *r = table; r < table + count; r++) {
    for (int by = 0; by < 2 && r->reactants[by]; by++) {
      for (int i = 0; i < 5; i++) {
        int species = i < 2 ? r->reactants[i] : r->products[i - 2];
        if (!species) continue;
        rows[n] = first + species - 1;
        columns[n++] = first + r->reactants[by] - 1;
      }
    }
  }
  return n;
}
