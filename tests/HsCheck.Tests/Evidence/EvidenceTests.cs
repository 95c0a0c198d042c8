using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Tests.Evidence;

public sealed class EvidenceTests
{
    [Theory]
    [InlineData("r0", "w1 w3 w4 w5", "r0 is lost at w5")]
    [InlineData("count{r1} < 2", "w1 w3 w4 w5", "count{r1} is 2")]
    [InlineData("len = 2", "w1 w3 w4", "len is 3")]
    [InlineData("some{e1}", "w1 w3 w4 w5", "e1 holds at w4")]
    [InlineData("match(r0* e0)", "w1 w3 w4 w5", "the pattern is stuck at w5")]
    [InlineData("<B>true", "w0 w1", "this track is too short to have a prefix")]
    public void LeavesSayWhy(string formula, string track, string note) =>
        ModelChecker.Evaluate(Scheduler, Formula.Parse(formula), track.Split(' ')).Explanation!.Note.Should().Be(note);

    [Theory]
    [InlineData("w0 w1 w2 w9", 7, "no transition w1 -> w2")]
    [InlineData("w0 w11", 4, "unknown state 'w11'; did you mean 'w1'?")]
    [InlineData("w0", 1, "at least two states")]
    public void ASequenceThatIsNoTrackIsRefused(string track, int column, string cause)
    {
        InputException error = ErrorOf(() => ModelChecker.Evaluate(Scheduler, Formula.Parse("true"), track.Split(' ')));
        (error.Location!.Column, error.Cause.Contains(cause, StringComparison.Ordinal)).Should().Be((column, true), error.Cause);
    }

    [Theory]
    [InlineData(new[] { 1, 1 })]
    [InlineData(new[] { 0, 3 })]
    [InlineData(new[] { 0 })]
    public void ReplayRejectsWhatIsNoInitialTrack(int[] states) =>
        FluentActions
            .Invoking(() =>
            {
                var setting = new Setting(
                    new Resolution(),
                    Semantics.Strict,
                    Time.Branching,
                    TimeAmount.Of(null),
                    Engine.Descriptor
                );
                var problem = new Problem(Scheduler.AsModel().Open(null, new Budget()), setting, new Budget());
                return Replay.RequireInitial(problem.Structure, Replay.RequireTrack(problem, states));
            })
            .Should()
            .Throw<InvalidOperationException>();

    [Fact]
    public void ADeepExplanationIsCutAndSaysSo()
    {
        CheckResult result = Check(Scheduler, "[A]^1000 x0");
        result
            .Explanation!.Flatten()
            .Last()
            .Should()
            .Match<(Explanation Node, int Depth)>(last => last.Node.IsTruncated && last.Depth == Limits.ExplanationDepth - 1);
        result.Warnings.Select(warning => warning.Code).Should().Equal("explanation-incomplete");
    }

    [Theory]
    [InlineData("[E]!blip", "letter-never-holds", "some{blip}")]
    [InlineData("[E]!{n = 1}", "letter-never-holds", "some{n = 1}")]
    [InlineData("!some{spare}", "letter-never-holds", "labels no state")]
    [InlineData("[~A]true", "unreachable-past", "(u)")]
    [InlineData("<~O>true", "unreachable-past", "1 state")]
    [InlineData("{pc != wiat}", "unknown-value", "did you mean wait?")]
    [InlineData("{n != 7}", "unknown-value", "did you mean 1?")]
    [InlineData("some{blip} | [A]p", null, null)]
    public void PitfallsAreWarnedOf(string formula, string? code, string? words)
    {
        IReadOnlyList<Warning> warnings = Check(
            "init a\nprops spare\na {p n=0 pc=wait} -> a b\nb {blip n=1 pc=wait} -> a\nu {} -> a",
            formula
        ).Warnings;
        warnings.Select(warning => warning.Code).Should().Equal(code is null ? [] : [code]);
        warnings.Where(warning => !warning.Message.Contains(words!, StringComparison.Ordinal)).Should().BeEmpty();
    }

    [Theory]
    [InlineData("[A](e0 & e1 & x0 -> <A>r1)", new[] { "'<A>r1' in", "replaced by false" })]
    [InlineData("[A](x0 & e1 -> r0)", new[] { "'r0' in" })]
    [InlineData("[A](r0 -> <A><A>e0)", new[] { "'r0' in", "replaced by true" })]
    public void VacuityNamesWhatDoesNotMatter(string formula, string[] words) =>
        Check(Scheduler, formula, new CheckOptions { Vacuity = true })
            .Warnings.Should()
            .Contain(warning =>
                warning.Code == "vacuous" && words.All(word => warning.Message.Contains(word, StringComparison.Ordinal))
            );

    [Theory]
    [InlineData("x0 -> <~B>x0", true)]
    [InlineData("[A](r0 -> <A><A>e0)", false)]
    [InlineData("r0 & (x0 | true)", true)]
    public void VacuityIsSilentWhenAllMattersOrItIsOffOrTheFormulaFails(string formula, bool isOn) =>
        Check(Scheduler, formula, new CheckOptions { Vacuity = isOn }).Warnings.Should().BeEmpty();
}
