using System.IO.Compression;
using System.Text.RegularExpressions;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

[Collection(nameof(Packages))]
public class PackageTests(Packages packages)
{
    private const string KnownReliability = "0.765302718700";

    [Fact]
    public void The_generator_is_packed_with_all_that_it_loads()
    {
        using var package = ZipFile.OpenRead(
            Path.Combine(packages.Feed, $"Reliability.Generators.{packages.Version}.nupkg")
        );
        Assert.Equal(
            [
                "analyzers/dotnet/cs/Reliability.CodeFixes.dll",
                "analyzers/dotnet/cs/Reliability.Compiler.dll",
                "analyzers/dotnet/cs/Reliability.Core.dll",
                "analyzers/dotnet/cs/Reliability.Diagrams.dll",
                "analyzers/dotnet/cs/Reliability.Generators.dll",
            ],
            package
                .Entries.Select(entry => entry.FullName)
                .Where(name => name.EndsWith(".dll", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public async Task One_package_reference_is_all_that_a_project_needs() =>
        Assert.Contains(
            KnownReliability,
            (
                await Command.RunAsync(WithSample(packages.NewProject("Packed"), "QuickStart"), "dotnet", "run")
            ).Succeeded()
        );

    [Fact]
    public async Task A_clone_serves_by_one_import()
    {
        var project = packages.NewProject(
            "Cloned",
            $"<Import Project=\"{Path.Combine(packages.Clone, "Reliability.props")}\" />"
        );
        Assert.Contains(
            KnownReliability,
            (
                await Command.RunAsync(
                    WithSample(project, "QuickStart"),
                    "dotnet",
                    "run",
                    "-c",
                    "Release",
                    $"-p:Version={packages.Version}",
                    $"-p:RepositoryUrl={Packages.RepositoryUrl}",
                    "-p:RunAnalyzers=false"
                )
            ).Succeeded()
        );
    }

    [Fact]
    public async Task The_readme_s_single_file_program_runs()
    {
        var readme = File.ReadAllText(Repository.PathOf("README.md"));
        var program = readme[readme.IndexOf("#:property", StringComparison.Ordinal)..];
        var folder = packages.NewFolder("SingleFile");
        File.WriteAllText(
            Path.Combine(folder, "model.cs"),
            Regex
                .Replace(
                    program[..program.IndexOf("```", StringComparison.Ordinal)],
                    @"@[\d.]+",
                    "@" + packages.Version
                )
                .Replace("./packages", "../feed")
        );
        Assert.Contains(
            "0.99",
            (await Command.RunAsync(folder, "dotnet", "run", "model.cs")).Succeeded().Replace(',', '.')
        );
    }

    [Fact]
    public async Task The_advice_on_a_missing_file_works_in_a_single_file_program()
    {
        const string Tree = """
            <opsa-mef><define-gate name="top"><basic-event name="e"/></define-gate>
            <define-basic-event name="e"><float value="0.25"/></define-basic-event></opsa-mef>
            """;
        var program = $"""
            #:property RestoreAdditionalProjectSources=../feed
            #:package Reliability.Generators@{packages.Version}
            using Reliability;
            Console.WriteLine(Math.Round(Plant.Unavailability() * 100) + " in 100");
            [ReliabilityModel, OpenPsa("t.xml")] partial class Plant;
            """;
        var folder = packages.NewFolder("SingleFileWithTree");
        File.WriteAllText(Path.Combine(folder, "t.xml"), Tree);
        File.WriteAllText(Path.Combine(folder, "model.cs"), program);
        var refused = await Command.RunAsync(folder, "dotnet", "run", "model.cs");
        var advised = refused.Output.Split('\'').Where(part => part.StartsWith('#'));

        File.WriteAllLines(Path.Combine(folder, "model.cs"), [.. advised.Distinct(), program]);
        Assert.Contains("25 in 100", (await Command.RunAsync(folder, "dotnet", "run", "model.cs")).Succeeded());

        // The SDK skips a build when it sees no change, so it has to know of the file.
        File.WriteAllText(Path.Combine(folder, "t.xml"), Tree.Replace("0.25", "0.75"));
        Assert.Contains("75 in 100", (await Command.RunAsync(folder, "dotnet", "run", "model.cs")).Succeeded());
    }

    [Fact]
    public async Task Diagnostics_appear_in_a_plain_build_at_the_severities_of_the_editorconfig()
    {
        var project = packages.NewProject(
            "Reviewed",
            properties: "<EnableDefaultItems>true</EnableDefaultItems></PropertyGroup><ItemGroup><AdditionalFiles Include=\"t.xml\" /></ItemGroup><PropertyGroup>"
        );
        File.WriteAllText(
            Path.Combine(project, ".editorconfig"),
            "root = true\n[*.cs]\ndotnet_diagnostic.REL003.severity = warning\ndotnet_diagnostic.REL002.severity = error\n"
        );
        File.WriteAllText(
            Path.Combine(project, "t.xml"),
            """
            <opsa-mef><define-fault-tree name="t"><define-gate name="top"><basic-event name="e"/></define-gate>
            <define-basic-event name="e"><float value="0.5"/></define-basic-event></define-fault-tree></opsa-mef>
            """
        );
        File.WriteAllText(
            Path.Combine(project, "Program.cs"),
            """
            using Reliability;
            Console.WriteLine(M.Availability());
            [ReliabilityModel, Require(ToleratedFailures = 1)] partial class M
            {
                [Component] public partial bool A { get; set; }
                [Component] public partial bool B { get; set; }
                [Component] public partial bool C { get; set; }
                [Component] public partial bool D { get; set; }
                [Structure] public bool Works => A && (B || !C);
            }
            [ReliabilityModel, OpenPsa("t.xml")] partial class T;
            """
        );
        var build = await Command.RunAsync(project, "dotnet", "build");
        Assert.NotEqual(0, build.ExitCode);
        Assert.All(
            [
                "(7,37): warning REL001",
                "(8,37): error REL002",
                "(5,37): warning REL003",
                "(3,20): error REL004",
                "(2,19): warning REL006",
                "t.xml(2,",
            ],
            expected => Assert.Contains(expected, build.Output)
        );

        File.WriteAllText(
            Path.Combine(project, "Program.cs"),
            """
            using Reliability;
            Console.WriteLine(M.Availability());
            [ReliabilityModel(MaxNodes = 3)] partial class M
            {
                [Component(Count = 9)] public partial bool[] X { get; }
                [Structure, KOutOfN(5, nameof(X))] public partial bool Works { get; }
            }
            """
        );
        build = await Command.RunAsync(project, "dotnet", "build", "--no-restore", "-p:RunAnalyzers=false");
        Assert.Contains("(6,60): error REL005", build.Output);
        Assert.Contains("1 Error(s)", build.Output);
    }

    [NativeAotFact]
    public async Task A_sample_published_with_Native_AOT_has_no_warning_and_gives_the_same_numbers()
    {
        var project = WithSample(
            packages.NewProject(
                "Native",
                properties: "<PublishAot>true</PublishAot><TreatWarningsAsErrors>true</TreatWarningsAsErrors><TrimmerSingleWarn>false</TrimmerSingleWarn>"
            ),
            "Importance"
        );
        var expected = (await Command.RunAsync(project, "dotnet", "run", "-c", "Release")).Succeeded();
        Assert.DoesNotContain(
            "warning",
            (await Command.RunAsync(project, "dotnet", "publish", "-o", "native")).Succeeded()
        );
        Assert.Equal(
            expected,
            (await Command.RunAsync(project, Path.Combine(project, "native", "Native"))).Succeeded()
        );
    }

    internal static string WithSample(string project, string sample)
    {
        foreach (var file in Directory.GetFiles(Repository.PathOf("samples", sample), "*.cs"))
        {
            File.Copy(file, Path.Combine(project, Path.GetFileName(file)));
        }

        return project;
    }
}

/// <summary>Skipped where there is no C compiler to link with.</summary>
internal sealed class NativeAotFactAttribute : FactAttribute
{
    public NativeAotFactAttribute() =>
        Skip =
            Programs.Find("clang", "gcc") is null || OperatingSystem.IsWindows()
                ? "Native AOT is tested where clang or gcc is on the PATH."
                : null;
}
