using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>Places a network's vertices so that their distances come near those along its links, by stress majorization.</summary>
/// <remarks>It uses no random number and no function but the square root, so the result is the same on every machine.</remarks>
internal static class NetworkLayout
{
    /// <summary>The pairs of vertices that all rounds together may visit.</summary>
    private const int MostPairs = 60_000_000;
    private const int MostRounds = 300;

    /// <summary>Points in units of one link. Two terminals lie level, the first on the left.</summary>
    public static (double X, double Y)[] Of(NetworkOutline network)
    {
        var distances = Distances(network);
        var points = Start(distances, network);
        var rounds = Math.Min(MostRounds, MostPairs / (points.Length * points.Length));
        for (var round = 0; round < rounds; round++)
        {
            for (var vertex = 0; vertex < points.Length; vertex++)
            {
                points[vertex] = Improved(vertex, points, distances[vertex]);
            }
        }

        var (first, last) = Ends(distances, network);
        return Levelled(points, points[first], points[last]);
    }

    /// <summary>In links, whatever their direction. Parts that no link joins lie just beyond the furthest that one does.</summary>
    private static int[][] Distances(NetworkOutline network)
    {
        var count = network.Vertices.Count;
        var ends = network.Links.SelectMany(link => new[] { (link.From, link.To), (From: link.To, To: link.From) });
        var neighbours = ends.ToLookup(end => end.From, end => end.To);
        int[] From(int source)
        {
            var distances = new int[count];
            Array.Fill(distances, -1);
            distances[source] = 0;
            var pending = new Queue<int>([source]);
            while (pending.TryDequeue(out var vertex))
            {
                foreach (var next in neighbours[vertex].Where(next => distances[next] < 0))
                {
                    distances[next] = distances[vertex] + 1;
                    pending.Enqueue(next);
                }
            }

            return distances;
        }

        int[][] all = [.. Enumerable.Range(0, count).Select(From)];
        var beyond = all.Max(row => row.Max()) + 1;
        Array.ForEach(all, row => row.AsSpan().Replace(-1, beyond));
        return all;
    }

    /// <summary>The two terminals if there are just two, and otherwise two vertices that are far apart.</summary>
    private static (int First, int Last) Ends(int[][] distances, NetworkOutline network)
    {
        if (network.Terminals is [var source, var sink])
        {
            return (source, sink);
        }

        var last = Furthest(distances[network.Terminals[0]]);
        return (Furthest(distances[last]), last);
    }

    private static int Furthest(int[] distances) => Array.IndexOf(distances, distances.Max());

    /// <summary>Each coordinate is the difference between the distances to two far vertices.</summary>
    private static (double X, double Y)[] Start(int[][] distances, NetworkOutline network)
    {
        var vertices = Enumerable.Range(0, distances.Length).ToList();
        var (left, right) = Ends(distances, network);
        int FromEnds(int vertex) => Math.Min(distances[left][vertex], distances[right][vertex]);
        var top = vertices.MaxBy(FromEnds);
        var bottom = vertices.MaxBy(vertex => FromEnds(vertex) + distances[top][vertex]);

        // Vertices that are alike would start at one point and never part, so each is moved by a fraction of its own.
        static double Nudge(int vertex, double step) => vertex * step % 1 / 4;
        (double, double) PointOf(int vertex) =>
            (
                ((distances[left][vertex] - distances[right][vertex]) / 2.0) + Nudge(vertex, 0.7548776662),
                ((distances[top][vertex] - distances[bottom][vertex]) / 2.0) + Nudge(vertex, 0.5698402910)
            );
        return [.. vertices.Select(PointOf)];
    }

    /// <summary>The mean of where each other vertex would have this one. Near ones count for more.</summary>
    private static (double X, double Y) Improved(int vertex, (double X, double Y)[] points, int[] distances)
    {
        var x = 0.0;
        var y = 0.0;
        var total = 0.0;
        for (var other = 0; other < points.Length; other++)
        {
            var across = points[vertex].X - points[other].X;
            var down = points[vertex].Y - points[other].Y;
            var length = Math.Sqrt((across * across) + (down * down));
            if (length > 0)
            {
                double wanted = distances[other];
                var weight = 1 / (wanted * wanted);
                x += weight * (points[other].X + (wanted * across / length));
                y += weight * (points[other].Y + (wanted * down / length));
                total += weight;
            }
        }

        return total > 0 ? (x / total, y / total) : points[vertex];
    }

    private static (double X, double Y)[] Levelled(
        (double X, double Y)[] points,
        (double X, double Y) first,
        (double X, double Y) last
    )
    {
        var across = last.X - first.X;
        var down = last.Y - first.Y;
        var length = Math.Sqrt((across * across) + (down * down));
        if (length == 0)
        {
            return points;
        }

        var cosine = across / length;
        var sine = down / length;
        return Array.ConvertAll(points, point =>
            ((point.X * cosine) + (point.Y * sine), (point.Y * cosine) - (point.X * sine))
        );
    }
}
