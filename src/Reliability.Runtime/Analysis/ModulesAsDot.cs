using System.Text;
using Reliability.Core.Description;
using Reliability.Core.Structure;
using static System.Globalization.CultureInfo;

namespace Reliability.Analysis;

/// <summary>Writes the diagrams of a structure in the language of Graphviz, a cluster to each module.</summary>
internal static class ModulesAsDot
{
    /// <summary>A structure that flattens to this many nodes is clearer as one diagram.</summary>
    private const int MostFlatNodes = 200;

    /// <param name="structure">The diagrams.</param>
    /// <param name="names">Names the variables.</param>
    /// <param name="valueName">Names a value of the structure.</param>
    public static string Write(CompiledStructure structure, NameTable names, Func<int, string> valueName)
    {
        if (Flattening.Flatten(structure, MostFlatNodes) is { } flat)
        {
            structure = new(structure.VariableStates, [flat], structure.Values);
        }

        var text = new StringBuilder().Append(InvariantCulture, $"digraph {Quote(names.Name)} {{\n");
        for (var index = structure.Modules.Length - 1; index >= 0; index--)
        {
            var module = structure.Modules[index];
            var isRoot = module == structure.Root;
            if (!isRoot)
            {
                text.Append(InvariantCulture, $"  subgraph cluster_{index} {{\n  label={Quote(ModuleName(index))};\n");
            }

            // Only the root's states are values of the structure.
            string StateName(int state) =>
                isRoot ? valueName(structure.Values[state]) : state.ToString(InvariantCulture);
            WriteTerminals(text, module, index, StateName);
            if (module.HasRootPerLevel)
            {
                WriteLevels(text, module, index, StateName);
            }

            WriteNodes(text, structure, names, index);
            if (!isRoot)
            {
                text.Append("  }\n");
            }
        }

        return text.Append("}\n").ToString();
    }

    private static void WriteTerminals(StringBuilder text, Module module, int index, Func<int, string> stateName)
    {
        for (var terminal = 0; terminal < module.Terminals; terminal++)
        {
            // A constant module shows only the terminals that are its roots.
            if (module.NodeCount > 0 || module.Roots.Contains(terminal))
            {
                var answer = terminal == 1 ? "yes" : "no";
                var label = module.HasRootPerLevel ? answer : stateName(terminal);
                text.Append(InvariantCulture, $"  m{index}_{terminal} [shape=box, label={Quote(label)}];\n");
            }
        }
    }

    /// <summary>Points to each root with the question that its terminals answer.</summary>
    private static void WriteLevels(StringBuilder text, Module module, int index, Func<int, string> stateName)
    {
        for (var level = 1; level < module.States; level++)
        {
            var question = $"at least {stateName(level)}?";
            text.Append(InvariantCulture, $"  l{index}_{level} [shape=plaintext, label={Quote(question)}];\n");
            text.Append(InvariantCulture, $"  l{index}_{level} -> m{index}_{module.Roots[level - 1]};\n");
        }
    }

    private static void WriteNodes(StringBuilder text, CompiledStructure structure, NameTable names, int index)
    {
        var module = structure.Modules[index];
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var variable = structure.IsVariable(input) ? names.Variables[input] : null;
            var label = variable?.Name ?? ModuleName(input - structure.VariableCount);
            var shape = variable is null ? ", shape=hexagon" : "";
            text.Append(InvariantCulture, $"  m{index}_{node} [label={Quote(label)}{shape}];\n");

            // States that lead to the same child share an edge.
            var children = module.Children(node).ToArray();
            foreach (var edge in Enumerable.Range(0, children.Length).GroupBy(state => children[state]))
            {
                var style = EdgeStyle(edge, children.Length, variable);
                text.Append(InvariantCulture, $"  m{index}_{node} -> m{index}_{edge.Key}{style};\n");
            }
        }
    }

    private static string EdgeStyle(IEnumerable<int> states, int stateCount, VariableDescription? variable)
    {
        if (stateCount <= 2)
        {
            return states.First() == 0 ? " [style=dashed]" : "";
        }

        var stateNames = states.Select(state => variable?.StateName(state) ?? state.ToString(InvariantCulture));
        return $" [label={Quote(string.Join(", ", stateNames))}]";
    }

    private static string ModuleName(int index) => string.Create(InvariantCulture, $"module {index + 1}");

    private static string Quote(string text) => $"\"{string.Concat(text.Select(Escape))}\"";

    // Graphviz reads both backslash escapes and HTML entities in a label.
    private static string Escape(char letter) =>
        letter switch
        {
            '"' => "\\\"",
            '\\' => @"\\",
            '&' => "&amp;",
            '\n' => @"\n",
            _ => char.IsControl(letter) ? " " : letter.ToString(),
        };
}
