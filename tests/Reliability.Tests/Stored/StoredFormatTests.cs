using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using Reliability.Core.Structure;
using Reliability.Generators;
using Reliability.Testing;

namespace Reliability.Tests.Stored;

/// <summary>
/// Version1 holds what the generator wrote for Models.txt when the stored formats were at version 1. It stands for users'
/// assemblies, so it is never regenerated. Members.txt may only gain lines.
/// </summary>
public class StoredFormatTests
{
    private static readonly UserProject Models = new UserProject(Read("Models.txt")).WithFile(
        "Tree.xml",
        Read("Tree.xml")
    );

    private static readonly Lazy<LoadedProject> Current = new(Models.Load);

    [Fact]
    public void Code_generated_at_version_1_gives_today_s_figures() =>
        Near.Equal(
            Current.Value.Call<double[]>("Figures", "All"),
            Version1().Load().Call<double[]>("Figures", "All"),
            1e-9
        );

    [Fact]
    public void Tables_of_version_1_take_an_observed_member_as_evidence_about_its_group()
    {
        var live = Version1().Load().Model("Unit").Model.CreateLiveState();
        live.Set("Turbine", 2);
        live.Set("Shaft", 1);
        live.Set("Cable", 1);
        live.Set("Fans[0]", 0);

        var total = 1 - Math.Exp(-0.05);
        var (common, own) = (0.1 * total, 0.9 * total);
        Near.Equal((common + ((1 - common) * own * own)) / (common + ((1 - common) * own)), live.FailureProbability(0));
    }

    [Fact]
    public void A_model_exported_at_version_1_serves_as_a_subsystem()
    {
        var library = Version1().Emit();
        var user = new UserProject(
            "[ReliabilityModel(MissionTime = 500)] public partial class M { [Subsystem] public partial Site Part { get; } [Structure] bool W => Part.Works; }"
        )
        {
            References = [MetadataReference.CreateFromImage(library)],
        };
        Near.Equal(
            Current.Value.Model("Site").Unavailability(),
            user.Generate().Load(library).Single().Unavailability()
        );
    }

    [Fact]
    public void The_generated_members_are_those_on_record()
    {
        const BindingFlags Declared =
            BindingFlags.Public | BindingFlags.Static | BindingFlags.Instance | BindingFlags.DeclaredOnly;
        var members = Current
            .Value.Assembly.GetExportedTypes()
            .Where(type => !type.IsEnum && type.Name != "Figures")
            .SelectMany(type =>
                type.GetMembers(Declared)
                    .Where(member => member is not (MethodInfo { IsSpecialName: true } or Type))
                    .Select(member =>
                        $"{type.FullName}: {member}{(member is MethodBase method ? " " + string.Join(", ", method.GetParameters().Select(parameter => parameter.Name)) : "")}".TrimEnd()
                    )
            );
        AssertSnapshot("Members.txt", string.Join('\n', members.Order(StringComparer.Ordinal)) + "\n");
    }

    [Fact]
    public async Task The_quick_start_generates_the_code_on_record()
    {
        var source = File.ReadAllText(Repository.PathOf("samples", "QuickStart", "Storage.cs"));
        var project = new UserProject(source);
        var generated = project.Generate().Result.GeneratedSources.Single();
        AssertSnapshot("Storage.txt", generated.SourceText.ToString());

        // The Roslyn test host also requires that the result compiles without any diagnostic, doc comments included.
        var test = new CSharpSourceGeneratorTest<ReliabilityGenerator, DefaultVerifier>
        {
            ReferenceAssemblies = new("net10.0"),
            TestState =
            {
                Sources = { source },
                GeneratedSources = { (typeof(ReliabilityGenerator), generated.HintName, generated.SourceText) },
            },
        };
        test.TestState.AdditionalReferences.AddRange(project.Compile().References);
        await test.RunAsync();
    }

    private static GeneratorRun Version1()
    {
        var stored = Directory
            .GetFiles(PathOf("Version1"))
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), UserProject.ParseOptions, path));
        var project = Models with { Name = "Version1" };
        return new(project, project.Compile().AddSyntaxTrees(stored), [], default);
    }

    /// <summary>On a mismatch the new text is left beside the old, to be reviewed and renamed.</summary>
    private static void AssertSnapshot(string name, string actual)
    {
        if (Read(name) != actual)
        {
            File.WriteAllText(PathOf(name + ".received"), actual);
        }

        Assert.Equal(Read(name), actual);
    }

    private static string PathOf(string name) => Repository.PathOf("tests", "Reliability.Tests", "Stored", name);

    private static string Read(string name) => File.ReadAllText(PathOf(name));
}
