using System.Globalization;
using Reliability.Testing;

namespace Reliability.Integration.Tests;

/// <summary>The tests that share one packing of the solution.</summary>
[CollectionDefinition(nameof(Packages))]
public sealed class SharedPackages : ICollectionFixture<Packages>;

/// <summary>The packed solution, and a folder outside the repository for projects that use it.</summary>
public sealed class Packages : IAsyncLifetime
{
    private readonly string _root = Directory.CreateTempSubdirectory("reliability-").FullName;

    /// <summary>New each run, so that no package cached earlier can stand in, and higher than every release.</summary>
    public string Version { get; } = "99.0.0-test" + DateTime.UtcNow.Ticks.ToString(CultureInfo.InvariantCulture);

    /// <summary>Nothing is ever fetched from it.</summary>
    public const string RepositoryUrl = "https://github.com/example/reliability";

    public string Feed => Path.Combine(_root, "feed");

    /// <summary>A copy of the repository's sources, as a user's clone would be.</summary>
    public string Clone => Path.Combine(_root, "clone");

    public async Task InitializeAsync()
    {
        foreach (
            var file in Directory
                .EnumerateFiles(Repository.Root, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(Repository.Root, file))
        )
        {
            if (
                !file.Split(Path.DirectorySeparatorChar)
                    .Any(part => part is "bin" or "obj" or ".git" or ".vs" or "artifacts" or "TestResults")
            )
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Clone, file))!);
                File.Copy(Repository.PathOf(file), Path.Combine(Clone, file));
            }
        }

        // Packages that are not in the user's cache already, which includes ours, go to a folder that is deleted afterwards.
        var cache = (await Command.RunAsync(_root, "dotnet", "nuget", "locals", "global-packages", "--list"))
            .Succeeded()
            .Split(": ", 2)[1]
            .Trim();
        File.WriteAllText(
            Path.Combine(_root, "Directory.Build.props"),
            $"""
            <Project>
              <PropertyGroup>
                <RestorePackagesPath>{Path.Combine(_root, "packages")}</RestorePackagesPath>
                <RestoreAdditionalProjectFallbackFolders>{cache}</RestoreAdditionalProjectFallbackFolders>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
            </Project>
            """
        );
        (
            await Command.RunAsync(
                Clone,
                "dotnet",
                "pack",
                "Generators.sln",
                "-c",
                "Release",
                "-o",
                Feed,
                $"-p:Version={Version}",
                $"-p:RepositoryUrl={RepositoryUrl}",
                "-p:RunAnalyzers=false",
                // Compiling the command to native code takes a minute, so only a slow test does.
                "-p:NativeTool=false"
            )
        ).Succeeded();
    }

    /// <summary>Writes a console project that references Reliability.Generators and nothing else, unless other items are given.</summary>
    public string NewProject(string name, string? items = null, string properties = "")
    {
        var folder = NewFolder(name);
        File.WriteAllText(
            Path.Combine(folder, name + ".csproj"),
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <InvariantGlobalization>true</InvariantGlobalization>
                <RestoreAdditionalProjectSources>{Feed}</RestoreAdditionalProjectSources>
                {properties}
              </PropertyGroup>
              {items
                ?? $"<ItemGroup><PackageReference Include=\"Reliability.Generators\" Version=\"{Version}\" /></ItemGroup>"}
            </Project>
            """
        );
        return folder;
    }

    public string NewFolder(string name) => Directory.CreateDirectory(Path.Combine(_root, name)).FullName;

    public Task DisposeAsync()
    {
        try
        {
            Directory.Delete(_root, recursive: true);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // On Windows the compiler server keeps the generator's files open for a while.
        }

        return Task.CompletedTask;
    }
}
