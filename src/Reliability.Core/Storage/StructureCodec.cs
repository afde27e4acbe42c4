using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Storage;

/// <summary>Writes and reads a compiled structure. Reading checks all that the unchecked kernels rely on.</summary>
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
        reader.Require(variables.All(count => count >= 2), "a variable has fewer than two states");
        reader.Require(variables.Sum(count => (long)count) <= Limits.Slots, "the variables have too many states");

        var values = reader.ReadIntegers();
        reader.Require(
            values.Zip(values.Skip(1), (lower, higher) => lower < higher).All(ascending => ascending),
            "the system's states are out of order"
        );

        // The number of states of every input so far: the variables, and each module once it is read.
        var states = variables.ToList();
        var used = new HashSet<int>();
        var modules = reader.ReadList(() => ReadModule(reader, states, used));
        reader.Require(
            modules.Length > 0 && states[states.Count - 1] == values.Length,
            "the root does not match the system's states"
        );
        reader.Require(
            Enumerable
                .Range(0, modules.Length - 1)
                .All(index => used.Contains(variables.Length + index) && modules[index].NodeCount > 0),
            "a module is constant or has no parent"
        );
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
        var previous = new int[module.InputStates.DefaultIfEmpty().Max()];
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
        reader.Require(inputs.All(input => used.Add(input) && states[input] >= 2), "two modules share an input");
        var inputStates = Array.ConvertAll(inputs, input => states[input]);

        // Either one diagram has a terminal for each state, or there is a Boolean diagram for each level.
        var roots = reader.ReadList(() => reader.ReadCount());
        reader.Require(
            stateCount > 0 && (roots.Length == 1 || (roots.Length > 1 && roots.Length == stateCount - 1)),
            "a module's roots do not match its states"
        );

        // An edge takes at least a byte, so damaged counts cannot ask for more memory than the tables have.
        var counts = Array.ConvertAll(inputs, _ => reader.ReadCount());
        var edgeCount = counts.Zip(inputStates, (count, width) => (double)count * width).Sum();
        reader.Require(edgeCount <= reader.Remaining && counts.All(count => count > 0), "a module's size is wrong");

        var module = new Module(stateCount, inputs, inputStates, counts, new int[(int)edgeCount], roots);
        reader.Require(roots.All(root => root < module.Size), "a root is out of range");
        ReadEdges(reader, module);
        states.Add(stateCount);
        return module;
    }

    private static void ReadEdges(TableReader reader, Module module)
    {
        var previous = new int[module.InputStates.DefaultIfEmpty().Max()];
        var reached = new bool[module.Size];
        Array.ForEach(module.Roots, root => reached[root] = true);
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

        reader.Require(reached.AsSpan(module.Terminals).IndexOf(false) < 0, "a node cannot be reached");
        reader.Require(module.NodeCount == 0 || reached.AsSpan().IndexOf(false) < 0, "a state cannot be reached");
    }
}
