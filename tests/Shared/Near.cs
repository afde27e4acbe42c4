namespace Reliability.Testing;

internal static class Near
{
    /// <summary>Asserts a relative error, so an expected 0 or infinity has to be met exactly.</summary>
    public static void Equal(double expected, double actual, double relative = 1e-12, string? context = null) =>
        Assert.True(
            expected == actual
                || (double.IsFinite(expected) && Math.Abs(expected - actual) <= relative * Math.Abs(expected)),
            $"Expected {expected:G17} within a relative {relative:G2}, but got {actual:G17}. {context}"
        );

    public static void Equal(
        IReadOnlyList<double> expected,
        IReadOnlyList<double> actual,
        double relative = 1e-12,
        string? context = null
    )
    {
        Assert.Equal(expected.Count, actual.Count);
        for (var i = 0; i < expected.Count; i++)
        {
            Equal(expected[i], actual[i], relative, $"At index {i}. {context}");
        }
    }
}
