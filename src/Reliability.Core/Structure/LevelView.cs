namespace Reliability.Core.Structure;

/// <summary>Derives the Boolean structure "the system is at least at this level", on which most analyses work.</summary>
/// <remarks>
/// Every module of a view has one root and two states; only variables have more. A multi-state module stays a module
/// when its parent splits its states just two ways, and is otherwise spliced into the parent. Each module but the root
/// is 1 when all its variables are in their best state, so in a coherent model every module is monotone.
/// </remarks>
internal static class LevelView
{
    /// <param name="structure">Any compiled structure.</param>
    /// <param name="level">A state of the root, from 0 (always reached) up.</param>
    public static CompiledStructure AtLevel(this CompiledStructure structure, int level) =>
        structure.Where([.. Enumerable.Range(0, structure.Root.States).Select(state => state >= level ? 1 : 0)]);

    /// <summary>The view of "the root's state is one of those marked 1".</summary>
    public static CompiledStructure Where(this CompiledStructure structure, int[] marks)
    {
        var classes = new int[]?[structure.Modules.Length];
        classes[classes.Length - 1] = marks;
        var classified = ClassifyFromRoot(structure, classes);

        // From the leaves up, so that a module's children are finished before they are spliced into it.
        var viewInputs = new int[classified.Length];
        var kept = new List<Module>();
        for (var index = 0; index < classified.Length; index++)
        {
            if (classified[index] is not { } module)
            {
                continue;
            }

            var finished = Splice(structure, module, classified, classes, viewInputs);
            classified[index] = finished;
            if (finished.States == 2)
            {
                viewInputs[index] = structure.VariableCount + kept.Count;
                kept.Add(finished);
            }
        }

        return new(structure.VariableStates, [.. kept], [0, 1]);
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
    private static Module Splice(
        CompiledStructure structure,
        Module module,
        Module?[] classified,
        int[]?[] classes,
        int[] viewInputs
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
                inputStates.Add(2);
                unchanged &= viewInputs[child] == input && classes[child] is [0, 1];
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
            !structure.IsVariable(input) && classified[input - structure.VariableCount] is { States: > 2 } child
                ? child
                : null;

        int ClassOf(int input, int state) =>
            structure.IsVariable(input) ? state : classes[input - structure.VariableCount]![state];
    }
}
