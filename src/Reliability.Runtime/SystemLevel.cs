using System.Globalization;

namespace Reliability;

/// <summary>
/// The level that counts as working: "at least this value of the structure". Pass an <see cref="int"/> or a member of
/// the structure's enum. The default is <see cref="CompiledModel.LowestWorkingState"/>.
/// </summary>
public readonly record struct SystemLevel
{
    private SystemLevel(int value) => Value = value;

    /// <summary>The value of the structure, or null for the lowest working state.</summary>
    public int? Value { get; }

    /// <summary>At least this value.</summary>
    public static implicit operator SystemLevel(int value) => new(value);

    /// <summary>At least this member.</summary>
    /// <exception cref="ArgumentException">It is an option of an analysis, which must not pass for a level.</exception>
    public static implicit operator SystemLevel(Enum value)
    {
        if (value is null or FussellVeselyKind or FormulaKind or SystemChange or Sampling)
        {
            throw new ArgumentException(
                $"'{value}' is not a level of a structure. Name the parameter that it is meant for.",
                nameof(value)
            );
        }

        return new(Convert.ToInt32(value, CultureInfo.InvariantCulture));
    }

    /// <inheritdoc />
    public override string ToString() => Value?.ToString(CultureInfo.InvariantCulture) ?? "the lowest working state";
}
