using System.Text.Json.Nodes;

namespace Reliability.Production.Tests.Pictures;

/// <summary>What referring to the reports adds to a program, read from the list of this program's own libraries.</summary>
public class FootprintTests
{
    private static readonly Dictionary<string, JsonObject> Libraries = NeededByReports();

    [Fact]
    public void No_library_of_the_reports_has_native_code_or_code_for_one_platform()
    {
        Assert.Contains("Reliability.Runtime", Libraries.Keys);
        var offenders = Libraries.Where(library =>
            library.Value.ContainsKey("native") || library.Value.ContainsKey("runtimeTargets")
        );
        Assert.Empty(offenders.Select(library => library.Key));
    }

    [Fact]
    public void The_reports_add_less_than_15_megabytes_to_an_output_folder()
    {
        var files = Libraries.Values.SelectMany(library => library["runtime"]?.AsObject() ?? []);
        var paths = files.Select(file => Path.Combine(AppContext.BaseDirectory, Path.GetFileName(file.Key)));
        Assert.InRange(paths.Sum(path => new FileInfo(path).Length), 1_000_000, 15_000_000);
    }

    private static Dictionary<string, JsonObject> NeededByReports()
    {
        var path = Path.ChangeExtension(typeof(FootprintTests).Assembly.Location, ".deps.json");
        var target = JsonNode.Parse(File.ReadAllText(path))!["targets"]!.AsObject().Last().Value!.AsObject();
        var all = target.ToDictionary(library => library.Key.Split('/')[0], library => library.Value!.AsObject());
        var needed = new Dictionary<string, JsonObject>();
        var pending = new Stack<string>(["Reliability.Reports"]);
        while (pending.TryPop(out var name))
        {
            if (needed.TryAdd(name, all[name]))
            {
                foreach (var dependency in all[name]["dependencies"]?.AsObject() ?? [])
                {
                    pending.Push(dependency.Key);
                }
            }
        }

        return needed;
    }
}
