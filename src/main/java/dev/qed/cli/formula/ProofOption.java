package dev.qed.cli.formula;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.text.Failure;
import dev.qed.cli.text.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --proof}, which leaves the two files that {@code certify} takes. */
final class ProofOption {
  @Option(
      names = "--proof",
      paramLabel = "DIR",
      description = "Writes a certificate there, as claim.smt2 and claim.proof.")
  @Nullable String directory;

  /** Also removes an earlier proof, as the request may be refused. */
  void addTo(ObjectNode request) {
    RequestFields.switchOn(request, "proof", directory != null);
    save(MissingNode.getInstance());
  }

  /** Without a certificate an earlier proof is removed, or it would pass for this claim's. */
  void save(JsonNode answer) {
    JsonNode certificate = answer.path("certificate");
    if (directory == null) {
      return;
    }
    try {
      Path folder = FileNames.path(directory);
      Path script = folder.resolve("claim.smt2");
      Path proof = folder.resolve("claim.proof");
      if (certificate.isMissingNode()) {
        Files.deleteIfExists(proof);
        return;
      }
      Files.createDirectories(folder);
      Files.writeString(script, certificate.path("script").asText());
      Files.writeString(proof, certificate.path("proof").asText());
    } catch (IOException e) {
      throw Failure.unwritable(directory, e);
    }
  }
}
