package org.backmix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs lines of shell in a folder, as a user would type them. */
record Shell(Path folder) {
  /** What a command did. */
  record Said(int code, String out, String err) {}

  /** Through a script file, so that its text is UTF-8 in whatever locale the tests run. */
  Said run(String script) throws IOException, InterruptedException {
    Path file = Files.writeString(folder.resolve(".script"), script);
    Path errors = folder.resolve(".errors");
    ProcessBuilder builder = new ProcessBuilder("/bin/sh", file.toString());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    builder.environment().put("CHECKOUT", Path.of("").toAbsolutePath().toString());
    Process process = builder.directory(folder.toFile()).redirectError(errors.toFile()).start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Said(process.waitFor(), out, new String(Files.readAllBytes(errors), UTF_8));
  }
}
