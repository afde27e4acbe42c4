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
    /// <summary>One missing file can leave thousands of names unknown, and a few tell as much as all.</summary>
    private const int MostUnknownNames = 10;

    /// <summary>The user picks a top gate from the message, so it lists many.</summary>
    private const int MostTopsListed = 100;

    public static SystemDefinition? Read(
        FileSource source,
        FileFinder finder,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var catalogue = ReadFiles(source, finder, cancellation);
        if (Link(catalogue, problems, cancellation) is not { } used)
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

        var top = FindTop(source, catalogue, gates.FindAll(gate => !used.Contains(gate)));
        var reached = new Walk(Formulas.PartsOf, cancellation).From(top.Element).ToList();

        // Variables are numbered as the files define them, not as the walk meets them.
        var isReached = new HashSet<Element>(reached);
        var events = catalogue.Definitions.FindAll(definition =>
            definition.Kind == DefinitionKind.BasicEvent && isReached.Contains(definition.Element)
        );
        var values = new EventReader(new(catalogue, builder.Data, problems, cancellation), builder, cancellation).Read(
            events
        );

        // The walk gives an element after its parts, so their values are known.
        foreach (var element in reached.Where(element => element.Owner!.Kind != DefinitionKind.BasicEvent))
        {
            cancellation.ThrowIfCancellationRequested();
            if (Build(element, values, builder, problems) is not { } value)
            {
                return null;
            }

            values[element] = value;
        }

        var system = builder.Build(
            source.ModelName,
            values[top.Element],
            StateType.Boolean,
            isFaultTree: true,
            source.MissionTime
        );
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

    /// <summary>
    /// Checks every event and resolves the references of gates. Returns the definitions that their own fault tree uses,
    /// or null if a name is unknown.
    /// </summary>
    private static HashSet<Definition>? Link(Catalogue catalogue, ProblemList problems, CancellationToken cancellation)
    {
        var used = new HashSet<Definition>();
        var unknown = new HashSet<string>();

        void Resolve(Element reference, Definition gate)
        {
            var name = reference.Required("name");
            var kind = Formulas.KindOf(reference);
            reference.Target = catalogue.Find(name, kind, gate.Container);

            // A gate that only other fault trees use is still a top gate of its own.
            if (reference.Target?.Container.Tree == gate.Container.Tree)
            {
                used.Add(reference.Target);
            }
            else if (reference.Target is null && unknown.Count < MostUnknownNames && !unknown.Contains(name))
            {
                unknown.Add(name);
                problems.Add(
                    ProblemKind.UnknownName,
                    reference.Place,
                    $"{catalogue.Unknown(name, kind, gate.Container)}"
                );
            }
        }

        foreach (var definition in catalogue.Definitions)
        {
            cancellation.ThrowIfCancellationRequested();

            // An event's content is read here only to check its form.
            if (definition.Kind == DefinitionKind.HouseEvent)
            {
                Formulas.HouseValue(definition.Element);
            }
            else if (definition.Kind == DefinitionKind.BasicEvent)
            {
                definition.Element.Arguments(0, 1);
            }
            else if (definition.Kind == DefinitionKind.Gate)
            {
                foreach (var formula in definition.Element.Arguments(1, 1)[0].DescendantsAndSelf())
                {
                    Formulas.Check(formula);
                    if (Formulas.IsReference(formula))
                    {
                        Resolve(formula, definition);
                    }
                }
            }
        }

        return unknown.Count == 0 ? used : null;
    }

    private static Definition FindTop(FileSource source, Catalogue catalogue, List<Definition> tops)
    {
        if (tops.Count == 0)
        {
            throw new FileFault(
                ProblemKind.NoSingleStructure,
                source.Place,
                $"The files of '{source.ModelName}' define no gate, so there is no top event. Add the file that holds the fault tree."
            );
        }

        // Any gate may be named as the top, also one that others use.
        if (source.Top is var (name, place))
        {
            return catalogue.Find(name, DefinitionKind.Gate, null)
                ?? throw new FileFault(
                    ProblemKind.UnknownName,
                    place,
                    $"{catalogue.Unknown(name, DefinitionKind.Gate, null)} The top gates are: {ListOf(tops)}."
                );
        }

        if (tops.Count > 1)
        {
            var advice = $"Choose one, as in Top = \"{tops[0].Name}\".";
            throw new FileFault(
                ProblemKind.NoSingleStructure,
                source.Place,
                $"The files of '{source.ModelName}' have {tops.Count} top gates: {ListOf(tops)}. {advice}"
            );
        }

        return tops[0];
    }

    private static string ListOf(List<Definition> tops)
    {
        var listed = string.Join(", ", tops.Take(MostTopsListed).Select(top => top.Name));
        var more = tops.Count - MostTopsListed;
        return more > 0 ? FormattableString.Invariant($"{listed} and {more} more") : listed;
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
