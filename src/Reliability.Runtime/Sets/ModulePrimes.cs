using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>The minimal ways to force one Boolean module to a value, over its own inputs, as a zero-suppressed diagram.</summary>
/// <remarks>
/// The sets without an input are those of the conjunction of its cofactors, and the sets with one of its states are those
/// of that cofactor which are not also sets of the next weaker demand on the input (Coudert and Madre). Where the module is
/// monotone in the input, the conjunction is just the extreme cofactor, and a state stands for "this or further from it".
/// </remarks>
internal sealed class ModulePrimes
{
    private const int NotFound = -1;

    private readonly Literals _literals;
    private readonly NodeStore _store;
    private readonly Trend[] _trends;
    private readonly int _value;

    // Room for the cofactors of any one input.
    private readonly int[] _cofactors;

    // By function of the store, the family of its prime implicants. Nothing implies false, and the empty set implies true.
    private readonly List<int> _primes = [SetTerminals.NoSet, SetTerminals.EmptySet];

    private ModulePrimes(Module module, Trend[] trends, int value, AnalysisBudget budget)
    {
        _literals = new(module);
        _store = new(_literals, budget);
        _trends = trends;
        _value = value;
        _cofactors = new int[module.InputStates.DefaultIfEmpty().Max()];
    }

    /// <summary>What the literal of a state demands of its input.</summary>
    private enum Demand
    {
        Exactly,
        AtMost,
        AtLeast,
    }

    /// <param name="module">A module of a level's view.</param>
    /// <param name="trends">
    /// By position; <see cref="Trend.Mixed"/> makes each state a literal that stands for itself alone.
    /// </param>
    /// <param name="value">0 or 1.</param>
    /// <param name="budget">Pays for the operations.</param>
    public static ModuleSets Find(Module module, Trend[] trends, int value, AnalysisBudget budget)
    {
        var search = new ModulePrimes(module, trends, value, budget);
        var hasValue = search.CopyToStore(module, dropsSuccesses: false);
        var family = search.PrimesOf(hasValue);
        return ModuleSets.Compact(search._store, family, search._literals);
    }

    /// <summary>The minimal sets of failures that bring a module to 0 while its other inputs are at their best.</summary>
    /// <remarks>
    /// They are the cut sets of the least monotone function that fails wherever the module does. So a set that holds
    /// another is dropped even if its further failures undo the first.
    /// </remarks>
    /// <param name="module">A module of a level's view.</param>
    /// <param name="trends">By position: mixed for a condition, and rising for any other input.</param>
    /// <param name="budget">Pays for the operations.</param>
    public static ModuleSets FindWithoutSuccesses(Module module, Trend[] trends, AnalysisBudget budget)
    {
        var isPlain = !trends.Contains(Trend.Mixed) && Array.TrueForAll(module.InputStates, states => states == 2);
        if (isPlain)
        {
            return LeastFailures.Find(module, budget);
        }

        var search = new ModulePrimes(module, trends, value: 0, budget);
        var fails = search.CopyToStore(module, dropsSuccesses: true);
        var family = search.PrimesOf(fails);
        return ModuleSets.Compact(search._store, family, search._literals);
    }

    /// <summary>
    /// The cofactor for the next weaker demand than a state's. The weakest is no demand, whose cofactor is the common
    /// one.
    /// </summary>
    private static int WeakerCofactor(ReadOnlySpan<int> cofactors, int state, Demand demand, int common) =>
        demand switch
        {
            Demand.AtMost when state + 1 < cofactors.Length => cofactors[state + 1],
            Demand.AtLeast when state > 0 => cofactors[state - 1],
            _ => common,
        };

    /// <summary>The function "the module has the value".</summary>
    private int CopyToStore(Module module, bool dropsSuccesses)
    {
        // The other terminal stays false.
        var functions = new int[module.Size];
        functions[_value] = NodeStore.True;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var children = module.Children(node);
            var cofactors = _cofactors.AsSpan(0, children.Length);
            for (var state = 0; state < children.Length; state++)
            {
                cofactors[state] = functions[children[state]];
            }

            var position = module.PositionOf(node);
            if (dropsSuccesses && _trends[position] == Trend.Rising)
            {
                ExtendToWorseStates(cofactors);
            }

            functions[node] = _store.Function(position, cofactors);
        }

        return functions[module.Roots[0]];
    }

    /// <summary>Makes whatever fails the module in one state of an input fail it in every worse state too.</summary>
    private void ExtendToWorseStates(Span<int> cofactors)
    {
        for (var state = cofactors.Length - 2; state >= 0; state--)
        {
            cofactors[state] = _store.Apply(Combination.Or, cofactors[state], cofactors[state + 1]);
        }
    }

    private int PrimesOf(int root)
    {
        // A diagram can be too deep for recursion. A function stays on the stack until all that it needs is found.
        var pending = new Stack<int>([root]);
        while (pending.TryPeek(out var function))
        {
            if (IsFound(function))
            {
                pending.Pop();
                continue;
            }

            var position = _literals.PositionOf(_store.Literal(function));
            var cofactors = _cofactors.AsSpan(0, _literals.Module.InputStates[position]);
            _store.Cofactors(function, cofactors);
            var demand = DemandAt(position);
            var common = Conjunction(cofactors, demand);

            var countBefore = pending.Count;
            foreach (var cofactor in cofactors)
            {
                if (!IsFound(cofactor))
                {
                    pending.Push(cofactor);
                }
            }

            if (!IsFound(common))
            {
                pending.Push(common);
            }

            if (pending.Count == countBefore)
            {
                Remember(function, Join(position, cofactors, common, demand));
            }
        }

        return _primes[root];
    }

    private bool IsFound(int function) => function < _primes.Count && _primes[function] != NotFound;

    private void Remember(int function, int family)
    {
        var missing = Math.Max(0, function + 1 - _primes.Count);
        _primes.AddRange(Enumerable.Repeat(NotFound, missing));
        _primes[function] = family;
    }

    private Demand DemandAt(int position)
    {
        if (_trends[position] == Trend.Mixed)
        {
            return Demand.Exactly;
        }

        // Low states help to force a rising module to 0, and a falling one to 1.
        var lowStatesHelp = (_trends[position] == Trend.Rising) == (_value == 0);
        return lowStatesHelp ? Demand.AtMost : Demand.AtLeast;
    }

    /// <summary>The function that holds whatever the state of the input.</summary>
    private int Conjunction(ReadOnlySpan<int> cofactors, Demand demand)
    {
        // In a monotone input, the cofactor of the state that helps least implies all the others.
        if (demand != Demand.Exactly)
        {
            return demand == Demand.AtMost ? cofactors[^1] : cofactors[0];
        }

        var common = cofactors[0];
        foreach (var cofactor in cofactors)
        {
            common = _store.Apply(Combination.And, common, cofactor);
        }

        return common;
    }

    /// <summary>The primes of a function, from those of its cofactors and of their conjunction.</summary>
    private int Join(int position, ReadOnlySpan<int> cofactors, int common, Demand demand)
    {
        // Nodes are made from the bottom up, so the last state comes first.
        var family = _primes[common];
        for (var state = cofactors.Length - 1; state >= 0; state--)
        {
            // A set that also does with a weaker demand would not be minimal with this one. The weaker cofactor implies
            // this one, so a prime of this one that implies the weaker is prime there too: a plain difference removes it.
            var weaker = WeakerCofactor(cofactors, state, demand, common);
            var needingState = _store.Apply(Combination.Except, _primes[cofactors[state]], _primes[weaker]);
            family = _store.Family(_literals.Of(position, state), needingState, family);
        }

        return family;
    }
}
