using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>
/// Reads the fault trees and event trees of the Open-PSA Model Exchange Format. All gates are checked; the model is what
/// the top gate and the paths reach.
/// </summary>
internal static class OpenPsaReader
{
    public static SystemDefinition? Read(
        FileSource source,
        FileFinder finder,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var catalogue = ReadFiles(source, finder, problems, cancellation);
        catalogue.Complete(problems);
        var numbers = new NumberTranslator(catalogue, source.StandardHistograms, builder.Data, problems, cancellation);
        var plant = new PlantWalk(source, catalogue, numbers, builder.Data, problems, cancellation);
        if (!new Linker(catalogue, problems).Link(cancellation))
        {
            return null;
        }

        // Walking from every gate also finds the cycles that the top gate does not reach.
        var gates = catalogue.Definitions.FindAll(definition => definition.Kind == DefinitionKind.Gate);
        var walk = new Walk(Formulas.PartsOf, cancellation);
        foreach (var element in gates.Concat(catalogue.Trees.Unnamed).SelectMany(gate => walk.From(gate.Element)))
        {
            Formulas.CheckVoters(element);
        }

        var top = source is { EventTrees: true, Top: null }
            ? null
            : TopGates.Choose(source, catalogue, gates, cancellation);
        plant.Run(top);
        var reached = plant.Roots.SelectMany(new Walk(Formulas.PartsOf, cancellation).From).ToList();

        // Variables are numbered as the files define them, not as the walk meets them.
        var variants = new Variants(catalogue, reached, plant.Budget);
        var events = catalogue
            .Definitions.Where(definition => definition.Kind == DefinitionKind.BasicEvent)
            .SelectMany(variants.FormsOf)
            .ToList();
        var values = new EventReader(numbers, builder, problems, cancellation).Read(events);
        if (problems.Failed)
        {
            return null;
        }

        Switches.Declare(source, catalogue, reached, values, builder, problems);

        // The walk gives an element after its parts, so their values are known.
        foreach (var element in reached.Where(element => element.Owner!.Kind != DefinitionKind.BasicEvent))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Build(element, values, builder, problems) is not { } value)
            {
                return null;
            }

            values[element] = value;
            if (element.Notes is { } notes && element == element.Owner!.Element)
            {
                builder.Annotate(value.Part, notes.Finish());
            }
        }

        var system = new PlantBuilder(plant, catalogue.Trees, variants, values, builder, problems).Build(
            source,
            top,
            cancellation
        );
        system = system with { Description = system.Description with { Notes = catalogue.NotesAround(top) } };
        return DeclaredProbabilities.Check(system, builder.VariablePlaces, problems) ? system : null;
    }

    /// <summary>Whether this is the remark that the files have event trees which were not asked for.</summary>
    public static bool IsAboutSkippedEventTrees(Problem problem) => problem == PassingOverEventTrees(problem.Place);

    private static Problem PassingOverEventTrees(Place first) =>
        new(
            ProblemKind.PassedOver,
            first,
            "The event trees are passed over, so the results are those of one gate. For the sequences, set EventTrees = true."
        );

    private static Catalogue ReadFiles(
        FileSource source,
        FileFinder finder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var catalogue = new Catalogue(cancellation);
        var documents = new DocumentReader(finder, source.EventTrees, cancellation);
        var paths = new HashSet<string>();
        foreach (var name in source.Files)
        {
            var file = finder.Find(name);
            var isNew = paths.Add(file.Path);
            if (!isNew)
            {
                throw new FileFault(name.Place, $"'{name.Text}' is named twice. Remove one.");
            }

            catalogue.Add(documents.Read(file));
        }

        if (documents.SkippedEventTree is { } skipped)
        {
            catalogue.HasSkippedEventTrees = true;
            problems.Add(PassingOverEventTrees(skipped));
        }

        return catalogue;
    }

    /// <summary>A gate's own formula carries its name; a formula nested in that has none. Null after an error.</summary>
    private static NamedGate? Build(
        Element element,
        Dictionary<Element, NamedGate> values,
        DefinitionBuilder builder,
        ProblemList problems
    )
    {
        var owner = element.Owner!;
        if (values.TryGetValue(element, out var condition))
        {
            return condition;
        }

        if (owner.Kind == DefinitionKind.HouseEvent)
        {
            var (constant, word) = Formulas.Constant(Formulas.HouseValue(element), builder.Gates);
            return builder.AddBlock(owner.Name, word, constant, [], element.Place);
        }

        // A gate's definition stands for its formula, and a nested reference for its target. Neither adds a block.
        var inputs = Formulas.PartsOf(element).Select(part => values[part]).ToList();
        var isNamed = owner.Element.Children[0] == element;
        if (element == owner.Element || (element.Target is not null && !isNamed))
        {
            return inputs[0];
        }

        // A gate that is just a reference needs a block to carry its name: an "or" of one input.
        var (gate, kind) = element.Target is null
            ? Formulas.Build(element, [.. inputs.Select(input => input.Gate)], builder.Gates)
            : (inputs[0].Gate, "or");
        if (!SizeRules.CheckGatesSoFar(builder, element.Place, problems))
        {
            return null;
        }

        return isNamed
            ? builder.AddBlock(owner.Name, kind, gate, inputs, owner.Element.Place)
            : builder.AddBlock("", kind, gate, inputs, element.Place);
    }
}
