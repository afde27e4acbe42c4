using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The name of a deviate that several numbers share. A Dirichlet distribution has a deviate for each state.</summary>
internal readonly record struct SharedName(string Name, int? State);

/// <summary>Collects the laws of a model's variables. Deviates and calls of methods are shared only by name.</summary>
internal sealed class DataBuilder : ExpressionBuilder
{
    private readonly List<Law> _laws = [];
    private readonly Dictionary<string, int> _calls = [];

    // The expressions that are needed beside the laws, with their marks, and the position of each.
    private readonly List<int> _kept = [];
    private readonly Dictionary<int, int> _keptPositions = [];

    public DataBuilder() => Book = new(this);

    public BookBuilder Book { get; }

    public Dictionary<SharedName, int> SharedDeviates { get; } = [];

    /// <summary>Each use of a shared name, in the model itself and in its subsystems.</summary>
    public List<PlacedDraw> Draws { get; } = [];

    /// <summary>Gives the next variable its law.</summary>
    public void Add(Law law)
    {
        Book.Add(law);
        _laws.Add(WithoutMarks(law));
    }

    public Law LawOf(int variable) => _laws[variable];

    public void Replace(int variable, Law law) => _laws[variable] = law;

    /// <summary>Keeps an expression that is no variable's law, and returns its position in <see cref="LawSet.Kept"/>.</summary>
    public int Keep(int expression)
    {
        if (!_keptPositions.TryGetValue(expression, out var position))
        {
            position = _kept.Count;
            _kept.Add(expression);
            Book.Keep(expression);
            _keptPositions.Add(expression, position);
        }

        return position;
    }

    /// <summary>The one call of the model's lifetime method with this name.</summary>
    public int CallOf(string method)
    {
        if (!_calls.TryGetValue(method, out var call))
        {
            call = Apply(ExpressionKind.Method, Time);
            _calls.Add(method, call);
        }

        return call;
    }

    /// <summary>Appends an independent copy of a subsystem's laws.</summary>
    public void Include(SystemDefinition subsystem, string path, Place place)
    {
        var newIndexes = new List<int>();
        foreach (var expression in subsystem.Data.Expressions)
        {
            newIndexes.Add(Add(Renumbered(expression, newIndexes)));
        }

        var laws = subsystem.Data.Laws.Select(law => law.Renumbered(newIndexes)).ToList();
        _laws.AddRange(laws);
        Draws.AddRange(subsystem.SharedDraws.Select(draw => new PlacedDraw(Renumbered(draw, newIndexes), place)));
        if (subsystem.Numbers is { } numbers)
        {
            Book.Include(numbers, path);
        }
        else
        {
            Book.IncludeFrozen(laws);
        }
    }

    /// <summary>Makes all that uses one of these deviates use the earlier deviate that is given for it.</summary>
    public void Redirect(Dictionary<int, int> deviates)
    {
        var newIndexes = new int[Count];
        for (var index = 0; index < newIndexes.Length; index++)
        {
            if (!deviates.TryGetValue(index, out newIndexes[index]))
            {
                var moved = Renumbered(this[index], newIndexes);
                newIndexes[index] = moved == this[index] ? index : Add(moved);
            }
        }

        for (var variable = 0; variable < _laws.Count; variable++)
        {
            _laws[variable] = _laws[variable].Renumbered(newIndexes);
        }

        for (var use = 0; use < Draws.Count; use++)
        {
            Draws[use] = Draws[use] with { Draw = Renumbered(Draws[use].Draw, newIndexes) };
        }
    }

    /// <summary>The draws that some law needs, each once, numbered as in the result of <see cref="Build"/>.</summary>
    public EquatableArray<SharedDraw> BuildDraws()
    {
        if (Draws.Count == 0)
        {
            return default;
        }

        var isUsed = FindUsed(Roots());
        var newIndexes = new int[isUsed.Length];
        for (var index = 1; index < isUsed.Length; index++)
        {
            newIndexes[index] = newIndexes[index - 1] + (isUsed[index - 1] ? 1 : 0);
        }

        return Draws
            .Where(use => isUsed[use.Draw.Expression])
            .GroupBy(use => use.Draw.Expression, use => Renumbered(use.Draw, newIndexes))
            .Select(uses => uses.First() with { IsAcrossCopies = uses.Any(use => use.IsAcrossCopies) })
            .ToEquatable();
    }

    /// <summary>Leaves out the expressions that no law needs.</summary>
    public LawSet Build(double? missionTime)
    {
        var (kept, newIndexes) = Extract(Roots());
        var laws = _laws.Select(law => law.Renumbered(newIndexes)).ToEquatable();
        return new(laws, kept, missionTime)
        {
            Kept = _kept.Select(further => newIndexes[Plain(further)]).ToEquatable(),
        };
    }

    private static SharedDraw Renumbered(SharedDraw draw, IReadOnlyList<int> newIndexes) =>
        draw with
        {
            Expression = newIndexes[draw.Expression],
        };

    private IEnumerable<int> Roots() => _laws.SelectMany(law => law.Inputs).Concat(_kept.Select(Plain));

    private Law WithoutMarks(Law law)
    {
        if (law.Inputs.All(input => Plain(input) == input))
        {
            return law;
        }

        // A probability that only its marks kept from being a constant is a fixed law.
        var inputs = law.Inputs.Select(Plain).ToEquatable();
        var isConstant = law.Kind == LawKind.Failure && !DependsOnTime(inputs[0]);
        return isConstant ? FailureLaw(inputs[0]) : law with { Inputs = inputs };
    }
}
