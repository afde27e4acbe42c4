using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Outlines;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;

namespace Reliability.Modeling;

/// <summary>A model that has been read or built, ready to be compiled, checked or exported. It may have errors.</summary>
/// <remarks>Its diagrams are built once, when they are first needed. It is safe to share between threads.</remarks>
public sealed partial class ModelDraft
{
    private readonly ModelOptions _options;
    private readonly Lazy<Compilation> _compilation;
    private long _steps;

    internal ModelDraft(DeclaredModel declared, ModelOptions options)
    {
        Declared = declared;
        _options = options;
        _compilation = new(BuildDiagrams);
    }

    internal DeclaredModel Declared { get; }

    /// <summary>
    /// Compiles the model. Of the checks it runs only those that can show its figures to be wrong, and its requirements.
    /// Warnings go to <see cref="ModelOptions.OnWarning"/>.
    /// </summary>
    /// <exception cref="ModelException">The model has errors, outgrows its budget or misses a requirement.</exception>
    public CompiledModel Compile()
    {
        Accept(ProblemsWith(FindingList.OfFigures));
        var model = _compilation.Value.Model!;
        var body = model.Body;
        var compiled = new CompiledModel(ModelPipeline.TablesOf(body, model.Structure), Declared.Lifetimes)
        {
            OutlineSource = () => Outliner.Of(body),
        };

        // These are locals so that the compiled model does not keep its draft alive.
        var places = model.Places;
        var settings = Declared.Settings;
        var problems = _compilation.Value.Problems;
        compiled.ReadNumbersWith(() => Provenances.NumbersOf(body, places, settings, problems));
        return compiled;
    }

    /// <summary>The model's mistakes or, if it has none, all that the analyzers would find in it. This does not throw for either.</summary>
    public IReadOnlyList<ModelProblem> Check() =>
        [.. ProblemsWith(FindingList.Of).Select(problem => new ModelProblem(problem))];

    /// <summary>What a model that holds this one has to report. A subsystem's requirements are its own to meet, as a class's are.</summary>
    internal List<Problem> ProblemsAsSubsystem() =>
        Declared.Settings.Requirements.Count > 0 ? ProblemsWith(FindingList.OfFigures) : [.. Declared.Problems];

    private List<Problem> ProblemsWith(Func<ReviewedModel, CancellationToken, List<Problem>> review)
    {
        var (model, problems) = _compilation.Value;
        if (model is null)
        {
            return problems;
        }

        Report(ModelStage.Checking, _steps);
        return [.. problems, .. review(model, _options.Cancellation)];
    }

    /// <summary>Throws if there is an error, and otherwise hands on the warnings.</summary>
    private void Accept(List<Problem> problems)
    {
        if (problems.Exists(problem => problem.IsError))
        {
            throw new ModelException(problems.Where(problem => problem.Kind.DefaultSeverity() != Severity.Info));
        }

        // Nobody who has not asked for warnings would look for them, so they go where they will be seen.
        var warn = _options.OnWarning ?? Console.Error.WriteLine;
        WarnOfSkippedEventTrees(warn);
        foreach (var warning in problems.Where(problem => problem.Kind.DefaultSeverity() == Severity.Warning))
        {
            warn(new ModelProblem(warning));
        }
    }

    private Compilation BuildDiagrams()
    {
        if (Declared.System is not { } declared)
        {
            return new(null, [.. Declared.Problems]);
        }

        Report(ModelStage.Compiling, _steps);
        var results = new Dictionary<StructureDefinition, CompileResult>();
        CompileResult CompileOnce(StructureDefinition structure)
        {
            if (!results.TryGetValue(structure, out var result))
            {
                var before = _steps;
                result = StructureCompiler.Compile(structure, _options.Cancellation, steps =>
                    Report(ModelStage.Compiling, before + steps)
                );
                results.Add(structure, result);
            }

            return result;
        }

        var places = Declared.Places;
        var settings = Declared.Settings;
        var problems = new ProblemList();
        var system = ModelPipeline.Complete(declared, places, settings, CompileOnce, problems, _options.Cancellation);
        ReviewedModel? model = null;
        if (
            system is not null
            && !problems.Failed
            && ModelPipeline.Compile(system, places, CompileOnce, problems) is { } diagrams
        )
        {
            var options = new ReviewOptions(
                settings.Noncoherent,
                settings.Files is not null,
                settings.Requirements,
                Declarations: []
            )
            {
                TimedSubsystems = Declared.TimedSubsystems,
            };
            model = new(system, places, options, new StructureReview(system, diagrams));
        }

        return new(model, [.. Declared.Problems, .. problems.ToEquatable()]);
    }

    private void Report(ModelStage stage, long steps)
    {
        _steps = steps;
        _options.Cancellation.ThrowIfCancellationRequested();
        _options.Progress?.Report(new(stage, steps));
    }

    /// <summary>The model with its diagrams, or null if it has an error, and all that was found on the way.</summary>
    private sealed record Compilation(ReviewedModel? Model, List<Problem> Problems);
}
