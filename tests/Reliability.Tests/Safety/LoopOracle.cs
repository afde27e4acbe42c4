namespace Reliability.Tests.Safety;

/// <summary>A channel's data. Without a repair rate, repair is instant.</summary>
internal sealed record Channel(double Rate, double Detected, double Coverage, double? Repair, int Interval, int First);

/// <summary>
/// Walks each channel's own four-state chain through time in small steps, by the Taylor series of its equations, and sums the
/// system over all state vectors with Boole's rule. Tests fall on whole times. It shares nothing with the engine.
/// </summary>
internal static class LoopOracle
{
    private const int StepsPerUnit = 64;

    // The states. A failure that no test finds can come in any of the first three, and is final.
    private const int Working = 0;
    private const int Hidden = 1;
    private const int InRepair = 2;
    private const int Lost = 3;

    public static (double Pfd, double Pfh, double UndetectedPfh) Means(
        Channel[] channels,
        Func<int, bool> works,
        int from,
        int to
    )
    {
        double[] weights = [7, 32, 12, 32, 7];
        var states = channels.Select(_ => new double[] { 1, 0, 0, 0 }).ToArray();
        var sums = new double[3];
        for (var unit = 0; unit < to; unit++)
        {
            Test(channels, states, unit);
            for (var step = 0; step <= StepsPerUnit; step++)
            {
                if (unit >= from)
                {
                    var isJoint = step % 4 == 0 && step is not (0 or StepsPerUnit);
                    var weight = (isJoint ? 14 : weights[step % 4]) * 2 / 45 / StepsPerUnit / (to - from);
                    Add(channels, states, works, weight, sums);
                }

                if (step < StepsPerUnit)
                {
                    states = [.. channels.Zip(states, Advance)];
                }
            }
        }

        return (sums[0], sums[1], sums[2]);
    }

    private static void Test(Channel[] channels, double[][] states, int time)
    {
        foreach (var (channel, p) in channels.Zip(states))
        {
            if (time >= channel.First && (time - channel.First) % channel.Interval == 0)
            {
                p[channel.Repair is null ? Working : InRepair] += p[Hidden];
                p[Hidden] = 0;
            }
        }
    }

    private static double[] Advance(Channel channel, double[] start)
    {
        var undetected = channel.Rate * (1 - channel.Detected);
        var hides = undetected * channel.Coverage;
        var loses = undetected * (1 - channel.Coverage);
        var shows = channel.Repair is null ? 0 : channel.Rate * channel.Detected;
        var mends = channel.Repair ?? 0;
        double[] sum = [.. start];
        var term = start;
        for (var order = 1; order <= 10; order++)
        {
            var next = new double[4];
            next[Working] = (mends * term[InRepair]) - ((hides + loses + shows) * term[Working]);
            next[Hidden] = (hides * term[Working]) - (loses * term[Hidden]);
            next[InRepair] = (shows * term[Working]) - ((mends + loses) * term[InRepair]);
            next[Lost] = loses * (term[Working] + term[Hidden] + term[InRepair]);
            for (var state = 0; state < next.Length; state++)
            {
                next[state] /= order * StepsPerUnit;
                sum[state] += next[state];
            }

            term = next;
        }

        return sum;
    }

    private static void Add(Channel[] channels, double[][] states, Func<int, bool> works, double weight, double[] sums)
    {
        for (var up = 0; up < 1 << channels.Length; up++)
        {
            var p = weight;
            for (var i = 0; i < channels.Length; i++)
            {
                p *=
                    (up & (1 << i)) != 0
                        ? states[i][Working]
                        : states[i][Hidden] + states[i][InRepair] + states[i][Lost];
            }

            if (!works(up))
            {
                sums[0] += p;
                continue;
            }

            for (var i = 0; i < channels.Length; i++)
            {
                if (!works(up & ~(1 << i)))
                {
                    sums[1] += p * channels[i].Rate;
                    sums[2] += p * channels[i].Rate * (1 - channels[i].Detected);
                }
            }
        }
    }
}
