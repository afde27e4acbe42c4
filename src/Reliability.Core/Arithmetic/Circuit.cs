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

    /// <summary>The same in vectors of 512 bits, which are used where those of .NET's choice have 256.</summary>
    public const int WideVectorsInBlock = 2;

    // The terms of all sums lie end to end, and _starts says where those of each begin.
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

    /// <summary>The value of a sum. Terms with a factor of zero are dropped, and no sum is added if a value already equals it.</summary>
    public int Sum(params ReadOnlySpan<Product> terms)
    {
        var nonzero = 0;
        var last = default(Product);
        foreach (var term in terms)
        {
            if (!IsZero(term))
            {
                nonzero++;
                last = term;
            }
        }

        return nonzero switch
        {
            0 => Zero,
            1 when last.Value == One => last.Weight,
            1 when last.Weight == One => last.Value,
            _ => Append(terms, nonzero),
        };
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

        // A value uses only earlier ones, so going backwards meets all its users before it.
        for (var sum = ValueCount - 1; sum >= FirstSum; sum--)
        {
            var terms = TermsOf(sum);
            if (terms.IsEmpty && Forms.TryGetValue(sum, out var form))
            {
                var results = live.AsSpan(sum, form.Results);
                if (results.IndexOf(true) >= 0)
                {
                    results.Fill(true);
                    Array.ForEach(form.Operands, operand => live[operand] = true);
                }
            }
            else if (live[sum])
            {
                foreach (var term in terms)
                {
                    live[term.Weight] = true;
                    live[term.Value] = true;
                }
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

    private static bool IsZero(Product term) => term.Weight == Zero || term.Value == Zero;

    private int Append(ReadOnlySpan<Product> terms, int nonzero)
    {
        var end = _starts[_sums];
        if (end + nonzero > _terms.Length)
        {
            Array.Resize(ref _terms, 2 * (end + nonzero));
        }

        if (_sums + 2 > _starts.Length)
        {
            Array.Resize(ref _starts, 2 * _starts.Length);
        }

        foreach (var term in terms)
        {
            if (!IsZero(term))
            {
                _terms[end++] = term;
            }
        }

        _sums++;
        _starts[_sums] = end;
        return ValueCount - 1;
    }
}
