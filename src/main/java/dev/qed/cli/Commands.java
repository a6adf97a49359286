package dev.qed.cli;

import dev.qed.cli.finding.Outcome;
import dev.qed.cli.formula.FormulaCommand;
import dev.qed.cli.text.Failure;
import dev.qed.script.Version;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Picks the command that the arguments name, runs it, and turns whatever goes wrong into exit code
 * 3.
 */
@Command(
    name = "qed",
    mixinStandardHelpOptions = true,
    versionProvider = Commands.class,
    description =
        "Decides formulas, eliminates quantifiers and verifies programs. With no command, it serves.",
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {
      "0:Every claim holds.",
      "1:A claim is refuted.",
      "2:None is refuted, but one is unknown.",
      "3:Bad input, bad usage, no files, no server or lost output."
    })
final class Commands implements IVersionProvider {
  private static final List<String> NAMES =
      List.of(
          "check",
          "eliminate",
          "sat",
          "valid",
          "models",
          "optimize",
          "simplify",
          "abduce",
          "interpolate",
          "horn",
          "smtlib",
          "certify",
          "serve");

  /** The exit code. */
  static int run(String[] args, Streams streams) {
    try {
      // Converters and closures that no option uses, and that take picocli long to look for.
      System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
      System.setProperty("picocli.disable.closures", "true");
      // Reading a command's annotations takes time too, so only help reads them all.
      if (args.length > 0 && NAMES.contains(args[0])) {
        CommandLine alone = command(args[0], streams).setCommandName("qed " + args[0]);
        return configured(alone, streams).execute(Arrays.copyOfRange(args, 1, args.length));
      }
      CommandLine all = new CommandLine(new Commands());
      NAMES.forEach(name -> all.addSubcommand(name, command(name, streams)));
      return configured(all, streams).execute(args);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      // Left to the JVM, these would end in an exit code that means something else.
      return failed(e, streams);
    } finally {
      streams.out().flush();
      streams.err().flush();
    }
  }

  private static CommandLine configured(CommandLine parser, Streams streams) {
    return parser
        .setOut(streams.out())
        .setErr(streams.err())
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((misuse, given) -> misused(misuse, streams))
        .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, streams));
  }

  private static CommandLine command(String name, Streams streams) {
    Object command =
        switch (name) {
          case "check" -> new CheckCommand(streams);
          case "smtlib" -> new SmtlibCommand(streams);
          case "certify" -> new CertifyCommand(streams);
          case "serve" -> new ServeCommand();
          default -> FormulaCommand.named(name, streams);
        };
    // A formula may start with a minus sign.
    return new CommandLine(command)
        .setUnmatchedOptionsArePositionalParams(command instanceof FormulaCommand);
  }

  private static int misused(ParameterException misuse, Streams streams) {
    streams.complain(String.valueOf(misuse.getMessage()));
    UnmatchedArgumentException.printSuggestions(misuse, streams.err());
    streams
        .err()
        .println("See '" + misuse.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return Outcome.ERROR.exitCode();
  }

  private static int failed(Throwable cause, Streams streams) {
    if (cause instanceof Failure failure) {
      streams.complain(failure.detail());
    } else if (cause instanceof OutOfMemoryError) {
      streams.complain("out of memory: give Java more, as in java -Xmx4g -jar qed.jar");
    } else {
      streams.complain("this is a bug; please report it with the input that caused it");
      cause.printStackTrace(streams.err());
    }
    return Outcome.ERROR.exitCode();
  }

  @Override
  public String[] getVersion() {
    return new String[] {"qed " + Version.TEXT};
  }
}
