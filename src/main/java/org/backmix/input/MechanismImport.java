package org.backmix.input;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.mechanism.MechanismReader;
import org.backmix.input.yaml.Node;
import org.backmix.model.InputException;
import org.backmix.model.RateLaw;
import org.backmix.model.Reaction;
import org.backmix.model.Species;
import org.backmix.model.Term;
import org.backmix.model.mechanism.GasMechanism;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The species and reactions of the file under {@code mechanism}, as parts of a plant. */
record MechanismImport(List<Species> species, List<Reaction> reactions, List<String> warnings) {
  static final MechanismImport NONE = new MechanismImport(List.of(), List.of(), List.of());

  /** A fault ends the reading, since nothing else can be checked without the species. */
  static MechanismImport read(Reading reading, Node block) {
    MechanismImport mechanism =
        reading.files.once(MechanismImport.class, () -> load(reading, block));
    if (mechanism == null) {
      reading.problems.throwIfAny();
      return NONE;
    }
    mechanism.warnings().forEach(reading.problems::warn);
    reading.species.close(mechanism.species().stream().map(Species::name).toList());
    return mechanism;
  }

  private static @Nullable MechanismImport load(Reading reading, Node block) {
    Node file = block;
    Node.Scalar phase = null;
    if (block instanceof Node.Mapping) {
      Fields fields = reading.fields(block, "'mechanism'", Keys.MECHANISM);
      file = fields.require("file", "gri30.yaml");
      phase = reading.text(fields.get("phase"), "the phase");
    }
    Node.Scalar name = reading.text(file, "the name of the mechanism file");
    Path path =
        name == null
            ? null
            : reading.files.path(
                name, "the mechanism file " + Spelling.quote(name.text()), reading.problems);
    if (name == null || path == null) {
      return null;
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    try {
      GasMechanism mechanism =
          MechanismReader.read(
              path, phase == null ? null : phase.text().strip(), reading.problems.at(name), texts);
      reading.files.note(texts);
      return new MechanismImport(
          mechanism.species().stream()
              .map(s -> new Species(s.name(), Double.NaN, null, s.molarMass(), s))
              .toList(),
          mechanism.reactions().stream().map(MechanismImport::reaction).toList(),
          mechanism.warnings());
    } catch (InputException refused) {
      refused.problems().forEach(reading.problems::add);
      return null;
    }
  }

  private static Reaction reaction(GasReaction reaction) {
    Map<Integer, Double> change = new LinkedHashMap<>();
    reaction.reactants().forEach(part -> change.merge(part.species(), -part.value(), Double::sum));
    reaction.products().forEach(part -> change.merge(part.species(), part.value(), Double::sum));
    List<Term> net =
        change.entrySet().stream()
            .filter(term -> term.getValue() != 0)
            .map(term -> new Term(term.getKey(), term.getValue()))
            .sorted(Comparator.comparing(term -> term.value() > 0))
            .toList();
    return new Reaction(
        reaction.equation(), net, -1, new RateLaw.FromMechanism(reaction), Double.NaN);
  }
}
