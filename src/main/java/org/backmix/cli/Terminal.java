package org.backmix.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Where the commands speak.
 *
 * @param colour whether standard output takes ANSI colours
 * @param live whether someone is watching standard error, so that progress is worth showing
 */
record Terminal(PrintStream out, PrintStream err, boolean colour, boolean live) {
  /** The process's own streams. The Unix launcher says which of them are terminals. */
  static Terminal system() {
    String live = System.getProperty("backmix.progress");
    return new Terminal(
        open(FileDescriptor.out, "stdout"),
        open(FileDescriptor.err, "stderr"),
        Boolean.getBoolean("backmix.colour"),
        live == null ? isWatched() : live.equals("true"));
  }

  /**
   * Whether standard error is a terminal. Java 17 and 18 name its encoding only then. Later ones
   * always name it, so Linux is asked, and elsewhere the console.
   */
  private static boolean isWatched() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    if (System.getProperty("stderr.encoding") == null) {
      return System.getProperty("sun.stderr.encoding") != null;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // Up to Java 21, and from 25, null means no terminal.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  void say(String line) {
    print(line + "\n");
  }

  void print(String text) {
    send(text, out);
  }

  /** A file's text, which is UTF-8 with line feeds whatever the console would choose. */
  void emit(String text) throws IOException {
    out.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    if (out.checkError()) {
      throw new IOException("cannot write to standard output");
    }
  }

  void complain(String line) {
    send(line + "\n", err);
  }

  private static void send(String text, PrintStream stream) {
    stream.print(text.replace("\r\n", "\n").replace("\n", System.lineSeparator()));
    stream.flush();
  }

  private static PrintStream open(FileDescriptor descriptor, String name) {
    return new PrintStream(new FileOutputStream(descriptor), false, encoding(name));
  }

  /**
   * A console's own encoding, such as a Windows code page. Files and pipes get UTF-8, and so does
   * the C locale, whose ASCII only means that nobody chose.
   */
  private static Charset encoding(String stream) {
    String console = System.getProperty("sun." + stream + ".encoding");
    String name = System.getProperty(stream + ".encoding", console == null ? "UTF-8" : console);
    try {
      Charset charset = Charset.forName(name);
      return charset.equals(StandardCharsets.US_ASCII) ? StandardCharsets.UTF_8 : charset;
    } catch (IllegalArgumentException unknown) {
      return StandardCharsets.UTF_8;
    }
  }
}
