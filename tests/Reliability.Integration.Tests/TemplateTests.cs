using System.Globalization;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

[Collection(nameof(Packages))]
public class TemplateTests(Packages packages)
{
    [Fact]
    public async Task A_project_from_the_template_builds_clean_and_prints_the_right_unavailability()
    {
        var folder = packages.NewFolder("Template");
        await NewAsync(
            folder,
            "install",
            Path.Combine(packages.Feed, $"Reliability.Templates.{packages.Version}.nupkg")
        );
        await NewAsync(folder, "reliability", "-o", "Plant", "--packages", "../../feed");

        var project = Path.Combine(folder, "Plant");
        (
            await Command.RunAsync(project, "dotnet", "build", "-warnaserror", "-p:InvariantGlobalization=true")
        ).Succeeded();
        var output = (await Command.RunAsync(project, "dotnet", "run", "--no-build")).Succeeded();

        var pumpDown = 24 / 4_024.0;
        var feederDown = 8 / 20_008.0;
        var noFlow = (3 * pumpDown * pumpDown * (1 - pumpDown)) + Math.Pow(pumpDown, 3);
        var down = 1 - ((1 - noFlow) * (1 - (feederDown * feederDown)));
        Assert.Contains(down.ToString("E2", CultureInfo.InvariantCulture), output);

        var adding = await Command.RunAsync(
            project,
            "dotnet",
            "add",
            "package",
            "Reliability.Modeling",
            "--prerelease"
        );
        Assert.Contains(packages.Version, adding.Succeeded());

        await NewAsync(folder, "reliability", "-o", "FromSource");
        Assert.False(File.Exists(Path.Combine(folder, "FromSource", "nuget.config")));
    }

    /// <summary>Templates go to a store of the test's own, so the user's stay as they are.</summary>
    private static async Task NewAsync(string folder, params string[] arguments)
    {
        var store = Path.Combine(folder, "templates");
        (await Command.RunAsync(folder, "dotnet", ["new", .. arguments, "--debug:custom-hive", store])).Succeeded();
    }
}
