using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a compiled structure. Reading checks all that the unchecked kernels rely on.</summary>
/// <remarks>Reading uses plain loops, because a program's first call has to compile it, which takes far longer for a query.</remarks>
internal static class StructureCodec
{
    public static void Write(TableWriter writer, CompiledStructure structure)
    {
        writer.WriteList(structure.VariableStates, writer.WriteCount);
        writer.WriteIntegers(structure.Values);
        writer.WriteList(structure.Modules, module => Write(writer, module));
    }

    public static CompiledStructure Read(TableReader reader)
    {
        var variables = reader.ReadList(() => reader.ReadCount(Limits.ComponentStates));
        var slots = 0L;
        foreach (var count in variables)
        {
            reader.Require(count >= 2, "a variable has fewer than two states");
            slots += count;
        }

        reader.Require(slots <= Limits.Slots, "the variables have too many states");

        var values = reader.ReadIntegers();
        for (var state = 1; state < values.Length; state++)
        {
            reader.Require(values[state - 1] < values[state], "the system's states are out of order");
        }

        // The number of states of every input so far: the variables, and each module once it is read.
        var states = new List<int>(variables);
        var used = new HashSet<int>();
        var modules = reader.ReadList(() => ReadModule(reader, states, used));
        reader.Require(
            modules.Length > 0 && states[states.Count - 1] == values.Length,
            "the root does not match the system's states"
        );
        for (var index = 0; index < modules.Length - 1; index++)
        {
            var hasParent = used.Contains(variables.Length + index);
            reader.Require(hasParent && modules[index].NodeCount > 0, "a module is constant or has no parent");
        }

        return new(variables, modules, values);
    }

    private static void Write(TableWriter writer, Module module)
    {
        writer.WriteCount(module.States);
        writer.WriteList(module.Inputs, writer.WriteCount);
        writer.WriteList(module.Roots, writer.WriteCount);
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            writer.WriteCount(module.EndNode(position) - module.FirstNode(position));
        }

        // Neighbours have children near each other, so each edge is stored as its distance from the neighbour's.
        var previous = new int[MostInputStates(module)];
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var children = module.Children(node);
            for (var state = 0; state < children.Length; state++)
            {
                writer.WriteInteger(children[state] - previous[state]);
                previous[state] = children[state];
            }
        }
    }

    private static Module ReadModule(TableReader reader, List<int> states, HashSet<int> used)
    {
        var stateCount = reader.ReadCount(Limits.SystemStates);
        var inputs = reader.ReadList(() => reader.ReadIndex(states.Count));
        var inputStates = new int[inputs.Length];
        for (var position = 0; position < inputs.Length; position++)
        {
            inputStates[position] = states[inputs[position]];
            reader.Require(used.Add(inputs[position]) && inputStates[position] >= 2, "two modules share an input");
        }

        // Either one diagram has a terminal for each state, or there is a Boolean diagram for each level.
        var roots = reader.ReadList(() => reader.ReadCount());
        reader.Require(
            stateCount > 0 && (roots.Length == 1 || (roots.Length > 1 && roots.Length == stateCount - 1)),
            "a module's roots do not match its states"
        );

        // An edge takes at least a byte, so damaged counts cannot ask for more memory than the tables have.
        var counts = new int[inputs.Length];
        var edgeCount = 0L;
        for (var position = 0; position < inputs.Length; position++)
        {
            counts[position] = reader.ReadCount();
            edgeCount += (long)counts[position] * inputStates[position];
            reader.Require(counts[position] > 0 && edgeCount <= reader.Remaining, "a module's size is wrong");
        }

        var module = new Module(stateCount, inputs, inputStates, counts, new int[(int)edgeCount], roots);
        ReadEdges(reader, module);
        states.Add(stateCount);
        return module;
    }

    private static void ReadEdges(TableReader reader, Module module)
    {
        var reached = new bool[module.Size];
        foreach (var root in module.Roots)
        {
            reader.Require(root < module.Size, "a root is out of range");
            reached[root] = true;
        }

        var previous = new int[MostInputStates(module)];
        var edge = 0;
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var position = module.PositionOf(node);
            var redundant = true;
            for (var state = 0; state < module.InputStates[position]; state++)
            {
                var child = (long)previous[state] + reader.ReadInteger();
                reader.Require(child >= 0 && child < module.FirstNode(position), "an edge does not lead down");
                previous[state] = (int)child;
                module.Edges[edge++] = (int)child;
                reached[child] = true;
                redundant &= child == previous[0];
            }

            reader.Require(!redundant, "a node decides nothing");
        }

        // A constant module has no inner node, and reaches just one of its states.
        for (var node = module.Size - 1; node >= 0 && module.NodeCount > 0; node--)
        {
            reader.Require(
                reached[node],
                node < module.Terminals ? "a state cannot be reached" : "a node cannot be reached"
            );
        }
    }

    private static int MostInputStates(Module module)
    {
        var most = 0;
        foreach (var states in module.InputStates)
        {
            most = Math.Max(most, states);
        }

        return most;
    }
}
