using Reliability.Core.Primitives;

namespace Reliability.Generators.Declarations;

/// <summary>What it takes to reopen the model's class in another file.</summary>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Declarations">From the outermost type to the model, such as <c>partial record struct Outer&lt;T&gt;</c>.</param>
/// <param name="Name">The class's simple name.</param>
/// <param name="FullName">Unique in the compilation.</param>
/// <param name="MemberNames">The names that the user's code already takes in the class.</param>
/// <param name="IsExported">Another assembly may use the model as a subsystem.</param>
internal sealed record TypeShell(
    string? Namespace,
    EquatableArray<string> Declarations,
    string Name,
    string FullName,
    EquatableArray<string> MemberNames,
    bool IsExported
)
{
    /// <summary>The generated member that gives the compiled model. A member cannot have the name of its class.</summary>
    public static string ModelMemberOf(string typeName) => typeName == "Model" ? "Compiled" : "Model";
}
