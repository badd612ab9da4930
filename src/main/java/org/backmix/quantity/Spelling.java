package org.backmix.quantity;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The wording that messages about misspelt words share. */
public final class Spelling {
  private static final int LONGEST_QUOTED = 60;
  private static final int MOST_LISTED = 16;
  private static final int MOST_TRIED = 5000;

  private Spelling() {}

  /** The known word that was most likely meant, or null if none is near. */
  public static @Nullable String closest(String word, Collection<String> known) {
    if (word.length() > 2 * LONGEST_QUOTED) {
      return null;
    }
    String lower = word.toLowerCase(Locale.ROOT);
    int allowed = word.length() < 3 ? 0 : word.length() < 6 ? 1 : word.length() < 12 ? 2 : 3;
    String best = null;
    int least = allowed + 1;
    int tried = 0;
    for (String candidate : known) {
      if (++tried > MOST_TRIED) {
        break;
      }
      if (Math.abs(candidate.length() - word.length()) < least && !candidate.equals(word)) {
        int distance = distance(lower, candidate.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          best = candidate;
        }
      }
    }
    return best;
  }

  /** "; did you mean ...?" if a known word is near, and otherwise {@code fallback}. */
  public static String hint(String word, Collection<String> known, String fallback) {
    String closest = closest(word, known);
    return closest == null ? fallback : "; did you mean " + quote(closest) + "?";
  }

  /** As {@link #hint}, falling back on a list of the known words, which are called {@code what}. */
  public static String hintOrList(String word, Collection<String> known, String what) {
    return hint(
        word,
        known,
        known.isEmpty() ? "; there are no " + what : "; the " + what + " are " + list(known));
  }

  /** The words joined by commas, cut short if they are many. */
  public static String list(Collection<String> words) {
    String first = String.join(", ", words.stream().limit(MOST_LISTED).toList());
    return words.size() > MOST_LISTED ? first + ", ..." : first;
  }

  /** The user's text in quotes, on one line, cut short if it is long. */
  public static String quote(String text) {
    String shown =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED - 3) + "..." : text;
    return "'" + shown.replace('\n', ' ') + "'";
  }

  /** Edits between two words, where a swap of neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
