using System.Text;

namespace Reliability.Diagrams.Core;

/// <summary>Writes diagrams in Graphviz's DOT language.</summary>
internal static class DotWriter
{
    /// <summary>Nodes are numbered as they are reached, so equal diagrams give equal text.</summary>
    public static string Write(Engine engine, int[] roots, Func<int, string> nameOfLevel)
    {
        var table = engine.Table;
        var nodes = engine.Reach(roots);
        var text = new StringBuilder("digraph {\n");
        var numbers = Enumerable.Range(0, nodes.Count).ToDictionary(number => nodes[number]);
        for (var i = 0; i < roots.Length; i++)
        {
            Line($"f{i} [shape=plaintext]; f{i} -> n{numbers[roots[i]]};");
        }

        foreach (var level in nodes.GroupBy(table.Level).OrderBy(level => level.Key))
        {
            foreach (var node in level)
            {
                engine.Step();
                if (table.IsTerminal(node))
                {
                    Line($"n{numbers[node]} [shape=box, label=\"{table.Value(node)}\"];");
                }
                else
                {
                    WriteInnerNode(node, level.Key);
                }
            }

            Line($"{{ rank=same; {string.Join(" ", level.Select(node => $"n{numbers[node]};"))} }}");
        }

        return text.Append("}\n").ToString();

        void WriteInnerNode(int node, int level)
        {
            Line($"n{numbers[node]} [label=\"{Escaped(nameOfLevel(level))}\"];");

            // States that lead to the same child share an arrow.
            var domain = table.Domains[level];
            foreach (var states in Enumerable.Range(0, domain).GroupBy(state => table.Child(node, state)))
            {
                Line($"n{numbers[node]} -> n{numbers[states.Key]}{ArrowAttributes(states, domain)};");
            }
        }

        void Line(FormattableString line) => text.Append("  ").Append(FormattableString.Invariant(line)).Append('\n');
    }

    /// <summary>A binary node's low arrow is dashed, as is the custom. A wide node's arrows list their states.</summary>
    private static string ArrowAttributes(IEnumerable<int> states, int domain)
    {
        if (domain != 2)
        {
            return $" [label=\"{string.Join(",", states)}\"]";
        }

        return states.First() == 0 ? " [style=dashed]" : "";
    }

    private static string Escaped(string name) =>
        string.Concat(
            name.Select(character =>
                character switch
                {
                    '"' or '\\' => "\\" + character,
                    '&' => "&amp;",
                    '\n' => "\\n",
                    _ => char.IsControl(character) ? " " : character.ToString(),
                }
            )
        );
}
