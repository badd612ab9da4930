package org.backmix.plugflow;

/**
 * A quantity over one range of age and the whole of a slug, as a double Chebyshev series. A
 * quadrature usually spans the whole range, so what it needs at those ages is worked out once.
 */
final class TablePiece {
  /** In age; function k is the coefficient of T(k) in the label. */
  final Chebyshev series;

  private double[][] atGaussPoints = {};

  TablePiece(Chebyshev series) {
    this.series = series;
  }

  double from() {
    return series.from();
  }

  double to() {
    return series.to();
  }

  /** The coefficients in the label at one age, each followed by its derivative by age. */
  double[] at(double age) {
    double x = series.scaled(age);
    double[] terms = new double[2 * series.functions()];
    for (int k = 0; k < series.functions(); k++) {
      terms[2 * k] = Chebyshev.sum(series.coefficients()[k], x);
      terms[2 * k + 1] = Chebyshev.derivative(series.coefficients()[k], x) * 2 / series.width();
    }
    return terms;
  }

  /** The same at one of the Gauss points of the whole range. */
  double[] atGaussPoint(int point) {
    if (atGaussPoints.length == 0) {
      atGaussPoints = new double[GaussRule.POINTS][];
      for (int i = 0; i < GaussRule.POINTS; i++) {
        atGaussPoints[i] = at(from() + series.width() * GaussRule.point(i));
      }
    }
    return atGaussPoints[point];
  }

  /** How much the quantity changes over the range, at most, in the middle of the slug. */
  double change() {
    return series.bound(0) - Math.abs(series.coefficients()[0][0]);
  }
}
