using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>A gate that is true for the state vectors at which an expression would throw.</summary>
internal readonly record struct Hazard(int Gate, Place Place, string What);

/// <summary>A block that can throw has no value for some state vector, so it is no structure function.</summary>
internal static class Hazards
{
    /// <summary>Keeps the example in a message to about a line.</summary>
    private const int MostStatesShown = 8;

    public static bool NoneCanOccur(IEnumerable<Hazard> hazards, ModelScope scope, ProblemList problems)
    {
        // Bounds rule out some hazards at once. The diagram decides the rest: it is constant false or has an example.
        foreach (var hazard in hazards.Where(hazard => scope.Gates.BoundsOf(hazard.Gate).Max > 0))
        {
            var (definition, variables) = Cone(scope.Gates, hazard.Gate);
            var structure = CompileCache.Compile(definition, scope.Context.Cancellation).Structure;
            if (structure is { Root.Roots: [0] })
            {
                continue;
            }

            var when = structure is null
                ? ", and the model is too large to rule that out"
                : DescribeExample(structure, variables, scope.Builder);
            problems.Add(
                ProblemKind.UnsupportedExpression,
                hazard.Place,
                $"{hazard.What}{when}. A block needs a value for every state vector."
            );
            return false;
        }

        return true;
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
    private static (StructureDefinition Definition, List<int?> Variables) Cone(GateBuilder all, int root)
    {
        var reached = new SortedSet<int> { root };
        var pending = new Stack<int>([root]);
        while (pending.Count > 0)
        {
            foreach (var input in all.Gates[pending.Pop()].Inputs.Where(reached.Add))
            {
                pending.Push(input);
            }
        }

        // In ascending order, inputs come before the gates that use them and the root is last.
        var numbers = new Dictionary<int, int>();
        var gates = new List<Gate>();
        var variables = new List<int?>();
        foreach (var index in reached)
        {
            var gate = all.Gates[index];
            numbers[index] = gates.Count;
            if (gate.Kind == GateKind.Variable)
            {
                gates.Add(gate with { Numbers = [variables.Count] });
                variables.Add((int)gate.Numbers[0]);
            }
            else if (gate.Kind == GateKind.Dynamic)
            {
                gates.Add(new(GateKind.Variable, [], [variables.Count]));
                variables.Add(null);
            }
            else
            {
                gates.Add(gate with { Inputs = gate.Inputs.Select(input => numbers[input]).ToEquatable() });
            }
        }

        var states = variables.Select(variable => variable is { } index ? all.VariableStates[index] : 2).ToEquatable();
        return (new(states, gates.ToEquatable(), gates.Count - 1, IsBoolean: true), variables);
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
