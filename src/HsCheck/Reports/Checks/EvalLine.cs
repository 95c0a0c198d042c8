using System.Text;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Reports.Paths;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>
/// The command that evaluates a formula on its counterexample, for a model whose states a report does not name.
/// </summary>
internal static class EvalLine
{
    private const int LongestShown = 600;

    public static void Write(PlannedCheck check, ShownPath trace, TextWriter writer, TextStyle style, bool isFull)
    {
        if (
            !trace.HasOpaqueNames
            || check.Formula is not { Language: Language.Hs } formula
            || check.Model is Runner.StandardInput or ['<', .., '>']
        )
        {
            return;
        }
        // One track does not settle what lies ahead on a run.
        if (formula.FirstOver(check.Options.Time.Line() & RelationSet.Future) is not null)
            return;
        State[] track = [.. trace.Track.Take(trace.Judged ?? trace.Track.Count)];
        string[] head =
        [
            "hscheck",
            "eval",
            Quoted(check.Model),
            Quoted(formula.ToString()),
            .. check.Options.Semantics == Semantics.Strict ? [] : (string[])["--semantics=non-strict"],
            .. check.Options.Time == Time.Branching ? [] : (string[])[$"--time={check.Options.Time.Spelling()}"],
            .. check.Options.Deadlocks is { } policy ? [$"--deadlocks={policy.Spelling()}"] : (string[])[],
            .. check.Options.Every is { } every ? [$"--every={Quoted(every)}"] : (string[])[],
            .. trace.Design is null ? [] : check.Options.DesignArguments.Select(each => $"{each.Option}={Quoted(each.Value)}"),
            .. check.Options.Fairness.Select(condition => $"--fair={Quoted(condition.ToString())}"),
        ];
        if (head.Any(word => Names.Visible(word) != word))
            return;
        if (!isFull && head.Sum(word => word.Length) + track.Sum(state => state.Name.Length + 1L) > LongestShown)
        {
            writer.WriteLine(style.Dim("  --full prints an eval command for this track"));
            return;
        }

        // Inside quotes a line may end at any space, and outside them it ends with a backslash.
        string[] words = string.Join(' ', [.. head, $"--track='{string.Join(' ', track.Select(state => state.Name))}'"])
            .Split(' ');
        bool mayBreakFormula = !head[3].Contains('"', StringComparison.Ordinal);
        var line = new StringBuilder("    ");
        writer.WriteLine(style.Dim("  to evaluate it on this track:"));
        int quotes = 0;
        foreach (string word in words)
        {
            bool isQuoted = quotes % 2 == 1,
                mayBreak = !isQuoted || (mayBreakFormula && !head[2].Contains(' ', StringComparison.Ordinal));
            if (line.Length > 4 && mayBreak && line.Length + word.Length + 2 > style.HeadlineWidth)
            {
                writer.WriteLine(style.Dim(isQuoted ? line.ToString().TrimEnd() : $"{line}\\"));
                line.Clear().Append("      ");
            }

            line.Append(word).Append(' ');
            quotes += word.Replace(@"\'", "", StringComparison.Ordinal).Count(character => character == '\'');
        }

        writer.WriteLine(style.Dim(line.ToString().TrimEnd()));
    }

    private static string Quoted(string text) =>
        text.All(character => char.IsAsciiLetterOrDigit(character) || character is '_' or '.' or '/' or '-')
            ? text
            : $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
