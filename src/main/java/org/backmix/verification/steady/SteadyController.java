package org.backmix.verification.steady;

import java.util.List;
import org.backmix.model.Controller;
import org.backmix.model.Measure;
import org.backmix.result.Check;
import org.backmix.verification.balance.CheckContext;
import org.backmix.verification.balance.Comparison;
import org.backmix.verification.balance.DesignEquation;
import org.backmix.verification.balance.SymbolTable;

/** A controller at rest, where its derivative action is zero. */
public final class SteadyController {
  private SteadyController() {}

  public static Check check(CheckContext context, int index) {
    Controller law = context.plant().controllers().get(index);
    Measure measure = law.measure();
    double measured = context.end().value(measure);
    double output = context.end().value(law.output());
    double push = law.gain() * (law.setpoint() - measured);
    double size = Math.max(Math.abs(law.setpoint()), Math.abs(measured));
    double scale = Math.max(Math.abs(output), Math.abs(law.bias())) + Math.abs(law.gain()) * size;
    double limit = push > 0 ? law.high() : law.low();
    SymbolTable table =
        new SymbolTable(context)
            .add("m_set", measure.dimension(), law.setpoint())
            .add("m", measure.dimension(), measured);
    Comparison comparison = new Comparison(context, law.name());
    DesignEquation equation;
    boolean proportional = Double.isInfinite(law.integralTime()) || law.gain() == 0;
    double wanted = law.bias() + push;
    if (proportional
        ? (wanted < law.low() || wanted > law.high())
        : Math.abs(output - limit) <= context.accuracy().tolerance() * scale) {
      limit = proportional ? Math.max(law.low(), Math.min(law.high(), wanted)) : limit;
      comparison.add(law.output().name(), law.dimension(), limit, output, scale);
      equation =
          table.add("u_limit", law.dimension(), limit).closedForm("at its limit", "u = u_limit");
    } else if (proportional) {
      comparison.add(law.output().name(), law.dimension(), wanted, output, scale);
      equation =
          table
              .add("u0", law.dimension(), law.bias())
              .add("K_c", law.dimension().over(measure.dimension()), law.gain())
              .closedForm("proportional", "u = u0 + K_c (m_set - m)");
    } else {
      comparison.add(
          measure.name(),
          measure.dimension(),
          law.setpoint(),
          measured,
          law.setpoint() == 0 ? scale / Math.abs(law.gain()) : size);
      comparison.add(
          law.output().name(),
          law.dimension(),
          Math.max(law.low(), Math.min(law.high(), output)),
          output,
          scale);
      equation = table.closedForm("no offset", "m = m_set");
    }
    // The units were checked at this value of the parameter.
    comparison.add(law.adjust(), law.dimension(), output, context.plant().outputs()[index], scale);
    return comparison.check("controller " + law.name(), equation, List.of());
  }
}
