package dev.qed.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.budget.Budget;
import dev.qed.cli.backend.Replay;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.FileNames;
import dev.qed.cli.text.Texts;
import dev.qed.logic.InputException;
import dev.qed.script.ScriptRunner;
import dev.qed.script.Version;
import dev.qed.script.state.ScriptOptions;
import dev.qed.service.Settings;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Unmatched;

/** A solver process. As for any solver, an error in the script is a response, not an exit code. */
@Command(
    sortOptions = false,
    description = "Runs an SMT-LIB script, answering each command as it arrives.",
    footer = {
      "Z3's other flags:",
      "  -T:SECONDS    The time for the whole script.",
      "  -t:MS         The time for each check.",
      "  KEY=VALUE     Sets an option, as set-option does.",
      "  -v:N, -memory:MB are passed over."
    })
final class SmtlibCommand implements Callable<Integer> {
  private static final Duration NO_LIMIT = Duration.ofDays(365);
  private static final Pattern NUMBERED = Pattern.compile("-(T|t|v|memory):(\\d{1,10})");
  private static final Pattern SETTING = Pattern.compile("([\\w.-]+)=([^\\s()|\";/]+)");

  @Parameters(paramLabel = "FILE", description = "Default: standard input.")
  List<String> operands = new ArrayList<>();

  @Option(
      names = {"-in", "-smt2", "-nw"},
      description = "Passed over, so that qed can stand where z3 does.")
  boolean[] z3Flags = {};

  @Option(names = "-model", description = "Prints the model after each sat.")
  boolean printsModels;

  @Option(names = "-st", description = "Prints statistics at the end.")
  boolean printsStatistics;

  @Option(
      names = {"-version", "--version"},
      description = "Prints the version.")
  boolean printsVersion;

  @Unmatched List<String> otherFlags = new ArrayList<>();

  @Mixin CommonOptions common = new CommonOptions();

  private final Streams streams;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private @Nullable String file;
  private Duration wholeTime = NO_LIMIT;

  SmtlibCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    if (printsVersion) {
      streams.out().println("qed " + Version.TEXT);
      return 0;
    }
    otherFlags.forEach(this::readFlag);
    operands.forEach(this::readOperand);
    if (printsModels) {
      settings.put(ScriptOptions.DUMP_MODELS, "true");
    }
    try (Reader script =
        file == null || file.equals("-")
            ? Texts.streaming(streams.in())
            : new StringReader(Texts.read(FileNames.path(file)))) {
      if (common.server == null) {
        runHere(script);
      } else {
        new Replay(common.backend(), this::addTime, streams.out()).run(script);
      }
      return 0;
    } catch (IOException e) {
      throw Failure.unreadable(Objects.requireNonNullElse(file, "-"), e);
    }
  }

  private void readFlag(String flag) {
    Matcher parts = NUMBERED.matcher(flag);
    if (!parts.matches()) {
      throw new Failure("Unknown option: '" + flag + "'. See 'qed smtlib --help'.");
    }
    long number = Long.parseLong(parts.group(2));
    if (parts.group(1).equals("t")) {
      settings.put(ScriptOptions.TIMEOUT, parts.group(2));
    } else if (parts.group(1).equals("T") && number > 0) {
      wholeTime = Duration.ofSeconds(Math.min(number, NO_LIMIT.toSeconds()));
    }
  }

  private void readOperand(String operand) {
    Matcher setting = SETTING.matcher(operand);
    if (setting.matches() && !Files.exists(FileNames.path(operand))) {
      settings.put(":" + setting.group(1), setting.group(2));
    } else if (file == null) {
      file = operand;
    } else {
      throw new Failure("smtlib takes one file, but '" + operand + "' is a second");
    }
  }

  private void runHere(Reader script) throws IOException {
    long start = System.nanoTime();
    Settings defaults = Settings.defaults();
    Budget budget = new Budget(start + NO_LIMIT.toNanos(), defaults.requestMemoryBytes());
    ScriptRunner runner = new ScriptRunner(budget, defaults.limits(), streams.out());
    settings.forEach(
        (key, value) -> {
          try {
            runner.preset(key, value);
          } catch (InputException fault) {
            throw new Failure(key.substring(1) + "=" + value + ": " + fault.detail());
          }
        });
    runner.run(script, common.timeout().orElse(NO_LIMIT), start + wholeTime.toNanos());
    if (printsStatistics) {
      runner.printStatistics();
    }
  }

  /** A service has one limit for each request, which gets the least of those given. */
  private void addTime(ObjectNode request) {
    String each = settings.getOrDefault(ScriptOptions.TIMEOUT, "");
    LongStream.of(
            common.timeout().orElse(NO_LIMIT).toMillis(),
            wholeTime.toMillis(),
            each.matches("\\d{1,9}") ? Long.parseLong(each) : 0)
        .filter(millis -> millis > 0 && millis < NO_LIMIT.toMillis())
        .min()
        .ifPresent(millis -> request.put("timeoutMs", millis));
  }
}
