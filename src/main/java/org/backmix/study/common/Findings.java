package org.backmix.study.common;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.chart.Chart;
import org.backmix.result.Check;
import org.backmix.result.Outcome;
import org.backmix.result.StudyResult;
import org.backmix.result.Table;
import org.backmix.result.Unchecked;

/** What a study has to say, gathered as it goes. */
public final class Findings {
  public final List<String> lines = new ArrayList<>();
  public final List<String> warnings = new ArrayList<>();
  public final Map<String, Object> json = new LinkedHashMap<>();
  public final List<Table> shown = new ArrayList<>();
  public final List<Table> files = new ArrayList<>();
  public final List<Chart> charts = new ArrayList<>();
  public final List<Check> checks = new ArrayList<>();

  public final List<Unchecked> unchecked = new ArrayList<>();
  private final String type;
  private final boolean found;

  public Findings(String type, boolean found) {
    this.type = type;
    this.found = found;
    json.put("type", type);
    json.put("status", found ? "found" : "infeasible");
  }

  /** The start-up of the answer, with these findings added. */
  public Outcome with(Outcome startUp) {
    StudyResult result = new StudyResult(type, found, lines, json, shown, files, charts);
    return startUp.answering(result, checks, unchecked, warnings);
  }

  /** As in "a, b and c". */
  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
