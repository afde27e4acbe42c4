using System.Diagnostics;

namespace Reliability.Tool.Output;

/// <summary>One line that names the present work and counts the seconds. A quick run never shows it.</summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan FirstShown = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan Refresh = TimeSpan.FromMilliseconds(200);

    private readonly TextWriter _terminal;
    private readonly Lock _writing;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Timer _timer;
    private string? _work;
    private int _drawn;

    /// <param name="terminal">Where the line goes.</param>
    /// <param name="writing">Is held by whoever writes there.</param>
    public ProgressLine(TextWriter terminal, Lock writing)
    {
        _terminal = terminal;
        _writing = writing;
        _timer = new(_ => Draw(), null, FirstShown, Refresh);
    }

    public void Show(string work)
    {
        lock (_writing)
        {
            _work = work;
        }
    }

    /// <summary>Makes way for other text. If the work goes on, the line comes back below that.</summary>
    public void Erase()
    {
        lock (_writing)
        {
            if (_drawn > 0)
            {
                _terminal.Write($"\r{new string(' ', _drawn)}\r");
                _terminal.Flush();
                _drawn = 0;
            }
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        lock (_writing)
        {
            _work = null;
            Erase();
        }
    }

    private void Draw()
    {
        lock (_writing)
        {
            if (_work is null)
            {
                return;
            }

            var line = $"{_work}... {(int)_clock.Elapsed.TotalSeconds} s".PadRight(_drawn);
            _terminal.Write("\r" + line);
            _terminal.Flush();
            _drawn = line.Length;
        }
    }
}
