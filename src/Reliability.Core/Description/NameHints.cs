using System.Globalization;

namespace Reliability.Core.Description;

/// <summary>Explains a name that is no component's though it is spelt right, for which the nearest name would mislead.</summary>
internal static class NameHints
{
    /// <summary>A sentence that says what the name stands for and what to write; null if it stands for nothing.</summary>
    public static string? OfWhole(string name, NameTable model)
    {
        var names = model.Variables.Select(variable => variable.Name);
        var inside = names.Where(other => IsInside(other, name)).ToList();
        if (inside.Count == 0)
        {
            return name.Length > 0 && model.Blocks.Any(block => block.Name == name)
                ? $"'{name}' is a block, whose state follows from its components. Name one of those."
                : null;
        }

        var kind = inside[0][name.Length] == '[' ? "an array" : "a subsystem or group";
        var range = inside.Count == 1 ? $"'{inside[0]}'" : $"from '{inside[0]}' to '{inside[inside.Count - 1]}'";
        return $"'{name}' is {kind}. Name its components one at a time: {range}.";
    }

    /// <summary>A sentence about an index in the name that is past the end of its array; null if there is none.</summary>
    public static string? OfIndex(string name, IEnumerable<string> known)
    {
        for (var open = name.IndexOf('['); open >= 0; open = name.IndexOf('[', open + 1))
        {
            if (IndexAt(name, open) is not { } index)
            {
                continue;
            }

            var start = name.Substring(0, open + 1);
            var elements = known.Where(other => other.StartsWith(start, StringComparison.Ordinal));
            if (elements.Max(element => IndexAt(element, open)) is { } last && index > last)
            {
                return FormattableString.Invariant(
                    $"The elements of '{name.Substring(0, open)}' are numbered from 0 to {last}."
                );
            }
        }

        return null;
    }

    private static bool IsInside(string name, string whole) =>
        name.Length > whole.Length
        && name[whole.Length] is '[' or '.'
        && name.StartsWith(whole, StringComparison.Ordinal);

    /// <summary>The number in the brackets that open at this position.</summary>
    private static int? IndexAt(string name, int open)
    {
        var digits = name.Substring(open + 1).Split(']')[0];
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;
    }
}
