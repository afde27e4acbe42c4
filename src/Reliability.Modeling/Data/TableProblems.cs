using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>The mistakes and warnings of one table, each with its row.</summary>
internal sealed class TableProblems(string path)
{
    /// <summary>As many as a <see cref="ProblemList"/> keeps.</summary>
    private const int MostKept = 100;

    private readonly ProblemList _problems = new();

    /// <summary>The table's name without its folder.</summary>
    public string FileName => Path.GetFileName(path);

    public bool Failed => _problems.Failed;

    /// <summary>Whether a further problem would be dropped.</summary>
    public bool IsFull => Failed && _problems.ToEquatable().Count >= MostKept;

    /// <summary>About the whole file.</summary>
    public void Add(ProblemKind kind, string message) =>
        _problems.Add(new Problem(kind, new(path, default, default), message));

    public void Add(ProblemKind kind, TableCell cell, string message) =>
        _problems.Add(kind, new(path, cell.Start, cell.Start), $"Row {cell.Row}: {message}");

    public void ThrowIfFailed()
    {
        if (Failed)
        {
            throw new ModelException(InOrder());
        }
    }

    /// <summary>Hands on the problems of a table that has no error.</summary>
    public void Warn(Action<ModelProblem>? onWarning)
    {
        var warn = onWarning ?? Console.Error.WriteLine;
        foreach (var warning in InOrder())
        {
            warn(new(warning));
        }
    }

    private IEnumerable<Problem> InOrder() => _problems.ToEquatable().OrderBy(problem => problem.Place.Start.Offset);
}
