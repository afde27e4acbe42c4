using System.Buffers;
using Reliability.Tests.Evaluation;

namespace Reliability.Tests.Batches;

public class ParallelTests
{
    /// <summary>Dozens of parts for <see cref="Voter"/>.</summary>
    private const int Many = 20_003;

    private static readonly int[] ThreadCounts = [1, 2, 7, -1];

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Any_number_of_threads_gives_the_bits_of_the_serial_call(bool isBound)
    {
        var random = new Random(1);
        var batch = new Voter.Batch(Many);
        for (var vote = 0; vote < 60; vote += 7)
        {
            double[] column = [.. Enumerable.Range(0, Many).Select(_ => random.NextDouble())];
            if (isBound)
            {
                batch.BindSuccess(vote, column);
            }
            else
            {
                batch.SetColumn(vote, column);
            }
        }

        var up = new double[Many];
        var down = new double[Many];
        Voter.Availability(batch, up);
        Voter.Unavailability(batch, down);
        foreach (var threads in ThreadCounts)
        {
            var results = new double[Many + 1];
            Voter.Availability(batch, results, new() { MaxDegreeOfParallelism = threads });
            Assert.True(results.SequenceEqual([.. up, 0]));
            Voter.Model.Unavailability(batch, default, results, new() { MaxDegreeOfParallelism = threads });
            Assert.True(results.SequenceEqual([.. down, 0]));
        }
    }

    [Fact]
    public void The_first_wrong_scenario_is_the_one_that_is_refused()
    {
        var early = new double[Many];
        var late = new double[Many];
        late.AsSpan(9_001).Fill(double.NaN);
        early[9_000] = 2;
        var batch = new Voter.Batch(Many);
        batch.BindFailure(3, late);
        batch.BindFailure(40, early);
        var results = new double[Many];
        var serial = Assert.Throws<ArgumentOutOfRangeException>(() => Voter.Availability(batch, results));
        Assert.StartsWith("Scenario 9000: The probability of 'Votes[40]'", serial.Message);
        foreach (var threads in ThreadCounts)
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = threads };
            var parallel = Assert.Throws<ArgumentOutOfRangeException>(() =>
                Voter.Availability(batch, results, options)
            );
            Assert.Equal(serial.Message, parallel.Message);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_cancelled_call_stops_early(int threads)
    {
        using var source = new CancellationTokenSource();
        using var column = new CancellingMemory(source);
        var batch = new Voter.Batch(Many);
        batch.BindFailure(0, column.Memory);
        var results = new double[Many];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = source.Token };
        var stop = Assert.ThrowsAny<OperationCanceledException>(() => Voter.Availability(batch, results, options));
        Assert.Equal(source.Token, stop.CancellationToken);
        Assert.Contains(results, result => result > 0);
        Assert.Equal(0, results[^1]);
    }

    [Fact]
    public void Arguments_are_checked_as_in_the_serial_call()
    {
        Assert.Throws<ArgumentException>("results", () => Voter.Availability(new Voter.Batch(3), new double[2], new()));
        Assert.Throws<ArgumentNullException>("parallelOptions", () =>
            Voter.Availability(new Voter.Batch(1), new double[1], null!)
        );
        Assert.Throws<ArgumentException>("batch", () =>
            Voter.Model.Availability(new Stage.Batch(1), default, new double[1], new())
        );
        Assert.Throws<InvalidOperationException>(() =>
            TwoToThree.Availability(new TwoToThree.Batch(1), new double[1], new())
        );
        Stage.Availability(new Stage.Batch(0), Grade.Good, [], new());
    }

    /// <summary>Cancels once a few tiles have been read from it.</summary>
    private sealed class CancellingMemory(CancellationTokenSource source) : MemoryManager<double>
    {
        private readonly double[] _numbers = new double[Many];
        private int _reads;

        public override Span<double> GetSpan()
        {
            if (Interlocked.Increment(ref _reads) >= 10)
            {
                source.Cancel();
            }

            return _numbers;
        }

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() => throw new NotSupportedException();

        protected override void Dispose(bool disposing) { }
    }
}
