using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Numbers;

namespace Reliability.Modeling;

public sealed partial class ModelBuilder
{
    internal List<DeclaredGroup> Groups { get; } = [];

    internal List<UncertaintyDeclaration> FactorUncertainties { get; } = [];

    internal List<DeclaredRule> Rules { get; } = [];

    internal List<Requirement> Requirements { get; } = [];

    internal List<DeclaredOutcome> Outcomes { get; } = [];

    /// <summary>
    /// Members with the same data that can fail from one cause. Give exactly one of beta, mgl, alpha and phi. The
    /// arguments are those of <see cref="CommonCauseAttribute"/>.
    /// </summary>
    public void CommonCause(
        IEnumerable<ModelNode> members,
        double? beta = null,
        double[]? mgl = null,
        double[]? alpha = null,
        double[]? phi = null,
        double? betaDetected = null,
        bool splitRate = false,
        string? name = null,
        bool acrossCopies = false
    )
    {
        var place = PlaceOf(name ?? Numbered(nameof(CommonCause), Groups.Count));
        var models = new List<CommonCauseFactors>();
        void Offer(CommonCauseModel model, double[]? factors)
        {
            if (factors is not null)
            {
                models.Add(new(model, Numbers(factors, place), place));
            }
        }

        Offer(CommonCauseModel.Beta, beta is { } factor ? [factor] : null);
        Offer(CommonCauseModel.Mgl, mgl);
        Offer(CommonCauseModel.Alpha, alpha);
        Offer(CommonCauseModel.Phi, phi);
        var declaration = new CommonCauseDeclaration(Members: [], models, place)
        {
            Name = name is null ? null : new PlacedText(name, place),
            BetaDetected = betaDetected is { } detected ? new DeclaredNumber(detected, place) : null,
            SplitRate = splitRate,
            AcrossCopies = acrossCopies,
        };
        Groups.Add(new(Own(members), declaration));
    }

    /// <summary>Puts a distribution on a factor of a common-cause group, as <see cref="UncertainAttribute"/> does on a class.</summary>
    public void Uncertain(
        Distribution distribution = Distribution.LogNormal,
        double? errorFactor = null,
        double? standardDeviation = null,
        double? halfWidth = null,
        string? of = null,
        string? shared = null,
        bool acrossCopies = false
    )
    {
        var place = PlaceOf(Numbered(nameof(Uncertain), FactorUncertainties.Count));
        double?[] spreads = [errorFactor, standardDeviation, halfWidth];
        FactorUncertainties.Add(Uncertainties.Declare(distribution, spreads, of, shared, acrossCopies, place));
    }

    /// <summary>
    /// At most so many members are under repair at once; the others wait, in the order of their failures. A block or
    /// subsystem stands for all the components in it.
    /// </summary>
    public void RepairCrew(IEnumerable<ModelNode> members, int size = 1)
    {
        var name = RuleName(nameof(RepairCrew));
        Rules.Add(
            new(name, Own(members), (builder, gates, problems) =>
                DependenceRules.AddCrew(builder, name, gates, new(size, name.Place), problems)
            )
        );
    }

    /// <summary>
    /// The survivors' rates are multiplied by the first factor after one failure, by the second after two. The last holds
    /// for any further failures.
    /// </summary>
    public void LoadSharing(IEnumerable<ModelNode> members, params double[] factors)
    {
        ArgumentNullException.ThrowIfNull(factors);
        var name = RuleName(nameof(LoadSharing));
        var numbers = Numbers(factors, name.Place);
        Rules.Add(
            new(name, Own(members), (builder, gates, problems) =>
                DependenceRules.AddLoad(builder, name, gates, numbers, problems)
            )
        );
    }

    /// <summary>
    /// Makes building fail when the design misses a requirement. The arguments are those of
    /// <see cref="RequireAttribute"/>.
    /// </summary>
    public void Require(
        double? availability = null,
        int? toleratedFailures = null,
        double? pfdAverage = null,
        double? pfh = null,
        bool independentOnly = false,
        SystemLevel level = default
    )
    {
        var place = PlaceOf(Numbered(nameof(Require), Requirements.Count));
        Requirements.Add(
            new(availability, toleratedFailures, level.Value, place)
            {
                PfdAverage = pfdAverage,
                Pfh = pfh,
                IndependentOnly = independentOnly,
            }
        );
    }

    /// <summary>What messages call a declaration that has no name, such as "Require2".</summary>
    private static string Numbered(string kind, int earlier) => FormattableString.Invariant($"{kind}{earlier + 1}");

    private static DeclaredNumber[] Numbers(double[] values, Place place) =>
        Array.ConvertAll(values, value => new DeclaredNumber(value, place));

    private PlacedText RuleName(string kind) =>
        new(kind, PlaceOf(Numbered(kind, Rules.Count(rule => rule.Name.Text == kind))));
}

/// <summary>A common-cause group. Its declaration gets the members' names once the model is assembled.</summary>
internal sealed record DeclaredGroup(ModelNode[] Members, CommonCauseDeclaration Declaration);

/// <summary>The block that names an event tree, and the frequency of its initiating event.</summary>
internal sealed record DeclaredOutcome(BlockNode Block, double? Frequency);

/// <summary>A crew or a shared load, and what adds it to a model once its members' gates are known.</summary>
internal sealed record DeclaredRule(
    PlacedText Name,
    ModelNode[] Members,
    Func<DefinitionBuilder, List<NamedGate>, ProblemList, bool> Add
);
