using System.Runtime.InteropServices;
using Reliability.Core.Analysis;
using Reliability.Core.Description;
using Reliability.Core.Laws;

namespace Reliability.Live;

/// <summary>What the observations say of one variable of a common-cause group.</summary>
internal enum Standing
{
    /// <summary>Nothing is known of it.</summary>
    Open,

    /// <summary>A member that is seen working, or an event that is known not to have occurred.</summary>
    Sound,

    /// <summary>A member that is seen failed, from a cause that is not known.</summary>
    Failed,

    /// <summary>It tells nothing and has no future: an event that has occurred, its members, or an irrelevant open member.</summary>
    Settled,
}

/// <summary>The hazards of one common-cause group's causes, up to now and over a further time. Nothing here allocates.</summary>
/// <remarks>
/// What is observed of a member is its state from any cause. One that works rules out all its events. What one that has
/// failed says of the others is left to <see cref="GroupEvidence"/>.
/// <para>
/// An event without an age of its own has the least hazard that the age of one of its members gives it. What another
/// member's age would have added goes to that member's own failure, so each member keeps its law whatever the others' ages.
/// </para>
/// </remarks>
internal readonly ref struct GroupOutlook
{
    /// <summary>So small a hazard that its square is lost beside it. It stands for the instant after an age of 0.</summary>
    private const double FirstInstant = 1e-17;

    private readonly CompiledModel _model;
    private readonly CauseHazards _hazards;
    private readonly ReadOnlySpan<double> _ages;

    // By position in the group, as are the public spans.
    private readonly Span<double> _ahead;

    // For each member, the age at which the hazards are being read.
    private readonly Span<double> _memberAges;

    /// <param name="model">The model.</param>
    /// <param name="group">The group.</param>
    /// <param name="prior">By slot, the probabilities that hold where nothing is observed.</param>
    /// <param name="states">Each variable's state now, or <see cref="StateRange.Unknown"/>.</param>
    /// <param name="ages">Each variable's age, or NaN.</param>
    /// <param name="memory">Room for <see cref="MemoryLength"/> numbers.</param>
    public GroupOutlook(
        CompiledModel model,
        CauseGroup group,
        double[] prior,
        ReadOnlySpan<int> states,
        ReadOnlySpan<double> ages,
        Span<double> memory
    )
    {
        var count = group.Variables.Length;
        memory.Clear();
        _model = model;
        _hazards = new(model, prior);
        _ages = ages;
        Group = group;
        SoFar = memory[..count];
        _ahead = memory.Slice(count, count);
        Standings = MemoryMarshal.Cast<double, Standing>(memory.Slice(2 * count, count))[..count];
        _memberAges = memory.Slice(3 * count, group.MemberCount);
        Classify(states);
    }

    public CauseGroup Group { get; }

    public Span<Standing> Standings { get; }

    /// <summary>The hazards up to now, before any failure is taken as evidence. All are 0 if no member is open.</summary>
    public Span<double> SoFar { get; }

    public static int MemoryLength(CauseGroup group) => (3 * group.Variables.Length) + group.MemberCount;

    /// <summary>Whether the event at this position fails a member of this standing.</summary>
    public bool Holds(int position, Standing standing)
    {
        foreach (var member in Group.MembersOf(position))
        {
            if (Standings[member] == standing)
            {
                return true;
            }
        }

        return false;
    }

    public void FindHazards(double t)
    {
        // If every member is observed, it does not matter how it came to its state, and no prior is needed.
        if (Standings[..Group.MemberCount].Contains(Standing.Open))
        {
            FindSoFar();
        }

        if (t > 0)
        {
            FindAhead(t);
        }
    }

    /// <summary>Writes each variable's probabilities at the end. An event that holds a failed member counts as not yet occurred.</summary>
    public void Fill(Span<double> slots)
    {
        for (var position = 0; position < Standings.Length; position++)
        {
            var isEvidence = position >= Group.MemberCount && Holds(position, Standing.Failed);
            var isDown = Standings[position] is Standing.Failed or Standing.Settled;
            var soFar = isEvidence ? 0 : SoFar[position];
            Write(position, isDown ? double.PositiveInfinity : soFar, slots);
        }
    }

    /// <summary>Writes one variable's probabilities at the end, from its hazard up to now.</summary>
    public void Write(int position, double soFar, Span<double> slots)
    {
        var first = _model.Structure.Offsets[Group.Variables[position]];
        (slots[first], slots[first + 1]) = FailureLaws.OfHazard(soFar + _ahead[position]);
    }

    /// <summary>Also where both are infinite.</summary>
    private static double Excess(double hazard, double least) => hazard > least ? hazard - least : 0;

    private void Classify(ReadOnlySpan<int> states)
    {
        for (var position = 0; position < Standings.Length; position++)
        {
            var variable = Group.Variables[position];
            var isMember = position < Group.MemberCount;
            Standings[position] = states[variable] switch
            {
                0 => isMember ? Standing.Failed : Standing.Settled,
                1 => Standing.Sound,
                _ => isMember && !_model.Structure.IsRelevant(variable) ? Standing.Settled : Standing.Open,
            };
        }

        // An event that is seen to have occurred fails its members, even one that is seen working.
        for (var position = Group.MemberCount; position < Standings.Length; position++)
        {
            if (Standings[position] == Standing.Settled)
            {
                foreach (var member in Group.MembersOf(position))
                {
                    Standings[member] = Standing.Settled;
                }
            }
        }

        for (var position = Group.MemberCount; position < Standings.Length; position++)
        {
            if (Standings[position] == Standing.Open && Holds(position, Standing.Sound))
            {
                Standings[position] = Standing.Sound;
            }
        }
    }

    private void FindSoFar()
    {
        // An observed member without an age has been there as long as the others, which is what makes it evidence.
        var oldest = double.NaN;
        for (var member = 0; member < Group.MemberCount; member++)
        {
            oldest = double.MaxNumber(oldest, AgeAt(member));
        }

        for (var member = 0; member < Group.MemberCount; member++)
        {
            var borrowsAge = double.IsNaN(AgeAt(member)) && Standings[member] != Standing.Open;
            _memberAges[member] = borrowsAge ? oldest : AgeAt(member);
            if (Standings[member] is Standing.Open or Standing.Failed)
            {
                SoFar[member] = _hazards.SoFar(Group.Variables[member], _memberAges[member]);
            }

            if (Standings[member] == Standing.Open && !double.IsNaN(AgeAt(member)))
            {
                _model.CommonCauses.RequireFairShares(Group.Variables[member], AgeAt(member), Regime.WithRepair);
            }
        }

        for (var position = Group.MemberCount; position < Standings.Length; position++)
        {
            if (Holds(position, Standing.Open) || Holds(position, Standing.Failed))
            {
                FindEventSoFar(position);
            }
        }

        ExplainFailuresAtAgeZero();
    }

    private void FindEventSoFar(int position)
    {
        var variable = Group.Variables[position];
        var isOpen = Standings[position] == Standing.Open;
        if (OneAge(position, including: Standing.Failed) is { } age)
        {
            SoFar[position] = isOpen ? _hazards.SoFar(variable, age) : 0;
            return;
        }

        var least = double.PositiveInfinity;
        foreach (var member in Group.MembersOf(position))
        {
            if (Standings[member] != Standing.Settled)
            {
                least = Math.Min(least, _hazards.SoFar(variable, _memberAges[member]));
            }
        }

        SoFar[position] = isOpen ? least : 0;
        foreach (var member in Group.MembersOf(position))
        {
            if (Standings[member] is Standing.Open or Standing.Failed)
            {
                SoFar[member] += Excess(_hazards.SoFar(variable, _memberAges[member]), least);
            }
        }
    }

    /// <summary>A member can be seen failed where its law gives no chance of that. Its causes then weigh as an instant later.</summary>
    private void ExplainFailuresAtAgeZero()
    {
        var total = 0.0;
        foreach (var variable in Group.Variables)
        {
            total += _hazards.EarlyWeight(variable);
        }

        if (total == 0)
        {
            return;
        }

        // Events come first, since they look at whether their members still have no hazard.
        for (var position = Standings.Length - 1; position >= 0; position--)
        {
            var isConcerned = position < Group.MemberCount ? IsUnexplained(position) : HoldsUnexplained(position);
            if (isConcerned && SoFar[position] == 0)
            {
                SoFar[position] = FirstInstant * _hazards.EarlyWeight(Group.Variables[position]) / total;
            }
        }
    }

    private bool IsUnexplained(int member) => Standings[member] == Standing.Failed && SoFar[member] == 0;

    private bool HoldsUnexplained(int position)
    {
        foreach (var member in Group.MembersOf(position))
        {
            if (IsUnexplained(member))
            {
                return Standings[position] == Standing.Open;
            }
        }

        return false;
    }

    private void FindAhead(double t)
    {
        for (var member = 0; member < Group.MemberCount; member++)
        {
            // Without an age, an observed member counts as new, and another is as old as the declared data say.
            var isSound = Standings[member] == Standing.Sound;
            var assumedAge = isSound ? 0 : _model.MissionTime ?? 0;
            _memberAges[member] = double.IsNaN(AgeAt(member)) ? assumedAge : AgeAt(member);
            if (MayWork(member))
            {
                _ahead[member] = _hazards.Ahead(Group.Variables[member], _memberAges[member], t, isSound);
            }
        }

        for (var position = Group.MemberCount; position < Standings.Length; position++)
        {
            if (Holds(position, Standing.Open) || Holds(position, Standing.Sound))
            {
                FindEventAhead(position, t);
            }
        }
    }

    private void FindEventAhead(int position, double t)
    {
        var variable = Group.Variables[position];
        var isSound = Standings[position] == Standing.Sound;
        if (OneAge(position, including: Standing.Sound) is { } age)
        {
            _ahead[position] = _hazards.Ahead(variable, age, t, isSound);
            return;
        }

        var least = double.PositiveInfinity;
        foreach (var member in Group.MembersOf(position))
        {
            if (MayWork(member))
            {
                least = Math.Min(least, _hazards.Ahead(variable, _memberAges[member], t, isSound));
            }
        }

        _ahead[position] = least;
        foreach (var member in Group.MembersOf(position))
        {
            if (MayWork(member))
            {
                _ahead[member] += Excess(_hazards.Ahead(variable, _memberAges[member], t, isSound), least);
            }
        }
    }

    /// <summary>
    /// The event's own age, or else the one that its open and sound members, and those of a further standing, all have.
    /// It is NaN if they have none, and null if they differ.
    /// </summary>
    private double? OneAge(int position, Standing including)
    {
        if (!double.IsNaN(AgeAt(position)) || !_hazards.DependsOnTime(Group.Variables[position]))
        {
            return AgeAt(position);
        }

        double? common = null;
        foreach (var member in Group.MembersOf(position))
        {
            if (MayWork(member) || Standings[member] == including)
            {
                common ??= _memberAges[member];
                if (!common.Value.Equals(_memberAges[member]))
                {
                    return null;
                }
            }
        }

        return common;
    }

    private bool MayWork(int member) => Standings[member] is Standing.Open or Standing.Sound;

    private double AgeAt(int position) => _ages[Group.Variables[position]];
}
