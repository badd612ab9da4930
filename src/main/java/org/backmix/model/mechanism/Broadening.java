package org.backmix.model.mechanism;

/**
 * The factor F of a falloff reaction. In Troe's and Tsang's forms, log10 F = log10 Fcent/(1 + f²),
 * where f = (log10 Pr + c)/(n − 0.14 (log10 Pr + c)), c = −0.4 − 0.67 log10 Fcent, and n = 0.75 −
 * 1.27 log10 Fcent.
 */
public sealed interface Broadening {
  /** F = 1. */
  record Lindemann() implements Broadening {}

  /**
   * Fcent = (1 − a) exp(−T/t3) + a exp(−T/t1) + exp(−t2/T). A term whose temperature is zero is
   * left out.
   */
  record Troe(double a, double t3, double t1, double t2) implements Broadening {}

  /** Fcent = a + b T. */
  record Tsang(double a, double b) implements Broadening {}

  /**
   * F = d (a exp(−b/T) + exp(−T/c))^X T^e, where X = 1/(1 + (log10 Pr)²). The term in c is left out
   * if c is zero.
   */
  record Sri(double a, double b, double c, double d, double e) implements Broadening {}
}
