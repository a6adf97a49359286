package dev.qed.cli;

import dev.qed.cli.check.Outcome;
import dev.qed.logic.Terms;
import io.quarkus.runtime.annotations.QuarkusMain;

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
      code = Commands.run(Arguments.decoded(args), Streams.standard());
    } finally {
      System.exit(code);
    }
  }
}
