package org.backmix.cli;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Part {@code part}, counted from 1, of a sweep that is shared out in {@code parts}. */
record Shard(int part, int parts) {
  /** Not a lambda, which would keep picocli's own converters out of the class-data archive. */
  static final class Converter implements ITypeConverter<Shard> {
    @Override
    public Shard convert(String text) {
      return parse(text);
    }
  }

  /** The folder for this part's own results, beside its saved points. */
  Path resultsBeside(Path results) {
    return results.resolveSibling(results.getFileName() + ".parts").resolve(part + "-of-" + parts);
  }

  private static Shard parse(String text) {
    Matcher words = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text);
    if (words.matches()) {
      Shard shard = new Shard(Integer.parseInt(words.group(1)), Integer.parseInt(words.group(2)));
      if (shard.part >= 1 && shard.part <= shard.parts) {
        return shard;
      }
    }
    throw new TypeConversionException("'" + text + "' is not K/N with K from 1 to N, such as 2/8");
  }
}
