using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>
/// Puts a formula on trial in each case of a recording. Reports show few of many cases, so past the first ones a result has just
/// its verdict and its warnings. Its evidence is found, and replayed, if someone asks for it. Those cases are tried once for
/// each of their <see cref="Variants"/>.
/// </summary>
internal sealed class CaseTrials(RecordingFile file, Formula formula, CheckOptions options, Func<Trial, CheckResult> answer)
{
    private static readonly string[] Slips =
    [
        WarningCodes.LetterNeverHolds,
        WarningCodes.SidesNeverMeet,
        WarningCodes.NeverTested,
    ];

    private readonly CheckOptions _own = formula.Language == Language.Sentence ? options : options.For(file);

    // A report asks about one case several times, and then goes on to the next.
    private (int Index, CheckResult Result)? _latest;

    public List<CheckResult> Run() => Together(RecordingCases.Use(file, formula, [], options, TryAll));

    /// <summary>Most rules are about some cases only. A pass is empty if no case puts the formula to the test.</summary>
    private static List<CheckResult> Together(List<CheckResult> cases)
    {
        foreach (string code in Slips.Where(code => !AllHave(warning => warning.Code == code && !warning.IsCaution)))
        {
            (bool staysAsCaution, Func<Warning, bool> isMeant) = (AllHave(warning => warning.Code == code), warning =>
                warning.Code == code
            );
            for (int index = 0; index < cases.Count; index++)
            {
                if (cases[index].Warnings.Any(isMeant))
                    cases[index] = cases[index] with { Warnings = Softened(cases[index].Warnings, code, staysAsCaution) };
            }
        }

        return cases;

        bool AllHave(Func<Warning, bool> test) => cases.TrueForAll(result => result.Warnings.Any(test));
    }

    private static Warning[] Softened(IEnumerable<Warning> warnings, string code, bool staysAsCaution) =>
        [
            .. from warning in warnings
            where warning.Code != code || staysAsCaution
            select warning.Code == code ? warning with { IsCaution = true } : warning,
        ];

    /// <summary>Whether a warning would read the same for another case of the variant. Some name a row.</summary>
    private static bool IsOfVariant(Warning warning, RecordedCase run) =>
        warning.Code is WarningCodes.OpenAtEnd or WarningCodes.RowsUnstated or WarningCodes.BoundCountsRows
        || Slips.Contains(warning.Code)
        || run.File.Warnings.Contains(warning)
        || run.Property.Warnings.Contains(warning);

    private List<CheckResult> TryAll(OpenedCases cases)
    {
        (var results, var ofVariant, Func<int, CheckResult> inFull) = (
            new List<CheckResult>(cases.List.Count),
            new Dictionary<int, CheckResult>(),
            Again(cases.Open)
        );
        int whole = options.IncludesStatistics ? cases.List.Count : options.Tuning.WholeCases;
        Variants? variants = null;
        for (int index = 0; index < cases.List.Count; index++)
        {
            int variant = cases.Budget.Expiry is null ? variants?.NumberOf(index) ?? -1 : -1;
            if (ofVariant.TryGetValue(variant, out CheckResult? alike))
            {
                results.Add(alike.Deferring(cases.List.IdOf(index), inFull, index));
                continue;
            }

            RecordedCase run = cases.Open(index, cases.Budget);
            CheckResult result = Answer(run, isBrief: index >= whole && !options.Witness);
            run.File.IsPutToTest = run.File.IsPutToTest || !result.Warnings.Any(warning => Slips.Contains(warning.Code));
            bool isDecided = result.Verdict != Verdict.Unknown;
            results.Add(index < whole ? result : result.Deferring(result.Case, isDecided ? inFull : null, index));
            if (variant >= 0 && isDecided && result.Warnings.All(warning => IsOfVariant(warning, run)))
                ofVariant[variant] = results[^1] with { Elapsed = TimeSpan.Zero };
            if (index == whole - 1 && whole < cases.List.Count)
                variants = VariantsOf(cases, run);
        }

        return results;
    }

    /// <summary>Ticks and cycles depend on more than the rows' own values.</summary>
    private Variants? VariantsOf(OpenedCases cases, RecordedCase first) =>
        options is { Every: null, Clock: null } && file.HasSeparateRows
            ? Variants.Of(
                cases.List,
                RecordingFile.ColumnsOf(formula, cases.List.Whole),
                first.File.TimeUse.IsNone(cases.Time.Rows == RowKind.Signals)
                    ? null
                    : cases.Time with
                    {
                        Given = cases.List.Whole.Time.Given,
                    },
                options.Tuning
            )
            : null;

    private CheckResult Answer(RecordedCase run, bool isBrief) =>
        answer(
            formula.Language == Language.Sentence
                ? new RecordedSentenceTrial(run, _own) { IsBrief = isBrief }
                : new RecordingTrial(run, _own) { IsBrief = isBrief }
        );

    /// <summary>The case was decided within the time limit, which has perhaps run out since.</summary>
    private Func<int, CheckResult> Again(Func<int, Budget, RecordedCase> open) =>
        index =>
            DeepStack.Run(() =>
                file.Use(
                    () => new Budget { Tuning = options.Tuning },
                    budget =>
                        (_latest = _latest?.Index == index ? _latest : (index, Answer(open(index, budget), isBrief: false)))
                            .Value
                            .Result
                )
            );
}
