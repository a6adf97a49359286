package dev.qed.script.state;

import dev.qed.logic.Place;
import dev.qed.syntax.Source;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some commands of a script, as a list that shares its start with the excerpts it grew from.
 *
 * @param text the last command
 * @param offset where that stands in the file, or any number that tells it from every other
 * @param isAssertion whether it asserts something, rather than introducing a name
 */
public record Excerpt(@Nullable Excerpt before, String text, int offset, boolean isAssertion) {
  static final Excerpt EMPTY = new Excerpt(null, "", -1, false);

  public Excerpt with(String command, int at, boolean asserts) {
    return new Excerpt(this, command, at, asserts);
  }

  /**
   * This, after which nothing is asserted and every name may be introduced anew. An assertion with
   * a label stays before the reset, as a definition may use the label, which may hide an older
   * name.
   */
  Excerpt withReset() {
    Excerpt kept = EMPTY;
    for (Excerpt command : since(EMPTY)) {
      if (!command.isAssertion || command.text.contains(":named")) {
        kept = kept.with(command.text, command.offset, false);
      }
    }
    // Only the empty excerpt and a reset have a negative offset.
    return kept.offset < 0
        ? kept
        : kept.with("(" + ResetFreeScript.RESET + ")", -2 - kept.offset, false);
  }

  /** This without the assertions that were added since it was that excerpt. */
  Excerpt withoutAssertionsSince(Excerpt start) {
    Excerpt kept = start;
    for (Excerpt command : since(start)) {
      kept = command.isAssertion ? kept : kept.with(command.text, command.offset, false);
    }
    return kept;
  }

  private Deque<Excerpt> since(Excerpt start) {
    Deque<Excerpt> commands = new ArrayDeque<>();
    for (Excerpt next = this; next != null && next.offset != start.offset; next = next.before) {
      commands.addFirst(next);
    }
    return commands;
  }

  /** Each command starts a line. */
  public String script() {
    return since(EMPTY).stream().map(Excerpt::text).collect(Collectors.joining("\n"));
  }

  /** The place in the file of a place in {@link #script}. */
  public Place placeIn(Source file, int line, int column) {
    int below = line - 1;
    for (Excerpt command : since(EMPTY)) {
      int lines = (int) command.text.lines().count();
      if (below >= 0 && below < lines) {
        Place start = file.place(command.offset);
        return new Place(
            null, start.line() + below, column + (below == 0 ? start.column() - 1 : 0));
      }
      below -= lines;
    }
    return Place.NOWHERE;
  }
}
