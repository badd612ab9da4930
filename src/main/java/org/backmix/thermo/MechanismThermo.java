package org.backmix.thermo;

import static org.backmix.model.chemistry.Fluid.GAS_CONSTANT;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.backmix.graph.Binding;
import org.backmix.graph.Call;
import org.backmix.model.chemistry.Species;

/** The fits of a mechanism file, as a call: from T, each sensible enthalpy and then each cp. */
public final class MechanismThermo implements Call {
  private final List<Species> species;

  MechanismThermo(List<Species> species) {
    this.species = species;
  }

  @Override
  public int outputs() {
    return 2 * species.size();
  }

  @Override
  public int[] pattern() {
    return Call.dense(outputs(), 1);
  }

  @Override
  public Call.Runner start(Binding binding) {
    return properties();
  }

  public Properties properties() {
    return new Properties();
  }

  /** The fits at work, for one thread. */
  public final class Properties implements Call.Runner {
    final NasaPolynomials[] fits = new NasaPolynomials[species.size()];

    private Properties() {
      for (int s = 0; s < fits.length; s++) {
        fits[s] = NasaPolynomials.of(Objects.requireNonNull(species.get(s).data()).thermo());
      }
    }

    @Override
    public void values(double[] kelvin, double[] values) {
      for (int s = 0; s < fits.length; s++) {
        values[s] = fits[s].enthalpy(kelvin[0]);
        values[fits.length + s] = fits[s].heatCapacity(kelvin[0]);
      }
    }

    @Override
    public void slopes(double[] kelvin, boolean[] wanted, double[] slopes) {
      for (int s = 0; s < fits.length; s++) {
        slopes[s] = fits[s].heatCapacity(kelvin[0]);
        slopes[fits.length + s] = fits[s].heatCapacitySlope(kelvin[0]);
      }
    }

    /** Writes μ for each species, such that ln Kc = −Σ ν μ, and dμ/dT. */
    public void potentials(double kelvin, double[] potentials, double[] slopes) {
      double logKelvin = Math.log(kelvin);
      double logVolume = Math.log(GAS_CONSTANT) + logKelvin;
      double perKelvin = 1 / kelvin;
      double perRt = perKelvin / GAS_CONSTANT;
      for (int s = 0; s < fits.length; s++) {
        NasaPolynomials fit = fits[s];
        double heat = (fit.enthalpy(kelvin) + fit.chemicalEnthalpy()) * perRt;
        potentials[s] = heat - fit.entropy(kelvin, logKelvin) * (1 / GAS_CONSTANT) + logVolume;
        slopes[s] = (1 - heat) * perKelvin;
      }
    }
  }

  /** From T, each species' entropy. */
  Call entropies() {
    return new Call() {
      @Override
      public int outputs() {
        return species.size();
      }

      @Override
      public int[] pattern() {
        return Call.dense(outputs(), 1);
      }

      @Override
      public Call.Runner start(Binding binding) {
        NasaPolynomials[] fits = properties().fits;
        return new Call.Runner() {
          @Override
          public void values(double[] kelvin, double[] values) {
            Arrays.setAll(values, s -> fits[s].entropy(kelvin[0], Math.log(kelvin[0])));
          }

          @Override
          public void slopes(double[] kelvin, boolean[] wanted, double[] slopes) {
            Arrays.setAll(slopes, s -> fits[s].heatCapacity(kelvin[0]) / kelvin[0]);
          }
        };
      }
    };
  }
}
