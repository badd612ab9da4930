// Times CVODE: cvode PROBLEM TIME...
//
// Each line of input is "REPEATS TOLERANCE METHOD ORDER SOLVER FLOOR", and then CELLS for a tube.
// The absolute tolerance is FLOOR times the relative one. The reply is the wall and CPU seconds of
// one solve, then the outputs at each time, which are NaN if CVODE gave up.
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_spgmr.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <time.h>
#ifdef __SSE__
#include <xmmintrin.h>
#endif

#include "problem.h"

enum { MOST_TERMS = 200000, MOST_STEPS = 1000000 };

typedef struct {
  double tolerance, floor;
  int order;
  char method[16], solver[16];
} Choice;

static const Problem *problem;
static SUNContext context;
static double *times, *outputs, *scales;
static int time_count;

// The Jacobian's terms, and where each goes in compressed columns. Found once, and not timed.
static int term_count, rows[MOST_TERMS], columns[MOST_TERMS], slots[MOST_TERMS];
static sunindextype entry_count, entry_rows[MOST_TERMS], column_starts[MOST_TERMS];
static double terms[MOST_TERMS];

static bool is(const char *a, const char *b) { return strcmp(a, b) == 0; }

static int by_place(const void *left, const void *right) {
  int a = *(const int *)left, b = *(const int *)right;
  return columns[a] != columns[b] ? columns[a] - columns[b] : rows[a] - rows[b];
}

static void compress_pattern(void) {
  static int order[MOST_TERMS];
  term_count = problem->pattern(rows, columns);
  // CVODE adds the identity, and would have to rebuild a matrix that lacked part of its diagonal.
  int count = term_count;
  for (int i = 0; i < problem->unknowns; i++, count++) rows[count] = columns[count] = i;
  for (int i = 0; i < count; i++) order[i] = i;
  qsort(order, count, sizeof *order, by_place);
  for (int i = 0; i < count; i++) {
    if (i == 0 || by_place(&order[i - 1], &order[i])) entry_rows[entry_count++] = rows[order[i]];
    slots[order[i]] = entry_count - 1;
    column_starts[columns[order[i]] + 1] = entry_count;
  }
}

static int derivatives(double t, N_Vector y, N_Vector f, void *data) {
  problem->derivatives(NV_DATA_S(y), NV_DATA_S(f));
  return 0;
}

// CVODE has set the matrix to zero.
static int jacobian(double t, N_Vector y, N_Vector f, SUNMatrix m, void *data, N_Vector work1,
                    N_Vector work2, N_Vector work3) {
  problem->jacobian(NV_DATA_S(y), terms);
  if (SUNMatGetID(m) == SUNMATRIX_DENSE) {
    for (int i = 0; i < term_count; i++) SM_ELEMENT_D(m, rows[i], columns[i]) += terms[i];
  } else if (SUNMatGetID(m) == SUNMATRIX_BAND) {
    for (int i = 0; i < term_count; i++) {
      int below = rows[i] - columns[i];
      if (below <= problem->below && -below <= problem->above) {
        SM_ELEMENT_B(m, rows[i], columns[i]) += terms[i];
      }
    }
  } else {
    memcpy(SM_INDEXPTRS_S(m), column_starts, (problem->unknowns + 1) * sizeof *column_starts);
    memcpy(SM_INDEXVALS_S(m), entry_rows, entry_count * sizeof *entry_rows);
    for (int i = 0; i < term_count; i++) SM_DATA_S(m)[slots[i]] += terms[i];
  }
  return 0;
}

static SUNLinearSolver linear_solver(const char *name, N_Vector y, SUNMatrix *matrix) {
  int n = problem->unknowns;
  if (is(name, "GMRES")) return SUNLinSol_SPGMR(y, SUN_PREC_NONE, 0, context);
  if (is(name, "dense"))
    return SUNLinSol_Dense(y, *matrix = SUNDenseMatrix(n, n, context), context);
  if (is(name, "band")) {
    *matrix = SUNBandMatrix(n, problem->above, problem->below, context);
    return SUNLinSol_Band(y, *matrix, context);
  }
  *matrix = SUNSparseMatrix(n, n, entry_count, CSC_MAT, context);
  SUNLinearSolver klu = SUNLinSol_KLU(y, *matrix, context);
  SUNLinSol_KLUSetOrdering(klu, is(name, "KLU-AMD") ? 0 : 1);
  return klu;
}

// All that is timed: the solver is made, run and freed.
static void solve(const Choice *choice) {
  N_Vector y = N_VNew_Serial(problem->unknowns, context);
  N_VEnableFusedOps_Serial(y, SUNTRUE);
  N_VConst(0, y);
  problem->start(NV_DATA_S(y));
  void *cvode = CVodeCreate(is(choice->method, "Adams") ? CV_ADAMS : CV_BDF, context);
  CVodeSetMaxOrd(cvode, choice->order);
  CVodeInit(cvode, derivatives, 0, y);
  CVodeSetMaxNumSteps(cvode, MOST_STEPS);
  double absolute = choice->floor * choice->tolerance;
  if (scales) {
    N_Vector each = N_VClone(y);
    for (int i = 0; i < problem->unknowns; i++) NV_Ith_S(each, i) = absolute * scales[i];
    CVodeSVtolerances(cvode, choice->tolerance, each);
    N_VDestroy(each);
  } else {
    CVodeSStolerances(cvode, choice->tolerance, absolute);
  }

  SUNMatrix matrix = NULL;
  SUNLinearSolver linear = NULL;
  SUNNonlinearSolver iteration = NULL;
  if (is(choice->solver, "fixed-point")) {
    CVodeSetNonlinearSolver(cvode, iteration = SUNNonlinSol_FixedPoint(y, 0, context));
  } else {
    linear = linear_solver(choice->solver, y, &matrix);
    CVodeSetLinearSolver(cvode, linear, matrix);
    if (matrix) CVodeSetJacFn(cvode, jacobian);
  }

  bool going = true;
  for (int i = 0; i < time_count; i++) {
    double reached, *out = outputs + i * problem->outputs;
    going = going && CVode(cvode, times[i], y, &reached, CV_NORMAL) >= 0;
    if (!going) N_VConst(NAN, y);
    problem->observe(NV_DATA_S(y), out);
  }

  CVodeFree(&cvode);
  if (iteration) SUNNonlinSolFree(iteration);
  if (linear) SUNLinSolFree(linear);
  if (matrix) SUNMatDestroy(matrix);
  N_VDestroy(y);
}

// Gives CVODE what a user learns from a first run: the size of each species.
static void find_scales(void) {
  solve(&(Choice){1e-6, 1e-14, 5, "BDF", "dense"});
  int n = problem->unknowns;
  scales = calloc(n, sizeof *scales);
  for (int i = 0; i < time_count * n; i++) scales[i % n] = fmax(scales[i % n], outputs[i]);
}

static double seconds(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int argc, char **argv) {
  const char *name = argc > 2 ? argv[1] : "";
  bool with_tank = is(name, "tube-tank"), gridded = with_tank || is(name, "tube");
  Problem tube = recycle_tube(0, with_tank);
  problem = is(name, "robertson") ? &ROBERTSON
            : is(name, "pollu")   ? &POLLU
            : is(name, "tanks")   ? &TANKS
            : gridded             ? &tube
                                  : NULL;
  if (!problem) {
    fputs("usage: cvode robertson|pollu|tanks|tube|tube-tank TIME...\n", stderr);
    return 2;
  }
  time_count = argc - 2;
  times = calloc(time_count, sizeof *times);
  outputs = calloc(time_count * problem->outputs, sizeof *outputs);
  for (int i = 0; i < time_count; i++) times[i] = atof(argv[i + 2]);
#ifdef __SSE__
  // The toe of a front underflows, and subnormal numbers are slow.
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
  SUNContext_Create(SUN_COMM_NULL, &context);
  // A setting that fails is passed over, and need not be explained.
  SUNContext_ClearErrHandlers(context);
  SUNLogger logger;
  SUNContext_GetLogger(context, &logger);
  SUNLogger_SetWarningFilename(logger, "/dev/null");
  if (problem->pattern) compress_pattern();
  if (problem->scaled) find_scales();

  Choice c;
  int repeats;
  while (scanf("%d %lf %15s %d %15s %lf", &repeats, &c.tolerance, c.method, &c.order, c.solver,
               &c.floor) == 6) {
    int cells;
    if (gridded && scanf("%d", &cells) == 1) tube = recycle_tube(cells, with_tank);
    double wall = seconds(CLOCK_MONOTONIC), cpu = seconds(CLOCK_PROCESS_CPUTIME_ID);
    for (int i = 0; i < repeats; i++) solve(&c);
    wall = seconds(CLOCK_MONOTONIC) - wall;
    cpu = seconds(CLOCK_PROCESS_CPUTIME_ID) - cpu;
    printf("%g %g", wall / repeats, cpu / repeats);
    for (int i = 0; i < time_count * problem->outputs; i++) printf(" %.17g", outputs[i]);
    puts("");
    fflush(stdout);
  }
}
