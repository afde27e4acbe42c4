using System.Text;

namespace Reliability.Diagrams.Core;

internal static class DotWriter
{
    /// <summary>Nodes are numbered as they are reached, so equal diagrams give equal text.</summary>
    public static string Write(Engine engine, int[] roots, Func<int, string> nameOfLevel)
    {
        var (table, nodes, text) = (engine.Table, engine.Reach(roots), new StringBuilder("digraph {\n"));
        var numbers = Enumerable.Range(0, nodes.Count).ToDictionary(number => nodes[number]);
        for (var i = 0; i < roots.Length; i++)
        {
            Line($"f{i} [shape=plaintext]; f{i} -> n{numbers[roots[i]]};");
        }

        foreach (var level in nodes.GroupBy(table.Level).OrderBy(level => level.Key))
        {
            var (isTerminal, isBinary) = (
                level.Key == NodeTable.TerminalLevel,
                level.Key != NodeTable.TerminalLevel && table.Domains[level.Key] == 2
            );
            foreach (var node in level)
            {
                engine.Step();
                if (isTerminal)
                {
                    Line($"n{numbers[node]} [shape=box, label=\"{table.Value(node)}\"];");
                    continue;
                }

                Line($"n{numbers[node]} [label=\"{Escaped(nameOfLevel(level.Key))}\"];");
                foreach (
                    var edge in Enumerable.Range(0, table.Domains[level.Key]).GroupBy(state => table.Child(node, state))
                )
                {
                    var look =
                        !isBinary ? $" [label=\"{string.Join(",", edge)}\"]"
                        : edge.First() == 0 ? " [style=dashed]"
                        : "";
                    Line($"n{numbers[node]} -> n{numbers[edge.Key]}{look};");
                }
            }

            Line($"{{ rank=same; {string.Join(" ", level.Select(node => $"n{numbers[node]};"))} }}");
        }

        return text.Append("}\n").ToString();

        void Line(FormattableString line) => text.Append("  ").Append(FormattableString.Invariant(line)).Append('\n');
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
