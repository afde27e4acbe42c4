namespace Reliability.HealthChecks;

/// <summary>
/// Runs rounds one at a time. All requests that arrive during a round share the next, so none gets an answer older than
/// itself, the gauges never go back in time, and a burst puts no load on the dependencies.
/// </summary>
/// <param name="run">One round. It is told whether it serves several requests.</param>
internal sealed class RoundQueue(Func<bool, CancellationToken, Task<Verdict>> run)
{
    private readonly Lock _lock = new();
    private Task _last = Task.CompletedTask;

    /// <summary>The round that requests can still join, because it has not begun.</summary>
    private Round? _waiting;

    public async Task<Verdict> JoinAsync(CancellationToken cancellation)
    {
        var request = new Request(ExecutionContext.Capture());
        var round = Enter(request);
        try
        {
            return await round.Result.WaitAsync(cancellation).ConfigureAwait(false);
        }
        finally
        {
            Leave(round, request);
        }
    }

    private Round Enter(Request request)
    {
        lock (_lock)
        {
            if (_waiting is null)
            {
                var round = new Round();
                round.Result = _last.ContinueWith(_ => Begin(round), TaskScheduler.Default).Unwrap();
                _last = round.Result;
                _waiting = round;
            }

            _waiting.Requests.Add(request);
            return _waiting;
        }
    }

    /// <summary>A request that gives up harms no other, but a round that nobody waits for is cancelled.</summary>
    private void Leave(Round round, Request request)
    {
        lock (_lock)
        {
            round.Requests.Remove(request);
            var isUnderWay = round != _waiting && !round.Result.IsCompleted;
            if (isUnderWay && round.Requests.Count == 0)
            {
                // The checks' callbacks on the token may block, so they are not waited for.
                _ = round.Abandoned.CancelAsync();
            }
        }
    }

    private Task<Verdict> Begin(Round round)
    {
        Request[] requests;
        lock (_lock)
        {
            _waiting = null;
            requests = [.. round.Requests];
        }

        if (requests.Length == 0)
        {
            return Task.FromCanceled<Verdict>(new(canceled: true));
        }

        // A request's HttpContext ends with it, and the newest request is the least likely to give up first.
        var isShared = requests.Length > 1;
        if (requests[^1].Context is not { } context)
        {
            return run(isShared, round.Abandoned.Token);
        }

        Task<Verdict>? started = null;
        ExecutionContext.Run(context, _ => started = run(isShared, round.Abandoned.Token), null);
        return started!;
    }

    private sealed class Request(ExecutionContext? context)
    {
        public ExecutionContext? Context => context;
    }

    private sealed class Round
    {
        /// <summary>Those that still wait for it, oldest first.</summary>
        public List<Request> Requests { get; } = [];

        /// <summary>It is not disposed: it has no timer, and a check that hangs goes on using its token.</summary>
        public CancellationTokenSource Abandoned { get; } = new();

        public Task<Verdict> Result { get; set; } = null!;
    }
}
