package org.backmix.result;

import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;

/**
 * The answer to a study.
 *
 * @param reached false when what was asked for was not reached, as for an infeasible target
 * @param lines the answer in sentences, in display units, the headline first
 * @param json the {@code study} object of summary.json: maps, lists, strings, booleans and SI
 *     numbers, with NaN for null
 * @param shown short tables for the terminal and the report
 * @param files tables to write as CSV
 */
public record StudyResult(
    String type,
    boolean reached,
    List<String> lines,
    Map<String, Object> json,
    List<Table> shown,
    List<Table> files,
    List<Chart> charts) {}
