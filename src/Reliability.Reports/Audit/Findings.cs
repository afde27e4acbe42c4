using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Core.Description;
using Reliability.Core.Laws;
using Reliability.Core.Structure;

namespace Reliability.Reports.Audit;

/// <param name="Id">That of the build's diagnostic, such as REL003.</param>
/// <param name="IsWarning">Otherwise it is for information.</param>
/// <param name="Message">What was found.</param>
internal sealed record Finding(string Id, bool IsWarning, string Message)
{
    public string Severity => IsWarning ? "warning" : "info";
}

/// <summary>
/// Repeats the analyzers' checks of a model on the report's own data, so that none is stale and no build pays for them.
/// What was found as the model was read comes from its <see cref="Provenance"/>.
/// </summary>
internal sealed class Findings
{
    public const string Scope =
        "The report checks coherence, relevance, single points of failure, common causes, spares, crews and orders of failure "
        + "on the model's present data, also where the build suppresses a finding. "
        + "It does not repeat advice about the source code, or what a subsystem's own build reports.";

    private const string NotChecked = "REL009";

    /// <summary>It keeps a finding to a paragraph.</summary>
    private const int MostNamed = 100;

    /// <summary>What the build says of these does not depend on a number that can be changed.</summary>
    private static readonly string[] s_aboutLogic = ["REL075", "REL076", "REL127", "REL128", "REL151", "REL154"];

    private readonly AuditedModel _audited;
    private readonly CompiledModel _model;
    private readonly CancellationToken _cancellation;

    private Findings(AuditedModel audited, CancellationToken cancellation)
    {
        _audited = audited;
        _model = audited.Model;
        _cancellation = cancellation;
    }

    private int Level => _model.LevelIndex(_audited.Level);

    /// <summary>The warnings first.</summary>
    public static List<Finding> Of(AuditedModel audited, CancellationToken cancellation)
    {
        var checks = new Findings(audited, cancellation);
        List<Finding> all =
        [
            .. checks.OfBuild(),
            .. checks.OnDiagram(),
            .. checks.Run("relevance", checks.Irrelevant),
            .. checks.Run("spares, crews and orders", checks.Dependence),
        ];
        return [.. all.OrderByDescending(finding => finding.IsWarning)];
    }

    /// <summary>Silence would read as approval, so a check that cannot be made says so.</summary>
    private List<Finding> Run(string subject, Func<IEnumerable<Finding>> check)
    {
        _cancellation.ThrowIfCancellationRequested();
        try
        {
            return [.. check()];
        }
        catch (InvalidOperationException refusal)
        {
            return [new(NotChecked, IsWarning: true, $"Not checked for {subject}. {refusal.Message}")];
        }
    }

    private List<Finding> OnDiagram()
    {
        const string LeftOut = "Not checked for coherence, single points of failure or common causes";
        if (_model.IsBounded)
        {
            return [new(NotChecked, IsWarning: true, $"{LeftOut}: the model has only bounds.")];
        }

        if (_model.IsEventTree)
        {
            return [new(NotChecked, IsWarning: false, $"{LeftOut}: only a report on one sequence can do that.")];
        }

        return
        [
            .. Run("coherence", Noncoherent),
            .. Run("single points of failure", SinglePoints),
            .. Run("common causes", CommonCauses),
        ];
    }

    private string Listed(IEnumerable<int> variables) => Text.List([.. variables.Select(_audited.NameOf)], MostNamed);

    private VariableDescription Variable(int index) => _model.Description.Variables[index];

    private IEnumerable<Finding> OfBuild()
    {
        if (_audited.Provenance is not { } provenance)
        {
            const string Unknown =
                "What the build reported as it read this model is not known: the release that generated it kept no record. "
                + "Rebuild it with Reliability.Generators 0.2.0 or later.";
            yield return new(NotChecked, IsWarning: true, Unknown);
            yield break;
        }

        const string Stale = " This was found with the declared numbers, some of which have been changed since.";
        var hasChanges = _audited.HasChangedNumbers || _audited.IsWhatIf;
        foreach (var (id, isWarning, message) in provenance.Findings.AsEnumerable())
        {
            yield return new(id, isWarning, hasChanges && !s_aboutLogic.Contains(id) ? message + Stale : message);
        }
    }

    private IEnumerable<Finding> Noncoherent()
    {
        if (_model.IsCoherent)
        {
            yield break;
        }

        // A sequence asks for some systems to work, so its fault tree is noncoherent by design.
        var isMeant = _audited.Provenance is { IsNoncoherent: true } || _model.Source is not null;
        var steps = Coherence.Violations(_model.Structure, _model.IsCondition, _cancellation);
        var names = Listed(steps.Select(step => step.Variable).Distinct());
        var meant = isMeant ? " That is meant." : "";
        yield return new(
            "REL001",
            !isMeant,
            $"The model is noncoherent: improving {names} can make the system worse.{meant}"
        );
    }

    private IEnumerable<Finding> Irrelevant()
    {
        // The fault trees of a plant serve many sequences, and each of those leaves much of them without effect.
        var isFromFiles = _audited.Provenance is { Files.Count: > 0 };
        if (_model.Source is not null || (_model.EventTrees is not null && isFromFiles))
        {
            yield break;
        }

        var idle = _model
            .Components.Concat(_model.Conditions)
            .Where(component => !component.IsRelevant && component.Description.Role != VariableRole.CommonCause)
            .Select(component => component.Variable)
            .ToList();
        if (idle.Count > 0)
        {
            // A folded event switches others off on purpose.
            var isWarning = _model.Structure.Folded.Count == 0;
            yield return new("REL002", isWarning, $"The state of {Listed(idle)} never changes the system's.");
        }

        if (_model.IsBounded || _model.EventTrees is not null)
        {
            yield break;
        }

        if (_model.Structure.NodeCount == 0)
        {
            yield return new("REL002", IsWarning: true, "The structure is constant, whatever its components do.");
        }

        // States that the structure does not tell apart still set how long a chain takes to fail.
        var steps = IdleSteps
            .Find(_model.Structure, _cancellation)
            .Where(step => !_model.IsCondition(step.Variable) && _model.Data.Laws[step.Variable].Kind != LawKind.Markov)
            .Select(StatesAround)
            .ToList();
        if (steps.Count > 0)
        {
            var pairs = Text.List(steps, MostNamed);
            yield return new("REL002", IsWarning: true, $"The system does not tell apart the states of {pairs}.");
        }
    }

    private string StatesAround(Assignment step)
    {
        var variable = Variable(step.Variable);
        return $"{variable.Name} ({variable.StateName(step.State - 1)}, {variable.StateName(step.State)})";
    }

    private IEnumerable<Finding> SinglePoints()
    {
        _model.RequireCompiledLogic();

        // Only conditions need the view, which for a wide network is far larger than the structure.
        var hasConditions = _model.Conditions.Count > 0;
        var points = hasConditions
            ? FaultTolerance.SinglePoints(_model.Structure.AtLevel(Level), _model.IsCondition, _cancellation)
            : LoneFailures.Of(_model.Structure.Unspliced(Level));
        if (points.Count == 0)
        {
            yield break;
        }

        string Failure(Assignment point) =>
            Variable(point.Variable) is { States: > 2 } variable
                ? $"{variable.Name} (at {variable.StateName(point.State)})"
                : _audited.NameOf(point.Variable);
        var names = Text.List([.. points.OrderBy(point => point.Variable).Select(Failure)], MostNamed);
        var when = hasConditions ? ", under some or all values of the conditions" : "";
        var message =
            points.Count == 1
                ? $"{names} is a single point of failure: it alone brings the system down{when}."
                : $"There are {Text.Count(points.Count)} single points of failure{when}: {names}.";
        yield return new("REL003", IsWarning: false, message);
    }

    private IEnumerable<Finding> CommonCauses()
    {
        var map = new CommonCauseMap(_model.Description);
        var groups = Array.FindAll(map.Groups, group => group.Variables.Any(_model.Structure.IsRelevant));
        if (groups.Length == 0)
        {
            yield break;
        }

        IEnumerable<int> MembersOf(CauseGroup group) => group.Variables.Take(group.MemberCount);
        bool SharesLifetime(int member) => _model.Data.Laws[member].IsShare && !_model.Data.HasRepair(member);
        if (
            _model.MissionTime is null
            && Array.FindAll(groups, group => SharesLifetime(group.Variables[0])) is [_, ..] ageing
        )
        {
            const string Effect = "As failure becomes likely, that makes them last longer than they would alone.";
            var members = Listed(ageing.SelectMany(MembersOf));
            yield return new(
                "REL026",
                false,
                $"Common cause shares out a probability of {members} that grows in time. {Effect}"
            );
            yield break;
        }

        var slots = DeclaredSlots();
        var shares = new CauseShares(map, _model.Data, _model.Structure.Offsets);
        var grouped = Unavailability(slots);
        foreach (var batch in CauseShares.Batches(groups, _model.Structure.NodeCount + slots.Length))
        {
            _cancellation.ThrowIfCancellationRequested();
            var independent = Unavailability(shares.WithIndependentMembers(batch, slots));
            if (CauseShares.IsBetter(grouped, independent))
            {
                var figures =
                    $"{Text.Number(grouped.Value)}, against {Text.Number(independent.Value)} with independent members";
                var members = Listed(batch.SelectMany(MembersOf));
                yield return new(
                    "REL023",
                    IsWarning: true,
                    $"Common cause among {members} makes the system look better: its unavailability is {figures}."
                );
            }
        }
    }

    private double[] DeclaredSlots()
    {
        if (_model.Joint is not { } joint)
        {
            return _model.SlotsOf(null).ToArray();
        }

        var slots = new double[joint.Structure.SlotCount];
        joint.Fill(null, slots);
        return slots;
    }

    private ComplementPair Unavailability(double[] slots) =>
        new(
            _model.JointEvaluator.Evaluate(slots, Level, failure: true),
            _model.JointEvaluator.Evaluate(slots, Level, failure: false)
        );

    private IEnumerable<Finding> Dependence()
    {
        foreach (var crew in (_audited.Numbers?.Index.Book.Ties ?? []).Where(tie => tie.Members.Count > 0))
        {
            if (!crew.Members.Any(_model.Data.HasRepair))
            {
                yield return new(
                    "REL039",
                    IsWarning: true,
                    $"The crew of {Listed(crew.Members)} has nothing to repair."
                );
            }
        }

        if (_model.Joint is not { Chains: var chains })
        {
            yield break;
        }

        var gates = new IdleGates(chains, _model.Data, _model.Description);
        foreach (var block in _audited.Provenance?.Gates.AsEnumerable() ?? [])
        {
            var group = chains.Groups[block.Group].Group;
            var isSpare = group.Gates[block.Element - group.Events.Count].Kind == GroupGateKind.Spare;
            if ((isSpare ? gates.UnusedSpare(block) : gates.ImpossibleOrder(block, _cancellation)) is { } message)
            {
                yield return new(isSpare ? "REL038" : "REL040", IsWarning: true, message);
            }
        }
    }
}
