using Reliability.Compiler.Definitions;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>Notes the forks of a file's event tree, for its picture.</summary>
internal static class FileForks
{
    /// <summary>The paths of all phases together; null if they are too many to draw.</summary>
    public static TreeOutline? Of(WalkedTree tree, Dictionary<Element, NamedGate> values)
    {
        var positions = new Dictionary<BranchOutline, int>();
        int PositionOf(WalkedBranch walked)
        {
            var functionalEvent = walked.Fork.Target!;
            var label = functionalEvent.Element.Notes?.Finish()?.Label ?? "";
            var collected = walked.Formulas.Select(formula => values[formula].Part).ToEquatable();
            var branch = new BranchOutline(functionalEvent.Name, label, walked.Path["state"] ?? "", collected);
            if (!positions.TryGetValue(branch, out var position))
            {
                position = positions.Count;
                positions.Add(branch, position);
            }

            return position;
        }

        var paths = new List<PathOutline>();
        var earlier = new HashSet<PathOutline>();
        foreach (var walked in tree.Cases.SelectMany(walkedCase => walkedCase.Paths))
        {
            var path = new PathOutline(walked.Branches().Select(PositionOf).ToEquatable(), walked.End.Target!.Name);
            if (earlier.Add(path))
            {
                paths.Add(path);
            }

            if (paths.Count > TreeOutline.MostPaths)
            {
                return null;
            }
        }

        var branches = positions.OrderBy(entry => entry.Value).Select(entry => entry.Key);
        return new(tree.Initiator.Definition.Name, branches.ToEquatable(), paths.ToEquatable());
    }
}
