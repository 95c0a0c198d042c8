using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Logic.Parsing;

namespace HsCheck.Specs;

/// <summary>Reads the statements of one spec that stand for options.</summary>
internal sealed class SpecSettings(FormulaParser parser)
{
    private static readonly string[] Repeatable = ["text", "missing", "source", "define", "param", "fairness"];

    private readonly HashSet<string> _seen = [];

    private SourceText Source => parser.Source;

    /// <summary>The spec with one more statement.</summary>
    /// <param name="spec">What has been read so far.</param>
    /// <param name="keyword">The statement's first word.</param>
    /// <param name="rest">What follows that.</param>
    /// <param name="offset">Where that stands.</param>
    /// <param name="start">Where the keyword stands.</param>
    public SpecFile Read(SpecFile spec, string keyword, string rest, int offset, int start)
    {
        if (!_seen.Add(keyword) && !Repeatable.Contains(keyword))
            throw Source.Error(start, $"a spec has at most one '{keyword}' line");
        if (
            keyword is not ("where" or "reset" or "fairness")
            && rest.IndexOf('\n', StringComparison.Ordinal) is >= 0 and var lineEnd
        )
        {
            throw Source.Error(
                offset + SpecLayout.SkipSpace(rest, lineEnd, rest.Length),
                $"this line is indented, so it continues the '{keyword}' line; start it at the margin"
            );
        }

        return keyword == "model"
            ? spec with
            {
                Model = (PathOf(rest, offset), Source.Locate(offset)),
            }
            : spec with
            {
                Settings = With(spec.Settings, keyword, rest, offset),
            };
    }

    private CheckOptions With(CheckOptions before, string keyword, string rest, int offset)
    {
        string text =
            rest.StartsWith('"') && Names.ReadQuoted(rest, out string quoted) == rest.Length ? quoted : Names.Normalize(rest);
        return keyword switch
        {
            "every" => before with { Every = TimeAmount.Read(rest) is null ? throw Expected(TimeAmount.Expected) : rest },
            "time" => before with { Time = Choice<Time>() },
            "semantics" => before with { Semantics = Choice<Semantics>() },
            "deadlocks" => before with { Deadlocks = Choice<DeadlockPolicy>() },
            "separator" => before with { Separator = text },
            "columns" => before with { Columns = text },
            "header" => before with
            {
                Header = int.TryParse(rest, out int line) && line > 0 ? line : throw Expected("the number of a line"),
            },
            "text" => before with { Text = [.. before.Text, text] },
            "missing" => before with { Missing = [.. before.Missing, text] },
            "decimal" => before with { DecimalMark = Choice<DecimalMark>() },
            "timestamps" => before with { Timestamps = text },
            "time-unit" => before with { TimeUnit = TimeAmount.IsUnit(rest) ? rest : throw Expected(TimeAmount.Units) },
            "time-format" => before with { TimeFormat = text },
            "time-zone" => before with { TimeZone = text },
            "dates" => before with { Dates = Choice<DateOrder>() },
            "where" => before with { RowFilter = parser.ParseState(rest, offset) },
            "rows" => before with { Rows = Choice<RowKind>() },
            "intervals" => before with
            {
                Intervals = text.Split(',') is [[_, ..], [_, ..]] ? text : throw Expected("two columns, as in start,end"),
            },
            "fairness" => before with
            {
                Fairness = [.. before.Fairness, Languages.RequireFairness(parser.ParseState(rest, offset))],
            },
            "case" => before with { Case = text },
            "scope" => before with { Scope = text },
            "clock" => before with { Clock = text },
            "fill" => before with { Fill = Choice<Filling>() },
            "source" => before with { Sources = [.. before.Sources, PathOf(rest, offset)] },
            "top" => before with { Top = text },
            "define" => before with { Defines = [.. before.Defines, rest] },
            "param" => before with { Parameters = [.. before.Parameters, rest] },
            "reset" => before with { ResetCondition = parser.ParseState(rest, offset) },
            _ => throw Expected($"nothing after '{keyword}'"),
        };

        InputException Expected(string what) => Source.Error(offset, $"expected {what}");

        T Choice<T>()
            where T : struct, Enum =>
            Spellings.Find<T>(rest) ?? throw Expected($"{string.Join(" or ", Spellings.All<T>())}, but found {Names.Cite(rest)}");
    }

    public string PathOf(string written, int offset)
    {
        string path = written is ['"', .. var inner, '"'] ? inner : written;
        if (path.Length == 0 || path.Contains('\0', StringComparison.Ordinal))
            throw Source.Error(offset, "expected the path of a model");
        string directory = Path.GetDirectoryName(Source.File) ?? "";

        // A spec written on Windows may separate with backslashes. A model named "-" is a file, not standard input.
        string joined = Path.Combine(
            directory,
            SystemPath.IsFile(Path.Combine(directory, path)) ? path : path.Replace('\\', '/')
        );
        return joined == "-" ? "./-" : joined;
    }
}
