namespace Reliability.Core.Chains;

/// <summary>
/// Solves the balance of one class: what flows into each state flows out of it. The rate of leaving a state is always
/// a sum over where it leads, never a difference, so a rare way out keeps its digits.
/// </summary>
internal sealed class ClassBalance
{
    /// <summary>Up to here elimination is cheap enough to be the first choice.</summary>
    private const int SmallClass = 300;

    /// <summary>A matrix of 72 MB, and some seconds.</summary>
    private const int MostEliminated = 3_000;

    /// <summary>Transitions that the sweeps over a class may follow.</summary>
    private const long MostSweepWork = 4_000_000_000;

    /// <summary>The sweeps' rounding, and what they leave out, grow with their number.</summary>
    private const int MostSweeps = 100_000;

    private const double NegligibleTerm = 1e-16;

    /// <summary>Smaller probabilities have lost digits, and need never vanish by themselves.</summary>
    private const double LeastMass = 1e-305;

    /// <summary>Unscaled long-run weights are scaled down when they pass this.</summary>
    private const double GreatWeight = 1e100;

    private readonly LabelledChain _chain;
    private readonly ChainClasses _classes;
    private readonly int _index;

    /// <summary>The rate at which each member leaves the class.</summary>
    private readonly double[] _exits;

    private readonly long _transitions;

    public ClassBalance(LabelledChain chain, ChainClasses classes, int index)
    {
        _chain = chain;
        _classes = classes;
        _index = index;
        _exits = new double[Members.Length];
        foreach (var state in Members)
        {
            for (var i = chain.RowStarts[state]; i < chain.RowStarts[state + 1]; i++)
            {
                _transitions++;
                if (classes.ClassOf[chain.Targets[i]] != index)
                {
                    _exits[classes.PlaceInClass[state]] += chain.Rates[i];
                }
            }
        }

        IsClosed = Rows.Sum(_exits) == 0;
    }

    public bool IsClosed { get; }

    private ReadOnlySpan<int> Members => _classes.Members(_index);

    /// <summary>
    /// For each member the mean time spent in it, or in a closed class its probability in the long run. Null if that
    /// takes too much work.
    /// </summary>
    /// <param name="arriving">For each state of the chain, the probability of entering its class there.</param>
    public double[]? Solve(double[] arriving)
    {
        var n = Members.Length;
        var entries = new double[n];
        for (var place = 0; place < n; place++)
        {
            entries[place] = arriving[Members[place]];
        }

        var mass = Rows.Sum(entries);
        if (IsClosed)
        {
            // The long run does not depend on where the class was entered.
            entries.AsSpan().Clear();
        }

        var solution = n > SmallClass ? ByExcursions(entries) : null;
        if (solution is null && n <= MostEliminated)
        {
            solution = ByElimination(entries);
        }

        if (solution is not null && IsClosed)
        {
            Rows.Normalise(solution);
            for (var place = 0; place < n; place++)
            {
                solution[place] *= mass;
            }
        }

        return solution;
    }

    /// <summary>The method of Grassmann, Taksar and Heyman: each state in turn is replaced by the paths through it.</summary>
    private double[] ByElimination(double[] entries)
    {
        var n = entries.Length;
        var rates = InnerRates();
        var exits = (double[])_exits.Clone();
        var leaving = new double[n];
        for (var last = n - 1; last >= 0; last--)
        {
            var onward = rates.AsSpan(last * n, last);
            leaving[last] = exits[last] + Rows.Sum(onward);
            for (var from = 0; from < last; from++)
            {
                var share = rates[(from * n) + last] / leaving[last];
                if (share != 0)
                {
                    Rows.AddScaled(onward, share, rates.AsSpan(from * n, last));
                    exits[from] += share * exits[last];
                }
            }

            Rows.AddScaled(onward, entries[last] / leaving[last], entries);
        }

        var amounts = new double[n];
        amounts[0] = IsClosed ? 1 : entries[0] / leaving[0];
        for (var place = 1; place < n; place++)
        {
            var inflow = entries[place];
            for (var from = 0; from < place; from++)
            {
                inflow += amounts[from] * rates[(from * n) + place];
            }

            amounts[place] = inflow / leaving[place];
            if (IsClosed && amounts[place] > GreatWeight)
            {
                Rows.Normalise(amounts);
            }
        }

        return amounts;
    }

    private double[] InnerRates()
    {
        var n = Members.Length;
        var rates = new double[n * n];
        for (var place = 0; place < n; place++)
        {
            var state = Members[place];
            for (var i = _chain.RowStarts[state]; i < _chain.RowStarts[state + 1]; i++)
            {
                var target = _chain.Targets[i];
                if (_classes.ClassOf[target] == _index)
                {
                    rates[(place * n) + _classes.PlaceInClass[target]] += _chain.Rates[i];
                }
            }
        }

        return rates;
    }

    /// <summary>
    /// Cuts the chain's path at each visit to the first member, its home. An excursion from there is short even if the
    /// class is hardly ever left, and the number of excursions is geometric.
    /// </summary>
    private double[]? ByExcursions(double[] entries)
    {
        var fromHome = new double[entries.Length];
        fromHome[0] = 1;
        if (UntilHome(fromHome) is not { } excursion)
        {
            return null;
        }

        if (IsClosed)
        {
            return excursion.Times;
        }

        var elsewhere = (double[])entries.Clone();
        elsewhere[0] = 0;
        if (UntilHome(elsewhere) is not { } approach)
        {
            return null;
        }

        var escape = 0.0;
        for (var place = 0; place < entries.Length; place++)
        {
            escape += excursion.Times[place] * _exits[place];
        }

        var excursions = (entries[0] + approach.Returned) / escape;
        Rows.AddScaled(excursion.Times, excursions, approach.Times);
        return approach.Times;
    }

    /// <summary>Passes probability on until it has come home or left the class. Null if that takes too long.</summary>
    private (double[] Times, double Returned)? UntilHome(double[] waiting)
    {
        var (rowStarts, targets, rates, _, _, _) = _chain;
        var members = Members;
        var classOf = _classes.ClassOf;
        var placeInClass = _classes.PlaceInClass;
        var n = members.Length;
        var times = new double[n];
        var returned = 0.0;

        // Where elimination can take over, the sweeps get about as much work as it would need.
        var work = n <= MostEliminated ? (long)n * n * n / 20 : MostSweepWork;
        var sweeps = Math.Min(MostSweeps, work / _transitions);
        for (var sweep = 0; sweep < sweeps; sweep++)
        {
            var isDone = true;
            for (var step = 0; step < n; step++)
            {
                // Sweeps go back and forth, so that a run of failures and a run of repairs each take one.
                var place = sweep % 2 == 0 ? step : n - 1 - step;
                var mass = waiting[place];
                waiting[place] = 0;
                if (mass < LeastMass)
                {
                    continue;
                }

                var state = members[place];
                var time = mass / Rows.Sum(_chain.RatesFrom(state));
                times[place] += time;
                isDone &= time <= NegligibleTerm * times[place];
                for (var i = rowStarts[state]; i < rowStarts[state + 1]; i++)
                {
                    var target = targets[i];
                    if (target == members[0])
                    {
                        returned += time * rates[i];
                    }
                    else if (classOf[target] == _index)
                    {
                        waiting[placeInClass[target]] += time * rates[i];
                    }
                }
            }

            if (isDone)
            {
                return (times, returned);
            }
        }

        return null;
    }
}
