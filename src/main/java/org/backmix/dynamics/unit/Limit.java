package org.backmix.dynamics.unit;

import java.util.List;
import java.util.function.BiFunction;
import org.backmix.graph.Scalar;
import org.backmix.model.Display;

/**
 * Something that a unit cannot do, such as pass a flow with no pressure left.
 *
 * @param breach above zero where the plant is impossible
 * @param shown the values of which the message is made
 */
public record Limit(
    Scalar breach, List<Scalar> shown, BiFunction<double[], Display, String> message) {}
