using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Authoring;

/// <summary>A shared draw, with the attribute or the subsystem that brought it.</summary>
internal readonly record struct PlacedDraw(SharedDraw Draw, Place Place);

/// <summary>Makes one deviate of all that have a name which is anywhere declared to hold across copies.</summary>
internal static class DrawsAcrossCopies
{
    /// <summary>This changes laws and expressions, so no index of one may be held across the call.</summary>
    public static void Join(DataBuilder data, ProblemList problems)
    {
        var joined = new Dictionary<int, int>();
        var names = new HashSet<string?>(data.Draws.Where(one => one.Draw.IsAcrossCopies).Select(one => one.Draw.Name));
        var concerned = data.Draws.Where(one => names.Contains(one.Draw.Name));
        foreach (var alike in concerned.GroupBy(one => (one.Draw.Name, one.Draw.State)))
        {
            // The earliest is kept, since an expression has to come before all that use it.
            var kept = alike.Min(one => one.Draw.Expression);
            foreach (var (draw, place) in alike.Where(one => one.Draw.Expression != kept))
            {
                if (data[draw.Expression] == data[kept])
                {
                    joined[draw.Expression] = kept;
                    continue;
                }

                const string Mend = "Make them the same, or rename one.";
                problems.Add(
                    ProblemKind.InvalidData,
                    place,
                    $"The shared parameter '{draw.Name}' holds across copies, but has another mean or distribution elsewhere. {Mend}"
                );
            }

            ReportUnnamed(alike.Key.Name, kept, data, problems);
        }

        if (joined.Count > 0)
        {
            data.Redirect(joined);
        }
    }

    private static void ReportUnnamed(string? name, int deviate, DataBuilder data, ProblemList problems)
    {
        const string Mend = "If it is that parameter, set AcrossCopies = true there too and rebuild its project.";
        foreach (var (draw, place) in data.Draws)
        {
            if (draw.Name is null && data[draw.Expression] == data[deviate])
            {
                const string Subject = "A subsystem from another project has a number distributed as";
                problems.Add(
                    ProblemKind.DrawNotJoined,
                    place,
                    $"{Subject} '{name}' is, but does not tell its name, so it is drawn apart. {Mend}"
                );
            }
        }
    }
}
