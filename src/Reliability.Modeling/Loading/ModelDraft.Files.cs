using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

public sealed partial class ModelDraft
{
    /// <summary>Whether its files hold event trees that were not asked for. The reader's remark about those names the option.</summary>
    internal bool PassesOverEventTrees =>
        Declared.Problems.Any(problem =>
            problem.Kind == ProblemKind.PassedOver
            && problem.Message.Contains($"{nameof(ModelFileOptions.EventTrees)} = true", StringComparison.Ordinal)
        );
}
