using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>The phases that a plant is in by turns. They become the states of a condition, so that time weighs them.</summary>
/// <param name="Definition">Where it is defined.</param>
/// <param name="Variable">The condition, whose gate is the number of the phase; null if there is only one phase.</param>
internal sealed record Alignment(Definition Definition, NamedGate? Variable)
{
    /// <summary>Of the phases of all alignments. Every event tree is walked once for each.</summary>
    private const int MostCombinations = Limits.ComponentStates;

    /// <summary>Fractions are written with few digits, so their sum may miss 1 by this much.</summary>
    private const double Rounding = 1e-4;

    private const string Fraction = "time-fraction";

    public List<Element> Phases => Definition.Element.Children;

    /// <summary>The checked phases of a <c>define-alignment</c>.</summary>
    public static List<Element> PhasesOf(Element alignment)
    {
        var name = alignment.Owner!.Name;
        if (alignment.Children.Count == 0)
        {
            throw new FileFault(
                ProblemKind.UnsupportedConstruct,
                alignment.Place,
                $"The alignment '{name}' has no <define-phase>, so it has no meaning. Add its phases, or remove it."
            );
        }

        var names = new HashSet<string>();
        foreach (var phase in alignment.Children)
        {
            if (phase.Tag != "define-phase")
            {
                throw phase.Unexpected("a <define-phase>, which is all that an alignment holds", []);
            }

            if (!names.Add(phase.Required("name")))
            {
                throw phase.Fault($"'{name}' already has a phase '{FileFault.Excerpt(phase["name"]!)}'. Rename one.");
            }

            if (!Domain.Probability.Contains(phase.Number(Fraction)))
            {
                throw phase.Malformed(Fraction, Domain.Probability.Describe());
            }
        }

        var sum = alignment.Children.Sum(phase => phase.Number(Fraction));
        if (Math.Abs(sum - 1) > Rounding)
        {
            throw new FileFault(
                ProblemKind.InvalidData,
                alignment.Place,
                $"The time fractions of '{name}' add up to {sum:G6}, but must add up to 1."
            );
        }

        return alignment.Children;
    }

    /// <summary>The phases of each combination, with the last alignment's changing fastest. Without alignments, there is one.</summary>
    public static List<int[]> Combinations(List<Definition> alignments)
    {
        List<int[]> combinations =
        [
            [],
        ];
        foreach (var alignment in alignments)
        {
            var phases = alignment.Element.Children.Count;
            if ((long)combinations.Count * phases > MostCombinations)
            {
                throw new FileFault(
                    ProblemKind.PastLimit,
                    alignment.Element.Place,
                    $"With '{alignment.Name}', the model is past the limit of {MostCombinations:N0} combinations of phases."
                );
            }

            IEnumerable<int[]> Extended(int[] earlier) =>
                Enumerable.Range(0, phases).Select(phase => (int[])[.. earlier, phase]);
            combinations = [.. combinations.SelectMany(Extended)];
        }

        return combinations;
    }

    public static Alignment Declare(Definition definition, DefinitionBuilder builder)
    {
        var phases = definition.Element.Children;
        if (phases.Count == 1)
        {
            return new(definition, null);
        }

        // Alignments have names of their own, so an event may have the same.
        var name = definition.Name;
        while (builder.Named.ContainsKey(name))
        {
            name += ".Phase";
        }

        var numbers = Enumerable.Range(0, phases.Count).ToEquatable();
        var type = new StateType(StateKind.Enum, numbers, phases.Select(phase => phase["name"]!).ToEquatable());
        var variable = new VariableDescription(name, VariableRole.Condition, phases.Count, type)
        {
            Notes = definition.Element.Notes?.Finish(),
        };
        var sum = phases.Sum(phase => phase.Number(Fraction));
        var law = Law.Fixed(phases.Select(phase => phase.Number(Fraction) / sum).ToEquatable());
        return new(definition, builder.AddVariable(variable, law, definition.Element.Place));
    }

    public AlignmentDefinition Describe() =>
        new(Variable?.Part.Index, Phases.Select(phase => $"{Definition.Name}.{phase["name"]}").ToEquatable());

    /// <summary>The gate that is true in one phase.</summary>
    public int IsIn(int phase, GateBuilder gates) =>
        Variable is { } variable ? gates.Add(GateKind.Equal, variable.Gate, gates.Constant(phase)) : gates.True;
}
