using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Html;

/// <summary>The C# of a model's written blocks, of which the picture shows only the start.</summary>
internal static class SourceListing
{
    private const int MostListed = 50;

    public static Markup Draw(CompiledModel model)
    {
        // From the top down. The copies of a subsystem have one source, which is shown for the first.
        var written = model.Blocks.Where(block => block.Source is not null);
        var groups = written.GroupBy(block => (block.Name.Split('.')[^1], block.Source)).Reverse().ToList();
        if (groups.Count == 0)
        {
            return default;
        }

        var listings = groups.Take(MostListed).Select(copies => Listing(copies.First(), copies.Count() - 1));
        var rest =
            groups.Count > MostListed
                ? $"Model.Blocks has the source of {Text.Count(groups.Count - MostListed)} more."
                : null;
        return Of(
            $"<details open><summary>Blocks written in C#</summary>{listings}{Parts.Gap("Shortened.", rest)}</details>"
        );
    }

    private static Markup Listing(BlockInfo block, int others)
    {
        var caption = Parts.Labelled(block.Name, others > 0 ? $"and {Text.Count(others)} like it" : null);

        // Text loses its line breaks on the way into a page, so each line goes in on its own.
        var lines = block.Source!.Split('\n').Select(line => Of($"{line}{NewLine}"));
        return Of($"<figure><figcaption>{caption}</figcaption><pre>{lines}</pre></figure>");
    }
}
