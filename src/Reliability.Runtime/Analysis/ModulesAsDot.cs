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
    /// <param name="description">Names the variables.</param>
    /// <param name="valueName">Names a value of the structure.</param>
    public static string Write(CompiledStructure structure, NameTable description, Func<int, string> valueName)
    {
        if (Flattening.Flatten(structure, MostFlatNodes) is { } flat)
        {
            structure = new(structure.VariableStates, [flat], structure.Values);
        }

        var text = new StringBuilder().Append(InvariantCulture, $"digraph {Quote(description.Name)} {{\n");
        for (var index = structure.Modules.Length - 1; index >= 0; index--)
        {
            var module = structure.Modules[index];
            var isRoot = module == structure.Root;
            string StateName(int state) =>
                isRoot ? valueName(structure.Values[state]) : state.ToString(InvariantCulture);
            text.Append(
                isRoot
                    ? ""
                    : $"  subgraph cluster_{index.ToString(InvariantCulture)} {{\n  label={Quote(ModuleName(index))};\n"
            );
            for (var terminal = 0; terminal < module.Terminals; terminal++)
            {
                if (module.NodeCount > 0 || module.Roots.Contains(terminal))
                {
                    text.Append(
                        InvariantCulture,
                        $"  m{index}_{terminal} [shape=box, label={Quote(module.HasRootPerLevel ? terminal == 1 ? "yes" : "no" : StateName(terminal))}];\n"
                    );
                }
            }

            for (var level = 1; module.HasRootPerLevel && level < module.States; level++)
            {
                text.Append(
                    InvariantCulture,
                    $"  l{index}_{level} [shape=plaintext, label={Quote($"at least {StateName(level)}?")}];\n"
                );
                text.Append(InvariantCulture, $"  l{index}_{level} -> m{index}_{module.Roots[level - 1]};\n");
            }

            WriteNodes(text, structure, description, index);
            text.Append(isRoot ? "" : "  }\n");
        }

        return text.Append("}\n").ToString();
    }

    private static void WriteNodes(StringBuilder text, CompiledStructure structure, NameTable description, int index)
    {
        var module = structure.Modules[index];
        for (var node = module.Size - 1; node >= module.Terminals; node--)
        {
            var input = module.Inputs[module.PositionOf(node)];
            var variable = structure.IsVariable(input) ? description.Variables[input] : null;
            text.Append(
                InvariantCulture,
                $"  m{index}_{node} [label={Quote(variable?.Name ?? ModuleName(input - structure.VariableCount))}{(variable is null ? ", shape=hexagon" : "")}];\n"
            );
            var children = module.Children(node).ToArray();
            foreach (var edge in Enumerable.Range(0, children.Length).GroupBy(state => children[state]))
            {
                var style =
                    children.Length > 2
                        ? $" [label={Quote(string.Join(", ", edge.Select(state => variable?.StateName(state) ?? state.ToString(InvariantCulture))))}]"
                    : edge.First() == 0 ? " [style=dashed]"
                    : "";
                text.Append(InvariantCulture, $"  m{index}_{node} -> m{index}_{edge.Key}{style};\n");
            }
        }
    }

    private static string ModuleName(int index) => string.Create(InvariantCulture, $"module {index + 1}");

    // Graphviz reads both backslash escapes and HTML entities in a label.
    private static string Quote(string text) =>
        $"\"{string.Concat(text.Select(letter => letter switch
        {
            '"' => "\\\"",
            '\\' => @"\\",
            '&' => "&amp;",
            '\n' => @"\n",
            _ => char.IsControl(letter) ? " " : letter.ToString(),
        }))}\"";
}
