using System.Text.RegularExpressions;

namespace Reliability.Tests.Analysis;

public class PictureTests
{
    [Fact]
    public void The_flat_diagram_computes_the_structure_and_is_reduced()
    {
        foreach (var one in Case.All)
        {
            var nodes = one.Model.Diagram(5_000)!;
            Assert.Equal(Enumerable.Range(0, nodes.Count), nodes.Select(node => node.Index));
            Assert.Distinct(
                nodes.Select(node => $"{node.Label} {string.Join(' ', node.Children.Select(child => child.Index))}")
            );
            Assert.All(nodes, node =>
                Assert.All(node.Children, child =>
                    Assert.True(child.Index > node.Index && node.Children.Distinct().Count() > 1)
                )
            );
            foreach (var x in one.Vectors)
            {
                var node = nodes[0];
                while (node.Component is { } component)
                {
                    node = node.Children[x[Case.VariableOf(component)]];
                }

                Assert.Equal(one.Value(x), node.Value);
            }
        }
    }

    [Fact]
    public void A_diagram_larger_than_wanted_is_null()
    {
        Assert.Equal(6, Storage.Model.Diagram(4)!.Count);
        Assert.Null(Storage.Model.Diagram(3));
        Assert.Null(WideBand.Model.Diagram());
    }

    [Fact]
    public void Dot_declares_each_node_that_an_edge_touches()
    {
        foreach (
            var dot in Case
                .All.Select(one => one.Model.ToDot())
                .Append(WideBand.Model.ToDot())
                .Append(Plant.PumpWears.ToDot())
        )
        {
            var declared = Regex
                .Matches(dot, @"^  (\w+) \[", RegexOptions.Multiline)
                .Select(match => match.Groups[1].Value)
                .ToHashSet();
            Assert.NotEmpty(declared);
            Assert.Subset(
                declared,
                Regex
                    .Matches(dot, @"(\w+) -> (\w+)")
                    .SelectMany(match => new[] { match.Groups[1].Value, match.Groups[2].Value })
                    .ToHashSet()
            );
        }
    }

    [Fact]
    public void Dot_of_one_component_has_a_dashed_edge_to_failed() =>
        Assert.Equal(
            """
            digraph "Alone" {
              m0_0 [shape=box, label="failed"];
              m0_1 [shape=box, label="working"];
              m0_2 [label="Part"];
              m0_2 -> m0_0 [style=dashed];
              m0_2 -> m0_1;
            }

            """,
            Alone.Model.ToDot()
        );

    [Fact]
    public void Blocks_are_as_they_were_declared()
    {
        var model = Storage.Model;
        Assert.Equal(
            ["Mirror: parallel of Disk1, Disk2", "Stripe: series of Disk3, Disk4", "Works: or of Mirror, Stripe"],
            model.Blocks.Select(block => $"{block.Name}: {block.Kind} of {string.Join(", ", block.Inputs)}")
        );
        Assert.Same(model.Blocks[2], model.Top.Block);
        Assert.Same(model.Components[0], model.Blocks[0].Inputs[0].Component);
        Assert.Equal((false, true), (model.IsFaultTree, AAndNotB.Model.IsFaultTree));
    }
}
