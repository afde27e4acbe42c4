namespace Reliability.Core.Chains;

/// <summary>
/// The probabilities of a chain at any time, and the mean time until it reaches some labels. It is thread-safe.
/// </summary>
/// <remarks>
/// No method subtracts probabilities, so each holds 1e-9 relative down to about 1e-280. Tables are made as later times
/// are asked for, and a time that they cover allocates nothing. A result never depends on earlier calls. Past the
/// limits on work and memory, a method throws <see cref="ChainLimitException"/>.
/// </remarks>
internal sealed class ChainSolver
{
    /// <summary>Up to here, powers of the matrix are the fastest method at every time.</summary>
    private const int SmallStates = 48;

    /// <summary>Transitions that a walk may follow: some ten seconds.</summary>
    private const long MostWalkWork = 10_000_000_000;

    [ThreadStatic]
    private static double[]? s_work;

    private readonly string _subject;
    private readonly ChainWalk? _walk;
    private readonly ChainPowers? _powers;
    private double[]? _longRunStates;
    private double[]? _longRunLabels;

    /// <param name="chain">The chain. Nothing costly is done until a result is asked for.</param>
    /// <param name="subject">What a refusal calls the chain, as the subject of a sentence.</param>
    /// <param name="mostWork">The transitions that may be followed on the way through time.</param>
    public ChainSolver(LabelledChain chain, string subject = "The Markov chain", long mostWork = MostWalkWork)
    {
        Chain = chain;
        _subject = subject;
        var jumps = new ChainJumps(chain);
        if (double.IsInfinity(jumps.Fastest))
        {
            throw new ChainLimitException($"{subject} has rates whose sum is beyond the range of a double.");
        }

        long n = chain.StateCount;
        if (n <= ChainPowers.MostStates)
        {
            _powers = new(jumps);
        }

        if (n > SmallStates)
        {
            // Where powers can take over, the walk gets about as much work as they would need.
            _walk = new(jumps, mostWork: _powers is null ? mostWork : 2 * n * n * n);
        }
    }

    public LabelledChain Chain { get; }

    private double[] LongRunStates =>
        Volatile.Read(ref _longRunStates) ?? Publish(ref _longRunStates, ChainOutcome.LongRun(Chain, _subject));

    /// <summary>Writes the probability of each label at a time from 0 to infinity, which is the long run.</summary>
    public void LabelsAt(double t, Span<double> labels)
    {
        labels = labels[..Chain.LabelCount];
        if (double.IsPositiveInfinity(t))
        {
            var longRun = Volatile.Read(ref _longRunLabels) ?? Publish(ref _longRunLabels, LongRunLabels());
            longRun.CopyTo(labels);
            return;
        }

        if (_walk is null || !_walk.TryLabelsAt(t, labels))
        {
            var states = StatesInWork(t);
            Rows.SumByLabel(states, Chain.Labels, labels);
        }

        // Rounding must not lift a label above 1.
        Rows.Normalise(labels);
    }

    /// <summary>Writes the probability of each state. In a large chain this costs far more than the labels do.</summary>
    public void StatesAt(double t, Span<double> states) => StatesInWork(t).CopyTo(states);

    /// <summary>
    /// Writes how often the chain goes from each label to each other one, per unit of time, at
    /// <c>from * LabelCount + to</c>. Moves within a label count as 0.
    /// </summary>
    public void FlowsAt(double t, Span<double> flows)
    {
        var (rowStarts, targets, rates, _, labels, labelCount) = Chain;
        flows[..(labelCount * labelCount)].Clear();
        var states = StatesInWork(t);
        for (var state = 0; state < states.Length; state++)
        {
            var from = labels[state];
            for (var i = rowStarts[state]; i < rowStarts[state + 1]; i++)
            {
                var to = labels[targets[i]];
                if (to != from)
                {
                    flows[(from * labelCount) + to] += states[state] * rates[i];
                }
            }
        }
    }

    /// <summary>The mean time until the chain first has one of the marked labels; infinite if it may never.</summary>
    public double MeanTimeTo(ReadOnlySpan<bool> isGoal) => ChainOutcome.MeanTimeTo(Chain, isGoal, _subject);

    private static double[] Publish(ref double[]? field, double[] value) =>
        Interlocked.CompareExchange(ref field, value, null) ?? value;

    private double[] LongRunLabels()
    {
        var labels = new double[Chain.LabelCount];
        Rows.SumByLabel(LongRunStates, Chain.Labels, labels);
        Rows.Normalise(labels);
        return labels;
    }

    /// <summary>The states' probabilities, which last until this thread's next call of any solver.</summary>
    private ReadOnlySpan<double> StatesInWork(double t)
    {
        if (double.IsPositiveInfinity(t))
        {
            return LongRunStates;
        }

        var n = Chain.StateCount;
        var length = n * (1 + ChainJumps.WorkVectors);
        if (s_work is null || s_work.Length < length)
        {
            s_work = new double[length];
        }

        var states = s_work.AsSpan(0, n);
        var work = s_work.AsSpan(n, length - n);
        if (_walk is not null && _walk.TryStatesAt(t, states, work))
        {
            return states;
        }

        if (_powers is not null && _powers.TryStatesAt(t, states, work))
        {
            return states;
        }

        throw TooLate(t);
    }

    private ChainLimitException TooLate(double t) =>
        new(
            FormattableString.Invariant($"{_subject} has {Chain.StateCount:N0} states, and rates too far apart ")
                + FormattableString.Invariant($"to follow so many accurately until t = {t:G6}. ")
                + "Ask at an earlier time, or make fewer components depend on each other."
        );
}
