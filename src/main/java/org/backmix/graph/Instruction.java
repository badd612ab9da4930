package org.backmix.graph;

/** One function or sum, on registers. {@code weights} are a sum's. */
record Instruction(Op op, int result, int[] args, double[] weights) {}
