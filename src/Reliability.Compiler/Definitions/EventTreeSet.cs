using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Definitions;

/// <summary>A model's event trees before they are compiled. Their gates are those of the model's structure.</summary>
internal sealed record EventTreeSet
{
    /// <summary>The trees of files, as paths.</summary>
    public EquatableArray<InitiatorDefinition> Initiators { get; init; }

    public EquatableArray<AlignmentDefinition> Alignments { get; init; }

    public EquatableArray<ConsequenceTable> Consequences { get; init; }

    public EquatableArray<FixedChoice> Choices { get; init; }

    /// <summary>The trees that are written in C#, as values.</summary>
    public EquatableArray<OutcomeDefinition> Outcomes { get; init; }
}

/// <summary>An event tree whose sequence is the value of a gate.</summary>
/// <param name="Value">The name of the initiating event, and that gate.</param>
/// <param name="Type">The enum that names the sequences.</param>
/// <param name="Frequency">A position in <see cref="LawSet.Kept"/>; null if it has none.</param>
internal sealed record OutcomeDefinition(NamedGate Value, StateType Type, int? Frequency);

/// <summary>The phases that the plant is in by turns.</summary>
/// <param name="Variable">The condition whose states they are; null if there is only one.</param>
/// <param name="Phases">Their whole names.</param>
internal sealed record AlignmentDefinition(int? Variable, EquatableArray<string> Phases);

/// <summary>An initiating event, with every path from it through all linked trees.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Top">The block that stands for its event tree.</param>
/// <param name="Sequences">Those in which a path ends.</param>
/// <param name="Cases">One for each combination of phases, with the last alignment's changing fastest.</param>
/// <param name="IsPartial">Some fork has a single path, so its author has left out the ends that are of no interest.</param>
internal sealed record InitiatorDefinition(
    string Name,
    Part Top,
    EquatableArray<SequenceName> Sequences,
    EquatableArray<TreeCase> Cases,
    bool IsPartial
);

/// <summary>The paths of an initiating event in one combination of phases.</summary>
/// <param name="Frequency">A position in <see cref="LawSet.Kept"/>; null if it has none.</param>
/// <param name="Initiated">The gate that is the initiating event, or else a true one.</param>
/// <param name="Allowed">The gate that is true where the substitutions are met.</param>
/// <param name="Paths">In the order of the file.</param>
internal sealed record TreeCase(int? Frequency, int Initiated, int Allowed, EquatableArray<TreePath> Paths);

/// <summary>One way from an initiating event to a sequence.</summary>
/// <param name="End">Where it ends.</param>
/// <param name="Formulas">The Boolean gates that all hold on it.</param>
/// <param name="Share">Its factor without what all paths collect before the first fork, kept in the same way.</param>
/// <param name="Place">Where it names its sequence.</param>
internal sealed record TreePath(PathEnd End, EquatableArray<int> Formulas, int? Share, Place Place);
