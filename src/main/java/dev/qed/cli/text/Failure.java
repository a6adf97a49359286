package dev.qed.cli.text;

import java.io.IOException;

/** Why a command cannot go on. The message is all that the user sees. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String detail;

  public Failure(String detail) {
    super(detail, null, false, false);
    this.detail = detail;
  }

  public static Failure unreadable(String name, IOException cause) {
    return new Failure("cannot read " + name + ": " + FileNames.describe(cause));
  }

  public static Failure unwritable(String name, IOException cause) {
    return new Failure("cannot write to " + name + ": " + FileNames.describe(cause));
  }

  public String detail() {
    return detail;
  }
}
