namespace Reliability.Reports.Pictures;

/// <summary>One place in a picture.</summary>
/// <param name="symbol">What stands there.</param>
/// <param name="firstInput">Above 0 if the place stands only for the inputs of the symbol from this one on.</param>
internal sealed class Place(Symbol symbol, int firstInput = 0)
{
    public Symbol Symbol => symbol;

    public int FirstInput => firstInput;

    /// <summary>The part that it plays for its gate, such as "spare 1".</summary>
    public string? Role { get; init; }

    /// <summary>The NOT gate that takes the place of this leaf if there is room.</summary>
    public Symbol? Gate { get; init; }

    /// <summary>Null for a leaf, and for a gate whose inputs are drawn elsewhere.</summary>
    public List<Place>? Inputs { get; set; }

    public bool IsRest => firstInput > 0;

    public bool IsTransfer => Inputs is null && !symbol.IsLeaf;

    /// <summary>Tells it from all that is drawn, but not from the transfers that lead to it.</summary>
    public (Symbol Symbol, int FirstInput) Key => (symbol, firstInput);
}

/// <summary>One page of a structure.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Root">Its top.</param>
/// <param name="Parent">The page that first leads here; null for the top of a whole tree.</param>
internal sealed record Sheet(int Number, Place Root, Sheet? Parent)
{
    // In pixels. A sheet of this size prints on A4 or Letter at four fifths of its size or more.
    public const double Width = 860;
    public const double Height = 1_100;

    public string Id => FormattableString.Invariant($"page-{Number}");
}
