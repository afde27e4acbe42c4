using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>
/// Visits elements after all that they are made of, following references, with a stack of its own. No element is
/// visited twice, even from another root.
/// </summary>
internal sealed class Walk(Func<Element, IReadOnlyList<Element>> partsOf, CancellationToken cancellation)
{
    /// <summary>The message about a cycle names up to this many of its definitions.</summary>
    private const int MostNamed = 8;

    // False while an element is on the path, where meeting it again closes a cycle.
    private readonly Dictionary<Element, bool> _isDone = [];

    public IEnumerable<Element> From(Element root)
    {
        var path = new List<(Element Element, IReadOnlyList<Element> Parts, int Next)>();
        void Enter(Element element)
        {
            if (!_isDone.TryGetValue(element, out var isDone))
            {
                _isDone.Add(element, false);
                path.Add((element, partsOf(element), 0));
            }
            else if (!isDone)
            {
                throw Cycle([.. path.Select(step => step.Element).SkipWhile(step => step != element)]);
            }
        }

        Enter(root);
        while (path.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (element, parts, next) = path[^1];
            if (next < parts.Count)
            {
                path[^1] = (element, parts, next + 1);
                Enter(parts[next]);
            }
            else
            {
                path.RemoveAt(path.Count - 1);
                _isDone[element] = true;
                yield return element;
            }
        }
    }

    private static FileFault Cycle(List<Element> cycle)
    {
        var names = cycle.Select(element => element.Owner!.Name).Distinct().ToList();
        var shown = names.Count <= MostNamed ? names : [.. names.Take(MostNamed - 1), "…", names[^1]];
        return new(
            ProblemKind.Cycle,
            cycle[^1].Place,
            $"'{names[0]}' depends on itself: {string.Join(" → ", shown)} → {names[0]}."
        );
    }
}
