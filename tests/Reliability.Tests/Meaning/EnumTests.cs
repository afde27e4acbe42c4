using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Meaning;

public partial class EnumTests
{
    public enum Grade
    {
        Dead = 1,
        Worn,
        Good,
    }

    public enum Charge : sbyte
    {
        Drained = -7,
        Level = 0,
        Same = Level,
        Charged = 100,
    }

    [Fact]
    public async Task Names_that_run_the_wrong_way_get_a_warning()
    {
        string[] wrong =
        [
            "Good, Degraded, Failed",
            "Up, Down",
            "OK, FAILED",
            "Working, NotWorking",
            "Failed = 2, Healthy = 1",
            "Failed, Ok, Degraded",
            "Unknown, FullyOperational, PartiallyFailed, OutOfService",
            "FailedOpen, Normal, FailedShort",
            "Full, Half, None",
            "Worn, Broken",
        ];
        string[] right =
        [
            "Failed, Degraded, Good",
            "Good = 2, Failed = 0",
            "None, Half, Full",
            "Fault, NoFault",
            "Down, Degraded, FailedOver, Normal",
            "NoneUp, TwoUp, OneDown, AllUp",
            "Damaged, Faulty, Ok",
            "High, Low",
        ];
        var lines = wrong
            .Concat(right)
            .Select(
                (members, i) =>
                    $"enum E{i} {{ {members} }} [ReliabilityModel] partial class M{i} "
                    + $"{{ [Structure, Component] public partial E{i} X {{ get; }} }}"
                    + (i < wrong.Length ? " // REL116" : "")
            );
        const string Others = """
            enum Leak { Full, Partial, None } [ReliabilityModel] partial class A { [Structure, Component] public partial Leak X { get; } }
            [ReliabilityModel] partial class B { [Condition] public partial E0 X { get; } [Structure] bool W => X == E0.Good; }
            [ReliabilityModel] partial class C
            {
                [Component] public partial bool X { get; }
                [Structure] E1 W => X ? E1.Up : E1.Down; // REL116
            }
            #pragma warning disable REL116
            [ReliabilityModel] partial class D { [Structure, Component] public partial E0 X { get; } }
            """;
        var reviewed = await Reviewed.OfAsync(string.Join('\n', lines), Others);
        reviewed.AssertMarkedLines("REL116");
        Assert.Equal(wrong.Length + 1, reviewed.With("REL116").Length);
        Assert.All(reviewed.With("REL116"), found => Assert.Equal(DiagnosticSeverity.Warning, found.Severity));
    }

    [Fact]
    public async Task A_reversed_enum_is_to_be_reordered_and_not_declared_noncoherent()
    {
        const string Source = """
            enum Health { Good, Degraded, Failed }
            [ReliabilityModel] partial class M
            {
                [Component(Probabilities = [0.9, 0.07, 0.03])] public partial Health H { get; }
                [Structure] int W => H == Health.Good ? 2 : H == Health.Failed ? 0 : 1;
            }
            """;
        var before = await Reviewed.OfAsync(Source);
        Assert.Contains("Failed counts as better than Good", before.MessageOf("REL116"));
        Assert.Contains("from worst to best", before.MessageOf("REL001"));
        Assert.DoesNotContain("Noncoherent", before.MessageOf("REL001"));

        var mended = Source
            .Replace("Good, Degraded, Failed", "Failed, Degraded, Good")
            .Replace("0.9, 0.07, 0.03", "0.03, 0.07, 0.9");
        var after = await Reviewed.OfAsync(mended);
        Assert.DoesNotContain(after.All, found => found.Severity > DiagnosticSeverity.Info);
        Near.Equal(0.97, after.Run.Load().Single().Availability());
    }

    [Fact]
    public void A_live_state_takes_and_gives_members_without_allocating()
    {
        var live = Graded.Model.CreateLiveState();
        live.Set("G", Grade.Dead);
        Assert.Equal(0, live.Get("G"));
        Assert.False(live.Works());
        live.Set(0, (Grade?)null);
        Assert.Null(live.Get<Grade>(0));
        foreach (var (number, member) in new[] { Charge.Drained, Charge.Same, Charge.Charged }.Index())
        {
            live.Set("Battery", member);
            Assert.Equal(number, live.Get("Battery"));
            Assert.Equal(member, live.Get<Charge>("Battery"));
            Assert.Equal(number, Graded.Model.Component("Battery").StateNumber(member));
        }

        var before = GC.GetAllocatedBytesForCurrentThread();
        live.Set("G", Grade.Good);
        var seen = live.Get<Grade>("G");
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(Grade.Good, seen);
    }

    [Fact]
    public void A_member_that_is_not_the_component_s_is_refused()
    {
        var live = Graded.Model.CreateLiveState();
        Assert.Contains(
            "is not the enum of 'G'",
            Assert.Throws<ArgumentException>(() => live.Set("G", DayOfWeek.Monday)).Message
        );
        Assert.Contains("is no enum", Assert.Throws<ArgumentException>(() => live.Set("Wire", Grade.Dead)).Message);
        Assert.Throws<ArgumentException>(() => live.Get<Charge>("G"));
        Assert.Throws<ArgumentOutOfRangeException>("state", () => live.Set("G", default(Grade)));
        Assert.Throws<ArgumentOutOfRangeException>("state", () =>
            Graded.Model.Component("G").StateNumber(default(Grade))
        );
    }

    [Fact]
    public void Derivatives_take_members()
    {
        var derivative = Graded.Model.Derivative("G", Grade.Worn, Grade.Dead);
        Assert.Equal((1, 0), (derivative.From, derivative.To));
        Assert.True(new Graded().DerivativeAt("G", Grade.Worn, Grade.Dead));
        Assert.False(new Graded().DerivativeAt("G", Grade.Good, Grade.Worn));
    }

    [Fact]
    public async Task A_cast_between_an_enum_and_a_state_number_gets_a_warning()
    {
        var reviewed = await Reviewed.OfAsync(
            """
            public enum Grade { Dead = 1, Worn, Good }
            public enum Plain { Low, Middle, High }
            [ReliabilityModel] public partial class M
            {
                [Component] public partial Grade G { get; set; }
                [Component] public partial Plain P { get; set; }
                [Component(States = 4)] public partial int N { get; set; }
                [Structure] public Plain W => G == Grade.Good && N > 1 && P == Plain.High ? Plain.High : Plain.Middle;
                [Derivative(nameof(G), From = (int)Grade.Worn)] public static partial LogicDerivative D { get; } // REL016
                [Derivative(nameof(G), From = Grade.Worn)] public static partial LogicDerivative E { get; }
            }
            // The health checks' package is not referenced here, so this stands in for its options.
            namespace Reliability { class ModelHealthOptions { public void Observe(string component, Func<object, int?> state) { } } }
            class User
            {
                static int? Read(object services) { return (int)Grade.Worn; } // REL016
                void Map(ModelHealthOptions options, Grade grade)
                {
                    options.Observe("G", _ => (int)grade); // REL016
                    options.Observe("G", Read);
                    options.Observe("G", _ => { int Inner() => (int)grade; return Inner() - 1; });
                }
                void Use(LiveState live, Grade grade, Grade? maybe, Plain plain, M.Probabilities p, ComponentState member)
                {
                    live.Set("G", (int)Grade.Dead); // REL016
                    live.Set(0, (int)grade); // REL016
                    live.Set("G", (int?)maybe); // REL016
                    live.Set("G", Convert.ToInt32(grade)); // REL016
                    live.Set("G", maybe is null ? null : (int)grade); // REL016
                    var number = (int)grade; // REL016
                    live.Set("G", number);
                    M.Model.Derivative("G", (int)Grade.Worn, 0); // REL016
                    new M().DerivativeAt("G", 2, (int)Grade.Dead); // REL016
                    M.Model.Component("G").StateName((int)grade); // REL016
                    _ = (Grade)live.Get("G")!.Value; // REL016
                    _ = (Grade?)live.Get("G"); // REL016
                    _ = (Grade)member.State; // REL016
                    _ = live.Get("G") == (int)Grade.Dead; // REL016
                    _ = live.Get("G") is not (int)Grade.Dead; // REL016
                    _ = member.State switch { (int)Grade.Dead => 0, _ => 1 }; // REL016
                    switch (live.Get("G").GetValueOrDefault()) { case (int)Grade.Dead: break; } // REL016
                    _ = p.G[(int)Grade.Dead]; // REL016
                    _ = p.Get("G")[(int)grade]; // REL016
                    var results = new double[2];
                    M.StateProbabilities(p, results);
                    _ = results[(int)Plain.Middle]; // REL016

                    live.Set("G", Grade.Dead);
                    live.Set("G", maybe);
                    live.Set("G", null);
                    live.Set("G", 0);
                    live.Set("G", (int)grade - 1);
                    var lowered = (int)grade;
                    lowered--;
                    live.Set("G", lowered);
                    live.Set("P", (int)plain);
                    var known = M.Model.CreateLiveState();
                    known.Set("N", (int)grade);
                    _ = (Plain?)live.Get("P");
                    _ = live.Get<Grade>("G") == Grade.Dead;
                    _ = p.G[M.Model.Component("G").StateNumber(Grade.Dead)];
                    _ = M.Model.StateName((int)plain);
                }
            }
            """
        );
        reviewed.AssertMarkedLines("REL016");
        Assert.All(reviewed.With("REL016"), found => Assert.Equal(DiagnosticSeverity.Warning, found.Severity));
    }

    [Fact]
    public async Task A_level_or_transition_that_names_no_member_is_told()
    {
        var reviewed = await Reviewed.OfAsync(
            """
            public enum Output { None, Half = 50, Full = 100 }
            public enum Grade { Dead, Worn, Good }
            [ReliabilityModel(MissionTime = 1)]
            [Require(Availability = 0.5, Level = 2)] // REL017
            [Require(Availability = 0.5, Level = Grade.Good)] // REL017
            [Require(Availability = 0.5, Level = Output.Full)]
            [Require(Availability = 0.5, Level = 100)]
            public partial class M
            {
                [Transition(Output.Full, Grade.Dead, 0.1)] // REL017
                [Transition(Output.Full, Output.Half, 0.1)]
                [Structure, Component] public partial Output W { get; set; }
                [Derivative(nameof(W), Change = SystemChange.FallsBelow, Level = 2)] // REL017
                public static partial LogicDerivative D { get; }
                static void Use()
                {
                    Model.Mttf(Grade.Good); // REL017
                    Model.Availability(level: 2); // REL017
                    Model.Mttf(Output.Full);
                    Model.Mttf((int)Output.Half);
                }
            }
            public enum FromOne { Dead = 1, Worn, Good }
            [ReliabilityModel(MissionTime = 1)]
            [Require(Availability = 0.5, Level = 1)] // REL017
            [Require(Availability = 0.5, Level = (int)FromOne.Worn)]
            public partial class N
            {
                [Transition(2, 1, 0.1)] // REL017
                [Transition(FromOne.Good, FromOne.Worn, 0.1)]
                [Structure, Component] public partial FromOne W { get; set; }
            }
            """
        );
        reviewed.AssertMarkedLines("REL017");
        Assert.Contains("2, stands for Half", reviewed.With("REL017")[0].GetMessage(null));
    }

    [ReliabilityModel]
    public partial class Graded
    {
        [Component]
        [Transition(Grade.Good, Grade.Worn, 0.1)]
        [Transition(Grade.Worn, Grade.Dead, 0.1)]
        public partial Grade G { get; set; }

        [Component]
        [Transition(Charge.Charged, Charge.Drained, 0.1)]
        public partial Charge Battery { get; set; }

        [Component]
        public partial bool Wire { get; set; }

        [Structure]
        public bool Works => G > Grade.Dead && Battery > Charge.Drained && Wire;
    }
}
