namespace Reliability.Diagrams.Tests;

public class OperationTests
{
    public static TheoryData<Operation> Operations => [.. Enum.GetValues<Operation>()];

    [Theory]
    [MemberData(nameof(Operations))]
    public void A_built_in_operation_agrees_with_the_tables(Operation operation)
    {
        foreach (var space in Space.Many(30))
        {
            var (least, most) = operation <= Operation.Implies ? (0, 1) : (-2, 3);
            var (a, b) = (space.Draw(least, most), space.Draw(least, most));
            space.Check(
                a.Table.Zip(b.Table, (x, y) => Expected(operation, x, y)),
                a.Diagram.Apply(operation, b.Diagram)
            );
            space.Check(a.Table.Select(x => Expected(operation, x, x)), a.Diagram.Apply(operation, a.Diagram));
            space.Check(a.Table.Select(x => Expected(operation, x, 1)), a.Diagram.Apply(operation, 1));
        }
    }

    [Fact]
    public void Operators_and_functions_agree_with_the_tables()
    {
        foreach (var space in Space.Many())
        {
            var ((a, x), (b, y), (c, z)) = (space.Draw(), space.Draw(), space.Draw(-3, 3));
            var cells = Enumerable.Range(0, x.Length);
            space.Check(
                cells.Select(i => ((x[i] & (1 - y[i])) | (x[i] ^ y[i])) + (z[i] * z[i]) - x[i]),
                ((a & !b) | (a ^ b)) + (c * c) - a
            );
            space.Check(cells.Select(i => (z[i] * 7) % (y[i] + 2)), c.Apply((p, q) => p * 7 % (q + 2), b));
            space.Check(z.Select(Math.Abs), c.Transform(Math.Abs));
            space.Check(
                cells.Select(i => (100 * x[i]) + (10 * y[i]) + z[i]),
                space.Manager.Apply(v => (100 * v[0]) + (10 * v[1]) + v[2], a, b, c)
            );
            space.Check(space.Vectors.Select(vector => vector[1]), space.Manager.Variable(1));
        }
    }

    [Fact]
    public void Choices_agree_with_the_tables()
    {
        foreach (var space in Space.Many())
        {
            var ((condition, test), (subject, pick)) = (space.Draw(), space.Draw(0, 3));
            var choices = Enumerable.Range(0, 4).Select(i => space.Draw(0, 1 + i)).ToArray();
            space.Check(
                test.Select((value, i) => choices[value == 1 ? 2 : 0].Table[i]),
                condition.IfThenElse(choices[2].Diagram, choices[0].Diagram)
            );
            space.Check(
                pick.Select((value, i) => choices[value].Table[i]),
                subject.Case(choices.Select(choice => choice.Diagram))
            );
            space.Check(
                space.Vectors.Select((vector, i) => choices[vector[0]].Table[i]),
                space.Manager.Variable(0).Case(choices.Select(choice => choice.Diagram))
            );
        }
    }

    [Fact]
    public void Folds_and_votes_agree_with_the_tables()
    {
        foreach (var space in Space.Many())
        {
            var parts = Enumerable.Range(0, space.Random.Next(1, 8)).Select(_ => space.Draw()).ToArray();
            var (diagrams, k) = (parts.Select(part => part.Diagram), space.Random.Next(parts.Length + 2));
            var sums = space.Vectors.Select((_, i) => parts.Sum(part => part.Table[i]));
            space.Check(sums, space.Manager.TreeFold(Operation.Add, diagrams));
            space.Check(
                sums.Select((sum, i) => (2 * parts[0].Table[i]) - sum),
                space.Manager.LeftFold(Operation.Subtract, diagrams)
            );
            space.Check(sums.Select(sum => sum >= k ? 1 : 0), space.Manager.AtLeast(k, diagrams));
        }
    }

    [Fact]
    public void Cofactors_agree_with_the_tables()
    {
        foreach (var space in Space.Many())
        {
            var (diagram, table) = space.Draw(0, 3);
            (int Variable, int State)[] held =
            [
                .. space
                    .Domains.Select((domain, variable) => (variable, space.Random.Next(domain)))
                    .Where(_ => space.Random.Next(2) == 0),
            ];
            space.Check(
                held.Aggregate(table, (rest, each) => space.Hold(rest, each.Variable, each.State)),
                diagram.Cofactor(held)
            );
            space.Check(space.Hold(table, 1, 1), diagram.Cofactor(1, 1));
        }
    }

    [Fact]
    public void Derivatives_of_every_type_agree_with_their_definitions()
    {
        Func<int, int, bool>?[] changes =
        [
            null,
            (a, b) => a == 2 && b == 1,
            (a, b) => a == 2 && b < 2,
            (a, b) => a < b,
            (a, b) => a >= 2 && b < 2,
            (a, b) => a == b,
        ];
        foreach (var space in Space.Many())
        {
            var (diagram, table) = space.Draw(0, 3);
            foreach (var change in changes)
            {
                var variable = space.Random.Next(space.Domains.Length);
                var (from, to) = (
                    space.Random.Next(space.Domains[variable]),
                    space.Random.Next(space.Domains[variable])
                );
                var expected = space
                    .Hold(table, variable, from)
                    .Zip(space.Hold(table, variable, to), (a, b) => change?.Invoke(a, b) ?? a != b ? 1 : 0);
                space.Check(expected, diagram.Derivative(variable, from, to, change));
            }
        }
    }

    [Fact]
    public void Questions_agree_with_the_tables()
    {
        foreach (var space in Space.Many())
        {
            var (diagram, table) = space.Draw(0, space.Random.Next(4));
            Assert.Equal(table, diagram.ToTruthVector());
            Assert.Equal(table.Distinct().Order(), diagram.Values());
            Assert.Equal(space.SizeOf(table), diagram.CountNodes());
            Assert.Equal(
                Enumerable
                    .Range(0, space.Domains.Length)
                    .Where(variable => !table.SequenceEqual(space.Hold(table, variable, 0))),
                diagram.Support()
            );
            Assert.Equal(
                space.Manager.Order.Intersect(diagram.Support()).Cast<int?>().FirstOrDefault(),
                diagram.TopVariable
            );
            for (var value = 0; value < 4; value++)
            {
                var cells = Enumerable.Range(0, table.Length).Where(cell => table[cell] == value).ToList();
                Assert.Equal(cells.Count, diagram.SatisfyCount(value));
                Assert.Equal(cells, diagram.SatisfyAll(value).Select(space.IndexOf).Order());
                Assert.True(
                    diagram.SatisfyOne(value) is { } one ? cells.Contains(space.IndexOf(one)) : cells.Count == 0
                );
            }
        }
    }

    [Fact]
    public void A_manager_without_variables_has_one_state_vector()
    {
        var five = new DiagramManager(0).FromTruthVector([5]);
        Assert.Equal([5], five.ToTruthVector());
        Assert.Empty(Assert.Single(five.SatisfyAll(5)));
    }

    private static int Expected(Operation operation, int a, int b) =>
        operation switch
        {
            Operation.And => a & b,
            Operation.Or => a | b,
            Operation.Xor => a ^ b,
            Operation.Nand => 1 - (a & b),
            Operation.Nor => 1 - (a | b),
            Operation.Implies => (1 - a) | b,
            Operation.Equal => a == b ? 1 : 0,
            Operation.NotEqual => a != b ? 1 : 0,
            Operation.Less => a < b ? 1 : 0,
            Operation.LessOrEqual => a <= b ? 1 : 0,
            Operation.Greater => a > b ? 1 : 0,
            Operation.GreaterOrEqual => a >= b ? 1 : 0,
            Operation.Min => Math.Min(a, b),
            Operation.Max => Math.Max(a, b),
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            _ => a * b,
        };
}
