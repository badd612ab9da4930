// What the CVODE driver needs to know of a problem.
#pragma once

#include <stdbool.h>

typedef struct {
  int unknowns;
  int outputs;
  // Whether each unknown's absolute tolerance follows the most that it reaches.
  bool scaled;
  // The half-widths of the Jacobian, leaving out the corner that a recycle adds.
  int below, above;
  // Writes the initial values that are not zero.
  void (*start)(double *y);
  void (*derivatives)(const double *restrict y, double *restrict f);
  // The Jacobian is a list of terms, which add up where they share a place. Returns their number.
  int (*pattern)(int *rows, int *columns);
  void (*jacobian)(const double *restrict y, double *restrict terms);
  void (*observe)(const double *y, double *out);
} Problem;

extern const Problem ROBERTSON, POLLU, TANKS;

// The recycle tube on this many cells. It states no Jacobian.
Problem recycle_tube(int cells, bool with_tank);
