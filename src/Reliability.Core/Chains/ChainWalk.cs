namespace Reliability.Core.Chains;

/// <summary>
/// Solves a large sparse chain by walking through time in stretches. Each keeps the labels' probabilities after every
/// jump, so that a time within it costs one short weighted sum, whatever the size of the chain.
/// </summary>
/// <remarks>
/// Two things keep the walk short. States whose probability has underflowed for good are dropped, and the pace falls to
/// that of the fastest one left: without repair, each stretch is then longer than the last. And once the chain has
/// settled into a <see cref="ChainTail"/>, as it soon does with repair, that serves all later times.
/// </remarks>
internal sealed class ChainWalk(ChainJumps jumps, long mostWork)
{
    /// <summary>The mean jumps of the first stretch. Later ones double, so an early time is cheap.</summary>
    private const double FirstJumps = 8;

    /// <summary>The Poisson weights of a stretch reach the exponential of this.</summary>
    private const double MostJumpsInStretch = 512;

    /// <summary>Each jump can add a rounding of 2e-16, and together they must stay below 1e-9.</summary>
    private const long MostJumps = 2_000_000;

    /// <summary>Numbers that the stretches may keep: 512 MB.</summary>
    private const long MostKept = 64_000_000;

    /// <summary>A smaller probability is about to lose its digits, and counts as 0.</summary>
    private const double LeastMass = 1e-300;

    /// <summary>A class with this much has a state that is not dropped.</summary>
    private const double SafeMass = 1e-280;

    private readonly object _gate = new();
    private volatile Progress _progress = new([], End: 0, Tail: null, OutOfReach: double.PositiveInfinity);

    // The rest is used under the lock. The distribution is the one at the end of the last stretch.
    private double[] _front = jumps.Chain.Initial;
    private long _work;
    private long _jumps;
    private long _kept;

    /// <summary>False if the walk cannot get that far. The labels need normalising.</summary>
    public bool TryLabelsAt(double t, Span<double> labels)
    {
        var progress = Reach(t);
        if (t >= progress.End)
        {
            progress.Tail?.LabelsAfter(t - progress.End, labels);
            return progress.Tail is not null;
        }

        var stretch = progress.StretchAt(t);
        var meanJumps = stretch.Pace * (t - stretch.Start);
        var trace = stretch.Trace;
        var weight = 1.0;
        var jump = 0;
        labels.Clear();
        for (var row = 0; row < trace.Length && weight > 0; row += labels.Length)
        {
            Rows.AddScaled(trace.AsSpan(row, labels.Length), weight, labels);
            jump++;
            weight *= meanJumps / jump;
        }

        return true;
    }

    /// <summary>False if the walk cannot get that far. It repeats a part of one stretch.</summary>
    public bool TryStatesAt(double t, Span<double> states, Span<double> work)
    {
        var progress = Reach(t);
        if (t >= progress.End)
        {
            progress.Tail?.StatesAfter(t - progress.End, states);
            return progress.Tail is not null;
        }

        var stretch = progress.StretchAt(t);
        stretch.States.CopyTo(states);
        jumps.Advance(states, stretch.Live, stretch.Pace, meanJumps: stretch.Pace * (t - stretch.Start), work);
        return true;
    }

    private Progress Reach(double t)
    {
        var progress = _progress;
        if (progress.Answers(t))
        {
            return progress;
        }

        lock (_gate)
        {
            while (!_progress.Answers(t))
            {
                _progress = Continue(_progress);
            }

            return _progress;
        }
    }

    /// <summary>Adds a stretch or the tail, or finds that the limits are reached.</summary>
    private Progress Continue(Progress progress)
    {
        var chain = jumps.Chain;
        var (stretches, start, _, outOfReach) = progress;
        var classes = new ChainClasses(chain, _front);
        var live = classes.Reached();
        var pace = live.Max(state => jumps.Leaving[state]);

        // The tail is judged against the distribution of about half the time ago.
        var earlier = stretches.LastOrDefault(stretch => stretch.Start <= start / 2);
        var jumpsSince = earlier is null ? 0 : pace * (start - earlier.Start);
        if (ChainTail.Find(jumps, classes, _front, earlier?.States, pace, jumpsSince) is { } tail)
        {
            return new(stretches, start, tail, outOfReach);
        }

        var end = start + (Math.Min(MostJumpsInStretch, FirstJumps * Math.Pow(2, stretches.Length)) / pace);
        if (_work > mostWork || _jumps > MostJumps || _kept > MostKept || double.IsInfinity(end))
        {
            return new(stretches, start, Tail: null, OutOfReach: start);
        }

        for (var index = 0; index < classes.Count; index++)
        {
            outOfReach = Math.Min(outOfReach, start + TimeThatExhausts(classes, index));
        }

        var states = (double[])_front.Clone();
        var trace = new List<double>();
        var work = new double[ChainJumps.WorkVectors * states.Length];
        var taken = jumps.Advance(states, live, pace, meanJumps: pace * (end - start), work, trace);
        foreach (var state in live)
        {
            states[state] = states[state] < LeastMass ? 0 : states[state];
        }

        _jumps += taken;
        _work += taken * live.Sum(state => 1L + chain.TargetsFrom(state).Length);
        _kept += trace.Count + states.Length + live.Length;
        var added = new Stretch(start, pace, _front, live, [.. trace]);
        _front = states;
        return new([.. stretches, added], end, Tail: null, outOfReach);
    }

    /// <summary>
    /// A class that feeds another rules out a tail, and keeps up the pace, for as long as it lasts. If that alone is sure
    /// to use up the limits, this is the time that it takes; otherwise infinity. It spares a walk that would be in vain.
    /// </summary>
    private double TimeThatExhausts(ChainClasses classes, int index)
    {
        var members = classes.Members(index);
        if (members.Length == 1 || ChainTail.LeadsOnlyToEnds(jumps, classes, index))
        {
            return double.PositiveInfinity;
        }

        var chain = jumps.Chain;
        var mass = 0.0;
        var pace = 0.0;
        var fastestExit = 0.0;
        var workPerJump = 0L;
        foreach (var state in members)
        {
            var exit = 0.0;
            for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
            {
                exit += classes.ClassOf[chain.Targets[i]] == index ? 0 : chain.Rates[i];
            }

            mass += _front[state];
            pace = Math.Max(pace, jumps.Leaving[state]);
            fastestExit = Math.Max(fastestExit, exit);
            workPerJump += 1 + chain.TargetsFrom(state).Length;
        }

        // The last stretch may pass a limit.
        var jumpsLeft = Math.Min(MostJumps - _jumps, (mostWork - _work) / workPerJump) + (2 * MostJumpsInStretch);
        var time = jumpsLeft / pace;
        return mass * Math.Exp(-fastestExit * time) > SafeMass ? time : double.PositiveInfinity;
    }

    /// <param name="Start">The time at which it starts.</param>
    /// <param name="Pace">The rate of jumps.</param>
    /// <param name="States">The distribution at the start.</param>
    /// <param name="Live">The states that can still be reached.</param>
    /// <param name="Trace">The labels' probabilities after 0, 1, 2 and more jumps.</param>
    private sealed record Stretch(double Start, double Pace, double[] States, int[] Live, double[] Trace);

    /// <summary>The stretches cover the times before the end. No time from <paramref name="OutOfReach"/> on can be covered.</summary>
    private sealed record Progress(Stretch[] Stretches, double End, ChainTail? Tail, double OutOfReach)
    {
        public bool Answers(double t) => t < End || Tail is not null || t >= OutOfReach;

        public Stretch StretchAt(double t)
        {
            var low = 0;
            var high = Stretches.Length - 1;
            while (low < high)
            {
                var middle = (low + high + 1) / 2;
                if (Stretches[middle].Start <= t)
                {
                    low = middle;
                }
                else
                {
                    high = middle - 1;
                }
            }

            return Stretches[low];
        }
    }
}
