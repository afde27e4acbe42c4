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
    private readonly NodeStore _store;
    private readonly Trend[] _trends;
    private readonly int _value;
    private readonly List<int> _primes = [0, 1];

    private ModulePrimes(Literals literals, Trend[] trends, int value, AnalysisBudget budget) =>
        (Literals, _store, _trends, _value) = (literals, new(literals, budget), trends, value);

    private Literals Literals { get; }

    /// <param name="module">A module of a level's view.</param>
    /// <param name="trends">By position; <see cref="Trend.Mixed"/> makes each state a literal that stands for itself alone.</param>
    /// <param name="value">0 or 1.</param>
    /// <param name="budget">Pays for the operations.</param>
    public static ModuleSets Find(Module module, Trend[] trends, int value, AnalysisBudget budget)
    {
        var primes = new ModulePrimes(new(module), trends, value, budget);
        var functions = new int[module.Size];
        functions[value] = 1;
        var cofactors = new int[module.InputStates.DefaultIfEmpty().Max()];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                cofactors[state] = functions[children[state]];
            }

            functions[node] = primes._store.Function(module.PositionOf(node), cofactors.AsSpan(0, children.Length));
        }

        return ModuleSets.Compact(primes._store, primes.Of(functions[module.Roots[0]], cofactors), primes.Literals);
    }

    private int Known(int function) => function < _primes.Count ? _primes[function] : -1;

    private int Of(int root, Span<int> buffer)
    {
        var pending = new Stack<int>([root]);
        while (pending.TryPeek(out var function))
        {
            if (Known(function) >= 0)
            {
                pending.Pop();
                continue;
            }

            var position = Literals.PositionOf(_store.Literal(function));
            var cofactors = buffer[..Literals.Module.InputStates[position]];
            _store.Cofactors(function, cofactors);
            var weaker =
                _trends[position] == Trend.Mixed ? 0
                : (_trends[position] == Trend.Rising) == (_value == 0) ? 1
                : -1;
            var common = weaker > 0 ? cofactors[^1] : cofactors[0];
            var waiting = pending.Count;
            foreach (var cofactor in cofactors)
            {
                common = weaker == 0 ? _store.Apply(Combination.And, common, cofactor) : common;
                if (Known(cofactor) < 0)
                {
                    pending.Push(cofactor);
                }
            }

            if (Known(common) < 0)
            {
                pending.Push(common);
            }

            if (pending.Count == waiting)
            {
                _primes.AddRange(Enumerable.Repeat(-1, Math.Max(0, function + 1 - _primes.Count)));
                _primes[function] = Join(position, cofactors, common, weaker);
            }
        }

        return _primes[root];
    }

    private int Join(int position, ReadOnlySpan<int> cofactors, int common, int weaker)
    {
        var family = _primes[common];
        for (var state = cofactors.Length - 1; state >= 0; state--)
        {
            var next =
                weaker != 0 && (uint)(state + weaker) < (uint)cofactors.Length ? cofactors[state + weaker] : common;
            family = _store.Family(
                Literals.Of(position, state),
                _store.Apply(Combination.Except, _primes[cofactors[state]], _primes[next]),
                family
            );
        }

        return family;
    }
}
