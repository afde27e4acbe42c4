using System.Diagnostics;
using System.Runtime;

namespace Reliability.Benchmarks;

internal static class Stopwatches
{
    /// <summary>
    /// Nanoseconds a call for each action: the best of many short rounds, taken in turn after the JIT has settled, so
    /// that other work on the machine does not skew their ratios.
    /// </summary>
    public static double[] Best(params Action[] actions)
    {
        var calls = Array.ConvertAll(actions, action =>
            Math.Max(1, (int)(1e6 / Time(action, Math.Max(1, (int)(1e5 / Time(action, 3))))))
        );
        var best = Array.ConvertAll(actions, _ => double.MaxValue);
        var (compiled, clock) = (0L, Stopwatch.StartNew());
        while (clock.Elapsed.TotalSeconds < 0.7)
        {
            if (compiled != JitInfo.GetCompiledMethodCount())
            {
                compiled = JitInfo.GetCompiledMethodCount();
                clock.Restart();
            }

            for (var i = 0; i < actions.Length; i++)
            {
                var time = Time(actions[i], calls[i]);
                (best[i], calls[i]) = (Math.Min(best[i], time), Math.Max(1, (int)(1e6 / time)));
            }
        }

        return best;
    }

    private static double Time(Action action, int calls)
    {
        var start = Stopwatch.GetTimestamp();
        for (var call = 0; call < calls; call++)
        {
            action();
        }

        return Math.Max(0.1, (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency / calls);
    }
}
