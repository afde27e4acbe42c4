using System.Globalization;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Safety;

/// <summary>
/// The long-run rate at which safe failures trip a loop. It is found on the blocks as they were declared, since the diagrams
/// cannot tell two stages, of which either trips the loop, from a vote of 2 out of 2.
/// </summary>
internal sealed class SpuriousTrips
{
    /// <summary>The blocks are evaluated once for each combination of the variables that they share.</summary>
    private const int MostShared = 16;

    private readonly NameTable _names;
    private readonly Signal[] _variables;

    // For each block that the structure uses, how many of its inputs trip it.
    private readonly int?[] _votes;

    // The variables that can trip and reach the top by several ways, as a common cause does.
    private readonly int[] _shared;

    public SpuriousTrips(NameTable names, LawSet data)
    {
        _names = names;
        _votes = new int?[names.Blocks.Count];
        _variables = [.. data.Laws.Select(law => SignalOf(law, data))];
        var ways = CountWays();
        var used = Enumerable.Range(0, ways.Length).Where(variable => ways[variable] > 0).ToList();
        foreach (var variable in used.Select(variable => names.Variables[variable]))
        {
            if (variable.States != 2 || variable.Role is VariableRole.BasicEvent or VariableRole.Condition)
            {
                throw Refusal($"'{variable.Name}' is no [Component] with two states");
            }
        }

        var tripping = used.FindAll(variable => _variables[variable].Rate > 0);
        if (tripping.Count == 0)
        {
            throw Refusal("none of its components can fail safe. Give their [PeriodicTest] a SafeFailureRate");
        }

        _shared = [.. tripping.Where(variable => ways[variable] > 1)];
        if (_shared.Length > MostShared)
        {
            throw Refusal($"more than {MostShared} components and common causes are each in several of its blocks");
        }
    }

    public double Rate()
    {
        // Bit i of a combination says whether shared variable i calls for a trip. Given them all, the rest is a tree.
        Signal[] tops = [.. Enumerable.Range(0, 1 << _shared.Length).Select(TopGiven)];
        var rate = 0.0;
        for (var combination = 0; combination < tops.Length; combination++)
        {
            var weight = 1.0;
            var rateThen = tops[combination].Rate;
            for (var bit = 0; bit < _shared.Length; bit++)
            {
                var signal = _variables[_shared[bit]];
                var withIt = combination | (1 << bit);
                weight *= withIt == combination ? signal.Tripped : signal.Quiet;

                // A quiet variable trips the loop as often as it trips and that makes the difference.
                rateThen += signal.Rate / signal.Quiet * Math.Max(0, tops[withIt].Tripped - tops[combination].Tripped);
            }

            rate += weight * rateThen;
        }

        return rate;
    }

    /// <summary>A safe failure is seen at once, and lasts until the repair.</summary>
    private static Signal SignalOf(Law law, LawSet data)
    {
        if (law.Kind != LawKind.Failure)
        {
            return Signal.Certain(isTripped: false);
        }

        // A common cause that takes a share of the probability takes the same share of the safe failures.
        var expression = data.Expressions[law.Inputs[0]];
        var share = 1.0;
        while (expression.Kind == ExpressionKind.Multiply)
        {
            share *= data.Evaluator.Constant(expression.Inputs[0]).Value;
            expression = data.Expressions[expression.Inputs[1]];
        }

        if (expression.Kind is not (ExpressionKind.ProofTest or ExpressionKind.StaggeredCause))
        {
            return Signal.Certain(isTripped: false);
        }

        var safeRate = share * data.Evaluator.Constant(expression.Inputs[ProofTestInput.SafeRate]).Value;
        var repairRate = data.Evaluator.Constant(expression.Inputs[ProofTestInput.RepairRate]).Value;
        var (tripped, quiet) = FailureLaws.Repairable(failedAtStart: 0, safeRate, repairRate, double.PositiveInfinity);
        return new(tripped, quiet, safeRate * quiet);
    }

    /// <summary>The signal of a vote among independent inputs.</summary>
    private static Signal Vote(int needed, IEnumerable<Signal> inputs)
    {
        // By count: the probability that so many inputs so far have tripped, and how often one more then does.
        var exactly = new double[needed];
        var rising = new double[needed];
        exactly[0] = 1;
        var tripped = 0.0;
        foreach (var input in inputs)
        {
            tripped += exactly[needed - 1] * input.Tripped;
            for (var count = needed - 1; count >= 0; count--)
            {
                rising[count] = (rising[count] * input.Quiet) + (exactly[count] * input.Rate);
                exactly[count] *= input.Quiet;
                if (count > 0)
                {
                    rising[count] += rising[count - 1] * input.Tripped;
                    exactly[count] += exactly[count - 1] * input.Tripped;
                }
            }
        }

        return new(tripped, exactly.Sum(), rising[needed - 1]);
    }

    /// <summary>For each variable, whether it reaches the top by no way, one, or more. Notes the votes of the blocks passed.</summary>
    private int[] CountWays()
    {
        const int Several = 2;
        var toVariables = new int[_names.Variables.Count];
        var toBlocks = new int[_names.Blocks.Count];
        void Reach(Part part, int ways)
        {
            var counts = part.IsVariable ? toVariables : toBlocks;
            counts[part.Index] = Math.Min(Several, counts[part.Index] + ways);
        }

        // Inputs come before their users, so one pass from the end counts all.
        Reach(_names.Top, 1);
        for (var block = toBlocks.Length - 1; block >= 0; block--)
        {
            if (toBlocks[block] == 0)
            {
                continue;
            }

            _votes[block] = VotesOf(_names.Blocks[block]);
            foreach (var input in _names.Blocks[block].Inputs)
            {
                Reach(input, toBlocks[block]);
            }
        }

        return toVariables;
    }

    private int VotesOf(BlockDescription block)
    {
        if (block.Kind is "series" or "parallel")
        {
            return 1;
        }

        // A member that is listed twice is only one of the inputs, and then the counts differ.
        if (
            block.Kind.Split(' ') is [var needed, "out", "of", var all]
            && all == block.Inputs.Count.ToString(CultureInfo.InvariantCulture)
        )
        {
            var votes = int.Parse(needed, CultureInfo.InvariantCulture);
            if (votes > 0)
            {
                return votes;
            }
        }

        throw Refusal(
            $"its block '{block.Name}' ({block.Kind}) does not say how many members trip it. "
                + "Write the stages with [Series], and each vote with [KOutOfN]"
        );
    }

    private Signal TopGiven(int combination)
    {
        Signal[] variables = [.. _variables];
        for (var bit = 0; bit < _shared.Length; bit++)
        {
            variables[_shared[bit]] = Signal.Certain(isTripped: (combination & (1 << bit)) != 0);
        }

        var blocks = new Signal[_votes.Length];
        Signal Of(Part part) => part.IsVariable ? variables[part.Index] : blocks[part.Index];
        for (var block = 0; block < blocks.Length; block++)
        {
            if (_votes[block] is { } needed)
            {
                blocks[block] = Vote(needed, _names.Blocks[block].Inputs.Select(Of));
            }
        }

        return Of(_names.Top);
    }

    private InvalidOperationException Refusal(string reason) =>
        new($"{_names.Name} has no rate of spurious trips: {reason}.");

    /// <summary>The probabilities that a part calls for a trip and that it does not, and how often it starts to.</summary>
    private readonly record struct Signal(double Tripped, double Quiet, double Rate)
    {
        public static Signal Certain(bool isTripped) => isTripped ? new(1, 0, 0) : new(0, 1, 0);
    }
}
