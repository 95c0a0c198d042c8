using HsCheck.Resources;

namespace HsCheck.Tests.Logic;

public sealed class LargeFormulaTests
{
    private const string Loop = "init a\na {p} -> a b\nb {q} -> b";

    [Theory]
    [InlineData("(", ")", Verdict.Violated)]
    [InlineData("!!", "", Verdict.Violated)]
    [InlineData("[~B]", "", Verdict.Violated)]
    [InlineData("<~A>", "", Verdict.Holds)]
    [InlineData("<~A>(q | ", ")", Verdict.Holds)]
    [InlineData("<B>", "", Verdict.Violated)]
    [InlineData("[D]", "", Verdict.Violated)]
    [InlineData("[B]<E>", "", Verdict.Violated)]
    [InlineData("{", "}", Verdict.Violated)]
    public void FiveThousandLevelsAreChecked(string open, string close, Verdict verdict) =>
        Check(Loop, Nested(open, close, 5000)).Verdict.Should().Be(verdict);

    [Theory]
    [InlineData("(", ")")]
    [InlineData("!", "")]
    [InlineData("<B>^9000 ", "")]
    [InlineData("(p & ", ")")]
    public void NestingPastTheLimitIsRefused(string open, string close) =>
        ErrorOf(() => Formula.Parse(Nested(open, close, Limits.Nesting + 1)))
            .Cause.Should()
            .Contain($"limit of {Limits.Nesting} levels");

    [Theory]
    [InlineData("&", Verdict.Violated)]
    [InlineData("|", Verdict.Holds)]
    [InlineData("->", Verdict.Holds)]
    [InlineData("<->", Verdict.Holds)]
    public void AHundredThousandOperandsAreChecked(string connective, Verdict verdict) =>
        Check(Loop, string.Join(connective, Enumerable.Range(0, 100_000).Select(index => index % 2 == 0 ? "p" : "<A>q")))
            .Verdict.Should()
            .Be(verdict);

    private static string Nested(string open, string close, int depth) =>
        string.Concat(Enumerable.Repeat(open, depth)) + "p" + string.Concat(Enumerable.Repeat(close, depth));
}
