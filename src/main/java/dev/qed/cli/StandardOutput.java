package dev.qed.cli;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;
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
    return failure == null || isBrokenPipe(failure) ? null : failure;
  }

  /** Only the message tells, and it depends on the locale. So a pipe is broken to compare with. */
  private static boolean isBrokenPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      } catch (IOException broken) {
        return Objects.equals(broken.getMessage(), failure.getMessage());
      }
      return false;
    } catch (IOException noPipe) {
      return false;
    }
  }
}
