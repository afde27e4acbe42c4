namespace Reliability.Tests.Bodies;

/// <summary>Each form that a block may take, against what the property computes.</summary>
public class BodyTests
{
    private static readonly string[] Statements =
    [
        "bool W { get { var up = 0; foreach (var x in X) if (x) up++; return up >= 3; } }",
        "bool W { get { var run = 0; foreach (var x in X) { run = x ? 0 : run + 1; if (run == 3) return false; } return true; } }",
        "bool W { get { int run = 0, most = 0; for (var i = 0; i < 24; i++) { run = X[i % 6] && i != N ? 0 : run + 1; most = Math.Max(most, run); } return most < 3; } }",
        "bool W { get { int run = 0, most = 0; for (var i = 0; i < 90; i++) { run = X[i * i % 7 % 6] ? 0 : run + 1; if (run > most) most = run; } return most == 2 || most > 4; } }",
        "int W { get { var i = 0; while (i < X.Length && X[i]) i++; return i; } }",
        "int W { get { int n = N, steps = 0; while (n != 0) { n--; steps += 2; } return steps; } }",
        "int W { get { int a = N + 9, b = (int)G + 9; while (true) { if (b == 0) break; (a, b) = (b, a % b); } return a; } }",
        "int W { get { var s = 0; var i = 0; do { if (!X[i]) continue; if (i == N) break; s += i; } while (++i < 6); return s; } }",
        "int W { get { switch (N) { case 0: default: return 7; case 1 when A: case 2: if (X[0]) break; return 3; } return -1; } }",
        "int W { get { var s = 0; foreach (var x in X) switch (s, x) { case (0, true): s = 2; continue; case (2, false): s = 1; break; case (1, _): s = A ? 0 : 3; break; } return s; } }",
        "int W { get { var s = 0; for (var i = 0; i < 3; i++) { for (var j = 0; j < 2; j++) { if (X[2 * i + j]) break; if (j == N) return s; s++; } s *= 2; } return -s; } }",
        "int W { get { var load = new int[4]; foreach (var x in X) if (x) load[N]++; load[^1] -= 2; return load[1] * 10 + load[3]; } }",
        "int W { get { var grid = new int[,] { { 1, 2, 3, 4 }, { 5, 6, 7, 8 } }; grid[A ? 1 : 0, 2] = 0; return grid[X[0] ? 1 : 0, N] + grid.GetLength(1); } }",
        "int W { get { var up = new List<int> { 9 }; for (var i = 0; i < 6; i++) if (X[i]) up.Add(i); return up.Count > 2 ? up[2] + up[^1] : up.Sum(); } }",
        "int W { get { var t = (a: 1, b: A); if (X[1]) t.a += N; var (p, q) = t; return q ? p : -p; } }",
        "bool W { get { var odd = false; var all = true; foreach (var x in X) { if (x) odd = !odd; if (A) all &= x; } return odd ^ all; } }",
        "bool W { get { Rack? found = null; if (A) found = R; return found is { Fan: true } || found == null && X[0]; } }",
        "int W { get { Span<int> s = [1, 2, 3]; s[1..][0] = N; var copy = s.ToArray()[1..]; copy[0] = 9; return s[1]; } }",
    ];

    private static readonly string[] Queries =
    [
        "bool W => X.Count(up => up) >= 2 && X.Any(up => !up) || X.All(up => up == A);",
        "int W => X.Where((up, i) => up && i != N).Select((_, i) => i * i).Sum();",
        "int W => X.Select((up, i) => up ? i : 9).Min() + X.Max(up => up ? N : 1);",
        "int W => Enumerable.Range(0, 6).Where(i => X[i]).DefaultIfEmpty(-1).Max();",
        "int W => X.Any(up => up) ? Enumerable.Range(0, 6).Where(i => X[i]).Min() : 7;",
        "bool W => X.Skip(N).Take((int)G).Count(up => up) == 2;",
        "int W => X.Zip(X.Skip(1), (a, b) => a && b ? 1 : 0).Sum() + X.Zip(new[] { 3, 4 }).Sum(p => p.First ? p.Second : 0);",
        "int W => Enumerable.Range(0, 6).Where(i => X[i]).Zip(Enumerable.Range(0, 6).Where(i => !X[i]), (a, b) => a * b).Sum();",
        "bool W => X.Chunk(4).All(rack => rack.Any(up => up));",
        "int W => Enumerable.Range(1, 6).Where(i => X[i - 1]).Chunk(2).Sum(pair => pair[0] * pair.Length);",
        "bool W => X.Take(2).Concat([A]).Append(R.Works).Contains(false) && Enumerable.Range(N, 2).Contains(3);",
        "int W => X.Aggregate(0, (s, up) => up ? (s + 1) % 3 : s * 2 % 3, s => s - N) + X.Select(up => up ? 2 : 1).Aggregate((a, b) => a * b - 1);",
        "int W => X.SelectMany((up, i) => Enumerable.Repeat(i, up ? 2 : N), (up, i) => up ? i : 1).Sum();",
        "int W => X.TakeWhile(up => up).Count() * 7 + X.SkipWhile((up, i) => up || i < N).Count();",
        "int W => Enumerable.Range(0, 6).Where(i => X[i]).Select(i => i / 2).Distinct().Reverse().FirstOrDefault(9);",
        "int W => (from i in Enumerable.Range(0, 3) let left = X[2 * i] from j in new[] { 1, 2 } where left && X[2 * i + 1] select i + j).Sum();",
        "int W => X.Index().Where(p => p.Item).Select(p => p.Index).LastOrDefault(-1) + Array.IndexOf(X, false);",
        "bool W => Enumerable.Range(0, 9).Any(i => i == 5 || X[i]);",
        "int W { get { var limit = 1; var q = Enumerable.Range(0, 6).Where(i => X[i] && i < limit); limit = N + 2; return q.Count(); } }",
        "bool W => X.Average(up => up ? 1 : 0) >= 0.6 && Array.Exists(X, up => !up);",
    ];

    private static readonly string[] Indexes =
    [
        "bool W => X[N] && X[^(N + 1)] || X[X.Length - 2];",
        "int W => X[1..^N].Count(up => up) + X.AsSpan(N, 2).Length;",
        "int W => X switch { [true, .., true] => 1, [_, false, .. var rest] when rest.All(up => up) => 2, [.., var last] => last ? 3 : 4, [] => 5 };",
        "bool W => this is { A: true, R.Fan: false, X.Length: 6 } or { N: > 2 };",
        "int W => ((int[])[1, .. X.Where(up => up).Select(_ => 2), N]) is [_, 2, 2, var fourth, ..] ? fourth : -1;",
        "bool W => (A ? X[..2] : X[3..]).All(up => up);",
        "int W => Weights[N] + Zones.Count(zone => zone.Any(i => X[i])); static readonly int[] Weights = [5, 3, 8, 1]; static readonly int[][] Zones = [[0, 1], [2], [3, 4, 5]];",
        "int W => Links.Sum(link => X[link.From] && X[link.To] ? link.Span : 0); static IReadOnlyList<Link> Links { get; } = [new(0, 3), new(To: 5, From: 1)];",
        "bool W => Names.Where((_, i) => X[i]).Contains(A ? \"east\" : \"west\"); static string[] Names => [\"east\", \"west\", \"east\"];",
    ];

    private static readonly string[] Numbers =
    [
        "int W => (int)G / (N + 1) * 100 + (int)G % (N - 7) + ((int)G >> N) + (N << 30) + ((int)G >>> 28) + ~N;",
        "int W => N == 0 ? 0 : 12 / N;",
        "int W => (int)((N * 3_000_000_000L + (int)G) % 7);",
        "int W { get { var s = N; foreach (var x in X) s = 2 * s + (x ? 1 : 0); return (900 - s * 3) / 7 > 50 ? (s + 5) % 40 : s / 3 == 60 ? -1 : -2; } }",
        "bool W => X.Sum(up => up ? 3_000_000_000L : 1) > N * 4_000_000_000L;",
        "int W => (int)(N * 3_000_000_001L) + (byte)(N * 100) + (int)((uint)(int)G >> 30) + (int)((ulong)(long)G % 7);",
        "bool W => X.Sum(up => up ? 0.1m : 0) == 0.3m;",
        "bool W => X.Sum(up => up ? 0.1 : 0) <= 0.3;",
        "bool W => X.Count(up => up) / (double)X.Length >= 2.0 / 3;",
        "int W { get { var flow = 0.0; for (var i = 0; i < 6; i++) if (X[i]) flow += 0.5 * (i + 1); return (int)Math.Ceiling(Math.Min(flow, R.Airflow * N)); } }",
        "int W => (int)Math.Round(N * 2.5m / 3 + (A ? 0.5m : 0)) + Math.Sign(N * 0.1f - 0.2f) + (int)Math.Abs(-1.5 * N);",
        "bool W => 1 / (N * -0.0) < 0 && N / (double)N != 1 || double.Max(N, 1.5) is > 2 and < 9;",
        "int W { get { byte b = 250; foreach (var x in X) if (x) b += 3; b++; return b; } }",
        "int W => checked(N * 715_827_882) + (A ? checked((int)(N * 5L)) : 0);",
    ];

    private static readonly string[] Helpers =
    [
        "bool W => X.AtLeast(N, up => up) && Helpers.Total(N, 1, A ? 1 : 0) > 2 || Helpers.Most(A, X[0], R.Works);",
        "bool W => Helpers.Votes(X, 4);",
        "int W => X.Runs().Take(2).Sum(run => run * run);",
        "int W { get { var s = N; Helpers.Bump(ref s, A); return Helpers.TryFirst(X, out var at) ? at + s : -s; } }",
        "bool W { get { var n = X.Length; bool Ok(int i, int run) => run < 2 && (i == n || (X[i] ? Ok(i + 1, 0) : Ok(i + 1, run + 1))); return Ok(0, 0); } }",
        "int W { get { var calls = 0; bool See(int i) { calls++; return X[i]; } _ = See(0) && See(1) || See(1) && See(2); return calls; } }",
        "int W { get { var tests = new List<Func<int>>(); foreach (var i in new[] { 1, 2 }) { var k = i; tests.Add(() => X[k] ? k : 0); k += N; } return tests.Sum(test => test()); } }",
        "int W => Factorial(N); static int Factorial(int n) => n == 0 ? 1 : n * Factorial(n - 1);",
        "bool W => Served(R) && Parts.Count(Is) > 3; bool Served(IRack rack) => rack.Cools(N) && Later; bool Later => A || X[0]; IEnumerable<bool> Parts => [A, .. X]; static bool Is(bool up) => up;",
        "bool W => N >= Need && X[Spare]; static readonly int Need = 2; int Spare { get; } = 3;",
        "int W { get { int[] seen = [0]; int Peek() => seen[0]; var before = Peek(); seen[0] = N; return Peek() - before; } }",
    ];

    public static TheoryData<string> Groups =>
        [nameof(Statements), nameof(Queries), nameof(Indexes), nameof(Numbers), nameof(Helpers)];

    [Theory]
    [MemberData(nameof(Groups))]
    public void A_block_means_what_CSharp_computes(string group)
    {
        var bodies = group switch
        {
            nameof(Statements) => Statements,
            nameof(Queries) => Queries,
            nameof(Indexes) => Indexes,
            nameof(Numbers) => Numbers,
            _ => Helpers,
        };
        var wrong = BodyRun
            .Of(bodies)
            .Where(result => result.Error is not null || result.Disagreement is not null)
            .ToList();
        Assert.True(
            wrong.Count == 0,
            string.Join('\n', wrong.Select(result => $"{result.Body}\n   {result.Error}{result.Disagreement}"))
        );
    }

    [Fact]
    public void A_block_that_can_throw_is_refused_at_that_expression()
    {
        (string Body, string Underlined, string Message)[] cases =
        [
            ("bool W => X[N + 3];", "X[N + 3]", "outside the array when N is 3"),
            (
                "bool W { get { for (var i = 0; i <= X.Length; i++) if (!X[i]) return false; return true; } }",
                "X[i]",
                "X[5] is working"
            ),
            ("int W => 6 / N;", "6 / N", "divides by zero when N is 0"),
            (
                "int W => (A ? int.MinValue : 1) % (N - 4);",
                "(A ? int.MinValue : 1) % (N - 4)",
                "overflows when A is working and N is 3"
            ),
            (
                "int W => X.Where(up => up).Min(_ => N);",
                "X.Where(up => up).Min(_ => N)",
                "sequence is empty, when X[0] is failed"
            ),
            ("int W => X.Sum(up => up ? 400_000_000 : 0);", "X.Sum(up => up ? 400_000_000 : 0)", "overflows"),
            ("int W => X[N..2].Length;", "X[N..2]", "when N is 3"),
            ("int W => (int)(1m / N);", "1m / N", "divides by zero"),
            ("bool W => (A ? R : null)!.Fan;", "(A ? R : null)!.Fan", "null reference when A is failed"),
            (
                "bool W => Check(N); bool Check(int n) { if (n > 2) throw new ArgumentException($\"{n}\"); return A; }",
                "throw new ArgumentException($\"{n}\");",
                "The block 'W' leads here"
            ),
        ];
        foreach (var (expected, result) in cases.Zip(BodyRun.Of([.. cases.Select(one => one.Body)])))
        {
            Assert.True(result.Throws, expected.Body);
            Assert.Equal(("REL105", expected.Underlined), (result.Error?.Id, result.Underlined));
            Assert.Contains(expected.Message, result.Error!.GetMessage(null));
        }
    }

    [Fact]
    public void What_may_have_a_state_or_an_effect_is_refused_with_what_to_write_instead()
    {
        (string Body, string Underlined, string Message)[] cases =
        [
            ("bool W => N > need; int need = 1;", "need", "Make it a const"),
            ("bool W { get { calls++; return A; } } int calls;", "calls", "Use a local variable"),
            ("bool W { get { X[0] = true; return A; } }", "X[0] = true", "copy"),
            ("bool W { get { A = true; return A; } }", "A", "Use a local variable"),
            (
                "bool W => Lucky(); bool Lucky() => Random.Shared.Next(2) > 2;",
                "Random.Shared",
                "Use a const or a helper"
            ),
            ("bool W => Math.Pow(2, N) > 3;", "Math.Pow(2, N)", "Write others as a helper"),
            (
                "bool W => X[T[0]]; static readonly int[] T = [1]; static void Tune() => T[0] = 2;",
                "T",
                "may change 'T'"
            ),
            (
                "bool W => X[T[0]]; static readonly int[] T = [2, 1]; static void Tune() => Array.Sort(T);",
                "T",
                "may change 'T'"
            ),
            (
                "bool W => X[T[0][0]]; static readonly int[][] T = [[1]]; static void Tune() { foreach (var row in T) Clear(row); } static void Clear(int[] row) => row[0] = 0;",
                "T",
                "may change 'T'"
            ),
            (
                "bool W => X[T[0]]; static readonly int[] T = [1]; "
                    + "static void Tune() => System.Collections.Immutable.ImmutableArray.Create(2).CopyTo(T);",
                "T",
                "may change 'T'"
            ),
            (
                "bool W => N >= Need<Strict>(); static int Need<T>() where T : IRule => T.Least; "
                    + "interface IRule { static virtual int Least => 1; } class Strict : IRule { public static int Least => 2; }",
                "T.Least",
                "static virtual"
            ),
            ("bool W => X[T[0]]; public static readonly int[] T = [1];", "T", "other projects"),
            ("bool W => X[K]; static readonly int K = L + 1; static readonly int L = 2;", "L", "Declare it above"),
            (
                "bool W { get { var seen = 0; return X.Select(up => seen++).Skip(5).Any() && seen > 1; } }",
                "seen++",
                "foreach"
            ),
            (
                "int W { get { int[] a = [1, 2]; var s = 0; foreach (var (_, v) in X.Zip(a.Select(v => v))) { s += v; a[1] = 7; } return s; } }",
                "a[1] = 7",
                "ToArray"
            ),
            (
                "bool W { get { try { return X[N + 3]; } catch { return false; } } }",
                "try { return X[N + 3]; } catch { return false; }",
                "Test for the case"
            ),
            ("bool W => new HashSet<int> { 1 }.Count > N;", "new HashSet<int> { 1 }", "arrays, lists"),
            ("bool W => X.OrderBy(up => up).First();", "X.OrderBy(up => up)", "or a loop"),
            ("bool W { get { int? n = A ? N : null; return n > 1; } }", "A ? N : null", "nullable"),
        ];
        foreach (var (expected, result) in cases.Zip(BodyRun.Of([.. cases.Select(one => one.Body)])))
        {
            Assert.True(
                (result.Error?.Id, result.Underlined) == ("REL105", expected.Underlined),
                $"{expected.Body}: {result.Error} at {result.Underlined}"
            );
            Assert.Contains(expected.Message, result.Error!.GetMessage(null));
        }
    }
}
