using Reliability.Compiler.Formats.OpenPsa;

namespace Reliability.Modeling;

public sealed partial class ModelDraft
{
    /// <summary>Whether its files hold event trees that were not asked for.</summary>
    internal bool PassesOverEventTrees => Declared.Problems.Any(OpenPsaReader.IsAboutSkippedEventTrees);

    /// <summary>
    /// An editor shows the remark about those, but a program would get the figures of a gate that happens to be alone, and
    /// see nothing. A caller who names the gate has asked for just that.
    /// </summary>
    private void WarnOfSkippedEventTrees(Action<ModelProblem> warn)
    {
        if (Declared.Settings.Files is not { Top: null })
        {
            return;
        }

        foreach (var remark in Declared.Problems.Where(OpenPsaReader.IsAboutSkippedEventTrees))
        {
            warn(new ModelProblem(remark, ProblemSeverity.Warning));
        }
    }
}
