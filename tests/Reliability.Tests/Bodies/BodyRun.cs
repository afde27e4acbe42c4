using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Bodies;

/// <summary>What became of one body: the generator's error, and what running it on every state vector showed.</summary>
/// <param name="Body">The members that were written.</param>
/// <param name="Error">Null if it was accepted.</param>
/// <param name="Underlined">The text at the error.</param>
/// <param name="Throws">The property throws for some state vector.</param>
/// <param name="Disagreement">A state vector at which the diagram and the property differ.</param>
internal sealed record BodyResult(
    string Body,
    Diagnostic? Error,
    string? Underlined,
    bool Throws,
    string? Disagreement
);

/// <summary>Compiles getters into models and runs them. The C# compiler and the framework are the oracle.</summary>
internal static class BodyRun
{
    /// <summary>Short enough for 3,072 state vectors.</summary>
    private const string Parts = """
        [Component] public partial bool A { get; set; }
        [Component(Count = 6)] public partial bool[] X { get; }
        [Component(States = 4)] public partial int N { get; set; }
        [Component] public partial Grade G { get; set; }
        [Subsystem] public partial Rack R { get; }
        public int Run(int code)
        {
            for (var i = 0; i < 6; i++) X[i] = (code >> i & 1) == 1;
            (A, R.Fan, N) = ((code & 64) != 0, (code & 128) != 0, code >> 8 & 3);
            G = new[] { Grade.Low, Grade.Middle, Grade.High }[code >> 10];
            return Convert.ToInt32(W);
        }
        """;

    private const int Vectors = 3 << 10;

    private const string Shared = """
        public enum Grade : short { High = 9, Low = -3, Middle = 2 }
        public interface IRack { bool Cools(int load); }
        [ReliabilityModel] public partial class Rack : IRack
        {
            [Component] public partial bool Fan { get; set; }
            [Structure] public bool Works => Fan;
            public bool Cools(int load) => Fan || load < 2;
            public double Airflow => Fan ? 2.5 : 0.25;
        }
        public sealed record Link(int From, int To) { public int Span => To - From; }
        public static class Helpers
        {
            public static bool AtLeast<T>(this IEnumerable<T> items, int k, Func<T, bool> test) => items.Count(test) >= k;
            public static int Total(params int[] parts) { var sum = 0; foreach (var part in parts) sum += part; return sum; }
            public static bool Most(params ReadOnlySpan<bool> parts) { var up = 0; foreach (var part in parts) if (part) up++; return 2 * up > parts.Length; }
            public static bool Votes(bool[] x, int k, int from = 0) => k <= 0 || (from < x.Length && (x[from] ? Votes(x, k - 1, from + 1) : Votes(x, k, from + 1)));
            public static IEnumerable<int> Runs(this IEnumerable<bool> x)
            {
                var run = 0;
                foreach (var up in x) { if (up) { run++; continue; } if (run > 0) yield return run; run = 0; }
                if (run == 0) yield break;
                yield return run;
            }
            public static bool TryFirst(bool[] x, out int at) { for (at = 0; at < x.Length; at++) if (x[at]) return true; return false; }
            public static void Bump(ref int value, bool by) { if (!by) return; value += 2; }
        }
        """;

    /// <summary>Each body declares the property <c>W</c> first, and then whatever it needs.</summary>
    public static List<BodyResult> Of(IReadOnlyList<string> bodies)
    {
        var sources = bodies.Select(
            (body, index) => $"[ReliabilityModel] public partial class M{index} {{ {Parts}\n[Structure] {body} }}"
        );
        var run = new UserProject([.. sources, Shared]) { StraightLineTerms = 0 }.Generate();
        using var image = new MemoryStream();
        var errors = run
            .Output.Emit(image)
            .Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.True(
            !errors.Any(),
            string.Join('\n', errors.Take(5).Select(error => $"{error} at {run.TextAt(error)}"))
        );
        image.Position = 0;
        var project = new LoadedProject(new AssemblyLoadContext(run.Project.Name).LoadFromStream(image));

        // A mistake in a shared helper does not say which model it is of, so that model is generated on its own.
        var results = new List<BodyResult>();
        foreach (var (index, body) in bodies.Index())
        {
            var isBuilt = !run
                .Result.GeneratedSources.Single(source =>
                    source.HintName.StartsWith($"M{index}.", StringComparison.Ordinal)
                )
                .SourceText.ToString()
                .Contains("NotBuilt", StringComparison.Ordinal);
            var own = run.Diagnostics.FirstOrDefault(error =>
                error.Location.SourceTree?.FilePath == $"Source{index}.cs"
            );
            var error = isBuilt
                ? null
                : own ?? new UserProject(sources.ElementAt(index), Shared).Generate().Diagnostics.Single();
            var (throws, disagreement) = Compare(project.Model($"M{index}"), isBuilt);
            results.Add(new(body, error, error is null ? null : run.TextAt(error), throws, disagreement));
        }

        return results;
    }

    private static (bool Throws, string? Disagreement) Compare(LoadedModel model, bool isBuilt)
    {
        var state = model.NewState();
        var run = model.Type.GetMethod("Run")!.CreateDelegate<Func<int, int>>(state);
        for (var code = 0; code < Vectors; code++)
        {
            int value;
            try
            {
                value = run(code);
            }
            catch (SystemException)
            {
                return (true, isBuilt ? $"it throws at {code:b12}" : null);
            }

            if (isBuilt && state.Model.StateOf(state) != value)
            {
                return (false, $"C# gives {value} and the diagram {state.Model.StateOf(state)} at {code:b12}");
            }
        }

        return (false, null);
    }
}
