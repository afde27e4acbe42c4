namespace Reliability.Core.Arithmetic;

/// <summary>A product of two values of a circuit. The weight is the factor that many neighbouring sums share.</summary>
internal readonly record struct Product(int Weight, int Value);

/// <summary>
/// The arithmetic that an evaluator performs: a list of sums of products. Straight-line code, scalar tables and vector
/// tables are all made from it.
/// </summary>
/// <remarks>Values are numbered: the three constants, then the state probabilities by slot, then the sums.</remarks>
internal sealed class Circuit(int slots)
{
    public const int Zero = 0;
    public const int One = 1;
    public const int MinusOne = 2;
    public const int FirstSlot = 3;

    /// <summary>A batch keeps this many vectors of scenarios together for each slot. Generated kernels rely on it.</summary>
    public const int VectorsInBlock = 4;

    private Product[] _terms = new Product[64];
    private int[] _starts = new int[32];
    private int _sums;

    public int FirstSum { get; } = FirstSlot + slots;

    public int ValueCount => FirstSum + _sums;

    public List<int> Outputs { get; } = [];

    /// <summary>Special forms, by their first result. Their results are values that have no terms.</summary>
    public Dictionary<int, SpecialForm> Forms { get; } = [];

    public ReadOnlySpan<Product> TermsOf(int sum) =>
        _terms.AsSpan(_starts[sum - FirstSum], _starts[sum - FirstSum + 1] - _starts[sum - FirstSum]);

    public int Sum(params ReadOnlySpan<Product> terms)
    {
        var (live, last) = (0, default(Product));
        foreach (var term in terms)
        {
            if (term.Weight != Zero && term.Value != Zero)
            {
                (live, last) = (live + 1, term);
            }
        }

        return live == 0 ? Zero
            : live == 1 && last.Value == One ? last.Weight
            : live == 1 && last.Weight == One ? last.Value
            : Append(terms, live);
    }

    public int Sum(List<Product> terms) => Sum(terms.ToArray());

    /// <summary>Adds a special form and returns the first of its consecutive results.</summary>
    public int Add(SpecialForm form)
    {
        var first = ValueCount;
        Forms.Add(first, form);
        for (var result = 0; result < form.Results; result++)
        {
            Append([], 0);
        }

        return first;
    }

    /// <summary>Which values the outputs depend on. A special form is live, whole, if any of its results is.</summary>
    public bool[] LiveValues()
    {
        var live = new bool[ValueCount];
        Outputs.ForEach(output => live[output] = true);
        for (var sum = ValueCount - 1; sum >= FirstSum; sum--)
        {
            var terms = TermsOf(sum);
            if (
                terms.IsEmpty
                && Forms.TryGetValue(sum, out var form)
                && live.AsSpan(sum, form.Results).IndexOf(true) >= 0
            )
            {
                live.AsSpan(sum, form.Results).Fill(true);
                Array.ForEach(form.Operands, operand => live[operand] = true);
            }

            foreach (var term in live[sum] ? terms : [])
            {
                live[term.Weight] = live[term.Value] = true;
            }
        }

        return live;
    }

    /// <summary>The products that the outputs need: the measure of an evaluation's cost.</summary>
    public int LiveTermCount()
    {
        var live = LiveValues();
        return Enumerable.Range(FirstSum, _sums).Sum(sum => live[sum] ? TermsOf(sum).Length : 0);
    }

    private int Append(ReadOnlySpan<Product> terms, int live)
    {
        var end = _starts[_sums];
        if (end + live > _terms.Length)
        {
            Array.Resize(ref _terms, 2 * (end + live));
        }

        if (_sums + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }

        foreach (var term in terms)
        {
            if (term.Weight != Zero && term.Value != Zero)
            {
                _terms[end++] = term;
            }
        }

        _starts[++_sums] = end;
        return ValueCount - 1;
    }
}
