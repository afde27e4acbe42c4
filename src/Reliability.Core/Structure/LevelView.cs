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
        var numbers = new int[classified.Length];
        var kept = new List<Module>();
        for (var index = 0; index < classified.Length; index++)
        {
            if (classified[index] is { } module)
            {
                classified[index] = module = Splice(structure, module, classified, classes, numbers);
                if (module.States == 2)
                {
                    numbers[index] = structure.VariableCount + kept.Count;
                    kept.Add(module);
                }
            }
        }

        return new(structure.VariableStates, [.. kept], [0, 1]);
    }

    private static Module?[] ClassifyFromRoot(CompiledStructure structure, int[]?[] classes)
    {
        var best = new int[structure.InputCount];
        for (var variable = 0; variable < structure.VariableCount; variable++)
        {
            best[variable] = structure.VariableStates[variable] - 1;
        }

        structure.StateAt(best);
        var classified = new Module?[classes.Length];
        for (var index = classes.Length - 1; index >= 0; index--)
        {
            if (classes[index] is not { } classOfState)
            {
                continue;
            }

            var module = classified[index] = structure
                .Modules[index]
                .Classify(classOfState, Math.Max(2, classOfState.Max() + 1));
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                if (module.Inputs[position] is var input && !structure.IsVariable(input))
                {
                    classes[input - structure.VariableCount] = Distinguished(module, position, best[input]);
                }
            }
        }

        return classified;
    }

    /// <summary>Classes of an input's states that no node of the module tells apart.</summary>
    private static int[] Distinguished(Module module, int position, int bestState)
    {
        var classes = new int[module.InputStates[position]];
        if (classes.Length == 2)
        {
            classes[bestState] = 1;
            return classes;
        }

        var columns = new TupleTable();
        var column = new int[module.EndNode(position) - module.FirstNode(position)];
        for (var state = 0; state < classes.Length; state++)
        {
            for (var i = 0; i < column.Length; i++)
            {
                column[i] = module.Children(module.FirstNode(position) + i)[state];
            }

            classes[state] = columns.Add(column);
        }

        return columns.Count == 2 && classes[bestState] == 0 ? Array.ConvertAll(classes, c => 1 - c) : classes;
    }

    /// <summary>Rewrites a module over variables and finished Boolean modules.</summary>
    private static Module Splice(
        CompiledStructure structure,
        Module module,
        Module?[] classified,
        int[]?[] classes,
        int[] numbers
    )
    {
        var (inputs, inputStates, shifts) = (new List<int>(), new List<int>(), new List<int>());
        var unchanged = true;
        foreach (var input in module.Inputs)
        {
            shifts.Add(inputs.Count);
            var child = input - structure.VariableCount;
            if (child >= 0 && classified[child] is { States: > 2 } spliced)
            {
                inputs.AddRange(spliced.Inputs);
                inputStates.AddRange(spliced.InputStates);
                unchanged = false;
            }
            else
            {
                inputs.Add(child < 0 ? input : numbers[child]);
                inputStates.Add(child < 0 ? structure.VariableStates[input] : 2);
                unchanged &= child < 0 || (numbers[child] == input && classes[child] is [0, 1]);
            }
        }

        if (unchanged)
        {
            return module;
        }

        var builder = new ModuleBuilder(module.Terminals);
        var copies = Enumerable.Range(0, module.Size).ToArray();
        var byClass = new int[module.InputStates.Max()];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var position = module.PositionOf(node);
            var child = module.Inputs[position] - structure.VariableCount;
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                byClass[child < 0 ? state : classes[child]![state]] = copies[children[state]];
            }

            copies[node] =
                child >= 0 && classified[child] is { States: > 2 } spliced
                    ? spliced.CopyTo(builder, byClass.AsSpan(0, spliced.States), shifts[position])
                    : builder.Node(shifts[position], byClass.AsSpan(0, inputStates[shifts[position]]));
        }

        return builder.Build(module.States, inputs, inputStates, [copies[module.Roots[0]]]);
    }
}
