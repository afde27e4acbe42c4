using Reliability.Core.Arithmetic;
using Reliability.Core.Structure;
using Reliability.Formulas;

namespace Reliability;

/// <summary>
/// A model's probability as a list of definitions, the last of which is the result. Shared subterms are named, so its
/// length follows the size of the diagram.
/// </summary>
public sealed class Formula
{
    /// <summary>MATLAB reads 63 characters of a name, and a prefix and two numbers may be added.</summary>
    private const int LongestName = 40;

    private readonly FormulaNodes _terms = new();
    private readonly List<(int FormulaNode, ComponentState Meaning)> _free = [];

    internal Formula(CompiledModel model, FormulaKind kind, int level)
    {
        var failure = kind is FormulaKind.Unavailability or FormulaKind.UnreliabilityAt or FormulaKind.UnavailabilityAt;
        var withoutRepair = kind is FormulaKind.ReliabilityAt or FormulaKind.UnreliabilityAt;
        var laws = kind >= FormulaKind.ReliabilityAt ? new LawTerms(model.Data, _terms, !withoutRepair) : null;
        var circuit = LevelCircuit.Build(model.Evaluator.View(level), failure, CircuitTarget.Vector);
        var values = new List<int>(circuit.ValueCount) { FormulaNodes.Zero, FormulaNodes.One, _terms.Number(-1) };
        var taken = new HashSet<string>();
        for (var variable = 0; variable < model.Structure.VariableCount; variable++)
        {
            var component = model.ComponentOf(variable);
            var name = NameOf(component, taken);
            var symbols = Enumerable
                .Range(0, component.States)
                .Select(state => SymbolOf(component, name, state))
                .ToArray();
            values.AddRange(
                laws?.Of(model.Data.Laws[variable], component.States, name) is { } states
                    ? symbols.Zip(states, _terms.Define)
                    : Inputs(component, symbols, failure)
            );
        }

        for (var sum = circuit.FirstSum; sum < circuit.ValueCount; sum++)
        {
            values.Add(
                _terms.Sum([
                    .. circuit
                        .TermsOf(sum)
                        .ToArray()
                        .Reverse()
                        .Select(term => _terms.Product(values[term.Weight], values[term.Value])),
                ])
            );
        }

        _terms.Define(
            new(
                withoutRepair
                    ? failure
                        ? 'F'
                        : 'R'
                    : failure
                        ? 'U'
                        : 'A'
            ),
            values[circuit.Outputs[0]]
        );
        var uses = FormulaWriter.Uses(_terms);
        Symbols = _free
            .Where(free => uses[free.FormulaNode] > 0)
            .ToDictionary(free => _terms[free.FormulaNode].Name!.Value.ToString(), free => free.Meaning)
            .AsReadOnly();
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

    /// <summary>A name that is an identifier in every syntax, and whose symbols no other component has.</summary>
    private static string NameOf(ComponentInfo component, HashSet<string> taken)
    {
        var words = string.Concat(component.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var name = string.Concat(string.Join('_', words.DefaultIfEmpty("x")).Take(LongestName));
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

    private static Symbol SymbolOf(ComponentInfo component, string name, int state) =>
        component.States == 2
            ? new(state == 0 ? 'q' : 'p', name)
            : new('p', FormattableString.Invariant($"{name}_{state}"));

    /// <summary>Of two states only one is free: that on the side of the result, which is the one that may be tiny.</summary>
    private int[] Inputs(ComponentInfo component, Symbol[] symbols, bool failure)
    {
        var inputs = new int[symbols.Length];
        var dependent =
            symbols.Length > 2 ? -1
            : failure ? 1
            : 0;
        for (var state = 0; state < inputs.Length; state++)
        {
            if (state != dependent)
            {
                _free.Add((inputs[state] = _terms.Free(symbols[state]), new(component, state)));
            }
        }

        if (dependent >= 0)
        {
            inputs[dependent] = _terms.Define(
                symbols[dependent],
                _terms.Minus(FormulaNodes.One, inputs[1 - dependent])
            );
        }

        return inputs;
    }

    private string Write(Syntax syntax) => new FormulaWriter(_terms, syntax).Write();
}
