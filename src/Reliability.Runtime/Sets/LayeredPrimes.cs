using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Sets;

/// <summary>What <see cref="ModulePrimes"/> finds, for a large module of two-state inputs that is not monotone.</summary>
/// <remarks>
/// There the conjunctions of cofactors multiply the nodes. So this takes all functions of one input together: it forms
/// their conjunctions from the top input down, and then their families from the bottom up.
/// </remarks>
internal sealed class LayeredPrimes
{
    /// <summary>A smaller module is done before the JIT has compiled this.</summary>
    private const int LeastNodes = 2_000;

    /// <summary>Layers that are narrower on average do not repay the work of taking each in turn.</summary>
    private const int LeastMeanWidth = 20;

    /// <summary>Leaves the numbers of a <see cref="LayeredStore"/> room for two million nodes in each layer.</summary>
    private const int MostInputs = 511;

    private const int FirstIndex = LayeredStore.NoIndex + 1;

    private readonly Module _module;
    private readonly AnalysisBudget _budget;

    // A layer for each input, the last one lowest. A node's first child is for state 0.
    private readonly LayeredStore _functions;

    // A layer for each literal, the last one lowest.
    private readonly LayeredStore _families;

    // By layer and index of a function: the conjunction of its cofactors, and later in its place the family of its primes.
    private readonly int[][] _found;

    private LayeredPrimes(Module module, AnalysisBudget budget)
    {
        _module = module;
        _budget = budget;
        _functions = new(module.Inputs.Length, budget);
        _families = new(2 * module.Inputs.Length, budget);

        // Nothing implies false, and the empty set implies true.
        _found = new int[module.Inputs.Length + 1][];
        _found[0] = [SetTerminals.NoSet, SetTerminals.EmptySet];
    }

    public static bool Suits(Module module, Trend[] trends) =>
        module.NodeCount >= Math.Max(LeastNodes, LeastMeanWidth * module.Inputs.Length)
        && module.Inputs.Length <= MostInputs
        && module.InputStates.AsSpan().IndexOfAnyExcept(2) < 0
        && Array.IndexOf(trends, Trend.Mixed) >= 0;

    /// <summary>As <see cref="ModulePrimes.Find"/>; null if the layers are too wide, or the steps are used up.</summary>
    public static ModuleSets? Find(Module module, Trend[] trends, int value, AnalysisBudget budget)
    {
        try
        {
            var search = new LayeredPrimes(module, budget);
            var hasValue = search.CopyToStore(value);
            search.Conjoin(trends, value);
            search.FindFamilies();
            return search.Compact(search.FoundFor(hasValue));
        }
        catch (OverflowException)
        {
            return null;
        }
        catch (InvalidOperationException) when (budget.Spent > SetDiagram.MostSteps)
        {
            // A refusal for the number of nodes stands, since ModulePrimes would make the same ones.
            return null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FoundFor(int function) => _found[function >> _functions.IndexBits][function & _functions.IndexMask];

    /// <summary>The function "the module has the value".</summary>
    private int CopyToStore(int value)
    {
        // The other terminal stays false.
        var functions = new int[_module.Size];
        functions[value] = NodeStore.True;
        for (var layer = 1; layer <= _functions.TopLayer; layer++)
        {
            var position = _functions.TopLayer - layer;
            var first = _module.FirstNode(position);
            var cofactors = new NodePair[_module.WidthAt(position)];
            for (var index = 0; index < cofactors.Length; index++)
            {
                var children = _module.Children(first + index);
                cofactors[index] = new(functions[children[0]], functions[children[1]]);
            }

            _functions.Make(layer, cofactors, functions.AsSpan(first));
        }

        return functions[_module.Roots[0]];
    }

    /// <summary>Finds the conjunction of the cofactors of every function, also of those that this makes.</summary>
    private void Conjoin(Trend[] trends, int value)
    {
        // The module's own functions come first and from the bottom up, so that the new ones inherit what is known of them.
        var conjunction = new LayeredCombiner(_functions, Combination.And, _budget);
        for (var layer = 1; layer <= _functions.TopLayer; layer++)
        {
            var trend = trends[_functions.TopLayer - layer];
            if (trend != Trend.Mixed)
            {
                // The cofactor of the state that helps least implies the other.
                var lowStateHelps = (trend == Trend.Rising) == (value == 0);
                var known = lowStateHelps ? Implications.SecondImpliesFirst : Implications.FirstImpliesSecond;
                _functions.KnownImplications(layer)[FirstIndex.._functions.Nodes(layer).Length].Fill(known);
            }

            _found[layer] = new int[FirstIndex];
            ConjoinNew(layer, conjunction);
        }

        // Conjunctions add functions only to lower layers, so a layer is complete when its turn comes.
        for (var layer = _functions.TopLayer; layer > 0; layer--)
        {
            ConjoinNew(layer, conjunction);
        }
    }

    /// <summary>Finds the conjunctions that a layer still lacks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ConjoinNew(int layer, LayeredCombiner conjunction)
    {
        var first = _found[layer].Length;
        var nodes = _functions.Nodes(layer)[first..];
        var known = _functions.KnownImplications(layer)[first..];
        var pairs = new NodePair[nodes.Length];
        for (var index = 0; index < nodes.Length; index++)
        {
            // A cofactor that implies the other is the conjunction.
            pairs[index] = known[index] switch
            {
                Implications.FirstImpliesSecond => new(nodes[index].First, NodeStore.True),
                Implications.SecondImpliesFirst => new(nodes[index].Second, NodeStore.True),
                _ => nodes[index],
            };
        }

        var common = conjunction.Apply(pairs);
        Array.Resize(ref _found[layer], first + nodes.Length);
        common.CopyTo(_found[layer].AsSpan(first));
        for (var index = 0; index < nodes.Length; index++)
        {
            if (common[index] == nodes[index].First)
            {
                known[index] = Implications.FirstImpliesSecond;
            }
            else if (common[index] == nodes[index].Second)
            {
                known[index] = Implications.SecondImpliesFirst;
            }
        }
    }

    /// <summary>The primes of each function: those of the conjunction, and with each state those that need it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindFamilies()
    {
        var difference = new LayeredCombiner(_families, Combination.Except, _budget);
        var widest = _found.Max(layer => layer.Length);
        var pairs = new NodePair[2 * widest];
        for (var layer = 1; layer <= _functions.TopLayer; layer++)
        {
            var nodes = _functions.Nodes(layer);
            var families = _found[layer];
            for (var index = 0; index < nodes.Length; index++)
            {
                var common = families[index] = FoundFor(families[index]);
                pairs[index] = new(FoundFor(nodes[index].First), common);
                pairs[nodes.Length + index] = new(FoundFor(nodes[index].Second), common);
            }

            // Nodes are made from the bottom up, so the last state comes first.
            var needingState = difference.Apply(pairs.AsSpan(0, 2 * nodes.Length));
            AddSets((2 * layer) - 1, needingState[nodes.Length..], families, pairs);
            AddSets(2 * layer, needingState[..nodes.Length], families, pairs);
        }
    }

    /// <summary>Adds to each family some sets with a layer's literal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddSets(int layer, ReadOnlySpan<int> sets, int[] families, NodePair[] children)
    {
        var count = 0;
        for (var index = 0; index < sets.Length; index++)
        {
            if (sets[index] != SetTerminals.NoSet)
            {
                children[count++] = new(sets[index], families[index]);
            }
        }

        var made = new int[count];
        _families.Make(layer, children.AsSpan(0, count), made);
        count = 0;
        for (var index = 0; index < sets.Length; index++)
        {
            if (sets[index] != SetTerminals.NoSet)
            {
                families[index] = made[count++];
            }
        }
    }

    /// <summary>Copies what a root reaches, so that the stores can be dropped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ModuleSets Compact(int root)
    {
        // One array for each layer serves twice: first it marks the nodes that are reached, and then it holds their new numbers.
        const int Reached = 1;
        var numbers = new int[_families.TopLayer + 1][];
        for (var layer = 0; layer < numbers.Length; layer++)
        {
            numbers[layer] = new int[Math.Max(SetTerminals.Count, _families.Nodes(layer).Length)];
        }

        ref int NumberOf(int node) => ref numbers[node >> _families.IndexBits][node & _families.IndexMask];
        NumberOf(root) = Reached;
        var count = SetTerminals.Count;
        for (var layer = _families.TopLayer; layer > 0; layer--)
        {
            var stored = _families.Nodes(layer);
            for (var index = FirstIndex; index < stored.Length; index++)
            {
                if (numbers[layer][index] == Reached)
                {
                    NumberOf(stored[index].First) = Reached;
                    NumberOf(stored[index].Second) = Reached;
                    count++;
                }
            }
        }

        var literals = new Literals(_module);
        var nodes = new SetNode[count];
        for (count = 0; count < SetTerminals.Count; count++)
        {
            NumberOf(count) = count;
            nodes[count] = new(literals.Count, count, count);
        }

        for (var layer = 1; layer <= _families.TopLayer; layer++)
        {
            var stored = _families.Nodes(layer);
            for (var index = FirstIndex; index < stored.Length; index++)
            {
                if (numbers[layer][index] == Reached)
                {
                    var children = stored[index];
                    nodes[count] = new(literals.Count - layer, NumberOf(children.First), NumberOf(children.Second));
                    numbers[layer][index] = count++;
                }
            }
        }

        return new(literals, nodes, NumberOf(root));
    }
}
