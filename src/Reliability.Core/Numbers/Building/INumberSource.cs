using Reliability.Core.Laws;

namespace Reliability.Core.Numbers;

/// <summary>The numbers of one variable by their <see cref="NumberKeys"/>: as declared, or as changed at run time.</summary>
internal interface INumberSource
{
    /// <summary>The variable's name.</summary>
    string Owner { get; }

    ExpressionBuilder Data { get; }

    bool Has(string key);

    /// <summary>Checks a number, which is a mistake if it is missing, and gives its expression.</summary>
    /// <param name="key">The number.</param>
    /// <param name="domain">The values that it may take.</param>
    /// <param name="isMain">An uncertainty that names no number describes this one.</param>
    int Add(string key, Domain domain, bool isMain = false);

    /// <summary>Reports a mistake at a number.</summary>
    void Fail(string key, string message);
}
