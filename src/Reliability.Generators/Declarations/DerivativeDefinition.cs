using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Core.Analysis;
using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>A derivative attribute as it was written. Without a component it has a mistake that is already reported.</summary>
internal sealed record DerivativeRequest(
    PropertyShell Shell,
    Place Place,
    PlacedText? Component = null,
    StateChoice? From = null,
    StateChoice? To = null,
    ChangeKind Change = default,
    int? Level = null,
    int? ToLevel = null
);

/// <summary>A derivative's property, with no places. <paramref name="Compiled"/> is null if it or its model has a mistake.</summary>
internal sealed record DerivativeDefinition(PropertyShell Shell, CompiledDerivative? Compiled)
{
    /// <summary>The type of every such property.</summary>
    public const string TypeName = "global::Reliability.LogicDerivative";
}

/// <summary>What a derivative is, and its structure as tables.</summary>
internal sealed record CompiledDerivative(
    string Component,
    int From,
    int To,
    ChangeRule Rule,
    EquatableArray<byte> Tables
);
