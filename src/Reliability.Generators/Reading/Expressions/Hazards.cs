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
    private const int MostStatesShown = 8;

    public static bool NoneCanOccur(IEnumerable<Hazard> hazards, ModelScope scope, ProblemList problems)
    {
        foreach (var hazard in hazards.Where(hazard => scope.Gates.BoundsOf(hazard.Gate).Max > 0))
        {
            var (definition, variables) = Cone(scope.Gates, hazard.Gate);
            var structure = CompileCache.Compile(definition, scope.Context.Cancellation).Structure;
            if (structure is { Root.Roots: [0] })
            {
                continue;
            }

            var states = structure is null
                ? []
                : Example(structure)
                    .OrderBy(pair => variables[pair.Variable])
                    .Select(pair =>
                        scope.Builder.Variables[variables[pair.Variable]] is var variable
                            ? $"{variable.Name} is {variable.StateName(pair.State)}"
                            : ""
                    )
                    .ToList();
            var when =
                structure is null ? ", and the model is too large to rule that out"
                : states.Count == 0 ? ""
                : $" when {string.Join(" and ", states.Take(MostStatesShown))}{(states.Count > MostStatesShown ? " and …" : "")}";
            problems.Add(
                ProblemKind.UnsupportedExpression,
                hazard.Place,
                $"{hazard.What}{when}. A block needs a value for every state vector."
            );
            return false;
        }

        return true;
    }

    /// <summary>Just the gates and variables that one gate depends on, so that edits elsewhere leave its cache entry valid.</summary>
    private static (StructureDefinition Definition, List<int> Variables) Cone(GateBuilder all, int root)
    {
        var (reached, pending) = (new SortedSet<int> { root }, new Stack<int>([root]));
        while (pending.Count > 0)
        {
            foreach (var input in all.Gates[pending.Pop()].Inputs.Where(reached.Add))
            {
                pending.Push(input);
            }
        }

        var (numbers, gates, variables) = (new Dictionary<int, int>(), new List<Gate>(), new List<int>());
        foreach (var index in reached)
        {
            var gate = all.Gates[index];
            numbers[index] = gates.Count;
            gates.Add(
                gate.Kind == GateKind.Variable
                    ? gate with
                    {
                        Numbers = [variables.Count],
                    }
                    : gate with
                    {
                        Inputs = gate.Inputs.Select(input => numbers[input]).ToEquatable(),
                    }
            );
            variables.AddRange(gate.Kind == GateKind.Variable ? [(int)gate.Numbers[0]] : []);
        }

        return (
            new(
                variables.Select(variable => all.VariableStates[variable]).ToEquatable(),
                gates.ToEquatable(),
                gates.Count - 1,
                IsBoolean: true
            ),
            variables
        );
    }

    /// <summary>States of variables that make a Boolean structure true.</summary>
    private static IEnumerable<(int Variable, int State)> Example(CompiledStructure structure)
    {
        var view = structure.AtLevel(1);
        var wanted = new Stack<(int Input, int State)>([(view.InputCount - 1, 1)]);
        while (wanted.Count > 0)
        {
            var (input, state) = wanted.Pop();
            if (view.IsVariable(input))
            {
                yield return (input, state);
                continue;
            }

            // In a reduced Boolean diagram every inner node reaches both terminals.
            var module = view.ModuleOf(input);
            for (var node = module.Roots[0]; node >= module.Terminals; )
            {
                var children = module.Children(node).ToArray();
                var edge = Array.IndexOf(children, state) is >= 0 and var direct
                    ? direct
                    : Array.FindIndex(children, child => child >= module.Terminals);
                wanted.Push((module.Inputs[module.PositionOf(node)], edge));
                node = children[edge];
            }
        }
    }
}
