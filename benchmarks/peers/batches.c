// The batch reactors of scenarios/robertson.yaml and scenarios/pollu.yaml.
#include <string.h>

#include "mass_action.h"
#include "problem.h"

#define BATCH(NAME, SPECIES, STEPS, START)                                        \
  static void NAME##_derivatives(const double *restrict y, double *restrict f) {  \
    double sum[SPECIES] = {0};                                                    \
    add_rates(STEPS, COUNT(STEPS), y, sum);                                       \
    memcpy(f, sum, sizeof sum);                                                   \
  }                                                                               \
  static int NAME##_pattern(int *rows, int *columns) {                            \
    return rate_pattern(STEPS, COUNT(STEPS), 0, rows, columns);                   \
  }                                                                               \
  static void NAME##_jacobian(const double *restrict y, double *restrict terms) { \
    rate_terms(STEPS, COUNT(STEPS), y, terms);                                    \
  }                                                                               \
  static void NAME##_observe(const double *y, double *out) {                      \
    memcpy(out, y, SPECIES * sizeof *y);                                          \
  }                                                                               \
  const Problem NAME = {.unknowns = SPECIES,                                      \
                        .outputs = SPECIES,                                       \
                        .scaled = true,                                           \
                        .start = START,                                           \
                        .derivatives = NAME##_derivatives,                        \
                        .pattern = NAME##_pattern,                                \
                        .jacobian = NAME##_jacobian,                              \
                        .observe = NAME##_observe}

enum { A = 1, B, C };

static const Reaction ROBERTSON_STEPS[] = {
    {0.04, {A}, {B}},
    {3e7, {B, B}, {B, C}},
    {1e4, {B, C}, {A, C}},
};

static void robertson_start(double *y) { y[A - 1] = 1; }

BATCH(ROBERTSON, 3, ROBERTSON_STEPS, robertson_start);

// clang-format off
enum {
  NO2 = 1, NO, O3P, O3, HO2, OH, HCHO, CO, ALD, MEO2,
  C2O3, CO2, PAN, CH3O, HNO3, O1D, SO2, SO4, NO3, N2O5
};
// clang-format on

static const Reaction POLLU_STEPS[] = {
    {0.35, {NO2}, {NO, O3P}},
    {26.6, {NO, O3}, {NO2}},
    {1.23e4, {HO2, NO}, {NO2, OH}},
    {8.6e-4, {HCHO}, {HO2, HO2, CO}},
    {8.2e-4, {HCHO}, {CO}},
    {1.5e4, {HCHO, OH}, {HO2, CO}},
    {1.3e-4, {ALD}, {MEO2, HO2, CO}},
    {2.4e4, {ALD, OH}, {C2O3}},
    {1.65e4, {C2O3, NO}, {NO2, MEO2, CO2}},
    {9e3, {C2O3, NO2}, {PAN}},
    {0.022, {PAN}, {C2O3, NO2}},
    {1.2e4, {MEO2, NO}, {CH3O, NO2}},
    {1.88, {CH3O}, {HCHO, HO2}},
    {1.63e4, {NO2, OH}, {HNO3}},
    {4.8e6, {O3P}, {O3}},
    {3.5e-4, {O3}, {O1D}},
    {0.0175, {O3}, {O3P}},
    {1e8, {O1D}, {OH, OH}},
    {4.44e11, {O1D}, {O3P}},
    {1.24e3, {SO2, OH}, {SO4, HO2}},
    {2.1, {NO3}, {NO}},
    {5.78, {NO3}, {NO2, O3P}},
    {0.0474, {NO2, O3}, {NO3}},
    {1.78e3, {NO3, NO2}, {N2O5}},
    {3.12, {N2O5}, {NO3, NO2}},
};

static void pollu_start(double *y) {
  y[NO - 1] = 0.2;
  y[O3 - 1] = 0.04;
  y[HCHO - 1] = 0.1;
  y[CO - 1] = 0.3;
  y[ALD - 1] = 0.01;
  y[SO2 - 1] = 0.007;
}

BATCH(POLLU, 20, POLLU_STEPS, pollu_start);
