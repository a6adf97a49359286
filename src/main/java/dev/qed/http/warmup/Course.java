package dev.qed.http.warmup;

/**
 * The order of the warm-up. HotSpot's optimising compiler is busy throughout, and takes the hottest
 * method first, so what is practised together competes for it.
 *
 * <ol>
 *   <li>A tour of all kinds of problem loads the classes. One that came later would undo the code
 *       that was compiled in the belief that a method has no override.
 *   <li>The basics, which every request needs: reading, the search, arithmetic and equality.
 *   <li>The other theories, Horn clauses and proofs, with many small requests in between. Code that
 *       runs once a request is optimised only after thousands of them.
 * </ol>
 */
public final class Course {
  private static final double TOUR_ENDS = 0.15;
  private static final double BASICS_END = 0.65;
  private static final int SMALL_FOR_EACH_BASIC = 2;
  private static final int SMALL_FOR_EACH_LATER = 20;

  /** Short, so that a request's beginning is practised as much as the solver's inner loops. */
  private static final int TIMEOUT_MS = 8;

  /** Longer, as cold code must get far enough to load the last of its classes. */
  private static final int TOUR_TIMEOUT_MS = 200;

  private final Exercises exercises = new Exercises();
  private int toured;
  private int smallLeft;

  /** The next request, when that share of the time is used. */
  public Exercise next(double progress) {
    if (progress < TOUR_ENDS && toured < exercises.kinds()) {
      toured++;
      return exercises.any(TOUR_TIMEOUT_MS);
    }
    if (smallLeft-- > 0) {
      return exercises.small();
    }
    boolean isBasic = progress < BASICS_END;
    smallLeft = isBasic ? SMALL_FOR_EACH_BASIC : SMALL_FOR_EACH_LATER;
    return isBasic ? exercises.basic(TIMEOUT_MS) : exercises.any(TIMEOUT_MS);
  }
}
