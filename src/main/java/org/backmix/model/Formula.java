package org.backmix.model;

import java.util.Map;
import org.backmix.expression.Expr;
import org.backmix.quantity.Dimension;

/**
 * An expression of parameters and measures, as in {@code expect} or an objective.
 *
 * @param measures those among the variables; the rest are parameters
 */
public record Formula(String text, Expr expr, Dimension dimension, Map<String, Measure> measures) {}
