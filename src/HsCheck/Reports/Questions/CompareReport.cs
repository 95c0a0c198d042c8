using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Questions;
using HsCheck.Reports.Questions;

namespace HsCheck;

/// <summary>What <see cref="Requirements.Compare"/> found. It has passed if the two are the same.</summary>
public sealed class CompareReport : AnswerReport
{
    private readonly Difference _found;
    private readonly (string First, string Second) _sides;

    internal CompareReport(Difference found, (string First, string Second) sides, CheckOptions options)
        : base(options) => (_found, _sides, Warnings) = (found, sides, found.Warnings);

    /// <summary>Null if a limit was reached.</summary>
    public Strength? Relation =>
        (_found.OnlyFirst.Exists, _found.OnlySecond.Exists) switch
        {
            (false, false) => Strength.Same,
            (false, true) => Strength.Stronger,
            (true, false) => Strength.Weaker,
            (true, true) => Strength.Independent,
            _ => null,
        };

    /// <summary>A run that passes the first and fails the second, if there is one.</summary>
    public Counterexample? OnlyFirst => _found.OnlyFirst.Run?.Path;

    /// <summary>The same the other way round.</summary>
    public Counterexample? OnlySecond => _found.OnlySecond.Run?.Path;

    private protected override IReadOnlyList<Card> Cards =>
        [
            new Card(
                Relation is null ? Status.Unknown
                    : Relation == Strength.Same ? Status.Passed
                    : Status.Failed,
                Relation?.Spelling() ?? "unknown",
                Totals
            )
            {
                Lines =
                [
                    $"first:  {_sides.First}",
                    $"second: {_sides.Second}",
                    .. _found.Guesses is [] ? [] : (string[])[$"assuming that {string.Join("; ", _found.Guesses)}"],
                ],
                Figures = [.. FiguresOf(_found.OnlyFirst, "first", "second"), .. FiguresOf(_found.OnlySecond, "second", "first")],
            },
        ];

    private protected override string Totals =>
        Relation switch
        {
            Strength.Same => "the two pass on the same runs",
            Strength.Stronger => "the first passes on fewer runs",
            Strength.Weaker => "the first passes on more runs",
            Strength.Independent => "neither follows from the other",
            null => Limit!,
        };

    private string? Limit => (_found.OnlyFirst.Limit ?? _found.OnlySecond.Limit)?.Message;

    private protected override void WriteFields(Json json)
    {
        json.WriteString("first", _sides.First);
        json.WriteString("second", _sides.Second);
        json.WriteString("relation", Relation?.Spelling());
        json.Optional("message", Limit);
        json.Strings("assuming", _found.Guesses);
        Card.WriteRun(json, "onlyFirst", _found.OnlyFirst.Run);
        Card.WriteRun(json, "onlySecond", _found.OnlySecond.Run);
    }

    private static Figure[] FiguresOf(Sighting found, string passed, string failed) =>
        found.Run is null ? [] : [new Figure($"passes the {passed} and fails the {failed}", found.Run, $"-only-{passed}")];
}
