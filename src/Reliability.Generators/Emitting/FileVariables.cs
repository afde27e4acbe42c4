using Reliability.Core.Description;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>A variable of a model from files, and the property that it gets.</summary>
internal sealed record FileVariable(string Property, int Number, VariableDescription Variable);

internal static class FileVariables
{
    /// <summary>Metadata limits the length of a name, so a variable with a very long one gets no property.</summary>
    private const int NameLengthLimit = 500;

    /// <summary>The members that a model from files gets, and those of any class or record.</summary>
    private static readonly string[] Taken =
    [
        "TopEvent",
        "Works",
        "Item",
        "Equals",
        "GetHashCode",
        "ToString",
        "GetType",
        "Clone",
        "PrintMembers",
        "EqualityContract",
        "Finalize",
        "MemberwiseClone",
    ];

    /// <summary>
    /// A name that is no identifier has its odd characters replaced by underscores. A variable gets no property, and is
    /// reached by name alone, if that leaves it with another's name.
    /// </summary>
    public static List<FileVariable> Of(DeclaredClass model)
    {
        if (model is not { StructureName: null, Body.Description.Variables: var variables })
        {
            return [];
        }

        var taken = new HashSet<string>([.. Taken, .. model.Type.MemberNames, model.Type.Name]);

        // Generated fields start with two underscores, and the compiler reserves get_ and set_ for accessors.
        bool IsFree(string name) =>
            !taken.Contains(name)
            && !GeneratedNames.Contains(name, model.Type.Name)
            && name.Length < NameLengthLimit
            && name is not (['_', '_', ..] or ['g' or 's', 'e', 't', '_', ..]);

        var candidates = variables
            .Select((variable, number) => new FileVariable(Identifiers.From(variable.Name), number, variable))
            .Where(candidate => candidate.Variable.Type.Kind == StateKind.Boolean)
            .Where(candidate => candidate.Variable.Role != VariableRole.CommonCause && IsFree(candidate.Property));
        return [.. candidates.GroupBy(candidate => candidate.Property).Select(Owner).OfType<FileVariable>()];
    }

    /// <summary>The variable's label and attributes as the text of a doc comment; null if it has none.</summary>
    public static string? RemarksOn(VariableDescription variable)
    {
        if (variable.Notes is not { } notes)
        {
            return null;
        }

        var attributes = notes.Attributes.Select(attribute => $"{attribute.Name}: {attribute.Value}");
        var lines = attributes.Prepend(notes.Label).OfType<string>();
        return string.Join("<br/>", lines.Select(CSharpText.Comment));
    }

    /// <summary>Of several variables that want one property, only one whose name needed no change can have it.</summary>
    private static FileVariable? Owner(IEnumerable<FileVariable> rivals) =>
        rivals.Count() == 1 ? rivals.First() : rivals.FirstOrDefault(rival => rival.Variable.Name == rival.Property);
}
