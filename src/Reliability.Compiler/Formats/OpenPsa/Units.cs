using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Warns where a file's units suggest a conversion, since none is ever made.</summary>
internal static class Units
{
    public static void Check(Element element, ProblemList problems)
    {
        if (element["unit"] is not { } unit)
        {
            return;
        }

        var name = element["name"] is { } own ? $"'{own}'" : "The mission time";
        if (element.Target?.Element["unit"] is { } defined)
        {
            if (defined != unit)
            {
                problems.Add(
                    ProblemKind.UnconvertedUnit,
                    element.Place,
                    $"{name} is defined in {defined} and used here in {unit}, but units are never converted. Convert the number yourself."
                );
            }
        }
        else if (unit is not ("bool" or "int" or "float" or "hours" or "hours-1" or "demands"))
        {
            const string Consequence = "the number is used as it stands, beside times that are usually in hours";
            const string Mend = "Give all rates and times in one unit.";
            problems.Add(
                ProblemKind.UnconvertedUnit,
                element.Place,
                $"{name} is in {FileFault.Excerpt(unit)}, but units are never converted: {Consequence}. {Mend}"
            );
        }
    }
}
