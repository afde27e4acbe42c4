using Reliability.Core.Laws;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>
/// Writes out the lifetimes of a model so small that reading them from rows would take longer than they do. Each has a lane of
/// one vector. The arithmetic is that of the runtime's table, so that both give the same digits.
/// </summary>
internal sealed class LifetimesEmitter(CodeWriter code, DeclaredNumbers declared, int[] offsets, bool isMultiState)
{
    private const int Lanes = 4;

    /// <summary>Each slot is an expression to compile, and beyond this the kernel outweighs the laws.</summary>
    private const int MostSlots = 32;

    private const string Vector = "global::System.Runtime.Intrinsics.Vector256";
    private const string MethodImpl = "global::System.Runtime.CompilerServices.MethodImpl";

    private readonly LifetimeRows _rows = declared.Lifetimes;

    private IEnumerable<int> Rows => Enumerable.Range(0, _rows.Count);

    public static bool Suits(DeclaredNumbers declared) =>
        declared is { LatestWithoutRepair: >= 0, Lifetimes.Count: > 0 and <= Lanes, Slots.Length: <= MostSlots };

    public void Write()
    {
        code.Gap();
        code.Raw($"[{MethodImpl}({MethodImpl}Options.AggressiveInlining)]");
        using (code.Block($"protected override double Evaluate(double t, int level, bool withRepair, bool failure)"))
        {
            // Such a model has kernels for level 1 only, and always reaches level 0.
            if (!isMultiState)
            {
                code.Raw("if (level == 0) return failure ? 0 : 1;");
            }

            var repairMatters = declared.LatestWithRepair >= 0 && Rows.Any(IsRepaired);
            var exponents = repairMatters
                ? $"withRepair ? {Exponents(withRepair: true)} : {Exponents(withRepair: false)}"
                : Exponents(withRepair: false);
            code.Raw($"var (failed, working) = Decay({exponents});");

            var withoutRepair = Mixing(withRepair: false);
            var withRepair = repairMatters ? Mixing(withRepair: true) : withoutRepair;
            if (withRepair != withoutRepair)
            {
                // Repair rates have made the difference, and they always need mixing.
                code.Raw($"if (withRepair) {withRepair}");
            }

            if (withoutRepair is not null)
            {
                code.Raw(withRepair == withoutRepair ? withoutRepair : "else " + withoutRepair);
            }

            var slots = Enumerable.Range(0, offsets.Length - 1).Select(SlotsOf);
            code.Raw($"{ReadOnlySpan}<double> slots = [{string.Join(", ", slots)}];");
            var arguments = isMultiState ? "slots, level" : "slots";
            code.Raw($"return failure ? ___Unavailability({arguments}) : ___Availability({arguments});");
        }
    }

    private static string Create(IEnumerable<string> lanes) =>
        $"{Vector}.Create({string.Join(", ", lanes.Concat(Enumerable.Repeat("0d", Lanes)).Take(Lanes))})";

    private string Create(Func<int, double> ofRow) => Create(Rows.Select(ofRow).Select(RealText.Of));

    private bool IsRepaired(int row) =>
        _rows[row, LifetimeRows.RepairRate] > 0 || _rows[row, LifetimeRows.Interval] > 0;

    private double RepairRate(int row, bool withRepair) => withRepair ? _rows[row, LifetimeRows.RepairRate] : 0;

    /// <summary>Minus each hazard.</summary>
    private string Exponents(bool withRepair)
    {
        bool IsWeibull(int row) => _rows[row, LifetimeRows.Shape] > 0;
        double MinusRate(int row) => -(_rows[row, LifetimeRows.RateOrScale] + RepairRate(row, withRepair));
        bool IsTested(int row) => withRepair && _rows[row, LifetimeRows.Interval] > 0;
        string Numbers(int row, params int[] columns) =>
            string.Join(", ", columns.Select(column => RealText.Of(_rows[row, column])));
        string Exponent(int row)
        {
            if (IsWeibull(row))
            {
                return $"-WeibullHazard({Numbers(row, LifetimeRows.RateOrScale, LifetimeRows.Shape, LifetimeRows.Location)}, t)";
            }

            var age = IsTested(row)
                ? $"SinceTest({Numbers(row, LifetimeRows.Interval, LifetimeRows.FirstTest)}, t)"
                : "t";
            return $"{RealText.Of(MinusRate(row))} * {age}";
        }

        return Rows.Any(row => IsWeibull(row) || IsTested(row))
            ? Create(Rows.Select(Exponent))
            : Create(MinusRate) + " * t";
    }

    /// <summary>The statement that weighs the start against the long run; null if all start working and end failed.</summary>
    private string? Mixing(bool withRepair)
    {
        var ends = Rows.Select(row => new LifetimeEnds(_rows.Numbers, row, withRepair)).ToList();
        if (ends.TrueForAll(end => end.IsPlain))
        {
            return null;
        }

        string Weigh(Func<int, double> atEnd, Func<int, double> atStart) =>
            $"Weigh(failed, {Create(atEnd)}, working, {Create(atStart)})";
        var failed = Weigh(row => ends[row].FailedAtEnd, row => ends[row].FailedAtStart);
        var working = Weigh(row => ends[row].WorkingAtEnd, row => ends[row].WorkingAtStart);
        return $"(failed, working) = ({failed}, {working});";
    }

    private string SlotsOf(int variable)
    {
        if (_rows.RowOf[variable] is var row and not LifetimeRows.NoRow)
        {
            return FormattableString.Invariant($"failed[{row}], working[{row}]");
        }

        var steady = declared.Slots.Take(offsets[variable + 1]).Skip(offsets[variable]);
        return string.Join(", ", steady.Select(RealText.Of));
    }
}
