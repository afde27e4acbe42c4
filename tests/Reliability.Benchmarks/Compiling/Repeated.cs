using System.Diagnostics;
using System.Runtime;

namespace Reliability.Benchmarks;

/// <summary>Times work that is too long, or allocates too much, for <see cref="Stopwatches"/>.</summary>
internal static class Repeated
{
    /// <summary>The best of up to five runs; no new run starts after two seconds.</summary>
    public static (T Result, double Milliseconds) Best<T>(Func<T> work)
    {
        var (result, best, total) = (default(T)!, double.MaxValue, 0.0);
        for (var run = 0; run < 5 && total < 2_000; run++)
        {
            GC.Collect();
            var start = Stopwatch.GetTimestamp();
            var own = work();
            var time = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
            (result, best, total) = (time < best ? own : result, Math.Min(best, time), total + time);
        }

        return (result, best);
    }

    /// <summary>Repeats work until the JIT has little left to do, as in a compiler server that has been up for a while.</summary>
    public static void WarmUp(Action work)
    {
        for (
            var (round, compiled) = (0, -1_000L);
            round < 12 && JitInfo.GetCompiledMethodCount() > compiled + 10;
            round++
        )
        {
            compiled = JitInfo.GetCompiledMethodCount();
            var clock = Stopwatch.StartNew();
            while (clock.ElapsedMilliseconds < 600)
            {
                work();
            }
        }
    }
}
