package dev.qed.sat;

/**
 * When the search starts over. A short one follows Luby's sequence. Once there are enough learned
 * clauses to compare, it restarts when the latest have more glue than usual (Biere and Fröhlich
 * 2015).
 */
final class Restarts {
  private static final int LUBY_UNIT = 100;
  private static final int LUBY_CONFLICTS = 1000;
  private static final int MIN_INTERVAL = 20;
  private static final int RECENT_CLAUSES = 32;
  private static final int USUAL_CLAUSES = 5000;
  private static final double MARGIN = 1.1;

  private long learned;
  private int sinceLast;
  private int inThisSearch;

  // Moving averages.
  private double recentGlue;
  private double usualGlue;

  void beginSearch() {
    sinceLast = 0;
    inThisSearch = 0;
  }

  void learned(int glue) {
    learned++;
    sinceLast++;
    recentGlue += (glue - recentGlue) / RECENT_CLAUSES;
    usualGlue += (glue - usualGlue) / (double) Math.min(learned, USUAL_CLAUSES);
  }

  boolean isDue() {
    return sinceLast >= MIN_INTERVAL
        && (learned > LUBY_CONFLICTS
            ? recentGlue > MARGIN * usualGlue
            : sinceLast >= LUBY_UNIT * luby(inThisSearch));
  }

  void restarted() {
    sinceLast = 0;
    inThisSearch++;
  }

  /** Term {@code index}, from 0, of 1 1 2 1 1 2 4 ... */
  private static int luby(int index) {
    int rest = index + 1;
    while (Integer.bitCount(rest + 1) != 1) {
      rest -= Integer.highestOneBit(rest) - 1;
    }
    return (rest + 1) / 2;
  }
}
