package dev.qed.cli.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a check found.
 *
 * @param failure why it could not start or finish, if so
 * @param proofsAccepted how many proofs were checked here and found good
 */
public record Results(List<FileResult> files, @Nullable String failure, int proofsAccepted) {
  public Results(List<FileResult> files, @Nullable String failure) {
    this(files, failure, 0);
  }

  /** The findings with this outcome. A failure of the run counts as an error. */
  public long count(Outcome outcome) {
    long own = failure != null && outcome == Outcome.ERROR ? 1 : 0;
    return own + files.stream().mapToLong(file -> file.count(outcome)).sum();
  }

  public Outcome worst() {
    Outcome worst = Outcome.HOLDS;
    for (Outcome outcome : Outcome.values()) {
      worst = count(outcome) > 0 ? outcome : worst;
    }
    return worst;
  }
}
