using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>
/// Reads the static fault trees of the Open-PSA Model Exchange Format. All gates are checked; the model is what the top
/// gate reaches.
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
        var catalogue = ReadFiles(source, finder, cancellation);
        catalogue.Complete(problems);
        if (!new Linker(catalogue, problems).Link(cancellation))
        {
            return null;
        }

        // Walking from every gate also finds the cycles that the top gate does not reach.
        var gates = catalogue.Definitions.FindAll(definition => definition.Kind == DefinitionKind.Gate);
        var walk = new Walk(Formulas.PartsOf, cancellation);
        foreach (var element in gates.SelectMany(gate => walk.From(gate.Element)))
        {
            Formulas.CheckVoters(element);
        }

        var top = TopGates.Choose(source, catalogue, gates, cancellation);
        var reached = new Walk(Formulas.PartsOf, cancellation).From(top.Element).ToList();

        // Variables are numbered as the files define them, not as the walk meets them.
        var isReached = new HashSet<Element>(reached);
        var events = catalogue.Definitions.FindAll(definition =>
            definition.Kind == DefinitionKind.BasicEvent && isReached.Contains(definition.Element)
        );
        var numbers = new NumberTranslator(catalogue, source.StandardHistograms, builder.Data, problems, cancellation);
        var values = new EventReader(numbers, builder, problems, cancellation).Read(events);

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

        var system = builder.Build(
            source.ModelName,
            values[top.Element],
            StateType.Boolean,
            isFaultTree: true,
            source.MissionTime
        );
        system = system with { Description = system.Description with { Notes = catalogue.NotesAround(top) } };
        return DeclaredProbabilities.Check(system, builder.VariablePlaces, problems) ? system : null;
    }

    private static Catalogue ReadFiles(FileSource source, FileFinder finder, CancellationToken cancellation)
    {
        var catalogue = new Catalogue(cancellation);
        var documents = new DocumentReader(finder, cancellation);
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
