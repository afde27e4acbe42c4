using System.Globalization;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

/// <summary>A library that release 0.1.0 built and packed, in a program that has moved on to today's packages.</summary>
[Collection(nameof(Packages))]
public class UpgradeTests(Packages packages)
{
    private const string Program = """
        using Reliability;
        using Reliability.Reports;

        Print([.. Figures.All()]);
        Print([Outer.Unavailability(), Pair.Model.MttfWithRepair()]);
        Console.WriteLine(Site.Model.CreateReport().ToHtml().Contains("Main.Turbine"));

        static void Print(double[] figures) => Console.WriteLine(string.Join(' ', figures));

        [ReliabilityModel(MissionTime = 500)]
        partial class Outer
        {
            [Subsystem] public partial Site Old { get; }
            [Component(Unavailability = 0.5)] public partial bool Backup { get; set; }
            [Structure] bool Works => Old.Works || Backup;
        }
        """;

    private static readonly string Released = Repository.PathOf("released", "0.1.0");

    [Fact]
    public async Task A_released_library_gives_its_old_figures_serves_as_a_subsystem_and_gains_new_analyses()
    {
        var items = $"""
            <ItemGroup>
              <PackageReference Include="Sample.Models" Version="1.0.0" />
              <PackageReference Include="Reliability.Generators" Version="{packages.Version}" />
              <PackageReference Include="Reliability.Reports" Version="{packages.Version}" />
            </ItemGroup>
            """;
        var sources = $"<RestoreAdditionalProjectSources>{packages.Feed};{Released}</RestoreAdditionalProjectSources>";
        var project = packages.NewProject("Upgraded", items, sources);
        File.WriteAllText(Path.Combine(project, "Program.cs"), Program);
        (await Command.RunAsync(project, "dotnet", "build", "-warnaserror", "-p:NoWarn=NU1603")).Succeeded();
        var lines = (await Command.RunAsync(project, "dotnet", "run", "--no-build")).Succeeded().Split('\n');

        var old = Numbers(File.ReadAllText(Path.Combine(Released, "Figures.txt")));
        Near.Equal(old, Numbers(lines[0]));

        // The library's fourth figure is the unavailability of Site. The pair's mean time is (3λ + μ) / 2λ².
        const double Failure = 1e-3;
        const double Repair = 0.1;
        Near.Equal([old[3] * 0.5, ((3 * Failure) + Repair) / (2 * Failure * Failure)], Numbers(lines[1]));
        Assert.Equal("True", lines[2].Trim());
    }

    [Fact]
    public async Task Packing_fails_when_a_released_member_is_gone()
    {
        // The attributes' package stands in for a broken runtime: it has none of the runtime's released types.
        var baseline = Path.Combine(Released, "Reliability.Runtime.0.1.0.nupkg");
        var packing = await Command.RunAsync(
            packages.Clone,
            "dotnet",
            "pack",
            "src/Reliability.Attributes",
            "--no-build",
            "-o",
            packages.NewFolder("Broken"),
            $"-p:Version={packages.Version}",
            $"-p:PackageValidationBaselinePath={baseline}"
        );
        Assert.NotEqual(0, packing.ExitCode);
        Assert.Contains("error CP", packing.Output);
    }

    private static double[] Numbers(string text) =>
        Array.ConvertAll(text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries), number =>
            double.Parse(number, CultureInfo.InvariantCulture)
        );
}
