using Reliability.Compiler.Authoring;
using Reliability.Core.Structure;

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
        var model = group.Required("model") switch
        {
            "beta-factor" => CommonCauseModel.Beta,
            "MGL" => CommonCauseModel.Mgl,
            "alpha-factor" => CommonCauseModel.Alpha,
            "phi-factor" => CommonCauseModel.Phi,
            _ => throw group.Malformed("model", "beta-factor, MGL, alpha-factor or phi-factor"),
        };
        Element Only(string tag) =>
            group.Children.FindAll(child => child.Tag == tag) is [var only]
                ? only
                : throw group.Fault($"A common-cause group needs exactly one <{tag}>.");
        var (members, distribution) = (Only("members").Arguments(1), Only("distribution").Arguments(1, 1)[0]);
        var factors = group
            .Children.Where(child => child.Tag is not ("members" or "distribution"))
            .SelectMany(child => child.Tag == "factors" ? child.Children : [child])
            .ToList();
        members.ForEach(member =>
            _ =
                member.Tag == "basic-event"
                    ? member.Arguments(0, 0)
                    : throw member.Unexpected("a <basic-event>, which a group's member has to be", [])
        );
        factors.ForEach(factor =>
            _ =
                factor.Tag == "factor"
                    ? factor.Arguments(1, 1)
                    : throw factor.Unexpected("a part of a common-cause group", ["factor", "factors"])
        );
        return new(model, members, distribution, factors);
    }
}
