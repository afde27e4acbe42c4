using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>What the tables of a model with event trees hold beyond those of any model.</summary>
/// <param name="Initiators">In the order of their definitions.</param>
/// <param name="Phases">The whole names of the phases of each alignment in turn.</param>
/// <param name="Consequences">The unions that have names.</param>
/// <param name="Choices">What other numbers must not change.</param>
internal sealed record SequenceTables(
    EquatableArray<InitiatorTable> Initiators,
    EquatableArray<string> Phases,
    EquatableArray<ConsequenceTable> Consequences,
    EquatableArray<FixedChoice> Choices
)
{
    /// <summary>All but the model's own.</summary>
    public IEnumerable<CompiledStructure> Structures =>
        Initiators
            .SelectMany(initiator => initiator.Diagrams)
            .SelectMany(diagrams => diagrams.Phases.Prepend(diagrams.Total))
            .Select(diagram => diagram.Structure)
            .OfType<CompiledStructure>();

    /// <exception cref="NumberException">With these numbers, a path would run other instructions than were compiled.</exception>
    public void RequireSameChoices(LawSet data)
    {
        foreach (var (holds, where) in Choices)
        {
            if (data.Evaluator.Constant(data.Kept[holds]).Value != 1)
            {
                throw new NumberException(
                    $"They turn the condition of an <if> ({where}), which was decided as the file was read. Change the file."
                );
            }
        }
    }
}

/// <summary>A choice between instructions whose condition reads a parameter.</summary>
/// <param name="Holds">The position in <see cref="LawSet.Kept"/> of what is 1 as long as the choice stays as it was made.</param>
/// <param name="Where">Its file and line.</param>
internal readonly record struct FixedChoice(int Holds, string Where);

/// <summary>An initiating event, and all that can follow it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Top">The block that stands for its event tree.</param>
/// <param name="Sequences">Those in which a path ends.</param>
/// <param name="Diagrams">One for all sequences; or else one for each in turn, and then one for each union that is known.</param>
internal sealed record InitiatorTable(
    string Name,
    Part Top,
    EquatableArray<SequenceName> Sequences,
    EquatableArray<TreeDiagrams> Diagrams
)
{
    /// <summary>Whether one diagram tells all its sequences apart, which then share their fault trees.</summary>
    public bool IsShared => Diagrams is [{ Covers.Count: 0 }];
}

internal sealed record SequenceName(string Name, string? Label);

/// <summary>An event tree, or a part of it, in all phases.</summary>
/// <param name="Covers">Empty for the whole tree. Otherwise the sequences, ascending, whose union is its only sequence.</param>
/// <param name="Total">It reads the phase of each alignment as a variable.</param>
/// <param name="Phases">Given each of <see cref="SequenceTables.Phases"/>.</param>
internal sealed record TreeDiagrams(EquatableArray<int> Covers, TreeDiagram Total, EquatableArray<TreeDiagram> Phases);

/// <summary>A structure whose state says how an event tree ends.</summary>
/// <param name="Structure">Over the model's variables; null if it is the model's own.</param>
/// <param name="Endings">What each of its states means.</param>
internal sealed record TreeDiagram(CompiledStructure? Structure, EquatableArray<TreeEnding> Endings);

/// <summary>One way in which an event tree can end.</summary>
/// <param name="Ends">Of the paths whose formulas all hold, each once. There are none in a gap, and several in an overlap.</param>
/// <param name="Frequency">The initiating event's, as a position in <see cref="LawSet.Kept"/>; null if it has none.</param>
/// <param name="IsInitiated">False where the initiating event is a gate, and that has not occurred.</param>
internal sealed record TreeEnding(EquatableArray<PathEnd> Ends, int? Frequency, bool IsInitiated = true);

/// <summary>Where a path ends, and what it counts for.</summary>
/// <param name="Sequence">Its position among those of the initiating event.</param>
/// <param name="Lane">Paths of one lane count once where they hold together. Those of different lanes add up.</param>
/// <param name="Factor">The product of the lane's expressions, as a position in <see cref="LawSet.Kept"/>; null for 1.</param>
internal readonly record struct PathEnd(int Sequence, int Lane = 0, int? Factor = null);

/// <summary>A named union of sequences.</summary>
internal sealed record ConsequenceTable(SequenceName Name, EquatableArray<SequenceIndex> Members);

internal readonly record struct SequenceIndex(int Initiator, int Sequence);
