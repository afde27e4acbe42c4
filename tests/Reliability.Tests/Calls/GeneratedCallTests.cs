using System.Reflection;
using Reliability.Testing;

namespace Reliability.Tests.Calls;

/// <summary>Generated code answers and refuses as the tables do, and reads them only when it has to.</summary>
public class GeneratedCallTests
{
    private const string Source = """
        public enum Grade { Dead = 0, Worn = 40, Good = 100 }

        [ReliabilityModel(MissionTime = 100)] public partial class Plain
        {
            [Component(Mttf = 1_000, Mttr = 5, Count = 2)] public partial bool[] X { get; }
            [BasicEvent(Probability = 0.01)] public partial bool Leak { get; set; }
            [Component, Weibull(Scale = 900, Shape = 2)] public partial bool Pipe { get; set; }
            [Component(Probabilities = [0.1, 0.2, 0.7])] public partial Grade Feed { get; set; }
            [Structure] public Grade Top => (X[0] || X[1]) && !Leak && Pipe ? Feed : Grade.Dead;
        }

        [ReliabilityModel(MissionTime = 100), CommonCause(nameof(X), Beta = 0.1)] public partial class Shared
        {
            [Component(Mttf = 1_000, Mttr = 5, Count = 2)] public partial bool[] X { get; }
            [Structure] public bool Top => X[0] || X[1];
        }

        [ReliabilityModel(MissionTime = 100), CommonCause(nameof(X), Beta = 0.3)] public partial class SlowlyRepaired
        {
            [Component(Mttf = 1_000, Mttr = 90_000, Count = 2)] public partial bool[] X { get; }
            [Structure] public bool Top => X[0] || X[1];
        }

        [ReliabilityModel(MissionTime = 100), CommonCause(nameof(X), Beta = 0.3)] public partial class SharedWear
        {
            [Component(Count = 2), Weibull(Scale = 900, Shape = 3, Location = 20)] public partial bool[] X { get; }
            [Structure] public bool Top => X[0] || X[1];
        }

        [ReliabilityModel(MissionTime = 100)] public partial class Tested
        {
            [Component(Mttf = 1_000), PeriodicTest(Interval = 0.1)] public partial bool A { get; set; }
            [Component(Mttf = 1_000), PeriodicTest(Interval = 100, FirstTest = 670)] public partial bool B { get; set; }
            [Structure] public bool Top => A || B;
        }

        [ReliabilityModel(MissionTime = 100), CommonCause(nameof(X), Beta = 0.3)] public partial class SeldomTested
        {
            [Component(Mttf = 1_000, Count = 2), PeriodicTest(Interval = 6_000)] public partial bool[] X { get; }
            [Structure] public bool Top => X[0] || X[1];
        }

        [ReliabilityModel] public partial class Renewed
        {
            [Component(Mttr = 10), Weibull(Scale = 900, Shape = 2)] public partial bool A { get; set; }
            [Structure] public bool Top => A;
        }

        [ReliabilityModel] public partial class Unknown
        {
            [Component] public partial bool A { get; set; }
            [Component(Mttf = 1_000)] public partial bool B { get; set; }
            [Structure] public bool Top => A && B;
        }

        [ReliabilityModel] public partial class Unrepaired
        {
            [Component] public partial bool Idle { get; set; }
            [Component(Mttf = 1_000)] public partial bool B { get; set; }
            [Structure] public bool Top => B;
        }
        """;

    private static readonly string[] TimeFunctions =
    [
        "ReliabilityAt",
        "UnreliabilityAt",
        "AvailabilityAt",
        "UnavailabilityAt",
    ];

    private static readonly string[] Times =
    [
        "-1",
        "-0.0",
        "double.NaN",
        "double.NegativeInfinity",
        "double.PositiveInfinity",
        "double.Epsilon",
        "double.MaxValue",
        "100",
        "670",
        "700",
        "1_500",
        "5_000",
    ];

    /// <summary>Each of these is to be answered without the tables.</summary>
    private static readonly string[] FirstCalls =
    [
        "Plain.Availability()",
        "Plain.Unavailability(Grade.Good)",
        "Plain.ReliabilityAt(50)",
        "Plain.UnavailabilityAt(50, Grade.Good)",
        "Plain.Availability(new Plain.Probabilities { Leak = 0.5, Pipe = Probability.OfFailure(1e-30), Feed = [0.5, 0.25, 0.25] })",
        "With(new Plain.Probabilities(), p => p.X.Fill(0.5), p => Plain.Availability(p) + p.X[1] + p.Leak.Availability)",
        "Shared.UnreliabilityAt(100) + Shared.UnavailabilityAt(1e9)",
        "Unknown.Availability(new Unknown.Probabilities { A = 0.5, B = 0.25 })",
        "Unrepaired.ReliabilityAt(100)",
        "Tested.UnavailabilityAt(1e6)",
    ];

    private static readonly string[] Calls =
    [
        .. FirstCalls,
        .. from model in (string[])
            [
                "Plain",
                "Shared",
                "SlowlyRepaired",
                "SharedWear",
                "Tested",
                "SeldomTested",
                "Renewed",
                "Unknown",
                "Unrepaired",
            ]
        from function in TimeFunctions
        from t in Times
        select $"{model}.{function}({t})",
        "Plain.ReliabilityAt(50, (Grade)70)",
        "Plain.ReliabilityAt(50, (Grade)101)",
        "Plain.ReliabilityAt(-1, (Grade)101)",
        "Plain.Availability((Grade)(-1))",
        "Plain.Model.Availability(null, 0)",
        "Shared.Model.Availability(null, 0) + Shared.Model.UnreliabilityAt(50, 0)",
        "Shared.Model.Availability(null, 2)",
        "Shared.Model.Availability(new Plain.Probabilities())",
        "Shared.Model.Availability(new SlowlyRepaired.Probabilities())",
        "With(new double[3], r => Shared.Model.Gradient(null, 0, r), r => r.Sum())",
        "With(new double[3], r => Shared.Model.Gradient(null, default, r), r => r.Sum())",
        "With(new double[2], r => Shared.Model.Gradient(null, default, r), r => r.Sum())",
        "With(new double[1], r => Shared.Model.StateProbabilities(null, r), r => r.Sum())",
        "Plain.ExpectedPerformance()",
        "Unknown.Availability()",
        "Unknown.Model.Availability(new Unknown.Probabilities { A = 0.5 })",
        "new Unknown.Probabilities().A",
        "Unrepaired.Availability()",
        "Unrepaired.Model.Availability(new Unrepaired.Probabilities { B = 0.5 })",
        "Renewed.Availability()",
        "new Plain.Probabilities { Leak = 1.5 }.Leak",
        "new Plain.Probabilities { Leak = default }.Leak",
        "new Plain.Probabilities { Feed = [0.5, 0.5] }.Leak",
        "new Plain.Probabilities { Feed = [0.5, 0.5, 0.5] }.Leak",
        "new Plain.Probabilities { Feed = [1.5, -0.5, 0] }.Leak",
        "With(new Plain.Probabilities(), p => p.Set(\"Feed\", 0.5), p => 0)",
        "With(new Plain.Parameters(), d => d.Pipe.Scale = 90, d => Plain.Model.With(d).ReliabilityAt(50))",
        "With(new Plain.Parameters(), d => d.Pipe.Scale = 90, d => Plain.Model.With(d).Availability())",
        "With(new Plain.Parameters(), d => d.Pipe.Scale = 90, d => Plain.Availability(new Plain.Probabilities(d)))",
        "With(new Plain.Parameters(), d => d.Pipe.Scale = 90, d => Plain.Model.With(d).Availability(new Plain.Probabilities()))",
    ];

    private static readonly UserProject Project = new(
        Source,
        $$"""
        public static class Calls
        {
            public static Func<double>[] All() => [{{string.Join(",\n", Calls.Select(call => "() => " + call))}}];

            static double With<T>(T value, Action<T> change, Func<T, double> read) { change(value); return read(value); }
        }
        """
    );

    private static readonly Lazy<GeneratorRun> WithKernels = new(Project.Generate);

    [Fact]
    public void Every_answer_and_refusal_is_that_of_the_tables()
    {
        var generated = WithKernels.Value.Load().Call<Func<double>[]>("Calls", "All");
        var tables = (Project with { StraightLineTerms = 0 }).Load().Call<Func<double>[]>("Calls", "All");
        var refusals = new HashSet<string>();
        for (var call = 0; call < Calls.Length; call++)
        {
            if (Record.Exception(() => tables[call]()) is { } expected)
            {
                var actual = Assert.Throws(expected.GetType(), () => generated[call]());
                Assert.Equal(expected.Message, actual.Message);
                refusals.Add(Calls[call]);
            }
            else
            {
                Near.Equal(tables[call](), generated[call](), 1e-14, Calls[call]);
            }
        }

        Assert.Superset(
            new HashSet<string>
            {
                "Plain.ReliabilityAt(double.NaN)",
                "Shared.ReliabilityAt(5_000)",
                "SlowlyRepaired.AvailabilityAt(5_000)",
                "SharedWear.UnreliabilityAt(1_500)",
                "Tested.AvailabilityAt(double.PositiveInfinity)",
                "Renewed.AvailabilityAt(100)",
                "Unknown.ReliabilityAt(100)",
            },
            refusals
        );
    }

    [Fact]
    public void The_names_in_the_generated_class_are_free_for_users()
    {
        var run = new UserProject(
            """
            public partial class Outer<T>
            {
                [ReliabilityModel(MissionTime = 100)] public partial class Part
                {
                    [Component(Mttf = 1_000, Count = 2)] public partial bool[] Lanes { get; }
                    [Structure] public bool Works => Lanes[0] && Lanes[1];
                }

                [ReliabilityModel(MissionTime = 100)] public partial class Whole
                {
                    public Whole() => Decay = Lanes.Length > 0;

                    [Component(Mttf = 1_000, Mttr = 10)] public partial bool Decay { get; set; }
                    [Component(Mttf = 1_000)] public partial bool Instance { get; set; }
                    [Component(Mttf = 1_000, Count = 2)] public partial bool[] Lanes { get; }
                    [Component(Mttf = 1_000)] public partial bool failed { get; set; }
                    [Subsystem] public partial Part Weigh { get; }
                    [Structure] public bool Evaluate => Decay && Instance && Lanes[0] && Lanes[1] && failed && Weigh.Works;
                }
            }

            public static class Calls { public static double Run() => Outer<int>.Whole.ReliabilityAt(100); }
            """
        ).Generate();
        Assert.Empty(run.CompilerDiagnostics);
        Near.Equal(Math.Exp(-0.7), run.Load().Call<double>("Calls", "Run"));
    }

    [Fact]
    public void The_first_calls_read_no_tables()
    {
        var project = WithKernels.Value.Load();
        var calls = project.Call<Func<double>[]>("Calls", "All");
        var models = project.Assembly.GetTypes().Where(type => type.IsDefined(typeof(ReliabilityModelAttribute)));
        var stores = models
            .Select(type => type.GetField("___compiled", BindingFlags.NonPublic | BindingFlags.Static)!)
            .ToList();
        for (var call = 0; call < FirstCalls.Length; call++)
        {
            Assert.True(calls[call]() > 0);
            Assert.True(stores.TrueForAll(store => store.GetValue(null) is null), FirstCalls[call]);
        }
    }
}
