using System.Text.RegularExpressions;

namespace HsCheck.Tests.Questions;

/// <summary>Requirements in every language about p, q and r, and ways to decide them that know nothing of watches.</summary>
internal sealed partial class RandomRequirements(int seed)
{
    public const string Numbers = "output x : 0..2\noutput y : -1..1\n";

    private readonly Generator _formulas = new(seed);
    private readonly RandomSentences _sentences = new(new Random(seed));

    public Random Random => _formulas.Random;

    /// <summary>The lasso as a model of its own.</summary>
    public static string AsModel(Counterexample run) =>
        "MODULE main VAR step : 0..9999; ASSIGN init(step) := 0;\n"
        + $"next(step) := step >= {run.Track.Count - 1} ? {run.Loop} : step + 1; DEFINE\n"
        + string.Concat(
            run.Track[0]
                .Variables.Keys.Select(name =>
                    $"{name} := case {string.Concat(run.Track.Select((state, step) => $"step = {step} : {state.Variables[name]}; "))}TRUE : {run.Track[0].Variables[name]}; esac;\n"
                )
        );

    /// <summary>Whether rows over p, q and r have failed a check for good. A row's bits are those three.</summary>
    public static bool HasFailed(IEnumerable<int> rows, string check) =>
        Check(
            $"p,q,r\n{string.Concat(rows.Select(row => $"{row & 1},{(row >> 1) & 1},{row >> 2}\n"))}",
            check,
            new CheckOptions { IsReplay = true, Format = ReportFormat.Text }
        )
            is { Verdict: Verdict.Violated } result
        && !result.Warnings.Any(warning => warning.Code == "open-at-end");

    public static int RowOf(State state) => state.Letters.Sum(letter => 1 << "pqr".IndexOf(letter, StringComparison.Ordinal));

    public string Any() =>
        Random.Next(8) switch
        {
            0 or 1 => Renamed(_formulas.Ltl(Random.Next(1, 4))),
            2 =>
                $"always({_sentences.Measure()} {_sentences.Pick("<=", ">")} {Random.Next(4)} {_sentences.Pick("->", "|")} {Inner()})",
            3 => Neighbouring(),
            _ => _sentences.Any(),
        };

    /// <summary>One without numbers.</summary>
    public string OnLetters() =>
        Enumerable
            .Range(0, 1_000)
            .Select(_ => Any())
            .First(each => !Numeric().IsMatch(each) && !each.Contains("share", StringComparison.Ordinal));

    public string Neighbouring() =>
        Random.Next(2) == 0
            ? $"always({_sentences.Pick("last{p}", "{q}", "{p} & len = 2")} -> {_sentences.Pick("<A>", "[A]!", "!<A>")}({Inner()}{_sentences.Pick("", " & len <= 3", " & len = 2", " & len > 1")}))"
            : $"always({_sentences.Pick("first{p}", "{q} & len >= 2")} -> {_sentences.Pick("<~A>", "[~A]")}({Inner()}{_sentences.Pick("", " & len <= 3", " & len > 1")}))";

    private static string Renamed(string formula) => Letter().Replace(formula, letter => $"{"pqr"[(letter.Value[1] - '0') % 3]}");

    private string Inner() => $"{_sentences.Pick("", "some", "first", "last")}{{{_sentences.Pick("p", "q", "!r", "q | r")}}}";

    [GeneratedRegex(@"p\d")]
    private static partial Regex Letter();

    [GeneratedRegex(@"\b[xy]\b")]
    private static partial Regex Numeric();
}
