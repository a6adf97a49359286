package dev.qed.cli;

import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Failure;
import dev.qed.logic.Terms;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** The entry point of the jar. Only serving starts Quarkus. */
@QuarkusMain
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    if (args.length == 0 || (args.length == 1 && args[0].equals("serve"))) {
      new ServeCommand().run();
    } else {
      Preload.start(args);
      // Terms and JSON trees are walked by recursion, so this thread needs the stack of a worker.
      new Thread(null, () -> runAndExit(args), "command", Terms.STACK_BYTES).start();
    }
  }

  /** A thread that merely died would leave the exit code 0. */
  private static void runAndExit(String[] args) {
    int code = Outcome.ERROR.exitCode();
    try {
      code =
          run(
              Arguments.decoded(args),
              new FileOutputStream(FileDescriptor.out),
              new FileOutputStream(FileDescriptor.err));
    } finally {
      System.exit(code);
    }
  }

  /** The command's exit code, or that of an error if its output is lost. */
  static int run(String[] args, FileOutputStream out, OutputStream err) {
    StandardOutput watched = new StandardOutput(out);
    Streams streams = Streams.standard(watched, err);
    int code = Commands.run(args, streams);
    IOException loss = watched.loss();
    if (loss == null) {
      return code;
    }
    streams.complain(Failure.unwritable("standard output", loss).detail());
    return Outcome.ERROR.exitCode();
  }
}
