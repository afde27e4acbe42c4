using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Generators.Analyzers;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

public class GeneratedWarningTests
{
    [Fact]
    public async Task A_CLS_compliant_assembly_gets_no_warning_for_a_model()
    {
        var run = new UserProject(
            """
            [assembly: CLSCompliant(true)]
            public enum Flow { None, Half, Full }
            [ReliabilityModel, CommonCause(nameof(Pumps), Beta = 0.1)] public partial class Line
            {
                [Component(Availability = 0.9, Count = 2)] public partial bool[] Pumps { get; }
                [Component(Probabilities = [0.1, 0.2, 0.7])] public partial Flow Valve { get; set; }
                [Parallel(nameof(Pumps))] public partial bool Pumping { get; }
                [Structure] public Flow Output => Pumping ? Valve : Flow.None;
                [Derivative(nameof(Valve))] public static partial LogicDerivative ByValve { get; }
            }
            [ReliabilityModel] public partial class Plant
            {
                [Subsystem] public partial Line Main { get; }
                [Structure] public Flow Output => Main.Output;
            }
            [ReliabilityModel, OpenPsa("t.xml")] public partial class Tree;
            public class OwnAttribute(object names) : Attribute { public object Names => names; }
            [Own(new[] { 1 })] public class Other;
            """
        )
            .WithFile(
                "t.xml",
                """
                <opsa-mef><define-fault-tree name="t">
                <define-gate name="top"><or><basic-event name="a"/><basic-event name="A"/><basic-event name="1"/></or></define-gate>
                <define-basic-event name="a"/><define-basic-event name="A"/><define-basic-event name="1"/>
                </define-fault-tree></opsa-mef>
                """
            )
            .Generate();
        Assert.Empty(run.Diagnostics);
        var all = await run.Output.WithAnalyzers([new ClsSuppressor()]).GetAllDiagnosticsAsync();
        var shown = all.Where(diagnostic =>
            diagnostic is { Severity: >= DiagnosticSeverity.Warning, IsSuppressed: false }
        );
        Assert.Equal(
            ["CS3016 Own(new[] { 1 })"],
            shown.Select(diagnostic => $"{diagnostic.Id} {run.TextAt(diagnostic)}")
        );
    }

    [Fact]
    public void Obsolete_and_experimental_names_draw_nothing_from_generated_code()
    {
        var run = new UserProject(
            """
            #pragma warning disable OLD1, OLD2, OLD3, NEW1
            [Obsolete("Old.", DiagnosticId = "OLD1")] public enum Flow { None, Half, [Obsolete("Gone.", error: true)] Full }
            [System.Diagnostics.CodeAnalysis.Experimental("NEW1"), ReliabilityModel] public partial class Part
            {
                [Structure, Component(Probabilities = [0.25, 0.25, 0.5])] public partial Flow Valve { get; set; }
            }
            [ReliabilityModel(MissionTime = 1)] public partial class M
            {
                [Subsystem] public partial Part Part { get; }
                [Component, Lifetime(nameof(Life)), Obsolete("Old.", DiagnosticId = "OLD2")] public partial bool Pump { get; set; }
                [Structure, Series(nameof(Part), nameof(Pump))] public partial int Works { get; }
                [Obsolete("Old.", DiagnosticId = "OLD3")] static double Life(double t) => 0.5;
            }
            """
        ).Generate();
        Assert.Empty(run.Diagnostics.Concat(run.CompilerDiagnostics));
        Assert.Equal(0.375, run.Load().Model("M").Availability());
    }
}
