package org.backmix.input.chemistry;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backmix.input.keys.KeyedBlock;
import org.backmix.input.keys.Keys;
import org.backmix.input.mechanism.MechanismReader;
import org.backmix.input.values.ParseContext;
import org.backmix.input.yaml.YamlNode;
import org.backmix.model.chemistry.RateLaw;
import org.backmix.model.chemistry.Reaction;
import org.backmix.model.chemistry.Species;
import org.backmix.model.chemistry.Term;
import org.backmix.model.error.InputException;
import org.backmix.model.mechanism.GasMechanism;
import org.backmix.model.mechanism.GasReaction;
import org.backmix.quantity.Spelling;
import org.jspecify.annotations.Nullable;

/** The species and reactions of the file under {@code mechanism}, as parts of a plant. */
public record MechanismImport(
    List<Species> species, List<Reaction> reactions, List<String> warnings) {
  public static final MechanismImport NONE = new MechanismImport(List.of(), List.of(), List.of());

  /** A fault ends the reading, since nothing else can be checked without the species. */
  public static MechanismImport read(ParseContext context, YamlNode block) {
    MechanismImport mechanism =
        context.files.once(MechanismImport.class, () -> load(context, block));
    if (mechanism == null) {
      context.problems.throwIfAny();
      return NONE;
    }
    mechanism.warnings().forEach(context.problems::warn);
    context.species.close(mechanism.species().stream().map(Species::name).toList());
    return mechanism;
  }

  private static @Nullable MechanismImport load(ParseContext context, YamlNode block) {
    YamlNode file = block;
    YamlNode.Scalar phase = null;
    if (block instanceof YamlNode.Mapping) {
      KeyedBlock fields = context.fields(block, "'mechanism'", Keys.MECHANISM);
      file = fields.require("file", "gri30.yaml");
      phase = context.text(fields.get("phase"), "the phase");
    }
    YamlNode.Scalar name = context.text(file, "the name of the mechanism file");
    Path path =
        name == null
            ? null
            : context.files.path(
                name, "the mechanism file " + Spelling.quote(name.text()), context.problems);
    if (name == null || path == null) {
      return null;
    }
    Map<Path, String> texts = new LinkedHashMap<>();
    try {
      GasMechanism mechanism =
          MechanismReader.read(
              path, phase == null ? null : phase.text().strip(), context.problems.at(name), texts);
      context.files.note(texts);
      return new MechanismImport(
          mechanism.species().stream()
              .map(s -> new Species(s.name(), Double.NaN, null, s.molarMass(), s))
              .toList(),
          mechanism.reactions().stream().map(MechanismImport::reaction).toList(),
          mechanism.warnings());
    } catch (InputException refused) {
      refused.problems().forEach(context.problems::add);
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
