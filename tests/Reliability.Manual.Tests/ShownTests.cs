namespace Reliability.Manual.Tests;

public class ShownTests
{
    [Theory]
    [InlineData("2.13e-6, in the long run", "2.1349E-06", true)]
    [InlineData("2.14e-6", "2.1349E-06", false)]
    [InlineData("74,992 hours", "74992.3", true)]
    [InlineData("0.990", "0.9914", false)]
    [InlineData("0", "0.3", false)]
    [InlineData("the mean", "0.3", false)]
    [InlineData("True, as it should be", "True", true)]
    [InlineData("Disk12", "Disk1", false)]
    public void A_comment_may_round_a_number_and_change_nothing_else(string comment, string printed, bool isRight) =>
        Assert.Equal(isRight, Shown.IsInComment(comment, printed));

    [Theory]
    [InlineData("a\nb\n", "a \nb\n\n", true)]
    [InlineData("a\n", "a\nb\n", false)]
    [InlineData("a\n…\nd\n", "a\nb\nc\nd\n", true)]
    [InlineData("a\n…\nd\n", "a\nb\nc\n", false)]
    [InlineData("0.5\n", "0.51\n", false)]
    [InlineData("", "a\n", false)]
    public void An_output_is_whole_but_for_an_ellipsis(string shown, string printed, bool isRight) =>
        Assert.Equal(isRight, Shown.IsOutput(shown, printed));
}
