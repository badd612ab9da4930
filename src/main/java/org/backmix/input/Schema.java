package org.backmix.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The JSON Schema of a scenario, with which editors complete and check one. */
public final class Schema {
  private Schema() {}

  public static String json() {
    try (InputStream in =
        Objects.requireNonNull(Schema.class.getResourceAsStream("scenario.schema.json"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
