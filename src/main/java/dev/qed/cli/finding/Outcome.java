package dev.qed.cli.finding;

import java.util.Locale;

/** How a question ended, from the best to the worst. The worst decides the exit code. */
public enum Outcome {
  HOLDS(0),
  /** Something looks like a mistake, though no claim fails by it. */
  WARNING(0),
  UNKNOWN(2),
  REFUTED(1),
  /** Bad input, bad usage, no files, no server or lost output. */
  ERROR(3);

  private final int exitCode;

  Outcome(int exitCode) {
    this.exitCode = exitCode;
  }

  public int exitCode() {
    return exitCode;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
