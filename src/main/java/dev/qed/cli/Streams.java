package dev.qed.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.qed.cli.text.Messages;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;

/**
 * A command's input and output. What it writes is UTF-8 in every locale.
 *
 * @param isTerminal whether a person is watching
 */
public record Streams(InputStream in, PrintWriter out, PrintWriter err, boolean isTerminal) {
  static Streams standard(OutputStream out, OutputStream err) {
    return new Streams(
        System.in,
        new PrintWriter(out, false, UTF_8),
        new PrintWriter(err, false, UTF_8),
        isOnTerminal());
  }

  void complain(String message) {
    out.flush();
    err.println("qed: " + Messages.printable(message));
    err.flush();
  }

  /** From Java 22 there can be a console without a terminal, and a method that tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isOnTerminal() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Runtime.version().feature() < 22
              || Boolean.TRUE.equals(
                  java.io.Console.class.getMethod("isTerminal").invoke(console)));
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
