package dev.qed.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Remembers why a write failed, which the {@code PrintWriter} around it would not tell. */
final class StandardOutput extends OutputStream {
  private final FileOutputStream target;
  private @Nullable IOException failure;

  StandardOutput(FileOutputStream target) {
    this.target = target;
  }

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  /** After a failure nothing more is written, so that the output has no hole. */
  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (failure == null) {
        target.write(bytes, offset, length);
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  /** Why some output is lost, unless its reader has left, as {@code head} does. */
  @Nullable IOException loss() {
    return failure == null || isPipe() ? null : failure;
  }

  /** The message of a broken pipe depends on the locale, but no pipe has a position. */
  private boolean isPipe() {
    try {
      target.getChannel().position();
      return false;
    } catch (IOException unseekable) {
      return true;
    }
  }
}
