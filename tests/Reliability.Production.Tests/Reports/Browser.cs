using System.Diagnostics;
using System.Net.WebSockets;
using System.Text;
using System.Text.Json.Nodes;
using Reliability.Testing;

namespace Reliability.Production.Tests.Reports;

/// <summary>Headless Chromium, driven over its DevTools protocol on loopback. It opens local files only.</summary>
public sealed class Browser : IAsyncLifetime, IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("reliability-browser-").FullName;
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(8));
    private readonly ClientWebSocket _socket = new() { Options = { Proxy = null } };
    private readonly List<JsonNode> _events = [];
    private Process? _process;
    private string? _session;
    private int _calls;

    public static string? Program { get; } = Programs.Find("chromium", "google-chrome");

    /// <summary>The errors and warnings of the open page.</summary>
    public IEnumerable<string> Errors =>
        _events
            .Where(entry =>
                (string?)entry["method"] is "Log.entryAdded" or "Runtime.consoleAPICalled" or "Runtime.exceptionThrown"
            )
            .Select(entry => entry.ToJsonString());

    /// <summary>What the open page asked for, itself included.</summary>
    public IEnumerable<string> Requests =>
        _events
            .Where(entry => (string?)entry["method"] == "Network.requestWillBeSent")
            .Select(entry => (string)entry["params"]!["request"]!["url"]!);

    public async Task InitializeAsync()
    {
        if (Program is null)
        {
            return;
        }

        string[] arguments =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-extensions",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--remote-debugging-port=0",
            "--window-size=1200,900",
            $"--user-data-dir={Path.Combine(_folder, "profile")}",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "about:blank",
        ];
        _process = Process.Start(new ProcessStartInfo(Program, arguments) { RedirectStandardError = true })!;
        var printed = new StringBuilder();
        string? line;
        while (
            (line = await _process.StandardError.ReadLineAsync(_patience.Token))?.StartsWith(
                "DevTools listening on ws://127.0.0.1:",
                StringComparison.Ordinal
            ) == false
        )
        {
            printed.AppendLine(line);
        }

        Assert.True(line is not null, $"Chromium did not start:\n{printed}");
        _ = _process.StandardError.ReadToEndAsync(CancellationToken.None);
        await _socket.ConnectAsync(new(line.Split(' ')[^1]), _patience.Token);
        var target = await CallAsync("Target.createTarget", new() { ["url"] = "about:blank" });
        _session = (string?)
            (
                await CallAsync(
                    "Target.attachToTarget",
                    new() { ["targetId"] = (string?)target["targetId"], ["flatten"] = true }
                )
            )["sessionId"];
        foreach (var domain in new[] { "Page", "Network", "Log", "Runtime" })
        {
            await CallAsync(domain + ".enable", []);
        }
    }

    /// <summary>Saves a page, opens the file and returns its address.</summary>
    public async Task<string> OpenAsync(string html)
    {
        var path = Path.Combine(_folder, FormattableString.Invariant($"page{_calls}.html"));
        await File.WriteAllTextAsync(path, html, _patience.Token);
        var address = new Uri(path).AbsoluteUri;
        _events.Clear();
        await CallAsync("Page.navigate", new() { ["url"] = address });
        while (!(bool)await EvaluateAsync($"location.href == '{address}' && document.readyState == 'complete'"))
        {
            await Task.Delay(20, _patience.Token);
        }

        return address;
    }

    /// <summary>Lays pages out as for paper of this size in pixels, until <see cref="EmulateScreenAsync"/>.</summary>
    public async Task EmulatePrintAsync(int width, int height)
    {
        await CallAsync("Emulation.setEmulatedMedia", new() { ["media"] = "print" });
        await CallAsync(
            "Emulation.setDeviceMetricsOverride",
            new()
            {
                ["width"] = width,
                ["height"] = height,
                ["deviceScaleFactor"] = 1,
                ["mobile"] = false,
            }
        );
    }

    public async Task EmulateScreenAsync()
    {
        await CallAsync("Emulation.setEmulatedMedia", new() { ["media"] = "" });
        await CallAsync("Emulation.clearDeviceMetricsOverride", []);
    }

    public async Task<JsonNode> EvaluateAsync(string expression)
    {
        var answer = await CallAsync(
            "Runtime.evaluate",
            new() { ["expression"] = expression, ["returnByValue"] = true }
        );
        return answer["result"]!["value"] ?? throw new InvalidOperationException(answer.ToJsonString());
    }

    public async Task<string[]> TextsAsync(string selector, string filter = "true") =>
        [
            .. (
                await EvaluateAsync(
                    $"[...document.querySelectorAll('{selector}')].filter(e => {filter}).map(e => e.textContent)"
                )
            )
                .AsArray()
                .GetValues<string>(),
        ];

    public async Task DisposeAsync()
    {
        if (_process is not null)
        {
            _process.Kill(entireProcessTree: true);
            await _process.WaitForExitAsync();
        }

        try
        {
            Directory.Delete(_folder, recursive: true);
        }
        catch (IOException)
        {
            // A child of the browser may still be writing to its profile.
        }
    }

    public void Dispose()
    {
        _socket.Dispose();
        _patience.Dispose();
        _process?.Dispose();
    }

    private async Task<JsonNode> CallAsync(string method, JsonObject parameters)
    {
        var call = new JsonObject
        {
            ["id"] = ++_calls,
            ["method"] = method,
            ["params"] = parameters,
        };
        if (_session is not null)
        {
            call["sessionId"] = _session;
        }

        await _socket.SendAsync(
            Encoding.UTF8.GetBytes(call.ToJsonString()),
            WebSocketMessageType.Text,
            endOfMessage: true,
            _patience.Token
        );
        var buffer = new byte[1 << 16];
        while (true)
        {
            using var bytes = new MemoryStream();
            WebSocketReceiveResult part;
            do
            {
                part = await _socket.ReceiveAsync(buffer, _patience.Token);
                bytes.Write(buffer, 0, part.Count);
            } while (!part.EndOfMessage);

            var message = JsonNode.Parse(bytes.ToArray())!;
            if ((int?)message["id"] == _calls)
            {
                return message["result"] ?? throw new InvalidOperationException(message.ToJsonString());
            }

            _events.Add(message);
        }
    }
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser.Program is null ? "Reports are opened where chromium is on the PATH." : null;
}
