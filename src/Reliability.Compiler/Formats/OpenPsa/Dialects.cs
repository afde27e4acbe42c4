namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Other tools' spellings that have one meaning, brought to those of the standard.</summary>
internal static class Dialects
{
    /// <summary>A tag in any letter case, as the standard writes it.</summary>
    public static string StandardTag(string tag) =>
        tag.ToLowerInvariant() switch
        {
            "glm" => "GLM",
            "weibull" => "Weibull",
            "define-ccf-group" => "define-CCF-group",
            "vote" or "at-least" => "atleast",
            var lower => lower,
        };

    /// <summary>Takes away the elements that some tools make of the words "formula" and "expression" in the grammar.</summary>
    public static void Unwrap(Element root)
    {
        // The walk reads an element's children before it gives the element, so it has to finish first.
        var parents = root.DescendantsAndSelf()
            .Where(element => !IsWrapper(element) && element.Children.Exists(IsWrapper));
        foreach (var parent in parents.ToList())
        {
            parent.Children = parent.Children.ConvertAll(Content);
        }
    }

    private static bool IsWrapper(Element element) => element.Tag is "formula" or "expression";

    private static Element Content(Element element)
    {
        while (IsWrapper(element))
        {
            element = element.Arguments(1, 1)[0];
        }

        return element;
    }
}
