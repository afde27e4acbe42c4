using Reliability.Core.Description;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>One model while its code is being written.</summary>
/// <param name="Code">Takes the members of its class.</param>
/// <param name="Model">Its definition.</param>
/// <param name="Structure">Null if it has a mistake. It then gets the same members, but using one throws.</param>
/// <param name="StraightLineTerms">The most products that are written out in place of a table.</param>
/// <param name="Cancellation">Stops the writing.</param>
internal sealed record Emission(
    CodeWriter Code,
    DeclaredClass Model,
    CompiledStructure? Structure,
    int StraightLineTerms,
    CancellationToken Cancellation
)
{
    public const string Runtime = "global::Reliability";
    public const string Generated = Runtime + ".CompilerServices.Generated";
    public const string Span = "global::System.Span";
    public const string ReadOnlySpan = "global::System.ReadOnlySpan";

    /// <summary>The private property that gives the compiled model.</summary>
    public const string Compiled = "___Compiled";

    /// <summary>The expression that stands in for every member of a model with a mistake.</summary>
    public string ThrowNotBuilt => $"throw {Generated}.NotBuilt({CSharpText.Literal(Model.Type.Name)})";

    /// <summary>The members take a level.</summary>
    public bool IsMultiState => Model.StructureShape.Kind != StateKind.Boolean;

    /// <summary>False if the user's code has taken the name, which is reported; the member is then left out.</summary>
    public bool IsFree(string name) => name != Model.Type.Name && !Model.Type.MemberNames.Contains(name);
}
