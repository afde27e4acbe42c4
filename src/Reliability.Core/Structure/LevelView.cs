using Reliability.Core.Primitives;

namespace Reliability.Core.Structure;

/// <summary>Derives the Boolean structure "the system is at least at this level", on which most analyses work.</summary>
/// <remarks>
/// Every module of a view has one root and two states; only variables have more. A multi-state module stays a module
/// when its parent splits its states just two ways, and is otherwise spliced into the parent. Each module but the root
/// is 1 when all its variables are in their best state, so in a coherent model every module is monotone.
/// </remarks>
internal static class LevelView
{
    /// <summary>Splicing so many nodes takes no time worth saving.</summary>
    private const long FewCopies = 200_000;

    /// <summary>Analyses of an unspliced structure walk pairs of nodes, so a view may be this much larger and still be quicker.</summary>
    private const long CopiesPerEdge = 8;

    /// <summary>About half of the copies turn out to be nodes that exist already.</summary>
    private const long MostCopies = 2L * Limits.DerivedNodes;

    /// <param name="structure">Any compiled structure.</param>
    /// <param name="level">A state of the root, from 0 (always reached) up.</param>
    /// <exception cref="InvalidOperationException">The view is too large.</exception>
    public static CompiledStructure AtLevel(this CompiledStructure structure, int level) =>
        structure.Where(Marks(structure, level));

    /// <summary>The view of "the root's state is one of those marked 1".</summary>
    /// <exception cref="InvalidOperationException">The view is too large.</exception>
    public static CompiledStructure Where(this CompiledStructure structure, int[] marks) =>
        Derive(structure, marks, MostCopies)
        ?? throw SpentBudget.Exception(
            FormattableString.Invariant(
                $"This analysis has to join the model's modules into one diagram, which needs more than {MostCopies:N0} steps. "
            ) + "Availability and importance do not. Analyse a part of the model."
        );

    /// <summary>The view, unless much has to be spliced for it.</summary>
    public static CompiledStructure? AtLevelIfCheap(this CompiledStructure structure, int level) =>
        Derive(structure, Marks(structure, level), FewCopies);

    /// <summary>As the view, but a module that its parent splits more than two ways stays one, with a single root.</summary>
    public static CompiledStructure Unspliced(this CompiledStructure structure, int level) =>
        Derive(structure, Marks(structure, level), mostCopies: null)!;

    /// <summary>The view, or the <see cref="Unspliced"/> structure where that is far smaller, as for a wide network.</summary>
    public static CompiledStructure Compact(this CompiledStructure structure, int level)
    {
        var edges = structure.Modules.Sum(module => (long)module.Edges.Length);
        var mostCopies = Math.Min(MostCopies, FewCopies + (CopiesPerEdge * edges));
        return Derive(structure, Marks(structure, level), mostCopies) ?? structure.Unspliced(level);
    }

    private static int[] Marks(CompiledStructure structure, int level) =>
        [.. Enumerable.Range(0, structure.Root.States).Select(state => state >= level ? 1 : 0)];

    /// <summary>Null if splicing would copy more nodes than it may. With no such number, nothing is spliced.</summary>
    private static CompiledStructure? Derive(CompiledStructure structure, int[] marks, long? mostCopies)
    {
        var classes = new int[]?[structure.Modules.Length];
        classes[classes.Length - 1] = marks;
        var classified = ClassifyFromRoot(structure, classes);

        // From the leaves up, so that a module's children are finished before they are spliced into it.
        var viewInputs = new int[classified.Length];
        var kept = new List<Module>();
        var splices = mostCopies is not null;
        var copies = 0L;
        for (var index = 0; index < classified.Length; index++)
        {
            if (classified[index] is not { } module)
            {
                continue;
            }

            copies += CopiesFor(structure, module, classified);
            if (copies > mostCopies)
            {
                return null;
            }

            var finished = Splice(structure, module, classified, classes, viewInputs, splices);
            classified[index] = finished;
            if (finished.States == 2 || !splices)
            {
                viewInputs[index] = structure.VariableCount + kept.Count;
                kept.Add(finished);
            }
        }

        return new(structure.VariableStates, [.. kept], [0, 1]);
    }

    /// <summary>Each node that tests a child with more than two states takes a copy of that child's diagram.</summary>
    private static long CopiesFor(CompiledStructure structure, Module module, Module?[] classified)
    {
        var copies = 0L;
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var input = module.Inputs[position];
            if (!structure.IsVariable(input) && classified[input - structure.VariableCount] is { States: > 2 } child)
            {
                copies += (long)module.WidthAt(position) * child.NodeCount;
            }
        }

        return copies;
    }

    /// <summary>
    /// Merges the states of each module that its parent no longer tells apart, and notes the class of each state in
    /// <paramref name="classes"/>. A module that the view does not depend on stays null in both.
    /// </summary>
    private static Module?[] ClassifyFromRoot(CompiledStructure structure, int[]?[] classes)
    {
        var perfectStates = PerfectStates(structure);
        var classified = new Module?[classes.Length];
        for (var index = classes.Length - 1; index >= 0; index--)
        {
            if (classes[index] is not { } classOfState)
            {
                continue;
            }

            // Even a constant root has both Boolean terminals.
            var classCount = Math.Max(2, classOfState.Max() + 1);
            var module = structure.Modules[index].Classify(classOfState, classCount);
            classified[index] = module;
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                if (!structure.IsVariable(input))
                {
                    classes[input - structure.VariableCount] = Distinguished(module, position, perfectStates[input]);
                }
            }
        }

        return classified;
    }

    /// <summary>The state of every input when all variables are in their best.</summary>
    private static int[] PerfectStates(CompiledStructure structure)
    {
        var states = new int[structure.InputCount];
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            states[variable] = structure.VariableStates[variable] - 1;
        }

        structure.StateAt(states);
        return states;
    }

    /// <summary>Classes of an input's states that no node tells apart. Of just two classes, 1 holds the perfect state.</summary>
    private static int[] Distinguished(Module module, int position, int perfectState)
    {
        // A module depends on each of its inputs, so two states are always told apart.
        var classes = module.InputStates[position] == 2 ? [0, 1] : module.InputClasses(position);
        var isUpsideDown = classes[perfectState] == 0 && classes.Max() == 1;
        if (isUpsideDown)
        {
            for (var state = 0; state < classes.Length; state++)
            {
                classes[state] = 1 - classes[state];
            }
        }

        return classes;
    }

    /// <summary>Rewrites a module over variables and finished Boolean modules.</summary>
    /// <param name="structure">The structure that is viewed.</param>
    /// <param name="module">A classified module, still over the structure's inputs.</param>
    /// <param name="classified">The modules by index. Those before this one are finished.</param>
    /// <param name="classes">For each module, the state that stands for each of its old states.</param>
    /// <param name="viewInputs">For each finished Boolean module, its number as an input of the view.</param>
    /// <param name="splices">If not, every child stays a module.</param>
    private static Module Splice(
        CompiledStructure structure,
        Module module,
        Module?[] classified,
        int[]?[] classes,
        int[] viewInputs,
        bool splices
    )
    {
        // A child that still has more than two states gives way to its own inputs, which moves all later positions down.
        var inputs = new List<int>();
        var inputStates = new List<int>();
        var newPositions = new List<int>();
        var unchanged = true;
        foreach (var input in module.Inputs)
        {
            newPositions.Add(inputs.Count);
            if (structure.IsVariable(input))
            {
                inputs.Add(input);
                inputStates.Add(structure.VariableStates[input]);
            }
            else if (ToSplice(input) is { } spliced)
            {
                inputs.AddRange(spliced.Inputs);
                inputStates.AddRange(spliced.InputStates);
                unchanged = false;
            }
            else
            {
                var child = input - structure.VariableCount;
                inputs.Add(viewInputs[child]);
                var states = classified[child]!.States;
                inputStates.Add(states);
                unchanged &= viewInputs[child] == input && classes[child]!.SequenceEqual(Enumerable.Range(0, states));
            }
        }

        if (unchanged)
        {
            return module;
        }

        var builder = new ModuleBuilder(module.Terminals);
        var copies = Enumerable.Range(0, module.Size).ToArray();
        var childOfClass = new int[module.InputStates.Max()];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var position = module.PositionOf(node);
            var input = module.Inputs[position];
            var children = module.Children(node);

            // All states of a class have the same child, so it does not matter which is written last.
            for (var state = 0; state < children.Length; state++)
            {
                childOfClass[ClassOf(input, state)] = copies[children[state]];
            }

            // A spliced child's whole diagram takes the node's place, and ends in the node's children.
            var newPosition = newPositions[position];
            copies[node] = ToSplice(input) is { } spliced
                ? spliced.CopyTo(builder, childOfClass.AsSpan(0, spliced.States), newPosition)
                : builder.Node(newPosition, childOfClass.AsSpan(0, inputStates[newPosition]));
        }

        return builder.Build(module.States, inputs, inputStates, [copies[module.Roots[0]]]);

        Module? ToSplice(int input) =>
            splices
            && !structure.IsVariable(input)
            && classified[input - structure.VariableCount] is { States: > 2 } child
                ? child
                : null;

        int ClassOf(int input, int state) =>
            structure.IsVariable(input) ? state : classes[input - structure.VariableCount]![state];
    }
}
