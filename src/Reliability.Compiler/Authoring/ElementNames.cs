using System.Globalization;

namespace Reliability.Compiler.Authoring;

/// <summary>How the elements of an array are named: <c>Pumps[0]</c>, <c>Pumps[1]</c> and so on.</summary>
internal static class ElementNames
{
    public static string Of(string array, int index) => $"{array}[{index.ToString(CultureInfo.InvariantCulture)}]";

    /// <summary>The name of each element or, without a count, just the name itself.</summary>
    public static IEnumerable<string> All(string name, int? count) =>
        count is { } length ? Enumerable.Range(0, length).Select(index => Of(name, index)) : [name];
}
