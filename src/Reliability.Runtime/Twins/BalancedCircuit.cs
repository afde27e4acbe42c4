using System.Runtime.InteropServices;
using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;

namespace Reliability.Twins;

/// <summary>Writes the bottom-up pass over a view so that few sums lie between any variable and the result.</summary>
/// <remarks>
/// A series or parallel module is a chain, and so is a nest of them along its largest members. Each link of a chain gives
/// one twin if what it encloses is false, and another if that is true. Two links make a link, by sums of products alone,
/// so a chain of any length can be a balanced tree.
/// </remarks>
internal sealed class BalancedCircuit
{
    /// <summary>Joining links can double their sums, which a short chain does not repay.</summary>
    private const int LongestPlainChain = 8;

    private readonly CompiledStructure _view;

    /// <summary>For each module, its chain. It is written when the parent turns out not to continue it.</summary>
    private readonly Chain[] _chains;

    /// <summary>For each input, the variables in it.</summary>
    private readonly int[] _sizes;

    /// <param name="view">A level's view, whose modules all have two states.</param>
    public BalancedCircuit(CompiledStructure view)
    {
        _view = view;
        Circuit = new(view);
        _chains = new Chain[view.Modules.Length];
        _sizes = new int[view.InputCount];
        _sizes.AsSpan(0, view.VariableCount).Fill(1);
        for (var index = 0; index < _chains.Length; index++)
        {
            var module = view.Modules[index];
            _sizes[view.VariableCount + index] = module.Inputs.Sum(input => _sizes[input]);
            _chains[index] = ChainRegrouping.IsChain(module) ? Continued(module) : Whole(index);
        }

        Result = SumOrder.Spread(Circuit, Write(_chains[^1]));
    }

    public TwinCircuit Circuit { get; }

    /// <summary>The twin of the view's false and true.</summary>
    public int Result { get; }

    /// <summary>Any other module is written as it is, and starts a new chain.</summary>
    private Chain Whole(int index)
    {
        Array.ForEach(_view.Modules[index].Inputs, Finish);
        Circuit.WriteModule(index);
        return new(Circuit.WeightsOf(_view.VariableCount + index), []);
    }

    /// <summary>The chain of a module's largest input, with the links that the module's own nodes add to it.</summary>
    private Chain Continued(Module module)
    {
        var last = module.Inputs.Length - 1;
        var largest = last;
        for (var position = 0; position < last; position++)
        {
            if (_sizes[module.Inputs[position]] > _sizes[module.Inputs[largest]] && IsModule(module, position))
            {
                largest = position;
            }
        }

        if (!IsModule(module, largest))
        {
            return Nodes(module, first: 0);
        }

        // The nodes below the largest input's make a chain of their own, whose value is one of that node's children.
        var below = largest == last ? TwinCircuit.Neither : Write(Nodes(module, largest + 1));
        var children = ChildrenOf(module, largest, below);
        var chain = _chains[module.Inputs[largest] - _view.VariableCount];
        chain.Links.Add(new(IfFalse: children[0], IfTrue: children[1]));
        AddLinks(chain, module, first: 0, end: largest);
        return chain;
    }

    /// <summary>The chain of a module's nodes from a position down.</summary>
    private Chain Nodes(Module module, int first)
    {
        var last = module.Inputs.Length - 1;
        Finish(module.Inputs[last]);
        var chain = new Chain(ValueOf(module, last, TwinCircuit.Neither), []);
        AddLinks(chain, module, first, end: last);
        return chain;
    }

    private void AddLinks(Chain chain, Module module, int first, int end)
    {
        for (var position = end - 1; position >= first; position--)
        {
            Finish(module.Inputs[position]);
            var ifFalse = ValueOf(module, position, TwinCircuit.False);
            var ifTrue = ValueOf(module, position, TwinCircuit.True);
            chain.Links.Add(new(ifFalse, ifTrue));
        }
    }

    /// <summary>The twin of the node at a position, if the next node has this one.</summary>
    private int ValueOf(Module module, int position, int next)
    {
        var children = ChildrenOf(module, position, next);

        // Probabilities add up to 1, so the mean of equal twins is that twin.
        return children.AsSpan().ContainsAnyExcept(children[0])
            ? Circuit.Mean(Circuit.WeightsOf(module.Inputs[position]), children)
            : children[0];
    }

    private static int[] ChildrenOf(Module module, int position, int next)
    {
        int TwinOf(int child) =>
            child switch
            {
                0 => TwinCircuit.False,
                1 => TwinCircuit.True,
                _ => next,
            };

        return Array.ConvertAll(module.Children(module.FirstNode(position)).ToArray(), TwinOf);
    }

    private bool IsModule(Module module, int position) => !_view.IsVariable(module.Inputs[position]);

    /// <summary>Makes the weights of an input known.</summary>
    private void Finish(int input)
    {
        if (!_view.IsVariable(input))
        {
            var index = input - _view.VariableCount;
            Circuit.SetWeights(index, Write(_chains[index]));
        }
    }

    private int Write(Chain chain)
    {
        var links = CollectionsMarshal.AsSpan(chain.Links);
        if (links.Length > LongestPlainChain)
        {
            return Apply(Joined(links), chain.Innermost);
        }

        var twin = chain.Innermost;
        foreach (var link in links)
        {
            twin = Apply(link, twin);
        }

        return twin;
    }

    private Link Joined(ReadOnlySpan<Link> links)
    {
        if (links is [var only])
        {
            return only;
        }

        var inner = Joined(links[..(links.Length / 2)]);
        var outer = Joined(links[(links.Length / 2)..]);
        return new(Apply(outer, inner.IfFalse), Apply(outer, inner.IfTrue));
    }

    private int Apply(Link link, int twin) =>
        twin switch
        {
            TwinCircuit.False => link.IfFalse,
            TwinCircuit.True => link.IfTrue,
            _ => Circuit.Mean(twin, link.IfFalse, link.IfTrue),
        };

    private readonly record struct Link(int IfFalse, int IfTrue);

    /// <summary>A twin, and the links around it from the inside out.</summary>
    private readonly record struct Chain(int Innermost, List<Link> Links);
}
