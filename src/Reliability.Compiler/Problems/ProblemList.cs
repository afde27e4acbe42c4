using Reliability.Core.Primitives;

namespace Reliability.Compiler.Problems;

/// <summary>The mistakes and warnings found while one model is read.</summary>
internal sealed class ProblemList
{
    private const int MostKept = 100;

    private readonly List<Problem> _problems = [];

    /// <summary>The model cannot be compiled, whether or not a problem says so.</summary>
    public bool Failed { get; private set; }

    /// <summary>Formats the message with the invariant culture.</summary>
    public void Add(ProblemKind kind, Place place, FormattableString message, string? suggestion = null) =>
        Add(new Problem(kind, place, FormattableString.Invariant(message), suggestion));

    public void Add(Problem problem)
    {
        // A full list still takes its first error, or a hundred warnings would hide why the build fails.
        var hasRoom = _problems.Count < MostKept || (problem.IsError && !_problems.Exists(kept => kept.IsError));
        if (hasRoom && !_problems.Contains(problem))
        {
            _problems.Add(problem);
        }

        Failed |= problem.IsError;
    }

    /// <summary>Notes a mistake that the C# compiler, or another model's error, already reports.</summary>
    public void FailQuietly() => Failed = true;

    public EquatableArray<Problem> ToEquatable() => _problems.ToEquatable();
}
