package dev.qed.cli.report;

import dev.qed.cli.check.Checker;
import dev.qed.cli.finding.FileResult;
import dev.qed.cli.finding.Finding;
import dev.qed.cli.finding.Outcome;
import dev.qed.cli.finding.Results;
import dev.qed.cli.text.Messages;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints what does not hold, and what was inferred, as soon as its file is done, and on a terminal
 * a line of progress.
 */
public final class TextReport implements Checker.Listener {
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintWriter out;
  private final @Nullable PrintWriter terminal;
  private long drawnNanos = System.nanoTime() - REDRAW_NANOS;
  private int drawnWidth;

  public TextReport(PrintWriter out, @Nullable PrintWriter terminal) {
    this.out = out;
    this.terminal = terminal;
  }

  /** The message and its details, each line safe to print. */
  static List<String> lines(String file, Finding finding) {
    List<String> lines = new ArrayList<>();
    String place = Messages.place(file, finding.line(), finding.column());
    String label = finding.isInferred() ? "inferred" : finding.outcome().label();
    lines.add(Messages.printable(place + ": " + label + ": " + finding.message()));
    finding.details().forEach(detail -> lines.add("  " + Messages.printable(detail)));
    return lines;
  }

  @Override
  public void progressed(int filesDone, int files, int answers) {
    if (terminal != null && System.nanoTime() - drawnNanos >= REDRAW_NANOS) {
      drawnNanos = System.nanoTime();
      draw(
          filesDone
              + " of "
              + Messages.count(files, "file")
              + ", "
              + Messages.count(answers, "answer"));
    }
  }

  @Override
  public void finished(FileResult file) {
    for (Finding finding : file.findings()) {
      if (finding.outcome() != Outcome.HOLDS || finding.isInferred()) {
        draw("");
        lines(file.name(), finding).forEach(out::println);
        out.flush();
      }
    }
  }

  /** Takes the progress off the screen, and sums up if any file was checked. */
  public void close(Results results) {
    draw("");
    if (results.files().isEmpty()) {
      return;
    }
    List<String> counts = new ArrayList<>();
    for (Outcome outcome : Outcome.values()) {
      long count = results.count(outcome);
      if (count > 0 || outcome == Outcome.HOLDS) {
        counts.add(
            switch (outcome) {
              case HOLDS -> Messages.count(count, "claim") + (count == 1 ? " holds" : " hold");
              case REFUTED, UNKNOWN -> count + " " + outcome.label();
              case WARNING, ERROR -> Messages.count(count, outcome.label());
            });
      }
    }
    if (results.proofsAccepted() > 0) {
      counts.add(Messages.count(results.proofsAccepted(), "proof") + " accepted");
    }
    out.println(Messages.count(results.files().size(), "file") + ": " + String.join(", ", counts));
  }

  private void draw(String progress) {
    if (terminal != null && drawnWidth + progress.length() > 0) {
      terminal.print("\r" + " ".repeat(drawnWidth) + "\r" + progress);
      terminal.flush();
      drawnWidth = progress.length();
    }
  }
}
