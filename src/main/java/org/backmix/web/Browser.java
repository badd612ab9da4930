package org.backmix.web;

import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Opens the user's browser. AWT's way of doing so is not there in a headless JVM. */
final class Browser {
  private Browser() {}

  /** Whether one started, as far as can be told. */
  static boolean open(String address) throws InterruptedException {
    String system = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    if (system.startsWith("windows")) {
      return start("rundll32", "url.dll,FileProtocolHandler", address);
    }
    if (system.startsWith("mac")) {
      return start("open", address);
    }
    return start("xdg-open", address) || start("wslview", address);
  }

  private static boolean start(String... command) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      process.getOutputStream().close();
      // An opener that is still running has become the browser.
      return !process.waitFor(1, TimeUnit.SECONDS) || process.exitValue() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
