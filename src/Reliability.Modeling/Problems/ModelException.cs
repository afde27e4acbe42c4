using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>A model cannot be read, compiled or exported. The message has a line for each problem.</summary>
public sealed class ModelException : Exception
{
    internal ModelException(IEnumerable<Problem> problems)
        : this([.. problems.Select(problem => new ModelProblem(problem))]) { }

    internal ModelException(ModelProblem[] problems)
        : base(string.Join(Environment.NewLine, problems.OrderByDescending(problem => problem.Severity))) =>
        Problems = Array.AsReadOnly(problems);

    /// <summary>All that was found, in the order of finding. At least one is an error.</summary>
    public IReadOnlyList<ModelProblem> Problems { get; }
}
