// The loops of scenarios/tube.yaml and tube-tank.yaml, in mol/L and minutes, by the method of
// lines: WENO-Z faces, quartic ghost cells that fade at a front, and two Gauss points in each cell.
// The unknowns are all of A, then all of P, so that the loops over cells are vectorised, and then
// the tank's A and P.
#include <math.h>
#include <string.h>

#include "problem.h"

enum { GHOSTS = 2 };

static int cells;
static bool tank;

static const double K = 1, FEED = 1, RECYCLED = 2.0 / 3;
static const double TUBE_TAU = 3, TANK_TAU = 1;
static const double RIPPLE = 1e-16, RELATIVE_RIPPLE = 1e-11, WARINESS = 3, CURVATURE = 13.0 / 3;
static const double GAUSS = 0.28867513459481287, REACH = 0.9, LEAK = 0.03;

// The near ghost, the far ghost and the fourth difference, from data that run inwards; then the
// weight of the slope up to each datum in telling a front.
static const double INLET[4][5] = {{5, -77 / 12.0, 43 / 12.0, -17 / 12.0, 3 / 12.0},
                                   {25, -505 / 12.0, 335 / 12.0, -145 / 12.0, 27 / 12.0},
                                   {5, -125 / 12.0, 115 / 12.0, -65 / 12.0, 15 / 12.0},
                                   {0, 16, 0, 0, 0}};
static const double OUTLET[4][5] = {
    {5, -10, 10, -5, 1}, {15, -40, 45, -24, 5}, {1, -4, 6, -4, 1}, {0, 1, 1, 1, 1}};

static inline double square(double x) { return x * x; }
static inline double larger(double a, double b) { return a > b ? a : b; }
static inline double smaller(double a, double b) { return a < b ? a : b; }

static inline void extend(const double weights[4][5], const double *data, double *near,
                          double *far) {
  double sums[3] = {0}, allowance = RIPPLE + RELATIVE_RIPPLE * square(data[1]);
  for (int i = 1; i < 5; i++) {
    allowance += weights[3][i] * square(data[i] - data[i - 1]);
    for (int k = 0; k < 3; k++) sums[k] += weights[k][i] * (data[i] - data[0]);
  }
  double trust = 1 / (1 + square(square(sums[2]) / allowance));
  *near = data[0] + trust * sums[0];
  *far = data[0] + trust * sums[1];
}

// The face after the cell u[2].
static inline double weno(const double *u) {
  double d0 = u[1] - u[0], d1 = u[2] - u[1], d2 = u[3] - u[2], d3 = u[4] - u[3];
  double least = RIPPLE + RELATIVE_RIPPLE * square(u[2]);
  double rough0 = CURVATURE * square(d1 - d0) + square(3 * d1 - d0);
  double rough1 = CURVATURE * square(d2 - d1) + square(d1 + d2);
  double rough2 = CURVATURE * square(d3 - d2) + square(3 * d2 - d3);
  double contrast = square(WARINESS * (rough0 - rough2));
  double b0 = square(rough0 + least), b1 = square(rough1 + least), b2 = square(rough2 + least);
  double a0 = 0.1 * (b0 + contrast) * (b1 * b2);
  double a1 = 0.6 * (b1 + contrast) * (b0 * b2);
  double a2 = 0.3 * (b2 + contrast) * (b0 * b1);
  double sum = a0 * (5 * d1 - 2 * d0) + a1 * (d1 + 2 * d2) + a2 * (4 * d2 - d3);
  return u[2] + sum / (6 * (a0 + a1 + a2));
}

// The face at the outlet, given the last five cells; writes the ghosts after them.
static inline double outlet(double *u) {
  extend(OUTLET, (double[]){u[4], u[3], u[2], u[1], u[0]}, &u[5], &u[6]);
  return larger(weno(u + 2), LEAK * smaller(0, u[4]));
}

// Writes one species' faces. What is recycled is the tank's contents, or else the tube's outlet.
static void reconstruct(const double *restrict means, double feed, const double *in_tank,
                        double *restrict faces) {
  double u[cells + 2 * GHOSTS];
  memcpy(u + GHOSTS, means, cells * sizeof *u);
  double leaving = outlet(u + GHOSTS + cells - 5);
  faces[0] = (1 - RECYCLED) * feed + RECYCLED * (tank ? *in_tank : leaving);
  extend(INLET, (double[]){faces[0], u[2], u[3], u[4], u[5]}, &u[1], &u[0]);
  for (int i = 0; i < cells; i++) faces[i + 1] = weno(u + i);
  faces[cells] = leaving;
}

static void start(double *y) { (void)y; }

static void derivatives(const double *restrict y, double *restrict f) {
  const int n = cells;
  const double flush = n / TUBE_TAU, *c = y + 2 * n;
  double a[n + 1], p[n + 1];
  reconstruct(y, FEED, c, a);
  reconstruct(y + n, 0, c + 1, p);
  for (int i = 0; i < n; i++) {
    double mean = larger(y[i], 0);
    double spread = smaller(fabs(GAUSS * (a[i + 1] - a[i])), REACH * mean);
    double rate = K * (square(mean) + square(spread));
    f[i] = flush * (a[i] - a[i + 1]) - rate;
    f[n + i] = flush * (p[i] - p[i + 1]) + rate / 2;
  }
  if (tank) {
    f[2 * n] = (a[n] - c[0]) / TANK_TAU - K * square(c[0]);
    f[2 * n + 1] = (p[n] - c[1]) / TANK_TAU + K * square(c[0]) / 2;
  }
}

static void observe(const double *y, double *out) {
  for (int s = 0; s < 2; s++) {
    double u[5 + GHOSTS];
    memcpy(u, y + (s + 1) * cells - 5, 5 * sizeof *u);
    out[s] = tank ? y[2 * cells + s] : outlet(u);
  }
}

Problem recycle_tube(int count, bool with_tank) {
  cells = count;
  tank = with_tank;
  return (Problem){.unknowns = 2 * (cells + tank),
                   .outputs = 2,
                   .start = start,
                   .derivatives = derivatives,
                   .observe = observe};
}
