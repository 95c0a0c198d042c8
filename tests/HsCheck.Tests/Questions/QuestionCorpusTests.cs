using HsCheck.Resources;

namespace HsCheck.Tests.Questions;

/// <summary>Questions without a model, with answers from a separate evaluator.</summary>
public sealed class QuestionCorpusTests
{
    public static TheoryData<string> Tunings => [nameof(Tuning.Default), nameof(Thresholds.Frugal), nameof(Thresholds.Restless)];

    [Theory]
    [MemberData(nameof(Tunings))]
    public void LintHasItsFindings(string tuning) =>
        Mismatches([.. Sweep.Share(Corpus<Linted>("lint", 200), Thresholds.All[tuning])], line =>
        {
            LintReport report = Spec.Parse(line.Spec).Lint(new CheckOptions { Tuning = Thresholds.All[tuning] });
            report.ToString().Should().Contain(" 0 undecided\n");
            report
                .Findings.Select(each => each.Code)
                .Except(["redundant", "never-tested"])
                .SingleOrDefault()
                .Should()
                .Be(line.Problem);
            report
                .Findings.Where(each => each.Code == "redundant")
                .Select(each => each.Check)
                .Should()
                .Equal(line.Redundant ?? []);
            return report.Findings.All(each => each.Run is not null == each.Code is "conflict" or "dead-end");
        });

    [Theory]
    [MemberData(nameof(Tunings))]
    public void ExplainKnowsWhatCanHoldAndFail(string tuning) =>
        Mismatches([.. Sweep.Share(Corpus<Explained>("explain", 200), Thresholds.All[tuning])], line =>
        {
            ExplainReport report = Requirements.Explain(
                [line.Formula],
                null,
                new CheckOptions { Tuning = Thresholds.All[tuning] }
            );
            (report.Examples[0].CanHold, report.Examples[0].CanFail).Should().Be((line.CanHold, line.CanFail), "{0}", report);
            return report.Passed == (line.CanHold && line.CanFail);
        });

    private sealed record Linted(string Spec, string? Problem, string[]? Redundant);

    private sealed record Explained(string Formula, bool CanHold, bool CanFail);
}
