package dev.qed.cli;

import dev.qed.checker.ProofChecker;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.FileNames;
import dev.qed.cli.text.Messages;
import dev.qed.cli.text.Texts;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the proof checker, always in this process: asking a server would mean trusting it. */
@Command(
    sortOptions = false,
    description = "Checks that a proof in the RESOLUTE format refutes an SMT-LIB script.",
    exitCodeListHeading = "Exit codes:%n",
    exitCodeList = {"0:The proof is accepted.", "1:It is rejected.", "3:Bad usage or no file."})
final class CertifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "SCRIPT", description = "The assertions.")
  String script = "";

  @Parameters(index = "1", paramLabel = "PROOF", description = "The proof; - for standard input.")
  String proof = "";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Streams streams;

  CertifyCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() {
    ProofChecker.Ruling ruling = ProofChecker.check(read(script), read(proof));
    String word = ruling.accepted() ? "accepted: " : "rejected: ";
    streams.out().println(word + Messages.printable(ruling.detail()));
    return (ruling.accepted() ? Outcome.HOLDS : Outcome.REFUTED).exitCode();
  }

  private String read(String file) {
    try {
      return file.equals("-") ? Texts.read(streams.in()) : Texts.read(FileNames.path(file));
    } catch (IOException e) {
      throw Failure.unreadable(file, e);
    }
  }
}
