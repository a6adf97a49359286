package dev.qed.cli;

import dev.qed.cli.check.CheckOptions;
import dev.qed.cli.check.Checker;
import dev.qed.cli.check.Expectation;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.report.JsonReport;
import dev.qed.cli.report.JunitReport;
import dev.qed.cli.report.SarifReport;
import dev.qed.cli.report.TextReport;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.FileNames;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks files, and writes the reports. */
@Command(
    sortOptions = false,
    description =
        "Checks programs (.qed), SMT-LIB conditions (.smt2) and validity requests (.json).")
final class CheckCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE|DIR",
      description = "Directories are searched at every depth.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--expect",
      paramLabel = "unsat|sat|status",
      description =
          "What each check-sat must answer; status is the script's own :status. Default: unsat.")
  Expectation expectation = Expectation.UNSAT;

  @Option(
      names = "--infer",
      description = "Infers the invariants and postconditions that programs leave out.")
  boolean infer;

  @Option(
      names = "--proofs",
      paramLabel = "DIR",
      description = "Leaves a script and a proof for each claim that holds.")
  @Nullable String proofs;

  @Option(
      names = "--certify",
      description = "Checks each proof here, against a script that is written here.")
  boolean certify;

  @Option(names = "--junit", paramLabel = "FILE", description = "Writes a JUnit XML report.")
  @Nullable String junit;

  @Option(names = "--sarif", paramLabel = "FILE", description = "Writes a SARIF report.")
  @Nullable String sarif;

  @Option(names = "--json", description = "Prints every finding as JSON.")
  boolean json;

  @Mixin CommonOptions common = new CommonOptions();

  private final Streams streams;

  CheckCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    PrintWriter out = json ? new PrintWriter(Writer.nullWriter()) : streams.out();
    TextReport text = new TextReport(out, streams.isTerminal() ? streams.err() : null);
    Results results = check(text);
    text.close(results);
    if (json) {
      streams.out().println(JsonReport.of(results));
    }
    streams.out().flush();
    if (results.failure() != null) {
      streams.complain(results.failure());
    }
    boolean hasJunit = junit == null || write(junit, JunitReport.of(results));
    boolean hasSarif = sarif == null || write(sarif, SarifReport.of(results));
    return (hasJunit && hasSarif ? results.worst() : Outcome.ERROR).exitCode();
  }

  private Results check(TextReport text) {
    try {
      CheckOptions how =
          new CheckOptions(
              expectation, infer, proofs == null ? null : FileNames.path(proofs), certify);
      return new Checker(common.backend(), how, common::addTo, text).check(paths);
    } catch (Failure badOption) {
      return new Results(List.of(), badOption.detail());
    }
  }

  private boolean write(String name, String report) {
    Path file = FileNames.path(name).toAbsolutePath();
    try {
      Path directory = file.getParent();
      if (directory != null && !Files.isDirectory(directory)) {
        Files.createDirectories(directory);
      }
      Files.writeString(file, report + "\n");
      return true;
    } catch (IOException e) {
      streams.complain("cannot write " + name + ": " + FileNames.describe(e));
      return false;
    }
  }
}
