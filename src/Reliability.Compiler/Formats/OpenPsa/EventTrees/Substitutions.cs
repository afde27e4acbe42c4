using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Reads the substitutions that have a Boolean meaning: the hypothesis implies the target.</summary>
internal static class Substitutions
{
    /// <summary>An unnamed gate for the condition that a substitution puts on every top event and sequence.</summary>
    public static Definition ConditionOf(Definition substitution)
    {
        var element = substitution.Element;
        if (element.Children.Exists(child => child.Tag == "source"))
        {
            const string Cause = "has a <source>, so it rewrites cut sets and has no exact probability";
            throw Unsupported(substitution, $"{Cause}. Remove it, and express it with gates");
        }

        if (element.Children is not [{ Tag: "hypothesis" } hypothesis, { Tag: "target" } target])
        {
            throw Unsupported(substitution, "is not a <hypothesis> and then a <target>, so it has no Boolean meaning");
        }

        if (element["type"] is not (null or "delete-terms" or "recovery-rule" or "exchange-event"))
        {
            throw element.Malformed("type", "delete-terms, recovery-rule or exchange-event");
        }

        var implication = element.Copy([hypothesis.Arguments(1, 1)[0], target.Arguments(1, 1)[0]], "imply");
        return TreeCatalogue.Own(DefinitionKind.Gate, "", element.Copy([implication]), substitution.Container);
    }

    private static FileFault Unsupported(Definition substitution, string reason) =>
        new(
            ProblemKind.UnsupportedConstruct,
            substitution.Element.Place,
            $"The substitution '{substitution.Name}' {reason}."
        );
}
