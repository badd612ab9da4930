package org.backmix.dynamics.coolant;

import java.util.Arrays;
import org.backmix.dynamics.unit.Dual;
import org.backmix.dynamics.unit.Numbering;
import org.backmix.model.reactor.Heat;
import org.backmix.solver.linear.Partials;
import org.backmix.solver.linear.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * One well-mixed jacket round all the cells: m cp dTj/dt = flow cp (inlet − Tj) + UA (T − Tj) +
 * power. With no mass, Tj is whatever makes the right side zero.
 */
final class StirredJacket extends CoolantModel {
  private int kelvinAt;
  private double kelvin;

  StirredJacket(Heat.Exchange wall, double[] shares, Numbering numbering, boolean hasMass) {
    super(wall, shares, numbering, hasMass ? 1 : 0);
    kelvinAt = offset;
    kelvin = jacket().initial();
  }

  private Heat.Jacket jacket() {
    return (Heat.Jacket) wall.cooling();
  }

  private double flowCapacity() {
    return jacket().flow() * jacket().cp();
  }

  private double capacity() {
    return jacket().mass() * jacket().cp();
  }

  @Override
  public void numberAlgebraics(Numbering numbering) {
    kelvinAt = size > 0 ? offset : numbering.take(1);
  }

  @Override
  public void initialise(double[] y) {
    Arrays.fill(y, offset, offset + size, jacket().initial());
  }

  @Override
  public double exchange(double[] y, double[] means, double[] spreads, double[] heats, double[] f) {
    double ua = wall.ua();
    double mean = Vectors.dot(means, shares, shares.length);
    double conductance = flowCapacity() + ua;
    double power = jacket().power();
    if (size > 0) {
      kelvin = y[offset];
    } else if (conductance > 0) {
      kelvin = mean + (flowCapacity() * (wall.coolant() - mean) + power) / conductance;
    } else {
      kelvin = wall.coolant();
      power = 0;
    }
    for (int i = 0; i < shares.length; i++) {
      heats[i] = ua * shares[i] * (kelvin - means[i]);
    }
    double supplied = flowCapacity() * (wall.coolant() - kelvin) + power;
    if (size > 0) {
      f[offset] = (supplied + ua * (mean - kelvin)) / capacity();
    }
    return supplied;
  }

  @Override
  public void partials(Partials p, int[] meanIds, int[] spreadIds, int[] heatIds, int suppliedAt) {
    double conductance = flowCapacity() + wall.ua();
    double perHeat = size > 0 ? 1 / capacity() : conductance > 0 ? 1 / conductance : 0;
    for (int i = 0; i < shares.length; i++) {
      double ua = wall.ua() * shares[i];
      heatIds[i] = p.of(kelvinAt, ua);
      p.add(heatIds[i], meanIds[i], -ua);
      p.add(kelvinAt, meanIds[i], ua * perHeat);
    }
    p.add(kelvinAt, kelvinAt, size > 0 ? -conductance * perHeat : 0);
    p.add(suppliedAt, kelvinAt, -flowCapacity());
  }

  @Override
  public Dual leaving(@Nullable Partials p) {
    return new Dual(kelvin, kelvinAt, p);
  }

  @Override
  public double held(double[] y) {
    return size > 0 ? capacity() * y[offset] : 0;
  }
}
