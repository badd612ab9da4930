package org.backmix.input.yaml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.backmix.model.error.InputException;
import org.backmix.model.error.Location;
import org.backmix.quantity.Spelling;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/** The text of an input file, however it was saved, with its lines ending in \n. */
public final class Source {
  private static final int LONGEST_SHOWN = 300;

  private final String file;
  private final String text;
  private final int[] lineStarts;

  public Source(String file, String raw) {
    this.file = file;
    if (raw.length() > InputLimits.FILE_BYTES) {
      throw tooLarge(file);
    }
    int from = 0;
    while (raw.startsWith("\uFEFF", from)) {
      from++;
    }
    // DOS programs end a file with Ctrl-Z.
    String body = raw.substring(from, raw.length() - (raw.endsWith("\u001a") ? 1 : 0));
    text =
        withoutFence(
            body.replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u2028', '\n')
                .replace('\u2029', '\n'));
    int lines = 1;
    for (int i = text.indexOf('\n'); i >= 0; i = text.indexOf('\n', i + 1)) {
      lines++;
    }
    lineStarts = new int[lines];
    for (int line = 1; line < lines; line++) {
      lineStarts[line] = text.indexOf('\n', lineStarts[line - 1]) + 1;
    }
  }

  /**
   * Reads a file; a failure is reported at {@code blame}, where the file is called {@code what}.
   */
  public static Source read(Path path, Location blame, String what) {
    if (Files.isDirectory(path)) {
      throw new InputException(blame, what + " is a folder; name a file in it");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(InputLimits.FILE_BYTES + 1);
    } catch (NoSuchFileException missing) {
      throw new InputException(blame, what + " does not exist" + similarFile(path));
    } catch (AccessDeniedException denied) {
      throw new InputException(blame, what + " cannot be read: permission denied");
    } catch (IOException failed) {
      throw new InputException(blame, what + " cannot be read: " + failed.getMessage());
    }
    if (bytes.length > InputLimits.FILE_BYTES) {
      throw tooLarge(path.toString());
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new InputException(
          blame,
          what
              + " is not plain text; save it as YAML or CSV in UTF-8, not as a document or a workbook");
    }
    return new Source(path.toString(), text);
  }

  /** Empties the ``` lines round text that was copied from Markdown. */
  private static String withoutFence(String text) {
    return text.startsWith("```") || text.contains("\n```")
        ? text.replaceAll("(?m)^```\\w* *$", "")
        : text;
  }

  private static String similarFile(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    String[] names = folder == null ? null : folder.toFile().list();
    String name = String.valueOf(path.getFileName());
    List<String> known = names == null ? List.of() : Arrays.stream(names).sorted().toList();
    for (String ending : List.of(".yaml", ".yml", ".csv", ".txt")) {
      if (known.contains(name + ending)) {
        return "; did you mean " + Spelling.quote(name + ending) + "?";
      }
    }
    return Spelling.hint(name, known, "; check the name and the folder");
  }

  private static InputException tooLarge(String file) {
    return new InputException(
        new Location(file, 1, 1, ""),
        "the file is too large; the limit is " + InputLimits.FILE_MEGABYTES + " MB");
  }

  /** Unicode, as its byte order mark says or else UTF-8; failing that, what Windows saves. */
  private static String decode(byte[] bytes) {
    StringWriter text = new StringWriter(bytes.length);
    try (Reader unicode = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
      unicode.transferTo(text);
      return text.toString();
    } catch (IOException notUnicode) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  public String file() {
    return file;
  }

  public String text() {
    return text;
  }

  public int lines() {
    return lineStarts.length;
  }

  /** The text of a line, counted from 1; empty past the end. */
  public String line(int line) {
    return line < 1 || line > lines() ? "" : text.substring(lineStarts[line - 1], end(line));
  }

  private int end(int line) {
    return line == lines() ? text.length() : lineStarts[line] - 1;
  }

  public Location at(int line, int column) {
    boolean shown =
        line >= 1 && line <= lines() && end(line) - lineStarts[line - 1] <= LONGEST_SHOWN;
    char[] chars = shown ? line(line).toCharArray() : new char[0];
    for (int i = 0; i < chars.length; i++) {
      // A tab would shift the caret, and an escape would drive the terminal.
      chars[i] = Character.isISOControl(chars[i]) ? ' ' : chars[i];
    }
    return new Location(
        file, line, shown ? Math.min(column, chars.length + 1) : column, new String(chars));
  }

  public Location atIndex(int index) {
    int found = Arrays.binarySearch(lineStarts, index);
    int line = found >= 0 ? found + 1 : -found - 1;
    return at(line, index - lineStarts[line - 1] + 1);
  }
}
