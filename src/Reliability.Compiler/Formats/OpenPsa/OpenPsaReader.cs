using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Reads the static fault trees of the Open-PSA Model Exchange Format. All gates are checked; the model is what the top gate reaches.</summary>
internal static class OpenPsaReader
{
    private const int MostUnknownNames = 10;
    private const int MostTopsListed = 100;

    public static SystemDefinition? Read(
        FileSource source,
        FileFinder finder,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        var (catalogue, documents) = (new Catalogue(cancellation), new DocumentReader(finder, cancellation));
        var paths = new HashSet<string>();
        foreach (var name in source.Files)
        {
            var file = finder.Find(name);
            catalogue.Add(
                paths.Add(file.Path)
                    ? documents.Read(file)
                    : throw new FileFault(name.Place, $"'{name.Text}' is named twice. Remove one.")
            );
        }

        if (Link(catalogue, problems, cancellation) is not { } used)
        {
            return null;
        }

        var (gates, all) = (
            catalogue.Definitions.FindAll(definition => definition.Kind == DefinitionKind.Gate),
            new Walk(Formulas.PartsOf, cancellation)
        );
        foreach (var element in gates.SelectMany(gate => all.From(gate.Element)))
        {
            Formulas.CheckVoters(element);
        }

        var top = FindTop(source, catalogue, gates.FindAll(gate => !used.Contains(gate)));
        var reached = new Walk(Formulas.PartsOf, cancellation).From(top.Element).ToList();
        var isReached = new HashSet<Element>(reached);
        var events = catalogue.Definitions.FindAll(definition =>
            definition.Kind == DefinitionKind.BasicEvent && isReached.Contains(definition.Element)
        );
        var values = new EventReader(new(catalogue, builder.Data, problems, cancellation), builder, cancellation).Read(
            events
        );
        foreach (var element in reached.Where(element => element.Owner!.Kind != DefinitionKind.BasicEvent))
        {
            cancellation.ThrowIfCancellationRequested();
            values[element] = Build(element, values, builder);
        }

        var body = builder.Build(
            source.ModelName,
            values[top.Element],
            StateType.Boolean,
            isFaultTree: true,
            source.MissionTime
        );
        CheckDeclared(body, builder);
        return body;
    }

    /// <summary>Checks every event and resolves the references of gates. Returns the gates that their own fault tree uses, or null if a name is unknown.</summary>
    private static HashSet<Definition>? Link(Catalogue catalogue, ProblemList problems, CancellationToken cancellation)
    {
        var (used, unknown) = (new HashSet<Definition>(), new HashSet<string>());
        foreach (var definition in catalogue.Definitions)
        {
            cancellation.ThrowIfCancellationRequested();
            if (definition.Kind == DefinitionKind.HouseEvent)
            {
                Formulas.HouseValue(definition.Element);
            }
            else if (definition.Kind == DefinitionKind.BasicEvent)
            {
                definition.Element.Arguments(0, 1);
            }

            foreach (
                var formula in definition.Kind == DefinitionKind.Gate
                    ? definition.Element.Arguments(1, 1)[0].DescendantsAndSelf()
                    : []
            )
            {
                Formulas.Check(formula);
                if (!Formulas.IsReference(formula))
                {
                    continue;
                }

                var (name, kind) = (formula.Required("name"), Formulas.KindOf(formula));
                formula.Target = catalogue.Find(name, kind, definition.Container);
                if (formula.Target?.Container.Tree == definition.Container.Tree)
                {
                    used.Add(formula.Target);
                }
                else if (formula.Target is null && unknown.Count < MostUnknownNames && unknown.Add(name))
                {
                    problems.Add(
                        ProblemKind.UnknownName,
                        formula.Place,
                        $"{catalogue.Unknown(name, kind, definition.Container)}"
                    );
                }
            }
        }

        return unknown.Count == 0 ? used : null;
    }

    private static Definition FindTop(FileSource source, Catalogue catalogue, List<Definition> tops)
    {
        var list =
            string.Join(", ", tops.Take(MostTopsListed).Select(top => top.Name))
            + (
                tops.Count > MostTopsListed
                    ? FormattableString.Invariant($" and {tops.Count - MostTopsListed} more")
                    : ""
            );
        if (tops.Count == 0)
        {
            throw new FileFault(
                ProblemKind.NoSingleStructure,
                source.Place,
                $"The files of '{source.ModelName}' define no gate, so there is no top event. Add the file that holds the fault tree."
            );
        }

        if (source.Top is var (name, place))
        {
            return catalogue.Find(name, DefinitionKind.Gate, null)
                ?? throw new FileFault(
                    ProblemKind.UnknownName,
                    place,
                    $"{catalogue.Unknown(name, DefinitionKind.Gate, null)} The top gates are: {list}."
                );
        }

        return tops.Count == 1
            ? tops[0]
            : throw new FileFault(
                ProblemKind.NoSingleStructure,
                source.Place,
                $"The files of '{source.ModelName}' have {tops.Count} top gates: {list}. Choose one, as in Top = \"{tops[0].Name}\"."
            );
    }

    /// <summary>A gate's own formula carries its name; a formula nested in that has none.</summary>
    private static NamedGate Build(Element element, Dictionary<Element, NamedGate> values, DefinitionBuilder builder)
    {
        var owner = element.Owner!;
        if (owner.Kind == DefinitionKind.HouseEvent)
        {
            var (constant, word) = Formulas.Constant(Formulas.HouseValue(element), builder.Gates);
            return builder.AddBlock(owner.Name, word, constant, [], element.Place);
        }

        var inputs = Formulas.PartsOf(element).Select(part => values[part]).ToList();
        var isNamed = owner.Element.Children[0] == element;
        if (element == owner.Element || (element.Target is not null && !isNamed))
        {
            return inputs[0];
        }

        var (gate, kind) = element.Target is null
            ? Formulas.Build(element, [.. inputs.Select(input => input.Gate)], builder.Gates)
            : (inputs[0].Gate, "or");
        return builder.Gates.Gates.Count <= Limits.Gates
            ? builder.AddBlock(isNamed ? owner.Name : "", kind, gate, inputs, (isNamed ? owner.Element : element).Place)
            : throw new FileFault(
                ProblemKind.PastLimit,
                element.Place,
                $"The model is past the limit of {Limits.Gates:N0} gates."
            );
    }

    /// <summary>An expression of time can be checked only at a time.</summary>
    private static void CheckDeclared(SystemDefinition body, DefinitionBuilder builder)
    {
        var (data, variables) = (body.Data, body.Description.Variables);
        var slots = new double[2 * variables.Count];
        data.FillDeclared([.. Enumerable.Range(0, variables.Count + 1).Select(variable => 2 * variable)], slots);
        for (var variable = 0; variable < variables.Count; variable++)
        {
            if (data.HasDeclaredValue(variable) && slots[2 * variable] is not (>= 0 and <= 1) and var value)
            {
                throw new FileFault(
                    ProblemKind.InvalidData,
                    builder.VariablePlaces[variable],
                    $"The probability of '{variables[variable].Name}' {(data.MissionTime is null ? "in the long run" : "at the mission time")} is {value}, but must be from 0 to 1."
                );
            }
        }
    }
}
