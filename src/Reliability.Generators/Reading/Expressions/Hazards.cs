using Microsoft.CodeAnalysis;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Reading.Symbolic;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A block that can throw has no value for some state vector, so it is no structure function.</summary>
internal static class Hazards
{
    /// <summary>Keeps the example in a message to about a line.</summary>
    private const int MostStatesShown = 8;

    /// <summary>For a question that may stay open, as it only shortens the reading or is about an unused property.</summary>
    public const int FewNodes = 50_000;

    private const long StepsToCopy = 20_000_000;

    /// <summary>The first operation that throws for some state vector, with its message; null if none does.</summary>
    public static (SyntaxNodeOrToken Site, string Message)? FirstPossible(
        Flow flow,
        Formulas formulas,
        ModelScope scope,
        int maxNodes
    )
    {
        // An operation in a loop has a hazard for each turn, and one diagram decides them all.
        foreach (var same in flow.Hazards.GroupBy(hazard => (hazard.Site, hazard.What), hazard => hazard.Gate))
        {
            var gate = same.Aggregate(formulas.Or);
            if (gate == Formulas.False)
            {
                continue;
            }

            gate = LoopRewriting.Apply(formulas, flow.Loops, gate, StepsToCopy);
            var (definition, variables) = Cone(formulas, gate);
            var structure = CompileCache
                .Compile(definition with { MaxNodes = maxNodes }, scope.Context.Cancellation)
                .Structure;
            if (structure is not { Root.Roots: [0] })
            {
                var when = structure is null
                    ? ", and the model is too large to rule that out"
                    : DescribeExample(structure, variables, scope.Builder);
                var what = when.StartsWith(" ", StringComparison.Ordinal) ? same.Key.What : same.Key.What.TrimEnd(',');
                return (
                    same.Key.Site,
                    $"{what}{when}. A block needs a value for every state vector, so test for this case first."
                );
            }
        }

        return null;
    }

    /// <summary>Whether a small diagram shows that the gate is never true.</summary>
    public static bool IsImpossible(int gate, Formulas formulas, ModelScope scope)
    {
        if (formulas.IsConstant(gate))
        {
            return gate == Formulas.False;
        }

        var definition = Cone(formulas, gate).Definition with { MaxNodes = FewNodes };
        return CompileCache.Compile(definition, scope.Context.Cancellation).Structure is { Root.Roots: [0] };
    }

    /// <summary>Such as " when Pump is failed"; empty if the hazard always occurs.</summary>
    private static string DescribeExample(CompiledStructure structure, List<int?> variables, DefinitionBuilder builder)
    {
        var states = new List<string>();
        foreach (var (number, state) in Example(structure).OrderBy(pair => variables[pair.Variable]))
        {
            if (variables[number] is { } index)
            {
                var variable = builder.Variables[index];
                states.Add($"{variable.Name} is {variable.StateName(state)}");
            }
        }

        if (states.Count == 0)
        {
            return "";
        }

        var more = states.Count > MostStatesShown ? " and …" : "";
        return $" when {string.Join(" and ", states.Take(MostStatesShown))}{more}";
    }

    /// <summary>
    /// Just the gates and variables that one gate depends on, so that edits elsewhere leave its cache entry valid. Also
    /// gives the model's number for each variable of the cone, or null for one that stands for a dynamic gate: the
    /// members' states do not settle that, so it may have either value.
    /// </summary>
    private static (StructureDefinition Definition, List<int?> Variables) Cone(Formulas formulas, int root)
    {
        // In ascending order, inputs come before the gates that use them.
        var model = formulas.Model;
        var cone = new GateBuilder();
        var copies = new Dictionary<int, int>();
        var variables = new List<int?>();
        foreach (var index in ModelGatesBeneath(formulas, root))
        {
            var gate = model.Gates[index];
            if (gate.Kind is GateKind.Variable or GateKind.Dynamic)
            {
                int? variable = gate.Kind == GateKind.Variable ? (int)gate.Numbers[0] : null;
                copies[index] = cone.NewVariable(variable is null ? 2 : model.VariableStates[variable.Value]);
                variables.Add(variable);
            }
            else
            {
                copies[index] = cone.Add(
                    gate with
                    {
                        Inputs = gate.Inputs.Select(input => copies[input]).ToEquatable(),
                    }
                );
            }
        }

        var top = FormulaExport.Copy(formulas, root, cone, gate => copies[gate]);
        return (new(cone.VariableStates.ToEquatable(), cone.Gates.ToEquatable(), top, IsBoolean: true), variables);
    }

    private static SortedSet<int> ModelGatesBeneath(Formulas formulas, int root)
    {
        var uses = formulas.CountUses(root);
        var inputs = Enumerable
            .Range(0, uses.Length)
            .Where(gate => uses[gate] > 0 && formulas[gate].Kind == GateKind.Variable);
        var reached = new SortedSet<int>(inputs.Select(gate => (int)formulas[gate].Numbers[0]));
        var pending = new Stack<int>(reached);
        while (pending.Count > 0)
        {
            foreach (var input in formulas.Model.Gates[pending.Pop()].Inputs.Where(reached.Add))
            {
                pending.Push(input);
            }
        }

        return reached;
    }

    /// <summary>States of variables that make a Boolean structure true.</summary>
    private static IEnumerable<(int Variable, int State)> Example(CompiledStructure structure)
    {
        var view = structure.AtLevel(1);

        // The last input is the root module. Modules share no variable, so each can be given its state on its own.
        var wanted = new Stack<(int Input, int State)>([(view.InputCount - 1, 1)]);
        while (wanted.Count > 0)
        {
            var (input, state) = wanted.Pop();
            if (view.IsVariable(input))
            {
                yield return (input, state);
                continue;
            }

            var module = view.ModuleOf(input);
            var node = module.Roots[0];
            while (node >= module.Terminals)
            {
                var children = module.Children(node).ToArray();
                var edge = EdgeTowards(state, children, module.Terminals);
                wanted.Push((module.Inputs[module.PositionOf(node)], edge));
                node = children[edge];
            }
        }
    }

    private static int EdgeTowards(int terminal, int[] children, int terminals)
    {
        // In a reduced Boolean diagram every inner node reaches both terminals, so any inner child will do.
        return children.Contains(terminal)
            ? Array.IndexOf(children, terminal)
            : Array.FindIndex(children, child => child >= terminals);
    }
}
