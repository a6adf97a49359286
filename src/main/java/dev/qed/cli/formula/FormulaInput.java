package dev.qed.cli.formula;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.FileNames;
import dev.qed.cli.text.Json;
import dev.qed.cli.text.Messages;
import dev.qed.cli.text.Texts;
import dev.qed.logic.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What a command's argument stands for: a formula, a file that holds one, or standard input.
 *
 * @param name what messages call it
 */
record FormulaInput(String name, String text) {
  private static final Pattern FILE_NAME =
      Pattern.compile("(?i)[^<>=]*\\w\\.(smt2?|json|txt|qed)|\\.{0,2}/(?![*/]).*");
  private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]+(=.*)?");
  private static final Pattern SCRIPT_START =
      Pattern.compile("\\s*(;|\\(\\s*(set-|declare-|define-|assert[\\s(]))");

  /** A brace before anything else opens a set of formulas. */
  private static final Pattern JSON_START = Pattern.compile("\\s*\\{\\s*([\"}']|\\w+\\s*:|$)");

  private static final List<String> TERM_FIELDS = List.of("op", "var", "num", "bool", "fun");

  static FormulaInput of(String argument, InputStream in) {
    if (OPTION.matcher(argument).matches()) {
      throw new Failure("unknown option " + argument);
    }
    try {
      if (argument.equals("-")) {
        return new FormulaInput("<stdin>", Texts.read(in));
      }
      if (isFile(argument) || FILE_NAME.matcher(argument).matches()) {
        return new FormulaInput(argument, Texts.read(FileNames.path(argument)));
      }
      return new FormulaInput("<formula>", argument);
    } catch (IOException e) {
      throw Failure.unreadable(argument, e);
    }
  }

  private static boolean isFile(String argument) {
    try {
      Path path = FileNames.path(argument);
      return Files.exists(path) && !Files.isDirectory(path);
    } catch (Failure noName) {
      return false;
    }
  }

  private boolean isJson() {
    return JSON_START.matcher(text).lookingAt();
  }

  /** The text can be a whole request, a JSON tree, an SMT-LIB script or the text notation. */
  ObjectNode request() {
    if (!isJson()) {
      return Json.object().put(SCRIPT_START.matcher(text).lookingAt() ? "smtlib" : "formula", text);
    }
    ObjectNode json;
    try {
      json = Json.read(text.getBytes(UTF_8));
    } catch (InputException fault) {
      throw new Failure(
          Messages.place(name, fault.place().line(), fault.place().column())
              + ": "
              + fault.detail());
    }
    boolean isTerm =
        TERM_FIELDS.stream().anyMatch(field -> !Json.field(json, field).isMissingNode());
    return isTerm ? Json.object().set("formula", json) : json;
  }

  /** The failure for a problem with this input's request. */
  Failure refused(Response problem) {
    String pointer = problem.pointer();
    boolean isInText =
        !isJson() && List.of("", "/formula", "/smtlib", "/term", "/premise").contains(pointer);
    String where = isInText || pointer.isEmpty() ? name : pointer;
    return new Failure(
        Messages.place(where, problem.line(), problem.column()) + ": " + problem.detail());
  }
}
