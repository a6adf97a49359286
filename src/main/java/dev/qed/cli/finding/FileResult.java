package dev.qed.cli.finding;

import java.util.List;

/**
 * The findings of one file, by line.
 *
 * @param timeMs what the service spent on it
 */
public record FileResult(String name, List<Finding> findings, double timeMs) {
  public long count(Outcome outcome) {
    return findings.stream().filter(finding -> finding.outcome() == outcome).count();
  }
}
