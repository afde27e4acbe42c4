namespace Reliability.Tests.Effect;

/// <summary>
/// The table behind <see cref="AttributeEffectTests"/>. For a new attribute or argument, add one model that builds without
/// a warning and in which it matters. Name members by strings, so that the attribute can be copied to other places.
/// </summary>
internal static class AttributeExamples
{
    public const string Shared = """
        public enum Grade { Dead, Half, Full }
        [ReliabilityModel] public partial class Unit { [Structure, Component(Availability = 0.9)] public partial bool Up { get; set; } }
        """;

    private const string A = "[Component(Mttf = 100, Mttr = 1)] public partial bool A { get; set; }";
    private const string B = "[Component(Mttf = 100, Mttr = 1)] public partial bool B { get; set; }";
    private const string Either = "[Structure] public bool Works => A || B;";
    private const string Pair = $"{A} {B} {Either}";
    private const string Life = "static double Life(double t) => 1 / (1 + t);";

    public static (string Path, string Text)[] Files { get; } =
    [
        (
            "s.xml",
            """
            <opsa-mef><define-fault-tree name="s">
            <define-gate name="top"><or><basic-event name="A"/><house-event name="H"/></or></define-gate>
            <define-basic-event name="A"><float value="0.1"/></define-basic-event><define-house-event name="H"/>
            </define-fault-tree></opsa-mef>
            """
        ),
        (
            "t.xml",
            """
            <opsa-mef><define-fault-tree name="t">
            <define-gate name="top"><and><basic-event name="A"/><basic-event name="B"/></and></define-gate>
            <define-basic-event name="A"><exponential><float value="0.01"/><system-mission-time/></exponential></define-basic-event>
            <define-basic-event name="B">
            <histogram><float value="0"/><bin><float value="0.5"/><float value="0.001"/></bin>
            <bin><float value="1"/><float value="0.003"/></bin></histogram>
            </define-basic-event>
            </define-fault-tree></opsa-mef>
            """
        ),
        (
            "e.xml",
            """
            <opsa-mef><define-initiating-event name="I" event-tree="T"/>
            <define-event-tree name="T"><define-sequence name="S"/><initial-state><sequence name="S"/></initial-state></define-event-tree>
            <define-gate name="top"><basic-event name="A"/></define-gate>
            <define-basic-event name="A"><float value="0.1"/></define-basic-event></opsa-mef>
            """
        ),
        ("d.dft", "toplevel \"T\";\n\"T\" and \"A\" \"B\";\n\"A\" lambda=0.01;\n\"B\" lambda=0.02;\n"),
        (
            "n.graphml",
            """
            <graphml><graph edgedefault="undirected"><node id="a"/><node id="b"/><node id="c"/>
            <edge source="a" target="b"/><edge source="b" target="c"/><edge source="c" target="a"/></graph></graphml>
            """
        ),
        ("c.pla", ".i 2\n.o 1\n11 1\n.e\n"),
    ];

    public static string[] Models { get; } =
    [
        Class("ReliabilityModel(MissionTime = 10, MaxNodes = 1000, Order = [\"B\", \"A\"])", Pair),
        Class("ReliabilityModel(BlockProbabilities = true)", Pair),
        Class("ReliabilityModel(Bounds = true)", Pair),
        Class("ReliabilityModel(Noncoherent = true)", $"{A} {B} [Structure] public bool Works => A ^ B;"),
        Class("ReliabilityModel(MissionTime = 10), OpenPsa(\"t.xml\", Top = \"top\", StandardHistograms = true)", ""),
        Class("ReliabilityModel, OpenPsa(\"s.xml\", Switches = [\"H\"])", ""),
        Class("ReliabilityModel, OpenPsa(\"e.xml\", Top = \"top\", EventTrees = true)", ""),
        Only("Grade", "Component", "Outcome(Frequency = 0.5)"),
        Class("ReliabilityModel(MissionTime = 10), Galileo(\"d.dft\", Top = \"T\")", ""),
        Class(
            "ReliabilityModel, GraphML(\"n.graphml\", Availability = 0.9, VertexAvailability = 0.8, Terminals = [\"a\", \"b\"])",
            ""
        ),
        Class("ReliabilityModel, Pla(\"c.pla\", Availability = 0.9)", ""),
        OnPair("Require(Availability = 0.9, ToleratedFailures = 1, Level = 1)"),
        OnPair(
            "CommonCause(\"A\", \"B\", Name = \"G\", Beta = 0.1, SplitRate = true), Uncertain(Of = \"G\", ErrorFactor = 2)"
        ),
        Class("ReliabilityModel(MissionTime = 100), Require(PfdAverage = 0.5, Pfh = 0.5)", Pair),
        Class(
            "ReliabilityModel(MissionTime = 100), CommonCause(\"A\", \"B\", Beta = 0.1, BetaDetected = 0.05)",
            $"[PeriodicTest(Interval = 10, Detected = 0.5)] {A} [PeriodicTest(Interval = 10, Detected = 0.5)] {B} {Either}"
        ),
        OnPair(
            "Require(ToleratedFailures = 1, IndependentOnly = true), CommonCause(\"A\", \"B\", Beta = 0.2, SplitRate = true)"
        ),
        OnPair("RepairCrew(\"A\", \"B\", Size = 1)"),
        OnPair("LoadSharing(\"A\", \"B\", Factors = [3])"),
        OnPair("CommonCause(\"A\", \"B\", Name = \"Make\", Beta = 0.1, AcrossCopies = true)"),
        OnPair("CommonCause(\"A\", \"B\", Mgl = [0.1])"),
        OnPair("CommonCause(\"A\", \"B\", Alpha = [0.9, 0.1])"),
        OnPair("CommonCause(\"A\", \"B\", Phi = [0.9, 0.1])"),
        Only("bool", "Component(Availability = 0.9), Uncertain(Distribution.Gamma, StandardDeviation = 0.01)"),
        Only("bool", "Component(Unavailability = 0.1), Uncertain(Distribution.Uniform, HalfWidth = 0.01)"),
        Only("bool", "Component(FailureRate = 0.01, RepairRate = 0.5), PeriodicTest(Interval = 10, FirstTest = 4)"),
        Only(
            "int",
            "Component(Probabilities = [0.1, 0.2, 0.7]), Uncertain(Distribution.Dirichlet, Concentration = 20)"
        ),
        Only(
            "bool",
            "Component(Mttf = 100, Mttr = 1), PeriodicTest(Interval = 10, Detected = 0.5, Coverage = 0.6, SafeFailureRate = 0.01)"
        ),
        Only("bool", "Component(Mttf = 100), Uncertain(ErrorFactor = 2, Shared = \"lot\", AcrossCopies = true)"),
        Only("int", "Component(States = 3)"),
        Only("Grade", "Component", "Structure(Level = Grade.Full)"),
        Only("bool", "Component, Weibull(Scale = 100, Shape = 2, Location = 5)"),
        Only("bool", "Component, LogNormal(Mu = 4, Sigma = 2)"),
        Only("bool", "Component, Gamma(Shape = 2, Scale = 100)"),
        Only("bool", "Component, Lifetime(\"Life\", OfFailure = true)"),
        Only(
            "Grade",
            "Component, Weibull(Level = Grade.Full, Scale = 10, Shape = 1), Gamma(Level = Grade.Half, Shape = 2, Scale = 100)"
        ),
        Only(
            "Grade",
            "Component, LogNormal(Level = Grade.Full, Mu = 4, Sigma = 2), Lifetime(\"Life\", Level = Grade.Half)"
        ),
        Only(
            "Grade",
            "Component, Transition(Grade.Full, Grade.Dead, 0.1, Name = \"Wear\"), Uncertain(Of = \"Wear\", ErrorFactor = 3)"
        ),
        Only("int", "Component(States = 4), Transition(3, 2, 0.1), Transition(2, 0, 0.2)"),
        Only("bool", "BasicEvent(Probability = 0.1)", "TopEvent"),
        Only("bool", "BasicEvent(Mttf = 100, Mttr = 1)", "TopEvent"),
        Only("bool", "BasicEvent(FailureRate = 0.01, RepairRate = 0.5)", "TopEvent"),
        Only("bool", "Condition(Probability = 0.3)"),
        Only("int", "Condition(States = 3)"),
        Only("bool", "Component(Label = \"Pump\", Source = \"Handbook\")"),
        Only("bool", "BasicEvent(Label = \"Leak\", Source = \"Handbook\")", "TopEvent"),
        Only("bool", "Condition(Label = \"Summer\", Source = \"Records\")"),
        Only("int", "Condition(Probabilities = [0.1, 0.2, 0.7])"),
        Many("bool", "Component(Count = 2)"),
        Many("bool", "BasicEvent(Count = 2)", "TopEvent"),
        Many("bool", "Condition(Count = 2)"),
        Many("Unit", "Subsystem(Count = 2)"),
        Block("bool", "Series(\"A\", \"B\")"),
        Block("bool", "Parallel(\"A\", \"B\")"),
        Block("int", "Sum(\"A\", \"B\")"),
        Block("bool", "KOutOfN(1, \"A\", \"B\", AtMost = 1)", "Noncoherent = true"),
        Block("bool", "Threshold(\"A\", \"B\", Weights = [2, 3], Min = 2, Max = 4)", "Noncoherent = true"),
        Block("bool", "TruthVector(\"A\", \"B\", Values = [0, 1, 1, 1])"),
        Block("bool", "Standby(\"A\", \"B\", Dormancy = 0.2, Switch = 0.5)"),
        Class(
            "ReliabilityModel",
            $$"""
            {{A}} {{B}} [Component(Mttf = 100, Mttr = 1)] public partial bool Relay { get; set; }
            [Structure, Standby("A", "B", SwitchedBy = "Relay")] public partial bool Top { get; }
            """
        ),
        Class(
            "ReliabilityModel(MissionTime = 10)",
            """
            [BasicEvent(Mttf = 100)] public partial bool A { get; set; }
            [BasicEvent(Mttf = 200)] public partial bool B { get; set; }
            [TopEvent, PriorityAnd("A", "B")] public partial bool Top { get; }
            """
        ),
        Class(
            "ReliabilityModel",
            """
            [Component(Mttf = 100, Mttr = 1, Count = 3)] public partial bool[] Units { get; }
            [Structure, Standby("Units", Running = 2)] public partial bool Top { get; }
            """
        ),
        Network("bool", "Connected(\"s\", \"t\")"),
        Network("int", "MaxFlow(\"s\", \"t\")"),
        Derivative("Derivative(\"P\", From = 3, To = 1)"),
        Derivative("Derivative(\"P\", From = 3, To = 1, Change = SystemChange.FromTo, Level = 3, ToLevel = 1)"),
        Class(
            "ReliabilityModel",
            $$"""
            [Component(Mttf = 100), Uncertain(ErrorFactor = 3, Shared = "make")] public partial bool A { get; set; }
            [Component(Mttf = 100), Uncertain(ErrorFactor = 3, Shared = "make")] public partial bool B { get; set; }
            {{Either}}
            """
        ),
    ];

    /// <summary>Where C# lets an attribute of a class stand. It takes the place of the @.</summary>
    public static string[] ClassPlaces { get; } =
    [
        $"@ {Class("ReliabilityModel", Pair)}",
        $"@ {Class("ReliabilityModel(MissionTime = 10), OpenPsa(\"t.xml\")", "")}",
        $"@ {Class("ReliabilityModel, Pla(\"c.pla\", Availability = 0.9)", "")}",
        $"@ {Class("ReliabilityModel(MissionTime = 10), Galileo(\"d.dft\")", "")}",
        $"@ {Class("ReliabilityModel, GraphML(\"n.graphml\", Availability = 0.9)", "")}",
        "@ partial class Plain;",
        "@ static partial class Plain;",
        "@ partial record Plain;",
        $"@ partial class Base; [ReliabilityModel] partial class M : Base {{ {Pair} }}",
        $"@ partial class Derived : M; {Class("ReliabilityModel", Pair)}",
        Class("ReliabilityModel", $"{Pair} @ partial class Nested;"),
        $"@ partial class Outer {{ {Class("ReliabilityModel", Pair)} }}",
    ];

    /// <summary>Where C# lets an attribute of a property stand.</summary>
    public static string[] PropertyPlaces { get; } =
    [
        Class("ReliabilityModel", $"@ {Pair} {Life}"),
        Class(
            "ReliabilityModel",
            $"@ [BasicEvent] public partial bool A {{ get; set; }} [TopEvent] bool Down => A; {Life}"
        ),
        Class("ReliabilityModel", $"@ [Condition] public partial bool A {{ get; set; }} {B} {Either} {Life}"),
        Class("ReliabilityModel", $"{A} {B} @ {Either}"),
        Class(
            "ReliabilityModel",
            $"{A} {B} @ [Parallel(\"A\", \"B\")] partial bool Any {{ get; }} [Structure] bool Works => Any;"
        ),
        Class("ReliabilityModel", "@ [Subsystem] public partial Unit Part { get; } [Structure] bool Works => Part.Up;"),
        Class("ReliabilityModel", $"{Pair} @ [Derivative(\"A\")] static partial LogicDerivative D {{ get; }}"),
        Class("ReliabilityModel", $"{Pair} @ public string Label {{ get; set; }} = \"\";"),
        Class("ReliabilityModel", $"{Pair} @ public static bool Shared {{ get; set; }}"),
        Class("ReliabilityModel", $"{Pair} @ public bool this[int index] => A;"),
        Class("ReliabilityModel(MissionTime = 10), OpenPsa(\"t.xml\")", "@ public bool Extra => true;"),
        $"interface I {{ bool X {{ get; }} }} [ReliabilityModel] partial class M : I {{ {Pair} @ bool I.X => A; }}",
        $"[ReliabilityModel] partial record M(@property bool X) {{ {Pair} }}",
        $"class Base {{ @ public bool X {{ get; set; }} }} [ReliabilityModel] partial class M : Base {{ {Pair} }}",
        $"interface I {{ @ bool A {{ get; }} }} [ReliabilityModel] partial class M : I {{ {Pair} }}",
        "struct Plain { @ public bool X { get; set; } }",
        "record Plain(@property bool X);",
    ];

    private static string Class(string attributes, string members) => $"[{attributes}] partial class M {{ {members} }}";

    private static string OnPair(string attributes) => Class($"ReliabilityModel, {attributes}", Pair);

    private static string Only(string type, string attributes, string mark = "Structure") =>
        Class("ReliabilityModel", $"[{mark}, {attributes}] public partial {type} P {{ get; set; }} {Life}");

    private static string Many(string type, string attributes, string mark = "Structure") =>
        Class(
            "ReliabilityModel",
            $"[{attributes}] public partial {type}[] P {{ get; }} [{mark}, Series(\"P\")] partial bool All {{ get; }}"
        );

    private static string Block(string type, string attributes, string options = "") =>
        Class(
            $"ReliabilityModel({options})",
            $"{A} {B} [Structure, {attributes}] public partial {type} Top {{ get; }}"
        );

    private static string Network(string type, string attributes) =>
        Class(
            "ReliabilityModel",
            $"[Link(\"s\", \"t\", Directed = true)] {A} [Vertex(\"t\")] {B} [Structure, {attributes}] public partial {type} Top {{ get; }}"
        );

    private static string Derivative(string attributes) =>
        Class(
            "ReliabilityModel",
            $"[Structure, Component(States = 4)] public partial int P {{ get; set; }} "
                + $"[{attributes}] static partial LogicDerivative D {{ get; }}"
        );
}
