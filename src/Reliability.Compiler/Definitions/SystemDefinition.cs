using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;
using Reliability.Core.Storage;
using Reliability.Core.Structure;

namespace Reliability.Compiler.Definitions;

/// <summary>A whole model with its subsystems flattened, whether it came from attributes or from files.</summary>
/// <param name="Structure">The structure function.</param>
/// <param name="Description">The user's names.</param>
/// <param name="Data">The numbers.</param>
/// <param name="Members">Every named variable and block.</param>
internal sealed record SystemDefinition(
    StructureDefinition Structure,
    NameTable Description,
    LawSet Data,
    EquatableArray<NamedGate> Members
)
{
    /// <summary>How its components depend on each other.</summary>
    public DependenceDefinition Dependence { get; init; }

    /// <summary>Null unless the model is whole and the probabilities of its blocks were asked for.</summary>
    public BlockDiagrams? Blocks { get; init; }

    /// <summary>The numbers by name; null for a model that was exported without them.</summary>
    public NumberBook? Numbers { get; init; }

    /// <summary>The deviates that have shared names.</summary>
    public EquatableArray<SharedDraw> SharedDraws { get; init; }

    /// <summary>The common-cause groups that hold across copies.</summary>
    public EquatableArray<SpanningGroup> SpanningGroups { get; init; }

    /// <summary>
    /// Null until the dependent groups have been found. From then on the structure is over the members' states alone,
    /// and <see cref="Dependence"/> speaks of these gates.
    /// </summary>
    public DeclaredGates? Declared { get; init; }

    /// <summary>Null unless dependent groups have been found. Every probability of the model then comes from here.</summary>
    public JointDefinition? Joint { get; init; }

    /// <summary>Null if it has none, and once they are compiled to <see cref="Sequences"/>.</summary>
    public EventTreeSet? EventTrees { get; init; }

    /// <summary>Null unless event trees have been compiled.</summary>
    public SequenceTables? Sequences { get; init; }

    /// <summary>The names in its networks, which only pictures need. A model does not export them.</summary>
    public EquatableArray<VertexNames> Vertices { get; init; }

    /// <summary>The forks of the event trees of its files, which only pictures need.</summary>
    public EquatableArray<TreeOutline> Forks { get; init; }

    /// <summary>The model before its groups were found, since a model that includes it may tie them to more.</summary>
    public SystemDefinition AsDeclared() =>
        Declared is var (structure, members)
            ? this with
            {
                Structure = structure,
                Members = members,
                Declared = null,
                Joint = null,
            }
            : this;
}

/// <summary>
/// A name, the gate that computes the value of the property or event with that name, and the variable or block that
/// it names.
/// </summary>
internal readonly record struct NamedGate(string Name, int Gate, Part Part);

/// <summary>The names of the vertices of a network, and its gate as it was declared.</summary>
internal sealed record VertexNames(int Gate, EquatableArray<string> Names);
