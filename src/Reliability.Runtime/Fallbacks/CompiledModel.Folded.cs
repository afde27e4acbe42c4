using System.Collections.ObjectModel;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability;

// Basic events that the diagrams take as constants. They are not among the components, so no analysis has a row for one.
public sealed partial class CompiledModel
{
    /// <summary>
    /// The basic events of probability 0 or 1 that were made constants so that the diagrams would fit, each with whether it
    /// has occurred. Like house events, they are not among <see cref="Components"/> and cannot be set. Most models have none.
    /// </summary>
    public IReadOnlyDictionary<string, bool> FoldedEvents =>
        field ??= new ReadOnlyDictionary<string, bool>(
            Structure.Folded.DistinctBy(NameOf).ToDictionary(NameOf, flag => flag.HasOccurred)
        );

    /// <summary>Null for any other variable.</summary>
    internal FoldedEvent? AsFolded(int variable)
    {
        // They ascend, so they can be searched.
        var folded = Structure.Folded.Span;
        var index = folded.BinarySearch(new HasVariable(variable));
        return index < 0 ? null : folded[index];
    }

    internal ArgumentException Refusal(FoldedEvent flag) =>
        new(
            $"'{NameOf(flag)}' has probability {(flag.HasOccurred ? 1 : 0)} and was folded into a constant so that {Name} would "
                + $"fit its budget. It is no component, and {(flag.HasOccurred ? "has always" : "has never")} occurred. "
                + "To change that, edit the model or raise MaxNodes."
        );

    private ComponentInfo UnlessFolded(ComponentInfo component) =>
        AsFolded(component.Variable) is { } flag ? throw Refusal(flag) : component;

    /// <summary>The same diagrams may be given other data, which must not move what they take as constant.</summary>
    private void RequireFoldedData()
    {
        foreach (var flag in Structure.Folded.Span)
        {
            if (Data.CertainState(flag.Variable) != flag.State)
            {
                throw Refusal(flag);
            }
        }
    }

    private void RequireFoldedStates(ReadOnlySpan<int> states)
    {
        foreach (var flag in Structure.Folded.Span)
        {
            if (states[flag.Variable] != flag.State)
            {
                throw Refusal(flag);
            }
        }
    }

    private string NameOf(FoldedEvent flag) => Description.Variables[flag.Variable].Name;

    private readonly struct HasVariable(int variable) : IComparable<FoldedEvent>
    {
        public int CompareTo(FoldedEvent other) => variable.CompareTo(other.Variable);
    }
}
