using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Finds the gate that a model is about.</summary>
internal static class TopGates
{
    /// <summary>The user picks a top gate from the message, so it lists many.</summary>
    private const int MostListed = 100;

    /// <summary>The gates are linked, and have no cycle.</summary>
    public static Definition Choose(
        FileSource source,
        Catalogue catalogue,
        List<Definition> gates,
        CancellationToken cancellation
    )
    {
        var tops = Candidates(gates, cancellation);
        var orSequences = catalogue.HasSkippedEventTrees
            ? " For the sequences of the event trees, set EventTrees = true."
            : "";
        if (tops.Count == 0)
        {
            const string Mend = "Add the file that holds the fault tree.";
            throw new FileFault(
                ProblemKind.NoSingleStructure,
                source.Place,
                $"The files of '{source.ModelName}' define no gate, so there is no top event. {Mend}{orSequences}"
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
                $"The files of '{source.ModelName}' have {tops.Count} top gates: {ListOf(tops)}. {advice}{orSequences}"
            );
        }

        return tops[0];
    }

    private static string ListOf(List<Definition> tops)
    {
        var listed = string.Join(", ", tops.Take(MostListed).Select(top => top.Name));
        var more = tops.Count - MostListed;
        return more > 0 ? FormattableString.Invariant($"{listed} and {more} more") : listed;
    }

    /// <summary>The gates that their own fault tree does not use. Those that no other uses either come first.</summary>
    private static List<Definition> Candidates(List<Definition> gates, CancellationToken cancellation)
    {
        var used = new HashSet<Definition>();
        var usedByOwnTree = new HashSet<Definition>();
        var overBasicEvents = new HashSet<Element>();
        var walk = new Walk(Formulas.PartsOf, cancellation);
        foreach (var element in gates.SelectMany(gate => walk.From(gate.Element)))
        {
            var owner = element.Owner!;
            if (owner.Kind == DefinitionKind.BasicEvent || Formulas.PartsOf(element).Any(overBasicEvents.Contains))
            {
                overBasicEvents.Add(element);
            }

            if (element.Target is not { } target)
            {
                continue;
            }

            used.Add(target);
            if (target.Container.Tree == owner.Container.Tree)
            {
                usedByOwnTree.Add(target);
            }
        }

        // A spare gate of constants, as some tools write for "always", is no rival to one that can change.
        var tops = gates.Where(gate => !usedByOwnTree.Contains(gate)).OrderBy(used.Contains).ToList();
        var changing = tops.FindAll(gate => overBasicEvents.Contains(gate.Element));
        return changing.Count > 0 ? changing : tops;
    }
}
