using System.Collections.ObjectModel;
using System.Globalization;
using Reliability.Core.Arithmetic;
using Reliability.Core.Laws;
using Reliability.Core.Structure;
using Reliability.Formulas;

namespace Reliability;

/// <summary>
/// A model's probability as a list of definitions, the last of which is the result. Shared subterms are named, so its
/// length follows the size of the diagram.
/// </summary>
public sealed partial class Formula
{
    /// <summary>MATLAB reads 63 characters of a name, and a prefix and two numbers may be added.</summary>
    private const int LongestName = 40;

    private readonly FormulaNodes _nodes = new();
    private readonly List<(int Node, ComponentState Meaning)> _free = [];

    // The node of t; null in a formula that is not in time.
    private readonly int? _time;

    // A component that changes in time, and yet is only a free symbol.
    private readonly string? _hiddenInTime;

    // How often the model's own formula was differentiated to give this one.
    private readonly int _order;

    internal Formula(CompiledModel model, FormulaKind kind, int level)
    {
        var failure = kind is FormulaKind.Unavailability or FormulaKind.UnreliabilityAt or FormulaKind.UnavailabilityAt;
        var withoutRepair = kind is FormulaKind.ReliabilityAt or FormulaKind.UnreliabilityAt;
        var isInTime = kind >= FormulaKind.ReliabilityAt;
        var laws = isInTime ? new LawFormulas(model.Data, _nodes, withRepair: !withoutRepair) : null;
        var circuit = LevelCircuit.Build(model.Evaluator.View(level), failure, CircuitTarget.Formula);

        // The node of each of the circuit's values: its three constants, the states of each variable, and then its sums.
        var values = new List<int>(circuit.ValueCount) { FormulaNodes.Zero, FormulaNodes.One, _nodes.Number(-1) };
        AddStates(model, laws, failure, values);
        for (var sum = circuit.FirstSum; sum < circuit.ValueCount; sum++)
        {
            var products = circuit.TermsOf(sum).ToArray().Reverse();
            int[] addends =
            [
                .. products.Select(product => _nodes.Product(values[product.Weight], values[product.Value])),
            ];
            values.Add(_nodes.Sum(addends));
        }

        _nodes.Define(ResultSymbol(kind), values[circuit.Outputs[0]]);

        Symbols = UsedSymbols();
        _time = laws?.Time;
        _hiddenInTime = Symbols
            .Values.Select(meaning => meaning.Component)
            .FirstOrDefault(component => model.Data.Depends(model.Data.Laws[component.Variable], ExpressionUses.Time))
            ?.Name;
    }

    /// <summary>The derivative of a formula by one of its free nodes.</summary>
    private Formula(Formula original, int by)
    {
        _nodes = original._nodes.Copy();
        _free = original._free;
        _time = original._time;
        _hiddenInTime = original._hiddenInTime;
        _order = original._order + 1;
        var subscript = _order == 1 ? "" : _order.ToString(CultureInfo.InvariantCulture);
        _nodes.Define(new('D', subscript), new FormulaSlopes(_nodes, by).OfLast());
        Symbols = UsedSymbols();
    }

    /// <summary>The free symbols other than t. Each stands for the probability that a component is in a state.</summary>
    public IReadOnlyDictionary<string, ComponentState> Symbols { get; }

    /// <summary>Plain text, a definition to a line.</summary>
    public override string ToString() => Write(Syntax.Text);

    /// <summary>An <c>aligned</c> environment of the amsmath package, to be put in display mathematics.</summary>
    public string ToLatex() => Write(Syntax.Latex);

    /// <summary>A script for MATLAB or Octave that expects the free symbols in the workspace. It works element by element.</summary>
    public string ToMatlab() => Write(Syntax.Matlab);

    /// <summary>A Python script that builds the SymPy expression.</summary>
    public string ToSymPy() => Write(Syntax.SymPy);

    private static Symbol ResultSymbol(FormulaKind kind) =>
        kind switch
        {
            FormulaKind.ReliabilityAt => new('R'),
            FormulaKind.UnreliabilityAt => new('F'),
            FormulaKind.Unavailability or FormulaKind.UnavailabilityAt => new('U'),
            _ => new('A'),
        };

    /// <summary>A name that is an identifier in every syntax, and whose symbols no other component has.</summary>
    private static string NameOf(ComponentInfo component, HashSet<string> taken)
    {
        var plain = string.Concat(component.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '));
        var words = plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var joined = string.Join('_', words.DefaultIfEmpty("x"));
        var name = string.Concat(joined.Take(LongestName));

        // State 1 of a multi-state "Pump" would clash with a component "Pump_1", so whole subscripts are compared.
        IEnumerable<string> Subscripts() =>
            Enumerable
                .Range(0, component.States)
                .Select(state => SymbolOf(component, name, state).Subscript)
                .Append(name);
        while (Subscripts().Any(taken.Contains))
        {
            name = FormattableString.Invariant($"{name}_{component.Index}");
        }

        taken.UnionWith(Subscripts());
        return name;
    }

    private static Symbol SymbolOf(ComponentInfo component, string name, int state)
    {
        if (component.States != 2)
        {
            return new('p', FormattableString.Invariant($"{name}_{state}"));
        }

        return new(state == 0 ? 'q' : 'p', name);
    }

    /// <summary>Adds a node for each state of each variable: defined by its law if that has a formula, and otherwise free.</summary>
    private void AddStates(CompiledModel model, LawFormulas? laws, bool failure, List<int> values)
    {
        var taken = new HashSet<string>();
        for (var variable = 0; variable < model.Structure.VariableCount; variable++)
        {
            var component = model.ComponentOf(variable);
            var name = NameOf(component, taken);
            Symbol[] symbols =
            [
                .. Enumerable.Range(0, component.States).Select(state => SymbolOf(component, name, state)),
            ];
            if (laws?.Of(model.Data.Laws[variable], component.States, name, failure) is { } states)
            {
                values.AddRange(symbols.Zip(states, _nodes.Define));
            }
            else
            {
                values.AddRange(FreeStates(component, symbols, failure));
            }
        }
    }

    private int[] FreeStates(ComponentInfo component, Symbol[] symbols, bool failure)
    {
        if (symbols.Length > 2)
        {
            return [.. symbols.Select((symbol, state) => AddFree(symbol, new(component, state)))];
        }

        // Of two states only one is free: that on the side of the result, which is the one that may be tiny.
        var free = failure ? 0 : 1;
        var dependent = 1 - free;
        var states = new int[2];
        states[free] = AddFree(symbols[free], new(component, free));
        states[dependent] = _nodes.Define(symbols[dependent], _nodes.Minus(FormulaNodes.One, states[free]));
        return states;
    }

    private int AddFree(Symbol symbol, ComponentState meaning)
    {
        var node = _nodes.Free(symbol);
        _free.Add((node, meaning));
        return node;
    }

    /// <summary>A component that does not matter at this level has a symbol that nothing uses.</summary>
    private ReadOnlyDictionary<string, ComponentState> UsedSymbols()
    {
        var uses = _nodes.CountUses();
        return _free
            .Where(free => uses[free.Node] > 0)
            .ToDictionary(free => SymbolAt(free.Node), free => free.Meaning)
            .AsReadOnly();
    }

    private string SymbolAt(int node) => _nodes[node].Name!.Value.ToString();

    private string Write(Syntax syntax) => new FormulaWriter(_nodes, syntax).Write();
}
