using Reliability.Core.Numbers;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>What a <c>define-CCF-group</c> holds.</summary>
/// <param name="Model">The model.</param>
/// <param name="Members">The <c>basic-event</c> elements.</param>
/// <param name="Distribution">The expression of each member's total probability.</param>
/// <param name="Factors">The <c>factor</c> elements, as listed.</param>
internal sealed record GroupParts(
    CommonCauseModel Model,
    List<Element> Members,
    Element Distribution,
    List<Element> Factors
)
{
    public static GroupParts Of(Element group)
    {
        var model = group.Required("model").ToLowerInvariant() switch
        {
            "beta-factor" => CommonCauseModel.Beta,
            "mgl" => CommonCauseModel.Mgl,
            "alpha-factor" => CommonCauseModel.Alpha,
            "phi-factor" => CommonCauseModel.Phi,
            _ => throw group.Malformed("model", "beta-factor, MGL, alpha-factor or phi-factor"),
        };
        var members = OnlyChild(group, "members").Arguments(1);
        var distribution = OnlyChild(group, "distribution").Arguments(1, 1)[0];

        // Factors stand either in a <factors> element or directly in the group.
        var factors = group
            .Children.Where(child => child.Tag is not ("members" or "distribution"))
            .SelectMany(child => child.Tag == "factors" ? child.Children : [child])
            .ToList();
        members.ForEach(CheckMember);
        factors.ForEach(CheckFactor);
        return new(model, members, distribution, factors);
    }

    private static Element OnlyChild(Element group, string tag)
    {
        if (group.Children.FindAll(child => child.Tag == tag) is not [var only])
        {
            throw group.Fault($"A common-cause group needs exactly one <{tag}>.");
        }

        return only;
    }

    private static void CheckMember(Element member)
    {
        if (!Formulas.IsReference(member) || Formulas.KindOf(member) is not (null or DefinitionKind.BasicEvent))
        {
            throw member.Unexpected("a <basic-event>, which a group's member has to be", []);
        }

        member.Arguments(0, 0);
    }

    private static void CheckFactor(Element factor)
    {
        if (factor.Tag != "factor")
        {
            throw factor.Unexpected("a part of a common-cause group", ["factor", "factors"]);
        }

        factor.Arguments(1, 1);
    }
}
