using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

/// <summary>What has broken other generators.</summary>
public class RobustnessTests
{
    private const string Body = """
        {
            [Component(Availability = 0.5)] public partial bool A { get; set; }
            [Component(Probabilities = [0.25, 0.25, 0.5])] public partial int B { get; set; }
            [Structure, Threshold(nameof(A), nameof(B), Weights = [-1.5, 2], Min = -0.5)] public partial bool Works { get; }
        }
        """;

    [Fact]
    public void Models_may_be_declared_anywhere()
    {
        var project = new UserProject(
            $"[ReliabilityModel] partial class Twin {Body}",
            $"[ReliabilityModel] partial class twin {Body}",
            $"namespace One.@class {{ [ReliabilityModel] partial class Twin {Body} }}",
            $"namespace Two; [ReliabilityModel] public sealed partial record Twin(string Label = \"\") {{ public Twin() : this(\"x\") {{ }} {Body[1..]}",
            $"partial struct S {{ partial record R {{ partial record struct T {{ partial interface I {{ [ReliabilityModel] private partial class Twin {Body} }} }} }} }}",
            $"partial class G<T> where T : class {{ [ReliabilityModel] public partial class Twin<U> {Body} }}",
            $"[ReliabilityModel] partial class Model {Body}",
            "[ReliabilityModel] partial class Split { [Component(Availability = 0.875)] public partial bool A { get; init; } }",
            "partial class Split { [Structure] bool Works => A; }"
        ).Load();
        var models = project
            .Assembly.GetTypes()
            .Where(type => type.IsDefined(typeof(ReliabilityModelAttribute), false))
            .Select(type => new LoadedModel(
                type.IsGenericType ? type.MakeGenericType(typeof(string), typeof(int)) : type
            ))
            .ToList();
        Assert.Equal(8, models.Count);
        Assert.All(models, model => Assert.Equal(0.875, model.Availability()));
    }

    [Fact]
    public void Names_may_be_keywords_or_those_of_the_framework_and_the_runtime()
    {
        var project = new UserProject(
            """
            namespace Mine
            {
                public class System { } public class Span { } public class Probability { } public class Math { }
                namespace Reliability { public class Generated { } }
                public enum @enum { @default, @true }
                [ReliabilityModel] public partial class @base { [Structure, Component(Availability = 0.5)] public partial bool @event { get; set; } }
                [ReliabilityModel] public partial class @class
                {
                    [Component(Availability = 0.5)] public partial bool @int { get; set; }
                    [Component(Availability = 0.5)] public partial bool value { get; set; }
                    [Component(Availability = 0.5)] public partial bool @field { get; set; }
                    [Component(Availability = 0.5)] public partial bool Set { get; set; }
                    [Component(Availability = 0.5)] public partial bool SetProbability { get; set; }
                    [Component(Availability = 0.5, Count = 1)] public partial bool[] members { get; }
                    [Component(Availability = 0.5)] public partial bool slots { get; private set; }
                    [Component(Probabilities = [0.5, 0.5])] public partial @enum Größe { get; set; }
                    [Subsystem] public partial @base @this { get; }
                    [Structure, Series(nameof(@int), nameof(value), nameof(@field), nameof(Set), nameof(SetProbability), nameof(members), nameof(slots), nameof(Größe), nameof(@this.@event))]
                    public partial int @return { get; }
                }
            }
            """
        ).Load();
        Assert.Equal(1 / 512.0, project.Model("Mine.class").Availability());
    }

    [Fact]
    public void Hostile_names_in_a_file_stay_text()
    {
        string[] names =
        [
            "a\"b",
            "x*/y",
            "<c>&",
            "line\nbreak\u2028x",
            "back\\",
            "class",
            "Model",
            "a-b",
            "a_b",
            "9",
            "{0}",
        ];
        var escaped = names
            .Select(name => System.Security.SecurityElement.Escape(name).Replace("\n", "&#10;"))
            .ToList();
        var xml = $"""
            <opsa-mef><define-fault-tree name="t"><define-gate name="top"><and>{string.Concat(
                escaped.Select(name => $"<basic-event name=\"{name}\"/>")
            )}</and></define-gate>
            {string.Concat(
                escaped.Select(name =>
                    $"<define-basic-event name=\"{name}\"><float value=\"0.5\"/></define-basic-event>"
                )
            )}</define-fault-tree></opsa-mef>
            """;
        var project = new UserProject(
            "/// <summary>A tree.</summary>\n[ReliabilityModel, OpenPsa(\"t.xml\")] public partial class M;"
        ).WithFile("t.xml", xml);
        var model = project.Load().Single();
        Assert.Equal(names, model.Model.Components.Select(component => component.Name));
        Assert.Equal(Math.Pow(0.5, names.Length), model.Unavailability());

        var compilation = project.Compile();
        var documented = compilation
            .RemoveAllSyntaxTrees()
            .AddSyntaxTrees(
                project
                    .Generate()
                    .Output.SyntaxTrees.Select(tree =>
                        CSharpSyntaxTree.ParseText(
                            tree.GetText(),
                            UserProject.ParseOptions.WithDocumentationMode(DocumentationMode.Diagnose),
                            tree.FilePath
                        )
                    )
            );
        Assert.DoesNotContain(documented.GetDiagnostics(), diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning
        );
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    [InlineData("ar-SA")]
    public void Output_is_the_same_byte_for_byte_in_any_culture(string culture)
    {
        string[] sources =
        [
            $"[ReliabilityModel(MissionTime = 1234.5)] partial class Indigo {Body}",
            .. RandomModel.Many(500, 12).Select(model => model.Source),
        ];
        var (expected, before) = (new UserProject(sources).Generate().GeneratedCode, CultureInfo.CurrentCulture);
        try
        {
            CultureInfo.CurrentCulture = new(culture)
            {
                NumberFormat = { NegativeSign = "\u2212", NumberDecimalSeparator = "," },
            };
            Assert.Equal(expected, new UserProject(sources).Generate().GeneratedCode);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Long_chains_and_expressions_need_no_deep_stack()
    {
        var chain = string.Concat(
            Enumerable.Range(1, 3_000).Select(i => $"bool B{i} => B{i - 1} {(i % 2 == 0 ? "&&" : "||")} X[{i}];\n")
        );
        var sum = string.Join(" + ", Enumerable.Range(0, 5_000).Select(i => $"(X[{i}] ? 1 : 0)"));
        var project = new UserProject(
            $"[ReliabilityModel] partial class Chain {{ [Component(Availability = 0.5, Count = 3001)] public partial bool[] X {{ get; }} [Structure] bool W => B3000; bool B0 => X[0]; {chain} }}",
            $"[ReliabilityModel] partial class Terms {{ [Component(Unavailability = 1e-4, Count = 5000)] public partial bool[] X {{ get; }} [Structure] bool W => {sum} >= 4999; }}"
        );
        var run = default(GeneratorRun);
        var thread = new Thread(() => run = project.Generate(), 512 * 1024);
        thread.Start();
        thread.Join();
        var loaded = run!.Load();
        Near.Equal(1 / 3.0, loaded.Model("Chain").Availability());
        Near.Equal(Math.Pow(1 - 1e-4, 4999) * (1 - 1e-4 + 0.5), loaded.Model("Terms").Availability(), 1e-11);
    }

    [Fact]
    public void An_exception_is_an_error_for_its_model_alone()
    {
        var run = (
            new UserProject(
                "[ReliabilityModel, Pla(\"c.pla\")] partial class Broken;",
                $"[ReliabilityModel] partial class Sound {Body}"
            )
            {
                Files = [new FaultyFile(new NotSupportedException())],
            }
        ).Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal(("REL199", "Broken"), (error.Id, run.TextAt(error)));
        Assert.Equal(2, run.Result.GeneratedSources.Length);
    }

    [Fact]
    public void Cancellation_is_let_through()
    {
        using var source = new CancellationTokenSource();
        var project = new UserProject("[ReliabilityModel, Pla(\"c.pla\")] partial class M;")
        {
            Files = [new FaultyFile(new OperationCanceledException(source.Token), source)],
        };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            project.Driver().RunGenerators(project.Compile(), source.Token)
        );
    }

    [Fact]
    public void A_subsystem_may_come_from_a_referenced_assembly()
    {
        var library = new UserProject(
            """
            public enum Grade { Dead, Good = 5 }
            [ReliabilityModel] public partial class Pump
            {
                [Component, Lifetime(nameof(Survival))] public partial bool Motor { get; set; }
                [Component(Probabilities = [0.25, 0.75])] public partial Grade Seal { get; set; }
                public bool Tight => Seal == Grade.Good;
                [Structure] private bool Works => Motor && Tight;
                private static double Survival(double t) => 1 / (1 + t);
            }
            [ReliabilityModel, OpenPsa("t.xml")] public partial class Fire;
            """
        )
            .WithFile(
                "t.xml",
                """
                <opsa-mef><define-fault-tree name="t"><define-gate name="top"><basic-event name="e"/></define-gate>
                <define-basic-event name="e"><float value="0.5"/></define-basic-event></define-fault-tree></opsa-mef>
                """
            )
            .Generate()
            .Emit();
        var model = (
            new UserProject(
                """
                [ReliabilityModel(MissionTime = 1)] public partial class Site
                {
                    [Subsystem(Count = 2)] public partial Pump[] Pumps { get; }
                    [Subsystem] public partial Fire Fire { get; }
                    [Parallel(nameof(Pumps))] public partial bool Pumping { get; }
                    [Series(nameof(Fire))] public partial bool Burning { get; }
                    [Structure] public bool Works => Pumping && Pumps[0].Tight && !Burning;
                }
                """
            )
            {
                References = [MetadataReference.CreateFromImage(library)],
            }
        ).Generate().Load(library).Single();
        Near.Equal(0.75 * (1 - (0.5 * 0.625)) * 0.5, model.Availability());
        Assert.Equal(
            (true, 1),
            (model.Type.GetProperty("Works")!.GetValue(model.NewState()), model.Model.StateOf(model.NewState()))
        );
    }

    private sealed class FaultyFile(Exception fault, CancellationTokenSource? cancel = null) : AdditionalText
    {
        public override string Path => "c.pla";

        public override Microsoft.CodeAnalysis.Text.SourceText GetText(CancellationToken cancellationToken = default)
        {
            cancel?.Cancel();
            throw fault;
        }
    }
}
