using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Sentences;

namespace HsCheck.Tests.Sentences;

/// <summary>Sentences with answers from a separate evaluator.</summary>
public sealed class SentenceCorpusTests
{
    [Theory]
    [InlineData("sentences-recordings", 2_000, null)]
    [InlineData("sentences-intervals", 150, "start,end")]
    public void RecordingsHaveTheirVerdictsAndFailures(string file, int count, string? intervals) =>
        Mismatches(Corpus<OnRecording>(file, count), line =>
        {
            var options = new CheckOptions
            {
                Rows = line.Rows is null ? null : Spellings.Find<RowKind>(line.Rows),
                Intervals = intervals,
                Witness = true,
                Format = ReportFormat.Html,
            };
            CheckResult result = Check(line.Recording, line.Formula, options);
            return result.Verdict.Spelling() == line.Verdict
                && result.Instances!.Failed == (line.Failed ?? result.Instances.Failed);
        });

    [Theory]
    [InlineData(Engine.Auto)]
    [InlineData(Engine.Symbolic)]
    [InlineData(Engine.Sat)]
    public void ModelsHaveTheirVerdicts(Engine engine) => Mismatches(Corpus<OnModel>("sentences-models", 1_000), line =>
        {
            CheckResult result = Check(
                line.Model,
                line.Formula,
                line.Options with
                {
                    Engine = engine,
                    Witness = true,
                    Format = ReportFormat.Html,
                }
            );
            return result.Verdict.Spelling() == line.Verdict
                || (engine == Engine.Sat && result.Message?.Contains("balance", StringComparison.Ordinal) == true);
        });

    [Fact]
    public void TheMeaningHasTheSentencesVerdict() => Mismatches(Corpus<OnModel>("sentences-models", 1_000), line =>
        {
            Formula meaning = Meaning.Of(Formula.Parse(line.Formula), measure => IsNeverNegative(line, measure));
            CheckOptions options = line.Options with { Time = Time.Linear, Semantics = Semantics.NonStrict };
            return Check(line.Model, meaning.ToString(), options).Verdict.Spelling() == line.Verdict;
        });

    [Fact]
    public void EachIsPrintedAsItIsRead() =>
        Mismatches(Corpus<OnRecording>("sentences-recordings", 2_000), line =>
            Formula.Parse(line.Formula).ToString() is var text && Formula.Parse(text).ToString() == text
        );

    private static bool IsNeverNegative(OnModel line, Measure measure) =>
        Check(line.Model, $"always {{{measure.Number} >= 0}}", line.Options with { Semantics = Semantics.NonStrict }).Verdict
        == Verdict.Holds;

    private sealed record OnRecording(string Recording, string? Rows, string Formula, string Verdict, int? Failed);

    private sealed record OnModel(string Model, string Formula, string[] Fairness, string Verdict)
    {
        public string Fair => string.Join(", ", Fairness);

        internal CheckOptions Options =>
            new() { Deadlocks = DeadlockPolicy.Keep, Fairness = Array.ConvertAll(Fairness, HsCheck.Formula.ParseState) };
    }
}
