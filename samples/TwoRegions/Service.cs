using System.Net;
using Reliability;

namespace TwoRegions;

public static class Service
{
    /// <summary>Builds the service. It listens on loopback only, at <c>--port</c>; 0 takes a free one.</summary>
    public static WebApplication Create(params string[] args)
    {
        var builder = WebApplication.CreateSlimBuilder(args);
        builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, builder.Configuration.GetValue("port", 5080)));
        builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

        // The checks that the service would have anyway.
        string[] names = ["east-web-1", "east-web-2", "east-db", "west-web-1", "west-web-2", "west-db"];
        var dependencies = names.ToDictionary(name => name, _ => new Dependency());
        foreach (var (name, dependency) in dependencies)
        {
            builder.Services.AddHealthChecks().AddCheck(name, dependency);
        }

        builder.Services.AddHealthChecks().AddReliabilityModel(Shop.Model, shop =>
        {
            shop.Map("East.Web[0]", "east-web-1").Map("East.Web[1]", "east-web-2").Map("East.Database", "east-db");
            shop.Map("West.Web[0]", "west-web-1").Map("West.Web[1]", "west-web-2").Map("West.Database", "west-db");
            shop.LeaveUnobserved(nameof(Shop.Dns));
            shop.ReplaceChecks = true;
            shop.Timeout = TimeSpan.FromSeconds(2);
            shop.Horizon = 24;
            shop.MaxFailureProbability = 3e-4;
        });

        var app = builder.Build();
        app.MapHealthChecks("/health", new() { ResponseWriter = Responses.WriteHealthAsync });
        app.MapGet("/gauges", () => Responses.Gauges(app.Services));
        app.MapGet("/", () => string.Concat(dependencies.Select(entry => $"{entry.Key} {entry.Value.Mode}\n"))
            + $"\nGET /health\nGET /gauges\nPUT /NAME/{string.Join('|', Dependency.Modes)}\n");
        app.MapPut("/{name}/{mode}", (string name, string mode) =>
        {
            if (!dependencies.TryGetValue(name, out var dependency) || !Dependency.Modes.Contains(mode))
            {
                return Results.Text("There is no such dependency or mode. GET / lists them.\n", statusCode: StatusCodes.Status404NotFound);
            }

            dependency.Mode = mode;
            return Results.NoContent();
        });
        return app;
    }
}
