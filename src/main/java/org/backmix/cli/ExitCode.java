package org.backmix.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.concurrent.Callable;
import org.backmix.model.error.InputException;

/** The exit codes, and the plain message that stands in for each kind of exception. */
final class ExitCode {
  static final int DONE = 0;
  static final int BAD_INPUT = 2;
  static final int FAILED = 3;

  private static final int MOST_CAUSES = 10;

  private ExitCode() {}

  /**
   * The exit code of some work, whatever it throws.
   *
   * @param subject what a message is about: a file, or the program
   */
  static int guarded(String subject, Terminal terminal, Callable<Integer> work) {
    try {
      return work.call();
    } catch (Exception | Error failure) {
      return report(failure, subject, terminal);
    }
  }

  static int report(Throwable failure, String subject, Terminal terminal) {
    Throwable cause = cause(failure);
    if (cause instanceof InputException) {
      terminal.complain(String.valueOf(cause.getMessage()));
      return BAD_INPUT;
    }
    terminal.complain(subject + ": " + explain(cause));
    if (System.getenv("BACKMIX_TRACE") != null) {
      failure.printStackTrace(terminal.err());
      terminal.err().flush();
    }
    return FAILED;
  }

  /** Why a file could not be used, since the JDK often gives no more than its name. */
  static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return e.getMessage() + ": permission denied, or in use by another program";
    }
    if (e instanceof NotDirectoryException || e instanceof FileAlreadyExistsException) {
      return e.getMessage() + " is a file, where a folder is needed";
    }
    if (e instanceof NoSuchFileException) {
      return e.getMessage() + " does not exist";
    }
    return e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
  }

  /** Worker threads wrap what they throw, sometimes more than once. */
  private static Throwable cause(Throwable failure) {
    Throwable cause = failure;
    for (int depth = 0; depth < MOST_CAUSES && cause != null; depth++) {
      if (cause instanceof InputException
          || cause instanceof OutOfMemoryError
          || cause instanceof IOException) {
        return cause;
      }
      cause = cause.getCause();
    }
    return failure;
  }

  private static String explain(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return "out of memory, with "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB. Ask for fewer rows, cells or tanks, or allow more: BACKMIX_OPTS=-Xmx8g";
    }
    if (cause instanceof IOException e) {
      return reason(e);
    }
    return "Backmix met a fault of its own ("
        + cause
        + "). Please report it, with the scenario; BACKMIX_TRACE=1 prints the details.";
  }
}
