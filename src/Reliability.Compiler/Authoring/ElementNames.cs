using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>How the elements of an array are named: <c>Pumps[0]</c>, <c>Pumps[1]</c> and so on.</summary>
internal static class ElementNames
{
    public static string Of(string array, int index) => NumberKeys.Element(array, index);

    /// <summary>The names, with those that stand several times numbered like the elements of an array.</summary>
    public static string[] Distinct(List<string> names)
    {
        string[] distinct = [.. names];
        foreach (
            var same in Enumerable
                .Range(0, names.Count)
                .GroupBy(position => names[position])
                .Where(same => same.Count() > 1)
        )
        {
            var index = 0;
            foreach (var position in same)
            {
                distinct[position] = Of(same.Key, index++);
            }
        }

        return distinct;
    }

    /// <summary>The name of each element or, without a count, just the name itself.</summary>
    public static IEnumerable<string> All(string name, int? count) =>
        count is { } length ? Enumerable.Range(0, length).Select(index => Of(name, index)) : [name];
}
