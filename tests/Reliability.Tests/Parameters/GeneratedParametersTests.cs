using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Testing;

namespace Reliability.Tests.Parameters;

public class GeneratedParametersTests
{
    private const string Body =
        "[Component(Availability = 0.5)] public partial bool A { get; } [Structure] public bool W => A;";

    [Fact]
    public void What_the_user_calls_Parameters_keeps_its_meaning()
    {
        var project = new UserProject(
            $$"""
            public static class Parameters { public const double Half = 0.5; }
            public class Base { public int Parameters => 3; }
            [ReliabilityModel] public partial class Own { public int Parameters => 1; {{Body}} }
            [ReliabilityModel] public partial class Inherits : Base { {{Body}} }
            [ReliabilityModel] public partial class Uses { {{Body.Replace("0.5", "Parameters.Half")}} }
            [ReliabilityModel] public partial class Free<T> { [Subsystem] public partial Own Set { get; } [Structure] bool W => Set.W; }
            public static class Calls
            {
                public static double[] All() =>
                [
                    Own.Model.With(new Own.ModelParameters { A = { Availability = 0.1 } }).Availability(),
                    Inherits.Model.With(new Inherits.ModelParameters { A = { Availability = 0.2 } }).Availability(),
                    Uses.Model.With(new Uses.ModelParameters()).Availability(),
                    Free<int>.Model.With(new Free<int>.Parameters { Set = { A = { Availability = 0.4 } } }).Availability(),
                    new Inherits().Parameters,
                ];
            }
            """
        );
        Near.Equal([0.1, 0.2, 0.5, 0.4, 3], project.Load().Call<double[]>("Calls", "All"));
    }

    [Fact]
    public void A_file_s_parameters_get_properties_and_reach_through_another_assembly()
    {
        const string Tree = """
            <opsa-mef><define-fault-tree name="T">
              <define-gate name="Top"><or><basic-event name="Parameters"/><basic-event name="b"/></or></define-gate>
              <define-basic-event name="Parameters"><parameter name="q-1"/></define-basic-event>
              <define-basic-event name="b"><float value="0"/></define-basic-event>
              <define-parameter name="q-1"><float value="0.1"/></define-parameter>
            </define-fault-tree></opsa-mef>
            """;
        var library = new UserProject("[ReliabilityModel, OpenPsa(\"t.xml\")] public partial class Tree;")
            .WithFile("t.xml", Tree)
            .Generate()
            .Emit();
        var user = new UserProject(
            """
            [ReliabilityModel] public partial class M
            {
                [Subsystem(Count = 2)] public partial Tree[] Trees { get; }
                [TopEvent, KOutOfN(2, nameof(Trees))] public partial bool Both { get; }

                public static double Changed()
                {
                    var data = new Parameters();
                    data.Trees[0].q_1 = 0.3;
                    data.Trees[1].b.Probability = 0.5;
                    return Unavailability(new Probabilities(data));
                }
            }
            """
        )
        {
            References = [MetadataReference.CreateFromImage(library)],
        };
        Near.Equal(0.3 * 0.55, user.Generate().Load(library).Call<double>("M", "Changed"));
    }

    [Fact]
    public async Task The_general_configuration_binder_draws_a_warning()
    {
        var project = new UserProject(
            $$"""
            public static class ConfigurationBinder { public static void Bind(object instance) { } public static T? Get<T>() => default; }
            [ReliabilityModel] public partial class M { {{Body}} }
            class Calls
            {
                void Bound() => ConfigurationBinder.Bind(new M.Parameters());
                object?[] Got() => [ConfigurationBinder.Get<M.Parameters>(), ConfigurationBinder.Get<M>()];
            }
            """
        );
        Assert.Equal(2, (await project.Generate().AnalyzeAsync()).Count(diagnostic => diagnostic.Id == "REL042"));
    }

    [Fact]
    public void A_huge_file_gets_no_property_for_each_name()
    {
        var names = Enumerable.Range(0, 1_001).Select(index => $"e{index}").ToList();
        var tree =
            $"toplevel T; T or {string.Join(' ', names)}; {string.Concat(names.Select(name => $"{name} prob=0.001;"))}";
        var run = new UserProject("[ReliabilityModel, Galileo(\"t.dft\")] partial class M;")
            .WithFile("t.dft", tree)
            .Generate();

        Assert.Contains("class Parameters", run.GeneratedCode);
        Assert.DoesNotContain("ComponentParameters", run.GeneratedCode);
    }

    [Fact]
    public void Models_of_the_first_release_refuse_by_name_and_serve_as_subsystems()
    {
        static string PathOf(string name) => Repository.PathOf("tests", "Reliability.Tests", "Stored", name);
        var old = new UserProject(File.ReadAllText(PathOf("Models.txt"))) { Name = "Version1" };
        var generated = Directory
            .GetFiles(PathOf("Version1"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), UserProject.ParseOptions, path));
        var run = new GeneratorRun(old, old.Compile().AddSyntaxTrees(generated), [], default);
        var site = run.Load().Model("Site").Model;
        Assert.Contains(
            "Site was generated without the names",
            Assert.Throws<NotSupportedException>(site.CreateParameters).Message
        );

        var library = run.Emit();
        var user = new UserProject(
            "[ReliabilityModel(MissionTime = 500)] public partial class M { [Subsystem] public partial Site Part { get; } "
                + "[Component(Availability = 1)] public partial bool A { get; } [Structure] bool W => Part.Works && A; }"
        )
        {
            References = [MetadataReference.CreateFromImage(library)],
        };
        var model = user.Generate().Load(library).Single().Model;
        var data = model.CreateParameters();
        data.Set("A.Availability", 0.5);
        data.MissionTime = 200;
        Near.Equal(0.5 * site.AvailabilityAt(200), model.With(data).Availability());

        var refusal = Assert.Throws<ArgumentException>(() => data.Set($"{model.Components[0].Name}.Mttf", 1));
        Assert.Contains("generated without the names of its numbers", refusal.Message);
    }
}
