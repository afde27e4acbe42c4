using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>The cut sets without successes of a module whose inputs all have two states, and are no conditions.</summary>
/// <remarks>
/// A node's sets are those of its child for "working", and with the input added those of its child for "failed" that
/// contain none of the former (Rauzy). This needs no diagram of the monotone function that they form, which can be far
/// larger than the module.
/// </remarks>
internal sealed class LeastFailures
{
    private const int Failed = 0;
    private const int Working = 1;

    /// <summary>In place of a node: the result is not known yet.</summary>
    private const int Pending = -1;

    private readonly NodeStore _store;
    private readonly AnalysisBudget _budget;

    // A family can be too deep for recursion, so each call that waits for another has a frame.
    private readonly Stack<Frame> _frames = new();

    private LeastFailures(Literals literals, AnalysisBudget budget)
    {
        _store = new(literals, budget);
        _budget = budget;
    }

    /// <summary>What a frame is waiting for.</summary>
    private enum Step
    {
        /// <summary>Its sets with the top literal, less those that contain an absorber with that literal.</summary>
        HighAgainstHigh,

        /// <summary>The same, less those that contain an absorber without it too.</summary>
        HighAgainstLow,

        /// <summary>What is left of its sets without the top literal.</summary>
        Low,
    }

    public static ModuleSets Find(Module module, AnalysisBudget budget)
    {
        var literals = new Literals(module);
        var search = new LeastFailures(literals, budget);
        var families = new int[module.Size];
        families[Failed] = SetTerminals.EmptySet;
        families[Working] = SetTerminals.NoSet;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var children = module.Children(node);
            var whileWorking = families[children[Working]];
            var needingFailure = search.Unabsorbed(families[children[Failed]], whileWorking);
            var failure = literals.Of(module.PositionOf(node), Failed);
            families[node] = search._store.Family(failure, needingFailure, whileWorking);
        }

        return ModuleSets.Compact(search._store, families[module.Roots[0]], literals);
    }

    /// <summary>The sets of one family that contain no set of another.</summary>
    private int Unabsorbed(int sets, int absorbers)
    {
        var result = Start(sets, absorbers);
        while (_frames.TryPop(out var frame))
        {
            result = Resume(frame, result);
        }

        return result;
    }

    /// <summary>Follows the high halves down, leaving a frame for each, until a result is plain or known.</summary>
    private int Start(int sets, int absorbers)
    {
        while (true)
        {
            var result = Plain(sets, ref absorbers);
            if (result != Pending || _store.TryRecall(Combination.Unabsorbed, sets, absorbers, out result))
            {
                return result;
            }

            _budget.Spend();
            var sharesTop = _store.Literal(sets) == _store.Literal(absorbers);
            var lowAbsorbers = sharesTop ? _store.Low(absorbers) : absorbers;
            var step = sharesTop ? Step.HighAgainstHigh : Step.HighAgainstLow;
            _frames.Push(new(sets, absorbers, lowAbsorbers, step, High: Pending));
            sets = _store.High(sets);
            absorbers = sharesTop ? _store.High(absorbers) : absorbers;
        }
    }

    /// <summary>Gives a frame the result that it waited for, and returns the result for the frame that is then on top.</summary>
    private int Resume(Frame frame, int result)
    {
        if (frame.Step == Step.HighAgainstHigh)
        {
            _frames.Push(frame with { Step = Step.HighAgainstLow });
            return Start(result, frame.LowAbsorbers);
        }

        if (frame.Step == Step.HighAgainstLow)
        {
            _frames.Push(frame with { Step = Step.Low, High = result });
            return Start(_store.Low(frame.Sets), frame.LowAbsorbers);
        }

        var family = _store.Family(_store.Literal(frame.Sets), frame.High, result);
        _store.Remember(Combination.Unabsorbed, frame.Sets, frame.Absorbers, family);
        return family;
    }

    /// <summary>A result that needs no expansion, or else <see cref="Pending"/>.</summary>
    private int Plain(int sets, ref int absorbers)
    {
        // No absorber contains another, so a family with the empty set has no other, and only that absorbs the empty set.
        if (sets < SetTerminals.Count)
        {
            return absorbers == SetTerminals.EmptySet ? SetTerminals.NoSet : sets;
        }

        // An absorber with a literal that comes before all those of the sets is contained in none of them.
        while (_store.Literal(absorbers) < _store.Literal(sets))
        {
            absorbers = _store.Low(absorbers);
        }

        if (absorbers == SetTerminals.EmptySet || absorbers == sets)
        {
            return SetTerminals.NoSet;
        }

        return absorbers == SetTerminals.NoSet ? sets : Pending;
    }

    /// <summary>A pair that is being expanded, with the absorbers that lack the top literal and the finished high half.</summary>
    private readonly record struct Frame(int Sets, int Absorbers, int LowAbsorbers, Step Step, int High);
}
