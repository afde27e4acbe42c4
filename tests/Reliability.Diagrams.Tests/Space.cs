namespace Reliability.Diagrams.Tests;

/// <summary>A few variables in a random order, with every state vector listed so that functions can be checked as plain tables.</summary>
internal sealed class Space
{
    public Space(int seed, int maxNodes = 1_000_000)
    {
        Random = new(seed);
        Domains = [.. Enumerable.Range(0, Random.Next(2, 6)).Select(_ => seed % 3 == 0 ? 2 : Random.Next(2, 5))];
        Manager = new(Domains, Enumerable.Range(0, Domains.Length).OrderBy(_ => Random.Next()), maxNodes);
        Vectors = Domains.Aggregate<int, int[][]>(
            [
                [],
            ],
            (vectors, domain) =>
                [.. from vector in vectors from state in Enumerable.Range(0, domain) select (int[])[.. vector, state]]
        );
    }

    public Random Random { get; }

    public int[] Domains { get; }

    public DiagramManager Manager { get; }

    /// <summary>With the last variable changing fastest.</summary>
    public int[][] Vectors { get; }

    public static IEnumerable<Space> Many(int count = 60) => Enumerable.Range(0, count).Select(seed => new Space(seed));

    /// <summary>A random function that ignores some variables, so that edges skip levels.</summary>
    public (Diagram Diagram, int[] Table) Draw(int least = 0, int most = 1)
    {
        var ignored = Array.ConvertAll(Domains, _ => Random.Next(4) == 0);
        var values = Array.ConvertAll(Vectors, _ => Random.Next(least, most + 1));
        var table = Array.ConvertAll(Vectors, vector =>
            values[IndexOf(vector.Select((state, variable) => ignored[variable] ? 0 : state))]
        );
        return (Manager.FromTruthVector(table), table);
    }

    public int IndexOf(IEnumerable<int> vector) =>
        vector.Index().Aggregate(0, (index, each) => (index * Domains[each.Index]) + each.Item);

    /// <summary>The table with one variable held in a state.</summary>
    public int[] Hold(int[] table, int variable, int state) =>
        Array.ConvertAll(Vectors, vector =>
            table[IndexOf(vector.Select((own, index) => index == variable ? state : own))]
        );

    /// <summary>The diagram has these values, and is the one reduced diagram that does.</summary>
    public void Check(IEnumerable<int> expected, Diagram actual)
    {
        Assert.Equal(expected, Vectors.Select(vector => actual.Evaluate(vector)));
        Assert.Same(Manager.FromTruthVector([.. expected]), actual);
    }

    /// <summary>The size by definition: the distinct cofactors, over each run of top variables, that depend on the next variable.</summary>
    public int SizeOf(int[] table)
    {
        var (size, cofactors) = (0, new List<int[]> { table });
        foreach (var variable in Manager.Order)
        {
            size += cofactors.Count(cofactor => !cofactor.SequenceEqual(Hold(cofactor, variable, 0)));
            cofactors =
            [
                .. cofactors
                    .SelectMany(cofactor =>
                        Enumerable.Range(0, Domains[variable]).Select(state => Hold(cofactor, variable, state))
                    )
                    .DistinctBy(cofactor => string.Join(' ', cofactor)),
            ];
        }

        return size;
    }
}
